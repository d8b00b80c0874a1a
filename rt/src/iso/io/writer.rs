//! Turns a term into text, with a work list in place of recursion.

use std::fmt::Write;

use hornc_iso_syntax::characters::{is_alphanumeric, is_symbol, needs_quotes};
use hornc_iso_syntax::{Fixity, Operators};

use crate::iso::atoms::known;
use crate::iso::error::Error;
use crate::iso::modules::Module;
use crate::iso::term::{Term, View};

const ARGUMENT: u16 = 999;

/// A term whose text is this long is checked for a cycle.
const SUSPICIOUS_BYTES: usize = 1 << 23;

#[derive(Clone)]
pub struct Options {
    pub quoted: bool,
    pub ignore_ops: bool,
    pub numbervars: bool,
    /// Puts a space after each comma.
    pub spaced: bool,
    pub priority: u16,
    pub max_depth: usize,
    pub variable_names: Vec<(Term, &'static str)>,
}

impl Options {
    pub const BARE: Options = Options::new(false, false, false);
    pub const PLAIN: Options = Options::new(false, false, true);
    pub const QUOTED: Options = Options::new(true, false, true);
    pub const CANONICAL: Options = Options::new(true, true, false);

    const fn new(quoted: bool, ignore_ops: bool, numbervars: bool) -> Options {
        Options {
            quoted,
            ignore_ops,
            numbervars,
            spaced: false,
            priority: 1200,
            max_depth: usize::MAX,
            variable_names: Vec::new(),
        }
    }
}

enum Step {
    /// With the highest priority that needs no parentheses, and the levels that may still be shown.
    Term(Term, u16, usize),
    /// The same, where an atom that is an operator needs them too.
    Operand(Term, u16, usize),
    /// What follows an element of a list.
    Tail(Term, usize),
    Infix(&'static str),
    Atom(&'static str),
    Punctuation(&'static str),
}

struct Writer<'w> {
    text: String,
    options: &'w Options,
    operators: &'w Operators,
    /// In reverse order.
    steps: Vec<Step>,
    follows_prefix: bool,
}

pub fn write_term(term: Term, options: &Options, module: &Module) -> Result<String, Error> {
    let operators = &module.syntax.borrow().operators;
    let mut writer = Writer {
        text: String::new(),
        options,
        operators,
        steps: Vec::new(),
        follows_prefix: false,
    };
    writer.term(term, options.priority, options.max_depth);
    let mut is_finite = options.max_depth != usize::MAX;
    while let Some(step) = writer.steps.pop() {
        writer.step(step);
        if !is_finite && writer.text.len() + writer.steps.len() > SUSPICIOUS_BYTES {
            is_finite = term
                .is_acyclic()
                .then_some(true)
                .ok_or_else(|| Error::representation("acyclic_term"))?;
        }
    }
    Ok(writer.text)
}

/// A term for a message, cut short if it is large.
pub fn quoted(term: Term) -> String {
    write_term(term, &Options { max_depth: 12, ..Options::QUOTED }, Module::user())
        .unwrap_or_default()
}

/// The text of an atomic term.
pub fn plain_text(term: Term) -> String {
    match term.view() {
        View::Atom(name) => name.to_owned(),
        View::Int(value) => value.to_string(),
        View::Float(value) => float_text(value),
        View::Big => term.deref().to_integer().unwrap_or_default().to_string(),
        View::Var => {
            format!("_G{}", crate::iso::machine::stamp(term.deref()) >> hornc_abi::term::TAG_BITS)
        }
        View::Opaque | View::Compound(..) => term.deref().as_string().unwrap_or("<opaque>").into(),
    }
}

/// The shortest text that reads back as the same float.
fn float_text(value: f64) -> String {
    let is_moderate = value == 0.0 || (1e-4..1e15).contains(&value.abs());
    let text = if is_moderate { value.to_string() } else { format!("{value:e}") };
    let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    if digits.contains('.') || !value.is_finite() { text } else { format!("{digits}.0{exponent}") }
}

fn in_quotes(name: &str, quote: char) -> String {
    let mut text = String::from(quote);
    for c in name.chars() {
        match "\\\n\t\r\x07\x08\x0b\x0c".find(c) {
            Some(index) => text.extend(['\\', b"\\ntrabvf"[index].into()]),
            None if c == quote => text.extend(['\\', c]),
            None if c.is_control() => _ = write!(text, "\\x{:x}\\", u32::from(c)),
            None => text.push(c),
        }
    }
    text.push(quote);
    text
}

impl Writer<'_> {
    /// Adds a token, apart from the one before if they would read as one.
    fn token(&mut self, token: &str) {
        let needs_space =
            self.text.chars().next_back().zip(token.chars().next()).is_some_and(|(last, next)| {
                (is_alphanumeric(last) && is_alphanumeric(next))
                    || (is_symbol(last) && is_symbol(next))
                    || (next == '\'' && (last == '\'' || last.is_ascii_digit()))
                    || (next == '(' && self.follows_prefix)
            });
        self.text.extend(needs_space.then_some(' '));
        self.text.push_str(token);
        self.follows_prefix = false;
    }

    fn atom(&mut self, name: &str) {
        if self.options.quoted && needs_quotes(name) {
            self.token(&in_quotes(name, '\''))
        } else {
            self.token(name)
        }
    }

    fn comma(&self) -> &'static str {
        if self.options.spaced { ", " } else { "," }
    }

