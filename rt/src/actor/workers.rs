//! The threads that run phases.
//!
//! As many workers run as there are processors. A phase is never interrupted, so a supervisor adds
//! a worker whenever processes wait and none has been taken for a while: one that loops or waits
//! for input then holds up no other.
//!
//! One lock guards the network. Its holder never stops for a collection, and a thread that counts
//! as stopped lets go of it before it runs again.

use std::sync::{Condvar, LazyLock, Mutex, MutexGuard, OnceLock};
use std::time::{Duration, Instant};

use super::formation::{Declaration, Formed};
use super::memory::Memory;
use super::network::{Job, Network, Phase};
use super::world::ProcessId;
use crate::io::ports;
use crate::iso::machine::Machine;
use crate::thread::{self, Thread};
use crate::{heap, process, settings};

/// How often the supervisor looks. It waits one more of these for every few workers that are running,
/// or long phases would each get a thread.
const TICK: Duration = Duration::from_millis(5);
const WORKERS_PER_TICK: usize = 4;

/// The system's stack for a thread that leaves it at once, or does little.
const SMALL_STACK: usize = 256 << 10;

#[derive(Default)]
struct Pool {
    network: Network,
    processors: usize,
    /// Picks the next process, if the schedule is to be a seeded one.
    shuffler: Option<fastrand::Rng>,
    /// The workers that have a process, or are on their way to get one.
    busy: usize,
    /// Those among them that are on their way, and those that wait for something outside.
    summoned: usize,
    waiting: usize,
    idle: usize,
    /// How many of the workers that were idle may go on.
    wakeups: usize,
    jobs_taken: u64,
    has_supervisor: bool,
}

static POOL: LazyLock<Mutex<Pool>> = LazyLock::new(Mutex::default);
static WORK: Condvar = Condvar::new();
static SUPERVISOR: Condvar = Condvar::new();

/// The addresses of the program's ground terms, and of the closure that a worker runs.
static CODE: OnceLock<(usize, usize)> = OnceLock::new();

fn lock() -> MutexGuard<'static, Pool> {
    POOL.lock().unwrap()
}

/// Makes the calling thread the first worker.
///
/// # Safety
/// The arguments are those of the running program, and the caller's stack keeps the closure alive.
pub unsafe fn start(constants: *const u8, closure: *mut u8) {
    CODE.get_or_init(|| (constants.expose_provenance(), closure.expose_provenance()));
    let shuffler = settings::number(settings::SCHEDULE_SEED).map(fastrand::Rng::with_seed);
    // Asking the system costs as much as starting a small program, so it waits until it matters.
    let processors = usize::from(shuffler.is_some());
    *lock() = Pool { processors, shuffler, busy: 1, summoned: 1, ..Pool::default() };
    work();
}

fn work() {
    let &(constants, closure) = CODE.get().expect("the first worker has started");
    Machine::start(std::ptr::with_exposed_provenance(constants));
    // SAFETY: `start` was given a closure that lives as long as the program.
    unsafe { (process::image().call)(std::ptr::with_exposed_provenance_mut(closure)) }
}

/// Changes the network from inside a phase.
pub fn with_network<T>(change: impl FnOnce(&mut Network) -> T) -> T {
    let mut pool = lock();
    let next_timer = pool.network.timers.next_due();
    let result = change(&mut pool.network);
    if pool.network.timers.next_due() != next_timer {
        pool.supervise();
        SUPERVISOR.notify_one();
    }
    pool.dispatch();
    result
}

pub fn start_project() {
    let project = Declaration::project();
    lock().network.start(project);
}

/// Runs something that may take long without a processor, such as sleeping or reading. Collections go
/// on meanwhile, so only the terms on the stack are safe, and none may be made.
pub fn waiting<T>(wait: impl FnOnce() -> T) -> T {
    let mut pool = lock();
    pool.waiting += 1;
    pool.dispatch();
    drop(pool);
    let result = stopped(|| {
        ports::flush_if_written();
        wait()
    });
    lock().waiting -= 1;
    result
}

/// Lets collections run in the middle of a primitive.
fn unpaused<T>(work: impl FnOnce() -> T) -> T {
    let pauses = &Thread::current().pauses;
    let held = pauses.replace(0);
    let result = work();
    pauses.set(held);
    result
}

/// The same while this thread counts as stopped, so that no collection waits for it.
fn stopped<T>(wait: impl FnOnce() -> T) -> T {
    unpaused(|| thread::blocking(wait))
}

