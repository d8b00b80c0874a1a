//! The run time of ISO Prolog: terms, unification and the trail, and the built-ins over them.
//!
//! No collection runs during a primitive, so terms may sit in Rust's own allocations until it
//! returns. Whatever must live longer hangs from a [`machine::Root`].

mod arithmetic;
pub mod atoms;
mod control;
mod copy;
pub mod entry;
pub mod error;
pub mod machine;
pub mod order;
mod sorting;
pub mod term;
mod terms;
mod unify;
