//! Typed clauses: what the checker makes of the syntax, and what lowering reads.
//!
//! Overloads and types may be settled long after a term is read, so the tree holds unknowns and
//! call ids, and [`Body`] holds the answers.

use std::ops::Range;
use std::rc::Rc;

use hornc_middle::mir::Comparison;
use hornc_middle::source::Span;
use index_vec::IndexVec;

use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{BinaryOp, Literal};
use crate::visual::types::Ty;
use crate::visual::world::{ConstantId, DatabaseId, FactId, PredicateId};

index_vec::define_index_type! {
    /// A variable of a clause. Ids grow in source order.
    pub struct LocalId = u32;
}

index_vec::define_index_type! {
    pub struct CallId = u32;
}

index_vec::define_index_type! {
    pub struct ChoiceId = u32;
}

/// One checked clause. A constant or an initial value is a clause with only a result.
#[derive(Debug)]
pub struct Body {
    pub clause: Clause,
    pub locals: IndexVec<LocalId, Local>,
    /// `None` only for the test of an `in` on a collection that has none.
    pub calls: IndexVec<CallId, Option<Resolution>>,
    pub joins: IndexVec<ChoiceId, Vec<Join>>,
    /// The type of each [`Ty::Unknown`].
    pub solution: Vec<Ty>,
    /// The fact variables that it sets to `erroneous`.
    pub erased: Vec<FactId>,
    pub makes_closures: bool,
    /// How many anonymous predicates have a mode to infer.
    pub inferred_modes: usize,
}

#[derive(Debug)]
pub struct Clause {
    pub head: Vec<Expr>,
    pub result: Option<Expr>,
    pub body: Option<Formula>,
    pub span: Span,
}

impl Clause {
    /// From the head to the end of the body.
    pub fn whole_span(&self) -> Span {
        let parts = self.result.iter().map(|it| it.span).chain(self.body.iter().map(|it| it.span));
        parts.fold(self.span, Span::to)
    }
}

#[derive(Debug)]
pub struct Local {
    /// At its first occurrence.
    pub name: Name,
    pub ty: Ty,
    pub occurrences: u32,
    /// An earlier variable of this name whose scope had ended.
    pub namesake: Option<Span>,
}

/// A variable that the branches of a choice each bind, and that is used after it.
#[derive(Debug)]
pub struct Join {
    pub joined: LocalId,
    /// By branch.
    pub sources: Vec<Option<LocalId>>,
}

/// Marks a construct with branches.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub id: ChoiceId,
    /// Variables before this one are from outside.
    pub first_local: LocalId,
}

