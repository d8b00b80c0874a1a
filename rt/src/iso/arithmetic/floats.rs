//! The operations that take or give floats.

use super::number::{Evaluated, Number};
use crate::iso::error::Error;

fn undefined() -> Evaluated {
    Err(Error::evaluation("undefined"))
}

pub fn map(value: Number, function: fn(f64) -> f64) -> Evaluated {
    Number::float(function(value.to_float()?))
}

/// Rounds a float to an integer. An integer stays as it is.
pub fn round(value: Number, rounding: fn(f64) -> f64) -> Evaluated {
    match value {
        Number::Float(value) => Number::whole(rounding(value)),
        _ => Ok(value),
    }
}

/// The standard's `round`: halves go up, also below zero.
pub fn half_up(value: f64) -> f64 {
    if value - value.floor() >= 0.5 { value.ceil() } else { value.floor() }
}

pub fn divide(left: Number, right: Number) -> Evaluated {
    let (left, right) = (left.to_float()?, right.to_float()?);
    if right == 0.0 && left != 0.0 {
        Err(Error::evaluation("zero_divisor"))
    } else {
        Number::float(left / right)
    }
}

pub fn power(base: Number, exponent: Number) -> Evaluated {
    let (base, exponent) = (base.to_float()?, exponent.to_float()?);
    if base == 0.0 && exponent < 0.0 { undefined() } else { Number::float(base.powf(exponent)) }
}

pub fn logarithm(value: Number, function: fn(f64) -> f64) -> Evaluated {
    if value.signum().is_le() { undefined() } else { map(value, function) }
}

pub fn atan2(y: Number, x: Number) -> Evaluated {
    let (y, x) = (y.to_float()?, x.to_float()?);
    if y == 0.0 && x == 0.0 { undefined() } else { Number::float(y.atan2(x)) }
}
