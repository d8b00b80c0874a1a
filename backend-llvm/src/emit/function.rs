//! One frame of a routine as an LLVM function: its variables, blocks and steps.
//!
//! Variables live in stack slots, which LLVM promotes to registers at every optimisation level.

use hornc_middle::mir::{Callee, Expr, Operand, Type, VarId};
use index_vec::{IndexSlice, IndexVec};
use inkwell::attributes::AttributeLoc;
use inkwell::basic_block::BasicBlock;
use inkwell::values::FunctionValue;
use rustc_hash::FxHashMap;

use super::Unit;
use super::arithmetic::Escape;
use super::code::{Code, Ty, Val};
use super::debug::Scopes;
use super::memory::Region;
use super::reals::Unchecked;
use crate::flow::{End, FrameId, FrameKind, Graph, Label, ROOT, Step};
use crate::machine::LEAVE_UNOPTIMISED;
use crate::plan::{Convention, Origin, RoutineId, Status};

pub type Frames<'a> = IndexSlice<FrameId, [Option<FunctionValue<'a>>]>;

pub struct Function<'u, 'a> {
    pub(super) unit: &'u mut Unit<'a>,
    pub code: &'a Code<'a>,
    pub graph: &'a Graph<'a>,
    pub routine: RoutineId,
    pub convention: Convention,
    pub frame: FrameId,
    pub function: FunctionValue<'a>,
    /// The functions of the routine's reachable frames.
    pub frames: &'u Frames<'a>,
    /// Captured variables that are read from the caller's record at each use, by their addresses.
    pub borrowed: FxHashMap<VarId, Val<'a>>,
    pub unchecked: Unchecked<'a>,
    pub(super) scopes: Option<Scopes<'a>>,
    slots: FxHashMap<VarId, Val<'a>>,
    blocks: FxHashMap<Label, BasicBlock<'a>>,
    /// Holds the stack slots. It is ended last.
    pub(super) prologue: BasicBlock<'a>,
}

pub(super) fn define<'a>(unit: &mut Unit<'a>, id: RoutineId) {
    let (code, plan) = (unit.code, unit.plan);
    let graph = &plan.routines[id].graph;
    let declare = |frame: FrameId| match frame {
        ROOT => Some(unit.routine(id)),
        _ if graph.frames[frame].blocks.is_empty() => None,
        _ => Some(unit.declare_frame(id, frame)),
    };
    let frames: IndexVec<FrameId, _> = graph.frames.indices().map(declare).collect();
    if let Origin::Stub { captured: 0, .. } = plan.routines[id].origin {
        unit.static_closure(id);
    }
    for (frame, &function) in frames.iter_enumerated() {
        let Some(function) = function else { continue };
        if !plan.worth_optimising[id] || plan.routines[id].origin.is_hasty(plan.program) {
            function.add_attribute(
                AttributeLoc::Function,
                code.context.create_string_attribute(LEAVE_UNOPTIMISED, ""),
            );
        }
        unit.begin(function);
        let (borrowed, unchecked, slots, blocks) = Default::default();
        Function {
            unit,
            code,
            graph,
            routine: id,
            convention: plan.conventions.routines[id],
            frame,
            function,
            frames: &frames,
            borrowed,
            unchecked,
            scopes: None,
            slots,
            blocks,
            prologue: code.current_block(),
        }
        .define();
    }
}

