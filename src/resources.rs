//! Keeps the compiler within its memory, and gives every fatal signal a message.
//!
//! Some small sources stand for huge programs, such as a type that doubles in each of 60
//! definitions. One watcher covers every stage, LLVM among them, and costs them nothing.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};
use std::time::Duration;
use std::{env, fs, thread};

use anyhow::{Context, Result, bail};
use libc::c_int;

use crate::output::cleanup;
use crate::report::{Reporter, WrongUsage};

const VARIABLE: &str = "HORNC_COMPILER_MEMORY";
const DEFAULT_MEGABYTES: usize = 3000;

const INTERVAL: Duration = Duration::from_millis(25);

/// How long a thread in trouble waits for the watcher, which may need a lock that it holds.
const PATIENCE_IN_SECONDS: u32 = 10;

/// What a thread that cannot go on leaves for the watcher: a signal's number, or [`NO_MEMORY`].
static TROUBLE: AtomicI32 = AtomicI32::new(0);
const NO_MEMORY: c_int = -1;

/// The bytes that `ulimit -d` and `ulimit -v` allow. Stacks count towards both.
pub fn allowance() -> usize {
    let allowed = |resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: the call only fills in the structure.
        unsafe { libc::getrlimit(resource, &mut limit) };
        limit.rlim_cur as usize
    };
    allowed(libc::RLIMIT_DATA).min(allowed(libc::RLIMIT_AS))
}

pub fn watch(reporter: Reporter) -> Result<()> {
    let megabytes: usize = match env::var(VARIABLE) {
        Err(_) => DEFAULT_MEGABYTES,
        Ok(text) => match text.parse() {
            Ok(megabytes) => megabytes,
            Err(_) => {
                bail!(WrongUsage(format!("{VARIABLE} is `{text}`, not a number of megabytes")))
            }
        },
    };
    let give_up = move |message: String| {
        reporter.failure(&anyhow::anyhow!(message));
        cleanup::remove_all();
        // SAFETY: this may be called at any time. Other threads still use what `exit` would destroy.
        unsafe { libc::_exit(1) }
    };
    let watcher = move || loop {
        match TROUBLE.load(SeqCst) {
            0 if usage().resident / 1_000_000 > megabytes => give_up(format!(
                "out of memory: compiling this program takes more than {megabytes} MB, which is the limit\n\
                 look for a type or a class that doubles at each step, or set {VARIABLE} to more megabytes"
            )),
            0 => thread::sleep(INTERVAL),
            // LLVM aborts when it is refused memory.
            trouble if trouble == NO_MEMORY || usage().data > allowance() / 4 * 3 => {
                give_up("out of memory: the system has no more for the compiler".into())
            }
            signal => panic!("the compiler got signal {signal}"),
        }
    };
    thread::Builder::new().spawn(watcher).context("cannot watch the compiler's memory")?;
    for signal in [libc::SIGABRT, libc::SIGSEGV, libc::SIGBUS, libc::SIGILL] {
        // SAFETY: zeros are a valid `sigaction`, and the handler only stores, sleeps and exits.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            action.sa_sigaction = wait_for_watcher as extern "C" fn(c_int) -> ! as usize;
            action.sa_flags = libc::SA_ONSTACK;
            libc::sigaction(signal, &action, std::ptr::null_mut());
        }
    }
    Ok(())
}

extern "C" fn wait_for_watcher(trouble: c_int) -> ! {
    let _ = TROUBLE.compare_exchange(0, trouble, SeqCst, SeqCst);
    // SAFETY: both calls are allowed in a signal handler.
    unsafe {
        libc::sleep(PATIENCE_IN_SECONDS);
        libc::_exit(1)
    }
}

/// In bytes.
struct Usage {
    resident: usize,
    data: usize,
}

fn usage() -> Usage {
    // SAFETY: the call only returns a number.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
    let pages = fs::read_to_string("/proc/self/statm").unwrap_or_default();
    let field = |index| pages.split(' ').nth(index).and_then(|it| it.parse().ok()).unwrap_or(0);
    Usage { resident: page * field(1), data: page * field(5) }
}

/// The system's allocator, with a message in place of an abort.
struct Checked;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

fn checked(memory: *mut u8) -> *mut u8 {
    if memory.is_null() { wait_for_watcher(NO_MEMORY) } else { memory }
}

// SAFETY: every call goes to the system's allocator unchanged, whose contract is the same.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.realloc(memory, layout, bytes) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(memory, layout) }
    }
}
