//! Actor Prolog's view of terms: symbols, strings, sets, the spacer, and values that outlive a phase.

use std::fmt::Display;
use std::sync::Arc;

use hornc_abi::actor::{atom_of_symbol, symbol_of_atom};
use hornc_abi::term::tag;

use super::program;
use super::world::World;
use crate::heap;
use crate::iso::atoms::known;
use crate::iso::error::Error;
use crate::iso::term::{Term, View};

/// A term, opened for matching. What it borrows lives until the primitive returns.
#[derive(Clone, Copy)]
pub enum Data {
    Unbound,
    Spacer,
    /// See [`Term::to_integer`].
    Integer,
    Real(f64),
    Symbol(&'static str),
    String(&'static str),
    Binary(&'static [u8]),
    World(&'static World),
    Nil,
    Cons(Term, Term),
    /// See [`set_elements`].
    Set,
    /// The arguments may need dereferencing.
    Structure(&'static str, &'static [Term]),
}

pub fn view(term: Term) -> Data {
    let term = term.deref();
    match term.view() {
        View::Var => Data::Unbound,
        View::Int(_) | View::Big => Data::Integer,
        View::Float(value) => Data::Real(value),
        View::Atom(_) if term == known::SPACER => Data::Spacer,
        View::Atom(_) if term == known::NIL => Data::Nil,
        View::Atom(name) => Data::Symbol(symbol_of_atom(name)),
        View::Compound(known::DOT, _) => Data::Cons(term.arg(0), term.arg(1)),
        View::Compound(known::SET, _) => Data::Set,
        View::Compound(name, args) => {
            Data::Structure(symbol_of_atom(name.as_atom().unwrap_or_default()), args)
        }
        View::Opaque => match (World::of(term), term.as_binary()) {
            (Some(world), _) => Data::World(world),
            (None, Some(bytes)) => Data::Binary(bytes),
            (None, None) => Data::String(term.as_string().expect("the other boxes are strings")),
        },
    }
}

pub fn string(text: &str) -> Term {
    Term::string(text)
}

/// A set with elements `[Name, Value]` of distinct names, and `rest` in the place of every other.
pub fn set(elements: &[[Term; 2]], rest: Term) -> Term {
    let names = &program::get().element_names;
    let (mut places, mut others) = (vec![rest; names.len() + 1], Vec::new());
    for &[name, value] in elements {
        match names.iter().position(|known| known.same_constant(name)) {
            Some(index) => places[index] = Term::compound(known::PRESENT, &[value]),
            None => others.push(Term::cons(name, value)),
        }
    }
    if !others.is_empty() {
        others.sort_by(|left, right| super::order::compare(left.arg(0), right.arg(0)));
        places[names.len()] = Term::list(&others);
    }
    Term::compound(known::SET, &places)
}

/// The symbol of that name in any letter case.
pub fn symbol(name: &str) -> Term {
    Term::atom(&atom_of_symbol(&name.to_lowercase()))
}

/// A set's names and values in the order of the names, and what stands for the elements that it may
/// still have: `None` if it is closed, else an unbound variable or the spacer.
pub fn set_elements(set: Term) -> (Vec<(Term, Term)>, Option<Term>) {
    let names = &program::get().element_names;
    let (mut elements, mut rest) = (Vec::new(), None);
    for (index, place) in set.deref().args().iter().map(|place| place.deref()).enumerate() {
        match names.get(index) {
            _ if place == known::ABSENT => {}
            _ if !place.is_compound() => rest = rest.or(Some(place)),
            Some(&name) => elements.push((name, place.arg(0))),
            None => elements.extend(place.items().filter_map(Term::as_cons)),
        }
    }
    elements.sort_by(|left, right| super::order::compare(left.0, right.0));
    (elements, rest)
}

/// An exception of the system's. `alarm` gets the symbol, and the detail is for the report.
#[cold]
pub fn fault(designation: &str, detail: impl Display) -> Error {
    Error::Ball(Term::compound(known::ERROR, &[symbol(designation), string(&detail.to_string())]))
}

/// A term that Rust's memory keeps alive. Nothing in it is a variable, so any thread may read it.
#[derive(Clone)]
pub struct Kept {
    term: Term,
    _root: Option<Arc<heap::Root>>,
}

impl Kept {
    /// The term must hold no variable, not even a bound one.
    pub fn new(term: Term) -> Kept {
        let is_cell = !matches!(term.tag(), tag::INT | tag::ATOM | tag::UNBOUND);
        Kept { term, _root: is_cell.then(|| Arc::new(heap::Root::new(term.word()))) }
    }

    /// A copy with the spacer for each unbound variable.
    pub fn fixed(term: Term) -> Result<Kept, Error> {
        term.map_variables(|_| known::SPACER).map(Kept::new)
    }

    pub fn get(&self) -> Term {
        self.term
    }
}
