//! What a front end hands over: predicates whose names are resolved and whose control is explicit.

use std::sync::Arc;

use hornc_abi::primitives::Primitive;
use index_vec::IndexVec;

use super::{Atom, ConstantId, Constants, Kinds, Outline};
use crate::mir::Comparison;
use crate::source::Span;

index_vec::define_index_type! {
    pub struct PredicateId = u32;
}

index_vec::define_index_type! {
    /// A variable of a clause. The first ones stand for the predicate's arguments, and the clause's
    /// own are numbered after them.
    pub struct Var = u32;
}

#[derive(Debug)]
pub struct Logic {
    pub constants: Constants,
    pub predicates: IndexVec<PredicateId, Predicate>,
    /// Has no arguments and at most one solution, and lets no exception out.
    pub root: PredicateId,
    pub dialect: Dialect,
}

/// The rules of unification and arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Iso(Rules),
    /// Only the operations written in an arithmetic goal are evaluated, and they also take strings and
    /// lists. The root runs on every worker thread.
    Actor {
        /// There may be reals, which unify with the integers of the same value.
        mixes_numbers: bool,
        occurs_check: bool,
    },
}

impl Dialect {
    pub(super) fn is_iso(self) -> bool {
        matches!(self, Dialect::Iso(_))
    }

    pub(super) fn rules(self) -> Rules {
        if let Dialect::Iso(rules) = self { rules } else { Rules::default() }
    }

    pub(super) fn mixes_numbers(self) -> bool {
        matches!(self, Dialect::Actor { mixes_numbers: true, .. })
    }

    pub(super) fn checks_occurrence(self) -> bool {
        matches!(self, Dialect::Actor { occurs_check: true, .. })
    }

    /// The kinds of the terms that one of these kinds may unify with.
    pub(super) fn unifiable(self, kinds: Kinds) -> Kinds {
        if self.mixes_numbers() && kinds.meets(Kinds::NUMBER) {
            kinds | Kinds::NUMBER
        } else {
            kinds
        }
    }
}

/// How an ISO program departs from the standard's semantics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    /// Arguments may be replaced in place, so nothing is known of a compound term's inside, and
    /// each one that is written is a cell of its own.
    pub has_assignment: bool,
    /// `/` and `**` give an integer where that is exact.
    pub has_exact_quotients: bool,
}

