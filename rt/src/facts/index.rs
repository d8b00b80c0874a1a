//! An index: for each hash of the parts in a key, the chain of the facts that have it.
//!
//! While no two hashes agree in their low bits, those bits are the slot, as in an array. That suits
//! keys which are numbered in sequence: neighbours share a cache line, and every slot can be used.
//! Otherwise the hashes are *scattered*, and the slots probed linearly.

use std::cell::Cell;
use std::ptr;

use hornc_abi::facts::{HASH_FACTOR, Key};

use super::link::{Chain, End, Link, Place, Ref, into_cell};
use crate::heap;
use crate::isa::prefetch;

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
    /// A power of two of them, unless scattered. They need no scanning, as the chain of all facts
    /// leads to every link.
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
    (u64::from(scatter(hash)).wrapping_mul(slots as u64) >> 32) as usize
}

#[inline]
fn after(at: usize, slots: usize) -> usize {
    if at + 1 == slots { 0 } else { at + 1 }
}

/// Roughly how many of the hashes differ: at most a few percent too few.
fn count_distinct(hashes: &[u32]) -> usize {
    let mut seen = vec![0_u8; hashes.len()];
    for &hash in hashes {
        let bit = home(hash, seen.len().saturating_mul(8));
        seen[bit / 8] |= 1 << (bit % 8);
    }
    seen.iter().map(|bits| bits.count_ones() as usize).sum()
}

impl Slot {
    /// Whether the chain for `hash` may go here.
    #[inline]
    fn suits(self, hash: u32) -> bool {
        self.hash == hash || self.chain.is_empty()
    }
}

impl Index {
    /// An empty index with room for facts that have these hashes.
    pub fn new(key: Key, older: Option<Ref<Index>>, hashes: &[u32]) -> Ref<Index> {
        let number = older.map_or(0, |older| older.number + 1);
        let (slots, keys, is_scattered) = Default::default();
        let index = into_cell(Index { key, number, older, slots, keys, is_scattered });
        let keys = count_distinct(hashes);
        index.lay_out(hashes.iter().copied(), keys, 2 * keys);
        index
    }

    pub fn clear(&self) {
        self.keys.set(0);
        self.lay_out(std::iter::empty(), 0, 0);
    }

    /// Installs empty slots for `hashes`, of which `keys` differ, and returns the former ones. If
    /// they must be scattered, that is over `spread` slots.
    fn lay_out(&self, hashes: impl Iterator<Item = u32>, keys: usize, spread: usize) -> Slots {
        let (least, most) = hashes.fold((u32::MAX, 0), |(a, b), hash| (hash.min(a), hash.max(b)));
        let span = most.saturating_sub(least) as usize;
        let is_scattered = span >= (2 * keys).next_power_of_two().max(FEWEST_SLOTS);
        let count = if is_scattered { spread } else { (span + 1).next_power_of_two() };
        let former = self.replace_slots(count.max(FEWEST_SLOTS));
        self.is_scattered.set(is_scattered);
        former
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

    /// The position of the first slot to try for `hash`.
    #[inline(always)]
    fn start(&self, hash: u32) -> usize {
        let count = self.slots.get().len();
        if self.is_scattered.get() { home(hash, count) } else { hash as usize & (count - 1) }
    }

    /// The position of the slot that suits `hash`. A scattered index always has one.
    #[inline(always)]
    fn find(&self, hash: u32) -> Option<usize> {
        let (slots, mut at) = (self.slots.get(), self.start(hash));
        if !self.is_scattered.get() {
            return slots[at].get().suits(hash).then_some(at);
        }
        while !slots[at].get().suits(hash) {
            at = after(at, slots.len());
        }
        Some(at)
    }

    #[inline(always)]
    pub fn chain(&self, hash: u32) -> Chain {
        self.find(hash).map_or(Chain(None), |at| self.slots.get()[at].get().chain)
    }

    /// Starts to fetch the slot for a hash that is soon to be inserted.
    pub fn expect(&self, hash: u32) {
        prefetch(ptr::from_ref(&self.slots.get()[self.start(hash)]).addr());
    }

    /// Adds the fact that `fact` is a link of.
    pub fn insert(&self, fact: Ref<Link>, payload: &[usize], hash: u32, end: End) {
        let is_crowded =
            self.is_scattered.get() && self.keys.get() > self.slots.get().len() / 8 * 5;
        let at = self.find(hash).filter(|_| !is_crowded).unwrap_or_else(|| self.make_room(hash));
        let link = Link::new(payload, Place::Index { number: self.number, hash });
        fact.adopt(link);
        let slot = &self.slots.get()[at];
        let chain = slot.get().chain;
        self.keys.update(|keys| keys + usize::from(chain.is_empty()));
        slot.set(Slot { chain: chain.with(link, end), hash });
    }

    /// Moves the chains to new slots, and gives the position of the one that suits `hash`.
    #[cold]
    fn make_room(&self, hash: u32) -> usize {
        let used = |slots: Slots| slots.iter().map(Cell::get).filter(|it| !it.chain.is_empty());
        let hashes = used(self.slots.get()).map(|slot| slot.hash).chain([hash]);
        let keys = self.keys.get() + 1;
        let position = |hash: u32| self.find(hash).expect("the slots suit these hashes");
        for slot in used(self.lay_out(hashes, keys, 3 * keys)) {
            self.slots.get()[position(slot.hash)].set(slot);
        }
        position(hash)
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
        let distance = |from: usize, to: usize| to + if to < from { slots.len() } else { 0 } - from;
        let mut at = after(gap, slots.len());
        while !slots[at].get().chain.is_empty() {
            let home = home(slots[at].get().hash, slots.len());
            if distance(home, at) >= distance(gap, at) {
                slots[gap].swap(&slots[at]);
                gap = at;
            }
            at = after(at, slots.len());
        }
    }
}
