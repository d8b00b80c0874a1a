//! Terms, expressions and function calls.

use hornc_abi::actor::packed_words;
use hornc_actor_syntax::{Kind, Number};
use hornc_middle::source::Span;

use super::ast::{ANONYMOUS, Atom, Call, Element, Functor, Literal, Name, Term, TermKind};
use super::{Parsed, Parser};
use crate::diagnostics::{Code, Diagnostic};

/// From the loosest to the tightest.
const OPERATORS: [[&str; 2]; 2] = [["+", "-"], ["*", "/"]];

fn function(target: Option<Term>, atom: Atom, span: Span) -> Term {
    Term { kind: TermKind::Function(Call { target, atom }.into()), span }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Term> {
        self.nested(|this| this.operation(0))
    }

    fn operation(&mut self, level: usize) -> Parsed<Term> {
        let Some(operators) = OPERATORS.get(level) else { return self.factor() };
        let mut left = self.operation(level + 1)?;
        // A star before a bracket marks the further arguments.
        while let Some(operator) =
            operators.iter().find(|it| self.is_at(it) && !self.is_ahead(1, ")"))
        {
            let name = Name::implied(operator, self.span());
            self.position += 1;
            self.descend()?;
            let right = self.nested(|this| this.operation(level + 1))?;
            let span = left.span.to(right.span);
            let atom =
                Atom { functor: Functor::Symbol(name), args: vec![left, right], rest: None, span };
            left = function(None, atom, span);
        }
        Ok(left)
    }

    fn factor(&mut self) -> Parsed<Term> {
        let start = self.span();
        if self.is_at("-") && !matches!(self.ahead(1), Some(Kind::Number { .. })) {
            self.position += 1;
            let operand = self.nested(Self::factor)?;
            let span = self.since(start);
            return Ok(function(None, Atom::implied("-", vec![operand], span), span));
        }
        let mut term = match self.eat("?") {
            true => function(None, self.atom()?, self.since(start)),
            false => self.primary()?,
        };
        loop {
            let opening = self.span();
            let is_parameter = !matches!(term.kind, TermKind::Literal(_) | TermKind::List(..));
            let atom = if self.eat("?") {
                self.atom()?
            } else if is_parameter && !self.is_at_replacing_arrow() && self.eat("[") {
                let indices = self.separated(",", Self::expression)?;
                self.close("]", opening)?;
                Atom::implied("element", indices, self.since(opening))
            } else {
                return Ok(term);
            };
            self.descend()?;
            term = function(Some(term), atom, self.since(start));
        }
    }

    /// A term that is not a call, unless it is in brackets.
    pub(super) fn primary(&mut self) -> Parsed<Term> {
        let start = self.span();
        let is_variable = matches!(self.ahead(0), Some(Kind::Variable(_)));
        let kind = if self.eat("(") {
            let inner = self.expression()?;
            self.expect(")")?;
            return Ok(inner);
        } else if self.eat("[") {
            return self.list(start);
        } else if self.is_at("{") {
            return self.set(None);
        } else if let Some(literal) = self.literal()? {
            TermKind::Literal(literal)
        } else {
            match self.name() {
                None => return self.expected("a term"),
                Some(name) if self.is_at("(") => {
                    let functor =
                        if is_variable { Functor::Variable(name) } else { Functor::Symbol(name) };
                    let kind = TermKind::Structure(self.arguments(functor, start)?.into());
                    return Ok(Term { kind, span: self.since(start) });
                }
                Some(name) if is_variable => TermKind::Variable(name),
                Some(name) if name.is_quoted => TermKind::Literal(Literal::Symbol(name.text)),
                Some(name) => TermKind::Attribute(name),
            }
        };
        let term = Term { kind, span: self.since(start) };
        if self.is_at("{") { self.set(Some(term)) } else { Ok(term) }
    }

    /// Takes any constant but a symbol.
    pub(super) fn literal(&mut self) -> Parsed<Option<Literal>> {
        let start = self.span();
        let is_negative = matches!(self.ahead(1), Some(Kind::Number { .. })) && self.eat("-");
        let literal = match self.ahead(0) {
            Some(Kind::Number { has_base: true, .. }) if is_negative => {
                let message = "a number with a base cannot have a minus sign";
                let error = Diagnostic::new(Code::BadNumber, start.to(self.span()), message);
                return self.refuse(error.help("put the number in brackets to negate it"));
            }
            Some(Kind::Number { value: Number::Integer(value), .. }) => {
                let magnitude = packed_words(&value.to_le_bytes()).collect();
                Literal::Integer(is_negative && !value.is_zero(), magnitude)
            }
            Some(Kind::Number { value: Number::Real(value), .. }) => {
                Literal::Real(if is_negative { -value } else { *value })
            }
            Some(Kind::String(_)) => return Ok(self.string().map(Literal::String)),
            Some(Kind::Binary(_)) => return Ok(Some(Literal::Binary(self.binary()))),
            Some(Kind::Delimiter("#")) => Literal::Spacer,
            _ => return Ok(None),
        };
        self.position += 1;
        Ok(Some(literal))
    }

    /// Takes the segments of a string.
    pub(super) fn string(&mut self) -> Option<String> {
        let mut whole: Option<String> = None;
        while let Some(Kind::String(segment)) = self.ahead(0) {
            whole.get_or_insert_default().push_str(segment);
            self.position += 1;
        }
        whole
    }

    fn binary(&mut self) -> Vec<u8> {
        let mut whole = Vec::new();
        while let Some(Kind::Binary(segment)) = self.ahead(0) {
            whole.extend(segment);
            self.position += 1;
        }
        whole
    }

    fn arguments(&mut self, functor: Functor, start: Span) -> Parsed<Atom> {
        let opening = self.span();
        self.expect("(")?;
        let mut args =
            if self.is_at(")") { Vec::new() } else { self.separated(",", Self::expression)? };
        let mut rest = None;
        if self.eat("*") {
            match args.pop() {
                Some(Term { kind: TermKind::Variable(name), .. }) => rest = Some(name),
                other => {
                    let span = other.map_or(opening, |term| term.span);
                    let message = "only a variable can stand for the further arguments";
                    return self.refuse(Diagnostic::new(Code::Metavariable, span, message));
                }
            }
        }
        self.close(")", opening)?;
        Ok(Atom { functor, args, rest, span: self.since(start) })
    }

    fn tail(&mut self) -> Parsed<Option<Box<Term>>> {
        self.eat("|").then(|| self.expression().map(Box::new)).transpose()
    }

    fn list(&mut self, opening: Span) -> Parsed<Term> {
        let (items, tail) = match self.is_at("]") {
            true => (Vec::new(), None),
            false => (self.separated(",", Self::expression)?, self.tail()?),
        };
        self.close("]", opening)?;
        Ok(Term { kind: TermKind::List(items, tail), span: self.since(opening) })
    }

    fn set(&mut self, heading: Option<Term>) -> Parsed<Term> {
        let opening = self.span();
        let start = heading.as_ref().map_or(opening, |heading| heading.span);
        self.expect("{")?;
        let zero = |value: Term| {
            let name = Literal::Integer(false, Vec::new());
            Element { name, bare_name: None, span: value.span, value }
        };
        let mut elements: Vec<_> = heading.into_iter().map(zero).collect();
        if !self.is_at("}") && !self.is_at("|") {
            elements.extend(self.separated(",", Self::element)?);
        }
        let tail = self.tail()?;
        self.close("}", opening)?;
        Ok(Term { kind: TermKind::Set(elements, tail), span: self.since(start) })
    }

    /// Takes the name of an element, and gives it as a symbol too if it is one without apostrophes.
    pub(super) fn element_name(&mut self) -> Parsed<(Literal, Option<Name>)> {
        let start = self.span();
        if let Some(Kind::Symbol { .. }) = self.ahead(0)
            && let Some(name) = self.name()
        {
            return Ok((Literal::Symbol(name.text.clone()), Some(name).filter(|it| !it.is_quoted)));
        }
        match self.literal()? {
            Some(number @ Literal::Integer(false, _)) => Ok((number, None)),
            None if !matches!(self.ahead(0), Some(Kind::Variable(_))) => {
                self.expected("a name for the element")
            }
            _ => {
                let message =
                    "the name of an element is a symbol, or an integer that is not negative";
                self.refuse(Diagnostic::new(Code::BadSet, start, message))
            }
        }
    }

    fn element(&mut self) -> Parsed<Element> {
        let span = self.span();
        let (name, bare_name) = self.element_name()?;
        if self.eat(":") {
            return Ok(Element { name, bare_name, value: self.expression()?, span });
        }
        let anonymous = || TermKind::Variable(Name::implied(ANONYMOUS, span));
        let value = Term { kind: bare_name.map_or_else(anonymous, TermKind::Attribute), span };
        Ok(Element { name, bare_name: None, value, span })
    }
}
