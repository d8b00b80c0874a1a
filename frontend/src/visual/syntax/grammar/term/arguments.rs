//! The arguments of calls and of clause heads.

use chumsky::prelude::Parser;

use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::grammar::types::Types;
use crate::visual::syntax::grammar::{Rule, UNSAID, commas, identifier, provided, quiet, sign};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{Arguments, Term, TermKind};
use crate::visual::syntax::token::{Kind, Token};

/// Built-in predicates whose first argument may be a type.
const TAKE_A_TYPE: &[&str] = &[
    "convert",
    "digitsOf",
    "hasDomain",
    "lowerBound",
    "maxDigits",
    "sizeBitsOf",
    "sizeOf",
    "sizeOfDomain",
    "toTerm",
    "tryConvert",
    "tryToTerm",
    "typeDescriptorOf",
    "typeLibraryOf",
    "uncheckedConvert",
    "upperBound",
];

/// Built-in predicates of one goal, in which a comma binds tighter than `;` as in any goal.
const TAKE_A_GOAL: &[&str] = &["not", "toBoolean"];

/// Whether the tokens end with one of `callees` and its opening parenthesis.
fn opens_call_of(callees: &[&str], before: &[Token<'_>]) -> bool {
    matches!(before, [.., callee, open]
        if open.kind == Kind::LeftParen && callees.iter().any(|name| callee.is_word(name)))
}

pub fn arguments<'t>(
    argument: Rule<'t, Term>,
    goal: Rule<'t, Term>,
    types: &Types<'t>,
) -> Rule<'t, Arguments> {
    // A type that ends in a name reads as a term, unless it is `@T` or names a namespace.
    let is_no_term = provided(UNSAID, |before, after| {
        let ends_argument = |next: &Token<'_>| matches!(next.kind, Kind::Comma | Kind::RightParen);
        let reads_as_term = matches!(before, [.., previous, last]
            if matches!(last.kind, Kind::Name | Kind::Variable) && previous.kind != Kind::Backslash);
        after.first().is_some_and(ends_argument) && !reads_as_term
    });
    let ty = provided(UNSAID, |before, _| opens_call_of(TAKE_A_TYPE, before))
        .ignore_then(types.ty.clone())
        .then_ignore(is_no_term)
        .map(|ty| Term { span: ty.span, kind: TermKind::Type(ty) });
    let label = quiet(Kind::Colon)
        .ignore_then(identifier(Kind::Variable, "the name of a parameter"))
        .then_ignore(sign(Kind::Equal));
    let labelled = label.or_not().then(ty.or(argument.clone())).boxed();
    let several = provided(UNSAID, |before, _| !opens_call_of(TAKE_A_GOAL, before))
        .ignore_then(commas(labelled, 0))
        .then(quiet(Kind::Bar).ignore_then(argument).or_not())
        .map_with(|(all, original), extra| sort(all, original, &mut extra.state().complaints));
    let one_goal = provided(UNSAID, |before, _| opens_call_of(TAKE_A_GOAL, before))
        .ignore_then(goal.or_not())
        .map(|goal| Arguments { positional: Vec::from_iter(goal), ..Arguments::default() });
    several.or(one_goal).delimited_by(quiet(Kind::LeftParen), sign(Kind::RightParen)).boxed()
}

fn sort(
    all: Vec<(Option<Name>, Term)>,
    original: Option<Term>,
    complaints: &mut Vec<Diagnostic>,
) -> Arguments {
    let mut arguments = Arguments { original: original.map(Box::new), ..Arguments::default() };
    let mut is_in_order = true;
    for (label, term) in all {
        match (label, arguments.named.last()) {
            (Some(label), _) => arguments.named.push((label, term)),
            (None, Some((earlier, _))) if std::mem::take(&mut is_in_order) => {
                let message = "an argument without a name cannot follow a named one";
                let error = Diagnostic::new(Code::Syntax, term.span, message);
                complaints.push(error.label(earlier.span, "this one is named"));
                arguments.positional.push(term);
            }
            (None, _) => arguments.positional.push(term),
        }
    }
    arguments
}
