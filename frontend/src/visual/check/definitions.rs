//! Checks what defines each entity, its clauses or its value: on demand, and once.

use std::rc::Rc;

use hornc_middle::mir::Determinism;
use hornc_middle::source::Span;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::hir::Body;
use super::owners::{Owner, assign_overloads, owners, scattered, undeclared};
use super::{Checked, Context, Expected, ExpectedParam, Written, check_clause};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{self, FactBody, ScopeKind};
use crate::visual::syntax::name::Key;
use crate::visual::syntax::term::{Term, TermKind};
use crate::visual::types::{Mode, ScopeId, Ty};
use crate::visual::world::{
    ClauseGroup, ConstantId, Entity, FactId, FactShape, Generics, Home, World,
};

/// The checked clauses of a predicate or a fact; `None` if any has a fault.
pub type Clauses = Option<Rc<[Rc<Body>]>>;

#[derive(Default)]
pub struct Definitions {
    /// The names whose clauses have been checked.
    visited: FxHashSet<(ScopeId, Key)>,
    clauses: FxHashMap<(ScopeId, Entity), Clauses>,
    values: FxHashMap<Entity, Option<Rc<Body>>>,
}

impl Definitions {
    /// The clauses that a class has for a predicate or a fact, if it has any.
    pub fn clauses(
        &mut self,
        world: &mut World,
        class: ScopeId,
        entity: Entity,
    ) -> Option<Clauses> {
        let key = world.entity_name(entity)?.key.clone();
        self.visit(world, class, &key);
        self.clauses.get(&(class, entity)).cloned()
    }

    pub fn constant(&mut self, world: &mut World, id: ConstantId) -> Option<Rc<Body>> {
        if let Some(known) = self.values.get(&Entity::Constant(id)) {
            return known.clone();
        }
        let (generics, ty) = world.constant_type(id)?;
        let constant = &world.constants[id];
        let (value, declared) = (
            constant.value.clone(),
            constant.syntax.as_ref().and_then(|it| it.ty.as_ref()).map(|ty| ty.span),
        );
        let context = Context {
            constant: Some(constant.name.clone()),
            ..Context::plain(constant.home, generics, false)
        };
        let body = check_value(world, &context, &value, ty, declared.unwrap_or(value.span));
        let body = body.filter(|body| require_constant(world, body));
        self.values.entry(Entity::Constant(id)).or_insert(body).clone()
    }

    /// The initial value of a fact variable, unless it has none or is `erroneous`.
    pub fn initial_value(&mut self, world: &mut World, id: FactId) -> Option<Rc<Body>> {
        if let Some(known) = self.values.get(&Entity::Fact(id)) {
            return known.clone();
        }
        let (syntax, context) = (world.facts[id].syntax.clone(), Context::of_fact(world, id));
        let body = match (&syntax.body, world.fact_shape(id)) {
            (FactBody::Variable { ty: written, initial: Some(value) }, FactShape::Variable(ty)) => {
                let is_erroneous = matches!(value.kind, TermKind::Erroneous);
                (!is_erroneous)
                    .then(|| check_value(world, &context, value, ty, written.span))
                    .flatten()
            }
            _ => None,
        };
        self.values.entry(Entity::Fact(id)).or_insert(body).clone()
    }

