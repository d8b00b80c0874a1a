//! Which interfaces a type supports, which members they give it, and which classes a class inherits.

use std::rc::Rc;

use hornc_middle::source::Span;

use super::{Entity, Home, Lazy, PredicateId, Role, World, find_attribute};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{Indicator, Qualification, ScopeKind, SectionKind};
use crate::visual::syntax::name::Key;
use crate::visual::syntax::term::ScopeRef;
use crate::visual::types::{OBJECT, ScopeId, Ty, substitute_all};

/// An object predicate as some type has it.
#[derive(Clone, Debug)]
pub struct Member {
    /// Its declaration, in its interface of origin.
    pub predicate: PredicateId,
    /// The type arguments of that interface.
    pub interface_args: Rc<[Ty]>,
}

/// A class that another inherits; its types are over the heir's parameters.
#[derive(Clone, Debug)]
pub struct Parent {
    pub class: ScopeId,
    pub args: Rc<[Ty]>,
    pub constructs: Ty,
    pub span: Span,
}

/// The answers for one scope, over its own parameters.
#[derive(Default)]
pub(super) struct Cache {
    interface_supertypes: Lazy<Rc<[Ty]>>,
    interface_members: Lazy<Rc<[Member]>>,
    constructs: Lazy<Option<Ty>>,
    parents: Lazy<Rc<[Parent]>>,
    this_supertypes: Lazy<Rc<[Ty]>>,
}

