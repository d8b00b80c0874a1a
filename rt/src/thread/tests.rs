#![expect(clippy::undocumented_unsafe_blocks, reason = "the tests follow cells that they made")]

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hornc_abi::types::TypeTable;

use super::FOREVER;
use super::event::*;
use super::monitor::*;
use super::spawn::hornc_thread_start;
use crate::heap;
use crate::testing::{in_parallel, with_heap, with_stressed_heap};

#[test]
fn threads_take_turns_through_a_guard_at_any_depth() {
    with_stressed_heap(&TypeTable::default(), || {
        let (monitor, turn) = (unsafe { &*hornc_monitor_new() }, AtomicUsize::new(0));
        in_parallel(4, |number| {
            for _ in 0..100 {
                (0..=number).for_each(|_| hornc_monitor_enter(monitor));
                while turn.load(Relaxed) % 4 != number {
                    hornc_monitor_wait(monitor);
                }
                let seen = turn.load(Relaxed);
                heap::allocate(16);
                turn.store(seen + 1, Relaxed);
                (0..=number).for_each(|_| hornc_monitor_leave(monitor));
                assert!(!hornc_monitor_is_held(monitor));
            }
        });
        assert_eq!(turn.into_inner(), 400);
    });
}

#[test]
fn a_held_monitor_keeps_others_out() {
    with_heap(&TypeTable::default(), || {
        let monitor = unsafe { &*hornc_monitor_new() };
        hornc_monitor_enter(monitor);
        in_parallel(2, |number| assert!(!hornc_monitor_try_enter(monitor, number as u32)));
        hornc_monitor_leave(monitor);
        in_parallel(1, |_| assert!(hornc_monitor_try_enter(monitor, 0)));
    });
}

#[test]
fn only_an_automatic_event_resets_itself() {
    with_heap(&TypeTable::default(), || {
        for manual in [0, 1] {
            let event = unsafe { &*hornc_event_new(manual, 0) };
            hornc_event_pulse(event);
            assert!(!hornc_event_wait(event, 1));
            hornc_event_set(event, 1);
            assert_eq!([0, 0].map(|limit| hornc_event_wait(event, limit)), [true, manual == 1]);
            hornc_event_set(event, 0);
            assert!(!hornc_event_wait(event, 0));
        }
    });
}

#[test]
fn an_automatic_event_passes_from_thread_to_thread() {
    with_heap(&TypeTable::default(), || {
        let (event, count) = (unsafe { &*hornc_event_new(0, 1) }, AtomicUsize::new(0));
        in_parallel(4, |_| {
            for _ in 0..200 {
                assert!(hornc_event_wait(event, FOREVER));
                count.store(count.load(Relaxed) + 1, Relaxed);
                hornc_event_set(event, 1);
            }
        });
        assert_eq!(count.into_inner(), 800);
    });
}

#[test]
fn a_started_thread_has_a_deep_stack() {
    #[repr(C)]
    struct Closure {
        code: fn(*mut u8),
        done: *const Event,
        depth: usize,
    }
    fn descend(depth: usize) -> usize {
        if depth == 0 { 0 } else { std::hint::black_box(descend(depth - 1)) + 1 }
    }
    fn code(closure: *mut u8) {
        let closure = unsafe { &mut *closure.cast::<Closure>() };
        closure.depth = descend(300_000);
        hornc_event_set(unsafe { &*closure.done }, 1);
    }
    with_heap(&TypeTable::default(), || unsafe {
        let done = hornc_event_new(1, 0);
        let closure = heap::allocate(size_of::<Closure>()).cast::<Closure>();
        closure.write(Closure { code, done, depth: 0 });
        assert!(hornc_thread_start(closure.cast(), 0));
        assert!(hornc_event_wait(&*done, FOREVER));
        assert_eq!((*closure).depth, 300_000);
    });
}
