//! What steps and ends read, write and lead to.

use hornc_middle::mir::{Callee, Constant, Expr, Operand, Place, VarId};

use super::{Block, Call, End, FrameId, Graph, Label, Search, Step};

#[derive(Clone, Copy, Debug)]
pub enum Access<'a> {
    Read(VarId),
    Constant(&'a Constant),
    Write(VarId),
}

impl<'a> From<&'a Operand> for Access<'a> {
    fn from(operand: &'a Operand) -> Access<'a> {
        match operand {
            Operand::Var(var) => Access::Read(*var),
            Operand::Const(constant) => Access::Constant(constant),
        }
    }
}

impl End<'_> {
    /// The blocks of the same frame that may come next, other than landings.
    pub fn successors(&self) -> Vec<Label> {
        match self {
            End::Jump(next) | End::Repeat(next) | End::Search { exhausted: next, .. } => {
                vec![*next]
            }
            End::Gate { targets, .. } => targets.clone(),
            End::Test { passed, failed, .. } | End::Attempt { passed, failed, .. } => {
                vec![*passed, *failed]
            }
            End::Functors { cases, default, .. } => targets(cases, *default),
            End::Literals { cases, default, .. } => targets(cases, *default),
            End::Call { passed, failed, .. } => passed.iter().chain(failed).copied().collect(),
            End::Try { failed, raised, .. } => vec![*failed, *raised],
            End::Exit(_) | End::Succeed | End::Fail | End::Raise(_) | End::Unreachable => {
                Vec::new()
            }
        }
    }

    /// Whether it does what some goal says, rather than lead from one goal to another.
    pub fn is_work(&self) -> bool {
        self.call().is_some()
            || matches!(
                self,
                End::Test { .. }
                    | End::Attempt { .. }
                    | End::Functors { .. }
                    | End::Literals { .. }
                    | End::Repeat(_)
                    | End::Try { .. }
                    | End::Raise(_)
            )
    }

    /// The frame of this graph that it runs.
    pub fn callee_frame(&self) -> Option<FrameId> {
        match self {
            End::Search { search: Search::Generate(_, frame) | Search::Join(frame), .. }
            | End::Try { body: frame, .. } => Some(*frame),
            _ => None,
        }
    }

    pub fn call(&self) -> Option<&Call> {
        match self {
            End::Call { call, .. }
            | End::Search { search: Search::Generate(call, _) | Search::Delegate(call), .. } => {
                Some(call)
            }
            _ => None,
        }
    }
}

fn targets<Case>(cases: &[(Case, Label)], default: Label) -> Vec<Label> {
    cases.iter().map(|(_, label)| *label).chain([default]).collect()
}

impl Graph<'_> {
    /// What the block does to variables and constants, in order. This leaves out what frames
    /// capture, what solutions bind and what landings carry.
    pub fn accesses<'a>(&self, block: &'a Block) -> Vec<Access<'a>> {
        let mut accesses = Accesses(Vec::new());
        block.steps.iter().for_each(|step| accesses.step(step));
        accesses.end(&block.end, self);
        accesses.0
    }
}

struct Accesses<'a>(Vec<Access<'a>>);

impl<'a> Accesses<'a> {
    fn step(&mut self, step: &'a Step) {
        match step {
            Step::Copy(pairs) => {
                self.operands(pairs.iter().map(|(_, source)| source));
                self.write(pairs.iter().map(|(var, _)| var));
            }
            Step::Let(var, expr, _) => self.binding(var, expr),
            Step::Unpack { input, fields, .. } => {
                self.read([input]);
                self.write(*fields);
            }
            Step::Store(place, value) => {
                self.place(place);
                self.operands([*value]);
            }
            Step::StartList { builder } => self.write([builder]),
            Step::Append { builder, element, .. } => {
                self.read([builder]);
                self.operands([*element]);
            }
            Step::FinishList { builder, list } => {
                self.read([builder]);
                self.write([list]);
            }
        }
    }

    fn end(&mut self, end: &'a End, graph: &Graph) {
        if let Some(call) = end.call() {
            self.operands(&call.inputs);
            if let Callee::Closure(closure) = &call.callee {
                self.operands([closure]);
            }
        }
        let continuation = graph.continuation.iter().flat_map(|own| [&own.code, &own.record]);
        match end {
            End::Gate { gate: input, .. }
            | End::Functors { input, .. }
            | End::Literals { input, .. } => self.read([input]),
            End::Test { left, right, .. } => self.operands([*left, *right]),
            End::Attempt { var, expr, .. } => self.binding(var, expr),
            End::Call { call, .. } => self.write(&call.outputs),
            End::Search { search: Search::Delegate(_), .. } => self.read(continuation),
            End::Search { search: Search::Yield, .. } => {
                self.read(continuation.chain(&graph.outputs))
            }
            End::Try { exception, .. } => self.write([exception]),
            End::Exit(landing) => self.read([&graph.landings[landing].record]),
            End::Succeed => self.read(&graph.outputs),
            End::Raise(value) => self.operands([*value]),
            End::Search { search: Search::Generate(..) | Search::Join(_), .. }
            | End::Jump(_)
            | End::Repeat(_)
            | End::Fail
            | End::Unreachable => {}
        }
    }

    fn binding(&mut self, var: &VarId, expr: &'a Expr) {
        match expr {
            Expr::Use(value) | Expr::Convert(_, value) | Expr::Reinterpret(value) => {
                self.operands([value]);
            }
            Expr::Construct { fields, .. }
            | Expr::Allocate { fields }
            | Expr::Closure { captured: fields, .. } => self.operands(fields),
            Expr::Load(place) | Expr::AddressOf(place) => self.place(place),
            Expr::Arithmetic(_, _, left, right)
            | Expr::Bitwise(_, left, right)
            | Expr::Order(left, right) => self.operands([left, right]),
        }
        self.write([var]);
    }

    fn place(&mut self, place: &'a Place) {
        match place {
            Place::Global(_) | Place::Register(_) => {}
            Place::Field { cell: address, .. } | Place::Hole(address) => self.operands([address]),
            Place::Element { base, index } => self.operands([base, index]),
        }
    }

    fn operands(&mut self, operands: impl IntoIterator<Item = &'a Operand>) {
        self.0.extend(operands.into_iter().map(Access::from));
    }

    fn read<'v>(&mut self, vars: impl IntoIterator<Item = &'v VarId>) {
        self.0.extend(vars.into_iter().copied().map(Access::Read));
    }

    fn write<'v>(&mut self, vars: impl IntoIterator<Item = &'v VarId>) {
        self.0.extend(vars.into_iter().copied().map(Access::Write));
    }
}
