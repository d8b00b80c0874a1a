//! Calls between the frames of a routine: continuations, joins, `try`, and the stop codes that cut
//! across them.

use hornc_abi::machine::{RAISED, symbol};
use hornc_middle::layout::CellLayout;
use hornc_middle::mir::VarId;
use inkwell::IntPredicate;
use inkwell::attributes::AttributeLoc;
use inkwell::types::BasicType;
use inkwell::values::FunctionValue;

use super::calls::Target;
use super::code::{CallingConvention, Ty, Val, result_of};
use super::function::Function;
use super::memory::Region;
use super::passing::calling_convention;
use super::{Unit, address_of};
use crate::flow::{FrameId, FrameKind, Label, Search};
use crate::plan::{Convention, RoutineId, Status};

/// A last call may pass through a join, so that is called like its routine if it is a generator's.
fn join_convention(routine: Convention) -> Convention {
    match routine.status {
        Status::StopCode => routine,
        _ => Convention { tail: false, status: Status::StopCode, cycle: None },
    }
}

impl<'a> Unit<'a> {
    /// A join takes what it captures as arguments. The other frames take a record of it.
    pub(super) fn declare_frame(&self, id: RoutineId, frame: FrameId) -> FunctionValue<'a> {
        let (code, graph) = (self.code, &self.plan.routines[id].graph);
        let types = |vars: &[VarId]| -> Vec<Ty<'a>> {
            vars.iter().map(|&var| self.type_of(&graph.vars[var])).collect()
        };
        let kind = &graph.frames[frame].kind;
        let (role, convention, result, params) = match kind {
            FrameKind::Root => panic!("the root is the routine's own function"),
            FrameKind::Solution(bound) => {
                let params = [vec![code.pointer], types(bound)].concat();
                ("solution", CallingConvention::Fast, code.pointer, params)
            }
            FrameKind::Join => {
                let convention = join_convention(self.plan.conventions.routines[id]);
                let params = self.passed_types(convention, &types(&graph.frames[frame].captured));
                ("join", calling_convention(convention), code.pointer, params)
            }
            FrameKind::Guarded => ("try", CallingConvention::C, code.word, vec![code.pointer]),
        };
        let name = format!("{}.{role}.{}", self.plan.symbol(id), frame.index());
        let function =
            self.add_function(&name, code.function_type(Some(result), &params), convention);
        if *kind != FrameKind::Join {
            for promise in ["noalias", "readonly"] {
                function.add_attribute(AttributeLoc::Param(0), code.attribute(promise, 0));
            }
        }
        function
    }
}

