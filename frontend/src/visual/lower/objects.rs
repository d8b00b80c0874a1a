//! The layout of objects, and their construction.
//!
//! Each class has a cell of its own for its facts, which points at those of its parents. An object
//! is the cell of the class that made it, and starts with that class's tag.

use std::rc::Rc;
use std::sync::Arc;

use hornc_middle::mir::{self, Callee, Determinism, GoalKind, Operand, Place, Proc, Type};
use indexmap::IndexMap;

use super::Lowerer;
use super::builder::{Builder, Object, null};
use super::tasks::{Class, Task, Version};
use crate::visual::check::hir::Body;
use crate::visual::check::{constructed_parents, default_constructor};
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::syntax::name::Key;
use crate::visual::types::{Ty, substitute_all};
use crate::visual::world::{Entity, FactId, PredicateId, Role, find_attribute};

/// Field indices in one class's part of an object. Field 0 is the tag.
pub struct ObjectLayout {
    pub ty: Type,
    /// The whole object, if the class mentions `This`.
    whole: Option<usize>,
    pub lock: Option<usize>,
    parents: Vec<(Class, usize)>,
    /// Each fact's value, and its state if it has one.
    pub facts: IndexMap<FactId, (usize, Option<usize>)>,
}

impl Object {
    pub fn field(&self, index: usize) -> Place {
        Place::Field { cell: self.part.clone(), functor: 0, index }
    }
}

impl Lowerer<'_> {
    pub(super) fn layout(&mut self, class: &Class) -> Rc<ObjectLayout> {
        if let Some(layout) = self.layouts.get(class) {
            return layout.clone();
        }
        let mut fields = vec![Type::U32];
        let mut add = |ty: Type| {
            fields.push(ty);
            fields.len() - 1
        };
        let whole = self.world.scopes[class.scope].mentions_this.then(|| add(Type::Address));
        let lock = self.world.is_monitor(class.scope).then(|| add(Type::Address));
        let parents = self.world.parents(class.scope);
        let parents = parents.iter().map(|parent| {
            let args =
                substitute_all(&parent.args, &class.args).iter().map(Ty::anonymous).collect();
            let parent = Class { scope: parent.class, args };
            let index = add(self.layout(&parent).ty.clone());
            (parent, index)
        });
        let parents = parents.collect();
        let mut facts = IndexMap::new();
        for entity in self.world.scopes[class.scope].entities() {
            if let Entity::Fact(fact) = entity
                && self.world.facts[fact].on_object
            {
                let (value, state) = self.slot_types(fact, &class.args);
                facts.insert(fact, (add(value), state.map(&mut add)));
            }
        }
        let name = self.world.scopes[class.scope].name.text.clone();
        let ty = Type::Data(self.record(&name, fields), Arc::new([]));
        let layout = Rc::new(ObjectLayout { ty, whole, lock, parents, facts });
        self.layouts.insert(class.clone(), layout.clone());
        layout
    }

    /// Whether a class or one that it inherits passes a test.
    pub(super) fn any_ancestor(
        &mut self,
        class: &Class,
        test: &impl Fn(&Self, &Class) -> bool,
    ) -> bool {
        test(self, class)
            || self.layout(class).parents.iter().any(|(parent, _)| self.any_ancestor(parent, test))
    }

    fn finalizer(&self, class: &Class) -> Option<PredicateId> {
        self.world
            .declared(class.scope, ScopeKind::Implementation, &Key::new("finalize"))
            .iter()
            .find_map(|entity| match *entity {
                Entity::Predicate(id) if self.world.predicates[id].role == Role::Finalizer => {
                    Some(id)
                }
                _ => None,
            })
    }
}

impl Builder<'_, '_> {
    pub fn own_part(&self) -> Object {
        self.object
            .clone()
            .expect("the checker allows object members only where there is an object")
    }

    pub fn parent_part(&mut self, index: usize) -> Object {
        let own = self.own_part();
        let (class, field) = self.program.layout(&own.class).parents[index].clone();
        let ty = self.program.layout(&class).ty.clone();
        Object { class, part: self.compute(ty, mir::Expr::Load(own.field(field))) }
    }

    /// `This`
    pub fn whole_object(&mut self) -> Operand {
        let own = self.own_part();
        let field =
            self.program.layout(&own.class).whole.expect("a class that mentions `This` keeps it");
        self.compute(Type::Address, mir::Expr::Load(own.field(field)))
    }

    /// Runs `lower` on this object's part and then on those of its ancestors.
    fn for_each_part(&mut self, lower: &impl Fn(&mut Self)) {
        lower(self);
        let own = self.own_part();
        for index in 0..self.program.layout(&own.class).parents.len() {
            self.object = Some(self.parent_part(index));
            self.for_each_part(lower);
            self.object = Some(own.clone());
        }
    }

