//! Checks the invariants of the MIR, so that a fault is blamed on the stage that made it.

mod control;
#[cfg(test)]
mod tests;
mod values;

use std::fmt;

use crate::mir::{Determinism, ProcId, Program, Type};
use crate::source::Span;

/// A broken invariant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    pub proc: ProcId,
    pub span: Span,
    pub message: String,
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Flaw {}

pub fn verify(program: &Program) -> Result<(), Flaw> {
    let flaw = |proc: ProcId, span: Span, problem: &str| {
        Err(Flaw { proc, span, message: format!("in {}: {problem}", program.procs[proc].name) })
    };
    let roots: [(ProcId, &[Type], Determinism); 2] = [
        (program.entry, &[], Determinism::Det),
        (program.fault_handler, &[Type::I32, Type::String], Determinism::Erroneous),
    ];
    for (id, inputs, determinism) in roots {
        let root = program.procs[id].signature();
        if !values::all_alike(&root.inputs, inputs, program)
            || !root.outputs.is_empty()
            || !root.determinism.satisfies(determinism)
        {
            return flaw(id, program.procs[id].span, "the run time cannot call this signature");
        }
    }
    for (id, proc) in program.procs.iter_enumerated() {
        let mut result = Ok(());
        proc.body.walk(&mut |goal| {
            if result.is_ok() {
                result = values::check(goal.kind(), &proc.vars, program)
                    .map_err(|problem| (goal.span(), problem));
            }
        });
        if let Err((span, problem)) = result.and_then(|()| control::check(proc, program)) {
            return flaw(id, span, &problem);
        }
    }
    Ok(())
}
