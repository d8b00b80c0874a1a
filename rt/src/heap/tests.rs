#![expect(clippy::undocumented_unsafe_blocks, reason = "the tests follow cells that they made")]

use std::hint::black_box;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use hornc_abi::machine::Run;
use hornc_abi::types::TypeTable;

use super::finalizer::{hornc_finalizer_next, hornc_finalizer_register};
use super::policy::Scope;
use super::*;
use crate::testing::{in_parallel, with_heap, with_stressed_heap};

#[repr(C)]
struct Cons {
    head: usize,
    tail: *mut Cons,
}

fn plain(test: impl FnOnce()) {
    with_heap(&TypeTable::default(), test);
}

fn stressed(test: impl FnOnce()) {
    with_stressed_heap(&TypeTable::default(), test);
}

/// Allocates as generated code does.
fn cons(head: usize, tail: *mut Cons) -> *mut Cons {
    const GRANULES: usize = size_of::<Cons>() / 8;
    unsafe {
        let run = &raw mut (*Thread::current().mutator).runs[GRANULES - 1];
        let Run { next, end } = *run;
        let cell = if next == end {
            allocator::hornc_refill(GRANULES)
        } else {
            (*run).next = next.add(size_of::<Cons>());
            next
        };
        cell.cast::<Cons>().write(Cons { head, tail });
        cell.cast()
    }
}

fn count_down(length: usize) -> *mut Cons {
    (0..length).fold(null_mut(), |tail, head| cons(head, tail))
}

fn heads(list: *mut Cons) -> impl Iterator<Item = usize> {
    std::iter::successors(unsafe { list.as_ref() }, |cell| unsafe { cell.tail.as_ref() })
        .map(|cell| cell.head)
}

fn assert_counts_down(list: *mut Cons, length: usize) {
    assert!(heads(list).eq((0..length).rev()));
}

fn collect_young() {
    collector::collect(Thread::current(), Some(Scope::Young), || true);
}

fn taken_bytes() -> usize {
    collector::heap().blocks.used_bytes()
}

#[test]
fn a_long_list_survives_every_kind_of_collection() {
    plain(|| assert_counts_down(count_down(1_000_000), 1_000_000));
    stressed(|| assert_counts_down(count_down(20_000), 20_000));
}

#[test]
fn garbage_is_reused() {
    plain(|| {
        collect();
        let before = taken_bytes();
        for round in 0..3_000 {
            black_box((count_down(500), allocate_data(round * 40), allocate_text(round)));
        }
        collect();
        assert!(taken_bytes() < before + (2 << 20));
    });
}

#[test]
fn allocating_only_in_pauses_still_collects() {
    plain(|| {
        collect();
        let before = taken_bytes();
        for _ in 0..1_000 {
            let _pause = Pause::new();
            black_box(allocate_data(100_000));
        }
        assert!(taken_bytes() < before + (30 << 20));
    });
}

#[test]
fn a_pause_keeps_cells_that_only_rust_knows() {
    stressed(|| {
        let _pause = Pause::new();
        let lists: Vec<_> = (0..100).map(count_down).collect();
        lists.into_iter().enumerate().for_each(|(length, list)| assert_counts_down(list, length));
    });
}

#[test]
fn roots_keep_cells_that_only_rust_knows() {
    stressed(|| unsafe {
        let mut roots: Vec<_> = (0..50).map(|_| Root::new(count_down(3) as usize)).collect();
        roots.truncate(10);
        roots.extend((0..50).map(|_| Root::new(count_down(3) as usize)));
        let words = Box::into_raw(Box::new([0; 50]));
        add_root_source(words as usize, |owner| owner as *const [usize; 50]);
        (0..50).for_each(|index| (*words)[index] = count_down(3) as usize);
        count_down(500);
        for list in roots.iter().map(Root::get).chain(*words) {
            assert_counts_down(list as *mut Cons, 3);
        }
        remove_root_source(words as usize);
    });
}

#[test]
fn cells_come_zeroed_at_every_size() {
    stressed(|| {
        for bytes in (0..300).chain([8_191, 8_192, 8_193, 16_384, 50_000]) {
            for cell in [allocate(bytes), allocate_data(bytes)] {
                let contents = unsafe { std::slice::from_raw_parts_mut(cell, bytes) };
                assert!(contents.iter().all(|&byte| byte == 0));
                contents.fill(1);
            }
        }
    });
}

