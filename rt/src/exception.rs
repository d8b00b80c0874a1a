//! What the library records with each exception.

use std::time::Duration;

use crate::{list, text};

const NANOSECONDS_PER_TICK: u32 = 100;
const FROM_1601_TO_1970: Duration = Duration::from_secs(11_644_473_600);

/// The time in ticks since 1601, right to a few milliseconds. Raising must stay cheap.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_coarse_clock() -> u64 {
    let now = since_1970() + FROM_1601_TO_1970;
    let ticks_per_second = u64::from(1_000_000_000 / NANOSECONDS_PER_TICK);
    now.as_secs() * ticks_per_second + u64::from(now.subsec_nanos() / NANOSECONDS_PER_TICK)
}

#[cfg(target_os = "linux")]
fn since_1970() -> Duration {
    // SAFETY: zeros are a valid `timespec`, which is all that the call writes.
    let now = unsafe {
        let mut now = std::mem::zeroed::<libc::timespec>();
        libc::clock_gettime(libc::CLOCK_REALTIME_COARSE, &mut now);
        now
    };
    Duration::new(now.tv_sec.try_into().unwrap_or(0), now.tv_nsec as u32)
}

#[cfg(not(target_os = "linux"))]
fn since_1970() -> Duration {
    std::time::UNIX_EPOCH.elapsed().unwrap_or_default()
}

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
    // SAFETY: the caller's promise.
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
