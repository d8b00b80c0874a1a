//! 32-bit x86 with `cdecl`, on Linux and Windows. Calls keep the stack aligned to 16 bytes.

use std::arch::naked_asm;
use std::arch::x86::{_MM_HINT_T0, _mm_prefetch};

use hornc_abi::machine::{Mutator, RAISED};

use super::{Body, Callback, EXCEPTION, HANDLER, raised_without_handler};

/// Opens a frame and pushes the callee-saved registers. Three more words align the stack.
macro_rules! save {
    () => {
        concat!(
            "push ebp; mov ebp, esp; push ebx; push esi; push edi;",
            cfi!("def_cfa ebp, 8; .cfi_offset ebp, -8; .cfi_offset ebx, -12;"),
            cfi!("offset esi, -16; .cfi_offset edi, -20"),
        )
    };
}

macro_rules! restore {
    () => {
        "pop edi; pop esi; pop ebx; pop ebp"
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
        "mov ebx, [ebp + 8]",
        "push dword ptr [ebx + {handler}]",
        "mov [ebx + {handler}], esp",
        "push 0",
        "push dword ptr [ebp + 16]",
        "call dword ptr [ebp + 12]",
        "add esp, 8",
        "pop dword ptr [ebx + {handler}]",
        restore!(),
        cfi!("def_cfa esp, 4"),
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
        "mov ecx, [esp + 4]",
        "mov edx, [esp + 8]",
        "mov [ecx + {exception}], edx",
        "mov eax, [ecx + {handler}]",
        "test eax, eax",
        "jz {unhandled}",
        "mov esp, eax",
        "pop dword ptr [ecx + {handler}]",
        restore!(),
        "mov eax, {raised}",
        // A jump can be predicted here, which a return cannot.
        "pop ecx",
        "jmp ecx",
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
        "mov eax, esp",
        "push 0",
        "push eax",
        "push dword ptr [ebp + 8]",
        "call dword ptr [ebp + 12]",
        "leave",
        cfi!("def_cfa esp, 4"),
        "ret",
        cfi!("endproc"),
    )
}

#[cfg(not(windows))]
#[unsafe(naked)]
pub(super) unsafe extern "C" fn switch_and_call(
    context: *mut u8,
    callback: Callback,
    top: *mut u8,
) {
    naked_asm!(
        cfi!("startproc"),
        save!(),
        "mov eax, [ebp + 16]",
        "lea esp, [eax - 8]",
        "push eax",
        "push dword ptr [ebp + 8]",
        "call dword ptr [ebp + 12]",
        "leave",
        cfi!("def_cfa esp, 4"),
        "ret",
        cfi!("endproc"),
    )
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address as *const i8) }
}
