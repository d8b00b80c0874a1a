//! The heap that threads share, and the course of a collection.

use std::slice;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::batch::Batch;
use super::block::BLOCK;
use super::blocks::Blocks;
use super::class::{Class, Contents};
use super::finalizer::Finalizers;
use super::marker::{Grey, Marker};
use super::policy::{Outcome, Policy, Scope};
use super::roots::Roots;
use super::space::Space;
use super::stress::{self, Stress};
use super::{allocator, cards, statistics, team};
use crate::exhaustion::{self, Resource};
use crate::thread::{self, Thread};
use crate::{process, settings};

pub struct Heap {
    pub blocks: Blocks,
    pub finalizers: Finalizers,
    pub roots: Roots,
    policy: Policy,
    stress: Stress,
    mark_stack: Vec<Grey>,
}

/// Never held at a safepoint, so a thread may wait for it without stopping.
static HEAP: Mutex<Heap> = Mutex::new(Heap {
    blocks: Blocks::new(),
    finalizers: Finalizers::new(),
    roots: Roots::new(),
    policy: Policy::new(),
    stress: Stress::new(),
    mark_stack: Vec::new(),
});

/// Whether the next thread that is able to should collect.
static DUE: AtomicBool = AtomicBool::new(false);
static COLLECTIONS: AtomicUsize = AtomicUsize::new(0);

pub fn heap() -> MutexGuard<'static, Heap> {
    HEAP.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Readies the heap, once. No memory is committed until the first allocation.
pub fn start() {
    heap().blocks.pool.reserve();
    stress::set_enabled(settings::flag(settings::GC_STRESS));
    if settings::flag(settings::GC_STATISTICS) {
        statistics::start();
    }
}

/// A safepoint, at which the thread also collects if it is time to.
#[inline]
pub fn collect_if_due(thread: &Thread) {
    exhaustion::check_stack();
    if DUE.load(Relaxed) {
        let seen = COLLECTIONS.load(Relaxed);
        collect(thread, None, || COLLECTIONS.load(Relaxed) == seen);
        raise_if_full(thread);
    } else {
        thread::safepoint();
    }
}

/// Tells a program that can recover that its data has passed the limit, while there is still room.
#[cold]
fn raise_if_full(thread: &Thread) {
    let is_full = || {
        let blocks = &heap().blocks;
        blocks.old_bytes() > blocks.pool.recoverable_limit()
    };
    if exhaustion::is_recoverable() && thread.pauses.get() == 0 && is_full() {
        collect_all(thread);
        if is_full() {
            exhaustion::raise(Resource::Memory);
        }
    }
}

pub fn collect_all(thread: &Thread) {
    collect(thread, Some(Scope::Full), || true);
}

#[cold]
pub fn collect(thread: &Thread, scope: Option<Scope>, wanted: impl FnOnce() -> bool) {
    if thread.pauses.get() == 0 {
        // SAFETY: these are all the threads, and they are stopped.
        thread::stop_the_world(wanted, |threads| unsafe { heap().collect(threads, scope) });
    }
}

/// Gives the numbers of blocks with free cells of `class`, which are the thread's until the next
/// collection. There is one, or up to `most` while threads compete for the heap's lock.
#[inline(never)]
pub fn take_blocks(thread: &Thread, class: Class, most: usize) -> Batch {
    take(thread, BLOCK, |heap| {
        let (footprint, count) =
            (heap.policy.footprint(), if heap.policy.is_shared() { most } else { 1 });
        let numbers = std::iter::from_fn(|| heap.blocks.take_small(thread.id, class, footprint));
        let batch: Batch = numbers.take(count).collect();
        let bytes = batch.map(|number| Space::get().block(number).free_bytes()).sum();
        (bytes > 0).then_some((batch, bytes))
    })
}

/// A cell of whole blocks.
#[inline(never)]
pub fn take_large(thread: &Thread, contents: Contents, blocks: usize) -> *mut u8 {
    let bytes = blocks.saturating_mul(BLOCK);
    if stress::enabled() {
        stress(thread, bytes);
    }
    take(thread, bytes, |heap| Some((heap.blocks.take_large(contents, blocks)?, bytes))) as *mut u8
}

