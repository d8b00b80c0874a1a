//! Runs unit tests as if they were compiled programs.

use std::cell::UnsafeCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, Once, PoisonError};

use hornc_abi::machine::{Image, Mutator};
use hornc_abi::types::TypeTable;

use crate::{heap, process, settings, thread};

/// Runs `test` on a live heap. Such tests take turns, and each gets an [`Image`] at a new address,
/// so whatever is cached from [`process::image`] must be keyed by that address. Cells last only as
/// long as `test`'s own frames point at them.
pub fn with_heap<T>(types: &TypeTable, test: impl FnOnce() -> T) -> T {
    static TURN: Mutex<()> = Mutex::new(());
    static START: Once = Once::new();
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let type_table = types.encode().leak();
    process::set_image(Box::leak(Box::new(Image {
        mutator,
        entry,
        call,
        roots: std::ptr::dangling_mut(),
        root_words: 0,
        type_table: type_table.as_ptr(),
        type_table_bytes: type_table.len(),
        threaded: 1,
    })));
    START.call_once(heap::start);
    heap::set_stress(settings::flag(settings::GC_STRESS));
    attached(test)
}

/// The same in the collector's stress mode.
pub fn with_stressed_heap<T>(types: &TypeTable, test: impl FnOnce() -> T) -> T {
    with_heap(types, || {
        // Earlier tests left garbage that the checks would take for missed barriers.
        heap::collect();
        heap::set_stress(true);
        test()
    })
}

/// Runs `work` on `count` more threads at once, each with its number, and waits for them.
pub fn in_parallel(count: usize, work: impl Fn(usize) + Sync) {
    let work = &work;
    let all_passed = thread::blocking(|| {
        std::thread::scope(|scope| {
            let spawn = |number| scope.spawn(move || attached(|| work(number)));
            let threads: Vec<_> = (0..count).map(spawn).collect();
            threads.into_iter().filter_map(|thread| thread.join().ok()).count() == count
        })
    });
    assert!(all_passed);
}

/// Carries a panic past the assembly that attaches a thread.
fn attached<T>(test: impl FnOnce() -> T) -> T {
    thread::attached(|| catch_unwind(AssertUnwindSafe(test))).unwrap_or_else(|e| resume_unwind(e))
}

extern "C" fn mutator() -> *mut Mutator {
    // SAFETY: a mutator starts zeroed.
    thread_local!(static MUTATOR: UnsafeCell<Mutator> = const { unsafe { std::mem::zeroed() } });
    MUTATOR.with(UnsafeCell::get)
}

extern "C" fn entry() {}

/// A test's closure is a cell that starts with a function, which takes the cell.
unsafe extern "C" fn call(closure: *mut u8) {
    // SAFETY: tests build their closures so.
    unsafe { closure.cast::<fn(*mut u8)>().read()(closure) }
}
