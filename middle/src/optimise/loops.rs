//! Turns a procedure's last calls of itself into a loop.
//!
//! ```text
//! proc p(X, Y) -> (R) { .. call p(X1, Y) -> (R) }   =>   loop (X = X0) { .. again(X1) }
//! ```
//!
//! The call must bind the procedure's own outputs and leave no choice point behind it. Then all its
//! solutions, and its failure, are the procedure's, so this holds for generators too.

use super::simplify::Context;
use crate::mir::{Callee, Goal, GoalKind, Operand, Proc, ProcId, VarId};

pub fn run(proc: &mut Proc, context: &Context) {
    let mut changes = vec![false; proc.inputs.len()];
    let mut recurs = false;
    last_calls(&mut proc.body, context.id, &proc.outputs, &mut |call| {
        if let GoalKind::Call { inputs, .. } = call {
            recurs = true;
            for (index, input) in inputs.iter().enumerate() {
                changes[index] |= input.as_var() != Some(proc.inputs[index]);
            }
        }
    });
    if !recurs {
        return;
    }
    last_calls(&mut proc.body, context.id, &proc.outputs, &mut |call| {
        if let GoalKind::Call { inputs, determinism, .. } = call {
            let args = inputs.drain(..).zip(&changes).filter(|arg| *arg.1).map(|arg| arg.0);
            *call = GoalKind::Again { args: args.collect(), determinism: *determinism };
        }
    });
    let (mut params, mut initial) = (Vec::new(), Vec::new());
    for (input, _) in proc.inputs.iter_mut().zip(changes).filter(|input| input.1) {
        let first = proc.vars.push(proc.vars[*input].clone());
        params.push(std::mem::replace(input, first));
        initial.push(Operand::Var(first));
    }
    let body = Box::new(proc.body.take());
    proc.body = Goal::new(GoalKind::Loop { params, initial, body }, proc.span);
}

fn last_calls(goal: &mut Goal, id: ProcId, own: &[VarId], visit: &mut impl FnMut(&mut GoalKind)) {
    goal.edit(|kind| {
        let mut descend = |goal: &mut Goal| last_calls(goal, id, own, visit);
        match kind {
            GoalKind::Conj(parts) => match parts.split_last_mut() {
                Some((last, earlier)) if !earlier.iter().any(Goal::can_retry) => descend(last),
                _ => {}
            },
            GoalKind::Disj(arms) => arms.last_mut().into_iter().for_each(descend),
            GoalKind::If { then, otherwise, .. } => {
                descend(then);
                descend(otherwise);
            }
            GoalKind::Switch { .. } | GoalKind::Scope(_) | GoalKind::Infallible(_) => {
                kind.children_mut(descend);
            }
            GoalKind::Call { callee, outputs, .. }
                if *callee == Callee::Proc(id) && outputs == own =>
            {
                visit(kind);
            }
            _ => {}
        }
    });
}
