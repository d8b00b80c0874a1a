//! The open streams, by number, and what becomes of them when the program ends.
//!
//! Numbers are never used twice, so a closed stream stays closed whatever the program does.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Once};

use super::input::{Input, Origin};
use super::lock::Lock;
use super::output::{Output, Sink};
use super::terminal::Cursor;
use crate::failure::{Cause, Failure, Outcome};
use crate::process;

pub type PortNumber = u64;

pub const STANDARD_INPUT: PortNumber = 0;
pub const STANDARD_OUTPUT: PortNumber = 1;
pub const STANDARD_ERROR: PortNumber = 2;

pub enum Port {
    Input(Lock<Input>),
    Output(Lock<Output>),
}

static INPUT: Lock<Input> =
    Lock::new(Input::new(Cow::Borrowed("standard input"), Origin::StandardInput));
static OUTPUT: Lock<Output> =
    Lock::new(Output::new(Cow::Borrowed("standard output"), Sink::StandardOutput(Cursor::HOME), 0));
static ERROR: Lock<Output> =
    Lock::new(Output::new(Cow::Borrowed("standard error"), Sink::StandardError, 0));
static OPENED: Lock<BTreeMap<PortNumber, Arc<Port>>> = Lock::new(BTreeMap::new());

/// Whether standard output may have been written since C last had its turn.
static IS_WRITTEN: AtomicBool = AtomicBool::new(false);

pub fn is_standard(number: PortNumber) -> bool {
    number <= STANDARD_ERROR
}

pub fn closed() -> Failure {
    Cause::ClosedStream.because("")
}

pub fn add(port: Port) -> PortNumber {
    static NEXT: AtomicU64 = AtomicU64::new(STANDARD_ERROR + 1);
    start();
    let number = NEXT.fetch_add(1, Relaxed);
    OPENED.with(|opened| opened.insert(number, Arc::new(port)));
    number
}

pub fn add_input(input: Input) -> PortNumber {
    add(Port::Input(Lock::new(input)))
}

pub fn add_output(output: Output) -> PortNumber {
    add(Port::Output(Lock::new(output)))
}

/// The standard streams are only flushed.
pub fn close(number: PortNumber) -> Outcome {
    match remove(number).as_deref() {
        Some(Port::Output(output)) => output.with(Output::close),
        None if number == STANDARD_OUTPUT => with_output(number, Output::flush),
        Some(Port::Input(_)) | None => Ok(()),
    }
}

pub fn remove(number: PortNumber) -> Option<Arc<Port>> {
    OPENED.with(|opened| opened.remove(&number))
}

fn find(number: PortNumber) -> Outcome<Arc<Port>> {
    OPENED.with(|opened| opened.get(&number).cloned()).ok_or_else(closed)
}

pub fn is_input(number: PortNumber) -> bool {
    number == STANDARD_INPUT || find(number).is_ok_and(|port| matches!(*port, Port::Input(_)))
}

/// Runs one operation on an input stream.
pub fn with_input<T>(
    number: PortNumber,
    work: impl FnOnce(&mut Input) -> Outcome<T>,
) -> Outcome<T> {
    if number == STANDARD_INPUT {
        return INPUT.with(|input| input.operate(work));
    }
    match &*find(number)? {
        Port::Input(input) => input.with(|input| input.operate(work)),
        Port::Output(_) => unreachable!("the library reads only from input streams"),
    }
}

pub fn with_output<T>(
    number: PortNumber,
    work: impl FnOnce(&mut Output) -> Outcome<T>,
) -> Outcome<T> {
    start();
    let port;
    let output = match number {
        STANDARD_OUTPUT => {
            IS_WRITTEN.store(true, Relaxed);
            &OUTPUT
        }
        STANDARD_ERROR => {
            // Keeps the order where both go to one place.
            OUTPUT.with(Output::flush).unwrap_or_else(|failure| lose_output(&failure));
            &ERROR
        }
        _ => {
            port = find(number)?;
            let Port::Output(output) = &*port else {
                unreachable!("the library writes only to output streams")
            };
            output
        }
    };
    let (outcome, is_unread) = output.with(|output| (work(output), output.is_unread));
    if is_unread && number == STANDARD_OUTPUT {
        process::exit(process::exit_code());
    }
    outcome
}

/// For whatever is about to wait. Output that cannot be written ends the program, as no write of the
/// program's own is there to raise.
pub fn flush_standard_output() {
    with_output(STANDARD_OUTPUT, Output::flush).unwrap_or_else(|failure| lose_output(&failure));
}

/// For a crossing into C, which may print too.
#[inline]
pub fn flush_if_written() {
    if IS_WRITTEN.load(Relaxed) && IS_WRITTEN.swap(false, Relaxed) {
        OUTPUT.with(Output::flush).unwrap_or_else(|failure| lose_output(&failure));
    }
}

fn lose_output(failure: &Failure) -> ! {
    process::fail(format_args!("cannot write {}", failure.message))
}

#[inline]
fn start() {
    static START: Once = Once::new();
    START.call_once(|| {
        process::at_exit(finish_all);
        if process::is_executable() {
            super::interruption::watch();
        }
        OUTPUT.with(|output| output.is_eager = std::io::stdout().is_terminal());
        ERROR.with(|output| output.is_eager = true);
    });
}

/// Flushes the streams that are not in use, and says whether that was all of them.
pub fn try_flush_from_handler() -> bool {
    let flush = |output: &Lock<Output>| output.try_with(Output::flush_from_handler).is_some();
    let busy_files = OPENED.try_with(|opened| {
        opened.values().filter(|port| matches!(&***port, Port::Output(it) if !flush(it))).count()
    });
    flush(&OUTPUT) && busy_files == Some(0)
}

/// Flushes every stream, and drops unfinished replacements.
fn finish_all() {
    let mut lost = None;
    let mut finish = |output: &mut Output| match output.sink {
        Sink::Replacement(_) => output.sink = Sink::Closed,
        _ => lost = output.finish().err().or(lost.take()),
    };
    // SAFETY: only the exit runs this, so no frame of this thread that holds a lock runs again.
    unsafe {
        OUTPUT.at_exit(&mut finish);
        OPENED.at_exit(|opened| {
            for port in opened.values() {
                if let Port::Output(output) = &**port {
                    output.at_exit(&mut finish);
                }
            }
        });
    }
    if let Some(failure) = lost {
        lose_output(&failure);
    }
}
