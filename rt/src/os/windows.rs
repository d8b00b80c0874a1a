//! Windows. A large stack is a fiber, so that the system knows its bounds and guards it.

use std::ffi::c_void;
use std::ptr::null_mut;

use super::{DIVISION_IN_C, Fault, ILLEGAL_INSTRUCTION, PAGE};
use crate::process;

const MEM_COMMIT: u32 = 0x1000;
const MEM_RESERVE: u32 = 0x2000;
const MEM_DECOMMIT: u32 = 0x4000;
const MEM_TOP_DOWN: u32 = 0x10_0000;
const PAGE_NOACCESS: u32 = 1;
const PAGE_READWRITE: u32 = 4;
const PAGE_GUARD: u32 = 0x100;
const STD_ERROR_HANDLE: u32 = -12_i32 as u32;
const FIBER_FLAG_FLOAT_SWITCH: u32 = 1;
const EXCEPTION_ACCESS_VIOLATION: u32 = 0xC000_0005;
const EXCEPTION_ILLEGAL_INSTRUCTION: u32 = 0xC000_001D;
const EXCEPTION_INT_DIVIDE_BY_ZERO: u32 = 0xC000_0094;
const EXCEPTION_INT_OVERFLOW: u32 = 0xC000_0095;
const EXCEPTION_STACK_OVERFLOW: u32 = 0xC000_00FD;
const EXCEPTION_CONTINUE_SEARCH: i32 = 0;

/// Room kept at the end of a stack to report an overflow and run the exit hooks.
const OVERFLOW_ROOM: u32 = 128 << 10;

/// `MEMORYSTATUSEX`
#[repr(C)]
#[derive(Default)]
struct MemoryStatus {
    length: u32,
    load: u32,
    total_physical: u64,
    other_figures: [u64; 6],
}

/// `EXCEPTION_RECORD`
#[repr(C)]
struct ExceptionRecord {
    code: u32,
    flags: u32,
    nested: *const ExceptionRecord,
    instruction: *const c_void,
    parameter_count: u32,
    parameters: [usize; 15],
}

/// Takes an `EXCEPTION_POINTERS`, which starts with a pointer to the record.
type ExceptionHandler = extern "system" fn(&&ExceptionRecord) -> i32;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn VirtualAlloc(start: *mut u8, bytes: usize, action: u32, protection: u32) -> *mut u8;
    fn VirtualFree(start: *mut u8, bytes: usize, action: u32) -> i32;
    fn VirtualProtect(start: usize, bytes: usize, protection: u32, old: &mut u32) -> i32;
    safe fn GetCurrentThreadStackLimits(low: &mut usize, high: &mut usize);
    safe fn GlobalMemoryStatusEx(status: &mut MemoryStatus) -> i32;
    fn ConvertThreadToFiberEx(parameter: *mut c_void, flags: u32) -> *mut c_void;
    fn ConvertFiberToThread() -> i32;
    fn CreateFiberEx(
        commit: usize,
        reserve: usize,
        flags: u32,
        start: unsafe extern "system" fn(*mut c_void),
        parameter: *mut c_void,
    ) -> *mut c_void;
    fn SwitchToFiber(fiber: *mut c_void);
    fn DeleteFiber(fiber: *mut c_void);
    safe fn SetThreadStackGuarantee(bytes: &mut u32) -> i32;
    safe fn AddVectoredExceptionHandler(first: u32, handler: ExceptionHandler) -> *mut c_void;
    safe fn SetUnhandledExceptionFilter(filter: ExceptionHandler) -> *mut c_void;
    safe fn GetStdHandle(which: u32) -> *mut c_void;
    fn WriteFile(
        file: *mut c_void,
        bytes: *const u8,
        count: u32,
        written: &mut u32,
        overlapped: *mut c_void,
    ) -> i32;
    safe fn ExitProcess(code: u32) -> !;
}

/// Address space that costs no memory until committed. It lies high, where few integers point.
pub fn reserve(bytes: usize) -> Option<*mut u8> {
    // SAFETY: a new region at an address of the system's choice disturbs nothing.
    let start =
        unsafe { VirtualAlloc(null_mut(), bytes, MEM_RESERVE | MEM_TOP_DOWN, PAGE_NOACCESS) };
    (!start.is_null()).then_some(start)
}

/// Makes pages usable. New ones are zero, and committed ones keep their contents.
///
/// # Safety
/// The pages were reserved.
pub unsafe fn commit(start: *mut u8, bytes: usize) -> bool {
    // SAFETY: the pages lie in a reservation of ours, and keep their contents.
    !unsafe { VirtualAlloc(start, bytes, MEM_COMMIT, PAGE_READWRITE) }.is_null()
}

/// Gives back the memory behind pages. If that works they stay usable, and read as zero.
///
/// # Safety
/// The pages were committed, and nothing needs their contents.
pub unsafe fn release(start: *mut u8, bytes: usize) -> bool {
    // SAFETY: the contents may go, and the pages stay reserved.
    unsafe {
        let released = VirtualFree(start, bytes, MEM_DECOMMIT) != 0;
        if released && !commit(start, bytes) {
            process::out_of_memory();
        }
        released
    }
}

/// Large pages need a privilege that ordinary programs lack.
pub fn prefer_huge_pages(_start: *mut u8, _bytes: usize) {}

