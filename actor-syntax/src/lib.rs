//! The tokens of Actor Prolog, for the compiler and for programs that read terms.

mod literals;
mod scanner;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use dashu_int::UBig;
pub use scanner::Scanner;

pub const KEYWORDS: &[&str] = &[
    "as",
    "class",
    "from",
    "import",
    "package",
    "project",
    "protecting",
    "specializing",
    "suspending",
];

/// The letters that stand for control characters after a backslash.
pub const ESCAPES: [(char, char); 6] =
    [('b', '\x08'), ('t', '\t'), ('n', '\n'), ('v', '\x0B'), ('f', '\x0C'), ('r', '\r')];

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    /// In bytes.
    pub range: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// In upper case.
    Variable(String),
    /// In lower case, and without its apostrophes.
    Symbol {
        name: String,
        is_quoted: bool,
    },
    Keyword(&'static str),
    Number {
        value: Number,
        has_base: bool,
    },
    /// One segment of a string.
    String(String),
    Binary(Vec<u8>),
    Delimiter(&'static str),
}

/// A literal has no sign.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Integer(UBig),
    Real(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub fault: Fault,
    pub message: String,
    pub range: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    StrayCharacter,
    Unterminated,
    BadName,
    BadNumber,
    BadEscape,
}

/// Whether a symbol can be written without apostrophes.
pub fn is_simple_symbol(name: &str) -> bool {
    let first = Scanner::new(name).next().and_then(Result::ok);
    first.is_some_and(|token| {
        token.range == (0..name.len())
            && matches!(token.kind, Kind::Symbol { is_quoted: false, .. })
    })
}
