//! Runs unit tests as if they were compiled programs.

use std::sync::{Mutex, PoisonError};

use hornc_abi::machine::{Image, Mutator};
use hornc_abi::types::TypeTable;

use crate::process;

/// Runs `test` on a live heap. Such tests take turns, and each gets an [`Image`] at a new address,
/// so whatever is cached from [`process::image`] must be keyed by that address.
pub fn with_heap<T>(types: &TypeTable, test: impl FnOnce() -> T) -> T {
    static TURN: Mutex<()> = Mutex::new(());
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
    test()
}

extern "C" fn mutator() -> *mut Mutator {
    std::ptr::null_mut()
}

extern "C" fn entry() {}

extern "C" fn call(_closure: *mut u8) {}

#[test]
fn a_test_sees_its_own_image() {
    let types = TypeTable::default();
    assert_eq!(with_heap(&types, || process::image().type_table_bytes), types.encode().len());
}
