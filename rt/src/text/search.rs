//! Finds a string in another in linear time, by the method of Knuth, Morris and Pratt.
//!
//! A search reads no further than the end of its match, so repeated searches stay linear too.

use smallvec::{SmallVec, smallvec};

use super::case::fold;
use super::{char_count, scan, units};

/// One value for each unit of a needle. Most needles are short enough to need no allocation.
type PerUnit<T> = SmallVec<[T; 16]>;

/// How many units of `haystack` lie before the end of the first match.
fn end_of_match(mut haystack: impl Iterator<Item = u16>, needle: &[u16]) -> Option<usize> {
    match *needle {
        [] => return Some(0),
        [only] => return haystack.position(|unit| unit == only).map(|at| at + 1),
        _ => {}
    }
    // `border[n]` is the length of the longest proper prefix of `needle[..n]` that is also its suffix.
    let mut border: PerUnit<_> = smallvec![0; needle.len()];
    let advance = |border: &[usize], mut matched: usize, unit: u16| {
        while matched > 0 && needle[matched] != unit {
            matched = border[matched];
        }
        matched + usize::from(needle[matched] == unit)
    };
    for length in 2..needle.len() {
        border[length] = advance(&border, border[length - 1], needle[length - 1]);
    }
    let mut matched = 0;
    let last = haystack.position(|unit| {
        matched = advance(&border, matched, unit);
        matched == needle.len()
    });
    last.map(|at| at + 1)
}

fn end_of_match_in_case(
    haystack: impl Iterator<Item = u16>,
    needle: &[u16],
    ignore_case: bool,
) -> Option<usize> {
    if ignore_case {
        end_of_match(haystack.map(fold), &needle.iter().copied().map(fold).collect::<PerUnit<_>>())
    } else {
        end_of_match(haystack, needle)
    }
}

/// Where `needle` first occurs. `ignore_case` is a `boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_search(
    haystack: *const u16,
    needle: *const u16,
    ignore_case: u32,
    position: &mut i32,
) -> bool {
    // SAFETY: both arguments are strings.
    let (haystack, needle) = unsafe { (scan(haystack), units(needle)) };
    let end = end_of_match_in_case(haystack, needle, ignore_case != 0);
    end.map(|end| *position = char_count(end - needle.len())).is_some()
}

/// Where `needle` last occurs. `ignore_case` is a `boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_search_last(
    haystack: *const u16,
    needle: *const u16,
    ignore_case: u32,
    position: &mut i32,
) -> bool {
    // SAFETY: both arguments are strings.
    let (haystack, needle) = unsafe { (units(haystack), units(needle)) };
    let backwards: PerUnit<_> = needle.iter().rev().copied().collect();
    let end = end_of_match_in_case(haystack.iter().rev().copied(), &backwards, ignore_case != 0);
    end.map(|end| *position = char_count(haystack.len() - end)).is_some()
}

/// Whether `text` starts with `prefix`. `ignore_case` is a `boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_starts_with(
    text: *const u16,
    prefix: *const u16,
    ignore_case: u32,
) -> bool {
    // SAFETY: both arguments are strings.
    let (mut text, mut prefix) = unsafe { (scan(text), scan(prefix)) };
    let same = |a, b| a == b || (ignore_case != 0 && fold(a) == fold(b));
    prefix.all(|expected| text.next().is_some_and(|unit| same(unit, expected)))
}
