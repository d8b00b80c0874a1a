//! Primitives that make a string from pieces, each with one allocation.

use std::slice;

use super::{filled, units};
use crate::list::{self, Cell};

/// The first `count` units of a string that has at least so many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_prefix(text: *const u16, count: u32) -> *const u16 {
    // SAFETY: the library has checked `count`.
    let prefix = unsafe { slice::from_raw_parts(text, count as usize) };
    filled(prefix.len(), |copy| copy.copy_from_slice(prefix))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_concat(left: *const u16, right: *const u16) -> *const u16 {
    // SAFETY: both arguments are strings.
    match unsafe { (units(left), units(right)) } {
        ([], _) => right,
        (_, []) => left,
        (left, right) => joined([left, right].into_iter()),
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_concat_list(pieces: *const Cell<*const u16>) -> *const u16 {
    // SAFETY: the argument is a list of strings.
    joined(unsafe { list::items(pieces).map(|piece| units(piece)) })
}

fn joined<'a>(pieces: impl Iterator<Item = &'a [u16]> + Clone) -> *const u16 {
    // A sum too large for the address space must run out of memory, not wrap around.
    let length = pieces.clone().fold(0, |sum: usize, piece| sum.saturating_add(piece.len()));
    filled(length, |mut rest| {
        for piece in pieces {
            let (place, after) = rest.split_at_mut(piece.len());
            place.copy_from_slice(piece);
            rest = after;
        }
    })
}

/// The characters up to the first zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_from_chars(chars: *const Cell<u16>) -> *const u16 {
    // SAFETY: the argument is a list of characters.
    let chars = unsafe { list::items(chars) }.take_while(|&unit| unit != 0);
    filled(chars.clone().count(), |text| text.iter_mut().zip(chars).for_each(|(to, c)| *to = c))
}

/// `count` units of `filler`, which is not empty, repeated and cut.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_repeat(count: u32, filler: *const u16) -> *const u16 {
    // SAFETY: the argument is a string.
    let filler = unsafe { units(filler) };
    filled(count as usize, |text| {
        text.iter_mut().zip(filler.iter().cycle()).for_each(|(to, &unit)| *to = unit);
    })
}
