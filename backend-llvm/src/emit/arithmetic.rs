//! Checked integer arithmetic, and operations on bits.

use hornc_abi::machine::Fault;
use hornc_middle::mir::{Arithmetic, Bitwise, IntType, OnFault, Operand, Type};
use hornc_middle::source::Span;
use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::values::InstructionOpcode as Op;

use super::code::{Val, bits_of, result_of};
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
                return self.divide(op, signed, left, right, escape);
            }
        };
        let Some(escape) = escape else { return code.binary(plain, left, right) };
        let name = format!("llvm.{}{name}.with.overflow", if signed { 's' } else { 'u' });
        let checked = result_of(self.unit.intrinsic(&name, &[left.get_type()], &[left, right]));
        self.check(code.extract(checked, 1), Fault::Overflow, escape);
        code.extract(checked, 0)
    }

    fn divide(
        &mut self,
        op: Arithmetic,
        signed: bool,
        left: Val<'a>,
        right: Val<'a>,
        escape: Option<Escape<'a>>,
    ) -> Val<'a> {
        let (code, ty) = (self.code, left.get_type());
        let wants_quotient = matches!(op, Arithmetic::Div | Arithmetic::Quot);
        if let Some(escape) = escape {
            self.check(code.compare_to(IntPredicate::EQ, right, 0), Fault::DivisionByZero, escape);
        }
        if !signed {
            return code.binary(if wants_quotient { Op::UDiv } else { Op::URem }, left, right);
        }
        let rounds_down = matches!(op, Arithmetic::Div | Arithmetic::Mod);
        let known = right.into_int_value().get_sign_extended_constant();
        if let Some(divisor @ 1..) = known
            && rounds_down
        {
            return self.floor_by_positive(wants_quotient, left, divisor);
        }

        // The processor traps on the least number over -1. Over 1 it has the wrapped results.
        let least = code.compare_to(IntPredicate::EQ, left, -(1 << (bits_of(ty) - 1)));
        let traps = code.binary(Op::And, least, code.compare_to(IntPredicate::EQ, right, -1));
        let right = match escape {
            _ if known.is_some_and(|divisor| divisor != -1) => right,
            Some(escape) if wants_quotient => {
                self.check(traps, Fault::Overflow, escape);
                right
            }
            _ => code.select(traps, code.number(ty, 1), right),
        };
        let quotient = code.binary(Op::SDiv, left, right);
        let remainder = code.binary(Op::SRem, left, right);
        if !rounds_down {
            return if wants_quotient { quotient } else { remainder };
        }
        let signs_differ =
            code.compare_to(IntPredicate::SLT, code.binary(Op::Xor, remainder, right), 0);
        let inexact = code.compare_to(IntPredicate::NE, remainder, 0);
        let too_high = code.binary(Op::And, signs_differ, inexact);
        match wants_quotient {
            true => code.binary(Op::Sub, quotient, code.resize(too_high, ty, false)),
            false => code.select(too_high, code.binary(Op::Add, remainder, right), remainder),
        }
    }

    /// For negative `n`, `n div d` is `!(!n / d)`, so one unsigned division serves both signs.
    fn floor_by_positive(&self, wants_quotient: bool, left: Val<'a>, divisor: i64) -> Val<'a> {
        let (code, ty) = (self.code, left.get_type());
        let right = code.number(ty, divisor);
        if divisor.count_ones() == 1 {
            return match wants_quotient {
                true => code.binary(Op::AShr, left, code.number(ty, divisor.trailing_zeros())),
                false => code.binary(Op::And, left, code.number(ty, divisor - 1)),
            };
        }
        let sign = code.binary(Op::AShr, left, code.number(ty, bits_of(ty) - 1));
        let magnitude = code.binary(Op::UDiv, code.binary(Op::Xor, left, sign), right);
        let quotient = code.binary(Op::Xor, magnitude, sign);
        if wants_quotient {
            return quotient;
        }
        let remainder = code.binary(Op::Sub, left, code.binary(Op::Mul, quotient, right));
        self.unit.intrinsic(
            "llvm.assume",
            &[],
            &[code.compare(IntPredicate::ULT, remainder, right)],
        );
        remainder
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
