//! The run-time library: the collector, stacks and threads, and the primitives that libraries call.

pub mod binary;
mod clock;
pub mod heap;
pub mod iso;
pub mod list;
pub mod process;
mod random;
#[cfg(test)]
mod testing;
pub mod text;
pub mod thread;
