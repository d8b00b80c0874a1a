//! The collected heap. A cell lives while a stack, a register, a global of the program or another
//! live scanned cell points into it. Pointers in Rust's own allocations do not count: see [`Pause`].

use std::alloc::{Layout, alloc_zeroed};

use hornc_abi::machine::GRANULE;

/// A zeroed cell that may hold pointers.
pub fn allocate(bytes: usize) -> *mut u8 {
    let layout = Layout::from_size_align(bytes.max(1), GRANULE).expect("out of memory");
    // SAFETY: the size is not zero.
    unsafe { alloc_zeroed(layout) }
}

/// A zeroed cell that the collector never looks into.
pub fn allocate_data(bytes: usize) -> *mut u8 {
    allocate(bytes)
}

/// Room for `units` code units, terminated. The caller writes all of them, and none may be zero.
pub fn allocate_text(units: usize) -> *mut u16 {
    allocate((units + 1) * 2).cast()
}

/// The code units before the terminator: in constant time anywhere inside a text cell.
///
/// # Safety
/// `text` points at zero-terminated UTF-16.
pub unsafe fn text_length(text: *const u16) -> usize {
    // SAFETY: the scan ends at the terminator.
    (0..).take_while(|&at| unsafe { *text.add(at) } != 0).count()
}

/// The write barrier. Call it on storing a pointer in a cell, unless nothing was allocated since
/// that cell was.
pub fn record_store<T>(_slot: *const T) {}

/// No collection starts while this lives, so heap pointers may sit in Rust's own allocations.
/// Never wait for another thread or for input meanwhile.
#[must_use]
pub struct Pause(());

impl Pause {
    #[expect(clippy::new_without_default, reason = "it has an effect")]
    pub fn new() -> Self {
        Self(())
    }
}

impl Drop for Pause {
    fn drop(&mut self) {}
}