    /// Checks all the clauses of one name.
    pub(super) fn visit(&mut self, world: &mut World, class: ScopeId, key: &Key) {
        if !self.visited.insert((class, key.clone())) {
            return;
        }
        let mut by_shape: IndexMap<(usize, bool), Vec<ClauseGroup>> = IndexMap::new();
        for group in world.scopes[class].clauses.get(key).into_iter().flatten() {
            by_shape
                .entry((group[0].args.positional.len(), group[0].result.is_some()))
                .or_default()
                .push(group.clone());
        }
        let owners = if by_shape.is_empty() { Vec::new() } else { owners(world, class, key) };
        let is_broken = [ScopeKind::Class, ScopeKind::Implementation]
            .iter()
            .any(|&part| world.declared(class, part, key).contains(&Entity::Broken));
        let shapes: Vec<(usize, bool)> = by_shape.keys().copied().collect();
        for (shape, groups) in by_shape {
            let fitting: Vec<&Owner> =
                owners.iter().filter(|owner| owner.shape() == shape).collect();
            let assigned = match fitting.as_slice() {
                [] => {
                    // A declaration that is left without clauses is probably the one that was meant.
                    let twins = self::owners(
                        world,
                        class,
                        &Key::new(&format!("{}_explicit", key.as_str())),
                    );
                    let meant = owners
                        .iter()
                        .find(|owner| !shapes.contains(&owner.shape()))
                        .or(owners.first());
                    let is_explained = is_broken
                        || owners.iter().any(|owner| owner.is_broken(world))
                        || world.may_hide_member(&Ty::This(class), key);
                    if !is_explained {
                        let mut error = undeclared(world, &groups[0][0], meant, !twins.is_empty());
                        if let Some(id) = world.misspelt_declaration(class, key)
                            && twins.is_empty()
                        {
                            let name = &world.predicates[id].name;
                            error = error.help(format!("did you mean `{name}`?"));
                        }
                        world.report(error);
                    }
                    self.clauses
                        .extend(meant.or(twins.first()).map(|owner| ((class, owner.entity), None)));
                    continue;
                }
                [only] => {
                    if let [first, second, ..] = groups.as_slice() {
                        world.report(scattered(&first[0], &second[0]));
                    }
                    groups
                        .iter()
                        .flat_map(|group| group.iter())
                        .map(|clause| (only.entity, only.check(world, clause)))
                        .collect()
                }
                several => assign_overloads(world, several, &groups),
            };
            self.store(world, class, assigned, is_broken);
        }
    }

    fn store(
        &mut self,
        world: &mut World,
        class: ScopeId,
        assigned: Vec<(Entity, Checked)>,
        is_broken: bool,
    ) {
        let mut by_owner: IndexMap<Entity, Vec<Option<Rc<Body>>>> = IndexMap::new();
        for (entity, checked) in assigned {
            let body = checked.report(world).filter(|body| {
                !matches!(entity, Entity::Fact(_)) || require_plain_fact(world, body)
            });
            by_owner.entry(entity).or_default().push(body.map(Rc::new));
        }
        for (entity, bodies) in by_owner {
            let bodies: Clauses = bodies.into_iter().collect();
            self.clauses.entry((class, entity)).or_insert(bodies.filter(|_| !is_broken));
        }
    }
}

fn check_value(
    world: &mut World,
    context: &Context,
    value: &Term,
    ty: Ty,
    declared: Span,
) -> Option<Rc<Body>> {
    let written = Written { head: &[], result: Some(value), body: None, span: value.span };
    let expected =
        Expected { params: Vec::new(), result: Some(ExpectedParam::new(ty, declared, true)) };
    check_clause(world, context, written, &expected).report(world).map(Rc::new)
}

pub fn check_goal(world: &mut World, home: Home, goal: &Term) -> Option<Rc<Body>> {
    let written = Written { head: &[], result: None, body: Some(goal), span: goal.span };
    check_clause(
        world,
        &Context::plain(home, Generics::default(), false),
        written,
        &Expected::default(),
    )
    .report(world)
    .map(Rc::new)
}

/// A guard is a value: a determ predicate without arguments.
pub fn check_guard(world: &mut World, class: ScopeId, guard: &ast::Guard) -> Option<Rc<Body>> {
    let (home, on_object) = (Home::implementation(class), world.construction_type(class).is_some());
    let context = Context::plain(home, world.scope_generics(home), on_object);
    let ty = Ty::predicate(Vec::new(), None, Mode::Known(Determinism::Semidet));
    check_value(world, &context, &guard.condition, ty, guard.entry.span)
}

fn require_constant(world: &mut World, body: &Body) -> bool {
    let varying =
        body.clause.head.iter().chain(&body.clause.result).find(|expr| !body.is_constant(expr));
    if let Some(expr) = varying {
        let error = Diagnostic::new(
            Code::NotConstant,
            expr.span,
            "this value must be known at compile time",
        )
        .here("only literals, constants, functors and operators can stand here");
        world.report(error);
    }
    varying.is_none()
}

fn require_plain_fact(world: &mut World, body: &Body) -> bool {
    let Some(goal) = &body.clause.body else { return require_constant(world, body) };
    let error =
        Diagnostic::new(Code::BadFactUse, goal.span, "the clause of a fact cannot have a body")
            .here("this makes it a rule")
            .help("declare it under `class predicates` instead");
    world.report(error);
    false
}
