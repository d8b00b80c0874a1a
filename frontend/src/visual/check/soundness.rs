//! Checks a whole class, used or not: that all of it is implemented, and nothing private is unused.

use super::Definitions;
use super::definitions::check_guard;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::constant::Evaluated;
use crate::visual::syntax::ast::{FactMode, ScopeKind};
use crate::visual::types::{ScopeId, Ty};
use crate::visual::world::{
    ConstantId, Entity, FactId, FactShape, PredicateId, Provider, Role, World, find_attribute,
};

impl Definitions {
    pub fn check_scope(&mut self, world: &mut World, scope: ScopeId) {
        world.validate_scope(scope);
        for entity in world.scopes[scope].entities() {
            match entity {
                Entity::Constant(id) => self.check_constant(world, id),
                Entity::Fact(id) => self.check_fact(world, scope, id),
                _ => {}
            }
        }
        let defaults = world.constants.indices().filter(|&id| {
            world.constants[id].home.scope == scope && world.constants[id].syntax.is_none()
        });
        for id in defaults.collect::<Vec<_>>() {
            self.constant(world, id);
        }
        if world.scopes[scope].part(ScopeKind::Implementation).is_none() {
            return;
        }
        for key in world.scopes[scope].clauses.keys().cloned().collect::<Vec<_>>() {
            self.visit(world, scope, &key);
        }
        for id in world.obligations(scope) {
            self.check_obligation(world, scope, id);
        }
        check_guards(world, scope);
    }

    fn check_constant(&mut self, world: &mut World, id: ConstantId) {
        if world.constant_type(id).is_some() {
            self.constant(world, id);
            return;
        }
        let constant = &world.constants[id];
        let (name, span) = (constant.name.clone(), constant.value.span);
        match world.constant_value(id) {
            Ok(Evaluated::Literal(_)) => {}
            Err(error) if matches!(error.code, Code::Cyclic | Code::ConstantArithmetic) => {
                world.report(error)
            }
            Ok(Evaluated::Functor(_)) | Err(_) => world.report(
                Diagnostic::new(
                    Code::NotConstant,
                    span,
                    format!("`{name}` is not a constant number, string, character or binary"),
                )
                .here("only those need no declared type")
                .help(format!("give it one: `{name} : type = ...`")),
            ),
        }
    }

    fn check_fact(&mut self, world: &mut World, class: ScopeId, id: FactId) {
        self.initial_value(world, id);
        let FactShape::Rows(_, mode) = world.fact_shape(id) else { return };
        let Some(Some(clauses)) = self.clauses(world, class, Entity::Fact(id)) else { return };
        if let ([first, second, ..], FactMode::Single | FactMode::Determ) = (&*clauses, mode) {
            let message = format!(
                "`{}` can hold only one fact, but has several clauses",
                world.facts[id].syntax.name
            );
            let error = Diagnostic::new(Code::BadFactUse, second.clause.span, message)
                .here("a second one")
                .label(first.clause.span, "the first")
                .help("declare it `nondeterm`");
            world.report(error);
        }
    }

    fn check_obligation(&mut self, world: &mut World, class: ScopeId, id: PredicateId) {
        let clauses = self.clauses(world, class, Entity::Predicate(id));
        let provider = if clauses.is_none() { world.provider(class, id) } else { None };
        if let Some(fact) = world.property_fact(class, id) {
            check_property_fact(world, class, id, fact, clauses.is_some());
        }
        let name = world.predicates[id].name.clone();
        match (clauses, provider) {
            (Some(Some(clauses)), _) if world.predicates[id].role == Role::Constructor => {
                clauses.iter().for_each(|body| {
                    self.check_constructor(world, class, Some(body), body.clause.span)
                });
            }
            (_, Some(Provider::EmptyConstructor)) => {
                self.check_constructor(world, class, None, name.span)
            }
            _ => {}
        }
    }
}

