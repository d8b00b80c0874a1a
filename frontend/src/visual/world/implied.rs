//! What a scope has without declaring it: a default constructor, a finalizer, the class `main`.

use super::scopes::bare_header;
use super::signatures::Source;
use super::{Entity, Home, Role, World, find_attribute};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::syntax::name::{Key, Name};
use crate::visual::types::ScopeId;
use hornc_middle::source::Span;

impl World<'_> {
    /// Adds what a scope has without saying so, once all its parts are known.
    pub(super) fn add_implied_declarations(&mut self, scope: ScopeId) {
        if self.scopes[scope].part(ScopeKind::Class).is_none() && self.scopes[scope].name.is("main")
        {
            self.declare_main(scope);
        }
        let Some(class) = self.scopes[scope].part(ScopeKind::Class) else { return };
        let header = class.header.clone();
        let is_constructor = |entity: &Entity| matches!(entity, Entity::Predicate(id) if self.predicates[*id].role == Role::Constructor);
        if header.constructs.is_some()
            && !class.entities.iter().any(is_constructor)
            && find_attribute(&header.attributes, "noDefaultConstructor").is_none()
        {
            let home = Home { scope, part: ScopeKind::Class };
            self.add_implied(home, "new", header.name.span, (Role::Constructor, true));
        }
        if self.scopes[scope].part(ScopeKind::Implementation).is_none() {
            return;
        }
        let home = Home::implementation(scope);
        let finalize = Key::new("finalize");
        if header.constructs.is_none() {
            self.move_members_to_class(home);
        } else if let Some(groups) = self.scopes[scope].clauses.get(&finalize)
            && !self.part(home).names.contains_key(&finalize)
        {
            self.add_implied(home, "finalize", groups[0][0].name.span, (Role::Finalizer, true));
        }
    }

    fn add_implied(&mut self, home: Home, name: &str, span: Span, kind: (Role, bool)) {
        self.add_predicate(home, Name::new(name, span), kind, Source::Nullary, &[]);
    }

    /// Gives a lone `implement main` the declaration that the vendor's IDE would have written.
    fn declare_main(&mut self, scope: ScopeId) {
        let Some(implementation) = self.scopes[scope].part(ScopeKind::Implementation) else {
            return;
        };
        let name = implementation.header.name.clone();
        let home = Home { scope, part: ScopeKind::Class };
        self.add_part(scope, bare_header(name, ScopeKind::Class));
        for (predicate, source) in [("run", Source::Nullary), ("classInfo", Source::ClassInfo)] {
            let key = Key::new(predicate);
            let declared = self.part(Home::implementation(scope)).names.get(&key).cloned();
            if let Some(declared) = declared {
                self.part_mut(home).names.insert(key, declared);
            } else if let Some(groups) = self.scopes[scope].clauses.get(&key) {
                let name = groups[0][0].name.clone();
                self.add_predicate(home, name, (Role::Plain, false), source, &[]);
            }
        }
    }

    /// A class without objects can have no object members: they were meant to be the class's own.
    fn move_members_to_class(&mut self, home: Home) {
        let mut first = None;
        for entity in self.part(home).entities.clone() {
            let on_object = match entity {
                Entity::Predicate(id) if self.predicates[id].role != Role::Constructor => {
                    &mut self.predicates[id].on_object
                }
                Entity::Fact(id) => &mut self.facts[id].on_object,
                Entity::Database(id) => &mut self.databases[id].on_object,
                _ => continue,
            };
            if std::mem::take(on_object) {
                first = first.or(self.entity_name(entity).cloned());
            }
        }
        if let Some(name) = first {
            let class = &self.scopes[home.scope].name;
            let message =
                format!("`{name}` is declared for objects, but `{class}` constructs none");
            let warning = Diagnostic::new(Code::ObjectMemberInModule, name.span, message)
                .here("treated as a member of the class")
                .help("start the section with `class`, as in `class predicates`");
            self.report(warning);
        }
    }
}
