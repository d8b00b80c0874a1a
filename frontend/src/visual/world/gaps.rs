//! What a fault that has been reported leaves unknown, so that its consequences are not reported too.

use super::{Entity, Home, PredicateId, World};
use crate::visual::syntax::ast::{Qualification, ScopeKind};
use crate::visual::syntax::name::Key;
use crate::visual::types::{ScopeId, Ty};

impl World<'_> {
    /// Whether a member of this name may be declared in a place that could not be read.
    pub fn may_hide_member(&mut self, ty: &Ty, key: &Key) -> bool {
        if let Ty::This(class) = *ty
            && (self.scopes[class].part(ScopeKind::Class).is_none()
                || self.construction_type(class) == Some(Ty::Error)
                || self.names_missing_scope(Home::implementation(class)))
        {
            return true;
        }
        self.supertypes(ty).iter().any(|supertype| {
            let Ty::Object(scope, _) = *supertype else { return false };
            let home = Home { scope, part: ScopeKind::Interface };
            self.declared(scope, home.part, key).contains(&Entity::Broken)
                || self.names_missing_scope(home)
        })
    }

    /// Whether a parent that does not exist may have been meant to implement a class's members.
    pub(super) fn lacks_parent(&mut self, class: ScopeId) -> bool {
        self.names_missing_scope(Home::implementation(class))
    }

    fn names_missing_scope(&mut self, home: Home) -> bool {
        let Some(part) = self.scopes[home.scope].part(home.part) else { return false };
        part.header.clone().qualifications.iter().any(|qualification| match qualification {
            Qualification::Inherits(other) | Qualification::Supports(other) => {
                self.find_scope(home, &other.path).is_none()
            }
            _ => false,
        })
    }

    /// The declaration without clauses that clauses without a declaration were probably meant for.
    pub fn misspelt_declaration(&mut self, class: ScopeId, key: &Key) -> Option<PredicateId> {
        let written = self.scopes[class].clauses.get(key)?.first()?.first()?.name.clone();
        let is_declared = [ScopeKind::Class, ScopeKind::Implementation]
            .iter()
            .any(|&part| !self.declared(class, part, key).is_empty());
        if is_declared || !self.members_named(&Ty::This(class), key).is_empty() {
            return None;
        }
        if !self.speller.may_visit(self.scopes[class].clauses.len()) {
            return None;
        }
        let mut bare = self.obligations(class);
        bare.retain(|&id| !self.scopes[class].clauses.contains_key(&self.predicates[id].name.key));
        let text = |id: &PredicateId| self.predicates[*id].name.text.as_str();
        let close = self.closest(&written, bare.iter().map(text))?;
        bare.iter().copied().find(|id| text(id) == close)
    }

    /// Whether a predicate's clauses are there under a misspelt name.
    pub(super) fn has_misspelt_clauses(&mut self, class: ScopeId, id: PredicateId) -> bool {
        if !self.speller.may_visit(self.scopes[class].clauses.len()) {
            return false;
        }
        let keys: Vec<Key> = self.scopes[class].clauses.keys().cloned().collect();
        keys.iter().any(|key| self.misspelt_declaration(class, key) == Some(id))
    }
}
