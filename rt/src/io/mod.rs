//! Streams, files and the terminal.
//!
//! The library knows a stream as a numbered *port*. Nothing that the standard streams use refers to
//! [`detect`], so a program that opens no file does not carry the tables of the code pages.

pub(crate) mod codec;
pub(crate) mod detect;
pub(crate) mod files;
pub(crate) mod input;
#[cfg_attr(unix, path = "interruption/unix.rs")]
#[cfg_attr(windows, path = "interruption/windows.rs")]
mod interruption;
mod lock;
pub(crate) mod open;
pub(crate) mod output;
pub(crate) mod path;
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
