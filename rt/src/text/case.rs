//! Letters and their case. As on Windows, case maps one code unit to one code unit, so it never
//! moves a position: `ß` has no upper case, and neither half of a surrogate pair is a letter.

use std::ops::RangeInclusive;

use super::{compare_by, filled, units};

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
    const CHUNK: usize = 8;
    let is_letter = |unit: u16| unit.wrapping_sub((*letters.start()).into()) < letters.len() as u16;
    let flipped = |unit: u16| unit ^ (u16::from(is_letter(unit)) * u16::from(b'a' ^ b'A'));
    filled(
        text.len(),
        #[inline(always)]
        |copy| {
            // Without branches, so that a chunk takes a few vector instructions.
            let mut seen = [0; CHUNK];
            let mut flip = |from: &[u16; CHUNK], to: &mut [u16; CHUNK]| {
                seen = std::array::from_fn(|at| seen[at] | from[at]);
                *to = from.map(flipped);
            };
            if let (Some(from), Some(to)) = (text.last_chunk(), copy.last_chunk_mut()) {
                flip(from, to);
                for (from, to) in text.as_chunks().0.iter().zip(copy.as_chunks_mut().0) {
                    flip(from, to);
                }
                if seen.iter().fold(0, |all, unit| all | unit) < 0x80 {
                    return;
                }
            }
            for (to, &unit) in copy.iter_mut().zip(text) {
                *to = if unit < 0x80 { flipped(unit) } else { mapping(unit) };
            }
        },
    )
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
