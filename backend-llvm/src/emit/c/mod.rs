//! The functions that stand between generated code and C, in both directions.
//!
//! The run time must come between the two, to stop or attach the thread, without knowing any
//! signature. So each crossing is two functions, which share an array of *addresses*: one for each
//! argument of the C function, then one for its result. One speaks the C ABI, the other ours.

mod abi;
mod incoming;
mod outgoing;

use hornc_middle::layout::{self, CStruct};
use hornc_middle::mir::{CFunction, Passing, Type};
use inkwell::module::Linkage;
use inkwell::types::{BasicType, FunctionType};
use inkwell::values::FunctionValue;

use self::abi::{CType, Lowered};
use super::Unit;
use super::code::{CallingConvention, Ty, Val};

/// A parameter or the result, with the type of its value.
type Operand<'t> = (Passing, &'t Type);

/// A C function with its types.
struct Crossing<'a> {
    params: Vec<Operand<'a>>,
    result: Option<Operand<'a>>,
    lowered: Lowered<'a>,
}

/// Tells LLVM to leave a symbol's spelling alone.
fn verbatim(symbol: &str) -> String {
    format!("\u{1}{symbol}")
}

impl<'a> Unit<'a> {
    fn crossing(
        &self,
        function: &CFunction,
        inputs: &'a [Type],
        outputs: &'a [Type],
    ) -> Crossing<'a> {
        let (mut inputs, mut outputs) = (inputs.iter(), outputs.iter());
        let mut typed = |&passing: &Passing| {
            let ty = if passing.is_input() { inputs.next() } else { outputs.next() };
            (passing, ty.expect("the signature has a type for each"))
        };
        let params: Vec<Operand> = function.params.iter().map(&mut typed).collect();
        let result = function.result.as_ref().map(typed);
        let param_type =
            |&it: &Operand| if it.0.is_input() { self.c_type(it) } else { CType::POINTER };
        let lowered = abi::lower(
            self.code,
            self.plan.platform,
            function,
            params.iter().map(param_type).collect(),
            result.map(|result| self.c_type(result)),
        );
        Crossing { params, result, lowered }
    }

    fn c_type(&self, (passing, ty): Operand) -> CType {
        if passing.is_struct() {
            return CType::Struct(self.c_struct(ty));
        }
        let signed = matches!(ty, Type::Int(int) if int.signed);
        CType::Scalar { representation: self.plan.representation(ty), signed }
    }

    fn c_struct(&self, ty: &Type) -> CStruct {
        layout::c_struct(ty, &self.plan.program.data, self.plan.platform.pointer_bytes)
    }

    /// Starts an internal function that takes the array of addresses.
    fn begin_taking_addresses(&self, name: &str) -> (FunctionValue<'a>, Val<'a>) {
        let ty = self.code.function_type(None, &[self.code.pointer]);
        let function = self.add_function(name, ty, CallingConvention::C);
        self.begin(function);
        (function, function.get_params()[0])
    }

    /// Starts a function that others may see, and that this unit may have declared already.
    fn begin_public(
        &self,
        name: &str,
        ty: FunctionType<'a>,
        convention: CallingConvention,
    ) -> FunctionValue<'a> {
        let declared = self.module.get_function(name);
        let function = self.add_function(name, ty, convention);
        if let Some(declared) = declared {
            declared.replace_all_uses_with(function);
            // SAFETY: nothing refers to the declaration any more.
            unsafe { declared.delete() };
            function.as_global_value().set_name(name);
        }
        function.set_linkage(Linkage::External);
        self.begin(function);
        function
    }

    fn store_addresses(&self, addresses: &[Val<'a>]) -> Val<'a> {
        let code = self.code;
        let array = code.alloca(code.pointer.array_type(addresses.len() as u32).into());
        for (index, &address) in (0..).zip(addresses) {
            code.store(code.offset(array, index * code.word_bytes), address);
        }
        array
    }

    fn load_address(&self, array: Val<'a>, index: usize) -> Val<'a> {
        self.code
            .load(self.code.pointer, self.code.offset(array, index as u32 * self.code.word_bytes))
    }

    /// A place on the stack that holds `value`.
    fn spilled(&self, value: Val<'a>) -> Val<'a> {
        let place = self.code.alloca(value.get_type());
        self.code.store(place, value);
        place
    }

    /// Zeroed room for a value, in whole pieces of eight bytes.
    fn room_for(&self, ty: &CType) -> Val<'a> {
        let pieces = ty.bytes(self.code.word_bytes).div_ceil(8);
        let room: Ty = self.code.int_type(8).array_type(pieces).into();
        self.spilled(room.const_zero())
    }

    /// A zeroed cell for a struct.
    fn cell_for(&self, ty: &Type) -> Val<'a> {
        self.zeroed_cell(self.c_struct(ty).bytes)
    }
}
