//! Reads ISO Prolog terms, for the compiler and for running programs alike.
//!
//! Every program that reads terms carries this crate, so it is small and written by hand. Reading
//! does not recurse, however deep a term is.

pub mod characters;
mod grammar;
mod lexer;
mod operators;
mod parser;
mod source;
#[cfg(test)]
mod tests;
mod tree;

use std::collections::BTreeMap;
use std::ops::Range;

pub use grammar::{GrammarError, translate_body, translate_rule};
pub use operators::{Fixity, Operator, OperatorError, Operators, Specifier};
pub use source::{Source, Text};
pub use tree::{Node, NodeId, Tree, Variable};

/// Everything that changes how text is read. Each module has its own.
#[derive(Clone, Debug)]
pub struct Syntax {
    pub operators: Operators,
    pub double_quotes: DoubleQuotes,
    pub conversions: BTreeMap<char, char>,
    /// The flag `char_conversion`.
    pub converts: bool,
    /// Refuses what the standard does not allow.
    pub strict: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DoubleQuotes {
    Codes,
    Chars,
    Atom,
    String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub message: String,
    /// In the offsets of the [`Source`].
    pub range: Range<usize>,
    /// Where a bracket was opened that is still open here.
    pub opened: Option<Range<usize>>,
}

impl Syntax {
    pub fn new(strict: bool) -> Syntax {
        Syntax::with(Operators::new(strict), strict)
    }

    fn with(operators: Operators, strict: bool) -> Syntax {
        Syntax {
            operators,
            double_quotes: DoubleQuotes::Codes,
            conversions: BTreeMap::new(),
            converts: false,
            strict,
        }
    }

    /// The next term, or nothing at the end of the text. Also after an error, the source is left
    /// just behind the next full stop.
    pub fn read(&self, source: &mut dyn Source) -> Result<Option<Tree>, SyntaxError> {
        let tokens = lexer::Lexer::new(source, self).clause()?;
        tokens.map(|tokens| parser::parse(tokens, self)).transpose()
    }

    /// The [`Node::Integer`] or [`Node::Float`] that is all of a text, but for layout before it.
    pub fn read_number(text: &str) -> Option<Node> {
        let syntax = Syntax::with(Operators::default(), true);
        lexer::Lexer::new(&mut Text::new(text), &syntax).whole_number()
    }
}

impl DoubleQuotes {
    pub fn from_name(name: &str) -> Option<DoubleQuotes> {
        [DoubleQuotes::Codes, DoubleQuotes::Chars, DoubleQuotes::Atom, DoubleQuotes::String]
            .into_iter()
            .find(|it| it.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            DoubleQuotes::Codes => "codes",
            DoubleQuotes::Chars => "chars",
            DoubleQuotes::Atom => "atom",
            DoubleQuotes::String => "string",
        }
    }
}

impl SyntaxError {
    fn new(message: impl Into<String>, range: Range<usize>) -> SyntaxError {
        SyntaxError { message: message.into(), range, opened: None }
    }
}
