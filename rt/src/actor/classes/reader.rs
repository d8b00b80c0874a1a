//! Text as terms. They are written as in a program, and have no variables.

use std::iter::Peekable;
use std::ops::Range;

use dashu_int::IBig;
use hornc_actor_syntax::{Kind, Number, Scanner, Token};

use crate::actor::data::{set, string, symbol};
use crate::iso::atoms::known;
use crate::iso::term::Term;

pub struct Mistake {
    /// In bytes.
    pub offset: usize,
    pub message: String,
}

type Read<T> = Result<T, Mistake>;

/// A compound term whose end has not come yet.
enum Open {
    Structure(Term),
    List,
    /// The last part is the tail.
    ListWithTail,
    /// The parts are names and values in turn.
    Set,
}

struct Reader<'a> {
    tokens: Peekable<Scanner<'a>>,
    length: usize,
    /// With the parts that each has so far. They are kept here so that any depth can be read.
    open: Vec<(Open, Vec<Term>)>,
}

/// The terms of a text, each of which may end with a semicolon, a comma or a full stop.
pub fn terms(text: &str) -> Read<Vec<Term>> {
    let mut reader = Reader::new(text);
    let mut terms = Vec::new();
    while reader.tokens.peek().is_some() {
        terms.push(reader.term()?);
        let _ = reader.eat(";") || reader.eat(",") || reader.eat(".");
    }
    Ok(terms)
}

/// The number that a text holds, and nothing else.
pub fn number(text: &str) -> Option<Term> {
    let mut reader = Reader::new(text);
    reader.number().ok().filter(|_| reader.tokens.peek().is_none())
}

