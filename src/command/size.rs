//! Refuses a procedure that is too large for the stage that follows.

use anyhow::{Result, bail};
use hornc_middle::mir::{Goal, GoalKind, Proc, Program};
use hornc_middle::source::SourceMap;

/// The passes take about 3 KB of stack for each. Clauses that are tried in turn nest so.
const MOST_NESTED_CHOICES: usize = 60_000;

/// LLVM takes minutes over a procedure of this size. Facts and constant terms do not count.
const MOST_STEPS: usize = 250_000;

/// Before optimisation.
pub fn check_nesting(program: &Program, map: &SourceMap) -> Result<()> {
    let mut large = program.procs.iter().filter(|proc| proc.body.size() > MOST_NESTED_CHOICES);
    let found = large.find(|proc| nesting(&proc.body) > MOST_NESTED_CHOICES);
    refuse(found, &format!("tries more than {MOST_NESTED_CHOICES} alternatives in turn"), map)
}

/// After optimisation.
pub fn check_steps(program: &Program, map: &SourceMap) -> Result<()> {
    let found = program.procs.iter().find(|proc| proc.body.size() > MOST_STEPS);
    refuse(found, &format!("compiles to more than {MOST_STEPS} steps"), map)
}

fn refuse(found: Option<&Proc>, fault: &str, map: &SourceMap) -> Result<()> {
    let Some(Proc { name, span, .. }) = found else { return Ok(()) };
    bail!("{}: `{name:.100}` {fault}, which is the limit; divide it", map.position(*span))
}

/// The most conditionals that lie inside one another.
fn nesting(goal: &Goal) -> usize {
    let mut inside = 0;
    goal.kind().children(|child| inside = inside.max(nesting(child)));
    inside + usize::from(matches!(goal.kind(), GoalKind::If { .. }))
}
