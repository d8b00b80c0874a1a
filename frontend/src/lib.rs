//! Source text to checked MIR. This crate does no I/O: it asks its caller for files.

pub mod actor;
pub mod diagnostics;
pub mod iso;
mod limits;
mod source;
mod stack;
pub mod visual;

pub use source::FindSource;
