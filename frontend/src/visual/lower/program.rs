//! Lowers a whole program from its goal.

use std::rc::Rc;

use hornc_middle::mir::{self, Callee, Determinism, GoalKind, Place, Proc, ProcId, Program};

use super::Lowerer;
use super::builder::Builder;
use super::modes::Promise;
use super::tasks::{Class, Task, Version};
use crate::visual::check::hir::Body;
use crate::visual::types::{Flow, Mode, ScopeId, Ty};
use crate::visual::world::{Entity, find_attribute};

impl Lowerer<'_> {
    /// Lowers the goal, without what it calls.
    pub fn lower_goal(&mut self, goal: &Rc<Body>) -> ProcId {
        let span = goal.clause.span;
        self.define("goal", |builder| {
            builder.span = span;
            let lowered = builder.with_body(goal, |builder| {
                goal.clause.body.iter().for_each(|body| builder.formula(body))
            });
            builder.procedure_part(lowered, Promise::Part(span, "the goal"));
        })
    }

    /// Adds a procedure without arguments.
    pub(super) fn define(&mut self, name: &str, lower: impl FnOnce(&mut Builder)) -> ProcId {
        let id = self.reserve(None, self.nowhere);
        self.define_reserved(id, name, lower);
        id
    }

    fn define_reserved(&mut self, id: ProcId, name: &str, lower: impl FnOnce(&mut Builder)) {
        let span = self.nowhere;
        let mut builder = Builder::new(self, id, span);
        lower(&mut builder);
        let proc: Proc = builder.finish(name.to_owned(), Vec::new(), Determinism::Det);
        self.procs[id] = Some(proc);
    }

    /// Arranges for a class's initializers and immediate facts to run at the start.
    pub(super) fn activate(&mut self, class: ScopeId) {
        if !self.active_classes.insert(class) {
            return;
        }
        for entity in self.world.scopes[class].entities() {
            let has = |name| find_attribute(self.world.entity_attributes(entity), name).is_some();
            let id = match entity {
                Entity::Predicate(id)
                    if has("classInitializer") && !self.world.predicates[id].on_object =>
                {
                    if !self.world.signature(id).params.is_empty() {
                        continue;
                    }
                    self.request(
                        Task::Predicate(Class::plain(class), Version::nullary(id)),
                        None,
                        self.nowhere,
                    )
                }
                Entity::Fact(id) if has("immediate") && !self.world.facts[id].on_object => {
                    self.define("immediate", |builder| builder.force_fact(id))
                }
                _ => continue,
            };
            self.initializers.push(id);
        }
    }

    /// Lowers everything that the goal reaches. The result is meaningful only if nothing was reported.
    pub fn lower_program(&mut self, goal: Option<ProcId>, classes: &[ScopeId]) -> Option<Program> {
        classes.iter().for_each(|&class| self.activate(class));
        let start = self.reserve(None, self.nowhere);
        let entry = self.define("entry", |builder| {
            let runnable = Ty::predicate(Vec::new(), None, Mode::Known(Determinism::Det));
            let start = builder
                .compute_value(&runnable, mir::Expr::Closure { proc: start, captured: Vec::new() });
            match builder.program.is_library {
                true => {
                    builder.call_library("foreign_api", "startLibrary", &[], vec![start.operand])
                }
                false => builder.support("run", vec![start.operand]),
            };
        });
        let fault = self.world.library_predicate("runtime_support", "fault");
        let version = Version {
            flows: Rc::new([Flow::In, Flow::In]),
            mode: Determinism::Erroneous,
            ..Version::nullary(fault)
        };
        let fault_handler = self.request(
            Task::Predicate(Class::plain(self.world.predicates[fault].home.scope), version),
            None,
            self.nowhere,
        );
        self.reach_everything();
        for (id, task) in std::mem::take(&mut self.open_ended) {
            self.procs[id] = Some(self.build(id, &task));
        }
        self.define_start(start, goal);
        Some(Program {
            data: self.data.clone(),
            procs: self.procs.iter_mut().map(Option::take).collect::<Option<_>>()?,
            globals: self.globals.clone(),
            externs: self.externs.clone(),
            entry,
            fault_handler,
            threaded: self.threaded,
        })
    }

    /// A new class adds a receiver to calls already seen, and its predicates may make further classes.
    fn reach_everything(&mut self) {
        while !self.queue.is_empty() {
            self.drain(|_, _| true);
            for (id, task) in self.open_ended.clone() {
                let Task::Dispatch(interface_args, version) = task else { continue };
                for (_, class) in self.receivers(&interface_args, version.predicate) {
                    self.request(
                        Task::Predicate(class, version.clone()),
                        Some(id),
                        self.origins[id].call,
                    );
                }
            }
        }
    }

    /// Makes the locks, sets up the facts, runs the initializers and then the goal.
    fn define_start(&mut self, id: ProcId, goal: Option<ProcId>) {
        let steps: Vec<ProcId> =
            self.setups.iter().chain(&self.initializers).copied().chain(goal).collect();
        let locks = self.locks.clone();
        self.define_reserved(id, "start", |builder| {
            for &global in locks.values() {
                let lock = builder.support_value("newMonitor", Vec::new());
                builder.emit(GoalKind::Store(Place::Global(global), lock.operand));
            }
            for step in steps {
                builder.call(Callee::Proc(step), Vec::new(), &[], Determinism::Det);
            }
        });
    }
}
