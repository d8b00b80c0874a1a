//! A terse face on LLVM's instruction builder.
//!
//! Building an instruction fails only through a bug of ours, so these methods panic instead.

use hornc_middle::layout::Representation;
use hornc_middle::mir::RealType;
use inkwell::attributes::Attribute;
use inkwell::basic_block::BasicBlock;
use inkwell::builder::{Builder, BuilderError};
use inkwell::context::Context;
use inkwell::debug_info::DILocation;
use inkwell::types::{BasicMetadataTypeEnum, BasicType, BasicTypeEnum, FunctionType};
use inkwell::values::{
    AggregateValueEnum, BasicMetadataValueEnum, BasicValue, BasicValueEnum, CallSiteValue,
    InstructionOpcode as Op, InstructionValue,
};
use inkwell::{AddressSpace, FloatPredicate, IntPredicate};

pub type Val<'a> = BasicValueEnum<'a>;
pub type Ty<'a> = BasicTypeEnum<'a>;

/// The numbers of LLVM's calling conventions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallingConvention {
    C = 0,
    Fast = 8,
    PreserveMost = 14,

    Tail = 18,
    Stdcall = 64,
    Thiscall = 70,
}

pub struct Code<'a> {
    pub context: &'a Context,
    builder: Builder<'a>,
    pub pointer: Ty<'a>,
    /// The integer as wide as a pointer.
    pub word: Ty<'a>,
    pub word_bytes: u32,
    pub flag: Ty<'a>,
}

#[track_caller]
fn built<T>(result: Result<T, BuilderError>) -> T {
    result.expect("the instruction is well formed")
}

pub fn bits_of(ty: Ty) -> u32 {
    ty.into_int_type().get_bit_width()
}

impl<'a> Code<'a> {
    pub fn new(context: &'a Context, word_bytes: u32) -> Code<'a> {
        let word = if word_bytes == 8 { context.i64_type() } else { context.i32_type() };
        Code {
            context,
            builder: context.create_builder(),
            pointer: context.ptr_type(AddressSpace::default()).into(),
            word: word.into(),
            word_bytes,
            flag: context.bool_type().into(),
        }
    }

    pub fn int_type(&self, bytes: u32) -> Ty<'a> {
        match bytes {
            1 => self.context.i8_type().into(),
            2 => self.context.i16_type().into(),
            4 => self.context.i32_type().into(),
            8 => self.context.i64_type().into(),
            _ => panic!("no integer has {bytes} bytes"),
        }
    }

