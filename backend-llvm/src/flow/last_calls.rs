//! Finds the calls after which nothing is left to do, by looking at where their outcomes lead.

use hornc_middle::mir::{Callee, Operand, ProcId, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Call, End, Graph, Label, ROOT, Search, Step};

/// Passes the procedure's own continuation to each generator whose solutions are only handed on.
pub fn delegate(graph: &mut Graph) {
    for label in graph.blocks.indices() {
        let End::Search { search: Search::Generate(call, frame), exhausted, .. } =
            &graph.blocks[label].end
        else {
            continue;
        };
        if let Some((end, true)) = skip_copies(graph, graph.frames[*frame].entry, call)
            && let End::Search { search: Search::Yield, exhausted: retry, .. } = end
            && only_fails(graph, *retry)
        {
            let search = Search::Delegate(call.clone());
            graph.blocks[label].end = End::Search { search, exhausted: *exhausted, last: false };
        }
    }
}

/// Marks last calls, and turns those of the procedure `itself` into jumps to `start`.
pub fn mark(graph: &mut Graph, itself: Option<ProcId>, start: Label) {
    for label in graph.blocks.indices() {
        if !is_last(graph, label) {
            continue;
        }
        let block = &mut graph.blocks[label];
        match &mut block.end {
            End::Call { call, .. } | End::Search { search: Search::Delegate(call), .. }
                if block.frame == ROOT
                    && itself.is_some_and(|id| call.callee == Callee::Proc(id)) =>
            {
                let inputs = graph.inputs.iter().copied().zip(call.inputs.drain(..));
                block.steps.push(Step::Copy(inputs.collect()));
                block.step_spans.push(block.end_span);
                block.end = End::Repeat(start);
            }
            End::Call { last, .. } | End::Search { last, .. } => *last = true,
            _ => {}
        }
    }
}

fn is_last(graph: &Graph, label: Label) -> bool {
    let block = &graph.blocks[label];
    match &block.end {
        End::Call { call, passed, failed, .. } => {
            let returns = |passed| {
                let next = skip_copies(graph, passed, call);
                matches!(next, Some((End::Succeed, true) | (End::Unreachable, _)))
            };
            block.frame == ROOT
                && graph.continuation.is_none()
                && !matches!(call.callee, Callee::Extern(_))
                && passed.is_none_or(returns)
                && failed.is_none_or(|failed| only_fails(graph, failed))
        }
        End::Search { search, exhausted, .. } => {
            let needs_this_frame = match search {
                Search::Generate(..) => true,
                Search::Join(callee) => graph.landings_after(*callee, block.frame).next().is_some(),
                Search::Delegate(_) | Search::Yield => false,
            };
            !needs_this_frame && only_fails(graph, *exhausted)
        }
        _ => false,
    }
}

/// Follows jumps and copies from `label` to the first end that does more, unless a step does more
/// before it. Also tells whether the procedure's outputs are by then exactly those of `call`.
fn skip_copies<'g, 'p>(
    graph: &'g Graph<'p>,
    mut label: Label,
    call: &Call,
) -> Option<(&'g End<'p>, bool)> {
    let mut origins: FxHashMap<VarId, Option<VarId>> = FxHashMap::default();
    let origin = |origins: &FxHashMap<_, _>, var| origins.get(&var).copied().unwrap_or(Some(var));
    loop {
        for step in &graph.blocks[label].steps {
            let Step::Copy(pairs) = step else { return None };
            let copy = |(var, source): &(VarId, Operand)| match source {
                Operand::Var(source) => (*var, origin(&origins, *source)),
                Operand::Const(_) => (*var, None),
            };
            let copies: Vec<_> = pairs.iter().map(copy).collect();
            origins.extend(copies);
        }
        match &graph.blocks[label].end {
            End::Jump(next) => label = *next,
            end => {
                let outputs = graph.outputs.iter().map(|&output| origin(&origins, output));
                return Some((end, outputs.eq(call.outputs.iter().copied().map(Some))));
            }
        }
    }
}

/// Whether no choice point is left at `label`.
fn only_fails(graph: &Graph, label: Label) -> bool {
    let (mut pending, mut seen) = (vec![label], FxHashSet::default());
    while let Some(label) = pending.pop() {
        let block = &graph.blocks[label];
        match &block.end {
            _ if !block.steps.iter().all(|step| matches!(step, Step::Copy(_))) => return false,
            End::Fail | End::Unreachable => {}
            End::Jump(_) | End::Gate { .. } => {
                pending
                    .extend(block.end.successors().into_iter().filter(|&next| seen.insert(next)));
            }
            _ => return false,
        }
    }
    true
}
