//! Lowers goals.

use hornc_middle::mir::{Determinism, Goal, GoalKind};

use super::builder::{Builder, cut_scope};
use super::modes::Promise;
use super::patterns::{Pattern, View};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::check::hir::{CallId, Expr, ExprKind, Formula, FormulaKind, Resolution, Target};
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::world::{Entity, find_attribute};

impl Builder<'_, '_> {
    pub fn formula(&mut self, formula: &Formula) {
        if !self.unreachable {
            self.at(formula.span, |builder| builder.formula_kind(&formula.kind));
        }
    }

    fn formula_kind(&mut self, kind: &FormulaKind) {
        match kind {
            FormulaKind::And(parts) => self.chain(parts),
            FormulaKind::Fail => self.fail(),
            FormulaKind::Cut => self.emit(GoalKind::Cut),
            FormulaKind::Or(choice, arms) => self.disjunction(*choice, arms),
            FormulaKind::If { choice, condition, then, otherwise, once } => {
                self.conditional(*choice, condition, then, otherwise, *once)
            }
            FormulaKind::Not(inner) => {
                self.branch(
                    |builder| builder.enclosed(|builder| builder.formula(inner)),
                    |builder, ()| builder.fail(),
                    |_| {},
                );
            }
            FormulaKind::Foreach { generator, body } => {
                self.enclosed(|builder| builder.foreach(generator, body))
            }
            FormulaKind::Catch { choice, body, exception, handler } => {
                self.catch(*choice, body, exception, handler)
            }
            FormulaKind::Finally { body, handler } => {
                let handler =
                    self.enclosed(|builder| builder.block(|builder| builder.guarded(handler)));
                let body = self.block(|builder| builder.guarded(body));
                self.finally(body, handler);
            }
            FormulaKind::Unify { left, right, must: false } => self.unification(left, right),
            FormulaKind::Unify { left, right, must: true } => {
                self.unless(
                    |builder| builder.unification(left, right),
                    |builder| builder.raise("mustUnifyFailed", None),
                );
            }
            FormulaKind::Compare(comparison, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.compare(*comparison, left, right);
            }
            FormulaKind::In { element, collection, iterate, test } => {
                self.membership(element, collection, *iterate, *test)
            }
            FormulaKind::Call(call) => self.call_goal(call),
            FormulaKind::Assert { fact, in_front } => self.assert(fact, *in_front),
            FormulaKind::Retract { fact, all: false } => self.retract(fact),
            FormulaKind::Retract { fact, all: true } => {
                self.enclosed(|builder| builder.retract_all(fact))
            }
            FormulaKind::Erase(fact) => self.erase_fact(*fact),
            FormulaKind::IsErroneous(fact) => self.test_erroneous(*fact),
            FormulaKind::IsBound { variable, expected } => {
                self.flow_dependent = true;
                let is_free = matches!(
                    self.view(&Pattern::Term(variable)),
                    View::Free(..) | View::Wildcard(_)
                );
                if is_free == *expected {
                    self.fail();
                }
            }
        }
    }

    /// Lowers a goal whose cuts are its own.
    pub fn generator(&mut self, generator: &Formula) {
        let goal = self.block(|builder| builder.formula(generator));
        self.push(cut_scope(goal));
    }

    /// Emits a goal that must have exactly one solution.
    pub fn procedure_part(&mut self, goal: Goal, promise: Promise) {
        let goal = cut_scope(goal);
        self.require(&goal, Determinism::Det, promise);
        self.commit(goal);
    }

    fn foreach(&mut self, generator: &Formula, body: &Formula) {
        self.for_all(|builder| {
            builder.generator(generator);
            let goal = builder.block(|builder| builder.formula(body));
            builder.procedure_part(goal, Promise::Part(body.span, "the body of `foreach`"));
        });
    }

    fn unification(&mut self, left: &Expr, right: &Expr) {
        match self.discarded_call(left, right).or_else(|| self.discarded_call(right, left)) {
            Some(pause) => drop(self.invoke(&pause, None, &[])),
            None => self.unify(&Pattern::Term(left), &Pattern::Term(right)),
        }
    }

    /// For `_ = f()`, the predicate that the declaration of `f` names for when its result is not used.
    fn discarded_call(&mut self, pattern: &Expr, value: &Expr) -> Option<Resolution> {
        let body = self.body();
        let is_unused = match pattern.kind {
            ExprKind::Local(local) => body.locals[local].occurrences == 1,
            _ => matches!(pattern.kind, ExprKind::Wildcard),
        };
        let ExprKind::Call(call) = &value.kind else { return None };
        let mut resolution =
            (is_unused && call.receiver.is_none()).then(|| body.resolution(call.id).clone())?;
        let Target::Predicate(callable) = &mut resolution.target else { return None };
        let world = &self.program.world;
        let declared = &world.predicates[callable.predicate];
        let other = find_attribute(&declared.attributes, "ifDiscarded")?.path()?;
        let parts = [ScopeKind::Class, ScopeKind::Implementation]
            .map(|part| world.declared(declared.home.scope, part, &other.name.key));
        let Entity::Predicate(other) = *parts.concat().first()? else { return None };
        callable.predicate = world.predicates[other].explicit.unwrap_or(other);
        resolution.params.truncate(usize::from(world.predicates[other].explicit.is_some()));
        Some(resolution)
    }

    fn membership(&mut self, element: &Expr, collection: &Expr, iterate: CallId, test: CallId) {
        let (body, element) = (self.body(), Pattern::Term(element));
        let wanted = self.is_ground(&element).then(|| Pattern::Value(self.pattern_value(&element)));
        let collection = self.value(collection);
        let (receiver, as_argument) = (Some(collection.clone()), Pattern::Value(collection));
        let generate = |builder: &mut Self, iterate: &Resolution, pattern: Pattern| {
            let found =
                builder.invoke(iterate, receiver.clone(), std::slice::from_ref(&as_argument));
            builder.match_all(found.map(|found| (found, pattern)));
        };
        match (wanted, &body.calls[test], &body.calls[iterate]) {
            (Some(wanted), Some(test), _) => {
                drop(self.invoke(test, receiver.clone(), &[wanted, as_argument.clone()]))
            }
            (Some(wanted), None, Some(iterate)) => {
                let search = self.block(|builder| generate(builder, iterate, wanted));
                self.commit(search);
            }
            (None, _, Some(iterate)) => generate(self, iterate, element),
            (_, _, None) => {
                let message = "this collection can be tested with `in`, but has no `in_iterate` to give its elements";
                self.report(
                    Diagnostic::new(Code::NoSuchFlow, self.span, message)
                        .here("the element is not bound"),
                );
                self.poison(&[element]);
            }
        }
    }
}
