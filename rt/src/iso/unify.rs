//! General unification.

use hornc_abi::term::tag;

use super::machine::{Machine, stamp};
use super::term::{LONG_WALK, Pending, Term, Visits};

impl Machine {
    /// On failure some bindings may remain; backtracking undoes them.
    #[inline]
    pub fn unify(&mut self, left: Term, right: Term) -> bool {
        self.unify_whole::<false>(left, right)
    }

    pub fn unify_with_occurs_check(&mut self, left: Term, right: Term) -> bool {
        self.unify_whole::<true>(left, right)
    }

    /// Whether two terms unify. Leaves no binding.
    pub fn unifiable(&mut self, left: Term, right: Term) -> bool {
        let attempt = self.attempt();
        let unified = self.unify(left, right);
        self.retract(attempt);
        unified
    }

    #[inline(always)]
    fn unify_whole<const CHECK: bool>(&mut self, left: Term, right: Term) -> bool {
        self.unify_nested::<CHECK>(left, right, NESTING_ON_STACK)
            .unwrap_or_else(|| self.unify_deep::<CHECK>(left, right))
    }

    /// Gives nothing if the terms are so deep that they may be cyclic.
    #[inline(always)]
    fn unify_nested<const CHECK: bool>(
        &mut self,
        left: Term,
        right: Term,
        depth: u32,
    ) -> Option<bool> {
        if left == right {
            return Some(true);
        }
        let (left, right) = (left.deref(), right.deref());
        self.unify_outermost::<CHECK>(left, right)
            .or_else(|| self.unify_compounds::<CHECK>(left, right, depth))
    }

    /// Decides every case but that of two compound terms.
    #[inline(always)]
    fn unify_outermost<const CHECK: bool>(&mut self, left: Term, right: Term) -> Option<bool> {
        if left == right {
            return Some(true);
        }
        // The younger of two variables is bound, so that the order of the older ones stays.
        let (var, value) = match (left.is_var(), right.is_var()) {
            (true, true) if stamp(left) < stamp(right) => (right, left),
            (true, _) => (left, right),
            (false, true) => (right, left),
            (false, false) if left.tag() != right.tag() => return Some(false),
            (false, false) if left.is_compound() => return None,
            (false, false) => return Some(left.tag() == tag::BOX && left.same_constant(right)),
        };
        if CHECK && value.subterms().any(|subterm| subterm == var) {
            return Some(false);
        }
        self.bind(var, value);
        Some(true)
    }

    fn unify_compounds<const CHECK: bool>(
        &mut self,
        left: Term,
        right: Term,
        depth: u32,
    ) -> Option<bool> {
        let (mut left, mut right, depth) = (left, right, depth.checked_sub(1)?);
        for _ in 0..LONG_WALK {
            let Some((lefts, rights)) = left.paired_args(right) else { return Some(false) };
            let last = lefts.len() - 1;
            for (&left, &right) in lefts[..last].iter().zip(rights) {
                if !self.unify_nested::<CHECK>(left, right, depth)? {
                    return Some(false);
                }
            }
            (left, right) = (lefts[last].deref(), rights[last].deref());
            if let Some(unified) = self.unify_outermost::<CHECK>(left, right) {
                return Some(unified);
            }
        }
        None
    }

    #[cold]
    fn unify_deep<const CHECK: bool>(&mut self, left: Term, right: Term) -> bool {
        let mut pending = Pending::from_slice(&[(left, right)]);
        let mut visits = Visits::default();
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (left.deref(), right.deref());
            match self.unify_outermost::<CHECK>(left, right) {
                Some(true) => {}
                None if !visits.is_new((left, right)) => {}
                None if left.same_functor(right) => {
                    pending.extend(
                        left.args().iter().copied().zip(right.args().iter().copied()).rev(),
                    );
                }
                _ => return false,
            }
        }
        true
    }
}

/// How deep the walks over terms recurse before they switch to a work list.
pub(super) const NESTING_ON_STACK: u32 = 48;
