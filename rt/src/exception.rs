//! Fills in the message of an exception that the library raises.

use crate::{list, text};

/// `message` with each `%Name` replaced by the text that goes with the longest name that fits.
///
/// # Safety
/// The arguments are a string and two lists of strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_fill_message(
    message: *const u16,
    names: *const list::Cell<*const u16>,
    texts: *const list::Cell<*const u16>,
) -> *const u16 {
    // SAFETY: these are strings, and all are read before the result is allocated.
    let (message, values) = unsafe {
        let pairs = list::items(names).zip(list::items(texts));
        let values: Vec<_> = pairs.map(|(n, t)| (text::units(n), text::units(t))).collect();
        (text::units(message), values)
    };
    text::new(&fill(message, &values))
}

fn fill(mut message: &[u16], values: &[(&[u16], &[u16])]) -> Vec<u16> {
    let mut filled = Vec::new();
    while let [unit, rest @ ..] = message {
        let fits =
            |name: &[u16]| *unit == b'%'.into() && !name.is_empty() && rest.starts_with(name);
        let value = values.iter().rev().filter(|(name, _)| fits(name)).max_by_key(|v| v.0.len());
        let (name, text) = value.copied().unwrap_or((&[], &message[..1]));
        filled.extend(text);
        message = &rest[name.len()..];
    }
    filled
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_name_fills_a_field_once() {
        let [message, file, filename, a, b] =
            ["%Filename, %File: 5% %Other", "File", "Filename", "a", "%File"]
                .map(|text| text.encode_utf16().collect::<Vec<_>>());
        let filled = fill(&message, &[(&file, &a), (&filename, &b)]);
        assert_eq!(String::from_utf16_lossy(&filled), "%File, a: 5% %Other");
    }
}
