//! The collected heap. A cell lives while a stack, a register, a global of the program or another
//! live scanned cell points into it. Pointers in Rust's own allocations do not count: see [`Pause`]
//! and [`Root`].
//!
//! Cells never move and have no header. Marks stay set between collections, so "old" means marked,
//! and a young collection traces only what it marks anew. `docs/runtime.md` has the whole design.

mod allocator;
mod batch;
mod block;
mod blocks;
mod cards;
mod class;
mod collector;
mod finalizer;
mod marker;
mod policy;
mod pool;
mod roots;
mod space;
mod statistics;
mod stress;
mod team;
mod text;

pub(crate) use allocator::{Allocator, hornc_refill};
pub use cards::{record_heap_store, record_store};
pub(crate) use collector::start;
#[cfg(test)]
use roots::remove_root_source;
pub use roots::{Root, add_root_source, add_weak_table};
pub(crate) use team::assist;
pub use text::{allocate_text, text_length};

use crate::thread::Thread;
use class::Contents;

/// A zeroed cell that may hold pointers.
#[inline]
pub fn allocate(bytes: usize) -> *mut u8 {
    allocator::allocate_zeroed(Contents::Pointers, bytes)
}

/// A zeroed cell that the collector never looks into.
#[inline]
pub fn allocate_data(bytes: usize) -> *mut u8 {
    allocator::allocate_zeroed(Contents::Data, bytes)
}

#[unsafe(no_mangle)]
extern "C" fn hornc_allocate(bytes: usize) -> *mut u8 {
    allocate(bytes)
}

/// Collects the whole heap now.
#[cfg(test)]
pub fn collect() {
    collector::collect_all(Thread::current());
}

/// No collection starts while this lives, so heap pointers may sit in Rust's own allocations.
/// Making one may collect, as allocating may. Never wait for another thread or for input meanwhile.
#[must_use]
pub struct Pause(&'static Thread);

impl Pause {
    pub fn new() -> Self {
        Self::of(Thread::current())
    }

    /// The same, for a caller that has its thread's record at hand.
    #[inline]
    pub(crate) fn of(thread: &'static Thread) -> Self {
        // Or a loop that allocates only in pauses would never collect.
        collector::collect_if_due(thread);
        thread.pauses.set(thread.pauses.get() + 1);
        Self(thread)
    }
}

impl Drop for Pause {
    fn drop(&mut self) {
        self.0.pauses.set(self.0.pauses.get() - 1);
    }
}

#[cfg(test)]
pub(crate) use stress::set_enabled as set_stress;

#[cfg(test)]
mod tests;
