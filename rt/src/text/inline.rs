//! Text and bytes that lie in a struct, at any alignment. Text that fills its field has no terminator.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::slice;

use crate::heap;

/// How many results of [`lend`] are valid at a time. A walk over two values needs two.
const LENT: usize = 4;

/// The bytes of the text in a field of `units`, without any terminator.
unsafe fn contents<'a>(field: *const u8, units: usize, unit_bytes: usize) -> &'a [u8] {
    // SAFETY: reading stops at a terminator or at the field's end, whichever comes first.
    unsafe {
        let unit = |at: usize| slice::from_raw_parts(field.add(at * unit_bytes), unit_bytes);
        let length = (0..units).take_while(|&at| unit(at).iter().any(|&byte| byte != 0)).count();
        slice::from_raw_parts(field, length * unit_bytes)
    }
}

/// A new `string` or `string8`.
#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_inline_read(
    field: *const u8,
    units: usize,
    unit_bytes: usize,
) -> *mut u8 {
    // SAFETY: the arguments describe a field, and the new cell has room for it and a terminator.
    unsafe {
        let bytes = contents(field, units, unit_bytes);
        let text = match unit_bytes {
            1 => heap::allocate_data(bytes.len() + 1),
            _ => heap::allocate_text(bytes.len() / 2).cast(),
        };
        text.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        text
    }
}

/// Fills a zeroed field.
#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_inline_write(
    field: *mut u8,
    text: *const u8,
    units: usize,
    unit_bytes: usize,
) {
    if !text.is_null() {
        // SAFETY: the text is terminated, and no more of it is taken than the field holds.
        unsafe {
            let bytes = contents(text, units, unit_bytes);
            field.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        }
    }
}

/// A copy of that many bytes, or zeros for null.
#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_copy_bytes(source: *const u8, count: u32) -> *mut u8 {
    let copy = heap::allocate_data(count as usize);
    if !source.is_null() {
        // SAFETY: the program promises that many bytes, and the new cell has them too.
        unsafe { copy.copy_from_nonoverlapping(source, count as usize) };
    }
    copy
}

/// A field's text with a terminator, for code that may not allocate cells. It does not last.
pub unsafe fn lend(field: *const u8, units: usize, unit_bytes: usize) -> *const u8 {
    thread_local!(static LOANS: RefCell<VecDeque<Vec<u16>>> = const { RefCell::new(VecDeque::new()) });
    // SAFETY: the arguments describe a field.
    let bytes = unsafe { contents(field, units, unit_bytes) };
    let mut text = vec![0_u16; bytes.len() / 2 + 1];
    // SAFETY: the buffer is at least one byte longer.
    unsafe { text.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
    LOANS.with_borrow_mut(|loans| {
        loans.truncate(LENT - 1);
        loans.push_front(text);
        loans[0].as_ptr().cast()
    })
}
