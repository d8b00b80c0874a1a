//! The object predicates and properties that a type has through its interfaces.

use super::{Entity, Home, PredicateId, Role, World};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{Indicator, ScopeKind, SectionKind};
use crate::visual::syntax::name::Key;
use crate::visual::types::{ScopeId, Ty, substitute_all};
use std::rc::Rc;

/// An object predicate as some type has it.
#[derive(Clone, Debug)]
pub struct Member {
    /// Its declaration, in its interface of origin.
    pub predicate: PredicateId,
    /// The type arguments of that interface.
    pub interface_args: Rc<[Ty]>,
}

impl World<'_> {
    /// Every object predicate and property of a type, each once.
    pub fn members(&mut self, ty: &Ty) -> Vec<Member> {
        self.members_where(ty, |_, _| true)
    }

    pub fn members_named(&mut self, ty: &Ty, key: &Key) -> Vec<Member> {
        self.members_where(ty, |world, id| world.predicates[id].name.key == *key)
    }

    /// The member that a type has by a given declaration.
    pub fn member(&mut self, ty: &Ty, predicate: PredicateId) -> Option<Member> {
        self.members_where(ty, |_, id| id == predicate).pop()
    }

    /// The indices of the parents that have a member.
    pub(super) fn parents_with(&mut self, class: ScopeId, predicate: PredicateId) -> Vec<usize> {
        let parents = self.parents(class);
        (0..parents.len())
            .filter(|&index| self.member(&parents[index].constructs, predicate).is_some())
            .collect()
    }

    fn members_where(
        &mut self,
        ty: &Ty,
        wanted: impl Fn(&Self, PredicateId) -> bool,
    ) -> Vec<Member> {
        let mut members: Vec<Member> = Vec::new();
        for supertype in self.supertypes(ty).iter() {
            let Ty::Object(interface, args) = supertype else { continue };
            for member in self.declared_members(*interface).iter() {
                let predicate = member.predicate;
                if wanted(self, predicate)
                    && !members.iter().any(|seen| seen.predicate == predicate)
                {
                    members.push(Member {
                        predicate,
                        interface_args: substitute_all(&member.interface_args, args),
                    });
                }
            }
        }
        members
    }

    /// The members that an interface declares, or takes from another by name.
    fn declared_members(&mut self, scope: ScopeId) -> Rc<[Member]> {
        let home = Home { scope, part: ScopeKind::Interface };
        let compute = |world: &mut Self| {
            let interface_args = Ty::params(world.scope_arity(scope));
            let declared = world.part(home).entities.iter().filter_map(|entity| match *entity {
                Entity::Predicate(predicate) => {
                    Some(Member { predicate, interface_args: interface_args.clone() })
                }
                _ => None,
            });
            let mut members: Vec<Member> = declared.collect();
            for section in world.part(home).borrowings.clone() {
                let (source, wanted, properties) = match section {
                    SectionKind::PredicatesFrom(source, wanted) => (source, wanted, false),
                    SectionKind::PropertiesFrom(source, names) => (
                        source,
                        names.into_iter().map(|name| Indicator { name, arity: None }).collect(),
                        true,
                    ),
                    _ => continue,
                };
                let source = world.written_interface(home, &source);
                for indicator in wanted.iter().filter(|_| source != Ty::Error) {
                    members.extend(world.borrowed(&source, indicator, properties));
                }
            }
            members.into()
        };
        self.cached(scope, |cache| &mut cache.interface_members, compute).unwrap_or_default()
    }

    fn borrowed(&mut self, source: &Ty, indicator: &Indicator, properties: bool) -> Vec<Member> {
        let mut found = self.members(source);
        found.retain(|member| {
            let is_property = self.predicates[member.predicate].role != Role::Plain;
            is_property == properties && self.indicates(indicator, member.predicate)
        });
        if found.is_empty() {
            let (source, name) = (self.show_type(source, &[]), &indicator.name);
            let what = if properties { "property" } else { "predicate" };
            let message = format!("`{source}` has no such {what} `{name}`");
            self.report(Diagnostic::new(Code::UnknownName, name.span, message).here("not found"));
        }
        found
    }

    /// Whether `name` or `name/arity` means this predicate, or the one that it is the twin of.
    pub(super) fn indicates(&mut self, indicator: &Indicator, id: PredicateId) -> bool {
        let id = self.implicit_twin(id).unwrap_or(id);
        self.predicates[id].name.key == indicator.name.key
            && indicator.arity.is_none_or(|arity| {
                let signature = self.signature(id);
                let ellipsis = signature.has_ellipsis();
                (arity.count + usize::from(arity.ellipsis), arity.ellipsis, arity.function)
                    == (signature.params.len(), ellipsis, signature.result.is_some())
            })
    }
}
