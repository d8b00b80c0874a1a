//! Primitives that make a string from pieces, each with one allocation.

use std::slice;

use smallvec::SmallVec;

use super::{filled, units};
use crate::list::{self, Cell};

/// The first `count` units of a string that has at least so many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_prefix(text: *const u16, count: u32) -> *const u16 {
    // SAFETY: the library has checked `count`.
    let prefix = unsafe { slice::from_raw_parts(text, count as usize) };
    filled(prefix.len(), |place| copy(prefix, place))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_concat(left: *const u16, right: *const u16) -> *const u16 {
    // SAFETY: both arguments are strings.
    match unsafe { (units(left), units(right)) } {
        ([], _) => right,
        (_, []) => left,
        (left, right) => joined([left, right]),
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_concat3(
    first: *const u16,
    second: *const u16,
    third: *const u16,
) -> *const u16 {
    // SAFETY: the arguments are strings.
    joined(unsafe { [units(first), units(second), units(third)] })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_concat_list(pieces: *const Cell<*const u16>) -> *const u16 {
    // SAFETY: the arguments are a list of strings and a string.
    unsafe { hornc_string_join(pieces, [0].as_ptr()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_join(
    pieces: *const Cell<*const u16>,
    delimiter: *const u16,
) -> *const u16 {
    // SAFETY: the arguments are a list of strings and a string.
    let (pieces, delimiter) = unsafe { (list::items(pieces), units(delimiter)) };
    let (mut lengths, mut total) = (SmallVec::<[usize; 16]>::new(), 0_usize);
    for piece in pieces.clone() {
        // SAFETY: as above.
        let length = unsafe { units(piece) }.len();
        lengths.push(length);
        total = total.saturating_add(length + delimiter.len());
    }
    filled(total.saturating_sub(delimiter.len()), |mut rest| {
        for (piece, &length) in pieces.zip(&lengths) {
            // SAFETY: that is the piece's length.
            append(unsafe { slice::from_raw_parts(piece, length) }, &mut rest);
            if !rest.is_empty() {
                append(delimiter, &mut rest);
            }
        }
    })
}

#[inline(always)]
fn joined<const COUNT: usize>(pieces: [&[u16]; COUNT]) -> *const u16 {
    // A sum too large for the address space must run out of memory, not wrap around.
    let length = pieces.iter().fold(0, |sum: usize, piece| sum.saturating_add(piece.len()));
    filled(length, |mut rest| {
        for piece in pieces {
            append(piece, &mut rest);
        }
    })
}

#[inline(always)]
fn append(piece: &[u16], rest: &mut &mut [u16]) {
    let (place, after) = std::mem::take(rest).split_at_mut(piece.len());
    copy(piece, place);
    *rest = after;
}

/// Most pieces are so short that two moves, which may overlap, cost less than a call of `memcpy`.
#[inline(always)]
fn copy(piece: &[u16], place: &mut [u16]) {
    #[inline(always)]
    fn both_ends<const UNITS: usize>(piece: &[u16], place: &mut [u16]) {
        let rear = piece.len() - UNITS;
        place[..UNITS].copy_from_slice(&piece[..UNITS]);
        place[rear..][..UNITS].copy_from_slice(&piece[rear..]);
    }
    match piece.len() {
        0 => {}
        1 => place[0] = piece[0],
        2..4 => both_ends::<2>(piece, place),
        4..8 => both_ends::<4>(piece, place),
        8..16 => both_ends::<8>(piece, place),
        16..32 => both_ends::<16>(piece, place),
        _ => place.copy_from_slice(piece),
    }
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
