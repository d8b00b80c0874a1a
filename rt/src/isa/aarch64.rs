//! AArch64 with the standard calling convention.

use std::arch::{asm, naked_asm};

use hornc_abi::machine::{Mutator, RAISED};

use super::{Body, Callback, EXCEPTION, HANDLER, raised_without_handler};

/// Opens a frame and saves the callee-saved registers, leaving a spare word at `sp + 160`.
macro_rules! save {
    () => {
        concat!(
            "stp x29, x30, [sp, #-176]!; mov x29, sp; str xzr, [sp, #168]
             stp x19, x20, [sp, #16]; stp x21, x22, [sp, #32]; stp x23, x24, [sp, #48]
             stp x25, x26, [sp, #64]; stp x27, x28, [sp, #80]
             stp d8, d9, [sp, #96]; stp d10, d11, [sp, #112]
             stp d12, d13, [sp, #128]; stp d14, d15, [sp, #144];",
            cfi!("def_cfa x29, 176; .cfi_offset x29, -176; .cfi_offset x30, -168;"),
            cfi!("offset x19, -160"),
        )
    };
}

/// Closes the frame of a routine whose callee returned, and so kept the other registers.
macro_rules! leave {
    () => {
        concat!(
            "mov sp, x29; ldr x19, [sp, #16]; ldp x29, x30, [sp], #176;",
            cfi!("def_cfa sp, 0; .cfi_restore x29; .cfi_restore x30; .cfi_restore x19;"),
            "ret",
        )
    };
}

/// Returns what `body(frame)` does, or [`RAISED`].
///
/// # Safety
/// `mutator` is the calling thread's, and `body` accepts `frame`.
#[unsafe(naked)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_try(mutator: *mut Mutator, body: Body, frame: *mut u8) -> usize {
    naked_asm!(
        cfi!("startproc"),
        save!(),
        "ldr x9, [x0, #{handler}]",
        "str x9, [sp, #160]",
        "str x29, [x0, #{handler}]",
        "mov x19, x0",
        "mov x0, x2",
        "blr x1",
        "ldr x9, [sp, #160]",
        "str x9, [x19, #{handler}]",
        leave!(),
        cfi!("endproc"),
        handler = const HANDLER,
    )
}

/// Makes the innermost [`hornc_try`] return.
///
/// # Safety
/// `mutator` is the calling thread's, and no frame since that call has anything to drop.
#[unsafe(naked)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_raise(mutator: *mut Mutator, exception: *mut u8) -> ! {
    naked_asm!(
        "str x1, [x0, #{exception}]",
        "ldr x9, [x0, #{handler}]",
        "cbz x9, 2f",
        "mov sp, x9",
        "ldr x9, [sp, #160]",
        "str x9, [x0, #{handler}]",
        "ldp x19, x20, [sp, #16]; ldp x21, x22, [sp, #32]; ldp x23, x24, [sp, #48]",
        "ldp x25, x26, [sp, #64]; ldp x27, x28, [sp, #80]",
        "ldp d8, d9, [sp, #96]; ldp d10, d11, [sp, #112]",
        "ldp d12, d13, [sp, #128]; ldp d14, d15, [sp, #144]",
        "ldp x29, x30, [sp], #176",
        "mov x0, #{raised}",
        "ret",
        "2: b {unhandled}",
        exception = const EXCEPTION,
        handler = const HANDLER,
        raised = const RAISED,
        unhandled = sym raised_without_handler,
    )
}

#[unsafe(naked)]
pub(super) unsafe extern "C" fn spill_and_call(context: *mut u8, callback: Callback) {
    naked_asm!(
        cfi!("startproc"),
        save!(),
        "mov x9, x1",
        "mov x1, sp",
        "blr x9",
        leave!(),
        cfi!("endproc"),
    )
}

#[unsafe(naked)]
pub(super) unsafe extern "C" fn switch_and_call(
    context: *mut u8,
    callback: Callback,
    top: *mut u8,
) {
    naked_asm!(
        cfi!("startproc"),
        save!(),
        "mov sp, x2",
        "mov x9, x1",
        "mov x1, x2",
        "blr x9",
        leave!(),
        cfi!("endproc"),
    )
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch never faults.
    unsafe { asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly)) }
}
