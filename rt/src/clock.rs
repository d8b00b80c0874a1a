//! Clocks and the calendar. An instant is a count of 100-nanosecond ticks since 1601 began in UTC.

use std::sync::LazyLock;
use std::time::Instant;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use crate::os;

const NANOSECONDS_PER_TICK: i32 = 100;
const TICKS_PER_SECOND: i32 = 10_000_000;
const TICKS_BEFORE_1970: i128 = 11_644_473_600 * TICKS_PER_SECOND as i128;

fn ticks(timestamp: Timestamp) -> Option<u64> {
    let since_1970 = timestamp.as_nanosecond().div_euclid(NANOSECONDS_PER_TICK.into());
    u64::try_from(since_1970 + TICKS_BEFORE_1970).ok()
}

/// `local` is a `boolean`.
fn zone(local: u32) -> TimeZone {
    if local == 0 { TimeZone::UTC } else { TimeZone::system() }
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_clock_now() -> u64 {
    ticks(Timestamp::now()).unwrap_or(0)
}

/// Right to a few milliseconds, and cheap enough to stamp every exception.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_coarse_clock() -> u64 {
    let now = os::coarse_time();
    let fraction = now.subsec_nanos() / NANOSECONDS_PER_TICK as u32;
    TICKS_BEFORE_1970 as u64 + now.as_secs() * TICKS_PER_SECOND as u64 + u64::from(fraction)
}

/// Nanoseconds since the first call, on a clock that is never set back.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_clock_steady() -> u64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_nanos() as u64
}

/// The date and the time of day at `instant`. Fails beyond the year 9999.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_clock_to_calendar(
    instant: u64,
    local: u32,
    year: &mut i32,
    month: &mut i32,
    day: &mut i32,
    hour: &mut i32,
    minute: &mut i32,
    ticks_in_minute: &mut i32,
) -> bool {
    let nanoseconds = (i128::from(instant) - TICKS_BEFORE_1970) * i128::from(NANOSECONDS_PER_TICK);
    let Ok(timestamp) = Timestamp::from_nanosecond(nanoseconds) else { return false };
    let at = zone(local).to_datetime(timestamp);
    (*year, *month, *day) = (at.year().into(), at.month().into(), at.day().into());
    (*hour, *minute) = (at.hour().into(), at.minute().into());
    *ticks_in_minute =
        i32::from(at.second()) * TICKS_PER_SECOND + at.subsec_nanosecond() / NANOSECONDS_PER_TICK;
    true
}

/// The instant of a date and a time of day. Fails if there is no such date or time.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_clock_from_calendar(
    year: i32,
    month: i32,
    day: i32,
    hour: i32,
    minute: i32,
    ticks_in_minute: i32,
    local: u32,
    instant: &mut u64,
) -> bool {
    let convert = || {
        let small = |field: i32| i8::try_from(field).ok();
        let at = DateTime::new(
            year.try_into().ok()?,
            small(month)?,
            small(day)?,
            small(hour)?,
            small(minute)?,
            small(ticks_in_minute / TICKS_PER_SECOND)?,
            ticks_in_minute % TICKS_PER_SECOND * NANOSECONDS_PER_TICK,
        );
        ticks(zone(local).to_timestamp(at.ok()?).ok()?)
    };
    convert().map(|ticks| *instant = ticks).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn instant([year, month, day, hour, minute, ticks]: [i32; 6]) -> Option<u64> {
        let mut instant = 0;
        hornc_clock_from_calendar(year, month, day, hour, minute, ticks, 0, &mut instant)
            .then_some(instant)
    }

    fn calendar(instant: u64) -> Option<[i32; 6]> {
        let mut fields = [0; 6];
        let [year, month, day, hour, minute, ticks] = &mut fields;
        hornc_clock_to_calendar(instant, 0, year, month, day, hour, minute, ticks).then_some(fields)
    }

    #[test]
    fn instants_count_from_1601() {
        assert_eq!(instant([1601, 1, 1, 0, 0, 1]), Some(1));
        assert_eq!(instant([1970, 1, 1, 0, 0, 0]), Some(116_444_736_000_000_000));
        for fields in [[2024, 2, 29, 23, 59, 599_999_999], [1812, 9, 7, 5, 30, 15_000_001]] {
            assert_eq!(instant(fields).and_then(calendar), Some(fields));
        }
    }

    #[test]
    fn impossible_dates_fail() {
        assert_eq!(instant([2023, 2, 29, 0, 0, 0]), None);
        assert_eq!(instant([2023, 257, 1, 0, 0, 0]), None);
        assert_eq!(instant([1600, 12, 31, 0, 0, 0]), None);
        assert_eq!(calendar(u64::MAX), None);
    }
}
