//! Calls and conversions that depend on an object's class: a switch on its tag, over the classes
//! whose objects the program makes. With one such class, a call needs no switch.

use std::sync::Arc;

use hornc_middle::mir::{self, Arm, Case, Determinism, Goal, GoalKind, Operand, Place, Proc, Type};

use super::Lowerer;
use super::builder::Builder;
use super::tasks::{Class, Task, Version};
use super::types::same_representation;
use crate::visual::types::{Ty, substitute_all};
use crate::visual::world::{Entity, PredicateId};

impl Lowerer<'_> {
    /// The classes, with their tags, whose objects a call of an interface's member may reach.
    pub(super) fn receivers(
        &mut self,
        interface_args: &[Ty],
        member: PredicateId,
    ) -> Vec<(usize, Class)> {
        let mut classes: Vec<(usize, Class)> =
            self.constructed.iter().cloned().enumerate().collect();
        classes.retain(|(_, class)| {
            self.world.member(&Ty::This(class.scope), member).is_some_and(|member| {
                let own_args = substitute_all(&member.interface_args, &class.args);
                own_args
                    .iter()
                    .zip(interface_args)
                    .all(|(own, wanted)| same_representation(own, wanted))
            })
        });
        classes
    }

    /// An interface that a class supports only privately is out of reach unless the class has
    /// handed out `This`, since only that has the private view.
    fn converts(&mut self, class: &Class, from: &Ty, to: &Ty) -> bool {
        let public = self.world.construction_type(class.scope).unwrap_or(Ty::Error);
        let has = |program: &mut Self, viewer: &Ty, wanted: &Ty| {
            let is_wanted =
                |ty: &Ty| matches_opaque(&ty.substitute(&class.args).anonymous(), wanted);
            program.world.supertypes(viewer).iter().any(is_wanted)
        };
        let mentions_this =
            |program: &Self, class: &Class| program.world.scopes[class.scope].mentions_this;
        has(self, &public, to)
            || has(self, &Ty::This(class.scope), to)
                && (!has(self, &public, from) || self.any_ancestor(class, &mentions_this))
    }
}

/// Equality in which an opaque type stands for any.
fn matches_opaque(ty: &Ty, wanted: &Ty) -> bool {
    let blank = |ty: &Ty| ty.map_parts(|_| Ty::Error);
    matches!(wanted, Ty::Opaque(_))
        || blank(ty) == blank(wanted)
            && ty.parts().zip(wanted.parts()).all(|(ty, wanted)| matches_opaque(ty, wanted))
}

impl Builder<'_, '_> {
    fn switch_on_class(&mut self, object: Operand, arms: Vec<(usize, Goal)>, default: GoalKind) {
        let header = self
            .program
            .object_header
            .unwrap_or_else(|| self.program.record("object", vec![Type::U32]));
        self.program.object_header = Some(header);
        let cell = self.reinterpret(object, Type::Data(header, Arc::new([])));
        let tag =
            self.compute(Type::U32, mir::Expr::Load(Place::Field { cell, functor: 0, index: 0 }));
        let arms = arms
            .into_iter()
            .map(|(tag, body)| Arm { case: Case::Literal(mir::Value::Int(tag as i128)), body })
            .collect();
        let input = self.in_var(tag);
        self.emit(GoalKind::Switch {
            input,
            arms,
            default: Box::new(Goal::new(default, self.span)),
        });
    }

    pub fn dispatcher(mut self, interface_args: &[Ty], version: &Version) -> Proc {
        self.take_handles(version);
        let object = self.input(Type::Address);
        let frame = self.version_frame(interface_args, version);
        let arms = self.program.receivers(interface_args, version.predicate).into_iter().map(
            |(tag, class)| {
                let call = self.block(|builder| {
                    let ty = builder.program.layout(&class).ty.clone();
                    let part = builder.reinterpret(object.clone(), ty);
                    builder.hand_over(
                        Task::Predicate(class, version.clone()),
                        Some(part),
                        &frame,
                        version.mode,
                    );
                });
                (tag, call)
            },
        );
        match <[(usize, Goal); 1]>::try_from(arms.collect::<Vec<_>>()) {
            Ok([(_, only)]) => self.push(only),
            Err(arms) => self.switch_on_class(object, arms, GoalKind::Unreachable),
        }
        let name = format!(
            "{}::dispatch",
            self.program.world.qualified_name(Entity::Predicate(version.predicate))
        );
        self.finish(name, frame.outputs, version.mode)
    }

    pub fn supports_test(mut self, from: &Ty, to: &Ty) -> Proc {
        let (object, classes, span) =
            (self.input(Type::Address), self.program.constructed.clone(), self.span);
        let fitting =
            classes.iter().enumerate().filter(|(_, class)| self.program.converts(class, from, to));
        let arms = fitting.map(|(tag, _)| (tag, Goal::succeed(span))).collect();
        self.switch_on_class(object, arms, GoalKind::Disj(Vec::new()));
        let name = format!("supports::{}", self.program.world.show_type(to, &[]));
        self.finish(name, Vec::new(), Determinism::Semidet)
    }
}
