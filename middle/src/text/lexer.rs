//! Splits MIR text into tokens, and steps through them.

use super::ParseError;
use crate::source::{FileId, Span};

pub type Parsed<T> = Result<T, ParseError>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A keyword or a name.
    Word,
    /// A name in backquotes.
    Quoted,
    Variable,
    Number,
    String,
    Punctuation,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    start: usize,
}

pub struct Tokens<'a> {
    source: &'a str,
    tokens: Vec<Token<'a>>,
    pub position: usize,
}

/// The length of the name that starts the text. Names may hold `::`, `/` and `'`.
pub fn word_length(text: &str) -> usize {
    let is_letter = |c: char| c.is_alphanumeric() || "_'/".contains(c);
    let length = text.find(|c| !is_letter(c)).unwrap_or(text.len());
    match text[length..].strip_prefix("::") {
        Some(rest) => length + 2 + word_length(rest),
        None => length,
    }
}

fn next_token(text: &str, first: char) -> (Kind, usize) {
    let until = |end: Option<usize>| end.unwrap_or(text.len());
    let rest = &text[first.len_utf8()..];
    match first {
        '`' | '"' => {
            let kind = if first == '`' { Kind::Quoted } else { Kind::String };
            (kind, until(rest.find(first).map(|end| end + 2)))
        }
        _ if first.is_ascii_digit() || first == '-' && !rest.starts_with('>') => {
            (Kind::Number, until(text.find(|c: char| !c.is_ascii_digit() && !".e-".contains(c))))
        }
        _ if first.is_uppercase() || first == '_' => (Kind::Variable, word_length(text)),
        _ if first.is_alphabetic() => (Kind::Word, word_length(text)),
        _ if ["->", "==", "!=", "<=", ">="].iter().any(|pair| text.starts_with(pair)) => {
            (Kind::Punctuation, 2)
        }
        _ => (Kind::Punctuation, first.len_utf8()),
    }
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Tokens<'a> {
        let mut tokens = Vec::new();
        let mut rest = source.trim_start();
        while let Some(first) = rest.chars().next() {
            let mut length = 0;
            if first == '%' {
                length += rest.find('\n').unwrap_or(rest.len());
            } else {
                let kind;
                (kind, length) = next_token(rest, first);
                tokens.push(Token {
                    kind,
                    text: &rest[..length],
                    start: source.len() - rest.len(),
                });
            }
            rest = rest[length..].trim_start();
        }
        tokens.push(Token { kind: Kind::End, text: "", start: source.len() });
        Tokens { source, tokens, position: 0 }
    }

    pub fn peek(&self) -> Token<'a> {
        self.tokens[self.position]
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().text == text;
        self.position += usize::from(found);
        found
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// Takes the next token if `read` makes sense of it.
    pub fn take<T>(&mut self, what: &str, read: impl FnOnce(Token<'a>) -> Option<T>) -> Parsed<T> {
        let value = read(self.peek()).ok_or_else(|| self.expected(what))?;
        self.advance();
        Ok(value)
    }

    pub fn name(&mut self) -> Parsed<&'a str> {
        self.take("a name", Token::name)
    }

    pub fn number<T: std::str::FromStr>(&mut self) -> Parsed<T> {
        self.take("a number", |token| token.text.parse().ok())
    }

    pub fn string(&mut self) -> Parsed<Vec<u16>> {
        self.take("a string", |token| {
            let mut pieces = token.text.strip_prefix('"')?.strip_suffix('"')?.split('\\');
            let mut units: Vec<u16> = pieces.next()?.encode_utf16().collect();
            for piece in pieces {
                let (unit, rest) = match piece.strip_prefix('n') {
                    Some(rest) => (b'\n'.into(), rest),
                    None => (u16::from_str_radix(piece.get(..4)?, 16).ok()?, &piece[4..]),
                };
                units.push(unit);
                units.extend(rest.encode_utf16());
            }
            Some(units)
        })
    }

    /// Skips a group in brackets, if one opens here.
    pub fn skip_group(&mut self, open: &str, close: &str) -> Parsed<()> {
        let mut depth = usize::from(self.eat(open));
        while depth > 0 {
            match self.advance() {
                Token { kind: Kind::End, .. } => return self.expect(close),
                token => {
                    depth =
                        depth + usize::from(token.text == open) - usize::from(token.text == close)
                }
            }
        }
        Ok(())
    }

    /// From the token at `start` to the last one taken.
    pub fn span_from(&self, start: usize) -> Span {
        let last = self.tokens[self.position.saturating_sub(1).max(start)];
        let (start, end) = (self.tokens[start].start, last.start + last.text.len());
        Span { file: FileId::new(0), start: start as u32, end: end as u32 }
    }

    pub fn expected(&self, what: &str) -> ParseError {
        let token = self.peek();
        let line = self.source[..token.start].matches('\n').count() + 1;
        let found = if token.kind == Kind::End {
            "the end".to_owned()
        } else {
            format!("`{}`", token.text)
        };
        ParseError { line, message: format!("expected {what}, found {found}") }
    }
}

impl<'a> Token<'a> {
    pub fn name(self) -> Option<&'a str> {
        match self.kind {
            Kind::Word => Some(self.text),
            Kind::Quoted => Some(self.text.trim_matches('`')),
            _ => None,
        }
    }
}
