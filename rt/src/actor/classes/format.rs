//! The formats of `writef`, which are like those of C.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::arguments::{character, give, integer, real, shown, text};
use super::writer;
use crate::actor::data::{fault, string};
use crate::digits::grouped;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// The greatest width or precision, which is that of Rust's own formats.
const WIDEST: usize = u16::MAX as usize - 8;

/// `%`, flags, a width, a precision and a letter.
struct Field<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
    letter: char,
}

pub fn format(machine: &mut Machine, result: Term, pattern: Term, values: Term) -> Outcome {
    let wrong = |why: &str| fault("wrong_format", format_args!("{} {why}", shown(pattern)));
    let (mut rest, mut values, mut output) = (text(pattern)?, values.items(), String::new());
    while let Some((plain, after)) = rest.split_once('%') {
        rest = after;
        output += plain;
        let field = Field::take(&mut rest).ok_or_else(|| wrong("has a field of no known kind"))?;
        match field.letter {
            '%' => output.push('%'),
            'n' => output.push('\n'),
            _ => {
                let value = values.next().ok_or_else(|| wrong("has more fields than values"))?;
                output += &field.filled(value.deref())?;
            }
        }
    }
    if values.next().is_some() {
        return Err(wrong("has fewer fields than values"));
    }
    give(machine, result, string(&(output + rest)))
}

fn take_among<'a>(rest: &mut &'a str, characters: &str) -> &'a str {
    let taken;
    (taken, *rest) = rest.split_at(rest.find(|it| !characters.contains(it)).unwrap_or(rest.len()));
    taken
}

fn take_size(rest: &mut &str) -> Option<usize> {
    format!("0{}", take_among(rest, "0123456789")).parse().ok().filter(|&size| size <= WIDEST)
}

impl<'a> Field<'a> {
    fn take(rest: &mut &'a str) -> Option<Field<'a>> {
        let flags = take_among(rest, "-+ 0,#");
        let width = take_size(rest)?;
        let precision =
            if take_among(rest, ".").is_empty() { None } else { Some(take_size(rest)?) };
        take_among(rest, "l");
        let letter = rest.chars().next().filter(|&it| "%nsScCdiuoxXfeEgG".contains(it))?;
        *rest = &rest[1..];
        Some(Field { flags, width, precision, letter })
    }

    fn filled(&self, value: Term) -> Result<String, Error> {
        let (sign, body) = match self.letter.to_ascii_lowercase() {
            _ if value.is_var() => (None, "_".into()),
            's' => {
                let most = self.precision.unwrap_or(usize::MAX);
                (None, writer::bare(value)?.chars().take(most).collect())
            }
            'c' if value.is_integer() => (None, character(value)?.into()),
            'c' => (None, text(value)?.into()),
            'f' | 'e' | 'g' => match real(value)? {
                number if number.is_finite() => (Some(number < 0.0), self.real(number.abs())),
                _ => (None, writer::quoted(value)?),
            },
            _ => {
                let number = integer(value)?;
                (Some(number < IBig::ZERO), self.integer(number))
            }
        };
        let padded = self.padded(sign, &body);
        Ok(if self.letter.is_uppercase() { padded.to_uppercase() } else { padded })
    }

    fn integer(&self, number: IBig) -> String {
        let magnitude = number.unsigned_abs();
        let digits = match self.letter {
            'x' | 'X' => format!("{magnitude:x}"),
            'o' => format!("{magnitude:o}"),
            _ => magnitude.to_string(),
        };
        format!("{digits:0>0$}", self.precision.unwrap_or(0))
    }

    /// `%g` keeps its trailing zeros.
    fn real(&self, magnitude: f64) -> String {
        let precision = self.precision.unwrap_or(6);
        let is_general = matches!(self.letter, 'g' | 'G');
        let places = if is_general { precision.max(1) - 1 } else { precision };
        let (digits, exponent) = writer::scientific(magnitude, places);
        match self.letter {
            'f' => format!("{magnitude:.places$}"),
            _ if is_general && (-4..=places as i32).contains(&exponent) => {
                format!("{magnitude:.*}", (places as i32 - exponent) as usize)
            }
            _ => format!("{digits}e{exponent:+03}"),
        }
    }

    /// `is_negative` is given for a number.
    fn padded(&self, is_negative: Option<bool>, mut body: &str) -> String {
        let has = |flag: char| is_negative.is_some() && self.flags.contains(flag);
        let sign = match is_negative {
            Some(true) => "-",
            _ if has('+') => "+",
            _ if has(' ') => " ",
            _ => "",
        };
        let prefix = match self.letter {
            'x' | 'X' if has('#') => "0x",
            'o' if has('#') => "0",
            _ => "",
        };
        let whole = if has(',') { take_among(&mut body, "0123456789") } else { "" };
        let body = grouped(whole) + body;
        let missing = self.width.saturating_sub(sign.len() + prefix.len() + body.chars().count());
        if self.flags.contains('-') {
            [sign, prefix, &body, &" ".repeat(missing)].concat()
        } else if has('0') {
            [sign, prefix, &"0".repeat(missing), &body].concat()
        } else {
            [&" ".repeat(missing), sign, prefix, &body].concat()
        }
    }
}
