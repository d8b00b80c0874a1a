//! Registers classes and interfaces, and finds them by name: through namespaces, then in the library.

use std::rc::Rc;

use indexmap::IndexMap;

use super::{Entity, Home, Lazy, Part, PredicateId, Scope, World, describe, vendor};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::load::{self, LoadedScope};
use crate::visual::syntax::ast::{self, Qualification, ScopeKind};
use crate::visual::syntax::name::{Key, Name, ScopePath};
use crate::visual::syntax::walk;
use crate::visual::types::{OBJECT, ScopeId};

/// The header of a scope that has no source.
pub(super) fn bare_header(name: Name, kind: ScopeKind) -> ast::Scope {
    ast::Scope {
        kind,
        monitor: false,
        name,
        params: Vec::new(),
        constructs: None,
        qualifications: Vec::new(),
        attributes: Vec::new(),
        sections: Vec::new(),
    }
}

fn keys(names: &[Name]) -> Vec<Key> {
    names.iter().map(|name| name.key.clone()).collect()
}

impl World<'_> {
    /// Enters the user's scopes, and gives them in source order.
    pub fn add_scopes(&mut self, scopes: Vec<LoadedScope>) -> Vec<ScopeId> {
        for LoadedScope { namespace, scope } in scopes {
            let namespace = keys(&namespace);
            let full_name = [namespace.as_slice(), std::slice::from_ref(&scope.name.key)].concat();
            let id = match self.user_scopes.get(&full_name) {
                Some(&id) => id,
                None => self.new_scope(scope.name.clone(), namespace, false),
            };
            self.user_scopes.insert(full_name, id);
            self.add_part(id, scope);
        }
        let mut entered: Vec<ScopeId> = self.user_scopes.values().copied().collect();
        entered.sort();
        entered.iter().for_each(|&scope| self.add_implied_declarations(scope));
        entered
    }

    /// A scope that no name leads to, such as that of the goal.
    pub fn add_empty_scope(&mut self, name: Name, kind: ScopeKind) -> Home {
        let scope = self.new_scope(name.clone(), Vec::new(), false);
        self.add_part(scope, bare_header(name, kind));
        Home { scope, part: kind }
    }

    fn new_scope(&mut self, name: Name, namespace: Vec<Key>, in_library: bool) -> ScopeId {
        self.scopes.push(Scope {
            name,
            namespace,
            in_library,
            parts: [None, None, None],
            clauses: IndexMap::new(),
            guards: Vec::new(),
            mentions_this: false,
            erased: Default::default(),
            hierarchy: Default::default(),
        })
    }

    pub(super) fn add_part(&mut self, scope: ScopeId, mut syntax: ast::Scope) {
        let home = Home { scope, part: syntax.kind };
        if let Some(first) = self.scopes[scope].part(home.part) {
            let message = format!("{} `{}` appears twice", describe::part(home.part), syntax.name);
            let error = Diagnostic::new(Code::Duplicate, syntax.name.span, message)
                .here("again here")
                .label(first.header.name.span, "first here");
            return self.report(error);
        }
        walk::terms_of_scope(&mut syntax, &mut |term| self.note_needs(scope, term));
        let sections = std::mem::take(&mut syntax.sections);
        self.scopes[scope].parts[home.part as usize] = Some(Part {
            header: Rc::new(syntax),
            entities: Vec::new(),
            names: Default::default(),
            borrowings: Vec::new(),
            outer: Lazy::Pending,
        });
        for section in sections {
            self.enter_section(home, section);
        }
    }

    /// Loads a class or an interface of the library.
    pub fn library_scope(&mut self, name: &str) -> Option<ScopeId> {
        let lowered = name.to_lowercase();
        if let Some(&known) = self.library_scopes.get(&lowered) {
            return known;
        }
        let scope =
            self.files.library(&lowered).and_then(|(path, text)| self.enter_file(path, text));
        self.library_scopes.insert(lowered, scope);
        scope
    }

    fn enter_file(&mut self, path: &str, text: &str) -> Option<ScopeId> {
        let file = self.map.add(path, text);
        let mut problems = Vec::new();
        let loaded = load::load(&[file], self.map, self.files, self.platform, &mut problems);
        problems.into_iter().for_each(|problem| self.report(problem));
        let scope = self.new_scope(loaded.scopes.first()?.scope.name.clone(), Vec::new(), true);
        for part in loaded.scopes {
            self.add_part(scope, part.scope);
        }
        self.add_implied_declarations(scope);
        Some(scope)
    }

    /// The public entities of a library class that the compiler itself relies on.
    pub fn library_entities(&mut self, class: &str, name: &str) -> Vec<Entity> {
        let scope = self.library_scope(class);
        let part = scope.and_then(|scope| self.scopes[scope].part(ScopeKind::Class));
        let found = part.and_then(|part| part.names.get(&Key::new(name)));
        found.unwrap_or_else(|| panic!("the library lacks `{class}::{name}`")).clone()
    }

    pub fn library_predicate(&mut self, class: &str, name: &str) -> PredicateId {
        let found =
            self.library_entities(class, name).into_iter().find_map(|entity| match entity {
                Entity::Predicate(id) => Some(id),
                _ => None,
            });
        found.unwrap_or_else(|| panic!("`{class}::{name}` is not a predicate"))
    }

    /// The class or interface that a path names, if there is one.
    pub fn find_scope(&mut self, from: Home, path: &ScopePath) -> Option<ScopeId> {
        if !self.scopes[from.scope].in_library
            && let Some(scope) = self.find_user_scope(from, path)
        {
            return Some(scope);
        }
        if path.namespace.is_empty() && path.name.is("object") {
            return Some(OBJECT);
        }
        // Recent versions of the vendor's library live in the namespace `pfc`.
        let in_library = path.namespace.first().is_none_or(|first| first.is("pfc"));
        in_library.then(|| self.library_scope(path.name.key.as_str())).flatten()
    }

    fn find_user_scope(&mut self, from: Home, path: &ScopePath) -> Option<ScopeId> {
        let mut relative = keys(&path.namespace);
        relative.push(path.name.key.clone());
        let under = |prefix: &[Key]| self.user_scopes.get(&[prefix, &relative].concat()).copied();
        if path.absolute {
            return under(&[]);
        }
        let own = self.scopes[from.scope].namespace.as_slice();
        let mut opened = Vec::new();
        for qualification in &self.part(from).header.qualifications {
            let Qualification::OpenNamespace(open) = qualification else { continue };
            let mut prefix = keys(&open.namespace);
            prefix.push(open.name.key.clone());
            let nested = (!open.absolute).then(|| under(&[own, &prefix].concat())).flatten();
            opened.extend(nested.or_else(|| under(&prefix)).filter(|id| !opened.contains(id)));
        }
        let enclosing = (0..own.len()).rev().find_map(|length| under(&own[..length]));
        match (under(own), opened.as_slice()) {
            (Some(scope), _) => Some(scope),
            (None, []) => enclosing,
            (None, [only]) => Some(*only),
            (None, [first, second, ..]) => {
                let message = format!("`{path}` is in more than one open namespace");
                let error = Diagnostic::new(Code::Ambiguous, path.name.span, message)
                    .here("ambiguous")
                    .label(self.scopes[*first].name.span, "it could be this")
                    .label(self.scopes[*second].name.span, "or this")
                    .help(format!("write its full name, `{}`", self.full_scope_name(*first)));
                self.report(error);
                Some(*first)
            }
        }
    }

    /// Like [`Self::find_scope`], but reports a missing scope: once for each name.
    pub fn resolve_scope(&mut self, from: Home, path: &ScopePath) -> Option<ScopeId> {
        let found = self.find_scope(from, path);
        if found.is_none() {
            self.report_missing_scope(path);
        }
        found
    }

    fn report_missing_scope(&mut self, path: &ScopePath) {
        let name = &path.name;
        if !self.missing_scopes.insert(name.key.clone()) {
            self.errors_seen += 1;
            return;
        }
        if let Some(error) = vendor::unsupported(name) {
            return self.report(error);
        }
        let message = format!("there is no class or interface `{path}`");
        let mut error = Diagnostic::new(Code::UnknownScope, name.span, message).here("not found");
        if !self.speller.may_visit(self.user_scopes.len()) {
            return self.report(error);
        }
        let mut users: Vec<ScopeId> = self.user_scopes.values().copied().collect();
        users.sort();
        let known = users.iter().map(|&scope| self.scopes[scope].name.text.as_str());
        if let Some(&elsewhere) = users.iter().find(|&&id| self.scopes[id].name.key == name.key) {
            error = error.help(format!("did you mean `{}`?", self.full_scope_name(elsewhere)));
        } else if let Some(close) = self.closest(name, known.chain(self.files.library_scopes())) {
            error = error.help(format!("did you mean `{close}`?"));
        } else {
            error = error.help("if it is your own, pass its files or the project to hornc too");
        }
        self.report(error);
    }

    fn full_scope_name(&self, scope: ScopeId) -> String {
        let scope = &self.scopes[scope];
        let namespace: String =
            scope.namespace.iter().map(|part| format!("\\{}", part.as_str())).collect();
        format!("{namespace}\\{}", scope.name)
    }
}
