//! The descriptor of one block of the heap, with its mark bits.

use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use hornc_abi::machine::GRANULE;

use super::class::{Class, Contents};

pub const BLOCK: usize = 16 << 10;

const BITS: usize = usize::BITS as usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Use {
    Free = 0,
    Small(Class),
    /// The first block of a large cell.
    Large {
        blocks: u32,
    },
    /// A later block of a large cell.
    Within {
        distance: u32,
    },
}

/// All zeros describe a free block. A descriptor changes only under the heap's lock, and then either
/// its block is free or the world is stopped, so whoever holds a cell may read it without the lock.
#[repr(C)]
pub struct Block {
    /// `2^32 / cell_bytes`, rounded up, which turns a division into a multiplication.
    reciprocal: Cell<u32>,
    cell_bytes: Cell<u16>,
    /// Zero unless the block holds small cells.
    cells: Cell<u16>,
    /// The marked cells at the last [`Block::recount`].
    old_cells: Cell<u16>,
    /// The runs of free cells at that time.
    free_runs: Cell<u16>,
    /// Whether the marks changed since.
    changed: AtomicBool,
    contents: Cell<Contents>,
    usage: Cell<Use>,
    /// One bit per cell. A large cell has the first bit of its first block.
    marks: [AtomicUsize; BLOCK / GRANULE / BITS],
}

impl Block {
    /// Gives a block without marks a new use.
    pub fn assign(&self, usage: Use, contents: Contents) {
        let (cell_bytes, cells, reciprocal) = match usage {
            Use::Small(class) => {
                let bytes = class.cell_bytes() as u32;
                (bytes, BLOCK as u32 / bytes, u32::MAX / bytes + 1)
            }
            Use::Free | Use::Large { .. } | Use::Within { .. } => (0, 0, 0),
        };
        self.reciprocal.set(reciprocal);
        self.cell_bytes.set(cell_bytes as u16);
        self.cells.set(cells as u16);
        self.old_cells.set(0);
        self.free_runs.set(1);
        self.contents.set(contents);
        self.usage.set(usage);
    }

    #[inline]
    pub fn usage(&self) -> Use {
        self.usage.get()
    }

    #[inline]
    pub fn contents(&self) -> Contents {
        self.contents.get()
    }

    #[inline]
    pub fn cell_bytes(&self) -> usize {
        self.cell_bytes.get().into()
    }

    #[inline]
    pub fn cells(&self) -> usize {
        self.cells.get().into()
    }

    #[inline]
    pub fn old_cells(&self) -> usize {
        self.old_cells.get().into()
    }

    pub fn free_runs(&self) -> usize {
        self.free_runs.get().into()
    }

    pub fn old_bytes(&self) -> usize {
        match self.usage() {
            Use::Large { blocks } => self.old_cells() * blocks as usize * BLOCK,
            Use::Free | Use::Small(_) | Use::Within { .. } => self.old_cells() * self.cell_bytes(),
        }
    }

    /// The bytes of the small cells that were free at the last [`Block::recount`].
    pub fn free_bytes(&self) -> usize {
        (self.cells() - self.old_cells()) * self.cell_bytes()
    }

    /// The index of the small cell at `address`. If there is none, it is not below [`Block::cells`].
    #[inline]
    pub fn cell_index(&self, address: usize) -> usize {
        (((address % BLOCK) as u64 * u64::from(self.reciprocal.get())) >> 32) as usize
    }

    #[inline]
    fn mark_word(&self, cell: usize) -> &AtomicUsize {
        &self.marks[cell / BITS % self.marks.len()]
    }

    #[inline]
    pub fn is_marked(&self, cell: usize) -> bool {
        self.mark_word(cell).load(Relaxed) & (1 << (cell % BITS)) != 0
    }

    /// Returns whether the mark is new. Only if `racing` may other threads be marking too.
    #[inline]
    pub fn mark(&self, cell: usize, racing: bool) -> bool {
        let (word, bit) = (self.mark_word(cell), 1 << (cell % BITS));
        self.changed.store(true, Relaxed);
        if racing {
            return word.fetch_or(bit, Relaxed) & bit == 0;
        }
        let before = word.load(Relaxed);
        word.store(before | bit, Relaxed);
        before & bit == 0
    }

    fn used_marks(&self) -> &[AtomicUsize] {
        &self.marks[..self.cells().div_ceil(BITS).max(1)]
    }

    pub fn clear_marks(&self) {
        self.used_marks().iter().for_each(|word| word.store(0, Relaxed));
        self.changed.store(true, Relaxed);
    }

    /// Brings the counts up to date with the marks.
    pub fn recount(&self) {
        if !self.changed.load(Relaxed) {
            return;
        }
        self.changed.store(false, Relaxed);
        let (mut marked, mut free_runs, mut previous) = (0, 0, 1);
        for word in self.used_marks().iter().map(|word| word.load(Relaxed)) {
            marked += word.count_ones();
            free_runs += (!word & (word << 1 | previous)).count_ones();
            previous = word >> (BITS - 1);
        }
        self.old_cells.set(marked as u16);
        self.free_runs.set(free_runs as u16);
    }

    /// The first cell in `cells` whose mark is as wanted, or the end of the range.
    #[inline]
    fn find(&self, cells: Range<usize>, marked: bool) -> usize {
        let flip = if marked { 0 } else { usize::MAX };
        let mut cell = cells.start;
        while cell < cells.end {
            let candidates = (self.mark_word(cell).load(Relaxed) ^ flip) >> (cell % BITS);
            if candidates != 0 {
                return cells.end.min(cell + candidates.trailing_zeros() as usize);
            }
            cell = (cell / BITS + 1) * BITS;
        }
        cells.end
    }

    /// The first run in `cells` whose marks are as wanted.
    #[inline]
    pub fn first_run(&self, cells: Range<usize>, marked: bool) -> Option<Range<usize>> {
        let start = self.find(cells.clone(), marked);
        (start < cells.end).then(|| start..self.find(start..cells.end, !marked))
    }

    /// Every such run, as offsets in bytes.
    #[inline]
    pub fn runs(
        &self,
        mut cells: Range<usize>,
        marked: bool,
    ) -> impl Iterator<Item = Range<usize>> {
        std::iter::from_fn(move || {
            let run = self.first_run(cells.clone(), marked)?;
            cells.start = run.end;
            Some(run.start * self.cell_bytes()..run.end * self.cell_bytes())
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(bytes: usize) -> Block {
        // SAFETY: zeros describe a free block.
        let block: Block = unsafe { std::mem::zeroed() };
        block.assign(Use::Small(Class::of(Contents::Data, bytes).unwrap()), Contents::Data);
        block
    }

    #[test]
    fn the_reciprocal_divides_exactly() {
        for bytes in (8..=BLOCK / 2).step_by(8) {
            let block = block(bytes);
            for start in (block.cell_bytes()..BLOCK).step_by(block.cell_bytes()) {
                let cell = start / block.cell_bytes();
                assert_eq!([start - 1, start].map(|at| block.cell_index(at)), [cell - 1, cell]);
            }
        }
    }

    #[test]
    fn runs_cross_words_and_stop_at_the_last_cell() {
        let block = block(24);
        [0, 63, 64, 200].into_iter().for_each(|cell| assert!(block.mark(cell, cell % 2 == 0)));
        block.recount();
        let free: Vec<_> = block.runs(0..block.cells(), false).collect();
        assert_eq!(free, [24..63 * 24, 65 * 24..200 * 24, 201 * 24..682 * 24]);
        assert_eq!((block.old_cells(), block.free_runs()), (4, 3));
    }
}
