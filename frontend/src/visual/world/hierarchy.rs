//! Which interfaces a type supports, and which classes a class inherits.

use std::rc::Rc;

use hornc_middle::source::Span;
use rustc_hash::FxHashSet;

use super::{Home, Lazy, Member, PredicateId, World, find_attribute};
use crate::diagnostics::{Code, Diagnostic};
use crate::stack::with_room;
use crate::visual::syntax::ast::{Qualification, ScopeKind};
use crate::visual::syntax::term::ScopeRef;
use crate::visual::types::{OBJECT, ScopeId, Ty, substitute_all};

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
    pub interface_members: Lazy<Rc<[Member]>>,
    constructs: Lazy<Option<Ty>>,
    parents: Lazy<Rc<[Parent]>>,
    this_supertypes: Lazy<Rc<[Ty]>>,
}

impl World<'_> {
    /// Computes an answer once. `None` means that it is needed to compute itself.
    pub(super) fn cached<T: Clone>(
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
        let answer = with_room(|| compute(self));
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
}

fn with_object_last(types: Vec<Ty>) -> Rc<[Ty]> {
    let object = Ty::Object(OBJECT, Rc::default());
    let mut seen = FxHashSet::default();
    let distinct = types.iter().filter(|&ty| *ty != object && seen.insert(ty));
    distinct.chain([&object]).cloned().collect()
}
