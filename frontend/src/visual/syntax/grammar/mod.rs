//! The chumsky grammar of phrases: one declaration, clause, heading or directive each.
//!
//! No rule reads a term and then falls back on another rule that reads it again, so parsing takes
//! linear time. Rules fail with an empty error, which chumsky handles fastest; what they expected
//! is kept in [`Progress`] for the furthest token alone.

mod declaration;
mod heading;
mod term;
mod types;

use chumsky::error::EmptyErr;
use chumsky::extra::{Full, SimpleState};
use chumsky::input::{InputRef, MapExtra};
use chumsky::prelude::{Boxed, IterParser, Parser, custom};
use hornc_middle::source::Span;

pub use self::declaration::{Declarations, Definition};
pub use self::heading::Headings;
use super::name::Name;
use super::term::Term;
use super::token::{Kind, Token};
use crate::diagnostics::Diagnostic;

type Tokens<'t> = &'t [Token<'t>];
type Extra<'t> = Full<EmptyErr, SimpleState<Progress<'t>>, ()>;
pub type Rule<'t, T> = Boxed<'t, 't, Tokens<'t>, T, Extra<'t>>;

/// What [`Mismatch::expected`] holds where the phrase could have ended.
pub const END: &str = "`.`";
pub const TERM: &str = "a goal or a value";
/// For what may follow but is not worth suggesting, such as an operator.
const UNSAID: &str = "";

pub struct Grammar<'t> {
    pub goal: Rule<'t, Term>,
    pub declarations: Declarations<'t>,
    pub headings: Headings<'t>,
}

impl Grammar<'_> {
    pub fn new() -> Self {
        let types = types::Types::new();
        let terms = term::Terms::new(&types);
        Grammar {
            declarations: Declarations::new(&types, &terms),
            headings: Headings::new(&types, &terms),
            goal: whole(terms.goal),
        }
    }
}

/// Why a phrase could not be parsed.
#[derive(Default)]
pub struct Mismatch {
    /// The index of the first token that no rule could take.
    pub at: usize,
    pub expected: Vec<&'static str>,
}

pub struct Progress<'t> {
    tokens: Tokens<'t>,
    furthest: Mismatch,
    /// Faults that do not stop the parse.
    complaints: Vec<Diagnostic>,
}

impl Progress<'_> {
    fn miss(&mut self, at: usize, expected: &'static str) -> EmptyErr {
        if at > self.furthest.at {
            self.furthest.at = at;
            self.furthest.expected.clear();
        }
        if at == self.furthest.at && !expected.is_empty() {
            self.furthest.expected.push(expected);
        }
        EmptyErr::default()
    }
}

/// Parses all of `tokens`.
pub fn run<'t, T>(
    rule: &Rule<'t, T>,
    tokens: Tokens<'t>,
) -> Result<(T, Vec<Diagnostic>), Mismatch> {
    let mut state =
        SimpleState(Progress { tokens, furthest: Mismatch::default(), complaints: Vec::new() });
    match rule.parse_with_state(tokens, &mut state).into_output() {
        Some(value) => Ok((value, state.0.complaints)),
        None => Err(state.0.furthest),
    }
}

/// A parser of tokens that can be used more than once.
trait Part<'t, T>: Parser<'t, Tokens<'t>, T, Extra<'t>> + Clone + 't {}
impl<'t, T, P: Parser<'t, Tokens<'t>, T, Extra<'t>> + Clone + 't> Part<'t, T> for P {}

type Input<'t, 'p> = InputRef<'t, 'p, Tokens<'t>, Extra<'t>>;

/// One token from which `pick` gets a value.
fn token<'t, T: 't>(
    expected: &'static str,
    pick: impl Fn(&'t Token<'t>) -> Option<T> + Clone + 't,
) -> impl Part<'t, T> {
    custom(move |input: &mut Input<'t, '_>| {
        let at = *input.cursor().inner();
        input.next_ref().and_then(&pick).ok_or_else(|| input.state().miss(at, expected))
    })
}

/// Takes nothing, and succeeds if `test` accepts the tokens before and after this point.
fn provided<'t>(
    expected: &'static str,
    test: fn(Tokens<'t>, Tokens<'t>) -> bool,
) -> impl Part<'t, ()> {
    custom(move |input: &mut Input<'t, '_>| {
        let at = *input.cursor().inner();
        let (before, after) = input.state().tokens.split_at(at);
        if test(before, after) { Ok(()) } else { Err(input.state().miss(at, expected)) }
    })
}

fn described<'t>(kind: Kind, expected: &'static str) -> impl Part<'t, ()> {
    token(expected, move |token| (token.kind == kind).then_some(()))
}

fn sign<'t>(kind: Kind) -> impl Part<'t, ()> {
    described(kind, kind.description())
}

/// A sign that messages do not suggest.
fn quiet<'t>(kind: Kind) -> impl Part<'t, ()> {
    described(kind, UNSAID)
}

/// A word that is special only here. `quoted` is the word between backquotes.
fn word<'t>(quoted: &'static str) -> impl Part<'t, ()> {
    let word = quoted.trim_matches('`');
    token(quoted, move |token| token.is_word(word).then_some(()))
}

fn quiet_word<'t>(word: &'static str) -> impl Part<'t, ()> {
    token(UNSAID, move |token| token.is_word(word).then_some(()))
}

fn identifier<'t>(kind: Kind, expected: &'static str) -> impl Part<'t, Name> {
    token(expected, move |token| (token.kind == kind).then(|| token.name()))
}

fn name<'t>() -> impl Part<'t, Name> {
    identifier(Kind::Name, Kind::Name.description())
}

fn at_end<'t>() -> impl Part<'t, ()> {
    provided(END, |_, after| after.is_empty())
}

fn whole<'t, T: 't>(part: impl Part<'t, T>) -> Rule<'t, T> {
    part.then_ignore(at_end()).boxed()
}

/// At least `least` parts with commas between them.
fn commas<'t, T: 't>(part: Rule<'t, T>, least: usize) -> Rule<'t, Vec<T>> {
    part.separated_by(sign(Kind::Comma)).at_least(least).collect().boxed()
}

/// The source of the tokens that a rule has taken; empty, before the next token, if it took none.
fn span_of<'t>(extra: &mut MapExtra<'t, '_, Tokens<'t>, Extra<'t>>) -> Span {
    let range = extra.span();
    let tokens = extra.state().tokens;
    let first = tokens[range.start.min(tokens.len() - 1)].span;
    match range.end > range.start {
        true => first.to(tokens[range.end - 1].span),
        false => Span { end: first.start, ..first },
    }
}
