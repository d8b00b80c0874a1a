//! Finds the routines that only report exceptions. They seldom run, yet in a small program they are
//! most of the code, so optimising them only costs time.
//!
//! A *reporter* is what the entry's outermost handlers call. It counts as used for more only if
//! something other than a routine's outermost handler calls it.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::{Origin, Plan, RoutineId, references};
use crate::flow::{End, ROOT};

pub fn worth_optimising(plan: &Plan) -> IndexVec<RoutineId, bool> {
    let [entry, fault_handler] = [plan.program.entry, plan.program.fault_handler]
        .map(|proc| plan.routine_of(Origin::Proc(proc)));
    let usual = usual_references(plan, entry);
    let reporters: FxHashSet<&RoutineId> =
        plan.routines[entry].references.iter().filter(|it| !usual.contains(it)).collect();

    let mut worth = index_vec![false; plan.routines.len()];
    let mut pending = vec![entry, fault_handler];
    while let Some(routine) = pending.pop() {
        if std::mem::replace(&mut worth[routine], true) {
            continue;
        }
        let all = &plan.routines[routine].references;
        pending.extend(all.iter().filter(|it| !reporters.contains(it)));
        if all.iter().any(|it| reporters.contains(it)) {
            pending.extend(usual_references(plan, routine));
        }
    }
    worth
}

/// What a routine refers to outside its outermost handlers.
fn usual_references(plan: &Plan, routine: RoutineId) -> FxHashSet<RoutineId> {
    let graph = &plan.routines[routine].graph;
    let mut routines = FxHashSet::default();
    let (mut labels, mut seen) = (vec![graph.frames[ROOT].entry], FxHashSet::default());
    while let Some(label) = labels.pop() {
        if !seen.insert(label) {
            continue;
        }
        let block = &graph.blocks[label];
        routines.extend(references(plan.program, graph, block).map(|it| plan.routine_of(it)));
        match block.end {
            End::Try { failed, .. } if block.frame == ROOT => labels.push(failed),
            End::Exit(landing) => labels.push(landing),
            ref end => labels.extend(end.successors()),
        }
        labels.extend(block.end.callee_frame().map(|frame| graph.frames[frame].entry));
    }
    routines
}
