//! Walks over terms that may be deep or cyclic.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::Term;

impl Term {
    /// Every subterm, dereferenced, depth first and from left to right. One that occurs again may be
    /// skipped, so the walk ends for a cyclic term too.
    pub fn subterms(self) -> impl Iterator<Item = Term> {
        let (mut pending, mut visits) = (Pending::default(), Visits::default());
        let mut first = Some(self);
        std::iter::from_fn(move || {
            let term = first.take().or_else(|| pending.pop())?.deref();
            if term.is_compound() && visits.is_new(term) {
                pending.extend(term.args().iter().rev().copied());
            }
            Some(term)
        })
    }
}

/// What a walk has been at. Only one that is long enough to be going round a cycle keeps a record.
pub struct Visits<T> {
    unrecorded: usize,
    seen: FxHashSet<T>,
}

impl<T> Default for Visits<T> {
    fn default() -> Self {
        Visits { unrecorded: LONG_WALK, seen: FxHashSet::default() }
    }
}

impl<T: Hash + Eq> Visits<T> {
    #[inline]
    pub fn is_new(&mut self, place: T) -> bool {
        self.unrecorded = self.unrecorded.saturating_sub(1);
        self.unrecorded > 0 || self.seen.insert(place)
    }
}

/// After this many steps a walk over terms reckons with a cycle.
pub const LONG_WALK: usize = 1 << 21;

/// The work list of a walk over terms, which stands in for recursion.
pub type Pending<T> = smallvec::SmallVec<[T; 16]>;
