//! Inlines a small recursive procedure into itself, once.
//!
//! ```text
//! proc p(T) { if { base } then { A } else { .. call p(L) .. } }
//!     =>   proc p(T) { if { base } then { A } else { .. if { base } then { A } else { .. call p(..) .. } .. } }
//! ```
//!
//! That halves the calls of a recursion that is no loop, which LLVM never does. Calls that only
//! reach the base case, half of those in a walk over a tree, cost more than the case itself.

use super::inline::expand;
use super::simplify::Context;
use crate::mir::{Callee, GoalKind, Proc};

/// The most goals that the copies may add.
const MOST_COPIED: usize = 64;

pub fn run(proc: &mut Proc, context: &Context) {
    let itself = Callee::Proc(context.id);
    let mut calls = 0;
    proc.body.walk(&mut |goal| {
        calls +=
            usize::from(matches!(goal.kind(), GoalKind::Call { callee, .. } if *callee == itself));
    });
    if !(1..=MOST_COPIED).contains(&(calls * proc.body.size())) || proc.determinism.can_retry() {
        return;
    }
    let original = proc.clone();
    proc.body.rewrite(&mut |kind| {
        if let GoalKind::Call { callee, inputs, outputs, .. } = kind
            && *callee == itself
        {
            let body = expand(&original, inputs, outputs, &mut proc.vars, original.span);
            kind.replace(body);
        }
    });
}
