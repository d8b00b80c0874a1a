//! Binds outputs where their values are made, so that a last call gives the procedure's own.
//!
//! ```text
//! call p(T) -> (R), Out = R   =>   call p(T) -> (Out)
//! ```
//!
//! Nothing but the outputs is read after a conjunction that ends the procedure, so a variable that
//! is bound inside it can take the name of the output that it is copied to.

use rustc_hash::FxHashMap;

use super::simplify::Context;
use super::usage::endings_mut;
use crate::mir::{Alias, Expr, Goal, GoalKind, Operand, Proc, VarId, Vars};

pub fn run(proc: &mut Proc, _: &Context) {
    if !proc.outputs.is_empty() {
        ending(&mut proc.body, &proc.outputs, &mut proc.vars);
    }
}

fn ending(goal: &mut Goal, outputs: &[VarId], vars: &mut Vars) {
    let mut names = FxHashMap::default();
    for part in goal.parts() {
        if let GoalKind::Let(output, Expr::Use(Operand::Var(source))) = *part.kind()
            && outputs.contains(&output)
            && !outputs.contains(&source)
            && can_rename(goal, source, output, vars)
        {
            let output = *names.entry(source).or_insert(output);
            Alias::transfer(source, &output.into(), vars);
        }
    }
    if !names.is_empty() {
        goal.rename(|var| names.get(&var).copied().unwrap_or(var));
        let is_needed = |part: &Goal| match part.kind() {
            GoalKind::Let(var, Expr::Use(source)) => source.as_var() != Some(*var),
            _ => true,
        };
        *goal = Goal::conj(goal.take().into_parts().into_iter().filter(is_needed), goal.span());
    }
    goal.edit(|kind| match kind {
        GoalKind::Conj(parts) => {
            parts.last_mut().into_iter().for_each(|last| ending(last, outputs, vars))
        }
        GoalKind::Loop { body, .. } => ending(body, outputs, vars),
        _ => endings_mut(kind, |branch| ending(branch, outputs, vars)),
    });
}

fn can_rename(goal: &Goal, source: VarId, output: VarId, vars: &Vars) -> bool {
    let (mut sources, mut outputs, mut reads, mut needs_own_type) = (0, 0, 0, false);
    goal.walk(&mut |goal| {
        let just_passes =
            matches!(goal.kind(), GoalKind::Call { .. } | GoalKind::Let(_, Expr::Use(_)));
        goal.kind().uses(|var| reads += usize::from(var == source));
        goal.kind().binders(|&var| {
            sources += usize::from(var == source);
            outputs += usize::from(var == output);
            needs_own_type |= var == source && !just_passes;
        });
    });
    let keeps_meaning = vars[source].ty == vars[output].ty || reads == 1 && !needs_own_type;
    sources > 0 && outputs == 1 && keeps_meaning
}
