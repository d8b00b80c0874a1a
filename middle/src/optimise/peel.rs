//! Copies the base cases of a recursive procedure to its calls of itself.
//!
//! ```text
//! proc p(T) { switch T { leaf { A } node(L, R) { .. call p(L) .. } } }
//!     =>   proc p(T) { switch T { leaf { A } node(L, R) { .. switch L { leaf { A } _ { call p(L) } } .. } } }
//! ```
//!
//! This is for walks over trees that are too large for `unroll`. Half of a tree's nodes are leaves,
//! which then cost no call, and each place predicts its own subtree.

use super::inline::expand;
use super::simplify::Context;
use crate::mir::{Arm, Callee, Goal, GoalKind, Operand, Proc};

/// The most goals in a base case, and in all the copies together.
const LARGEST_CASE: usize = 4;
const MOST_COPIED: usize = 160;

pub fn run(proc: &mut Proc, context: &Context) {
    let calls = self_calls(proc, context);
    if calls == 0 || proc.determinism.can_retry() {
        return;
    }
    let inputs = proc.inputs.iter().copied().map(Operand::Var).collect();
    let call = Goal::call(context.id, inputs, proc.outputs.clone(), proc.determinism, proc.span);
    if let Some(body) = base_cases(&proc.body, call).filter(|it| calls * it.size() <= MOST_COPIED) {
        expand_self_calls(proc, context, &Proc { body, ..proc.clone() });
    }
}

/// The body with only its base cases, and `call` for all others.
fn base_cases(body: &Goal, call: Goal) -> Option<Goal> {
    let is_base = |arm: &&Arm| {
        let mut steps = arm.body.parts().iter().map(Goal::kind);
        arm.body.size() <= LARGEST_CASE && steps.all(|step| matches!(step, GoalKind::Let(..)))
    };
    match body.kind() {
        GoalKind::Switch { input, arms, .. } => {
            let arms: Vec<Arm> = arms.iter().filter(is_base).cloned().collect();
            let (input, default) = (*input, Box::new(call));
            (!arms.is_empty())
                .then(|| Goal::new(GoalKind::Switch { input, arms, default }, body.span()))
        }
        GoalKind::Loop { params, initial, body } => {
            let first = params.iter().zip(initial);
            let first = first.map(|(&param, value)| Goal::copy(param, value.clone(), body.span()));
            Some(Goal::conj(first.chain([base_cases(body, call)?]), body.span()))
        }
        _ => None,
    }
}

pub fn self_calls(proc: &Proc, context: &Context) -> usize {
    let mut calls = 0;
    proc.body.walk(&mut |goal| calls += usize::from(calls_itself(goal.kind(), context)));
    calls
}

/// Replaces the procedure's calls of itself by the body of `version`, which does the same.
pub fn expand_self_calls(proc: &mut Proc, context: &Context, version: &Proc) {
    proc.body.rewrite(&mut |kind| {
        if calls_itself(kind, context)
            && let GoalKind::Call { inputs, outputs, .. } = kind
        {
            let body = expand(version, inputs, outputs, &mut proc.vars, version.span);
            kind.replace(body);
        }
    });
}

fn calls_itself(kind: &GoalKind, context: &Context) -> bool {
    matches!(kind, GoalKind::Call { callee: Callee::Proc(id), .. } if *id == context.id)
}
