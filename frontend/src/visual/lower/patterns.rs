//! Terms that may have free variables, and the state of each variable at the current point.

use std::rc::Rc;

use hornc_middle::mir::Alias;
use hornc_middle::source::Span;

use super::builder::{Builder, Value};
use crate::visual::check::hir::{Expr, ExprKind, LocalId, Slot, Target};
use crate::visual::types::{CONS, NIL, Ty};
use crate::visual::world::ConstantId;

#[derive(Clone)]
pub enum Pattern<'h> {
    Term(&'h Expr),
    /// A list term without its first items.
    Tail(&'h Expr, usize),
    Value(Value),
    Local(LocalId, Span),
    Wildcard(Span),
    Functor(Rc<Structure<'h>>),
    /// The arguments that go to a `...`.
    Rest(Rc<[Pattern<'h>]>),
    /// The default of an argument that is left out, with its type arguments.
    Default(ConstantId, Rc<[Ty]>),
}

pub struct Structure<'h> {
    pub ty: Ty,
    pub functor: usize,
    pub fields: Vec<Pattern<'h>>,
    /// A functor original that is not bound, and so stands for the whole.
    pub whole: Option<Pattern<'h>>,
    pub span: Span,
}

/// The outermost layer of a pattern.
pub enum View<'h> {
    Value(Value),
    Free(LocalId, Span),
    Wildcard(Span),
    Functor(Rc<Structure<'h>>),
    /// Must be evaluated as a whole.
    Computed(&'h Expr),
    Rest(Rc<[Pattern<'h>]>),
    Default(ConstantId, Rc<[Ty]>),
}

#[derive(Clone, Default)]
pub enum Binding {
    #[default]
    Free,
    Bound(Value),
    /// Unified with a term that has free variables. It is built once they are bound.
    Partial(Pattern<'static>),
    /// Bound in one branch of an earlier choice and not in another.
    Disputed {
        bound: Span,
        unbound: Span,
    },
}

/// The variables of the current clause, then those that stand for unnamed parts of terms.
#[derive(Default)]
pub struct Locals {
    pub bindings: Vec<Binding>,
    pub unnamed: Vec<Ty>,
}

impl<'h> Pattern<'h> {
    pub fn functor(ty: &Ty, functor: usize, fields: Vec<Pattern<'h>>, span: Span) -> Pattern<'h> {
        Pattern::Functor(Rc::new(Structure { ty: ty.clone(), functor, fields, whole: None, span }))
    }
}

impl Builder<'_, '_> {
    pub fn binding(&self, local: LocalId) -> Binding {
        self.locals.bindings.get(local.index()).cloned().unwrap_or_default()
    }

    pub fn set_binding(&mut self, local: LocalId, binding: Binding) {
        if let (Binding::Bound(value), Some(body)) = (&binding, &self.setting.body)
            && let Some(local) = body.locals.get(local)
        {
            let (name, scope) = (local.name.text.clone(), body.clause.whole_span());
            Alias { name, scope, is_term: false, constant: None }
                .attach(&value.operand, &mut self.vars);
        }
        let bindings = &mut self.locals.bindings;
        if bindings.len() <= local.index() {
            bindings.resize(local.index() + 1, Binding::Free);
        }
        bindings[local.index()] = binding;
    }

    pub fn named_locals(&self) -> usize {
        self.setting.body.as_ref().map_or(0, |body| body.locals.len())
    }

    pub fn local_type(&self, local: LocalId) -> Ty {
        match local.index().checked_sub(self.named_locals()) {
            Some(unnamed) => self.locals.unnamed[unnamed].clone(),
            None => self.concrete(&self.body().locals[local].ty),
        }
    }

    pub fn unnamed_local(&mut self, ty: Ty) -> Pattern<'static> {
        self.locals.unnamed.push(ty);
        Pattern::Local(LocalId::new(self.named_locals() + self.locals.unnamed.len() - 1), self.span)
    }

    pub fn bind(&mut self, local: LocalId, value: Value) {
        let ty = self.local_type(local);
        let value = self.coerce(value, &ty);
        if let Some(var) = value.operand.as_var().filter(|_| local.index() < self.named_locals()) {
            let name = self.body().locals[local].name.text.clone();
            self.vars[var].name.get_or_insert(name);
        }
        self.set_binding(local, Binding::Bound(value));
    }

    /// Runs `lower`, then undoes the bindings that it made.
    pub fn enclosed<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.locals.bindings.clone();
        let lowered = lower(self);
        self.locals.bindings = before;
        lowered
    }

    pub fn view<'h>(&self, pattern: &Pattern<'h>) -> View<'h> {
        match pattern {
            Pattern::Value(value) => View::Value(value.clone()),
            Pattern::Wildcard(span) => View::Wildcard(*span),
            Pattern::Functor(structure) => View::Functor(structure.clone()),
            Pattern::Rest(args) => View::Rest(args.clone()),
            Pattern::Default(constant, args) => View::Default(*constant, args.clone()),
            Pattern::Tail(list, skipped) => self.view_list(list, *skipped),
            Pattern::Local(local, span) => match self.binding(*local) {
                Binding::Bound(value) => View::Value(value),
                Binding::Partial(term) => self.view(&term),
                Binding::Free | Binding::Disputed { .. } => View::Free(*local, *span),
            },
            Pattern::Term(expr) => match &expr.kind {
                ExprKind::Local(local) => self.view(&Pattern::Local(*local, expr.span)),
                ExprKind::Wildcard => View::Wildcard(expr.span),
                ExprKind::List { .. } => self.view_list(expr, 0),
                _ => self.view_functor(expr).unwrap_or(View::Computed(expr)),
            },
        }
    }

    fn view_list<'h>(&self, list: &'h Expr, skipped: usize) -> View<'h> {
        let ExprKind::List { items, tail } = &list.kind else {
            unreachable!("only a list has a tail")
        };
        let (functor, fields) = match (items.get(skipped), tail) {
            (Some(head), _) => (CONS, vec![Pattern::Term(head), Pattern::Tail(list, skipped + 1)]),
            (None, Some(tail)) => return self.view(&Pattern::Term(tail)),
            (None, None) => (NIL, Vec::new()),
        };
        self.view(&Pattern::functor(&self.concrete(&list.ty), functor, fields, list.span))
    }

    /// A functor term, unless it takes fields from an original.
    fn view_functor<'h>(&self, expr: &'h Expr) -> Option<View<'h>> {
        let ExprKind::Call(call) = &expr.kind else { return None };
        let body = self.body();
        let resolution = body.resolution(call.id);
        let Target::Functor { index, original } = resolution.target else { return None };
        let whole = original.map(|original| Pattern::Term(&call.args[original]));
        if whole.as_ref().is_some_and(|original| self.is_ground(original)) {
            return None;
        }
        let fields = resolution.params.iter().map(|(_, slot)| match slot {
            Slot::Given(given) => Some(Pattern::Term(&call.args[*given])),
            Slot::Original(_) => Some(Pattern::Wildcard(expr.span)),
            Slot::Default(constant, args) => {
                Some(Pattern::Default(*constant, args.iter().map(|ty| self.concrete(ty)).collect()))
            }
            _ => None,
        });
        let ty = self.concrete(resolution.result.as_ref()?);
        Some(View::Functor(Rc::new(Structure {
            ty,
            functor: index,
            fields: fields.collect::<Option<_>>()?,
            whole,
            span: expr.span,
        })))
    }

    /// Whether a pattern can be evaluated. A disputed variable counts, so that its use is reported.
    pub fn is_ground(&self, pattern: &Pattern) -> bool {
        let term = |expr: &Expr| self.is_ground(&Pattern::Term(expr));
        match pattern {
            Pattern::Value(_) | Pattern::Rest(_) | Pattern::Default(..) => true,
            Pattern::Wildcard(_) => false,
            Pattern::Functor(structure) => {
                structure.fields.iter().all(|field| self.is_ground(field))
            }
            Pattern::Local(local, _) => match self.locals.bindings.get(local.index()) {
                None | Some(Binding::Free) => false,
                Some(Binding::Partial(term)) => self.is_ground(term),
                Some(Binding::Bound(_) | Binding::Disputed { .. }) => true,
            },
            Pattern::Tail(list, skipped) => match &list.kind {
                ExprKind::List { items, tail } => {
                    items[*skipped..].iter().chain(tail.as_deref()).all(term)
                }
                _ => unreachable!("only a list has a tail"),
            },
            Pattern::Term(expr) => match &expr.kind {
                ExprKind::Local(local) => self.is_ground(&Pattern::Local(*local, expr.span)),
                ExprKind::Wildcard => false,
                ExprKind::List { .. } => self.is_ground(&Pattern::Tail(expr, 0)),
                ExprKind::Call(call) => {
                    !matches!(self.body().resolution(call.id).target, Target::Functor { .. })
                        || call.args.iter().all(term)
                }
                _ => true,
            },
        }
    }

    /// Where a pattern is written.
    pub fn span_of(&self, pattern: &Pattern) -> Span {
        match pattern {
            Pattern::Term(expr) | Pattern::Tail(expr, _) => expr.span,
            Pattern::Local(_, span) | Pattern::Wildcard(span) => *span,
            Pattern::Functor(structure) => structure.span,
            Pattern::Value(_) | Pattern::Rest(_) | Pattern::Default(..) => self.span,
        }
    }
}
