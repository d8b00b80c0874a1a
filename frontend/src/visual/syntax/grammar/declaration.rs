//! What stands in sections, without its full stop.

use chumsky::prelude::{IterParser, Parser, choice, empty, recursive};
use hornc_middle::mir::Determinism;

use super::term::Terms;
use super::types::Types;
use super::{
    Part, Rule, UNSAID, at_end, commas, identifier, name, provided, quiet, quiet_word, sign,
    span_of, token, whole, word,
};
use crate::visual::syntax::ast::{
    Attribute, Clause, Constant, Domain, DomainBody, Fact, FactBody, FactMode, Flow, FlowPattern,
    Functor, Guard, ModeAndFlows, NumberDomain, Param, Predicate, PredicateType, Property,
    Signature,
};
use crate::visual::syntax::term::{Term, TypeExpr};
use crate::visual::syntax::token::{Kind, Token};

pub struct Declarations<'t> {
    pub constant: Rule<'t, Constant>,
    pub domain: Rule<'t, Domain>,
    pub predicate: Rule<'t, Predicate>,
    pub property: Rule<'t, Property>,
    pub fact: Rule<'t, Fact>,
    pub definition: Rule<'t, Definition>,
}

/// What stands in a `clauses` section.
pub enum Definition {
    Clause(Box<Clause>),
    Guard(Box<Guard>),
}

impl<'t> Declarations<'t> {
    pub(super) fn new(types: &Types<'t>, terms: &Terms<'t>) -> Self {
        let param = param(types, terms);
        let signature = signature(param.clone(), types, terms);
        let params =
            commas(param, 0).delimited_by(sign(Kind::LeftParen), sign(Kind::RightParen)).boxed();
        Declarations {
            constant: constant(types, terms),
            domain: domain(params.clone(), signature.clone(), types, terms),
            predicate: predicate(signature, types, terms),
            property: property(types, terms),
            fact: fact(params, types, terms),
            definition: definition(terms),
        }
    }
}

fn constant<'t>(types: &Types<'t>, terms: &Terms<'t>) -> Rule<'t, Constant> {
    let constant = name()
        .then(sign(Kind::Colon).ignore_then(types.ty.clone()).or_not())
        .then_ignore(sign(Kind::Equal))
        .then(terms.expression.clone())
        .then(terms.attributes.clone())
        .map(|(((name, ty), value), attributes)| Constant { name, ty, value, attributes });
    whole(constant)
}

fn param<'t>(types: &Types<'t>, terms: &Terms<'t>) -> Rule<'t, Param> {
    types
        .ty
        .clone()
        .then(terms.attributes.clone())
        .then(identifier(Kind::Variable, UNSAID).or_not())
        .then(terms.attributes.clone())
        .boxed()
        .then(quiet(Kind::Equal).ignore_then(terms.expression.clone()).or_not())
        .then(terms.attributes.clone())
        .map(|(((((ty, first), name), second), default), third)| {
            let attributes = [first, second, third].concat();
            Param { ty, name, default, attributes }
        })
        .boxed()
}

fn signature<'t>(
    param: Rule<'t, Param>,
    types: &Types<'t>,
    terms: &Terms<'t>,
) -> Rule<'t, Signature> {
    let only_ellipsis = quiet(Kind::Ellipsis).map(|()| (Vec::new(), true));
    let then_ellipsis = sign(Kind::Comma).then(quiet(Kind::Ellipsis)).or_not();
    let params = only_ellipsis
        .or(commas(param, 0).then(then_ellipsis.map(|ellipsis| ellipsis.is_some())))
        .delimited_by(sign(Kind::LeftParen), sign(Kind::RightParen))
        .boxed();
    // Attributes just before the full stop belong to the whole declaration.
    let own_attributes =
        terms.attributes.clone().then_ignore(provided(UNSAID, |_, after| !after.is_empty()));
    let result = quiet(Kind::Arrow)
        .ignore_then(types.ty.clone())
        .then(identifier(Kind::Variable, UNSAID).or_not())
        .then(own_attributes.or_not().map(Option::unwrap_or_default))
        .map(|((ty, name), attributes)| Box::new(Param { ty, name, default: None, attributes }))
        .boxed();
    params
        .then(result.or_not())
        .then(modes(types))
        .then(quiet_word("language").ignore_then(name()).or_not())
        .map_with(|((((params, ellipsis), result), modes), language), extra| Signature {
            params,
            ellipsis,
            result,
            modes,
            language,
            span: span_of(extra),
        })
        .boxed()
}

