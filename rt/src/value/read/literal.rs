//! Reads numbers, strings, characters and binaries.

use super::scanner::{Position, Scanner, abridged, is_name_part, push_code};
use crate::failure::{Cause, Outcome};
use crate::value::build::Slot;

/// A number as it was written, without the prefix of its radix.
struct Numeral {
    text: String,
    radix: u32,
}

impl Scanner<'_> {
    pub fn integer(&mut self, slot: Slot) -> Outcome {
        let start = self.at;
        let Numeral { text, radix } = self.numeral("an integer")?;
        let outcome = match i128::from_str_radix(&text, radix) {
            Ok(value) => slot.set_int(value),
            Err(_) if radix == 10 && text.contains(['.', 'e', 'E']) => {
                let message = format!("expected an integer, found `{}`", abridged(&text));
                Err(Cause::InvalidTerm.because(message))
            }
            Err(_) => Err(slot.out_of_range(&abridged(&text))),
        };
        self.locate(start, outcome)
    }

    pub fn real(&mut self, slot: Slot) -> Outcome {
        let start = self.at;
        let (text, may_be_infinite) = match self.non_number() {
            Some(text) => (text, true),
            None => match self.numeral("a number")? {
                Numeral { text, radix: 10 } => (text, false),
                Numeral { text, radix } => match i128::from_str_radix(&text, radix) {
                    Ok(value) => (value.to_string(), false),
                    Err(_) => return self.locate(start, Err(slot.out_of_range(&abridged(&text)))),
                },
            },
        };
        let parsed = match slot.ty.bytes {
            4 => text.parse().map(|real: f32| (real.to_bits().into(), real.is_finite())),
            _ => text.parse().map(|real: f64| (real.to_bits(), real.is_finite())),
        };
        let bits = parsed.ok().filter(|&(_, finite)| finite || may_be_infinite);
        let outcome = bits.ok_or_else(|| slot.out_of_range(&abridged(&text)));
        self.locate(start, outcome.map(|(bits, _)| slot.set_bits(bits)))
    }

    /// The spellings of the reals that are not numbers.
    fn non_number(&mut self) -> Option<String> {
        let mut text = String::new();
        let found = self.attempt(|scanner| {
            text.extend(scanner.take(|c| c == '-'));
            scanner.take_while(&mut text, char::is_alphabetic);
            matches!(&*text, "inf" | "-inf" | "nan")
        });
        found.then_some(text)
    }

    fn numeral(&mut self, wanted: &str) -> Outcome<Numeral> {
        let mut text: String = self.take(|c| c == '-' || c == '+').into_iter().collect();
        let radix = if self.skip_pair('0', 'x') {
            16
        } else if self.skip_pair('0', 'o') {
            8
        } else {
            10
        };
        let mut has_digits = self.take_while(&mut text, |c| c.is_digit(radix));
        if radix == 10 {
            has_digits |= self.digits_after(&mut text, &['.'], &[]);
            if has_digits {
                self.digits_after(&mut text, &['e', 'E'], &['-', '+']);
            }
        }
        if !has_digits {
            return Err(self.expected(Cause::InvalidTerm, wanted));
        }
        if self.peek().is_some_and(is_name_part) {
            return Err(self.expected(Cause::InvalidTerm, "the end of the number"));
        }
        Ok(Numeral { text, radix })
    }

    /// Appends one of `marks`, maybe one of `signs`, and digits; or nothing if there are no digits.
    fn digits_after(&mut self, text: &mut String, marks: &[char], signs: &[char]) -> bool {
        let length = text.len();
        let found = self.attempt(|scanner| {
            let Some(mark) = scanner.take(|c| marks.contains(&c)) else { return false };
            text.push(mark);
            text.extend(scanner.take(|c| signs.contains(&c)));
            scanner.take_while(text, |c| c.is_ascii_digit())
        });
        if !found {
            text.truncate(length);
        }
        found
    }

    pub fn string(&mut self, slot: Slot) -> Outcome {
        let start = self.at;
        let units = self.quoted("a string in quotes")?;
        self.locate(start, slot.set_string(&units))
    }

    pub fn string8(&mut self, slot: Slot) -> Outcome {
        let start = self.at;
        let units = self.quoted("a string in quotes")?;
        let bytes: Result<Vec<_>, _> = units.into_iter().map(u8::try_from).collect();
        let bytes = bytes.map_err(|_| slot.out_of_range("a character of this string"));
        self.locate(start, bytes.and_then(|bytes| slot.set_string8(&bytes)))
    }

    pub fn character(&mut self, slot: Slot) -> Outcome {
        let start = self.at;
        let [unit] = self.quoted("a character in quotes")?[..] else {
            return Err(self.error(start, Cause::InvalidTerm, "expected one 16-bit character"));
        };
        slot.set_bits(unit.into());
        Ok(())
    }

    /// The contents of a literal in single or double quotes, or of a verbatim one.
    pub fn quoted(&mut self, wanted: &str) -> Outcome<Vec<u16>> {
        let start = self.at;
        let mut units = Vec::new();
        if self.skip('@') {
            self.verbatim(start, &mut units)?;
            return Ok(units);
        }
        let Some(quote) = self.take(|c| c == '"' || c == '\'') else {
            return Err(self.expected(Cause::InvalidTerm, wanted));
        };
        loop {
            let before = self.at;
            match self.next_code() {
                Some(code) if code == quote.into() => return Ok(units),
                Some(code) if code == '\\'.into() => units.push(self.escape(before)?),
                Some(code) if code != '\n'.into() => push_code(&mut units, code),
                end => {
                    let cause = end.map_or(Cause::UnexpectedEnd, |_| Cause::ExpectedChar);
                    return Err(self.error(start, cause, "this quote is not closed on its line"));
                }
            }
        }
    }

    fn escape(&mut self, backslash: Position) -> Outcome<u16> {
        let unit = match self.take(|_| true) {
            Some('n') => Some(b'\n'.into()),
            Some('r') => Some(b'\r'.into()),
            Some('t') => Some(b'\t'.into()),
            Some(c @ ('\\' | '"' | '\'')) => Some(c as u16),
            Some('u') => (0..4).try_fold(0, |unit, _| {
                Some(unit * 16 + self.take(|c| c.is_ascii_hexdigit())?.to_digit(16)? as u16)
            }),
            _ => None,
        };
        let advice = r"this is no escape sequence; a backslash is written `\\`";
        unit.ok_or_else(|| self.error(backslash, Cause::InvalidTerm, advice))
    }

    /// What follows `@`. A doubled closer stands for itself.
    fn verbatim(&mut self, start: Position, units: &mut Vec<u16>) -> Outcome {
        let Some(opener) = self.take(|c| !is_name_part(c) && !c.is_whitespace()) else {
            return Err(self.expected(Cause::InvalidTerm, "a quote after `@`"));
        };
        let mut pairs = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')].into_iter();
        let mirrored = |(a, b)| (opener == a).then_some(b).or((opener == b).then_some(a));
        let closer = pairs.find_map(mirrored).unwrap_or(opener);
        while let Some(code) = self.next_code() {
            if code == closer.into() && !self.skip(closer) {
                return Ok(());
            }
            push_code(units, code);
        }
        Err(self.error(start, Cause::UnexpectedEnd, "this string has no end"))
    }

    /// `$[F5,00]`: the bytes are hexadecimal, with or without `0x`.
    pub fn binary(&mut self, slot: Slot) -> Outcome {
        if !(self.skip('$') && self.skip_token('[')?) {
            return Err(self.expected(Cause::InvalidTerm, "a binary such as `$[0A,FF]`"));
        }
        let mut bytes = Vec::new();
        while !self.skip_token(']')? {
            if !bytes.is_empty() && !self.skip(',') {
                return Err(self.expected(Cause::ExpectedChar, "`,` or `]`"));
            }
            self.skip_blanks()?;
            let start = self.at;
            self.skip_pair('0', 'x');
            let Ok(byte) = u8::from_str_radix(&self.word(), 16) else {
                self.at = start;
                return Err(self.expected(Cause::InvalidTerm, "a byte from `00` to `FF`"));
            };
            bytes.push(byte);
        }
        slot.set_binary(&bytes);
        Ok(())
    }
}
