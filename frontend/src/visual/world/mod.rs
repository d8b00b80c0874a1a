//! Everything that the program declares: scopes, and the entities named in them.
//!
//! Entering a scope only records its names. What a declaration means is worked out when something
//! first asks, so a program pays for just the part of the library that it reaches.

mod attributes;
pub mod constants;
pub mod describe;
mod domains;
mod enter;
mod facts;
mod flow_patterns;
mod foreign;
mod gaps;
mod hierarchy;
mod implied;
mod lookup;
mod members;
mod number_domains;
mod providers;
mod scopes;
mod signatures;
mod stored_defaults;
mod type_exprs;
mod validate;
mod vendor;

use std::rc::Rc;

use hornc_middle::source::{SourceMap, Span};
use index_vec::IndexVec;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::attributes::find_attribute;
pub use self::facts::FactShape;
pub use self::foreign::{Decoration, Foreign, Naming};
pub use self::lookup::{Found, Reach};
pub use self::members::Member;
pub use self::providers::Provider;
pub use self::signatures::{Param, Signature, Variant};
pub use self::type_exprs::Generics;
use super::constant::Evaluated;
use super::syntax::ast::{self, ScopeKind};
use super::syntax::name::{Key, Name};
use super::syntax::term::Term;
use super::types::{CompoundId, DomainId, Flow, ScopeId, Ty};
use super::{Files, Platform};
use crate::diagnostics::{Diagnostic, Speller};

index_vec::define_index_type! {
    pub struct PredicateId = u32;
}

index_vec::define_index_type! {
    pub struct ConstantId = u32;
}

index_vec::define_index_type! {
    pub struct FactId = u32;
}

index_vec::define_index_type! {
    /// A named facts section.
    pub struct DatabaseId = u32;
}

pub struct World<'a> {
    pub map: &'a mut SourceMap,
    pub files: &'a mut dyn Files,
    pub platform: &'a Platform,
    /// A set, since code that is compiled at several types or flows repeats its faults.
    diagnostics: IndexSet<Diagnostic>,
    /// Counts repeated errors too, so that a stage can tell whether its own input had any.
    errors_seen: usize,
    speller: Speller,
    pub scopes: IndexVec<ScopeId, Scope>,
    pub domains: IndexVec<DomainId, Domain>,
    pub compounds: IndexVec<CompoundId, Compound>,
    pub constants: IndexVec<ConstantId, Constant>,
    pub predicates: IndexVec<PredicateId, Predicate>,
    pub facts: IndexVec<FactId, Fact>,
    pub databases: IndexVec<DatabaseId, Database>,
    /// By namespace and name. The library's scopes are apart, so a user's may share their names.
    user_scopes: FxHashMap<Vec<Key>, ScopeId>,
    library_scopes: FxHashMap<String, Option<ScopeId>>,
    /// The unknown classes already reported.
    missing_scopes: FxHashSet<Key>,
    foreign: FxHashMap<PredicateId, Foreign>,
}

/// Where a piece of source stands, which decides the names that it sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Home {
    pub scope: ScopeId,
    pub part: ScopeKind,
}

pub struct Scope {
    pub name: Name,
    pub namespace: Vec<Key>,
    pub in_library: bool,
    /// Indexed by [`ScopeKind`].
    parts: [Option<Part>; 3],
    /// The implementation's clauses, by name.
    pub clauses: IndexMap<Key, Vec<ClauseGroup>>,
    pub guards: Vec<ast::Guard>,
    pub mentions_this: bool,
    /// The names that some clause assigns `erroneous` to.
    erased: FxHashSet<Key>,
    hierarchy: hierarchy::Cache,
}

/// An interface definition, a class declaration or an implementation.
pub struct Part {
    /// Without its sections.
    pub header: Rc<ast::Scope>,
    /// In source order.
    pub entities: Vec<Entity>,
    names: FxHashMap<Key, Vec<Entity>>,
    /// The `predicates from` and `properties from` sections.
    borrowings: Vec<ast::SectionKind>,
    outer: Lazy<Rc<lookup::Outer>>,
}

/// Consecutive clauses with one name and arity.
pub type ClauseGroup = Rc<[ast::Clause]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entity {
    Domain(DomainId),
    Functor(CompoundId, usize),
    Constant(ConstantId),
    Predicate(PredicateId),
    Fact(FactId),
    Database(DatabaseId),
    /// Its declaration had a syntax error.
    Broken,
}

/// A meaning that is worked out on demand, and may turn out to depend on itself.
#[derive(Clone, Debug, Default)]
enum Lazy<T> {
    #[default]
    Pending,
    Running,
    Done(T),
}

pub struct Domain {
    pub home: Home,
    pub syntax: Rc<ast::Domain>,
    /// For a scalar domain, the one that it was derived from.
    parent: Option<DomainId>,
    compound: Option<CompoundId>,
    /// For a predicate domain that is written out, its parameters.
    params: Option<Rc<[Param]>>,
    ty: Lazy<Ty>,
}

pub struct Compound {
    /// `None` for lists.
    pub domain: Option<DomainId>,
    pub functors: Vec<Name>,
    fields: Option<Rc<[Rc<[Param]>]>>,
    /// For each retired functor, the function that turns its fields into a current value.
    converters: FxHashMap<usize, ConstantId>,
}

pub struct Constant {
    pub home: Home,
    pub name: Name,
    pub value: Rc<Term>,
    /// `None` for the default value of a parameter.
    pub syntax: Option<Rc<ast::Constant>>,
    declared: Option<Option<(Generics, Ty)>>,
    literal: Lazy<Result<Evaluated, Diagnostic>>,
}

