//! The values that a world's `set_` predicates give it. Backtracking leaves them alone.

use rustc_hash::FxHashMap;

use super::arguments::{choice, give};
use crate::actor::data::Kept;
use crate::actor::kernel::world;
use crate::iso::atoms::known;
use crate::iso::error::Outcome;
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// By symbols of the library.
#[derive(Default)]
struct Settings(FxHashMap<Term, Kept>);

pub fn set(_: &mut Machine, owner: Term, name: Term, value: Term) -> Outcome {
    let value = Kept::fixed(value)?;
    world(owner).with_state(|settings: &mut Settings| settings.0.insert(name, value));
    Ok(true)
}

/// Gives what has been set, or else the value of the slot.
pub fn get(machine: &mut Machine, result: Term, owner: Term, name: Term, slot: Term) -> Outcome {
    let found =
        world(owner).with_state(|settings: &mut Settings| settings.0.get(&name).map(Kept::get));
    give(machine, result, found.map_or_else(|| slot.map_variables(|_| known::SPACER), Ok)?)
}

/// Gives the term if it is one of the symbols in a list, and raises if not.
pub fn one_of(machine: &mut Machine, result: Term, term: Term, symbols: Term) -> Outcome {
    choice(term, &symbols.items().filter_map(Term::as_atom).collect::<Vec<_>>())?;
    give(machine, result, term)
}
