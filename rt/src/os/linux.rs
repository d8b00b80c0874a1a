//! Linux.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::mem::zeroed;
use std::ptr::null_mut;
use std::time::Duration;

use super::{DIVISION_IN_C, Fault, HUGE_PAGE, ILLEGAL_INSTRUCTION, PAGE};
use crate::{isa, process};

/// Larger than any frame that does not probe its pages.
const GUARD: usize = 1 << 20;

/// Room to report a fault and run the exit hooks.
const SIGNAL_STACK: usize = 256 << 10;

thread_local! {
    /// Where the guard below this thread's stack starts.
    static GUARD_START: Cell<usize> = const { Cell::new(0) };
}

fn map(bytes: usize, protection: c_int, flags: c_int) -> Option<*mut u8> {
    let flags = flags | libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
    // SAFETY: a new mapping at an address of the kernel's choice disturbs nothing.
    let start = unsafe { libc::mmap(null_mut(), bytes, protection, flags, -1, 0) };
    (start != libc::MAP_FAILED).then_some(start.cast())
}

/// Address space that costs no memory, and does not count towards `ulimit -d`, until committed.
pub fn reserve(bytes: usize) -> Option<*mut u8> {
    map(bytes, libc::PROT_NONE, 0)
}

/// Makes pages usable. New ones are zero, and committed ones keep their contents.
///
/// # Safety
/// The pages were reserved.
pub unsafe fn commit(start: *mut u8, bytes: usize) -> bool {
    // SAFETY: the pages lie in a reservation of ours, and keep their contents.
    unsafe { libc::mprotect(start.cast(), bytes, libc::PROT_READ | libc::PROT_WRITE) == 0 }
}

/// Gives back the memory behind pages. If that works they stay usable, and read as zero.
///
/// # Safety
/// The pages were committed, and nothing needs their contents.
pub unsafe fn release(start: *mut u8, bytes: usize) -> bool {
    // SAFETY: the pages stay mapped, and nothing needs what they held.
    unsafe { libc::madvise(start.cast(), bytes, libc::MADV_DONTNEED) == 0 }
}

/// Asks for one page fault per [`HUGE_PAGE`] in a range that will be used densely.
pub fn prefer_huge_pages(start: *mut u8, bytes: usize) {
    // SAFETY: this advice changes no contents, and may be refused.
    unsafe { libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE) };
}

pub fn physical_memory() -> u64 {
    // SAFETY: the call fills in a structure of integers.
    let info = unsafe {
        let mut info: libc::sysinfo = zeroed();
        (libc::sysinfo(&mut info) == 0).then_some(info)
    };
    info.map_or(u64::MAX, |info| (u128::from(info.totalram) * u128::from(info.mem_unit)) as u64)
}

/// The memory beyond which the kernel kills the program's container. Slow.
pub fn container_memory() -> Option<u64> {
    ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]
        .iter()
        .find_map(|path| std::fs::read_to_string(path).ok()?.trim().parse().ok())
}

/// The most that the program may map, as set by `ulimit -v`.
pub fn address_space() -> usize {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: the call fills in the structure.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    // Mappings go top down, so half of 3 GB puts a 32-bit heap where no positive integer points.
    let most = if usize::BITS == 32 { 3 << 30 } else { usize::MAX };
    usize::try_from(limit.rlim_cur).map_or(most, |limit| limit.min(most))
}

/// Calls `body` on a new guarded stack of `bytes`, a multiple of [`PAGE`], if one can be had.
pub fn on_new_stack(bytes: usize, body: &mut dyn FnMut()) -> bool {
    let Some(total) = bytes.checked_add(SIGNAL_STACK + GUARD) else { return false };
    // A mapping that grows down counts as a stack, which `ulimit -d` does not limit.
    let Some(start) = map(total, libc::PROT_READ | libc::PROT_WRITE, libc::MAP_GROWSDOWN) else {
        return false;
    };
    let signal_stack = libc::stack_t { ss_sp: start.cast(), ss_flags: 0, ss_size: SIGNAL_STACK };
    // SAFETY: from below, the mapping holds the signal stack, the guard and the stack. It is unmapped
    // only once neither stack is in use.
    unsafe {
        let guard = start.add(SIGNAL_STACK);
        let guarded = libc::mprotect(guard.cast(), GUARD, libc::PROT_NONE) == 0;
        if guarded {
            // Shallow programs touch only the top, where small pages are cheaper.
            prefer_huge_pages(guard.add(GUARD), bytes.saturating_sub(HUGE_PAGE / 2) / PAGE * PAGE);
            let mut previous = zeroed();
            libc::sigaltstack(&signal_stack, &mut previous);
            GUARD_START.set(guard as usize);
            isa::on_stack(start.add(total), body);
            libc::sigaltstack(&previous, null_mut());
        }
        libc::munmap(start.cast(), total);
        guarded
    }
}