pub struct Predicate {
    pub home: Home,
    pub name: Name,
    pub role: Role,
    /// Whether it works on an object. Constructors do.
    pub on_object: bool,
    pub attributes: Rc<[ast::Attribute]>,
    /// The twin that takes a program point first, and that calls really go to.
    pub explicit: Option<PredicateId>,
    /// Whether any clause but its own refers to it.
    pub used: bool,
    /// The flows that some call appears to need, by which it is checked if its callers have faults.
    pub apparent_flows: Option<Rc<[Flow]>>,
    source: signatures::Source,
    signature: Option<Rc<Signature>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Constructor,
    /// A property is a getter, a setter, or both.
    Getter,
    Setter,
    Finalizer,
}

pub struct Fact {
    pub home: Home,
    pub syntax: Rc<ast::Fact>,
    pub on_object: bool,
    shape: Option<FactShape>,
}

pub struct Database {
    pub home: Home,
    pub on_object: bool,
    /// The implicit domain, with one functor for each of `facts`.
    pub compound: CompoundId,
    pub facts: Vec<FactId>,
}

impl Home {
    pub fn implementation(scope: ScopeId) -> Home {
        Home { scope, part: ScopeKind::Implementation }
    }
}

impl Scope {
    pub fn part(&self, kind: ScopeKind) -> Option<&Part> {
        self.parts[kind as usize].as_ref()
    }

    /// What all its parts declare.
    pub fn entities(&self) -> Vec<Entity> {
        self.parts.iter().flatten().flat_map(|part| part.entities.iter().copied()).collect()
    }
}

impl<'a> World<'a> {
    /// A world with only the built-in types. `span` stands in for their declarations.
    pub fn new(
        map: &'a mut SourceMap,
        files: &'a mut dyn Files,
        platform: &'a Platform,
        span: Span,
    ) -> World<'a> {
        let mut world = World {
            map,
            files,
            platform,
            diagnostics: IndexSet::new(),
            errors_seen: 0,
            speller: Speller::default(),
            scopes: IndexVec::new(),
            domains: IndexVec::new(),
            compounds: IndexVec::new(),
            constants: IndexVec::new(),
            predicates: IndexVec::new(),
            facts: IndexVec::new(),
            databases: IndexVec::new(),
            user_scopes: FxHashMap::default(),
            library_scopes: FxHashMap::default(),
            missing_scopes: FxHashSet::default(),
            foreign: FxHashMap::default(),
        };
        world.add_empty_scope(Name::new("object", span), ScopeKind::Interface);
        world.add_list_compound(span);
        world
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.errors_seen += usize::from(diagnostic.is_error());
        self.diagnostics.insert(diagnostic);
    }

    pub fn errors_seen(&self) -> usize {
        self.errors_seen
    }

    /// A moment to return to with [`Self::forget_since`].
    pub fn checkpoint(&self) -> (usize, usize) {
        (self.diagnostics.len(), self.errors_seen)
    }

    /// Takes back what an abandoned attempt has reported.
    pub fn forget_since(&mut self, (diagnostics, errors_seen): (usize, usize)) {
        self.diagnostics.truncate(diagnostics);
        self.errors_seen = errors_seen;
    }

    /// What has been reported, in source order and with one message for each fault.
    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        let mut places = FxHashSet::default();
        let mut all: Vec<Diagnostic> = self.diagnostics.into_iter().collect();
        all.retain(|diagnostic| places.insert((diagnostic.code, diagnostic.span)));
        let faults: FxHashSet<Span> =
            all.iter().filter(|it| it.is_error()).map(|it| it.span).collect();
        all.retain(|diagnostic| diagnostic.is_error() || !faults.contains(&diagnostic.span));
        all.sort_by_key(|diagnostic| diagnostic.span);
        vendor::drop_consequences(&mut all);
        all
    }

    pub fn part(&self, home: Home) -> &Part {
        self.scopes[home.scope].part(home.part).expect("a home names a part that exists")
    }

    fn part_mut(&mut self, home: Home) -> &mut Part {
        let part = &mut self.scopes[home.scope].parts[home.part as usize];
        part.as_mut().expect("a home names a part that exists")
    }

    /// The name in an entity's declaration.
    pub fn entity_name(&self, entity: Entity) -> Option<&Name> {
        Some(match entity {
            Entity::Domain(id) => &self.domains[id].syntax.name,
            Entity::Functor(id, index) => &self.compounds[id].functors[index],
            Entity::Constant(id) => &self.constants[id].name,
            Entity::Predicate(id) => &self.predicates[id].name,
            Entity::Fact(id) => &self.facts[id].syntax.name,
            Entity::Database(id) => {
                &self.domains[self.compounds[self.databases[id].compound].domain?].syntax.name
            }
            Entity::Broken => return None,
        })
    }

    pub fn entity_home(&self, entity: Entity) -> Option<Home> {
        Some(match entity {
            Entity::Domain(id) => self.domains[id].home,
            Entity::Functor(id, _) => self.domains[self.compounds[id].domain?].home,
            Entity::Constant(id) => self.constants[id].home,
            Entity::Predicate(id) => self.predicates[id].home,
            Entity::Fact(id) => self.facts[id].home,
            Entity::Database(id) => self.databases[id].home,
            Entity::Broken => return None,
        })
    }
}
