//! Hands blocks to threads, and sorts them again after a collection. Sweeping ends there: the free
//! cells of a block are found from its marks only when a thread allocates in it.

use super::block::{BLOCK, Block, Use};
use super::class::{Class, Contents};
use super::pool::Pool;
use super::space::Space;
use super::stress;

/// A block with less room is left alone until a full collection makes more.
const LEAST_ROOM: usize = BLOCK / 8;

/// Below this many bytes per run, refills cost more than allocating does.
const LONG_RUN: usize = 512;

/// The blocks of one class that hold old cells and have room for more.
struct Reusable {
    with_long_runs: Vec<u32>,
    with_short_runs: Vec<u32>,
}

pub struct Blocks {
    pub pool: Pool,
    reusable: [Reusable; Class::COUNT],
    /// Those handed out since the last collection. No others hold young cells.
    young: Vec<u32>,
    old_bytes: usize,
}

impl Blocks {
    pub const fn new() -> Blocks {
        const NONE: Reusable = Reusable { with_long_runs: Vec::new(), with_short_runs: Vec::new() };
        Blocks {
            pool: Pool::new(),
            reusable: [NONE; Class::COUNT],
            young: Vec::new(),
            old_bytes: 0,
        }
    }

    /// The bytes of all marked cells.
    pub fn old_bytes(&self) -> usize {
        self.old_bytes
    }

    /// The number of a block with free cells of `class`. Short runs are slow, so they come before an
    /// empty block only once the blocks in use pass `footprint` bytes.
    pub fn take_small(&mut self, class: Class, footprint: usize) -> Option<usize> {
        let Reusable { with_long_runs, with_short_runs } = &mut self.reusable[class.index()];
        let frugal = self.pool.taken_bytes() >= footprint;
        let number = (with_long_runs.pop())
            .or_else(|| with_short_runs.pop_if(|_| frugal))
            .or_else(|| {
                let number = self.pool.take_one()?;
                Space::get().block(number).assign(Use::Small(class), class.contents());
                stress::poison_free_cells(number);
                Some(number as u32)
            })
            .or_else(|| with_short_runs.pop())?;
        self.young.push(number);
        Some(number as usize)
    }

    /// The address of a cell of `count` blocks, zeroed unless it is for text.
    pub fn take_large(&mut self, contents: Contents, count: usize) -> Option<usize> {
        let first = self.pool.take_row(count, |number| {
            if contents != Contents::Text {
                // SAFETY: the block is committed, and was free.
                unsafe { (Space::get().start(number) as *mut u8).write_bytes(0, BLOCK) }
            }
        })?;
        let space = Space::get();
        space.block(first).assign(Use::Large { blocks: count as u32 }, contents);
        for distance in 1..count {
            space
                .block(first + distance)
                .assign(Use::Within { distance: distance as u32 }, contents);
        }
        self.young.push(first as u32);
        Some(space.start(first))
    }

    /// Makes every cell young again, for a full collection.
    pub fn forget_marks(&mut self) {
        self.young.clear();
        for reusable in &mut self.reusable {
            reusable.with_long_runs.clear();
            reusable.with_short_runs.clear();
        }
        let space = Space::get();
        // Backwards, so that the lowest blocks are reused first.
        for number in space.blocks().rev() {
            let block = space.block(number);
            if matches!(block.usage(), Use::Small(_) | Use::Large { .. }) {
                block.clear_marks();
                self.young.push(number as u32);
            }
        }
    }

    /// Frees the young blocks in which nothing was marked, and files the others by their room.
    pub fn sweep(&mut self) {
        let space = Space::get();
        let mut young = std::mem::take(&mut self.young);
        for number in young.drain(..) {
            let block = space.block(number as usize);
            self.old_bytes -= block.old_bytes();
            block.recount();
            self.old_bytes += block.old_bytes();
            stress::poison_free_cells(number as usize);
            match block.usage() {
                Use::Small(_) if block.old_cells() == 0 => self.free(number as usize, 1),
                Use::Small(class) => self.file(number, block, class),
                Use::Large { blocks } if block.old_cells() == 0 => {
                    self.free(number as usize, blocks as usize);
                }
                Use::Large { .. } | Use::Within { .. } | Use::Free => {}
            }
        }
        self.young = young;
        self.pool.rewind();
    }

    fn free(&mut self, first: usize, count: usize) {
        for number in first..first + count {
            Space::get().block(number).assign(Use::Free, Contents::Data);
            self.pool.put_back(number);
        }
    }

    fn file(&mut self, number: u32, block: &Block, class: Class) {
        let reusable = &mut self.reusable[class.index()];
        match block.free_bytes() {
            ..LEAST_ROOM => {}
            room if room >= block.free_runs() * LONG_RUN => reusable.with_long_runs.push(number),
            _ => reusable.with_short_runs.push(number),
        }
    }
}
