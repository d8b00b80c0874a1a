//! Whether a term belongs to a domain, for `?val` and `?cast`.
//!
//! A domain is a list of alternatives:
//!
//! ```text
//! any | integer | real | symbol | string | binary | constant(Term) | range(Low, High) | domain(Number)
//! among(Domain) | world(Classes) | list(Domain) | structure(Name, Domains) | set([[Name|Domain], ...])
//! ```
//!
//! In a set, the name `[]` stands for every other name.

use super::classes::writer;
use super::data::{Data, fault, set_elements, view};
use super::order::compare_numbers;
use super::program::{self, number};
use super::unify::same_value;
use crate::iso::atoms::known::NIL;
use crate::iso::error::Outcome;
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// Deeper parts of a term are taken on trust, so that neither it nor a domain can exhaust the stack.
const DEPTH: u32 = 2000;

pub fn belongs(_: &mut Machine, domain: Term, term: Term) -> Outcome {
    Ok(is_member(domain, term, DEPTH))
}

pub fn refuse_cast(_: &mut Machine, name: Term, term: Term) -> Outcome {
    let (term, name) = (writer::quoted(term)?, writer::quoted(name)?);
    Err(fault("wrong_domain", format_args!("{term} does not belong to the domain {name}")))
}

/// An unbound variable may yet become a member of anything.
fn is_member(domain: Term, term: Term, depth: u32) -> bool {
    let term = term.deref();
    depth == 0 || term.is_var() || domain.items().any(|it| matches(it, term, depth - 1))
}

fn matches(alternative: Term, term: Term, depth: u32) -> bool {
    let part = |index| alternative.arg(index);
    match (alternative.name().as_atom().unwrap_or_default(), view(term)) {
        ("any", _)
        | ("integer", Data::Integer)
        | ("real", Data::Real(_))
        | ("symbol", Data::Symbol(_))
        | ("string", Data::String(_))
        | ("binary", Data::Binary(_)) => true,
        ("constant", _) => term.is_atomic() && same_value(term, part(0)),
        ("among", _) => is_member(part(0), term, depth),
        ("domain", _) => is_member(program::get().domains[number(part(0))], term, depth),
        ("range", Data::Integer | Data::Real(_)) => {
            let is_ordered = |low, high| compare_numbers(low, high).is_some_and(|it| it.is_le());
            term.is_integer() == part(0).is_integer()
                && is_ordered(part(0), term)
                && is_ordered(term, part(1))
        }
        ("world", Data::World(world)) => part(0).items().any(|it| number(it) == world.class_number),
        ("list", Data::Nil | Data::Cons(..)) => {
            let (length, _) = term.skip_list();
            term.items().take(length).all(|item| is_member(part(0), item, depth))
        }
        ("structure", Data::Structure(_, args)) => {
            term.is(part(0), part(1).skip_list().0)
                && part(1).items().zip(args).all(|(domain, &arg)| is_member(domain, arg, depth))
        }
        ("set", Data::Set) => set_elements(term).0.into_iter().all(|(name, value)| {
            let mut declared = part(0).items().filter_map(Term::as_cons);
            declared.any(|(known, domain)| {
                (known == name || known == NIL) && is_member(domain, value, depth)
            })
        }),
        _ => false,
    }
}