    pub fn type_of(&self, representation: Representation) -> Ty<'a> {
        match representation {
            Representation::Int { bytes } => self.int_type(bytes.into()),
            Representation::Real(RealType::Single) => self.context.f32_type().into(),
            Representation::Real(RealType::Double) => self.context.f64_type().into(),
            Representation::Pointer => self.pointer,
        }
    }

    pub fn bytes_of(&self, ty: Ty<'a>) -> u32 {
        match ty {
            Ty::IntType(int) => int.get_bit_width().div_ceil(8),
            Ty::FloatType(real) if real == self.context.f32_type() => 4,
            Ty::FloatType(_) => 8,
            _ => self.word_bytes,
        }
    }

    pub fn function_type(&self, result: Option<Ty<'a>>, params: &[Ty<'a>]) -> FunctionType<'a> {
        let params: Vec<BasicMetadataTypeEnum> = params.iter().map(|&ty| ty.into()).collect();
        match result {
            Some(result) => result.fn_type(&params, false),
            None => self.context.void_type().fn_type(&params, false),
        }
    }

    pub fn attribute(&self, name: &str, value: u64) -> Attribute {
        let kind = Attribute::get_named_enum_kind_id(name);
        assert_ne!(kind, 0, "LLVM has no attribute `{name}`");
        self.context.create_enum_attribute(kind, value)
    }

    /// The number as a constant of any scalar type; an integer keeps its low bits.
    pub fn number(&self, ty: Ty<'a>, value: impl Into<i128>) -> Val<'a> {
        let value: i128 = value.into();
        match ty {
            Ty::IntType(int) => int.const_int(value as u64, false).into(),
            Ty::FloatType(real) => real.const_float(value as f64).into(),
            _ => {
                let address = self.number(self.word, value).into_int_value();
                address.const_to_pointer(ty.into_pointer_type()).into()
            }
        }
    }

    pub fn null(&self) -> Val<'a> {
        self.pointer.const_zero()
    }

    // Blocks and their ends.

    pub fn current_block(&self) -> BasicBlock<'a> {
        self.builder.get_insert_block().expect("a function is being built")
    }

    pub fn enter(&self, block: BasicBlock<'a>) {
        self.builder.position_at_end(block);
    }

    /// Runs `build`, then goes on where the code had got to.
    pub fn aside<T>(&self, build: impl FnOnce() -> T) -> T {
        let (resume, location) = (self.builder.get_insert_block(), self.location());
        let result = build();
        resume.into_iter().for_each(|block| self.enter(block));
        self.locate(location);
        result
    }

    /// Where in the source the instructions that follow come from.
    pub fn locate(&self, location: Option<DILocation<'a>>) {
        match location {
            Some(location) => self.builder.set_current_debug_location(location),
            None => self.builder.unset_current_debug_location(),
        }
    }

    pub fn location(&self) -> Option<DILocation<'a>> {
        self.builder.get_current_debug_location()
    }

    /// A new block just after the current one.
    pub fn block(&self) -> BasicBlock<'a> {
        self.context.insert_basic_block_after(self.current_block(), "")
    }

    pub fn jump(&self, target: BasicBlock<'a>) {
        built(self.builder.build_unconditional_branch(target));
    }

    pub fn branch(&self, condition: Val<'a>, yes: BasicBlock<'a>, no: BasicBlock<'a>) {
        built(self.builder.build_conditional_branch(condition.into_int_value(), yes, no));
    }

    /// Goes to `target` if the condition holds, else goes on in a new block.
    pub fn leave_if(&self, condition: Val<'a>, target: BasicBlock<'a>) {
        let next = self.block();
        self.branch(condition, target, next);
        self.enter(next);
    }

    pub fn switch(&self, value: Val<'a>, cases: &[(i128, BasicBlock<'a>)], rest: BasicBlock<'a>) {
        let key = |key| self.number(value.get_type(), key).into_int_value();
        let cases: Vec<_> = cases.iter().map(|&(case, block)| (key(case), block)).collect();
        built(self.builder.build_switch(value.into_int_value(), rest, &cases));
    }

    pub fn ret(&self, value: Option<Val<'a>>) {
        built(self.builder.build_return(value.as_ref().map(|value| value as &dyn BasicValue)));
    }

    pub fn unreachable(&self) {
        built(self.builder.build_unreachable());
    }

    pub fn phi(&self, incoming: &[(Val<'a>, BasicBlock<'a>)]) -> Val<'a> {
        let phi = built(self.builder.build_phi(incoming[0].0.get_type(), ""));
        incoming.iter().for_each(|(value, block)| phi.add_incoming(&[(value, *block)]));
        phi.as_basic_value()
    }

    // Values.

    pub fn binary(&self, op: Op, left: Val<'a>, right: Val<'a>) -> Val<'a> {
        built(self.builder.build_binop(op, left, right, ""))
    }

    pub fn cast(&self, op: Op, value: Val<'a>, ty: Ty<'a>) -> Val<'a> {
        built(self.builder.build_cast(op, value, ty, ""))
    }

    pub fn resize(&self, value: Val<'a>, ty: Ty<'a>, signed: bool) -> Val<'a> {
        let (value, ty) = (value.into_int_value(), ty.into_int_type());
        built(self.builder.build_int_cast_sign_flag(value, ty, signed, "")).into()
    }

    /// The same bits at another scalar type, zero-extended or truncated.
    pub fn reinterpret(&self, value: Val<'a>, ty: Ty<'a>) -> Val<'a> {
        let carrier = |ty| self.int_type(self.bytes_of(ty));
        if value.get_type() == ty {
            return value;
        }
        let op = if value.is_pointer_value() { Op::PtrToInt } else { Op::BitCast };
        let bits = self.resize(self.cast(op, value, carrier(value.get_type())), carrier(ty), false);
        self.cast(if ty.is_pointer_type() { Op::IntToPtr } else { Op::BitCast }, bits, ty)
    }

    /// Compares integers or pointers.
    pub fn compare(&self, predicate: IntPredicate, left: Val<'a>, right: Val<'a>) -> Val<'a> {
        built(match (left, right) {
            (Val::PointerValue(left), Val::PointerValue(right)) => {
                self.builder.build_int_compare(predicate, left, right, "")
            }
            _ => {
                let (left, right) = (left.into_int_value(), right.into_int_value());
                self.builder.build_int_compare(predicate, left, right, "")
            }
        })
        .into()
    }

    pub fn compare_to(&self, predicate: IntPredicate, left: Val<'a>, right: i128) -> Val<'a> {
        self.compare(predicate, left, self.number(left.get_type(), right))
    }

    pub fn compare_reals(
        &self,
        predicate: FloatPredicate,
        left: Val<'a>,
        right: Val<'a>,
    ) -> Val<'a> {
        let (left, right) = (left.into_float_value(), right.into_float_value());
        built(self.builder.build_float_compare(predicate, left, right, "")).into()
    }

    pub fn select(&self, condition: Val<'a>, yes: Val<'a>, no: Val<'a>) -> Val<'a> {
        built(self.builder.build_select(condition.into_int_value(), yes, no, ""))
    }

    pub fn extract(&self, record: Val<'a>, index: usize) -> Val<'a> {
        built(self.builder.build_extract_value(record.into_struct_value(), index as u32, ""))
    }

    pub fn insert(&self, record: Val<'a>, index: usize, value: Val<'a>) -> Val<'a> {
        let record = AggregateValueEnum::from(record.into_struct_value());
        built(self.builder.build_insert_value(record, value, index as u32, ""))
            .as_basic_value_enum()
    }

    pub fn call(
        &self,
        convention: CallingConvention,
        callee: Val<'a>,
        args: &[Val<'a>],
        result: Option<Ty<'a>>,
    ) -> CallSiteValue<'a> {
        let params: Vec<Ty> = args.iter().map(Val::get_type).collect();
        self.call_at_type(convention, self.function_type(result, &params), callee, args)
    }

    pub fn call_at_type(
        &self,
        convention: CallingConvention,
        ty: FunctionType<'a>,
        callee: Val<'a>,
        args: &[Val<'a>],
    ) -> CallSiteValue<'a> {
        let args: Vec<BasicMetadataValueEnum> = args.iter().map(|&arg| arg.into()).collect();
        let callee = callee.into_pointer_value();
        let call = built(self.builder.build_indirect_call(ty, callee, &args, ""));
        call.set_call_convention(convention as u32);
        call
    }

    // Memory.

    pub fn alloca(&self, ty: Ty<'a>) -> Val<'a> {
        built(self.builder.build_alloca(ty, "")).into()
    }

    /// The address `bytes` further on; a constant if `base` is one.
    pub fn offset(&self, base: Val<'a>, bytes: impl Into<i64>) -> Val<'a> {
        let (byte, bytes) = (self.int_type(1), self.number(self.word, bytes.into()));
        match base.into_pointer_value() {
            _ if bytes == self.word.const_zero() => base,
            base if base.is_const() => {
                // SAFETY: an integer indexes bytes, and LLVM is promised nothing of the result.
                unsafe { base.const_gep(byte, &[bytes.into_int_value()]) }.into()
            }
            _ => self.element(byte, base, bytes),
        }
    }

    pub fn element(&self, ty: Ty<'a>, base: Val<'a>, index: Val<'a>) -> Val<'a> {
        let (base, index) = (base.into_pointer_value(), index.into_int_value());
        // SAFETY: one integer index suits any sized type, and LLVM is promised nothing of the result.
        built(unsafe { self.builder.build_gep(ty, base, &[index], "") }).into()
    }

    pub fn load(&self, ty: Ty<'a>, address: Val<'a>) -> Val<'a> {
        built(self.builder.build_load(ty, address.into_pointer_value(), ""))
    }

    pub fn store(&self, address: Val<'a>, value: Val<'a>) -> InstructionValue<'a> {
        built(self.builder.build_store(address.into_pointer_value(), value))
    }
}

/// What a call that is known to return a value returns.
pub fn result_of<'a>(call: CallSiteValue<'a>) -> Val<'a> {
    call.try_as_basic_value().expect_basic("the callee returns a value")
}