/// Repeats `attempt`, which gives a result and the bytes it took, until collecting no longer helps.
fn take<T>(thread: &Thread, wanted: usize, attempt: impl Fn(&mut Heap) -> Option<(T, usize)>) -> T {
    collect_if_due(thread);
    // Other threads may use up what one collection frees.
    for _ in 0..3 {
        let mut shared = heap();
        if let Some((result, bytes)) = attempt(&mut shared) {
            if shared.policy.charge(bytes) {
                DUE.store(true, Relaxed);
            }
            return result;
        }
        drop(shared);
        collect_all(thread);
        // In a heap that stays this full, the program would do little but collect.
        let blocks = &heap().blocks;
        if blocks.old_bytes() > blocks.pool.committed_bytes() / 32 * 31 {
            break;
        }
    }
    exhaustion::raise(Resource::Memory);
    let (committed, limit) = {
        let pool = &heap().blocks.pool;
        (pool.committed_bytes(), pool.limit())
    };
    if wanted <= limit.saturating_sub(committed) {
        process::out_of_memory();
    }
    process::fail(format_args!(
        "out of memory: the heap would pass its limit of {} MB, which {} can change",
        limit >> 20,
        settings::HEAP_LIMIT
    ))
}

/// Collects if stress calls for it, and returns how many cells the coming run may have.
#[cold]
pub fn stress(thread: &Thread, cell_bytes: usize) -> usize {
    let (cells, due) = heap().stress.next_run(cell_bytes);
    if due {
        DUE.store(true, Relaxed);
    }
    collect_if_due(thread);
    cells
}

impl Heap {
    /// # Safety
    /// `threads` are all the attached ones, and they are stopped.
    unsafe fn collect(&mut self, threads: &[&Thread], scope: Option<Scope>) {
        let started = statistics::now();
        let scope = scope.or(self.stress.next_scope()).unwrap_or(self.policy.next_scope());
        // SAFETY: the world is stopped, and we hold the heap.
        let (allocating, root_bytes) = unsafe {
            stress::check_barriers();
            if scope == Scope::Full {
                self.blocks.forget_marks();
            }
            let allocating = threads.iter().filter(|thread| allocator::reset(thread)).count();
            (allocating, self.mark(threads, scope, allocating > 1))
        };
        self.blocks.sweep(scope);

        let outcome = Outcome {
            scope,
            root_bytes,
            old_bytes: self.blocks.old_bytes(),
            block_bytes: self.blocks.used_bytes(),
            committed_bytes: self.blocks.pool.committed_bytes(),
            threads: allocating,
        };
        let allocated = self.policy.allocated();
        self.policy.learn(&outcome);
        self.stress.learn(&outcome);
        if scope == Scope::Full {
            self.blocks.pool.release_beyond(self.policy.headroom().saturating_mul(4));
        }
        statistics::record(started, allocated, &outcome);
        DUE.store(false, Relaxed);
        COLLECTIONS.fetch_add(1, Relaxed);
    }

    /// Marks from all roots, and returns their size in bytes.
    ///
    /// # Safety
    /// As for [`Heap::collect`].
    unsafe fn mark(&mut self, threads: &[&Thread], scope: Scope, in_team: bool) -> usize {
        let image = process::image();
        let mut root_bytes = 0;
        // SAFETY: the world is stopped, and the ranges are cells, the globals and the stacks.
        unsafe {
            let mut marker = Marker::new(&mut self.mark_stack);
            cards::clean(|part| {
                if scope == Scope::Young {
                    root_bytes += part.len();
                    marker.add_range(part);
                }
            });
            if image.root_words > 0 {
                root_bytes +=
                    marker.add_words(slice::from_raw_parts(image.roots, image.root_words));
            }
            root_bytes += self.roots.mark(&mut marker, scope);
            for thread in threads {
                root_bytes += thread.stack().len();
                marker.add_word((*thread.mutator).exception as usize);
            }
            if in_team {
                team::mark(threads, &mut self.mark_stack);
                marker = Marker::new(&mut self.mark_stack);
            } else {
                threads.iter().for_each(|thread| marker.add_stack(thread.stack()));
            }
            self.finalizers.finish_marking(&mut marker, scope);
            self.roots.sweep_weak(&marker, scope);
        }
        root_bytes
    }
}
