//! Works out what passes between the frames of a graph.
//!
//! Frames share no variables. A frame gets copies of the values that it needs, which is enough
//! because backtracking undoes its bindings anyway; only a landing carries values back.

use hornc_middle::mir::VarId;
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::{Access, End, FrameId, FrameKind, Graph, Label, ROOT, Search};

/// Finds each frame's reachable blocks, and the stop codes that it may return.
pub fn trace_frames(graph: &mut Graph) {
    let mut reached: IndexVec<Label, bool> = index_vec![false; graph.blocks.len()];
    let mut pending = vec![graph.frames[ROOT].entry];
    while let Some(label) = pending.pop() {
        if std::mem::replace(&mut reached[label], true) {
            continue;
        }
        let block = &graph.blocks[label];
        graph.frames[block.frame].blocks.push(label);
        pending.extend(block.end.successors().into_iter().rev());
        pending.extend(block.end.callee_frame().map(|callee| graph.frames[callee].entry));
        if let End::Exit(landing) = block.end {
            pending.push(landing);
        }
    }
    graph.landings.retain(|&landing, _| reached[landing]);

    for frame in graph.frames.indices().rev() {
        let (mut escapes, mut relays) = (Vec::new(), false);
        for &label in &graph.frames[frame].blocks {
            let end = &graph.blocks[label].end;
            if let Some(callee) = end.callee_frame() {
                escapes.extend(&graph.frames[callee].escapes);
                relays |= graph.frames[callee].relays;
            }
            match end {
                End::Exit(landing) => escapes.push(*landing),
                End::Search { search: Search::Yield | Search::Delegate(_), .. } => relays = true,
                _ => {}
            }
        }
        escapes.retain(|&landing| graph.blocks[landing].frame != frame);
        escapes.sort();
        escapes.dedup();
        graph.frames[frame].escapes = escapes;
        graph.frames[frame].relays = relays;
    }
}

/// Finds what each frame captures and each landing carries, by tracing each variable back from
/// where it is read.
pub fn share_variables(graph: &mut Graph) {
    if graph.frames.iter().skip(1).all(|frame| frame.blocks.is_empty()) {
        return;
    }
    let edges = Edges::of(graph);
    let Usage { readers, writers } = Usage::of(graph);
    let mut live: IndexVec<Label, Option<VarId>> = index_vec![None; graph.blocks.len()];
    for (var, mut pending) in readers.into_iter_enumerated() {
        let writes = |label: Label| writers.contains(&(var, label));
        let newest_writer = graph.newest_writer[var];
        while let Some(label) = pending.pop() {
            if live[label].replace(var) == Some(var) {
                continue;
            }
            let frame = graph.blocks[label].frame;
            let mut sources = &edges.into[label];
            if label == graph.frames[frame].entry && frame != ROOT {
                graph.frames[frame].captured.push(var);
            } else if let Some(landing) = graph.landings.get_mut(&label)
                && newest_writer > frame
            {
                landing.carried.push(var);
                sources = &edges.exits_to[label];
            }
            pending.extend(sources.iter().filter(|&&source| !writes(source)));
        }
    }
}

struct Edges {
    /// A block's predecessors. Those of an entry call its frame, and those of a landing call a
    /// frame that leaves for it.
    into: IndexVec<Label, Vec<Label>>,
    exits_to: IndexVec<Label, Vec<Label>>,
}

impl Edges {
    fn of(graph: &Graph) -> Edges {
        let mut into = index_vec![Vec::new(); graph.blocks.len()];
        let mut exits_to = into.clone();
        for &label in graph.frames.iter().flat_map(|frame| &frame.blocks) {
            let block = &graph.blocks[label];
            let mut successors = block.end.successors();
            if let Some(callee) = block.end.callee_frame() {
                successors.push(graph.frames[callee].entry);
                successors.extend(graph.landings_after(callee, block.frame));
            }
            successors.into_iter().for_each(|successor| into[successor].push(label));
            if let End::Exit(landing) = block.end {
                exits_to[landing].push(label);
            }
        }
        Edges { into, exits_to }
    }
}

struct Usage {
    /// The blocks that read each variable before they write it.
    readers: IndexVec<VarId, Vec<Label>>,
    writers: FxHashSet<(VarId, Label)>,
}

impl Usage {
    fn of(graph: &mut Graph) -> Usage {
        let mut readers = index_vec![Vec::new(); graph.vars.len()];
        let mut writers = FxHashSet::default();
        for (&label, landing) in &graph.landings {
            writers.insert((landing.record, graph.frames[graph.blocks[label].frame].entry));
        }
        for frame in &graph.frames {
            if let FrameKind::Solution(bound) = &frame.kind {
                writers.extend(bound.iter().map(|&var| (var, frame.entry)));
            }
            for &label in &frame.blocks {
                for access in graph.accesses(&graph.blocks[label]) {
                    match access {
                        Access::Read(var) if !writers.contains(&(var, label)) => {
                            readers[var].push(label);
                        }
                        Access::Write(var) => drop(writers.insert((var, label))),
                        Access::Read(_) | Access::Constant(_) => {}
                    }
                }
            }
        }
        let mut newest: IndexVec<VarId, FrameId> = index_vec![ROOT; graph.vars.len()];
        for &(var, label) in &writers {
            newest[var] = newest[var].max(graph.blocks[label].frame);
        }
        graph.newest_writer = newest;
        Usage { readers, writers }
    }
}