#[derive(Clone, Debug)]
pub struct Predicate {
    /// For people.
    pub name: String,
    pub arity: usize,
    pub span: Span,
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub head: Vec<Term>,
    pub body: Vec<Goal>,
    /// One more than its highest variable, and at least the arity.
    pub variables: usize,
    pub span: Span,
    /// Present if a debugger is to show the clause.
    pub outline: Option<Arc<Outline>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Var(Var),
    Constant(ConstantId),
    /// Has a variable somewhere.
    Compound(Arc<Compound>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Compound {
    pub name: Atom,
    pub args: Vec<Term>,
}

/// A conjunction.
pub type Goals = Arc<[Goal]>;

#[derive(Clone, Debug)]
pub enum Goal {
    Unify(Term, Term),
    /// Tests the outermost form of a term.
    HasKind(Term, Kinds),
    /// Compares in the standard order.
    Order(Comparison, Term, Term),
    /// Compares the values of two arithmetic expressions.
    Compare(Comparison, Term, Term),
    Evaluate {
        value: Term,
        expression: Term,
    },
    Call(PredicateId, Vec<Term>),
    Primitive(&'static Primitive, Vec<Term>),
    Cut,
    /// With no branches, fails.
    Or(Vec<Goals>),
    /// The condition is opaque to cut, and gives its first solution only.
    If {
        condition: Goals,
        then: Goals,
        otherwise: Goals,
    },
    /// Bounds the cuts inside it.
    Opaque(Goals),
    /// Both parts are opaque to cut. `ball` occurs nowhere before, and `recovery` finds a copy of
    /// what was thrown in it.
    Catch {
        goal: Goals,
        ball: Var,
        recovery: Goals,
    },
    FindAll {
        template: Term,
        goal: Goals,
        list: Term,
    },
    /// Gives the newest choice point as an integer.
    Level(Term),
    /// Drops the choice points newer than a level, which was taken inside the same condition.
    CutTo(Term),
}

impl Term {
    pub fn each_var(&self, visit: &mut impl FnMut(Var)) {
        match self {
            Term::Var(var) => visit(*var),
            Term::Constant(_) => {}
            Term::Compound(compound) => compound.args.iter().for_each(|arg| arg.each_var(visit)),
        }
    }

    pub(super) fn size(&self) -> usize {
        match self {
            Term::Var(_) | Term::Constant(_) => 1,
            Term::Compound(compound) => 1 + compound.args.iter().map(Term::size).sum::<usize>(),
        }
    }
}

impl Goal {
    pub const FAIL: Goal = Goal::Or(Vec::new());

    pub fn branch(condition: Vec<Goal>, then: Vec<Goal>, otherwise: Vec<Goal>) -> Goal {
        Goal::If { condition: condition.into(), then: then.into(), otherwise: otherwise.into() }
    }

    pub fn not(goals: Vec<Goal>) -> Goal {
        Goal::branch(goals, vec![Goal::FAIL], Vec::new())
    }

    /// The conjunctions directly inside it.
    pub(super) fn parts(&self) -> Vec<&Goals> {
        match self {
            Goal::Or(branches) => branches.iter().collect(),
            Goal::If { condition, then, otherwise } => vec![condition, then, otherwise],
            Goal::Opaque(goal) | Goal::FindAll { goal, .. } => vec![goal],
            Goal::Catch { goal, recovery, .. } => vec![goal, recovery],
            _ => Vec::new(),
        }
    }

    /// Visits it and every goal inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&Goal)) {
        visit(self);
        self.parts().into_iter().flat_map(|part| part.iter()).for_each(|goal| goal.walk(visit));
    }

    /// Visits its terms and those of every goal inside it.
    pub fn each_term(&self, visit: &mut impl FnMut(&Term)) {
        self.walk(&mut |goal| match goal {
            Goal::Unify(first, second)
            | Goal::Order(_, first, second)
            | Goal::Compare(_, first, second)
            | Goal::Evaluate { value: first, expression: second }
            | Goal::FindAll { template: first, list: second, .. } => {
                visit(first);
                visit(second);
            }
            Goal::HasKind(term, _) | Goal::Level(term) | Goal::CutTo(term) => visit(term),
            Goal::Call(_, args) | Goal::Primitive(_, args) => args.iter().for_each(&mut *visit),
            Goal::Catch { ball, .. } => visit(&Term::Var(*ball)),
            Goal::Cut | Goal::Or(_) | Goal::If { .. } | Goal::Opaque(_) => {}
        });
    }

    pub fn each_var(&self, visit: &mut impl FnMut(Var)) {
        self.each_term(&mut |term| term.each_var(visit));
    }

    /// Whether it holds a cut of the enclosing clause.
    pub fn cuts(&self) -> bool {
        match self {
            Goal::Cut => true,
            Goal::Or(branches) => branches.iter().any(|branch| branch.iter().any(Goal::cuts)),
            Goal::If { then, otherwise, .. } => then.iter().chain(&**otherwise).any(Goal::cuts),
            _ => false,
        }
    }

    /// Whether it only unifies or tests.
    pub(super) fn is_guard(&self) -> bool {
        matches!(self, Goal::Unify(..) | Goal::HasKind(..) | Goal::Order(..) | Goal::Compare(..))
    }

    /// A rough measure of the code that it needs.
    pub(super) fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |goal| size += if matches!(goal, Goal::Call(..)) { 8 } else { 2 });
        self.each_term(&mut |term| size += term.size());
        size
    }
}
