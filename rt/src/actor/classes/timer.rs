//! What the class `Timer` needs of the scheduler. Times are in microseconds.

use std::time::{Duration, Instant};

use crate::actor::data::fault;
use crate::actor::kernel::world;
use crate::actor::workers;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

fn duration(microseconds: Term) -> Result<Duration, Error> {
    let count =
        microseconds.as_i64().ok_or_else(|| fault("wrong_argument", "this time is too long"))?;
    Ok(Duration::from_micros(count.max(0) as u64))
}

/// Has a world sent the message `name` after a delay, and again after each period, if that is a number.
pub fn set_timer(_: &mut Machine, owner: Term, name: Term, delay: Term, period: Term) -> Outcome {
    let period = period.is_integer().then(|| duration(period)).transpose()?;
    let due = Instant::now().checked_add(duration(delay)?);
    let due = due.ok_or_else(|| fault("wrong_argument", "this time is too long"))?;
    workers::with_network(|network| network.timers.set(world(owner), name, due, period));
    Ok(true)
}

pub fn cancel_timer(_: &mut Machine, owner: Term) -> Outcome {
    workers::with_network(|network| network.timers.cancel(world(owner)));
    Ok(true)
}

/// Fails if the timer is not set.
pub fn time_left(machine: &mut Machine, owner: Term, left: Term) -> Outcome {
    let Some(due) = workers::with_network(|network| network.timers.due(world(owner))) else {
        return Ok(false);
    };
    let microseconds = due.saturating_duration_since(Instant::now()).as_micros();
    Ok(machine.unify(left, Term::int(microseconds as i64)))
}

pub fn sleep(_: &mut Machine, time: Term) -> Outcome {
    let time = duration(time)?;
    workers::waiting(|| std::thread::sleep(time));
    Ok(true)
}
