//! Lowers a predicate: its clauses, or whatever else implements it.

use std::rc::Rc;

use hornc_middle::mir::{Determinism, Goal, GoalKind, Operand, Proc, Type, VarId};

use super::builder::{Builder, Object, Setting, Value};
use super::flows::Split;
use super::modes::Promise;
use super::patterns::{Locals, Pattern};
use super::tasks::{Class, Task, Version};
use crate::visual::check::hir::{Body, Clause};
use crate::visual::types::{Flow, Ty, substitute_all};
use crate::visual::world::{Entity, Provider, Role};

/// A procedure's view of its own arguments.
pub struct Frame {
    pub params: Vec<Ty>,
    pub flows: Rc<[Flow]>,
    pub inputs: Vec<Value>,
    pub outputs: Vec<VarId>,
    pub output_types: Vec<Ty>,
}

impl Frame {
    pub fn input_operands(&self) -> impl Iterator<Item = Operand> {
        self.inputs.iter().map(|input| input.operand.clone())
    }
}

impl Builder<'_, '_> {
    /// Declares the inputs and outputs that carry some parameters.
    pub fn frame(&mut self, params: Vec<Ty>, flows: Rc<[Flow]>, result: Option<&Ty>) -> Frame {
        let leaves = self.program.leaves(&params, &flows, result);
        let inputs = leaves.inputs.iter().map(|ty| self.input_of(ty)).collect();
        Frame {
            params,
            flows,
            inputs,
            outputs: self.vars_of(&leaves.outputs).0,
            output_types: leaves.outputs,
        }
    }

    /// Declares the handles of a version's opaque types, which come first among its inputs.
    pub fn take_handles(&mut self, version: &Version) {
        let count = version.own_args.iter().filter(|arg| matches!(arg, Ty::Opaque(_))).count();
        self.handles = (0..count).map(|_| self.input(Type::U32)).collect();
    }

    pub fn take_object(&mut self, class: &Class) {
        let ty = self.program.layout(class).ty.clone();
        self.object = Some(Object { class: class.clone(), part: self.input(ty) });
    }

    /// The frame of a predicate whose scope has the given type arguments.
    pub fn version_frame(&mut self, scope_args: &[Ty], version: &Version) -> Frame {
        let signature = self.program.world.signature(version.predicate);
        let args = [scope_args, &version.own_args].concat();
        let params = signature.params.iter().map(|param| param.ty.substitute(&args)).collect();
        self.frame(
            params,
            version.flows.clone(),
            signature.result.as_ref().map(|ty| ty.substitute(&args)).as_ref(),
        )
    }

    /// Makes some values the outputs of this procedure.
    pub fn give_back(&mut self, frame: &Frame, values: Vec<Value>) {
        frame.outputs.iter().zip(values).for_each(|(var, value)| self.assign(*var, value.operand));
    }

    /// Passes this procedure's arguments to another that has the same, and its outputs back.
    pub fn hand_over(
        &mut self,
        task: Task,
        object: Option<Operand>,
        frame: &Frame,
        mode: Determinism,
    ) {
        let inputs =
            self.handles.iter().cloned().chain(object).chain(frame.input_operands()).collect();
        let values = self.call_task(task, inputs, &frame.output_types, mode);
        self.give_back(frame, values);
    }

    pub fn predicate(mut self, class: &Class, version: &Version, enter_monitor: bool) -> Proc {
        let id = version.predicate;
        let world = &mut self.program.world;
        let on_object = world.predicates[id].on_object;
        let name = format!("{}::{}", world.scopes[class.scope].name, world.predicates[id].name);
        let member = on_object.then(|| world.member(&Ty::This(class.scope), id)).flatten();
        let scope_args = member.map_or(class.args.clone(), |member| {
            substitute_all(&member.interface_args, &class.args)
        });
        let is_inferred =
            world.signature(id).variants.iter().any(|variant| variant.flows.is_none());
        let has_outputs = version.flows.iter().any(|flow| *flow != Flow::In);
        let is_entry = enter_monitor && world.is_monitor_entry(class.scope, id);
        self.setting = Setting {
            type_args: [&class.args[..], &version.own_args].concat().into(),
            class: Some(class.scope),
            predicate: Some(id),
            inferred_flow: (is_inferred
                && has_outputs
                && self.program.origins[self.id].caller.is_some())
            .then(|| (version.flows.clone(), self.span)),
            ..Setting::default()
        };
        self.span = self.program.world.predicates[id].name.span;
        self.program.activate(class.scope);
        self.program.checked.insert((class.scope, id, version.flows.clone()));
        self.take_handles(version);
        if on_object {
            self.take_object(class);
        }
        let frame = self.version_frame(&scope_args, version);
        let program = &mut *self.program;
        match program.definitions.clauses(&mut program.world, class.scope, Entity::Predicate(id)) {
            _ if is_entry => self.monitor_entry(class, version, &frame),
            Some(Some(bodies)) => self.all_clauses(&bodies, version, &frame),
            Some(None) => self.emit(GoalKind::Unreachable),
            None => self.provided(class, version, &frame),
        }
        self.finish(name, frame.outputs, version.mode)
    }