    fn step(&mut self, step: Step) {
        match step {
            Step::Operand(term, ..)
                if term.as_atom().is_some_and(|name| self.operators.is_operator(name)) =>
            {
                self.enclose();
                self.term(term, 0, 1);
            }
            Step::Term(term, priority, depth) | Step::Operand(term, priority, depth) => {
                self.term(term, priority, depth)
            }
            Step::Tail(known::NIL, _) => self.token("]"),
            Step::Tail(tail, depth) => match tail.as_cons().filter(|_| depth > 1) {
                Some((head, tail)) => {
                    self.token(self.comma());
                    self.steps.extend([
                        Step::Tail(tail, depth - 1),
                        Step::Term(head, ARGUMENT, depth - 1),
                    ]);
                }
                None => {
                    self.token("|");
                    self.steps.extend([
                        Step::Punctuation("]"),
                        Step::Term(tail, ARGUMENT, depth.saturating_sub(1)),
                    ]);
                }
            },
            Step::Infix(",") => self.token(self.comma()),
            Step::Infix("|") => self.token("|"),
            Step::Infix(name)
                if name.starts_with(is_alphanumeric)
                    || (self.options.spaced && matches!(name, ":-" | "->")) =>
            {
                self.text.push(' ');
                self.atom(name);
                self.text.push(' ');
            }
            Step::Infix(name) | Step::Atom(name) => self.atom(name),
            Step::Punctuation(text) => self.token(text),
        }
    }

    fn enclose(&mut self) {
        self.token("(");
        self.steps.push(Step::Punctuation(")"));
    }

    fn term(&mut self, term: Term, priority: u16, depth: usize) {
        let term = term.deref();
        match term.view() {
            _ if depth == 0 => self.token("..."),
            View::Atom(name) => self.atom(name),
            View::Opaque if self.options.quoted => self.token(&in_quotes(&plain_text(term), '"')),
            View::Compound(..) => self.compound(term, priority, depth - 1),
            _ => match self.options.variable_names.iter().find(|named| named.0 == term) {
                Some((_, name)) => self.token(name),
                None => self.token(&plain_text(term)),
            },
        }
    }

    fn compound(&mut self, term: Term, priority: u16, depth: usize) {
        let name = term.name().as_atom().unwrap_or_default();
        if self.options.numbervars
            && term.is(known::NUMBERED_VAR, 1)
            && let Some(number) = term.arg(0).as_small().filter(|&number| number >= 0)
        {
            let letter = char::from(b'A' + (number % 26) as u8);
            return self.token(&if number < 26 {
                letter.to_string()
            } else {
                format!("{letter}{}", number / 26)
            });
        }
        if let Some((head, tail)) = term.as_cons() {
            self.token("[");
            return self.steps.extend([Step::Tail(tail, depth), Step::Term(head, ARGUMENT, depth)]);
        }
        if !self.options.ignore_ops && self.operation(term, name, priority, depth) {
            return;
        }
        self.atom(name);
        self.enclose();
        for (index, &arg) in term.args().iter().enumerate().rev() {
            self.steps.push(Step::Term(arg, ARGUMENT, depth));
            self.steps.extend((index > 0).then_some(Step::Punctuation(self.comma())));
        }
    }

    /// Returns whether the term has a notation other than its name and arguments.
    fn operation(&mut self, term: Term, name: &'static str, priority: u16, depth: usize) -> bool {
        if term.is(known::CURLY, 1) {
            self.token("{");
            self.steps.extend([Step::Punctuation("}"), Step::Term(term.arg(0), 1200, depth)]);
            return true;
        }
        let Some(operator) = self.operator_of(term) else { return false };
        let fixity = operator.specifier.fixity();
        // A sign before a number would become part of it.
        if fixity == Fixity::Prefix
            && matches!(name, "-" | "+")
            && self.prefers_brackets(term.arg(0), operator.right())
        {
            return false;
        }
        if operator.priority > priority {
            self.enclose();
        }
        let left = || Step::Operand(term.arg(0), operator.left(), depth);
        let right = || Step::Operand(term.arg(term.arity() - 1), operator.right(), depth);
        match fixity {
            Fixity::Infix => self.steps.extend([right(), Step::Infix(name), left()]),
            Fixity::Postfix => self.steps.extend([Step::Atom(name), left()]),
            Fixity::Prefix => {
                self.atom(name);
                self.follows_prefix = true;
                self.steps.push(right());
            }
        }
        true
    }

    fn operator_of(&self, term: Term) -> Option<hornc_iso_syntax::Operator> {
        let find = |fixity| self.operators.get(term.name().as_atom()?, fixity);
        match term.arity() {
            1 => find(Fixity::Prefix).or_else(|| find(Fixity::Postfix)),
            2 => find(Fixity::Infix),
            _ => None,
        }
    }

    /// Whether the operand of a sign starts with a digit, or needs parentheses anyway.
    fn prefers_brackets(&self, operand: Term, priority: u16) -> bool {
        let left_operand = |&term: &Term| {
            self.operator_of(term)
                .filter(|it| it.specifier.fixity() != Fixity::Prefix)
                .map(|_| term.arg(0))
        };
        let first = std::iter::successors(Some(operand), left_operand)
            .take(1 << 20)
            .last()
            .unwrap_or(operand);
        (first.is_number() && !plain_text(first).starts_with('-'))
            || self.operator_of(operand).is_some_and(|it| it.priority > priority)
    }
}
