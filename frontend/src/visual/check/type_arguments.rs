//! The built-in functions that take a type as an argument: conversions and reflection.

use super::Checker;
use super::hir::{Call, Callable, Conversion, Dispatch, Expr, ExprKind, Resolution, Slot, Target};
use super::relate::{Edge, Relation};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{Term, TermKind};
use crate::visual::types::Ty;
use crate::visual::world::Entity;
use crate::visual::world::constants::{domain_property, term_as_type};
use hornc_middle::source::Span;

impl Checker<'_, '_> {
    pub(super) fn type_argument(&mut self, term: &Term) -> Ty {
        let ty = match term_as_type(term) {
            Some(written) => self.world.resolve_type(
                self.context.home,
                &mut self.context.generics.clone(),
                &written,
            ),
            None => {
                self.reject(
                    Diagnostic::new(Code::WrongArguments, term.span, "a type is needed here")
                        .here("this is not one"),
                )
                .ty
            }
        };
        self.failed |= ty.contains(&|part| *part == Ty::Error);
        ty
    }

    /// Whether the argument of a reflection predicate is a type, rather than a value of that type.
    pub(super) fn is_type(&mut self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Type(_) => true,
            TermKind::Variable(name) => !self.variables.is_visible(&name.key) && !name.is("This"),
            TermKind::Name(path) => {
                let found = self.world.lookup(self.context.home, path).into_iter().flatten();
                // A functor that needs arguments, such as `core::integer`, is no rival to a type.
                let nearest = found.flatten().map(|found| found.entity).find(|entity| {
                    !matches!(*entity, Entity::Functor(id, index)
                        if !self.world.compound_fields(id)[index].is_empty())
                });
                nearest.is_none_or(|nearest| matches!(nearest, Entity::Domain(_)))
            }
            _ => false,
        }
    }

    pub(super) fn type_of(&mut self, subject: &Term) -> Ty {
        if self.is_type(subject) { self.type_argument(subject) } else { self.expr(subject).ty }
    }

    /// `typeDescriptorOf(Type)` asks the library to describe the type's handle.
    pub(super) fn descriptor_of(&mut self, subject: &Term, span: Span) -> Expr {
        let predicate = self.world.library_predicate("value_api", "describe");
        let signature = self.world.signature(predicate);
        let (handle, ty) =
            (signature.params[0].ty.clone(), signature.result.clone().unwrap_or(Ty::Error));
        let argument = Expr {
            kind: ExprKind::TypeHandle(self.type_argument(subject)),
            ty: handle.clone(),
            span,
        };
        let target = Target::Predicate(Callable {
            predicate,
            type_args: Default::default(),
            dispatch: Dispatch::Class,
        });
        let id = self.calls.push(Some(Resolution {
            target,
            params: vec![(handle, Slot::Given(0))],
            result: Some(ty.clone()),
        }));
        Expr { kind: ExprKind::Call(Call { id, receiver: None, args: vec![argument] }), ty, span }
    }

    pub(super) fn domain_property(&mut self, property: &Name, written: &Term, span: Span) -> Expr {
        let ty = self.type_argument(written);
        match domain_property(property, &ty) {
            Some(value) if property.key.as_str().ends_with("bound") => {
                Expr { kind: ExprKind::Literal(value), ty, span }
            }
            Some(value) => self.literal(value, span),
            None if ty == Ty::Error => self.poisoned(span),
            None => {
                let wanted = if property.key.as_str().ends_with("bound") {
                    "a number domain"
                } else {
                    "a real domain"
                };
                let message = format!("`{property}` needs {wanted}, not {}", self.describe(&ty));
                self.reject(
                    Diagnostic::new(Code::WrongArguments, written.span, message).here("here"),
                )
            }
        }
    }

    pub(super) fn conversion(
        &mut self,
        conversion: Conversion,
        written: &Term,
        value: &Term,
        span: Span,
    ) -> Expr {
        let (ty, value) = (self.type_argument(written), self.expr(value));
        let edge = self.argument(&value).edge(&ty, true, Some(written.span));
        let is_open = matches!(self.unknowns.shallow(&value.ty), Ty::Unknown(_));
        match conversion {
            Conversion::Implicit => self.constrain(edge),
            // A hint for a value, such as that of `read()`, whose type nothing else gives.
            Conversion::Checked | Conversion::Tried if is_open && ty.is_number() => {
                self.constrain(Edge { relation: Relation::Compared, ..edge });
            }
            Conversion::Checked | Conversion::Tried | Conversion::Unchecked => {}
        }
        Expr { kind: ExprKind::Convert(conversion, Box::new(value)), ty, span }
    }
}
