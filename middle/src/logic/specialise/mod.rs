//! Writes the body of one version of a predicate, by running its clauses on what is known.
//!
//! Nothing is built before it is needed: a variable that has not occurred yet has no cell, and
//! unifying it only records what it stands for. That is how outputs come to be returned, and how
//! unification with a bound term becomes matching.

mod alternatives;
mod arithmetic;
mod branches;
mod calls;
mod catch;
mod debugging;
mod exclusion;
mod floats;
mod inspect;
mod last_call;
mod primitives;
mod select;
mod state;
mod unify;

use state::{Slot, State};

use super::emit::{Code, Output, choices};
use super::prepare::Prepared;
use super::shape::Shape;
use super::versions::{Parameter, Summary, VersionId, Versions};
use super::{Constants, Dialect, Goal, PredicateId, Term, Var};
use crate::mir::{self, Determinism, Effort, GoalKind, Operand, Proc, VarId};

/// The code written so far can have no solution.
struct Fails;

type Flow<T = ()> = Result<T, Fails>;

/// What follows a goal.
#[derive(Clone, Copy)]
enum Next<'n> {
    /// Nothing: the goal itself must give the outputs.
    Exit,
    Goals(&'n [Goal], &'n Next<'n>),
    /// Something that may use any variable.
    Unknown,
}

/// Counts of what the code does. Comparing two tells what the code between them does.
#[derive(Clone, Copy, Default)]
struct Counts {
    /// Bindings that backtracking may have to undo.
    bindings: u32,
    /// Calls, and whatever else can be noticed although it fails.
    effects: u32,
    /// Cuts that drop choice points at run time.
    cuts: u32,
}

struct Specialiser<'s, 'a> {
    prepared: &'s Prepared,
    constants: &'a Constants,
    versions: &'s mut Versions,
    version: VersionId,
    predicate: PredicateId,
    /// Each parameter, with the MIR variable that it comes in or goes out through.
    parameters: Vec<(Parameter, VarId)>,
    code: Code<'s, 'a>,
    state: State,
    counts: Counts,
    /// The last epoch given out.
    epochs: u32,
    /// The choice point that a cut goes back to.
    level: Option<Operand>,
    found: Summary,
}

/// The body of a version, and what it does if the summaries of its callees are right.
pub fn version<'a>(
    prepared: &Prepared,
    versions: &mut Versions,
    version: VersionId,
    effort: Effort,
    output: &mut Output<'a>,
) -> (Proc, Summary) {
    let id = versions[version].predicate;
    let predicate = &prepared.logic.predicates[id];
    let variables = predicate.clauses.iter().map(|clause| clause.variables).max();
    let mut state = State::new(variables.unwrap_or(predicate.arity));
    let constants = output.constants;
    let mut code = Code::new(output, Some(predicate.span));
    code.effort = effort;
    let parameters: Vec<_> =
        versions[version].parameters.iter().map(|&it| (it, code.term_var())).collect();
    for (index, &(parameter, var)) in parameters.iter().enumerate() {
        if let Parameter::In(shape) = parameter {
            state.slots[index] = Slot::held(var.into(), shape);
        }
    }
    let mut specialiser = Specialiser {
        prepared,
        constants,
        versions,
        version,
        predicate: id,
        parameters,
        code,
        state,
        counts: Counts::default(),
        epochs: 1,
        level: None,
        found: Summary::default(),
    };
    let cuts = predicate.clauses.iter().flat_map(|clause| &clause.body).any(Goal::cuts);
    if specialiser.scope(cuts, Specialiser::clauses).is_err() {
        specialiser.code.fail();
    }
    specialiser.finish(&predicate.name)
}

impl Specialiser<'_, '_> {
    fn finish(self, name: &str) -> (Proc, Summary) {
        let is_open =
            |(parameter, _): &_| matches!(parameter, Parameter::In(shape) if !shape.is_ground());
        let reaches_variables = self.parameters.iter().any(is_open) || self.found.reaches_globals;
        let summary = Summary {
            backtracks: self.code.goals.iter().any(choices::backtracks),
            binds: self.counts.bindings > 0 && reaches_variables,
            ..self.found
        };
        let vars = |returned: bool| {
            let chosen = self.parameters.iter().filter(|it| (it.0 == Parameter::Out) == returned);
            chosen.map(|&(_, var)| var).collect()
        };
        let determinism = convention(&self.versions[self.version].summary);
        (self.code.finish(name, vars(false), vars(true), determinism), summary)
    }