fn determinism(token: &Token<'_>) -> Option<Determinism> {
    let modes = [
        ("procedure", Determinism::Det),
        ("determ", Determinism::Semidet),
        ("nondeterm", Determinism::Nondet),
        ("multi", Determinism::Multi),
        ("failure", Determinism::Failure),
    ];
    let named = modes.into_iter().find(|(word, _)| token.is_word(word)).map(|(_, mode)| mode);
    named.or((token.kind == Kind::Erroneous).then_some(Determinism::Erroneous))
}

fn modes<'t>(types: &Types<'t>) -> Rule<'t, Vec<ModeAndFlows>> {
    let mode = token("a mode such as `determ`", |token| Some((determinism(token)?, token.span)));
    let flows = commas(flow(types), 0)
        .then_ignore(sign(Kind::Comma).or_not().then(quiet(Kind::Ellipsis)).or_not())
        .delimited_by(quiet(Kind::LeftParen), sign(Kind::RightParen));
    let pattern = quiet_word("anyflow")
        .to(None)
        .or(flows.map(Some))
        .map_with(|flows, extra| FlowPattern { flows, span: span_of(extra) })
        .boxed();
    let with_mode = mode.map(Some).then(pattern.clone().repeated().collect());
    let without_mode = pattern.repeated().at_least(1).collect().map(|flows| (None, flows));
    let group = with_mode.or(without_mode).map(|(mode, flows)| ModeAndFlows { mode, flows });
    group.repeated().collect().boxed()
}

fn flow<'t>(types: &Types<'t>) -> Rule<'t, Flow> {
    recursive(|flow| {
        let flow: Rule<'t, Flow> = flow.boxed();
        let starts_functor = provided(UNSAID, |_, after| {
            let follows =
                |kind| matches!(kind, Kind::LeftParen | Kind::ColonColon | Kind::Backslash);
            after.get(1).is_some_and(|token| follows(token.kind))
        });
        let parts = commas(flow.clone(), 0);
        let functor = starts_functor
            .ignore_then(types.path.clone())
            .then(parts.clone().delimited_by(sign(Kind::LeftParen), sign(Kind::RightParen)))
            .map(|(path, flows)| Flow::Functor(path, flows));
        let list = parts
            .then(sign(Kind::Bar).ignore_then(flow.map(Box::new)).or_not())
            .delimited_by(quiet(Kind::LeftBracket), sign(Kind::RightBracket))
            .map(|(items, tail)| Flow::List { items, tail });
        choice((functor, word("`i`").to(Flow::In), word("`o`").to(Flow::Out), list))
    })
    .boxed()
}

fn domain<'t>(
    params: Rule<'t, Vec<Param>>,
    signature: Rule<'t, Signature>,
    types: &Types<'t>,
    terms: &Terms<'t>,
) -> Rule<'t, Domain> {
    let last = |body: Rule<'t, DomainBody>| {
        body.then(terms.attributes.clone()).then_ignore(at_end()).boxed()
    };
    let functor = identifier(Kind::Name, "a functor")
        .then(params.or_not().map(Option::unwrap_or_default))
        .then(terms.attributes.clone())
        .map(|((name, params), attributes)| Functor { name, params, attributes });
    let functors = whole(functor.separated_by(sign(Kind::Semicolon)).at_least(1).collect());
    let align = quiet_word("align").ignore_then(terms.expression.clone());
    let body = choice([
        last(types.ty.clone().map(DomainBody::Type).boxed()),
        functors.clone().map(|functors| compound(None, functors)).boxed(),
        last(signature.map(DomainBody::Predicate).boxed()),
        last(number_domain(empty().to(None), terms)),
        last(number_domain(types.ty.clone().map(Some), terms)),
        align.then(functors).map(|(align, functors)| compound(Some(align), functors)).boxed(),
    ]);
    let variables = commas(identifier(Kind::Variable, "a type variable").boxed(), 0)
        .delimited_by(quiet(Kind::LeftBrace), sign(Kind::RightBrace));
    name()
        .then(variables.or_not().map(Option::unwrap_or_default))
        .then_ignore(sign(Kind::Equal))
        .then(body)
        .map(|((name, params), (body, attributes))| Domain { name, params, body, attributes })
        .boxed()
}

/// The attributes after the last functor are the domain's, but for one that only a functor has.
fn compound(align: Option<Term>, mut functors: Vec<Functor>) -> (DomainBody, Vec<Attribute>) {
    let of_domain = |attribute: &mut Attribute| !attribute.name.is("retiredFunctor");
    let attributes = functors.last_mut().map(|last| last.attributes.extract_if(.., of_domain));
    let attributes = attributes.into_iter().flatten().collect();
    (DomainBody::Compound { align, functors }, attributes)
}

