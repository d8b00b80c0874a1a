//! The start and the end of a program.

use std::ptr;
use std::sync::atomic::{AtomicI32, AtomicPtr, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

use hornc_abi::machine::Image;

static IMAGE: AtomicPtr<Image> = AtomicPtr::new(ptr::null_mut());
static EXIT_CODE: AtomicI32 = AtomicI32::new(0);
static EXIT_HOOKS: Mutex<Vec<fn()>> = Mutex::new(Vec::new());

/// The running program.
pub fn image() -> &'static Image {
    // SAFETY: only `set_image` stores here, and it takes a static reference.
    unsafe { IMAGE.load(Relaxed).as_ref() }.expect("the program has started")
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
    let hooks = std::mem::take(&mut *EXIT_HOOKS.lock().unwrap());
    hooks.iter().rev().for_each(|hook| hook());
    std::process::exit(code)
}
