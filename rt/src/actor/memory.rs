//! The shared variables and the actors of one process.
//!
//! Proved actors agree, so they need no values of their own: a variable has one *committed* value,
//! and a set of actors that *hold* it. In a phase it also has a *working* value, an ordinary logic
//! variable, which stands for the local values of all active actors.
//!
//! All that a phase changes lies in one heap cell and is trailed, so backtracking restores it, and
//! the cell is blank again when the phase has been left.

use std::collections::hash_map::Entry;

use hornc_abi::actor::PortKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::data::Kept;
use super::formation::Formed;
use super::program::number;
use super::queue;
use super::unify::{self, Likeness};
use super::world::{SharedId, Slot, World};
use crate::heap;
use crate::iso::atoms::known;
use crate::iso::error::Error;
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// The goal of each world, then the representative of each port, then the actor of a message.
type ActorId = usize;

/// A place in the cell of trailed state. It holds 0 until it is set.
#[derive(Clone, Copy)]
enum Place {
    Current,
    /// A [`queue`] of the ranks of the neutral goals.
    Neutral,
    List(List),
    Working(usize),
    /// One more than the actor that used the variable last.
    LastUser(usize),
    Status(ActorId),
}

/// Newest first.
#[derive(Clone, Copy)]
pub enum List {
    /// Pairs of a variable and an actor that has used it.
    Uses,
    /// The variables in use that proved actors may yet disagree with.
    Watched,
    /// The actors that are no longer proved.
    Changed,
    Messages,
    Delayed,
}

const FIXED_PLACES: usize = 2 + List::Delayed as usize + 1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// As the last phase left it.
    Settled,
    Neutral,
    Active,
}

#[derive(Default)]
struct Variable {
    /// Present as long as there are holders.
    committed: Option<Kept>,
    holders: FxHashSet<ActorId>,
}

/// What a process has to send through a port after a phase.
pub struct Derived {
    pub value: Option<Kept>,
    /// Whether the value is one that came in through the port.
    pub is_received: bool,
}

pub struct Memory {
    /// In the order of proof.
    worlds: Vec<&'static World>,
    /// The place among them of each goal's world.
    ranks: Vec<usize>,
    /// The variable of each port.
    ports: Vec<usize>,
    numbers: FxHashMap<SharedId, usize>,
    variables: Vec<Variable>,
    /// The variables that each actor holds.
    held: Vec<Vec<usize>>,
    trailed: heap::Root,
    _terms: Kept,
}

impl Memory {
    pub fn new(formed: &Formed) -> Memory {
        let numbers: FxHashMap<_, _> = formed.variables.iter().copied().zip(0..).collect();
        let mut ranked: Vec<_> = formed.worlds.iter().copied().zip(0..).collect();
        ranked.sort_by_key(|(world, _)| world.index);
        let actors = formed.worlds.len() + formed.ports.len() + 1;
        let words = FIXED_PLACES + 2 * numbers.len() + actors;
        let variable_of = |(shared, _): &(SharedId, PortKind)| numbers[shared];
        Memory {
            worlds: formed.worlds.clone(),
            ranks: ranked.iter().map(|it| it.1).collect(),
            ports: formed.ports.iter().map(variable_of).collect(),
            variables: formed.variables.iter().map(|_| Variable::default()).collect(),
            numbers,
            held: vec![Vec::new(); actors],
            trailed: heap::Root::new(heap::allocate(words * size_of::<Term>()).expose_provenance()),
            _terms: formed.terms.clone(),
        }
    }

    fn address(&self, place: Place) -> *mut Term {
        let index = match place {
            Place::Current => 0,
            Place::Neutral => 1,
            Place::List(list) => 2 + list as usize,
            Place::Working(variable) => FIXED_PLACES + 2 * variable,
            Place::LastUser(variable) => FIXED_PLACES + 1 + 2 * variable,
            Place::Status(actor) => FIXED_PLACES + 2 * self.variables.len() + actor,
        };
        std::ptr::with_exposed_provenance_mut::<Term>(self.trailed.get()).wrapping_add(index)
    }

