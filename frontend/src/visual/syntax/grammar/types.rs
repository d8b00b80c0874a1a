//! Types, and the qualified names that may hold types.

use chumsky::prelude::{IterParser, Parser, choice, recursive};
use hornc_middle::source::Span;

use super::{Part, Rule, UNSAID, commas, identifier, name, provided, quiet, sign, span_of, token};
use crate::visual::syntax::name::ScopePath;
use crate::visual::syntax::term::{Path, Qualifier, ScopeRef, TypeExpr, TypeKind};
use crate::visual::syntax::token::Kind;

const TYPE: &str = "a type";

pub struct Types<'t> {
    pub ty: Rule<'t, TypeExpr>,
    pub scope_path: Rule<'t, ScopePath>,
    pub scope: Rule<'t, ScopeRef>,
    pub path: Rule<'t, Path>,
}

impl Types<'_> {
    pub fn new() -> Self {
        let ty = recursive(|ty| type_expression(ty.boxed())).boxed();
        let scope = scope(ty.clone());
        Types { path: path(scope.clone()), scope, scope_path: scope_path(), ty }
    }
}

fn scope_path<'t>() -> Rule<'t, ScopePath> {
    let continues = provided(
        UNSAID,
        |_, after| matches!(after, [_, slash, next, ..] if slash.kind == Kind::Backslash && next.kind == Kind::Name),
    );
    let namespace = continues.ignore_then(name()).then_ignore(quiet(Kind::Backslash));
    quiet(Kind::Backslash)
        .or_not()
        .then(namespace.repeated().collect())
        .then(name())
        .map(|((root, namespace), name)| ScopePath { absolute: root.is_some(), namespace, name })
        .boxed()
}

fn type_arguments<'t>(ty: Rule<'t, TypeExpr>) -> impl Part<'t, Vec<TypeExpr>> {
    // An argument may be followed by a name, which only documents it.
    let argument = ty.then_ignore(quiet(Kind::Variable).or_not()).boxed();
    let arguments =
        commas(argument, 0).delimited_by(quiet(Kind::LeftBrace), sign(Kind::RightBrace));
    arguments.or_not().map(Option::unwrap_or_default)
}

fn scope<'t>(ty: Rule<'t, TypeExpr>) -> Rule<'t, ScopeRef> {
    scope_path()
        .then(type_arguments(ty))
        .map_with(|(path, args), extra| ScopeRef { path, args, span: span_of(extra) })
        .boxed()
}

fn path<'t>(scope: Rule<'t, ScopeRef>) -> Rule<'t, Path> {
    let is_qualified = provided(UNSAID, |_, after| {
        after
            .iter()
            .take(2)
            .any(|token| matches!(token.kind, Kind::ColonColon | Kind::Backslash | Kind::LeftBrace))
    });
    let qualifier = is_qualified
        .ignore_then(scope.or_not())
        .then_ignore(sign(Kind::ColonColon))
        .map(|scope| scope.map_or(Qualifier::Global, |scope| Qualifier::Scope(Box::new(scope))));
    qualifier
        .or_not()
        .then(name())
        .map(|(qualifier, name)| Path { qualifier: qualifier.unwrap_or(Qualifier::None), name })
        .boxed()
}

fn type_expression<'t>(ty: Rule<'t, TypeExpr>) -> Rule<'t, TypeExpr> {
    let member =
        quiet(Kind::ColonColon).ignore_then(name()).then(type_arguments(ty.clone())).boxed();
    let named = |qualifier, (name, args)| TypeKind::Named { path: Path { qualifier, name }, args };
    let starts_name = provided(TYPE, |_, after| {
        after.first().is_some_and(|token| matches!(token.kind, Kind::Name | Kind::Backslash))
    });
    let scoped = scope(ty).then(member.clone().or_not()).map(move |(scope, member)| match member {
        Some(member) => named(Qualifier::Scope(Box::new(scope)), member),
        None if scope.path.absolute || !scope.path.namespace.is_empty() => {
            TypeKind::Namespaced(Box::new(scope))
        }
        None => named(Qualifier::None, (scope.path.name, scope.args)),
    });
    let element = choice((
        starts_name.ignore_then(scoped).boxed(),
        identifier(Kind::Variable, TYPE).map(TypeKind::Variable),
        identifier(Kind::ScopeVariable, TYPE).map(TypeKind::ScopeVariable),
        member.map(move |member| named(Qualifier::Global, member)),
    ))
    .map_with(|kind, extra| TypeExpr { kind, span: span_of(extra) });
    let stars = token(UNSAID, |token| {
        matches!(token.kind, Kind::Star | Kind::StarStar).then_some(token.span)
    });
    element
        .foldl(stars.repeated(), |element, stars| {
            (stars.start..stars.end).fold(element, |element, star| TypeExpr {
                span: Span { end: star + 1, ..element.span },
                kind: TypeKind::List(Box::new(element)),
            })
        })
        .boxed()
}
