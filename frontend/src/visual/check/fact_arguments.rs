//! The arguments that name facts, for `assert`, `retract` and their kin.

use super::Checker;
use super::calls::Usage;
use super::hir::{Expr, ExprKind, FormulaKind, Target};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::FactMode;
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{Arguments, Path, Qualifier, Term, TermKind};
use crate::visual::types::Ty;
use crate::visual::world::{Entity, FactId, FactShape};
use hornc_middle::source::Span;

impl Checker<'_, '_> {
    /// The fact variable that a term names.
    pub(super) fn fact_variable(&mut self, term: &Term) -> Option<FactId> {
        if let TermKind::Name(path) = &term.kind {
            let Some(tiers) = self.world.lookup(self.context.home, path) else {
                return self.poisoned_fact(term.span);
            };
            for found in tiers.into_iter().flatten() {
                if let Entity::Fact(id) = found.entity
                    && let FactShape::Variable(_) = self.world.fact_shape(id)
                {
                    self.check_fact_use(id, &path.name, false);
                    return Some(id);
                }
            }
        }
        self.report(
            Diagnostic::new(Code::BadFactUse, term.span, "a fact variable is needed here")
                .here("this is not one"),
        );
        None
    }

    fn poisoned_fact(&mut self, span: Span) -> Option<FactId> {
        self.poisoned(span);
        None
    }

    /// The argument of `assert` or `retract`: a fact written out, or a value of a named section's domain.
    pub(super) fn fact_term(&mut self, term: &Term) -> Expr {
        let none = Arguments::default();
        let (callee, args) = match &term.kind {
            TermKind::Call { callee, args } => (&**callee, args),
            _ => (term, &none),
        };
        if matches!(&term.kind, TermKind::Variable(name) if name.text == "_") {
            let error = Diagnostic::new(Code::BadFactUse, term.span, "`_` names no fact")
                .here("a fact is needed here")
                .help(
                    "write the fact with `_` as its arguments; `retractFactDb` empties a section",
                );
            return self.reject(error);
        }
        let TermKind::Name(path) = &callee.kind else { return self.expr(term) };
        let found: Vec<Entity> = self
            .world
            .lookup(self.context.home, path)
            .into_iter()
            .flatten()
            .flatten()
            .map(|it| it.entity)
            .collect();
        let gives_fact = |entity: &Entity| match *entity {
            Entity::Predicate(id) => self.world.signature(id).result.is_some(),
            Entity::Fact(id) => {
                matches!(self.world.fact_shape(id), FactShape::Variable(Ty::Data(..)))
                    && args.positional.is_empty()
            }
            entity => matches!(entity, Entity::Constant(_)),
        };
        if found.first().is_some_and(gives_fact) {
            self.expr(term)
        } else {
            self.call(callee, args, Usage::Fact, term.span)
        }
    }

    pub(super) fn retract(&mut self, term: &Term, all: bool) -> FormulaKind {
        let fact = self.fact_term(term);
        if let ExprKind::Call(call) = &fact.kind
            && let Some(Target::Fact(id)) = self.calls[call.id].as_ref().map(|it| it.target.clone())
            && let FactShape::Rows(_, FactMode::Single) = self.world.fact_shape(id)
        {
            let name = &self.world.facts[id].syntax.name;
            let error = Diagnostic::new(
                Code::BadFactUse,
                term.span,
                format!("the single fact `{name}` cannot be retracted"),
            )
            .here("retracted here")
            .label(name.span, "it always has exactly one value")
            .help("`assert` replaces that value; or declare the fact `determ`");
            self.report(error);
        }
        FormulaKind::Retract { fact, all }
    }

    /// The obsolete forms that name the database too, which the fact already implies.
    pub(super) fn with_database(
        &mut self,
        callee: &Term,
        fact: &Term,
        database: &Term,
        span: Span,
    ) -> Option<FormulaKind> {
        let one = |argument: &Term| Arguments {
            positional: vec![argument.clone()],
            ..Arguments::default()
        };
        if let (TermKind::Variable(any), TermKind::Name(path)) = (&fact.kind, &callee.kind)
            && any.text == "_"
            && path.name.is("retractAll")
        {
            let clear = Path {
                qualifier: Qualifier::Global,
                name: Name::new("retractFactDb", callee.span),
            };
            return Some(self.call_formula(
                &Term { kind: TermKind::Name(clear), span },
                &one(database),
                Usage::Goal,
                span,
            ));
        }
        let (database, ty) = (self.expr(database), self.world.library_type("builtin", "factDB"));
        self.expect(&database, &ty, true, None);
        self.special_formula(callee, &one(fact), span)
    }
}
