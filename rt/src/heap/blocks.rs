//! Hands blocks to threads, and sorts them again after a collection. Sweeping ends there: the free
//! cells of a block are found from its marks only when a thread allocates in it.

use super::block::{BLOCK, Block, Use};
use super::class::{Class, Contents};
use super::policy::Scope;
use super::pool::Pool;
use super::space::Space;
use super::stress;

/// A block with less room is left alone until a full collection makes more.
const LEAST_ROOM: usize = BLOCK / 8;

/// Below this many bytes per run, refills cost more than allocating does.
const LONG_RUN: usize = 512;

/// Threads share a lane only when there are more of them than this.
const LANES: usize = 16;

/// The blocks that one thread allocates in. It gets the same ones back after a young collection, as
/// they are in its processor's cache.
struct Lane {
    /// Those handed out since the last collection. No others hold young cells.
    young: Vec<u32>,
    /// Empty, but kept out of the pool until the next collection.
    spare: Vec<u32>,
}

/// The blocks of one class that hold old cells and have room for more.
struct Reusable {
    with_long_runs: Vec<u32>,
    with_short_runs: Vec<u32>,
}

pub struct Blocks {
    pub pool: Pool,
    reusable: [Reusable; Class::COUNT],
    lanes: [Lane; LANES],
    old_bytes: usize,
}

impl Blocks {
    pub const fn new() -> Blocks {
        const NONE: Reusable = Reusable { with_long_runs: Vec::new(), with_short_runs: Vec::new() };
        Blocks {
            pool: Pool::new(),
            reusable: [NONE; Class::COUNT],
            lanes: [const { Lane { young: Vec::new(), spare: Vec::new() } }; LANES],
            old_bytes: 0,
        }
    }

    /// The bytes of all marked cells.
    pub fn old_bytes(&self) -> usize {
        self.old_bytes
    }

    /// The bytes of the blocks that hold cells.
    pub fn used_bytes(&self) -> usize {
        let spare: usize = self.lanes.iter().map(|lane| lane.spare.len()).sum();
        self.pool.taken_bytes() - spare * BLOCK
    }

    /// The number of a block with free cells of `class`. Short runs are slow, so they come before an
    /// empty block only once the blocks in use pass `footprint` bytes.
    pub fn take_small(&mut self, thread: u32, class: Class, footprint: usize) -> Option<usize> {
        let lane = &mut self.lanes[thread as usize % LANES];
        let Reusable { with_long_runs, with_short_runs } = &mut self.reusable[class.index()];
        let frugal = self.pool.taken_bytes() >= footprint + lane.spare.len() * BLOCK;
        let number = (with_long_runs.pop())
            .or_else(|| with_short_runs.pop_if(|_| frugal))
            .or_else(|| {
                let number =
                    lane.spare.pop().map(|n| n as usize).or_else(|| self.pool.take_one())?;
                Space::get().block(number).assign(Use::Small(class), class.contents());
                stress::poison_free_cells(number);
                Some(number as u32)
            })
            .or_else(|| with_short_runs.pop())?;
        lane.young.push(number);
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
        self.lanes[0].young.push(first as u32);
        Some(space.start(first))
    }

    /// Makes every cell young again, for a full collection.
    pub fn forget_marks(&mut self) {
        self.lanes.iter_mut().for_each(|lane| lane.young.clear());
        for reusable in &mut self.reusable {
            reusable.with_long_runs.clear();
            reusable.with_short_runs.clear();
        }
        let space = Space::get();
        for number in space.blocks() {
            let block = space.block(number);
            if matches!(block.usage(), Use::Small(_) | Use::Large { .. }) {
                block.clear_marks();
                self.lanes[0].young.push(number as u32);
            }
        }
    }

    /// Frees the young blocks in which nothing was marked, and files the others by their room.
    pub fn sweep(&mut self, scope: Scope) {
        for lane in 0..LANES {
            let Lane { young, spare } = &mut self.lanes[lane];
            spare.drain(..).for_each(|number| self.pool.put_back(number as usize));
            let mut young = std::mem::take(young);
            // Backwards, so that blocks are reused in the order in which they were taken.
            for number in young.drain(..).rev() {
                self.sweep_block(number, (scope == Scope::Young).then_some(lane));
            }
            self.lanes[lane].young = young;
        }
        self.pool.rewind();
    }

    fn sweep_block(&mut self, number: u32, lane: Option<usize>) {
        let block = Space::get().block(number as usize);
        self.old_bytes -= block.old_bytes();
        block.recount();
        self.old_bytes += block.old_bytes();
        stress::poison_free_cells(number as usize);
        match (block.usage(), block.old_cells()) {
            (Use::Small(_), 0) => self.free(number, lane),
            (Use::Small(class), _) => self.file(number, block, class),
            (Use::Large { blocks }, 0) => (0..blocks).for_each(|at| self.free(number + at, None)),
            (Use::Large { .. } | Use::Within { .. } | Use::Free, _) => {}
        }
    }

    fn free(&mut self, number: u32, lane: Option<usize>) {
        Space::get().block(number as usize).assign(Use::Free, Contents::Data);
        match lane {
            Some(lane) => self.lanes[lane].spare.push(number),
            None => self.pool.put_back(number as usize),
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
