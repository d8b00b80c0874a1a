//! Checks `Element in Collection`, as calls of the predicates that the collection's type names.

use super::Checker;
use super::calls::{Request, Usage};
use super::candidates::Access;
use super::hir::CallId;
use super::hir::FormulaKind;
use super::relate::{Argument, Edge, Nature, Relation};
use super::solve::Pending;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::Term;
use crate::visual::types::{LIST, Ty};
use crate::visual::world::{Entity, Home, Reach, find_attribute};

/// `Element in Collection`, waiting for the collection's type.
pub struct Membership {
    pub element: Argument,
    pub collection: Argument,
    pub iterate: CallId,
    pub test: CallId,
}

impl Checker<'_, '_> {
    pub(super) fn membership(&mut self, element: &Term, collection: &Term) -> FormulaKind {
        let collection = self.expr(collection);
        let element = self.expr(element);
        let (iterate, test) = (self.calls.push(None), self.calls.push(None));
        let membership = Membership {
            element: self.argument(&element),
            collection: self.argument(&collection),
            iterate,
            test,
        };
        self.attempt(Pending::Membership(membership));
        FormulaKind::In { element, collection, iterate, test }
    }

    pub(super) fn attempt_membership(&mut self, membership: Membership) {
        let Membership { element, collection, iterate, test } = &membership;
        let ty = self.unknowns.shallow(&collection.ty);
        let produced = self.unknowns.fresh();
        let name = Name::new("in", collection.span);
        let computed =
            |argument: &Argument| Argument { nature: Nature::Computed, ..argument.clone() };
        let mut iterating = Request::new(
            *iterate,
            name.clone(),
            Usage::Function,
            vec![computed(collection)],
            Some(produced.clone()),
        );
        let mut testing = Request::new(
            *test,
            name,
            Usage::Goal,
            vec![computed(element), computed(collection)],
            None,
        );
        let [iterators, tests] = match &ty {
            Ty::Unknown(_) => return self.pending.push(Pending::Membership(membership)),
            Ty::Error => return self.abandon(&iterating),
            Ty::Data(LIST, _) => {
                let member =
                    Entity::Predicate(self.world.library_predicate("runtime_support", "member_nd"));
                [vec![(member, Access::Named(Reach::Declared))], Vec::new()]
            }
            _ => ["in_iterate", "in_test"]
                .map(|attribute| self.collection_predicates(&ty, attribute)),
        };
        if ty.is_object() {
            (iterating.receiver, testing.receiver) = (iterating.args.pop(), testing.args.pop());
        }
        let (iterators, tests) =
            (self.fitting(iterators, &iterating), self.fitting(tests, &testing));
        if iterators.is_empty() && tests.is_empty() {
            let shown = self.describe(&ty);
            let error = Diagnostic::new(
                Code::TypeMismatch,
                collection.span,
                format!("`in` does not work on {shown}"),
            )
            .here(format!("this is {shown}"))
            .note(
                "it works on lists, and on types with fitting `in_iterate` or `in_test` attributes",
            );
            return self.report(error);
        }
        if !iterators.is_empty() {
            self.attempt_overloaded(iterating, iterators);
            let edge = element.edge(&produced, false, None);
            let relation =
                if element.nature == Nature::Adapts { Relation::Same } else { Relation::Compared };
            self.constrain(Edge { relation, ..edge });
        }
        if !tests.is_empty() {
            self.attempt_overloaded(testing, tests);
        }
    }

    /// The predicates that a type's `in_iterate` or `in_test` attribute names.
    fn collection_predicates(&mut self, ty: &Ty, attribute: &str) -> Vec<(Entity, Access)> {
        if let Ty::Data(compound, _) = ty {
            let Some(domain) = self.world.compounds[*compound].domain else { return Vec::new() };
            let (home, syntax) =
                (self.world.domains[domain].home, self.world.domains[domain].syntax.clone());
            let Some(path) = find_attribute(&syntax.attributes, attribute).and_then(|it| it.path())
            else {
                return Vec::new();
            };
            let found =
                self.world.lookup(home, path).into_iter().flatten().find(|tier| !tier.is_empty());
            return found
                .into_iter()
                .flatten()
                .map(|found| (found.entity, Access::Named(found.reach)))
                .collect();
        }
        for supertype in self.world.supertypes(ty).iter() {
            let Ty::Object(scope, _) = *supertype else { continue };
            let header = self.world.part(Home { scope, part: ScopeKind::Interface }).header.clone();
            if let Some(path) =
                find_attribute(&header.attributes, attribute).and_then(|it| it.path())
            {
                let members = self.world.members_named(ty, &path.name.key).into_iter();
                return members
                    .map(|it| (Entity::Predicate(it.predicate), Access::Virtual(it.interface_args)))
                    .collect();
            }
        }
        Vec::new()
    }
}
