//! Integer division, rounding down or towards zero.

use hornc_abi::machine::Fault;
use hornc_middle::mir::Arithmetic;
use inkwell::IntPredicate;
use inkwell::values::InstructionOpcode as Op;

use super::arithmetic::Escape;
use super::code::{Val, bits_of};
use super::function::Function;

#[derive(Clone, Copy)]
pub struct Division<'a> {
    wants_quotient: bool,
    rounds_down: bool,
    left: Val<'a>,
    right: Val<'a>,
}

impl<'a> Division<'a> {
    pub fn new(op: Arithmetic, left: Val<'a>, right: Val<'a>) -> Division<'a> {
        let wants_quotient = matches!(op, Arithmetic::Div | Arithmetic::Quot);
        let rounds_down = matches!(op, Arithmetic::Div | Arithmetic::Mod);
        Division { wants_quotient, rounds_down, left, right }
    }
}

impl<'a> Function<'_, 'a> {
    pub(super) fn divide(
        &mut self,
        division: Division<'a>,
        signed: bool,
        escape: Option<Escape<'a>>,
    ) -> Val<'a> {
        let (code, Division { left, right, .. }) = (self.code, division);
        if !signed {
            self.check_divisor(right, escape);
            return self.of_naturals(division);
        }
        match right.into_int_value().get_sign_extended_constant() {
            Some(divisor @ 1..) if division.rounds_down => {
                self.floor_by_constant(division, divisor)
            }
            Some(1..) => self.rounded(division),
            _ => {
                let (done, rare) = (code.block(), code.block());
                let unless = |is_rare| code.leave_if(self.unit.unlikely(is_rare), rare);
                unless(code.compare_to(IntPredicate::SLE, right, 0));
                unless(code.compare_to(IntPredicate::SLT, left, 0));
                let usual = (self.of_naturals(division), code.current_block());
                code.jump(done);
                code.enter(rare);
                self.check_divisor(right, escape);
                let rare = (self.of_any_signs(division, escape), code.current_block());
                code.jump(done);
                code.enter(done);
                code.phi(&[usual, rare])
            }
        }
    }

    fn check_divisor(&mut self, divisor: Val<'a>, escape: Option<Escape<'a>>) {
        if let Some(escape) = escape {
            self.check(
                self.code.compare_to(IntPredicate::EQ, divisor, 0),
                Fault::DivisionByZero,
                escape,
            );
        }
    }

    fn of_naturals(&self, Division { wants_quotient, left, right, .. }: Division<'a>) -> Val<'a> {
        self.code.binary(if wants_quotient { Op::UDiv } else { Op::URem }, left, right)
    }

    fn of_any_signs(&mut self, division: Division<'a>, escape: Option<Escape<'a>>) -> Val<'a> {
        let (code, Division { left, right, .. }) = (self.code, division);
        let least = code.compare_to(IntPredicate::EQ, left, -(1 << (bits_of(left.get_type()) - 1)));
        let traps = code.binary(Op::And, least, code.compare_to(IntPredicate::EQ, right, -1));
        if let Some(escape) = escape.filter(|_| division.wants_quotient) {
            self.check(traps, Fault::Overflow, escape);
        }
        // The processor traps on the least number over -1. Over 1 it has the wrapped results.
        let right = code.select(traps, code.number(right.get_type(), 1), right);
        self.rounded(Division { right, ..division })
    }

    /// The processor rounds towards zero, which is upwards if the remainder has the sign that the
    /// divisor has not.
    fn rounded(&self, division: Division<'a>) -> Val<'a> {
        let (code, Division { wants_quotient, rounds_down, left, right }) = (self.code, division);
        let quotient = code.binary(Op::SDiv, left, right);
        let remainder = code.binary(Op::SRem, left, right);
        let signs_differ =
            code.compare_to(IntPredicate::SLT, code.binary(Op::Xor, remainder, right), 0);
        let too_high =
            code.binary(Op::And, signs_differ, code.compare_to(IntPredicate::NE, remainder, 0));
        match (wants_quotient, rounds_down) {
            (true, false) => quotient,
            (false, false) => remainder,
            (true, true) => {
                code.binary(Op::Sub, quotient, code.resize(too_high, left.get_type(), false))
            }
            (false, true) => {
                code.select(too_high, code.binary(Op::Add, remainder, right), remainder)
            }
        }
    }

    /// For negative `n`, `n div d` is `!(!n / d)`, so one unsigned division serves both signs.
    fn floor_by_constant(&self, division: Division<'a>, divisor: i64) -> Val<'a> {
        let (code, Division { wants_quotient, left, right, .. }) = (self.code, division);
        let ty = left.get_type();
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
}
