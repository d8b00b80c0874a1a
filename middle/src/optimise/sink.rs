//! Delays building a cell until after the tests that follow, and into the branches that need it.
//!
//! ```text
//! L = make cons(H, T), if { C } then { call p(L) } else { A }
//!     =>   if { C } then { L = make cons(H, T), call p(L) } else { A }
//! ```
//!
//! Building has no effect and cannot fail, so it may happen anywhere before the first use. It never
//! passes a call, which would keep the fields alive, or a choice point, which would repeat it.

use super::simplify::Context;
use super::usage::{self, Counts, endings, endings_mut};
use crate::mir::{Expr, Goal, GoalKind, Proc, VarId};

/// How many goals a cell may pass, and how large a choice it may enter.
const FARTHEST: usize = 32;
const LARGEST_CHOICE: usize = 1000;

pub fn run(proc: &mut Proc, _: &Context) {
    let mut reads = usage::reads(proc);
    proc.body = sink(proc.body.take(), &mut reads);
}

fn sink(goal: Goal, reads: &mut Counts) -> Goal {
    let span = goal.span();
    if !matches!(goal.kind(), GoalKind::Conj(_)) {
        return goal.map_children(|child| sink(child, reads));
    }
    // Later parts are placed first, and kept in reverse order.
    let mut later: Vec<Goal> = Vec::new();
    for part in goal.into_parts().into_iter().rev() {
        let GoalKind::Let(var, Expr::Construct { .. } | Expr::Closure { .. }) = *part.kind() else {
            later.push(part);
            continue;
        };
        let can_pass = |goal: &&Goal| is_step(goal) && !goal.reads(var);
        let passed = later.iter().rev().take(FARTHEST).take_while(can_pass).count();
        let place = later.len() - passed;
        if let Some(choice) = later[..place].last_mut().filter(|it| confines(it, var, reads[var])) {
            part.kind().uses(|field| reads[field] -= 1);
            choice.edit(|kind| {
                endings_mut(kind, |branch| {
                    if branch.reads(var) {
                        part.kind().uses(|field| reads[field] += 1);
                        *branch = Goal::conj([part.clone(), branch.take()], span);
                    }
                });
            });
        } else {
            let last_test = later[place..].iter().position(Goal::can_fail);
            later.insert(last_test.map_or(later.len(), |test| place + test), part);
        }
    }
    Goal::conj(later.into_iter().rev().map(|part| sink(part, reads)), span)
}

fn is_step(goal: &Goal) -> bool {
    goal.is_quiet_step() || matches!(goal.kind(), GoalKind::Let(..) | GoalKind::Store(..))
}

/// Whether the goal is a choice of one branch, and its branches hold all the reads of `var`.
fn confines(goal: &Goal, var: VarId, reads: u32) -> bool {
    let is_choice = match goal.kind() {
        GoalKind::If { condition, .. } => condition.parts().iter().all(is_step),
        kind => matches!(kind, GoalKind::Switch { .. }),
    };
    let mut inside = 0;
    if is_choice && goal.size() <= LARGEST_CHOICE {
        endings(goal.kind(), |branch| {
            branch.walk(&mut |goal| goal.kind().uses(|used| inside += u32::from(used == var)));
        });
    }
    inside > 0 && inside == reads
}
