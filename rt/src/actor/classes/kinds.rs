//! What `Alpha` can tell of any term, and the command line.

use dashu_int::ops::BitTest;

use super::arguments::{give, integer, items, strings};
use crate::actor::data::{Data, view};
use crate::actor::kernel::world;
use crate::actor::order;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;
use crate::process;

/// Whether all the terms of a list pass the test that a world's predicate of that name makes.
pub fn all_are(_: &mut Machine, owner: Term, test: Term, terms: Term) -> Outcome {
    let test = test.as_atom().unwrap_or_default();
    for term in terms.items() {
        if !passes(owner, test, term.deref())? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn passes(owner: Term, test: &str, term: Term) -> Result<bool, Error> {
    Ok(match (test, view(term)) {
        ("bound", _) => !term.is_var(),
        ("even", _) => !integer(term)?.bit(0),
        ("odd", _) => integer(term)?.bit(0),
        ("free" | "string or free", Data::Unbound)
        | ("symbol", Data::Symbol(_))
        | ("string" | "string or free", Data::String(_))
        | ("binary", Data::Binary(_))
        | ("integer" | "numerical" | "finite", Data::Integer)
        | ("real" | "numerical", Data::Real(_))
        | ("class_instance", Data::World(_)) => true,
        ("nan", Data::Real(value)) => !value.is_finite(),
        ("infinite", Data::Real(value)) => value.is_infinite(),
        ("finite", Data::Real(value)) => value.is_finite(),
        ("internal_world", Data::World(other)) => other.process == world(owner).process,
        ("external_world", Data::World(other)) => other.process != world(owner).process,
        _ => false,
    })
}

/// Equal elements all stay, in their order.
pub fn sort_list(machine: &mut Machine, result: Term, list: Term) -> Outcome {
    // Refuses a term that contains itself, whose comparison would not end.
    list.map_variables(|it| it)?;
    let mut sorted = items(list)?;
    sorted.sort_by(|&left, &right| order::compare(left, right));
    give(machine, result, Term::list(&sorted))
}

pub fn command_line(machine: &mut Machine, result: Term) -> Outcome {
    give(machine, result, strings(process::arguments().iter().skip(1)))
}
