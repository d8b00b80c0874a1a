//! The built-ins that unify, compare, test, make and take apart terms.

use std::cmp::Ordering;

use super::atoms::known;
use super::dialect::dialect;
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::order;
use super::term::Term;

/// The flag `max_arity`. It fits in a small integer on every target.
pub const MAX_ARITY: usize = 1 << 24;

macro_rules! tests {
    ($($name:ident($($arg:ident),*) = $test:expr;)*) => {
        $(pub fn $name(_: &mut Machine, $($arg: Term),*) -> Outcome {
            Ok($test)
        })*
    };
}

tests! {
    identical(left, right) = order::identical(left, right);
    not_identical(left, right) = !order::identical(left, right);
    precedes(left, right) = order::compare(left, right).is_lt();
    precedes_or_is(left, right) = order::compare(left, right).is_le();
    follows(left, right) = order::compare(left, right).is_gt();
    follows_or_is(left, right) = order::compare(left, right).is_ge();
    var(term) = term.is_var();
    nonvar(term) = !term.is_var();
    atom(term) = term.is_atom();
    number(term) = term.is_number();
    integer(term) = term.is_integer();
    float(term) = term.as_float().is_some();
    atomic(term) = term.is_atomic();
    compound(term) = term.is_compound();
    callable(term) = term.is_callable();
    ground(term) = term.is_ground();
    acyclic_term(term) = term.is_acyclic();
    is_list(term) = term.skip_list().1 == known::NIL;
}

pub fn unify(machine: &mut Machine, left: Term, right: Term) -> Outcome {
    Ok(machine.unify(left, right))
}

pub fn not_unifiable(machine: &mut Machine, left: Term, right: Term) -> Outcome {
    Ok(!machine.unifiable(left, right))
}

pub fn unify_with_occurs_check(machine: &mut Machine, left: Term, right: Term) -> Outcome {
    Ok(machine.unify_with_occurs_check(left, right))
}

pub fn subsumes_term(machine: &mut Machine, general: Term, specific: Term) -> Outcome {
    let before = specific.variables();
    let attempt = machine.attempt();
    let subsumes = machine.unify_with_occurs_check(general, specific) && {
        let after: Vec<_> = before.iter().map(|var| var.deref()).collect();
        Term::list(&after).variables() == after
    };
    machine.retract(attempt);
    Ok(subsumes)
}

pub fn compare(machine: &mut Machine, order: Term, left: Term, right: Term) -> Outcome {
    if !order.is_var() && ![known::LESS, known::EQUAL, known::GREATER].contains(&order) {
        order.expect_atom()?;
        return Err(Error::domain("order", order));
    }
    let found = match order::compare(left, right) {
        Ordering::Less => known::LESS,
        Ordering::Equal => known::EQUAL,
        Ordering::Greater => known::GREATER,
    };
    Ok(machine.unify(order, found))
}

pub fn functor(machine: &mut Machine, term: Term, name: Term, arity: Term) -> Outcome {
    if !term.is_var() {
        let count = Term::count(term.arity());
        return Ok(machine.unify(name, term.name()) && machine.unify(arity, count));
    }
    if name.is_var() || arity.is_var() {
        return Err(Error::instantiation());
    }
    let arity = arity.expect_natural()?;
    check_functor(name, arity, "atomic")?;
    let made = if arity == 0 {
        name
    } else {
        let (made, args) = Term::blank(name, arity);
        args.fill_with(|| machine.new_var());
        made
    };
    machine.bind(term, made);
    Ok(true)
}

fn check_functor(name: Term, arity: usize, type_of_compound_name: &str) -> Result<(), Error> {
    if name.is_compound() {
        Err(Error::wrong_type(type_of_compound_name, name))
    } else if name.is_var() || (arity > 0 && !name.is_atom()) {
        Err(Error::expected("atom", name))
    } else if arity > MAX_ARITY {
        Err(Error::representation("max_arity"))
    } else {
        Ok(())
    }
}

pub fn arg(machine: &mut Machine, index: Term, term: Term, argument: Term) -> Outcome {
    if !index.is_var() && !term.is_compound() {
        return Err(Error::expected("compound", term));
    }
    let found = term.args().get(index.expect_natural()?.wrapping_sub(1));
    Ok(found.is_some_and(|&found| machine.unify(argument, found)))
}

/// The place of an argument that is to be replaced, if the term has it.
fn assignable(index: Term, term: Term) -> Result<Option<*mut Term>, Error> {
    let index = index.expect_natural()?.wrapping_sub(1);
    if !term.is_compound() {
        return Err(Error::expected("compound", term));
    }
    if !dialect().has_assignment {
        return Err(Error::permission("modify", "constant_term", term));
    }
    let place = term.args().get(index).map(|arg| std::ptr::from_ref(arg).addr());
    Ok(place.map(std::ptr::with_exposed_provenance_mut))
}

pub fn setarg(machine: &mut Machine, index: Term, term: Term, argument: Term) -> Outcome {
    let Some(place) = assignable(index, term)? else { return Ok(false) };
    // SAFETY: in a program that has assignment, every compound term is on the heap.
    unsafe { machine.assign_trailed(place, argument) };
    Ok(true)
}

pub fn nb_setarg(machine: &mut Machine, index: Term, term: Term, argument: Term) -> Outcome {
    let Some(place) = assignable(index, term)? else { return Ok(false) };
    let copy = machine.copy(argument)?;
    // SAFETY: in a program that has assignment, every compound term is on the heap.
    unsafe { place.write(copy) };
    crate::heap::record_store(place);
    Ok(true)
}

pub fn univ(machine: &mut Machine, term: Term, parts: Term) -> Outcome {
    if !term.is_var() {
        parts.expect_partial_list()?;
        return Ok(machine.unify(parts, Term::cons(term.name(), Term::list(term.args()))));
    }
    let parts = parts.expect_list()?;
    let Some((&name, args)) = parts.split_first() else {
        return Err(Error::domain("non_empty_list", known::NIL));
    };
    check_functor(name, args.len(), if args.is_empty() { "atomic" } else { "atom" })?;
    machine.bind(term, Term::compound(name, args));
    Ok(true)
}

pub fn copy_term(machine: &mut Machine, original: Term, copy: Term) -> Outcome {
    let made = machine.copy(original)?;
    Ok(machine.unify(copy, made))
}

pub fn variant(_: &mut Machine, left: Term, right: Term) -> Outcome {
    Ok(order::identical(numbered(left)?, numbered(right)?))
}

pub fn not_variant(machine: &mut Machine, left: Term, right: Term) -> Outcome {
    Ok(!variant(machine, left, right)?)
}

/// A copy in which each variable has become a term that no program can write, with its number.
fn numbered(term: Term) -> Result<Term, Error> {
    let mut numbers = rustc_hash::FxHashMap::default();
    term.map_variables(|var| {
        let next = numbers.len();
        *numbers.entry(var).or_insert_with(|| Term::named("\0variable", &[Term::count(next)]))
    })
}

pub fn numbervars(machine: &mut Machine, term: Term, start: Term, end: Term) -> Outcome {
    let mut next = start.expect_integer()? as i64;
    for var in term.variables() {
        machine.bind(var, Term::compound(known::NUMBERED_VAR, &[Term::int(next)]));
        next += 1;
    }
    Ok(machine.unify(end, Term::int(next)))
}

pub fn term_variables(machine: &mut Machine, term: Term, variables: Term) -> Outcome {
    variables.expect_partial_list()?;
    Ok(machine.unify(variables, Term::list(&term.variables())))
}