/// Hands back the phase that this worker has run, if any, and waits for the next. Ends the program
/// if there will be none.
pub fn next_phase(finished: Option<Phase>) -> Phase {
    let mut pool = lock();
    match finished {
        Some(phase) => pool.network.finish_phase(phase),
        None => pool.summoned -= 1,
    }
    loop {
        match pool.take() {
            Some(Job::Run(phase)) => return phase,
            Some(Job::Form(declaration)) => {
                drop(pool);
                let (id, formed, memory) = form(declaration);
                pool = lock();
                pool.network.finish_formation(id, formed, memory);
            }
            None => {
                pool.busy -= 1;
                let is_over = pool.busy == 0 && pool.network.timers.next_due().is_none();
                pool.idle += 1;
                let is_supervised = pool.has_supervisor;
                drop(pool);
                // A supervisor ends the program itself, so that it is never ended while it starts.
                match (is_over, is_supervised) {
                    (true, true) => SUPERVISOR.notify_one(),
                    (true, false) => stopped(|| process::exit(process::exit_code())),
                    (false, _) => {}
                }
                stopped(|| WORK.wait_while(lock(), |pool| pool.wakeups == 0).unwrap().wakeups -= 1);
                pool = lock();
                pool.summoned -= 1;
            }
        }
    }
}

fn form(declaration: Declaration) -> (ProcessId, Formed, Box<Memory>) {
    // Nothing else would collect in a long run of formations.
    unpaused(|| drop(heap::Pause::new()));
    let formed = declaration.form();
    let memory = Box::new(Memory::new(&formed));
    (declaration.world.process, formed, memory)
}

impl Pool {
    fn take(&mut self) -> Option<Job> {
        loop {
            let ready = &mut self.network.ready;
            if let Some(shuffler) = self.shuffler.as_mut().filter(|_| !ready.is_empty()) {
                ready.swap(0, shuffler.usize(..ready.len()));
            }
            let id = ready.pop_front()?;
            if let Some(job) = self.network.take(id) {
                self.jobs_taken += 1;
                self.dispatch();
                return Some(job);
            }
        }
    }

    /// Finds workers for the processes that wait, as far as there are processors for them.
    fn dispatch(&mut self) {
        if self.network.ready.is_empty() {
            return;
        }
        self.supervise();
        if self.processors == 0 {
            self.processors = std::thread::available_parallelism().map_or(1, usize::from);
        }
        while self.network.ready.len() > self.summoned
            && self.busy - self.waiting < self.processors
            && self.summon()
        {}
    }

    /// Fails if the system has no more threads. The processes then wait for those that there are.
    fn summon(&mut self) -> bool {
        if self.idle > 0 {
            self.idle -= 1;
            self.wakeups += 1;
            WORK.notify_one();
        } else if !spawn(run_worker) {
            return false;
        }
        self.busy += 1;
        self.summoned += 1;
        true
    }

    fn supervise(&mut self) {
        self.has_supervisor = self.has_supervisor || spawn(run_supervisor);
    }
}

fn spawn(run: fn()) -> bool {
    std::thread::Builder::new().stack_size(SMALL_STACK).spawn(run).is_ok()
}

fn run_worker() {
    thread::on_own_stack(thread::thread_stack_bytes(), &mut || thread::attached(work));
    let mut pool = lock();
    // There was no room for a stack.
    pool.busy -= 1;
    pool.summoned -= 1;
}

fn run_supervisor() {
    let (mut jobs_taken, mut since) = (0, Instant::now());
    loop {
        ports::flush_if_written();
        let mut pool = lock();
        let now = Instant::now();
        pool.network.fire_timers(now);
        pool.dispatch();
        let patience = TICK * (1 + (pool.busy - pool.waiting) / WORKERS_PER_TICK) as u32;
        if pool.jobs_taken != jobs_taken || pool.network.ready.len() <= pool.summoned {
            (jobs_taken, since) = (pool.jobs_taken, now);
        } else if now - since >= patience {
            pool.summon();
            since = now;
        }
        let next_timer = pool.network.timers.next_due();
        if pool.busy == 0 && next_timer.is_none() {
            drop(pool);
            process::exit(process::exit_code());
        }
        let until_timer = next_timer.map_or(TICK, |due| due.saturating_duration_since(now));
        let pause = if pool.busy > 0 { until_timer.min(TICK) } else { until_timer };
        if pool.busy == 0 {
            drop(pool);
            ports::flush_if_written();
            std::thread::sleep(pause);
        } else {
            drop(SUPERVISOR.wait_timeout(pool, pause));
        }
    }
}
