//! Fills in format strings.

use std::iter;

use hornc_abi::format::{self, Field, Piece};

use super::number::{self, Utf16};
use super::view::{Value, View};
use super::write::{Style, write};
use crate::failure::{Cause, Failure, Outcome};

const DEFAULT_PRECISION: u32 = 6;

/// No real has more decimals than this.
const MOST_DECIMALS: u32 = 1074;

/// A wider field is surely a mistake, and could take all memory.
const WIDEST_FIELD: u32 = 1 << 24;

/// Appends to `out`, where a failure may leave a part.
pub fn format(
    out: &mut Vec<u16>,
    format: &[u16],
    arguments: impl Iterator<Item = Value> + Clone,
) -> Outcome {
    let mut rest = arguments.clone();
    let miscounted = || wrong_count(format, arguments.clone().count());
    for piece in format::parse(format) {
        match piece {
            Piece::Text(range) => out.extend_from_slice(&format[range]),
            Piece::Field(field) => {
                let value = rest.next().ok_or_else(miscounted)?.unwrapped();
                fill(out, &field, value).map_err(|problem| {
                    let field = String::from_utf16_lossy(&format[field.span]);
                    Cause::InvalidFormat.because(format!("the field `{field}` {problem}"))
                })?;
            }
        }
    }
    if rest.next().is_some() { Err(miscounted()) } else { Ok(()) }
}

fn wrong_count(format: &[u16], arguments: usize) -> Failure {
    let fields = format::parse(format).filter(|piece| matches!(piece, Piece::Field(_))).count();
    let format = String::from_utf16_lossy(format).replace('\n', "\\n");
    Cause::ArgumentCount.because(format!("\"{format}\" takes {fields}, but gets {arguments}"))
}

fn fill(out: &mut Vec<u16>, field: &Field, value: Value) -> Result<(), String> {
    if field.width > WIDEST_FIELD {
        return Err(format!("is wider than {WIDEST_FIELD} characters"));
    }
    let start = out.len();
    let view = value.view();
    let is_real = matches!(view, View::Real(_) | View::Real32(_));
    let is_number = is_real || matches!(view, View::Int(_));
    let unsuitable = || format!("cannot show this value of type {}", value.ty);
    let default = if is_real && field.precision.is_some() { 'f' } else { 's' };
    match field.conversion.unwrap_or(default) {
        conversion @ ('f' | 'e' | 'g') => {
            let precision = field.precision.unwrap_or(DEFAULT_PRECISION);
            if precision > MOST_DECIMALS {
                return Err(format!("has more than {MOST_DECIMALS} decimals"));
            }
            let notation = match conversion {
                'f' => number::fixed,
                'e' => number::exponential,
                _ => number::general,
            };
            notation(out, real(&view).ok_or_else(unsuitable)?, precision as usize);
        }
        'd' | 'D' => number::integer(out, integer(&view).ok_or_else(unsuitable)?),
        conversion @ ('u' | 'U' | 'x' | 'X' | 'o' | 'O' | 'R') => {
            let integer = integer(&view).ok_or_else(unsuitable)?;
            // A negative number shows its two's complement, at the size of its type.
            let bits = if is_real { integer as u64 } else { value.bits() };
            match conversion {
                'x' => write!(Utf16(out), "{bits:x}"),
                'X' | 'R' => write!(Utf16(out), "{bits:X}"),
                'o' | 'O' => write!(Utf16(out), "{bits:o}"),
                _ => number::integer(out, bits.into()),
            }
        }
        'c' => {
            let unit = integer(&view).and_then(|code| u16::try_from(code).ok());
            out.push(unit.ok_or_else(unsuitable)?);
        }
        'B' if !matches!(view, View::Binary(_)) => return Err(unsuitable()),
        'p' => write(out, value, Style::Exact),
        _ => {
            write(out, value, Style::Plain);
            if let Some(most) = field.precision.filter(|_| !is_number) {
                out.truncate(start.saturating_add(most as usize));
            }
        }
    }
    pad(out, start, field, is_number);
    Ok(())
}

fn real(view: &View) -> Option<f64> {
    match *view {
        View::Int(value) => Some(value as f64),
        View::Real(value) => Some(value),
        View::Real32(value) => Some(value.into()),
        _ => None,
    }
}

/// A real counts if it is whole.
fn integer(view: &View) -> Option<i128> {
    match *view {
        View::Int(value) => Some(value),
        View::Char(unit) => Some(unit.into()),
        View::Address(address) => Some(address.into()),
        _ => real(view)
            .filter(|real| real.fract() == 0.0 && real.abs() < i64::MAX as f64)
            .map(|real| (real as i64).into()),
    }
}

/// Widens what was written from `start` on.
fn pad(out: &mut Vec<u16>, start: usize, field: &Field, is_number: bool) {
    let missing = (field.width as usize).saturating_sub(out.len() - start);
    if missing == 0 {
        return;
    }
    let sign = usize::from(is_number && out.get(start) == Some(&b'-'.into()));
    let (at, filler) = match field {
        Field { left_aligned: true, .. } => (out.len(), b' '),
        Field { zero_padded: true, .. } => (start + sign, b'0'),
        _ => (start, b' '),
    };
    out.splice(at..at, iter::repeat_n(filler.into(), missing));
}
