//! Letters and their case. As on Windows, case maps one code unit to one code unit, so it never
//! moves a position: `ß` has no upper case, and neither half of a surrogate pair is a letter.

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

fn mapped(text: &[u16], mapping: impl Fn(u16) -> u16) -> *const u16 {
    filled(text.len(), |copy| copy.iter_mut().zip(text).for_each(|(to, &unit)| *to = mapping(unit)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_upper(text: *const u16) -> *const u16 {
    // SAFETY: the argument is a string.
    mapped(unsafe { units(text) }, upper)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_lower(text: *const u16) -> *const u16 {
    // SAFETY: the argument is a string.
    mapped(unsafe { units(text) }, lower)
}

/// -1, 0 or 1, as if both were in lower case.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_string_compare_folded(left: *const u16, right: *const u16) -> i32 {
    // SAFETY: both arguments are strings, and no letter folds to zero.
    unsafe { compare_by(left, right, fold) }
}
