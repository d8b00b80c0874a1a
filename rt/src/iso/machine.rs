//! Variables and the trail.

use std::ptr;

use hornc_abi::machine::LOGIC_WORDS;
use hornc_abi::term::{RESULT_REGISTERS, Registers, TAG_BITS, tag};
use hornc_abi::types::TAG_MASK;

use super::cells;
use super::term::Term;
use crate::heap;
use crate::thread::Thread;

/// One tick of the clock, above the tag.
const TICK: u64 = 1 << TAG_BITS;

/// The backtracking state of one thread.
#[repr(transparent)]
pub struct Machine(Registers);

/// A cell and what its first word held.
#[repr(C)]
#[derive(Clone, Copy)]
struct Entry {
    cell: *mut usize,
    before: usize,
}

/// What only the run time knows of the trail.
#[derive(Default)]
struct Trail {
    entries: Vec<Entry>,
    /// Entries that the last tidying kept, and the stamp of the newest variable among them. Nested
    /// cuts skip these, or a deep recursion that cuts on its way back would take quadratic time.
    kept: std::ops::Range<usize>,
    newest_kept: u64,
}

/// A choice point that Rust code holds while it tries something out.
#[must_use]
pub struct Attempt {
    choice: u64,
    trail_length: usize,
}

impl Machine {
    /// Sets up the calling thread's registers, for a program whose ground terms are at `constants`.
    pub fn start(constants: *const u8) -> &'static mut Machine {
        const { assert!(size_of::<Registers>() <= LOGIC_WORDS * size_of::<usize>()) };
        cells::start();
        let first = TICK | tag::UNBOUND as u64;
        // SAFETY: the thread's state has room for the registers, and outlives all that uses them.
        // The collector reads the trail only while the thread is stopped.
        unsafe {
            let registers = (&raw mut (*Thread::current().mutator).logic).cast::<Registers>();
            registers.write(Registers {
                choice: first,
                clock: first,
                cut_to: 0,
                trail: ptr::dangling_mut(),
                trail_length: 0,
                trail_capacity: 0,
                resume: ptr::null_mut(),
                constants,
                results: [0; RESULT_REGISTERS],
                private: Box::into_raw(Box::<Trail>::default()).cast(),
            });
            heap::add_root_source(registers.expose_provenance(), |registers| {
                let registers = ptr::with_exposed_provenance::<Registers>(registers);
                ptr::slice_from_raw_parts((*registers).trail, (*registers).trail_length)
            });
            &mut *registers.cast()
        }
    }

    #[inline]
    pub fn new_var(&mut self) -> Term {
        let cell = cells::allocate::<u64>(size_of::<u64>());
        // SAFETY: the new cell has room for the stamp.
        unsafe { cell.write(self.tick()) };
        Term::tagged(cell, tag::VAR)
    }

    /// Binds an unbound variable.
    #[inline(always)]
    pub fn bind(&mut self, var: Term, value: Term) {
        if stamp(var) < self.0.choice {
            self.remember(var.cell());
        }
        // SAFETY: a variable points at its cell, which is on the heap.
        unsafe {
            var.cell::<Term>().write(value);
            heap::record_heap_store(var.word());
        }
    }

    /// Stores a term so that backtracking restores the one before.
    ///
    /// # Safety
    /// `place` lies in a scanned heap cell and holds a term.
    pub unsafe fn assign_trailed(&mut self, place: *mut Term, value: Term) {
        self.remember(place.cast());
        // SAFETY: `place` holds a term in a live cell, and the store is recorded below.
        unsafe { place.write(value) };
        heap::record_store(place);
    }

    /// Starts something whose bindings [`Machine::retract`] can take back.
    pub fn attempt(&mut self) -> Attempt {
        let attempt = Attempt { choice: self.0.choice, trail_length: self.0.trail_length };
        self.0.choice = self.tick();
        attempt
    }

    /// Undoes the bindings made since the attempt began.
    pub fn retract(&mut self, attempt: Attempt) {
        self.undo(attempt.trail_length);
        self.0.choice = attempt.choice;
    }

    fn tick(&mut self) -> u64 {
        self.0.clock += TICK;
        self.0.clock
    }

    fn trail(&mut self) -> &mut Trail {
        // SAFETY: `start` put a trail there, which only this machine uses.
        unsafe { &mut *self.0.private.cast() }
    }

    #[inline(always)]
    fn remember(&mut self, cell: *mut usize) {
        if self.0.trail_length == self.0.trail_capacity {
            self.grow_trail();
        }
        // SAFETY: there is room for an entry, and the cell is live.
        unsafe {
            let entry = Entry { cell, before: *cell };
            self.0.trail.add(self.0.trail_length).cast::<Entry>().write(entry);
        }
        self.0.trail_length += 2;
    }

    #[cold]
    pub(super) fn grow_trail(&mut self) {
        let entries = &mut self.trail().entries;
        let blank = Entry { cell: ptr::null_mut(), before: 0 };
        entries.resize((entries.len() * 2).max(256), blank);
        (self.0.trail, self.0.trail_capacity) = (entries.as_mut_ptr().cast(), entries.len() * 2);
    }

    #[inline]
    pub(super) fn undo(&mut self, length: usize) {
        let (start, end) = (length / 2, self.0.trail_length / 2);
        self.0.trail_length = length;
        let trail = self.trail();
        trail.kept.end = trail.kept.end.min(start);
        for entry in trail.entries[start..end].iter().rev() {
            // SAFETY: the trail keeps its cells alive.
            unsafe { entry.cell.write(entry.before) };
            if entry.before & TAG_MASK != tag::UNBOUND {
                heap::record_store(entry.cell);
            }
        }
    }

    /// Drops the entries from `length` on whose variables are newer than every choice point.
    pub(super) fn tidy(&mut self, length: usize) {
        const WORTH_SKIPPING: usize = 64;
        let (start, end, choice) = (length / 2, self.0.trail_length / 2, self.0.choice);
        let trail = self.trail();
        let skips = trail.kept.len() > WORTH_SKIPPING
            && trail.kept.start >= start
            && trail.newest_kept < choice;
        let (mut kept, mut newest) =
            if skips { (trail.kept.end, trail.newest_kept) } else { (start, 0) };
        let first = kept;
        for next in first..end {
            let entry = trail.entries[next];
            if entry.stamp() < choice {
                newest = newest.max(entry.stamp());
                trail.entries[kept] = entry;
                kept += 1;
            }
        }
        if kept - start > WORTH_SKIPPING || trail.kept.end > start {
            (trail.kept, trail.newest_kept) = (start..kept, newest);
        }
        self.0.trail_length = kept * 2;
    }
}

impl Entry {
    /// The stamp of the variable that was bound. An assignment counts as oldest.
    fn stamp(self) -> u64 {
        if self.before & TAG_MASK != tag::UNBOUND {
            return 0;
        }
        // SAFETY: a variable's cell has 64 bits, of which a binding overwrites the first word only.
        let upper = unsafe { *self.cell.cast::<u64>() } & !(usize::MAX as u64);
        upper | self.before as u64
    }
}

/// When an unbound variable was born.
#[inline]
pub(super) fn stamp(var: Term) -> u64 {
    // SAFETY: a variable points at its cell.
    unsafe { *var.cell::<u64>() }
}

/// Keeps a term alive from Rust's own memory. To change it, root a cell and store in that.
pub struct Root(heap::Root);

impl Root {
    pub fn new(term: Term) -> Root {
        Root(heap::Root::new(term.word()))
    }

    pub fn get(&self) -> Term {
        // SAFETY: the word came from a term, which the root has kept alive.
        unsafe { Term::from_word(self.0.get()) }
    }
}
