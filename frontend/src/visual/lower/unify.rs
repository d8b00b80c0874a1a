//! Unification at compile time: what is left for run time is to construct, to match and to test.

use std::rc::Rc;

use hornc_middle::mir::{Arm, Case, Comparison, Goal, GoalKind};
use hornc_middle::source::Span;

use super::builder::{Builder, Value};
use super::patterns::{Binding, Pattern, Structure, View};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::check::hir::{Expr, LocalId};
use crate::visual::types::Ty;

impl Builder<'_, '_> {
    /// The value of a pattern, which must be ground.
    pub fn pattern_value(&mut self, pattern: &Pattern) -> Value {
        if let Pattern::Term(expr) = pattern {
            return self.value(expr);
        }
        match self.view(pattern) {
            View::Value(value) => value,
            View::Computed(expr) => self.value(expr),
            View::Free(local, span) => self.report_unbound(Some(local), span),
            View::Wildcard(span) => self.report_unbound(None, span),
            View::Rest(args) => self.ellipsis(&args),
            View::Default(constant, args) => self.constant(constant, &args),
            View::Functor(structure) => {
                let fields = self.map_fields(&structure, Self::evaluate);
                self.construct(&structure.ty, structure.functor, fields)
            }
        }
    }

    /// Runs `lower` on each field and its type, from left to right.
    fn map_fields<T>(
        &mut self,
        structure: &Structure,
        lower: impl Fn(&mut Self, &Pattern, &Ty) -> T,
    ) -> Vec<T> {
        let types = self.program.world.field_types(&structure.ty, structure.functor);
        structure.fields.iter().zip(&types).map(|(field, ty)| lower(self, field, ty)).collect()
    }

    /// The value of a pattern as one of the given type.
    pub fn evaluate(&mut self, pattern: &Pattern, ty: &Ty) -> Value {
        let value = self.pattern_value(pattern);
        self.at(self.span_of(pattern), |builder| builder.coerce(value, ty))
    }

