//! Crossings between generated code and C; `docs/c.md` says what programs may rely on.
//!
//! A thread counts as stopped while it is in C, and runs again for the length of a callback. No
//! exception crosses C's frames: that of a callback waits here until the C function returns.

mod handover;
mod loading;
mod system;

use std::cell::Cell;
use std::ptr;
use std::sync::OnceLock;

use hornc_abi::machine::Image;

pub use self::system::flush_c_output;
use crate::io::ports;
use crate::thread::{self, Thread};
use crate::{heap, isa, process};

/// Generated code that takes the addresses of a C function's arguments and result.
type Half = unsafe extern "C" fn(addresses: *mut u8);

thread_local! {
    /// The place, in the frame of the innermost [`hornc_call_c`], for a callback's exception.
    static WAITING: Cell<*const Cell<*mut u8>> = const { Cell::new(ptr::null()) };
}

#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_call_c(call: Half, addresses: *mut u8) {
    ports::flush_if_written();
    let exception = Cell::new(ptr::null_mut());
    let outer = WAITING.replace(&exception);
    // SAFETY: generated code passes a function with the addresses that it takes.
    let call = || system::in_c(|| unsafe { call(addresses) });
    if process::image().threaded == 0 {
        call()
    } else {
        thread::blocking(call)
    };
    WAITING.set(outer);
    if !exception.get().is_null() {
        // SAFETY: the state is this thread's, and nothing in this frame needs dropping.
        unsafe { isa::hornc_raise(Thread::current().mutator, exception.get()) }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_called_by_c(image: &'static Image, invoke: Half, addresses: *mut u8) {
    // SAFETY: the frame that the place is in is still on this thread's stack.
    if unsafe { WAITING.get().as_ref() }.is_some_and(|exception| !exception.get().is_null()) {
        return;
    }
    // SAFETY: generated code passes a function with the addresses that it takes.
    let invoke = || unsafe { invoke(addresses) };
    let run = |failure: Option<&'static str>| {
        handover::answer(failure, invoke);
        ports::flush_if_written();
    };
    system::note_c();
    match Thread::try_current() {
        Some(thread) => thread::unblocked(thread, || run(None)),
        None => {
            let failure = start_library(image);
            thread::as_guest(|| run(failure));
        }
    }
}

/// Runs a library's initializers before its first call. Tells why they failed, if they did.
fn start_library(image: &'static Image) -> Option<&'static str> {
    static FAILURE: OnceLock<Option<String>> = OnceLock::new();
    let start = || {
        if process::try_image().is_some() {
            return None;
        }
        process::start_as_library(image);
        heap::start();
        // SAFETY: the heap is ready and the thread is attached, as generated code expects.
        thread::as_guest(|| unsafe { (image.entry)() });
        handover::take_failure()
    };
    FAILURE.get_or_init(start).as_deref()
}

/// Has the C function that is running on this thread raise `exception` when it returns. Fails if the
/// program did not call one.
#[unsafe(no_mangle)]
extern "C" fn hornc_raise_after_c(exception: *mut u8) -> bool {
    // SAFETY: the frame that the place is in is still on this thread's stack, which is scanned.
    unsafe { WAITING.get().as_ref() }.map(|place| place.set(exception)).is_some()
}
