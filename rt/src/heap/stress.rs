//! Stress mode, which makes a missing root or barrier show at once: runs are a few cells long, refills
//! collect, free cells are overwritten, and each collection first checks the cards.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::block::{BLOCK, Use};
use super::cards;
use super::marker::words;
use super::policy::{Outcome, Scope};
use super::space::Space;
use crate::process;

/// Repeated, it makes no valid address on a 64-bit target, and no likely number.
pub const POISON: u8 = 0xDB;

/// Up to this much live data and stack, a young program collects at every refill.
const SMALL_HEAP: usize = 16 << 10;

static ENABLED: AtomicBool = AtomicBool::new(false);

#[inline]
pub fn enabled() -> bool {
    ENABLED.load(Relaxed)
}

pub fn set_enabled(enabled: bool) {
    ENABLED.store(enabled, Relaxed);
}

pub struct Stress {
    runs: usize,
    collections: usize,
    /// The bytes that may yet be handed out without collecting.
    allowance: usize,
}

impl Stress {
    pub const fn new() -> Stress {
        Stress { runs: 0, collections: 0, allowance: 0 }
    }

    /// How many cells the next run may have, and whether to collect first.
    pub fn next_run(&mut self, cell_bytes: usize) -> (usize, bool) {
        // The lengths follow no short cycle, so that collections hit every allocation in a loop.
        self.runs = self.runs.wrapping_add(1);
        let cells = 1 + ((self.runs as u32).wrapping_mul(0x9E37_79B9) >> 30) as usize;
        self.allowance = self.allowance.saturating_sub(cell_bytes.saturating_mul(cells));
        (cells, self.allowance == 0)
    }

    pub fn next_scope(&self) -> Option<Scope> {
        (enabled() && self.collections % 5 == 4).then_some(Scope::Full)
    }

    /// Backs off as collections grow dearer and more numerous, so that large tests still end.
    pub fn learn(&mut self, outcome: &Outcome) {
        if enabled() {
            self.collections += 1;
            let size = outcome.old_bytes + outcome.root_bytes;
            self.allowance = size.saturating_sub(SMALL_HEAP) / 16 + self.collections / 8;
        }
    }
}

/// Overwrites the unmarked cells of a block that no thread is allocating in.
#[inline]
pub fn poison_free_cells(number: usize) {
    if !enabled() {
        return;
    }
    let (block, start) = (Space::get().block(number), Space::get().start(number));
    // SAFETY: the offsets are those of free cells.
    let poison =
        |offset: usize, bytes| unsafe { ((start + offset) as *mut u8).write_bytes(POISON, bytes) };
    match block.usage() {
        Use::Small(_) => {
            block.runs(0..block.cells(), false).for_each(|run| poison(run.start, run.len()))
        }
        Use::Large { blocks } if !block.is_marked(0) => poison(0, blocks as usize * BLOCK),
        Use::Large { .. } | Use::Within { .. } | Use::Free => {}
    }
}

/// Ends the program if an old cell points at a young one from a clean card. A number may look like
/// such a pointer, which is too likely where addresses have 32 bits.
///
/// # Safety
/// The world is stopped.
pub unsafe fn check_barriers() {
    if !enabled() || usize::BITS == 32 {
        return;
    }
    // SAFETY: the world is stopped.
    if let Some((slot, target)) = unsafe { unrecorded_store() } {
        process::fail(format_args!(
            "heap check failed: the old word at {slot:#x} points at the young cell at {target:#x}, \
             but no barrier recorded it"
        ));
    }
}

/// # Safety
/// No thread is changing the heap.
pub unsafe fn unrecorded_store() -> Option<(usize, usize)> {
    let (space, mut found) = (Space::get(), None);
    for number in space.blocks().filter(|&number| cards::holds_old_pointers(space, number)) {
        cards::old_parts(space, number, 0..BLOCK, &mut |part| {
            // SAFETY: the range lies in cells.
            for (at, word) in unsafe { words(part.clone()) }.enumerate() {
                let slot = part.start + at * size_of::<usize>();
                if space.locate(word).is_some_and(|cell| !cell.is_marked())
                    && !cards::is_dirty(slot)
                {
                    found = Some((slot, word));
                }
            }
        });
    }
    found
}