    fn get(&self, place: Place) -> Term {
        // SAFETY: `new` made room for every place, and zero is a term.
        unsafe { *self.address(place) }
    }

    fn set(&self, machine: &mut Machine, place: Place, value: Term) {
        // SAFETY: as above, and the cell is scanned.
        unsafe { machine.assign_trailed(self.address(place), value) }
    }

    pub fn items(&self, list: List) -> impl Iterator<Item = Term> + use<> {
        self.get(Place::List(list)).items()
    }

    pub fn push(&self, machine: &mut Machine, list: List, item: Term) {
        self.set(machine, Place::List(list), Term::cons(item, self.get(Place::List(list))));
    }

    pub fn replace(&self, machine: &mut Machine, list: List, items: &[Term]) {
        self.set(machine, Place::List(list), Term::list(items));
    }

    fn status(&self, actor: ActorId) -> Status {
        [Status::Settled, Status::Neutral, Status::Active][number(self.get(Place::Status(actor)))]
    }

    fn set_status(&self, machine: &mut Machine, actor: ActorId, status: Status) {
        if self.status(actor) == Status::Settled {
            self.push(machine, List::Changed, Term::count(actor));
        }
        self.set(machine, Place::Status(actor), Term::count(status as usize));
    }

    fn message_actor(&self) -> ActorId {
        self.held.len() - 1
    }

    /// Makes a world's goal the current actor, and gives the one before.
    pub fn activate(&self, machine: &mut Machine, world: &World) -> Term {
        self.set_status(machine, world.index, Status::Active);
        let outer = self.get(Place::Current);
        self.return_to(machine, Term::count(world.index));
        outer
    }

    pub fn return_to(&self, machine: &mut Machine, actor: Term) {
        self.set(machine, Place::Current, actor);
    }

    pub fn activate_message(&self, machine: &mut Machine) {
        self.return_to(machine, Term::count(self.message_actor()));
    }

    /// Must come before any other use of the port's variable in the phase.
    pub fn activate_port(&self, machine: &mut Machine, port: usize, value: Term) {
        let actor = self.worlds.len() + port;
        self.set_status(machine, actor, Status::Active);
        self.start_working(machine, self.ports[port], value);
        self.note_use(machine, self.ports[port], actor);
    }

    fn start_working(&self, machine: &mut Machine, variable: usize, value: Term) {
        self.set(machine, Place::Working(variable), value);
        if !self.variables[variable].holders.is_empty() {
            self.push(machine, List::Watched, Term::count(variable));
        }
    }

    fn note_use(&self, machine: &mut Machine, variable: usize, actor: ActorId) {
        self.set(machine, Place::LastUser(variable), Term::count(actor + 1));
        self.push(machine, List::Uses, Term::cons(Term::count(variable), Term::count(actor)));
    }

    /// The value of a slot, whose shared variables the current actor uses from now on.
    pub fn read(&self, machine: &mut Machine, slot: Slot) -> Result<Term, Error> {
        if slot.is_ground {
            return Ok(slot.value);
        }
        let actor = number(self.get(Place::Current));
        slot.value.map_variables(|shared| {
            let variable = self.numbers[&shared.as_slot().expect("a slot has no variables")];
            let last_user = number(self.get(Place::LastUser(variable)));
            if last_user == 0 {
                let unbound = machine.new_var();
                self.start_working(machine, variable, unbound);
            }
            if last_user != actor + 1 {
                self.note_use(machine, variable, actor);
            }
            self.get(Place::Working(variable))
        })
    }

    fn proved_holders(&self, variable: usize) -> impl Iterator<Item = ActorId> {
        let holders = self.variables[variable].holders.iter().copied();
        holders.filter(|&actor| self.status(actor) == Status::Settled)
    }

    /// The working and the committed value of a variable in use that some proved actor holds.
    fn contested(&self, variable: usize) -> Option<(Term, Term)> {
        self.proved_holders(variable).next()?;
        let committed = self.variables[variable].committed.as_ref()?;
        Some((self.get(Place::Working(variable)), committed.get()))
    }