/// Sends faults to [`process::fault`], and makes writing to a closed pipe an error like any other.
pub fn report_faults() {
    type Handler = extern "C" fn(c_int, *mut libc::siginfo_t, *mut c_void);

    extern "C" fn on_fault(_: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
        // SAFETY: the kernel describes the fault, and both signals carry an address.
        let address = unsafe { (*info).si_addr() } as usize;
        let guard = GUARD_START.get();
        let in_guard = guard != 0 && address.wrapping_sub(guard) < GUARD;
        process::fault(if in_guard {
            Fault::StackOverflow
        } else {
            Fault::InvalidAccess { address }
        })
    }

    extern "C" fn on_trap(signal: c_int, _: *mut libc::siginfo_t, _: *mut c_void) {
        process::fault(Fault::Other(match signal {
            libc::SIGFPE => DIVISION_IN_C,
            libc::SIGABRT => "the program was aborted",
            _ => ILLEGAL_INSTRUCTION,
        }))
    }

    // Unlike `SIG_IGN`, a handler is not passed on to the programs that this one starts.
    extern "C" fn ignore(_: c_int, _: *mut libc::siginfo_t, _: *mut c_void) {}

    let handlers: [(c_int, Handler); 7] = [
        (libc::SIGSEGV, on_fault),
        (libc::SIGBUS, on_fault),
        (libc::SIGFPE, on_trap),
        (libc::SIGILL, on_trap),
        (libc::SIGABRT, on_trap),
        (libc::SIGPIPE, ignore),
        (libc::SIGXFSZ, ignore),
    ];
    for (signal, handler) in handlers {
        // SAFETY: the handler has the signature that `SA_SIGINFO` calls for.
        unsafe {
            let mut action: libc::sigaction = zeroed();
            action.sa_sigaction = handler as usize;
            action.sa_flags =
                libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_NODEFER | libc::SA_RESTART;
            libc::sigaction(signal, &action, null_mut());
        }
    }
}

/// Opens the null device for each standard stream that is closed. Otherwise the first file that the
/// program opens would take the stream's number, and receive its output.
pub fn reserve_standard_streams() {
    for descriptor in [libc::STDIN_FILENO, libc::STDOUT_FILENO, libc::STDERR_FILENO] {
        // SAFETY: the path is terminated, and `open` takes the lowest free number, which is this one.
        unsafe {
            if libc::fcntl(descriptor, libc::F_GETFD) == -1 {
                libc::open(c"/dev/null".as_ptr(), libc::O_RDWR);
            }
        }
    }
}

fn read_clock(clock: libc::clockid_t) -> Duration {
    // SAFETY: zeros are a valid `timespec`, which is all that the call writes.
    let time = unsafe {
        let mut time: libc::timespec = zeroed();
        libc::clock_gettime(clock, &mut time);
        time
    };
    Duration::new(time.tv_sec.try_into().unwrap_or(0), time.tv_nsec as u32)
}

/// The processor time that the program has used.
pub fn cpu_time() -> Duration {
    read_clock(libc::CLOCK_PROCESS_CPUTIME_ID)
}

/// The time since 1970, right to a few milliseconds.
pub fn coarse_time() -> Duration {
    read_clock(libc::CLOCK_REALTIME_COARSE)
}

/// Readies the stack for another overflow, after one was caught. The guard here never goes away.
pub fn rearm_stack_guard() {}

/// Writes to standard error without a lock or a buffer.
pub fn write_error(bytes: &[u8]) {
    // SAFETY: the call reads the slice.
    unsafe { libc::write(libc::STDERR_FILENO, bytes.as_ptr().cast(), bytes.len()) };
}

/// Ends the program without running the C library's exit handlers.
pub fn exit_now(code: i32) -> ! {
    // SAFETY: this may be called at any time.
    unsafe { libc::_exit(code) }
}
