//! Letters and their case. As on Windows, case maps one code unit to one code unit, so it never
//! moves a position: `ß` has no upper case, and neither half of a surrogate pair is a letter.

use std::ops::RangeInclusive;

use super::{compare_by, filled, units};

/// Repeats a number in the four units of a word.
const EACH_UNIT: u64 = 0x0001_0001_0001_0001;

fn satisfies(unit: u16, test: fn(char) -> bool) -> bool {
    char::from_u32(unit.into()).is_some_and(test)
}

fn map<I: ExactSizeIterator<Item = char>>(unit: u16, mapping: fn(char) -> I) -> u16 {
    char::from_u32(unit.into())
        .map(mapping)
        .filter(|mapped| mapped.len() == 1)
        .and_then(|mut mapped| u16::try_from(mapped.next()?).ok())
        .unwrap_or(unit)
}

fn upper(unit: u16) -> u16 {
    match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => byte.to_ascii_uppercase().into(),
        _ => map(unit, char::to_uppercase),
    }
}

fn lower(unit: u16) -> u16 {
    match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => byte.to_ascii_lowercase().into(),
        _ => map(unit, char::to_lowercase),
    }
}

/// The same for all cases of a letter. Going up first unites the two lower-case sigmas.
#[inline]
pub(super) fn fold(unit: u16) -> u16 {
    match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => byte.to_ascii_lowercase().into(),
        _ => lower(upper(unit)),
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_char_upper(unit: u16) -> u16 {
    upper(unit)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_char_lower(unit: u16) -> u16 {
    lower(unit)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_char_is_letter(unit: u16) -> bool {
    satisfies(unit, char::is_alphabetic)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_char_is_upper(unit: u16) -> bool {
    satisfies(unit, char::is_uppercase)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_char_is_lower(unit: u16) -> bool {
    satisfies(unit, char::is_lowercase)
}

/// `letters` are the ASCII ones that `mapping` changes.
#[inline(always)]
fn mapped(text: &[u16], letters: RangeInclusive<u8>, mapping: fn(u16) -> u16) -> *const u16 {
    let (first, last) = letters.into_inner();
    filled(text.len(), move |copy| {
        // Four units at a time, of which the last four may overlap the others.
        let mut seen = 0;
        let mut flip = |from: &[u16; 4], to: &mut [u16; 4]| {
            let word = from.iter().rev().fold(0, |word, &unit| word << 16 | u64::from(unit));
            let flipped = flip_case(word, first, last);
            *to = [0, 16, 32, 48].map(|shift| (flipped >> shift) as u16);
            seen |= word;
        };
        if let (Some(from), Some(to)) = (text.last_chunk(), copy.last_chunk_mut()) {
            flip(from, to);
            for (from, to) in text.as_chunks().0.iter().zip(copy.as_chunks_mut().0) {
                flip(from, to);
            }
            if seen & !(0x7F * EACH_UNIT) == 0 {
                return;
            }
        }
        copy.iter_mut().zip(text).for_each(|(to, &unit)| *to = mapping(unit));
    })
}

/// Changes the case of the letters from `first` to `last` among four ASCII units.
#[inline(always)]
fn flip_case(units: u64, first: u8, last: u8) -> u64 {
    // The sum has bit 7 set in each unit that is at least `least`.
    let reaches = |least: u8| units.wrapping_add((0x80 - u64::from(least)) * EACH_UNIT);
    let is_letter = reaches(first) & !reaches(last + 1) & (0x80 * EACH_UNIT);
    units ^ is_letter >> 2
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_upper(text: *const u16) -> *const u16 {
    // SAFETY: the argument is a string.
    mapped(unsafe { units(text) }, b'a'..=b'z', upper)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_lower(text: *const u16) -> *const u16 {
    // SAFETY: the argument is a string.
    mapped(unsafe { units(text) }, b'A'..=b'Z', lower)
}

/// -1, 0 or 1, as if both were in lower case.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_compare_folded(left: *const u16, right: *const u16) -> i32 {
    // SAFETY: both arguments are strings, and no letter folds to zero.
    unsafe { compare_by(left, right, fold) }
}
