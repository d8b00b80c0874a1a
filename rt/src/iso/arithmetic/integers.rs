//! The operations whose results are exact on integers.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign};

use super::number::{Evaluated, Number};
use crate::iso::error::Error;

/// A result of more bits than this is refused rather than attempted.
const MAX_BITS: usize = 1 << 30;

/// Tries an operation on 64 bits, and falls back on unbounded integers.
#[inline(always)]
fn exact(
    left: Number,
    right: Number,
    narrow: impl FnOnce(i64, i64) -> Option<i64>,
    wide: impl FnOnce(IBig, IBig) -> Result<IBig, Error>,
) -> Evaluated {
    if let (&Number::Int(left), &Number::Int(right)) = (&left, &right)
        && let Some(result) = narrow(left, right)
    {
        return Ok(Number::Int(result));
    }
    Ok(wide(left.into_integer()?, right.into_integer()?)?.into())
}

fn bits(value: &IBig) -> usize {
    value.unsigned_abs().bit_len()
}

fn check_size(bits: Option<usize>) -> Result<(), Error> {
    bits.filter(|&bits| bits <= MAX_BITS).map(drop).ok_or_else(|| Error::resource("memory"))
}

fn divisor(value: IBig) -> Result<IBig, Error> {
    if value.is_zero() { Err(Error::evaluation("zero_divisor")) } else { Ok(value) }
}

pub fn add(left: Number, right: Number) -> Evaluated {
    if left.is_float() || right.is_float() {
        return Number::float(left.to_float()? + right.to_float()?);
    }
    exact(left, right, i64::checked_add, |left, right| Ok(left + right))
}

pub fn subtract(left: Number, right: Number) -> Evaluated {
    if left.is_float() || right.is_float() {
        return Number::float(left.to_float()? - right.to_float()?);
    }
    exact(left, right, i64::checked_sub, |left, right| Ok(left - right))
}

pub fn multiply(left: Number, right: Number) -> Evaluated {
    if left.is_float() || right.is_float() {
        return Number::float(left.to_float()? * right.to_float()?);
    }
    exact(left, right, i64::checked_mul, |left, right| {
        check_size(bits(&left).checked_add(bits(&right)))?;
        Ok(left * right)
    })
}

pub fn negate(value: Number) -> Evaluated {
    match value {
        Number::Float(value) => Ok(Number::Float(-value)),
        _ => subtract(Number::Int(0), value),
    }
}

pub fn absolute(value: Number) -> Evaluated {
    match value {
        Number::Float(value) => Ok(Number::Float(value.abs())),
        _ if value.signum().is_lt() => negate(value),
        _ => Ok(value),
    }
}

pub fn sign(value: Number) -> Evaluated {
    Ok(match value {
        Number::Float(value) => Number::Float(if value == 0.0 { value } else { value.signum() }),
        _ => Number::Int(value.signum() as i64),
    })
}

pub fn quotient(left: Number, right: Number) -> Evaluated {
    exact(left, right, i64::checked_div, |left, right| Ok(left / divisor(right)?))
}

pub fn remainder(left: Number, right: Number) -> Evaluated {
    exact(left, right, i64::checked_rem, |left, right| Ok(left % divisor(right)?))
}

pub fn modulo(left: Number, right: Number) -> Evaluated {
    let narrow = |left: i64, right: i64| {
        let rest = left.checked_rem(right)?;
        Some(if rest != 0 && (rest < 0) != (right < 0) { rest + right } else { rest })
    };
    exact(left, right, narrow, |left, right| {
        let right = divisor(right)?;
        let rest = left % &right;
        Ok(if !rest.is_zero() && rest.sign() != right.sign() { rest + right } else { rest })
    })
}

pub fn floor_quotient(left: Number, right: Number) -> Evaluated {
    let rest = modulo(left.clone(), right.clone())?;
    quotient(subtract(left, rest)?, right)
}

pub fn and(left: Number, right: Number) -> Evaluated {
    exact(left, right, |left, right| Some(left & right), |left, right| Ok(left & right))
}

pub fn or(left: Number, right: Number) -> Evaluated {
    exact(left, right, |left, right| Some(left | right), |left, right| Ok(left | right))
}

pub fn xor(left: Number, right: Number) -> Evaluated {
    exact(left, right, |left, right| Some(left ^ right), |left, right| Ok(left ^ right))
}

pub fn shift_left(value: Number, count: Number) -> Evaluated {
    let narrow = |value: i64, count: i64| match count {
        0..63 => value.checked_mul(1 << count),
        -63..0 => Some(value >> -count),
        _ => None,
    };
    exact(value, count, narrow, |value, count| {
        let distance = usize::try_from((&count).unsigned_abs()).unwrap_or(usize::MAX);
        if count.sign() == Sign::Negative || value.is_zero() {
            return Ok(&value >> distance.min(bits(&value) + 1));
        }
        check_size(bits(&value).checked_add(distance))?;
        Ok(value << distance)
    })
}

pub fn shift_right(value: Number, count: Number) -> Evaluated {
    if count.is_float() { shift_left(value, count) } else { shift_left(value, negate(count)?) }
}

pub fn gcd(left: Number, right: Number) -> Evaluated {
    let (left, right) = (left.into_integer()?, right.into_integer()?);
    Ok(if left.is_zero() && right.is_zero() { left } else { left.gcd(right).into() }.into())
}

pub fn lcm(left: Number, right: Number) -> Evaluated {
    match gcd(left.clone(), right.clone())? {
        Number::Int(0) => Ok(Number::Int(0)),
        common => absolute(multiply(quotient(left, common)?, right)?),
    }
}

pub fn count_ones(value: Number) -> Evaluated {
    Ok(Number::Int(value.into_integer()?.unsigned_abs().count_ones() as i64))
}

pub fn most_significant_bit(value: Number) -> Evaluated {
    match value.clone().into_integer()? {
        positive if positive > IBig::ZERO => Ok(Number::Int(bits(&positive) as i64 - 1)),
        _ => Err(Error::wrong_type("positive_integer", value.into_term())),
    }
}

/// `^`, which is exact on integers.
pub fn power(base: Number, exponent: Number) -> Evaluated {
    if base.is_float() || exponent.is_float() {
        return super::floats::power(base, exponent);
    }
    let is_odd = || matches!(and(exponent.clone(), Number::Int(1)), Ok(Number::Int(1)));
    match (&base, exponent.signum()) {
        (Number::Int(1), _) | (_, Ordering::Equal) => Ok(Number::Int(1)),
        (Number::Int(-1), _) => Ok(Number::Int(if is_odd() { -1 } else { 1 })),
        (Number::Int(0), Ordering::Less) => Err(Error::evaluation("undefined")),
        (Number::Int(0), _) => Ok(base),
        (_, Ordering::Less) => Err(Error::wrong_type("float", base.into_term())),
        (_, Ordering::Greater) => {
            let narrow = |base: i64, exponent: i64| base.checked_pow(exponent.try_into().ok()?);
            exact(base, exponent, narrow, |base, exponent| {
                let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
                check_size((bits(&base) - 1).checked_mul(exponent))?;
                Ok(base.pow(exponent))
            })
        }
    }
}
