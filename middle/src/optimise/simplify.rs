//! The passes that look at one procedure at a time, and how they run in parallel.

use rayon::prelude::*;

use super::{OptLevel, commits, cuts, dead_code, exclusive, outputs, propagate, switches};
use crate::mir::{Proc, ProcId, Program, Vars};

pub struct Context<'a> {
    /// The procedures that are being changed, this one among them, show only their determinism.
    pub program: &'a Program,
    pub level: OptLevel,
    pub id: ProcId,
}

pub type LocalPass = fn(&mut Proc, &Context);

pub const SIMPLIFY: &[(&str, LocalPass)] = &[
    ("propagate", propagate::run),
    ("dead code", dead_code::run),
    ("outputs", outputs::run),
    ("switches", switches::run),
    ("exclusive", exclusive::run),
    ("cuts", cuts::run),
    ("commits", commits::run),
    ("propagate", propagate::run),
    ("dead code", dead_code::run),
    ("outputs", outputs::run),
];

pub fn run(proc: &mut Proc, context: &Context) {
    SIMPLIFY.iter().for_each(|(_, pass)| pass(proc, context));
}

/// Runs a pass on each of the procedures, which must be distinct. None of them sees another's
/// body, so the result does not depend on the schedule.
pub fn apply(
    program: &mut Program,
    level: OptLevel,
    ids: &[ProcId],
    pass: impl Fn(&mut Proc, &Context) + Sync,
) {
    let mut procs: Vec<Proc> = ids.iter().map(|&id| take(&mut program.procs[id])).collect();
    let shared = &*program;
    let work = procs.par_iter_mut().zip(ids).with_min_len(4);
    work.for_each(|(proc, &id)| pass(proc, &Context { program: shared, level, id }));
    for (proc, &id) in procs.into_iter().zip(ids) {
        program.procs[id] = proc;
    }
}

fn take(proc: &mut Proc) -> Proc {
    Proc {
        name: std::mem::take(&mut proc.name),
        vars: std::mem::replace(&mut proc.vars, Vars::new()),
        inputs: std::mem::take(&mut proc.inputs),
        outputs: std::mem::take(&mut proc.outputs),
        body: proc.body.take(),
        ..*proc
    }
}
