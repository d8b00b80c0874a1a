//! Turns cuts into if-then-else and commits.
//!
//! ```text
//! scope { either { A, !, B } or { C } }   =>   if { A } then { B } else { C }
//! scope { A, !, B }                       =>   commit { A }, B
//! ```
//!
//! A scope can move inwards past anything that leaves no choice point, since its cuts then have
//! nothing more to drop. A cut that only some paths through an arm reach stays as it is.

use super::simplify::Context;
use super::usage::endings_mut;
use crate::mir::{Goal, GoalKind, Proc};

/// The most arms that become a chain of conditionals, whose nesting later stages recur on.
pub const LONGEST_CHAIN: usize = 512;

pub fn run(proc: &mut Proc, _: &Context) {
    proc.body.rewrite(&mut |kind| {
        if let GoalKind::Scope(body) = kind {
            let goal = scope(body.take());
            kind.replace(goal);
        }
    });
}

/// An equivalent of `scope { goal }`.
fn scope(mut goal: Goal) -> Goal {
    let span = goal.span();
    match goal.kind() {
        _ if !goal.has_cut() => goal,
        GoalKind::Cut | GoalKind::Conj(_) => conjunction(goal),
        GoalKind::Disj(arms) if arms.len() > LONGEST_CHAIN => goal.scoped(),
        GoalKind::Disj(_) => {
            let mut arms = goal.into_arms();
            let last = arms.pop().map_or(Goal::fail(span), scope);
            arms.into_iter().rev().fold(last, |later, arm| match first_cut(arm.parts()) {
                Some(cut) if !cuts_and_fails(&arm.parts()[..cut]) => {
                    let span = arm.span();
                    let (condition, then) = split(arm, cut);
                    Goal::branch(scope(condition), scope(then), later, span)
                }
                _ => Goal::disj([arm, later], span).scoped(),
            })
        }
        _ => {
            goal.edit(|kind| endings_mut(kind, |branch| *branch = scope(branch.take())));
            goal
        }
    }
}

fn conjunction(goal: Goal) -> Goal {
    let span = goal.span();
    let mut done = Vec::new();
    let parts = goal.into_parts();
    let mut segments: Vec<Vec<Goal>> = vec![Vec::new()];
    for part in parts {
        match (part.kind(), segments.last_mut()) {
            (GoalKind::Cut, _) | (_, None) => segments.push(Vec::new()),
            (_, Some(segment)) => segment.push(part),
        }
    }
    let last = segments.pop().unwrap_or_default();
    done.extend(segments.into_iter().map(|segment| scope(Goal::conj(segment, span)).committed()));

    let last_with_cut = last.iter().rposition(Goal::has_cut).unwrap_or(0);
    let first_retry = last[..last_with_cut].iter().position(Goal::can_retry);
    let mut parts = last.into_iter();
    done.extend(parts.by_ref().take(first_retry.unwrap_or(usize::MAX)).map(scope));
    done.push(Goal::conj(parts, span).scoped());
    Goal::conj(done, span)
}

fn first_cut(parts: &[Goal]) -> Option<usize> {
    parts.iter().position(|part| matches!(part.kind(), GoalKind::Cut))
}

fn cuts_and_fails(parts: &[Goal]) -> bool {
    let outcomes = parts.iter().map(Goal::outcomes).reduce(|so_far, next| so_far.and(next));
    outcomes.is_some_and(|outcomes| outcomes.cuts_and_fails)
}

/// The parts before and after the one at `index`.
fn split(goal: Goal, index: usize) -> (Goal, Goal) {
    let span = goal.span();
    let mut before = goal.into_parts();
    let after = before.split_off(index).into_iter().skip(1);
    (Goal::conj(before, span), Goal::conj(after, span))
}
