//! Allocates the cells of terms as generated code does, from the thread's own runs.

use std::cell::Cell;
use std::ptr;

use hornc_abi::machine::{GRANULE, INLINE_CLASSES, Mutator};

use crate::heap;
use crate::thread::Thread;

thread_local! {
    /// Quicker to reach than through the program's image.
    static MUTATOR: Cell<*mut Mutator> = const { Cell::new(ptr::null_mut()) };
}

/// Must come before a thread's first term.
pub fn start() {
    MUTATOR.set(Thread::current().mutator);
}

#[inline(always)]
pub fn pause() -> heap::Pause {
    // SAFETY: `start` took the state of this thread, which is attached while it runs Prolog.
    heap::Pause::of(unsafe { &*(*MUTATOR.get()).thread.cast() })
}

/// A scanned cell that is not zeroed. The caller writes every word before the pause ends.
#[inline(always)]
pub fn allocate<T>(bytes: usize) -> *mut T {
    let granules = bytes.div_ceil(GRANULE);
    if granules > INLINE_CLASSES {
        return heap::allocate(bytes).cast();
    }
    // SAFETY: `start` took the state of this thread, and a run holds whole cells of its size.
    unsafe {
        let run = &raw mut (*MUTATOR.get()).runs[granules - 1];
        let mut cell = (*run).next;
        if cell == (*run).end {
            cell = heap::hornc_refill(granules);
        } else {
            (*run).next = cell.add(granules * GRANULE);
        }
        if !bytes.is_multiple_of(GRANULE) {
            cell.cast::<u64>().add(granules - 1).write(0);
        }
        cell.cast()
    }
}
