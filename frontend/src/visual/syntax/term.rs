//! The syntax of terms and types. Goals and expressions share one grammar.

use hornc_middle::source::Span;

use super::name::{Name, ScopePath};

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Literal(Literal),
    /// Also `_` and `This`.
    Variable(Name),
    Name(Path),
    /// `receiver:name`, or `receiver:class::name` for an extension predicate.
    Member {
        receiver: Box<Term>,
        member: Path,
    },
    Call {
        callee: Box<Term>,
        args: Arguments,
    },
    /// A type that does not read as a term, such as `integer*` or `tuple{A, B}`: the first argument
    /// of `convert` and its kin. A plain type name or variable stays a `Name` or a `Variable`.
    Type(TypeExpr),
    List {
        items: Vec<Term>,
        tail: Option<Box<Term>>,
    },
    Comprehension {
        element: Box<Term>,
        generator: Box<Term>,
    },
    /// `$[1, 2]`
    Bytes(Vec<Term>),
    Unary(UnaryOp, Box<Term>),
    Binary(BinaryOp, Box<Term>, Box<Term>),
    /// Two or more parts joined by `,` or `and`.
    And(Vec<Term>),
    /// Two or more parts joined by `;` or `or`.
    Or(Vec<Term>),
    Cut,
    Ellipsis,
    /// The keyword, as the value of a fact variable.
    Erroneous,
    /// An `elseif` is a nested `If`.
    If {
        condition: Box<Term>,
        then: Box<Term>,
        otherwise: Option<Box<Term>>,
    },
    Foreach {
        generator: Box<Term>,
        body: Box<Term>,
    },
    /// A `try` with several handlers is a nest with one each.
    Catch {
        body: Box<Term>,
        exception: Name,
        handler: Box<Term>,
    },
    Finally {
        body: Box<Term>,
        handler: Box<Term>,
    },
    Lambda(Box<Lambda>),
    /// `#bininclude(..)` or `#stringinclude(..)`. Loading replaces it by a literal.
    Include {
        binary: bool,
        path: Box<Term>,
    },
    /// What could not be parsed. It has been reported, and silences follow-on errors.
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Without a sign: minus is an operator.
    Int(i128),
    Real(f64),
    Char(u16),
    String(Vec<u16>),
    Binary(Vec<u8>),
}

/// `name`, `::name`, `class::name` or `class{integer}::name`.
#[derive(Clone, Debug)]
pub struct Path {
    pub qualifier: Qualifier,
    pub name: Name,
}

#[derive(Clone, Debug)]
pub enum Qualifier {
    None,
    Global,
    Scope(Box<ScopeRef>),
}

/// A class or an interface with its type arguments, if it has any.
#[derive(Clone, Debug)]
pub struct ScopeRef {
    pub path: ScopePath,
    pub args: Vec<TypeExpr>,
    pub span: Span,
}

/// `(a, b, :Name = c | Original)`
#[derive(Clone, Debug, Default)]
pub struct Arguments {
    pub positional: Vec<Term>,
    pub named: Vec<(Name, Term)>,
    pub original: Option<Box<Term>>,
}

#[derive(Clone, Debug)]
pub struct Lambda {
    /// `None` if the parentheses are left out, which means as many as are needed.
    pub params: Option<Vec<Term>>,
    pub result: Option<Term>,
    pub body: Option<Term>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Minus,
    Plus,
    /// `~~`
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Power,
    Multiply,
    Divide,
    Div,
    Mod,
    Quot,
    Rem,
    Add,
    Subtract,
    /// `**`
    BitAnd,
    /// `++`
    BitOr,
    /// `--`
    BitAndNot,
    /// `^^`
    BitXor,
    ShiftLeft,
    ShiftRight,
    Otherwise,
    /// `=`
    Unify,
    /// `==`
    MustUnify,
    /// `<>` or `><`
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    /// `:=`
    Assign,
    OrElse,
}

#[derive(Clone, Debug)]
pub struct TypeExpr {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    /// A domain or an interface. `name` and `name{}` are the same.
    Named {
        path: Path,
        args: Vec<TypeExpr>,
    },
    /// An interface named through its namespace, such as `a\b\window`.
    Namespaced(Box<ScopeRef>),
    List(Box<TypeExpr>),
    /// `A`, or `_` for any type.
    Variable(Name),
    /// `@A`; the name is without the sign.
    ScopeVariable(Name),
}

impl Literal {
    pub fn string(text: &str) -> Literal {
        Literal::String(text.encode_utf16().collect())
    }
}

impl Arguments {
    /// Positional, then named, then the original.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let named = self.named.iter().map(|(_, term)| term);
        self.positional.iter().chain(named).chain(self.original.as_deref())
    }
}
