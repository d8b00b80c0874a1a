//! Calls of routines and closures, and returns from them.
//!
//! A routine takes its inputs, then, if it is a generator, its continuation. A closure is a cell
//! that holds the address of a stub, then the captured inputs; the stub takes the cell in their place.

use hornc_abi::machine::Fault;
use hornc_middle::layout::CellLayout;
use hornc_middle::mir::{Callee, Determinism, Operand, ProcId, VarId};
use hornc_middle::source::Span;
use inkwell::values::{CallSiteValue, FunctionValue, LLVMTailCallKind};

use super::code::{Ty, Val};
use super::function::Function;
use super::memory::Region;
use super::passing::{Results, calling_convention};
use super::{Unit, address_of, set_reach};
use crate::flow::{Call, Label};
use crate::plan::{Convention, Origin, Routine, RoutineId};

/// Something to call.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub address: Val<'a>,
    pub convention: Convention,
}

impl<'a> Unit<'a> {
    /// The function of a routine, declared at its first mention.
    pub(super) fn routine(&mut self, id: RoutineId) -> FunctionValue<'a> {
        if let Some(&function) = self.routines.get(&id) {
            return function;
        }
        let (code, plan) = (self.code, self.plan);
        let (routine, convention) = (&plan.routines[id], plan.conventions.routines[id]);
        let params = self.passed_types(convention, &self.params_of(id));
        let ty = code.function_type(self.result_type(&self.results_of(id)), &params);
        let function = self.add_function(&plan.symbol(id), ty, calling_convention(convention));
        set_reach(function.as_global_value(), self.partition.shared[id]);
        if routine.origin.determinism(plan.program) == Determinism::Erroneous {
            self.mark(function, &["noreturn"]);
        }
        if routine.origin == Origin::Proc(plan.program.fault_handler) {
            self.mark(function, &["cold", "noinline"]);
        }
        self.routines.insert(id, function);
        function
    }

    fn params_of(&self, id: RoutineId) -> Vec<Ty<'a>> {
        let Routine { origin, graph, .. } = &self.plan.routines[id];
        let mut params: Vec<Ty> =
            graph.inputs.iter().map(|&input| self.type_of(&graph.vars[input])).collect();
        if let Origin::Stub { captured, .. } = *origin {
            params.splice(..captured, [self.code.pointer]);
        }
        params.extend(graph.continuation.iter().flat_map(|_| [self.code.pointer; 2]));
        params
    }

    pub(super) fn results_of(&self, id: RoutineId) -> Results<'a> {
        let graph = &self.plan.routines[id].graph;
        let outputs = graph.outputs.iter().map(|&output| self.type_of(&graph.vars[output]));
        self.results(self.plan.conventions.routines[id].status, outputs.collect())
    }

    pub(super) fn routine_target(&mut self, id: RoutineId) -> Target<'a> {
        Target {
            address: address_of(self.routine(id)),
            convention: self.plan.conventions.routines[id],
        }
    }

    pub(super) fn closure_target(&self, closure: Val<'a>, generator: bool) -> Target<'a> {
        let address = self.load(Region::Cell, self.code.pointer, closure);
        Target { address, convention: self.plan.conventions.of_closure(generator) }
    }

    pub(super) fn call_target(
        &self,
        target: Target<'a>,
        args: &[Val<'a>],
        result: Option<Ty<'a>>,
    ) -> CallSiteValue<'a> {
        let args = self.pass(target.convention, args);
        self.code.call(calling_convention(target.convention), target.address, &args, result)
    }

    /// Calls what has no outputs and cannot fail.
    pub(super) fn call_ignoring_result(&self, target: Target<'a>, args: &[Val<'a>]) {
        let results = self.results(target.convention.status, Vec::new());
        self.call_target(target, args, self.result_type(&results));
    }

    /// Returns what the call returns. Unless `guaranteed`, LLVM may keep the caller's frame.
    pub(super) fn return_from(&self, call: CallSiteValue<'a>, guaranteed: bool) {
        call.set_tail_call_kind(match guaranteed {
            true => LLVMTailCallKind::LLVMTailCallKindMustTail,
            false => LLVMTailCallKind::LLVMTailCallKindTail,
        });
        self.code.ret(call.try_as_basic_value().basic());
    }

    /// Ends the block with a call of the program's fault handler.
    pub(super) fn fault(&mut self, fault: Fault, span: Span) {
        let position: Vec<u16> = self.sources.position(span).encode_utf16().collect();
        let args = [self.code.number(self.code.int_type(4), fault as i32), self.text(&position)];
        let handler = self.plan.routine_of(Origin::Proc(self.plan.program.fault_handler));
        let handler = self.routine_target(handler);
        self.call_ignoring_result(handler, &args);
        self.code.unreachable();
    }

    fn closure_layout(&self, captured: impl Iterator<Item = Ty<'a>>) -> CellLayout {
        CellLayout::new(self.code.word_bytes, captured.map(|ty| self.code.bytes_of(ty)))
    }
}

