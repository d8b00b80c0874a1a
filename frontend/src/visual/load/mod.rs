//! From the root files to one flat list of scopes: parses files and carries out their directives.
//!
//! Files are taken in the order of the text, since a condition sees the constants before it, but
//! the files that one file includes are parsed in parallel ahead of their turn.

mod constants;
mod directive;
mod inclusion;

use std::collections::VecDeque;

use hornc_middle::source::{FileId, SourceMap};
use rayon::prelude::{IntoParallelRefIterator, ParallelIterator};
use rustc_hash::{FxHashMap, FxHashSet};

use self::constants::Constants;
use self::directive::Place;
use super::syntax::ast::{Condition, Conditional, Item, Scope, Section, SectionKind};
use super::syntax::name::{Name, ScopePath};
use super::syntax::term::{Term, TermKind};
use super::{Files, Platform, syntax};
use crate::diagnostics::Diagnostic;

/// A program without directives, conditionals or included terms.
#[derive(Debug, Default)]
pub struct Loaded {
    pub scopes: Vec<LoadedScope>,
    pub goals: Vec<Term>,
    pub exported: Vec<ScopePath>,
    pub external: Vec<ScopePath>,
    /// Whether an error left out a file or a branch. Unknown names or a missing goal would then
    /// be follow-on errors.
    pub incomplete: bool,
}

#[derive(Debug)]
pub struct LoadedScope {
    pub namespace: Vec<Name>,
    pub scope: Scope,
}

/// Loads `roots`, what they include and the packages they require, each file once.
pub fn load(
    roots: &[FileId],
    map: &mut SourceMap,
    files: &mut dyn Files,
    platform: &Platform,
    diagnostics: &mut Vec<Diagnostic>,
) -> Loaded {
    let mut loader = Loader {
        map,
        files,
        diagnostics,
        constants: Constants::new(platform),
        loaded: Loaded::default(),
        units: roots.iter().copied().collect(),
        seen: FxHashSet::default(),
        parsed: FxHashMap::default(),
        found: FxHashMap::default(),
        missing: FxHashSet::default(),
        include_depth: 0,
    };
    loader.parse_ahead(roots.to_vec());
    while let Some(unit) = loader.units.pop_front() {
        loader.file(unit);
    }
    loader.loaded
}

struct Loader<'a> {
    map: &'a mut SourceMap,
    files: &'a mut dyn Files,
    diagnostics: &'a mut Vec<Diagnostic>,
    constants: Constants<'a>,
    loaded: Loaded,
    /// The roots and required packages that await their turn.
    units: VecDeque<FileId>,
    seen: FxHashSet<FileId>,
    parsed: FxHashMap<FileId, (Vec<Item>, Vec<Diagnostic>)>,
    /// What each path in each file has led to.
    found: FxHashMap<(FileId, String), Result<FileId, String>>,
    /// The paths that have been reported, in lower case.
    missing: FxHashSet<String>,
    include_depth: usize,
}

impl Loader<'_> {
    /// Reports an error that leaves a part of the program out.
    fn lose(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
        self.loaded.incomplete = true;
    }

    fn parse_ahead(&mut self, mut files: Vec<FileId>) {
        files.sort_unstable();
        files.dedup();
        files.retain(|file| !self.seen.contains(file) && !self.parsed.contains_key(file));
        if files.len() > 1 {
            let map = &*self.map;
            let parse = |&file: &FileId| (file, syntax::parse(file, &map.file(file).text));
            self.parsed.extend(files.par_iter().map(parse).collect::<Vec<_>>());
        }
    }

    fn file(&mut self, file: FileId) {
        if !self.seen.insert(file) {
            return;
        }
        let parse = || syntax::parse(file, &self.map.file(file).text);
        let (items, errors) = self.parsed.remove(&file).unwrap_or_else(parse);

        self.loaded.incomplete |=
            items.is_empty() && !errors.is_empty() || errors.iter().any(syntax::loses_text);
        self.diagnostics.extend(errors);
        let included = self.included_files(&items);
        self.parse_ahead(included);
        self.constants.enter_namespace(&[]);
        self.items(items, &mut Vec::new(), Place::File);
    }

    fn items(&mut self, items: Vec<Item>, namespace: &mut Vec<Name>, place: Place) {
        for item in items {
            match item {
                Item::Scope(scope) => self.scope(*scope, namespace),
                Item::Goal(mut goal) => {
                    self.include_in_term(&mut goal);
                    self.loaded.goals.push(goal);
                }
                Item::Namespace(entered) => {
                    self.constants.enter_namespace(&entered);
                    *namespace = entered;
                }
                Item::Directive(directive) => {
                    self.directive(directive, place);
                    self.constants.enter_namespace(namespace);
                }
                Item::Conditional(conditional) => {
                    let branch = self.live_branch(conditional);
                    self.items(branch, namespace, Place::Conditional);
                }
            }
        }
    }

    fn scope(&mut self, mut scope: Scope, namespace: &[Name]) {
        self.constants.enter_scope(&scope);
        let written = std::mem::take(&mut scope.sections);
        self.sections(written, &mut scope.sections);
        self.include_in_scope(&mut scope);
        self.constants.leave_scope();
        self.loaded.scopes.push(LoadedScope { namespace: namespace.to_vec(), scope });
    }

    fn sections(&mut self, written: Vec<Section>, live: &mut Vec<Section>) {
        for section in written {
            match section.kind {
                SectionKind::Directive(directive) => self.directive(directive, Place::Scope),
                SectionKind::Conditional(conditional) => {
                    let branch = self.live_branch(conditional);
                    self.sections(branch, live);
                }
                _ => {
                    self.constants.declare(&section.kind);
                    live.push(section);
                }
            }
        }
    }

    fn live_branch<T>(&mut self, conditional: Conditional<T>) -> Vec<T> {
        for (condition, branch) in conditional.branches {
            match self.decide(&condition) {
                Some(true) => return branch,
                Some(false) => {}
                None => {
                    self.loaded.incomplete = true;
                    return Vec::new();
                }
            }
        }
        conditional.otherwise
    }

    /// `None` if the condition is faulty, which has then been reported.
    fn decide(&mut self, condition: &Condition) -> Option<bool> {
        let lists = |classes: &[ScopePath], wanted: &ScopePath| {
            classes.iter().any(|class| class.name.key == wanted.name.key)
        };
        match condition {
            Condition::Export(class) => Some(lists(&self.loaded.exported, class)),
            Condition::Externally(class) => Some(lists(&self.loaded.external, class)),
            Condition::Term(Term { kind: TermKind::Error, .. }) => None,
            Condition::Term(term) => {
                self.constants.holds(term).map_err(|error| self.diagnostics.push(error)).ok()
            }
        }
    }
}
