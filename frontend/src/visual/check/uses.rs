//! The rules on where an entity may be used, once a name is known to mean it.

use super::Checker;
use super::calls::Request;
use super::hir::{Dispatch, Resolution, Target};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::name::Name;
use crate::visual::world::{Entity, FactId, Role, find_attribute};

impl Checker<'_, '_> {
    /// Records that an entity is used, and passes on what its attributes have to say.
    pub(super) fn note_use(&mut self, entity: Entity, name: &Name) {
        if let Entity::Predicate(id) = entity {
            let current = self.context.predicate;
            for id in [Some(id), self.world.predicates[id].explicit].into_iter().flatten() {
                self.world.predicates[id].used |= current != Some(id);
            }
        }
        if let Some(complaint) = self.world.obsolescence(self.context.home, entity, name.span) {
            self.report(complaint);
        }
    }

    /// The rules on where an entity may be used.
    pub(super) fn check_use(&mut self, request: &Request, entity: Entity, resolution: &Resolution) {
        let name = &request.name;
        let needs_object = match &resolution.target {
            Target::Value(inner) | Target::Apply { callee: Some(inner) } => {
                return self.check_use(request, entity, inner);
            }
            Target::Predicate(callable) => matches!(callable.dispatch, Dispatch::Own { .. }),
            Target::AssignFact(fact) => return self.check_fact_use(*fact, name, true),
            Target::Fact(fact) | Target::ReadFact(fact) => {
                return self.check_fact_use(*fact, name, false);
            }
            Target::Database(database) => self.world.databases[*database].on_object,
            Target::Functor { .. } | Target::Constant(..) | Target::Apply { callee: None } => false,
        };
        let is_constructor = matches!(entity, Entity::Predicate(id) if self.world.predicates[id].role == Role::Constructor);
        if needs_object && is_constructor && !self.is_in(|role, _| role == Role::Constructor) {
            let message = format!("only a constructor can call `{name}` without using its result");
            let error = Diagnostic::new(Code::Initialisation, name.span, message)
                .here("this would initialise `This` again")
                .help(format!("to make a new object, write `Object = {name}(...)`"));
            self.report(error);
        } else if needs_object {
            self.require_object(entity, name);
        }
    }

    pub(super) fn check_fact_use(&mut self, id: FactId, name: &Name, assigns: bool) {
        let fact = &self.world.facts[id];
        let (on_object, declared) = (fact.on_object, fact.syntax.name.span);
        let is_constant = find_attribute(&fact.syntax.attributes, "constant").is_some();
        if assigns
            && is_constant
            && !self.is_in(
                |role, initialises| if on_object { role == Role::Constructor } else { initialises },
            )
        {
            let place =
                if on_object { "a constructor" } else { "a `[classInitializer]` predicate" };
            let error = Diagnostic::new(
                Code::NotAssignable,
                name.span,
                format!("`{name}` is constant: only {place} can assign it"),
            )
            .here("assigned here")
            .label(declared, "declared constant");
            self.report(error);
        } else if on_object {
            self.require_object(Entity::Fact(id), name);
        }
    }

    /// Whether the enclosing predicate passes a test of its role and of being a class initializer.
    fn is_in(&self, test: impl FnOnce(Role, bool) -> bool) -> bool {
        self.context.predicate.map(|id| &self.world.predicates[id]).is_some_and(|predicate| {
            test(
                predicate.role,
                find_attribute(&predicate.attributes, "classInitializer").is_some(),
            )
        })
    }

    fn require_object(&mut self, entity: Entity, name: &Name) {
        if self.context.on_object {
            return;
        }
        let mut error = Diagnostic::new(
            Code::NeedsObject,
            name.span,
            format!("`{name}` belongs to an object, and there is none here"),
        )
        .here("used by a member of the class")
        .help("use it through an object, or declare it in a section that starts with `class`");
        if let Some(declared) = self.world.entity_name(entity) {
            error = error.label(declared.span, "declared for objects");
        }
        self.report(error);
    }
}
