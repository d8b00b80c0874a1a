//! The records of a `Database`, in order, with the indexes that its searches have asked for.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{Hash, Hasher};
use std::ops::Bound::{Excluded, Unbounded};

use rustc_hash::FxHasher;

use super::arguments::as_real;
use crate::actor::data::Kept;
use crate::actor::world::World;
use crate::iso::atoms::known;
use crate::iso::term::Term;

/// Orders the records. A search goes on from one, whatever has changed meanwhile.
pub type Key = i64;

/// Fewer records than this are searched in turn.
const FEW_RECORDS: usize = 16;
const MOST_INDEXES: usize = 12;
/// How many constants of a pattern an index uses, and how deep they may lie.
const MOST_PATHS: usize = 8;
const DEPTH: usize = 6;

/// The numbers of the arguments that lead to a part of a term.
type Path = Vec<usize>;

/// The records that have constants at some paths, by the hash of those.
struct Index {
    paths: Vec<Path>,
    entries: BTreeSet<(u64, Key)>,
}

#[derive(Default)]
pub struct Table {
    records: BTreeMap<Key, Kept>,
    /// No key is used twice.
    lowest: Key,
    highest: Key,
    indexes: Vec<Index>,
    /// For each open transaction, what the keys that it has changed held before.
    journals: Vec<Vec<(Key, Option<Kept>)>>,
}

/// There is none unless every path leads to a constant. Equal numbers hash alike.
fn hash(term: Term, paths: &[Path]) -> Option<u64> {
    let mut hasher = FxHasher::default();
    for path in paths {
        let part = path.iter().try_fold(term, |it, &index| Some(it.args().get(index)?.deref()))?;
        match as_real(part) {
            Some(number) => (number + 0.0).to_bits().hash(&mut hasher),
            None if !part.is_atomic() => return None,
            None if part.is_atom() || World::of(part).is_some() => part.hash(&mut hasher),
            None => part.payload().1.hash(&mut hasher),
        }
    }
    Some(hasher.finish())
}

fn find_constants(term: Term, path: &mut Path, found: &mut Vec<Path>) {
    if term.is_atomic() && term != known::ABSENT && term != known::NIL {
        found.push(path.clone());
    }
    for (index, arg) in term.args().iter().enumerate() {
        if path.len() < DEPTH && found.len() < MOST_PATHS {
            path.push(index);
            find_constants(arg.deref(), path, found);
            path.pop();
        }
    }
}

impl Index {
    fn entry(&self, key: Key, record: &Kept) -> Option<(u64, Key)> {
        Some((hash(record.get(), &self.paths)?, key))
    }
}

impl Table {
    pub fn records(&self) -> impl Iterator<Item = (Key, &Kept)> {
        self.records.iter().map(|(&key, record)| (key, record))
    }

    pub fn add(&mut self, record: Kept, is_first: bool) {
        let (end, step) = if is_first { (&mut self.lowest, -1) } else { (&mut self.highest, 1) };
        *end += step;
        let key = *end;
        self.put(key, Some(record));
    }

    /// Changes or removes a record.
    pub fn put(&mut self, key: Key, record: Option<Kept>) {
        let old = self.exchange(key, record);
        if let Some(journal) = self.journals.last_mut() {
            journal.push((key, old));
        }
    }

    fn exchange(&mut self, key: Key, record: Option<Kept>) -> Option<Kept> {
        let old = self.records.remove(&key);
        for index in &mut self.indexes {
            if let Some(entry) = old.as_ref().and_then(|old| index.entry(key, old)) {
                index.entries.remove(&entry);
            }
            index.entries.extend(record.as_ref().and_then(|new| index.entry(key, new)));
        }
        self.records.extend(record.map(|record| (key, record)));
        old
    }

    /// The first record after a key that `matches` accepts. It must accept none that does not unify
    /// with the pattern.
    pub fn find(
        &mut self,
        pattern: Term,
        after: Key,
        mut matches: impl FnMut(Term) -> bool,
    ) -> Option<(Key, Term)> {
        let Some((index, hash)) = self.index_for(pattern) else {
            let later = self.records.range((Excluded(after), Unbounded));
            return later.map(|(&key, record)| (key, record.get())).find(|it| matches(it.1));
        };
        let later = self.indexes[index].entries.range((hash, after + 1)..=(hash, Key::MAX));
        later.map(|(_, key)| (*key, self.records[key].get())).find(|it| matches(it.1))
    }

    fn index_for(&mut self, pattern: Term) -> Option<(usize, u64)> {
        let mut paths = Vec::new();
        if self.records.len() >= FEW_RECORDS {
            find_constants(pattern, &mut Path::new(), &mut paths);
        }
        if paths.is_empty() {
            return None;
        }
        if self.indexes.len() < MOST_INDEXES && self.indexes.iter().all(|it| it.paths != paths) {
            let mut index = Index { paths, entries: BTreeSet::new() };
            index.entries = self.records().filter_map(|it| index.entry(it.0, it.1)).collect();
            self.indexes.push(index);
        }
        let usable = self.indexes.iter().enumerate().filter_map(|(number, index)| {
            Some((index.paths.len(), number, hash(pattern, &index.paths)?))
        });
        usable.max().map(|(_, number, hash)| (number, hash))
    }

    pub fn begin(&mut self) {
        self.journals.push(Vec::new());
    }

    /// Tells whether there was a transaction.
    pub fn commit(&mut self) -> bool {
        let Some(journal) = self.journals.pop() else { return false };
        if let Some(outer) = self.journals.last_mut() {
            outer.extend(journal);
        }
        true
    }

    pub fn roll_back(&mut self) -> bool {
        let Some(journal) = self.journals.pop() else { return false };
        journal.into_iter().rev().for_each(|(key, old)| _ = self.exchange(key, old));
        true
    }
}
