//! The run-time library: the collector, stacks and threads, and the primitives that libraries call.

mod actor;
mod array;
mod binary;
mod clock;
mod digits;
mod exception;
mod exhaustion;
mod facts;
mod failure;
mod foreign;
#[cfg(not(test))]
mod global_allocator;
mod heap;
mod io;
mod isa;
mod iso;
mod list;
mod os;
mod process;
mod random;
mod settings;
#[cfg(test)]
mod testing;
mod text;
mod thread;
mod value;