#[test]
fn interior_and_tagged_pointers_keep_their_cells() {
    stressed(|| {
        let holder = allocate(64 * size_of::<usize>()).cast::<*mut u8>();
        for index in 0..64 {
            let bytes = 1 + index * 700;
            unsafe {
                let last = allocate_data(bytes).add(bytes - 1);
                *last = index as u8;
                *holder.add(index) = last;
                record_store(holder.add(index));
            }
        }
        count_down(2_000);
        (0..64).for_each(|index| assert_eq!(unsafe { **holder.add(index) }, index as u8));
    });
}

#[test]
fn cards_keep_what_an_old_array_points_at() {
    stressed(|| unsafe {
        let array = allocate(5_000 * size_of::<usize>()).cast::<*mut Cons>();
        for index in (0..5_000).map(|step| step * 37 % 5_000) {
            *array.add(index) = count_down(index % 4);
            record_store(array.add(index));
        }
        (0..5_000).for_each(|index| assert_counts_down(*array.add(index), index % 4));
    });
}

#[test]
fn holes_are_filled_without_a_barrier() {
    stressed(|| {
        let mut list = null_mut();
        let mut hole = &raw mut list;
        for head in (0..10_000).rev() {
            let cell = cons(head, null_mut());
            unsafe {
                *hole = cell;
                hole = &raw mut (*cell).tail;
            }
        }
        assert_counts_down(list, 10_000);
    });
}

#[test]
fn the_check_finds_a_missing_barrier() {
    plain(|| unsafe {
        let slot = allocate(100_000).cast::<*mut Cons>();
        collect_young();
        *slot = count_down(1);
        assert!(stress::unrecorded_store().is_some());
        record_store(slot);
        assert!(cards::is_dirty(slot as usize));
    });
}

#[test]
fn stress_poisons_dead_cells() {
    stressed(|| {
        let hidden: Vec<_> = {
            let _pause = Pause::new();
            (0..100).map(|_| allocate_data(64)).collect()
        };
        collect();
        assert!(hidden.iter().filter(|&&cell| unsafe { *cell } == stress::POISON).count() > 90);
    });
}

#[test]
fn text_knows_its_length_from_any_suffix() {
    stressed(|| {
        for units in (0..200).chain([4_094, 4_095, 4_096, 8_191, 8_192, 30_000]) {
            let text = allocate_text(units);
            unsafe {
                std::slice::from_raw_parts_mut(text, units).fill(65);
                assert_eq!(*text.add(units), 0);
                for skipped in [0, units / 2, units] {
                    assert_eq!(text_length(text.add(skipped)), units - skipped);
                }
            }
        }
        assert_eq!(unsafe { text_length([7, 8, 0].as_ptr()) }, 2);
    });
}

#[test]
fn finalizers_of_dead_objects_come_once_with_their_objects_intact() {
    fn drain(all: u32) -> Vec<usize> {
        let mut closure = MaybeUninit::uninit();
        let next = || {
            let closure = hornc_finalizer_next(all, &mut closure)
                .then(|| unsafe { closure.assume_init() })?;
            Some(unsafe { (*(*closure.cast::<Cons>()).tail).head })
        };
        std::iter::from_fn(next).collect()
    }
    stressed(|| {
        let mut kept = null_mut();
        for number in 0..200 {
            let object = cons(number, null_mut());
            hornc_finalizer_register(object.cast(), cons(0, object).cast());
            if number % 2 == 0 {
                kept = cons(object as usize, kept);
            }
        }
        collect();
        count_down(1_000);
        let mut finalized = drain(0);
        assert!(finalized.len() > 90 && finalized.iter().all(|number| number % 2 == 1));
        finalized.extend(drain(1));
        finalized.sort();
        assert!(finalized.into_iter().eq(0..200));
        black_box(kept);
    });
}

#[test]
fn threads_allocate_side_by_side() {
    let work = |rounds| {
        in_parallel(4, |number| {
            let kept = count_down(1_000 + number);
            (0..rounds).for_each(|_| assert_counts_down(count_down(300), 300));
            assert_counts_down(kept, 1_000 + number);
        })
    };
    plain(|| work(3_000));
    stressed(|| work(30));
}
