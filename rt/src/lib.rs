//! The run-time library: the collector, stacks and threads, and the primitives that libraries call.

pub mod heap;
pub mod process;
#[cfg(test)]
mod testing;
pub mod thread;
