//! Builds a graph while tracking where each path backtracks to.

use hornc_middle::mir::{Operand, Type};
use hornc_middle::source::Span;
use rustc_hash::FxHashSet;

use super::{End, FrameId, FrameKind, Graph, Label, Landing, Search, Step};

/// A place in the code that has yet to be continued. Both labels are in one frame.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    pub block: Label,
    /// Resumes the newest choice point.
    pub fail: Label,
}

#[derive(Default)]
pub struct GraphBuilder<'p> {
    pub graph: Graph<'p>,
    /// The goal being lowered.
    pub span: Option<Span>,
    targeted: FxHashSet<Label>,
}

impl<'p> GraphBuilder<'p> {
    /// A new block in the same frame as `sibling`. It is unreachable until it is ended.
    pub fn block_beside(&mut self, sibling: Label) -> Label {
        self.graph.add_block(self.graph.blocks[sibling].frame)
    }

    /// A new frame, which backtracks by returning.
    pub fn open_frame(&mut self, kind: FrameKind) -> (FrameId, Path) {
        let frame = self.graph.add_frame(kind);
        let fail = self.graph.add_block(frame);
        self.end(fail, End::Fail);
        (frame, Path { block: self.graph.frames[frame].entry, fail })
    }

    pub fn step(&mut self, block: Label, step: Step<'p>) {
        self.graph.blocks[block].steps.push(step);
        self.graph.blocks[block].step_spans.push(self.span);
    }

    pub fn end(&mut self, block: Label, end: End<'p>) {
        self.targeted.extend(end.successors());
        self.graph.blocks[block].end_span = self.span.filter(|_| end.is_work());
        self.graph.blocks[block].end = end;
    }

    /// Ends the path's block, and continues it in the new block that `end` is given.
    pub fn advance(&mut self, path: Path, end: impl FnOnce(Label) -> End<'p>) -> Path {
        let block = self.block_beside(path.block);
        self.end(path.block, end(block));
        Path { block, ..path }
    }

    /// Ends the path with a search that it backtracks from once that is exhausted.
    pub fn search(&mut self, path: Path, search: Search) {
        self.end(path.block, End::Search { search, exhausted: path.fail, last: false });
    }

    pub fn is_targeted(&self, label: Label) -> bool {
        self.targeted.contains(&label)
    }

    /// Makes the paths one, so that what follows is generated once.
    pub fn merge(&mut self, paths: Vec<Path>) -> Option<Path> {
        let first = *paths.first()?;
        if paths.len() == 1 {
            return Some(first);
        }
        if paths.iter().any(|path| !self.share_frame(path.block, first.block)) {
            let (frame, joined) = self.open_frame(FrameKind::Join);
            paths.into_iter().for_each(|path| self.search(path, Search::Join(frame)));
            return Some(joined);
        }
        let same_choice = paths.iter().all(|path| path.fail == first.fail);
        let fail = if same_choice { first.fail } else { self.gate(&paths) };
        let block = self.block_beside(first.block);
        paths.into_iter().for_each(|path| self.end(path.block, End::Jump(block)));
        Some(Path { block, fail })
    }

    /// A block that backtracks as would whichever of the paths was taken.
    fn gate(&mut self, paths: &[Path]) -> Label {
        let gate = self.graph.vars.push(Type::U32);
        for (index, path) in paths.iter().enumerate() {
            let index = Operand::int(Type::U32, index as i128);
            self.step(path.block, Step::Copy(vec![(gate, index)]));
        }
        let block = self.block_beside(paths[0].block);
        self.end(block, End::Gate { gate, targets: paths.iter().map(|path| path.fail).collect() });
        block
    }

    /// Drops the choice points made since `fail` was the newest, returning to its frame.
    pub fn prune(&mut self, paths: Vec<Path>, fail: Label) -> Vec<Path> {
        let (near, far): (Vec<Path>, Vec<Path>) =
            paths.into_iter().partition(|path| self.share_frame(path.block, fail));
        let mut blocks: Vec<Label> = near.iter().map(|path| path.block).collect();
        if !far.is_empty() {
            let landing = self.block_beside(fail);
            let record = self.graph.vars.push(Type::Address);
            self.graph.landings.insert(landing, Landing { record, carried: Vec::new() });
            far.into_iter().for_each(|path| self.end(path.block, End::Exit(landing)));
            blocks.push(landing);
        }
        blocks.into_iter().map(|block| Path { block, fail }).collect()
    }

    fn share_frame(&self, left: Label, right: Label) -> bool {
        self.graph.blocks[left].frame == self.graph.blocks[right].frame
    }
}
