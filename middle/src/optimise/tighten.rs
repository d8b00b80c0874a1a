//! Gives each procedure the strongest determinism that its body shows.
//!
//! ```text
//! proc p(..) nondet { switch .. call p(..) .. }   =>   proc p(..) det { .. }
//! ```
//!
//! A procedure starts as `erroneous` and is weakened until all the bodies keep their promises;
//! by induction on the depth of calls, that least fixed point is true. Each of the three outcomes
//! can be added to a procedure once, so this ends. What was declared stays an upper bound.

use std::collections::BTreeSet;

use index_vec::{IndexVec, index_vec};

use super::OptLevel;
use crate::call_graph::CallGraph;
use crate::mir::{Callee, Determinism, Goal, GoalKind, ProcId, Program};

type Modes = IndexVec<ProcId, Determinism>;

pub fn run(program: &mut Program, _: OptLevel) -> Vec<ProcId> {
    let graph = CallGraph::new(program);
    let declared: Modes = program.procs.iter().map(|proc| proc.determinism).collect();
    let mut found: Modes = index_vec![Determinism::Erroneous; declared.len()];
    // Dropping what follows an endless recursion would make it a loop, which hangs where it should
    // overflow the stack. But a semidet loop that ends by failing needs that to run in constant space.
    for id in graph.recursive().filter(|&id| !declared[id].can_fail() || declared[id].can_retry()) {
        found[id] = declared[id].meet(Determinism::Det);
    }
    found[program.entry] = declared[program.entry];

    let order = graph.callees_first();
    let mut ranks: IndexVec<ProcId, usize> = index_vec![0; order.len()];
    order.iter().enumerate().for_each(|(rank, &id)| ranks[id] = rank);
    // Sweeping in rounds revisits a large caller once for many changes in its callees.
    let mut pending: BTreeSet<usize> = (0..order.len()).collect();
    let mut position = 0;
    while let Some(&rank) = pending.range(position..).next().or(pending.first()) {
        pending.remove(&rank);
        position = rank;
        let id = order[rank];
        let body = &mut program.procs[id].body;
        update_calls(body, &found);
        let determinism = body.determinism().meet(declared[id]).join(found[id]);
        if std::mem::replace(&mut found[id], determinism) != determinism {
            pending.extend(graph.callers(id).map(|caller| ranks[caller]));
        }
    }

    program.procs.iter_mut().zip(&found).for_each(|(proc, found)| proc.determinism = *found);
    let has_changed = |id: ProcId| found[id] != declared[id];
    found.indices().filter(|&id| has_changed(id) || graph.callees(id).any(has_changed)).collect()
}

fn update_calls(body: &mut Goal, modes: &Modes) {
    let is_stale = |kind: &GoalKind| matches!(kind, GoalKind::Call { callee: Callee::Proc(id), determinism, .. } if *determinism != modes[*id]);
    if body.contains(is_stale) {
        body.rewrite(&mut |kind| {
            if let GoalKind::Call { callee: Callee::Proc(id), determinism, .. } = kind {
                *determinism = modes[*id];
            }
        });
    }
}
