//! x86-64 with the System V calling convention.

use std::arch::naked_asm;
use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use hornc_abi::machine::{Mutator, RAISED};

use super::{Body, Callback, EXCEPTION, HANDLER, raised_without_handler};

/// Opens a frame and pushes the callee-saved registers, leaving the stack 8 bytes off alignment.
macro_rules! save {
    () => {
        concat!(
            "push rbp; mov rbp, rsp; push rbx; push r12; push r13; push r14; push r15;",
            cfi!("def_cfa rbp, 16; .cfi_offset rbp, -16; .cfi_offset rbx, -24;"),
            cfi!("offset r12, -32; .cfi_offset r13, -40; .cfi_offset r14, -48;"),
            cfi!("offset r15, -56"),
        )
    };
}

macro_rules! restore {
    () => {
        "pop r15; pop r14; pop r13; pop r12; pop rbx; pop rbp"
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
        "mov rax, [rdi + {handler}]",
        "push rax",
        "mov [rdi + {handler}], rsp",
        "mov rbx, rdi",
        "mov rdi, rdx",
        "call rsi",
        "pop rcx",
        "mov [rbx + {handler}], rcx",
        restore!(),
        cfi!("def_cfa rsp, 8"),
        "ret",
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
        "mov [rdi + {exception}], rsi",
        "mov rax, [rdi + {handler}]",
        "test rax, rax",
        "jz {unhandled}",
        "mov rsp, rax",
        "pop rcx",
        "mov [rdi + {handler}], rcx",
        restore!(),
        "mov eax, {raised}",
        // A jump can be predicted here, which a return cannot.
        "pop rcx",
        "jmp rcx",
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
        "push 0",
        "mov rax, rsi",
        "mov rsi, rsp",
        "call rax",
        "leave",
        cfi!("def_cfa rsp, 8"),
        "ret",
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
        "mov rsp, rdx",
        "mov rax, rsi",
        "mov rsi, rsp",
        "call rax",
        "leave",
        cfi!("def_cfa rsp, 8"),
        "ret",
        cfi!("endproc"),
    )
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address as *const i8) }
}
