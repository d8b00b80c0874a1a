//! The primitives of the system classes in `library/actor/`.
//!
//! One that the library calls as a function has its result first, and that is a fresh variable.

mod arguments;
pub mod calendar;
pub mod console;
pub mod conversions;
pub mod database;
pub mod file;
pub mod file_system;
pub mod format;
pub mod kinds;
pub mod mistakes;
pub mod numbers;
pub mod operators;
pub mod paths;
mod reader;
pub mod settings;
pub mod streams;
mod table;
pub mod text;
pub mod timer;
pub mod writer;