#[derive(Debug)]
pub struct Formula {
    pub kind: FormulaKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum FormulaKind {
    And(Vec<Formula>),
    Fail,
    Or(Choice, Vec<Formula>),
    /// Also `orelse`, whose `then` is empty.
    If {
        choice: Choice,
        condition: Box<Formula>,
        then: Box<Formula>,
        otherwise: Box<Formula>,
        /// Whether `otherwise` gives one solution at most, as the right side of `orelse` does.
        once: bool,
    },
    Not(Box<Formula>),
    Foreach {
        generator: Box<Formula>,
        body: Box<Formula>,
    },
    Catch {
        choice: Choice,
        body: Box<Formula>,
        exception: Expr,
        handler: Box<Formula>,
    },
    Finally {
        body: Box<Formula>,
        handler: Box<Formula>,
    },
    Cut,
    Unify {
        left: Expr,
        right: Expr,
        must: bool,
    },
    Compare(Comparison, Expr, Expr),
    /// `iterate` takes the collection and gives elements; `test` takes an element and the collection.
    In {
        element: Expr,
        collection: Expr,
        iterate: CallId,
        test: CallId,
    },
    Call(Call),
    Assert {
        fact: Expr,
        in_front: bool,
    },
    Retract {
        fact: Expr,
        all: bool,
    },
    /// `fact := erroneous`
    Erase(FactId),
    IsErroneous(FactId),
    /// `bound(X)` or `free(X)`, which the flow decides.
    IsBound {
        variable: Expr,
        expected: bool,
    },
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal(Literal),
    /// The result of arithmetic on literals, which overflows if its type cannot hold it.
    Folded(i128),
    Local(LocalId),
    Wildcard,
    This,
    List {
        items: Vec<Expr>,
        tail: Option<Box<Expr>>,
    },
    Call(Call),
    /// Arithmetic or bitwise.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Negate(Box<Expr>),
    Complement(Box<Expr>),
    /// To this expression's type.
    Convert(Conversion, Box<Expr>),
    If {
        condition: Box<Formula>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    Otherwise(Box<Expr>, Box<Expr>),
    Comprehension {
        generator: Box<Formula>,
        element: Box<Expr>,
    },
    /// `captures` are the outer variables that it uses, each with its first use.
    Lambda {
        clause: Box<Clause>,
        captures: Vec<(LocalId, Span)>,
    },
    ToBoolean(Box<Formula>),
    TypeHandle(Ty),
    SizeOfDomain {
        ty: Ty,
        in_bits: bool,
    },
    NotErroneous(FactId),
    FactAddress(FactId),
    ProgramPoint,
    /// Reported; a body that has one is never lowered.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    Implicit,
    Checked,
    Tried,
    Unchecked,
}

/// A use of a name, or an application of a predicate value.
#[derive(Debug)]
pub struct Call {
    pub id: CallId,
    /// What stands before the colon, or the predicate value.
    pub receiver: Option<Box<Expr>>,
    /// Positional, then named, then the functor original.
    pub args: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct Resolution {
    pub target: Target,
    /// Each parameter's type, and where its argument comes from.
    pub params: Vec<(Ty, Slot)>,
    pub result: Option<Ty>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Slot {
    Given(usize),
    Receiver,
    /// The arguments for `...`.
    Rest(Range<usize>),
    Default(ConstantId, Rc<[Ty]>),
    /// An output that is ignored.
    Skipped,
    /// The same field of the functor original, which is this argument.
    Original(usize),
    ProgramPoint,
}

#[derive(Clone, Debug)]
pub enum Target {
    /// Of the result's type. `original` is the argument after the bar.
    Functor {
        index: usize,
        original: Option<usize>,
    },
    Constant(ConstantId, Rc<[Ty]>),
    Fact(FactId),
    ReadFact(FactId),
    AssignFact(FactId),
    Database(DatabaseId),
    Predicate(Callable),
    /// A predicate value that does what the inner resolution does, on its own arguments.
    Value(Box<Resolution>),
    /// Calls the predicate value that `callee` gives, or else the receiver.
    Apply {
        callee: Option<Box<Resolution>>,
    },
}

#[derive(Clone, Debug)]
pub struct Callable {
    pub predicate: PredicateId,
    pub type_args: Rc<[Ty]>,
    pub dispatch: Dispatch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dispatch {
    Class,
    /// A constructor, as the function that makes an object.
    New,
    /// On this object as its class, or one of its parents, implements it.
    Own {
        parent: Option<usize>,
    },
    /// On the receiver, as its class implements it.
    Virtual,
}

impl Body {
    pub fn resolution(&self, id: CallId) -> &Resolution {
        self.calls[id].as_ref().expect("a checked body has its calls resolved")
    }

    /// What the body's names stand for.
    pub fn targets(&self) -> impl Iterator<Item = &Target> {
        self.calls.iter().flatten().map(|resolution| &resolution.target)
    }

    /// Whether the compiler can work out an expression's value.
    pub fn is_constant(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Literal(_)
            | ExprKind::Folded(_)
            | ExprKind::Lambda { .. }
            | ExprKind::TypeHandle(_)
            | ExprKind::SizeOfDomain { .. }
            | ExprKind::ProgramPoint => true,
            ExprKind::List { items, tail } => {
                items.iter().chain(tail.as_deref()).all(|it| self.is_constant(it))
            }
            ExprKind::Binary(_, left, right) => self.is_constant(left) && self.is_constant(right),
            ExprKind::Negate(only) | ExprKind::Complement(only) | ExprKind::Convert(_, only) => {
                self.is_constant(only)
            }
            ExprKind::ToBoolean(condition) => self.is_decided(condition),
            ExprKind::If { condition, then, otherwise } => {
                self.is_decided(condition) && self.is_constant(then) && self.is_constant(otherwise)
            }
            ExprKind::Call(call) => {
                let target = &self.resolution(call.id).target;
                matches!(target, Target::Functor { .. } | Target::Constant(..) | Target::Value(_))
                    && call
                        .args
                        .iter()
                        .chain(call.receiver.as_deref())
                        .all(|arg| self.is_constant(arg))
            }
            _ => false,
        }
    }

    /// Whether a goal only compares constants.
    fn is_decided(&self, formula: &Formula) -> bool {
        match &formula.kind {
            FormulaKind::Compare(_, left, right)
            | FormulaKind::Unify { left, right, must: false } => {
                self.is_constant(left) && self.is_constant(right)
            }
            FormulaKind::And(parts) => parts.iter().all(|part| self.is_decided(part)),
            FormulaKind::Not(inner) => self.is_decided(inner),
            FormulaKind::If { condition, then, otherwise, .. } => {
                [condition, then, otherwise].into_iter().all(|part| self.is_decided(part))
            }
            _ => false,
        }
    }
}
