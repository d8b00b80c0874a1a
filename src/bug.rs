//! Words a panic as what it is: a fault of the compiler, and not of the program.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io::Write;
use std::panic::Location;

use crate::output::cleanup;

const EXIT_STATUS: i32 = 101;

pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        // Held to the end, so that only the first of several failing threads speaks.
        let mut stderr = std::io::stderr().lock();
        let cause = panic.payload_as_str().unwrap_or("unknown cause");
        let _ = writeln!(stderr, "{}", message(cause, panic.location()));
        let backtrace = Backtrace::capture();
        if backtrace.status() == BacktraceStatus::Captured {
            let _ = writeln!(stderr, "\n{backtrace}");
        }
        cleanup::remove_all();
        // SAFETY: this may be called at any time. Other threads still use what `exit` would destroy.
        unsafe { libc::_exit(EXIT_STATUS) }
    }));
}

fn message(cause: &str, location: Option<&Location>) -> String {
    let place = location.map(|location| format!(", at {location}")).unwrap_or_default();
    format!(
        "internal error: {cause}\n\n\
         This is a bug in hornc, not in your program (version {}{place}).\n\
         Please report it to hornc's issue tracker, with this message, the command and the sources.",
        env!("CARGO_PKG_VERSION")
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fault_is_called_our_bug_with_its_cause_and_place() {
        let message = message("no such block", Some(Location::caller()));
        for part in ["internal error: no such block", "a bug in hornc", "bug.rs:", "Please report"]
        {
            assert!(message.contains(part), "{message}");
        }
    }
}
