//! Lets a language turn a full stack or heap into an exception rather than the end of the program.
//!
//! Raising must not leave a Rust frame half done. So the run time checks for room as it is entered
//! and after a collection, never inside a [`crate::heap::Pause`], and keeps enough in reserve for
//! what lies between two checks. The guard page then only ever stops generated code.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::thread::{self, Thread};

/// The stack that any one call of the run time may need.
const STACK_RESERVE: usize = 192 << 10;

#[derive(Clone, Copy, Debug)]
pub enum Resource {
    Stack,
    Memory,
}

static HANDLER: OnceLock<fn(Resource) -> !> = OnceLock::new();
static STACK_FLOOR: AtomicUsize = AtomicUsize::new(0);

/// Has `handler` raise from now on. Call it near the base of the program's only stack.
pub fn recover_with(handler: fn(Resource) -> !) {
    let bytes = thread::own_stack_bytes();
    STACK_FLOOR
        .store(stack_pointer().saturating_sub(bytes) + STACK_RESERVE.min(bytes / 2), Relaxed);
    HANDLER.get_or_init(|| handler);
}

pub fn is_recoverable() -> bool {
    HANDLER.get().is_some()
}

/// Raises, if the program can recover and it is safe to. Otherwise returns.
#[cold]
pub fn raise(resource: Resource) {
    if let Some(handler) = HANDLER.get()
        && Thread::current().pauses.get() == 0
    {
        handler(resource)
    }
}

#[inline(always)]
pub fn check_stack() {
    if stack_pointer() < STACK_FLOOR.load(Relaxed) {
        raise(Resource::Stack);
    }
}

#[inline(always)]
fn stack_pointer() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}
