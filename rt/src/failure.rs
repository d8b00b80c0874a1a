//! Why a primitive for values, streams or files failed.
//!
//! Primitives never raise. They leave a [`Failure`] here and return `false`, and the library's
//! `failure_api` raises the exception that goes with it.

use std::cell::Cell;

use crate::text;

/// In the order of `cause` in the library's `failure_api`.
#[repr(u32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    InvalidTerm,
    FunctorNotFound,
    ExpectedChar,
    UnexpectedEnd,
    OutOfRange,
    WrongType,
    ArgumentCount,
    InvalidFormat,
    EndOfStream,
    ClosedStream,
    StreamError,
    CannotOpen,
    FileError,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub cause: Cause,
    pub message: String,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Cause {
    pub fn because(self, message: impl Into<String>) -> Failure {
        Failure { cause: self, message: message.into() }
    }

    /// Words an error of the system, without its number.
    pub fn of_system(self, subject: &str, error: &std::io::Error) -> Failure {
        let text = error.to_string();
        let text = text.split_once(" (os error").map_or(&*text, |(words, _)| words);
        self.because(format!("{subject}: {text}"))
    }
}

thread_local! {
    static LATEST: Cell<Option<Failure>> = const { Cell::new(None) };
}

/// The result of a `determ` primitive without outputs.
pub fn succeeds(outcome: Outcome) -> bool {
    returns(outcome, &mut ())
}

/// The result of a `determ` primitive whose last output is `output`.
pub fn returns<T>(outcome: Outcome<T>, output: &mut T) -> bool {
    outcome.map(|value| *output = value).map_err(|failure| LATEST.set(Some(failure))).is_ok()
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_take_failure(cause: &mut u32) -> *const u16 {
    let failure = LATEST.take().expect("a primitive has failed");
    *cause = failure.cause as u32;
    text::from_str(&failure.message)
}
