//! Facts about the program that no call pattern changes.

use index_vec::IndexVec;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;

use super::{Atom, Clause, Goal, Logic, Predicate, PredicateId, Term, Var};

/// A part of a clause larger than this is shared rather than repeated in each arm of an index.
const WORTH_SHARING: usize = 24;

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

struct Parts {
    first: PredicateId,
    made: Vec<Predicate>,
}

impl Parts {
    /// Keeps the guards and the first cut in place, since choosing a clause depends on them.
    fn shorten(&mut self, predicate: &Predicate, clause: &Clause) -> Vec<Goal> {
        let body = &clause.body;
        let guards = body.iter().take_while(|goal| goal.is_guard()).count();
        let runs = match body.iter().position(Goal::cuts) {
            _ if predicate.clauses.len() == 1 => Vec::new(),
            Some(cut) if matches!(body[cut], Goal::Cut) => vec![cut + 1..body.len(), guards..cut],
            Some(_) => Vec::new(),
            None => std::iter::once(guards..body.len()).collect(),
        };
        let mut short = body.clone();
        for run in runs {
            if body[run.clone()].iter().map(Goal::size).sum::<usize>() > WORTH_SHARING {
                let call = self.extract(predicate, clause, run.clone());
                short.splice(run, [call]);
            }
        }
        short
    }

    fn extract(
        &mut self,
        predicate: &Predicate,
        clause: &Clause,
        run: std::ops::Range<usize>,
    ) -> Goal {
        let mut outside = FxHashSet::default();
        let mut note = |var| _ = outside.insert(var);
        clause.head.iter().for_each(|arg| arg.each_var(&mut note));
        let others = clause.body[..run.start].iter().chain(&clause.body[run.end..]);
        others.for_each(|goal| goal.each_var(&mut note));

        let mut inside = FxHashSet::default();
        let goals = &clause.body[run];
        goals.iter().for_each(|goal| goal.each_var(&mut |var| _ = inside.insert(var)));
        // In the order of the head, so that outputs keep their order and last calls stay last.
        let mut shared: Vec<Var> = Vec::new();
        let mut share = |var| {
            if inside.contains(&var) && outside.contains(&var) && !shared.contains(&var) {
                shared.push(var);
            }
        };
        clause.head.iter().for_each(|arg| arg.each_var(&mut share));
        goals.iter().for_each(|goal| goal.each_var(&mut share));

        let arity = shared.len();
        let args: Vec<_> = shared.into_iter().map(Term::Var).collect();
        let part = Clause {
            head: args.iter().map(|arg| arg.shifted(arity)).collect(),
            body: goals.iter().map(|goal| goal.shifted(arity)).collect(),
            variables: clause.variables + arity,
            span: clause.span,
            outline: clause.outline.as_ref().map(|outline| outline.shifted(arity).into()),
        };
        let name = predicate.name.clone();
        self.made.push(Predicate { name, arity, span: clause.span, clauses: vec![part] });
        Goal::Call(self.first + (self.made.len() - 1), args)
    }
}

impl Term {
    fn shifted(&self, by: usize) -> Term {
        match self {
            Term::Var(var) => Term::Var(*var + by),
            Term::Constant(_) => self.clone(),
            Term::Compound(compound) => {
                let args = compound.args.iter().map(|arg| arg.shifted(by)).collect();
                Term::Compound(super::Compound { name: compound.name, args }.into())
            }
        }
    }
}

impl Goal {
    /// The same goal with higher numbers for its variables.
    pub(super) fn shifted(&self, by: usize) -> Goal {
        let term = |term: &Term| term.shifted(by);
        let terms = |terms: &[Term]| terms.iter().map(term).collect();
        let goals = |goals: &super::Goals| goals.iter().map(|goal| goal.shifted(by)).collect();
        match self {
            Goal::Unify(left, right) => Goal::Unify(term(left), term(right)),
            Goal::HasKind(tested, kinds) => Goal::HasKind(term(tested), *kinds),
            Goal::Order(how, left, right) => Goal::Order(*how, term(left), term(right)),
            Goal::Compare(how, left, right) => Goal::Compare(*how, term(left), term(right)),
            Goal::Evaluate { value, expression } => {
                Goal::Evaluate { value: term(value), expression: term(expression) }
            }
            Goal::Call(callee, args) => Goal::Call(*callee, terms(args)),
            Goal::Primitive(primitive, args) => Goal::Primitive(primitive, terms(args)),
            Goal::Cut => Goal::Cut,
            Goal::Or(branches) => Goal::Or(branches.iter().map(goals).collect()),
            Goal::If { condition, then, otherwise } => Goal::If {
                condition: goals(condition),
                then: goals(then),
                otherwise: goals(otherwise),
            },
            Goal::Opaque(inner) => Goal::Opaque(goals(inner)),
            Goal::Catch { goal, ball, recovery } => {
                Goal::Catch { goal: goals(goal), ball: *ball + by, recovery: goals(recovery) }
            }
            Goal::FindAll { template, goal, list } => {
                Goal::FindAll { template: term(template), goal: goals(goal), list: term(list) }
            }
            Goal::Level(level) => Goal::Level(term(level)),
            Goal::CutTo(level) => Goal::CutTo(term(level)),
        }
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
