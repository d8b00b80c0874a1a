//! The order of values: by functor as declared, then by field from left to right.

use std::cmp::Ordering;

use super::view::{Fields, Value, View};
use super::walk::Walk;

/// Orders two values of one type.
pub fn compare(mut left: Value, mut right: Value) -> Ordering {
    let (mut lefts, mut rights) = (Walk::<Fields>::new(), Walk::<Fields>::new());
    loop {
        // Equal bits are equal values, which also skips whatever the two share.
        if left.bits() != right.bits() {
            let order = match (left.view(), right.view()) {
                (View::Int(a), View::Int(b)) => a.cmp(&b),
                (View::Real(a), View::Real(b)) => compare_reals(a, b),
                (View::Real32(a), View::Real32(b)) => compare_reals(a.into(), b.into()),
                (View::Char(a), View::Char(b)) => a.cmp(&b),
                (View::String(a), View::String(b)) => a.cmp(b),
                (View::String8(a), View::String8(b)) => a.cmp(b),
                (View::Binary(a), View::Binary(b)) => (a.len(), a).cmp(&(b.len(), b)),
                (View::Address(a), View::Address(b)) => a.cmp(&b),
                (View::Any(a), View::Any(b)) if a.ty.handle == b.ty.handle => {
                    (left, right) = (a, b);
                    continue;
                }
                (View::Any(a), View::Any(b)) => a.ty.handle.cmp(&b.ty.handle),
                (View::Nil, _) => Ordering::Less,
                (_, View::Nil) => Ordering::Greater,
                (View::Term(a, _), View::Term(b, _)) if a.index != b.index => a.index.cmp(&b.index),
                (View::Cons(a), View::Cons(b)) | (View::Term(_, a), View::Term(_, b)) => {
                    lefts.enter(a);
                    rights.enter(b);
                    Ordering::Equal
                }
                _ => unreachable!("the values have one type"),
            };
            if order.is_ne() {
                return order;
            }
        }
        let Some(next) = lefts.next_part().zip(rights.next_part()) else { return Ordering::Equal };
        (left, right) = next;
    }
}

/// Not-a-number comes last and equals itself, so that the order is total.
fn compare_reals(left: f64, right: f64) -> Ordering {
    left.partial_cmp(&right).unwrap_or_else(|| left.is_nan().cmp(&right.is_nan()))
}
