//! Splits text into tokens, one clause at a time.

mod literals;

use std::ops::Range;

use smol_str::SmolStr;

use crate::characters::{is_alphanumeric, is_symbol, starts_name, starts_variable};
use crate::{Node, Source, Syntax, SyntaxError};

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
}

pub fn negated(number: Node) -> Node {
    match number {
        Node::Integer(value) => Node::Integer(-value),
        Node::Float(value) => Node::Float(-value),
        Node::Variable(_) | Node::Atom(_) | Node::String(_) | Node::Compound(..) => number,
    }
}
