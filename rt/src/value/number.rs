//! Writes numbers. Exponents have a sign and three digits, as in `1e+020`.

use std::fmt::{self, Write};

use crate::digits::split_exponent;

/// The significant digits that `write` shows. Numbers with more before the point get an exponent.
const SHOWN_DIGITS: usize = 15;

/// Numbers with more zeros after the point get an exponent.
const SMALLEST_PLAIN_EXPONENT: i32 = -4;

/// Lets `write!` append to UTF-16.
pub struct Utf16<'a>(pub &'a mut Vec<u16>);

impl Utf16<'_> {
    pub fn text(&mut self, text: &str) {
        self.0.extend(text.encode_utf16());
    }

    pub fn write_fmt(&mut self, arguments: fmt::Arguments) {
        Write::write_fmt(self, arguments).expect("appending cannot fail");
    }
}

impl Write for Utf16<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text(text);
        Ok(())
    }
}

/// `value` fits 64 bits, signed or unsigned.
pub fn integer(out: &mut Vec<u16>, value: i128) {
    if value < 0 {
        out.push(b'-'.into());
    }
    let (mut digits, mut rest) = ([0; 20], value.unsigned_abs() as u64);
    let mut first = digits.len();
    loop {
        first -= 1;
        digits[first] = u16::from(b'0') + (rest % 10) as u16;
        rest /= 10;
        if rest == 0 {
            return out.extend_from_slice(&digits[first..]);
        }
    }
}

/// Up to 15 significant digits.
pub fn rounded(out: &mut Vec<u16>, value: f64) {
    if value != 0.0 && value == f64::from(value as i32) {
        return integer(out, (value as i32).into());
    }
    general(out, value, SHOWN_DIGITS);
}

/// The fewest digits that read back as `value`.
pub fn exact(out: &mut Vec<u16>, value: impl fmt::LowerExp) {
    shortest_form(out, &format!("{value:e}"), SHOWN_DIGITS);
}

/// Up to `digits` significant digits, with an exponent only if the number is very large or small.
pub fn general(out: &mut Vec<u16>, value: f64, digits: usize) {
    let digits = digits.max(1);
    shortest_form(out, &format!("{value:.*e}", digits - 1), digits);
}

pub fn fixed(out: &mut Vec<u16>, value: f64, decimals: usize) {
    Utf16(out).text(&format!("{value:.decimals$}").to_ascii_lowercase());
}

pub fn exponential(out: &mut Vec<u16>, value: f64, decimals: usize) {
    let scientific = format!("{value:.decimals$e}");
    if let Some((mantissa, exponent)) = split_finite(out, &scientific) {
        write!(Utf16(out), "{mantissa}e{exponent:+04}");
    }
}

/// The mantissa and the exponent of Rust's `{:e}` form. What has none is written instead.
fn split_finite<'a>(out: &mut Vec<u16>, scientific: &'a str) -> Option<(&'a str, i32)> {
    let parts = split_exponent(scientific);
    if parts.is_none() {
        Utf16(out).text(&scientific.to_ascii_lowercase());
    }
    parts
}

fn shortest_form(out: &mut Vec<u16>, scientific: &str, most_whole_digits: usize) {
    let Some((mantissa, exponent)) = split_finite(out, scientific) else { return };
    let (first, rest) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let rest = rest.trim_end_matches('0');
    let point = |fraction: &str| if fraction.is_empty() { "" } else { "." };
    let mut out = Utf16(out);
    if exponent < SMALLEST_PLAIN_EXPONENT || exponent >= most_whole_digits as i32 {
        write!(out, "{first}{}{rest}e{exponent:+04}", point(rest));
    } else if exponent < 0 {
        let (sign, first) = first.split_at(first.len() - 1);
        let width = exponent.unsigned_abs() as usize;
        write!(out, "{sign}0.{first:0>width$}{rest}");
    } else {
        let width = exponent as usize;
        let (whole, fraction) = rest.split_at(width.min(rest.len()));
        write!(out, "{first}{whole:0<width$}{}{fraction}", point(fraction));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(write: impl FnOnce(&mut Vec<u16>)) -> String {
        let mut out = Vec::new();
        write(&mut out);
        String::from_utf16_lossy(&out)
    }

    #[test]
    fn reals_are_rounded_or_exact() {
        for (value, shown, saved) in [
            (0.0, "0", "0"),
            (7000.0, "7000", "7000"),
            (-135.12, "-135.12", "-135.12"),
            (0.1 + 0.2, "0.3", "0.30000000000000004"),
            (2.0 / 3.0, "0.666666666666667", "0.6666666666666666"),
            (-0.00012, "-0.00012", "-0.00012"),
            (0.000012, "1.2e-005", "1.2e-005"),
            (1e14, "100000000000000", "100000000000000"),
            (999999999999999.9, "1e+015", "999999999999999.9"),
            (f64::MAX, "1.79769313486232e+308", "1.7976931348623157e+308"),
            (f64::NEG_INFINITY, "-inf", "-inf"),
            (f64::NAN, "nan", "nan"),
        ] {
            assert_eq!(text(|out| rounded(out, value)), shown);
            assert_eq!(text(|out| exact(out, value)), saved);
        }
    }

    #[test]
    fn integers_reach_their_limits() {
        for value in [0, -1, i64::MIN.into(), u64::MAX.into()] {
            assert_eq!(text(|out| integer(out, value)), value.to_string());
        }
    }
}
