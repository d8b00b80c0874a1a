//! The standard order of terms: variables, floats, integers, strings, atoms, compound terms.

use std::cmp::Ordering;

use super::arithmetic;
use super::dialect::dialect;
use super::machine::stamp;
use super::term::{Pending, Term, View, Visits};
use super::unify::NESTING_ON_STACK;

pub fn compare(left: Term, right: Term) -> Ordering {
    compare_nested(left, right, NESTING_ON_STACK).unwrap_or_else(|| compare_deep(left, right))
}

/// Gives nothing if the terms are so deep that they may be cyclic.
fn compare_nested(left: Term, right: Term, depth: u32) -> Option<Ordering> {
    let (left, right) = (left.deref(), right.deref());
    if left == right {
        return Some(Ordering::Equal);
    }
    let paired = (left.is_compound() && right.is_compound()).then(|| left.paired_args(right));
    let Some((lefts, rights)) = paired.flatten() else {
        return Some(compare_outermost(left, right));
    };
    for (&left, &right) in lefts.iter().zip(rights) {
        match compare_nested(left, right, depth.checked_sub(1)?)? {
            Ordering::Equal => {}
            order => return Some(order),
        }
    }
    Some(Ordering::Equal)
}

#[cold]
fn compare_deep(left: Term, right: Term) -> Ordering {
    let (mut left, mut right) = (left, right);
    let (mut pending, mut visits) = (Pending::new(), Visits::default());
    loop {
        (left, right) = (left.deref(), right.deref());
        if left != right && (!left.is_compound() || visits.is_new((left, right))) {
            let order = compare_outermost(left, right);
            if order.is_ne() {
                return order;
            }
            pending.extend(left.args().iter().copied().zip(right.args().iter().copied()).rev());
        }
        let Some(next) = pending.pop() else { return Ordering::Equal };
        (left, right) = next;
    }
}

pub fn identical(left: Term, right: Term) -> bool {
    let (left, right) = (left.deref(), right.deref());
    if left.is_compound() && right.is_compound() {
        left.same_functor(right) && compare(left, right).is_eq()
    } else {
        left.same_constant(right)
    }
}

/// Compares all but the arguments.
#[inline]
fn compare_outermost(left: Term, right: Term) -> Ordering {
    if let (Some(left), Some(right)) = (left.as_small(), right.as_small()) {
        return left.cmp(&right);
    }
    if left.is_var() && right.is_var() {
        return stamp(left).cmp(&stamp(right));
    }
    if left.is_compound() && left.same_functor(right) {
        return Ordering::Equal;
    }
    match (left.view(), right.view()) {
        (View::Float(left), View::Float(right)) => left.total_cmp(&right),
        (View::Int(_) | View::Big, View::Int(_) | View::Big) => {
            left.to_integer().cmp(&right.to_integer())
        }
        (View::Atom(left), View::Atom(right)) => left.cmp(right),
        (first, second) if left.is_number() && right.is_number() && dialect().follows_swi => {
            let by_value = arithmetic::compare(left, right).unwrap_or(Ordering::Equal);
            by_value.then(rank(first).cmp(&rank(second)))
        }
        (View::Opaque, View::Opaque) if left.same_constant(right) => Ordering::Equal,
        (View::Opaque, View::Opaque) => {
            (left.as_string(), left.word()).cmp(&(right.as_string(), right.word()))
        }
        (View::Compound(left, lefts), View::Compound(right, rights)) => {
            (lefts.len(), left.as_atom()).cmp(&(rights.len(), right.as_atom()))
        }
        (left, right) => rank(left).cmp(&rank(right)),
    }
}

fn rank(view: View) -> u8 {
    match view {
        View::Var => 0,
        View::Float(_) => 1,
        View::Int(_) | View::Big => 2,
        View::Opaque => 3,
        View::Atom(_) => 4,
        View::Compound(..) => 5,
    }
}
