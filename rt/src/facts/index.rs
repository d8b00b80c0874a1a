//! An index: for each hash of the fields in a mask, the chain of the facts that have it.

use std::cell::Cell;
use std::ptr;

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

pub struct Index {
    pub mask: u64,
    pub number: u32,
    /// The table's index with the number before.
    pub older: Option<Ref<Index>>,
    /// Probed linearly. They need no scanning, as the chain of all facts leads to every link.
    slots: Cell<Ref<[Cell<Slot>]>>,
    keys: Cell<usize>,
}

/// Spreads a hash over the bits that choose a slot.
pub fn narrow(hash: u64) -> u32 {
    ((hash ^ hash >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

impl Index {
    pub fn new(mask: u64, older: Option<Ref<Index>>) -> Ref<Index> {
        let number = older.map_or(0, |older| older.number + 1);
        let index = into_cell(Index { mask, number, older, slots: Cell::new(&[]), keys: 0.into() });
        index.clear();
        index
    }

    pub fn clear(&self) {
        self.keys.set(0);
        self.replace_slots(FEWEST_SLOTS);
    }

    /// Installs `count` empty slots, and returns the former ones.
    fn replace_slots(&self, count: usize) -> Ref<[Cell<Slot>]> {
        let first = heap::allocate_data(count.saturating_mul(size_of::<Slot>()));
        // SAFETY: the cell is zeroed, which makes empty slots.
        let former = self.slots.replace(unsafe { std::slice::from_raw_parts(first.cast(), count) });
        // Either word of the slice may be the pointer.
        let words = ptr::from_ref(&self.slots).cast::<usize>();
        [words, words.wrapping_add(1)].into_iter().for_each(heap::record_store);
        former
    }

    /// The position of the slot that has `hash`, or of the empty one that would get it.
    fn position(&self, hash: u32) -> usize {
        let slots = self.slots.get();
        let mut at = hash as usize & (slots.len() - 1);
        while !slots[at].get().chain.is_empty() && slots[at].get().hash != hash {
            at = (at + 1) & (slots.len() - 1);
        }
        at
    }

    fn slot(&self, hash: u32) -> &Cell<Slot> {
        &self.slots.get()[self.position(hash)]
    }

    pub fn chain(&self, hash: u32) -> Chain {
        self.slot(hash).get().chain
    }

    /// Adds the fact that `fact` is a link of.
    pub fn insert(&self, fact: Ref<Link>, hash: u32, end: End) {
        if self.keys.get() >= self.slots.get().len() / 8 * 5 {
            self.grow();
        }
        let link = Link::new(fact.row, Place::Index { number: self.number, hash });
        fact.adopt(link);
        let slot = self.slot(hash);
        let chain = slot.get().chain;
        self.keys.update(|keys| keys + usize::from(chain.is_empty()));
        slot.set(Slot { chain: chain.with(link, end), hash });
    }

    #[cold]
    fn grow(&self) {
        let former = self.replace_slots(self.slots.get().len() * 2);
        for slot in former.iter().map(Cell::get).filter(|slot| !slot.chain.is_empty()) {
            self.slot(slot.hash).set(slot);
        }
    }

    pub fn remove(&self, link: Ref<Link>, hash: u32) {
        let at = self.position(hash);
        let slot = &self.slots.get()[at];
        let chain = slot.get().chain.without(link);
        slot.set(Slot { chain, hash });
        if chain.is_empty() {
            self.keys.update(|keys| keys - 1);
            self.close_gap(at);
        }
    }

    /// Moves back the slots whose probes passed `gap`, so that a queue leaves no trace behind.
    fn close_gap(&self, mut gap: usize) {
        let slots = self.slots.get();
        let wrap = |at: usize| at & (slots.len() - 1);
        let mut at = wrap(gap + 1);
        while !slots[at].get().chain.is_empty() {
            let home = slots[at].get().hash as usize;
            if wrap(at.wrapping_sub(home)) >= wrap(at.wrapping_sub(gap)) {
                slots[gap].swap(&slots[at]);
                gap = at;
            }
            at = wrap(at + 1);
        }
    }
}
