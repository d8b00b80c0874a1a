//! When to collect, and how much. Every cost of a collection that is not paid for by its survivors is
//! kept in proportion to the allocation before the next one.

/// The young space of one thread while little survives: small enough to stay in the cache.
const SMALLEST_YOUNG: usize = 1 << 20;

/// What the young space may grow to for the sake of survivors, even in a small heap.
const GROWN_YOUNG: usize = 4 << 20;

/// The young space for each of several threads, as stopping them all takes a while.
const YOUNG_PER_THREAD: usize = 4 << 20;

/// The least growth of the old space between full collections. These are cheap while little lives,
/// and they free the dead cells that break up the runs of the young space.
const SMALLEST_GROWTH: usize = 128 << 10;

/// The blocks that even a few old cells may spread over.
const SMALLEST_FOOTPRINT: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Young,
    Full,
}

/// What a collection found.
pub struct Outcome {
    pub scope: Scope,
    /// The bytes of stacks, globals and cards that it had to scan.
    pub root_bytes: usize,
    /// The bytes of marked cells, and of the blocks that hold them.
    pub old_bytes: usize,
    pub block_bytes: usize,
    pub committed_bytes: usize,
    /// How many threads allocated since the collection before.
    pub threads: usize,
}

pub struct Policy {
    /// The bytes handed to threads since the last collection, and how many make the next one due.
    allocated: usize,
    budget: usize,
    /// The part of the budget that follows the rate of survival.
    young: usize,
    old_bytes: usize,
    /// The old bytes at which a full collection is due.
    old_limit: usize,
    /// The bytes of blocks that old cells may spread over before their gaps must be filled.
    old_footprint: usize,
    /// Whether several threads allocated before the last collection.
    is_shared: bool,
}

impl Policy {
    pub const fn new() -> Policy {
        Policy {
            allocated: 0,
            budget: SMALLEST_YOUNG,
            young: SMALLEST_YOUNG,
            old_bytes: 0,
            old_limit: SMALLEST_GROWTH,
            old_footprint: SMALLEST_FOOTPRINT,
            is_shared: false,
        }
    }

    /// Counts bytes that a thread got, and returns whether a collection is due.
    pub fn charge(&mut self, bytes: usize) -> bool {
        self.allocated = self.allocated.saturating_add(bytes);
        self.allocated >= self.budget
    }

    pub fn allocated(&self) -> usize {
        self.allocated
    }

    pub fn is_shared(&self) -> bool {
        self.is_shared
    }

    pub fn next_scope(&self) -> Scope {
        if self.old_bytes >= self.old_limit { Scope::Full } else { Scope::Young }
    }

    /// The bytes of blocks in use beyond which space matters more than speed.
    pub fn footprint(&self) -> usize {
        self.old_footprint.saturating_add(self.budget)
    }

    /// The bytes that the heap may grow by before the next full collection.
    pub fn headroom(&self) -> usize {
        self.old_limit.saturating_sub(self.old_bytes).saturating_add(self.budget)
    }

    pub fn learn(&mut self, outcome: &Outcome) {
        let old = outcome.old_bytes;
        match outcome.scope {
            Scope::Young => self.follow_survival(old.saturating_sub(self.old_bytes)),
            Scope::Full => {
                // A full collection also reads all roots, and the descriptor of every block.
                let fixed_cost = outcome.root_bytes.max(outcome.committed_bytes / 64);
                self.old_limit = old.saturating_add(old.max(fixed_cost).max(SMALLEST_GROWTH));
                let spread = outcome.block_bytes.clamp(old + old / 4, old.saturating_mul(3));
                self.old_footprint = spread.saturating_add(SMALLEST_FOOTPRINT);
            }
        }
        self.young = self.young.clamp(SMALLEST_YOUNG, GROWN_YOUNG.max(old / 2));
        self.is_shared = outcome.threads > 1;
        let shared = if self.is_shared { outcome.threads.min(16) * YOUNG_PER_THREAD } else { 0 };
        // The card table has a byte for 512 of the heap, so reading it costs 1/16 of the allocation.
        let for_cards = outcome.block_bytes / 32;
        self.budget = self.young.max(shared).max(for_cards).max(outcome.root_bytes);
        (self.allocated, self.old_bytes) = (0, old);
    }

    /// A larger young space gives cells time to die; a smaller one is kinder to the cache.
    fn follow_survival(&mut self, survived: usize) {
        if survived > self.allocated / 32 {
            self.young = self.young.saturating_mul(2);
        } else if survived < self.allocated / 64 {
            self.young -= self.young / 4;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The bytes that collections look at while a program allocates `total`.
    fn work(total: usize, survives: bool, stack_grows: bool) -> usize {
        let (mut policy, mut allocated, mut work) = (Policy::new(), 0, 0);
        while allocated < total {
            allocated += policy.budget;
            assert!(policy.charge(policy.budget));
            let (scope, old_bytes) = (policy.next_scope(), allocated * usize::from(survives));
            let root_bytes = allocated * usize::from(stack_grows);
            work += root_bytes + if scope == Scope::Full { old_bytes } else { old_bytes / 512 };
            policy.learn(&Outcome {
                scope,
                root_bytes,
                old_bytes,
                block_bytes: old_bytes,
                committed_bytes: old_bytes,
                threads: 1,
            });
        }
        work
    }

    #[test]
    fn work_is_linear_in_the_stack_and_the_live_heap() {
        for total in [16 << 20, 256 << 20] {
            assert!(work(total, true, false) < 4 * total);
            assert!(work(total, false, true) < 4 * total);
        }
    }
}
