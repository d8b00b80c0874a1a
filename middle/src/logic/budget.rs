//! Decides which versions of a large program are optimised.
//!
//! LLVM takes ten times as long over optimised code, and most of a large program seldom runs. Time
//! goes to small predicates in loops, so those come first until the budget is spent.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;

use super::versions::{VersionId, Versions};
use crate::mir::{Effort, ProcId, Program};

/// How many goals of the MIR are optimised.
const BUDGET: usize = 16_000;

/// A version that calls more others than this chooses among them, as the interpreter does.
const MOST_LIKELY_CALLEES: usize = 40;

/// `defined` has each version with the procedures that it became.
pub fn share_out(
    program: &mut Program,
    versions: &Versions,
    root: VersionId,
    defined: Vec<(VersionId, Vec<ProcId>)>,
) {
    let (likely, recursive) = (likely(versions, root), recursive(versions, root));
    let measure = |(version, procs): (VersionId, Vec<ProcId>)| {
        let size: usize = procs.iter().map(|&id| program.procs[id].body.size()).sum();
        let penalty = |set: &FxHashSet<_>| if set.contains(&version) { 1 } else { 3 };
        (size * penalty(&likely) * penalty(&recursive), size, procs)
    };
    let mut ranked: Vec<_> = defined.into_iter().map(measure).collect();
    ranked.sort();
    let mut spent = 0;
    for (_, size, procs) in ranked {
        spent += size;
        if spent > BUDGET {
            procs.into_iter().for_each(|id| program.procs[id].effort = Effort::Least);
        }
    }
}

/// The versions that the root reaches other than through a wide choice.
fn likely(versions: &Versions, root: VersionId) -> FxHashSet<VersionId> {
    let (mut found, mut pending) = (FxHashSet::default(), vec![root]);
    while let Some(version) = pending.pop() {
        if found.insert(version) {
            let callees: FxHashSet<_> = versions[version].callees.iter().copied().collect();
            if callees.len() <= MOST_LIKELY_CALLEES || version == root {
                pending.extend(callees);
            }
        }
    }
    found
}

fn recursive(versions: &Versions, root: VersionId) -> FxHashSet<VersionId> {
    let node = |version: &VersionId| NodeIndex::new(version.index());
    let reached = versions.reachable(root);
    let calls = reached
        .iter()
        .flat_map(|caller| versions[*caller].callees.iter().map(|it| (node(caller), node(it))));
    let graph = DiGraph::<(), ()>::from_edges(calls);
    let is_cycle = |group: &Vec<_>| group.len() > 1 || graph.contains_edge(group[0], group[0]);
    let cycles = kosaraju_scc(&graph).into_iter().filter(is_cycle);
    cycles.flatten().map(|node| VersionId::new(node.index())).collect()
}