impl<'a> Function<'_, 'a> {
    fn define(mut self) {
        let (code, graph, plan) = (self.code, self.graph, self.unit.plan);
        let frame = &graph.frames[self.frame];
        for &label in &frame.blocks {
            self.blocks.insert(label, code.context.append_basic_block(self.function, ""));
        }
        code.enter(self.block(frame.entry));
        self.describe();
        if self.frame == ROOT {
            self.receive_inputs();
            if plan.conventions.recursive[self.routine] {
                self.unit.poll();
            }
        } else {
            self.receive_captures();
        }
        self.reserve_landings();
        self.show_given_values();
        for &label in &frame.blocks {
            if label != frame.entry {
                code.enter(self.block(label));
            }
            self.land(label);
            let block = &graph.blocks[label];
            for (step, &span) in block.steps.iter().zip(&block.step_spans) {
                self.move_to(span);
                self.step(step);
            }
            self.check_reals();
            self.move_to(block.end_span);
            self.end(&block.end);
            self.move_to(None);
        }
        code.locate(None);
        code.enter(self.prologue);
        code.jump(self.block(frame.entry));
    }

    fn step(&mut self, step: &'a Step<'a>) {
        if !self.may_precede_checks(step) {
            self.check_reals();
        }
        match *step {
            Step::Copy(ref pairs) => {
                let values: Vec<Val> =
                    pairs.iter().map(|(_, source)| self.operand(source)).collect();
                pairs.iter().zip(values).for_each(|(&(var, _), value)| self.assign(var, value));
            }
            Step::Let(var, expr, span) => self.bind(var, expr, Escape::Raise(span)),
            Step::Unpack { input, functor, fields } => self.unpack(input, functor, fields),
            Step::Store(place, value) => self.store_place(place, value),
            Step::StartList { builder } => self.start_list(builder),
            Step::Append { builder, element, list } => self.append(builder, element, list),
            Step::FinishList { builder, list } => self.finish_list(builder, list),
        }
    }

    fn end(&mut self, end: &'a End<'a>) {
        let code = self.code;
        match *end {
            End::Jump(next) => code.jump(self.block(next)),
            End::Repeat(head) => {
                self.unit.poll();
                code.jump(self.block(head));
            }
            End::Gate { gate, ref targets } => {
                let cases: Vec<_> = (0..).zip(targets.iter().map(|&to| self.block(to))).collect();
                code.switch(self.read(gate), &cases[1..], cases[0].1);
            }
            End::Test { comparison, left, right, passed, failed } => {
                let holds = self.test(comparison, left, right);
                code.branch(holds, self.block(passed), self.block(failed));
            }
            End::Attempt { var, expr, passed, failed } => {
                self.bind(var, expr, Escape::Fail(self.block(failed)));
                code.jump(self.block(passed));
            }
            End::Functors { input, ref cases, default } => {
                self.switch_functors(input, cases, default)
            }
            End::Literals { input, ref cases, default } => {
                self.switch_literals(input, cases, default)
            }
            End::Call { ref call, passed, failed, last } => match call.callee {
                Callee::Extern(id) => {
                    self.call_extern(&self.unit.plan.program.externs[id], call, passed, failed);
                }
                Callee::Proc(_) | Callee::Closure(_) => self.call(call, passed, failed, last),
            },
            End::Search { ref search, exhausted, last } => self.search(search, exhausted, last),
            End::Try { body, failed, exception, raised } => {
                self.guard(body, failed, exception, raised)
            }
            End::Exit(landing) => self.exit(landing),
            End::Succeed => {
                let outputs = self.read_all(&self.graph.outputs);
                self.unit.give(&self.unit.results_of(self.routine), Some(&outputs));
            }
            End::Fail => match self.graph.frames[self.frame].kind {
                FrameKind::Root if self.convention.status != Status::StopCode => {
                    self.unit.give(&self.unit.results_of(self.routine), None);
                }
                _ => code.ret(self.function.get_type().get_return_type().map(Ty::const_zero)),
            },
            End::Raise(exception) => {
                let exception = self.operand(exception);
                self.unit.raise(exception);
            }
            End::Unreachable => code.unreachable(),
        }
    }

    fn bind(&mut self, var: VarId, expr: &'a Expr, escape: Escape<'a>) {
        let (code, ty) = (self.code, &self.graph.vars[var]);
        let value = match *expr {
            Expr::Use(ref value) | Expr::Reinterpret(ref value) => {
                code.reinterpret(self.operand(value), self.unit.type_of(ty))
            }
            Expr::Construct { functor, ref fields } if fields.is_empty() => {
                self.unit.static_functor(ty, functor, &[])
            }
            Expr::Construct { functor, ref fields } => self.construct(ty, functor, fields),
            Expr::Allocate { ref fields } => self.construct(ty, 0, fields),
            Expr::Closure { proc, ref captured } => self.closure(var, proc, captured),
            Expr::Load(ref place) => self.load_place(place, self.unit.type_of(ty)),
            Expr::AddressOf(ref place) => self.address(place, code.int_type(1)),
            Expr::Arithmetic(op, on_fault, ref left, ref right) if matches!(ty, Type::Real(_)) => {
                self.real_arithmetic(var, op, [left, right], escape.unless_ignored(on_fault))
            }
            Expr::Arithmetic(op, on_fault, ref left, ref right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                self.arithmetic(op, ty, left, right, escape.unless_ignored(on_fault))
            }
            Expr::Bitwise(op, ref left, ref right) => self.bitwise(op, left, right),
            Expr::Convert(on_fault, ref value) => {
                self.convert(value, ty, escape.unless_ignored(on_fault))
            }
            Expr::Order(ref left, ref right) => self.order(left, right),
        };
        self.assign(var, value);
    }

    pub fn block(&self, label: Label) -> BasicBlock<'a> {
        self.blocks[&label]
    }

    /// A block that control never reaches.
    pub fn dead_end(&self) -> BasicBlock<'a> {
        let block = self.code.block();
        self.code.aside(|| {
            self.code.enter(block);
            self.code.unreachable();
        });
        block
    }

    pub fn alloca(&self, ty: Ty<'a>) -> Val<'a> {
        self.code.aside(|| {
            self.code.enter(self.prologue);
            self.code.locate(None);
            self.code.alloca(ty)
        })
    }

    pub fn operand_type(&self, operand: &'a Operand) -> &'a Type {
        self.graph.type_of(operand)
    }

    pub fn types_of(&self, vars: &[VarId]) -> Vec<Ty<'a>> {
        vars.iter().map(|&var| self.var_type(var)).collect()
    }

    pub fn var_type(&self, var: VarId) -> Ty<'a> {
        self.unit.type_of(&self.graph.vars[var])
    }

    pub fn operand(&mut self, operand: &'a Operand) -> Val<'a> {
        match operand {
            Operand::Var(var) => self.read(*var),
            Operand::Const(constant) => self.unit.constant(constant),
        }
    }

    pub fn operands(&mut self, operands: &'a [Operand]) -> Vec<Val<'a>> {
        operands.iter().map(|operand| self.operand(operand)).collect()
    }

    pub fn read(&mut self, var: VarId) -> Val<'a> {
        match self.borrowed.get(&var) {
            Some(&address) => self.unit.load(Region::Frame, self.var_type(var), address),
            None => self.code.load(self.var_type(var), self.slot(var)),
        }
    }

    pub fn read_all(&mut self, vars: &[VarId]) -> Vec<Val<'a>> {
        vars.iter().map(|&var| self.read(var)).collect()
    }

    pub fn assign(&mut self, var: VarId, value: Val<'a>) {
        assert_eq!(value.get_type(), self.var_type(var), "{var:?} gets another representation");
        self.code.store(self.slot(var), value);
        self.show(var, value);
    }

    pub fn assign_all(&mut self, vars: &[VarId], values: Vec<Val<'a>>) {
        vars.iter().zip(values).for_each(|(&var, value)| self.assign(var, value));
    }

    fn slot(&mut self, var: VarId) -> Val<'a> {
        if let Some(&slot) = self.slots.get(&var) {
            return slot;
        }
        let slot = self.alloca(self.var_type(var));
        self.slots.insert(var, slot);
        slot
    }
}
