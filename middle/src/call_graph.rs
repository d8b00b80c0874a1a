//! Which procedures call, or make closures of, which others.

use index_vec::IndexVec;
use petgraph::Direction;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::DfsPostOrder;

use crate::mir::{Callee, Expr, GoalKind, ProcId, Program};

pub struct CallGraph {
    /// Has an edge for direct calls only. Nodes are numbered as the procedures are.
    calls: DiGraph<(), ()>,
    /// How many goals call each procedure.
    pub call_sites: IndexVec<ProcId, usize>,
    /// Whether it is called from where the MIR does not show: through a closure, or by the run time.
    pub escapes: IndexVec<ProcId, bool>,
}

fn node(proc: ProcId) -> NodeIndex {
    NodeIndex::new(proc.index())
}

fn proc(node: NodeIndex) -> ProcId {
    ProcId::new(node.index())
}

impl CallGraph {
    pub fn new(program: &Program) -> CallGraph {
        let count = program.procs.len();
        let mut graph = CallGraph {
            calls: graph_of(count),
            call_sites: IndexVec::from_vec(vec![0; count]),
            escapes: IndexVec::from_vec(vec![false; count]),
        };
        graph.escapes[program.entry] = true;
        graph.escapes[program.fault_handler] = true;
        for (caller, body) in program.procs.iter_enumerated() {
            let mut callees = Vec::new();
            body.body.walk(&mut |goal| match goal.kind() {
                GoalKind::Call { callee: Callee::Proc(callee), .. } => {
                    graph.call_sites[*callee] += 1;
                    callees.push(*callee);
                }
                GoalKind::Let(_, Expr::Closure { proc, .. }) => graph.escapes[*proc] = true,
                _ => {}
            });
            callees.sort_unstable();
            callees.dedup();
            for callee in callees {
                graph.calls.add_edge(node(caller), node(callee), ());
            }
        }
        graph
    }

    pub fn callees(&self, caller: ProcId) -> impl Iterator<Item = ProcId> {
        self.calls.neighbors(node(caller)).map(proc)
    }

    pub fn callers(&self, callee: ProcId) -> impl Iterator<Item = ProcId> {
        self.calls.neighbors_directed(node(callee), Direction::Incoming).map(proc)
    }

    /// The procedures that can reach themselves.
    pub fn recursive(&self) -> impl Iterator<Item = ProcId> {
        let is_cycle = |it: &Vec<NodeIndex>| it.len() > 1 || self.calls.contains_edge(it[0], it[0]);
        kosaraju_scc(&self.calls).into_iter().filter(is_cycle).flatten().map(proc)
    }

    /// Every procedure, after those that it calls, except where a call closes a cycle.
    pub fn callees_first(&self) -> Vec<ProcId> {
        let mut order = Vec::with_capacity(self.calls.node_count());
        let mut search = DfsPostOrder::empty(&self.calls);
        let (roots, others): (Vec<_>, Vec<_>) =
            self.escapes.indices().partition(|&id| self.escapes[id]);
        for root in roots.into_iter().chain(others) {
            search.move_to(node(root));
            order.extend(std::iter::from_fn(|| search.next(&self.calls)).map(proc));
        }
        order
    }
}

/// For each of `count` procedures, a number that it shares with those on a cycle of `calls` with it.
pub fn components(count: usize, calls: &[(ProcId, ProcId)]) -> IndexVec<ProcId, usize> {
    let mut graph = graph_of(count);
    graph.extend_with_edges(calls.iter().map(|&(caller, callee)| (node(caller), node(callee))));
    let mut numbers = IndexVec::from_vec(vec![0; count]);
    for (number, component) in kosaraju_scc(&graph).into_iter().enumerate() {
        component.into_iter().for_each(|member| numbers[proc(member)] = number);
    }
    numbers
}

fn graph_of(count: usize) -> DiGraph<(), ()> {
    let mut graph = DiGraph::with_capacity(count, count);
    for _ in 0..count {
        graph.add_node(());
    }
    graph
}
