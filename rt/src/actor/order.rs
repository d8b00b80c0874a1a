//! The order of terms, in which residents give their values.

use std::cmp::Ordering;

use super::data::{Data, view};
use crate::iso::arithmetic;
use crate::iso::term::{Pending, Term};

/// Compares the exact values of two numbers, unless one is not a number of IEEE 754.
pub fn compare_numbers(left: Term, right: Term) -> Option<Ordering> {
    let is_nan = |term: Term| term.as_float().is_some_and(f64::is_nan);
    if is_nan(left) || is_nan(right) { None } else { arithmetic::compare(left, right).ok() }
}

pub fn compare(left: Term, right: Term) -> Ordering {
    let mut pending = Pending::from_slice(&[(left, right)]);
    while let Some((left, right)) = pending.pop() {
        let (left, right) = (left.deref(), right.deref());
        if left != right {
            let order = compare_outermost(left, right);
            if order.is_ne() {
                return order;
            }
            pending.extend(left.args().iter().copied().zip(right.args().iter().copied()).rev());
        }
    }
    Ordering::Equal
}

fn compare_outermost(left: Term, right: Term) -> Ordering {
    let (first, second) = (view(left), view(right));
    rank(first).cmp(&rank(second)).then_with(|| match (first, second) {
        (Data::Integer | Data::Real(_), _) => {
            compare_numbers(left, right).unwrap_or(Ordering::Equal)
        }
        (Data::Symbol(left), Data::Symbol(right)) | (Data::String(left), Data::String(right)) => {
            left.cmp(right)
        }
        (Data::Binary(left), Data::Binary(right)) => left.cmp(right),
        (Data::World(left), Data::World(right)) => left.position().cmp(&right.position()),
        (Data::Structure(left, lefts), Data::Structure(right, rights)) => {
            (left, lefts.len()).cmp(&(right, rights.len()))
        }
        _ => Ordering::Equal,
    })
}

fn rank(data: Data) -> u8 {
    match data {
        Data::Unbound => 0,
        Data::Spacer => 1,
        Data::Real(value) if value.is_nan() => 3,
        Data::Integer | Data::Real(_) => 2,
        Data::Symbol(_) => 4,
        Data::String(_) => 5,
        Data::Binary(_) => 6,
        Data::World(_) => 7,
        Data::Nil => 8,
        Data::Cons(..) => 9,
        Data::Set => 10,
        Data::Structure(..) => 11,
    }
}
