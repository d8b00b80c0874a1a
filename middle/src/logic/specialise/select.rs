//! Chooses among a predicate's clauses by switching on arguments.
//!
//! Any argument will do. One that may be unbound gets an arm for that case, in which all clauses
//! remain; as that repeats their code, few such switches are nested.

use hornc_abi::term::{kind, tag};
use indexmap::IndexMap;

use super::branches::Arm;
use super::exclusion::Facts;
use super::inspect::test_kinds;
use super::state::Slot;
use super::{Fails, Flow, Next, Specialiser, argument};
use crate::logic::constants::Layout;
use crate::logic::shape::Kinds;
use crate::logic::{Atom, Clause, Constant, ConstantId, Goal, Term, Var};
use crate::mir::{self, Case, Expr, GoalKind, Operand, Value};

/// A switch may repeat this many clauses that have no key, in all its arms together.
const REPEAT_LIMIT: usize = 160;

/// With more clauses left than this, not each of them is compared with all the later ones.
const LOOKAHEAD: usize = 128;

/// What a clause needs an argument's outermost form to be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    /// An atom or a small integer.
    Word(ConstantId),
    Functor(Atom, usize),
    /// A float, a large integer or a wide structure.
    Other,
}

#[derive(Clone, Copy)]
struct Candidate {
    clause: usize,
    /// Whether another arm has it too.
    is_shared: bool,
}

/// The arguments that are no longer worth a switch, and how many more may be unbound.
#[derive(Clone)]
struct Progress {
    switched: Vec<usize>,
    open_switches: u32,
    /// The clauses that have been tried one after the other since the last switch.
    tried: usize,
}

