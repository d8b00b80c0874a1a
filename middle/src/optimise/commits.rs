//! Removes choice points where only the first solution is wanted.
//!
//! ```text
//! commit { either { A, B } or { C } }   =>   if { A } then { B } else { C }    if B cannot fail
//! ```
//!
//! That is so in a commit, a condition, a `try`, and the body of a procedure with one solution at
//! most. Control never backtracks into a goal there if nothing after it can fail. Anywhere, an
//! arm that cannot succeed is only a condition for trying the next.

use super::cuts::LONGEST_CHAIN;
use super::simplify::Context;
use super::usage::endings_mut;
use crate::mir::{Goal, GoalKind, Proc};

pub fn run(proc: &mut Proc, _: &Context) {
    let span = proc.span;
    proc.body.rewrite(&mut |kind| match kind {
        GoalKind::Commit(inner) => {
            let goal = once(inner.take());
            kind.replace(goal);
        }
        GoalKind::Try { body, .. } => **body = once(body.take()),
        GoalKind::If { condition, then, .. } => {
            let (guard, rest) = split_guard(once(condition.take()));
            **condition = guard;
            if !rest.is_empty() {
                **then = Goal::conj([rest, then.take()], then.span());
            }
        }
        GoalKind::Disj(arms) if (2..=LONGEST_CHAIN).contains(&arms.len()) => {
            let is_condition = |arm: &&Goal| !arm.can_succeed() && !arm.has_cut();
            let leading = arms[..arms.len() - 1].iter().take_while(is_condition).count();
            if leading > 0 {
                let later = Goal::disj(arms.split_off(leading), span);
                let chain = |later, arm| Goal::branch(arm, Goal::unreachable(span), later, span);
                let chain = arms.drain(..).rev().fold(later, chain);
                kind.replace(chain);
            }
        }
        _ => {}
    });
    if !proc.determinism.can_retry() {
        proc.body = once(proc.body.take());
    }
}

/// An equivalent of `commit { goal }`.
fn once(mut goal: Goal) -> Goal {
    let span = goal.span();
    match goal.kind() {
        _ if !goal.can_retry() => goal,
        GoalKind::Conj(parts) => {
            let settled = parts.iter().rposition(Goal::can_fail).unwrap_or(0);
            let first_retry = parts[..settled].iter().position(Goal::can_retry).unwrap_or(settled);
            let mut parts = goal.into_parts();
            let mut after = parts.split_off(settled).into_iter().map(once);
            let search = parts.split_off(first_retry).into_iter().chain(after.next());
            parts.push(Goal::conj(search, span).committed());
            Goal::conj(parts.into_iter().chain(after), span)
        }
        GoalKind::Disj(arms) if arms.len() <= LONGEST_CHAIN => {
            let mut arms = goal.into_arms().into_iter().rev().map(once);
            let last = arms.next().unwrap_or(Goal::fail(span));
            arms.fold(last, |later, arm| {
                let (guard, rest) = split_guard(arm);
                Goal::branch(guard, rest, later, span)
            })
        }
        GoalKind::If { .. } | GoalKind::Switch { .. } | GoalKind::Infallible(_) => {
            goal.edit(|kind| endings_mut(kind, |branch| *branch = once(branch.take())));
            goal
        }
        _ => goal.committed(),
    }
}

/// Splits a goal that leaves no choice point after its last part that can fail.
fn split_guard(goal: Goal) -> (Goal, Goal) {
    let span = goal.span();
    let end = goal.parts().iter().rposition(Goal::can_fail).map_or(0, |last| last + 1);
    if end == goal.parts().len() {
        return (goal, Goal::succeed(span));
    }
    let mut guard = goal.into_parts();
    let rest = guard.split_off(end);
    (Goal::conj(guard, span), Goal::conj(rest, span))
}
