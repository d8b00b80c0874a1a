//! The MIR that every source language lowers to, with its analyses and optimisation passes.
//! This crate knows no source language and no LLVM.

pub mod call_graph;
pub mod determinism;
pub mod layout;
pub mod logic;
pub mod mir;
mod optimise;
pub mod source;
pub mod text;
pub mod verify;

pub use optimise::{Bug, OptLevel, Timings, optimise, optimise_timed, without_needless_choices};
