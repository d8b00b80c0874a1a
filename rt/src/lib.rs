//! The run-time library: the collector, stacks and threads, and the primitives that libraries call.

mod actor;
mod array;
pub mod binary;
mod clock;
mod digits;
mod exception;
mod exhaustion;
mod facts;
pub mod failure;
mod foreign;
#[cfg(not(test))]
mod global_allocator;
pub mod heap;
pub mod io;
mod isa;
pub mod iso;
pub mod list;
mod os;
pub mod process;
mod random;
mod settings;
#[cfg(test)]
mod testing;
pub mod text;
pub mod thread;
pub mod value;
