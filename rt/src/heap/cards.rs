//! The card table, which tells a young collection where old cells may point at young ones.

use std::ops::Range;

use hornc_abi::machine::CARD_SHIFT;

use super::block::{BLOCK, Use};
use super::class::Contents;
use super::space::{Space, card};

pub const CARD: usize = 1 << CARD_SHIFT;

/// The cards of one block.
type Cards = [u8; BLOCK / CARD];

/// The write barrier. Call it on storing a pointer in a cell, unless nothing was allocated since
/// that cell was.
#[inline]
pub fn record_store<T>(slot: *const T) {
    if Space::get().contains(slot as usize) {
        // SAFETY: it is on the heap.
        unsafe { record_heap_store(slot as usize) }
    }
}

/// # Safety
/// The slot is on the heap.
#[inline]
pub unsafe fn record_heap_store(slot: usize) {
    // SAFETY: the heap's cards are committed with it. Threads may race, but only to store a 1.
    unsafe { card(slot).write_volatile(1) }
}

/// Has the next young collection scan a cell, as if all of it had been stored to.
#[inline]
pub fn record_cell(extent: &Range<usize>) {
    for number in extent.start / CARD..=(extent.end - 1) / CARD {
        record_store((number * CARD) as *const u8);
    }
}

pub fn is_dirty(address: usize) -> bool {
    // SAFETY: the heap's cards are committed with it.
    Space::get().contains(address) && unsafe { *card(address) } != 0
}

/// Cleans all cards, and passes the parts of old scanned cells that lay on dirty ones to `visit`.
///
/// # Safety
/// The world is stopped.
pub unsafe fn clean(mut visit: impl FnMut(Range<usize>)) {
    const CLEAN: Cards = [0; _];
    let space = Space::get();
    let first = card(space.start(0)).cast::<Cards>();
    // SAFETY: the heap's cards are committed with it, and no thread is storing to them.
    let table = unsafe { std::slice::from_raw_parts_mut(first, space.blocks().len()) };
    for (number, cards) in table.iter_mut().enumerate().filter(|(_, cards)| **cards != CLEAN) {
        let cards = std::mem::replace(cards, CLEAN);
        if !holds_old_pointers(space, number) {
            continue;
        }
        let mut offset = 0;
        for group in cards.chunk_by(|a, b| a == b) {
            let end = offset + group.len() * CARD;
            if group[0] != 0 {
                old_parts(space, number, offset..end, &mut visit);
            }
            offset = end;
        }
    }
}

pub fn holds_old_pointers(space: Space, number: usize) -> bool {
    let block = space.block(number);
    let owner = match block.usage() {
        Use::Within { distance } => space.block(number - distance as usize),
        Use::Free | Use::Small(_) | Use::Large { .. } => block,
    };
    owner.contents() == Contents::Pointers && owner.old_cells() > 0
}

/// Visits the addresses at `offsets` in a block that [`holds_old_pointers`], but for unmarked cells.
pub fn old_parts(
    space: Space,
    number: usize,
    offsets: Range<usize>,
    visit: &mut impl FnMut(Range<usize>),
) {
    let (block, start) = (space.block(number), space.start(number));
    if block.cells() == 0 {
        return visit(start + offsets.start..start + offsets.end);
    }
    let end_cell = block.cells().min(block.cell_index(offsets.end - 1) + 1);
    for run in block.runs(block.cell_index(offsets.start)..end_cell, true) {
        visit(start + run.start.max(offsets.start)..start + run.end.min(offsets.end));
    }
}
