//! The `hornc` command as a user meets it, each test in a scratch folder of its own.

mod actor_limits;
mod building;
mod debugging;
mod docs;
mod encodings;
mod endings;
mod explain;
mod iso_limits;
mod limits;
mod projects;
mod readme;
mod sandbox;
mod streams;
mod targets;
mod tools;
mod usage;
