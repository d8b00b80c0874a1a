//! Lowers a whole program from its goal, and then checks the user's code that the goal never reaches.

use std::rc::Rc;

use hornc_middle::mir::{self, Callee, Determinism, GoalKind, Place, Proc, ProcId, Program};

use super::Lowerer;
use super::builder::Builder;
use super::modes::Promise;
use super::tasks::{Class, Task, Version};
use crate::visual::check::hir::Body;
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::types::{Flow, Mode, ScopeId, Ty};
use crate::visual::world::{Entity, find_attribute};

/// Polymorphic code that nothing calls is checked at this type, since any will do.
fn placeholders(count: usize) -> Rc<[Ty]> {
    vec![Ty::STRING; count].into()
}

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

    /// Lowers what is left of some classes, only for the faults that this finds.
    pub fn check_unreached(&mut self, classes: &[ScopeId]) {
        let wanted = |program: &Self, task: &Task| {
            program.source_of(task).is_some_and(|class| classes.contains(&class))
        };
        self.drain(wanted);
        for &scope in classes {
            self.check_layouts(scope);
            self.check_constants(scope);
            if self.world.scopes[scope].part(ScopeKind::Implementation).is_some() {
                self.request_members(scope);
                self.drain(wanted);
            }
        }
    }

    fn check_constants(&mut self, scope: ScopeId) {
        let own = self
            .world
            .constants
            .indices()
            .filter(|&id| self.world.constants[id].home.scope == scope);
        for id in own.collect::<Vec<_>>() {
            if let Some((generics, _)) = self.world.constant_type(id) {
                self.define("constant", |builder| {
                    drop(builder.constant(id, &placeholders(generics.names.len())))
                });
            }
        }
    }

    fn request_members(&mut self, scope: ScopeId) {
        let (span, of_objects) =
            (self.nowhere, Class { scope, args: placeholders(self.world.scope_arity(scope)) });
        let owner =
            |on_object: bool| if on_object { of_objects.clone() } else { Class::plain(scope) };
        for predicate in self.world.obligations(scope) {
            let (signature, class) = (
                self.world.signature(predicate),
                owner(self.world.predicates[predicate].on_object),
            );
            let own_args =
                placeholders(signature.generics.names.len() - signature.generics.of_scope);
            // With faults about, the calls that would say which flows it needs may not have been lowered.
            let has_faults = self.world.errors_seen() > 0;
            let apparent =
                self.world.predicates[predicate].apparent_flows.clone().filter(|_| has_faults);
            for variant in &signature.variants {
                if let Some(flows) = variant
                    .flows
                    .clone()
                    .or(apparent.clone())
                    .filter(|flows| !self.checked.contains(&(scope, predicate, flows.clone())))
                {
                    let version = Version {
                        predicate,
                        own_args: own_args.clone(),
                        flows,
                        mode: variant.mode,
                    };
                    self.request(Task::Predicate(class.clone(), version), None, span);
                }
            }
        }
        if self.world.construction_type(scope).is_some() {
            self.request(Task::Allocate { class: of_objects.clone(), inherited: true }, None, span);
        }
        for entity in self.world.scopes[scope].entities() {
            let Entity::Fact(fact) = entity else { continue };
            let on_object = self.world.facts[fact].on_object;
            if !on_object {
                self.class_fact(fact);
            }
            if self.is_late(fact) {
                self.request(Task::Initialise(owner(on_object), fact), None, span);
            }
        }
    }
}
