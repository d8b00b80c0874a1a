//! Binaries: a pointer to bytes, after a `u32` that holds their count plus 4.
//!
//! # Safety
//! Every `*const u8` that a function here takes must be a binary, and every range must lie in it.

#![allow(clippy::missing_safety_doc, reason = "the module states the conditions")]

use std::{ptr, slice};

use crate::heap;

/// The size field and padding, which aligns the bytes for elements of any type.
const HEADER: usize = 8;
const SIZE_FIELD: u32 = 4;

/// The most bytes that the size field can count.
pub const LONGEST: usize = (u32::MAX - SIZE_FIELD) as usize;

pub unsafe fn bytes<'a>(binary: *const u8) -> &'a [u8] {
    // SAFETY: the size field precedes the bytes.
    unsafe {
        let size = binary.cast::<u32>().sub(1).read_unaligned() - SIZE_FIELD;
        slice::from_raw_parts(binary, size as usize)
    }
}

/// A new binary of `length` zeros, at most [`LONGEST`].
pub fn allocate(length: usize) -> *mut u8 {
    let size = u32::try_from(length).ok().and_then(|length| length.checked_add(SIZE_FIELD));
    let size = size.expect("a binary holds less than 4 GB");
    // An empty binary gets a byte, or its pointer would lie in the next cell.
    let cell = heap::allocate_data(length.max(1).saturating_add(HEADER));
    // SAFETY: the cell is aligned and longer than the header.
    unsafe {
        let binary = cell.add(HEADER);
        binary.cast::<u32>().sub(1).write(size);
        binary
    }
}

/// A new binary that holds `bytes`.
pub fn new(bytes: &[u8]) -> *mut u8 {
    let binary = allocate(bytes.len());
    // SAFETY: the new binary has that length.
    unsafe { ptr::copy_nonoverlapping(bytes.as_ptr(), binary, bytes.len()) };
    binary
}

/// Fails if no binary can be so long.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_binary_create(length: u64, binary: &mut *mut u8) -> bool {
    let length = usize::try_from(length).ok().filter(|&length| length <= LONGEST);
    length.map(|length| *binary = allocate(length)).is_some()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_binary_copy(
    source: *const u8,
    from: u32,
    target: *mut u8,
    to: u32,
    count: u32,
) {
    // SAFETY: the library has checked both ranges.
    unsafe { ptr::copy(source.add(from as usize), target.add(to as usize), count as usize) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_binary_search(
    haystack: *const u8,
    needle: *const u8,
    position: &mut u32,
) -> bool {
    // SAFETY: both arguments are binaries.
    let found = unsafe { memchr::memmem::find(bytes(haystack), bytes(needle)) };
    found.map(|at| *position = at as u32).is_some()
}

#[cfg(test)]
mod tests {
    use hornc_abi::types::TypeTable;

    use super::*;
    use crate::testing::with_heap;

    #[test]
    fn a_binary_knows_its_bytes() {
        with_heap(&TypeTable::default(), || {
            let (binary, mut at) = (new(&[1, 2, 3]), 0);
            // SAFETY: these are binaries.
            unsafe {
                assert_eq!(bytes(binary), [1, 2, 3]);
                assert_eq!(bytes(allocate(0)), []);
                assert!(hornc_binary_search(binary, new(&[2, 3]), &mut at));
            }
            assert_eq!(at, 1);
            assert!(!hornc_binary_create(u32::MAX.into(), &mut ptr::null_mut()));
        });
    }
}
