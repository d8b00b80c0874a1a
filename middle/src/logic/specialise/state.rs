//! What each variable of a clause stands for at one point of the code.

use std::sync::Arc;

use hornc_abi::term::{kind, symbol};
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::Specialiser;
use crate::logic::constants::Layout;
use crate::logic::emit::Helper;
use crate::logic::shape::{Depth, Kinds, Shape};
use crate::logic::{Atom, Compound, Constant, Outline, Term, Var};
use crate::mir::Operand;

/// How many subterms one question about a shape may visit, as sharing can make them exponential.
const SHAPE_FUEL: u32 = 2000;
const REFINE_FUEL: u32 = 200;

/// In larger clauses no search is made for an existing cell to reuse.
const REUSE_LIMIT: usize = 256;

#[derive(Clone, Debug)]
pub struct State {
    pub slots: IndexVec<Var, Slot>,
    /// Changes whenever a variable may have been bound.
    pub epoch: u32,
    /// Whether a choice point may have been made since the scope of cuts was entered.
    pub has_choices: bool,
    /// That of the clause whose code is being written.
    pub outline: Option<Arc<Outline>>,
}

#[derive(Clone, Debug)]
pub enum Slot {
    /// Unbound, with no cell yet, and so shared with nothing at run time.
    Fresh,
    /// Stands for a term that has not been built.
    Pending(Term),
    Held(Value),
}

#[derive(Clone, Debug)]
pub struct Value {
    pub operand: Operand,
    pub shape: Shape,
    /// A compound term that it is known to equal.
    pub parts: Option<Arc<Compound>>,
    /// The epoch in which it was dereferenced, and the one in which it was seen to be unbound.
    pub settled_in: u32,
    pub unbound_in: u32,
}

impl Slot {
    pub fn held(operand: Operand, shape: Shape) -> Slot {
        Slot::Held(Value { operand, shape, parts: None, settled_in: 0, unbound_in: 0 })
    }
}

impl State {
    pub fn new(variables: usize) -> State {
        State {
            slots: vec![Slot::Fresh; variables].into(),
            epoch: 1,
            has_choices: false,
            outline: None,
        }
    }

    /// Follows variables that stand for other variables or for constants.
    pub fn resolve(&self, term: &Term) -> Term {
        let mut term = term;
        while let Term::Var(var) = term
            && let Slot::Pending(next @ (Term::Var(_) | Term::Constant(_))) = &self.slots[*var]
        {
            term = next;
        }
        term.clone()
    }

    pub fn fresh(&self, term: &Term) -> Option<Var> {
        match self.resolve(term) {
            Term::Var(var) if matches!(self.slots[var], Slot::Fresh) => Some(var),
            _ => None,
        }
    }

    /// The variable that holds a term which exists at run time, and is not a constant.
    pub fn held(&self, term: &Term) -> Option<(Var, &Value)> {
        let Term::Var(var) = self.resolve(term) else { return None };
        if let Slot::Held(value) = &self.slots[var] { Some((var, value)) } else { None }
    }

    pub fn value_mut(&mut self, var: Var) -> &mut Value {
        let Slot::Held(value) = &mut self.slots[var] else { panic!("{var:?} has no value") };
        value
    }

    pub fn is_unbound(&self, term: &Term) -> bool {
        self.fresh(term).is_some()
            || self.held(term).is_some_and(|it| it.1.unbound_in == self.epoch)
    }

    /// How often each variable occurs in what the terms stand for: exactly, if that is under two.
    pub fn occurrences<'t>(
        &'t self,
        terms: impl IntoIterator<Item = &'t Term>,
    ) -> FxHashMap<Var, u32> {
        let mut counts = FxHashMap::default();
        let mut pending: Vec<_> = terms.into_iter().collect();
        while let Some(term) = pending.pop() {
            term.each_var(&mut |var| {
                let count = counts.entry(var).or_insert(0);
                *count += 1;
                if let (Slot::Pending(term), ..=2) = (&self.slots[var], *count) {
                    pending.push(term);
                }
            });
        }
        counts
    }
}

