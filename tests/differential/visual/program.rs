//! The part of Visual Prolog that generated programs use.

/// Numbered through its clause, and bound once on any path.
pub type Variable = usize;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Integer,
    List,
    Tree,
    /// A procedure from an integer to an integer.
    Transformer,
    /// A nondeterm function from an integer to an integer.
    Source,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Mode {
    Procedure,
    Determ,
    Nondeterm,
}

#[derive(Clone)]
pub struct Program {
    pub predicates: Vec<Predicate>,
    /// Each runs in a clause of its own.
    pub queries: Vec<Goal>,
}

#[derive(Clone)]
pub struct Signature {
    pub mode: Mode,
    pub inputs: Vec<Type>,
    pub outputs: Vec<Type>,
    /// Whether the one output is a result, not an argument.
    pub is_function: bool,
}

#[derive(Clone)]
pub struct Predicate {
    pub signature: Signature,
    pub clauses: Vec<Clause>,
}

#[derive(Clone)]
pub struct Clause {
    /// Whether later clauses cover what it matches.
    pub is_guarded: bool,
    pub inputs: Vec<Pattern>,
    pub body: Goal,
    pub outputs: Vec<Expr>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Functor {
    Nil,
    Cons,
    Leaf,
    Tip,
    Gap,
    Node,
    Bag,
    Twin,
}

impl Functor {
    pub fn all_of(of: Type) -> &'static [Functor] {
        match of {
            Type::List => &[Self::Nil, Self::Cons],
            Type::Tree => &[Self::Leaf, Self::Tip, Self::Gap, Self::Node, Self::Bag, Self::Twin],
            _ => &[],
        }
    }

    pub fn fields(self) -> &'static [Type] {
        match self {
            Self::Nil | Self::Leaf | Self::Gap => &[],
            Self::Cons => &[Type::Integer, Type::List],
            Self::Tip => &[Type::Integer],
            Self::Node => &[Type::Tree, Type::Integer, Type::Tree],
            Self::Bag => &[Type::List],
            Self::Twin => &[Type::Integer, Type::List, Type::Integer],
        }
    }

    pub fn name(self) -> &'static str {
        ["[]", "[|]", "leaf", "tip", "gap", "node", "bag", "twin"][self as usize]
    }
}

#[derive(Clone)]
pub enum Pattern {
    Any,
    Bind(Variable),
    Same(Variable),
    Integer(i32),
    Functor(Functor, Vec<Pattern>),
}

#[derive(Clone)]
pub enum Expr {
    Integer(i32),
    Variable(Variable),
    Functor(Functor, Vec<Expr>),
    Arithmetic(&'static str, Box<[Expr; 2]>),
    Call(usize, Vec<Expr>),
    If(Box<Goal>, Box<[Expr; 2]>),
    Comprehension(Box<Expr>, Box<Goal>),
    Lambda(Box<Clause>),
    Apply(Variable, Box<Expr>),
    /// The fact variable of that type.
    Stored(Type),
}

#[derive(Clone)]
pub enum Goal {
    All(Vec<Goal>),
    Write(Expr),
    Bind(Variable, Type, Expr),
    Match(Pattern, Variable),
    Compare(&'static str, Variable, Expr),
    In(Pattern, Expr),
    Call(usize, Vec<Expr>, Vec<Pattern>),
    Cut,
    Fail,
    Raise,
    Not(Box<Goal>),
    Or(Box<[Goal; 2]>),
    OrElse(Box<[Goal; 2]>),
    If(Box<[Goal; 3]>),
    Foreach(Box<[Goal; 2]>),
    Catch(Box<[Goal; 2]>),
    Finally(Box<[Goal; 2]>),
    Store(Type, Expr),
    Assert { first: bool, fields: Vec<Expr> },
    Fact(FactUse, Vec<Pattern>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum FactUse {
    Call,
    Retract,
    RetractAll,
}

pub const FACT_FIELDS: [Type; 3] = [Type::Integer, Type::Integer, Type::Tree];
