//! Lowers predicate values: anonymous predicates, named ones, and adapters between their types.

use std::rc::Rc;

use hornc_middle::determinism;
use hornc_middle::mir::{self, Determinism, Operand, ProcId};
use hornc_middle::source::Span;

use super::builder::{Builder, Object, Value, cut_scope};
use super::clauses::Frame;
use super::modes::Promise;
use super::patterns::{Binding, Pattern};
use super::types::mode_of;
use crate::visual::check::hir::{Callable, Clause, Dispatch, LocalId, Resolution, Target};
use crate::visual::types::{Flow, Mode, PredicateTy, Ty};

/// What a closure's procedure is given besides its arguments.
struct Captures {
    values: Vec<Value>,
    needs_object: bool,
}

impl<'a> Builder<'_, 'a> {
    /// Makes a closure. `lower` fills in its procedure, given the captured values as that sees them.
    fn closure(
        &mut self,
        ty: &PredicateTy,
        captures: Captures,
        lower: impl FnOnce(&mut Builder<'_, 'a>, Vec<Value>, &Frame),
    ) -> Value {
        if self.unreachable {
            return Value::poisoned();
        }
        let id = self.program.reserve(Some(self.id), self.span);
        let (outer_vars, bare, mut captured) = (&self.vars, &self.bare_closures, Vec::new());
        let mut inner = Builder::new(self.program, id, self.span);
        let mut capture = |inner: &mut Builder, operand: &Operand| match operand.as_var() {
            Some(var) if let Some(&proc) = bare.get(&var) => {
                inner.make_closure(outer_vars[var].ty.clone(), proc, Vec::new())
            }
            Some(var) => {
                captured.push(operand.clone());
                let input = inner.input(outer_vars[var].ty.clone());
                inner.vars.last_mut().expect("just added").name = outer_vars[var].name.clone();
                input
            }
            None => operand.clone(),
        };
        (inner.setting, inner.faulty) = (self.setting.clone(), self.faulty);
        inner.handles = self.handles.iter().map(|handle| capture(&mut inner, handle)).collect();
        let object = self.object.as_ref().filter(|_| captures.needs_object);
        inner.object = object.map(|object| Object {
            class: object.class.clone(),
            part: capture(&mut inner, &object.part),
        });
        let values = captures
            .values
            .into_iter()
            .map(|value| Value { operand: capture(&mut inner, &value.operand), ..value })
            .collect();
        let frame = inner.frame(ty.params.clone(), ty.flows.as_slice().into(), ty.result.as_ref());
        lower(&mut inner, values, &frame);
        (self.setting.modes, self.faulty) = (inner.setting.modes.clone(), inner.faulty);
        let owner =
            inner.setting.predicate.map(|id| inner.program.world.predicates[id].name.text.clone());
        let proc = inner.finish(
            format!("{}::closure", owner.as_deref().unwrap_or("goal")),
            frame.outputs,
            mode_of(ty),
        );
        self.program.procs[id] = Some(proc);
        if ty.c.is_some() {
            return self.callback(id, !captured.is_empty(), ty);
        }
        let ty = Ty::Predicate(Rc::new(ty.clone()));
        let representation = self.program.mir_type(&ty);
        Value::new(self.make_closure(representation, id, captured), ty)
    }

    fn make_closure(&mut self, ty: mir::Type, proc: ProcId, captured: Vec<Operand>) -> Operand {
        let is_bare = captured.is_empty();
        let closure = self.compute(ty, mir::Expr::Closure { proc, captured });
        self.bare_closures.extend(closure.as_var().filter(|_| is_bare).map(|var| (var, proc)));
        closure
    }

    /// `written` is the anonymous predicate's type as the checker left it, maybe with a mode to infer.
    pub fn lambda(&mut self, clause: &Clause, captures: &[(LocalId, Span)], written: &Ty) -> Value {
        let Ty::Predicate(ty) = self.concrete(written) else { return Value::poisoned() };
        let inferred = match written {
            Ty::Unknown(unknown) => match &self.body().solution[*unknown as usize] {
                Ty::Predicate(solved) if let Mode::Inferred(index) = solved.mode => {
                    Some(index as usize)
                }
                _ => None,
            },
            _ => None,
        };
        let values = captures
            .iter()
            .map(|&(local, span)| self.pattern_value(&Pattern::Local(local, span)))
            .collect();
        self.closure(&ty, Captures { values, needs_object: true }, |inner, values, frame| {
            captures
                .iter()
                .zip(values)
                .for_each(|((local, _), value)| inner.set_binding(*local, Binding::Bound(value)));
            let goal = cut_scope(inner.block(|inner| inner.clause(clause, frame)));
            match inferred {
                Some(index) if !inner.faulty => {
                    let found =
                        determinism::analyse(&inner.program.data, &inner.vars, &goal).determinism;
                    inner.setting.modes[index] = inner.setting.modes[index].join(found);
                }
                _ => inner.require(&goal, mode_of(&ty), Promise::Lambda(clause.span, frame)),
            }
            inner.push(goal);
        })
    }

    /// A closure that does what a name does when it is called.
    pub fn predicate_value(
        &mut self,
        resolution: &Resolution,
        receiver: Option<Value>,
        ty: &Ty,
    ) -> Value {
        let Ty::Predicate(ty) = ty else { return Value::poisoned() };
        let needs_object = match &resolution.target {
            Target::Predicate(Callable { dispatch, .. }) => {
                matches!(dispatch, Dispatch::Own { .. })
            }
            target => matches!(target, Target::Fact(_)),
        };
        self.closure(
            ty,
            Captures { values: receiver.into_iter().collect(), needs_object },
            |inner, mut values, frame| {
                inner.forward(frame, |inner, args| inner.invoke(resolution, values.pop(), args));
            },
        )
    }

    /// Wraps a predicate value so that it can be called as one of another type.
    pub fn adapter(&mut self, callee: Value, ty: &PredicateTy) -> Value {
        self.closure(
            ty,
            Captures { values: vec![callee], needs_object: false },
            |inner, mut values, frame| {
                inner.forward(frame, |inner, args| inner.apply(values.remove(0), args));
            },
        )
    }

    /// A `runnable` that runs what `lower` emits on this object.
    pub fn runnable(&mut self, lower: impl FnOnce(&mut Builder<'_, 'a>)) -> Value {
        let ty = PredicateTy {
            params: Vec::new(),
            flows: Vec::new(),
            result: None,
            mode: Mode::Known(Determinism::Det),
            c: None,
        };
        self.closure(&ty, Captures { values: Vec::new(), needs_object: true }, |inner, _, _| {
            lower(inner)
        })
    }

    /// Hands a frame's arguments to a call, and the call's outputs back.
    fn forward(
        &mut self,
        frame: &Frame,
        call: impl FnOnce(&mut Self, &[Pattern<'static>]) -> Option<Value>,
    ) {
        let (mut inputs, mut outputs) = (frame.inputs.iter().cloned(), Vec::new());
        let args = self.as_patterns(&frame.params, &frame.flows, &mut inputs, &mut outputs);
        outputs.extend(call(self, &args).map(Pattern::Value));
        let values = outputs
            .iter()
            .zip(&frame.output_types)
            .map(|(pattern, ty)| self.evaluate(pattern, ty))
            .collect();
        self.give_back(frame, values);
    }

    fn as_patterns(
        &mut self,
        types: &[Ty],
        flows: &[Flow],
        inputs: &mut impl Iterator<Item = Value>,
        outputs: &mut Vec<Pattern<'static>>,
    ) -> Vec<Pattern<'static>> {
        let each = types.iter().zip(flows).map(|(ty, flow)| match flow {
            Flow::In => Pattern::Value(inputs.next().expect("a frame has an input for each")),
            Flow::Out => {
                let output = self.unnamed_local(ty.clone());
                outputs.push(output.clone());
                output
            }
            Flow::Functor(functor, parts) => {
                let types = self.program.world.field_types(ty, *functor);
                Pattern::functor(
                    ty,
                    *functor,
                    self.as_patterns(&types, parts, inputs, outputs),
                    self.span,
                )
            }
        });
        each.collect()
    }
}