    pub fn allocator(mut self, class: &Class, inherited: bool) -> Proc {
        (self.setting.class, self.setting.type_args) = (Some(class.scope), class.args.clone());
        let (layout, given) =
            (self.program.layout(class), inherited.then(|| self.input(Type::Address)));
        let tag = if inherited { 0 } else { self.program.constructed.insert_full(class.clone()).0 };
        let mut fields = vec![Operand::int(Type::U32, tag as i128)];
        fields.extend(layout.whole.map(|_| given.clone().unwrap_or_else(null)));
        fields.extend(layout.lock.map(|_| self.support_value("newMonitor", Vec::new()).operand));
        fields.extend(
            layout
                .parents
                .iter()
                .map(|(parent, _)| Operand::int(self.program.layout(parent).ty.clone(), 0)),
        );
        for &fact in layout.facts.keys() {
            fields.extend(self.initial_contents(fact, class));
        }
        let own = Object {
            class: class.clone(),
            part: self.compute(layout.ty.clone(), mir::Expr::Allocate { fields }),
        };
        let whole = given.unwrap_or_else(|| self.reinterpret(own.part.clone(), Type::Address));
        if let (Some(field), false) = (layout.whole, inherited) {
            self.emit(GoalKind::Store(own.field(field), whole.clone()));
        }
        for (parent, field) in &layout.parents {
            let part = self.allocate(parent, Some(whole.clone()));
            self.emit(GoalKind::Store(own.field(*field), part));
        }
        let output = self.var(layout.ty.clone());
        self.assign(output, own.part);
        let name = format!("{}::allocate", self.program.world.scopes[class.scope].name);
        self.finish(name, vec![output], Determinism::Det)
    }

    fn allocate(&mut self, class: &Class, whole: Option<Operand>) -> Operand {
        let ty = self.program.layout(class).ty.clone();
        let (part, proc) = (
            self.var(ty),
            self.request(Task::Allocate { class: class.clone(), inherited: whole.is_some() }),
        );
        let (callee, inputs) = (Callee::Proc(proc), whole.into_iter().collect());
        self.emit(GoalKind::Call {
            callee,
            inputs,
            outputs: vec![part],
            determinism: Determinism::Det,
        });
        part.into()
    }

    pub fn constructor_function(mut self, class: &Class, version: &Version) -> Proc {
        self.take_handles(version);
        let mut frame = self.version_frame(&class.args, version);
        let part = self.allocate(class, None);
        self.object = Some(Object { class: class.clone(), part: part.clone() });
        self.for_each_part(&Self::force_immediate_facts);
        self.hand_over(
            Task::Predicate(class.clone(), version.clone()),
            Some(part.clone()),
            &frame,
            version.mode,
        );
        let (object, result) = (self.reinterpret(part, Type::Address), self.var(Type::Address));
        if self.program.any_ancestor(class, &|program, class| program.finalizer(class).is_some()) {
            let finalize = self.runnable(|inner| inner.for_each_part(&Builder::finalize_part));
            self.support("registerFinalizer", vec![object.clone(), finalize.operand]);
        }
        self.assign(result, object);
        frame.outputs.push(result);
        let name = self.program.world.qualified_name(Entity::Predicate(version.predicate));
        self.finish(name, frame.outputs, version.mode)
    }

    fn force_immediate_facts(&mut self) {
        for &fact in self.program.layout(&self.own_part().class).facts.keys() {
            if find_attribute(&self.program.world.facts[fact].syntax.attributes, "immediate")
                .is_some()
            {
                self.force_fact(fact);
            }
        }
    }

    fn finalize_part(&mut self) {
        let own = self.own_part();
        if let Some(finalizer) = self.program.finalizer(&own.class) {
            self.call_nullary(own, finalizer);
        }
    }

    fn call_nullary(&mut self, object: Object, predicate: PredicateId) {
        self.call_task(
            Task::Predicate(object.class, Version::nullary(predicate)),
            vec![object.part],
            &[],
            Determinism::Det,
        );
    }

    /// Calls the default constructors of the parents that none of some constructor clauses sees to,
    /// except those in `done`. Gives their indices.
    pub fn construct_parents_left_by(&mut self, bodies: &[Rc<Body>], done: &[usize]) -> Vec<usize> {
        let count = self.program.layout(&self.own_part().class).parents.len();
        let explicit: Option<Vec<Vec<usize>>> =
            bodies.iter().map(|body| constructed_parents(&self.program.world, body)).collect();
        let is_left = |index: &usize| {
            !done.contains(index)
                && explicit.as_ref().is_some_and(|each| !each.concat().contains(index))
        };
        let left: Vec<usize> = (0..count).filter(is_left).collect();
        for &index in &left {
            let parent = self.parent_part(index);
            if let Some(constructor) =
                default_constructor(&mut self.program.world, parent.class.scope)
            {
                self.call_nullary(parent, constructor);
            }
        }
        left
    }
}
