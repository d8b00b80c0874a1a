//! The start and the end of a program.

use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::fmt::{self, Write};
use std::ptr;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr};
use std::sync::{Mutex, OnceLock};

use hornc_abi::machine::Image;

use crate::exhaustion::{self, Resource};
use crate::os::{self, Fault};
use crate::{heap, settings, thread};

/// The status of a program that the run time ends.
const FAILURE: i32 = 1;

static IMAGE: AtomicPtr<Image> = AtomicPtr::new(ptr::null_mut());
static IS_EXECUTABLE: AtomicBool = AtomicBool::new(false);
static EXIT_CODE: AtomicI32 = AtomicI32::new(0);
static EXIT_HOOKS: Mutex<Vec<fn()>> = Mutex::new(Vec::new());

/// Runs a compiled program, and ends the process when its goal ends, whatever other threads do.
///
/// # Safety
/// This is the program's one call, and `image` describes it truthfully.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_main(
    _argc: c_int,
    _argv: *const *const c_char,
    image: &'static Image,
) -> c_int {
    set_image(image);
    IS_EXECUTABLE.store(true, Relaxed);
    os::report_faults();
    os::reserve_standard_streams();
    std::panic::set_hook(Box::new(|panic| {
        fail(format_args!("internal error in hornc's run time, please report it: {panic}"))
    }));
    thread::on_own_stack(thread::main_stack_bytes(), &mut || {
        heap::start();
        // SAFETY: the heap is ready and the thread is attached, as generated code expects.
        thread::attached(|| unsafe {
            (image.entry)();
            exit(exit_code())
        })
    });
    fail(format_args!("out of memory: there is no room for a stack"))
}

/// Readies a shared library. Faults are left to the program that loaded it.
pub fn start_as_library(image: &'static Image) {
    unsafe extern "C" {
        safe fn atexit(hook: extern "C" fn()) -> c_int;
    }
    extern "C" fn finish() {
        run_exit_hooks();
    }
    set_image(image);
    atexit(finish);
}

/// Whether the process is the program's own, rather than one that loaded it as a library.
pub fn is_executable() -> bool {
    IS_EXECUTABLE.load(Relaxed)
}

/// The running program.
#[inline]
pub fn image() -> &'static Image {
    try_image().expect("the program has started")
}

#[inline]
pub fn try_image() -> Option<&'static Image> {
    // SAFETY: only `set_image` stores here, and it takes a static reference.
    unsafe { IMAGE.load(Relaxed).as_ref() }
}

pub fn set_image(image: &'static Image) {
    IMAGE.store(ptr::from_ref(image).cast_mut(), Relaxed);
}

/// The command line, starting with the program's name.
pub fn arguments() -> &'static [String] {
    static ARGUMENTS: OnceLock<Vec<String>> = OnceLock::new();
    ARGUMENTS.get_or_init(|| std::env::args_os().map(|a| a.to_string_lossy().into()).collect())
}

/// Runs `hook` at every kind of exit, last registered first. A stack overflow or a full heap may
/// interrupt anything, so a hook allocates no cell and waits for no lock that its thread may hold.
pub fn at_exit(hook: fn()) {
    EXIT_HOOKS.lock().unwrap().push(hook);
}

/// The status with which the program ends when its goal does.
pub fn set_exit_code(code: i32) {
    EXIT_CODE.store(code, Relaxed);
}

pub fn exit_code() -> i32 {
    EXIT_CODE.load(Relaxed)
}

/// Ends the program now, after the exit hooks.
pub fn exit(code: i32) -> ! {
    run_exit_hooks();
    std::process::exit(code)
}

/// Ends a program that cannot go on: flushes its output, then says why. Allocates nothing.
#[cold]
pub fn fail(reason: fmt::Arguments) -> ! {
    run_exit_hooks();
    report(format_args!("error: {reason}"));
    os::exit_now(FAILURE)
}

/// Prints a line on standard error, whatever state the program is in.
pub fn report(line: fmt::Arguments) {
    struct Unbuffered;

    impl Write for Unbuffered {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            os::write_error(text.as_bytes());
            Ok(())
        }
    }

    let _ = writeln!(Unbuffered, "{line}");
}

/// Ends a program to which the system refuses more memory.
pub fn out_of_memory() -> ! {
    fail(format_args!("out of memory: the system has no more for this program"))
}

pub fn fault(fault: Fault) -> ! {
    if let Fault::StackOverflow = fault {
        exhaustion::raise(Resource::Stack);
    }
    match fault {
        Fault::StackOverflow => fail(format_args!(
            "stack overflow: a recursion does not end, or needs a larger {}",
            settings::STACK_LIMIT
        )),
        Fault::InvalidAccess { address } => {
            fail(format_args!("invalid memory access at address {address:#x}"))
        }
        Fault::Other(cause) => fail(format_args!("{cause}")),
    }
}

/// Returns on the first thread to come, which is then the only one that may end the process. A hook
/// that ends the program comes back here, and the remaining hooks still run.
fn run_exit_hooks() {
    static ENDING: AtomicBool = AtomicBool::new(false);
    thread_local!(static ENDS_HERE: Cell<bool> = const { Cell::new(false) });

    if !ENDS_HERE.replace(true) && ENDING.swap(true, Relaxed) {
        thread::blocking(|| {
            loop {
                std::thread::sleep(std::time::Duration::from_secs(1));
            }
        });
    }
    while let Some(hook) = EXIT_HOOKS.try_lock().ok().and_then(|mut hooks| hooks.pop()) {
        hook();
    }
}
