//! The routines that must be written in assembly, once per instruction set and calling convention.
//!
//! Exceptions need no unwinder. `hornc_try` pushes the callee-saved registers and the previous
//! handler, and stores the stack pointer in [`Mutator::handler`]. `hornc_raise` reloads that stack
//! pointer and pops the same words. The frames between belong to generated code, which has nothing
//! to drop: primitives never raise, and the closures that they call catch everything.

use std::mem::{ManuallyDrop, MaybeUninit, offset_of};

use hornc_abi::machine::Mutator;

use crate::process;

/// A directive that lets debuggers and profilers walk through a routine, where DWARF is the format.
#[cfg(not(windows))]
macro_rules! cfi {
    ($directive:literal) => {
        concat!(".cfi_", $directive)
    };
}

#[cfg(all(windows, target_arch = "x86"))]
macro_rules! cfi {
    ($directive:literal) => {
        ""
    };
}

#[cfg_attr(all(target_arch = "x86_64", not(windows)), path = "x86_64_sysv.rs")]
#[cfg_attr(all(target_arch = "x86_64", windows), path = "x86_64_windows.rs")]
#[cfg_attr(target_arch = "x86", path = "x86.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
mod target;

pub use target::{hornc_raise, prefetch};

const HANDLER: usize = offset_of!(Mutator, handler);
const EXCEPTION: usize = offset_of!(Mutator, exception);

/// The code that `hornc_try` guards.
pub type Body = unsafe extern "C" fn(frame: *mut u8) -> usize;

/// What the assembly calls back, with the stack pointer as it was before the call.
type Callback = unsafe extern "C" fn(context: *mut u8, stack_pointer: usize);

/// Calls `inner` with an address on the stack, above which lies every value that the callers keep
/// in a frame or in a register. A panic in `inner` aborts.
pub fn with_registers_on_stack<T>(inner: impl FnOnce(usize) -> T) -> T {
    // SAFETY: the routine calls the callback once with the context, and restores what it saved.
    call_through(inner, |context, callback| unsafe { target::spill_and_call(context, callback) })
}

/// Calls `inner` on another stack.
///
/// # Safety
/// `top` is the 16-byte aligned upper end of writable memory that ends in a guard.
#[cfg(not(windows))]
pub unsafe fn on_stack<T>(top: *mut u8, inner: impl FnOnce() -> T) -> T {
    call_through(
        |_| inner(),
        // SAFETY: the routine calls the callback once, on the stack that our caller vouches for.
        |context, callback| unsafe { target::switch_and_call(context, callback, top) },
    )
}

/// Adapts a closure to a `routine` that calls a [`Callback`] exactly once.
fn call_through<T, F: FnOnce(usize) -> T>(inner: F, routine: impl FnOnce(*mut u8, Callback)) -> T {
    /// The closure is copied out, never overwritten, so the collector sees what it captured.
    struct Context<T, F>(ManuallyDrop<F>, MaybeUninit<T>);

    unsafe extern "C" fn callback<T, F: FnOnce(usize) -> T>(context: *mut u8, pointer: usize) {
        // SAFETY: this is the context made below, and its closure is taken only here.
        unsafe {
            let Context(inner, result) = &mut *context.cast::<Context<T, F>>();
            result.write(ManuallyDrop::take(inner)(pointer));
        }
    }

    let mut context = Context(ManuallyDrop::new(inner), MaybeUninit::uninit());
    routine((&raw mut context).cast(), callback::<T, F>);
    // SAFETY: the callback ran, and wrote the result.
    unsafe { context.1.assume_init() }
}

extern "C" fn raised_without_handler() -> ! {
    process::fail(format_args!("an exception was raised where nothing can catch it"))
}

#[cfg(test)]
mod tests;
