//! Removes the inputs that a procedure does not need, and the outputs that no caller reads.
//!
//! ```text
//! proc p(F, X) -> (A, B) { .. call p(F, Y) -> (A, B) }   =>   proc p(X) -> (A) { .. call p(Y) -> (A) }
//! ```
//!
//! A value is needed if a goal other than a call reads it, or if a call passes it to something that
//! is needed. Procedures that escape keep their signatures. An output that a last call hands on is
//! needed whenever the caller's is, so a cycle of last calls keeps or loses it as a whole.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::OptLevel;
use crate::call_graph::CallGraph;
use crate::mir::{Callee, GoalKind, ProcId, Program, VarId};

/// A variable of a procedure.
type Slot = (ProcId, VarId);

pub fn run(program: &mut Program, _: OptLevel) -> Vec<ProcId> {
    let graph = CallGraph::new(program);
    let needed = needed_slots(program, &graph);
    let flags = |id: ProcId, vars: &[VarId], needed: &Needed| -> Vec<bool> {
        vars.iter().map(|&var| needed[id][var]).collect()
    };
    let kept: IndexVec<ProcId, [Vec<bool>; 2]> = (program.procs.iter_enumerated())
        .map(|(id, proc)| {
            [flags(id, &proc.inputs, &needed.read), flags(id, &proc.outputs, &needed.returned)]
        })
        .collect();
    let shrinks = |id: ProcId| kept[id].iter().flatten().any(|keep| !keep);
    let changed: Vec<ProcId> =
        kept.indices().filter(|&id| shrinks(id) || graph.callees(id).any(shrinks)).collect();
    for &id in &changed {
        let proc = &mut program.procs[id];
        retain(&mut proc.inputs, &kept[id][0]);
        retain(&mut proc.outputs, &kept[id][1]);
        proc.body.rewrite(&mut |kind| {
            if let GoalKind::Call { callee: Callee::Proc(callee), inputs, outputs, .. } = kind {
                retain(inputs, &kept[*callee][0]);
                retain(outputs, &kept[*callee][1]);
            }
        });
    }
    changed
}

fn retain<T>(items: &mut Vec<T>, keep: &[bool]) {
    let mut keep = keep.iter();
    items.retain(|_| keep.next() == Some(&true));
}

type Needed = IndexVec<ProcId, IndexVec<VarId, bool>>;

struct Needs {
    /// The variables whose values matter.
    read: Needed,
    /// The outputs whose values matter to a caller.
    returned: Needed,
}

fn needed_slots(program: &Program, graph: &CallGraph) -> Needs {
    let none: Needed =
        program.procs.iter().map(|proc| index_vec![false; proc.vars.len()]).collect();
    let mut needs = Needs { read: none.clone(), returned: none };
    // What else is needed once a slot is, and whether as an output.
    let mut implies: FxHashMap<Slot, Vec<(Slot, bool)>> = FxHashMap::default();
    let mut pending: Vec<(Slot, bool)> = Vec::new();
    for (id, proc) in program.procs.iter_enumerated() {
        if graph.escapes[id] {
            pending.extend(proc.inputs.iter().map(|&var| ((id, var), false)));
            pending.extend(proc.outputs.iter().map(|&var| ((id, var), true)));
        }
        proc.body.walk(&mut |goal| match goal.kind() {
            GoalKind::Call { callee: Callee::Proc(callee), inputs, outputs, .. } => {
                let target = &program.procs[*callee];
                for (input, &param) in inputs.iter().zip(&target.inputs) {
                    let passed = input.as_var().map(|var| ((id, var), false));
                    implies.entry((*callee, param)).or_default().extend(passed);
                }
                for (&output, &result) in outputs.iter().zip(&target.outputs) {
                    implies.entry((id, output)).or_default().push(((*callee, result), true));
                }
            }
            kind => kind.uses(|var| pending.push(((id, var), false))),
        });
    }
    while let Some(((id, var), is_output)) = pending.pop() {
        needs.returned[id][var] |= is_output;
        if !std::mem::replace(&mut needs.read[id][var], true) {
            pending.extend(implies.remove(&(id, var)).unwrap_or_default());
        }
    }
    needs
}
