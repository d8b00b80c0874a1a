//! A hash index: for each key that one argument has, the chain of the clauses that may match it.

use std::{ptr, slice};

use hornc_abi::facts::HASH_FACTOR;
use rustc_hash::FxHashMap;

use super::chain::{Chain, End};
use super::clause::{Clause, key};
use crate::heap::{self, Root};

/// A clause with a variable in the argument is in every bucket, so there must be few.
const MOST_KEYLESS: u32 = 8;

/// Open addressing in a heap cell. The extra bucket at the end is for keys that have none.
pub struct Index {
    pub position: usize,
    cell: Root,
    capacity: usize,
    used: usize,
}

struct Bucket {
    /// Zero if it is vacant.
    key: usize,
    chain: Chain,
}

impl Index {
    #[cold]
    pub fn new(position: usize, all: &Chain) -> Option<Index> {
        let key_of = |clause: &Clause| key(clause.parts()[position]);
        let (mut counts, mut keyless) = (FxHashMap::<usize, u32>::default(), 0);
        for clause in all.scan.live() {
            match key_of(clause) {
                Some(key) => *counts.entry(key).or_default() += 1,
                None if keyless == MOST_KEYLESS => return None,
                None => keyless += 1,
            }
        }
        let mut index = Index::with_capacity(position, counts.len() * 3 / 2);
        for clause in all.scan.live() {
            match key_of(clause) {
                Some(key) => index.own_chain(key, || counts[&key] + keyless).add(clause, End::Last),
                None => {
                    index.occupied().for_each(|bucket| bucket.chain.add(clause, End::Last));
                    index.keyless().add(clause, End::Last);
                }
            }
        }
        Some(index)
    }

    fn with_capacity(position: usize, least: usize) -> Index {
        let capacity = least + 4;
        let cell = heap::allocate((capacity + 1) * size_of::<Bucket>());
        Index { position, cell: Root::new(cell.expose_provenance()), capacity, used: 0 }
    }

    #[inline]
    pub fn chain(&self, key: usize) -> &'static Chain {
        let bucket = self.bucket(key);
        if bucket.key == key { &bucket.chain } else { self.keyless() }
    }

    pub fn add(&mut self, key: usize, clause: &'static Clause, end: End) {
        self.own_chain(key, || 0).add(clause, end);
        if self.used * 4 > self.capacity * 3 {
            self.rearrange();
        }
    }

    pub fn note_erasure(&mut self, key: usize) {
        self.bucket(key).chain.note_erasure();
    }

    /// The key's chain. If it has none, one is made, with room for as many clauses as `room` says.
    fn own_chain(&mut self, key: usize, room: impl FnOnce() -> u32) -> &'static mut Chain {
        let bucket = self.bucket(key);
        if bucket.key == 0 {
            self.occupy(bucket, key, Chain::EMPTY);
            bucket.chain.restart(room());
            bucket.chain.extend(*self.keyless());
        }
        &mut bucket.chain
    }

    fn occupy(&mut self, bucket: &mut Bucket, key: usize, chain: Chain) {
        *bucket = Bucket { key, chain };
        heap::record_store(&bucket.key);
        bucket.chain.scan.record_store();
        self.used += 1;
    }

    /// Moves to a cell that suits the keys which still have clauses.
    #[cold]
    fn rearrange(&mut self) {
        let keyless = *self.keyless();
        let kept = || self.occupied().filter(|bucket| bucket.chain.live > keyless.live);
        let mut index = Index::with_capacity(self.position, kept().count() * 5 / 2);
        kept().for_each(|old| index.occupy(index.bucket(old.key), old.key, old.chain));
        index.keyless().extend(keyless);
        *self = index;
    }

    #[inline]
    fn buckets(&self) -> &'static mut [Bucket] {
        let first = ptr::with_exposed_provenance_mut(self.cell.get());
        // SAFETY: the root keeps the cell alive, it started zeroed, and no two borrows of a bucket overlap.
        unsafe { slice::from_raw_parts_mut(first, self.capacity + 1) }
    }

    fn occupied(&self) -> impl Iterator<Item = &'static mut Bucket> + use<> {
        self.buckets().iter_mut().filter(|bucket| bucket.key != 0)
    }

    fn keyless(&self) -> &'static mut Chain {
        &mut self.buckets()[self.capacity].chain
    }

    /// The bucket with this key, or else the vacant one that would get it.
    #[inline]
    fn bucket(&self, key: usize) -> &'static mut Bucket {
        let buckets = self.buckets();
        let scattered = (key as u64).wrapping_mul(HASH_FACTOR);
        let scattered = (scattered ^ scattered >> 32).wrapping_mul(HASH_FACTOR);
        let mut at = ((u128::from(scattered) * self.capacity as u128) >> 64) as usize;
        while buckets[at].key != key && buckets[at].key != 0 {
            at = if at + 1 == self.capacity { 0 } else { at + 1 };
        }
        &mut buckets[at]
    }
}
