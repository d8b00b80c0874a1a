//! Removes the procedures, globals, external functions and variables that nothing reaches.
//!
//! What is left keeps its order and is numbered afresh.

use index_vec::{Idx, IndexVec, index_vec};
use rayon::prelude::*;

use crate::mir::{
    Callee, Expr, ExternId, GlobalId, GoalKind, Place, Proc, ProcId, Program, VarId, Vars,
};

pub fn run(program: &mut Program) {
    let mut procs: IndexVec<ProcId, bool> = index_vec![false; program.procs.len()];
    let mut globals: IndexVec<GlobalId, bool> = index_vec![false; program.globals.len()];
    let mut externs: IndexVec<ExternId, bool> = index_vec![false; program.externs.len()];
    let mut pending = vec![program.entry, program.fault_handler];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut procs[id], true) {
            program.procs[id].body.rewrite(&mut |kind| match reference(kind) {
                Some(Reference::Proc(id)) => pending.push(*id),
                Some(Reference::Global(id)) => globals[*id] = true,
                Some(Reference::Extern(id)) => externs[*id] = true,
                None => {}
            });
        }
    }

    let procs = retain(&mut program.procs, &procs);
    let globals = retain(&mut program.globals, &globals);
    let externs = retain(&mut program.externs, &externs);
    (program.entry, program.fault_handler) = (procs[program.entry], procs[program.fault_handler]);
    program.procs.raw.par_iter_mut().with_min_len(16).for_each(|proc| {
        proc.body.rewrite(&mut |kind| match reference(kind) {
            Some(Reference::Proc(id)) => *id = procs[*id],
            Some(Reference::Global(id)) => *id = globals[*id],
            Some(Reference::Extern(id)) => *id = externs[*id],
            None => {}
        });
        compact_vars(proc);
    });
}

enum Reference<'a> {
    Proc(&'a mut ProcId),
    Global(&'a mut GlobalId),
    Extern(&'a mut ExternId),
}

fn reference(kind: &mut GoalKind) -> Option<Reference<'_>> {
    match kind {
        GoalKind::Call { callee: Callee::Proc(id), .. }
        | GoalKind::Let(_, Expr::Closure { proc: id, .. }) => Some(Reference::Proc(id)),
        GoalKind::Call { callee: Callee::Extern(id), .. } => Some(Reference::Extern(id)),
        GoalKind::Let(_, Expr::Load(Place::Global(id)) | Expr::AddressOf(Place::Global(id)))
        | GoalKind::Store(Place::Global(id), _) => Some(Reference::Global(id)),
        _ => None,
    }
}

/// Returns the new index of each item that is kept.
fn retain<I: Idx, T>(items: &mut IndexVec<I, T>, keep: &IndexVec<I, bool>) -> IndexVec<I, I> {
    let mut kept = IndexVec::new();
    let place = |(item, &keep): (T, &bool)| if keep { kept.push(item) } else { kept.next_idx() };
    let indices = std::mem::take(items).into_iter().zip(keep).map(place).collect();
    *items = kept;
    indices
}

pub fn compact_vars(proc: &mut Proc) {
    let old = std::mem::replace(&mut proc.vars, Vars::new());
    let mut names: IndexVec<VarId, Option<VarId>> = index_vec![None; old.len()];
    let mut name = |var: VarId| *names[var].get_or_insert_with(|| proc.vars.push(old[var].clone()));
    proc.inputs.iter_mut().chain(&mut proc.outputs).for_each(|var| *var = name(*var));
    proc.body.rename(name);
    proc.vars.extend(old.into_iter().filter(|var| var.names_constant()));
}
