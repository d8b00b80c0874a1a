//! A thread's side of allocation: bumping through runs of free cells, in blocks that it has to itself.

use std::ptr::null_mut;

use hornc_abi::machine::{GRANULE, INLINE_CLASSES, Run};

use super::batch::Batch;
use super::block::{BLOCK, Block};
use super::class::{Class, Contents};
use super::space::Space;
use super::{collector, stress};
use crate::thread::Thread;

const EMPTY: Run = Run { next: null_mut(), end: null_mut() };

/// How far the thread has come through its block of one class.
#[derive(Clone, Copy)]
struct Cursor {
    block: Option<&'static Block>,
    start: usize,
    next_cell: usize,
    /// The blocks to go on with.
    later: Batch,
}

impl Cursor {
    const NONE: Cursor = Cursor { block: None, start: 0, next_cell: 0, later: Batch::EMPTY };

    /// At the first block of a batch, if any is left.
    fn at(mut later: Batch) -> Option<Cursor> {
        let (space, number) = (Space::get(), later.next()?);
        Some(Cursor {
            block: Some(space.block(number)),
            start: space.start(number),
            next_cell: 0,
            later,
        })
    }

    #[inline]
    fn next_run(&mut self, longest: usize) -> Option<Run> {
        let block = self.block?;
        let rest = self.next_cell..block.cells();
        let run = match block.old_cells() {
            0 => Some(rest).filter(|rest| !rest.is_empty())?,
            _ => block.first_run(rest, false)?,
        };
        self.next_cell = run.end.min(run.start + longest);
        let address = |cell| (self.start + cell * block.cell_bytes()) as *mut u8;
        Some(Run { next: address(run.start), end: address(self.next_cell) })
    }
}

pub struct Allocator {
    /// The runs for primitives. Generated code has its own, from the same cursors.
    runs: [Run; Class::COUNT],
    cursors: [Cursor; Class::COUNT],
}

impl Allocator {
    pub fn new() -> Allocator {
        Allocator { runs: [EMPTY; Class::COUNT], cursors: [Cursor::NONE; Class::COUNT] }
    }
}

/// Takes back all of a thread's blocks, and returns whether it had any.
///
/// # Safety
/// The thread is stopped.
pub unsafe fn reset(thread: &Thread) -> bool {
    // SAFETY: a stopped thread uses neither.
    unsafe {
        let allocator = &mut *thread.allocator.get();
        let mut had_blocks = false;
        for cursor in allocator.cursors.iter_mut().filter(|cursor| cursor.block.is_some()) {
            (*cursor, had_blocks) = (Cursor::NONE, true);
        }
        if had_blocks {
            allocator.runs = [EMPTY; Class::COUNT];
            (*thread.mutator).runs = [EMPTY; INLINE_CLASSES];
        }
        had_blocks
    }
}

/// Takes the first cell of the thread's next run of `class`, and leaves the others in `run`.
///
/// # Safety
/// `thread` is the calling one, and `run` is one of its own.
#[inline(never)]
unsafe fn refill(thread: &Thread, class: Class, cell_bytes: usize, run: *mut Run) -> *mut u8 {
    // SAFETY: a collection may reset the cursor and the run, but only inside the calls to the
    // collector, and no reference lasts across those.
    unsafe {
        let cursor = &raw mut (*thread.allocator.get()).cursors[class.index()];
        let longest = if stress::enabled() { collector::stress(thread, cell_bytes) } else { BLOCK };
        loop {
            if let Some(Run { next, end }) = (*cursor).next_run(longest) {
                *run = Run { next: next.add(cell_bytes), end };
                return next;
            }
            let later = (*cursor).later;
            let taken = || Cursor::at(collector::take_blocks(thread, class, later.next_size()));
            *cursor = Cursor::at(later).or_else(taken).expect("a new batch has a block");
        }
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_refill(granules: usize) -> *mut u8 {
    let thread = Thread::current();
    // SAFETY: the run is in the calling thread's state.
    unsafe {
        let run = &raw mut (*thread.mutator).runs[granules - 1];
        refill(thread, Class::inline(granules), granules * GRANULE, run)
    }
}

/// A cell of at least `bytes`, and its real size. Only large cells that are not text come zeroed.
#[inline(always)]
pub fn allocate(contents: Contents, bytes: usize) -> (*mut u8, usize) {
    let thread = Thread::current();
    let Some((class, cell_bytes)) = Class::with_size(contents, bytes) else {
        let blocks = bytes.div_ceil(BLOCK);
        return (collector::take_large(thread, contents, blocks), blocks * BLOCK);
    };
    // SAFETY: the run is the calling thread's, and holds whole cells of this class.
    unsafe {
        let run = &raw mut (*thread.allocator.get()).runs[class.index()];
        let Run { next, end } = *run;
        if next == end {
            return (refill(thread, class, cell_bytes, run), cell_bytes);
        }
        (*run).next = next.add(cell_bytes);
        (next, cell_bytes)
    }
}

#[inline]
pub fn allocate_zeroed(contents: Contents, bytes: usize) -> *mut u8 {
    let (cell, cell_bytes) = allocate(contents, bytes);
    // SAFETY: the cell is ours, and has this size. The commonest sizes need no call.
    unsafe {
        match cell_bytes {
            ..=8 => cell.write_bytes(0, 8),
            16..=32 => {
                cell.write_bytes(0, 16);
                cell.add(cell_bytes - 16).write_bytes(0, 16);
            }
            33..=64 => {
                cell.write_bytes(0, 32);
                cell.add(cell_bytes - 32).write_bytes(0, 32);
            }
            BLOCK.. => {}
            _ => cell.write_bytes(0, cell_bytes),
        }
    }
    cell
}
