//! A stored clause, and unification with it.

use std::cell::Cell;
use std::hash::BuildHasher;
use std::{ptr, slice};

use hornc_abi::term::tag;
use rustc_hash::FxBuildHasher;

use crate::iso::atoms::known;
use crate::iso::cells;
use crate::iso::dialect::dialect;
use crate::iso::machine::Machine;
use crate::iso::term::{Pending, Term};
use crate::iso::unify::NESTING_ON_STACK;

/// How many arguments are compared before a clause counts as a candidate.
const FILTERED_ARGUMENTS: usize = 4;

/// A slot that has no term yet.
const EMPTY: Term = Term::slot(0);

/// Lives in a heap cell, so that it lasts as long as any search may reach it. Its parts follow.
#[repr(C)]
pub struct Clause {
    /// The generation that erased it.
    pub erased: Cell<u64>,
    slots: u32,
    parts: u32,
}

/// Equal for terms whose outermost forms unify, and never zero. Nothing for a variable or a slot.
#[inline]
pub fn key(term: Term) -> Option<usize> {
    match term.tag() {
        tag::VAR | tag::UNBOUND => None,
        tag::INT => Some(term.word() | 1),
        tag::CONS => Some(tag::CONS),
        tag::STRUCT => Some(term.functor_word()?.rotate_left(3) | tag::STRUCT),
        tag::BOX => Some(FxBuildHasher.hash_one(term.payload()) as usize | tag::UNBOUND),
        _ => Some(term.word()),
    }
}

impl Clause {
    /// Takes the head's arguments and the body, whose variables are so many slots.
    pub fn new(args: &[Term], body: Term, slots: usize) -> &'static Clause {
        let parts = args.len() + usize::from(body != known::TRUE);
        let cell = cells::allocate::<Clause>(size_of::<Clause>() + parts * size_of::<Term>());
        let (erased, slots) = (Cell::new(u64::MAX), slots as u32);
        // SAFETY: the new cell has room, and lives while anything that the collector scans refers to it.
        unsafe {
            cell.write(Clause { erased, slots, parts: parts as u32 });
            let places = cell.add(1).cast::<Term>();
            let terms = args.iter().chain([&body]).take(parts);
            terms.enumerate().for_each(|(at, &term)| places.add(at).write(term));
            cell.expose_provenance();
            &*cell
        }
    }

    /// The arguments of the head, and then the body unless that is `true`.
    #[inline]
    pub fn parts(&self) -> &[Term] {
        let first = ptr::with_exposed_provenance(ptr::from_ref(self).addr() + size_of::<Clause>());
        // SAFETY: `new` wrote so many terms there.
        unsafe { slice::from_raw_parts(first, self.parts as usize) }
    }

    pub fn is_erased(&self) -> bool {
        self.erased.get() != u64::MAX
    }

    #[inline]
    pub fn may_match(&self, args: &[Term]) -> bool {
        let agree = |(&stored, given): (&Term, &Term)| {
            let given = given.deref();
            stored == given || given.is_var() || key(stored).is_none_or(|it| Some(it) == key(given))
        };
        self.parts().iter().zip(args).take(FILTERED_ARGUMENTS).all(agree)
    }

    #[inline]
    pub fn unify(&self, machine: &mut Machine, args: &[Term], body: Term) -> bool {
        let (own_args, own_body) = self.parts().split_at(args.len());
        let own_body = own_body.first().copied().unwrap_or(known::TRUE);
        let mut pairs = own_args.iter().zip(args);
        if self.slots == 0 && !dialect().has_assignment {
            return pairs.all(|(&stored, &given)| machine.unify(stored, given))
                && machine.unify(own_body, body);
        }
        let mut renaming =
            Renaming { machine, slots: Pending::from_elem(EMPTY, self.slots as usize) };
        pairs.all(|(&stored, &given)| renaming.unify(stored, given, NESTING_ON_STACK))
            && renaming.unify(own_body, body, NESTING_ON_STACK)
    }
}

/// The terms that a clause's slots stand for in one use of it.
struct Renaming<'m> {
    machine: &'m mut Machine,
    slots: Pending<Term>,
}

impl Renaming<'_> {
    /// Builds only the parts of the stored term that meet a variable.
    fn unify(&mut self, stored: Term, given: Term, depth: u32) -> bool {
        let given = given.deref();
        if let Some(slot) = stored.as_slot().filter(|&slot| self.slots[slot] == EMPTY) {
            self.slots[slot] = given;
            true
        } else if stored.is_compound() && !given.is_var() && depth > 0 {
            let mut pairs = stored.args().iter().zip(given.args());
            stored.same_functor(given)
                && pairs.all(|(&stored, &given)| self.unify(stored, given, depth - 1))
        } else {
            let built = self.build(stored, depth);
            self.machine.unify(built, given)
        }
    }

    fn build(&mut self, stored: Term, depth: u32) -> Term {
        if let Some(slot) = stored.as_slot() {
            if self.slots[slot] == EMPTY {
                self.slots[slot] = self.machine.new_var();
            }
            self.slots[slot]
        } else if !stored.is_compound() {
            stored
        } else if depth == 0 {
            stored.map_variables(|slot| self.build(slot, 0)).expect("a stored term is finite")
        } else {
            let (built, args) = Term::blank(stored.name(), stored.arity());
            args.iter_mut()
                .zip(stored.args())
                .for_each(|(arg, &stored)| *arg = self.build(stored, depth - 1));
            built
        }
    }
}
