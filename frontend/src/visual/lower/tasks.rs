//! The procedures that lowering can be asked for, and the queue that builds each one once.

use std::rc::Rc;

use hornc_middle::mir::{Determinism, Proc, ProcId};
use hornc_middle::source::Span;

use super::Lowerer;
use super::builder::Builder;
use super::databases::DatabaseOp;
use crate::visual::types::{Flow, ScopeId, Ty};
use crate::visual::world::{DatabaseId, FactId, PredicateId};

/// A class with its type arguments. Class members have none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    pub scope: ScopeId,
    pub args: Rc<[Ty]>,
}

/// A predicate in one flow, with arguments for its own type variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Version {
    pub predicate: PredicateId,
    pub own_args: Rc<[Ty]>,
    pub flows: Rc<[Flow]>,
    pub mode: Determinism,
}

/// A procedure's inputs are the handles of its opaque types, then its object if it has one, then
/// the input parts of its arguments. Its outputs are the output parts, then the result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Task {
    /// A predicate as a class implements it. Its object is that class's part of the whole.
    Predicate(Class, Version),
    /// The same without entering the monitor.
    Unguarded(Class, Version),
    /// A constructor, as the function that makes an object.
    New(Class, Version),
    /// Makes a class's part of an object; a part that is inherited takes the whole object.
    Allocate {
        class: Class,
        inherited: bool,
    },
    /// A member of an interface with these type arguments, on an object of any class.
    Dispatch(Rc<[Ty]>, Version),
    /// Succeeds if an object, seen as `from`, can be converted to `to`.
    Supports {
        from: Ty,
        to: Ty,
    },
    /// Gives a class fact what it has at the start.
    Setup(FactId),
    /// Gives a fact variable its late initial value.
    Initialise(Class, FactId),
    Database(Class, DatabaseId, DatabaseOp),
    /// Replaces the retired functors in a stored value of a type.
    Upgrade(Ty),
}

/// Why a procedure exists.
pub struct Origin {
    /// The procedure and the call that first asked for it.
    pub caller: Option<ProcId>,
    pub call: Span,
    pub predicate: Option<PredicateId>,
    /// The size of its type arguments.
    pub weight: usize,
}

impl Class {
    pub fn plain(scope: ScopeId) -> Class {
        Class { scope, args: Rc::default() }
    }
}

impl Version {
    /// A procedure without arguments.
    pub fn nullary(predicate: PredicateId) -> Version {
        Version { predicate, own_args: Rc::default(), flows: Rc::default(), mode: Determinism::Det }
    }
}

impl Task {
    fn version(&self) -> Option<&Version> {
        match self {
            Task::Predicate(_, version)
            | Task::Unguarded(_, version)
            | Task::New(_, version)
            | Task::Dispatch(_, version) => Some(version),
            _ => None,
        }
    }
}

impl Lowerer<'_> {
    pub(super) fn reserve(&mut self, caller: Option<ProcId>, call: Span) -> ProcId {
        self.origins.push(Origin { caller, call, predicate: None, weight: 0 });
        self.procs.push(None)
    }

    pub(super) fn request(&mut self, task: Task, caller: Option<ProcId>, call: Span) -> ProcId {
        if let Some(&id) = self.requested.get(&task) {
            return id;
        }
        let id = self.reserve(caller, call);
        if let Some(version) = task.version() {
            self.origins[id].predicate = Some(version.predicate);
            self.origins[id].weight = version.own_args.iter().map(Ty::size).sum();
        }
        self.requested.insert(task.clone(), id);
        match task {
            Task::Dispatch(..) | Task::Supports { .. } => self.open_ended.push((id, task)),
            _ => self.queue.push_back((id, task)),
        }
        id
    }

    /// Builds what has been asked for, and what that asks for in turn, if `wanted` says so.
    pub(super) fn drain(&mut self, wanted: impl Fn(&Self, &Task) -> bool) {
        while let Some((id, task)) = self.queue.pop_front() {
            if wanted(self, &task) {
                self.procs[id] = Some(self.build(id, &task));
            }
        }
    }

    pub(super) fn build(&mut self, id: ProcId, task: &Task) -> Proc {
        let span = self.origins[id].call;
        let builder = Builder::new(self, id, span);
        match task {
            Task::Predicate(class, version) => builder.predicate(class, version, true),
            Task::Unguarded(class, version) => builder.predicate(class, version, false),
            Task::New(class, version) => builder.constructor_function(class, version),
            Task::Allocate { class, inherited } => builder.allocator(class, *inherited),
            Task::Dispatch(interface_args, version) => builder.dispatcher(interface_args, version),
            Task::Supports { from, to } => builder.supports_test(from, to),
            Task::Upgrade(ty) => builder.upgrader(ty),
            Task::Setup(fact) => builder.fact_setup(*fact),
            Task::Initialise(class, fact) => builder.late_initialiser(class, *fact),
            Task::Database(class, database, op) => builder.database_proc(class, *database, *op),
        }
    }

    /// The class whose source a task is lowered from.
    pub(super) fn source_of(&self, task: &Task) -> Option<ScopeId> {
        match task {
            Task::Predicate(class, _)
            | Task::Unguarded(class, _)
            | Task::New(class, _)
            | Task::Allocate { class, .. }
            | Task::Initialise(class, _) => Some(class.scope),
            Task::Setup(fact) => Some(self.world.facts[*fact].home.scope),
            Task::Dispatch(..) | Task::Supports { .. } | Task::Database(..) | Task::Upgrade(_) => {
                None
            }
        }
    }

    /// Whether calls from `caller` keep coming back to a predicate with ever larger type arguments.
    pub(super) fn grows(&self, caller: ProcId, predicate: PredicateId, weight: usize) -> bool {
        let callers = std::iter::successors(Some(caller), |&id| self.origins[id].caller)
            .map(|id| &self.origins[id]);
        let smaller =
            callers.filter(|origin| origin.predicate == Some(predicate) && origin.weight < weight);
        smaller.take(2).count() == 2
    }
}
