//! Facts about the program that no call pattern changes.

use index_vec::IndexVec;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::parts::Parts;
use super::{Atom, Goal, Logic, Predicate, PredicateId, Term};

pub struct Prepared {
    pub logic: Logic,
    /// For each clause, a body that means the same with its large parts in predicates of their own.
    pub short_bodies: IndexVec<PredicateId, Vec<Vec<Goal>>>,
    /// Predicates from here on are those parts.
    first_part: PredicateId,
    /// Equal for predicates that reach each other through last calls.
    cycles: IndexVec<PredicateId, usize>,
    /// Whether floats are likely enough to deserve inline code.
    pub has_floats: bool,
}

impl Prepared {
    pub fn new(mut logic: Logic) -> Prepared {
        let first_part = logic.predicates.next_idx();
        let mut parts = Parts { first: first_part, made: Vec::new() };
        for Predicate { name, clauses, .. } in &mut logic.predicates {
            clauses.iter_mut().for_each(|clause| parts.divide(name, clause));
        }
        let mut shorten = |predicate: &Predicate| {
            predicate.clauses.iter().map(|clause| parts.shorten(predicate, clause)).collect()
        };
        let mut short_bodies: IndexVec<_, Vec<_>> =
            logic.predicates.iter().map(&mut shorten).collect();
        short_bodies.extend(parts.made.iter().map(|part| vec![part.clauses[0].body.clone()]));
        logic.predicates.extend(parts.made);
        let cycles = last_call_cycles(&logic, &short_bodies);
        let has_floats =
            logic.constants.has_floats() || divides(&logic) || logic.dialect.mixes_numbers();
        Prepared { logic, short_bodies, first_part, cycles, has_floats }
    }

    pub fn is_part(&self, predicate: PredicateId) -> bool {
        predicate >= self.first_part
    }

    /// Whether a last call from one to the other can lead back through last calls.
    pub fn may_loop(&self, caller: PredicateId, callee: PredicateId) -> bool {
        self.cycles[caller] == self.cycles[callee]
    }
}

fn last_call_cycles(
    logic: &Logic,
    short_bodies: &IndexVec<PredicateId, Vec<Vec<Goal>>>,
) -> IndexVec<PredicateId, usize> {
    fn last_calls(goals: &[Goal], visit: &mut impl FnMut(PredicateId)) {
        match goals.last() {
            Some(Goal::Call(callee, _)) => visit(*callee),
            Some(Goal::Or(branches)) => {
                branches.iter().for_each(|branch| last_calls(branch, visit))
            }
            Some(Goal::If { then, otherwise, .. }) => {
                last_calls(then, visit);
                last_calls(otherwise, visit);
            }
            Some(Goal::Opaque(inner) | Goal::Catch { recovery: inner, .. }) => {
                last_calls(inner, visit)
            }
            _ => {}
        }
    }

    let mut graph = DiGraph::<(), ()>::new();
    logic.predicates.iter().for_each(|_| _ = graph.add_node(()));
    for (id, predicate) in logic.predicates.iter_enumerated() {
        let node = |id: PredicateId| NodeIndex::new(id.index());
        for body in predicate.clauses.iter().map(|clause| &clause.body).chain(&short_bodies[id]) {
            last_calls(body, &mut |callee| _ = graph.add_edge(node(id), node(callee), ()));
        }
    }
    let mut cycles = IndexVec::from_vec(vec![0; logic.predicates.len()]);
    for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
        members.into_iter().for_each(|member| cycles[member.index()] = number);
    }
    cycles
}

/// Whether the program computes a quotient with `/`, which is a float.
fn divides(logic: &Logic) -> bool {
    fn has_slash(term: &Term) -> bool {
        matches!(term, Term::Compound(it) if it.name == Atom::SLASH || it.args.iter().any(has_slash))
    }
    let mut found = false;
    let clauses = logic.predicates.iter().flat_map(|predicate| &predicate.clauses);
    for goal in clauses.flat_map(|clause| &clause.body) {
        goal.walk(&mut |goal| {
            found |= matches!(goal, Goal::Evaluate { expression, .. } if has_slash(expression));
        });
    }
    found
}
