//! Parses a clause's tokens by operator precedence, with a stack of unfinished terms.

use std::collections::BTreeMap;
use std::ops::Range;

use smol_str::SmolStr;

use crate::lexer::{Kind, Token, negated};
use crate::{DoubleQuotes, Fixity, Node, NodeId, Syntax, SyntaxError, Tree, Variable};

const MAX_PRIORITY: u16 = 1200;
const ARGUMENT_PRIORITY: u16 = 999;

/// What the place of a term allows.
#[derive(Clone, Copy)]
struct Place {
    priority: u16,
    /// A comma or a bar ends the term.
    is_argument: bool,
}

/// A term that waits for the one being read.
struct Unfinished {
    form: Form,
    /// Its first token, or that which opened its brackets.
    opened: Range<usize>,
    /// Where its parts start in [`Parser::parts`].
    first_part: usize,
    place: Place,
}

enum Form {
    Operation(SmolStr, u16),
    Arguments(SmolStr),
    Parentheses,
    Braces,
    List,
    ListTail,
}

/// A whole term, and where it starts, brackets included.
#[derive(Clone, Copy)]
struct Operand {
    node: NodeId,
    priority: u16,
    start: usize,
}

struct Parser<'p> {
    syntax: &'p Syntax,
    /// The last one is the full stop, which is never passed.
    tokens: &'p [Token],
    next: usize,
    tree: Tree,
    named: BTreeMap<&'p str, usize>,
    unfinished: Vec<Unfinished>,
    parts: Vec<NodeId>,
    place: Place,
}

type Parsed<T> = Result<T, SyntaxError>;

pub fn parse(tokens: Vec<Token>, syntax: &Syntax) -> Parsed<Tree> {
    let mut parser = Parser {
        syntax,
        tokens: &tokens,
        next: 0,
        tree: Tree::default(),
        named: BTreeMap::new(),
        unfinished: Vec::new(),
        parts: Vec::new(),
        place: Place { priority: MAX_PRIORITY, is_argument: false },
    };
    // `None` means that a term must start here.
    let mut current = None;
    loop {
        current = match current {
            None => parser.primary()?,
            Some(operand) if parser.unfinished.is_empty() && parser.peek().kind == Kind::End => {
                let Operand { node, .. } = operand;
                return Ok(Tree { root: node, ..parser.tree });
            }
            Some(operand) => parser.after(operand)?,
        };
    }
}

