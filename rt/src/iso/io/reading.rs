//! Reading terms, and grammar rules at run time.

use hornc_iso_syntax::{
    self as syntax, GrammarError, Node, NodeId, Source, SyntaxError, Text, Tree,
};

use super::stream::{Content, Direction, Stream, io_error, with_stream};
use super::streams::Choice;
use super::writer::{Options, write_term};
use crate::iso::atoms::known;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::modules::Module;
use crate::iso::term::Term;

/// A stream as the reader sees it. Its offsets are lines.
struct Characters<'s> {
    stream: &'s mut Stream,
    error: Option<std::io::Error>,
}

impl Source for Characters<'_> {
    fn peek(&mut self, ahead: usize) -> Option<char> {
        let mut at = |offset| {
            self.stream.bytes.peek_char(offset).map_err(|error| self.error = Some(error)).ok()?
        };
        let offset = (0..ahead).try_fold(0, |offset, _| Some(offset + at(offset)?.1))?;
        at(offset).map(|(c, _)| c)
    }

    fn advance(&mut self) {
        _ = self.stream.take_char();
    }

    fn offset(&self) -> usize {
        self.stream.line
    }
}

pub fn number_of(node: &Node) -> Term {
    match node {
        Node::Integer(value) => Term::integer(value),
        Node::Float(value) => Term::float(*value),
        Node::Variable(_) | Node::Atom(_) | Node::String(_) | Node::Compound(..) => {
            unreachable!("it is a number")
        }
    }
}

/// The term of each node, given those for the variables.
fn terms_of(tree: &Tree, variables: &[Term]) -> Vec<Term> {
    let mut terms: Vec<Term> = Vec::with_capacity(tree.nodes.len());
    for node in &tree.nodes {
        terms.push(match node {
            Node::Variable(index) => variables[*index],
            Node::Atom(name) => Term::atom(name),
            Node::String(text) => Term::string(text),
            Node::Compound(name, args) => {
                let (term, places) = Term::blank(
                    if name == "." { known::DOT } else { Term::atom(name) },
                    args.len(),
                );
                places.iter_mut().zip(args).for_each(|(place, &arg)| *place = terms[arg]);
                term
            }
            Node::Integer(_) | Node::Float(_) => number_of(node),
        });
    }
    terms
}

pub fn term_of(tree: &Tree, variables: &[Term]) -> Term {
    terms_of(tree, variables)[tree.root]
}

/// Unifies a term with what was read, and answers the options.
fn deliver(machine: &mut Machine, tree: Option<Tree>, term: Term, options: &[Choice]) -> bool {
    let names = tree.as_ref().map_or(&[][..], |tree| &tree.variables);
    let variables: Vec<_> = names.iter().map(|_| machine.new_var()).collect();
    let read =
        tree.as_ref().map_or_else(|| Term::atom("end_of_file"), |tree| term_of(tree, &variables));
    let answer = |option: &Choice| {
        let named = names.iter().zip(&variables).filter(|it| it.0.name != "_");
        let wanted = named.filter(|it| option.name == "variable_names" || it.0.occurrences == 1);
        let pairs =
            wanted.map(|(name, &var)| Term::compound(known::EQUAL, &[Term::atom(&name.name), var]));
        Term::list(&if option.name == "variables" { variables.clone() } else { pairs.collect() })
    };
    machine.unify(term, read)
        && options.iter().all(|option| machine.unify(option.value, answer(option)))
}

fn read_options(list: Term) -> Result<Vec<Choice>, Error> {
    let options = Choice::all(list, "read_option")?;
    match options
        .iter()
        .find(|option| !["variables", "variable_names", "singletons"].contains(&option.name))
    {
        Some(unknown) => Err(unknown.wrong()),
        None => Ok(options),
    }
}

fn read_from(
    machine: &mut Machine,
    context: Term,
    stream: Option<Term>,
    term: Term,
    options: Term,
) -> Outcome {
    let (options, syntax) = (read_options(options)?, Module::named(context)?.syntax.borrow());
    let tree = with_stream(stream, Direction::Input, Content::Text, |stream| {
        if !stream.begin_reading()? {
            return Ok(None);
        }
        let mut source = Characters { stream, error: None };
        let read = syntax.read(&mut source);
        if let Some(error) = source.error {
            return Err(io_error(error));
        }
        stream.is_past_end = matches!(read, Ok(None));
        read.map_err(|SyntaxError { message, range, .. }| {
            let place = Term::named("stream", &[stream.term(), Term::count(range.start)]);
            Error::Ball(Term::compound(
                known::ERROR,
                &[Term::named("syntax_error", &[Term::atom(&message)]), place],
            ))
        })
    })?;
    Ok(deliver(machine, tree, term, &options))
}

pub fn read(machine: &mut Machine, context: Term, term: Term) -> Outcome {
    read_from(machine, context, None, term, known::NIL)
}

pub fn read_stream(machine: &mut Machine, context: Term, stream: Term, term: Term) -> Outcome {
    read_from(machine, context, Some(stream), term, known::NIL)
}