    fn sequence(&mut self, goals: &[Goal], next: Next) -> Flow {
        let (mut goals, cuts) = (goals, goals.iter().any(Goal::cuts));
        loop {
            let committed = cuts.then(|| self.committed(goals)).flatten();
            if let Some((before, after)) = committed.filter(|it| !it.0.is_empty()) {
                self.once(before, Next::Goals(after, &next))?;
                goals = after;
                continue;
            }
            match goals {
                [] => return self.proceed(next),
                [last] => return self.goal(last, next),
                [first, rest @ ..] => {
                    self.goal(first, Next::Goals(rest, &next))?;
                    goals = rest;
                }
            }
        }
    }

    fn goal(&mut self, goal: &Goal, next: Next) -> Flow {
        self.move_to(goal);
        match goal {
            Goal::Call(callee, args) => return self.call(*callee, args, next),
            Goal::Or(branches) => return self.disjunction(branches, next),
            Goal::If { condition, then, otherwise } => {
                return self.decide(condition, then, |this| this.sequence(otherwise, next), next);
            }
            Goal::Opaque(goals) => return self.opaque(goals, next),
            Goal::Catch { goal, ball, recovery } => return self.catch(goal, *ball, recovery, next),
            Goal::Unify(left, right) => self.unify(left, right)?,
            Goal::HasKind(term, kinds) => self.has_kind(term, *kinds)?,
            Goal::Order(how, left, right) => self.order(*how, left, right)?,
            Goal::Compare(how, left, right) => self.compare(*how, left, right)?,
            Goal::Evaluate { value, expression } => self.evaluate(value, expression)?,
            Goal::Primitive(primitive, args) => self.primitive(primitive, args)?,
            Goal::FindAll { template, goal, list } => self.find_all(template, goal, list)?,
            Goal::Cut => self.cut(),
            Goal::Level(level) => self.current_level(level)?,
            Goal::CutTo(level) => self.cut_to(level),
        }
        self.proceed(next)
    }

    fn proceed(&mut self, next: Next) -> Flow {
        self.name_values();
        if let Next::Exit = next {
            for (index, (parameter, var)) in self.parameters.clone().into_iter().enumerate() {
                if !matches!(parameter, Parameter::In(_)) {
                    let value = self.pass(&argument(index));
                    self.give(parameter, var, value);
                }
            }
            self.note_exit();
        }
        Ok(())
    }

    /// Hands the caller the value of an output.
    fn give(&mut self, parameter: Parameter, var: VarId, value: Operand) {
        if parameter == Parameter::Out {
            return self.code.assign(var, value);
        }
        let hole = self.code.place(var.into(), 0, 0);
        // The collector rescans cells that the stack pointed at, but here a closure may have held it.
        if self.versions[self.version].summary.backtracks {
            self.code.store_with_barrier(hole, value);
        } else {
            self.code.emit(GoalKind::Store(hole, value));
        }
    }

    /// Records the shapes that the arguments have now as those of a solution.
    fn note_exit(&mut self) {
        let shape = |index| self.shape(&argument(index));
        let exit: Vec<Shape> = (0..self.parameters.len()).map(shape).collect();
        self.found = self.found.join(&Summary { exit: Some(exit), ..Summary::default() });
    }

    fn dialect(&self) -> Dialect {
        self.prepared.logic.dialect
    }

    fn conj(&self, goals: Vec<mir::Goal>) -> mir::Goal {
        mir::Goal::conj(goals, self.code.span)
    }
}

/// The variable that stands for one of the predicate's arguments.
fn argument(index: usize) -> Term {
    Term::Var(Var::new(index))
}

/// All versions that leave no choice point have one convention, so that any last call is a jump.
fn convention(summary: &Summary) -> Determinism {
    if summary.backtracks { Determinism::Nondet } else { Determinism::Semidet }
}