impl<'p> Parser<'p> {
    fn peek(&self) -> &'p Token {
        &self.tokens[self.next]
    }

    fn eat(&mut self, punctuation: char) -> bool {
        let found = self.peek().kind == Kind::Punctuation(punctuation);
        self.next += usize::from(found);
        found
    }

    /// From `start` to the end of the last token that was taken.
    fn since(&self, start: usize) -> Range<usize> {
        start..self.tokens[self.next - 1].range.end
    }

    fn leaf(&mut self, node: Node, start: usize) -> Operand {
        Operand { node: self.tree.add(node, self.since(start)), priority: 0, start }
    }

    fn open(&mut self, form: Form, opened: Range<usize>, inner: Place) {
        let place = std::mem::replace(&mut self.place, inner);
        self.unfinished.push(Unfinished { form, opened, first_part: self.parts.len(), place });
    }

    fn argument_place(&self) -> Place {
        Place {
            priority: if self.syntax.strict { ARGUMENT_PRIORITY } else { MAX_PRIORITY },
            is_argument: true,
        }
    }

    /// Reads a whole operand, or the start of one.
    fn primary(&mut self) -> Parsed<Option<Operand>> {
        let token = self.peek();
        let (range, start) = (token.range.clone(), token.range.start);
        let enclosed = Place { priority: MAX_PRIORITY, is_argument: false };
        if matches!(token.kind, Kind::End | Kind::Punctuation(')' | ']' | '}' | ',' | '|')) {
            return Err(SyntaxError::new(
                format!("a term is expected before {}", describe(token)),
                range,
            ));
        }
        self.next += 1;
        match &token.kind {
            Kind::Name(name) => return self.name(name.clone(), start),
            Kind::Punctuation('[') if self.eat(']') => return self.name("[]".into(), start),
            Kind::Punctuation('{') if self.eat('}') => return self.name("{}".into(), start),
            Kind::Number(number) => return Ok(Some(self.leaf(number.clone(), start))),
            Kind::Variable(name) => return Ok(Some(self.variable(name, range))),
            Kind::DoubleQuoted(text) => {
                return Ok(Some(self.text(text, self.syntax.double_quotes, start)));
            }
            Kind::BackQuoted(_) if self.syntax.strict => {
                return Err(SyntaxError::new("text in back quotes is not a term", range));
            }
            Kind::BackQuoted(text) => return Ok(Some(self.text(text, DoubleQuotes::Codes, start))),
            Kind::Punctuation('[') => self.open(Form::List, range, self.argument_place()),
            Kind::Punctuation('{') => self.open(Form::Braces, range, enclosed),
            Kind::Punctuation(_) | Kind::End => self.open(Form::Parentheses, range, enclosed),
        }
        Ok(None)
    }

    fn variable(&mut self, name: &'p str, range: Range<usize>) -> Operand {
        let next = self.tree.variables.len();
        let index = if name == "_" { next } else { *self.named.entry(name).or_insert(next) };
        if index == next {
            self.tree.variables.push(Variable {
                name: name.into(),
                occurrences: 0,
                first: range.clone(),
            });
        }
        self.tree.variables[index].occurrences += 1;
        self.leaf(Node::Variable(index), range.start)
    }

    fn text(&mut self, text: &str, meaning: DoubleQuotes, start: usize) -> Operand {
        if meaning == DoubleQuotes::Atom {
            return self.leaf(Node::Atom(text.into()), start);
        }
        if meaning == DoubleQuotes::String {
            return self.leaf(Node::String(text.into()), start);
        }
        let first = self.parts.len();
        for c in text.chars() {
            let node = match meaning {
                DoubleQuotes::Chars => Node::Atom(c.to_string().into()),
                _ => Node::Integer(u32::from(c).into()),
            };
            let item = self.leaf(node, start);
            self.parts.push(item.node);
        }
        self.list(first, None, start)
    }

    fn list(&mut self, first_part: usize, tail: Option<NodeId>, start: usize) -> Operand {
        let range = self.since(start);
        let mut node = tail.unwrap_or_else(|| self.tree.add_callable("[]", &[], range.clone()));
        for head in self.parts.drain(first_part..).rev() {
            node = self.tree.add_callable(".", &[head, node], range.clone());
        }
        Operand { node, priority: 0, start }
    }

    fn opens_arguments(&self, index: usize) -> bool {
        self.tokens[index].kind == Kind::Punctuation('(') && !self.tokens[index].follows_layout
    }

    fn name(&mut self, name: SmolStr, start: usize) -> Parsed<Option<Operand>> {
        let operators = &self.syntax.operators;
        if self.opens_arguments(self.next) {
            self.next += 1;
            self.open(Form::Arguments(name), self.since(start), self.argument_place());
            return Ok(None);
        }
        if let ("-", Kind::Number(number)) = (name.as_str(), &self.peek().kind) {
            self.next += 1;
            return Ok(Some(self.leaf(negated(number.clone()), start)));
        }
        if let Some(operator) =
            operators.get(&name, Fixity::Prefix).filter(|_| self.operand_follows())
        {
            if operator.priority > self.place.priority && self.syntax.strict {
                return Err(clash(&name, self.since(start)));
            }
            let inner = Place { priority: operator.right().min(self.place.priority), ..self.place };
            self.open(
                Form::Operation(name, operator.priority.min(self.place.priority)),
                self.since(start),
                inner,
            );
            return Ok(None);
        }
        let is_operand =
            matches!(self.unfinished.last(), Some(Unfinished { form: Form::Operation(..), .. }))
                || matches!(self.peek().kind, Kind::Name(_));
        if self.syntax.strict && is_operand && operators.is_operator(&name) {
            let message = format!("the operator `{name}` needs parentheses to be an operand");
            return Err(SyntaxError::new(message, self.since(start)));
        }
        Ok(Some(self.leaf(Node::Atom(name), start)))
    }

    /// Whether a prefix operator just taken has an operand, rather than being one.
    fn operand_follows(&self) -> bool {
        let is = |name, fixity| self.syntax.operators.get(name, fixity).is_some();
        let starts_term = |token: &Token| {
            !matches!(token.kind, Kind::End | Kind::Punctuation(')' | ']' | '}' | ',' | '|'))
        };
        match &self.peek().kind {
            Kind::Name(_) if self.opens_arguments(self.next + 1) => true,
            Kind::Name(name) if is(name, Fixity::Prefix) => true,
            Kind::Name(name) if is(name, Fixity::Infix) => {
                !starts_term(&self.tokens[self.next + 1])
            }
            Kind::Name(name) => !is(name, Fixity::Postfix),
            _ => starts_term(self.peek()),
        }
    }

    /// Takes an operator after an operand, or else finishes what waited for that operand.
    fn after(&mut self, left: Operand) -> Parsed<Option<Operand>> {
        let name: SmolStr = match &self.peek().kind {
            Kind::Name(name) if name != "," && name != "|" => name.clone(),
            Kind::Punctuation(',') if !self.place.is_argument => ",".into(),
            Kind::Punctuation('|') if !self.place.is_argument => "|".into(),
            _ => return self.finish(left),
        };
        let fitting = |fixity| {
            let operator = self.syntax.operators.get(&name, fixity)?;
            (operator.priority <= self.place.priority && left.priority <= operator.left())
                .then_some(operator)
        };
        if let Some(operator) = fitting(Fixity::Infix) {
            self.next += 1;
            let inner = Place { priority: operator.right(), ..self.place };
            self.open(Form::Operation(name, operator.priority), self.since(left.start), inner);
            self.parts.push(left.node);
            Ok(None)
        } else if let Some(operator) = fitting(Fixity::Postfix) {
            self.next += 1;
            let node = self.tree.add_callable(&name, &[left.node], self.since(left.start));
            Ok(Some(Operand { node, priority: operator.priority, ..left }))
        } else {
            self.finish(left)
        }
    }

    fn finish(&mut self, last: Operand) -> Parsed<Option<Operand>> {
        let Some(mut waiting) = self.unfinished.pop() else { return Err(self.unexpected(None)) };
        let is_list = matches!(waiting.form, Form::List);
        let has_tail = is_list && self.eat('|');
        if has_tail || ((is_list || matches!(waiting.form, Form::Arguments(_))) && self.eat(',')) {
            waiting.form = if has_tail { Form::ListTail } else { waiting.form };
            self.parts.push(last.node);
            self.unfinished.push(waiting);
            return Ok(None);
        }
        let closing = match waiting.form {
            Form::Operation(..) => None,
            Form::Arguments(_) | Form::Parentheses => Some(')'),
            Form::Braces => Some('}'),
            Form::List | Form::ListTail => Some(']'),
        };
        if let Some(closing) = closing.filter(|&closing| !self.eat(closing)) {
            return Err(self.unexpected(Some((closing, waiting.opened))));
        }
        self.place = waiting.place;
        let (start, first_part) = (waiting.opened.start, waiting.first_part);
        let (name, priority) = match waiting.form {
            Form::Parentheses => return Ok(Some(Operand { priority: 0, start, ..last })),
            Form::ListTail => return Ok(Some(self.list(first_part, Some(last.node), start))),
            Form::List => {
                self.parts.push(last.node);
                return Ok(Some(self.list(first_part, None, start)));
            }
            Form::Operation(name, priority) => (name, priority),
            Form::Arguments(name) => (name, 0),
            Form::Braces => ("{}".into(), 0),
        };
        let args = self.parts.drain(first_part..).chain([last.node]).collect();
        Ok(Some(Operand { priority, ..self.leaf(Node::Compound(name, args), start) }))
    }

    /// The error for a token that cannot follow a term, perhaps inside brackets.
    fn unexpected(&self, brackets: Option<(char, Range<usize>)>) -> SyntaxError {
        let token = self.peek();
        let (found, range) = (describe(token), token.range.clone());
        let follows_operand = |name| {
            [Fixity::Infix, Fixity::Postfix]
                .iter()
                .any(|&it| self.syntax.operators.get(name, it).is_some())
        };
        match (&token.kind, brackets) {
            (Kind::Name(name), _) if follows_operand(name) => clash(name, range),
            (
                Kind::End | Kind::Punctuation(')' | ']' | '}' | '|' | ','),
                Some((closing, opened)),
            ) => SyntaxError {
                message: format!("`{closing}` is expected before {found}"),
                range,
                opened: Some(opened),
            },
            (Kind::Punctuation(')' | ']' | '}'), None) => {
                SyntaxError::new(format!("{found} closes nothing"), range)
            }
            (Kind::Punctuation('('), _) if token.follows_layout => SyntaxError::new(
                "an operator is expected before `(`; arguments follow a name without a space",
                range,
            ),
            (_, None) => SyntaxError::new(
                format!("an operator or a full stop is expected before {found}"),
                range,
            ),
            (_, Some(_)) => SyntaxError::new(
                format!("an operator or a comma is expected before {found}"),
                range,
            ),
        }
    }
}

fn clash(name: &str, range: Range<usize>) -> SyntaxError {
    SyntaxError::new(
        format!("the priority of `{name}` clashes with its neighbour's; add parentheses"),
        range,
    )
}

fn describe(token: &Token) -> String {
    match &token.kind {
        Kind::Name(name) | Kind::Variable(name) => {
            format!("`{}`", name.chars().take(40).collect::<String>())
        }
        Kind::Number(_) => "this number".into(),
        Kind::DoubleQuoted(_) | Kind::BackQuoted(_) => "this text".into(),
        Kind::Punctuation(c) => format!("`{c}`"),
        Kind::End => "the full stop".into(),
    }
}
