//! The `[default(Value)]` of a field, as the text that the reader of stored terms takes in its place.

use super::{ConstantId, Entity, Home, Param, World, find_attribute};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::constant::Evaluated;
use crate::visual::syntax::term::{Literal, Path, Term, TermKind};
use crate::visual::types::CompoundId;

impl World<'_> {
    /// Has the defaults of a functor checked as constants of their fields' types.
    pub(super) fn validate_stored_defaults(&mut self, id: CompoundId, functor: usize) {
        let Some(domain) = self.compounds[id].domain else { return };
        let (home, generics) = (self.domains[domain].home, self.domain_generics(domain));
        let mut earlier = None;
        for field in self.compound_fields(id)[functor].clone().iter() {
            if let Some(value) = written_default(field) {
                self.add_anonymous_constant(home, value, generics.clone(), field.ty.clone());
                earlier = Some(value.span);
            } else if let Some(default) = earlier.take() {
                let message = "only the last arguments of a functor can have `[default]`";
                let error = Diagnostic::new(Code::BadAttribute, default, message);
                self.report(error.here("this default").label(field.span, "comes before this"));
            }
        }
    }

    pub fn stored_default(&mut self, id: CompoundId, field: &Param) -> Option<String> {
        let (home, value) =
            (self.domains[self.compounds[id].domain?].home, written_default(field)?);
        let text = self.stored_text(home, value, &mut Vec::new());
        if text.is_none() && self.errors_seen == 0 {
            let message = "this default cannot be part of a stored term";
            let error = Diagnostic::new(Code::BadAttribute, value.span, message);
            self.report(error.here("only literals, constants, lists and functors can stand here"));
        }
        text
    }

    /// `expanding` holds the constants that `term` is the value of, to end a cycle.
    fn stored_text(
        &mut self,
        home: Home,
        term: &Term,
        expanding: &mut Vec<ConstantId>,
    ) -> Option<String> {
        if let Ok(Evaluated::Literal(literal)) = self.evaluate(home, term, None) {
            return Some(literal_text(&literal));
        }
        let mut joined = |terms: &[Term]| {
            let each = terms.iter().map(|term| self.stored_text(home, term, expanding));
            each.collect::<Option<Vec<_>>>().map(|texts| texts.join(","))
        };
        match &term.kind {
            TermKind::List { items, tail: None } => Some(format!("[{}]", joined(items)?)),
            TermKind::Call { callee, args } if args.terms().count() == args.positional.len() => {
                let TermKind::Name(path) = &callee.kind else { return None };
                let args = joined(&args.positional)?;
                self.name_text(home, path, None).map(|name| format!("{name}({args})"))
            }
            TermKind::Name(path) => self.name_text(home, path, Some(expanding)),
            _ => None,
        }
    }

    /// A functor's name, or the value of a constant if there is a list to note it in.
    fn name_text(
        &mut self,
        home: Home,
        path: &Path,
        mut expanding: Option<&mut Vec<ConstantId>>,
    ) -> Option<String> {
        for found in self.lookup(home, path)?.into_iter().flatten() {
            match (found.entity, &mut expanding) {
                (Entity::Functor(id, index), _) => {
                    return Some(self.compounds[id].functors[index].to_string());
                }
                (Entity::Constant(id), Some(expanding)) if !expanding.contains(&id) => {
                    let (home, value) = (self.constants[id].home, self.constants[id].value.clone());
                    expanding.push(id);
                    let text = self.stored_text(home, &value, expanding);
                    expanding.pop();
                    return text;
                }
                _ => {}
            }
        }
        None
    }
}

fn written_default(field: &Param) -> Option<&Term> {
    find_attribute(&field.attributes, "default")?.args.first()
}

fn literal_text(literal: &Literal) -> String {
    let escaped = |units: &[u16]| units.iter().map(|unit| format!("\\u{unit:04X}")).collect();
    let quoted = |quote: char, text: String| format!("{quote}{text}{quote}");
    match literal {
        Literal::Int(value) => value.to_string(),
        Literal::Real(value) => format!("{value:?}"),
        Literal::Char(unit) => quoted('\'', escaped(&[*unit])),
        Literal::String(units) => quoted('"', escaped(units)),
        Literal::Binary(bytes) => {
            let bytes: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
            format!("$[{}]", bytes.join(","))
        }
    }
}
