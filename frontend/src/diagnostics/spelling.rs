//! Bounds the time spent on "did you mean", as each unknown name is compared with all the known ones.

use std::cell::Cell;

/// In pairs of letters compared, for the whole program. It takes well under a second.
const WORK: usize = 200_000_000;

/// What it costs to look at a name at all.
const WORK_PER_NAME: usize = 100;

/// Longer names, in bytes, are compared with none.
const LONGEST_NAME: usize = 200;

#[derive(Default)]
pub struct Speller {
    work_done: Cell<usize>,
}

impl Speller {
    /// Counts a look at this many names, and tells whether there is still time for it.
    pub fn may_visit(&self, names: usize) -> bool {
        self.spend(names.saturating_mul(WORK_PER_NAME))
    }

    /// Those of the known names that there is time to compare with a wrong one.
    pub fn candidates<T>(
        &self,
        wrong: &str,
        known: impl IntoIterator<Item = T>,
        text: impl Fn(&T) -> &str,
    ) -> impl Iterator<Item = T> {
        let pairs = known.into_iter().map(move |it| (wrong.len(), text(&it).len(), it));
        pairs
            .take_while(|_| self.may_visit(1))
            .filter(|&(first, second, _)| {
                first.max(second) <= LONGEST_NAME && self.spend(first * second)
            })
            .map(|(.., it)| it)
    }

    fn spend(&self, work: usize) -> bool {
        self.work_done.set(self.work_done.get().saturating_add(work));
        self.work_done.get() <= WORK
    }
}
