//! Timers, each of which sends its world a switching message without arguments.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::{Message, Network};
use crate::actor::data::Kept;
use crate::actor::world::{ProcessId, World};
use crate::iso::atoms::known;
use crate::iso::term::Term;

type Position = (ProcessId, usize);

struct Timer {
    world: &'static World,
    name: Term,
    period: Option<Duration>,
}

#[derive(Default)]
pub struct Timers {
    by_time: BTreeMap<(Instant, Position), Timer>,
    times: FxHashMap<Position, Instant>,
}

impl Timers {
    /// Replaces the world's timer. With a period, it goes off again and again.
    pub fn set(
        &mut self,
        world: &'static World,
        name: Term,
        due: Instant,
        period: Option<Duration>,
    ) {
        self.cancel(world);
        self.times.insert(world.position(), due);
        self.by_time.insert((due, world.position()), Timer { world, name, period });
    }

    pub fn cancel(&mut self, world: &World) {
        if let Some(due) = self.times.remove(&world.position()) {
            self.by_time.remove(&(due, world.position()));
        }
    }

    pub fn due(&self, world: &World) -> Option<Instant> {
        self.times.get(&world.position()).copied()
    }

    pub fn next_due(&self) -> Option<Instant> {
        self.by_time.first_key_value().map(|(&(due, _), _)| due)
    }
}

fn signal(world: &'static World, name: Term) -> Message {
    Message { world, name, args: Kept::new(known::NIL), is_switching: true, replaces: true }
}

impl Network {
    /// Sends the messages that are due. One that is still waiting is not sent twice.
    pub fn fire_timers(&mut self, now: Instant) {
        const SHORTEST_PERIOD: Duration = Duration::from_millis(1);
        while let Some(first) = self.timers.by_time.first_entry().filter(|it| it.key().0 <= now) {
            let ((due, position), Timer { world, name, period }) = first.remove_entry();
            self.timers.times.remove(&position);
            if let Some(next) = period.and_then(|period| due.checked_add(period)) {
                self.timers.set(world, name, next.max(now + SHORTEST_PERIOD), period);
            }
            self.post(signal(world, name));
        }
    }

    /// Stops a world's timer, and takes back its message if that is still waiting.
    pub fn stop_timer(&mut self, world: &'static World, name: Term) {
        self.timers.cancel(world);
        self.process(world.process).discard(&signal(world, name));
    }
}
