//! Words type errors.

use super::Checker;
use super::relate::{Edge, Relation};
use super::unknowns::{Callable, Demand};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::types::{LIST, Scalar, Ty};
use crate::visual::world::describe;

impl Checker<'_, '_> {
    pub(super) fn report_mismatch(&mut self, edge: &Edge) {
        self.failed = true;
        let origin = edge.origin;
        if origin.variable.is_some_and(|variable| !self.blamed.insert(variable)) {
            return;
        }
        let (found, expected) = (self.describe(&edge.from), self.describe(&edge.to));
        let message = match edge.relation {
            _ if self.is_inside(&edge.from, &edge.to) || self.is_inside(&edge.to, &edge.from) => {
                "the type of this value would have to contain itself".to_owned()
            }
            Relation::Compared => format!("{expected} and {found} cannot be compared or unified"),
            _ => format!("expected {expected}, found {found}"),
        };
        let mut error = Diagnostic::new(Code::TypeMismatch, origin.span, message)
            .here(format!("this is {found}"));
        if let Some(declared) = origin.declared {
            let text =
                if edge.relation == Relation::Compared { "this is" } else { "this asks for" };
            error = error.label(declared, format!("{text} {expected}"));
        }
        if let Some(name) = origin.variable.map(|variable| self.variables.name(variable)) {
            error = error.label(name.span, format!("`{name}` gets its type here"));
        }
        error.help = self.conversion_advice(&edge.from, &edge.to);
        self.report(error);
    }

    /// Whether `part` is not yet known, and occurs in `whole`.
    fn is_inside(&self, part: &Ty, whole: &Ty) -> bool {
        let (part, whole) = (self.unknowns.shallow(part), self.unknowns.deep(whole));
        matches!(part, Ty::Unknown(_)) && part != whole && whole.contains(&|ty| *ty == part)
    }

    /// A type in backquotes, or what is known of it in words.
    pub(super) fn describe(&self, ty: &Ty) -> String {
        let words = |demand: Demand| match demand {
            Demand { callable: Some(Callable { arity, returns }), .. } => {
                let arity =
                    arity.map(|arity| format!(" of {}", describe::count(arity, "argument")));
                format!(
                    "a {}{}",
                    if returns { "function" } else { "predicate" },
                    arity.unwrap_or_default()
                )
            }
            Demand { real: true, .. } => "a real number".to_owned(),
            Demand { integral: true, .. } => "a whole number".to_owned(),
            Demand { number: true, .. } => "a number".to_owned(),
            _ => "a value".to_owned(),
        };
        let demand_of = |ty: &Ty| match ty {
            Ty::Unknown(unknown) => self.unknowns.demand(*unknown),
            _ => None,
        };
        let ty = self.unknowns.deep(ty);
        if let Some(demand) = demand_of(&ty) {
            return words(demand);
        }
        match &ty {
            Ty::Data(LIST, element) if let Some(demand) = demand_of(&element[0]) => {
                if demand.number { "a list of numbers" } else { "a list" }.to_owned()
            }
            _ => format!("`{}`", self.world.show_type(&ty, &self.context.generics.names)),
        }
    }

    fn conversion_advice(&self, found: &Ty, expected: &Ty) -> Option<String> {
        let outline = |ty: &Ty| match self.unknowns.shallow(ty) {
            Ty::Unknown(unknown) => match self.unknowns.demand(unknown) {
                Some(Demand { real: true, .. }) => Ty::REAL,
                Some(Demand { number: true, .. }) => Ty::INTEGER,
                _ => Ty::Error,
            },
            known => known,
        };
        let (found, expected) = (outline(found), outline(expected));
        let advice = match (found.scalar(), expected.scalar()) {
            (Some(Scalar::Real(_)), Some(Scalar::Int(_))) => {
                "round it with `math::round` or `math::trunc`; note that `/` gives a real and `div` does not"
            }
            (Some(Scalar::Char), Some(Scalar::String)) => {
                "a string goes in double quotes; or use `string::charToString`"
            }
            (Some(Scalar::String), Some(Scalar::Char)) => "a character goes in single quotes",
            (Some(Scalar::String), _) if expected.is_number() => {
                "`toTerm` reads a number from a string"
            }
            (_, Some(Scalar::String)) if found.is_number() => {
                "`toString` turns a number into a string"
            }
            _ if matches!((&found, &expected), (Ty::Predicate(own), Ty::Predicate(wanted)) if own.mode != wanted.mode) => {
                "a predicate value must have the mode that is asked for, or a stronger one"
            }
            _ if found.is_object() && expected.is_object() => {
                "`convert` changes an object's type, with a check"
            }
            _ if matches!(found, Ty::Param(_)) || matches!(expected, Ty::Param(_)) => {
                "a type variable stands for whatever type the caller chooses"
            }
            _ => return None,
        };
        Some(advice.to_owned())
    }
}