impl<'s> Specialiser<'s, '_> {
    pub(super) fn clauses(&mut self) -> Flow {
        let clauses = &self.prepared.logic.predicates[self.predicate].clauses;
        let all: Vec<_> =
            (0..clauses.len()).map(|clause| Candidate { clause, is_shared: false }).collect();
        let size = |clause: &Clause| {
            clause.head.iter().map(Term::size).sum::<usize>() + 4 * clause.body.len()
        };
        let is_small = clauses.iter().map(size).sum::<usize>() < 120;
        self.select(
            &all,
            Progress { switched: Vec::new(), open_switches: 1 + u32::from(is_small), tried: 0 },
        )
    }

    fn clause(&self, candidate: Candidate) -> &'s Clause {
        &self.prepared.logic.predicates[self.predicate].clauses[candidate.clause]
    }

    fn select(&mut self, candidates: &[Candidate], progress: Progress) -> Flow {
        let Some((&first, rest)) = candidates.split_first() else { return Err(Fails) };
        let is_few = candidates.len() <= LOOKAHEAD;
        // Each search for a switch goes through all the clauses, so they get ever rarer.
        let interval = LOOKAHEAD.max(progress.tried.next_power_of_two() / 4);
        if (is_few || progress.tried.is_multiple_of(interval))
            && let Some(position) = self.best_argument(candidates, &progress)
        {
            return self.switch(position, candidates, progress);
        }
        self.code.span = self.clause(first).span;
        self.state.outline = self.clause(first).outline.clone();
        let goals = self.goals_of(first);
        if rest.is_empty() {
            return self.sequence(&goals, Next::Exit);
        }
        let later = rest.iter().map(|&later| self.goals_of(later));
        let guard = is_few.then(|| Facts::excluding_guard(self, &goals, later)).flatten();
        let progress = Progress { tried: progress.tried + 1, ..progress };
        self.alternative(&goals, guard, |this| this.select(rest, progress), Next::Exit)
    }

    /// A clause as a conjunction that starts by unifying its head.
    fn goals_of(&self, candidate: Candidate) -> Vec<Goal> {
        let clause = self.clause(candidate);
        let mut head: Vec<_> = (0..).map(argument).zip(&clause.head).collect();
        head.sort_by_cached_key(|(given, pattern)| self.unification_rank(given, pattern));
        let body = match candidate.is_shared {
            true => &self.prepared.short_bodies[self.predicate][candidate.clause],
            false => &clause.body,
        };
        let head = head.into_iter().map(|(given, pattern)| Goal::Unify(given, pattern.clone()));
        head.chain(body.iter().cloned()).collect()
    }

    /// The key of an argument, from the head or from a unification that starts the body.
    fn key(&self, candidate: Candidate, position: usize) -> Option<Key> {
        let clause = self.clause(candidate);
        let given = &clause.head[position];
        let unifications = clause.body.iter().map_while(|goal| match goal {
            Goal::Unify(left, right) => Some((left, right)),
            _ => None,
        });
        let mut patterns = unifications.filter(|it| it.0 == given).map(|it| it.1);
        let (name, arity) = match if let Term::Var(_) = given { patterns.next()? } else { given } {
            Term::Var(_) => return None,
            Term::Compound(compound) => (compound.name, compound.args.len()),
            Term::Constant(id) => match self.constants.get(*id) {
                Constant::Int(_) | Constant::Atom(_) => return Some(Key::Word(*id)),
                Constant::Boxed(kind::FLOAT, _) if self.dialect().mixes_numbers() => return None,
                Constant::Boxed(..) | Constant::Slot(_) => return Some(Key::Other),
                Constant::Compound(name, args) => (*name, args.len()),
            },
        };
        Some(if Layout::of(name, arity) == Layout::Wide {
            Key::Other
        } else {
            Key::Functor(name, arity)
        })
    }

    fn best_argument(&self, candidates: &[Candidate], progress: &Progress) -> Option<usize> {
        let merit = |position: usize| {
            let term = &argument(position);
            let (_, value) = self.state.held(term)?;
            let is_bound = value.shape.is_nonvar();
            if progress.switched.contains(&position)
                || value.parts.is_some()
                || self.state.is_unbound(term)
                || (!is_bound && progress.open_switches == 0)
            {
                return None;
            }
            let mut keys = rustc_hash::FxHashSet::default();
            let (mut keyless, mut leaves_choice, mut avoids_choice) = (0, false, false);
            for &candidate in candidates {
                match self.key(candidate, position) {
                    Some(key) => {
                        keys.insert(key);
                        avoids_choice |= leaves_choice;
                    }
                    None => {
                        keyless += 1;
                        leaves_choice |= !self.clause(candidate).body.iter().any(Goal::cuts);
                    }
                }
            }
            let affordable = keyless <= 3 || keyless * keys.len() <= REPEAT_LIMIT;
            // Of the arguments that may be unbound, programs expect the first to be indexed.
            let rank = if is_bound { keys.len() * 16 / (keyless + 1) } else { 0 };
            ((keys.len() > 1 || avoids_choice) && affordable).then_some((is_bound, rank))
        };
        let positions = (0..self.parameters.len()).rev();
        positions.filter_map(|at| Some((merit(at)?, at))).max_by_key(|it| it.0).map(|it| it.1)
    }

    fn switch(
        &mut self,
        position: usize,
        candidates: &[Candidate],
        mut progress: Progress,
    ) -> Flow {
        let term = &argument(position);
        let word = self.settle(term);
        let (var, value) = self.state.held(term).expect("a switch is on a value");
        let kinds = value.shape.kinds();
        let may_be_unbound = kinds.meets(Kinds::VAR);
        // A real may match any clause that has an integer here.
        let may_be_real = self.dialect().mixes_numbers() && kinds.meets(Kinds::FLOAT);
        let is_integer = |key| self.kinds_of_key(key) == Kinds::SMALL;
        let may_be_real = may_be_real
            && candidates.iter().any(|&it| self.key(it, position).is_some_and(is_integer));
        progress.switched.push(position);
        progress.tried = 0;
        progress.open_switches -= u32::from(may_be_unbound);

        let mut keyed: IndexMap<Key, Vec<Candidate>> = IndexMap::new();
        let (mut keyless, mut others) = (Vec::new(), Vec::new());
        for &candidate in candidates {
            let key = self.key(candidate, position);
            let is_shared = candidate.is_shared || may_be_unbound || may_be_real || key.is_none();
            let candidate = Candidate { is_shared, ..candidate };
            match key {
                Some(Key::Other) => others.push(candidate),
                Some(key) => keyed.entry(key).or_insert_with(|| keyless.clone()).push(candidate),
                None => {
                    keyed.values_mut().for_each(|arm| arm.push(candidate));
                    keyless.push(candidate);
                    others.push(candidate);
                }
            }
        }

        let mut lists = None;
        let (mut structures, mut words) = (Vec::new(), Vec::new());
        for (key, candidates) in keyed {
            if !kinds.meets(self.kinds_of_key(key)) {
                continue;
            }
            let arm = self.arm(|this| {
                match key {
                    Key::Functor(name, arity) => _ = this.open(var, name, arity),
                    Key::Word(id) => this.state.slots[var] = Slot::Pending(Term::Constant(id)),
                    Key::Other => unreachable!("it has no arm"),
                }
                this.select(&candidates, progress.clone())
            });
            match key {
                Key::Word(id) => words.push((self.code.constant(id), arm)),
                Key::Functor(name, arity) => match Layout::of(name, arity) {
                    Layout::Narrow(functor) => {
                        structures.push((self.code.word(functor as i64), arm))
                    }
                    Layout::Cons | Layout::Wide => lists = Some(arm),
                },
                Key::Other => {}
            }
        }

        // Each test takes its kinds away from those that remain for the next.
        let mut tests = Vec::new();
        if let Some(arm) = lists {
            tests.push((Kinds::CONS, arm));
        }
        if !structures.is_empty() {
            let default = self.arm_for_kinds(var, Kinds::STRUCT, &others, &progress);
            let arm = self.arm(|this| {
                let functor = this.code.load(word.clone(), tag::STRUCT, 0);
                this.emit_switch(functor, structures, default)
            });
            tests.push((Kinds::STRUCT, arm));
        }
        for (is_possible, tested) in [(may_be_unbound, Kinds::VAR), (may_be_real, Kinds::FLOAT)] {
            if is_possible {
                let all: Vec<_> =
                    candidates.iter().map(|&it| Candidate { is_shared: true, ..it }).collect();
                tests.push((tested, self.arm_for_kinds(var, tested, &all, &progress)));
            }
        }
        let mut remaining = tests.iter().fold(kinds, |remaining, test| remaining & !test.0);
        let default = self.arm_for_kinds(var, remaining, &others, &progress);
        let mut rest = self.arm(|this| this.emit_switch(word.clone(), words, default));
        for (tested, arm) in tests.into_iter().rev() {
            rest = match remaining {
                Kinds::NONE => arm,
                _ => self.arm(|this| {
                    let test = this.code.block(|code| test_kinds(code, &word, tested, remaining));
                    let succeeds = arm.state.is_some() || rest.state.is_some();
                    this.emit_branch(test, arm, rest);
                    this.dispatched(succeeds)
                }),
            };
            remaining = remaining | tested;
        }
        self.code.goals.extend(rest.code);
        self.dispatched(rest.state.is_some())
    }

    fn kinds_of_key(&self, key: Key) -> Kinds {
        match key {
            Key::Word(id) => self.shape(&Term::Constant(id)).kinds(),
            Key::Functor(name, arity) if Layout::of(name, arity) == Layout::Cons => Kinds::CONS,
            Key::Functor(..) => Kinds::STRUCT,
            Key::Other => Kinds::NONVAR,
        }
    }

    fn arm_for_kinds(
        &mut self,
        var: Var,
        kinds: Kinds,
        candidates: &[Candidate],
        progress: &Progress,
    ) -> Arm {
        self.arm(|this| {
            if kinds == Kinds::NONE {
                return Err(Fails);
            }
            this.learn_kinds(var, kinds);
            this.select(candidates, progress.clone())
        })
    }

    fn emit_switch(&mut self, word: Operand, arms: Vec<(Operand, Arm)>, default: Arm) -> Flow {
        let succeeds = arms.iter().any(|(_, arm)| arm.state.is_some()) || default.state.is_some();
        if arms.is_empty() {
            self.code.goals.extend(default.code);
            return self.dispatched(succeeds);
        }
        let case = |(key, arm): (Operand, Arm)| mir::Arm {
            case: Case::Literal(Value::Int(key.as_int().expect("a key is a constant word"))),
            body: self.conj(arm.code),
        };
        let (arms, default) =
            (arms.into_iter().map(case).collect(), self.conj(default.code).into());
        let input = self.code.term_var();
        self.code.emit(GoalKind::Let(input, Expr::Use(word)));
        self.code.emit(GoalKind::Switch { input, arms, default });
        self.dispatched(succeeds)
    }

    /// Ends code that holds arms written before it, whose effects must not be forgotten.
    fn dispatched(&mut self, succeeds: bool) -> Flow {
        self.counts.effects += 1;
        if succeeds { Ok(()) } else { Err(Fails) }
    }
}
