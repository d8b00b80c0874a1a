//! The primitives of the system classes in `library/actor/`.

pub mod console;
pub mod operators;
pub mod settings;
pub mod timer;
pub mod writer;
