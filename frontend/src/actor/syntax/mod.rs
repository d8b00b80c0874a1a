//! Reads a package, in the syntax of the definition or in the later one.
//!
//! After an error the parser goes on at the next clause, attribute or class.

pub mod ast;
mod classes;
mod clauses;
mod declarations;
mod package;
mod terms;

use hornc_actor_syntax::{Fault, Kind, Scanner};
use hornc_middle::source::{FileId, Span};

use self::ast::{Name, Package};
use crate::diagnostics::{Code, Diagnostic};
use crate::source;

/// How deep terms may nest, which lets every later stage recurse over them.
const MAX_DEPTH: usize = 2000;

/// Past this many, a file is hardly Actor Prolog.
const MAX_ERRORS: usize = 50;

/// The error has been reported.
struct Stop;

type Parsed<T> = Result<T, Stop>;

struct Parser<'a> {
    text: &'a str,
    /// `None` is where the scanner found an error.
    tokens: Vec<(Option<Kind>, Span)>,
    end: Span,
    position: usize,
    depth: usize,
    has_later_syntax: bool,
    diagnostics: Vec<Diagnostic>,
}

pub fn parse(file: FileId, text: &str) -> (Package, Vec<Diagnostic>) {
    let span = |range| source::span(file, range);
    let (mut tokens, mut diagnostics) = (Vec::new(), Vec::new());
    for token in Scanner::new(text) {
        match token {
            Ok(token) => tokens.push((Some(token.kind), span(token.range))),
            Err(_) if diagnostics.len() == MAX_ERRORS => return (Package::default(), diagnostics),
            Err(error) => {
                let code = match error.fault {
                    Fault::StrayCharacter => Code::StrayCharacter,
                    Fault::Unterminated => Code::Unterminated,
                    Fault::BadName => Code::Syntax,
                    Fault::BadNumber => Code::BadNumber,
                    Fault::BadEscape => Code::BadEscape,
                };
                tokens.push((None, span(error.range.clone())));
                diagnostics.push(Diagnostic::new(code, span(error.range), error.message));
            }
        }
    }
    let end = tokens.last().map_or(span(0..0), |last| last.1);
    let mut parser =
        Parser { text, tokens, end, position: 0, depth: 0, has_later_syntax: false, diagnostics };
    let package = parser.package();
    (package, parser.diagnostics)
}

impl Parser<'_> {
    fn ahead(&self, distance: usize) -> Option<&Kind> {
        self.tokens.get(self.position + distance)?.0.as_ref()
    }

    fn is_at_end(&self) -> bool {
        self.position >= self.tokens.len() || self.diagnostics.len() >= MAX_ERRORS
    }

    /// Whether the token that far ahead is this delimiter or keyword.
    fn is_ahead(&self, distance: usize, text: &str) -> bool {
        matches!(self.ahead(distance), Some(Kind::Delimiter(it) | Kind::Keyword(it)) if *it == text)
    }

    fn is_at(&self, text: &str) -> bool {
        self.is_ahead(0, text)
    }

    /// The symbol without apostrophes that far ahead.
    fn word(&self, distance: usize) -> Option<&str> {
        match self.ahead(distance)? {
            Kind::Symbol { name, is_quoted: false } => Some(name),
            _ => None,
        }
    }

    fn is_quoted(&self, distance: usize) -> bool {
        matches!(self.ahead(distance), Some(Kind::Symbol { is_quoted: true, .. }))
    }

    fn span(&self) -> Span {
        self.tokens.get(self.position).map_or(self.end, |token| token.1)
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.position.saturating_sub(1)].1)
    }

    fn source(&self, span: Span) -> &str {
        &self.text[span.start as usize..span.end as usize]
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        self.position += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    /// Expects the bracket that closes one, where a comma could stand too.
    fn close(&mut self, bracket: &str, opening: Span) -> Parsed<()> {
        if self.eat(bracket) {
            return Ok(());
        }
        let error = self.unexpected(&format!("`,` or `{bracket}`"));
        self.diagnostics.extend(error.map(|it| it.label(opening, "the bracket opens here")));
        Err(Stop)
    }

    /// Nothing, where the scanner has complained already.
    fn unexpected(&self, wanted: &str) -> Option<Diagnostic> {
        const LONGEST_SHOWN: usize = 40;
        let found = match self.tokens.get(self.position) {
            Some((None, _)) => return None,
            Some(&(_, span)) => {
                format!("`{}`", self.source(span).chars().take(LONGEST_SHOWN).collect::<String>())
            }
            None => "the end of the file".into(),
        };
        let error =
            Diagnostic::new(Code::Syntax, self.span(), format!("expected {wanted}, found {found}"));
        Some(match self.ahead(0) {
            Some(Kind::Keyword(word)) if wanted.starts_with("a ") => {
                error.help(format!("`{word}` is a keyword; as a symbol it is written `'{word}'`"))
            }
            _ => error,
        })
    }

    fn expected<T>(&mut self, wanted: &str) -> Parsed<T> {
        self.diagnostics.extend(self.unexpected(wanted));
        Err(Stop)
    }

    fn refuse<T>(&mut self, error: Diagnostic) -> Parsed<T> {
        self.diagnostics.push(error);
        Err(Stop)
    }

    /// Takes a symbol or a variable.
    fn name(&mut self) -> Option<Name> {
        let (text, is_quoted) = match self.ahead(0)? {
            Kind::Symbol { name, is_quoted } => (name.into(), *is_quoted),
            Kind::Variable(name) => (name.into(), false),
            _ => return None,
        };
        let span = self.span();
        self.position += 1;
        Some(Name { text, written: self.source(span).trim_matches('\'').into(), is_quoted, span })
    }

    fn class_name(&mut self) -> Parsed<Name> {
        let name = self.is_quoted(0).then(|| self.name()).flatten();
        name.map_or_else(|| self.expected("the name of a class in apostrophes"), Ok)
    }

    /// Counts one more level of nesting, until the enclosing [`Self::nested`] ends.
    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= MAX_DEPTH {
            return Ok(());
        }
        let message = format!("this is nested more than {MAX_DEPTH} deep");
        self.refuse(Diagnostic::new(Code::TooDeep, self.span(), message))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let result = self.descend().and_then(|()| parse(self));
        self.depth = depth;
        result
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Parses something that ends with `terminator`, and skips to there if it is wrong.
    fn recovering<T>(
        &mut self,
        terminator: &str,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Option<T> {
        let start = self.position;
        let result = parse(self).ok();
        if result.is_none() {
            self.position = self.position.max(start + 1);
            while !self.is_at_end() && !self.is_at_definition() && !self.eat(terminator) {
                // A bracket at the start of a line is taken to belong to the class.
                let starts_line = self.text[..self.span().start as usize].ends_with('\n');
                if starts_line && self.is_at(if terminator == "." { "]" } else { "[" }) {
                    break;
                }
                self.position += 1;
            }
        }
        result
    }
}
