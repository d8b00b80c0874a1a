//! The summary of collections that a program prints at its end, if asked to.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::policy::{Outcome, Scope};
use crate::process;

#[derive(Clone, Copy)]
struct Tally {
    count: u64,
    time: Duration,
}

struct Statistics {
    young: Tally,
    full: Tally,
    allocated: u64,
    largest_old: usize,
}

static ENABLED: AtomicBool = AtomicBool::new(false);
static STATISTICS: Mutex<Statistics> = {
    let none = Tally { count: 0, time: Duration::ZERO };
    Mutex::new(Statistics { young: none, full: none, allocated: 0, largest_old: 0 })
};

pub fn start() {
    ENABLED.store(true, Relaxed);
    process::at_exit(print);
}

/// The time, if anyone wants to know.
pub fn now() -> Option<Instant> {
    ENABLED.load(Relaxed).then(Instant::now)
}

pub fn record(started: Option<Instant>, allocated: usize, outcome: &Outcome) {
    let Some(started) = started else { return };
    let statistics = &mut *STATISTICS.lock().unwrap();
    let tally = match outcome.scope {
        Scope::Young => &mut statistics.young,
        Scope::Full => &mut statistics.full,
    };
    tally.count += 1;
    tally.time += started.elapsed();
    statistics.allocated += allocated as u64;
    statistics.largest_old = statistics.largest_old.max(outcome.block_bytes);
}

fn print() {
    let Ok(statistics) = STATISTICS.try_lock() else { return };
    let Statistics { young, full, allocated, largest_old } = *statistics;
    process::report(format_args!(
        "collector: {} MB allocated, at most {} MB kept; {} young in {} ms, {} full in {} ms",
        allocated >> 20,
        largest_old >> 20,
        young.count,
        young.time.as_millis(),
        full.count,
        full.time.as_millis(),
    ));
}
