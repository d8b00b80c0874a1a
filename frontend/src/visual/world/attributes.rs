//! Attributes: which exist, where they may stand, and those that speak up when an entity is used.

use hornc_middle::source::Span;

use super::{Entity, Home, World};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::Attribute;
use crate::visual::syntax::term::{Literal, Path, Qualifier, TermKind};
use crate::visual::types::Ty;

/// What an attribute can be attached to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Site {
    Interface,
    Class,
    Constant,
    Domain,
    Predicate,
    Property,
    Fact,
    Param,
    /// An argument of a functor or a fact.
    Field,
}

const MEMBERS: &[Site] =
    &[Site::Constant, Site::Domain, Site::Predicate, Site::Property, Site::Fact];
const ANYWHERE: &[Site] = &[
    Site::Interface,
    Site::Class,
    Site::Constant,
    Site::Domain,
    Site::Predicate,
    Site::Property,
    Site::Fact,
];

const KNOWN: &[(&str, &[Site])] = &[
    ("attribute", &[Site::Domain]),
    ("byVal", &[Site::Param]),
    ("classInitializer", &[Site::Predicate]),
    ("compiletimeSetting", &[Site::Constant]),
    ("constant", &[Site::Fact]),
    ("default", &[Site::Param, Site::Field]),
    ("deprecated", ANYWHERE),
    ("formatString", &[Site::Param]),
    ("immediate", &[Site::Fact]),
    ("in", &[Site::Param, Site::Field]),
    ("in_iterate", &[Site::Domain, Site::Interface]),
    ("in_test", &[Site::Domain, Site::Interface]),
    ("inline", &[Site::Param, Site::Field]),
    ("intrinsic", ANYWHERE),
    ("mandatoryOut", &[Site::Predicate]),
    ("noDefaultConstructor", &[Site::Class]),
    ("out", &[Site::Param]),
    ("pack", &[Site::Domain, Site::Class, Site::Interface]),
    ("presenter", &[Site::Domain, Site::Interface]),
    ("programPoint", &[Site::Predicate]),
    ("retired", ANYWHERE),
    ("retiredFunctor", &[Site::Domain]),
    ("sealed", &[Site::Interface]),
    ("this", &[Site::Param]),
    ("union", &[Site::Domain]),
    ("used", MEMBERS),
];

/// Those that take an argument. No attribute takes more.
const WITH_ARGUMENT: &[&str] = &[
    "default",
    "deprecated",
    "in_iterate",
    "in_test",
    "inline",
    "pack",
    "presenter",
    "retired",
    "retiredFunctor",
];

/// Those that tie library predicates to the run time and the compiler.
const LIBRARY_ONLY: &[&str] = &["runtime", "pure", "threaded", "ifDiscarded"];

pub fn find_attribute<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    attributes.iter().find(|attribute| attribute.name.text.eq_ignore_ascii_case(name))
}

impl Attribute {
    /// Its first argument, if that is a string.
    pub fn text(&self) -> Option<String> {
        match &self.args.first()?.kind {
            TermKind::Literal(Literal::String(units)) => Some(String::from_utf16_lossy(units)),
            _ => None,
        }
    }

    /// Its first argument, if that is a name.
    pub fn path(&self) -> Option<&Path> {
        match &self.args.first()?.kind {
            TermKind::Name(path) => Some(path),
            _ => None,
        }
    }
}

