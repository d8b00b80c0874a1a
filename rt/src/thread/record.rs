//! What the run time keeps for each thread.

use std::cell::{Cell, UnsafeCell};
use std::ops::Range;
use std::ptr;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicPtr};

use hornc_abi::machine::Mutator;

use super::world;
use crate::heap::Allocator;
use crate::{isa, process};

/// The thread of a program that starts no other, which primitives thus find with one load.
static ONLY_THREAD: AtomicPtr<Thread> = AtomicPtr::new(ptr::null_mut());

/// A thread's record. Only the thread itself uses it, and a collector while the thread is stopped.
pub struct Thread {
    pub id: u32,
    pub mutator: *mut Mutator,
    pub allocator: UnsafeCell<Allocator>,
    /// How many [`crate::heap::Pause`] guards it holds.
    pub pauses: Cell<usize>,
    /// No frame above this address refers to the heap.
    stack_base: usize,
    /// Where the stack ended when the thread last stopped.
    pub(super) stack_pointer: Cell<usize>,
    pub(super) stopped: AtomicBool,
}

impl Thread {
    /// The calling thread's record, which lasts until [`attached`] returns.
    #[inline]
    pub fn current() -> &'static Thread {
        // SAFETY: `attached` keeps the only thread's record there, or null.
        unsafe { ONLY_THREAD.load(Relaxed).as_ref() }.unwrap_or_else(Thread::look_up)
    }

    #[inline(never)]
    fn look_up() -> &'static Thread {
        Thread::try_current().expect("the thread is attached")
    }

    #[inline]
    pub fn try_current() -> Option<&'static Thread> {
        // SAFETY: the image gives this thread's state, where `attached` keeps a record or null.
        unsafe { (*(process::try_image()?.mutator)()).thread.cast::<Thread>().as_ref() }
    }

    /// The frames and saved registers of a stopped thread.
    pub fn stack(&self) -> Range<usize> {
        self.stack_pointer.get()..self.stack_base
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.stopped.load(SeqCst)
    }
}

/// Runs `body` as a thread that may use the heap, and whose stack collections scan.
pub fn attached<T>(body: impl FnOnce() -> T) -> T {
    isa::with_registers_on_stack(|stack_base| {
        // SAFETY: the image's function has no precondition.
        let mutator = unsafe { (process::image().mutator)() };
        // On the stack, the allocator's pointers would keep free cells alive.
        let thread = Box::new(Thread {
            id: super::hornc_thread_id(),
            mutator,
            allocator: UnsafeCell::new(Allocator::new()),
            pauses: Cell::new(0),
            stack_base,
            stack_pointer: Cell::new(stack_base),
            stopped: AtomicBool::new(false),
        });
        world::join(&thread);
        let record = ptr::from_ref(&*thread).cast_mut();
        // SAFETY: the state is this thread's, and forgets the record before that is freed.
        unsafe { (*mutator).thread = record.cast() };
        if process::image().threaded == 0 {
            ONLY_THREAD.store(record, Relaxed);
        }
        let result = body();
        ONLY_THREAD.store(ptr::null_mut(), Relaxed);
        world::leave(&thread);
        // SAFETY: as above. The runs go too, as collections no longer reset them.
        unsafe { mutator.write_bytes(0, 1) };
        result
    })
}