pub fn physical_memory() -> u64 {
    let mut status =
        MemoryStatus { length: size_of::<MemoryStatus>() as u32, ..Default::default() };
    if GlobalMemoryStatusEx(&mut status) != 0 { status.total_physical } else { u64::MAX }
}

/// A job's limit makes [`commit`] fail, so it need not be known.
pub fn container_memory() -> Option<u64> {
    None
}

pub fn address_space() -> usize {
    if usize::BITS == 32 { 2 << 30 } else { usize::MAX }
}

/// Calls `body` on a new guarded stack of `bytes`, a multiple of [`PAGE`], if one can be had.
pub fn on_new_stack(bytes: usize, body: &mut dyn FnMut()) -> bool {
    struct Start<'a> {
        body: &'a mut dyn FnMut(),
        caller: *mut c_void,
    }

    unsafe extern "system" fn run(start: *mut c_void) {
        SetThreadStackGuarantee(&mut { OVERFLOW_ROOM });
        guard_overflow_room();
        // SAFETY: the parameter is the `Start` below, whose fiber waits for this switch.
        unsafe {
            let start = &mut *start.cast::<Start>();
            (start.body)();
            SwitchToFiber(start.caller);
        }
    }

    let bytes = bytes.saturating_add(OVERFLOW_ROOM as usize + PAGE);
    // SAFETY: `start` outlives the fiber, which is deleted once it has switched back.
    unsafe {
        let caller = ConvertThreadToFiberEx(null_mut(), FIBER_FLAG_FLOAT_SWITCH);
        if caller.is_null() {
            return false;
        }
        let mut start = Start { body, caller };
        let fiber =
            CreateFiberEx(PAGE, bytes, FIBER_FLAG_FLOAT_SWITCH, run, (&raw mut start).cast());
        if !fiber.is_null() {
            SwitchToFiber(fiber);
            DeleteFiber(fiber);
        }
        ConvertFiberToThread();
        !fiber.is_null()
    }
}

/// Wine commits a whole stack, and guards only its last page, which leaves no room for a handler.
/// On Windows this page is not committed yet, so the call changes nothing.
fn guard_overflow_room() {
    let mut low = 0;
    GetCurrentThreadStackLimits(&mut low, &mut 0);
    // SAFETY: the page belongs to this thread's stack, and lies below every frame.
    unsafe {
        VirtualProtect(low + OVERFLOW_ROOM as usize - 1, 1, PAGE_READWRITE | PAGE_GUARD, &mut 0)
    };
}

/// Sends faults to [`process::fault`].
pub fn report_faults() {
    // This runs before any search of the stack, which may be millions of frames deep.
    extern "system" fn on_exception(record: &&ExceptionRecord) -> i32 {
        if record.code == EXCEPTION_STACK_OVERFLOW {
            process::fault(Fault::StackOverflow);
        }
        EXCEPTION_CONTINUE_SEARCH
    }

    // System libraries catch some access violations themselves.
    extern "system" fn on_unhandled(record: &&ExceptionRecord) -> i32 {
        process::fault(match record.code {
            EXCEPTION_ACCESS_VIOLATION => Fault::InvalidAccess { address: record.parameters[1] },
            EXCEPTION_INT_DIVIDE_BY_ZERO | EXCEPTION_INT_OVERFLOW => Fault::Other(DIVISION_IN_C),
            EXCEPTION_ILLEGAL_INSTRUCTION => Fault::Other(ILLEGAL_INSTRUCTION),
            _ => return EXCEPTION_CONTINUE_SEARCH,
        })
    }

    AddVectoredExceptionHandler(0, on_exception);
    SetUnhandledExceptionFilter(on_unhandled);
}

/// The processor time that the program has used.
pub fn cpu_time() -> std::time::Duration {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetProcessTimes(
            process: isize,
            a: &mut u64,
            b: &mut u64,
            kernel: &mut u64,
            user: &mut u64,
        ) -> i32;
    }
    const THIS_PROCESS: isize = -1;
    let (mut kernel, mut user) = (0, 0);
    GetProcessTimes(THIS_PROCESS, &mut 0, &mut 0, &mut kernel, &mut user);
    std::time::Duration::from_nanos((kernel + user) * 100)
}

/// The time since 1970.
pub fn coarse_time() -> std::time::Duration {
    std::time::UNIX_EPOCH.elapsed().unwrap_or_default()
}

/// Readies the stack for another overflow, after one was caught.
pub fn rearm_stack_guard() {
    unsafe extern "C" {
        safe fn _resetstkoflw() -> i32;
    }
    _resetstkoflw();
    guard_overflow_room();
}

/// Writes to standard error without a lock or a buffer.
pub fn write_error(bytes: &[u8]) {
    let file = GetStdHandle(STD_ERROR_HANDLE);
    // SAFETY: the call reads the slice, and fails on a bad handle.
    unsafe { WriteFile(file, bytes.as_ptr(), bytes.len() as u32, &mut 0, null_mut()) };
}

/// Ends the program without running the C library's exit handlers.
pub fn exit_now(code: i32) -> ! {
    ExitProcess(code as u32)
}

/// Windows never gives a file the handle of a standard stream.
pub fn reserve_standard_streams() {}
