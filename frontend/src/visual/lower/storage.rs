//! Where facts live, how they start out, and the reading and writing of fact variables.

use std::rc::Rc;
use std::sync::Arc;

use hornc_middle::mir::{
    self, Comparison, Constant, Determinism, Global, GlobalId, GoalKind, Operand, Place, Proc, Type,
};

use super::Lowerer;
use super::builder::{Builder, Value};
use super::tasks::{Class, Task};
use crate::visual::check::hir::Body;
use crate::visual::types::Ty;
use crate::visual::world::{Entity, FactId, FactShape};

/// The states of a fact variable that may lack a value.
#[derive(Clone, Copy)]
enum State {
    Erroneous = 0,
    Set = 1,
    /// Its initial value has not been needed yet.
    Late = 2,
}

/// The value of a fact variable, the row of a determ or single fact, or the table of a nondeterm one.
pub struct Storage {
    pub value: Place,
    state: Option<Place>,
}

/// How a fact variable gets its first value.
enum Start {
    Never,
    AtOnce(Rc<Body>),
    Late(Rc<Body>),
}

impl From<State> for Operand {
    fn from(state: State) -> Operand {
        Operand::int(Type::U32, state as i128)
    }
}

impl Lowerer<'_> {
    fn start(&mut self, fact: FactId) -> Start {
        match self.definitions.initial_value(&mut self.world, fact) {
            None => Start::Never,
            // A closure may need the object, which does not exist until its fields have values.
            Some(body)
                if !body.makes_closures
                    && body.clause.result.iter().all(|value| body.is_constant(value)) =>
            {
                Start::AtOnce(body)
            }
            Some(body) => Start::Late(body),
        }
    }

    pub(super) fn is_late(&mut self, fact: FactId) -> bool {
        matches!(self.start(fact), Start::Late(_))
    }

    /// The types of what a fact keeps: its value, and its state if it can lack one.
    pub(super) fn slot_types(&mut self, fact: FactId, class_args: &[Ty]) -> (Type, Option<Type>) {
        match self.world.fact_shape(fact) {
            FactShape::Rows(..) => (Type::Address, None),
            FactShape::Variable(ty) => {
                let can_lack_value =
                    self.world.is_erased(fact) || !matches!(self.start(fact), Start::AtOnce(_));
                (self.mir_type(&ty.substitute(class_args)), can_lack_value.then_some(Type::U32))
            }
        }
    }

    pub(super) fn add_global(&mut self, name: String, ty: Type) -> GlobalId {
        self.globals
            .push(Global { name, initial: Arc::new(Constant { ty, value: mir::Value::Int(0) }) })
    }

    pub(super) fn class_fact(&mut self, fact: FactId) -> (GlobalId, Option<GlobalId>) {
        if let Some(&globals) = self.class_facts.get(&fact) {
            return globals;
        }
        let (value, state) = self.slot_types(fact, &[]);
        let name = self.world.qualified_name(Entity::Fact(fact));
        let globals = (
            self.add_global(name.clone(), value),
            state.map(|state| self.add_global(format!("{name}.state"), state)),
        );
        self.class_facts.insert(fact, globals);
        let setup = self.request(Task::Setup(fact), None, self.world.facts[fact].syntax.name.span);
        self.setups.push(setup);
        globals
    }
}

impl Builder<'_, '_> {
    /// The class that a fact belongs to here.
    pub fn owner_of(&self, fact: FactId) -> Class {
        let fact = &self.program.world.facts[fact];
        if fact.on_object { self.own_part().class } else { Class::plain(fact.home.scope) }
    }

    pub fn storage(&mut self, fact: FactId) -> Storage {
        if !self.program.world.facts[fact].on_object {
            let (value, state) = self.program.class_fact(fact);
            return Storage { value: Place::Global(value), state: state.map(Place::Global) };
        }
        let object = self.own_part();
        let (value, state) = self.program.layout(&object.class).facts[&fact];
        Storage { value: object.field(value), state: state.map(|state| object.field(state)) }
    }

    fn variable_type(&mut self, fact: FactId, class: &Class) -> Ty {
        match self.program.world.fact_shape(fact) {
            FactShape::Variable(ty) => ty.substitute(&class.args),
            FactShape::Rows(..) => unreachable!("only fact variables have a value"),
        }
    }

