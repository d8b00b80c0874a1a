//! Numbers, characters and strings.

use super::{Lexer, continues_word};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::MAX_ERRORS;
use crate::visual::syntax::term::Literal;
use crate::visual::syntax::token::{Kind, Token};

impl Lexer<'_> {
    pub(super) fn number(&mut self) {
        let start = self.at;
        let value = if self.eat("0x") || self.eat("0X") {
            integer(self.take_while(continues_word), 16)
        } else if self.eat("0o") || self.eat("0O") {
            integer(self.take_while(continues_word), 8)
        } else {
            self.decimal()
        };
        match value {
            Ok(literal) => self.push(Kind::Literal, start, Some(literal)),
            Err(problem) => {
                let error = Diagnostic::new(Code::BadNumber, self.span_from(start), problem);
                self.reject(start, error);
            }
        }
    }

    fn decimal(&mut self) -> Result<Literal, &'static str> {
        let start = self.at;
        let whole = self.take_while(|next| next.is_ascii_digit());
        self.digits_after(&["."]);
        self.digits_after(&["e", "E", "e-", "E-", "e+", "E+"]);
        let text = &self.text[start..self.at];
        if !self.take_while(continues_word).is_empty() {
            return Err("this is neither a number nor a name, which cannot start with a digit");
        }
        if text == whole {
            return integer(whole, 10);
        }
        let value = text.parse().ok().filter(|value: &f64| value.is_finite());
        value.map(Literal::Real).ok_or("this number is too large: reals end near 1.8e308")
    }

    /// Skips one of the prefixes, if digits follow it, and those digits.
    fn digits_after(&mut self, prefixes: &[&str]) {
        let mut tails = prefixes.iter().filter_map(|prefix| self.rest().strip_prefix(prefix));
        if let Some(tail) = tails.find(|tail| tail.starts_with(|next: char| next.is_ascii_digit()))
        {
            self.at = self.text.len() - tail.len();
            self.take_while(|next| next.is_ascii_digit());
        }
    }

    pub(super) fn quoted(&mut self, quote: char) {
        let start = self.at;
        self.bump();
        let mut units = Vec::new();
        let mut spans_lines = false;
        loop {
            match self.peek() {
                Some('\n' | '\r') if spans_lines || closes_on_later_line(self.rest(), quote) => {
                    spans_lines = true;
                    if !self.eat("\r\n") {
                        self.bump();
                    }
                    units.push(u16::from(b'\n'));
                }
                None | Some('\n' | '\r') => return self.unclosed_on_its_line(start, quote),
                Some('\\') => units.push(self.escape()),
                Some(next) => {
                    self.bump();
                    if next == quote {
                        break;
                    }
                    units.extend_from_slice(next.encode_utf16(&mut [0; 2]));
                }
            }
        }
        self.string_part(start, units, quote == '\'');
    }

    fn unclosed_on_its_line(&mut self, start: usize, quote: char) {
        // The missing quote may be any on the line, so no other fault there can be trusted.
        let line = self.text[..start].rfind(['\n', '\r']).unwrap_or(0) as u32;
        let is_on_line = |token: &mut Token<'_>| token.indent.is_none() && token.span.start > line;
        while self.tokens.pop_if(is_on_line).is_some() {}
        self.errors.retain(|error| error.span.start < line);
        let span = self.span_from(start);
        let error = Diagnostic::new(Code::Unterminated, span, "this string is not closed")
            .here(format!("no closing {quote} on this line"));
        let error = match self.text[start..self.at].contains(&format!("\\{quote}")) {
            true => {
                error.help("a backslash before a quote escapes it; write `\\\\` for a backslash")
            }
            false => error,
        };
        self.reject(start, error);
    }

    fn escape(&mut self) -> u16 {
        let start = self.at;
        self.bump();
        let letter = self.peek().filter(|next| !matches!(next, '\n' | '\r'));
        self.at += letter.map_or(0, char::len_utf8);
        let digits = self.rest().get(..4).filter(|hex| hex.bytes().all(|b| b.is_ascii_hexdigit()));
        match (letter, digits.and_then(|hex| u16::from_str_radix(hex, 16).ok())) {
            (Some('n'), _) => u16::from(b'\n'),
            (Some('r'), _) => u16::from(b'\r'),
            (Some('t'), _) => u16::from(b'\t'),
            (Some(same @ ('\\' | '\'' | '"')), _) => same as u16,
            (Some('u'), Some(unit)) => {
                self.at += 4;
                unit
            }
            _ => {
                self.bad_escape(start);
                u16::from(b'?')
            }
        }
    }

    /// Reports only the first of a line: a Windows path would otherwise give one for each folder.
    fn bad_escape(&mut self, start: usize) {
        let repeats = self.errors.last().is_some_and(|last| {
            let since = last.span.start as usize;
            last.code == Code::BadEscape
                && self.tokens.last().is_none_or(|token| token.span.end as usize <= since)
        });
        if repeats || self.errors.len() >= MAX_ERRORS {
            return;
        }
        let message = match &self.text[start..self.at] {
            "\\u" => "`\\u` needs four hexadecimal digits".to_owned(),
            escape => format!("`{escape}` is not an escape sequence"),
        };
        let error = Diagnostic::new(Code::BadEscape, self.span_from(start), message)
            .note(r#"the escapes are \n, \r, \t, \\, \', \" and \uXXXX"#)
            .help(r#"for a backslash write `\\`, or use a verbatim string: @"a\b""#);
        self.errors.push(error);
    }

    /// `@"..."` or `@[...]`, where doubling the closing character gives that character. Line ends
    /// read as `\n`, so that a program does not depend on how its file was saved.
    pub(super) fn verbatim(&mut self) {
        let start = self.at;
        self.bump();
        let close = self.bump().map_or('"', closing);
        let opening = self.span_from(start);
        let mut units = Vec::new();
        while let Some(next) = self.bump() {
            if next == close {
                if self.peek() != Some(close) {
                    return self.string_part(start, units, false);
                }
                self.bump();
            }
            if next != '\r' || self.peek() != Some('\n') {
                units.extend_from_slice(next.encode_utf16(&mut [0; 2]));
            }
        }
        let error = Diagnostic::new(Code::Unterminated, opening, "this string is not closed")
            .here(format!("it needs a closing {close}"));
        self.reject(start, error);
    }

    /// Adjacent parts make one string.
    fn string_part(&mut self, start: usize, units: Vec<u16>, single_quoted: bool) {
        if let Some(last) = self.tokens.last_mut()
            && let Some(literal) = last.literal.as_deref_mut()
        {
            if let Literal::Char(unit) = *literal {
                *literal = Literal::String(vec![unit]);
            }
            if let Literal::String(earlier) = literal {
                earlier.extend(units);
                last.span.end = self.at as u32;
                last.text = &self.text[last.span.start as usize..self.at];
                self.indent = None;
                return;
            }
        }
        let literal = match units[..] {
            [unit] if single_quoted => Literal::Char(unit),
            _ => Literal::String(units),
        };
        self.push(Kind::Literal, start, Some(literal));
    }
}

/// A string may span lines, but more often its closing quote has been forgotten. The next quote
/// closes it if what follows that quote on its line can follow a string.
fn closes_on_later_line(rest: &str, quote: char) -> bool {
    let Some(closing) = unescaped(rest, quote).next() else { return false };
    let after = rest[closing + 1..].lines().next().unwrap_or_default().trim_start();
    let goes_on =
        after.is_empty() || after.starts_with(['.', ',', ';', ')', ']', '}', '|', '[', '%']);
    goes_on && unescaped(after, quote).count().is_multiple_of(2)
}

/// The offsets of the quotes in `text` that no backslash escapes.
fn unescaped(text: &str, quote: char) -> impl Iterator<Item = usize> {
    let mut is_escaped = false;
    text.char_indices().filter_map(move |(offset, next)| {
        let is_quote = next == quote && !is_escaped;
        is_escaped = next == '\\' && !is_escaped;
        is_quote.then_some(offset)
    })
}

fn integer(digits: &str, radix: u32) -> Result<Literal, &'static str> {
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err(match radix {
            8 => "an octal number needs digits from 0 to 7",
            _ => "a hexadecimal number needs digits from 0 to 9 and from A to F",
        });
    }
    i128::from_str_radix(digits, radix).map(Literal::Int).or(Err("this integer is too large"))
}

fn closing(opening: char) -> char {
    match opening {
        '(' => ')',
        ')' => '(',
        '[' => ']',
        ']' => '[',
        '{' => '}',
        '}' => '{',
        '<' => '>',
        '>' => '<',
        same => same,
    }
}
