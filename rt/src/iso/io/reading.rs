//! The built-ins that read terms.

use hornc_iso_syntax::{Node, Source, SyntaxError, Text, Tree};

use super::choice::Choice;
use super::stream::{Content, Direction, Stream, io_error, with_stream};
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
pub fn terms_of(tree: &Tree, variables: &[Term]) -> Vec<Term> {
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
