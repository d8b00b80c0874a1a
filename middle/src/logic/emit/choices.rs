//! Turns what backtracks into procedures that only call, return and fail.
//!
//! A version that may leave a choice point takes its continuation as a heap closure and ends by
//! calling it, as a last call. A choice point is a call that is *not* last: its frame tries the next
//! branch when that call fails. So a call that leaves no choice point at run time leaves no frame.
//!
//! ```text
//! (A ; B), Rest     =>     push a choice;  if A(Rest) then unwind else (undo; pop it; B(Rest))
//! ```
//!
//! Success of such code means "stop": either the innermost condition has its solution, or a cut
//! wants frames dropped. [`Helper::Unwind`] tells whether this frame is the last that the cut drops,
//! and if so goes on from there.

use hornc_abi::term::RESULT_REGISTERS;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Code, Helper, Output, Register};
use crate::mir::Determinism::Semidet;
use crate::mir::{Callee, Expr, Goal, GoalKind, Operand, Proc, ProcId, Type, VarId, Vars};

/// What follows a success.
#[derive(Clone)]
enum Next {
    /// The procedure's own continuation, which takes its outputs.
    Return { continuation: VarId, outputs: Vec<VarId> },
    /// The end of a condition, which hands these variables to its frame.
    Stop(Vec<VarId>),
    /// The code after a choice, shared by its branches.
    Join(ProcId, Vec<VarId>),
}

/// Whether a goal may leave a choice point, or needs to drop some.
pub fn backtracks(goal: &Goal) -> bool {
    match goal.kind() {
        GoalKind::Disj(branches) => !branches.is_empty(),
        GoalKind::Call { determinism, .. } => determinism.can_retry(),
        GoalKind::Conj(parts) => parts.iter().any(backtracks),
        // The first test spares a walk down a long chain of conditionals.
        GoalKind::If { then, otherwise, .. } => {
            goal.can_retry() || backtracks(then) || backtracks(otherwise)
        }
        GoalKind::Switch { arms, default, .. } => {
            arms.iter().any(|arm| backtracks(&arm.body)) || backtracks(default)
        }
        _ => false,
    }
}

/// Visits the disjunctions and calls by which a goal [`backtracks`], in order.
pub fn each_cause<'g>(goal: &'g Goal, visit: &mut impl FnMut(&'g Goal)) {
    match goal.kind() {
        GoalKind::Disj(_) | GoalKind::Call { .. } if backtracks(goal) => visit(goal),
        GoalKind::If { then, otherwise, .. } => {
            each_cause(then, visit);
            each_cause(otherwise, visit);
        }
        kind @ (GoalKind::Conj(_) | GoalKind::Switch { .. }) => {
            kind.children(|child| each_cause(child, visit))
        }
        _ => {}
    }
}

/// Defines `id` as the version that `proc` describes.
pub fn define(output: &mut Output, id: ProcId, proc: Proc) {
    let Proc { name, span, vars, mut inputs, mut outputs, determinism, body, effort } = proc;
    let mut code = Code::new(output, Some(span));
    (code.vars, code.effort) = (vars, effort);
    let mut converter = Converter { code, name: &name, readers: FxHashMap::default() };
    count_reads(&body, &mut converter.readers);
    outputs.iter().for_each(|&output| *converter.readers.entry(output).or_default() += 1);
    let body = if determinism.can_retry() {
        let ty = converter.code.output.continuation(outputs.len());
        let continuation = converter.code.var(ty);
        inputs.push(continuation);
        converter
            .convert(body, &Next::Return { continuation, outputs: std::mem::take(&mut outputs) })
    } else {
        converter.direct(body)
    };
    let proc = converter.proc(inputs, outputs, body);
    output.procs[id] = Some(proc);
}

fn count_reads(goal: &Goal, counts: &mut FxHashMap<VarId, usize>) {
    goal.walk(&mut |goal| goal.kind().uses(|var| *counts.entry(var).or_default() += 1));
}

