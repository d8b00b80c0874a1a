use std::hint::black_box;

use hornc_abi::machine::RAISED;

use super::target::{hornc_raise, hornc_try};
use super::*;

fn mutator() -> Mutator {
    // SAFETY: a mutator starts zeroed.
    unsafe { std::mem::zeroed() }
}

fn guarded(mutator: *mut Mutator, body: Body) -> usize {
    // SAFETY: every body here takes the mutator as its frame.
    unsafe { hornc_try(mutator, body, mutator.cast()) }
}

extern "C" fn succeed(_: *mut u8) -> usize {
    1
}

/// Fills the callee-saved registers with values of its own on the way to raising.
extern "C" fn raise_deep(mutator: *mut u8) -> usize {
    fn descend(mutator: *mut Mutator, depth: usize) -> usize {
        let kept = [1, 2, 3, 4, 5, 6].map(|n| black_box(depth + n));
        if black_box(depth) == 0 {
            // SAFETY: no frame since `hornc_try` has anything to drop.
            unsafe { hornc_raise(mutator, 42 as *mut u8) }
        }
        kept.into_iter().fold(descend(mutator, depth - 1), usize::wrapping_mul)
    }
    descend(mutator.cast(), 10)
}

#[test]
fn a_body_that_returns_passes_on_its_result() {
    let mut mutator = mutator();
    assert_eq!(guarded(&mut mutator, succeed), 1);
    assert!(mutator.handler.is_null());
}

#[test]
fn a_raise_restores_the_callers_values() {
    let mut mutator = mutator();
    let [a, b, c, d, e, f] = [1, 2, 3, 4, 5, 6].map(black_box);
    assert_eq!(guarded(&mut mutator, raise_deep), RAISED);
    assert_eq!([a, b, c, d, e, f], [1, 2, 3, 4, 5, 6]);
    assert_eq!((mutator.exception as usize, mutator.handler as usize), (42, 0));
}

#[test]
fn a_finished_try_no_longer_catches() {
    extern "C" fn outer(mutator: *mut u8) -> usize {
        assert_eq!(guarded(mutator.cast(), raise_deep), RAISED);
        assert_eq!(guarded(mutator.cast(), succeed), 1);
        // SAFETY: this frame has nothing to drop.
        unsafe { hornc_raise(mutator.cast(), 7 as *mut u8) }
    }
    let mut mutator = mutator();
    assert_eq!(guarded(&mut mutator, outer), RAISED);
    assert_eq!(mutator.exception as usize, 7);
}
