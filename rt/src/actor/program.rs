//! The classes and the project, as the compiler describes them in one ground term.
//!
//! ```text
//! program(Classes, ElementNames, Domains, ProjectVariables, Project)
//! class(Name, Variables, [slot(Port, Initializer), ...])
//! none | term(Template) | world(Constructor) | process(Constructor) | resident(Target, Name, Arguments)
//! constructor(Class, [argument(Slot, slot(Port, Initializer)), ...])
//! ```
//!
//! A port is the number of its kind, or `none`. The numbered slots of a template are
//! [references](hornc_abi::actor::Reference).

use std::sync::OnceLock;

use hornc_abi::actor::PortKind;

use super::data::{Data, view};
use crate::iso::term::Term;

pub struct Program {
    pub classes: Vec<Class>,
    /// For each argument of a set but the last.
    pub element_names: Vec<Term>,
    /// Each is a list of alternatives, which [`super::domains`] describes.
    pub domains: Vec<Term>,
    pub project_variables: usize,
    pub project: Constructor,
}

pub struct Class {
    pub name: &'static str,
    pub variables: usize,
    pub slots: Vec<Definition>,
}

pub struct Definition {
    pub port: Option<PortKind>,
    pub initializer: Option<Initializer>,
}

pub enum Initializer {
    Term(Term),
    World(Constructor),
    Process(Constructor),
    Resident { target: Box<Initializer>, name: Term, args: Term },
}

pub struct Constructor {
    pub class: usize,
    /// By the number of the slot.
    pub arguments: Vec<(usize, Definition)>,
}

static PROGRAM: OnceLock<Program> = OnceLock::new();

pub fn get() -> &'static Program {
    PROGRAM.get().expect("the kernel loads the program first")
}

/// Tells whether this was the first time.
pub fn load(description: Term) -> bool {
    let read = || Program {
        classes: description.arg(0).items().map(class).collect(),
        element_names: description.arg(1).items().collect(),
        domains: description.arg(2).items().collect(),
        project_variables: number(description.arg(3)),
        project: constructor(description.arg(4)),
    };
    PROGRAM.get().is_none() && PROGRAM.set(read()).is_ok()
}

/// An index or a count that the compiler wrote.
pub fn number(term: Term) -> usize {
    term.as_small().expect("the compiler writes a number here") as usize
}

fn class(term: Term) -> Class {
    let Data::String(name) = view(term.arg(0)) else { unreachable!("a class has a name") };
    let slots = term.arg(2).items().map(definition).collect();
    Class { name, variables: number(term.arg(1)), slots }
}

fn definition(term: Term) -> Definition {
    let port = term.arg(0).as_small().map(|kind| PortKind::ALL[kind as usize]);
    Definition { port, initializer: initializer(term.arg(1)) }
}

fn initializer(term: Term) -> Option<Initializer> {
    Some(match term.name().as_atom()? {
        "term" => Initializer::Term(term.arg(0)),
        "world" => Initializer::World(constructor(term.arg(0))),
        "process" => Initializer::Process(constructor(term.arg(0))),
        "resident" => Initializer::Resident {
            target: initializer(term.arg(0))?.into(),
            name: term.arg(1),
            args: term.arg(2),
        },
        _ => return None,
    })
}

fn constructor(term: Term) -> Constructor {
    let argument = |term: Term| (number(term.arg(0)), definition(term.arg(1)));
    Constructor {
        class: number(term.arg(0)),
        arguments: term.arg(1).items().map(argument).collect(),
    }
}