fn number_domain<'t>(
    parent: impl Part<'t, Option<TypeExpr>>,
    terms: &Terms<'t>,
) -> Rule<'t, DomainBody> {
    let value = terms.expression.clone();
    let bitsize = quiet_word("bitsize").ignore_then(value.clone()).map(|bits| (Some(bits), None));
    let digits = quiet_word("digits").ignore_then(value.clone()).map(|digits| (None, Some(digits)));
    let size = bitsize.or(digits).boxed();
    let range = value
        .clone()
        .or_not()
        .then_ignore(sign(Kind::DotDot))
        .then(value.or_not())
        .delimited_by(quiet(Kind::LeftBracket), sign(Kind::RightBracket))
        .boxed();
    let size_first = size.clone().then(range.clone().or_not().map(Option::unwrap_or_default));
    let range_first =
        range.then(size.or_not()).map(|(range, size)| (size.unwrap_or_default(), range));
    parent
        .then(size_first.or(range_first).boxed())
        .map(|(parent, ((bitsize, digits), (min, max)))| {
            DomainBody::Number(Box::new(NumberDomain { parent, bitsize, digits, min, max }))
        })
        .boxed()
}

fn predicate<'t>(
    signature: Rule<'t, Signature>,
    types: &Types<'t>,
    terms: &Terms<'t>,
) -> Rule<'t, Predicate> {
    let ty =
        signature.map(PredicateType::Signature).or(types.ty.clone().map(PredicateType::Domain));
    let predicate = name()
        .then_ignore(sign(Kind::Colon))
        .then(ty)
        .then(quiet_word("as").ignore_then(terms.expression.clone()).or_not())
        .then(terms.attributes.clone())
        .map(|(((name, ty), link_name), attributes)| Predicate { name, ty, link_name, attributes });
    whole(predicate)
}

fn property<'t>(types: &Types<'t>, terms: &Terms<'t>) -> Rule<'t, Property> {
    let is_output = word("`i`").to(false).or(word("`o`").to(true));
    let flows = is_output.delimited_by(quiet(Kind::LeftParen), sign(Kind::RightParen));
    let property = name()
        .then_ignore(sign(Kind::Colon))
        .then(types.ty.clone())
        .then(flows.repeated().collect::<Vec<bool>>())
        .then(terms.attributes.clone())
        .map(|(((name, ty), outputs), attributes)| Property {
            name,
            ty,
            readable: outputs.is_empty() || outputs.contains(&true),
            writable: outputs.is_empty() || outputs.contains(&false),
            attributes,
        });
    whole(property)
}

fn fact<'t>(params: Rule<'t, Vec<Param>>, types: &Types<'t>, terms: &Terms<'t>) -> Rule<'t, Fact> {
    let mode = choice((
        word("`nondeterm`").to(FactMode::Nondeterm),
        word("`determ`").to(FactMode::Determ),
        word("`single`").to(FactMode::Single),
    ));
    let functor = params.then(mode.or_not()).map(|(params, mode)| FactBody::Functor {
        params,
        mode: mode.unwrap_or(FactMode::Nondeterm),
    });
    let variable = types
        .ty
        .clone()
        .then(sign(Kind::Assign).ignore_then(terms.expression.clone()).or_not())
        .map(|(ty, initial)| FactBody::Variable { ty, initial: initial.map(Box::new) });
    let fact = name()
        .then_ignore(sign(Kind::Colon))
        .then(functor.or(variable).boxed())
        .then(terms.attributes.clone())
        .map(|((name, body), attributes)| Fact { name, body, attributes });
    whole(fact)
}

fn definition<'t>(terms: &Terms<'t>) -> Rule<'t, Definition> {
    let is_guard =
        provided(UNSAID, |_, after| after.get(1).is_some_and(|next| next.is_word("guard")));
    let guard = is_guard
        .ignore_then(name())
        .then_ignore(quiet_word("guard"))
        .then(terms.expression.clone())
        .map(|(entry, condition)| Definition::Guard(Box::new(Guard { entry, condition })));
    let clause = name()
        .then(terms.arguments.clone().or_not().map(Option::unwrap_or_default))
        .then(quiet(Kind::Equal).ignore_then(terms.expression.clone()).or_not())
        .map_with(|head, extra| (head, span_of(extra)))
        .boxed()
        .then(sign(Kind::Neck).ignore_then(terms.goal.clone()).or_not())
        .map(|((((name, args), result), head_span), body)| {
            Definition::Clause(Box::new(Clause { name, args, result, body, head_span }))
        });
    whole(guard.or(clause))
}
