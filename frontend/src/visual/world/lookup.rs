//! Finds what a name means in a scope.
//!
//! The answer is a list of tiers, nearest first: the scope's own names; those of opened scopes,
//! supported interfaces and parent classes; the built-in ones; and `core`. The caller takes the
//! first tier that has a meaning of the kind it needs, which is how one name shadows another.

use std::rc::Rc;

use super::{Entity, Home, Lazy, Member, World};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{Qualification, ScopeKind};
use crate::visual::syntax::name::Key;
use crate::visual::syntax::term::{Path, Qualifier};
use crate::visual::types::{ScopeId, Ty};

/// The library classes whose public names need no qualification.
const GLOBAL_CLASSES: [&str; 2] = ["builtin", "intrinsic"];

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub entity: Entity,
    pub reach: Reach,
}

/// How a name gets to its entity.
#[derive(Clone, Debug, PartialEq)]
pub enum Reach {
    /// It is declared in a scope that is visible here.
    Declared,
    /// It is a member of this object through an interface, whose type arguments these are. With a
    /// parent, it is that parent's version of the member.
    OwnMember { interface_args: Rc<[Ty]>, parent: Option<usize> },
}

/// The scopes whose public names a part sees unqualified.
#[derive(Debug, Default)]
pub(super) struct Outer {
    /// The interfaces that an implementation implements, whose names count as its own.
    implemented: Vec<ScopeId>,
    scopes: Vec<ScopeId>,
    /// Whether one of them is missing, so that an unknown name may well be declared there.
    incomplete: bool,
}

pub type Tiers = Vec<Vec<Found>>;

