//! Roots in Rust's own memory, for primitives that keep cells between calls.

use super::collector::heap;
use super::marker::Marker;
use super::policy::Scope;

/// Gives the words that its owner holds at the moment. It runs on the collector's thread while the
/// world is stopped, and must leave the heap alone.
pub type RootSource = unsafe fn(owner: usize) -> *const [usize];

/// Forgets the cells of a table that `is_live` denies. If `only_young`, the cells that it held at the
/// last collection are sure to be live. It runs as a [`RootSource`] does.
pub type WeakSweep = fn(is_live: &dyn Fn(usize) -> bool, only_young: bool);

pub struct Roots {
    /// The word of each [`Root`], and zero where there is none.
    slots: Vec<usize>,
    vacant: Vec<usize>,
    /// The slots from here on may have been filled since the last collection.
    first_young: usize,
    sources: Vec<(usize, RootSource)>,
    weak: Vec<WeakSweep>,
}

impl Roots {
    pub const fn new() -> Roots {
        Roots {
            slots: Vec::new(),
            vacant: Vec::new(),
            first_young: 0,
            sources: Vec::new(),
            weak: Vec::new(),
        }
    }

    pub fn sweep_weak(&self, marker: &Marker, scope: Scope) {
        for sweep in &self.weak {
            sweep(&|address| marker.is_marked(address), scope == Scope::Young);
        }
    }

    /// Adds the roots that matter in `scope`, and returns their size in bytes.
    ///
    /// # Safety
    /// They stay as they are until marking ends.
    pub unsafe fn mark(&mut self, marker: &mut Marker, scope: Scope) -> usize {
        let first = if scope == Scope::Full { 0 } else { self.first_young };
        self.first_young = self.slots.len();
        // SAFETY: `add_root_source` was promised readable words.
        unsafe {
            let sources = self.sources.iter().map(|&(owner, source)| &*source(owner));
            sources.chain([&self.slots[first..]]).map(|words| marker.add_words(words)).sum()
        }
    }
}

/// Keeps alive the cell that a word points into, if any.
pub struct Root {
    word: usize,
    slot: usize,
}

impl Root {
    pub fn new(word: usize) -> Root {
        let roots = &mut heap().roots;
        let slot = roots.vacant.pop().unwrap_or_else(|| {
            roots.slots.push(0);
            roots.slots.len() - 1
        });
        roots.slots[slot] = word;
        roots.first_young = roots.first_young.min(slot);
        Root { word, slot }
    }

    pub fn get(&self) -> usize {
        self.word
    }
}

impl Drop for Root {
    fn drop(&mut self) {
        let roots = &mut heap().roots;
        roots.slots[self.slot] = 0;
        roots.vacant.push(self.slot);
    }
}

/// Has every collection scan the words that `source(owner)` gives, which need no barrier.
///
/// # Safety
/// From now on they are readable whenever a thread may allocate or wait.
pub unsafe fn add_root_source(owner: usize, source: RootSource) {
    heap().roots.sources.push((owner, source));
}

pub fn add_weak_table(sweep: WeakSweep) {
    heap().roots.weak.push(sweep);
}

#[cfg(test)]
pub fn remove_root_source(owner: usize) {
    heap().roots.sources.retain(|&(other, _)| other != owner);
}
