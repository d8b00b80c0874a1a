//! Checked integer arithmetic, and operations on bits.

use hornc_abi::machine::Fault;
use hornc_middle::mir::{Arithmetic, Bitwise, IntType, OnFault, Operand, Type};
use hornc_middle::source::Span;
use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::values::InstructionOpcode as Op;

use super::code::{Val, bits_of, result_of};
use super::division::Division;
use super::function::Function;

/// Where an operation goes when it has no result.
#[derive(Clone, Copy)]
pub enum Escape<'a> {
    Raise(Span),
    Fail(BasicBlock<'a>),
}

impl<'a> Escape<'a> {
    pub fn unless_ignored(self, on_fault: OnFault) -> Option<Escape<'a>> {
        (on_fault != OnFault::Ignore).then_some(self)
    }
}

impl<'a> Function<'_, 'a> {
    /// Takes the escape if `faulty` holds.
    pub(super) fn check(&mut self, faulty: Val<'a>, fault: Fault, escape: Escape<'a>) {
        let code = self.code;
        if faulty == code.flag.const_zero() {
            return;
        }
        match escape {
            Escape::Fail(failed) => code.leave_if(faulty, failed),
            Escape::Raise(span) => {
                let cold = code.context.append_basic_block(self.function, "");
                code.leave_if(faulty, cold);
                code.aside(|| {
                    code.enter(cold);
                    self.unit.fault(fault, span);
                });
            }
        }
    }

    pub(super) fn arithmetic(
        &mut self,
        op: Arithmetic,
        ty: &Type,
        left: Val<'a>,
        right: Val<'a>,
        escape: Option<Escape<'a>>,
    ) -> Val<'a> {
        let (code, signed) = (self.code, is_signed(ty));
        let (plain, name) = match op {
            Arithmetic::Add => (Op::Add, "add"),
            Arithmetic::Subtract => (Op::Sub, "sub"),
            Arithmetic::Multiply => (Op::Mul, "mul"),
            Arithmetic::Divide => panic!("only reals are divided exactly"),
            Arithmetic::Div | Arithmetic::Mod | Arithmetic::Quot | Arithmetic::Rem => {
                return self.divide(Division::new(op, left, right), signed, escape);
            }
        };
        let Some(escape) = escape else { return code.binary(plain, left, right) };
        let name = format!("llvm.{}{name}.with.overflow", if signed { 's' } else { 'u' });
        let checked = result_of(self.unit.intrinsic(&name, &[left.get_type()], &[left, right]));
        self.check(code.extract(checked, 1), Fault::Overflow, escape);
        code.extract(checked, 0)
    }

    pub(super) fn bitwise(
        &mut self,
        op: Bitwise,
        left: &'a Operand,
        right: &'a Operand,
    ) -> Val<'a> {
        let (code, signed) = (self.code, is_signed(self.operand_type(left)));
        let (left, right) = (self.operand(left), self.operand(right));
        let shift = match op {
            Bitwise::And => return code.binary(Op::And, left, right),
            Bitwise::Or => return code.binary(Op::Or, left, right),
            Bitwise::Xor => return code.binary(Op::Xor, left, right),
            Bitwise::ShiftLeft => Op::Shl,
            Bitwise::ShiftRight if signed => Op::AShr,
            Bitwise::ShiftRight => Op::LShr,
        };
        let (ty, bits) = (left.get_type(), bits_of(left.get_type()));
        let shifted_out = match shift {
            Op::AShr => code.binary(shift, left, code.number(ty, bits - 1)),
            _ => ty.const_zero(),
        };
        let shifted = code.binary(shift, left, code.resize(right, ty, false));
        code.select(code.compare_to(IntPredicate::ULT, right, bits.into()), shifted, shifted_out)
    }
}

pub fn is_signed(ty: &Type) -> bool {
    matches!(ty, Type::Int(IntType { signed: true, .. }))
}
