//! Strings: zero-terminated UTF-16 that never changes, so a suffix is a pointer into its string.
//!
//! # Safety
//! Every `*const u16` that a function of this module or its children takes must be such a string.

#![allow(clippy::missing_safety_doc, reason = "the module states the one condition")]

mod build;
mod case;
pub(crate) mod inline;
mod narrow;
mod search;

use std::slice;

use crate::heap;

/// The code units, without the terminator.
#[inline(always)]
pub unsafe fn units<'a>(text: *const u16) -> &'a [u16] {
    // SAFETY: that many units precede the terminator.
    unsafe { slice::from_raw_parts(text, heap::text_length(text)) }
}

/// The code units one by one, for work that may end long before the string does.
#[inline]
unsafe fn scan(text: *const u16) -> impl Iterator<Item = u16> {
    // SAFETY: reading stops at the terminator.
    (0..).map(move |at| unsafe { *text.add(at) }).take_while(|&unit| unit != 0).fuse()
}

/// A new string of `length` units, which `fill` sets to anything but zero.
#[inline(always)]
fn filled(length: usize, fill: impl FnOnce(&mut [u16])) -> *const u16 {
    let text = heap::allocate_text(length);
    // SAFETY: the cell is new and has room for `length` units.
    fill(unsafe { slice::from_raw_parts_mut(text, length) });
    text
}

/// A new string of `units`, which ends early if one of them is zero.
pub fn new(units: &[u16]) -> *const u16 {
    let length = units.iter().position(|&unit| unit == 0).unwrap_or(units.len());
    filled(length, |text| text.copy_from_slice(&units[..length]))
}

pub fn from_str(text: &str) -> *const u16 {
    new(&text.encode_utf16().collect::<Vec<_>>())
}

/// An unpaired surrogate becomes U+FFFD.
pub unsafe fn to_string(text: *const u16) -> String {
    // SAFETY: the argument is a string.
    String::from_utf16_lossy(unsafe { units(text) })
}

/// A length or a position as a `charCount`.
fn char_count(count: usize) -> i32 {
    i32::try_from(count).unwrap_or(i32::MAX)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_length(text: *const u16) -> i32 {
    // SAFETY: the argument is a string.
    char_count(unsafe { heap::text_length(text) })
}

/// -1, 0 or 1, by code unit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_compare(left: *const u16, right: *const u16) -> i32 {
    if left == right {
        return 0;
    }
    // SAFETY: both arguments are strings.
    unsafe { compare_by(left, right, |unit| unit) }
}

/// Compares the `key` of each unit. Only zero may have the key zero.
unsafe fn compare_by(left: *const u16, right: *const u16, key: impl Fn(u16) -> u16) -> i32 {
    let mut at = 0;
    loop {
        // SAFETY: the units before `at` matched and were not zero, so neither string has ended.
        let (left, right) = unsafe { (key(*left.add(at)), key(*right.add(at))) };
        if left != right || left == 0 {
            return left.cmp(&right) as i32;
        }
        at += 1;
    }
}

#[cfg(test)]
mod tests;
