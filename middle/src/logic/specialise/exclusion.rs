//! Proves that an alternative's guard succeeds only when the later alternatives fail, so that it
//! needs no choice point: `X =< Y` against `X > Y`, `[]` against `[_|_]`, `0` against `N > 0`.
//!
//! Skipping an alternative must not skip an error either, so nothing is concluded from the goals
//! after one that may raise.

use rustc_hash::FxHashMap;

use super::Specialiser;
use super::state::Slot;
use crate::logic::constants::Layout;
use crate::logic::shape::{Kinds, Shape};
use crate::logic::{Atom, ConstantId, Goal, Term, Var};
use crate::mir::Comparison;

/// How deep a subject is described.
const DEPTH: u32 = 6;

/// A term in the state that all the alternatives start from.
#[derive(Clone, Debug, PartialEq)]
enum Subject {
    /// A value, or the argument that these indices lead to in it.
    Path(Var, Vec<usize>),
    Constant(ConstantId),
    Compound(Atom, Vec<Subject>),
}

/// A set of the outcomes less, equal and greater.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Outcomes([bool; 3]);

#[derive(Clone, Debug)]
enum Claim {
    Kinds(Subject, Kinds),
    Functor(Subject, Atom, usize),
    Order(Subject, Subject, Outcomes),
    Value(Subject, Subject, Outcomes),
}

struct Fact {
    claim: Claim,
    /// The number of goals that establish it.
    after: usize,
    /// Whether it was true at the start already, and not made true by a binding.
    is_prior: bool,
    /// Whether no binding can make it untrue, or true.
    is_stable: bool,
    may_raise: bool,
}

/// What follows if the guard of one alternative succeeds.
pub struct Facts<'f, 's, 'a> {
    specialiser: &'f Specialiser<'s, 'a>,
    /// What the alternative's own variables have come to name. `None` is something unknown.
    names: FxHashMap<Var, Option<(Subject, Shape)>>,
    facts: Vec<Fact>,
    goals: usize,
    may_have_bound: bool,
}

impl<'f, 's, 'a> Facts<'f, 's, 'a> {
    /// How many of the first goals rule out all the later alternatives by succeeding.
    pub fn excluding_guard(
        specialiser: &'f Specialiser<'s, 'a>,
        first: &[Goal],
        later: impl Iterator<Item = Vec<Goal>>,
    ) -> Option<usize> {
        let mut first = Facts::of(specialiser, first);
        first.facts.retain(|fact| fact.is_prior);
        if first.facts.is_empty() {
            return None;
        }
        let mut needed = later.map(|later| first.refutes(&Facts::of(specialiser, &later)));
        needed.try_fold(0, |most, needed| Some(needed?.max(most)))
    }

    fn of(specialiser: &'f Specialiser<'s, 'a>, goals: &[Goal]) -> Self {
        let names = FxHashMap::default();
        let mut facts =
            Facts { specialiser, names, facts: Vec::new(), goals: 0, may_have_bound: false };
        for goal in goals {
            facts.goals += 1;
            if facts.learn(goal).is_none() {
                break;
            }
        }
        facts
    }

    /// Gives nothing if the goals after this one tell nothing.
    fn learn(&mut self, goal: &Goal) -> Option<()> {
        match goal {
            Goal::Unify(left, right) => self.unify(left, right, DEPTH),
            Goal::HasKind(term, kinds) => {
                if let Some((subject, shape)) = self.subject(term, DEPTH) {
                    let is_prior = shape.is_nonvar() || !self.may_have_bound;
                    let is_stable = shape.is_nonvar() || !kinds.meets(Kinds::VAR);
                    self.add(Claim::Kinds(subject, *kinds), is_prior, is_stable);
                }
            }
            Goal::Order(how, left, right) => {
                if let Some((left, right)) =
                    self.subject(left, DEPTH).zip(self.subject(right, DEPTH))
                {
                    let is_ground = left.1.is_ground() && right.1.is_ground();
                    let is_prior = is_ground || !self.may_have_bound;
                    self.add(Claim::Order(left.0, right.0, (*how).into()), is_prior, is_ground);
                }
            }
            Goal::Compare(how, left, right) => {
                let (left, right) = (self.subject(left, DEPTH)?, self.subject(right, DEPTH)?);
                let is_prior = (left.1.is_ground() && right.1.is_ground()) || !self.may_have_bound;
                let may_raise = !(left.1.kinds() | right.1.kinds()).within(Kinds::NUMBER);
                let claim = Claim::Value(left.0, right.0, (*how).into());
                self.facts.push(Fact {
                    claim,
                    after: self.goals,
                    is_prior,
                    is_stable: true,
                    may_raise,
                });
            }
            _ => return None,
        }
        Some(())
    }

