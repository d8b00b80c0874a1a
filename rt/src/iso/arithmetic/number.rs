//! The values of arithmetic expressions.

use std::cmp::Ordering;

use dashu_int::IBig;

use crate::iso::error::Error;
use crate::iso::term::Term;

#[derive(Clone, Debug)]
pub enum Number {
    Int(i64),
    /// An integer that does not fit in `Int`.
    Big(IBig),
    Float(f64),
}

pub type Evaluated = Result<Number, Error>;

impl From<IBig> for Number {
    fn from(value: IBig) -> Number {
        i64::try_from(&value).map_or(Number::Big(value), Number::Int)
    }
}

impl Number {
    /// The result of an operation on floats, which must be finite.
    #[inline]
    pub fn float(value: f64) -> Evaluated {
        if value.is_finite() {
            Ok(Number::Float(value))
        } else {
            Err(Error::evaluation(if value.is_nan() { "undefined" } else { "float_overflow" }))
        }
    }

    /// The integer that a float equals once its fraction is dropped.
    pub fn whole(value: f64) -> Evaluated {
        const FRACTION_BITS: u64 = f64::MANTISSA_DIGITS as u64 - 1;
        if value.abs() < i64::MAX as f64 {
            return Ok(Number::Int(value as i64));
        }
        if !value.is_finite() {
            return Err(Error::evaluation("undefined"));
        }
        let bits = value.abs().to_bits();
        let mantissa = IBig::from(bits & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS);
        let exponent = (bits >> FRACTION_BITS) - (f64::MAX_EXP as u64 - 1) - FRACTION_BITS;
        let magnitude = mantissa << exponent as usize;
        Ok(Number::from(if value < 0.0 { -magnitude } else { magnitude }))
    }

    #[inline]
    pub fn into_term(self) -> Term {
        match self {
            Number::Int(value) => Term::int(value),
            Number::Big(value) => Term::integer(&value),
            Number::Float(value) => Term::float(value),
        }
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Number::Float(_))
    }

    #[inline]
    pub fn to_float(&self) -> Result<f64, Error> {
        match self {
            Number::Int(value) => Ok(*value as f64),
            Number::Float(value) => Ok(*value),
            Number::Big(value) => Some(value.to_f64().value())
                .filter(|value| value.is_finite())
                .ok_or_else(|| Error::evaluation("float_overflow")),
        }
    }

    pub fn into_integer(self) -> Result<IBig, Error> {
        match self {
            Number::Int(value) => Ok(value.into()),
            Number::Big(value) => Ok(value),
            Number::Float(value) => Err(Error::wrong_type("integer", Term::float(value))),
        }
    }

    /// Compares exact values, also of an integer and a float.
    pub fn compare(&self, other: &Number) -> Ordering {
        match (self, other) {
            (Number::Int(left), Number::Int(right)) => left.cmp(right),
            (Number::Big(left), Number::Big(right)) => left.cmp(right),
            (Number::Big(left), Number::Int(_)) => left.cmp(&IBig::ZERO),
            (Number::Float(left), Number::Float(right)) => {
                left.partial_cmp(right).unwrap_or(Ordering::Equal)
            }
            (Number::Float(left), _) => match Number::whole(left.trunc()) {
                Ok(whole) => whole.compare(other).then((left.fract() + 0.0).total_cmp(&0.0)),
                Err(_) => left.total_cmp(&0.0),
            },
            (Number::Int(_) | Number::Big(_), _) => other.compare(self).reverse(),
        }
    }

    pub fn signum(&self) -> Ordering {
        self.compare(&Number::Int(0))
    }
}