impl World<'_> {
    /// Computes an answer once. `None` means that it is needed to compute itself.
    fn cached<T: Clone>(
        &mut self,
        scope: ScopeId,
        slot: fn(&mut Cache) -> &mut Lazy<T>,
        compute: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        match slot(&mut self.scopes[scope].hierarchy) {
            Lazy::Done(answer) => return Some(answer.clone()),
            Lazy::Running => return None,
            pending @ Lazy::Pending => *pending = Lazy::Running,
        }
        let answer = compute(self);
        *slot(&mut self.scopes[scope].hierarchy) = Lazy::Done(answer.clone());
        Some(answer)
    }

    /// Whether answers about this scope are provisional, because one is being computed.
    pub(super) fn hierarchy_in_progress(&self, scope: ScopeId) -> bool {
        let cache = &self.scopes[scope].hierarchy;
        matches!(cache.interface_supertypes, Lazy::Running)
            || matches!(cache.constructs, Lazy::Running)
            || matches!(cache.parents, Lazy::Running)
            || matches!(cache.this_supertypes, Lazy::Running)
    }

    /// The type of the objects that a class constructs.
    pub fn construction_type(&mut self, class: ScopeId) -> Option<Ty> {
        let header = self.scopes[class].part(ScopeKind::Class)?.header.clone();
        let written = header.constructs.as_ref()?;
        let home = Home { scope: class, part: ScopeKind::Class };
        let compute = |world: &mut Self| Some(world.written_interface(home, written));
        self.cached(class, |cache| &mut cache.constructs, compute).flatten()
    }

    pub(super) fn written_interface(&mut self, home: Home, written: &ScopeRef) -> Ty {
        self.interface_type(home, &mut self.scope_generics(home), written)
    }

    /// Every interface that a type supports, itself first and `object` last.
    pub fn supertypes(&mut self, ty: &Ty) -> Rc<[Ty]> {
        match ty {
            Ty::Object(interface, args) => {
                let all = self.interface_supertypes(*interface).unwrap_or_default();
                if args.is_empty() { all } else { substitute_all(&all, args) }
            }
            Ty::This(class) => self.this_supertypes(*class),
            _ => Rc::default(),
        }
    }

    /// The type arguments with which a type supports an interface, if it does.
    pub fn view_as(&mut self, ty: &Ty, interface: ScopeId) -> Option<Rc<[Ty]>> {
        self.supertypes(ty).iter().find_map(|supertype| match supertype {
            Ty::Object(id, args) if *id == interface => Some(args.clone()),
            _ => None,
        })
    }

    fn interface_supertypes(&mut self, scope: ScopeId) -> Option<Rc<[Ty]>> {
        self.cached(
            scope,
            |cache| &mut cache.interface_supertypes,
            |world| {
                let mut all = vec![Ty::Object(scope, Ty::params(world.scope_arity(scope)))];
                world.add_supported(Home { scope, part: ScopeKind::Interface }, &mut all);
                with_object_last(all)
            },
        )
    }

    fn this_supertypes(&mut self, class: ScopeId) -> Rc<[Ty]> {
        if self.hierarchy_in_progress(class) {
            return Rc::default();
        }
        let compute = |world: &mut Self| {
            let Some(constructs) = world.construction_type(class) else { return Rc::default() };
            let mut all = world.supertypes(&constructs).to_vec();
            if world.scopes[class].part(ScopeKind::Implementation).is_some() {
                world.add_supported(Home::implementation(class), &mut all);
            }
            for parent in world.parents(class).iter() {
                all.extend_from_slice(&world.supertypes(&parent.constructs));
            }
            with_object_last(all)
        };
        self.cached(class, |cache| &mut cache.this_supertypes, compute).unwrap_or_default()
    }

    fn add_supported(&mut self, home: Home, all: &mut Vec<Ty>) {
        for qualification in &self.part(home).header.clone().qualifications {
            let Qualification::Supports(written) = qualification else { continue };
            let Ty::Object(id, args) = self.written_interface(home, written) else { continue };
            let header = self.part(Home { scope: id, part: ScopeKind::Interface }).header.clone();
            let fault = if self.interface_supertypes(id).is_none() {
                Some((Code::Cyclic, "supports itself"))
            } else if find_attribute(&header.attributes, "sealed").is_some() {
                Some((Code::BadInheritance, "is sealed, so nothing may support it"))
            } else if header.monitor && !self.part(home).header.monitor {
                Some((
                    Code::BadInheritance,
                    "is a monitor, so only a monitor interface may support it",
                ))
            } else {
                None
            };
            if let Some((code, fault)) = fault {
                let message = format!("the interface `{}` {fault}", header.name);
                self.report(Diagnostic::new(code, written.span, message).here("supported here"));
            }
            all.extend_from_slice(&self.supertypes(&Ty::Object(id, args)));
        }
    }

    pub fn parents(&mut self, class: ScopeId) -> Rc<[Parent]> {
        self.parents_unless_cyclic(class).unwrap_or_default()
    }

    fn parents_unless_cyclic(&mut self, class: ScopeId) -> Option<Rc<[Parent]>> {
        let Some(part) = self.scopes[class].part(ScopeKind::Implementation) else {
            return Some(Rc::default());
        };
        let header = part.header.clone();
        self.cached(
            class,
            |cache| &mut cache.parents,
            |world| {
                let inherited =
                    header.qualifications.iter().filter_map(|qualification| match qualification {
                        Qualification::Inherits(written) => world.resolve_parent(class, written),
                        _ => None,
                    });
                let mut parents: Vec<Parent> = Vec::new();
                for parent in inherited.collect::<Vec<_>>() {
                    match parents
                        .iter()
                        .find(|it| it.constructs == parent.constructs && it.class == parent.class)
                    {
                        Some(first) => {
                            let name = &world.scopes[parent.class].name;
                            let message = format!("`{name}` is inherited twice");
                            let error = Diagnostic::new(Code::BadInheritance, parent.span, message);
                            world.report(error.here("again here").label(first.span, "first here"));
                        }
                        None => parents.push(parent),
                    }
                }
                parents.into()
            },
        )
    }

    fn resolve_parent(&mut self, heir: ScopeId, written: &ScopeRef) -> Option<Parent> {
        let home = Home::implementation(heir);
        let class = self.resolve_scope(home, &written.path)?;
        let (code, fault) = match self.construction_type(class) {
            Some(Ty::Error) => return None,
            None => (Code::BadInheritance, "it is not a class that constructs objects"),
            Some(_) if self.construction_type(heir).is_none() => {
                (Code::BadInheritance, "this class constructs no objects")
            }
            Some(_) if self.scopes[class].part(ScopeKind::Implementation).is_none() => {
                (Code::MissingPart, "it has no implementation")
            }
            Some(_) if self.is_monitor(class) => (Code::BadInheritance, "it is a monitor"),
            Some(_) if self.parents_unless_cyclic(class).is_none() => {
                (Code::Cyclic, "it inherits this class")
            }
            Some(constructs) => {
                let args =
                    self.scope_arguments(home, &mut self.scope_generics(home), class, written)?;
                let constructs = constructs.substitute(&args);
                return Some(Parent { class, args: args.into(), constructs, span: written.span });
            }
        };
        let message = format!("`{}` cannot be inherited: {fault}", written.path);
        self.report(Diagnostic::new(code, written.span, message).here("inherited here"));
        None
    }

    /// Whether a class is a monitor, or constructs monitors.
    pub fn is_monitor(&mut self, class: ScopeId) -> bool {
        let (scope, part) = match self.construction_type(class) {
            Some(Ty::Object(interface, _)) => (interface, ScopeKind::Interface),
            _ => (class, ScopeKind::Class),
        };
        self.scopes[scope].part(part).is_some_and(|part| part.header.monitor)
    }

    /// Whether calling a predicate of a class enters a monitor.
    pub fn is_monitor_entry(&mut self, class: ScopeId, id: PredicateId) -> bool {
        self.is_monitor(class)
            && match self.construction_type(class) {
                Some(constructs) => self.member(&constructs, id).is_some(),
                None => self.predicates[id].home.part == ScopeKind::Class,
            }
    }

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

    pub(super) fn object_members_named(&mut self, class: ScopeId, key: &Key) -> Vec<Member> {
        self.members_named(&Ty::This(class), key)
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
                let ellipsis = signature.params.last().is_some_and(|param| param.ty.is_ellipsis());
                (arity.count + usize::from(arity.ellipsis), arity.ellipsis, arity.function)
                    == (signature.params.len(), ellipsis, signature.result.is_some())
            })
    }
}

fn with_object_last(types: Vec<Ty>) -> Rc<[Ty]> {
    let object = Ty::Object(OBJECT, Rc::default());
    let mut distinct = Vec::new();
    for ty in types {
        if ty != object && !distinct.contains(&ty) {
            distinct.push(ty);
        }
    }
    distinct.push(object);
    distinct.into()
}