impl Specialiser<'_, '_> {
    /// A new variable for a word at hand.
    pub(super) fn hold(&mut self, operand: Operand, shape: Shape) -> Term {
        Term::Var(self.state.slots.push(Slot::held(operand, shape)))
    }

    /// Notes that variables may have been bound.
    pub(super) fn new_epoch(&mut self) {
        self.epochs += 1;
        self.state.epoch = self.epochs;
    }

    /// The name and arguments of a term that is known to be compound.
    pub(super) fn parts(&self, term: &Term) -> Option<(Atom, Vec<Term>)> {
        let term = match self.state.resolve(term) {
            Term::Var(var) => match &self.state.slots[var] {
                Slot::Fresh => return None,
                Slot::Pending(term) => term.clone(),
                Slot::Held(value) => Term::Compound(value.parts.clone()?),
            },
            term => term,
        };
        self.constants.callable(&term).filter(|(_, args)| !args.is_empty())
    }

    /// The shape that [`Self::build`] would give.
    pub(super) fn shape(&self, term: &Term) -> Shape {
        let shape = self.shape_within(term, &mut { SHAPE_FUEL });
        if self.dialect().rules().has_assignment { shape.outermost() } else { shape }
    }

    /// Whether a term is written as a compound one whose arguments may be replaced later.
    pub(super) fn is_assignable(&self, term: &Term) -> bool {
        self.dialect().rules().has_assignment && self.parts(term).is_some()
    }

    fn shape_within(&self, term: &Term, fuel: &mut u32) -> Shape {
        let of_compound = |compound: &Compound, fuel: &mut u32| {
            let arg = |arg| match fuel.checked_sub(1) {
                Some(left) => {
                    *fuel = left;
                    self.shape_within(arg, fuel)
                }
                None => Shape::ANY,
            };
            let args: Vec<_> = compound.args.iter().map(arg).collect();
            Shape::compound(Layout::of(compound.name, args.len()) == Layout::Cons, &args)
        };
        match term {
            Term::Constant(id) => Shape::direct(kinds_of(self.constants.get(*id)), Depth::Plain),
            Term::Compound(compound) => of_compound(compound, fuel),
            Term::Var(var) => match &self.state.slots[*var] {
                Slot::Fresh => Shape::ANY,
                Slot::Pending(term) => self.shape_within(term, fuel),
                Slot::Held(Value { shape, parts: Some(parts), .. }) if !shape.is_ground() => {
                    shape.refined(of_compound(parts, fuel))
                }
                Slot::Held(value) => value.shape,
            },
        }
    }

    /// Records that a term has turned out to have a shape.
    pub(super) fn refine(&mut self, term: &Term, shape: Shape) {
        self.refine_within(term, shape, &mut { REFINE_FUEL });
    }

    fn refine_within(&mut self, term: &Term, shape: Shape, fuel: &mut u32) {
        let Some(left) = fuel.checked_sub(1) else { return };
        *fuel = left;
        let before = match self.state.held(term) {
            Some((var, _)) => {
                let value = self.state.value_mut(var);
                let refined = value.shape.refined(shape);
                std::mem::replace(&mut value.shape, refined)
            }
            None => self.shape(term),
        };
        if shape.depth().max(Depth::Ground) < before.depth()
            && let Some((name, args)) = self.parts(term)
        {
            let is_cons = Layout::of(name, args.len()) == Layout::Cons;
            for (index, arg) in args.iter().enumerate() {
                self.refine_within(arg, shape.argument(is_cons && index == 1), fuel);
            }
        }
    }

    /// The word for a term. Whatever it needs comes into being.
    pub(super) fn build(&mut self, term: &Term) -> Operand {
        let var = match self.state.resolve(term) {
            Term::Constant(id) if self.is_assignable(term) => {
                let original = self.code.constant(id);
                let args = self.code.with_registers([original]);
                return self.code.call_runtime(
                    symbol::DUPLICATE,
                    args,
                    self.code.output.word.clone(),
                );
            }
            Term::Constant(id) => return self.code.constant(id),
            Term::Compound(compound) => return self.construct(&compound),
            Term::Var(var) => var,
        };
        let value = match self.state.slots[var].clone() {
            Slot::Held(value) => return value.operand,
            Slot::Fresh => {
                let (operand, epoch) = (self.code.new_variable(), self.state.epoch);
                Value {
                    operand,
                    shape: Shape::ANY,
                    parts: None,
                    settled_in: epoch,
                    unbound_in: epoch,
                }
            }
            Slot::Pending(Term::Compound(compound)) => {
                let (shape, operand) = (self.shape(term), self.construct(&compound));
                Value { operand, shape, parts: Some(compound), settled_in: 0, unbound_in: 0 }
            }
            Slot::Pending(_) => unreachable!("it is resolved"),
        };
        self.state.slots[var] = Slot::Held(value.clone());
        value.operand
    }

