//! Functions that follow the target's C ABI in full: those of other people's libraries, and those by
//! which C calls the program.

/// The C side of an [`super::ExternKind::Foreign`]. The types come from a [`super::Signature`]: its
/// inputs and outputs are handed out in order, to the parameters and then to the result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CFunction {
    pub role: CRole,
    pub convention: CConvention,
    pub params: Vec<Passing>,
    /// An output.
    pub result: Option<Passing>,
    /// For a variadic function, how many parameters stand before the `...`.
    pub fixed_params: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum CRole {
    /// The extern calls this function, and cannot fail. It raises what a callback raised meanwhile.
    Call(LinkName),
    /// The same, with the function's address as one more input, the first.
    CallAddress,
    /// The extern takes a closure that captures nothing, and gives the address of a C function that
    /// calls it. The closure must not raise. If it fails, the result is zero and no output is stored.
    Callback,
    /// A callback with a public name, which makes the program a library. The function named `error`
    /// tells why the thread's last call failed.
    Export { name: LinkName, error: String },
}

/// A symbol exactly as the linker sees it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LinkName {
    pub symbol: String,
    /// How C compilers spell a `stdcall` function whose symbol lacks the usual decoration.
    pub decorated: Option<String>,
}

/// All three are the same except on 32-bit Windows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CConvention {
    C,
    Stdcall,
    Thiscall,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Passing {
    In,
    /// The contents of the input's cell, as a struct.
    InStruct,
    /// As a parameter, a pointer to the place for the output.
    Out,
    /// The contents of the output's cell. As a parameter, a pointer to the place for them.
    OutStruct,
}

impl Passing {
    pub fn is_input(self) -> bool {
        matches!(self, Passing::In | Passing::InStruct)
    }

    pub fn is_struct(self) -> bool {
        matches!(self, Passing::InStruct | Passing::OutStruct)
    }
}
