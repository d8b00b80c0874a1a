//! What the core of the run time needs from the operating system: address space, large stacks, clocks
//! and reports of faults. Each system's module offers the same functions.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod target;

pub use target::{
    address_space, coarse_time, commit, container_memory, cpu_time, exit_now, on_new_stack,
    physical_memory, prefer_huge_pages, rearm_stack_guard, release, report_faults, reserve,
    reserve_standard_streams, write_error,
};

/// A multiple of the page size on every target.
pub const PAGE: usize = 64 << 10;

/// The size of a transparent huge page, where there are any.
pub const HUGE_PAGE: usize = 2 << 20;

const DIVISION_IN_C: &str = "division by zero, or arithmetic overflow, in C code";
const ILLEGAL_INSTRUCTION: &str =
    "illegal instruction: the program was built for another processor, or C code trapped";

/// Why the processor could not go on.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    StackOverflow,
    InvalidAccess {
        address: usize,
    },
    /// Any other, in words.
    Other(&'static str),
}
