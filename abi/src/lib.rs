//! What generated code and the run-time library agree on: the shape of the per-thread state, of the
//! program image and of the type table. Both sides compile against this crate, so they cannot drift.

pub mod actor;
pub mod facts;
pub mod format;
pub mod machine;
pub mod primitives;
pub mod term;
pub mod types;