    fn construct(&mut self, compound: &Arc<Compound>) -> Operand {
        if let Some(existing) = self.existing(compound) {
            return existing;
        }
        let args = compound.args.iter().map(|arg| self.build(arg)).collect();
        self.code.new_compound(compound.name, args)
    }

    /// A cell that was matched or built before, and is as good as a new one for this term.
    pub(super) fn existing(&self, compound: &Arc<Compound>) -> Option<Operand> {
        let term = Term::Compound(compound.clone());
        let slots = self.state.slots.iter_enumerated().take(REUSE_LIMIT);
        slots.into_iter().find_map(|(var, slot)| match slot {
            Slot::Held(Value { operand, shape, parts: Some(parts), .. })
                if parts.name == compound.name
                    && shape.is_direct()
                    && self.known_identical(&Term::Var(var), &term, 4)
                    && self.shape(&Term::Var(var)).depth() <= self.shape(&term).depth() =>
            {
                Some(operand.clone())
            }
            _ => None,
        })
    }

    fn known_identical(&self, left: &Term, right: &Term, depth: u32) -> bool {
        let (left, right) = (self.state.resolve(left), self.state.resolve(right));
        if left == right || depth == 0 {
            return left == right;
        }
        let same = |(left, right): (&Term, &Term)| self.known_identical(left, right, depth - 1);
        self.parts(&left).zip(self.parts(&right)).is_some_and(|(left, right)| {
            (left.0, left.1.len()) == (right.0, right.1.len())
                && left.1.iter().zip(&right.1).all(same)
        })
    }

    /// The word for a term, dereferenced.
    pub(super) fn settle(&mut self, term: &Term) -> Operand {
        let operand = self.build(term);
        let epoch = self.state.epoch;
        let Some((var, value)) = self.state.held(term) else { return operand };
        let is_settled = value.shape.is_direct() || value.settled_in == epoch;
        let operand =
            if is_settled { operand } else { self.code.ask(Helper::Dereference, vec![operand]) };
        let value = self.state.value_mut(var);
        (value.operand, value.shape, value.settled_in) =
            (operand.clone(), value.shape.dereferenced(), epoch);
        operand
    }

    /// The word for a term that crosses a call: direct, if it is known to be bound.
    pub(super) fn pass(&mut self, term: &Term) -> Operand {
        if self.shape(term).is_nonvar() { self.settle(term) } else { self.build(term) }
    }

    /// Whether the terms hold a variable that exists already, and may be unbound.
    pub(super) fn has_old_variables<'t>(
        &'t self,
        terms: impl IntoIterator<Item = &'t Term>,
    ) -> bool {
        let is_open = |&var: &Var| {
            matches!(self.state.slots[var], Slot::Held(_))
                && !self.shape(&Term::Var(var)).is_ground()
        };
        self.state.occurrences(terms).keys().any(is_open)
    }
}

fn kinds_of(constant: &Constant) -> Kinds {
    match constant {
        Constant::Int(_) => Kinds::SMALL,
        Constant::Atom(_) => Kinds::ATOM,
        Constant::Boxed(kind::FLOAT, _) => Kinds::FLOAT,
        Constant::Boxed(kind::STRING | kind::BINARY, _) => Kinds::OPAQUE,
        Constant::Boxed(..) => Kinds::BIG,
        Constant::Slot(_) => Kinds::OPAQUE,
        Constant::Compound(name, args) if Layout::of(*name, args.len()) == Layout::Cons => {
            Kinds::CONS
        }
        Constant::Compound(..) => Kinds::STRUCT,
    }
}