/// Reports a class that is declared but not implemented. Every clause must have been checked,
/// because that is only a fault if something uses the class.
pub fn check_implemented(world: &mut World, class: ScopeId) {
    let scope = &world.scopes[class];
    let (Some(part), None) = (scope.part(ScopeKind::Class), scope.part(ScopeKind::Implementation))
    else {
        return;
    };
    let uses = part.entities.iter().filter_map(|entity| match entity {
        Entity::Predicate(id) if world.foreign(*id).is_none() => Some(world.predicates[*id].used),
        _ => None,
    });
    let Some(is_used) = uses.max() else { return };
    let (name, code) =
        (&part.header.name, if is_used { Code::MissingPart } else { Code::UnimplementedClass });
    let complaint =
        Diagnostic::new(code, name.span, format!("the class `{name}` has no implementation"))
            .here("declared here")
            .help(format!("add `implement {name} ... end implement`, or pass its `.pro` file too"));
    world.report(complaint);
}

fn check_property_fact(
    world: &mut World,
    class: ScopeId,
    property: PredicateId,
    fact: FactId,
    has_clauses: bool,
) {
    let signature = world.signature(property);
    let args = world
        .member(&Ty::This(class), property)
        .map_or(Ty::params(signature.generics.of_scope), |member| member.interface_args);
    let declared = signature
        .result
        .as_ref()
        .unwrap_or_else(|| &signature.params[0].ty)
        .substitute(&args)
        .anonymous();
    let FactShape::Variable(stored) = world.fact_shape(fact) else { return };
    let is_readable_as = |world: &mut World| matches!(&declared, Ty::Object(interface, _) if signature.result.is_some() && world.view_as(&stored, *interface).is_some());
    let name = world.facts[fact].syntax.name.clone();
    let fault = if has_clauses {
        "has both clauses and a fact variable; it must be one or the other"
    } else if world.facts[fact].on_object && !world.predicates[property].on_object {
        "belongs to the class, so its fact variable must too"
    } else if stored.anonymous() == declared
        || stored == Ty::Error
        || declared == Ty::Error
        || is_readable_as(world)
    {
        return;
    } else {
        "has a different type from its fact variable"
    };
    let error =
        Diagnostic::new(Code::BadDeclaration, name.span, format!("the property `{name}` {fault}"))
            .here("the fact variable")
            .label(world.predicates[property].name.span, "the property");
    world.report(error);
}

fn check_guards(world: &mut World, class: ScopeId) {
    for guard in world.scopes[class].guards.clone() {
        check_guard(world, class, &guard);
        let entries = world.obligations(class);
        let is_entry = |id: PredicateId| {
            world.predicates[id].name.key == guard.entry.key && world.is_monitor_entry(class, id)
        };
        if !entries.into_iter().any(is_entry) {
            let message = format!(
                "`{}` is not an entry of a monitor, so it cannot have a guard",
                guard.entry
            );
            world.report(
                Diagnostic::new(Code::Misplaced, guard.entry.span, message).here("guarded here"),
            );
        }
    }
}

/// Warns of the private predicates that nothing uses. Every clause must have been checked.
pub fn warn_of_unused(world: &mut World, class: ScopeId) {
    let Some(part) = world.scopes[class].part(ScopeKind::Implementation) else { return };
    for entity in part.entities.clone() {
        let Entity::Predicate(id) = entity else { continue };
        let predicate = &world.predicates[id];
        let is_kept = ["used", "classInitializer"]
            .iter()
            .any(|name| find_attribute(&predicate.attributes, name).is_some());
        if predicate.role == Role::Plain
            && !predicate.used
            && !is_kept
            && predicate.explicit.is_none()
        {
            let span = predicate.name.span;
            let message = format!("{} is never used", world.show_predicate(id));
            let warning =
                Diagnostic::new(Code::UnusedPredicate, span, message).here("declared here");
            world.report(warning.help("remove it, or mark it `[used]`"));
        }
    }
}
