//! Checks that variables are bound once before their uses, and where cuts and restarts stand.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::values::all_alike;
use crate::mir::{Goal, GoalKind, Operand, Proc, Program, Type, VarId};
use crate::source::Span;

type Checked<T> = Result<T, (Span, String)>;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Free,
    Bound,
    /// Bound on some paths only, so it may be neither read nor bound.
    Mixed,
}

/// What the surroundings of a goal allow.
#[derive(Clone, Copy, Default)]
struct Position<'a> {
    in_scope: bool,
    /// The parameters of the loop that may be restarted from here.
    restarts: Option<&'a [VarId]>,
}

struct Checker<'a> {
    proc: &'a Proc,
    program: &'a Program,
    states: IndexVec<VarId, State>,
    trail: Vec<VarId>,
}

/// What the branches that can succeed have bound.
#[derive(Default)]
struct Join {
    branches: usize,
    bound_in: FxHashMap<VarId, usize>,
}

pub fn check(proc: &Proc, program: &Program) -> Checked<()> {
    let states = IndexVec::from_vec(vec![State::Free; proc.vars.len()]);
    let mut checker = Checker { proc, program, states, trail: Vec::new() };
    checker.bind(&proc.inputs, proc.span)?;
    checker.bind(&proc.outputs, proc.span)?;
    checker.undo(proc.inputs.len());
    if checker.goal(&proc.body, Position::default())? && proc.determinism.can_succeed() {
        proc.outputs.iter().try_for_each(|&output| checker.read(output, proc.span))?;
    }
    Ok(())
}

impl<'a> Checker<'a> {
    fn complain(&self, var: VarId, span: Span, problem: &str) -> Checked<()> {
        let name = self.proc.vars[var].name.as_deref().unwrap_or("a temporary");
        Err((span, format!("{name} (variable {}) {problem}", var.index())))
    }

    fn bind(&mut self, vars: &[VarId], span: Span) -> Checked<()> {
        for &var in vars {
            if std::mem::replace(&mut self.states[var], State::Bound) != State::Free {
                return self.complain(var, span, "is bound twice on one path");
            }
            self.trail.push(var);
        }
        Ok(())
    }

    fn read(&self, var: VarId, span: Span) -> Checked<()> {
        match self.states[var] {
            State::Bound => Ok(()),
            State::Free => self.complain(var, span, "is not bound"),
            State::Mixed => self.complain(var, span, "is not bound on every path"),
        }
    }

    fn undo(&mut self, mark: usize) {
        self.trail.drain(mark..).for_each(|var| self.states[var] = State::Free);
    }

    /// Ends a branch that began at `mark`.
    fn leave(&mut self, mark: usize, succeeds: bool, join: &mut Join) {
        if succeeds {
            join.branches += 1;
            for &var in &self.trail[mark..] {
                *join.bound_in.entry(var).or_default() +=
                    usize::from(self.states[var] == State::Bound);
            }
        }
        self.undo(mark);
    }

    fn branch(
        &mut self,
        first: &[VarId],
        goal: &'a Goal,
        at: Position<'a>,
        join: &mut Join,
    ) -> Checked<()> {
        let mark = self.trail.len();
        self.bind(first, goal.span())?;
        let succeeds = self.goal(goal, at)?;
        self.leave(mark, succeeds, join);
        Ok(())
    }

    /// Whether control can go on after the goal. What cannot be reached is not checked.
    fn goal(&mut self, goal: &'a Goal, at: Position<'a>) -> Checked<bool> {
        let span = goal.span();
        let mut result = Ok(());
        if !matches!(goal.kind(), GoalKind::Collect { .. }) {
            goal.kind().uses(|var| result = result.clone().and(self.read(var, span)));
        }
        result?;
        let (inner, sealed) = (Position { restarts: None, ..at }, Position::default());
        let mark = self.trail.len();
        let mut join = Join::default();
        match goal.kind() {
            GoalKind::Conj(parts) => {
                let mut at = at;
                for (index, part) in parts.iter().enumerate() {
                    if !self.goal(part, if index + 1 == parts.len() { at } else { inner })? {
                        return Ok(false);
                    }
                    at = if part.can_retry() { inner } else { at };
                }
                return Ok(true);
            }
            GoalKind::Disj(arms) => {
                for (index, arm) in arms.iter().enumerate() {
                    self.branch(
                        &[],
                        arm,
                        if index + 1 == arms.len() { at } else { inner },
                        &mut join,
                    )?;
                }
            }
            GoalKind::If { condition, then, otherwise } => {
                let succeeds = self.goal(condition, sealed)? && self.goal(then, at)?;
                self.leave(mark, succeeds, &mut join);
                if condition.can_fail() {
                    self.branch(&[], otherwise, at, &mut join)?;
                }
            }
            GoalKind::Switch { arms, default, .. } => {
                for arm in arms {
                    self.branch(arm.case.fields(), &arm.body, at, &mut join)?;
                }
                self.branch(&[], default, at, &mut join)?;
            }
            GoalKind::Try { body, exception, handler } => {
                self.branch(&[], body, sealed, &mut join)?;
                self.branch(&[*exception], handler, sealed, &mut join)?;
            }
            GoalKind::Commit(body) => return self.goal(body, sealed),
            GoalKind::Scope(body) => return self.goal(body, Position { in_scope: true, ..at }),
            GoalKind::Infallible(body) => return self.goal(body, at),
            GoalKind::Cut if !at.in_scope => return Err((span, "a cut has no scope".to_owned())),
            GoalKind::Loop { params, body, .. } => {
                self.bind(params, span)?;
                return self.goal(body, Position { in_scope: false, restarts: Some(params) });
            }
            GoalKind::Again { args, .. } => return self.restart(args, at, span).map(|()| false),
            GoalKind::Collect { generator, element, list } => {
                if self.goal(generator, sealed)? {
                    element.as_var().map_or(Ok(()), |var| self.read(var, span))?;
                }
                self.undo(mark);
                return self.bind(&[*list], span).map(|()| true);
            }
            kind => {
                let mut bound = Vec::new();
                kind.binders(|&var| bound.push(var));
                return self.bind(&bound, span).map(|()| goal.can_succeed());
            }
        }
        for (var, count) in join.bound_in {
            self.states[var] = if count == join.branches { State::Bound } else { State::Mixed };
            self.trail.push(var);
        }
        Ok(join.branches > 0 && goal.can_succeed())
    }

    fn restart(&self, args: &[Operand], at: Position, span: Span) -> Checked<()> {
        let vars = &self.proc.vars;
        let params = at.restarts.ok_or((span, "a restart is not last in its loop".to_owned()))?;
        let params: Vec<Type> = params.iter().map(|&param| vars[param].ty.clone()).collect();
        if !all_alike(args.iter().map(|arg| arg.ty(vars)), &params, self.program) {
            return Err((span, "a restart does not fit its loop's parameters".to_owned()));
        }
        Ok(())
    }
}
