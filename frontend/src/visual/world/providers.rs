//! Decides what implements each predicate of a class: clauses, a fact, a parent or a delegate.

use std::rc::Rc;

use hornc_middle::mir::Determinism;
use hornc_middle::source::Span;

use super::{Entity, FactId, FactShape, Home, Member, PredicateId, Role, World, find_attribute};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{Members, Qualification, ScopeKind};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::ScopeRef;
use crate::visual::types::{Flow, ScopeId, Ty};

/// What implements a predicate that has no clauses in its class.
#[derive(Clone, Debug, PartialEq)]
pub enum Provider {
    /// A constructor without parameters, which only constructs the parents.
    EmptyConstructor,
    /// A property that is a fact variable of the same name.
    Fact(FactId),
    Parent {
        index: usize,
        predicate: PredicateId,
    },
    /// The same predicate of the object in a fact variable.
    Delegate(FactId),
    /// The run time or the compiler itself, as the declaration's attributes say, or a C function.
    Primitive,
}

/// A member's types, whether it is a function, and its modes and flows.
type MemberShape = (Vec<Ty>, bool, Vec<(Determinism, Option<Rc<[Flow]>>)>);

impl World<'_> {
    /// Every predicate that a class must implement.
    pub fn obligations(&mut self, class: ScopeId) -> Vec<PredicateId> {
        let parts =
            [ScopeKind::Class, ScopeKind::Implementation].map(|part| self.scopes[class].part(part));
        let entities = parts.into_iter().flatten().flat_map(|part| &part.entities);
        let mut all: Vec<PredicateId> = entities
            .filter_map(|entity| match entity {
                Entity::Predicate(id) => Some(*id),
                _ => None,
            })
            .collect();
        all.extend(self.members(&Ty::This(class)).iter().map(|member| member.predicate));
        all.retain(|&id| self.predicates[id].explicit.is_none());
        all.retain(|&id| find_attribute(&self.predicates[id].attributes, "retired").is_none());
        all
    }

    /// Finds the provider of a predicate without clauses, and reports it if there is none.
    pub fn provider(&mut self, class: ScopeId, id: PredicateId) -> Option<Provider> {
        if self.is_primitive(id) {
            return Some(Provider::Primitive);
        }
        if let Some(fact) = self.property_fact(class, id) {
            return Some(Provider::Fact(fact));
        }
        if self.is_default_constructor(id) {
            return Some(Provider::EmptyConstructor);
        }
        let errors = self.errors_seen;
        let mut found = None;
        if self.predicates[id].home.part == ScopeKind::Interface {
            found = self.stated_provider(class, id).or_else(|| self.sole_parent(class, id));
        }
        let name = self.predicates[id].name.clone();
        let broken =
            self.declared(class, ScopeKind::Implementation, &name.key).contains(&Entity::Broken);
        // A class with no implementation at all is reported once, as a whole.
        let implemented = self.scopes[class].part(ScopeKind::Implementation).is_some();
        if found.is_none()
            && implemented
            && self.errors_seen == errors
            && !broken
            && !self.signature(id).is_broken()
            && !(self.predicates[id].home.part == ScopeKind::Interface && self.lacks_parent(class))
            && !self.has_misspelt_clauses(class, id)
        {
            let error = self.missing_clauses(class, id);
            self.report(error);
        }
        found
    }

    pub fn is_primitive(&self, id: PredicateId) -> bool {
        let predicate = &self.predicates[id];
        self.foreign.contains_key(&id)
            || self.scopes[predicate.home.scope].in_library
                && ["runtime", "intrinsic"]
                    .iter()
                    .any(|name| find_attribute(&predicate.attributes, name).is_some())
    }

    pub fn is_default_constructor(&mut self, id: PredicateId) -> bool {
        let predicate = &self.predicates[id];
        predicate.role == Role::Constructor
            && predicate.name.is("new")
            && self.signature(id).params.is_empty()
    }

    /// The fact variable that has the name of a property.
    pub fn property_fact(&mut self, class: ScopeId, id: PredicateId) -> Option<FactId> {
        let predicate = &self.predicates[id];
        let is_property = matches!(predicate.role, Role::Getter | Role::Setter);
        let name = predicate.name.clone();
        is_property.then(|| self.fact_variable(class, &name)).flatten().map(|(fact, _)| fact)
    }

    fn fact_variable(&mut self, class: ScopeId, name: &Name) -> Option<(FactId, Ty)> {
        let entities = self.declared(class, ScopeKind::Implementation, &name.key).to_vec();
        entities.into_iter().find_map(|entity| match entity {
            Entity::Fact(fact) => match self.fact_shape(fact) {
                FactShape::Variable(ty) => Some((fact, ty)),
                FactShape::Rows(..) => None,
            },
            _ => None,
        })
    }

    /// What `resolve` and `delegate` say. Naming the predicate wins over naming its interface.
    fn stated_provider(&mut self, class: ScopeId, id: PredicateId) -> Option<Provider> {
        let home = Home::implementation(class);
        let mut by_interface: Option<(Provider, Span)> = None;
        let mut conflict = None;
        for qualification in &self.scopes[class].part(home.part)?.header.clone().qualifications {
            let (Qualification::Resolve { members, .. } | Qualification::Delegate { members, .. }) =
                qualification
            else {
                continue;
            };
            if !self.covered(home, members).contains(&id) {
                continue;
            }
            let provider = self.qualification_provider(home, qualification, id)?;
            match (members, &by_interface) {
                (Members::Predicate(_), _) => return Some(provider),
                (Members::Interface(written), None) => {
                    by_interface = Some((provider, written.span))
                }
                (Members::Interface(written), Some((first, span))) if *first != provider => {
                    conflict = Some([*span, written.span]);
                }
                (Members::Interface(_), Some(_)) => {}
            }
        }
        if let Some(spans) = conflict {
            self.report_two_providers(class, id, spans);
        }
        by_interface.map(|(provider, _)| provider)
    }

    /// The members of this class that one side of a `resolve` or `delegate` names.
    pub(super) fn covered(&mut self, home: Home, members: &Members) -> Vec<PredicateId> {
        let own = self.members(&Ty::This(home.scope)).into_iter().map(|member| member.predicate);
        match members {
            Members::Predicate(indicator) => {
                own.filter(|&id| self.indicates(indicator, id)).collect()
            }
            Members::Interface(written) => {
                let Some(scope) = self.resolve_scope(home, &written.path) else {
                    return Vec::new();
                };
                let Some(args) = self.view_as(&Ty::This(home.scope), scope) else {
                    return Vec::new();
                };
                self.members(&Ty::Object(scope, args))
                    .iter()
                    .map(|member| member.predicate)
                    .collect()
            }
        }
    }

    pub(super) fn qualification_provider(
        &mut self,
        home: Home,
        qualification: &Qualification,
        id: PredicateId,
    ) -> Option<Provider> {
        let name = self.predicates[id].name.clone();
        let (span, message) = match qualification {
            Qualification::Delegate { fact, .. } => match self.fact_variable(home.scope, fact) {
                Some((_, Ty::Error)) => {
                    // The fact's type has been reported, which explains the missing provider.
                    self.errors_seen += 1;
                    return None;
                }
                Some((found, ty)) if self.member(&ty, id).is_some() => {
                    return Some(Provider::Delegate(found));
                }
                Some(_) => {
                    (fact.span, format!("the object in `{fact}` has no `{name}` to delegate to"))
                }
                None => (fact.span, format!("`{fact}` is not a fact variable of this class")),
            },
            Qualification::Resolve { class, renamed, .. } => {
                match self.resolved(home, class, renamed.as_ref(), id)? {
                    Ok(provider) => return Some(provider),
                    Err(message) => (class.span, message),
                }
            }
            _ => return None,
        };
        self.report(Diagnostic::new(Code::BadInheritance, span, message).here("here"));
        None
    }

    fn resolved(
        &mut self,
        home: Home,
        written: &ScopeRef,
        renamed: Option<&Name>,
        id: PredicateId,
    ) -> Option<Result<Provider, String>> {
        let class = self.resolve_scope(home, &written.path)?;
        let parents = self.parents(home.scope);
        let Some(index) = parents.iter().position(|parent| parent.class == class) else {
            return Some(Err(format!(
                "`{}` is not among the classes that this one inherits",
                written.path
            )));
        };
        let wanted = self.member(&Ty::This(home.scope), id)?;
        let found = match renamed {
            None => self.member(&parents[index].constructs, id),
            Some(name) => {
                let candidates = self.members_named(&parents[index].constructs, &name.key);
                candidates
                    .into_iter()
                    .find(|other| self.member_shape(other) == self.member_shape(&wanted))
            }
        };
        let name = renamed.unwrap_or(&self.predicates[id].name);
        let missing = || {
            format!("`{}` has no `{name}` of the same origin, type, mode and flow", written.path)
        };
        Some(
            found
                .map(|member| Provider::Parent { index, predicate: member.predicate })
                .ok_or_else(missing),
        )
    }

    fn member_shape(&mut self, member: &Member) -> MemberShape {
        let signature = self.signature(member.predicate);
        let own = (signature.generics.of_scope..signature.generics.names.len()).zip(0..);
        let args: Vec<Ty> =
            member.interface_args.iter().cloned().chain(own.map(|(_, n)| Ty::Opaque(n))).collect();
        let types = signature.params.iter().map(|param| &param.ty).chain(&signature.result);
        let types: Vec<Ty> = types.map(|ty| ty.substitute(&args).anonymous()).collect();
        let variants: Vec<_> = signature
            .variants
            .iter()
            .map(|variant| (variant.mode, variant.flows.clone()))
            .collect();
        (types, signature.result.is_some(), variants)
    }

    fn sole_parent(&mut self, class: ScopeId, id: PredicateId) -> Option<Provider> {
        let found = self.parents_with(class, id);
        if let [first, second, ..] = found[..] {
            let parents = self.parents(class);
            self.report_two_providers(class, id, [parents[first].span, parents[second].span]);
        }
        found.first().map(|&index| Provider::Parent { index, predicate: id })
    }

    fn report_two_providers(
        &mut self,
        class: ScopeId,
        id: PredicateId,
        [first, second]: [Span; 2],
    ) {
        let (class, name) = (&self.scopes[class].name, &self.predicates[id].name);
        let message = format!("`{class}` gets `{name}` from two places");
        let error = Diagnostic::new(Code::BadInheritance, second, message)
            .label(first, "from this")
            .here("and from this")
            .help(format!("choose with `resolve {name} from ...`, or write clauses for it"));
        self.report(error);
    }

    fn missing_clauses(&mut self, class: ScopeId, id: PredicateId) -> Diagnostic {
        let shown = self.show_predicate(id);
        let predicate = &self.predicates[id];
        let (name, declared) = (&self.scopes[class].name, predicate.name.span);
        let implementation = self.scopes[class].part(ScopeKind::Implementation);
        let error = match (predicate.home.part, implementation) {
            (ScopeKind::Interface, Some(part)) => {
                let message = format!("`{name}` does not implement {shown}");
                Diagnostic::new(Code::MissingClauses, part.header.name.span, message)
                    .here("it has no clauses in this implementation")
                    .label(declared, "required by this declaration")
            }
            _ => Diagnostic::new(Code::MissingClauses, declared, format!("{shown} has no clauses"))
                .here("declared here"),
        };
        match predicate.role {
            Role::Getter | Role::Setter => {
                error.help("write clauses for it, or a fact variable of that name")
            }
            _ if self.implicit_twin(id).is_some() => error.note("it takes the program point first"),
            _ => error,
        }
    }
}
