//! Marking. Any word that points into a cell, at whatever offset and with whatever tag, keeps it.

use std::ops::Range;

use super::block::BLOCK;
use super::class::{Contents, LARGEST_SMALL};
use super::space::Space;
use super::{cards, team};
use crate::isa::prefetch;

const WORD: usize = size_of::<usize>();

/// Long ranges are scanned in pieces of this size, which bounds what one step adds to the stack.
const PIECE: usize = 1024;

/// How many cells wait between their prefetch and their scan.
const LOOKAHEAD: usize = 8;

/// Cells this close to one just scanned are likely in the cache, or on their way to it.
const NEAR: usize = 128;

/// Memory whose words have yet to be followed.
#[derive(Clone, Copy)]
pub struct Grey {
    start: usize,
    end: usize,
}

pub struct Marker<'a> {
    space: Space,
    stack: &'a mut Vec<Grey>,
    in_team: bool,
}

/// The words of a range, which other threads' blocked system calls may be writing to.
///
/// # Safety
/// The range is aligned, and readable while the iterator lives.
#[inline(always)]
pub unsafe fn words(range: Range<usize>) -> impl DoubleEndedIterator<Item = usize> {
    let first = range.start as *const usize;
    // SAFETY: the word is in the range.
    (0..(range.end - range.start) / WORD).map(move |at| unsafe { first.add(at).read_volatile() })
}

/// Marks the cell that `word` points into, and passes it on if it is newly marked and needs a scan.
#[inline(always)]
fn mark(space: Space, word: usize, racing: bool, found: impl FnOnce(Grey)) {
    let Some(block) = space.block_at(word) else { return };
    let index = block.cell_index(word);
    if block.is_marked(index) {
        return;
    }
    let (start, bytes) = if index < block.cells() {
        if !block.mark(index, racing) {
            return;
        }
        (word / BLOCK * BLOCK + index * block.cell_bytes(), block.cell_bytes())
    } else {
        mark_large(word)
    };
    if block.contents() == Contents::Pointers && bytes > 0 {
        found(Grey { start, end: start + bytes });
    }
}

/// Returns the cell's address and size, or zeros if nothing new was marked.
#[cold]
fn mark_large(word: usize) -> (usize, usize) {
    match Space::get().locate(word) {
        Some(cell) if !cell.is_marked() && cell.block.mark(cell.index, true) => {
            (cell.extent.start, cell.extent.len())
        }
        _ => (0, 0),
    }
}

impl<'a> Marker<'a> {
    /// # Safety
    /// The world stays stopped, and the heap locked, while the marker lives.
    pub unsafe fn new(stack: &'a mut Vec<Grey>) -> Self {
        Marker { space: Space::get(), stack, in_team: false }
    }

    /// A marker beside which others of its kind may run.
    ///
    /// # Safety
    /// As for [`Marker::new`].
    pub unsafe fn in_team(stack: &'a mut Vec<Grey>) -> Self {
        Marker { space: Space::get(), stack, in_team: true }
    }

    /// Whether the cell at `address` is marked. What is not on the heap counts as marked.
    pub fn is_marked(&self, address: usize) -> bool {
        self.space.locate(address).is_none_or(|cell| cell.is_marked())
    }

    pub fn add_word(&mut self, word: usize) {
        mark(self.space, word, self.in_team, |grey| self.stack.push(grey));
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
        if self.in_team { self.drain::<true>() } else { self.drain::<false>() }
    }

    fn drain<const IN_TEAM: bool>(&mut self) {
        let mut ahead = [Grey { start: 0, end: 0 }; LOOKAHEAD];
        let (mut taken, mut scanned) = (0, 0);
        loop {
            if IN_TEAM {
                team::spare_some(self.stack);
            }
            while taken - scanned < LOOKAHEAD
                && let Some(grey) = self.stack.pop()
            {
                prefetch(grey.start);
                ahead[taken % LOOKAHEAD] = grey;
                taken += 1;
            }
            if taken == scanned {
                return;
            }
            self.scan_nearby(ahead[scanned % LOOKAHEAD], IN_TEAM);
            scanned += 1;
        }
    }

    /// Scans `grey`, and goes on depth first while the next cell is too near to need a prefetch.
    #[inline(always)]
    fn scan_nearby(&mut self, mut grey: Grey, racing: bool) {
        let space = self.space;
        loop {
            self.stack.reserve(PIECE / WORD + 1);
            let (stack, mut depth) = (self.stack.as_mut_ptr(), self.stack.len());
            // SAFETY: there is room for the rest of the range, and a cell for each word of a piece.
            let mut push = |grey| unsafe {
                stack.add(depth).write(grey);
                depth += 1;
            };
            if grey.end - grey.start > PIECE {
                push(Grey { start: grey.start + PIECE, end: grey.end });
                grey.end = grey.start + PIECE;
            }
            // Backwards, so that a list's head comes before its tail and the stack stays shallow.
            let mut next = Grey { start: 0, end: 0 };
            // SAFETY: the range is in a cell, or is one that `add_range` was promised.
            for word in unsafe { words(grey.start..grey.end) }.rev() {
                mark(space, word, racing, |found| {
                    if next.start != 0 {
                        push(next);
                    }
                    next = found;
                });
            }
            let is_near = |cell: Grey| cell.start.abs_diff(grey.start) < NEAR;
            if next.start != 0 && !is_near(next) {
                push(next);
            }
            // SAFETY: so many entries are written.
            unsafe { self.stack.set_len(depth) };
            grey = match next {
                Grey { start: 0, .. } => match self.stack.pop_if(|top| is_near(*top)) {
                    Some(top) => top,
                    None => return,
                },
                _ if is_near(next) => next,
                _ => return,
            };
        }
    }
}
