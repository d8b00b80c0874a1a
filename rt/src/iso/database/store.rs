//! The clauses of one procedure, with a hash index for each argument that calls have had bound.

use std::hash::BuildHasher;
use std::slice;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::chain::{Chain, End, Link};
use super::clause::{Clause, key};
use super::next_generation;
use crate::heap::{self, Root};
use crate::iso::term::Term;

/// So few candidates are not worth another index.
const FEW_CLAUSES: u32 = 6;

/// A clause with a variable in the argument is in every bucket, so there must be few.
const MOST_KEYLESS: usize = 8;

const INDEXED_ARGUMENTS: usize = 8;

#[derive(Default)]
pub struct Store {
    /// A cell that holds the chain of all clauses.
    all: Option<Root>,
    indexes: Vec<Index>,
    /// For each argument, the clauses that must be added or erased before an index is tried again.
    patience: [u32; INDEXED_ARGUMENTS],
}

/// Open addressing in a heap cell. The extra bucket at the end is for keys that have none.
struct Index {
    position: usize,
    cell: Root,
    capacity: usize,
    used: usize,
}

#[derive(Clone, Copy)]
struct Bucket {
    /// Zero if it is vacant.
    key: usize,
    chain: Chain,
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
            self.update(clause, |index, key| {
                index.bucket(key).chain.note_erasure();
                true
            });
        }
    }

    /// Drops each index that cannot take a change. It is made again when it is wanted.
    fn update(&mut self, clause: &Clause, mut change: impl FnMut(&mut Index, usize) -> bool) {
        self.patience.iter_mut().for_each(|left| *left = left.saturating_sub(1));
        self.indexes.retain_mut(|index| {
            key(clause.head.args()[index.position]).is_some_and(|key| change(index, key))
        });
    }

    pub fn clear(&mut self) {
        let generation = next_generation();
        std::mem::take(self.all()).clauses().for_each(|clause| clause.erased.set(generation));
        (self.indexes, self.patience) = Default::default();
    }

    /// The start of a chain that has all the clauses that a goal may match.
    pub(super) fn candidates(&mut self, goal: Term) -> Link {
        let mut best = *self.all();
        for (position, arg) in goal.args().iter().enumerate().take(INDEXED_ARGUMENTS) {
            if best.live <= FEW_CLAUSES {
                break;
            }
            if let Some(key) = key(arg.deref())
                && let Some(index) = self.index(position)
            {
                let bucket = index.bucket(key);
                let chain = if bucket.key == key {
                    bucket.chain
                } else {
                    index.buckets()[index.capacity].chain
                };
                best = if chain.live < best.live { chain } else { best };
            }
        }
        best.first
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

impl Index {
    #[cold]
    fn new(position: usize, all: &Chain) -> Option<Index> {
        let key_of = |clause: &Clause| key(clause.head.args()[position]);
        if all.clauses().filter(|clause| key_of(clause).is_none()).count() > MOST_KEYLESS {
            return None;
        }
        let keys: FxHashSet<_> = all.clauses().map(key_of).collect();
        // The second bound keeps a procedure with few keys from being indexed anew too often.
        let capacity = (keys.len() * 2).max(all.live as usize / 2).max(4).next_power_of_two();
        drop(keys);
        let cell =
            Root::new(heap::allocate((capacity + 1) * size_of::<Bucket>()).expose_provenance());
        let mut index = Index { position, cell, capacity, used: 0 };
        for clause in all.clauses() {
            match key_of(clause) {
                Some(key) => _ = index.add(key, clause, End::Last),
                None => {
                    let buckets = index.buckets().iter_mut().enumerate();
                    let in_use = buckets.filter(|(at, bucket)| bucket.key != 0 || *at == capacity);
                    in_use.for_each(|(_, bucket)| bucket.chain.add(clause, End::Last));
                }
            }
        }
        Some(index)
    }

    fn buckets(&self) -> &'static mut [Bucket] {
        // SAFETY: the root keeps the cell alive, it started zeroed, and no two borrows of a bucket overlap.
        unsafe {
            slice::from_raw_parts_mut(
                std::ptr::with_exposed_provenance_mut(self.cell.get()),
                self.capacity + 1,
            )
        }
    }

    /// The bucket with this key, or else the vacant one that would get it.
    fn bucket(&self, key: usize) -> &'static mut Bucket {
        let buckets = self.buckets();
        let mut at = FxBuildHasher.hash_one(key) as usize & (self.capacity - 1);
        while buckets[at].key != key && buckets[at].key != 0 {
            at = (at + 1) & (self.capacity - 1);
        }
        &mut buckets[at]
    }

    /// Returns whether there was room.
    fn add(&mut self, key: usize, clause: &'static Clause, end: End) -> bool {
        let bucket = self.bucket(key);
        if bucket.key == 0 {
            (bucket.key, self.used) = (key, self.used + 1);
            heap::record_store(&bucket.key);
            self.buckets()[self.capacity]
                .chain
                .clauses()
                .for_each(|keyless| bucket.chain.add(keyless, End::Last));
        }
        bucket.chain.add(clause, end);
        self.used * 4 <= self.capacity * 3
    }
}
