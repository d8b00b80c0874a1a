//! The run time of Actor Prolog, on the terms and the trail of [`crate::iso`].
//!
//! A process runs in *phases*, each to its end on one worker thread. [`formation`] builds its
//! [`world`]s, [`memory`] keeps its shared variables and actors, and [`network`] holds all that lies
//! between processes. `library/actor/kernel.a` is the control of a phase.

mod classes;
mod data;
mod domains;
mod entry;
mod formation;
mod kernel;
mod memory;
mod network;
mod order;
mod program;
mod queue;
mod tables;
mod unify;
mod workers;
mod world;
