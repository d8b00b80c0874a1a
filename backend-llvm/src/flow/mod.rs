//! A procedure as a graph of basic blocks, in which backtracking is plain jumps.
//!
//! Only the call of a *generator*, a procedure that may have several solutions, cannot be a jump:
//! the generator stays on the stack and calls the rest of the computation for each solution. So the
//! blocks are divided among *frames*, each of which becomes a function. Jumps stay within a frame.

mod choices;
mod last_calls;
mod lower;
mod sharing;
mod visit;

use hornc_middle::mir::{Callee, Comparison, Expr, Operand, Place, Type, Value, VarId};
use hornc_middle::source::Span;
use index_vec::IndexVec;
use indexmap::IndexMap;
pub use lower::{lower_procedure, lower_stub};
pub use visit::Access;

index_vec::define_index_type! {
    pub struct Label = u32;
}

index_vec::define_index_type! {
    pub struct FrameId = u32;
}

pub const ROOT: FrameId = FrameId::from_raw_unchecked(0);

#[derive(Debug, Default)]
pub struct Graph<'p> {
    /// The procedure's variables, then those that lowering adds. They may be assigned many times.
    pub vars: IndexVec<VarId, Type>,
    pub inputs: Vec<VarId>,
    pub outputs: Vec<VarId>,
    /// Present in a generator.
    pub continuation: Option<Continuation>,
    pub blocks: IndexVec<Label, Block<'p>>,
    /// A frame only ever calls later ones.
    pub frames: IndexVec<FrameId, Frame>,
    pub landings: IndexMap<Label, Landing>,
    /// The last frame that assigns each variable. Empty if only the root is reachable.
    pub newest_writer: IndexVec<VarId, FrameId>,
}

/// What a generator calls for each solution, as `code(record, outputs...)`. That returns null to ask
/// for the next solution, or else a *stop code*, which the generator returns at once.
#[derive(Clone, Copy, Debug)]
pub struct Continuation {
    pub code: VarId,
    pub record: VarId,
}

#[derive(Debug)]
pub struct Frame {
    pub kind: FrameKind,
    /// No jump leads here.
    pub entry: Label,
    /// Those that can be reached, the entry first.
    pub blocks: Vec<Label>,
    /// The variables whose values it needs from its caller.
    pub captured: Vec<VarId>,
    /// The landings in earlier frames that it may leave for.
    pub escapes: Vec<Label>,
    /// Whether it may return a stop code of the procedure's continuation.
    pub relays: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FrameKind {
    Root,
    /// The continuation of one generator call, with the variables that each solution binds.
    Solution(Vec<VarId>),
    /// Code that paths from different frames share.
    Join,
    /// The body of a `try`.
    Guarded,
}

/// A block that later frames reach by returning a stop code, which drops their choice points.
#[derive(Debug)]
pub struct Landing {
    /// Points at a record in the landing's frame. This address is the stop code, so no other
    /// activation can mistake it for its own.
    pub record: VarId,
    /// The variables that come back in the record.
    pub carried: Vec<VarId>,
}

#[derive(Debug)]
pub struct Block<'p> {
    pub frame: FrameId,
    pub steps: Vec<Step<'p>>,
    pub end: End<'p>,
    /// The goal that each step comes from, and that of the end. Code that only joins goals has none.
    pub step_spans: Vec<Option<Span>>,
    pub end_span: Option<Span>,
}

#[derive(Debug)]
pub enum Step<'p> {
    /// Reads all the operands before it assigns any variable.
    Copy(Vec<(VarId, Operand)>),
    Let(VarId, &'p Expr, Span),
    Unpack {
        input: VarId,
        functor: usize,
        fields: &'p [VarId],
    },
    Store(&'p Place, &'p Operand),
    /// Points `builder` at an empty list under construction, on the stack.
    StartList {
        builder: VarId,
    },
    /// `list` only gives the type.
    Append {
        builder: VarId,
        element: &'p Operand,
        list: VarId,
    },
    FinishList {
        builder: VarId,
        list: VarId,
    },
}

#[derive(Debug)]
pub enum End<'p> {
    Jump(Label),
    /// A jump back to the head of a loop.
    Repeat(Label),
    /// Goes to the target whose index is in `gate`.
    Gate {
        gate: VarId,
        targets: Vec<Label>,
    },
    Test {
        comparison: Comparison,
        left: &'p Operand,
        right: &'p Operand,
        passed: Label,
        failed: Label,
    },
    /// A binding that can fail.
    Attempt {
        var: VarId,
        expr: &'p Expr,
        passed: Label,
        failed: Label,
    },
    Functors {
        input: VarId,
        cases: Vec<(usize, Label)>,
        default: Label,
    },
    Literals {
        input: VarId,
        cases: Vec<(&'p Value, Label)>,
        default: Label,
    },
    /// A call with at most one solution. If it is `last`, its outcome is the procedure's.
    Call {
        call: Call,
        passed: Option<Label>,
        failed: Option<Label>,
        last: bool,
    },
    /// Calls what returns null or a stop code. If it is `last`, so does the frame, with that result.
    Search {
        search: Search,
        exhausted: Label,
        last: bool,
    },
    /// A body that succeeds leaves for a landing.
    Try {
        body: FrameId,
        failed: Label,
        exception: VarId,
        raised: Label,
    },
    /// Leaves for a landing.
    Exit(Label),
    /// Returns the outputs of a procedure that is no generator.
    Succeed,
    /// Returns from the frame without a solution.
    Fail,
    Raise(&'p Operand),
    Unreachable,
}

#[derive(Debug)]
pub enum Search {
    /// Runs the frame for each solution of a generator.
    Generate(Call, FrameId),
    /// Hands each solution of a generator to the procedure's own continuation.
    Delegate(Call),
    Join(FrameId),
    /// Hands the outputs to the procedure's continuation.
    Yield,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Callee,
    pub inputs: Vec<Operand>,
    pub outputs: Vec<VarId>,
}

impl<'p> Graph<'p> {
    pub fn type_of<'a>(&'a self, operand: &'a Operand) -> &'a Type {
        match operand {
            Operand::Var(var) => &self.vars[*var],
            Operand::Const(constant) => &constant.ty,
        }
    }

    pub fn reachable_blocks(&self) -> impl Iterator<Item = &Block<'p>> {
        self.frames.iter().flat_map(|frame| &frame.blocks).map(|&label| &self.blocks[label])
    }

    /// The landings in `frame` at which a call of `callee` may end.
    pub fn landings_after(&self, callee: FrameId, frame: FrameId) -> impl Iterator<Item = Label> {
        let escapes = self.frames[callee].escapes.iter().copied();
        escapes.filter(move |&landing| self.blocks[landing].frame == frame)
    }

    fn add_block(&mut self, frame: FrameId) -> Label {
        let (steps, step_spans) = Default::default();
        self.blocks.push(Block { frame, steps, end: End::Unreachable, step_spans, end_span: None })
    }

    fn add_frame(&mut self, kind: FrameKind) -> FrameId {
        let entry = self.add_block(self.frames.next_idx());
        let (blocks, captured, escapes) = Default::default();
        self.frames.push(Frame { kind, entry, blocks, captured, escapes, relays: false })
    }
}
