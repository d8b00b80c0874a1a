//! The unknowns of type inference: what each is bound to, and what is demanded of it until then.

use crate::visual::types::{Scalar, Ty};

/// What is known of a type that has not been found yet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Demand {
    pub number: bool,
    pub integral: bool,
    pub real: bool,
    /// The range of the integer literals that it must hold.
    pub literals: Option<(i128, i128)>,
    pub callable: Option<Callable>,
}

/// The outline of a predicate type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Callable {
    pub arity: Option<usize>,
    pub returns: bool,
}

#[derive(Clone, Debug)]
enum State {
    Open(Demand),
    Bound(Ty),
}

#[derive(Default)]
pub struct Unknowns {
    states: Vec<State>,
    /// Earlier states, so that a trial can be undone.
    trail: Vec<(u32, State)>,
}

/// A moment to return to.
#[derive(Clone, Copy)]
pub struct Snapshot {
    unknowns: usize,
    trail: usize,
}

impl Demand {
    pub const NUMBER: Demand =
        Demand { number: true, integral: false, real: false, literals: None, callable: None };
    pub const INTEGRAL: Demand = Demand { integral: true, ..Demand::NUMBER };
    pub const REAL: Demand = Demand { real: true, ..Demand::NUMBER };

    pub fn literal(value: i128) -> Demand {
        Demand { literals: Some((value, value)), ..Demand::NUMBER }
    }

    pub fn callable(arity: Option<usize>, returns: bool) -> Demand {
        Demand { callable: Some(Callable { arity, returns }), ..Demand::default() }
    }

    /// Both demands, unless they contradict each other.
    pub fn and(self, other: Demand) -> Option<Demand> {
        let callable = match (self.callable, other.callable) {
            (Some(one), Some(other)) if !one.admits(other.arity, other.returns) => return None,
            (Some(one), Some(other)) => Some(Callable { arity: one.arity.or(other.arity), ..one }),
            (one, other) => one.or(other),
        };
        let both = Demand {
            number: self.number || other.number,
            integral: self.integral || other.integral,
            real: self.real || other.real,
            literals: hull(self.literals, other.literals),
            callable,
        };
        (!(both.integral && both.real || both.number && callable.is_some())).then_some(both)
    }

    pub fn admits(self, ty: &Ty) -> bool {
        match ty {
            Ty::Error => true,
            Ty::Scalar(Scalar::Int(_), _) => !self.real && self.callable.is_none(),
            Ty::Scalar(Scalar::Real(_), _) => !self.integral && self.callable.is_none(),
            Ty::Predicate(predicate) => {
                let fits = |outline: Callable| {
                    outline.admits(Some(predicate.params.len()), predicate.result.is_some())
                };
                !self.number && self.callable.is_none_or(fits)
            }
            _ => !self.number && self.callable.is_none(),
        }
    }
}

impl Callable {
    fn admits(self, arity: Option<usize>, returns: bool) -> bool {
        self.returns == returns && self.arity.zip(arity).is_none_or(|(own, other)| own == other)
    }
}

pub fn hull(one: Option<(i128, i128)>, other: Option<(i128, i128)>) -> Option<(i128, i128)> {
    match (one, other) {
        (Some(one), Some(other)) => Some((one.0.min(other.0), one.1.max(other.1))),
        _ => one.or(other),
    }
}

impl Unknowns {
    pub fn fresh(&mut self) -> Ty {
        self.demanding(Demand::default())
    }

    pub fn demanding(&mut self, demand: Demand) -> Ty {
        self.states.push(State::Open(demand));
        Ty::Unknown(self.states.len() as u32 - 1)
    }

    pub fn count(&self) -> usize {
        self.states.len()
    }

    /// Grows whenever something is learnt.
    pub fn changes(&self) -> usize {
        self.trail.len()
    }

    /// What is demanded of an unknown, if it is still open.
    pub fn demand(&self, unknown: u32) -> Option<Demand> {
        match self.states[unknown as usize] {
            State::Open(demand) => Some(demand),
            State::Bound(_) => None,
        }
    }

    pub fn set_demand(&mut self, unknown: u32, demand: Demand) {
        if self.demand(unknown) != Some(demand) {
            self.set(unknown, State::Open(demand));
        }
    }

    pub fn bind(&mut self, unknown: u32, ty: Ty) {
        self.set(unknown, State::Bound(ty));
    }

    fn set(&mut self, unknown: u32, state: State) {
        self.trail.push((unknown, std::mem::replace(&mut self.states[unknown as usize], state)));
    }

    /// Follows bindings until the outermost constructor, or an open unknown, shows.
    pub fn shallow(&self, ty: &Ty) -> Ty {
        let mut ty = ty;
        while let Ty::Unknown(unknown) = ty
            && let State::Bound(bound) = &self.states[*unknown as usize]
        {
            ty = bound;
        }
        ty.clone()
    }

    pub fn deep(&self, ty: &Ty) -> Ty {
        self.shallow(ty).map_parts(|part| self.deep(part))
    }

    /// Calls `visit` on each open unknown in a type.
    pub fn for_each_open(&self, ty: &Ty, visit: &mut impl FnMut(u32)) {
        match self.shallow(ty) {
            Ty::Unknown(unknown) => visit(unknown),
            ty => ty.parts().for_each(|part| self.for_each_open(part, visit)),
        }
    }

    pub fn occurs_in(&self, unknown: u32, ty: &Ty) -> bool {
        let mut found = false;
        self.for_each_open(ty, &mut |inner| found |= inner == unknown);
        found
    }

    /// Whether a type has no more than `budget` constructors, which is spent in counting them.
    pub fn fits_in(&self, ty: &Ty, budget: &mut usize) -> bool {
        let Some(rest) = budget.checked_sub(1) else { return false };
        *budget = rest;
        self.shallow(ty).parts().all(|part| self.fits_in(part, budget))
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot { unknowns: self.states.len(), trail: self.trail.len() }
    }

    pub fn undo(&mut self, snapshot: Snapshot) {
        for (unknown, state) in self.trail.drain(snapshot.trail..).rev() {
            self.states[unknown as usize] = state;
        }
        self.states.truncate(snapshot.unknowns);
    }

    /// The type of every unknown.
    pub fn solution(&self) -> Vec<Ty> {
        (0..self.states.len() as u32).map(|unknown| self.deep(&Ty::Unknown(unknown))).collect()
    }
}
