//! Streams, files and the terminal.
//!
//! The library knows a stream as a numbered *port*. Nothing that the standard streams use refers to
//! [`detect`], so a program that opens no file does not carry the tables of the code pages.

mod codec;
mod detect;
mod files;
mod input;
#[cfg(unix)]
mod interruption;
mod lock;
mod open;
mod output;
mod path;
pub(crate) mod ports;
mod program;
mod raw;
mod reading;
mod replacement;
mod terminal;
mod writing;

pub use self::ports::flush_standard_output;

#[cfg(test)]
mod tests;
