//! Removes goals that have no effect, cannot fail and bind nothing that is read.
//!
//! ```text
//! Y = X, L = make cons(Y, T), Out = X   =>   Out = X
//! ```
//!
//! One backward walk is enough, since a loop passes values to its next round only as arguments.

use index_vec::{IndexVec, index_vec};

use super::simplify::Context;
use crate::mir::{Arm, Callee, ExternKind, Goal, GoalKind, Proc, Program, VarId};

pub fn run(proc: &mut Proc, context: &Context) {
    let mut liveness = Liveness {
        program: context.program,
        live_since: index_vec![None; proc.vars.len()],
        clock: 0,
        branch_start: 0,
        joined: Vec::new(),
    };
    proc.outputs.iter().for_each(|&output| liveness.read(output));
    liveness.goal(&mut proc.body);
}

struct Liveness<'a> {
    program: &'a Program,
    /// When the walk met the variable's last use. The clock ticks on entering a branch.
    live_since: IndexVec<VarId, Option<u32>>,
    clock: u32,
    branch_start: u32,
    /// Variables that a branch binds for use after it. They stay live for the other branches.
    joined: Vec<VarId>,
}

impl Liveness<'_> {
    fn read(&mut self, var: VarId) {
        self.live_since[var].get_or_insert(self.clock);
    }

    fn bind(&mut self, var: VarId) {
        match self.live_since[var] {
            Some(since) if since < self.branch_start => self.joined.push(var),
            _ => self.live_since[var] = None,
        }
    }

    fn branch(&mut self, walk: impl FnOnce(&mut Self)) {
        self.clock += 1;
        let outer = std::mem::replace(&mut self.branch_start, self.clock);
        walk(self);
        self.branch_start = outer;
    }

    fn goal(&mut self, goal: &mut Goal) {
        if goal.size() > 1 {
            goal.edit(|kind| self.children(kind));
        }
        if self.is_useless(goal) {
            goal.take();
        } else if let GoalKind::Conj(_) = goal.kind() {
            *goal = Goal::conj(goal.take().into_parts(), goal.span());
        } else if !matches!(goal.kind(), GoalKind::Collect { .. }) {
            if goal.size() == 1 {
                goal.kind().binders(|&var| self.bind(var));
            }
            goal.kind().uses(|var| self.read(var));
        }
    }

    fn children(&mut self, kind: &mut GoalKind) {
        let mark = self.joined.len();
        match kind {
            GoalKind::Conj(parts) => {
                return parts.iter_mut().rev().for_each(|part| self.goal(part));
            }
            GoalKind::If { condition, then, otherwise } => {
                self.branch(|this| this.goal(otherwise));
                self.branch(|this| {
                    this.goal(then);
                    this.goal(condition);
                });
            }
            GoalKind::Switch { arms, default, .. } => {
                for arm in arms {
                    self.branch(|this| this.after(arm.case.fields(), &mut arm.body));
                }
                self.branch(|this| this.goal(default));
            }
            GoalKind::Loop { params, body, .. } => self.after(params, body),
            GoalKind::Collect { generator, element, list } => {
                self.bind(*list);
                self.branch(|this| {
                    element.as_var().into_iter().for_each(|var| this.read(var));
                    this.goal(generator);
                });
            }
            GoalKind::Try { body, exception, handler } => {
                self.branch(|this| this.after(&[*exception], handler));
                self.branch(|this| this.goal(body));
            }
            _ => kind.children_mut(|child| self.branch(|this| this.goal(child))),
        }
        let mut joined = self.joined.split_off(mark);
        joined.sort_unstable();
        joined.dedup();
        joined.into_iter().for_each(|var| self.bind(var));
    }

    fn after(&mut self, bound: &[VarId], goal: &mut Goal) {
        self.goal(goal);
        bound.iter().for_each(|&var| self.bind(var));
    }

    fn is_useless(&self, goal: &Goal) -> bool {
        let is_unread = |goal: &Goal| {
            let mut unread = true;
            goal.kind().binders(|&var| unread &= self.live_since[var].is_none());
            unread
        };
        let does_nothing =
            |goal: &Goal| goal.is_empty() || matches!(goal.kind(), GoalKind::Unreachable);
        let binds_nothing = |goal: &Goal| matches!(goal.kind(), GoalKind::Test(..));
        let is_idle = match goal.kind() {
            GoalKind::Call { callee: Callee::Extern(id), .. } => {
                self.program.externs[*id].kind == ExternKind::Pure && is_unread(goal)
            }
            GoalKind::If { condition, then, otherwise } => {
                then.is_empty()
                    && otherwise.is_empty()
                    && condition.parts().iter().all(binds_nothing)
            }
            GoalKind::Switch { arms, default, .. } => {
                let is_idle = |arm: &Arm| arm.body.is_empty() && arm.case.fields().is_empty();
                arms.iter().all(is_idle) && does_nothing(default)
            }
            _ => goal.is_quiet_step() && is_unread(goal),
        };
        is_idle && goal.can_succeed() && !goal.can_fail()
    }
}
