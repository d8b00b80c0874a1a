//! The state of one process, and which of its messages comes next.

use std::collections::VecDeque;

use super::ResidentId;
use super::flows::PortId;
use crate::actor::data::Kept;
use crate::actor::formation::Declaration;
use crate::actor::memory::Memory;
use crate::actor::world::{ProcessId, World};
use crate::iso::term::Term;

/// How often a resident or an information message may be passed over, so that each gets its turn.
const PATIENCE: u32 = 64;

pub struct Message {
    pub world: &'static World,
    /// A symbol of the program.
    pub name: Term,
    /// A list.
    pub args: Kept,
    pub is_switching: bool,
    /// Whether it takes the place of a waiting one that is like it.
    pub replaces: bool,
}

pub enum Task {
    Flow,
    Message(Message),
    /// Finds the values of a resident's function, which comes as a name and a list.
    Question {
        resident: ResidentId,
        world: &'static World,
        call: (Term, Kept),
    },
}

pub enum State {
    /// The declaration is gone while a worker forms the process.
    Declared(Option<Declaration>),
    Formed,
    Proved,
    Failed,
}

impl Default for State {
    fn default() -> State {
        State::Declared(None)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Run {
    #[default]
    Idle,
    Queued,
    Running,
}

#[derive(Default)]
pub struct Process {
    /// While it is unused, the state that it will return to.
    pub state: State,
    pub is_unused: bool,
    pub run: Run,
    /// Whether it has yet to handle its initialising message.
    pub is_initialising: bool,
    /// Absent while a worker has it.
    pub memory: Option<Box<Memory>>,
    /// The processes that it has created, until it has them formed.
    pub children: Vec<ProcessId>,
    pub ports: Vec<PortId>,
    pub inconsistent_ports: usize,
    /// How many suspending ports have no value, or the spacer.
    pub delaying_ports: usize,
    /// The residents that watch its worlds. The first `due_watchers` wait for new values.
    pub watchers: VecDeque<(ResidentId, &'static World)>,
    pub due_watchers: usize,
    switching: VecDeque<Message>,
    information: VecDeque<Message>,
    /// How often the residents, and the information messages, have been passed over.
    passed_over: [u32; 2],
}

impl Message {
    fn is_like(&self, other: &Message) -> bool {
        let arity = |message: &Message| message.args.get().skip_list().0;
        std::ptr::eq(self.world, other.world)
            && (self.name, arity(self)) == (other.name, arity(other))
    }
}

impl Process {
    pub fn is_proved(&self) -> bool {
        matches!(self.state, State::Proved) && !self.is_unused
    }

    pub fn receive(&mut self, message: Message) {
        if message.replaces {
            self.discard(&message);
        }
        let queue = if message.is_switching { &mut self.switching } else { &mut self.information };
        queue.push_back(message);
    }

    /// Drops the waiting messages that this one would replace.
    pub fn discard(&mut self, message: &Message) {
        let queue = if message.is_switching { &mut self.switching } else { &mut self.information };
        queue.retain(|waiting| !(waiting.replaces && waiting.is_like(message)));
    }

    pub fn has_work(&self) -> bool {
        match self.state {
            State::Declared(_) => self.is_initialising,
            _ if self.delaying_ports > 0 => !self.is_unused,
            _ => {
                self.is_unused
                    || self.has_flow()
                    || !self.switching.is_empty()
                    || (self.is_proved() && self.due_watchers + self.information.len() > 0)
            }
        }
    }

    fn has_flow(&self) -> bool {
        self.is_initialising || self.inconsistent_ports > 0
    }

    /// `call_of` gives what a resident asks.
    pub fn next_task(&mut self, call_of: impl FnOnce(ResidentId) -> (Term, Kept)) -> Option<Task> {
        if self.is_unused {
            return None;
        }
        if self.has_flow() {
            self.is_initialising = false;
            return Some(Task::Flow);
        }
        let waits =
            [self.due_watchers, self.information.len()].map(|it| it > 0 && self.is_proved());
        let overdue = (0..2).find(|&kind| waits[kind] && self.passed_over[kind] >= PATIENCE);
        let chosen = overdue.or((0..2).find(|&kind| waits[kind] && self.switching.is_empty()));
        for (kind, count) in self.passed_over.iter_mut().enumerate() {
            *count = if waits[kind] && chosen != Some(kind) { *count + 1 } else { 0 };
        }
        match chosen {
            None => self.switching.pop_front().map(Task::Message),
            Some(0) => {
                let (resident, world) = self.watchers[0];
                self.watchers.rotate_left(1);
                self.due_watchers -= 1;
                Some(Task::Question { resident, world, call: call_of(resident) })
            }
            Some(_) => self.information.pop_front().map(Task::Message),
        }
    }

    pub fn add_watcher(&mut self, resident: ResidentId, world: &'static World) {
        self.watchers.push_front((resident, world));
        self.due_watchers += 1;
    }

    pub fn remove_watcher(&mut self, resident: ResidentId) {
        let due = self.watchers.iter().take(self.due_watchers);
        self.due_watchers -= due.filter(|it| it.0 == resident).count();
        self.watchers.retain(|it| it.0 != resident);
    }
}
