//! Numbers, strings and binaries.

use dashu_int::UBig;

use crate::{ESCAPES, Error, Fault, Kind, Number, Scanner};

/// Keeps a short literal from standing for a huge number.
const MAX_EXPONENT: i64 = 10_000;

impl Scanner<'_> {
    /// Digits below a base, with single underscores between them, which are left out.
    fn digits(&mut self, base: u32) -> String {
        let mut digits = String::new();
        loop {
            digits += self.take_while(|it| it.is_digit(base));
            let after = self.rest().strip_prefix('_').filter(|_| !digits.is_empty());
            if !after.is_some_and(|after| after.starts_with(|it: char| it.is_digit(base))) {
                return digits;
            }
            self.advance();
        }
    }

    /// The digits after a point, if there is one.
    fn fraction(&mut self, base: u32) -> Option<String> {
        let after = self.rest().strip_prefix('.')?;
        after.starts_with(|it: char| it.is_digit(base)).then(|| {
            self.advance();
            self.digits(base)
        })
    }

    fn exponent(&mut self) -> Option<(bool, String)> {
        let after = self.rest().strip_prefix(['e', 'E'])?;
        let unsigned = after.strip_prefix(['+', '-']).unwrap_or(after);
        unsigned.starts_with(|it: char| it.is_ascii_digit()).then(|| {
            self.position = self.text.len() - unsigned.len();
            (after.starts_with('-'), self.digits(10))
        })
    }

    pub(crate) fn number(&mut self) -> Result<Kind, Error> {
        let start = self.position;
        let number = self.literal();
        let extra = self.take_while(|it| it.is_alphanumeric() || it == '_');
        let number = number.and_then(|number| match extra.chars().next() {
            Some(extra) => Err(format!("`{extra}` is not a digit of this number")),
            None => Ok(number),
        });
        let kind = number.map(|(value, has_base)| Kind::Number { value, has_base });
        kind.map_err(|message| self.error(Fault::BadNumber, start, message))
    }

    /// Also tells whether it has a base.
    fn literal(&mut self) -> Result<(Number, bool), String> {
        if self.eat("`") {
            let character = self.peek().filter(|it| !it.is_whitespace() && !it.is_control());
            let character = character.ok_or("a visible character must follow the back-quote")?;
            self.advance();
            return Ok((Number::Integer(u32::from(character).into()), false));
        }
        let mut whole = self.digits(10);
        let starts_digits = |after: &str| after.starts_with(|it: char| it.is_ascii_alphanumeric());
        let has_base = self.rest().strip_prefix('#').is_some_and(starts_digits) && self.eat("#");
        let written_base = has_base.then(|| std::mem::replace(&mut whole, self.digits(36)));
        let fraction = self.fraction(if has_base { 36 } else { 10 });
        if has_base && !self.eat("#") {
            return Err("the digits of a number with a base must end with `#`".into());
        }
        let exponent = self.exponent();

        let base = written_base.map_or(Some(10), |base| base.parse().ok());
        let base = base.filter(|it| (2..=36).contains(it)).ok_or("a base is from 2 to 36")?;
        let digits = whole + fraction.as_deref().unwrap_or_default();
        if let Some(digit) = digits.chars().find(|digit| !digit.is_digit(base)) {
            return Err(format!("`{digit}` is not a digit in base {base}"));
        }
        let (is_negative, size) = exponent.unwrap_or((false, "0".into()));
        let size = size.parse::<i64>().ok().filter(|&size| size <= MAX_EXPONENT);
        let size = size.ok_or(format!("an exponent is at most {MAX_EXPONENT}"))?;
        let mantissa = || UBig::from_str_radix(&digits, base).map_err(|error| error.to_string());
        let value = match fraction {
            None if is_negative => return Err("an integer cannot have a negative exponent".into()),
            None => Number::Integer(mantissa()? * UBig::from(base).pow(size as usize)),
            Some(fraction) => {
                let power = if is_negative { -size } else { size } - fraction.len() as i64;
                let value = real(mantissa()?, base, power);
                Number::Real(value.ok_or("this number is too large for a real")?)
            }
        };
        Ok((value, has_base))
    }

    pub(crate) fn string(&mut self) -> Result<Kind, Error> {
        let start = self.position;
        let (mut content, mut first_error) = (String::new(), None);
        self.advance();
        loop {
            content += self.take_while(|it| !matches!(it, '"' | '\\' | '\n' | '\r'));
            if self.eat("\"") {
                return first_error.map_or(Ok(Kind::String(content)), Err);
            }
            let escape = self.position;
            if !self.eat("\\") || matches!(self.peek(), None | Some('\n' | '\r')) {
                let message = "this string has no closing quote on its line";
                return Err(self.error(Fault::Unterminated, start, message));
            }
            match self.escaped() {
                Ok(character) => content.push(character),
                Err(message) => {
                    _ = first_error.get_or_insert(self.error(Fault::BadEscape, escape, message))
                }
            }
        }
    }

    fn escaped(&mut self) -> Result<char, String> {
        if !matches!(self.peek(), Some('0'..='9' | '`')) {
            let written = self.advance().unwrap_or_default();
            return Ok(ESCAPES.iter().find(|it| it.0 == written).map_or(written, |it| it.1));
        }
        let Number::Integer(code) = self.literal()?.0 else {
            return Err("the code of a character cannot be a real".into());
        };
        let character = u32::try_from(code).ok().and_then(char::from_u32);
        character.ok_or("no character of Unicode has this code".into())
    }

    pub(crate) fn binary(&mut self) -> Result<Kind, Error> {
        let start = self.position;
        self.advance();
        let digits = self.digits(16);
        if !self.take_while(char::is_alphanumeric).is_empty() || digits.len() % 2 == 1 {
            let message = "a binary has two hexadecimal digits for each byte";
            return Err(self.error(Fault::BadNumber, start, message));
        }
        let byte = |at: usize| u8::from_str_radix(&digits[at..at + 2], 16).unwrap_or_default();
        Ok(Kind::Binary((0..digits.len()).step_by(2).map(byte).collect()))
    }
}

/// The real nearest to `mantissa * base^power`, if it is finite.
fn real(mantissa: UBig, base: u32, power: i64) -> Option<f64> {
    /// More decimal places than can matter to the least real.
    const PLACES: usize = 1100;
    let scale = UBig::from(base).pow(power.unsigned_abs() as usize);
    let decimal = match (base, power) {
        (10, _) => format!("{mantissa}e{power}"),
        (_, 0..) => (mantissa * scale).to_string(),
        _ => format!("{}e-{PLACES}", mantissa * UBig::from(10_u8).pow(PLACES) / scale),
    };
    decimal.parse().ok().filter(|value: &f64| value.is_finite())
}