    /// What a fact keeps when the program starts or its object is made, in the order of its slots.
    pub fn initial_contents(&mut self, fact: FactId, class: &Class) -> Vec<Operand> {
        if let FactShape::Rows(..) = self.program.world.fact_shape(fact) {
            return vec![self.initial_rows(fact, class)];
        }
        let ((value_type, state_type), ty) =
            (self.program.slot_types(fact, &class.args), self.variable_type(fact, class));
        let (value, state) = match self.program.start(fact) {
            Start::AtOnce(body) => (self.value_of_body(&body, &ty).operand, State::Set),
            Start::Late(_) => (Operand::int(value_type, 0), State::Late),
            Start::Never => (Operand::int(value_type, 0), State::Erroneous),
        };
        std::iter::once(value).chain(state_type.map(|_| state.into())).collect()
    }

    pub fn fact_setup(mut self, fact: FactId) -> Proc {
        let class = self.owner_of(fact);
        self.setting.class = Some(class.scope);
        let (contents, storage) = (self.initial_contents(fact, &class), self.storage(fact));
        for (place, content) in std::iter::once(storage.value).chain(storage.state).zip(contents) {
            self.emit(GoalKind::Store(place, content));
        }
        let name = format!("{}::setup", self.program.world.facts[fact].syntax.name);
        self.finish(name, Vec::new(), Determinism::Det)
    }

    fn test_state(&mut self, place: &Place, state: State) {
        let current = self.compute(Type::U32, mir::Expr::Load(place.clone()));
        self.test(Comparison::Equal, current, state.into());
    }

    /// Gives a late fact variable its initial value, unless it has had one.
    pub fn force_fact(&mut self, fact: FactId) {
        if let (Some(state), true) = (self.storage(fact).state, self.program.is_late(fact)) {
            let task = Task::Initialise(self.owner_of(fact), fact);
            let object = self.program.world.facts[fact].on_object.then(|| self.own_part().part);
            self.branch(
                |builder| builder.test_state(&state, State::Late),
                |builder, ()| {
                    drop(builder.call_task(
                        task,
                        object.into_iter().collect(),
                        &[],
                        Determinism::Det,
                    ))
                },
                |_| {},
            );
        }
    }

    pub fn late_initialiser(mut self, class: &Class, fact: FactId) -> Proc {
        (self.setting.class, self.setting.type_args) = (Some(class.scope), class.args.clone());
        if self.program.world.facts[fact].on_object {
            self.take_object(class);
        }
        if let (Start::Late(body), Some(state)) =
            (self.program.start(fact), self.storage(fact).state)
        {
            let ty = self.variable_type(fact, class);
            let value = self.value_of_body(&body, &ty);
            // Threads may race to get here; the first value to be stored is the one that all see.
            let lock = self.class_lock(None);
            self.support("enterMonitor", vec![lock.clone()]);
            self.branch(
                |builder| builder.test_state(&state, State::Late),
                |builder, ()| builder.assign_fact(fact, value.operand),
                |_| {},
            );
            self.support("leaveMonitor", vec![lock]);
        }
        let name = format!("{}::initialise", self.program.world.facts[fact].syntax.name);
        self.finish(name, Vec::new(), Determinism::Det)
    }

    pub fn read_fact(&mut self, fact: FactId) -> Value {
        self.read_or(fact, |builder| builder.raise_about("accessToNotInitializedFact", fact))
    }

    pub fn read_unless_erroneous(&mut self, fact: FactId) -> Value {
        self.read_or(fact, Self::fail)
    }

    fn read_or(&mut self, fact: FactId, if_erroneous: impl FnOnce(&mut Self)) -> Value {
        let (storage, class) = (self.storage(fact), self.owner_of(fact));
        if let Some(state) = &storage.state {
            let is_set = |builder: &mut Self| builder.test_state(state, State::Set);
            self.unless(is_set, |builder| {
                if !builder.program.is_late(fact) {
                    return if_erroneous(builder);
                }
                builder.force_fact(fact);
                if builder.program.world.is_erased(fact) {
                    builder.unless(is_set, if_erroneous);
                }
            });
        }
        let ty = self.variable_type(fact, &class);
        self.compute_value(&ty, mir::Expr::Load(storage.value))
    }

    pub fn assign_fact(&mut self, fact: FactId, value: Operand) {
        let storage = self.storage(fact);
        self.emit(GoalKind::Store(storage.value, value));
        storage
            .state
            .into_iter()
            .for_each(|state| self.emit(GoalKind::Store(state, State::Set.into())));
    }

    /// The old value stays where it is, since another thread may be about to read it.
    pub fn erase_fact(&mut self, fact: FactId) {
        let state = self.storage(fact).state.expect("a fact that is erased has a state");
        self.emit(GoalKind::Store(state, State::Erroneous.into()));
    }

    pub fn test_erroneous(&mut self, fact: FactId) {
        match self.storage(fact).state {
            Some(state) => self.test_state(&state, State::Erroneous),
            None => self.fail(),
        }
    }
}