impl World<'_> {
    /// Looks a name up. `None` means that a fault has been reported which makes the answer unknown.
    pub fn lookup(&mut self, from: Home, path: &Path) -> Option<Tiers> {
        let key = &path.name.key;
        let tiers = match &path.qualifier {
            Qualifier::None => self.unqualified(from, key),
            Qualifier::Global => vec![self.global(key)],
            Qualifier::Scope(scope) => {
                let scope = self.resolve_scope(from, &scope.path)?;
                self.qualified(from, scope, key)
            }
        };
        if tiers.iter().flatten().any(|found| found.entity == Entity::Broken) {
            self.errors_seen += 1;
            return None;
        }
        Some(tiers)
    }

    /// The entities that one part declares under a name.
    pub fn declared(&self, scope: ScopeId, part: ScopeKind, key: &Key) -> &[Entity] {
        self.scopes[scope]
            .part(part)
            .and_then(|part| part.names.get(key))
            .map_or(&[], Vec::as_slice)
    }

    /// What `scope::name` means from outside: not the object members, which need an object.
    fn add_public(&self, scope: ScopeId, key: &Key, tier: &mut Vec<Found>) {
        let of_interface = self.declared(scope, ScopeKind::Interface, key).iter();
        let statics = of_interface.filter(|entity| !matches!(entity, Entity::Predicate(_)));
        add_declared(statics.chain(self.declared(scope, ScopeKind::Class, key)), tier);
    }

    fn own(&mut self, from: Home, key: &Key) -> (Vec<Found>, Vec<Found>) {
        let (mut own, mut inherited) = (Vec::new(), Vec::new());
        self.add_public(from.scope, key, &mut own);
        if from.part == ScopeKind::Implementation {
            add_declared(self.declared(from.scope, from.part, key), &mut own);
            let has_clauses = self.scopes[from.scope].clauses.contains_key(key);
            for member in self.members_named(&Ty::This(from.scope), key) {
                let is_own =
                    has_clauses || self.parents_with(from.scope, member.predicate).is_empty();
                if is_own { &mut own } else { &mut inherited }.push(own_member(member, None));
            }
        }
        (own, inherited)
    }

    fn unqualified(&mut self, from: Home, key: &Key) -> Tiers {
        let (own, mut opened) = self.own(from, key);
        let outer = self.outer(from);
        let mut implemented = Vec::new();
        outer.implemented.iter().for_each(|&scope| self.add_public(scope, key, &mut implemented));
        outer.scopes.iter().for_each(|&scope| self.add_public(scope, key, &mut opened));
        let mut core = Vec::new();
        if let Some(scope) = self.library_scope("core") {
            self.add_public(scope, key, &mut core);
        }
        vec![own, implemented, opened, self.global(key), core]
    }

    fn global(&mut self, key: &Key) -> Vec<Found> {
        let mut tier = Vec::new();
        for class in GLOBAL_CLASSES {
            if let Some(scope) = self.library_scope(class) {
                self.add_public(scope, key, &mut tier);
            }
        }
        tier
    }

    fn qualified(&mut self, from: Home, scope: ScopeId, key: &Key) -> Tiers {
        let (mut own, mut inherited) = (Vec::new(), Vec::new());
        if scope == from.scope {
            (own, inherited) = self.own(from, key);
        } else {
            self.add_public(scope, key, &mut own);
        }
        if from.part == ScopeKind::Implementation {
            let parents = self.parents(from.scope);
            if let Some(index) = parents.iter().position(|parent| parent.class == scope) {
                let members = self.members_named(&parents[index].constructs, key);
                own.extend(members.into_iter().map(|member| own_member(member, Some(index))));
            }
        }
        for supported in self.interfaces_behind(scope) {
            self.add_public(supported, key, &mut inherited);
        }
        vec![own, inherited]
    }

    /// The interfaces that a scope supports or constructs, whose domains and constants it shares.
    fn interfaces_behind(&mut self, scope: ScopeId) -> Vec<ScopeId> {
        let as_interface = self.scopes[scope].part(ScopeKind::Interface).is_some();
        let root = match self.construction_type(scope) {
            _ if as_interface => Ty::Object(scope, Ty::params(self.scope_arity(scope))),
            Some(constructs) => constructs,
            None => return Vec::new(),
        };
        interface_ids(&self.supertypes(&root)).filter(|&id| id != scope).collect()
    }

    fn outer(&mut self, from: Home) -> Rc<Outer> {
        match &self.part(from).outer {
            Lazy::Done(outer) => return outer.clone(),
            // The type arguments of a qualification may use opened names, but no inherited ones.
            Lazy::Running => return Rc::new(self.opened(from)),
            Lazy::Pending => self.part_mut(from).outer = Lazy::Running,
        }
        let errors = self.errors_seen;
        let mut outer = self.opened(from);
        outer.implemented = self.interfaces_behind(from.scope);
        if from.part == ScopeKind::Implementation {
            outer.scopes.extend(self.parents(from.scope).iter().map(|parent| parent.class));
            outer.scopes.extend(interface_ids(&self.supertypes(&Ty::This(from.scope))));
        }
        outer.incomplete |= self.errors_seen > errors;
        let outer = Rc::new(outer);
        let settled = !self.hierarchy_in_progress(from.scope);
        self.part_mut(from).outer = if settled { Lazy::Done(outer.clone()) } else { Lazy::Pending };
        outer
    }

    fn opened(&mut self, from: Home) -> Outer {
        let mut outer = Outer::default();
        for qualification in &self.part(from).header.clone().qualifications {
            match qualification {
                Qualification::Open(open) => match self.resolve_scope(from, &open.path) {
                    Some(scope) => outer.scopes.push(scope),
                    None => outer.incomplete = true,
                },
                Qualification::Inherits(other) | Qualification::Supports(other) => {
                    outer.incomplete |= self.find_scope(from, &other.path).is_none();
                }
                _ => {}
            }
        }
        outer
    }

    /// Resolves a part's qualifications, so that their faults are reported even if no name needs them.
    pub(super) fn resolve_qualifications(&mut self, home: Home) {
        self.outer(home);
    }

    /// The error for a name that has no meaning here; `None` if a missing scope may explain it.
    pub fn unknown_name(&mut self, from: Home, path: &Path, what: &str) -> Option<Diagnostic> {
        let name = &path.name;
        let error = |message: String| Diagnostic::new(Code::UnknownName, name.span, message);
        let (mut visible, error) = if let Qualifier::Scope(scope) = &path.qualifier {
            let id = self.find_scope(from, &scope.path)?;
            let error = error(format!("`{}` has no {what} `{name}`", scope.path)).here("not found");
            if let Some(hint) = self.why_hidden(id, &name.key) {
                return Some(error.help(hint));
            }
            (vec![(id, id == from.scope)], error)
        } else {
            let outer = self.outer(from);
            if outer.incomplete {
                self.errors_seen += 1;
                return None;
            }
            let error = error(format!("unknown {what} `{name}`")).here("not declared");
            if let Some(class) = self.class_declaring(&name.key) {
                return Some(error.help(format!("write `{class}::{name}`, or add `open {class}`")));
            }
            let others = outer.scopes.iter().chain(&outer.implemented).map(|&scope| (scope, false));
            (others.chain([(from.scope, true)]).collect(), error)
        };
        visible.reverse();
        let names = visible.iter().flat_map(|&(scope, inside)| {
            let parts = self.scopes[scope].parts.iter().take(if inside { 3 } else { 2 }).flatten();
            parts.flat_map(|part| &part.entities).filter_map(|&entity| self.entity_name(entity))
        });
        Some(error.suggest(self.closest(name, names.map(|name| name.text.as_str()))))
    }

    /// Why a name that a scope does declare cannot be reached through it.
    fn why_hidden(&mut self, scope: ScopeId, key: &Key) -> Option<String> {
        let constructed = self.construction_type(scope);
        let is_member = constructed.is_some_and(|ty| !self.members_named(&ty, key).is_empty());
        let class = &self.scopes[scope].name;
        let is_predicate = |entity: &Entity| matches!(entity, Entity::Predicate(_));
        if !self.declared(scope, ScopeKind::Class, key).is_empty() {
            None
        } else if is_member
            || self.declared(scope, ScopeKind::Interface, key).iter().any(is_predicate)
        {
            Some("it belongs to objects: call it on one, with a single colon".to_owned())
        } else if !self.declared(scope, ScopeKind::Implementation, key).is_empty() {
            Some(format!("it is private: only what `class {class}` declares is visible outside"))
        } else {
            None
        }
    }

    /// A class that the user may have forgotten to open.
    fn class_declaring(&mut self, key: &Key) -> Option<String> {
        if !self.speller.may_visit(self.scopes.len()) {
            return None;
        }
        let common = ["stdio", "list", "string", "math", "std", "file", "console", "exception"];
        let users: Vec<ScopeId> =
            self.scopes.indices().filter(|&id| !self.scopes[id].in_library).collect();
        let library: Vec<ScopeId> =
            common.iter().filter_map(|name| self.library_scope(name)).collect();
        let mut all = users.into_iter().chain(library);
        let found = all.find(|&scope| !self.declared(scope, ScopeKind::Class, key).is_empty())?;
        Some(self.scopes[found].name.to_string())
    }
}

fn add_declared<'e>(entities: impl IntoIterator<Item = &'e Entity>, tier: &mut Vec<Found>) {
    for &entity in entities {
        if !tier.iter().any(|found| found.entity == entity) {
            tier.push(Found { entity, reach: Reach::Declared });
        }
    }
}

fn own_member(member: Member, parent: Option<usize>) -> Found {
    let reach = Reach::OwnMember { interface_args: member.interface_args, parent };
    Found { entity: Entity::Predicate(member.predicate), reach }
}

fn interface_ids(types: &[Ty]) -> impl Iterator<Item = ScopeId> {
    types.iter().filter_map(|ty| match ty {
        Ty::Object(id, _) => Some(*id),
        _ => None,
    })
}
