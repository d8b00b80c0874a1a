//! Throwing, and the bags in which `findall/3` gathers solutions.

use super::atoms::known;
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::term::Term;
use crate::heap;

/// A list that grows at its end, and that backtracking leaves alone.
#[derive(Clone, Copy)]
struct Bag {
    list: Term,
    /// Where the final `[]` is, unless the list is empty.
    end: *mut Term,
    count: usize,
}

pub fn throw(_: &mut Machine, ball: Term) -> Outcome {
    Err(if ball.is_var() { Error::instantiation() } else { Error::Ball(ball) })
}

/// Raises the type error of the built-in `name/3` unless a term is a list or could become one.
pub fn check_list(_: &mut Machine, list: Term, name: Term) -> Outcome {
    let name = name.expect_atom()?;
    list.expect_partial_list().map(|()| true).map_err(|error| error.of(name, 3))
}

pub fn new_bag(machine: &mut Machine, bag: Term) -> Outcome {
    Ok(machine
        .unify(bag, Term::opaque(Bag { list: known::NIL, end: std::ptr::null_mut(), count: 0 })))
}

fn open(bag: Term) -> &'static mut Bag {
    // SAFETY: the compiler passes only what `new_bag` made.
    unsafe { &mut *bag.opaque_data() }
}

pub fn add_to_bag(machine: &mut Machine, bag: Term, term: Term) -> Outcome {
    let bag = open(bag);
    let (cell, fields) = Term::blank(known::DOT, 2);
    fields.copy_from_slice(&[machine.copy(term)?, known::NIL]);
    // SAFETY: `end` is null or points into the list's last cell.
    let end = unsafe { bag.end.as_mut() }.unwrap_or(&mut bag.list);
    *end = cell;
    heap::record_store(end);
    bag.end = &mut fields[1];
    heap::record_store(&bag.end);
    Ok(true)
}

pub fn close_bag(machine: &mut Machine, bag: Term, list: Term) -> Outcome {
    Ok(machine.unify(list, open(bag).list))
}

pub fn bag_is_empty(_: &mut Machine, bag: Term) -> Outcome {
    Ok(open(bag).end.is_null())
}

/// Gives the number of times that it has been called with this bag.
pub fn count_in_bag(machine: &mut Machine, bag: Term, count: Term) -> Outcome {
    open(bag).count += 1;
    Ok(machine.unify(count, Term::count(open(bag).count)))
}
