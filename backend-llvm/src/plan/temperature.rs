//! Finds the routines that only report an exception that the program did not catch. They run once
//! at most, yet in a small program they are most of the code, so optimising them only costs time.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::{Origin, Plan, RoutineId, references};
use crate::flow::{End, ROOT};

pub fn worth_optimising(plan: &Plan) -> IndexVec<RoutineId, bool> {
    let entry = plan.routine_of(Origin::Proc(plan.program.entry));
    let graph = &plan.routines[entry].graph;
    let mut routines = vec![plan.routine_of(Origin::Proc(plan.program.fault_handler))];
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

    let mut worth = index_vec![false; plan.routines.len()];
    worth[entry] = true;
    while let Some(routine) = routines.pop() {
        if !std::mem::replace(&mut worth[routine], true) {
            routines.extend(&plan.routines[routine].references);
        }
    }
    worth
}