    fn add(&mut self, claim: Claim, is_prior: bool, is_stable: bool) {
        self.facts.push(Fact { claim, after: self.goals, is_prior, is_stable, may_raise: false });
    }

    fn unnamed(&self, term: &Term) -> Option<Var> {
        self.specialiser.state.fresh(term).filter(|var| !self.names.contains_key(var))
    }

    fn subject(&self, term: &Term, depth: u32) -> Option<(Subject, Shape)> {
        let specialiser = self.specialiser;
        let term = specialiser.state.resolve(term);
        let shape = specialiser.shape(&term);
        let (name, args) = match term {
            Term::Constant(id) => return Some((Subject::Constant(id), shape)),
            Term::Var(var) => match &specialiser.state.slots[var] {
                Slot::Fresh => return self.names.get(&var)?.clone(),
                Slot::Held(value) if value.parts.is_none() => {
                    return Some((Subject::Path(var, Vec::new()), shape));
                }
                _ => specialiser.parts(&term)?,
            },
            Term::Compound(_) => specialiser.parts(&term)?,
        };
        // Each evaluation of these has a value of its own.
        if specialiser.constants.name(name).starts_with("random") {
            return None;
        }
        let args = args.iter().map(|arg| self.subject(arg, depth.checked_sub(1)?));
        let (args, shapes): (Vec<_>, Vec<_>) = args.collect::<Option<_>>()?;
        let shape = Shape::compound(Layout::of(name, args.len()) == Layout::Cons, &shapes);
        Some((Subject::Compound(name, args), shape))
    }

    fn unify(&mut self, left: &Term, right: &Term, depth: u32) {
        for (var, other) in [(right, left), (left, right)] {
            if let Some(var) = self.unnamed(var) {
                let named = self.subject(other, depth);
                if named.is_none() {
                    self.forget(other);
                }
                self.names.insert(var, named);
                return;
            }
        }
        let parts = self.specialiser.parts(left).zip(self.specialiser.parts(right));
        match (parts, self.subject(left, depth), self.subject(right, depth)) {
            (Some(((_, lefts), (_, rights))), ..) if depth > 0 => {
                lefts
                    .iter()
                    .zip(&rights)
                    .for_each(|(left, right)| self.unify(left, right, depth - 1));
            }
            (_, Some(subject @ (Subject::Path(..), _)), _) => self.matches(subject, right, depth),
            (_, _, Some(subject)) => self.matches(subject, left, depth),
            (_, Some(subject), None) => self.matches(subject, right, depth),
            _ => {
                self.forget(left);
                self.forget(right);
                self.may_have_bound = true;
            }
        }
    }

    fn matches(&mut self, (subject, shape): (Subject, Shape), pattern: &Term, depth: u32) {
        if let Some(var) = self.unnamed(pattern) {
            self.names.insert(var, Some((subject, shape)));
            return;
        }
        if let Some((other, other_shape)) = self.subject(pattern, depth) {
            let is_prior = (shape.is_ground() && other_shape.is_ground())
                || (shape.is_nonvar() && other_shape.kinds().within(Kinds::ATOMIC));
            self.add(
                Claim::Order(subject.clone(), other, Comparison::Equal.into()),
                is_prior,
                is_prior,
            );
            self.may_have_bound |= !is_prior;
        }
        let (kinds, is_bound) = (self.specialiser.shape(pattern).kinds(), shape.is_nonvar());
        let kinds = self.specialiser.dialect().unifiable(kinds);
        self.add(Claim::Kinds(subject.clone(), kinds), is_bound, is_bound);
        match (self.specialiser.parts(pattern), &subject) {
            (Some((name, args)), Subject::Path(root, path)) if depth > 0 => {
                self.add(Claim::Functor(subject.clone(), name, args.len()), is_bound, is_bound);
                self.may_have_bound |= !is_bound;
                let is_cons = Layout::of(name, args.len()) == Layout::Cons;
                for (index, arg) in args.iter().enumerate() {
                    let inner = Subject::Path(*root, [&path[..], &[index]].concat());
                    self.matches((inner, shape.argument(is_cons && index == 1)), arg, depth - 1);
                }
            }
            _ if self.subject(pattern, depth).is_none() => {
                self.forget(pattern);
                self.may_have_bound = true;
            }
            _ => {}
        }
    }

