//! The clauses of one procedure, with a hash index for each argument that calls have had bound.

use super::chain::{Chain, End, Scan};
use super::clause::{Clause, key};
use super::index::Index;
use super::next_generation;
use crate::heap::{self, Root};
use crate::iso::term::Term;

/// So few candidates are not worth another index.
const FEW_CLAUSES: u32 = 6;

const INDEXED_ARGUMENTS: usize = 8;

#[derive(Default)]
pub struct Store {
    /// A cell that holds the chain of all clauses.
    all: Option<Root>,
    indexes: Vec<Index>,
    /// For each argument, the clauses that must be added or erased before an index is tried again.
    patience: [u32; INDEXED_ARGUMENTS],
}

impl Store {
    fn all(&mut self) -> &'static mut Chain {
        let root = self.all.get_or_insert_with(|| {
            Root::new(heap::allocate(size_of::<Chain>()).expose_provenance())
        });
        // SAFETY: the root keeps the cell alive, and only this store refers to it.
        unsafe { &mut *std::ptr::with_exposed_provenance_mut(root.get()) }
    }

    pub fn len(&mut self) -> usize {
        self.all().live as usize
    }

    pub(super) fn add(&mut self, clause: &'static Clause, end: End) {
        self.all().add(clause, end);
        self.update(clause, |index, key| index.add(key, clause, end));
    }

    pub(super) fn erase(&mut self, clause: &Clause) {
        if !clause.is_erased() {
            clause.erased.set(next_generation());
            self.all().note_erasure();
            self.update(clause, Index::note_erasure);
        }
    }

    /// Drops each index in which the clause has no key. It is made again when it is wanted.
    fn update(&mut self, clause: &Clause, mut change: impl FnMut(&mut Index, usize)) {
        self.patience.iter_mut().for_each(|left| *left = left.saturating_sub(1));
        self.indexes.retain_mut(|index| {
            key(clause.parts()[index.position]).map(|key| change(index, key)).is_some()
        });
    }

    pub fn clear(&mut self) {
        let generation = next_generation();
        self.all().scan.live().for_each(|clause| clause.erased.set(generation));
        *self.all() = Chain::EMPTY;
        (self.indexes, self.patience) = Default::default();
    }

    /// At least the clauses that a goal may match.
    #[inline]
    pub(super) fn candidates(&mut self, goal: Term) -> Scan {
        let mut best = *self.all();
        for (position, arg) in goal.args().iter().enumerate().take(INDEXED_ARGUMENTS) {
            if best.live <= FEW_CLAUSES {
                break;
            }
            if let Some(key) = key(arg.deref())
                && let Some(index) = self.index(position)
            {
                let chain = *index.chain(key);
                best = if chain.live < best.live { chain } else { best };
            }
        }
        best.scan
    }

    fn index(&mut self, position: usize) -> Option<&Index> {
        let existing = self.indexes.iter().position(|index| index.position == position);
        if existing.is_none() && self.patience[position] == 0 {
            let all = *self.all();
            let Some(index) = Index::new(position, &all) else {
                self.patience[position] = all.live / 2;
                return None;
            };
            self.indexes.push(index);
            return self.indexes.last();
        }
        self.indexes.get(existing?)
    }
}
