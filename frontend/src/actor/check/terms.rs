//! The conditions on terms and atoms.

use super::{Checker, most_arguments};
use crate::actor::packages::repeated;
use crate::actor::syntax::ast::{ANONYMOUS, Atom, Call, Element, Functor, Name, Term, TermKind};
use crate::diagnostics::{Code, Diagnostic};

#[derive(Clone, Copy)]
pub enum Place<'a> {
    Initializer,
    /// With its head.
    Clause(&'a Atom),
}

impl<'a> Checker<'a> {
    pub(super) fn term(&mut self, term: &'a Term, place: Place<'a>) {
        match &term.kind {
            TermKind::Literal(_) => {}
            TermKind::Variable(name) => self.variable(name),
            TermKind::Attribute(name) => self.attribute(name),
            TermKind::Structure(atom) => {
                if let Some(rest) = &atom.rest {
                    self.variable(rest);
                    self.report(
                        Code::Metavariable,
                        rest.span,
                        "a structure cannot have a starred argument",
                    );
                } else if atom.args.is_empty() {
                    self.report(Code::Syntax, term.span, "a structure must have an argument");
                }
                self.functor(&atom.functor, place);
                atom.args.iter().for_each(|arg| self.term(arg, place));
            }
            TermKind::List(items, tail) => {
                items.iter().chain(tail.as_deref()).for_each(|item| self.term(item, place));
            }
            TermKind::Set(elements, tail) => self.set(elements, tail.as_deref(), place),
            TermKind::Function(call) => {
                if let Place::Initializer = place {
                    let error = Diagnostic::new(
                        Code::BadInitializer,
                        term.span,
                        "an initializer cannot call a function",
                    );
                    self.diagnostics.push(
                        error.help("compute the value in `goal`, or in a resident with `??`"),
                    );
                }
                let Call { target, atom } = &**call;
                target.iter().for_each(|target| self.term(target, place));
                self.function(atom, place);
            }
        }
    }

    fn attribute(&mut self, name: &Name) {
        if self.is_attribute(&name.text) {
            return;
        }
        let written = &name.written;
        let help = match self.packages.closest(&name.text, self.attributes.values().copied()) {
            Some(other) => format!("did you mean `{}`?", other.written),
            None => format!(
                "a symbol is written `'{written}'`; a slot, even an inherited one, is declared with `{written};`"
            ),
        };
        let message = format!("`{written}` is not an attribute here");
        self.diagnostics
            .push(Diagnostic::new(Code::UndeclaredAttribute, name.span, message).help(help));
    }

    fn distinct_from_attributes(&mut self, name: &Name, role: &str) {
        if !name.is_quoted && !self.has_later_syntax && self.is_attribute(&name.text) {
            let message =
                format!("`{}` is an attribute, so as {role} it needs apostrophes", name.written);
            let error = Diagnostic::new(Code::NeedsApostrophes, name.span, message);
            self.diagnostics.push(error.help(format!("write `'{}'`", name.written)));
        }
    }

    pub(super) fn functor(&mut self, functor: &'a Functor, place: Place<'a>) {
        let name = match functor {
            Functor::Symbol(name) => return self.distinct_from_attributes(name, "a functor"),
            Functor::Variable(name) | Functor::Whole(name) => name,
        };
        self.variable(name);
        let is_introduced = match (place, functor) {
            (Place::Clause(head), _) if std::ptr::eq(&head.functor, functor) => true,
            (Place::Clause(Atom { functor: Functor::Variable(own), .. }), _)
            | (Place::Clause(Atom { functor: Functor::Whole(own), .. }), Functor::Whole(_)) => {
                own.text == name.text && name.text != ANONYMOUS
            }
            _ => false,
        };
        if !is_introduced {
            let role = if matches!(functor, Functor::Whole(_)) { "a subgoal" } else { "a functor" };
            let message =
                format!("`{}` can be {role} only in a clause whose head has it so", name.written);
            self.report(Code::Metavariable, name.span, message);
        }
    }

    /// Checks an atom that is called.
    pub(super) fn called(&mut self, atom: &'a Atom, place: Place<'a>) {
        self.functor(&atom.functor, place);
        atom.args.iter().for_each(|arg| self.term(arg, place));
        let Some(rest) = &atom.rest else { return };
        self.variable(rest);
        let in_head = if let Place::Clause(head) = place { head.rest.as_ref() } else { None };
        if rest.text == ANONYMOUS || in_head.is_none_or(|own| own.text != rest.text) {
            let message = format!(
                "`{}` can have a star only if it is named, and has one in the head",
                rest.written
            );
            self.report(Code::Metavariable, rest.span, message);
        }
    }

    pub(super) fn function(&mut self, atom: &'a Atom, place: Place<'a>) {
        match &atom.functor {
            Functor::Whole(name) => {
                self.variable(name);
                return self.report(
                    Code::Metavariable,
                    name.span,
                    "a variable cannot stand for the call of a function",
                );
            }
            Functor::Symbol(name) if most_arguments(&name.text).is_some() => {
                self.report(
                    Code::Predefined,
                    name.span,
                    format!("`{}` is not a function", name.written),
                );
            }
            _ => {}
        }
        self.called(atom, place);
    }

    fn set(&mut self, elements: &'a [Element], tail: Option<&'a Term>, place: Place<'a>) {
        for (index, element) in elements.iter().enumerate() {
            if let Some(first) = elements[..index].iter().find(|it| it.name == element.name) {
                self.diagnostics.push(repeated("this element", element.span, first.span));
            }
            element
                .bare_name
                .iter()
                .for_each(|name| self.distinct_from_attributes(name, "an element's name"));
            self.term(&element.value, place);
        }
        let Some(tail) = tail else { return };
        self.term(tail, place);
        if elements.is_empty() {
            self.report(Code::BadSet, tail.span, "a set without elements cannot have a tail");
        } else if matches!(place, Place::Initializer) && !matches!(tail.kind, TermKind::Variable(_))
        {
            self.report(
                Code::BadSet,
                tail.span,
                "in an initializer, the tail of a set must be a variable",
            );
        }
    }
}
