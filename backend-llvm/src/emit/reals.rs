//! Checked arithmetic on reals.
//!
//! A sum, difference or product is not finite if an operand is not. So the check of a result waits
//! while only such operations follow, and is dropped if one of them, on the same line, takes it in.

use hornc_abi::machine::Fault;
use hornc_middle::mir::{Arithmetic, Expr, OnFault, Operand, Type, VarId};
use hornc_middle::source::Span;
use inkwell::FloatPredicate;
use inkwell::values::InstructionOpcode as Op;

use super::arithmetic::Escape;
use super::code::Val;
use super::function::Function;
use crate::flow::Step;

/// A result that has yet to be checked.
pub struct Unchecked<'a> {
    var: VarId,
    value: Val<'a>,
    span: Span,
}

impl<'a> Function<'_, 'a> {
    pub(super) fn real_arithmetic(
        &mut self,
        var: VarId,
        op: Arithmetic,
        operands: [&'a Operand; 2],
        escape: Option<Escape<'a>>,
    ) -> Val<'a> {
        let code = self.code;
        let op = match op {
            Arithmetic::Add => Op::FAdd,
            Arithmetic::Subtract => Op::FSub,
            Arithmetic::Multiply => Op::FMul,
            Arithmetic::Divide => Op::FDiv,
            Arithmetic::Div | Arithmetic::Mod | Arithmetic::Quot | Arithmetic::Rem => {
                panic!("{op:?} is for integers")
            }
        };
        let [left, right] = operands.map(|operand| self.operand(operand));
        let value = code.binary(op, left, right);
        let Some(escape) = escape else { return value };
        if op == Op::FDiv {
            let by_zero =
                code.compare_reals(FloatPredicate::OEQ, right, right.get_type().const_zero());
            self.check(by_zero, Fault::RealDivisionByZero, escape);
        }
        match escape {
            Escape::Fail(_) => self.check(self.is_not_finite(value), Fault::RealOverflow, escape),
            Escape::Raise(span) => {
                let sources = self.unit.sources;
                let line =
                    |span: Span| (span.file, sources.file(span.file).line_column(span.start).line);
                self.unchecked.retain(|earlier| {
                    !operands.contains(&&Operand::Var(earlier.var))
                        || line(earlier.span) != line(span)
                });
                self.unchecked.push(Unchecked { var, value, span });
            }
        }
        value
    }

    /// Whether the step has no effect, and no fault but a real overflow.
    pub(super) fn may_precede_checks(&self, step: &'a Step<'a>) -> bool {
        let is_real = |ty: &Type| matches!(ty, Type::Real(_));
        match step {
            Step::Let(var, Expr::Arithmetic(op, OnFault::Raise, ..), _) => {
                is_real(&self.graph.vars[*var]) && *op != Arithmetic::Divide
            }
            Step::Let(var, Expr::Convert(_, value), _) => {
                is_real(&self.graph.vars[*var]) && !is_real(self.operand_type(value))
            }
            Step::Let(_, Expr::Use(_) | Expr::Load(_), _) | Step::Unpack { .. } => true,
            _ => false,
        }
    }

    pub(super) fn check_reals(&mut self) {
        for Unchecked { value, span, .. } in std::mem::take(&mut self.unchecked) {
            self.check(self.is_not_finite(value), Fault::RealOverflow, Escape::Raise(span));
        }
    }

    /// `x - x` is NaN just where `x` is not finite, and needs no constant in a register.
    pub(super) fn is_not_finite(&self, real: Val<'a>) -> Val<'a> {
        let difference = self.code.binary(Op::FSub, real, real);
        self.code.compare_reals(FloatPredicate::UNO, difference, difference)
    }
}
