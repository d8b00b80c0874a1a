//! Chooses how each routine is called.
//!
//! A chain of last calls can only grow without bound by going round a cycle. So the routines on a
//! cycle of last calls share a convention under which any of them can jump to any other, and the
//! rest get the cheapest one. A call of a closure counts as a call of every closure.

use hornc_middle::mir::{Callee, Program};
use index_vec::IndexVec;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Origin, Routine, RoutineId};
use crate::flow::{Block, End, FrameKind, Graph};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Convention {
    /// Whether it uses LLVM's `tailcc`, which guarantees last calls but costs a little on others.
    pub tail: bool,
    pub status: Status,
    /// The cycle of last calls that it lies on.
    pub cycle: Option<usize>,
}

/// How a routine tells its caller what happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// If it returns, it succeeded.
    Absent,
    /// A success flag follows the outputs.
    Flag,
    /// A success flag is in a register that does not depend on the outputs.
    PinnedFlag,
    /// It is a generator, and returns null or a stop code.
    StopCode,
}

pub struct Conventions {
    pub routines: IndexVec<RoutineId, Convention>,
    /// Whether a routine may be called again before it returns.
    pub recursive: IndexVec<RoutineId, bool>,
    closures: [Convention; 2],
}

impl Conventions {
    pub fn of_closure(&self, generator: bool) -> Convention {
        self.closures[usize::from(generator)]
    }
}

pub fn choose(
    program: &Program,
    routines: &IndexVec<RoutineId, Routine>,
    find: impl Fn(Origin) -> RoutineId,
) -> Conventions {
    let closure_statuses = [Status::PinnedFlag, Status::StopCode];
    let natural = |routine: &Routine| match routine.origin.determinism(program) {
        determinism if determinism.can_retry() => Status::StopCode,
        determinism if determinism.can_fail() => Status::Flag,
        _ => Status::Absent,
    };
    let mut nodes: Vec<Convention> = (routines.iter().map(natural).chain(closure_statuses))
        .map(|status| Convention { tail: false, status, cycle: None })
        .collect();
    for (index, cycle) in cycles(routines, &find, is_last_call).into_iter().enumerate() {
        let flagged = cycle
            .iter()
            .any(|&node| matches!(nodes[node].status, Status::Flag | Status::PinnedFlag));
        for node in cycle {
            let status = if flagged { Status::PinnedFlag } else { nodes[node].status };
            nodes[node] = Convention { tail: true, status, cycle: Some(index) };
        }
    }
    let closures = [nodes[routines.len()], nodes[routines.len() + 1]];
    let convention = |(routine, own): (&Routine, Convention)| match routine.origin {
        Origin::Proc(_) => own,
        Origin::Stub { generator, .. } => {
            Convention { cycle: own.cycle, ..closures[usize::from(generator)] }
        }
    };

    let mut recursive = vec![false; nodes.len()];
    cycles(routines, &find, |_, _| true)
        .into_iter()
        .flatten()
        .for_each(|node| recursive[node] = true);
    recursive.truncate(routines.len());
    let routines = routines.iter().zip(nodes).map(convention).collect();
    Conventions { routines, recursive: recursive.into(), closures }
}

/// In a solution's frame the generator is still on the stack, so nothing can be promised there.
fn is_last_call(graph: &Graph, block: &Block) -> bool {
    matches!(block.end, End::Call { last: true, .. } | End::Search { last: true, .. })
        && matches!(graph.frames[block.frame].kind, FrameKind::Root | FrameKind::Join)
}

/// The groups of nodes that reach themselves by the chosen calls. The nodes are the routines, then
/// one for all closures with at most one solution, then one for all the others.
fn cycles(
    routines: &IndexVec<RoutineId, Routine>,
    find: impl Fn(Origin) -> RoutineId,
    counts: impl Fn(&Graph, &Block) -> bool,
) -> Vec<Vec<usize>> {
    let closures = |generator: bool| routines.len() + usize::from(generator);
    let mut edges = Vec::new();
    for (caller, routine) in routines.iter().enumerate() {
        if let Origin::Stub { generator, .. } = routine.origin {
            edges.push((closures(generator), caller));
        }
        for block in routine.graph.reachable_blocks().filter(|block| counts(&routine.graph, block))
        {
            let callee = match block.end.call().map(|call| &call.callee) {
                Some(Callee::Proc(proc)) => find(Origin::Proc(*proc)).index(),
                Some(Callee::Closure(_)) => closures(matches!(block.end, End::Search { .. })),
                Some(Callee::Extern(_)) | None => continue,
            };
            edges.push((caller, callee));
        }
    }
    let graph: DiGraph<(), ()> =
        DiGraph::from_edges(edges.into_iter().map(|(from, to)| (from as u32, to as u32)));
    (kosaraju_scc(&graph).into_iter())
        .filter(|group| group.len() > 1 || graph.contains_edge(group[0], group[0]))
        .map(|group| group.into_iter().map(NodeIndex::index).collect())
        .collect()
}
