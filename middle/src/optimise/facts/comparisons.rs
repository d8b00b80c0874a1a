//! Decides comparisons from earlier ones, from constants and from the ranges of integers.

use std::cmp::Ordering;

use super::{Facts, Range, Shape};
use crate::mir::{Comparison, Constant, Operand, Value};

/// A set of the ways in which two values can compare.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Orderings {
    less: bool,
    equal: bool,
    greater: bool,
}

impl Orderings {
    const ANY: Orderings = Orderings { less: true, equal: true, greater: true };
    const NONE: Orderings = Orderings { less: false, equal: false, greater: false };

    fn passing(comparison: Comparison) -> Orderings {
        Orderings {
            less: comparison.accepts(Ordering::Less),
            equal: comparison.accepts(Ordering::Equal),
            greater: comparison.accepts(Ordering::Greater),
        }
    }

    fn just(order: Ordering) -> Orderings {
        Orderings { less: order.is_lt(), equal: order.is_eq(), greater: order.is_gt() }
    }

    fn and(self, other: Orderings) -> Orderings {
        Orderings {
            less: self.less && other.less,
            equal: self.equal && other.equal,
            greater: self.greater && other.greater,
        }
    }

    fn reversed(self) -> Orderings {
        Orderings { less: self.greater, greater: self.less, ..self }
    }

    /// The part of `own` that can compare with a value of `other` in one of these ways.
    fn narrow(self, own: Range, other: Range) -> Range {
        let gap = i128::from(!self.equal);
        let mut min = if self.less { own.0 } else { own.0.max(other.0 + gap) };
        let mut max = if self.greater { own.1 } else { own.1.min(other.1 - gap) };
        if other.0 == other.1 {
            min += gap * i128::from(min == other.0);
            max -= gap * i128::from(max == other.0);
        }
        (min, max)
    }
}

impl Facts<'_> {
    pub fn decide(&self, comparison: Comparison, left: &Operand, right: &Operand) -> Option<bool> {
        let possible = self.possible(left, right);
        match possible.and(Orderings::passing(comparison)) {
            Orderings::NONE => Some(false),
            passing => (passing == possible).then_some(true),
        }
    }

    pub fn assume(&mut self, comparison: Comparison, left: &Operand, right: &Operand) {
        let possible = self.possible(left, right).and(Orderings::passing(comparison));
        self.orderings.insert((left.clone(), right.clone()), possible);
        for (own, other, possible) in [(left, right, possible), (right, left, possible.reversed())]
        {
            let Some(var) = own.as_var() else { continue };
            if let Some((own, other)) = self.range_of(own).zip(self.range_of(other)) {
                let (min, max) = possible.narrow(own, other);
                if min <= max {
                    self.ranges.insert(var, (min, max));
                }
            } else if let Operand::Const(constant) = other
                && possible == Orderings::just(Ordering::Equal)
                && constant.literal().is_some()
            {
                self.shapes.insert(var, Shape::Literal(constant.clone()));
            }
        }
    }

    pub fn range_of(&self, operand: &Operand) -> Option<Range> {
        let declared = operand.ty(self.vars).range()?;
        Some(match operand {
            Operand::Var(var) => self.ranges.get(var).copied().unwrap_or(declared),
            Operand::Const(_) => operand.as_int().map_or(declared, |value| (value, value)),
        })
    }

    fn possible(&self, left: &Operand, right: &Operand) -> Orderings {
        if left.as_var().is_some() && left == right {
            return Orderings::just(Ordering::Equal);
        }
        let learnt = |left: &Operand, right: &Operand| {
            self.orderings.get(&(left.clone(), right.clone())).copied().unwrap_or(Orderings::ANY)
        };
        let by_value = match self.range_of(left).zip(self.range_of(right)) {
            Some((left, right)) => Orderings {
                less: left.0 < right.1,
                equal: left.0 <= right.1 && right.0 <= left.1,
                greater: left.1 > right.0,
            },
            None => self.by_literals(left, right).unwrap_or(Orderings::ANY),
        };
        by_value.and(learnt(left, right)).and(learnt(right, left).reversed())
    }

    fn by_literals(&self, left: &Operand, right: &Operand) -> Option<Orderings> {
        let literal = |operand: &Operand| match operand {
            Operand::Const(constant) => constant.literal(),
            Operand::Var(var) => match self.shapes.get(var)? {
                Shape::Literal(constant) => Constant::literal(constant),
                _ => None,
            },
        };
        Some(match (literal(left)?, literal(right)?) {
            (left, right) if left == right => Orderings::just(Ordering::Equal),
            (Value::Real(left), Value::Real(right)) => {
                Orderings::just(f64::from_bits(left).partial_cmp(&f64::from_bits(right))?)
            }
            // A zero ends a string early.
            (Value::String(left), Value::String(right))
                if !left.contains(&0) && !right.contains(&0) =>
            {
                Orderings::just(left.cmp(&right))
            }
            (Value::String(_), _) => return None,
            _ => Orderings::passing(Comparison::NotEqual),
        })
    }
}
