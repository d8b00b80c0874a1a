//! The phrases without a full stop: headings of scopes, qualifications and directives.

use chumsky::prelude::{IterParser, Parser, choice};

use super::term::Terms;
use super::types::Types;
use super::{
    Part, Rule, UNSAID, commas, identifier, name, quiet, quiet_word, sign, span_of, token, whole,
    word,
};
use crate::visual::syntax::ast::{
    Arity, Attribute, Condition, Directive, DirectiveKind, Indicator, Members, Qualification,
    Scope, ScopeKind, SectionKind,
};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::Literal;
use crate::visual::syntax::token::Kind;

pub struct Headings<'t> {
    /// A scope that has no qualifications or sections yet.
    pub scope: Rule<'t, Scope>,
    pub qualifications: Rule<'t, (Vec<Qualification>, Vec<Attribute>)>,
    /// `predicates from` and `properties from`.
    pub borrowed_members: Rule<'t, SectionKind>,
    pub namespace: Rule<'t, Vec<Name>>,
    pub directive: Rule<'t, Directive>,
    pub condition: Rule<'t, Condition>,
}

impl<'t> Headings<'t> {
    pub(super) fn new(types: &Types<'t>, terms: &Terms<'t>) -> Self {
        let parts = name().separated_by(quiet(Kind::Backslash)).allow_leading().at_least(1);
        let namespace = parts.collect().or(sign(Kind::Backslash).to(Vec::new()));
        let class = types.scope_path.clone();
        let condition = choice((
            quiet(Kind::HashExport).ignore_then(class.clone()).map(Condition::Export),
            quiet(Kind::HashExternally).ignore_then(class).map(Condition::Externally),
            terms.goal.clone().map(Condition::Term),
        ));
        Headings {
            scope: scope(types, terms),
            qualifications: whole(qualifications(types, terms).then(terms.attributes.clone())),
            borrowed_members: borrowed_members(types),
            namespace: whole(sign(Kind::Namespace).ignore_then(namespace)),
            directive: directive(types),
            condition: whole(condition),
        }
    }
}

fn scope<'t>(types: &Types<'t>, terms: &Terms<'t>) -> Rule<'t, Scope> {
    let kind = choice((
        sign(Kind::Class).to(ScopeKind::Class),
        sign(Kind::Interface).to(ScopeKind::Interface),
        sign(Kind::Implement).to(ScopeKind::Implementation),
    ));
    let param = identifier(Kind::ScopeVariable, Kind::ScopeVariable.description());
    let params =
        commas(param.boxed(), 0).delimited_by(quiet(Kind::LeftBrace), sign(Kind::RightBrace));
    let scope = quiet(Kind::Monitor)
        .or_not()
        .then(kind)
        .then(name())
        .then(params.or_not().map(Option::unwrap_or_default))
        .boxed()
        .then(quiet(Kind::Colon).ignore_then(types.scope.clone()).or_not())
        .then(terms.attributes.clone())
        .map(|(((((monitor, kind), name), params), constructs), attributes)| Scope {
            kind,
            monitor: monitor.is_some(),
            name,
            params,
            constructs,
            qualifications: Vec::new(),
            attributes,
            sections: Vec::new(),
        });
    whole(scope)
}

fn indicator<'t>() -> Rule<'t, Indicator> {
    let count = token("the number of arguments", |token| match token.literal.as_deref()? {
        Literal::Int(count) => usize::try_from(*count).ok(),
        _ => None,
    });
    let counted = count.then(quiet(Kind::Ellipsis).or_not().map(|ellipsis| ellipsis.is_some()));
    let arity = quiet(Kind::Slash)
        .ignore_then(counted.or(quiet(Kind::Ellipsis).to((0, true))))
        .then(quiet(Kind::Arrow).or_not())
        .map(|((count, ellipsis), arrow)| Arity { count, ellipsis, function: arrow.is_some() });
    name().then(arity.or_not()).map(|(name, arity)| Indicator { name, arity }).boxed()
}