impl<'a> Function<'_, 'a> {
    pub(super) fn receive_inputs(&mut self) {
        let Routine { origin, ref graph, .. } = self.unit.plan.routines[self.routine];
        let types = self.unit.params_of(self.routine);
        let mut params = self.unit.receive(self.convention, self.function, &types);
        if let Origin::Stub { captured, .. } = origin {
            let types = self.types_of(&graph.inputs[..captured]);
            let layout = self.unit.closure_layout(types.iter().copied());
            let load = |(&ty, &offset): (&Ty<'a>, &u32)| {
                self.unit.load(Region::Cell, ty, self.code.offset(params[0], offset))
            };
            let values: Vec<Val> = types.iter().zip(&layout.offsets).map(load).collect();
            params.splice(..1, values);
        }
        let continuation = graph.continuation.iter().flat_map(|own| [own.code, own.record]);
        let vars: Vec<VarId> = graph.inputs.iter().copied().chain(continuation).collect();
        self.assign_all(&vars, params);
    }

    pub(super) fn closure(&mut self, var: VarId, proc: ProcId, captured: &'a [Operand]) -> Val<'a> {
        let plan = self.unit.plan;
        let stub = Origin::stub(plan.program, proc, captured.len(), &self.graph.vars[var]);
        let stub = plan.routine_of(stub);
        if captured.is_empty() {
            return self.unit.static_closure(stub);
        }
        let values = self.operands(captured);
        let layout = self.unit.closure_layout(values.iter().map(Val::get_type));
        let mut parts = vec![(0, address_of(self.unit.routine(stub)))];
        parts.extend(layout.offsets.iter().copied().zip(values));
        self.unit.new_cell(&parts, layout.cell_bytes())
    }

    /// What to call, and its arguments but for a continuation.
    pub(super) fn prepare(
        &mut self,
        call: &'a Call,
        generator: bool,
    ) -> (Target<'a>, Vec<Val<'a>>) {
        let mut args = self.operands(&call.inputs);
        let target = match &call.callee {
            Callee::Proc(proc) => {
                self.unit.routine_target(self.unit.plan.routine_of(Origin::Proc(*proc)))
            }
            Callee::Closure(closure) => {
                args.insert(0, self.operand(closure));
                self.unit.closure_target(args[0], generator)
            }
            Callee::Extern(_) => panic!("a C function has at most one solution"),
        };
        (target, args)
    }

    /// Whether a last call of the target closes a cycle, so that it must not keep this frame.
    pub(super) fn must_jump_to(&self, target: Target<'a>) -> bool {
        self.convention.cycle.is_some() && self.convention.cycle == target.convention.cycle
    }

    /// A call with at most one solution.
    pub(super) fn call(
        &mut self,
        call: &'a Call,
        passed: Option<Label>,
        failed: Option<Label>,
        last: bool,
    ) {
        let (target, args) = self.prepare(call, false);
        let results = match call.callee {
            Callee::Proc(proc) => {
                self.unit.results_of(self.unit.plan.routine_of(Origin::Proc(proc)))
            }
            _ => self.unit.results(target.convention.status, self.types_of(&call.outputs)),
        };
        let result = self.unit.result_type(&results);
        let own_result = self.function.get_type().get_return_type();
        let returns_alike =
            result == own_result && target.convention.status == self.convention.status;
        if last && (self.must_jump_to(target) || (returns_alike && passed.is_some())) {
            // On a cycle the two result types may differ, but only in registers that are not read:
            // the flag is pinned, and outputs differ only where the call cannot succeed.
            let site = self.unit.call_target(target, &args, own_result);
            return self.unit.return_from(site, self.must_jump_to(target));
        }
        let returned = self.unit.call_target(target, &args, result).try_as_basic_value().basic();
        let succeeded = failed.map(|_| self.unit.take_flag(&results, returned));
        if self.split_outcomes(succeeded, passed, failed) {
            self.assign_all(&call.outputs, self.unit.take_outputs(&results, returned));
            self.jump_or_end(passed);
        }
    }

    /// Sends a failed call on its way. Tells whether the current block goes on for a successful one.
    pub(super) fn split_outcomes(
        &mut self,
        succeeded: Option<Val<'a>>,
        passed: Option<Label>,
        failed: Option<Label>,
    ) -> bool {
        if passed.is_none() {
            self.jump_or_end(failed);
        } else if let Some((succeeded, failed)) = succeeded.zip(failed) {
            let next = self.code.block();
            self.code.branch(succeeded, next, self.block(failed));
            self.code.enter(next);
        }
        passed.is_some()
    }

    pub(super) fn jump_or_end(&mut self, label: Option<Label>) {
        match label {
            Some(label) => self.code.jump(self.block(label)),
            None => self.code.unreachable(),
        }
    }
}
