//! The state of the C library that both sides of a crossing touch: its output and its error numbers.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::process;

/// Whether C code has run, and so may have left output in its own buffer.
static HAS_RUN_C: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The error numbers as the last C function left them. Our own work between calls changes them.
    static ERRORS: Cell<(c_int, u32)> = const { Cell::new((0, 0)) };
}

unsafe extern "C" {
    #[cfg_attr(windows, link_name = "_errno")]
    #[cfg_attr(not(windows), link_name = "__errno_location")]
    safe fn errno() -> *mut c_int;
    fn fflush(stream: *mut c_void) -> c_int;
}

/// Runs a C function.
pub fn in_c(call: impl FnOnce()) {
    note_c();
    let (number, last_error) = ERRORS.get();
    // SAFETY: the address is that of this thread's `errno`.
    unsafe { *errno() = number };
    platform::set_last_error(last_error);
    call();
    let last_error = platform::last_error();
    // SAFETY: as above.
    ERRORS.set((unsafe { *errno() }, last_error));
}

pub fn note_c() {
    if !HAS_RUN_C.load(Relaxed) && !HAS_RUN_C.swap(true, Relaxed) {
        process::at_exit(flush_c_output);
    }
}

/// Whatever C has buffered was written before what we are about to write.
pub fn flush_c_output() {
    if HAS_RUN_C.load(Relaxed) {
        // SAFETY: this is the C library's own stream.
        unsafe { fflush(platform::standard_output()) };
    }
}

#[cfg(windows)]
mod platform {
    use std::ffi::c_void;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        #[link_name = "GetLastError"]
        pub safe fn last_error() -> u32;
        #[link_name = "SetLastError"]
        pub safe fn set_last_error(code: u32);
    }

    pub fn standard_output() -> *mut c_void {
        unsafe extern "C" {
            safe fn __acrt_iob_func(index: u32) -> *mut c_void;
        }
        __acrt_iob_func(1)
    }
}

#[cfg(not(windows))]
mod platform {
    use std::ffi::c_void;

    pub fn last_error() -> u32 {
        0
    }

    pub fn set_last_error(_code: u32) {}

    pub fn standard_output() -> *mut c_void {
        unsafe extern "C" {
            static stdout: *mut c_void;
        }
        // SAFETY: the C library sets it before any of our code runs.
        unsafe { stdout }
    }
}
