//! Clauses, their heads and their subgoals.

use hornc_abi::actor::delivery;

use super::ast::{Atom, Call, Clause, Functor, Literal, Name, Subgoal, Term, TermKind};
use super::{Parsed, Parser};
use crate::diagnostics::{Code, Diagnostic};

const RELATIONS: [&str; 7] = ["==", ":=", "<", ">", "<>", "<=", ">="];

impl Parser<'_> {
    pub(super) fn clause(&mut self) -> Parsed<Clause> {
        let first = self.expression()?;
        let head = if self.is_at_relation() { self.relation(first)? } else { self.as_atom(first)? };
        let result = self.eat("=").then(|| self.expression()).transpose()?;
        if self.is_at(":") && self.is_ahead(1, "[") && self.word(2) == Some("external") {
            let message = "hornc cannot call predicates that are written in Java";
            return self.refuse(Diagnostic::new(Code::Unavailable, head.span, message));
        }
        let has_body = self.eat(":-");
        let body = if has_body { self.separated(",", Self::subgoal)? } else { Vec::new() };
        if has_body && self.is_at("=") {
            let error = Diagnostic::new(Code::Syntax, self.span(), "`=` cannot stand in a subgoal");
            return self.refuse(error.help("`==` unifies"));
        }
        if !self.eat(".") {
            return self.expected(if has_body { "`,` or `.`" } else { "`:-` or `.`" });
        }
        Ok(Clause { head, result, body })
    }

    fn is_at_relation(&self) -> bool {
        RELATIONS.iter().any(|relation| self.is_at(relation))
    }

    fn relation(&mut self, left: Term) -> Parsed<Atom> {
        let name = Name::implied(self.source(self.span()), self.span());
        self.position += 1;
        let right = self.expression()?;
        let span = left.span.to(right.span);
        Ok(Atom { functor: Functor::Symbol(name), args: vec![left, right], rest: None, span })
    }

    /// What follows `?` or the arrow of a message.
    pub(super) fn atom(&mut self) -> Parsed<Atom> {
        if !self.eat("(") {
            let term = self.nested(Self::primary)?;
            let mut atom = self.as_atom(term)?;
            // The later implementation has only `[X]` for the predefined `copy`, and uses the name for files.
            if let Functor::Symbol(name) = &mut atom.functor
                && name.text == "copy"
                && self.has_later_syntax
            {
                name.text = "copy_file".into();
            }
            return Ok(atom);
        }
        let first = self.expression()?;
        let atom = match first.kind {
            _ if self.is_at_relation() => self.relation(first)?,
            TermKind::Function(call) if call.target.is_none() => call.atom,
            _ => self.as_atom(first)?,
        };
        self.expect(")")?;
        Ok(atom)
    }

    fn as_atom(&mut self, term: Term) -> Parsed<Atom> {
        let span = term.span;
        let functor = match term.kind {
            TermKind::Structure(atom) => return Ok(*atom),
            TermKind::Set(..) => return Ok(Atom::implied("", vec![term], span)),
            TermKind::Literal(Literal::Symbol(name)) => {
                return Ok(Atom::implied(&name, Vec::new(), span));
            }
            TermKind::Attribute(name) => Functor::Symbol(name),
            TermKind::Variable(name) => Functor::Whole(name),
            _ => {
                let error =
                    Diagnostic::new(Code::Syntax, span, "expected a predicate, found a value");
                return self.refuse(error);
            }
        };
        Ok(Atom { functor, args: Vec::new(), rest: None, span })
    }

    pub(super) fn is_at_replacing_arrow(&self) -> bool {
        self.is_at("[") && (self.is_ahead(1, "<<") || self.is_ahead(1, "<-"))
    }

    /// Takes the arrow of a message, and gives its [`delivery`] bits.
    fn arrow(&mut self) -> Parsed<Option<i64>> {
        let replaces = self.is_at_replacing_arrow() && self.eat("[");
        let switches = self.eat("<-");
        if !switches && !self.eat("<<") {
            return Ok(None);
        }
        if replaces {
            self.expect("]")?;
        }
        Ok(Some(
            i64::from(switches) * delivery::SWITCHING + i64::from(replaces) * delivery::REPLACING,
        ))
    }

    fn subgoal(&mut self) -> Parsed<Subgoal> {
        let start = self.span();
        let near = |atom| Subgoal::Call(Call { target: None, atom });
        if self.eat("!") {
            return Ok(near(Atom::implied("!", Vec::new(), start)));
        }
        if let Some(how) = self.arrow()? {
            return Ok(Subgoal::Message(Call { target: None, atom: self.atom()? }, how));
        }
        let first = self.expression()?;
        if self.is_at_relation() {
            return self.relation(first).map(near);
        }
        if let Some(how) = self.arrow()? {
            let (target, how) = match first.kind {
                TermKind::List(mut items, None) if items.len() == 1 => {
                    (items.pop(), how | delivery::AT_ONCE)
                }
                _ => (Some(first), how),
            };
            return Ok(Subgoal::Message(Call { target, atom: self.atom()? }, how));
        }
        match first.kind {
            TermKind::List(items, None) => Ok(near(Atom::implied("copy", items, first.span))),
            TermKind::Function(call) => Ok(Subgoal::Call(*call)),
            _ => self.as_atom(first).map(near),
        }
    }
}
