//! The outline of a file: its scopes, sections and conditionals.
//!
//! Major keywords, directives and full stops cut the tokens into phrases, and the grammar parses
//! each phrase alone. A fault therefore spoils one phrase and never the next.

mod conditional;
mod scope;
mod section;

use std::ops::Range;

use super::ast::{Directive, Item};
use super::explain::{self, Phrase};
use super::grammar::{self, Grammar, Mismatch, Rule};
use super::term::{Term, TermKind};
use super::token::{Kind, Token};
use super::{MAX_ERRORS, depth, too_many_errors};
use crate::diagnostics::{Code, Diagnostic};

pub fn items<'t>(tokens: &'t [Token<'t>], errors: &mut Vec<Diagnostic>) -> Vec<Item> {
    let grammar = &Grammar::new();
    Outline { tokens, at: 0, grammar, errors, open_conditionals: 0, gave_up: false }.items()
}

struct Outline<'t, 'a> {
    tokens: &'t [Token<'t>],
    at: usize,
    grammar: &'a Grammar<'t>,
    errors: &'a mut Vec<Diagnostic>,
    open_conditionals: usize,
    /// Set past a limit, or at a scope inside a clause. The rest of the file is then skipped.
    gave_up: bool,
}

impl<'t> Outline<'t, '_> {
    fn peek(&self, ahead: usize) -> &'t Token<'t> {
        let last = self.tokens.len() - 1;
        &self.tokens[if self.gave_up { last } else { last.min(self.at + ahead) }]
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek(0).kind == kind;
        self.at += usize::from(found);
        found
    }

    fn report(&mut self, error: Diagnostic) {
        if self.gave_up {
            return;
        }
        self.gave_up = self.errors.len() >= MAX_ERRORS;
        self.errors.push(if self.gave_up { too_many_errors(error.span) } else { error });
    }

    /// Whether the token at `index` belongs to the outline, and so ends any phrase before it.
    fn is_landmark(&self, index: usize) -> bool {
        match self.tokens[index].kind {
            Kind::EndOfFile => true,
            Kind::End => self.tokens[index + 1].kind.starts_scope() || self.is_bare_end(index),
            kind => kind.is_major_keyword() || kind.is_directive(),
        }
    }

    /// An `end` between members that lacks its keyword, as in `end main`.
    fn is_bare_end(&self, index: usize) -> bool {
        let next = &self.tokens[index + 1];
        self.tokens[..index].last().is_some_and(|previous| previous.kind == Kind::FullStop)
            && !matches!(next.kind, Kind::If | Kind::Foreach | Kind::Try)
            && !matches!(next.kind, Kind::LeftParen | Kind::Colon | Kind::Equal | Kind::Neck)
    }

    fn skip_line(&mut self) {
        while self.peek(0).indent.is_none() && !self.gave_up && !self.is_landmark(self.at) {
            self.at += 1;
        }
    }

    fn next_landmark(&self, from: usize) -> usize {
        let last = self.tokens.len() - 1;
        (from..last).find(|&index| self.is_landmark(index)).unwrap_or(last)
    }

    /// The tokens from here to the next full stop or landmark.
    fn sentence(&self) -> Range<usize> {
        let ends =
            |&index: &usize| self.tokens[index].kind == Kind::FullStop || self.is_landmark(index);
        self.at..(self.at..self.tokens.len()).find(ends).unwrap_or(self.at)
    }

    fn phrase(&self, range: Range<usize>) -> Phrase<'t> {
        Phrase { tokens: &self.tokens[range.clone()], next: &self.tokens[range.end] }
    }

    /// Parses a phrase. The error is `None` if the fault has been reported.
    fn parse<T>(&mut self, rule: &Rule<'t, T>, range: Range<usize>) -> Result<T, Option<Mismatch>> {
        let tokens = &self.tokens[range];
        if tokens.iter().any(|token| token.kind == Kind::Invalid) {
            return Err(None);
        }
        if let Err(error) = depth::check(tokens) {
            self.report(error);
            return Err(None);
        }
        let (value, complaints) = grammar::run(rule, tokens)?;
        complaints.into_iter().for_each(|complaint| self.report(complaint));
        Ok(value)
    }

    /// Parses a phrase that ends at `end` without a full stop. If something else follows a good
    /// phrase, that is reported and the phrase is kept.
    fn heading<T>(&mut self, rule: &Rule<'t, T>, end: usize) -> Option<T> {
        let start = std::mem::replace(&mut self.at, end);
        let mismatch = match self.parse(rule, start..end) {
            Ok(value) => return Some(value),
            Err(mismatch) => mismatch,
        };
        let is_invalid = |token: &Token<'_>| token.kind == Kind::Invalid;
        let good = match &mismatch {
            Some(mismatch) => {
                let error = explain::heading(&self.phrase(start..end), mismatch);
                self.report(Diagnostic { code: Code::BrokenOutline, ..error });
                mismatch.at
            }
            None => self.tokens[start..end].iter().position(is_invalid)?,
        };
        self.parse(rule, start..start + good).ok()
    }

    fn directive(&mut self) -> Option<Directive> {
        let mut end = self.next_landmark(self.at + 1);
        if self.peek(0).kind == Kind::HashOrRequires {
            let message = "`#orrequires` must follow a `#requires`";
            self.report(
                Diagnostic::new(Code::Syntax, self.peek(0).span, message)
                    .here("it offers an alternative to nothing"),
            );
        }
        let is_requirement = matches!(self.peek(0).kind, Kind::HashRequires | Kind::HashOrRequires);
        while is_requirement && self.tokens[end].kind == Kind::HashOrRequires {
            end = self.next_landmark(end + 1);
        }
        self.heading(&self.grammar.headings.directive, end)
    }

    fn items(&mut self) -> Vec<Item> {
        let mut items = Vec::new();
        while !self.ends_branch() {
            let item = match self.peek(0).kind {
                _ if self.starts_scope() => self.scope().map(|scope| Item::Scope(Box::new(scope))),
                Kind::Goal => Some(Item::Goal(self.goal())),
                Kind::Namespace => {
                    let end = self.next_landmark(self.at + 1);
                    self.heading(&self.grammar.headings.namespace, end).map(Item::Namespace)
                }
                Kind::HashIf => Some(Item::Conditional(self.conditional(&mut Self::items))),
                kind if kind.is_directive() => self.lone_directive().map(Item::Directive),
                _ => {
                    self.skip_outside_scopes();
                    None
                }
            };
            items.extend(item);
        }
        items
    }

    fn goal(&mut self) -> Term {
        let keyword = self.peek(0).span;
        self.at += 1;
        let range = self.sentence();
        let phrase = self.phrase(range.clone());
        self.at = range.end;
        match self.parse(&self.grammar.goal, range) {
            Ok(goal) => {
                if !self.eat(Kind::FullStop) {
                    self.report(explain::missing_full_stop(&phrase, "goal"));
                }
                goal
            }
            Err(mismatch) => {
                if let Some(mismatch) = mismatch {
                    self.report(explain::goal(&phrase, &mismatch));
                }
                self.at = self.next_landmark(self.at);
                Term { kind: TermKind::Error, span: keyword }
            }
        }
    }

    /// Reports what stands between scopes once, and skips to where something may start again.
    fn skip_outside_scopes(&mut self) {
        let first = self.peek(0);
        let error = |message: String| Diagnostic::new(Code::BrokenOutline, first.span, message);
        let place = "put it between `implement name` and `end implement name`";
        match first.kind {
            Kind::Invalid => {}
            Kind::FullStop => self.report(explain::needless_full_stop(first)),
            Kind::End => self.report(error("this `end` has no scope to close".to_owned())),
            _ if self.starts_section() => {
                self.report(error("this section stands outside any scope".to_owned()).help(place));
            }
            _ => self.report(explain::with_keyword_hint(
                error(format!(
                    "expected `implement`, `class`, `interface` or `goal`, found {}",
                    first.description()
                )),
                first,
            )),
        }
        loop {
            let closes_scope = self.peek(0).kind == Kind::End && self.peek(1).kind.starts_scope();
            self.at += if closes_scope { 2 } else { 1 };
            let kind = self.peek(0).kind;
            let resumes = matches!(kind, Kind::EndOfFile | Kind::Goal | Kind::Namespace);
            if resumes || kind.is_directive() || self.starts_scope() {
                return;
            }
        }
    }
}
