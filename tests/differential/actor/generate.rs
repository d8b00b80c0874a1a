//! Makes a random program from a seed.
//!
//! A predicate calls earlier ones, and itself on the rest of a list. The definition does not order two
//! function calls in a subgoal, nor one and the making of a set with a rest, so no subgoal has both.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::evaluate::{self, Transcript};
use super::program::{
    Atom, Call, Class, Clause, Dialect, ELEMENTS, FURTHER, Goal, Initialisers, Program, Term,
    WORLD_SLOT,
};

const CLASSES: usize = 3;
const PREDICATES: usize = 3;
/// Most random queries fail at once, so the richest few of many are kept.
const QUERIES_TRIED: usize = 60;
const QUERIES_KEPT: usize = 2;
const RARE_FEATURES: [&str; 5] =
    ["aliasing", "data as target", "integer and real", "occurs check", "spacer as target"];

const CONSTANTS: [&str; 10] =
    ["1", "1", "1", "2", "#", "#", "[]", "'k'", "\"k\"", "-100000000000000000000"];
const NUMBERS: [&str; 6] = ["1", "1", "1.0", "1.0", "2.0", "2.5"];

pub fn program(seed: u64, dialect: Dialect) -> Program {
    let config =
        Config { rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() };
    let runner = TestRunner::new(config);
    let mut maker = Maker { runner, dialect, signatures: Vec::new(), scope: Scope::default() };
    maker.signatures = (0..PREDICATES).map(|_| (1 + maker.below(2), maker.one_in(2))).collect();
    let classes = (0..CLASSES).map(|class| maker.class(class)).collect();
    let mut program = Program { seed, dialect, classes, queries: Vec::new() };
    let mut queries: Vec<_> = (0..QUERIES_TRIED).map(|_| maker.query()).collect();
    queries.sort_by_cached_key(|query| Reverse(evaluate::query(&program, query).map(richness)));
    queries.truncate(QUERIES_KEPT);
    queries.retain(|query| evaluate::query(&program, query).is_some());
    program.queries = queries;
    without_idle_bodies(program)
}

/// Counts the features, the rare ones more, and a few different answers that bind something.
fn richness(Transcript { answers, features }: Transcript) -> usize {
    let telling: BTreeSet<_> = answers.iter().filter(|it| *it != "['v0','v1','v2']").collect();
    let rare = RARE_FEATURES.iter().filter(|it| features.contains(*it));
    features.len() + 2 * (rare.count() + telling.len().min(3))
}

/// Makes a fact of each clause whose body makes no difference, and would only cost time to compile.
fn without_idle_bodies(mut program: Program) -> Program {
    let transcript = evaluate::program(&program);
    for class in 0..CLASSES {
        for index in 0..program.classes[class].clauses.len() {
            let clause = &mut program.classes[class].clauses[index];
            let result = clause.result.as_ref().map(|_| Term::Constant("'idle'"));
            let fact = Clause { head: clause.head.clone(), result, body: Vec::new() };
            let original = std::mem::replace(clause, fact);
            if evaluate::program(&program) != transcript {
                program.classes[class].clauses[index] = original;
            }
        }
    }
    program
}

struct Maker {
    runner: TestRunner,
    dialect: Dialect,
    /// Each predicate's usual arity, and whether it is a function.
    signatures: Vec<(usize, bool)>,
    scope: Scope,
}

/// What a term may mention: the first so many of each kind.
#[derive(Default)]
struct Scope {
    variables: usize,
    slots: usize,
    predicates: usize,
}

impl Maker {
    fn below(&mut self, limit: usize) -> usize {
        (0..limit).new_tree(&mut self.runner).expect("a range rejects nothing").current()
    }

    fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn class(&mut self, class: usize) -> Class {
        let parent = (class > 0).then(|| self.below(class));
        self.scope = Scope { variables: 2, slots: 0, predicates: 0 };
        let mut slots: Initialisers = Default::default();
        for slot in &mut slots[..WORLD_SLOT] {
            *slot = self.initialiser();
            self.scope.slots += 1;
        }
        slots[WORLD_SLOT] = match class {
            0 => Some(Term::OwnWorld),
            _ => (!self.one_in(4)).then(|| self.constructor(class)),
        };
        let mut clauses = Vec::new();
        for name in 0..PREDICATES {
            let count = if class == 0 { 1 + self.below(2) } else { self.below(2) };
            clauses.extend((0..count).map(|_| self.clause(name, class > 0)));
        }
        Class { parent, slots, clauses }
    }

    fn initialiser(&mut self) -> Option<Term> {
        let depth = self.below(2);
        self.one_in(2).then(|| self.term(depth))
    }

    fn constructor(&mut self, within: usize) -> Term {
        let [a, b] = [(); 2].map(|()| self.initialiser());
        let world = self.one_in(3).then_some(Term::OwnWorld);
        Term::Constructor(self.below(within), Box::new([a, b, world]))
    }

    fn query(&mut self) -> Vec<Goal> {
        self.scope = Scope { variables: FURTHER, slots: WORLD_SLOT + 1, predicates: PREDICATES };
        let mut goals = vec![self.call_goal()];
        if self.one_in(2) {
            goals.insert(self.below(2), self.goal());
        }
        if self.dialect.has_any_target && self.one_in(2) {
            let targets = [Term::Slot(WORLD_SLOT), Term::Constant("#"), self.term(1)];
            goals.insert(0, Goal::Unify(Term::Variable(0), self.pick(&targets)));
        }
        goals
    }

