//! An index: for each hash of the parts in a key, the chain of the facts that have it.
//!
//! While no two hashes agree in their low bits, those bits are the slot, as in an array. That suits
//! keys which are numbered in sequence: neighbours share a cache line. Otherwise the hashes are
//! *scattered*, and the slots probed linearly.

use std::cell::Cell;
use std::ptr;

use hornc_abi::facts::{HASH_FACTOR, Key};

use super::link::{Chain, End, Link, Place, Ref, into_cell};
use crate::heap;

const FEWEST_SLOTS: usize = 16;

/// Empty if its chain is.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Slot {
    chain: Chain,
    hash: u32,
}

type Slots = Ref<[Cell<Slot>]>;

pub struct Index {
    pub key: Key,
    pub number: u32,
    /// The table's index with the number before.
    pub older: Option<Ref<Index>>,
    /// A power of two of them. They need no scanning, as the chain of all facts leads to every link.
    slots: Cell<Slots>,
    keys: Cell<usize>,
    is_scattered: Cell<bool>,
}

/// Keeps a small hash as it is.
#[inline]
pub fn narrow(hash: u64) -> u32 {
    (hash as u32).wrapping_add(scatter((hash >> 32) as u32))
}

#[inline]
fn scatter(bits: u32) -> u32 {
    (u64::from(bits).wrapping_mul(HASH_FACTOR) >> 32) as u32
}

/// Where the probes for a scattered hash start, among so many slots.
#[inline]
fn home(hash: u32, slots: usize) -> usize {
    ((u64::from(scatter(hash)) * slots as u64) >> 32) as usize
}

impl Slot {
    /// Whether the chain for `hash` may go here.
    #[inline]
    fn suits(self, hash: u32) -> bool {
        self.hash == hash || self.chain.is_empty()
    }
}

impl Index {
    pub fn new(key: Key, older: Option<Ref<Index>>) -> Ref<Index> {
        let number = older.map_or(0, |older| older.number + 1);
        let (slots, keys, is_scattered) = Default::default();
        let index = into_cell(Index { key, number, older, slots, keys, is_scattered });
        index.clear();
        index
    }

    pub fn clear(&self) {
        self.keys.set(0);
        self.is_scattered.set(false);
        self.replace_slots(FEWEST_SLOTS);
    }

    /// Installs `count` empty slots, and returns the former ones.
    fn replace_slots(&self, count: usize) -> Slots {
        let first = heap::allocate_data(count.saturating_mul(size_of::<Slot>()));
        // SAFETY: the cell is zeroed, which makes empty slots.
        let former = self.slots.replace(unsafe { std::slice::from_raw_parts(first.cast(), count) });
        // Either word of the slice may be the pointer.
        let words = ptr::from_ref(&self.slots).cast::<usize>();
        [words, words.wrapping_add(1)].into_iter().for_each(heap::record_store);
        former
    }

    /// The position of the slot that suits `hash`. A scattered index always has one.
    #[inline(always)]
    fn find(&self, hash: u32) -> Option<usize> {
        let slots = self.slots.get();
        if !self.is_scattered.get() {
            return Some(hash as usize & (slots.len() - 1))
                .filter(|&at| slots[at].get().suits(hash));
        }
        let mut at = home(hash, slots.len());
        while !slots[at].get().suits(hash) {
            at = (at + 1) & (slots.len() - 1);
        }
        Some(at)
    }

    #[inline(always)]
    pub fn chain(&self, hash: u32) -> Chain {
        self.find(hash).map_or(Chain(None), |at| self.slots.get()[at].get().chain)
    }

    /// Adds the fact that `fact` is a link of.
    pub fn insert(&self, fact: Ref<Link>, payload: &[usize], hash: u32, end: End) {
        let count = self.slots.get().len();
        if self.keys.get() >= count / 8 * 5 {
            self.rearrange(2 * count, false);
        }
        let at = self.find(hash).unwrap_or_else(|| {
            self.rearrange(self.slots.get().len(), true);
            self.find(hash).expect("the index is scattered")
        });
        let link = Link::new(payload, Place::Index { number: self.number, hash });
        fact.adopt(link);
        let slot = &self.slots.get()[at];
        let chain = slot.get().chain;
        self.keys.update(|keys| keys + usize::from(chain.is_empty()));
        slot.set(Slot { chain: chain.with(link, end), hash });
    }

    /// Moves the chains to `count` new slots, and scatters them if asked to or if two collide.
    #[cold]
    fn rearrange(&self, count: usize, is_scattered: bool) {
        let former = self.replace_slots(count);
        let (used, slots) = (former.iter().map(Cell::get), self.slots.get());
        let used = used.filter(|slot| !slot.chain.is_empty());
        let place = |slot: Slot| self.find(slot.hash).map(|at| slots[at].set(slot));
        self.is_scattered.set(is_scattered);
        while used.clone().try_for_each(place).is_none() {
            slots.iter().for_each(|slot| slot.set(Slot { chain: Chain(None), hash: 0 }));
            self.is_scattered.set(true);
        }
    }

    pub fn remove(&self, link: Ref<Link>, hash: u32) {
        let at = self.find(hash).expect("the link is in the index");
        let slot = &self.slots.get()[at];
        let chain = slot.get().chain.without(link);
        slot.set(Slot { chain, hash });
        self.keys.update(|keys| keys - usize::from(chain.is_empty()));
        if chain.is_empty() && self.is_scattered.get() {
            self.close_gap(at);
        }
    }

    /// Moves back the slots whose probes passed `gap`, so that a queue leaves no trace behind.
    fn close_gap(&self, mut gap: usize) {
        let slots = self.slots.get();
        let wrap = |at: usize| at & (slots.len() - 1);
        let mut at = wrap(gap + 1);
        while !slots[at].get().chain.is_empty() {
            let home = home(slots[at].get().hash, slots.len());
            if wrap(at.wrapping_sub(home)) >= wrap(at.wrapping_sub(gap)) {
                slots[gap].swap(&slots[at]);
                gap = at;
            }
            at = wrap(at + 1);
        }
    }
}
