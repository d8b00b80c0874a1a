//! The syntax of files, scopes and declarations.

use hornc_middle::mir::Determinism;
use hornc_middle::source::Span;

use super::name::{Name, ScopePath};
use super::term::{Arguments, Path, ScopeRef, Term, TypeExpr};

#[derive(Clone, Debug)]
pub enum Item {
    Scope(Box<Scope>),
    Goal(Term),
    /// Empty for the root namespace.
    Namespace(Vec<Name>),
    Directive(Directive),
    Conditional(Conditional<Item>),
}

#[derive(Clone, Debug)]
pub struct Directive {
    pub kind: DirectiveKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum DirectiveKind {
    Include(String),
    /// A `#requires` with its `#orrequires`.
    Requires(Vec<String>),
    Message(String),
    Error(String),
    Options(String),
    Export(Vec<ScopePath>),
    Externally(Vec<ScopePath>),
}

/// `#if .. #elseif .. #else .. #endif`
#[derive(Clone, Debug)]
pub struct Conditional<T> {
    pub branches: Vec<(Condition, Vec<T>)>,
    pub otherwise: Vec<T>,
}

#[derive(Clone, Debug)]
pub enum Condition {
    Term(Term),
    Export(ScopePath),
    Externally(ScopePath),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ScopeKind {
    Interface,
    Class,
    Implementation,
}

#[derive(Clone, Debug)]
pub struct Scope {
    pub kind: ScopeKind,
    pub monitor: bool,
    pub name: Name,
    /// The names of `{@A, @B}`, without the sign.
    pub params: Vec<Name>,
    /// The interface after the colon.
    pub constructs: Option<ScopeRef>,
    pub qualifications: Vec<Qualification>,
    pub attributes: Vec<Attribute>,
    pub sections: Vec<Section>,
}

/// One entry of an `open`, `supports`, `inherits`, `resolve` or `delegate` list.
#[derive(Clone, Debug)]
pub enum Qualification {
    Open(ScopeRef),
    /// The path's last name is the namespace's last part.
    OpenNamespace(ScopePath),
    Supports(ScopeRef),
    Inherits(ScopeRef),
    Resolve {
        members: Members,
        class: ScopeRef,
        renamed: Option<Name>,
    },
    ResolveExternally {
        predicate: Indicator,
        library: Option<Term>,
    },
    Delegate {
        members: Members,
        fact: Name,
    },
}

#[derive(Clone, Debug)]
pub enum Members {
    Predicate(Indicator),
    Interface(ScopeRef),
}

/// `name`, `name/2`, `name/1...->`
#[derive(Clone, Debug)]
pub struct Indicator {
    pub name: Name,
    pub arity: Option<Arity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity {
    pub count: usize,
    pub ellipsis: bool,
    pub function: bool,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Name,
    pub args: Vec<Term>,
}

#[derive(Clone, Debug)]
pub struct Section {
    pub kind: SectionKind,
    /// The keywords that open it.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum SectionKind {
    Constants(Vec<Constant>),
    Domains(Vec<Domain>),
    Predicates {
        class: bool,
        predicates: Vec<Predicate>,
    },
    Constructors(Vec<Predicate>),
    Properties {
        class: bool,
        properties: Vec<Property>,
    },
    PredicatesFrom(ScopeRef, Vec<Indicator>),
    PropertiesFrom(ScopeRef, Vec<Name>),
    Facts {
        class: bool,
        name: Option<Name>,
        facts: Vec<Fact>,
    },
    Clauses {
        clauses: Vec<Clause>,
        guards: Vec<Guard>,
    },
    Directive(Directive),
    Conditional(Conditional<Section>),
    /// A declaration or a clause that could not be parsed, by the name it starts with. It has been
    /// reported; later stages say nothing more about that name. Follows the section it stood in.
    Broken(Name),
}

#[derive(Clone, Debug)]
pub struct Constant {
    pub name: Name,
    pub ty: Option<TypeExpr>,
    pub value: Term,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug)]
pub struct Domain {
    pub name: Name,
    pub params: Vec<Name>,
    pub body: DomainBody,
    /// Includes those after the last functor.
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug)]
pub enum DomainBody {
    Type(TypeExpr),
    Compound { align: Option<Term>, functors: Vec<Functor> },
    Predicate(Signature),
    Number(Box<NumberDomain>),
}

/// `parent bitsize 8 [0..9]` or `digits 6 [..1.5]`; at least one part follows the parent.
#[derive(Clone, Debug)]
pub struct NumberDomain {
    pub parent: Option<TypeExpr>,
    pub bitsize: Option<Term>,
    pub digits: Option<Term>,
    pub min: Option<Term>,
    pub max: Option<Term>,
}

#[derive(Clone, Debug)]
pub struct Functor {
    pub name: Name,
    pub params: Vec<Param>,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug)]
pub struct Param {
    pub ty: TypeExpr,
    pub name: Option<Name>,
    pub default: Option<Term>,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub params: Vec<Param>,
    pub ellipsis: bool,
    pub result: Option<Box<Param>>,
    /// Empty if neither a mode nor a flow is written.
    pub modes: Vec<ModeAndFlows>,
    /// The name after `language`.
    pub language: Option<Name>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct ModeAndFlows {
    pub mode: Option<(Determinism, Span)>,
    pub flows: Vec<FlowPattern>,
}

#[derive(Clone, Debug)]
pub struct FlowPattern {
    /// `None` for `anyflow`. A final `...` is left out.
    pub flows: Option<Vec<Flow>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Flow {
    In,
    Out,
    Functor(Path, Vec<Flow>),
    List { items: Vec<Flow>, tail: Option<Box<Flow>> },
}

#[derive(Clone, Debug)]
pub struct Predicate {
    pub name: Name,
    pub ty: PredicateType,
    /// What follows `as`: a string, a constant, or `decorated`, `decoratedA` or `decoratedW`.
    pub link_name: Option<Term>,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug)]
pub enum PredicateType {
    Signature(Signature),
    Domain(TypeExpr),
}

#[derive(Clone, Debug)]
pub struct Property {
    pub name: Name,
    pub ty: TypeExpr,
    pub readable: bool,
    pub writable: bool,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug)]
pub struct Fact {
    pub name: Name,
    pub body: FactBody,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug)]
pub enum FactBody {
    Functor { params: Vec<Param>, mode: FactMode },
    Variable { ty: TypeExpr, initial: Option<Box<Term>> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FactMode {
    Nondeterm,
    Determ,
    Single,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub name: Name,
    /// Empty also when the parentheses are left out.
    pub args: Arguments,
    pub result: Option<Term>,
    pub body: Option<Term>,
    /// The name, the arguments and the result.
    pub head_span: Span,
}

/// `entry guard condition.`, where the condition is a name or an anonymous predicate.
#[derive(Clone, Debug)]
pub struct Guard {
    pub entry: Name,
    pub condition: Term,
}
