//! How each target's C ABI passes arguments and results. LLVM assigns the registers and the stack,
//! but leaves it to us to say in what shape a struct travels.

use hornc_middle::layout::{CStruct, Representation};
use hornc_middle::mir::{CConvention, CFunction};
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::types::{AnyType, BasicMetadataTypeEnum, BasicType, FunctionType};

use crate::emit::code::{CallingConvention, Code, Ty};
use crate::plan::Platform;

const EIGHTBYTE: u32 = 8;

/// The argument registers of the System V ABI for x86-64.
const SYSV_WORDS: usize = 6;
const SYSV_REALS: usize = 8;

/// The most members of a struct that AArch64 passes in floating-point registers.
const HOMOGENEOUS_MEMBERS: usize = 4;

#[derive(Clone, Debug)]
pub enum CType {
    Scalar { representation: Representation, signed: bool },
    Struct(CStruct),
}

#[derive(Clone, Debug)]
pub enum Way<'a> {
    /// Its bytes, as values that start eight bytes apart.
    Pieces(Vec<Ty<'a>>),
    /// Copied to the stack by LLVM's `byval`.
    OnStack,
    /// An argument: the address of a copy. A result: stored through a hidden first argument.
    ByAddress,
}

/// A C function as LLVM must see it.
pub struct Lowered<'a> {
    pub params: Vec<(CType, Way<'a>)>,
    pub result: Option<(CType, Way<'a>)>,
    pub ty: FunctionType<'a>,
    pub convention: CallingConvention,
    pub attributes: Vec<(AttributeLoc, Attribute)>,
}

struct Classifier<'a> {
    code: &'a Code<'a>,
    platform: Platform,
    free_words: usize,
    free_reals: usize,
}

impl CType {
    pub const POINTER: CType =
        CType::Scalar { representation: Representation::Pointer, signed: false };

    pub fn bytes(&self, pointer_bytes: u32) -> u32 {
        match self {
            CType::Scalar { representation, .. } => representation.bytes(pointer_bytes),
            CType::Struct(layout) => layout.bytes,
        }
    }

    /// C widens a small integer to an `int`.
    fn extension(&self) -> Option<&'static str> {
        match *self {
            CType::Scalar { representation: Representation::Int { bytes: ..4 }, signed } => {
                Some(if signed { "signext" } else { "zeroext" })
            }
            _ => None,
        }
    }
}

impl Lowered<'_> {
    pub fn has_hidden_result(&self) -> bool {
        matches!(self.result, Some((_, Way::ByAddress)))
    }
}

pub fn lower<'a>(
    code: &'a Code<'a>,
    platform: Platform,
    function: &CFunction,
    params: Vec<CType>,
    result: Option<CType>,
) -> Lowered<'a> {
    let mut classifier =
        Classifier { code, platform, free_words: SYSV_WORDS, free_reals: SYSV_REALS };
    let result = result.map(|ty| (classifier.result(&ty), ty)).map(|(way, ty)| (ty, way));
    let (mut types, mut attributes) = (Vec::<BasicMetadataTypeEnum>::new(), Vec::new());
    let of_type = |name, ty: &CType| {
        let bytes = code.int_type(1).array_type(ty.bytes(code.word_bytes)).as_any_type_enum();
        code.context.create_type_attribute(Attribute::get_named_enum_kind_id(name), bytes)
    };
    let mut returned = None;
    match &result {
        Some((ty, Way::Pieces(pieces))) => {
            returned = Some(joined(code, pieces));
            attributes
                .extend(ty.extension().map(|it| (AttributeLoc::Return, code.attribute(it, 0))));
        }
        Some((ty, Way::OnStack | Way::ByAddress)) => {
            types.push(code.pointer.into());
            attributes.push((AttributeLoc::Param(0), of_type("sret", ty)));
            classifier.free_words -= 1;
        }
        None => {}
    }

    let (mut ways, mut fixed) = (Vec::new(), None);
    for (index, ty) in params.into_iter().enumerate() {
        let (way, place) = (classifier.param(&ty), AttributeLoc::Param(types.len() as u32));
        if function.fixed_params == Some(index) {
            fixed = Some(types.len());
        }
        match &way {
            Way::Pieces(pieces) => {
                types.extend(pieces.iter().map(|&piece| BasicMetadataTypeEnum::from(piece)));
                attributes.extend(ty.extension().map(|it| (place, code.attribute(it, 0))));
                if pieces[0].is_array_type() {
                    attributes.push((place, code.attribute("alignstack", EIGHTBYTE.into())));
                }
            }
            Way::OnStack => {
                types.push(code.pointer.into());
                attributes.push((place, of_type("byval", &ty)));
                attributes.push((place, code.attribute("align", code.word_bytes.into())));
            }
            Way::ByAddress => types.push(code.pointer.into()),
        }
        ways.push((ty, way));
    }
    types.truncate(fixed.unwrap_or(types.len()));
    let is_variadic = function.fixed_params.is_some();
    let ty = match returned {
        Some(returned) => returned.fn_type(&types, is_variadic),
        None => code.context.void_type().fn_type(&types, is_variadic),
    };
    let convention = match function.convention {
        _ if !(platform.windows && platform.pointer_bytes == 4) => CallingConvention::C,
        CConvention::C => CallingConvention::C,
        CConvention::Stdcall => CallingConvention::Stdcall,
        CConvention::Thiscall => CallingConvention::Thiscall,
    };
    Lowered { params: ways, result, ty, convention, attributes }
}