pub fn read_term(machine: &mut Machine, context: Term, term: Term, options: Term) -> Outcome {
    read_from(machine, context, None, term, options)
}

pub fn read_term_stream(
    machine: &mut Machine,
    context: Term,
    stream: Term,
    term: Term,
    options: Term,
) -> Outcome {
    read_from(machine, context, Some(stream), term, options)
}

pub fn read_term_from_atom(
    machine: &mut Machine,
    context: Term,
    text: Term,
    term: Term,
    options: Term,
) -> Outcome {
    let (options, text) = (read_options(options)?, text.expect_text()? + "\n.");
    let tree = Module::named(context)?.syntax.borrow().read(&mut Text::new(&text));
    Ok(deliver(machine, tree.map_err(|error| Error::syntax(&error.message))?, term, &options))
}

pub fn atom_to_term(
    machine: &mut Machine,
    context: Term,
    text: Term,
    term: Term,
    names: Term,
) -> Outcome {
    read_term_from_atom(
        machine,
        context,
        text,
        term,
        Term::list(&[Term::named("variable_names", &[names])]),
    )
}

pub fn term_to_atom(machine: &mut Machine, context: Term, term: Term, atom: Term) -> Outcome {
    if !atom.is_var() {
        return read_term_from_atom(machine, context, atom, term, known::NIL);
    }
    let text = write_term(term, &Options::QUOTED, Module::named(context)?)?;
    Ok(machine.unify(atom, Term::atom(&text)))
}

/// A tree for the skeleton of a grammar rule. What the translation need not look into stands in it
/// as a variable.
#[derive(Default)]
struct Skeleton {
    tree: Tree,
    variables: Vec<Term>,
}

impl Skeleton {
    const MAX_DEPTH: u32 = 1000;

    fn opaque(&mut self, term: Term) -> NodeId {
        self.variables.push(term);
        self.tree.add_variable(0..0)
    }

    fn add(&mut self, term: Term, depth: u32) -> Result<NodeId, Error> {
        if let Some(text) = term.as_string() {
            return Ok(self.tree.add(Node::String(text.into()), 0..0));
        }
        let Some(name) = term.name().as_atom() else {
            return if term.is_var() {
                Ok(self.opaque(term))
            } else {
                Err(Error::wrong_type("callable", term))
            };
        };
        if term.as_cons().is_some() {
            let items: Vec<_> =
                term.expect_list()?.into_iter().map(|item| self.opaque(item)).collect();
            let nil = self.tree.add_callable("[]", &[], 0..0);
            return Ok(items
                .into_iter()
                .rfold(nil, |tail, head| self.tree.add_callable(".", &[head, tail], 0..0)));
        }
        let depth = depth.checked_sub(1).ok_or_else(|| Error::resource("grammar_rule_depth"))?;
        let is_control =
            matches!((name, term.arity()), ("," | ";" | "|" | "->" | "*->" | ":", 2) | ("\\+", 1));
        let arg = |index| {
            if is_control {
                self.add(term.arg(index), depth)
            } else {
                Ok(self.opaque(term.arg(index)))
            }
        };
        let args = (0..term.arity()).map(arg).collect::<Result<Vec<_>, _>>()?;
        Ok(self.tree.add_callable(name, &args, 0..0))
    }

    fn finish(
        mut self,
        machine: &mut Machine,
        translated: Result<NodeId, GrammarError>,
    ) -> Result<Term, Error> {
        self.variables.resize_with(self.tree.variables.len(), || machine.new_var());
        let terms = terms_of(&self.tree, &self.variables);
        translated.map(|node| terms[node]).map_err(|error| match error {
            GrammarError::Unbound(_) => Error::instantiation(),
            GrammarError::NotCallable(node) => Error::wrong_type("callable", terms[node]),
            GrammarError::NotList(node) => Error::expected("list", terms[node]),
        })
    }
}

/// Translates a grammar rule, and leaves any other term as it is.
pub fn translate_rule(machine: &mut Machine, term: Term, expanded: Term) -> Outcome {
    if term.arity() != 2 || term.name().as_atom() != Some("-->") {
        return Ok(machine.unify(expanded, term));
    }
    let mut skeleton = Skeleton::default();
    let [head, body] = [0, 1].map(|index| skeleton.add(term.arg(index), Skeleton::MAX_DEPTH));
    let translated = syntax::translate_rule(&mut skeleton.tree, head?, body?);
    let clause = skeleton.finish(machine, translated)?;
    Ok(machine.unify(expanded, clause))
}

pub fn grammar_body(
    machine: &mut Machine,
    body: Term,
    before: Term,
    after: Term,
    goal: Term,
) -> Outcome {
    let mut skeleton = Skeleton::default();
    let body = skeleton.add(body, Skeleton::MAX_DEPTH).map_err(|error| error.of("phrase", 3))?;
    let (before, after) = (skeleton.opaque(before), skeleton.opaque(after));
    let translated = syntax::translate_body(&mut skeleton.tree, body, before, after);
    let translated = skeleton.finish(machine, translated)?;
    Ok(machine.unify(goal, translated))
}