    fn all_clauses(&mut self, bodies: &[Rc<Body>], version: &Version, frame: &Frame) {
        self.span = bodies[0].clause.span;
        let is_constructor =
            self.program.world.predicates[version.predicate].role == Role::Constructor;
        let constructed =
            if is_constructor { self.construct_parents_left_by(bodies, &[]) } else { Vec::new() };
        let mut arms = Vec::new();
        for (index, body) in bodies.iter().enumerate() {
            let arm = self.with_body(body, |builder| {
                if is_constructor {
                    builder.construct_parents_left_by(std::slice::from_ref(body), &constructed);
                }
                builder.clause(&body.clause, frame);
            });
            let outcomes = arm.outcomes();
            arms.push(Goal::new(GoalKind::Conj(arm.into_parts()), body.clause.span));
            if !outcomes.fails && !outcomes.succeeds {
                bodies
                    .get(index + 1)
                    .into_iter()
                    .for_each(|next| self.warn_unreachable(next.clause.span));
                break;
            }
        }
        let choice = match <[Goal; 1]>::try_from(arms) {
            Ok([only]) => only,
            Err(arms) => Goal::new(GoalKind::Disj(arms), self.span),
        };
        let goal = Goal::new(GoalKind::Scope(Box::new(choice)), self.span);
        self.check_clauses_reachable(&goal, bodies);
        self.require(&goal, version.mode, Promise::Predicate(version, frame));
        self.push(goal);
    }

    /// Lowers something from a body of its own. If an anonymous predicate turns out to have a weaker
    /// mode than was assumed, it starts again.
    pub fn with_body(&mut self, body: &Rc<Body>, mut lower: impl FnMut(&mut Self)) -> Goal {
        let outer_body = self.setting.body.replace(body.clone());
        let outer_modes =
            std::mem::replace(&mut self.setting.modes, vec![Determinism::Det; body.inferred_modes]);
        let outer_locals = std::mem::take(&mut self.locals);
        let goal = loop {
            let (assumed, reported, faulty) =
                (self.setting.modes.clone(), self.program.world.checkpoint(), self.faulty);
            self.locals = Locals::default();
            let goal = self.at(body.clause.span, |builder| builder.block(&mut lower));
            if self.setting.modes == assumed {
                break goal;
            }
            self.program.world.forget_since(reported);
            self.faulty = faulty;
        };
        (self.setting.body, self.setting.modes, self.locals) =
            (outer_body, outer_modes, outer_locals);
        goal
    }

    /// Matches the inputs, runs the body, then evaluates the outputs and the result.
    pub fn clause(&mut self, clause: &Clause, frame: &Frame) {
        let mut head: Vec<Pattern> = clause.head.iter().map(Pattern::Term).collect();
        head.resize(frame.params.len(), Pattern::Wildcard(clause.span));
        let mut split = Split::default();
        self.split(&head, &frame.params, &frame.flows, &mut split);
        self.match_all(
            frame.inputs.iter().cloned().zip(split.inputs.into_iter().map(|(pattern, _)| pattern)),
        );
        clause.body.iter().for_each(|body| self.formula(body));
        if !self.unreachable {
            let outputs = split
                .outputs
                .into_iter()
                .map(|(pattern, _)| pattern)
                .chain(clause.result.as_ref().map(Pattern::Term));
            let outputs: Vec<(Pattern, &Ty)> = outputs.zip(&frame.output_types).collect();
            // An output may get its value from a call in a later one, as in `f(X, Rest) = g(X, Rest)`.
            let early = outputs
                .iter()
                .map(|(pattern, ty)| self.is_ground(pattern).then(|| self.evaluate(pattern, ty)));
            let early: Vec<Option<Value>> = early.collect();
            let values = early
                .into_iter()
                .zip(&outputs)
                .map(|(value, (pattern, ty))| value.unwrap_or_else(|| self.output(pattern, ty)));
            let values = values.collect();
            self.give_back(frame, values);
        }
    }

    fn provided(&mut self, class: &Class, version: &Version, frame: &Frame) {
        match self.program.world.provider(class.scope, version.predicate) {
            None => self.emit(GoalKind::Unreachable),
            Some(Provider::Primitive) => {
                let values = self.primitive(version, frame.inputs.clone(), &frame.output_types);
                self.give_back(frame, values);
            }
            Some(Provider::EmptyConstructor) => drop(self.construct_parents_left_by(&[], &[])),
            Some(Provider::Fact(fact)) => match frame.inputs.first() {
                Some(value) => self.assign_fact(fact, value.operand.clone()),
                None => {
                    let value = self.read_fact(fact);
                    self.give_back(frame, vec![value]);
                }
            },
            Some(Provider::Parent { index, predicate }) => {
                let parent = self.parent_part(index);
                let task = Task::Predicate(parent.class, Version { predicate, ..version.clone() });
                self.hand_over(task, Some(parent.part), frame, version.mode);
            }
            Some(Provider::Delegate(fact)) => {
                let delegate = self.read_fact(fact);
                let member = self
                    .program
                    .world
                    .member(&delegate.ty, version.predicate)
                    .expect("checked with the provider");
                let task = Task::Dispatch(
                    member.interface_args.iter().map(Ty::anonymous).collect(),
                    version.clone(),
                );
                self.hand_over(task, Some(delegate.operand), frame, version.mode);
            }
        }
    }
}
