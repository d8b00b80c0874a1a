//! Rust's own allocations, which end the program with a message where they would abort it.

use std::alloc::{GlobalAlloc, Layout, System};

struct Checked;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

fn checked(memory: *mut u8) -> *mut u8 {
    if memory.is_null() { crate::process::out_of_memory() } else { memory }
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: our caller keeps `GlobalAlloc`'s contract, and all our memory is `System`'s.
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: our caller keeps `GlobalAlloc`'s contract, and all our memory is `System`'s.
        checked(unsafe { System.realloc(memory, layout, bytes) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: our caller keeps `GlobalAlloc`'s contract, and all our memory is `System`'s.
        unsafe { System.dealloc(memory, layout) }
    }
}