    fn clause(&mut self, name: usize, is_overriding: bool) -> Clause {
        self.scope = Scope { variables: FURTHER, slots: WORLD_SLOT + 1, predicates: name };
        let (arity, is_function) = self.signatures[name];
        let is_variadic = self.one_in(8);
        let mut args = self.arguments(arity - usize::from(is_variadic));
        self.scope.variables += usize::from(is_variadic);
        let is_function = is_function != self.one_in(12);
        let mut result = is_function.then(|| self.arguments(1).remove(0));
        let mut body: Vec<Goal> = (0..self.pick(&[0, 0, 1, 1, 2])).map(|_| self.goal()).collect();
        if !is_variadic && self.one_in(6) {
            let rest = self.variable();
            args[0] = Term::List(vec![self.term(0)], Some(Box::new(rest.clone())));
            let args = [rest].into_iter().chain(self.terms(arity - 1, 1)).collect();
            let call = Call { target: None, atom: Atom { name, args, is_variadic } };
            match &mut result {
                Some(result) => *result = self.around(Term::Function(Box::new(call))),
                None => body.insert(self.below(body.len() + 1), Goal::Call(call)),
            }
        }
        if self.one_in(if is_overriding { 2 } else { 5 }) {
            body.insert(self.below(body.len() + 1), Goal::Cut);
        }
        Clause { head: Atom { name, args, is_variadic }, result, body }
    }

    fn goal(&mut self) -> Goal {
        match self.below(10) {
            0 => Goal::Test(self.pick(&["free", "free", "integer", "real"]), self.parameter()),
            1 => Goal::Unify(self.term(1), self.term(1)),
            2..6 if self.scope.predicates > 0 => self.call_goal(),
            6 => Goal::Unify(self.variable(), self.variable()),
            7 => Goal::Unify(self.variable(), self.term(2)),
            _ => Goal::Unify(self.parameter(), self.term(1)),
        }
    }

    fn call_goal(&mut self) -> Goal {
        let name = self.below(self.scope.predicates);
        let call = self.call(name);
        if self.signatures[name].1 && !self.one_in(6) {
            Goal::Unify(self.variable(), Term::Function(Box::new(call)))
        } else {
            Goal::Call(call)
        }
    }

    fn call(&mut self, name: usize) -> Call {
        let mut arity = self.signatures[name].0;
        let target = match self.below(8) {
            0..2 => Some(Term::Slot(WORLD_SLOT)),
            2 => Some(Term::OwnWorld),
            3..5 if self.dialect.has_any_target => {
                // A target that is data becomes the first argument.
                arity -= self.below(2);
                Some(if self.one_in(3) { self.parameter() } else { Term::Variable(0) })
            }
            _ => None,
        };
        let is_variadic = self.scope.variables > FURTHER && self.one_in(2);
        if is_variadic {
            arity = arity.saturating_sub(1);
        } else if self.one_in(12) {
            arity += 1;
        }
        let mut args = self.arguments(arity);
        if arity > 0 && self.one_in(6) {
            args[0] = Term::List(self.terms(2, 0), None);
        }
        Call { target, atom: Atom { name, args, is_variadic } }
    }

    /// Terms, or now and then simple ones and a function call.
    fn arguments(&mut self, count: usize) -> Vec<Term> {
        let name = self.below(PREDICATES);
        if count == 0
            || name >= self.scope.predicates
            || !self.signatures[name].1
            || !self.one_in(4)
        {
            let depth = self.pick(&[0, 0, 1, 1]);
            return self.terms(count, depth);
        }
        let outer = std::mem::replace(&mut self.scope.predicates, name);
        let call = Term::Function(Box::new(self.call(name)));
        self.scope.predicates = outer;
        let mut args = self.terms(count - 1, 0);
        args.insert(self.below(count), self.around(call));
        args
    }

    fn around(&mut self, inner: Term) -> Term {
        match self.below(4) {
            0 => Term::Structure("f", vec![inner]),
            1 => Term::List(vec![self.term(0)], Some(Box::new(inner))),
            _ => inner,
        }
    }

    fn terms(&mut self, count: usize, depth: usize) -> Vec<Term> {
        (0..count).map(|_| self.term(depth)).collect()
    }

    fn term(&mut self, depth: usize) -> Term {
        match self.below(if depth == 0 { 7 } else { 12 }) {
            0..7 if self.dialect.has_reals && self.one_in(3) => Term::Constant(self.pick(&NUMBERS)),
            0..5 => self.parameter(),
            5..7 => Term::Constant(self.pick(&CONSTANTS)),
            7 => {
                let (name, arity) = self.pick(&[("f", 1), ("f", 2), ("f", 2), ("g", 1)]);
                Term::Structure(name, self.terms(arity, depth - 1))
            }
            8..10 => {
                let length = self.pick(&[1, 1, 2]);
                Term::List(self.terms(length, depth - 1), self.rest())
            }
            _ => {
                let places: Vec<usize> = (0..ELEMENTS.len()).filter(|_| self.one_in(2)).collect();
                let rest = if places.is_empty() { None } else { self.rest() };
                Term::Set(places.into_iter().map(|it| (it, self.term(depth - 1))).collect(), rest)
            }
        }
    }

    fn rest(&mut self) -> Option<Box<Term>> {
        (!self.one_in(3)).then(|| Box::new(self.variable()))
    }

    fn parameter(&mut self) -> Term {
        match self.below(20) {
            0 => Term::OwnWorld,
            1..4 if self.scope.slots > 0 => Term::Slot(self.below(self.scope.slots)),
            _ => self.variable(),
        }
    }

    fn variable(&mut self) -> Term {
        let count = self.scope.variables;
        if count > FURTHER && self.one_in(3) {
            return Term::Variable(FURTHER);
        }
        Term::Variable(self.below(count))
    }
}