    /// Neutralises the proved actors that disagree with the active ones.
    pub fn neutralise(&self, machine: &mut Machine) {
        let (mut watched, mut has_dropped) = (Vec::new(), false);
        for item in self.items(List::Watched) {
            let values = self.contested(number(item));
            let likeness = values.map(|(working, committed)| unify::likeness(working, committed));
            if likeness == Some(Likeness::SameIfFixed) {
                watched.push(item);
                continue;
            }
            has_dropped = true;
            if likeness == Some(Likeness::Different) {
                self.proved_holders(number(item))
                    .for_each(|actor| self.make_neutral(machine, actor));
            }
        }
        if has_dropped {
            self.replace(machine, List::Watched, &watched);
        }
    }

    /// Only a goal is proved again.
    fn make_neutral(&self, machine: &mut Machine, actor: ActorId) {
        self.set_status(machine, actor, Status::Neutral);
        if let Some(&rank) = self.ranks.get(actor) {
            self.set(machine, Place::Neutral, queue::with(self.get(Place::Neutral), rank));
        }
    }

    /// Takes the neutral goal that comes first in the order of the first proofs.
    pub fn next_neutral(&self, machine: &mut Machine) -> Option<&'static World> {
        let (rank, rest) = queue::split(self.get(Place::Neutral))?;
        self.set(machine, Place::Neutral, rest);
        Some(self.worlds[rank])
    }

    pub fn all_worlds(&self) -> Term {
        self.worlds.iter().rfold(known::NIL, |rest, world| Term::cons(world.term(), rest))
    }

    /// Gives the variables in a term their derived values, if there are any.
    pub fn actualise(&self, machine: &mut Machine, term: Term) -> Result<bool, Error> {
        let variables = Term::list(&term.variables());
        let attempt = machine.attempt();
        let mut contested = self.items(List::Watched).filter_map(|it| self.contested(number(it)));
        let exist = contested.all(|(working, committed)| unify::unify(machine, working, committed));
        let derived = exist.then(|| variables.map_variables(|unbound| unbound));
        machine.retract(attempt);
        Ok(derived.transpose()?.is_some_and(|derived| machine.unify(variables, derived)))
    }

    /// Makes the working values the committed ones. `received` has the values of the activated ports.
    pub fn commit(&mut self, received: &[(usize, Kept)]) -> Result<Vec<Derived>, Error> {
        let uses = self.items(List::Uses).filter_map(Term::as_cons);
        let uses: Vec<_> =
            uses.map(|(variable, actor)| (number(variable), number(actor))).collect();
        let received = received.iter().map(|(port, value)| (self.ports[*port], value.clone()));
        let mut values: FxHashMap<_, _> = received.collect();
        for &(variable, _) in &uses {
            if let Entry::Vacant(entry) = values.entry(variable) {
                entry.insert(Kept::fixed(self.get(Place::Working(variable)))?);
            }
        }

        let mut released = Vec::new();
        for actor in self.items(List::Changed).map(number) {
            for variable in self.held[actor].drain(..) {
                self.variables[variable].holders.remove(&actor);
                released.push(variable);
            }
        }
        for (variable, actor) in uses {
            if actor != self.message_actor() && self.variables[variable].holders.insert(actor) {
                self.held[actor].push(variable);
            }
        }
        for variable in released.into_iter().chain(values.keys().copied()) {
            let Variable { committed, holders } = &mut self.variables[variable];
            let value = values.get(&variable).cloned().or(committed.take());
            *committed = value.filter(|_| !holders.is_empty());
        }

        // What only the actor of a message used is sent this once.
        let derived = |(port, variable): (usize, &usize)| {
            let Variable { committed, holders } = &self.variables[*variable];
            let is_received = holders.contains(&(self.worlds.len() + port));
            Derived { value: committed.as_ref().or(values.get(variable)).cloned(), is_received }
        };
        Ok(self.ports.iter().enumerate().map(derived).collect())
    }
}
