//! Events, as Windows has them: a flag that threads wait for. A manual event stays set and lets all
//! of them pass; an automatic one lets one pass and resets.

use std::sync::{Condvar, Mutex};

use super::{blocking, check_for_deadlock, into_cell, wait_until};

pub struct Event {
    /// Held only for moments, and never at a safepoint.
    state: Mutex<State>,
    released: Condvar,
    manual: bool,
}

#[derive(Default)]
struct State {
    signaled: bool,
    /// The waiting threads that have no pass yet.
    waiting: u32,
    /// Passes that were given out and are not yet taken. They outlast a reset.
    passes: u32,
    /// Counts releases, so that a thread takes no pass that was given out before it came.
    releases: u64,
}

impl Event {
    /// Lets waiting threads pass. Then the event stays set if `lasting`, unless one used it up.
    fn release(&self, lasting: bool) {
        let mut state = self.state.lock().unwrap();
        let passes = if self.manual { state.waiting } else { state.waiting.min(1) };
        state.signaled = lasting && (self.manual || passes == 0);
        if passes > 0 {
            state.waiting -= passes;
            state.passes += passes;
            state.releases += 1;
            self.released.notify_all();
        }
    }
}

/// The flags are the language's booleans.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_event_new(manual: u32, signaled: u32) -> *const Event {
    let state = Mutex::new(State { signaled: signaled != 0, ..State::default() });
    into_cell(Event { state, released: Condvar::new(), manual: manual != 0 })
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_event_set(event: &Event, signaled: u32) {
    if signaled != 0 { event.release(true) } else { event.state.lock().unwrap().signaled = false }
}

/// Lets threads pass that wait now, and leaves the event reset.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_event_pulse(event: &Event) {
    event.release(false);
}

/// Fails if `milliseconds` go by first.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_event_wait(event: &Event, milliseconds: u32) -> bool {
    blocking(|| {
        let mut state = event.state.lock().unwrap();
        if state.signaled {
            state.signaled = event.manual;
            return true;
        }
        check_for_deadlock(milliseconds);
        let arrival = state.releases;
        let may_pass = |state: &State| state.passes > 0 && state.releases != arrival;
        state.waiting += 1;
        state = wait_until(&event.released, state, milliseconds, may_pass);
        let passed = may_pass(&state);
        if passed {
            state.passes -= 1
        } else {
            state.waiting -= 1
        }
        passed
    })
}
