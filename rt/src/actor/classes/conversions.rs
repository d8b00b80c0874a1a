//! `Alpha`'s conversions between numbers, strings, symbols and terms.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::arguments::{character, count, expected, give, items, real, text};
use super::calendar::Moment;
use super::{reader, writer};
use crate::actor::data::{Data, string, symbol, view};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// A number itself, the one that a string holds, or the instant of a date or a time.
fn number(term: Term) -> Result<Option<Term>, Error> {
    Ok(match view(term) {
        Data::Unbound => return Err(expected("a value to convert", term)),
        Data::Integer | Data::Real(_) => Some(term),
        Data::String(text) => reader::number(text),
        _ => Moment::of(term).and_then(Moment::in_milliseconds).map(Term::int),
    })
}

pub fn to_integer(machine: &mut Machine, result: Term, term: Term) -> Outcome {
    give(machine, result, number(term)?.filter(|it| it.is_integer()))
}

pub fn to_real(machine: &mut Machine, result: Term, term: Term) -> Outcome {
    give(machine, result, number(term)?.map(real).transpose()?.map(Term::float))
}

pub fn to_number(machine: &mut Machine, result: Term, term: Term) -> Outcome {
    give(machine, result, number(term)?)
}

pub fn to_string(machine: &mut Machine, result: Term, terms: Term) -> Outcome {
    give(machine, result, string(&writer::joined(terms)?))
}

pub fn to_symbol(machine: &mut Machine, result: Term, name: Term) -> Outcome {
    give(machine, result, symbol(text(name)?))
}

/// Fails on an error of syntax.
pub fn to_terms(machine: &mut Machine, result: Term, source: Term) -> Outcome {
    give(machine, result, reader::terms(text(source)?).ok().map(|terms| Term::list(&terms)))
}

pub fn from_codes(machine: &mut Machine, result: Term, codes: Term) -> Outcome {
    let joined: String = match view(codes) {
        Data::Binary(bytes) => bytes.iter().map(|&byte| char::from(byte)).collect(),
        Data::Integer => character(codes)?.into(),
        _ => decoded(codes)?,
    };
    give(machine, result, string(&joined))
}

/// A pair of surrogates is one character.
fn decoded(codes: Term) -> Result<String, Error> {
    let mut units = Vec::new();
    for code in items(codes)? {
        match code.as_i64().and_then(|code| u16::try_from(code).ok()) {
            Some(unit) => units.push(unit),
            None => units.extend_from_slice(character(code)?.encode_utf16(&mut [0; 2])),
        }
    }
    String::from_utf16(&units).map_err(|_| expected("the codes of characters", codes))
}

pub fn join(machine: &mut Machine, result: Term, parts: Term, infix: Term) -> Outcome {
    let parts = items(parts)?.into_iter().map(text).collect::<Result<Vec<_>, _>>()?;
    give(machine, result, string(&parts.join(text(infix)?)))
}

/// Gives `[Front, Back, Whole]` from any two of them.
pub fn concat(machine: &mut Machine, result: Term, front: Term, back: Term, all: Term) -> Outcome {
    let parts = if front.is_var() {
        text(all)?.strip_suffix(text(back)?).map(|front| [string(front), back, all])
    } else if back.is_var() {
        text(all)?.strip_prefix(text(front)?).map(|back| [front, string(back), all])
    } else {
        Some([front, back, string(&[text(front)?, text(back)?].concat())])
    };
    give(machine, result, parts.map(|parts| Term::list(&parts)))
}

/// A number as a literal in a base, or as a plain one if that is the spacer. A real has one digit
/// before the point and at most `places` after it.
pub fn literal(machine: &mut Machine, result: Term, base: Term, places: Term, of: Term) -> Outcome {
    let radix = match view(base) {
        Data::Spacer => None,
        _ => {
            let radix = count(base)?.filter(|radix| (2..=36).contains(radix));
            Some(radix.ok_or_else(|| expected("a base from 2 to 36", base))? as u8)
        }
    };
    let places = count(places)?.ok_or_else(|| expected("a number of digits", places))?;
    let (is_negative, digits, exponent) = match (of.to_integer(), real(of)?) {
        (Some(value), _) => (value < IBig::ZERO, digits(&value.unsigned_abs(), radix), 0),
        (None, value) if value.is_finite() => {
            let (digits, exponent) = normalised(value.abs(), radix, places);
            (value < 0.0, digits, exponent)
        }
        _ => return Err(expected("a finite number", of)),
    };
    let sign = if is_negative { "-" } else { "" };
    let body = radix.map_or(digits.clone(), |radix| format!("{radix}#{digits}#"));
    let exponent = if exponent == 0 { String::new() } else { format!("E{exponent}") };
    give(machine, result, string(&format!("{sign}{body}{exponent}")))
}

fn digits(value: &UBig, radix: Option<u8>) -> String {
    format!("{:#}", value.in_radix(radix.unwrap_or(10)))
}

/// The digits of a real that is not negative, rounded exactly, and its exponent.
fn normalised(value: f64, radix: Option<u8>, places: usize) -> (String, i32) {
    /// More than any real has in base 2.
    const MOST_PLACES: usize = 64;
    const FRACTION_BITS: i32 = 52;
    if value == 0.0 {
        return ("0.0".into(), 0);
    }
    let (base, places) = (radix.unwrap_or(10), places.min(MOST_PLACES));
    let biased = (value.to_bits() >> FRACTION_BITS) as i32;
    let fraction = value.to_bits() & ((1 << FRACTION_BITS) - 1);
    let mantissa = UBig::from(fraction | u64::from(biased > 0) << FRACTION_BITS);
    let twos = biased.max(1) - (f64::MAX_EXP - 1) - FRACTION_BITS;
    let power = |base: u8, times: i32| UBig::from(base).pow(times.max(0) as usize);
    // The estimate is too low if anything, which gives too many digits.
    let mut exponent = value.log(base.into()).floor() as i32 - 1;
    loop {
        let scale = places as i32 - exponent;
        let above = &mantissa * power(2, twos) * power(base, scale);
        let below = power(2, -twos) * power(base, -scale);
        let all = digits(&((above + (&below >> 1)) / below), radix);
        if all.len() <= places + 1 {
            return (format!("{}.{:0<1}", &all[..1], all[1..].trim_end_matches('0')), exponent);
        }
        exponent += 1;
    }
}
