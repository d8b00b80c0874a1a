//! `string8`: zero-terminated bytes, as C has them.

use std::ffi::{CStr, c_char};

use crate::heap;

/// Null, which C gives for a string that it does not have, reads as empty.
unsafe fn bytes<'a>(text: *const c_char) -> &'a [u8] {
    // SAFETY: the argument is zero-terminated.
    if text.is_null() { &[] } else { unsafe { CStr::from_ptr(text) }.to_bytes() }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_string8_to_utf8(text: *const u16) -> *const u8 {
    // SAFETY: the argument is a string, and the zeroed cell is one byte longer than its encoding.
    unsafe {
        let encoded = super::to_string(text);
        let cell = heap::allocate_data(encoded.len() + 1);
        cell.copy_from_nonoverlapping(encoded.as_ptr(), encoded.len());
        cell
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_string8_from_utf8(text: *const c_char) -> *const u16 {
    // SAFETY: the argument is a `string8`. It is read to its end before anything is allocated.
    super::from_str(&String::from_utf8_lossy(unsafe { bytes(text) }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_string8_length(text: *const c_char) -> u32 {
    // SAFETY: the argument is a `string8`.
    unsafe { bytes(text) }.len() as u32
}