fn qualifications<'t>(types: &Types<'t>, terms: &Terms<'t>) -> Rule<'t, Vec<Qualification>> {
    let scope = types.scope.clone();
    let opened = scope.clone().then(quiet(Kind::Backslash).or_not()).map(|opened| match opened {
        (scope, None) => Qualification::Open(scope),
        (scope, Some(())) => Qualification::OpenNamespace(scope.path),
    });
    let interface = quiet_word("interface").ignore_then(scope.clone()).map(Members::Interface);
    let members = interface.or(indicator().map(Members::Predicate)).boxed();
    let inherited = members
        .clone()
        .then_ignore(word("`from`"))
        .then(scope.clone())
        .then(quiet(Kind::ColonColon).ignore_then(name()).or_not())
        .map(|((members, class), renamed)| Qualification::Resolve { members, class, renamed });
    let external = indicator()
        .then_ignore(word("`externally`"))
        .then(quiet_word("from").ignore_then(terms.expression.clone()).or_not())
        .map(|(predicate, library)| Qualification::ResolveExternally { predicate, library });
    let delegated = members
        .then_ignore(word("`to`"))
        .then(name())
        .map(|(members, fact)| Qualification::Delegate { members, fact });
    // Entries of several words are clear without commas.
    let loose = |entry: Rule<'t, Qualification>| {
        entry.separated_by(sign(Kind::Comma).or_not()).at_least(1).collect().boxed()
    };
    let lists = [
        (Kind::Open, commas(opened.boxed(), 1)),
        (Kind::Supports, commas(scope.clone().map(Qualification::Supports).boxed(), 1)),
        (Kind::Inherits, commas(scope.map(Qualification::Inherits).boxed(), 1)),
        (Kind::Resolve, loose(inherited.or(external).boxed())),
        (Kind::Delegate, loose(delegated.boxed())),
    ];
    choice(lists.map(|(keyword, list)| sign(keyword).ignore_then(list))).boxed()
}

fn borrowed_members<'t>(types: &Types<'t>) -> Rule<'t, SectionKind> {
    let from = |keyword| sign(keyword).then(word("`from`")).ignore_then(types.scope.clone());
    let predicates = from(Kind::Predicates)
        .then(commas(indicator(), 0))
        .map(|(interface, predicates)| SectionKind::PredicatesFrom(interface, predicates));
    let properties = from(Kind::Properties)
        .then(commas(name().boxed(), 0))
        .map(|(interface, properties)| SectionKind::PropertiesFrom(interface, properties));
    whole(predicates.or(properties))
}

fn string<'t>() -> impl Part<'t, String> {
    token("a string", |token| match token.literal.as_deref()? {
        Literal::String(units) => Some(String::from_utf16_lossy(units)),
        _ => None,
    })
}

fn directive<'t>(types: &Types<'t>) -> Rule<'t, Directive> {
    let with_string = |keyword: Kind, kind: fn(String) -> DirectiveKind| {
        sign(keyword).ignore_then(string()).map(kind).boxed()
    };
    let classes = commas(types.scope_path.clone(), 1);
    let requires = token(UNSAID, |token| {
        matches!(token.kind, Kind::HashRequires | Kind::HashOrRequires).then_some(())
    });
    let alternatives = requires.ignore_then(string()).repeated().at_least(1).collect();
    let kind = choice([
        with_string(Kind::HashInclude, DirectiveKind::Include),
        alternatives.map(DirectiveKind::Requires).boxed(),
        with_string(Kind::HashMessage, DirectiveKind::Message),
        with_string(Kind::HashError, DirectiveKind::Error),
        with_string(Kind::HashOptions, DirectiveKind::Options),
        sign(Kind::HashExport).ignore_then(classes.clone()).map(DirectiveKind::Export).boxed(),
        sign(Kind::HashExternally).ignore_then(classes).map(DirectiveKind::Externally).boxed(),
    ]);
    whole(kind.map_with(|kind, extra| Directive { kind, span: span_of(extra) }))
}
