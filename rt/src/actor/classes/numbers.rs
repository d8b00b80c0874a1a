//! The functions of `Alpha` on numbers. Those with one or two arguments take lists too.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::arguments::{each, each_pair, expected, give, integer, items, real};
use super::operators;
use crate::actor::data::fault;
use crate::iso::arithmetic::{Number, half_up};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// A power or a shift of more bits than this is refused rather than attempted.
const MOST_BITS: usize = 1 << 30;

/// Drops the fraction.
pub fn whole(value: f64) -> Result<Term, Error> {
    let whole = Number::whole(value).map(Number::into_term);
    whole.map_err(|_| expected("a finite number", Term::float(value)))
}

/// An operand of a bitwise function, for which a real is rounded.
fn bits(term: Term) -> Result<IBig, Error> {
    integer(term.as_float().map_or(Ok(term), |value| whole(half_up(value)))?)
}

fn check_size(bits: Option<usize>) -> Result<(), Error> {
    let too_large =
        || fault("integer_overflow", "arithmetic overflow: this integer would not fit in memory");
    bits.filter(|&bits| bits <= MOST_BITS).map(drop).ok_or_else(too_large)
}

fn shifted(value: IBig, places: IBig) -> Result<Term, Error> {
    let distance = usize::try_from((&places).unsigned_abs()).unwrap_or(usize::MAX);
    let length = (&value).unsigned_abs().bit_len();
    if places < IBig::ZERO || length == 0 {
        return Ok(Term::integer(&(value >> distance.min(length))));
    }
    check_size(length.checked_add(distance))?;
    Ok(Term::integer(&(value << distance)))
}

fn raised(base: Term, exponent: Term) -> Result<Term, Error> {
    let Some((base, times)) = base.to_integer().zip(exponent.to_integer()) else {
        return Ok(Term::float(real(base)?.powf(real(exponent)?)));
    };
    if times < IBig::ZERO {
        return Err(expected("a real, or an exponent that is not negative", exponent));
    }
    let length = (&base).unsigned_abs().bit_len();
    let times = match usize::try_from(&times) {
        Ok(times) => times,
        // All that matters to 0, 1 and -1.
        Err(_) if length <= 1 => 2 + usize::from(times.bit(0)),
        Err(_) => usize::MAX,
    };
    check_size(length.saturating_sub(1).checked_mul(times))?;
    Ok(Term::integer(&base.pow(times)))
}

fn random_integer(limit: Term) -> Result<Term, Error> {
    let count = i64::try_from(bits(limit)?).ok().filter(|&count| count > 0);
    let count = count.ok_or_else(|| expected("a positive limit below 2^63", limit))?;
    Ok(Term::int(fastrand::i64(0..count)))
}

fn rounded(term: Term, round: fn(f64) -> f64) -> Result<Term, Error> {
    if term.is_integer() { Ok(term) } else { whole(round(real(term)?)) }
}

macro_rules! of_one {
    ($($name:ident($operand:ident) = $value:expr;)*) => {$(
        pub fn $name(machine: &mut Machine, result: Term, operand: Term) -> Outcome {
            give(machine, result, each(operand, &mut |$operand| Ok($value))?)
        }
    )*};
}

of_one! {
    sqrt(x) = Term::float(real(x)?.sqrt());
    exp(x) = Term::float(real(x)?.exp());
    ln(x) = Term::float(real(x)?.ln());
    log10(x) = Term::float(real(x)?.log10());
    sin(x) = Term::float(real(x)?.sin());
    cos(x) = Term::float(real(x)?.cos());
    tan(x) = Term::float(real(x)?.tan());
    arcsin(x) = Term::float(real(x)?.asin());
    arccos(x) = Term::float(real(x)?.acos());
    arctan(x) = Term::float(real(x)?.atan());
    round(x) = rounded(x, half_up)?;
    trunc(x) = rounded(x, f64::trunc)?;
    signum(x) = Term::int(real(x)?.partial_cmp(&0.0).map_or(0, |sign| sign as i64));
    bitnot(x) = Term::integer(&!bits(x)?);
    random_below(x) = random_integer(x)?;
}

macro_rules! of_two {
    ($($name:ident($left:ident, $right:ident) = $value:expr;)*) => {$(
        pub fn $name(machine: &mut Machine, result: Term, left: Term, right: Term) -> Outcome {
            give(machine, result, each_pair(left, right, &mut |$left, $right| Ok($value))?)
        }
    )*};
}

of_two! {
    power(x, y) = raised(x, y)?;
    hypot(x, y) = Term::float(real(x)?.hypot(real(y)?));
    arctan2(y, x) = Term::float(real(y)?.atan2(real(x)?));
    bitand(x, y) = Term::integer(&(bits(x)? & bits(y)?));
    bitor(x, y) = Term::integer(&(bits(x)? | bits(y)?));
    bitxor(x, y) = Term::integer(&(bits(x)? ^ bits(y)?));
    bitleft(x, places) = shifted(bits(x)?, bits(places)?)?;
    bitright(x, places) = shifted(bits(x)?, -bits(places)?)?;
}

pub fn random(machine: &mut Machine, result: Term) -> Outcome {
    give(machine, result, Term::float(fastrand::f64()))
}

pub fn greatest(machine: &mut Machine, result: Term, values: Term) -> Outcome {
    give(machine, result, extreme(values, Ordering::Greater)?)
}

pub fn least(machine: &mut Machine, result: Term, values: Term) -> Outcome {
    give(machine, result, extreme(values, Ordering::Less)?)
}

/// The first of the values, and of those in lists among them, that none lies beyond.
fn extreme(values: Term, beyond: Ordering) -> Result<Term, Error> {
    let mut best = None;
    let mut consider = |value: Term| {
        // The first is compared with itself, which refuses what has no order.
        let known = *best.get_or_insert(value);
        if operators::compare(value, known)? == Some(beyond) {
            best = Some(value);
        }
        Ok(value)
    };
    items(values)?.into_iter().try_for_each(|value| each(value, &mut consider).map(drop))?;
    best.ok_or_else(|| expected("a value to choose", values))?.map_variables(|it| it)
}
