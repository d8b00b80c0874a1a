//! Tests and orderings of two values.

use hornc_abi::machine::symbol;
use hornc_middle::mir::{Comparison, Operand, Type};
use inkwell::values::InstructionOpcode as Op;
use inkwell::{FloatPredicate, IntPredicate};

use super::Unit;
use super::arithmetic::is_signed;
use super::code::{Val, result_of};
use super::function::Function;
use super::memory::Region;
use super::runtime::Effects;
use crate::plan::compares_by_type_table;

impl<'a> Unit<'a> {
    /// -1, 0 or 1.
    pub(super) fn compare_strings(&self, left: Val<'a>, right: Val<'a>) -> Val<'a> {
        let call =
            self.call_c(symbol::COMPARE_STRINGS, &[left, right], Some(self.code.int_type(4)));
        self.limit_effects(call, Effects::Reads);
        result_of(call)
    }

    pub(super) fn first_unit(&self, string: Val<'a>) -> Val<'a> {
        self.load(Region::Data, self.code.int_type(2), string)
    }

    /// Most strings that differ do so in their first unit, which saves the call.
    fn order_strings(&self, left: Val<'a>, right: Val<'a>) -> Val<'a> {
        let code = self.code;
        let (left_unit, right_unit) = (self.first_unit(left), self.first_unit(right));
        let by_unit = self.order_scalars(left_unit, right_unit, false);
        let (start, done) = (code.current_block(), code.block());
        code.leave_if(code.compare(IntPredicate::NE, left_unit, right_unit), done);
        let (by_rest, slow) = (self.compare_strings(left, right), code.current_block());
        code.jump(done);
        code.enter(done);
        code.phi(&[(by_unit, start), (by_rest, slow)])
    }

    fn order_scalars(&self, left: Val<'a>, right: Val<'a>, signed: bool) -> Val<'a> {
        let code = self.code;
        let [greater, less] = [Comparison::Greater, Comparison::Less].map(|comparison| {
            code.resize(self.test_scalars(comparison, left, right, signed), code.int_type(4), false)
        });
        code.binary(Op::Sub, greater, less)
    }

    fn test_scalars(
        &self,
        comparison: Comparison,
        left: Val<'a>,
        right: Val<'a>,
        signed: bool,
    ) -> Val<'a> {
        use {FloatPredicate as Real, IntPredicate as Int};
        let (on_signed, on_unsigned, on_reals) = match comparison {
            Comparison::Equal => (Int::EQ, Int::EQ, Real::OEQ),
            Comparison::NotEqual => (Int::NE, Int::NE, Real::UNE),
            Comparison::Less => (Int::SLT, Int::ULT, Real::OLT),
            Comparison::LessOrEqual => (Int::SLE, Int::ULE, Real::OLE),
            Comparison::Greater => (Int::SGT, Int::UGT, Real::OGT),
            Comparison::GreaterOrEqual => (Int::SGE, Int::UGE, Real::OGE),
        };
        if left.is_float_value() {
            return self.code.compare_reals(on_reals, left, right);
        }
        self.code.compare(if signed { on_signed } else { on_unsigned }, left, right)
    }

    /// The order of two values whose bits alone do not show it, if they are such.
    fn order_contents(&self, ty: &Type, left: Val<'a>, right: Val<'a>) -> Option<Val<'a>> {
        let code = self.code;
        if *ty == Type::String {
            // The placeholder has no contents.
            return (left != code.null() && right != code.null())
                .then(|| self.order_strings(left, right));
        }
        compares_by_type_table(ty, &self.plan.program.data).then(|| {
            let (handle, bits) = (code.int_type(4), code.int_type(8));
            let ty = code.number(handle, self.plan.types.handle(ty));
            let args = [ty, code.reinterpret(left, bits), code.reinterpret(right, bits)];
            result_of(self.call_c(symbol::COMPARE_VALUES, &args, Some(code.int_type(4))))
        })
    }
}

impl<'a> Function<'_, 'a> {
    pub(super) fn test(
        &mut self,
        comparison: Comparison,
        left: &'a Operand,
        right: &'a Operand,
    ) -> Val<'a> {
        let (ty, left, right) = (self.operand_type(left), self.operand(left), self.operand(right));
        match self.unit.order_contents(ty, left, right) {
            Some(order) => {
                self.unit.test_scalars(comparison, order, order.get_type().const_zero(), true)
            }
            None => self.unit.test_scalars(comparison, left, right, is_signed(ty)),
        }
    }

    pub(super) fn order(&mut self, left: &'a Operand, right: &'a Operand) -> Val<'a> {
        let (ty, left, right) = (self.operand_type(left), self.operand(left), self.operand(right));
        let by_contents = self.unit.order_contents(ty, left, right);
        by_contents.unwrap_or_else(|| self.unit.order_scalars(left, right, is_signed(ty)))
    }
}
