//! x86-64 with Microsoft's calling convention, where `rsi`, `rdi` and `xmm6` to `xmm15` are
//! callee-saved too, and a callee owns the 32 bytes above its return address.

use std::arch::naked_asm;
use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use hornc_abi::machine::{Mutator, RAISED};

use super::{Body, Callback, EXCEPTION, HANDLER, raised_without_handler};

/// Saves the callee-saved registers, leaving the stack aligned and a spare word at `rsp + 192`.
macro_rules! save {
    () => {
        "push rbp; push rbx; push rsi; push rdi; push r12; push r13; push r14; push r15
         sub rsp, 200
         movaps [rsp + 32], xmm6; movaps [rsp + 48], xmm7; movaps [rsp + 64], xmm8
         movaps [rsp + 80], xmm9; movaps [rsp + 96], xmm10; movaps [rsp + 112], xmm11
         movaps [rsp + 128], xmm12; movaps [rsp + 144], xmm13; movaps [rsp + 160], xmm14
         movaps [rsp + 176], xmm15"
    };
}

macro_rules! restore {
    () => {
        "movaps xmm6, [rsp + 32]; movaps xmm7, [rsp + 48]; movaps xmm8, [rsp + 64]
         movaps xmm9, [rsp + 80]; movaps xmm10, [rsp + 96]; movaps xmm11, [rsp + 112]
         movaps xmm12, [rsp + 128]; movaps xmm13, [rsp + 144]; movaps xmm14, [rsp + 160]
         movaps xmm15, [rsp + 176]
         add rsp, 200
         pop r15; pop r14; pop r13; pop r12; pop rdi; pop rsi; pop rbx; pop rbp"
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
        save!(),
        "mov rax, [rcx + {handler}]",
        "mov [rsp + 192], rax",
        "mov [rcx + {handler}], rsp",
        "mov rbx, rcx",
        "mov rcx, r8",
        "call rdx",
        "mov rcx, [rsp + 192]",
        "mov [rbx + {handler}], rcx",
        restore!(),
        "ret",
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
        "mov [rcx + {exception}], rdx",
        "mov rax, [rcx + {handler}]",
        "test rax, rax",
        "jz {unhandled}",
        "mov rsp, rax",
        "mov rax, [rsp + 192]",
        "mov [rcx + {handler}], rax",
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
    naked_asm!(save!(), "mov rax, rdx", "lea rdx, [rsp + 32]", "call rax", restore!(), "ret")
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address as *const i8) }
}
