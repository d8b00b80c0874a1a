//! Decides which versions of a large program are optimised.
//!
//! LLVM takes ten times as long over optimised code, and most of a large program seldom runs. Time
//! goes to small predicates in loops, so those come first until the budget is spent. The
//! others are *hasty*: they call shared helpers for each small step, and LLVM leaves them as they are.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;

use super::versions::{VersionId, Versions};

/// How many goals of the moded MIR are optimised.
const BUDGET: usize = 13_000;

/// A version that calls more others than this chooses among them, as the interpreter does.
const MOST_LIKELY_CALLEES: usize = 40;

/// The versions that are beyond the budget.
pub fn hasty_versions(versions: &Versions, root: VersionId) -> FxHashSet<VersionId> {
    let (likely, recursive) = (likely(versions, root), recursive(versions, root));
    let mut ranked = versions.reachable(root);
    ranked.sort_by_cached_key(|&version| {
        let penalty = |set: &FxHashSet<_>| if set.contains(&version) { 1 } else { 3 };
        // What has no arguments, such as a directive, mostly runs once.
        let rarity = if versions[version].parameters.is_empty() { 4 } else { 1 };
        versions[version].size * rarity * penalty(&likely) * penalty(&recursive)
    });
    let mut spent = 0;
    let fits = |&version: &VersionId| {
        spent += versions[version].size;
        spent <= BUDGET
    };
    ranked.into_iter().skip_while(fits).collect()
}

/// The versions that the root reaches other than through a wide choice.
fn likely(versions: &Versions, root: VersionId) -> FxHashSet<VersionId> {
    let (mut found, mut pending) = (FxHashSet::default(), vec![root]);
    while let Some(version) = pending.pop() {
        if found.insert(version) {
            let callees: FxHashSet<_> = versions[version].callees.iter().copied().collect();
            if callees.len() <= MOST_LIKELY_CALLEES {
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
