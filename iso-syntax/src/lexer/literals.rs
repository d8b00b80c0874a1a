//! Numbers and quoted text.

use dashu_int::IBig;

use super::{Lexed, Lexer};
use crate::{DoubleQuotes, Node, SyntaxError};

impl Lexer<'_> {
    fn digit_at(&mut self, ahead: usize, radix: u32) -> bool {
        self.peek(ahead).is_some_and(|c| c.is_digit(radix))
    }

    fn digits(&mut self, radix: u32) -> Node {
        let digits = self.take_while(|c| c.is_digit(radix));
        Node::Integer(IBig::from_str_radix(&digits, radix).unwrap_or_default())
    }

    pub(super) fn number(&mut self) -> Lexed<Node> {
        let mut text = self.take_while(|c| c.is_ascii_digit());
        let radix = match (text.as_str(), self.peek(0)) {
            ("0", Some('\''))
                if self.source.peek(1) != Some('\\') || self.source.peek(2) != Some('\n') =>
            {
                return self.character_code();
            }
            ("0", Some('b')) => Some(2),
            ("0", Some('o')) => Some(8),
            ("0", Some('x')) => Some(16),
            (_, Some('\'')) if !self.syntax.strict => {
                text.parse().ok().filter(|radix| (2..=36).contains(radix))
            }
            _ => None,
        };
        if let Some(radix) = radix.filter(|&radix| self.digit_at(1, radix)) {
            self.skip(1);
            return Ok(self.digits(radix));
        }
        while !self.syntax.strict && self.peek(0) == Some('_') && self.digit_at(1, 10) {
            self.skip(1);
            text += &self.take_while(|c| c.is_ascii_digit());
        }
        let whole = text.len();
        if self.peek(0) == Some('.') && self.digit_at(1, 10) {
            self.skip(1);
            text = text + "." + &self.take_while(|c| c.is_ascii_digit());
        }
        if (text.len() > whole || !self.syntax.strict) && matches!(self.peek(0), Some('e' | 'E')) {
            let sign = self.peek(1).filter(|c| matches!(c, '+' | '-'));
            let before_digits = 1 + usize::from(sign.is_some());
            if self.digit_at(before_digits, 10) {
                self.skip(before_digits);
                text = format!(
                    "{text}e{}{}",
                    sign.unwrap_or('+'),
                    self.take_while(|c| c.is_ascii_digit())
                );
            }
        }
        if text.len() == whole {
            return Ok(Node::Integer(text.parse().unwrap_or_default()));
        }
        match text.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(Node::Float(value)),
            _ => self.error("this number is too large for a float"),
        }
    }

    /// After the `0` of `0'c`.
    fn character_code(&mut self) -> Lexed<Node> {
        let code = match self.source.peek(1) {
            Some('\'') if self.source.peek(2) == Some('\'') => {
                self.skip(3);
                '\''
            }
            Some('\'') if self.syntax.strict => return Ok(Node::Integer(IBig::ZERO)),
            Some('\\') => {
                self.skip(1);
                self.escape()?.unwrap_or('\n')
            }
            Some(c) if !c.is_control() => {
                self.skip(2);
                c
            }
            _ => {
                self.skip(1);
                return self.error("a character must follow `0'`");
            }
        };
        Ok(Node::Integer(u32::from(code).into()))
    }

    pub(super) fn quoted(&mut self, quote: char) -> Lexed<String> {
        self.skip(1);
        let (mut text, mut first_error) = (String::new(), None);
        let spans_lines = quote == '"' && self.syntax.double_quotes == DoubleQuotes::String;
        loop {
            match self.source.peek(0).filter(|&c| c != '\n' || spans_lines) {
                None => {
                    return self.error("this quoted text is not closed on its line");
                }
                Some(c) if c == quote => {
                    self.skip(1);
                    if self.source.peek(0) != Some(quote) {
                        return first_error.map_or(Ok(text), Err);
                    }
                    self.skip(1);
                    text.push(quote);
                }
                Some('\\') => match self.escape() {
                    Ok(escaped) => text.extend(escaped),
                    Err(error) => _ = first_error.get_or_insert(error),
                },
                Some(c) => {
                    self.skip(1);
                    if c.is_control() && self.syntax.strict {
                        first_error = first_error
                            .or(self.error::<()>("a control character must be escaped").err());
                    }
                    text.push(c);
                }
            }
        }
    }

    /// At a backslash. A continued line gives no character.
    fn escape(&mut self) -> Lexed<Option<char>> {
        let start = self.source.offset();
        self.skip(1);
        let letter = self.source.peek(0);
        self.skip(usize::from(letter.is_some_and(|c| !c.is_digit(8))));
        let is_lax = !self.syntax.strict;
        let escaped = match letter {
            Some('\n') => return Ok(None),
            Some('\r') if self.source.peek(0) == Some('\n') => {
                self.skip(1);
                return Ok(None);
            }
            Some('\\' | '\'' | '"' | '`') => letter,
            Some('a') => Some('\x07'),
            Some('b') => Some('\x08'),
            Some('f') => Some('\x0c'),
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('v') => Some('\x0b'),
            Some('e') if is_lax => Some('\x1b'),
            Some('s') if is_lax => Some(' '),
            Some('u') if is_lax => self.escaped_code(16, Some(4)),
            Some('U') if is_lax => self.escaped_code(16, Some(8)),
            Some('x') => self.escaped_code(16, None),
            Some('0'..='7') => self.escaped_code(8, None),
            _ => None,
        };
        let range = start..self.source.offset();
        escaped
            .map(Some)
            .ok_or_else(|| SyntaxError::new("this escape sequence stands for no character", range))
    }

    /// So many digits, or else digits and a backslash.
    fn escaped_code(&mut self, radix: u32, length: Option<usize>) -> Option<char> {
        let mut digits = String::new();
        while let Some(digit) =
            self.source.peek(0).filter(|c| c.is_digit(radix) && Some(digits.len()) != length)
        {
            digits.push(digit);
            self.skip(1);
        }
        match length {
            Some(length) if digits.len() == length => {}
            None if self.source.peek(0) == Some('\\') => self.skip(1),
            None if !self.syntax.strict => {}
            _ => return None,
        }
        char::from_u32(u32::from_str_radix(&digits, radix).ok()?)
    }
}
