//! A priority queue of numbers that is a term, so that backtracking can restore it: a skew heap.
//! Anything that is not compound is empty.

use super::program::number;
use crate::iso::atoms::known;
use crate::iso::term::Term;

pub fn with(queue: Term, item: usize) -> Term {
    merge(queue, Term::compound(known::LESS, &[Term::count(item), known::NIL, known::NIL]))
}

/// The least number, and the others.
pub fn split(queue: Term) -> Option<(usize, Term)> {
    queue.is_compound().then(|| (number(queue.arg(0)), merge(queue.arg(1), queue.arg(2))))
}

fn merge(first: Term, second: Term) -> Term {
    if !first.is_compound() || !second.is_compound() {
        return if first.is_compound() { first } else { second };
    }
    let is_first_less = number(first.arg(0)) <= number(second.arg(0));
    let (top, other) = if is_first_less { (first, second) } else { (second, first) };
    Term::compound(known::LESS, &[top.arg(0), merge(top.arg(2), other), top.arg(1)])
}