/// The one value that returns these pieces.
pub fn joined<'a>(code: &Code<'a>, pieces: &[Ty<'a>]) -> Ty<'a> {
    match *pieces {
        [only] => only,
        _ => code.context.struct_type(pieces, false).into(),
    }
}

impl<'a> Classifier<'a> {
    fn param(&mut self, ty: &CType) -> Way<'a> {
        let layout = match ty {
            CType::Struct(layout) => layout,
            CType::Scalar { representation, .. } => {
                let is_real = matches!(representation, Representation::Real(_));
                let free = if is_real { &mut self.free_reals } else { &mut self.free_words };
                *free = free.saturating_sub(1);
                return Way::Pieces(vec![self.code.type_of(*representation)]);
            }
        };
        match self.platform {
            Platform { pointer_bytes: 4, .. } => Way::OnStack,
            Platform { windows: true, .. } => self.as_integer(layout),
            Platform { aarch64: true, .. } => self.aarch64(layout),
            _ => {
                self.eightbytes(layout).filter(|it| self.take(it)).map_or(Way::OnStack, Way::Pieces)
            }
        }
    }

    fn result(&self, ty: &CType) -> Way<'a> {
        let layout = match ty {
            CType::Struct(layout) => layout,
            CType::Scalar { representation, .. } => {
                return Way::Pieces(vec![self.code.type_of(*representation)]);
            }
        };
        match (self.platform, &layout.scalars[..]) {
            (
                Platform { windows: true, pointer_bytes: 4, .. },
                &[(_, only @ Representation::Real(_))],
            ) => Way::Pieces(vec![self.code.type_of(only)]),
            (Platform { windows: true, .. }, _) => self.as_integer(layout),
            (Platform { pointer_bytes: 4, .. }, _) => Way::ByAddress,
            (Platform { aarch64: true, .. }, _) => self.aarch64(layout),
            _ => self.eightbytes(layout).map_or(Way::ByAddress, Way::Pieces),
        }
    }

    /// Windows treats a struct of an integer's size as that integer.
    fn as_integer(&self, layout: &CStruct) -> Way<'a> {
        match layout.bytes {
            1 | 2 | 4 | 8 => Way::Pieces(vec![self.code.int_type(layout.bytes)]),
            _ => Way::ByAddress,
        }
    }

    /// An array is LLVM's word for "in consecutive registers, or wholly on the stack".
    fn aarch64(&self, layout: &CStruct) -> Way<'a> {
        let first = layout.scalars[0].1;
        let members = layout.bytes / first.bytes(EIGHTBYTE);
        let is_homogeneous = matches!(first, Representation::Real(_))
            && layout.scalars.iter().all(|&(_, other)| other == first)
            && members as usize <= HOMOGENEOUS_MEMBERS;
        let (element, count) = match layout.bytes.div_ceil(EIGHTBYTE) {
            _ if is_homogeneous => (self.code.type_of(first), members),
            words @ ..=2 => (self.code.word, words),
            _ => return Way::ByAddress,
        };
        Way::Pieces(vec![element.array_type(count).into()])
    }

    /// The registers that System V would use for a struct: a real's where eight bytes hold only reals.
    fn eightbytes(&self, layout: &CStruct) -> Option<Vec<Ty<'a>>> {
        let is_aligned = |&(offset, scalar): &(u32, Representation)| {
            offset.is_multiple_of(scalar.bytes(EIGHTBYTE))
        };
        let piece = |index: u32| {
            let mut inside =
                layout.scalars.iter().filter(|(offset, _)| offset / EIGHTBYTE == index);
            match inside.all(|(_, scalar)| matches!(scalar, Representation::Real(_))) {
                true => self.code.context.f64_type().into(),
                false => self.code.word,
            }
        };
        (layout.bytes <= 2 * EIGHTBYTE && layout.scalars.iter().all(is_aligned))
            .then(|| (0..layout.bytes.div_ceil(EIGHTBYTE)).map(piece).collect())
    }

    /// Takes registers for all of the pieces, or for none.
    fn take(&mut self, pieces: &[Ty]) -> bool {
        let reals = pieces.iter().filter(|piece| piece.is_float_type()).count();
        let words = pieces.len() - reals;
        let fits = words <= self.free_words && reals <= self.free_reals;
        if fits {
            self.free_words -= words;
            self.free_reals -= reals;
        }
        fits
    }
}
