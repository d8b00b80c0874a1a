//! Range-checked conversions between numbers, characters and enumerations.

use hornc_abi::machine::Fault;
use hornc_middle::mir::{IntType, Operand, Type};
use inkwell::values::InstructionOpcode as Op;
use inkwell::{FloatPredicate, IntPredicate};

use super::arithmetic::Escape;
use super::code::{Ty, Val, result_of};
use super::function::Function;

impl<'a> Function<'_, 'a> {
    pub(super) fn convert(
        &mut self,
        value: &'a Operand,
        to: &Type,
        escape: Option<Escape<'a>>,
    ) -> Val<'a> {
        let (code, result) = (self.code, self.unit.type_of(to));
        let (from, value) = (self.range_of(self.operand_type(value)), self.operand(value));
        match (from, self.range_of(to)) {
            (Some(from), Some(to)) => {
                let value = code.reinterpret(value, self.carrier(from));
                code.reinterpret(self.between_integers(value, from, to, escape), result)
            }
            (Some(from), None) => {
                code.cast(if from.signed { Op::SIToFP } else { Op::UIToFP }, value, result)
            }
            (None, Some(to)) => self.truncate(value, to, escape),
            (None, None) if value.get_type() == result => value,
            (None, None) if code.bytes_of(result) == 8 => code.cast(Op::FPExt, value, result),
            (None, None) => {
                let narrowed = code.cast(Op::FPTrunc, value, result);
                if let Some(escape) = escape {
                    self.check(self.is_not_finite(narrowed), Fault::OutOfRange, escape);
                }
                narrowed
            }
        }
    }

    /// The integers that stand for the values of any type but a real.
    fn range_of(&self, ty: &Type) -> Option<IntType> {
        let plan = self.unit.plan;
        let unsigned = IntType::new(plan.size_of(ty) as u8 * 8, false);
        match ty {
            Type::Real(_) => None,
            Type::Int(int) => Some(*int),
            Type::Data(id, _) if plan.program.data[*id].is_enumeration() => {
                Some(IntType { max: plan.tagging(ty).nullary as i128 - 1, ..unsigned })
            }
            _ => Some(unsigned),
        }
    }

    fn carrier(&self, int: IntType) -> Ty<'a> {
        self.code.int_type(u32::from(int.bits) / 8)
    }

    fn between_integers(
        &mut self,
        value: Val<'a>,
        from: IntType,
        to: IntType,
        escape: Option<Escape<'a>>,
    ) -> Val<'a> {
        let code = self.code;
        if let Some(escape) = escape {
            let (below, above) = match from.signed {
                true => (IntPredicate::SLT, IntPredicate::SGT),
                false => (IntPredicate::ULT, IntPredicate::UGT),
            };
            // A bound is only compared with where it lies within the source's range.
            let mut outside = code.number(code.flag, to.min > from.max || to.max < from.min);
            if to.min > from.min {
                outside = code.binary(Op::Or, code.compare_to(below, value, to.min), outside);
            }
            if to.max < from.max {
                outside = code.binary(Op::Or, code.compare_to(above, value, to.max), outside);
            }
            self.check(outside, Fault::OutOfRange, escape);
        }
        code.resize(value, self.carrier(to), from.signed)
    }

    /// Goes by way of a 64-bit integer, whose bounds a real can hold exactly.
    fn truncate(&mut self, real: Val<'a>, to: IntType, escape: Option<Escape<'a>>) -> Val<'a> {
        let (code, ty) = (self.code, real.get_type());
        let wide = IntType::new(64, to.max <= IntType::I64.max);
        let whole = if let Some(escape) = escape {
            let below = match wide.signed {
                true => code.compare_reals(FloatPredicate::ULT, real, code.number(ty, wide.min)),
                false => code.compare_reals(FloatPredicate::ULE, real, code.number(ty, -1)),
            };
            let above =
                code.compare_reals(FloatPredicate::UGE, real, code.number(ty, wide.max + 1));
            self.check(code.binary(Op::Or, below, above), Fault::OutOfRange, escape);
            code.cast(if wide.signed { Op::FPToSI } else { Op::FPToUI }, real, self.carrier(wide))
        } else {
            let name = if wide.signed { "llvm.fptosi.sat" } else { "llvm.fptoui.sat" };
            result_of(self.unit.intrinsic(name, &[self.carrier(wide), ty], &[real]))
        };
        self.between_integers(whole, wide, to, escape)
    }
}
