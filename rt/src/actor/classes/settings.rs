//! The values that a world's `set_` predicates give it. Backtracking leaves them alone.

use rustc_hash::FxHashMap;

use crate::actor::data::Kept;
use crate::actor::kernel::world;
use crate::actor::unify::unify;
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

/// Fails if nothing has been set.
pub fn get(machine: &mut Machine, owner: Term, name: Term, value: Term) -> Outcome {
    let found =
        world(owner).with_state(|settings: &mut Settings| settings.0.get(&name).map(Kept::get));
    Ok(found.is_some_and(|found| unify(machine, value, found)))
}
