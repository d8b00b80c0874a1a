//! Stopping every thread for a collection.
//!
//! A thread is *stopped* while its registers are on its stack and it promises not to touch the heap.
//! It stops itself: when it waits, and at a safepoint if a collector has asked. To run again it clears
//! its mark and then reads the request, while a collector sets the request and then reads the marks,
//! so at least one of the two sees the other.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::Thread;
use crate::{heap, isa};

#[unsafe(export_name = "hornc_stop_requested")]
static STOP_REQUESTED: AtomicU8 = AtomicU8::new(0);

/// The attached threads. A collector holds the lock from its request until the world runs again.
static WORLD: Mutex<Members> = Mutex::new(Members(Vec::new()));

/// Most stops are shorter than the system takes to wake a sleeping thread. So a thread spins for some
/// rounds, then yields, and sleeps only when its patience ends.
const SPINS: usize = 200;
const PATIENCE: usize = 1200;

struct Members(Vec<&'static Thread>);

// SAFETY: other threads read only a record's atomic mark, until that says its owner is stopped.
unsafe impl Send for Members {}

fn members() -> MutexGuard<'static, Members> {
    WORLD.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn join(thread: &Thread) {
    // SAFETY: `attached` calls `leave` before it frees the record.
    members().0.push(unsafe { &*std::ptr::from_ref(thread) });
}

pub(super) fn leave(thread: &Thread) {
    blocking(members).0.retain(|&member| !std::ptr::eq(member, thread));
}

/// Runs something that may wait, while other threads go on collecting. It may use cells that its
/// caller keeps alive, but must not allocate cells or store pointers in them. It must not panic.
pub fn blocking<T>(wait: impl FnOnce() -> T) -> T {
    let Some(thread) = Thread::try_current() else { return wait() };
    if thread.pauses.get() > 0 || thread.is_stopped() {
        return wait();
    }
    isa::with_registers_on_stack(|stack_pointer| {
        thread.stack_pointer.set(stack_pointer);
        thread.stopped.store(true, SeqCst);
        let result = wait();
        resume(thread);
        result
    })
}

/// Runs generated code from inside [`blocking`], as a callback from C does.
pub fn unblocked(thread: &Thread, work: impl FnOnce()) {
    if !thread.is_stopped() {
        return work();
    }
    let stack_pointer = thread.stack_pointer.get();
    resume(thread);
    work();
    thread.stack_pointer.set(stack_pointer);
    thread.stopped.store(true, SeqCst);
}

fn resume(thread: &Thread) {
    loop {
        if !wait_briefly(|| STOP_REQUESTED.load(SeqCst) == 0) {
            // While we hold the lock, no collector is looking.
            let _world = members();
            thread.stopped.store(false, SeqCst);
            return;
        }
        thread.stopped.store(false, SeqCst);
        if STOP_REQUESTED.load(SeqCst) == 0 {
            return;
        }
        thread.stopped.store(true, SeqCst);
    }
}

/// Whether `done` came true before the calling thread, which is stopped, had idled for long.
fn wait_briefly(mut done: impl FnMut() -> bool) -> bool {
    let mut idle = 0;
    while !done() {
        idle = if heap::assist() { SPINS } else { idle + 1 };
        match idle {
            ..SPINS => std::hint::spin_loop(),
            SPINS..PATIENCE => std::thread::yield_now(),
            PATIENCE.. => return false,
        }
    }
    true
}

/// Lets a waiting collection run.
#[inline]
pub fn safepoint() {
    if STOP_REQUESTED.load(Relaxed) != 0 {
        hornc_poll();
    }
}

#[cold]
#[unsafe(no_mangle)]
extern "C" fn hornc_poll() {
    blocking(|| ());
}

/// Calls `work` with every thread stopped, this one included, unless `wanted` says no once it is our
/// turn: another thread may have done the work meanwhile.
pub fn stop_the_world(wanted: impl FnOnce() -> bool, work: impl FnOnce(&[&Thread])) {
    blocking(|| {
        let mut won = None;
        wait_briefly(|| {
            won = WORLD.try_lock().ok();
            won.is_some()
        });
        let world = won.unwrap_or_else(members);
        if !wanted() {
            return;
        }
        STOP_REQUESTED.store(1, SeqCst);
        for thread in &world.0 {
            if !wait_briefly(|| thread.is_stopped()) {
                while !thread.is_stopped() {
                    std::thread::sleep(Duration::from_micros(50));
                }
            }
        }
        work(&world.0);
        STOP_REQUESTED.store(0, SeqCst);
    });
}
