//! Writes, reads, compares and hashes values of any type, led by the program's type table.
//!
//! Nothing here recurs over a value, so none is too long or too deep.

mod build;
mod compare;
mod copy;
mod format;
mod hash;
mod number;
mod primitives;
pub mod read;
pub mod serial;
pub mod types;
mod view;
mod walk;
mod write;

pub use self::compare::compare;
pub use self::format::format;
pub use self::hash::hash;
pub use self::view::{AnyCell, Arguments, Fields, Value, View};
pub use self::write::{Style, write};

#[cfg(test)]
pub(crate) mod fixtures;
#[cfg(test)]
mod tests;
