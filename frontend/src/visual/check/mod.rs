//! Resolves the names in clauses and infers their types.
//!
//! One walk over a clause builds its [`hir`] and states constraints; `solve` then settles what the
//! walk could not, such as an overload or a type that only a later goal reveals.

mod calls;
mod candidates;
mod constructors;
mod definitions;
mod estimate;
mod exprs;
mod fact_arguments;
mod format;
mod formulas;
pub mod hir;
mod instances;
mod membership;
mod mismatch;
mod misuse;
mod operators;
mod overloads;
mod owners;
mod relate;
mod solve;
mod soundness;
mod special;
mod type_arguments;
mod unknowns;
mod uses;
mod variables;

use hornc_middle::source::Span;
use index_vec::IndexVec;
use rustc_hash::FxHashSet;

pub use self::constructors::{constructed_parents, default_constructor};
pub use self::definitions::{Definitions, check_goal, check_guard};
use self::hir::{Body, CallId, Clause, Expr, ExprKind, LocalId, Resolution};
use self::relate::Edge;
use self::solve::Pending;
pub use self::soundness::{check_implemented, warn_of_unused};
use self::unknowns::Unknowns;
use self::variables::Variables;
use super::syntax::name::Name;
use super::syntax::term::Term;
use super::types::Ty;
use super::world::{FactId, Generics, Home, PredicateId, World};
use crate::diagnostics::Diagnostic;

/// Where a clause stands.
#[derive(Clone, Debug)]
pub struct Context {
    pub home: Home,
    pub generics: Generics,
    /// Whether there is a `This`.
    pub on_object: bool,
    pub predicate: Option<PredicateId>,
    /// Whether the variables of the head are bound as the declaration alone says.
    pub has_known_flows: bool,
    /// The constant whose value this is.
    pub constant: Option<Name>,
}

impl Context {
    pub fn plain(home: Home, generics: Generics, on_object: bool) -> Context {
        Context {
            home,
            generics,
            on_object,
            predicate: None,
            has_known_flows: true,
            constant: None,
        }
    }

    fn of_fact(world: &World, id: FactId) -> Context {
        Context::plain(world.facts[id].home, world.fact_generics(id), world.facts[id].on_object)
    }
}

/// What a clause's head must be.
#[derive(Default)]
struct Expected {
    params: Vec<ExpectedParam>,
    result: Option<ExpectedParam>,
}

struct ExpectedParam {
    ty: Ty,
    declared: Span,
    /// Outputs are read after the body, as they are evaluated, so the body decides their variables' types.
    is_output: bool,
}

impl ExpectedParam {
    fn new(ty: Ty, declared: Span, is_output: bool) -> ExpectedParam {
        ExpectedParam { ty, declared, is_output }
    }
}

/// The parts of a clause's syntax.
#[derive(Clone, Copy)]
struct Written<'t> {
    head: &'t [Term],
    result: Option<&'t Term>,
    body: Option<&'t Term>,
    span: Span,
}

/// The outcome of checking a clause. Nothing has been reported yet, since the caller may be trying
/// the clause against one of several declarations.
struct Checked {
    body: Option<Body>,
    diagnostics: Vec<Diagnostic>,
}

impl Checked {
    fn report(self, world: &mut World) -> Option<Body> {
        self.diagnostics.into_iter().for_each(|diagnostic| world.report(diagnostic));
        self.body
    }
}

struct Checker<'w, 'a> {
    world: &'w mut World<'a>,
    context: &'w Context,
    variables: Variables,
    unknowns: Unknowns,
    /// Relations between types that wait for an unknown.
    edges: Vec<Edge>,
    pending: Vec<Pending>,
    calls: IndexVec<CallId, Option<Resolution>>,
    /// Calls that cannot succeed, whichever overload they turn out to be.
    dead_ends: FxHashSet<CallId>,
    formats: Vec<format::FormatUse>,
    /// Results that only their use can give a type, as that of `read()`.
    needs_type: Vec<(Ty, Name)>,
    inferred_modes: usize,
    erased: Vec<FactId>,
    makes_closures: bool,
    /// How far the conversions made so far stray; overloads are ranked by it.
    cost: u32,
    diagnostics: Vec<Diagnostic>,
    /// Whether the clause has a fault, even one that was reported elsewhere.
    failed: bool,
    /// The variables that a type error has been reported for.
    blamed: FxHashSet<LocalId>,
}

fn check_clause(
    world: &mut World,
    context: &Context,
    written: Written,
    expected: &Expected,
) -> Checked {
    let mut checker = Checker {
        world,
        context,
        variables: Variables::default(),
        unknowns: Unknowns::default(),
        edges: Vec::new(),
        pending: Vec::new(),
        calls: IndexVec::new(),
        dead_ends: FxHashSet::default(),
        formats: Vec::new(),
        needs_type: Vec::new(),
        inferred_modes: 0,
        erased: Vec::new(),
        makes_closures: false,
        cost: 0,
        diagnostics: Vec::new(),
        failed: false,
        blamed: FxHashSet::default(),
    };
    let clause = checker.clause(written, expected);
    checker.finish(clause)
}

impl Checker<'_, '_> {
    fn clause(&mut self, written: Written, expected: &Expected) -> Clause {
        let mut head: Vec<Option<Expr>> = (written.head.iter().zip(&expected.params))
            .map(|(term, param)| (!param.is_output).then(|| self.head_term(term, param)))
            .collect();
        let body = written.body.map(|body| self.formula(body));
        for ((slot, term), param) in head.iter_mut().zip(written.head).zip(&expected.params) {
            slot.get_or_insert_with(|| self.head_term(term, param));
        }
        let result = written.result.zip(expected.result.as_ref());
        let result = result.map(|(term, param)| self.head_term(term, param));
        Clause { head: head.into_iter().flatten().collect(), result, body, span: written.span }
    }

    fn head_term(&mut self, term: &Term, param: &ExpectedParam) -> Expr {
        let expr = self.expr(term);
        self.expect(&expr, &param.ty, param.is_output, Some(param.declared));
        expr
    }

    fn finish(mut self, clause: Clause) -> Checked {
        self.solve();
        self.check_formats();
        let solution = self.unknowns.solution();
        self.failed |= solution.iter().any(|ty| ty.contains(&|part| *part == Ty::Error));
        if self.failed {
            return Checked { body: None, diagnostics: self.diagnostics };
        }
        self.diagnostics.extend(self.variables.warnings());
        let (locals, joins) = self.variables.into_tables();
        let body = Body {
            clause,
            locals,
            calls: self.calls,
            joins,
            solution,
            erased: self.erased,
            makes_closures: self.makes_closures,
            inferred_modes: self.inferred_modes,
        };
        Checked { body: Some(body), diagnostics: self.diagnostics }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.failed |= diagnostic.is_error();
        self.diagnostics.push(diagnostic);
    }

    /// Stands in for an expression whose fault has been reported.
    fn poisoned(&mut self, span: Span) -> Expr {
        self.failed = true;
        Expr { kind: ExprKind::Error, ty: Ty::Error, span }
    }

    fn reject(&mut self, error: Diagnostic) -> Expr {
        let span = error.span;
        self.report(error);
        self.poisoned(span)
    }
}
