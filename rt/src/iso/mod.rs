//! The run time of ISO Prolog: terms, unification and the trail, and the built-ins over them.
//!
//! No collection runs during a primitive, so terms may sit in Rust's own allocations until it
//! returns. Whatever must live longer hangs from a [`machine::Root`].

pub(crate) mod arithmetic;
pub mod atoms;
mod cells;
mod char_type;
mod control;
mod copy;
mod database;
mod declarations;
mod dialect;
pub mod entry;
pub mod error;
mod flags;
mod grammar;
mod interpreter;
mod io;
pub mod machine;
mod modules;
mod operators;
pub mod order;
mod reflection;
mod sorting;
mod strings;
mod system;
pub mod term;
mod terms;
mod text;
mod unify;
