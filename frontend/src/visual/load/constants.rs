//! The constants that have been loaded so far, for conditions and the paths of included terms.
//!
//! This runs before names are resolved, so it has a small look-up of its own: a name is sought in
//! its scope (an interface, class and implementation of one name count as one), then in the scopes
//! that this opens, supports or inherits, then among the built-in constants.

use rustc_hash::FxHashMap;

use crate::diagnostics::Diagnostic;
use crate::stack::with_room;
use crate::visual::Platform;
use crate::visual::constant::{self, Evaluated};
use crate::visual::syntax::ast::{DomainBody, Qualification, Scope, SectionKind};
use crate::visual::syntax::name::{Key, Name, ScopePath};
use crate::visual::syntax::term::{Path, Qualifier, Term, TermKind};

/// How many constants may be defined one by the next.
const MAX_CHAIN: usize = 200;

/// A namespace and a name.
type ScopeKey = Vec<Key>;

pub struct Constants<'a> {
    platform: &'a Platform,
    scopes: FxHashMap<ScopeKey, Known>,
    namespace: Vec<Key>,
    current: Option<ScopeKey>,
}

#[derive(Default)]
struct Known {
    /// `None` for a functor.
    members: FxHashMap<Key, Option<Term>>,
    visible: Vec<ScopePath>,
    open_namespaces: Vec<Vec<Key>>,
}

impl<'a> Constants<'a> {
    pub fn new(platform: &'a Platform) -> Self {
        Constants { platform, scopes: FxHashMap::default(), namespace: Vec::new(), current: None }
    }

    pub fn enter_namespace(&mut self, namespace: &[Name]) {
        self.namespace = namespace.iter().map(|part| part.key.clone()).collect();
    }

    pub fn enter_scope(&mut self, scope: &Scope) {
        let key = [&self.namespace[..], std::slice::from_ref(&scope.name.key)].concat();
        let known = self.scopes.entry(key.clone()).or_default();
        known.visible.extend(scope.constructs.iter().map(|interface| interface.path.clone()));
        for qualification in &scope.qualifications {
            match qualification {
                Qualification::Open(other)
                | Qualification::Supports(other)
                | Qualification::Inherits(other) => known.visible.push(other.path.clone()),
                Qualification::OpenNamespace(path) => known.open_namespaces.push(keys(path)),
                Qualification::Resolve { .. }
                | Qualification::ResolveExternally { .. }
                | Qualification::Delegate { .. } => {}
            }
        }
        self.current = Some(key);
    }

    pub fn leave_scope(&mut self) {
        self.current = None;
    }

    pub fn declare(&mut self, section: &SectionKind) {
        let Some(known) = self.current.as_ref().and_then(|key| self.scopes.get_mut(key)) else {
            return;
        };
        if let SectionKind::Constants(constants) = section {
            for constant in constants {
                known.members.insert(constant.name.key.clone(), Some(constant.value.clone()));
            }
        } else if let SectionKind::Domains(domains) = section {
            for domain in domains {
                let DomainBody::Compound { functors, .. } = &domain.body else { continue };
                let bare = functors.iter().filter(|functor| functor.params.is_empty());
                known.members.extend(bare.map(|functor| (functor.name.key.clone(), None)));
            }
        }
    }

    pub fn holds(&self, condition: &Term) -> Result<bool, Diagnostic> {
        let mut search = Search::new(self);
        constant::holds(condition, &mut |term| search.value(term, self.current.as_ref()))
    }

    pub fn evaluate(&self, term: &Term) -> Result<Evaluated, Diagnostic> {
        let mut search = Search::new(self);
        constant::evaluate(term, &mut |term| search.value(term, self.current.as_ref()))
    }

    fn scope(&self, path: &ScopePath, from: Option<&ScopeKey>) -> Option<&ScopeKey> {
        let own = from.map_or(&self.namespace[..], |key| &key[..key.len() - 1]);
        let opened = from.into_iter().flat_map(|key| &self.scopes[key].open_namespaces);
        let relative =
            [own].into_iter().chain(opened.map(Vec::as_slice)).filter(|_| !path.absolute);
        let mut candidates = relative.chain([&[][..]]).map(|start| [start, &keys(path)].concat());
        candidates.find_map(|key| self.scopes.get_key_value(&key)).map(|(key, _)| key)
    }

    /// The scope that defines what `path` names.
    fn owner<'s>(&'s self, path: &Path, from: Option<&'s ScopeKey>) -> Option<&'s ScopeKey> {
        let start = match &path.qualifier {
            Qualifier::Global => return None,
            Qualifier::None => from?,
            Qualifier::Scope(scope) => self.scope(&scope.path, from)?,
        };
        let others =
            self.scopes[start].visible.iter().filter_map(|other| self.scope(other, Some(start)));
        [start]
            .into_iter()
            .chain(others)
            .find(|key| self.scopes[*key].members.contains_key(&path.name.key))
    }

    fn built_in(&self, name: &Name) -> Option<Evaluated> {
        let is_functor = ["true", "false", "less", "equal", "greater"].contains(&name.key.as_str());
        let literal = constant::built_in_constant(&name.key, self.platform).map(Evaluated::Literal);
        literal.or_else(|| is_functor.then(|| Evaluated::Functor(name.key.clone())))
    }
}

fn keys(path: &ScopePath) -> Vec<Key> {
    path.namespace.iter().chain([&path.name]).map(|part| part.key.clone()).collect()
}

/// One evaluation, which visits each constant once.
struct Search<'s> {
    constants: &'s Constants<'s>,
    /// `None` also while a constant is being evaluated, which ends a cycle.
    values: FxHashMap<(&'s ScopeKey, Key), Option<Evaluated>>,
    chain: usize,
}

impl<'s> Search<'s> {
    fn new(constants: &'s Constants<'s>) -> Self {
        Search { constants, values: FxHashMap::default(), chain: 0 }
    }

    fn value(&mut self, term: &Term, from: Option<&'s ScopeKey>) -> Option<Evaluated> {
        let path = match &term.kind {
            TermKind::Name(path) => path,
            TermKind::Call { callee, args } if args.positional.is_empty() => {
                return self
                    .value(callee, from)
                    .filter(|value| matches!(value, Evaluated::Functor(_)));
            }
            _ => return None,
        };
        let Some(owner) = self.constants.owner(path, from) else {
            let is_global = !matches!(path.qualifier, Qualifier::Scope(_));
            return self.constants.built_in(&path.name).filter(|_| is_global);
        };
        let name = path.name.key.clone();
        let Some(definition) = &self.constants.scopes[owner].members[&name] else {
            return Some(Evaluated::Functor(name));
        };
        let key = (owner, name);
        if !self.values.contains_key(&key) && self.chain < MAX_CHAIN {
            self.values.insert(key.clone(), None);
            self.chain += 1;
            let value = with_room(|| {
                constant::evaluate(definition, &mut |term| self.value(term, Some(owner)))
            });
            self.chain -= 1;
            self.values.insert(key.clone(), value.ok());
        }
        self.values.get(&key)?.clone()
    }
}
