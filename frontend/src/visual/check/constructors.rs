//! Checks that a constructor constructs each parent once, and gives each fact a value.

use super::Definitions;
use super::hir::{Body, Dispatch, FormulaKind, Target};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{FactBody, FactMode, ScopeKind};
use crate::visual::syntax::name::Key;
use crate::visual::types::ScopeId;
use crate::visual::world::{Entity, Home, PredicateId, Role, World};
use hornc_middle::source::Span;
use rustc_hash::FxHashSet;

/// The parents that a constructor's clause constructs itself, or `None` if it leaves the whole job
/// to another constructor of its class.
pub fn constructed_parents(world: &World, body: &Body) -> Option<Vec<usize>> {
    let calls = body.targets().filter_map(|target| match target {
        Target::Predicate(callable)
            if world.predicates[callable.predicate].role == Role::Constructor =>
        {
            if let Dispatch::Own { parent } = callable.dispatch {
                Some(parent)
            } else {
                None
            }
        }
        _ => None,
    });
    calls.collect()
}

/// A class's public `new/0`.
pub fn default_constructor(world: &mut World, class: ScopeId) -> Option<PredicateId> {
    world.declared(class, ScopeKind::Class, &Key::new("new")).to_vec().into_iter().find_map(
        |entity| match entity {
            Entity::Predicate(id) if world.is_default_constructor(id) => Some(id),
            _ => None,
        },
    )
}

impl Definitions {
    pub(super) fn check_constructor(
        &mut self,
        world: &mut World,
        class: ScopeId,
        body: Option<&Body>,
        span: Span,
    ) {
        let Some(constructed) =
            body.map_or(Some(Vec::new()), |body| constructed_parents(world, body))
        else {
            return;
        };
        let error = |message: String| {
            Diagnostic::new(Code::Initialisation, span, message).here("this constructor")
        };
        for (index, parent) in world.parents(class).iter().enumerate() {
            let name = world.scopes[parent.class].name.clone();
            if !constructed.contains(&index) && default_constructor(world, parent.class).is_none() {
                let error =
                    error(format!("the constructor does not construct the inherited `{name}`"))
                        .label(parent.span, "it has no default constructor")
                        .help(format!("call one of its constructors, as in `{name}::new(...)`"));
                world.report(error);
            }
        }
        if let Some(twice) = body.and_then(|body| constructed_twice(world, body)) {
            let parent = world.parents(class)[twice].class;
            let name = &world.scopes[parent].name;
            world.report(error(format!("the constructor constructs the inherited `{name}` twice")));
        }
        let mut reached = FxHashSet::default();
        if body.is_some_and(|body| !self.reach(world, class, body, &mut reached)) {
            return;
        }
        for entity in world.part(Home::implementation(class)).entities.clone() {
            let Entity::Fact(id) = entity else { continue };
            let syntax = world.facts[id].syntax.clone();
            let starts_empty = match syntax.body {
                FactBody::Variable { ref initial, .. } => initial.is_none(),
                FactBody::Functor { mode, .. } => {
                    mode == FactMode::Single && self.clauses(world, class, entity).is_none()
                }
            };
            if world.facts[id].on_object && starts_empty && !reached.contains(&entity) {
                let error = error(format!("the constructor leaves `{}` without a value", syntax.name))
                    .label(syntax.name.span, "it has no initial value")
                    .help("give it one there or in the constructor; `:= erroneous` says that it is set later");
                return world.report(error);
            }
        }
    }

    /// Collects the facts that a body may set, itself or through its own class's predicates.
    /// Returns whether all of those could be looked into.
    fn reach(
        &mut self,
        world: &mut World,
        class: ScopeId,
        body: &Body,
        reached: &mut FxHashSet<Entity>,
    ) -> bool {
        reached.extend(body.erased.iter().map(|&fact| Entity::Fact(fact)));
        body.targets().all(|target| match target {
            Target::AssignFact(fact) | Target::Fact(fact) => {
                reached.insert(Entity::Fact(*fact));
                true
            }
            Target::Predicate(callable)
                if matches!(
                    callable.dispatch,
                    Dispatch::Own { parent: None } | Dispatch::Virtual
                ) =>
            {
                let entity = Entity::Predicate(callable.predicate);
                reached.extend(world.property_fact(class, callable.predicate).map(Entity::Fact));
                !reached.insert(entity)
                    || self.clauses(world, class, entity).is_none_or(|clauses| {
                        clauses.is_some_and(|clauses| {
                            clauses.iter().all(|body| self.reach(world, class, body, reached))
                        })
                    })
            }
            // Consulting a database can set any of its facts.
            Target::Database(database) => {
                reached.extend(
                    world.databases[*database].facts.iter().map(|&fact| Entity::Fact(fact)),
                );
                true
            }
            _ => true,
        })
    }
}

/// A parent that a clause constructs twice in its top-level conjunction.
fn constructed_twice(world: &World, body: &Body) -> Option<usize> {
    let FormulaKind::And(parts) = &body.clause.body.as_ref()?.kind else { return None };
    let mut seen = FxHashSet::default();
    parts.iter().find_map(|part| {
        let FormulaKind::Call(call) = &part.kind else { return None };
        let Target::Predicate(callable) = &body.resolution(call.id).target else { return None };
        let Dispatch::Own { parent: Some(parent) } = callable.dispatch else { return None };
        (world.predicates[callable.predicate].role == Role::Constructor && !seen.insert(parent))
            .then_some(parent)
    })
}
