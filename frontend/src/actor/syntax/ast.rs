//! The syntax tree of a package. Operators and relations are calls here already.

use std::hash::{Hash, Hasher};

use hornc_abi::actor::PortKind;
use hornc_middle::source::Span;
use smol_str::SmolStr;

pub const ANONYMOUS: &str = "_";
pub const SELF: &str = "self";

#[derive(Clone, Debug)]
pub struct Name {
    /// In lower case for a symbol, and in upper case for a variable.
    pub text: SmolStr,
    /// For messages, without apostrophes.
    pub written: SmolStr,
    pub is_quoted: bool,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Symbol(SmolStr),
    /// A sign, and a magnitude whose most significant word is last and not zero.
    Integer(bool, Vec<u64>),
    Real(f64),
    String(String),
    Binary(Vec<u8>),
    Spacer,
}

/// No literal is a NaN.
impl Eq for Literal {}

impl Hash for Literal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Literal::Symbol(name) => name.hash(state),
            Literal::Integer(_, magnitude) => magnitude.hash(state),
            // The two zeros are equal.
            Literal::Real(value) => value.abs().to_bits().hash(state),
            Literal::String(text) => text.hash(state),
            Literal::Binary(bytes) => bytes.hash(state),
            Literal::Spacer => {}
        }
    }
}

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Literal(Literal),
    Variable(Name),
    Attribute(Name),
    Structure(Box<Atom>),
    List(Vec<Term>, Option<Box<Term>>),
    Set(Vec<Element>, Option<Box<Term>>),
    Function(Box<Call>),
}

#[derive(Clone, Debug)]
pub struct Element {
    pub name: Literal,
    /// Present if the name is a symbol without apostrophes that has a value after it.
    pub bare_name: Option<Name>,
    pub value: Term,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Functor {
    Symbol(Name),
    Variable(Name),
    /// A variable that stands for the whole atom.
    Whole(Name),
}

#[derive(Clone, Debug)]
pub struct Atom {
    pub functor: Functor,
    pub args: Vec<Term>,
    /// The variable with a star, for the list of further arguments.
    pub rest: Option<Name>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub target: Option<Term>,
    pub atom: Atom,
}

#[derive(Clone, Debug)]
pub enum Subgoal {
    Call(Call),
    /// With its [`hornc_abi::actor::delivery`] bits.
    Message(Call, i64),
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub head: Atom,
    /// Present in a function.
    pub result: Option<Term>,
    pub body: Vec<Subgoal>,
}

/// An attribute of a class, or an argument of a constructor.
#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Name,
    pub port: Option<PortKind>,
    /// What the last heading before it says, which counts in the later syntax.
    pub group_port: Option<PortKind>,
    pub initializer: Option<Initializer>,
}

#[derive(Clone, Debug)]
pub enum Initializer {
    Term(Term),
    World(Constructor),
    Resident { target: Box<Initializer>, call: Atom },
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub class: Name,
    pub arguments: Vec<Attribute>,
    pub is_process: bool,
    pub span: Span,
}

/// One alternative of a domain.
#[derive(Clone, Debug)]
pub enum Domain {
    Any,
    Named(SmolStr),
    Constant(Literal),
    Range(Literal, Literal),
    World(Name),
    List(Box<Domain>),
    Structure(SmolStr, Vec<Domain>),
    /// `None` stands for every other name.
    Set(Vec<(Option<Literal>, Domain)>),
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub name: SmolStr,
    pub is_deterministic: bool,
    /// For each argument, whether every flow has it as an input.
    pub inputs: Vec<bool>,
}

#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub domains: Vec<(SmolStr, Vec<Domain>)>,
    pub predicates: Vec<Signature>,
}

impl Declarations {
    /// Prepares for [`Self::signatures`].
    pub fn sort(&mut self) {
        self.predicates.sort_by(|first, second| first.key().cmp(&second.key()));
    }

    pub fn signatures(&self, name: &str, arity: usize) -> &[Signature] {
        let later =
            &self.predicates[self.predicates.partition_point(|it| it.key() < (name, arity))..];
        &later[..later.partition_point(|it| it.key() == (name, arity))]
    }
}

impl Signature {
    fn key(&self) -> (&str, usize) {
        (&self.name, self.inputs.len())
    }
}

/// A class or an interface.
#[derive(Clone, Debug)]
pub struct Class {
    pub name: Name,
    pub parents: Vec<Name>,
    pub attributes: Vec<Attribute>,
    pub declarations: Declarations,
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug)]
pub struct Import {
    /// A class and the name that it gets here, or nothing for every class.
    pub class: Option<(Name, Name)>,
    pub package: String,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Package {
    pub name: Option<(String, Span)>,
    pub imports: Vec<Import>,
    pub classes: Vec<Class>,
    pub interfaces: Vec<Class>,
    pub projects: Vec<Constructor>,
    /// What starts a class named `Main`, for want of a project.
    pub implied_project: Option<Constructor>,
    pub declarations: Declarations,
    /// Whether it has anything that the definition of 2004 lacks.
    pub has_later_syntax: bool,
}

impl Name {
    /// A symbol that the source only implies.
    pub fn implied(written: &str, span: Span) -> Name {
        Name { text: written.to_lowercase().into(), written: written.into(), is_quoted: true, span }
    }
}

impl Atom {
    pub fn implied(name: &str, args: Vec<Term>, span: Span) -> Atom {
        Atom { functor: Functor::Symbol(Name::implied(name, span)), args, rest: None, span }
    }

    pub fn symbol(&self) -> Option<&Name> {
        if let Functor::Symbol(name) = &self.functor { Some(name) } else { None }
    }

    /// Whether it takes any number of arguments after those that it names.
    pub fn is_variadic(&self) -> bool {
        self.rest.is_some() || matches!(self.functor, Functor::Whole(_))
    }
}

impl Subgoal {
    pub fn call(&self) -> &Call {
        let (Subgoal::Call(call) | Subgoal::Message(call, _)) = self;
        call
    }
}

impl Term {
    /// Visits it and every term inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        let (parts, tail): (Vec<&Term>, _) = match &self.kind {
            TermKind::Literal(_) | TermKind::Variable(_) | TermKind::Attribute(_) => return,
            TermKind::Structure(atom) => (atom.args.iter().collect(), &None),
            TermKind::List(items, tail) => (items.iter().collect(), tail),
            TermKind::Set(elements, tail) => (elements.iter().map(|it| &it.value).collect(), tail),
            TermKind::Function(call) => (call.terms().collect(), &None),
        };
        parts.into_iter().chain(tail.as_deref()).for_each(|part| part.walk(visit));
    }
}

impl Call {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.target.iter().chain(&self.atom.args)
    }
}

impl Clause {
    /// The terms that are not inside others.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let body = self.body.iter().flat_map(|subgoal| subgoal.call().terms());
        self.head.args.iter().chain(&self.result).chain(body)
    }
}

impl Initializer {
    /// Visits the terms in it, and in its constructors, that are not inside others.
    pub fn each_term<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        match self {
            Initializer::Term(term) => visit(term),
            Initializer::World(constructor) => constructor.each_term(visit),
            Initializer::Resident { target, call } => {
                target.each_term(visit);
                call.args.iter().for_each(visit);
            }
        }
    }
}

impl Constructor {
    pub fn each_term<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        self.arguments.iter().flat_map(|it| &it.initializer).for_each(|it| it.each_term(visit));
    }
}

impl Class {
    pub fn each_initial_term<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        self.attributes.iter().flat_map(|it| &it.initializer).for_each(|it| it.each_term(visit));
    }
}
