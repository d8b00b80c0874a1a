//! Dates and times of day, as `date(Year, Month, Day)` and `time(Hours, Minutes, Seconds, Milliseconds)`.

use std::cmp::Ordering;

use jiff::civil::{Date, Time};
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use super::arguments::{as_real, expected, give};
use crate::actor::data::{Data, view};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

const EPOCH: Date = Date::constant(1970, 1, 1);
const DAY_IN_MILLISECONDS: i64 = 86_400_000;
const MONTHS: &str =
    "january february march april may june july august september october november december";

#[derive(Clone, Copy)]
pub enum Moment {
    Date(Date),
    Time(Time),
}

fn field<T: TryFrom<i64>>(term: Term) -> Option<T> {
    term.deref().as_i64()?.try_into().ok()
}

/// A number, or the start of an English name.
fn month(term: Term) -> Option<i8> {
    let Data::String(start) = view(term) else { return field(term) };
    let start = start.to_ascii_lowercase();
    let mut months = MONTHS.split(' ').zip(1..);
    months.find(|it| !start.is_empty() && it.0.starts_with(&start)).map(|it| it.1)
}

/// A number of days or milliseconds, to the nearest.
fn amount(term: Term) -> Option<i64> {
    let rounded = || as_real(term).filter(|it| it.abs() < 1e18).map(|it| it.round() as i64);
    term.as_i64().or_else(rounded)
}

impl Moment {
    pub fn of(term: Term) -> Option<Moment> {
        match view(term) {
            Data::Structure("date", &[year, name, day]) => {
                Date::new(field(year)?, month(name)?, field(day)?).ok().map(Moment::Date)
            }
            Data::Structure("time", &[hours, minutes, seconds, ref rest @ ..]) => {
                let milliseconds: i32 = match *rest {
                    [] => 0,
                    [last] => field(last)?,
                    _ => return None,
                };
                let nanoseconds = milliseconds.checked_mul(1_000_000)?;
                let time = Time::new(field(hours)?, field(minutes)?, field(seconds)?, nanoseconds);
                time.ok().map(Moment::Time)
            }
            _ => None,
        }
    }

    fn term(self) -> Term {
        let (name, fields): (_, &[i16]) = match self {
            Moment::Date(it) => ("date", &[it.year(), it.month().into(), it.day().into()]),
            Moment::Time(it) => {
                let [hours, minutes, seconds] = [it.hour(), it.minute(), it.second()];
                ("time", &[hours.into(), minutes.into(), seconds.into(), it.millisecond()])
            }
        };
        Term::named(name, &fields.iter().map(|&it| Term::int(it.into())).collect::<Vec<_>>())
    }

    /// Days since 1970 began, or milliseconds since midnight.
    fn count(self) -> i64 {
        match self {
            Moment::Date(date) => date.duration_since(EPOCH).as_hours() / 24,
            Moment::Time(time) => time.duration_since(Time::midnight()).as_millis() as i64,
        }
    }

    /// The moment of the same kind with this count. A time of day wraps round at midnight.
    fn at(self, count: i64) -> Option<Term> {
        let moment = match self {
            Moment::Date(_) => {
                let span = SignedDuration::from_millis(count.checked_mul(DAY_IN_MILLISECONDS)?);
                Moment::Date(EPOCH.checked_add(span).ok()?)
            }
            Moment::Time(_) => {
                Moment::Time(Time::midnight().wrapping_add(SignedDuration::from_millis(count)))
            }
        };
        Some(moment.term())
    }

    /// Adds the right operand, or for the sign -1 subtracts it. Two of a kind give a number.
    pub fn combine(left: Term, sign: i64, right: Term) -> Option<Term> {
        let (moments, [left, right]) = Moment::pair(left, right)?;
        let total = left.checked_add(right.checked_mul(sign)?)?;
        match moments {
            [Some(kind), None] | [None, Some(kind)] => kind.at(total),
            _ => Some(Term::int(total)),
        }
    }

    pub fn compare(left: Term, right: Term) -> Option<Ordering> {
        Moment::pair(left, right).map(|(_, [left, right])| left.cmp(&right))
    }

    /// Two operands with their counts, unless one is a date and the other a time.
    fn pair(left: Term, right: Term) -> Option<([Option<Moment>; 2], [i64; 2])> {
        let moments = [left, right].map(Moment::of);
        if let [Some(Moment::Date(_)), Some(Moment::Time(_))]
        | [Some(Moment::Time(_)), Some(Moment::Date(_))] = moments
        {
            return None;
        }
        let count = |moment: Option<Moment>, term| moment.map(Moment::count).or(amount(term));
        Some((moments, [count(moments[0], left)?, count(moments[1], right)?]))
    }

    /// The instant at which a date starts here, or at which it is that time today.
    pub fn in_milliseconds(self) -> Option<i64> {
        match self {
            Moment::Date(date) => instant(date, Time::midnight()),
            Moment::Time(time) => {
                instant(TimeZone::system().to_datetime(Timestamp::now()).date(), time)
            }
        }
    }
}

fn instant(date: Date, time: Time) -> Option<i64> {
    Some(TimeZone::system().to_timestamp(date.to_datetime(time)).ok()?.as_millisecond())
}

fn date(term: Term) -> Result<Date, Error> {
    let Some(Moment::Date(date)) = Moment::of(term) else { return Err(expected("a date", term)) };
    Ok(date)
}

/// Milliseconds since 1970 began in UTC.
pub fn now(machine: &mut Machine, result: Term) -> Outcome {
    give(machine, result, Term::int(Timestamp::now().as_millisecond()))
}

/// Gives `[Date, Time, Weekday]` in the local time zone. Monday is 1.
pub fn local_time(machine: &mut Machine, result: Term, milliseconds: Term) -> Outcome {
    let stamp = amount(milliseconds).and_then(|it| Timestamp::from_millisecond(it).ok());
    let stamp = stamp.ok_or_else(|| expected("an instant in milliseconds", milliseconds))?;
    let local = TimeZone::system().to_datetime(stamp);
    let weekday = Term::int(local.weekday().to_monday_one_offset().into());
    let parts = [Moment::Date(local.date()).term(), Moment::Time(local.time()).term(), weekday];
    give(machine, result, Term::list(&parts))
}

pub fn to_instant(machine: &mut Machine, result: Term, time: Term, day: Term) -> Outcome {
    let Some(Moment::Time(time)) = Moment::of(time) else { return Err(expected("a time", time)) };
    let found = instant(date(day)?, time).ok_or_else(|| expected("a nearer date", day))?;
    give(machine, result, Term::int(found))
}
