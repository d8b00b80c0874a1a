//! The `hornc` command as a user meets it, each test in a scratch folder of its own.

mod building;
mod encodings;
mod explain;
mod projects;
mod readme;
mod sandbox;
mod streams;
mod targets;
mod usage;