impl<'a> Function<'_, 'a> {
    pub(super) fn receive_captures(&mut self) {
        let (frame, params) = (&self.graph.frames[self.frame], self.function.get_params());
        if frame.kind == FrameKind::Join {
            let (convention, types) =
                (join_convention(self.convention), self.types_of(&frame.captured));
            let args = self.unit.receive(convention, self.function, &types);
            return self.assign_all(&frame.captured, args);
        }
        for (var, address) in self.record_fields(params[0], &frame.captured) {
            if self.graph.newest_writer[var] < self.frame {
                self.borrowed.insert(var, address);
            } else {
                self.assign(var, self.unit.load(Region::Frame, self.var_type(var), address));
            }
        }
        if let FrameKind::Solution(bound) = &frame.kind {
            self.assign_all(bound, params[1..].to_vec());
        }
    }

    pub(super) fn reserve_landings(&mut self) {
        let graph = self.graph;
        for landing in
            graph.frames[self.frame].blocks.iter().filter_map(|at| graph.landings.get(at))
        {
            self.assign(landing.record, self.new_record(&landing.carried));
        }
    }

    /// If the block is a landing, takes over the variables that its record brings.
    pub(super) fn land(&mut self, label: Label) {
        let Some(landing) = self.graph.landings.get(&label) else { return };
        let record = self.read(landing.record);
        for (var, address) in self.record_fields(record, &landing.carried) {
            self.assign(var, self.unit.load(Region::Frame, self.var_type(var), address));
        }
    }

    pub(super) fn exit(&mut self, label: Label) {
        let landing = &self.graph.landings[&label];
        let record = self.read(landing.record);
        self.fill_record(record, &landing.carried);
        let guarded = self.graph.frames[self.frame].kind == FrameKind::Guarded;
        self.code.ret(Some(if guarded { self.code.number(self.code.word, 1) } else { record }));
    }

    pub(super) fn search(&mut self, search: &'a Search, exhausted: Label, last: bool) {
        let (code, graph) = (self.code, self.graph);
        let own = graph.continuation.iter().flat_map(|own| [own.code, own.record]);
        let own: Vec<VarId> = own.collect();
        let (target, args, callee) = match *search {
            Search::Generate(ref call, frame) => {
                let (target, mut args) = self.prepare(call, true);
                args.extend([self.frame_address(frame), self.capture(frame)]);
                (target, args, Some(frame))
            }
            Search::Delegate(ref call) => {
                let (target, mut args) = self.prepare(call, true);
                args.extend(self.read_all(&own));
                (target, args, None)
            }
            Search::Join(frame) => {
                let (address, convention) =
                    (self.frame_address(frame), join_convention(self.convention));
                (
                    Target { address, convention },
                    self.read_all(&graph.frames[frame].captured),
                    Some(frame),
                )
            }
            Search::Yield => {
                let mut args = self.read_all(&[&own[..], &graph.outputs].concat());
                let convention = Convention { tail: false, status: Status::StopCode, cycle: None };
                (Target { address: args.remove(0), convention }, args, None)
            }
        };
        let site = self.unit.call_target(target, &args, Some(code.pointer));
        let returns_stop_codes = match graph.frames[self.frame].kind {
            FrameKind::Root => graph.continuation.is_some(),
            FrameKind::Solution(_) | FrameKind::Join => true,
            FrameKind::Guarded => false,
        };
        if last && returns_stop_codes {
            let same_convention =
                self.function.get_call_conventions() == site.get_call_convention();
            return self.unit.return_from(site, same_convention && self.must_jump_to(target));
        }
        self.dispatch(result_of(site), callee, exhausted);
    }

    /// Acts on what a search returned: backtracks, lands here, or passes the stop code outwards.
    fn dispatch(&mut self, stop: Val<'a>, callee: Option<FrameId>, exhausted: Label) {
        let (code, graph) = (self.code, self.graph);
        let mut landings: Vec<Label> =
            callee.iter().flat_map(|&callee| graph.landings_after(callee, self.frame)).collect();
        let passes_on = callee.is_none_or(|callee| {
            graph.frames[callee].relays || graph.frames[callee].escapes.len() > landings.len()
        });
        if !passes_on && landings.is_empty() {
            return code.jump(self.block(exhausted));
        }
        code.leave_if(code.compare_to(IntPredicate::EQ, stop, 0), self.block(exhausted));
        let only_choice_left = if passes_on { None } else { landings.pop() };
        for landing in landings {
            let record = self.read(graph.landings[&landing].record);
            code.leave_if(code.compare(IntPredicate::EQ, stop, record), self.block(landing));
        }
        match only_choice_left {
            Some(landing) => code.jump(self.block(landing)),
            None => code.ret(Some(stop)),
        }
    }

    pub(super) fn guard(&mut self, body: FrameId, failed: Label, exception: VarId, raised: Label) {
        let code = self.code;
        let args = [self.unit.mutator(), self.frame_address(body), self.capture(body)];
        let outcome = result_of(self.unit.call_c(symbol::TRY, &args, Some(code.word)));
        let caught = code.block();
        let mut cases = vec![(0, self.block(failed)), (RAISED as i128, caught)];
        cases.extend(self.graph.landings_after(body, self.frame).map(|to| (1, self.block(to))));
        code.switch(outcome, &cases, self.dead_end());
        code.enter(caught);
        self.assign(exception, code.reinterpret(self.unit.exception(), self.var_type(exception)));
        code.jump(self.block(raised));
    }

    fn frame_address(&self, frame: FrameId) -> Val<'a> {
        address_of(self.frames[frame].expect("a frame that is called is reachable"))
    }

    fn capture(&mut self, frame: FrameId) -> Val<'a> {
        let captured = &self.graph.frames[frame].captured;
        if captured.is_empty() {
            return self.code.null();
        }
        let record = self.new_record(captured);
        self.fill_record(record, captured);
        record
    }

    /// Never empty, so that its address is unique.
    fn new_record(&self, vars: &[VarId]) -> Val<'a> {
        let slots = self.record_layout(vars).cell_bytes().div_ceil(8).max(1);
        self.alloca(self.code.int_type(8).array_type(slots).into())
    }

    fn fill_record(&mut self, record: Val<'a>, vars: &[VarId]) {
        for (var, address) in self.record_fields(record, vars) {
            let value = self.read(var);
            self.unit.store(Region::Frame, address, value);
        }
    }

    fn record_fields(&self, record: Val<'a>, vars: &[VarId]) -> Vec<(VarId, Val<'a>)> {
        let offsets = self.record_layout(vars).offsets;
        vars.iter().zip(offsets).map(|(&var, at)| (var, self.code.offset(record, at))).collect()
    }

    fn record_layout(&self, vars: &[VarId]) -> CellLayout {
        CellLayout::new(0, vars.iter().map(|&var| self.unit.plan.size_of(&self.graph.vars[var])))
    }
}
