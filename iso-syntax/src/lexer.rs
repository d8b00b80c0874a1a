//! Splits text into tokens, one clause at a time.

use std::ops::Range;

use dashu_int::IBig;
use smol_str::SmolStr;

use crate::characters::{is_alphanumeric, is_symbol, starts_name, starts_variable};
use crate::{DoubleQuotes, Node, Syntax, SyntaxError};

/// Where characters come from.
pub trait Source {
    /// The next character but `ahead`, which is at most 2. The reader looks at no more than one
    /// character after a full stop.
    fn peek(&mut self, ahead: usize) -> Option<char>;

    /// Drops the next character, which has been seen.
    fn advance(&mut self);

    /// How far the next character is from the start.
    fn offset(&self) -> usize;
}

/// A source in memory, whose offsets count bytes.
#[derive(Clone)]
pub struct Text<'t> {
    text: &'t str,
    offset: usize,
}

impl<'t> Text<'t> {
    pub fn new(text: &'t str) -> Text<'t> {
        Text { text, offset: 0 }
    }

    /// The text of a file, which may start with a byte-order mark or a `#!` line.
    pub fn of_file(text: &'t str) -> Text<'t> {
        let rest = text.trim_start_matches('\u{feff}');
        let skipped =
            if rest.starts_with("#!") { rest.find('\n').unwrap_or(rest.len()) } else { 0 };
        Text { text, offset: text.len() - rest.len() + skipped }
    }
}

impl Source for Text<'_> {
    fn peek(&mut self, ahead: usize) -> Option<char> {
        self.text[self.offset..].chars().nth(ahead)
    }

    fn advance(&mut self) {
        self.offset += self.peek(0).map_or(0, char::len_utf8);
    }

    fn offset(&self) -> usize {
        self.offset
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name(SmolStr),
    Variable(SmolStr),
    Number(Node),
    DoubleQuoted(String),
    BackQuoted(String),
    Punctuation(char),
    End,
}

#[derive(Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
    pub follows_layout: bool,
}

pub struct Lexer<'l> {
    source: &'l mut dyn Source,
    syntax: &'l Syntax,
    /// Where the present token starts.
    start: usize,
}

type Lexed<T> = Result<T, SyntaxError>;

impl<'l> Lexer<'l> {
    pub fn new(source: &'l mut dyn Source, syntax: &'l Syntax) -> Lexer<'l> {
        Lexer { source, syntax, start: 0 }
    }

    /// The tokens up to and including the next full stop.
    pub fn clause(&mut self) -> Lexed<Option<Vec<Token>>> {
        let mut tokens: Vec<Token> = Vec::new();
        let mut first_error = None;
        while tokens.last().is_none_or(|token| token.kind != Kind::End) {
            match (self.token(), tokens.last()) {
                (Ok(Some(token)), _) => tokens.push(token),
                (Ok(None), None) => return first_error.map_or(Ok(None), Err),
                (Ok(None), Some(last)) => {
                    let unfinished = || {
                        SyntaxError::new(
                            "the text ends where a full stop is expected",
                            last.range.clone(),
                        )
                    };
                    return Err(first_error.unwrap_or_else(unfinished));
                }
                (Err(error), _) => _ = first_error.get_or_insert(error),
            }
        }
        first_error.map_or(Ok(Some(tokens)), Err)
    }

    pub fn whole_number(&mut self) -> Option<Node> {
        let number = match self.token().ok()??.kind {
            Kind::Number(number) => number,
            Kind::Name(sign) if sign == "-" || sign == "+" => {
                let Kind::Number(number) = self.token().ok()??.kind else { return None };
                if sign == "-" { negated(number) } else { number }
            }
            _ => return None,
        };
        self.peek(0).is_none().then_some(number)
    }

    fn peek(&mut self, ahead: usize) -> Option<char> {
        let c = self.source.peek(ahead)?;
        Some(if self.syntax.converts { *self.syntax.conversions.get(&c).unwrap_or(&c) } else { c })
    }

    fn skip(&mut self, count: usize) {
        (0..count).for_each(|_| self.source.advance());
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let mut text = String::new();
        while let Some(c) = self.peek(0).filter(|&c| wanted(c)) {
            text.push(c);
            self.skip(1);
        }
        text
    }

    fn error<T>(&self, message: impl Into<String>) -> Lexed<T> {
        Err(SyntaxError::new(message, self.start..self.source.offset()))
    }

    /// Returns whether there was any.
    fn layout(&mut self) -> Lexed<bool> {
        let mut found = false;
        loop {
            self.start = self.source.offset();
            match self.peek(0) {
                Some(c) if c.is_whitespace() => self.skip(1),
                Some('%') => _ = self.take_while(|c| c != '\n'),
                Some('/') if self.peek(1) == Some('*') => {
                    self.skip(2);
                    while self.peek(0) != Some('*') || self.peek(1) != Some('/') {
                        if self.peek(0).is_none() {
                            return Err(SyntaxError::new(
                                "this comment is never closed",
                                self.start..self.start + 2,
                            ));
                        }
                        self.skip(1);
                    }
                    self.skip(2);
                }
                _ => return Ok(found),
            }
            found = true;
        }
    }

    fn token(&mut self) -> Lexed<Option<Token>> {
        let follows_layout = self.layout()?;
        let Some(first) = self.peek(0) else { return Ok(None) };
        let kind = match first {
            '0'..='9' => Kind::Number(self.number()?),
            '\'' => Kind::Name(self.quoted(first)?.into()),
            '"' => Kind::DoubleQuoted(self.quoted(first)?),
            '`' => Kind::BackQuoted(self.quoted(first)?),
            '.' if self.peek(1).is_none_or(|c| c.is_whitespace() || c == '%') => {
                self.skip(1);
                Kind::End
            }
            _ if starts_variable(first) => Kind::Variable(self.take_while(is_alphanumeric).into()),
            _ if starts_name(first) => Kind::Name(self.take_while(is_alphanumeric).into()),
            _ if is_symbol(first) => Kind::Name(self.take_while(is_symbol).into()),
            _ => {
                self.skip(1);
                match first {
                    '!' | ';' => Kind::Name(first.to_string().into()),
                    '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|' => Kind::Punctuation(first),
                    _ => {
                        return self
                            .error(format!("the character {first:?} may only stand in quotes"));
                    }
                }
            }
        };
        Ok(Some(Token { kind, range: self.start..self.source.offset(), follows_layout }))
    }

    fn digit_at(&mut self, ahead: usize, radix: u32) -> bool {
        self.peek(ahead).is_some_and(|c| c.is_digit(radix))
    }

    fn digits(&mut self, radix: u32) -> Node {
        let digits = self.take_while(|c| c.is_digit(radix));
        Node::Integer(IBig::from_str_radix(&digits, radix).unwrap_or_default())
    }

    fn number(&mut self) -> Lexed<Node> {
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

    fn quoted(&mut self, quote: char) -> Lexed<String> {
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

pub fn negated(number: Node) -> Node {
    match number {
        Node::Integer(value) => Node::Integer(-value),
        Node::Float(value) => Node::Float(-value),
        Node::Variable(_) | Node::Atom(_) | Node::String(_) | Node::Compound(..) => number,
    }
}
