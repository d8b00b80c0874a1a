//! Hands on buffered output when a signal such as Ctrl-C ends the program.
//!
//! A signal may strike in the middle of a write or of `malloc`, so the exit hooks cannot run. The
//! handler allocates nothing and waits for no lock: while a stream is in use, it lets the program go
//! on and tries again at the next tick of a timer.

use std::ffi::c_int;
use std::mem::zeroed;
use std::ptr::{null, null_mut};
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU32, Ordering::SeqCst};

use crate::io::{ports, terminal};

const TICK: libc::timeval = libc::timeval { tv_sec: 0, tv_usec: 1000 };

/// After this many ticks the program ends anyway, as a pipe's reader may never make room.
const PATIENCE: u32 = 1000;

/// The signal that is ending the program, or zero.
static RECEIVED: AtomicI32 = AtomicI32::new(0);

/// Takes over the signals that would end the program, and leaves those ignored or handled already.
pub fn watch() {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        // SAFETY: zeros are a valid `sigaction`, and without a new action the call only fills it in.
        let is_default = unsafe {
            let mut current: libc::sigaction = zeroed();
            libc::sigaction(signal, null(), &mut current);
            current.sa_sigaction == libc::SIG_DFL
        };
        if is_default {
            handle(signal, on_interruption);
        }
    }
}

fn handle(signal: c_int, handler: extern "C" fn(c_int)) {
    // SAFETY: zeros are a valid `sigaction`, and the handler has the plain signature.
    unsafe {
        let mut action: libc::sigaction = zeroed();
        action.sa_sigaction = handler as usize;
        // A tick must get through to a handler that is stuck in a write.
        action.sa_flags = libc::SA_ONSTACK | libc::SA_NODEFER | libc::SA_RESTART;
        libc::sigaction(signal, &action, null_mut());
    }
}

extern "C" fn on_interruption(signal: c_int) {
    if RECEIVED.compare_exchange(0, signal, SeqCst, SeqCst).is_ok() {
        handle(libc::SIGALRM, on_tick);
        let timer = libc::itimerval { it_interval: TICK, it_value: TICK };
        // SAFETY: the call only reads `timer`.
        unsafe { libc::setitimer(libc::ITIMER_REAL, &timer, null_mut()) };
        on_tick(libc::SIGALRM);
    }
}

extern "C" fn on_tick(_: c_int) {
    static TICKS: AtomicU32 = AtomicU32::new(0);
    static IS_FLUSHING: AtomicBool = AtomicBool::new(false);

    if TICKS.fetch_add(1, SeqCst) >= PATIENCE {
        end();
    }
    if !IS_FLUSHING.swap(true, SeqCst) {
        if ports::try_flush_from_handler() {
            end();
        }
        IS_FLUSHING.store(false, SeqCst);
    }
}

/// Dies of the signal, so that a shell sees why.
fn end() -> ! {
    terminal::restore_input_mode();
    let signal = RECEIVED.load(SeqCst);
    // SAFETY: both calls are allowed in a handler.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
    // The first process of a container survives that.
    crate::os::exit_now(128 + signal)
}
