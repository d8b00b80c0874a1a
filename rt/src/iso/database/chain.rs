//! A sequence of clauses that searches can keep walking while it changes.
//!
//! A chain is a list of arrays, each of which ends with a jump to the next. Nothing is ever changed
//! ahead of its end, so a [`Scan`] keeps the clauses that were there when it was taken. Erased ones
//! are dropped from the front at once, and from the middle by making a new chain when they are the
//! majority.

use std::ptr::{self, null_mut};

use super::clause::Clause;
use crate::heap;

/// The most clauses in one array. An erased one stays in memory as long as its array does.
const LONGEST_ARRAY: u32 = 63;

/// Marks the last entry of an array, whose other bits are the address to go on at.
const JUMP: usize = 1;

/// The address of a clause, a jump, or zero where a clause may yet come.
type Entry = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    First,
    Last,
}

/// The clauses of a chain at some moment, from some point on. It keeps them alive.
#[derive(Clone, Copy)]
pub struct Scan {
    /// At a clause, unless it equals `end`.
    next: *mut Entry,
    /// The entry after the last clause.
    end: *mut Entry,
}

/// Lies in a heap cell, and is empty when zeroed.
#[derive(Clone, Copy)]
pub struct Chain {
    pub scan: Scan,
    pub live: u32,
    erased: u32,
}

impl Scan {
    /// The clauses that are not erased.
    pub fn live(self) -> impl Iterator<Item = &'static Clause> {
        self.filter(|clause| !clause.is_erased())
    }

    /// Call it after a change to a scan that lies in a heap cell.
    pub fn record_store(&self) {
        heap::record_store(&self.next);
        heap::record_store(&self.end);
    }
}

impl Iterator for Scan {
    type Item = &'static Clause;

    #[inline(always)]
    fn next(&mut self) -> Option<&'static Clause> {
        if self.next == self.end {
            return None;
        }
        // SAFETY: the entry holds a clause, so it is not its array's last. A jump ahead of the end
        // leads to a clause.
        unsafe {
            let clause = &*ptr::with_exposed_provenance(*self.next);
            self.next = self.next.add(1);
            if self.next != self.end && *self.next & JUMP != 0 {
                self.next = ptr::with_exposed_provenance_mut(*self.next & !JUMP);
            }
            Some(clause)
        }
    }
}

/// An array with room for `clauses`, which then jumps to `next`.
fn new_array(clauses: u32, next: *mut Entry) -> *mut Entry {
    let room = clauses.clamp(1, LONGEST_ARRAY) as usize;
    let array = heap::allocate((room + 1) * size_of::<Entry>()).cast::<Entry>();
    // SAFETY: the new cell has room for the jump.
    unsafe { array.add(room).write(next.expose_provenance() | JUMP) };
    array
}

/// # Safety
/// `place` is in an array.
unsafe fn store(place: *mut Entry, entry: Entry) {
    // SAFETY: the caller's promise.
    unsafe { place.write(entry) };
    heap::record_store(place);
}

impl Chain {
    pub const EMPTY: Chain =
        Chain { scan: Scan { next: null_mut(), end: null_mut() }, live: 0, erased: 0 };

    /// Empties the chain, and makes room for so many clauses.
    pub fn restart(&mut self, clauses: u32) {
        *self = Chain::EMPTY;
        if clauses > 0 {
            let array = new_array(clauses, null_mut());
            self.scan = Scan { next: array, end: array };
            self.scan.record_store();
        }
    }

    pub fn add(&mut self, clause: &'static Clause, end: End) {
        if self.scan.end.is_null() {
            self.restart(1);
        }
        let entry = ptr::from_ref(clause).expose_provenance();
        // SAFETY: the chain's end is in an array, and a new array has room for a clause.
        unsafe {
            if end == End::First && self.live > 0 {
                self.scan.next = new_array(1, self.scan.next);
                store(self.scan.next, entry);
            } else {
                if *self.scan.end & JUMP != 0 {
                    let array = new_array(self.live, null_mut());
                    store(self.scan.end, array.expose_provenance() | JUMP);
                    self.scan.end = array;
                }
                store(self.scan.end, entry);
                self.scan.end = self.scan.end.add(1);
            }
        }
        self.live += 1;
        self.scan.record_store();
    }

    pub fn extend(&mut self, other: Chain) {
        other.scan.live().take(other.live as usize).for_each(|it| self.add(it, End::Last));
    }

    /// Takes note that one of its clauses has been erased.
    pub fn note_erasure(&mut self) {
        (self.live, self.erased) = (self.live - 1, self.erased + 1);
        if self.erased > self.live {
            let old = *self;
            self.restart(old.live);
            self.extend(old);
        }
        let mut rest = self.scan;
        while rest.next().is_some_and(Clause::is_erased) {
            (self.scan, self.erased) = (rest, self.erased - 1);
            self.scan.record_store();
        }
    }
}
