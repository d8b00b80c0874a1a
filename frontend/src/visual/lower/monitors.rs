//! Wraps the entries of monitors in their lock and their guard.

use hornc_middle::mir::{self, Determinism, Operand, Place, Type};

use super::builder::Builder;
use super::clauses::Frame;
use super::tasks::{Class, Task, Version};
use crate::visual::check::check_guard;
use crate::visual::types::{Mode, ScopeId, Ty};

impl Builder<'_, '_> {
    /// The lock of a monitor class, or with `None` the one for late initialisation.
    pub fn class_lock(&mut self, class: Option<ScopeId>) -> Operand {
        let global = self
            .program
            .locks
            .get(&class)
            .copied()
            .unwrap_or_else(|| self.program.add_global("lock".to_owned(), Type::Address));
        self.program.locks.insert(class, global);
        self.compute(Type::Address, mir::Expr::Load(Place::Global(global)))
    }

    pub fn monitor_entry(&mut self, class: &Class, version: &Version, frame: &Frame) {
        let object = self.object.clone();
        let lock = match &object {
            Some(object) => {
                let field = self.program.layout(class).lock.expect("a monitor has a lock");
                self.compute(Type::Address, mir::Expr::Load(object.field(field)))
            }
            None => self.class_lock(Some(class.scope)),
        };
        self.support("enterMonitor", vec![lock.clone()]);
        let body = self.block(|builder| {
            builder.await_guard(class, version, &lock);
            builder.hand_over(
                Task::Unguarded(class.clone(), version.clone()),
                object.map(|object| object.part),
                frame,
                version.mode,
            );
        });
        let leave = self.block(|builder| drop(builder.support("leaveMonitor", vec![lock])));
        self.finally(body, leave);
    }

    fn await_guard(&mut self, class: &Class, version: &Version, lock: &Operand) {
        let world = &mut self.program.world;
        let entry = &world.predicates[version.predicate].name.key;
        let guard = world.scopes[class.scope]
            .guards
            .iter()
            .find(|guard| guard.entry.key == *entry)
            .cloned();
        if let Some(body) = guard.and_then(|guard| check_guard(world, class.scope, &guard)) {
            let is_open = self.value_of_body(
                &body,
                &Ty::predicate(Vec::new(), None, Mode::Known(Determinism::Semidet)),
            );
            self.support("awaitGuard", vec![lock.clone(), is_open.operand]);
        }
    }
}
