//! Interruptions. While the compiler works, one ends it, leaving no temporary file. While the
//! user's program runs, it is the program's to answer.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result};
use libc::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, c_int};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use crate::output::cleanup;

/// The process id of the user's program while it runs, and otherwise zero.
static PROGRAM: Mutex<libc::pid_t> = Mutex::new(0);

fn program() -> MutexGuard<'static, libc::pid_t> {
    PROGRAM.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn watch() -> Result<()> {
    let watched = [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|&it| !is_ignored(it));
    let start = || {
        let mut signals = Signals::new(watched)?;
        std::thread::Builder::new().spawn(move || signals.forever().for_each(answer))
    };
    start().map(drop).context("cannot watch for signals")
}

/// As under `nohup`, which must go on holding for us and for the program.
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and without a new action the call only fills it in.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current);
        current.sa_sigaction == libc::SIG_IGN
    }
}

fn answer(signal: c_int) {
    match *program() {
        0 => {
            cleanup::remove_all();
            let _ = emulate_default_handler(signal);
        }
        // SAFETY: sending a signal touches no memory.
        program => _ = unsafe { libc::kill(program, signal) },
    }
}

/// Runs the user's program, which gets our signals and does not outlive us.
pub fn run(command: &mut Command) -> io::Result<ExitStatus> {
    // SAFETY: the hook makes one system call and touches no lock and no allocator.
    unsafe {
        command.pre_exec(|| {
            #[cfg(target_os = "linux")]
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            Ok(())
        });
    }
    // A signal that comes as the program starts waits here until its id is known.
    let mut id = program();
    let mut child = command.spawn()?;
    *id = child.id() as libc::pid_t;
    drop(id);
    let status = child.wait();
    *program() = 0;
    status
}
