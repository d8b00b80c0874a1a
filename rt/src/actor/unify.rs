//! Unification in which an integer equals the real of the same value.

use super::order;
use crate::iso::atoms::known;
use crate::iso::machine::Machine;
use crate::iso::term::{Pending, Term};

/// Whether `agree` holds of each pair of subterms in the same place that are not both compound or
/// both numbers, and the terms are equal otherwise.
fn pairwise(left: Term, right: Term, mut agree: impl FnMut(Term, Term) -> bool) -> bool {
    let mut pending = Pending::new();
    let mut next = Some((left, right));
    while let Some((left, right)) = next {
        let (left, right) = (left.deref(), right.deref());
        if left == right {
        } else if left.is_compound() && right.is_compound() {
            let Some((lefts, rights)) = left.paired_args(right) else { return false };
            pending.extend(lefts.iter().copied().zip(rights.iter().copied()).rev());
        } else if left.is_number() && right.is_number() {
            if !order::compare_numbers(left, right).is_some_and(|order| order.is_eq()) {
                return false;
            }
        } else if !agree(left, right) {
            return false;
        }
        next = pending.pop();
    }
    true
}

pub fn unify(machine: &mut Machine, left: Term, right: Term) -> bool {
    pairwise(left, right, |left, right| machine.unify(left, right))
}

pub fn unify_with_occurs_check(machine: &mut Machine, left: Term, right: Term) -> bool {
    pairwise(left, right, |left, right| machine.unify_with_occurs_check(left, right))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Likeness {
    Different,
    /// Once its unbound variables are spacers.
    SameIfFixed,
    Same,
}

/// How a term compares with one that has no variables.
pub fn likeness(term: Term, fixed: Term) -> Likeness {
    let mut likeness = Likeness::Same;
    let agrees = pairwise(term, fixed, |leaf, fixed| {
        if leaf.is_var() {
            likeness = Likeness::SameIfFixed;
            return fixed == known::SPACER;
        }
        leaf.same_constant(fixed)
    });
    if agrees { likeness } else { Likeness::Different }
}

/// Whether two terms without variables unify.
pub fn same_value(left: Term, right: Term) -> bool {
    likeness(left, right) != Likeness::Different
}
