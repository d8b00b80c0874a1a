//! Lowers the user's code that the goal never reaches, only for the faults that this finds.

use super::Lowerer;
use super::tasks::{Class, Task, Version};
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::types::{ScopeId, Ty};
use crate::visual::world::Entity;
use std::rc::Rc;

/// Polymorphic code that nothing calls is checked at this type, since any will do.
fn placeholders(count: usize) -> Rc<[Ty]> {
    vec![Ty::STRING; count].into()
}

impl Lowerer<'_> {
    /// Lowers what is left of some classes.
    pub fn check_unreached(&mut self, classes: &[ScopeId]) {
        let wanted = |program: &Self, task: &Task| {
            program.source_of(task).is_some_and(|class| classes.contains(&class))
        };
        self.drain(wanted);
        for &scope in classes {
            self.check_layouts(scope);
            self.check_constants(scope);
            if self.world.scopes[scope].part(ScopeKind::Implementation).is_some() {
                self.request_members(scope);
                self.drain(wanted);
            }
        }
    }

    fn check_constants(&mut self, scope: ScopeId) {
        let own = self
            .world
            .constants
            .indices()
            .filter(|&id| self.world.constants[id].home.scope == scope);
        for id in own.collect::<Vec<_>>() {
            if let Some((generics, _)) = self.world.constant_type(id) {
                self.define("constant", |builder| {
                    drop(builder.constant(id, &placeholders(generics.names.len())))
                });
            }
        }
    }

    fn request_members(&mut self, scope: ScopeId) {
        let (span, of_objects) =
            (self.nowhere, Class { scope, args: placeholders(self.world.scope_arity(scope)) });
        let owner =
            |on_object: bool| if on_object { of_objects.clone() } else { Class::plain(scope) };
        for predicate in self.world.obligations(scope) {
            let (signature, class) = (
                self.world.signature(predicate),
                owner(self.world.predicates[predicate].on_object),
            );
            let own_args =
                placeholders(signature.generics.names.len() - signature.generics.of_scope);
            // With faults about, the calls that would say which flows it needs may not have been lowered.
            let has_faults = self.world.errors_seen() > 0;
            let apparent =
                self.world.predicates[predicate].apparent_flows.clone().filter(|_| has_faults);
            for variant in &signature.variants {
                if let Some(flows) = variant
                    .flows
                    .clone()
                    .or(apparent.clone())
                    .filter(|flows| !self.checked.contains(&(scope, predicate, flows.clone())))
                {
                    let version = Version {
                        predicate,
                        own_args: own_args.clone(),
                        flows,
                        mode: variant.mode,
                    };
                    self.request(Task::Predicate(class.clone(), version), None, span);
                }
            }
        }
        if self.world.construction_type(scope).is_some() {
            self.request(Task::Allocate { class: of_objects.clone(), inherited: true }, None, span);
        }
        for entity in self.world.scopes[scope].entities() {
            let Entity::Fact(fact) = entity else { continue };
            let on_object = self.world.facts[fact].on_object;
            if !on_object {
                self.class_fact(fact);
            }
            if self.is_late(fact) {
                self.request(Task::Initialise(owner(on_object), fact), None, span);
            }
        }
    }
}
