//! Threads that run generated code, and the means by which they wait for each other.

mod event;
mod monitor;
mod record;
mod spawn;
mod world;

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;

pub(crate) use record::{Thread, attached};
pub(crate) use spawn::{
    as_guest, hornc_thread_id, main_stack_bytes, on_own_stack, own_stack_bytes, thread_stack_bytes,
};
pub use world::blocking;
pub(crate) use world::{safepoint, stop_the_world, unblocked};

/// Locks a mutex whose holder may allocate. A plain `lock` would keep that holder's collection
/// waiting for ever.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    match mutex.try_lock() {
        Ok(guard) => guard,
        Err(TryLockError::Poisoned(error)) => error.into_inner(),
        Err(TryLockError::WouldBlock) => {
            blocking(|| mutex.lock().unwrap_or_else(PoisonError::into_inner))
        }
    }
}

/// The time limit, in milliseconds, that stands for none.
const FOREVER: u32 = u32::MAX;

/// Waits on `signal` until `ready` holds or the time is up.
fn wait_until<'a, T>(
    signal: &Condvar,
    state: MutexGuard<'a, T>,
    milliseconds: u32,
    ready: impl Fn(&T) -> bool,
) -> MutexGuard<'a, T> {
    if milliseconds == FOREVER {
        return signal.wait_while(state, |state| !ready(state)).unwrap();
    }
    let limit = Duration::from_millis(milliseconds.into());
    signal.wait_timeout_while(state, limit, |state| !ready(state)).unwrap().0
}

/// Moves `value` into a cell, which the collector frees without dropping it. That suits the standard
/// locks: on every target they are plain words.
fn into_cell<T>(value: T) -> *const T {
    const { assert!(!std::mem::needs_drop::<T>()) };
    let cell = crate::heap::allocate_data(size_of::<T>()).cast::<T>();
    // SAFETY: the cell is new, large enough, and aligned for any field of a word or two.
    unsafe { cell.write(value) };
    cell
}

/// Ends a program whose only thread is about to wait for another.
fn check_for_deadlock(milliseconds: u32) {
    if milliseconds == FOREVER && crate::process::image().threaded == 0 {
        crate::process::fail(format_args!("deadlock: the program's only thread waits for another"));
    }
}

#[cfg(test)]
mod tests;
