//! The size, range and precision of a number domain.

use super::{Generics, Home, World};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::NumberDomain;
use crate::visual::syntax::term::{Literal, Term};
use crate::visual::types::{DomainId, RealDomain, Scalar, Ty};
use hornc_middle::mir::IntType;

impl World<'_> {
    pub(super) fn number_domain(
        &mut self,
        home: Home,
        id: DomainId,
        syntax: &NumberDomain,
    ) -> Option<Ty> {
        let parent = syntax.parent.as_ref();
        let parent = parent.map(|parent| self.resolve_type(home, &mut Generics::default(), parent));
        let mut evaluate = |term: &Option<Term>| match term {
            Some(term) => self.evaluate_number(home, term).map(Some),
            None => Some(None),
        };
        let limits = Limits {
            bitsize: evaluate(&syntax.bitsize)?,
            digits: evaluate(&syntax.digits)?,
            min: evaluate(&syntax.min)?,
            max: evaluate(&syntax.max)?,
        };
        let (outcome, name) = match parent {
            Some(Ty::Error) => return None,
            Some(Ty::Scalar(Scalar::Int(parent), name)) => (limits.integral(Some(parent)), name),
            Some(Ty::Scalar(Scalar::Real(parent), name)) => (limits.real(parent), name),
            Some(_) => (Err("only a number domain can have a size or a range"), None),
            None if limits.look_real() => (limits.real(RealDomain::DOUBLE), None),
            None => (limits.integral(None), None),
        };
        let own_name = &self.domains[id].syntax.name;
        Some(match outcome {
            Ok(scalar) => Ty::Scalar(scalar, name),
            Err(reason) => {
                let message = format!("`{own_name}` is not a valid domain: {reason}");
                self.type_error(
                    Diagnostic::new(Code::BadDeclaration, own_name.span, message).here("here"),
                )
            }
        })
    }
}

/// The evaluated parts of a number domain.
struct Limits {
    bitsize: Option<Literal>,
    digits: Option<Literal>,
    min: Option<Literal>,
    max: Option<Literal>,
}

impl Limits {
    fn look_real(&self) -> bool {
        self.digits.is_some()
            || [&self.min, &self.max].iter().any(|it| matches!(it, Some(Literal::Real(_))))
    }

    fn integral(&self, parent: Option<IntType>) -> Result<Scalar, &'static str> {
        let whole = |part: &Option<Literal>| match part {
            None => Ok(None),
            Some(Literal::Int(value)) => Ok(Some(*value)),
            Some(_) => Err("its size and bounds must be whole numbers"),
        };
        let (bitsize, min, max) = (whole(&self.bitsize)?, whole(&self.min)?, whole(&self.max)?);
        if self.digits.is_some() {
            return Err("`digits` is for real domains");
        }
        if bitsize.is_some_and(|bits| !(1..=64).contains(&bits)) {
            return Err("`bitsize` must be from 1 to 64");
        }
        let stored = bitsize.map(|bits| (bits as u8).next_power_of_two().max(8));
        let room = match (parent, bitsize) {
            (Some(parent), _) if stored.is_some_and(|bits| bits != parent.bits) => {
                return Err("a subtype cannot change its parent's size");
            }
            (Some(parent), _) => parent,
            (None, Some(bits)) => {
                let exact = IntType::new(bits as u8, min.is_none_or(|min| min < 0));
                IntType { bits: stored.unwrap_or(64), ..exact }
            }
            (None, None) => [IntType::I32, IntType::U32, IntType::I64, IntType::U64]
                .into_iter()
                .find(|room| min.iter().chain(&max).all(|&bound| room.contains(bound)))
                .unwrap_or(IntType::I64),
        };
        let int = IntType { min: min.unwrap_or(room.min), max: max.unwrap_or(room.max), ..room };
        if int.min > int.max {
            Err("its lower bound is above its upper bound")
        } else if room.includes(int) {
            Ok(Scalar::Int(int))
        } else if parent.is_some() {
            Err("a subtype cannot extend its parent's range")
        } else {
            Err("its bounds do not fit in its size")
        }
    }

    fn real(&self, parent: RealDomain) -> Result<Scalar, &'static str> {
        let bound = |part: &Option<Literal>, default: f64| match part {
            Some(Literal::Int(value)) => *value as f64,
            Some(Literal::Real(value)) => *value,
            _ => default,
        };
        let mut real =
            parent.with_bounds(bound(&self.min, parent.min()), bound(&self.max, parent.max()));
        match self.digits {
            None => {}
            Some(Literal::Int(digits @ 1..)) if digits <= parent.digits.into() => {
                real.digits = digits as u8
            }
            Some(Literal::Int(1..)) if parent == RealDomain::DOUBLE => {}
            Some(_) => return Err("`digits` must be positive, and no more than its parent's"),
        }
        if self.bitsize.is_some() {
            Err("`bitsize` is for integral domains")
        } else if real.min() > real.max() {
            Err("its lower bound is above its upper bound")
        } else if parent.includes(real) {
            Ok(Scalar::Real(real))
        } else {
            Err("a subtype cannot extend its parent's range")
        }
    }
}
