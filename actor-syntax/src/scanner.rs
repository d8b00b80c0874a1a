//! Splits text into tokens. It goes on after an error.

use crate::{Error, Fault, KEYWORDS, Kind, Token};

/// The longer ones come first.
const DELIMITERS: &[&str] = &[
    ":-", "<<", "<-", "??", "==", ":=", "<>", "<=", ">=", "..", "!", "#", "(", ")", "*", "+", ",",
    "-", ".", "/", ":", ";", "<", "=", ">", "?", "[", "]", "{", "|", "}",
];

pub struct Scanner<'a> {
    pub(crate) text: &'a str,
    pub(crate) position: usize,
    open_braces: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Scanner<'a> {
        Scanner { text, position: 0, open_braces: 0 }
    }

    /// What has not been scanned yet.
    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(crate) fn advance(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.position += character.len_utf8())
    }

    pub(crate) fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|it| !belongs(it)).unwrap_or(rest.len())];
        self.position += taken.len();
        taken
    }

    pub(crate) fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.position += if is_there { prefix.len() } else { 0 };
        is_there
    }

    pub(crate) fn error(&self, fault: Fault, start: usize, message: impl Into<String>) -> Error {
        Error { fault, message: message.into(), range: start..self.position }
    }

    /// Skips spaces and comments.
    fn skip_layout(&mut self) -> Result<(), Error> {
        loop {
            // Old editors end a file with Ctrl-Z.
            self.take_while(|it| it.is_whitespace() || matches!(it, '\x08' | '\x1A'));
            let start = self.position;
            if self.eat("--") {
                self.take_while(|it| !matches!(it, '\x08' | '\n'..='\r'));
            } else if self.eat("/*") {
                let Some(length) = self.rest().find("*/") else {
                    let error =
                        self.error(Fault::Unterminated, start, "this comment is not closed");
                    self.position = self.text.len();
                    return Err(error);
                };
                let inner = self.rest()[..length].find("/*").map(|offset| self.position + offset);
                self.position += length + 2;
                if let Some(inner) = inner {
                    let message = "comments do not nest: one is still open here".into();
                    return Err(Error {
                        fault: Fault::Unterminated,
                        message,
                        range: inner..inner + 2,
                    });
                }
            } else {
                return Ok(());
            }
        }
    }

    fn kind(&mut self, first: char) -> Result<Kind, Error> {
        let start = self.position;
        match first {
            '0'..='9' | '`' => self.number(),
            '"' => self.string(),
            '~' => self.binary(),
            '\'' => {
                self.advance();
                let name = self.take_while(|it| it != '\'' && !it.is_control()).to_lowercase();
                if !self.eat("'") {
                    let message = "this symbol has no closing apostrophe on its line";
                    return Err(self.error(Fault::Unterminated, start, message));
                }
                Ok(Kind::Symbol { name, is_quoted: true })
            }
            _ if first.is_alphabetic() || first == '_' => self.name(first),
            _ => self.delimiter().map(Kind::Delimiter).ok_or_else(|| {
                self.advance();
                let shown = first.escape_debug();
                self.error(Fault::StrayCharacter, start, format!("`{shown}` cannot stand here"))
            }),
        }
    }

    fn name(&mut self, first: char) -> Result<Kind, Error> {
        let start = self.position;
        let name = self.take_while(|it| it.is_alphanumeric() || it == '_');
        if name.contains("__") || (name.len() > 1 && name.ends_with('_')) {
            let message = "an underscore in a name must be followed by a letter or a digit";
            return Err(self.error(Fault::BadName, start, message));
        }
        Ok(match KEYWORDS.iter().find(|&&keyword| keyword == name) {
            Some(keyword) => Kind::Keyword(keyword),
            None if first == '_' || first.is_uppercase() => Kind::Variable(name.to_uppercase()),
            None => Kind::Symbol { name: name.to_lowercase(), is_quoted: false },
        })
    }

    fn delimiter(&mut self) -> Option<&'static str> {
        let rest = self.rest();
        let is_token = |delimiter: &&str| match rest.strip_prefix(delimiter) {
            Some(_) if *delimiter == ":-" => self.open_braces == 0,
            // `X<-1` compares.
            Some(after) if *delimiter == "<-" => {
                !after.starts_with(|it: char| it.is_ascii_digit() || matches!(it, '(' | '`'))
            }
            after => after.is_some(),
        };
        let delimiter = DELIMITERS.iter().copied().find(is_token)?;
        self.position += delimiter.len();
        self.open_braces = match delimiter {
            "{" => self.open_braces + 1,
            "}" => self.open_braces.saturating_sub(1),
            // A brace that is never closed must not spoil the next clause.
            "." => 0,
            _ => self.open_braces,
        };
        Some(delimiter)
    }
}

impl Iterator for Scanner<'_> {
    type Item = Result<Token, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Err(error) = self.skip_layout() {
            return Some(Err(error));
        }
        let start = self.position;
        let kind = self.kind(self.peek()?);
        Some(kind.map(|kind| Token { kind, range: start..self.position }))
    }
}