impl World<'_> {
    pub(super) fn validate_attributes(&mut self, home: Home, attributes: &[Attribute], site: Site) {
        for attribute in attributes {
            let name = &attribute.name;
            let error = |message: String| {
                Diagnostic::new(Code::BadAttribute, name.span, message).here("here")
            };
            let is_for_library = LIBRARY_ONLY.iter().any(|known| name.is(known));
            let error = match KNOWN.iter().find(|(known, _)| name.is(known)) {
                Some((known, _))
                    if attribute.args.len() > usize::from(WITH_ARGUMENT.contains(known)) =>
                {
                    let most = if WITH_ARGUMENT.contains(known) {
                        "one argument at most"
                    } else {
                        "no arguments"
                    };
                    error(format!("the attribute `{name}` takes {most}"))
                }
                Some((_, sites)) if sites.contains(&site) => {
                    self.validate_predicate_argument(home, attribute, site);
                    continue;
                }
                Some(_) => error(format!(
                    "the attribute `{name}` does not apply to this kind of declaration"
                )),
                None if is_for_library && self.scopes[home.scope].in_library => continue,
                None if self.is_program_defined(home, attribute) => continue,
                None => {
                    let error = error(format!("unknown attribute `{name}`"));
                    error.suggest(self.closest(name, KNOWN.iter().map(|(known, _)| *known)))
                }
            };
            self.report(error);
        }
    }

    /// `in_test` and `in_iterate` must name a predicate, whether or not `in` is ever used.
    fn validate_predicate_argument(&mut self, home: Home, attribute: &Attribute, site: Site) {
        let name = &attribute.name;
        if !name.is("in_test") && !name.is("in_iterate") {
            return;
        }
        let Some(path) = attribute.path() else {
            let message = format!("`{name}` needs the name of a predicate");
            return self
                .report(Diagnostic::new(Code::BadAttribute, name.span, message).here("here"));
        };
        let exists = if site == Site::Interface {
            let own = Ty::Object(home.scope, Ty::params(self.scope_arity(home.scope)));
            !self.members_named(&own, &path.name.key).is_empty()
        } else {
            self.lookup(home, path).is_none_or(|tiers| tiers.iter().any(|tier| !tier.is_empty()))
        };
        if !exists && let Some(error) = self.unknown_name(home, path, "predicate") {
            self.report(error);
        }
    }

    /// Whether it is a functor of a domain marked `[attribute]`.
    fn is_program_defined(&mut self, home: Home, attribute: &Attribute) -> bool {
        let path = Path { qualifier: Qualifier::None, name: attribute.name.clone() };
        self.lookup(home, &path).into_iter().flatten().flatten().any(|found| {
            let Entity::Functor(id, _) = found.entity else { return false };
            let domain = self.compounds[id].domain.map(|domain| &self.domains[domain].syntax);
            domain.is_some_and(|domain| find_attribute(&domain.attributes, "attribute").is_some())
        })
    }

    pub fn entity_attributes(&self, entity: Entity) -> &[Attribute] {
        match entity {
            Entity::Domain(id) => &self.domains[id].syntax.attributes,
            Entity::Functor(id, index) => self.functor_attributes(id, index),
            Entity::Constant(id) => {
                self.constants[id].syntax.as_ref().map_or(&[], |it| &it.attributes)
            }
            Entity::Predicate(id) => &self.predicates[id].attributes,
            Entity::Fact(id) => &self.facts[id].syntax.attributes,
            Entity::Database(_) | Entity::Broken => &[],
        }
    }

    /// The complaint about using an entity, if it or its scope is deprecated or retired.
    pub fn obsolescence(&self, from: Home, entity: Entity, span: Span) -> Option<Diagnostic> {
        let own =
            obsolescence(self.entity_attributes(entity), &self.entity_name(entity)?.text, span);
        own.or_else(|| self.scope_obsolescence(from, self.entity_home(entity)?, span))
    }

    fn scope_obsolescence(&self, from: Home, used: Home, span: Span) -> Option<Diagnostic> {
        let header = &self.part(used).header;
        (from.scope != used.scope)
            .then(|| obsolescence(&header.attributes, &header.name.text, span))?
    }

    pub(super) fn warn_of_use(&mut self, from: Home, entity: Entity, span: Span) {
        self.obsolescence(from, entity, span).into_iter().for_each(|found| self.report(found));
    }

    pub(super) fn warn_of_scope(&mut self, from: Home, used: Home, span: Span) {
        self.scope_obsolescence(from, used, span).into_iter().for_each(|found| self.report(found));
    }
}

fn obsolescence(attributes: &[Attribute], name: &str, span: Span) -> Option<Diagnostic> {
    let states = [
        ("retired", Code::Retired, "retired"),
        ("retiredFunctor", Code::Retired, "retired"),
        ("deprecated", Code::Deprecated, "deprecated"),
    ];
    states.into_iter().find_map(|(attribute, code, state)| {
        let advice = find_attribute(attributes, attribute)?.text();
        let complaint =
            Diagnostic::new(code, span, format!("`{name}` is {state}")).here("used here");
        Some(Diagnostic { help: advice, ..complaint })
    })
}
