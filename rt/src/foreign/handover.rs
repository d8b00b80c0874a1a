//! What a call from C leaves behind for its thread: values that C may still read, and why it failed.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ffi::{CString, c_char};
use std::ptr;

use crate::heap::Root;
use crate::text;

/// How many of the latest values stay alive.
const KEPT_VALUES: usize = 64;

#[derive(Default)]
struct Handover {
    kept: VecDeque<Root>,
    /// Why the call that is about to return failed.
    failure: Option<String>,
    /// The same for the call that returned last.
    error: Option<CString>,
}

thread_local!(static HANDOVER: RefCell<Handover> = RefCell::default());

/// Does nothing on a thread that is ending, whose destructors may still call a library.
fn with<T>(work: impl FnOnce(&mut Handover) -> T) -> Option<T> {
    HANDOVER.try_with(|handover| work(&mut handover.borrow_mut())).ok()
}

/// Runs one call from C, unless a `failure` is known beforehand.
pub fn answer(failure: Option<&str>, invoke: impl FnOnce()) {
    let failure = failure.map(str::to_owned).or_else(|| {
        invoke();
        take_failure()
    });
    with(|handover| handover.error = failure.and_then(|text| CString::new(text).ok()));
}

pub fn take_failure() -> Option<String> {
    with(|handover| handover.failure.take()).flatten()
}

#[unsafe(no_mangle)]
extern "C" fn hornc_keep_for_c(bits: u64) {
    with(|handover| {
        handover.kept.truncate(KEPT_VALUES - 1);
        handover.kept.push_front(Root::new(bits as usize));
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_export_failed(description: *const u16) {
    // SAFETY: the library passes a string.
    with(|handover| handover.failure = Some(unsafe { text::to_string(description) }));
}

#[unsafe(no_mangle)]
extern "C" fn hornc_export_error() -> *const c_char {
    with(|handover| Some(handover.error.as_ref()?.as_ptr())).flatten().unwrap_or(ptr::null())
}
