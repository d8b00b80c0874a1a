//! The heap's address space: one reservation holding the cards, the descriptors and the blocks, each
//! committed from its start as the heap grows.

use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use hornc_abi::machine::CARD_SHIFT;

use super::block::{BLOCK, Block, Use};
use crate::os::{self, HUGE_PAGE, PAGE};

/// The unit in which memory is committed and given back.
pub const CHUNK: usize = HUGE_PAGE;

#[unsafe(export_name = "hornc_cards")]
static BIASED_CARDS: AtomicUsize = AtomicUsize::new(0);
static DESCRIPTORS: AtomicUsize = AtomicUsize::new(0);
static BASE: AtomicUsize = AtomicUsize::new(0);
static COMMITTED: AtomicUsize = AtomicUsize::new(0);

/// A view of the committed heap, cheap enough to keep in registers.
#[derive(Clone, Copy)]
pub struct Space {
    base: usize,
    bytes: usize,
    descriptors: *const Block,
}

/// Where a cell lies, and where its mark is.
pub struct Location {
    pub block: &'static Block,
    pub index: usize,
    pub extent: Range<usize>,
}

/// Reserves room for a heap of `bytes`, a multiple of [`CHUNK`].
pub fn reserve(bytes: usize) -> bool {
    let cards = (bytes >> CARD_SHIFT).next_multiple_of(PAGE);
    let descriptors = (bytes / BLOCK * size_of::<Block>()).next_multiple_of(PAGE);
    let Some(start) = bytes.checked_add(cards + descriptors + 2 * CHUNK).and_then(os::reserve)
    else {
        return false;
    };
    let start = (start as usize).next_multiple_of(PAGE);
    let base = (start + cards + descriptors).next_multiple_of(CHUNK);
    BIASED_CARDS.store(start.wrapping_sub(base >> CARD_SHIFT), Relaxed);
    DESCRIPTORS.store(start + cards, Relaxed);
    BASE.store(base, Relaxed);
    true
}

/// Commits `bytes` more.
///
/// # Safety
/// They are whole chunks within the reservation, and the caller holds the heap's lock.
pub unsafe fn grow(bytes: usize) -> bool {
    let space = Space::get();
    let added = space.base + space.bytes..space.base + space.bytes + bytes;
    let commit = |address_for: &dyn Fn(usize) -> usize| {
        let start = address_for(added.start) / PAGE * PAGE;
        // SAFETY: each of the three areas was reserved in whole pages.
        unsafe { os::commit(start as _, address_for(added.end).next_multiple_of(PAGE) - start) }
    };
    let grown = commit(&|address| address)
        && commit(&|address| card(address) as usize)
        && commit(&|address| {
            space.descriptors.wrapping_add((address - space.base) / BLOCK) as usize
        });
    if grown {
        // A small program touches little of its one chunk, so small pages suit that.
        if space.bytes > 0 || bytes > CHUNK {
            os::prefer_huge_pages(added.start as _, bytes);
        }
        COMMITTED.store(space.bytes + bytes, Release);
    }
    grown
}

/// The card that covers an address in the heap.
#[inline]
pub fn card(address: usize) -> *mut u8 {
    BIASED_CARDS.load(Relaxed).wrapping_add(address >> CARD_SHIFT) as *mut u8
}

impl Space {
    #[inline]
    pub fn get() -> Space {
        let bytes = COMMITTED.load(Acquire);
        Space { base: BASE.load(Relaxed), bytes, descriptors: DESCRIPTORS.load(Relaxed) as _ }
    }

    pub fn blocks(self) -> Range<usize> {
        0..self.bytes / BLOCK
    }

    #[inline]
    pub fn contains(self, address: usize) -> bool {
        address.wrapping_sub(self.base) < self.bytes
    }

    /// The address of the block with this number.
    #[inline]
    pub fn start(self, number: usize) -> usize {
        self.base + number * BLOCK
    }

    #[inline]
    pub fn block(self, number: usize) -> &'static Block {
        assert!(number < self.bytes / BLOCK);
        // SAFETY: committed blocks have committed descriptors, for good.
        unsafe { &*self.descriptors.add(number) }
    }

    #[inline]
    pub fn block_at(self, address: usize) -> Option<&'static Block> {
        let number = address.wrapping_sub(self.base) / BLOCK;
        // SAFETY: as above.
        self.contains(address).then(|| unsafe { &*self.descriptors.add(number) })
    }

    /// The cell, in use or not, that `address` points into.
    #[inline]
    pub fn locate(self, address: usize) -> Option<Location> {
        let block = self.block_at(address)?;
        let (index, block_start) = (block.cell_index(address), address / BLOCK * BLOCK);
        if index < block.cells() {
            let start = block_start + index * block.cell_bytes();
            return Some(Location { block, index, extent: start..start + block.cell_bytes() });
        }
        let start = match block.usage() {
            Use::Free | Use::Small(_) => return None,
            Use::Large { .. } => block_start,
            Use::Within { distance } => block_start - distance as usize * BLOCK,
        };
        let block = self.block_at(start)?;
        let Use::Large { blocks } = block.usage() else { return None };
        Some(Location { block, index: 0, extent: start..start + blocks as usize * BLOCK })
    }
}

impl Location {
    pub fn is_marked(&self) -> bool {
        self.block.is_marked(self.index)
    }
}
