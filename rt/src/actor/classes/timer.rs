//! What the class `Timer` needs of the scheduler.

use std::time::{Duration, Instant};

use super::arguments::{as_real, expected, give};
use crate::actor::data::{Data, view};
use crate::actor::kernel::world;
use crate::actor::workers;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

const DAY: f64 = 86_400.0;
const YEAR: f64 = 31_556_925.974_7;

/// In seconds.
const UNITS: [(&str, f64); 12] = [
    ("femtoseconds", 1e-15),
    ("picoseconds", 1e-12),
    ("nanoseconds", 1e-9),
    ("microseconds", 1e-6),
    ("milliseconds", 1e-3),
    ("seconds", 1.0),
    ("minutes", 60.0),
    ("hours", 3600.0),
    ("days", DAY),
    ("weeks", 7.0 * DAY),
    ("months", YEAR / 12.0),
    ("years", YEAR),
];

/// A number of seconds, or of the unit that a functor names. It lies between none and a century,
/// which every system's clock can count to.
fn duration(interval: Term) -> Result<Duration, Error> {
    let seconds = match view(interval) {
        Data::Structure(unit, &[count]) => {
            UNITS.iter().find(|it| it.0 == unit).and_then(|it| Some(it.1 * as_real(count)?))
        }
        _ => as_real(interval),
    };
    let seconds = seconds.filter(|it| !it.is_nan()).map(|it| it.clamp(0.0, 100.0 * YEAR));
    seconds.map(Duration::from_secs_f64).ok_or_else(|| expected("a time interval", interval))
}

/// Checks an interval, and gives it with its unit.
pub fn interval(machine: &mut Machine, result: Term, given: Term) -> Outcome {
    duration(given)?;
    let named = if given.is_number() { Term::named("seconds", &[given]) } else { given };
    give(machine, result, named)
}

/// Has a world sent the message `name` after a delay, and again after each period, unless that is
/// the spacer.
pub fn set_timer(_: &mut Machine, owner: Term, name: Term, delay: Term, period: Term) -> Outcome {
    let period = if let Data::Spacer = view(period) { None } else { Some(duration(period)?) };
    let due = Instant::now() + duration(delay)?;
    workers::with_network(|network| {
        network.stop_timer(world(owner), name);
        network.timers.set(world(owner), name, due, period);
    });
    Ok(true)
}

pub fn cancel_timer(_: &mut Machine, owner: Term, name: Term) -> Outcome {
    workers::with_network(|network| network.stop_timer(world(owner), name));
    Ok(true)
}

pub fn timer_is_set(_: &mut Machine, owner: Term) -> Outcome {
    Ok(workers::with_network(|network| network.timers.due(world(owner))).is_some())
}

pub fn sleep(_: &mut Machine, time: Term) -> Outcome {
    let time = duration(time)?;
    workers::waiting(|| std::thread::sleep(time));
    Ok(true)
}
