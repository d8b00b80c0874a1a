//! Moves parts of clauses into predicates of their own.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Clause, Compound, Goal, Goals, Outline, Predicate, PredicateId, Term, Var};
use crate::source::Span;

/// A part of a clause larger than this is shared rather than repeated in each arm of an index.
const WORTH_SHARING: usize = 24;

/// The analysis goes through a body anew for each call in it, and copies what it knows of every
/// variable at each branch. So a body of more goals than this is divided into pieces.
const LONGEST_BODY: usize = 1000;
const PIECE: usize = 64;

/// How often each variable occurs.
type Counts = FxHashMap<Var, usize>;

pub struct Parts {
    pub first: PredicateId,
    pub made: Vec<Predicate>,
}

impl Parts {
    /// Keeps the guards and the first cut in place, since choosing a clause depends on them.
    pub fn shorten(&mut self, predicate: &Predicate, clause: &Clause) -> Vec<Goal> {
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
            let goals = &body[run.clone()];
            if goals.iter().map(Goal::size).sum::<usize>() > WORTH_SHARING {
                let shared = shared(clause, &count(&clause.head, body), goals);
                let arity = shared.len();
                let variables = clause.variables + arity;
                let part = part(
                    clause.span,
                    clause.outline.as_deref(),
                    goals,
                    &shared,
                    variables,
                    &|var| var + arity,
                );
                short.splice(run, [self.call(&predicate.name, part, shared)]);
            }
        }
        short
    }

    /// Divides a long body. Its guards, its cuts and its last call stay in place.
    pub fn divide(&mut self, name: &str, clause: &mut Clause) {
        if clause.body.len() <= LONGEST_BODY {
            return;
        }
        let in_clause = count(&clause.head, &clause.body);
        let guards = clause.body.iter().take(PIECE).take_while(|goal| goal.is_guard()).count();
        let (guards, rest) = clause.body.split_at(guards);
        let (mut body, mut outlined) = (Vec::new(), 0);
        let pieces = rest.chunk_by(|a, b| !a.cuts() && !b.cuts()).flat_map(|it| it.chunks(PIECE));
        for (number, goals) in std::iter::once(guards).chain(pieces).enumerate() {
            let mut own = IndexSet::<Var, FxBuildHasher>::default();
            goals.iter().for_each(|goal| goal.each_var(&mut |var| _ = own.insert(var)));
            let outline = clause.outline.as_ref();
            let outline =
                outline.map(|it| it.excerpt(goals, &mut outlined, |var| own.contains(&var)));
            if number == 0
                || goals.len() < PIECE
                || goals.as_ptr_range().end == rest.as_ptr_range().end
            {
                body.extend_from_slice(goals);
                continue;
            }
            let shared = shared(clause, &in_clause, goals);
            let number_of = |var| own.get_index_of(&var).expect("it occurs in the goals");
            let rename = |var| Var::new(shared.len() + number_of(var));
            let part = part(
                clause.span,
                outline.as_ref(),
                goals,
                &shared,
                shared.len() + own.len(),
                &rename,
            );
            body.push(self.call(name, part, shared));
        }
        clause.body = body;
    }

    fn call(&mut self, name: &str, part: Clause, shared: Vec<Var>) -> Goal {
        let (name, arity, span) = (name.to_owned(), shared.len(), part.span);
        self.made.push(Predicate { name, arity, span, clauses: vec![part] });
        Goal::Call(self.first + (self.made.len() - 1), shared.into_iter().map(Term::Var).collect())
    }
}

fn count(head: &[Term], goals: &[Goal]) -> Counts {
    let mut counts = Counts::default();
    let mut note = |var| *counts.entry(var).or_default() += 1;
    head.iter().for_each(|arg| arg.each_var(&mut note));
    goals.iter().for_each(|goal| goal.each_var(&mut note));
    counts
}

/// The variables that some goals have in common with the rest of their clause. They are in the order
/// of the head, so that outputs keep their order and last calls stay last.
fn shared(clause: &Clause, in_clause: &Counts, goals: &[Goal]) -> Vec<Var> {
    let inside = count(&[], goals);
    let mut shared = IndexSet::<Var, FxBuildHasher>::default();
    let mut share = |var| {
        if inside.get(&var).is_some_and(|&count| count < in_clause[&var]) {
            shared.insert(var);
        }
    };
    clause.head.iter().for_each(|arg| arg.each_var(&mut share));
    goals.iter().for_each(|goal| goal.each_var(&mut share));
    shared.into_iter().collect()
}

/// A clause for some goals of another, which takes the shared variables.
fn part(
    span: Span,
    outline: Option<&Outline>,
    goals: &[Goal],
    shared: &[Var],
    variables: usize,
    rename: &impl Fn(Var) -> Var,
) -> Clause {
    Clause {
        head: shared.iter().map(|&var| Term::Var(rename(var))).collect(),
        body: goals.iter().map(|goal| goal.renamed(rename)).collect(),
        variables,
        span,
        outline: outline.map(|outline| outline.renamed(rename).into()),
    }
}

impl Term {
    fn renamed(&self, rename: &impl Fn(Var) -> Var) -> Term {
        match self {
            Term::Var(var) => Term::Var(rename(*var)),
            Term::Constant(_) => self.clone(),
            Term::Compound(compound) => {
                let args = compound.args.iter().map(|arg| arg.renamed(rename)).collect();
                Term::Compound(Compound { name: compound.name, args }.into())
            }
        }
    }
}

impl Goal {
    /// The same goal with other numbers for its variables.
    pub(super) fn renamed(&self, rename: &impl Fn(Var) -> Var) -> Goal {
        let term = |term: &Term| term.renamed(rename);
        let terms = |terms: &[Term]| terms.iter().map(term).collect();
        let goals = |goals: &Goals| goals.iter().map(|goal| goal.renamed(rename)).collect();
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
                Goal::Catch { goal: goals(goal), ball: rename(*ball), recovery: goals(recovery) }
            }
            Goal::FindAll { template, goal, list } => {
                Goal::FindAll { template: term(template), goal: goals(goal), list: term(list) }
            }
            Goal::Level(level) => Goal::Level(term(level)),
            Goal::CutTo(level) => Goal::CutTo(term(level)),
        }
    }
}
