//! All that lies between processes: their states, mailboxes, ports, residents and timers.

mod flows;
mod process;
mod residents;
mod timers;

use std::collections::VecDeque;

use hornc_abi::actor::PortKind;
pub use process::{Message, Task};
pub use timers::Timers;

use self::flows::Flows;
use self::process::{Process, Run, State};
use self::residents::Resident;
use super::data::Kept;
use super::formation::{Declaration, Formed};
use super::memory::{Derived, Memory};
use super::world::ProcessId;

type ResidentId = usize;

/// What has ports.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Party {
    Process(ProcessId),
    Resident(ResidentId),
}

#[derive(Default)]
pub struct Network {
    processes: Vec<Process>,
    residents: Vec<Resident>,
    /// Those that have received something.
    stale_residents: Vec<ResidentId>,
    flows: Flows,
    pub timers: Timers,
    /// The processes that have something to do, and no worker.
    pub ready: VecDeque<ProcessId>,
}

/// What a worker takes with it.
pub enum Job {
    Form(Declaration),
    Run(Phase),
}

pub struct Phase {
    pub process: ProcessId,
    pub task: Task,
    pub memory: Box<Memory>,
    /// The ports to activate, with their values.
    pub received: Vec<(usize, Kept)>,
    /// Whether the goals have yet to be proved for the first time.
    pub is_initialisation: bool,
    /// What to send, once it has succeeded.
    pub output: Option<(Vec<Derived>, Vec<Message>)>,
    /// The values for a resident, unless an exception has spoilt them.
    pub answers: Option<Vec<Kept>>,
}

impl Network {
    pub fn start(&mut self, project: Declaration) {
        self.declare(project);
        self.order_formation(project.world.process);
    }

    fn declare(&mut self, declaration: Declaration) {
        self.process(declaration.world.process).state = State::Declared(Some(declaration));
    }

    /// Processes are numbered outside the lock, so they may arrive in any order.
    fn process(&mut self, id: ProcessId) -> &mut Process {
        if id >= self.processes.len() {
            self.processes.resize_with(id + 1, Process::default);
        }
        &mut self.processes[id]
    }

    fn order_formation(&mut self, id: ProcessId) {
        self.process(id).is_initialising = true;
        self.notice(id);
    }

    /// Queues a process if it has something to do.
    fn notice(&mut self, id: ProcessId) {
        let process = self.process(id);
        if process.run == Run::Idle && process.has_work() {
            process.run = Run::Queued;
            self.ready.push_back(id);
        }
    }

    pub fn post(&mut self, message: Message) {
        let id = message.world.process;
        self.process(id).receive(message);
        self.notice(id);
    }

    /// The next job of a process that has left the queue, unless it turns out to have none.
    pub fn take(&mut self, id: ProcessId) -> Option<Job> {
        self.processes[id].run = Run::Running;
        if let State::Declared(declaration) = &mut self.processes[id].state {
            return declaration.take().map(Job::Form);
        }
        self.switch_use(id);
        let Some(task) = self.next_task(id) else {
            self.release(id);
            return None;
        };
        let received = self.activate_ports(id);
        let process = &mut self.processes[id];
        Some(Job::Run(Phase {
            process: id,
            task,
            memory: process.memory.take().expect("one worker at a time runs a process"),
            received,
            is_initialisation: matches!(process.state, State::Formed),
            output: None,
            answers: Some(Vec::new()),
        }))
    }

    fn next_task(&mut self, id: ProcessId) -> Option<Task> {
        self.processes[id].next_task(|resident| self.residents[resident].call())
    }

    /// Suspends or resumes a process, as its suspending ports say.
    fn switch_use(&mut self, id: ProcessId) {
        let process = &mut self.processes[id];
        let was_proved = process.is_proved();
        process.is_unused = process.delaying_ports > 0;
        if !process.is_unused {
            std::mem::take(&mut process.children)
                .into_iter()
                .for_each(|it| self.order_formation(it));
        } else if was_proved {
            self.withdraw(id);
        }
    }

    /// Takes back what a process has told others, as it is no longer proved.
    fn withdraw(&mut self, id: ProcessId) {
        for port in self.processes[id].ports.clone() {
            self.send(port, None);
        }
        for (resident, world) in self.processes[id].watchers.clone() {
            self.answer(resident, world, None);
        }
    }

    pub fn finish_formation(&mut self, id: ProcessId, formed: Formed, memory: Box<Memory>) {
        let open =
            |&(variable, kind): &(_, PortKind)| self.open_port(Party::Process(id), variable, kind);
        let ports = formed.ports.iter().map(open).collect();
        let process = &mut self.processes[id];
        (process.state, process.ports, process.memory) = (State::Formed, ports, Some(memory));
        process.children = formed.children.iter().map(|child| child.world.process).collect();
        formed.children.into_iter().for_each(|child| self.declare(child));
        formed.residents.into_iter().for_each(|plan| self.add_resident(plan));
        self.release(id);
    }

    pub fn finish_phase(&mut self, phase: Phase) {
        let id = phase.process;
        let process = &mut self.processes[id];
        process.memory = Some(phase.memory);
        match (phase.task, phase.output) {
            (Task::Question { resident, world, call }, _) => {
                if let Some(answers) = phase.answers {
                    self.answer_call(resident, world, &call, answers);
                }
            }
            (_, Some((derived, messages))) => {
                (process.state, process.due_watchers) = (State::Proved, process.watchers.len());
                for (port, derived) in process.ports.clone().into_iter().zip(derived) {
                    self.send_derived(port, derived);
                }
                messages.into_iter().for_each(|message| self.post(message));
            }
            (Task::Message(message), None) if !message.is_switching => {}
            (_, None) if process.is_proved() => {
                process.state = State::Failed;
                self.withdraw(id);
            }
            (_, None) => {}
        }
        self.release(id);
    }

    fn release(&mut self, id: ProcessId) {
        self.refresh_residents();
        self.processes[id].run = Run::Idle;
        self.notice(id);
    }
}
