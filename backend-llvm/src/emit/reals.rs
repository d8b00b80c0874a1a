//! Checked arithmetic on reals.
//!
//! A sum, difference or product is not finite if an operand is not, and a quotient is not finite if
//! its dividend is not or its divisor is zero. So checks wait while only such operations follow.
//! Then only the results that no later one took in are tested, and the cold path finds the culprit.

use hornc_abi::machine::Fault;
use hornc_middle::mir::{Arithmetic, Expr, OnFault, Operand, Type, VarId};
use hornc_middle::source::Span;
use inkwell::values::InstructionOpcode as Op;
use inkwell::{FloatPredicate, IntPredicate};

use super::arithmetic::Escape;
use super::code::Val;
use super::function::Function;
use crate::flow::Step;

/// The faults that a run of operations may have had.
#[derive(Default)]
pub struct Unchecked<'a> {
    /// In the order of the operations.
    suspects: Vec<Suspect<'a>>,
    /// If these are finite, there was no fault.
    witnesses: Vec<(VarId, Val<'a>)>,
}

enum Suspect<'a> {
    Result(VarId, Val<'a>, Span),
    Divisor(Val<'a>, Span),
}

/// The cold path keeps every suspect in a register, so a run of them is kept short.
const MOST_SUSPECTS: usize = 8;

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
        match escape {
            None => {}
            Some(_) if stays_finite(op, left, right) && !self.awaits_check(&operands) => {}
            Some(escape @ Escape::Fail(_)) => {
                self.check(self.is_not_finite(value), Fault::RealOverflow, escape);
            }
            Some(Escape::Raise(span)) => {
                if op == Op::FDiv {
                    self.take_in(&operands[..1], None);
                    self.unchecked.suspects.push(Suspect::Divisor(right, span));
                } else {
                    self.take_in(&operands, Some(span));
                }
                self.unchecked.suspects.push(Suspect::Result(var, value, span));
                self.unchecked.witnesses.push((var, value));
            }
        }
        value
    }

    fn awaits_check(&self, operands: &[&Operand]) -> bool {
        self.unchecked.witnesses.iter().any(|&(var, _)| operands.contains(&&Operand::Var(var)))
    }

    /// Lets the next result stand witness for the operands, and take the blame for those that were
    /// computed on the line of `blamed`.
    fn take_in(&mut self, operands: &[&Operand], blamed: Option<Span>) {
        let sources = self.unit.sources;
        let line = |span: Span| (span.file, sources.file(span.file).line_column(span.start).line);
        let is_operand = |var: VarId| operands.contains(&&Operand::Var(var));
        let Unchecked { suspects, witnesses } = &mut self.unchecked;
        witnesses.retain(|&(var, _)| !is_operand(var));
        // A later divisor could be zero only because of the overflow, and must not be blamed.
        let movable =
            suspects.iter().rposition(|it| matches!(it, Suspect::Divisor(..))).unwrap_or(0);
        let recent = suspects.split_off(movable);
        suspects.extend(recent.into_iter().filter(|suspect| match *suspect {
            Suspect::Result(var, _, span) => {
                !is_operand(var) || blamed.map(line) != Some(line(span))
            }
            Suspect::Divisor(..) => true,
        }));
    }

    /// Whether the step has no effect, and no fault but those of real arithmetic.
    pub(super) fn may_precede_checks(&self, step: &'a Step<'a>) -> bool {
        let is_real = |ty: &Type| matches!(ty, Type::Real(_));
        match step {
            _ if self.unchecked.suspects.len() >= MOST_SUSPECTS => false,
            Step::Let(var, Expr::Arithmetic(_, OnFault::Raise, ..), _) => {
                is_real(&self.graph.vars[*var])
            }
            Step::Let(var, Expr::Convert(_, value), _) => {
                is_real(&self.graph.vars[*var]) && !is_real(self.operand_type(value))
            }
            Step::Let(_, Expr::Use(_) | Expr::Load(_), _) | Step::Unpack { .. } => true,
            _ => false,
        }
    }

    pub(super) fn check_reals(&mut self) {
        let Unchecked { mut suspects, witnesses } = std::mem::take(&mut self.unchecked);
        let Some(Suspect::Result(_, _, last)) = suspects.pop() else { return };
        let code = self.code;
        let cold = code.context.append_basic_block(self.function, "");
        witnesses.iter().for_each(|&(_, value)| code.leave_if(self.is_not_finite(value), cold));
        code.aside(|| {
            code.enter(cold);
            suspects.into_iter().for_each(|suspect| self.blame_if_faulty(suspect));
            self.unit.fault(Fault::RealOverflow, last);
        });
    }

    fn blame_if_faulty(&mut self, suspect: Suspect<'a>) {
        let (faulty, fault, span) = match suspect {
            Suspect::Result(_, value, span) => {
                (self.is_not_finite(value), Fault::RealOverflow, span)
            }
            Suspect::Divisor(value, span) => {
                let zero = value.get_type().const_zero();
                (
                    self.code.compare_reals(FloatPredicate::OEQ, value, zero),
                    Fault::RealDivisionByZero,
                    span,
                )
            }
        };
        self.check(faulty, fault, Escape::Raise(span));
    }

    /// Tests whether the exponent is all ones. That is work for the integer units, which code on reals
    /// leaves idle.
    pub(super) fn is_not_finite(&self, real: Val<'a>) -> Val<'a> {
        let (code, bytes) = (self.code, self.code.bytes_of(real.get_type()));
        let infinity =
            if bytes == 4 { f32::INFINITY.to_bits().into() } else { f64::INFINITY.to_bits() };
        let bits = code.reinterpret(real, code.int_type(bytes));
        let unsigned = code.binary(Op::Add, bits, bits);
        code.compare_to(IntPredicate::UGE, unsigned, (infinity << 1).into())
    }
}

/// Whether a constant operand keeps the result finite if the other one is.
fn stays_finite(op: Op, left: Val, right: Val) -> bool {
    /// Too small to change the largest number of either width.
    const NEGLIGIBLE: f64 = 1e30;
    let size = |value: Val| value.into_float_value().get_constant().map(|(real, _)| real.abs());
    let is_at_most = |limit: f64| [left, right].into_iter().filter_map(size).any(|it| it <= limit);
    match op {
        Op::FMul => is_at_most(1.0),
        Op::FDiv => size(right).is_some_and(|it| it >= 1.0),
        _ => is_at_most(NEGLIGIBLE),
    }
}
