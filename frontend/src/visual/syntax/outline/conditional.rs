//! `#if .. #then .. #elseif .. #else .. #endif`, around items or sections.

use super::Outline;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{Condition, Conditional, Directive};
use crate::visual::syntax::term::{Term, TermKind};
use crate::visual::syntax::token::Kind;

const MAX_NESTING: usize = 100;

fn continues_conditional(kind: Kind) -> bool {
    matches!(kind, Kind::HashElse | Kind::HashElseIf | Kind::HashEndIf)
}

impl Outline<'_, '_> {
    pub(super) fn ends_branch(&self) -> bool {
        let kind = self.peek(0).kind;
        kind == Kind::EndOfFile || self.open_conditionals > 0 && continues_conditional(kind)
    }

    /// A directive other than `#if`.
    pub(super) fn lone_directive(&mut self) -> Option<Directive> {
        let token = self.peek(0);
        if !continues_conditional(token.kind) && token.kind != Kind::HashThen {
            return self.directive();
        }
        let message = format!("this `{}` has no `#if`", token.text);
        self.report(Diagnostic::new(Code::Syntax, token.span, message));
        self.at += 1;
        None
    }

    pub(super) fn conditional<T>(
        &mut self,
        branch: &mut dyn FnMut(&mut Self) -> Vec<T>,
    ) -> Conditional<T> {
        let opening = self.peek(0).span;
        let mut conditional = Conditional { branches: Vec::new(), otherwise: Vec::new() };
        if self.open_conditionals == MAX_NESTING {
            let message = format!("`#if` is nested more than {MAX_NESTING} levels deep");
            self.report(Diagnostic::new(Code::TooDeep, opening, message));
            self.gave_up = true;
            return conditional;
        }
        self.open_conditionals += 1;
        self.at += 1;
        loop {
            let condition = self.condition();
            conditional.branches.push((condition, branch(self)));
            if !self.eat(Kind::HashElseIf) {
                break;
            }
        }
        if self.eat(Kind::HashElse) {
            conditional.otherwise = branch(self);
        }
        self.open_conditionals -= 1;
        if !self.eat(Kind::HashEndIf) {
            let error = Diagnostic::new(Code::Syntax, opening, "this `#if` has no `#endif`");
            self.report(
                error.here("it opens here").label(self.peek(0).span, "expected before this"),
            );
        }
        conditional
    }

    fn condition(&mut self) -> Condition {
        let first = self.peek(0);
        let asks_for_class = matches!(first.kind, Kind::HashExport | Kind::HashExternally);
        let end = self.next_landmark(self.at + usize::from(asks_for_class));
        let errors_before = self.errors.len();
        let condition = self.heading(&self.grammar.headings.condition, end);
        if !self.eat(Kind::HashThen) && self.errors.len() == errors_before {
            let place = self.tokens[end - 1].last_character();
            let error =
                Diagnostic::new(Code::Syntax, place, "expected `#then` after the condition");
            self.report(error);
        }
        condition.unwrap_or(Condition::Term(Term { kind: TermKind::Error, span: first.span }))
    }
}
