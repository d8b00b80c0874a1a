//! Marking. Any word that points into a cell, at whatever offset and with whatever tag, keeps it.

use std::ops::Range;

use super::block::BLOCK;
use super::cards;
use super::class::{Contents, LARGEST_SMALL};
use super::space::Space;
use crate::isa::prefetch;

const WORD: usize = size_of::<usize>();

/// Long ranges are scanned in pieces of this size, which bounds what one step adds to the stack.
const PIECE: usize = 1024;

/// How many cells wait between their prefetch and their scan.
const LOOKAHEAD: usize = 8;

/// Memory whose words have yet to be followed.
#[derive(Clone, Copy)]
pub struct Grey {
    start: usize,
    end: usize,
}

pub struct Marker<'a> {
    space: Space,
    stack: &'a mut Vec<Grey>,
}

/// The words of a range, which other threads' blocked system calls may be writing to.
///
/// # Safety
/// The range is aligned, and readable while the iterator lives.
#[inline(always)]
pub unsafe fn words(range: Range<usize>) -> impl Iterator<Item = usize> {
    let first = range.start as *const usize;
    // SAFETY: the word is in the range.
    (0..(range.end - range.start) / WORD).map(move |at| unsafe { first.add(at).read_volatile() })
}

/// Marks the cell that `word` points into, and returns it if it is newly marked and needs a scan.
#[inline(always)]
fn mark(space: Space, word: usize) -> Option<Grey> {
    let block = space.block_at(word)?;
    let index = block.cell_index(word);
    if block.is_marked(index) {
        return None;
    }
    if index >= block.cells() {
        return mark_large(space, word);
    }
    block.mark(index);
    let start = word / BLOCK * BLOCK + index * block.cell_bytes();
    (block.contents() == Contents::Pointers)
        .then(|| Grey { start, end: start + block.cell_bytes() })
}

#[cold]
fn mark_large(space: Space, word: usize) -> Option<Grey> {
    let cell = space.locate(word).filter(|cell| !cell.is_marked())?;
    cell.block.mark(cell.index);
    let Range { start, end } = cell.extent;
    (cell.block.contents() == Contents::Pointers).then_some(Grey { start, end })
}

impl<'a> Marker<'a> {
    /// # Safety
    /// The world stays stopped, and the heap locked, while the marker lives.
    pub unsafe fn new(stack: &'a mut Vec<Grey>) -> Self {
        Marker { space: Space::get(), stack }
    }

    /// Whether the cell at `address` is marked. What is not on the heap counts as marked.
    pub fn is_marked(&self, address: usize) -> bool {
        self.space.locate(address).is_none_or(|cell| cell.is_marked())
    }

    pub fn add_word(&mut self, word: usize) {
        self.stack.extend(mark(self.space, word));
    }

    /// # Safety
    /// The range is aligned, and readable until [`Marker::finish`] returns.
    pub unsafe fn add_range(&mut self, Range { start, end }: Range<usize>) {
        self.stack.push(Grey { start, end });
        self.bound_stack();
    }

    /// Returns the size of `words` in bytes.
    ///
    /// # Safety
    /// They are readable until [`Marker::finish`] returns.
    pub unsafe fn add_words(&mut self, words: &[usize]) -> usize {
        let Range { start, end } = words.as_ptr_range();
        // SAFETY: the contract is the same.
        unsafe { self.add_range(start as usize..end as usize) };
        size_of_val(words)
    }

    /// Adds a thread's stack. Code stores without a barrier into a cell that it is still building,
    /// while it holds a pointer to it; so the next collection looks at such cells again.
    ///
    /// # Safety
    /// The range is aligned and readable, and the cards were cleaned already.
    pub unsafe fn add_stack(&mut self, range: Range<usize>) {
        let space = self.space;
        // SAFETY: our caller vouches for the range.
        for word in unsafe { words(range) } {
            let Some(cell) = space.locate(word) else { continue };
            if cell.block.contents() == Contents::Pointers && cell.extent.len() <= LARGEST_SMALL {
                cards::record_cell(&cell.extent);
            }
            if !cell.is_marked() {
                self.add_word(word);
                self.bound_stack();
            }
        }
    }

    fn bound_stack(&mut self) {
        if self.stack.len() >= 256 {
            self.finish();
        }
    }

    /// Marks all that can be reached from what was added.
    pub fn finish(&mut self) {
        let space = self.space;
        let mut ahead = [Grey { start: 0, end: 0 }; LOOKAHEAD];
        let (mut taken, mut scanned) = (0, 0);
        let (mut stack, mut depth) = (self.stack.as_mut_ptr(), self.stack.len());
        let mut capacity = self.stack.capacity();
        loop {
            // SAFETY: the stack's first `depth` entries are written, and it grows before a piece can
            // overfill it. Each entry is a cell, or a range that `add_range` was promised.
            unsafe {
                while depth > 0 && taken - scanned < LOOKAHEAD {
                    depth -= 1;
                    let grey = stack.add(depth).read();
                    prefetch(grey.start);
                    ahead[taken % LOOKAHEAD] = grey;
                    taken += 1;
                }
                if taken == scanned {
                    return self.stack.clear();
                }
                let Grey { start, mut end } = ahead[scanned % LOOKAHEAD];
                scanned += 1;
                if capacity - depth <= PIECE / WORD {
                    self.stack.set_len(depth);
                    self.stack.reserve(2 * PIECE / WORD);
                    (stack, capacity) = (self.stack.as_mut_ptr(), self.stack.capacity());
                }
                if end - start > PIECE {
                    stack.add(depth).write(Grey { start: start + PIECE, end });
                    depth += 1;
                    end = start + PIECE;
                }
                for word in words(start..end) {
                    if let Some(grey) = mark(space, word) {
                        stack.add(depth).write(grey);
                        depth += 1;
                    }
                }
            }
        }
    }
}