    /// Marks the variables in a term that name nothing yet as naming something unknown.
    fn forget(&mut self, term: &Term) {
        for var in self.specialiser.state.occurrences([term]).into_keys() {
            self.names.entry(var).or_insert(None);
        }
    }

    /// The number of goals after which the later alternative is sure to fail.
    fn refutes(&self, later: &Facts) -> Option<usize> {
        let mut needed = 0;
        for fact in &later.facts {
            let usable = self.facts.iter().filter(|own| own.is_stable || fact.is_prior);
            if let Some(own) = usable.clone().find(|own| self.contradict(&own.claim, &fact.claim)) {
                return Some(needed.max(own.after));
            }
            if let (true, Claim::Value(left, right, _)) = (fact.may_raise, &fact.claim) {
                for operand in [left, right] {
                    needed = needed.max(self.evaluates_after(operand)?);
                }
            }
        }
        None
    }

    /// The number of goals after which a subject is known to have a value.
    fn evaluates_after(&self, subject: &Subject) -> Option<usize> {
        let evaluates = |fact: &&Fact| matches!(&fact.claim, Claim::Value(a, b, _) if a == subject || b == subject);
        self.integer(subject).map(|_| 0).or_else(|| Some(self.facts.iter().find(evaluates)?.after))
    }

    fn integer(&self, subject: &Subject) -> Option<i64> {
        let Subject::Constant(id) = subject else { return None };
        self.specialiser.constants.as_int(&Term::Constant(*id))
    }

    fn contradict(&self, first: &Claim, second: &Claim) -> bool {
        use Claim::{Functor, Order, Value};
        let equal = Outcomes::from(Comparison::Equal);
        match (first, second) {
            (Claim::Kinds(a, kinds), Claim::Kinds(b, others)) => a == b && !kinds.meets(*others),
            (Functor(a, name, arity), Functor(b, other, count)) => {
                a == b && (name, arity) != (other, count)
            }
            (Order(a, b, first), Order(c, d, second))
            | (Value(a, b, first), Value(c, d, second))
                if (a, b) == (c, d) || (a, b) == (d, c) =>
            {
                !first.meets(if (a, b) == (c, d) { *second } else { second.reversed() })
            }
            (Order(a, Subject::Constant(b), first), Order(c, Subject::Constant(d), second)) => {
                a == c
                    && (*first, *second) == (equal, equal)
                    && !self.specialiser.constants_unify(*b, *d)
            }
            _ => self.bound(first).zip(self.bound(second)).is_some_and(|(first, second)| {
                // Doubling makes room for the reals between two integers.
                let holds = |(_, limit, outcomes): (_, i64, Outcomes), at: i128| {
                    outcomes.0[(at.cmp(&(2 * i128::from(limit))) as i8 + 1) as usize]
                };
                let near = |limit: i64| [-1, 0, 1].map(|step| 2 * i128::from(limit) + step);
                let mut points = near(first.1).into_iter().chain(near(second.1));
                first.0 == second.0 && !points.any(|at| holds(first, at) && holds(second, at))
            }),
        }
    }

    /// A claim as a comparison of a subject's value with an integer.
    fn bound<'c>(&self, claim: &'c Claim) -> Option<(&'c Subject, i64, Outcomes)> {
        match claim {
            Claim::Order(.., outcomes) if *outcomes != Comparison::Equal.into() => None,
            Claim::Order(left, right, outcomes) | Claim::Value(left, right, outcomes) => {
                let flipped = || Some((right, self.integer(left)?, outcomes.reversed()));
                self.integer(right).map(|limit| (left, limit, *outcomes)).or_else(flipped)
            }
            Claim::Kinds(..) | Claim::Functor(..) => None,
        }
    }
}

impl From<Comparison> for Outcomes {
    fn from(comparison: Comparison) -> Outcomes {
        Outcomes(match comparison {
            Comparison::Less => [true, false, false],
            Comparison::LessOrEqual => [true, true, false],
            Comparison::Equal => [false, true, false],
            Comparison::NotEqual => [true, false, true],
            Comparison::GreaterOrEqual => [false, true, true],
            Comparison::Greater => [false, false, true],
        })
    }
}

impl Outcomes {
    fn meets(self, other: Outcomes) -> bool {
        self.0.iter().zip(other.0).any(|(own, other)| *own && other)
    }

    fn reversed(self) -> Outcomes {
        let [less, equal, greater] = self.0;
        Outcomes([greater, equal, less])
    }
}
