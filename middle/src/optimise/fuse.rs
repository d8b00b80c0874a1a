//! Moves the goal that takes a value apart into the branches that build it.
//!
//! ```text
//! if { C } then { V = make some(X) } else { V = none }, switch V { .. }
//!     =>   if { C } then { V = make some(X), switch V { .. } } else { V = none, switch V { .. } }
//! ```
//!
//! What follows a choice may as well end each of its branches. `propagate` then keeps one case of
//! each copy, and the cell is not built unless something else needs it.

use super::OptLevel;
use super::usage::{endings, endings_mut};
use crate::mir::{Expr, Goal, GoalKind, Operand, ProcId, Program, VarId};

/// The most goals in all the copies together.
const MOST_COPIED: usize = 200;

pub fn run(program: &mut Program, _: OptLevel) -> Vec<ProcId> {
    let procs = program.procs.iter_mut_enumerated();
    procs.filter_map(|(id, proc)| fuse(&mut proc.body).then_some(id)).collect()
}

/// Returns whether anything moved.
fn fuse(body: &mut Goal) -> bool {
    let mut moved = false;
    body.rewrite(&mut |kind| {
        let GoalKind::Conj(parts) = kind else { return };
        for next in 1..parts.len() {
            let (choice, consumer) = (&parts[next - 1], &parts[next]);
            if is_choice(choice)
                && inspected(consumer).is_some_and(|var| pays(choice, var, consumer))
            {
                parts[next] = append(parts[next - 1].take(), &parts[next]);
                moved = true;
            }
        }
    });
    moved
}

fn is_choice(goal: &Goal) -> bool {
    matches!(goal.kind(), GoalKind::If { .. } | GoalKind::Switch { .. })
}

/// The variable whose functor the goal looks at first.
fn inspected(goal: &Goal) -> Option<VarId> {
    match goal.parts().first()?.kind() {
        GoalKind::Match { input, .. } | GoalKind::Switch { input, .. } => Some(*input),
        GoalKind::If { condition, .. } => inspected(condition),
        _ => None,
    }
}

/// Visits the innermost branches that can succeed.
fn leaves(goal: &Goal, visit: &mut impl FnMut(&Goal)) {
    match goal.parts().last().filter(|last| is_choice(last)) {
        _ if !goal.can_succeed() => {}
        Some(choice) => endings(choice.kind(), |branch| leaves(branch, visit)),
        None => visit(goal),
    }
}

fn pays(choice: &Goal, var: VarId, consumer: &Goal) -> bool {
    let (mut copies, mut cells, mut unknown) = (0, 0, 0);
    leaves(choice, &mut |leaf| {
        copies += 1;
        let value = leaf.parts().iter().find_map(|part| match part.kind() {
            GoalKind::Let(bound, expr) if *bound == var => Some(expr),
            _ => None,
        });
        match value {
            Some(Expr::Construct { .. }) => cells += 1,
            Some(Expr::Use(Operand::Const(_))) => {}
            _ => unknown += 1,
        }
    });
    cells > 0 && (unknown <= 1 || consumer.size() == 1) && copies * consumer.size() <= MOST_COPIED
}

fn append(goal: Goal, consumer: &Goal) -> Goal {
    if !goal.can_succeed() {
        return goal;
    }
    let span = goal.span();
    let mut parts = goal.into_parts();
    match parts.last_mut().filter(|last| is_choice(last)) {
        Some(choice) => {
            choice.edit(|kind| endings_mut(kind, |it| *it = append(it.take(), consumer)))
        }
        None => parts.push(consumer.clone()),
    }
    Goal::conj(parts, span)
}