struct Converter<'c, 'o, 'a> {
    /// Its variables serve all the procedures that the version is split into.
    code: Code<'o, 'a>,
    name: &'c str,
    /// How often the original body reads each variable.
    readers: FxHashMap<VarId, usize>,
}

impl Converter<'_, '_, '_> {
    fn block(&mut self, write: impl FnOnce(&mut Self)) -> Goal {
        let outer = std::mem::take(&mut self.code.goals);
        write(self);
        Goal::conj(std::mem::replace(&mut self.code.goals, outer), self.code.span)
    }

    /// Converts the conditions inside a goal that leaves no choice point.
    fn direct(&mut self, goal: Goal) -> Goal {
        match goal.kind() {
            GoalKind::If { .. } => self.conditional(goal, |this, branch| this.direct(branch)),
            _ => goal.map_children(|child| self.direct(child)),
        }
    }

    fn conditional(
        &mut self,
        goal: Goal,
        mut convert: impl FnMut(&mut Self, Goal) -> Goal,
    ) -> Goal {
        let span = goal.span();
        let GoalKind::If { condition, then, otherwise } = goal.into_kind() else { unreachable!() };
        if !backtracks(&condition) {
            let condition = self.direct(*condition);
            return Goal::branch(condition, convert(self, *then), convert(self, *otherwise), span);
        }
        let mut inside = FxHashMap::default();
        count_reads(&condition, &mut inside);
        let mut results = if condition.can_succeed() { condition.bound_vars() } else { Vec::new() };
        results.retain(|var| self.readers.get(var) != inside.get(var));
        let succeeds = condition.can_succeed();
        let mut search = self.convert(*condition, &Next::Stop(results.clone()));
        // The frame gets the results anew, so the search must bind variables of its own.
        search.refresh(&mut self.code.vars);
        let then = self.block(|this| {
            if succeeds {
                this.receive(&results);
                let then = convert(this, *then);
                this.code.push(then);
            } else {
                this.code.emit(GoalKind::Unreachable);
            }
        });
        Goal::branch(search, then, convert(self, *otherwise), span)
    }

    fn convert(&mut self, goal: Goal, next: &Next) -> Goal {
        self.block(|this| this.sequence(goal.into_parts(), next))
    }

    fn sequence(&mut self, goals: Vec<Goal>, next: &Next) {
        let mut goals = goals.into_iter();
        while let Some(goal) = goals.next() {
            let succeeds = goal.can_succeed();
            if backtracks(&goal) {
                let rest = if succeeds { goals.collect() } else { Vec::new() };
                return self.split(goal, rest, next);
            }
            let goal = self.direct(goal);
            self.code.push(goal);
            if !succeeds {
                return;
            }
        }
        self.proceed(next);
    }

    fn split(&mut self, goal: Goal, rest: Vec<Goal>, next: &Next) {
        self.code.span = goal.span();
        if let GoalKind::Call { callee, inputs, outputs, .. } = goal.kind() {
            let continuation = self.continuation(outputs, rest, next);
            let inputs = inputs.iter().cloned().chain([continuation]).collect();
            return self.code.call(callee.clone(), inputs, Vec::new(), Semidet);
        }
        let next = &if rest.is_empty() {
            next.clone()
        } else {
            let (join, free) = self.outline(&[], rest, next);
            Next::Join(join, free)
        };
        let converted = match goal.kind() {
            GoalKind::If { .. } => {
                self.conditional(goal, |this, branch| this.convert(branch, next))
            }
            GoalKind::Conj(_) => self.convert(goal, next),
            GoalKind::Disj(_) => self.block(|this| this.choice(goal, next)),
            _ => goal.map_children(|arm| self.convert(arm, next)),
        };
        self.code.push(converted);
    }

    fn choice(&mut self, goal: Goal, next: &Next) {
        let GoalKind::Disj(mut branches) = goal.into_kind() else { unreachable!() };
        let last = branches.pop().expect("a choice has branches");
        let saved = self.code.push_choice();
        let tried: Vec<_> = branches.into_iter().map(|branch| self.convert(branch, next)).collect();
        let mut rest = self.block(|this| {
            this.code.set(Register::Choice, saved.choice.clone());
            this.sequence(last.into_parts(), next);
        });
        for branch in tried.into_iter().rev() {
            let state = vec![saved.choice.clone(), saved.trail_length.clone()];
            let retry = |code: &mut Code| {
                code.undo(&saved);
                code.push(rest);
            };
            rest = self.code.block(|code| {
                code.branch(
                    |code| code.push(branch),
                    |code| code.help(Helper::Unwind, state),
                    retry,
                );
            });
        }
        self.code.push(rest);
    }

    fn proceed(&mut self, next: &Next) {
        let operands = |vars: &[VarId]| vars.iter().map(|&var| var.into()).collect();
        match next {
            Next::Return { continuation, outputs } => {
                let callee = Callee::Closure((*continuation).into());
                self.code.call(callee, operands(outputs), Vec::new(), Semidet);
            }
            Next::Join(join, free) => {
                self.code.call(Callee::Proc(*join), operands(free), Vec::new(), Semidet)
            }
            Next::Stop(results) => {
                let mut results: Vec<_> = operands(results);
                if results.len() > RESULT_REGISTERS {
                    results = vec![self.code.allocate(results, 0)];
                }
                for (index, result) in results.into_iter().enumerate() {
                    self.code.set(Register::Result(index), result);
                }
                self.code.set(Register::CutTo, Operand::int(Type::U64, 0));
            }
        }
    }

    /// Takes what [`Next::Stop`] handed over.
    fn receive(&mut self, results: &[VarId]) {
        for (index, &result) in results.iter().enumerate() {
            let value = if results.len() > RESULT_REGISTERS {
                let cell = self.code.get(Register::Result(0));
                self.code.load(cell, 0, index)
            } else {
                self.code.get(Register::Result(index))
            };
            self.code.assign(result, value);
        }
    }

    /// A closure that takes the outputs of a call and does all that follows it.
    fn continuation(&mut self, outputs: &[VarId], rest: Vec<Goal>, next: &Next) -> Operand {
        match next {
            Next::Return { continuation, outputs: own } if rest.is_empty() && own == outputs => {
                (*continuation).into()
            }
            _ => {
                let (proc, free) = self.outline(outputs, rest, next);
                let captured = free.into_iter().map(Operand::from).collect();
                let ty = self.code.output.continuation(outputs.len());
                self.code.define(ty, Expr::Closure { proc, captured })
            }
        }
    }

    /// A procedure for `goals` and what follows them, which takes their free variables and then `last`.
    fn outline(&mut self, last: &[VarId], goals: Vec<Goal>, next: &Next) -> (ProcId, Vec<VarId>) {
        let body = self.block(|this| this.sequence(goals, next));
        let mut bound: FxHashSet<_> = last.iter().copied().collect();
        let mut free = Vec::new();
        body.walk(&mut |goal| {
            goal.kind().binders(|&var| _ = bound.insert(var));
            goal.kind().uses(|var| free.push(var));
        });
        free.retain(|var| !bound.contains(var));
        free.sort_unstable();
        free.dedup();
        let proc = self.proc([&free, last].concat(), Vec::new(), body);
        (self.code.output.add(proc), free)
    }

    /// A procedure with only the variables that it uses.
    fn proc(&self, mut inputs: Vec<VarId>, mut outputs: Vec<VarId>, mut body: Goal) -> Proc {
        let (mut vars, mut numbers) = (Vars::new(), FxHashMap::default());
        let mut renumber = |var: VarId| {
            *numbers.entry(var).or_insert_with(|| vars.push(self.code.vars[var].clone()))
        };
        inputs.iter_mut().chain(&mut outputs).for_each(|var| *var = renumber(*var));
        body.rename(renumber);
        vars.extend(self.code.vars.iter().filter(|var| var.names_constant()).cloned());
        Proc {
            name: self.name.into(),
            span: body.span(),
            vars,
            inputs,
            outputs,
            determinism: Semidet,
            body,
            effort: self.code.effort,
        }
    }
}