    /// Matches values against patterns. What needs evaluating is compared last, left to right.
    pub fn match_all<'h>(&mut self, pairs: impl IntoIterator<Item = (Value, Pattern<'h>)>) {
        let mut computed = Vec::new();
        for (value, pattern) in pairs {
            self.match_one(value, &pattern, &mut computed);
        }
        for (value, expr) in computed {
            self.match_whole(value, &Pattern::Term(expr));
        }
    }

    fn match_whole(&mut self, value: Value, pattern: &Pattern) {
        let expected = self.pattern_value(pattern);
        self.at(self.span_of(pattern), |builder| {
            builder.compare(Comparison::Equal, value, expected)
        });
    }

    fn match_one<'h>(
        &mut self,
        value: Value,
        pattern: &Pattern<'h>,
        computed: &mut Vec<(Value, &'h Expr)>,
    ) {
        let span = self.span_of(pattern);
        match self.view(pattern) {
            View::Wildcard(_) => {}
            View::Free(local, _) if matches!(self.binding(local), Binding::Free) => {
                self.at(span, |builder| builder.bind(local, value))
            }
            View::Computed(expr) if !self.body().is_constant(expr) => computed.push((value, expr)),
            View::Functor(structure) => {
                let fields = self.at(span, |builder| {
                    builder.deconstruct(&value, &structure.ty, structure.functor)
                });
                if let Some(whole) = &structure.whole {
                    self.match_one(
                        Value { functor: Some(structure.functor), ..value },
                        whole,
                        computed,
                    );
                }
                for (field, pattern) in fields.into_iter().zip(&structure.fields) {
                    self.match_one(field, pattern, computed);
                }
            }
            View::Value(_)
            | View::Free(..)
            | View::Computed(_)
            | View::Rest(_)
            | View::Default(..) => self.match_whole(value, pattern),
        }
    }

    /// Fails unless a value has a functor, and gives its fields. `ty` serves if the value is poisoned.
    pub fn deconstruct(&mut self, value: &Value, ty: &Ty, functor: usize) -> Vec<Value> {
        let ty = if let Ty::Data(..) = value.ty { &value.ty } else { ty };
        let types = self.program.world.field_types(ty, functor);
        let Ty::Data(compound, _) = ty else { return Vec::new() };
        let representation = self.program.mir_type(ty);
        if let Some(alternative) = self.program.alternative(&representation, functor) {
            let cell = self.reinterpret(value.operand.clone(), alternative);
            let (input, (fields, values)) = (self.in_var(cell), self.vars_of(&types));
            self.emit(GoalKind::Match { input, functor: 0, fields, only: true });
            return values;
        }
        let only = self.program.world.compounds[*compound].functors.len() == 1
            || value.functor == Some(functor);
        let (input, (fields, values)) = (self.in_var(value.operand.clone()), self.vars_of(&types));
        self.emit(GoalKind::Match { input, functor, fields, only });
        values
    }

    /// Runs `lower` on the functor and the fields that a term turns out to have.
    pub fn switch_on_functor(
        &mut self,
        term: &Value,
        mut lower: impl FnMut(&mut Self, usize, Vec<Value>),
    ) {
        let Ty::Data(compound, _) = term.ty else { return };
        let input = self.in_var(term.operand.clone());
        let arms = (0..self.program.world.compounds[compound].functors.len()).map(|functor| {
            let types = self.program.world.field_types(&term.ty, functor);
            let (fields, values) = self.vars_of(&types);
            Arm {
                case: Case::Functor { functor, fields },
                body: self.block(|builder| lower(builder, functor, values)),
            }
        });
        let (arms, default) =
            (arms.collect(), Box::new(Goal::new(GoalKind::Unreachable, self.span)));
        self.emit(GoalKind::Switch { input, arms, default });
    }

    pub fn unify(&mut self, left: &Pattern, right: &Pattern) {
        let left_is_source = match (self.is_ground(left), self.is_ground(right)) {
            (true, true) => !matches!(self.view(left), View::Functor(_)),
            (false, false) => return self.unify_open(left, right),
            (left_is_ground, _) => left_is_ground,
        };
        let span = self.span;
        let (value, pattern) = if left_is_source {
            (self.pattern_value(left), self.with_calls_made(right))
        } else {
            let pattern = self.with_calls_made(left);
            (self.pattern_value(right), pattern)
        };
        let matched = self.block(|builder| builder.match_all([(value, pattern)]));
        // A test that fails is better shown as the whole unification than as one side of it.
        for part in matched.into_parts() {
            let is_test = matches!(part.kind(), GoalKind::Test(..) | GoalKind::Match { .. });
            self.push(if is_test { Goal::new(part.into_kind(), span) } else { part });
        }
    }

    /// Evaluates what can be evaluated in a term, so that its effects do not depend on how far it matches.
    fn with_calls_made<'h>(&mut self, pattern: &Pattern<'h>) -> Pattern<'h> {
        let View::Functor(term) = self.view(pattern) else { return pattern.clone() };
        let fields = term.fields.iter().map(|field| match self.view(field) {
            View::Computed(expr) if !self.body().is_constant(expr) && self.is_ground(field) => {
                Pattern::Value(self.pattern_value(field))
            }
            _ => self.with_calls_made(field),
        });
        let (fields, ty, whole) = (fields.collect(), term.ty.clone(), term.whole.clone());
        Pattern::Functor(Rc::new(Structure { fields, ty, whole, ..*term }))
    }

    /// Unifies two patterns that both have free variables.
    fn unify_open(&mut self, left: &Pattern, right: &Pattern) {
        match (self.view(left), self.view(right)) {
            (View::Free(one, _), View::Free(other, _)) if one == other => {}
            (View::Wildcard(_), _) => drop(self.freeze(right, &Ty::Error)),
            (_, View::Wildcard(_)) => drop(self.freeze(left, &Ty::Error)),
            (View::Free(local, span), _) => self.alias(local, span, right),
            (_, View::Free(local, span)) => self.alias(local, span, left),
            (View::Functor(one), View::Functor(other)) if one.functor != other.functor => {
                self.fail()
            }
            (View::Functor(one), View::Functor(other)) => {
                one.fields
                    .iter()
                    .zip(&other.fields)
                    .for_each(|(left, right)| self.unify(left, right));
                one.whole.iter().for_each(|whole| self.unify(whole, right));
                other.whole.iter().for_each(|whole| self.unify(whole, left));
            }
            _ => drop((self.pattern_value(left), self.pattern_value(right))),
        }
    }

    fn alias(&mut self, local: LocalId, span: Span, term: &Pattern) {
        let term = self.freeze(term, &self.local_type(local));
        if self.occurs(local, &term) {
            let error = Diagnostic::new(
                Code::UnboundVariable,
                span,
                "a variable cannot be part of its own value",
            );
            let poisoned = self.reject(error.here("this would have to contain itself"));
            return self.set_binding(local, Binding::Bound(poisoned));
        }
        self.set_binding(local, Binding::Partial(term));
    }

    fn occurs(&self, local: LocalId, term: &Pattern) -> bool {
        match self.view(term) {
            View::Free(other, _) => other == local,
            View::Functor(structure) => {
                structure.fields.iter().any(|field| self.occurs(local, field))
            }
            _ => false,
        }
    }

    /// Evaluates the ground parts of a pattern now, in their turn, and keeps the rest for later.
    fn freeze(&mut self, pattern: &Pattern, ty: &Ty) -> Pattern<'static> {
        match self.view(pattern) {
            _ if self.is_ground(pattern) => Pattern::Value(self.pattern_value(pattern)),
            View::Free(local, span) => Pattern::Local(local, span),
            View::Wildcard(span) => self.at(span, |builder| builder.unnamed_local(ty.clone())),
            View::Functor(structure) => {
                let fields = self.map_fields(&structure, Self::freeze);
                let frozen =
                    Pattern::functor(&structure.ty, structure.functor, fields, structure.span);
                structure.whole.iter().for_each(|whole| self.unify(whole, &frozen));
                frozen
            }
            View::Value(_) | View::Computed(_) | View::Rest(_) | View::Default(..) => {
                Pattern::Value(self.pattern_value(pattern))
            }
        }
    }

    /// Unifies a pattern with a functor, and gives the patterns of its fields.
    pub fn open<'h>(&mut self, pattern: &Pattern<'h>, ty: &Ty, functor: usize) -> Vec<Pattern<'h>> {
        if let View::Functor(structure) = self.view(pattern)
            && structure.functor == functor
            && structure.whole.is_none()
        {
            return structure.fields.clone();
        }
        let types = self.program.world.field_types(ty, functor);
        let fields: Vec<Pattern> = types.into_iter().map(|ty| self.unnamed_local(ty)).collect();
        self.unify(pattern, &Pattern::functor(ty, functor, fields.clone(), self.span));
        fields
    }
}
