//! Finds the ranges of integer results, to fold constants and to drop checks that cannot fire.

use super::{Facts, Range, includes, interchangeable};
use crate::mir::{Arithmetic, Bitwise, Expr, OnFault, Operand, Type, Value};

impl Facts<'_> {
    /// A cheaper expression with the same result at type `ty`.
    pub fn fold_arithmetic(&self, expr: Expr, ty: &Type) -> Expr {
        let Some(exact) = self.exact_range(&expr, ty) else { return expr };
        let fits = includes(self.limits(&expr, ty), exact);
        if fits && exact.0 == exact.1 && includes(self.values_of(ty), exact) {
            return Expr::Use(match ty {
                Type::Data(..) => {
                    Operand::constant(ty.clone(), Value::Functor(exact.0 as usize, vec![]))
                }
                _ => Operand::int(ty.clone(), exact.0),
            });
        }
        let is_natural = |operand: &Operand| self.range_of(operand).is_some_and(|it| it.0 >= 0);
        match expr {
            Expr::Arithmetic(operation, _, left, right) if fits => {
                // Truncating division is the one that machines have.
                let truncate = is_natural(&left) && is_natural(&right);
                let operation = match operation {
                    Arithmetic::Div if truncate => Arithmetic::Quot,
                    Arithmetic::Mod if truncate => Arithmetic::Rem,
                    other => other,
                };
                Expr::Arithmetic(operation, OnFault::Ignore, left, right)
            }
            Expr::Convert(_, operand) if fits => self.safe_conversion(operand, ty),
            expr => expr,
        }
    }

    /// Converts a value that is known to be one of `ty`.
    pub fn safe_conversion(&self, operand: Operand, ty: &Type) -> Expr {
        if interchangeable(operand.ty(self.vars), ty) {
            Expr::Use(operand)
        } else {
            Expr::Convert(OnFault::Ignore, operand)
        }
    }

    /// The values that the result can have once it exists.
    pub fn range_of_result(&self, expr: &Expr, ty: &Type) -> Option<Range> {
        let limits = self.limits(expr, ty)?;
        let Some(exact) = self.exact_range(expr, ty) else { return Some(limits) };
        let clamped = (exact.0.max(limits.0), exact.1.min(limits.1));
        let wraps = clamped != exact && !expr.can_fail() && !expr.can_raise();
        Some(if wraps || clamped.0 > clamped.1 { limits } else { clamped })
    }

    /// The results for which the operation does not fault.
    fn limits(&self, expr: &Expr, ty: &Type) -> Option<Range> {
        match (expr, ty) {
            (Expr::Convert(..), _) => self.values_of(ty),
            (_, Type::Int(_)) => ty.widened().range(),
            _ => None,
        }
    }

    /// Enumerations count as their functors' indices.
    fn values_of(&self, ty: &Type) -> Option<Range> {
        match ty {
            Type::Data(..) => Some((0, ty.functor_count(self.data) as i128 - 1)),
            _ => ty.range(),
        }
    }

    /// The range of the result in unbounded arithmetic. `None` if there may be no such result.
    fn exact_range(&self, expr: &Expr, ty: &Type) -> Option<Range> {
        match expr {
            Expr::Arithmetic(operation, _, left, right) => {
                let (left, right) = (self.range_of(left)?, self.range_of(right)?);
                arithmetic(*operation, left, right)
            }
            Expr::Bitwise(operation, left, right) => {
                let result = bitwise(*operation, self.range_of(left)?, self.range_of(right)?)?;
                interchangeable(left.ty(self.vars), ty).then_some(result)
            }
            Expr::Convert(_, operand) => match self.functor_of(operand) {
                Some((functor, _)) => Some((functor as i128, functor as i128)),
                None => self.range_of(operand).or(self.values_of(operand.ty(self.vars))),
            },
            Expr::Order(left, right) => Some(match left.as_int().zip(right.as_int()) {
                Some((left, right)) => (left.cmp(&right) as i128, left.cmp(&right) as i128),
                None => (-1, 1),
            }),
            _ => None,
        }
    }
}

fn arithmetic(operation: Arithmetic, left: Range, right: Range) -> Option<Range> {
    let corners = |apply: fn(i128, i128) -> Option<i128>| {
        let pairs = [(left.0, right.0), (left.0, right.1), (left.1, right.0), (left.1, right.1)];
        pairs.into_iter().try_fold((i128::MAX, i128::MIN), |(min, max), (left, right)| {
            apply(left, right).map(|result| (min.min(result), max.max(result)))
        })
    };
    let are_constants = left.0 == left.1 && right.0 == right.1;
    match operation {
        Arithmetic::Add => corners(i128::checked_add),
        Arithmetic::Subtract => corners(i128::checked_sub),
        Arithmetic::Multiply => corners(i128::checked_mul),
        // Only positive divisors are safe throughout: the least integer by -1 traps.
        _ if right.0 <= 0 => None,
        Arithmetic::Divide => None,
        Arithmetic::Div => corners(i128::checked_div_euclid),
        Arithmetic::Quot => corners(i128::checked_div),
        Arithmetic::Mod if are_constants => corners(i128::checked_rem_euclid),
        Arithmetic::Rem if are_constants => corners(i128::checked_rem),
        Arithmetic::Rem if left.0 < 0 => Some((1 - right.1, right.1 - 1)),
        Arithmetic::Mod | Arithmetic::Rem => Some((0, right.1 - 1)),
    }
}

fn bitwise(operation: Bitwise, left: Range, right: Range) -> Option<Range> {
    let are_constants = left.0 == left.1 && right.0 == right.1;
    let just = |value: i128| Some((value, value));
    match operation {
        Bitwise::And if are_constants => just(left.0 & right.0),
        Bitwise::Or if are_constants => just(left.0 | right.0),
        Bitwise::Xor if are_constants => just(left.0 ^ right.0),
        Bitwise::And => [left, right].into_iter().filter(|it| it.0 >= 0).map(|it| (0, it.1)).min(),
        Bitwise::ShiftRight if left.0 >= 0 && (0..64).contains(&right.0) => {
            Some((0, left.1 >> right.0))
        }
        Bitwise::Or | Bitwise::Xor | Bitwise::ShiftLeft | Bitwise::ShiftRight => None,
    }
}