impl Reader<'_> {
    fn new(text: &str) -> Reader<'_> {
        Reader { tokens: Scanner::new(text).peekable(), length: text.len(), open: Vec::new() }
    }

    fn peek(&mut self) -> Option<&Kind> {
        Some(&self.tokens.peek()?.as_ref().ok()?.kind)
    }

    fn next_range(&mut self) -> Option<&Range<usize>> {
        Some(&self.tokens.peek()?.as_ref().ok()?.range)
    }

    fn eat(&mut self, delimiter: &'static str) -> bool {
        self.peek() == Some(&Kind::Delimiter(delimiter)) && self.tokens.next().is_some()
    }

    fn expected<T>(&mut self, what: &str) -> Read<T> {
        let message = format!("expected {what}");
        Err(match self.tokens.next() {
            Some(Ok(Token { range, .. })) => Mistake { offset: range.start, message },
            Some(Err(error)) => Mistake { offset: error.range.start, message: error.message },
            None => Mistake { offset: self.length, message },
        })
    }

    fn expect(&mut self, delimiter: &'static str) -> Read<()> {
        if self.eat(delimiter) { Ok(()) } else { self.expected(&format!("`{delimiter}`")) }
    }

    fn term(&mut self) -> Read<Term> {
        let mut finished = None;
        loop {
            finished = match (finished, self.open.pop()) {
                (Some(term), None) => return Ok(term),
                (Some(term), Some((open, mut parts))) => {
                    parts.push(term);
                    self.after_part(open, parts)?
                }
                (None, open) => {
                    self.open.extend(open);
                    self.start()?
                }
            };
        }
    }

    /// Reads a term without parts, or opens one.
    fn start(&mut self) -> Read<Option<Term>> {
        if self.eat("[") {
            let is_empty = self.eat("]");
            self.open.extend((!is_empty).then_some((Open::List, Vec::new())));
            return Ok(is_empty.then_some(known::NIL));
        }
        if self.eat("{") {
            return self.set_start(Vec::new());
        }
        let end = self.next_range().map(|range| range.end);
        let constant = self.constant()?;
        // With layout between, the set is the next term.
        if self.next_range().map(|range| range.start) == end && self.eat("{") {
            return self.set_start(vec![Term::int(0), constant]);
        }
        if constant.is_atom() && constant != known::SPACER && self.eat("(") && !self.eat(")") {
            self.open.push((Open::Structure(constant), Vec::new()));
            return Ok(None);
        }
        Ok(Some(constant))
    }

    /// Closes a term, or readies it for its next part.
    fn after_part(&mut self, open: Open, parts: Vec<Term>) -> Read<Option<Term>> {
        let open = match open {
            Open::ListWithTail => {
                self.expect("]")?;
                return Ok(parts.split_last().map(|(&tail, rest)| Term::partial_list(rest, tail)));
            }
            Open::Set if self.eat(",") => return self.element(parts),
            Open::Set => return self.set_end(&parts),
            _ if self.eat(",") => open,
            Open::List if self.eat("|") => Open::ListWithTail,
            Open::List => return self.expect("]").map(|()| Some(Term::list(&parts))),
            Open::Structure(name) => {
                return self.expect(")").map(|()| Some(Term::compound(name, &parts)));
            }
        };
        self.open.push((open, parts));
        Ok(None)
    }

    fn set_start(&mut self, parts: Vec<Term>) -> Read<Option<Term>> {
        match self.peek() {
            Some(Kind::Delimiter("}" | "|")) => self.set_end(&parts),
            _ => self.element(parts),
        }
    }

    fn element(&mut self, mut parts: Vec<Term>) -> Read<Option<Term>> {
        let name = match self.peek() {
            Some(Kind::Symbol { name, .. }) => Some(symbol(name)),
            Some(Kind::Keyword(name)) => Some(symbol(name)),
            Some(Kind::Number { value: Number::Integer(value), .. }) => {
                Some(Term::integer(&value.clone().into()))
            }
            _ => None,
        };
        let is_new = |&name: &Term| !parts.iter().step_by(2).any(|it| it.same_constant(name));
        let Some(name) = name.filter(is_new) else { return self.expected("a new element's name") };
        self.tokens.next();
        self.expect(":")?;
        parts.push(name);
        self.open.push((Open::Set, parts));
        Ok(None)
    }

    fn set_end(&mut self, parts: &[Term]) -> Read<Option<Term>> {
        let rest =
            if self.eat("|") { self.expect("#").map(|()| known::SPACER)? } else { known::ABSENT };
        self.expect("}")?;
        Ok(Some(set(parts.as_chunks().0, rest)))
    }

    fn constant(&mut self) -> Read<Term> {
        let constant = match self.peek() {
            Some(Kind::Symbol { name, .. }) => symbol(name),
            Some(Kind::Keyword(name)) => symbol(name),
            Some(Kind::String(text)) => string(text),
            Some(Kind::Binary(bytes)) => Term::binary(bytes),
            Some(Kind::Delimiter("#")) => known::SPACER,
            Some(Kind::Number { .. } | Kind::Delimiter("-" | "+")) => return self.number(),
            Some(Kind::Variable(name)) if name == "NAN" || name == "INFINITY" => {
                return self.number();
            }
            _ => return self.expected("a term without variables"),
        };
        self.tokens.next();
        Ok(constant)
    }

    fn number(&mut self) -> Read<Term> {
        let sign: i8 = if !self.eat("+") && self.eat("-") { -1 } else { 1 };
        let real = |value: f64| Term::float(f64::from(sign) * value);
        let number = match self.peek() {
            Some(Kind::Number { value: Number::Integer(value), .. }) => {
                Term::integer(&(IBig::from(value.clone()) * sign))
            }
            Some(Kind::Number { value: Number::Real(value), .. }) => real(*value),
            Some(Kind::Variable(name)) if name == "NAN" => Term::float(f64::NAN),
            Some(Kind::Variable(name)) if name == "INFINITY" => real(f64::INFINITY),
            _ => return self.expected("a number"),
        };
        self.tokens.next();
        Ok(number)
    }
}
