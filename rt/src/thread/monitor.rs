//! Monitors: re-entrant locks in which a thread can wait for another to leave. Mutexes and critical
//! sections are monitors too.

use std::sync::{Condvar, Mutex, MutexGuard};

use super::spawn::hornc_thread_id;
use super::{FOREVER, blocking, check_for_deadlock, into_cell, wait_until};

const NOBODY: u32 = 0;

#[derive(Default)]
pub struct Monitor {
    /// Held only for moments, and never at a safepoint.
    state: Mutex<State>,
    vacated: Condvar,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    owner: u32,
    /// How often the owner has entered without leaving.
    depth: u32,
    /// Whether the owner entered again since it last waited, so may have changed what guards read.
    reentered: bool,
    /// Counts the times that guards were worth evaluating again.
    changes: u64,
    /// The threads asleep on each condition, as signalling none would still cost a system call.
    entering: u32,
    waiting: u32,
}

impl State {
    fn try_enter(&mut self, thread: u32) -> bool {
        let open = self.owner == NOBODY || self.owner == thread;
        if open {
            self.reentered = self.owner == thread;
            self.owner = thread;
            self.depth += 1;
        }
        open
    }
}

impl Monitor {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    fn await_vacancy<'a>(
        &self,
        mut state: MutexGuard<'a, State>,
        limit: u32,
    ) -> MutexGuard<'a, State> {
        state.entering += 1;
        state = wait_until(&self.vacated, state, limit, |state| state.owner == NOBODY);
        state.entering -= 1;
        state
    }

    fn vacate(&self, state: &mut State, changed: bool) {
        (state.owner, state.depth) = (NOBODY, 0);
        state.changes += u64::from(changed);
        if changed && state.waiting > 0 {
            self.changed.notify_all();
        }
        if state.entering > 0 {
            self.vacated.notify_one();
        }
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_monitor_new() -> *const Monitor {
    into_cell(Monitor::default())
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_monitor_enter(monitor: &Monitor) {
    hornc_monitor_try_enter(monitor, FOREVER);
}

/// Fails if another thread stays inside for `milliseconds`.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_monitor_try_enter(monitor: &Monitor, milliseconds: u32) -> bool {
    let thread = hornc_thread_id();
    let entered = monitor.state().try_enter(thread);
    entered || blocking(|| monitor.await_vacancy(monitor.state(), milliseconds).try_enter(thread))
}

/// Whether the calling thread is inside.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_monitor_is_held(monitor: &Monitor) -> bool {
    monitor.state().owner == hornc_thread_id()
}

/// Undoes one entry of the calling thread. The last one wakes the threads that wait.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_monitor_leave(monitor: &Monitor) {
    let mut state = monitor.state();
    state.depth -= 1;
    if state.depth == 0 {
        monitor.vacate(&mut state, true);
    }
}

/// Lets other threads in until one has left, however often the calling thread has entered.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_monitor_wait(monitor: &Monitor) {
    check_for_deadlock(FOREVER);
    blocking(|| {
        let mut state = monitor.state();
        let (owner, depth) = (state.owner, state.depth);
        // A thread that only evaluated a guard wakes nobody, or two such would never rest.
        let changed = depth > 1 && state.reentered;
        monitor.vacate(&mut state, changed);
        let seen = state.changes;
        state.waiting += 1;
        state = wait_until(&monitor.changed, state, FOREVER, |state| state.changes != seen);
        state.waiting -= 1;
        state = monitor.await_vacancy(state, FOREVER);
        (state.owner, state.depth, state.reentered) = (owner, depth, false);
    });
}
