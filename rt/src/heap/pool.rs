//! The free blocks. The lowest are used first, so the young space stays in the same cache lines and
//! the top of the heap empties.

use std::ops::Range;

use super::block::BLOCK;
use super::space::{self, CHUNK, Space};
use crate::{os, process, settings};

const CHUNK_BLOCKS: usize = CHUNK / BLOCK;
const _: () = assert!(CHUNK_BLOCKS == u128::BITS as usize);

/// A heap this large may matter to its container, whose limit is too slow to ask for at start-up.
const CONTAINER_CHECK: usize = 32 << 20;

/// One bit for each block of a chunk.
#[derive(Clone, Copy)]
struct Chunk {
    free: u128,
    /// The blocks that may hold anything but zeros.
    written: u128,
}

pub struct Pool {
    chunks: Vec<Chunk>,
    /// No earlier chunk has a free block.
    first_free: usize,
    /// The block at which the search for several in a row resumes, so that it passes each hole once.
    rover: usize,
    taken: usize,
    /// The most bytes that may be committed.
    limit: usize,
    /// Whether the limit is only a default, which the container's may yet lower.
    limit_is_open: bool,
    limit_is_requested: bool,
}

impl Pool {
    pub const fn new() -> Pool {
        Pool {
            chunks: Vec::new(),
            first_free: 0,
            rover: 0,
            taken: 0,
            limit: 0,
            limit_is_open: false,
            limit_is_requested: false,
        }
    }

    /// Reserves the heap's addresses: as many as the limit allows and the system grants.
    pub fn reserve(&mut self) {
        let requested = settings::size(settings::HEAP_LIMIT);
        let mut bytes = requested.unwrap_or_else(|| share_of(os::physical_memory()));
        bytes = bytes.min(os::address_space() / 2).max(CHUNK) / CHUNK * CHUNK;
        while !space::reserve(bytes) {
            bytes = bytes / CHUNK * 3 / 4 * CHUNK;
            if bytes == 0 {
                process::out_of_memory();
            }
        }
        (self.limit, self.limit_is_open) = (bytes, requested.is_none());
        self.limit_is_requested = requested.is_some();
    }

    pub fn taken_bytes(&self) -> usize {
        self.taken * BLOCK
    }

    pub fn committed_bytes(&self) -> usize {
        self.chunks.len() * CHUNK
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    /// The live bytes beyond which a program that can catch it is told that memory has run out. The
    /// rest is for the young space, and for the primitive that is running.
    pub fn recoverable_limit(&self) -> usize {
        const UNLESS_REQUESTED: usize = 2 << 30;
        (self.limit / 2).min(if self.limit_is_requested { usize::MAX } else { UNLESS_REQUESTED })
    }

    /// Takes one block, and returns its number.
    pub fn take_one(&mut self) -> Option<usize> {
        while self.chunks.get(self.first_free).is_some_and(|chunk| chunk.free == 0) {
            self.first_free += 1;
        }
        if self.first_free == self.chunks.len() {
            self.grow(1)?;
        }
        let free = self.chunks[self.first_free].free;
        let number = self.first_free * CHUNK_BLOCKS + free.trailing_zeros() as usize;
        self.claim(number);
        Some(number)
    }

    /// Takes `count` blocks in a row, and calls `on_written` for those that may not be zero.
    pub fn take_row(&mut self, count: usize, mut on_written: impl FnMut(usize)) -> Option<usize> {
        let first = if count == 1 { self.first_free * CHUNK_BLOCKS } else { self.rover };
        let row = self.find_row(first, count);
        if row.len() < count {
            self.grow((count - row.len()).div_ceil(CHUNK_BLOCKS))?;
        }
        for number in row.start..row.start + count {
            if self.claim(number) {
                on_written(number);
            }
        }
        if count == 1 {
            self.first_free = row.start / CHUNK_BLOCKS;
        } else {
            self.rover = row.start + count;
        }
        Some(row.start)
    }

    /// The first row of at least `count` free blocks from `first` on, or else those at the very end.
    fn find_row(&self, first: usize, count: usize) -> Range<usize> {
        let mut row = first..first;
        while row.len() < count {
            let Some(chunk) = self.chunks.get(row.end / CHUNK_BLOCKS) else { break };
            let offset = row.end % CHUNK_BLOCKS;
            let free = chunk.free >> offset;
            if free & 1 == 1 {
                row.end += free.trailing_ones() as usize;
            } else {
                row.end += (free.trailing_zeros() as usize).min(CHUNK_BLOCKS - offset);
                row.start = row.end;
            }
        }
        row
    }

    /// Returns whether the block was written to before.
    fn claim(&mut self, number: usize) -> bool {
        let (chunk, bit) = (&mut self.chunks[number / CHUNK_BLOCKS], 1 << (number % CHUNK_BLOCKS));
        let was_written = chunk.written & bit != 0;
        chunk.free &= !bit;
        chunk.written |= bit;
        self.taken += 1;
        was_written
    }

    pub fn put_back(&mut self, number: usize) {
        self.chunks[number / CHUNK_BLOCKS].free |= 1 << (number % CHUNK_BLOCKS);
        self.first_free = self.first_free.min(number / CHUNK_BLOCKS);
        self.taken -= 1;
    }

    /// Lets rows be found again in the holes that earlier searches passed.
    pub fn rewind(&mut self) {
        self.rover = self.first_free * CHUNK_BLOCKS;
    }

    fn grow(&mut self, chunks: usize) -> Option<()> {
        let bytes = chunks.checked_mul(CHUNK)?;
        let total = self.committed_bytes().checked_add(bytes)?;
        if total > CONTAINER_CHECK && std::mem::take(&mut self.limit_is_open) {
            self.limit = self.limit.min(os::container_memory().map_or(usize::MAX, share_of));
        }
        // SAFETY: the limit is within the reservation, and the pool is under the heap's lock.
        let grown = total <= self.limit && unsafe { space::grow(bytes) };
        grown.then(|| self.chunks.resize(total / CHUNK, Chunk { free: u128::MAX, written: 0 }))
    }

    /// Gives the system back the memory of empty chunks, beyond the lowest `keep` bytes of free blocks.
    pub fn release_beyond(&mut self, keep: usize) {
        let mut seen = 0;
        for (index, chunk) in self.chunks.iter_mut().enumerate() {
            if seen >= keep && chunk.free == u128::MAX && chunk.written != 0 {
                // SAFETY: the chunk is committed, and holds no cell.
                if unsafe { os::release(Space::get().start(index * CHUNK_BLOCKS) as _, CHUNK) } {
                    chunk.written = 0;
                }
            }
            seen += chunk.free.count_ones() as usize * BLOCK;
        }
    }
}

/// What the heap may take of so much memory, leaving room for stacks and the collector's tables.
fn share_of(memory: u64) -> usize {
    usize::try_from(memory / 4 * 3).unwrap_or(usize::MAX)
}
