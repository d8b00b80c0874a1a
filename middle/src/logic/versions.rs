//! The versions of each predicate, and the search for summaries that agree with their bodies.
//!
//! Calls with the same *pattern* share a version, whose parameters join their shapes. Shapes and
//! summaries start at "never" and only grow, and a predicate that gathers more versions than its
//! size allows is given coarser patterns, so the search ends.

use std::collections::BinaryHeap;

use index_vec::IndexVec;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::emit::Output;
use super::prepare::Prepared;
use super::shape::{Depth, Kinds, Shape};
use super::{Goal, PredicateId, Term, specialise};
use crate::mir::Effort;

index_vec::define_index_type! {
    pub struct VersionId = u32;
}

/// The code that all versions of one predicate may take, in the units of [`Goal::size`].
const SIZE_BUDGET: usize = 1200;

/// In a program beyond this size, the large predicates have fewer versions.
const LARGE_PROGRAM: usize = 30_000;

/// The patterns that a predicate may gather during the search, most of which it outgrows.
const PATTERN_LIMIT: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// A term, which is direct if it is known to be bound.
    In(Shape),
    /// A variable that occurs nowhere else and does not exist yet. Its value is returned.
    Out,
    /// The same, but its value is stored at an address that is passed in.
    Hole,
}

/// What a call does, as far as the search has seen.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    /// The shape of each argument after a success, if there can be one.
    pub exit: Option<Vec<Shape>>,
    /// Whether it may leave a choice point, and so takes a continuation.
    pub backtracks: bool,
    /// Whether it may bind a variable that it did not make.
    pub binds: bool,
    /// Whether it may reach terms other than its arguments, through global variables.
    pub reaches_globals: bool,
}

#[derive(Debug)]
pub struct Version {
    pub predicate: PredicateId,
    pub parameters: Vec<Parameter>,
    pub summary: Summary,
    /// The number of goals in its body.
    pub size: usize,
    callers: IndexSet<VersionId, FxBuildHasher>,
    pub callees: Vec<VersionId>,
    is_stale: bool,
}

/// What a pattern tells of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Class {
    Out,
    Hole,
    Ground,
    List,
    Bound,
    Any,
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct Pattern {
    predicate: PredicateId,
    classes: Vec<Class>,
    /// A part of a clause has versions of its own for each version of its predicate.
    owner: Option<VersionId>,
}

/// How much of a call its pattern keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Detail {
    Nothing,
    Outputs,
    /// Also the classes of the arguments that choose a clause.
    Selectors,
    Everything,
}

struct Family {
    detail: Detail,
    by_pattern: FxHashMap<Pattern, VersionId>,
    selectors: Vec<bool>,
    size: usize,
    allowed: usize,
}

pub struct Versions {
    all: IndexVec<VersionId, Version>,
    families: IndexVec<PredicateId, Family>,
    /// Newest first, so that a caller waits until all that it led to has settled.
    stale: BinaryHeap<VersionId>,
}

impl std::ops::Index<VersionId> for Versions {
    type Output = Version;
    fn index(&self, id: VersionId) -> &Version {
        &self.all[id]
    }
}

impl Versions {
    /// Also returns the version of the root.
    pub fn analyse(prepared: &Prepared, pointer_bytes: u32) -> (Versions, VersionId) {
        let mut families: IndexVec<_, _> =
            prepared.logic.predicates.iter().map(Family::new).collect();
        let is_large = families.iter().map(|family| family.size).sum::<usize>() > LARGE_PROGRAM;
        for family in &mut families {
            family.allowed = (SIZE_BUDGET / family.size).clamp(if is_large { 2 } else { 4 }, 10);
        }
        let mut versions = Versions { all: IndexVec::new(), families, stale: BinaryHeap::new() };
        let pattern = Pattern { predicate: prepared.logic.root, classes: Vec::new(), owner: None };
        let root = versions.find(pattern, &[]);
        let mut scratch = Output::new(&prepared.logic, pointer_bytes);
        while !versions.stale.is_empty() {
            while let Some(id) = versions.stale.pop() {
                versions.revisit(prepared, id, &mut scratch);
            }
            versions.enforce_budgets(prepared, root);
        }
        (versions, root)
    }

    fn revisit(&mut self, prepared: &Prepared, id: VersionId, scratch: &mut Output) {
        self.all[id].is_stale = false;
        self.all[id].callees.clear();
        let (proc, found) = specialise::version(prepared, self, id, Effort::Full, scratch);
        self.all[id].size = proc.body.size();
        let summary = self.all[id].summary.join(&found);
        if summary != self.all[id].summary {
            self.all[id].summary = summary;
            self.invalidate_callers(id);
        }
        let predicate = self.all[id].predicate;
        if self.families[predicate].by_pattern.len() > PATTERN_LIMIT && !prepared.is_part(predicate)
        {
            self.coarsen(predicate);
        }
    }

    fn invalidate(&mut self, id: VersionId) {
        if !std::mem::replace(&mut self.all[id].is_stale, true) {
            self.stale.push(id);
        }
    }

    fn invalidate_callers(&mut self, id: VersionId) {
        for caller in std::mem::take(&mut self.all[id].callers) {
            self.invalidate(caller);
        }
    }

    fn enforce_budgets(&mut self, prepared: &Prepared, root: VersionId) {
        let mut counts = IndexVec::<PredicateId, usize>::from_vec(vec![0; self.families.len()]);
        self.reachable(root).into_iter().for_each(|id| counts[self.all[id].predicate] += 1);
        for (predicate, &count) in counts.iter_enumerated() {
            let family = &self.families[predicate];
            // Outputs are worth more than the other distinctions.
            let allowed = family.allowed * if family.detail == Detail::Outputs { 2 } else { 1 };
            if count > allowed && !prepared.is_part(predicate) {
                self.coarsen(predicate);
            }
        }
    }

    fn coarsen(&mut self, predicate: PredicateId) {
        let family = &mut self.families[predicate];
        family.detail = match family.detail {
            Detail::Everything => Detail::Selectors,
            Detail::Selectors => Detail::Outputs,
            Detail::Outputs | Detail::Nothing => Detail::Nothing,
        };
        for member in std::mem::take(&mut family.by_pattern).into_values() {
            self.invalidate_callers(member);
        }
    }

    pub fn reachable(&self, root: VersionId) -> Vec<VersionId> {
        let mut found: IndexSet<_, FxBuildHasher> = [root].into_iter().collect();
        let mut next = 0;
        while let Some(&id) = found.get_index(next) {
            found.extend(&self.all[id].callees);
            next += 1;
        }
        found.into_iter().collect()
    }

    /// Whether a call may pass anything but [`Parameter::In`].
    pub fn admits_outputs(&self, predicate: PredicateId) -> bool {
        self.families[predicate].detail != Detail::Nothing
    }

    /// The version that serves a call from `caller`.
    pub fn request(
        &mut self,
        prepared: &Prepared,
        caller: VersionId,
        predicate: PredicateId,
        arguments: &[Parameter],
    ) -> VersionId {
        let owner = prepared.is_part(predicate).then_some(caller);
        let family = &self.families[predicate];
        let detail = if owner.is_some() { Detail::Outputs } else { family.detail };
        let class = |(argument, &selects): (&Parameter, &bool)| match *argument {
            Parameter::Out => Class::Out,
            Parameter::Hole => Class::Hole,
            _ if detail < if selects { Detail::Selectors } else { Detail::Everything } => {
                Class::Any
            }
            Parameter::In(shape) if shape.is_ground() => Class::Ground,
            Parameter::In(shape)
                if shape.depth() == Depth::Spine && shape.kinds().meets(Kinds::CONS) =>
            {
                Class::List
            }
            Parameter::In(shape) if shape.is_nonvar() => Class::Bound,
            Parameter::In(_) => Class::Any,
        };
        let classes = arguments.iter().zip(&family.selectors).map(class).collect();
        let id = self.find(Pattern { predicate, classes, owner }, arguments);
        self.all[id].callers.insert(caller);
        self.all[caller].callees.push(id);
        id
    }

    fn find(&mut self, pattern: Pattern, arguments: &[Parameter]) -> VersionId {
        let predicate = pattern.predicate;
        let id = *self.families[predicate].by_pattern.entry(pattern).or_insert_with(|| {
            let id = self.all.push(Version {
                predicate,
                parameters: arguments.to_vec(),
                summary: Summary::default(),
                size: 0,
                callers: IndexSet::default(),
                callees: Vec::new(),
                is_stale: true,
            });
            self.stale.push(id);
            id
        });
        let mut widened = false;
        for pair in self.all[id].parameters.iter_mut().zip(arguments) {
            if let (Parameter::In(known), Parameter::In(given)) = pair {
                widened |= known.join(*given) != *known;
                *known = known.join(*given);
            }
        }
        if widened {
            self.invalidate(id);
        }
        id
    }
}

impl Family {
    fn new(predicate: &super::Predicate) -> Family {
        let mut selectors = vec![false; predicate.arity];
        let mut size = 1;
        for clause in &predicate.clauses {
            let mut tested = Vec::new();
            for guard in clause.body.iter().take_while(|goal| goal.is_guard()) {
                guard.each_var(&mut |var| tested.push(var));
            }
            for (selects, arg) in selectors.iter_mut().zip(&clause.head) {
                *selects |= !matches!(arg, Term::Var(var) if !tested.contains(var));
                size += 2 * arg.size();
            }
            size += clause.body.iter().map(Goal::size).sum::<usize>();
        }
        Family {
            detail: Detail::Everything,
            by_pattern: FxHashMap::default(),
            selectors,
            size,
            allowed: 0,
        }
    }
}

impl Summary {
    pub fn join(&self, other: &Summary) -> Summary {
        let exit = match (&self.exit, &other.exit) {
            (Some(own), Some(other)) => {
                Some(own.iter().zip(other).map(|(a, b)| a.join(*b)).collect())
            }
            (own, other) => own.clone().or_else(|| other.clone()),
        };
        Summary {
            exit,
            backtracks: self.backtracks || other.backtracks,
            binds: self.binds || other.binds,
            reaches_globals: self.reaches_globals || other.reaches_globals,
        }
    }
}
