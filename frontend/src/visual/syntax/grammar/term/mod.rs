//! Goals and expressions.

mod arguments;
mod operators;

use chumsky::prelude::{IterParser, Parser, choice, recursive};
use hornc_middle::source::Span;

use self::arguments::arguments;
use self::operators::{expression, logic};
use super::types::Types;
use super::{
    Part, Rule, TERM, UNSAID, commas, described, identifier, provided, quiet, sign, span_of, token,
};
use crate::visual::syntax::ast::Attribute;
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{Arguments, Lambda, Path, Qualifier, Term, TermKind};
use crate::visual::syntax::token::Kind;

pub struct Terms<'t> {
    pub goal: Rule<'t, Term>,
    /// A term without `,`, `;` and their synonyms.
    pub expression: Rule<'t, Term>,
    pub arguments: Rule<'t, Arguments>,
    /// Any number of bracketed lists of attributes.
    pub attributes: Rule<'t, Vec<Attribute>>,
}

impl<'t> Terms<'t> {
    pub fn new(types: &Types<'t>) -> Self {
        let inner = |inner: Rule<'t, Term>| expression(operand(&Terms::over(inner, types), types));
        Terms::over(recursive(|expression| inner(expression.boxed())).boxed(), types)
    }

    fn over(expression: Rule<'t, Term>, types: &Types<'t>) -> Self {
        let goal = logic(expression.clone(), true);
        let arguments = arguments(logic(expression.clone(), false), goal.clone(), types);
        Terms { attributes: attributes(expression.clone()), goal, expression, arguments }
    }
}

fn attributes<'t>(expression: Rule<'t, Term>) -> Rule<'t, Vec<Attribute>> {
    let args = commas(expression, 0).delimited_by(quiet(Kind::LeftParen), sign(Kind::RightParen));
    let attribute = identifier(Kind::Name, "an attribute")
        .then(args.or_not())
        .map(|(name, args)| Attribute { name, args: args.unwrap_or_default() });
    commas(attribute.boxed(), 1)
        .delimited_by(quiet(Kind::LeftBracket), sign(Kind::RightBracket))
        .repeated()
        .collect()
        .map(|lists: Vec<Vec<Attribute>>| lists.into_iter().flatten().collect())
        .boxed()
}

#[derive(Clone)]
enum Suffix {
    Call(Arguments),
    Member(Path),
}

/// A primary term with the calls and member accesses that follow it.
fn operand<'t>(terms: &Terms<'t>, types: &Types<'t>) -> Rule<'t, Term> {
    let keyword = token(UNSAID, |token| token.kind.is_keyword().then(|| plain(token.name())));
    let member = quiet(Kind::Colon).ignore_then(types.path.clone().or(keyword));
    let suffix = terms.arguments.clone().map(Suffix::Call).or(member.map(Suffix::Member));
    primary(terms, types)
        .foldl_with(suffix.boxed().repeated(), |term, suffix, extra| {
            let kind = match suffix {
                Suffix::Call(args) => TermKind::Call { callee: Box::new(term), args },
                Suffix::Member(member) => TermKind::Member { receiver: Box::new(term), member },
            };
            Term { kind, span: span_of(extra) }
        })
        .boxed()
}

fn primary<'t>(terms: &Terms<'t>, types: &Types<'t>) -> Rule<'t, Term> {
    let single = token(TERM, |token| match token.kind {
        Kind::Variable => Some(TermKind::Variable(token.name())),
        Kind::Literal => token.literal.as_deref().cloned().map(TermKind::Literal),
        Kind::Cut => Some(TermKind::Cut),
        Kind::Ellipsis => Some(TermKind::Ellipsis),
        Kind::Erroneous => Some(TermKind::Erroneous),
        _ => None,
    });
    let starts_path = provided(TERM, |_, after| {
        let first = after.first().map(|token| token.kind);
        matches!(first, Some(Kind::Name | Kind::ColonColon | Kind::Backslash))
    });
    // The deprecated predicate `finally/2`.
    let is_called = provided(
        UNSAID,
        |_, after| matches!(after, [word, open, ..] if open.kind == Kind::LeftParen && word.span.end == open.span.start),
    );
    let finally = is_called.ignore_then(identifier(Kind::Finally, UNSAID)).map(plain);
    let bytes = commas(terms.expression.clone(), 0).delimited_by(
        opening(Kind::Dollar).then(sign(Kind::LeftBracket)),
        sign(Kind::RightBracket),
    );
    let parenthesized =
        terms.goal.clone().delimited_by(opening(Kind::LeftParen), sign(Kind::RightParen));
    choice([
        single.boxed(),
        starts_path.ignore_then(types.path.clone()).map(TermKind::Name).boxed(),
        list(terms),
        parenthesized.map(|term| term.kind).boxed(),
        if_then_else(terms),
        foreach(terms),
        lambda(terms),
        try_catch(terms),
        bytes.map(TermKind::Bytes).boxed(),
        inclusion(terms),
        finally.map(TermKind::Name).boxed(),
    ])
    .map_with(|kind, extra| Term { kind, span: span_of(extra) })
    .boxed()
}

fn opening<'t>(kind: Kind) -> impl Part<'t, ()> {
    described(kind, TERM)
}

fn plain(name: Name) -> Path {
    Path { qualifier: Qualifier::None, name }
}

fn list<'t>(terms: &Terms<'t>) -> Rule<'t, TermKind> {
    enum Rest {
        Generator(Term),
        Items(Vec<Term>, Option<Term>),
    }
    let item = terms.expression.clone();
    let generator = quiet(Kind::BarBar).ignore_then(terms.goal.clone()).map(Rest::Generator);
    let more = sign(Kind::Comma).ignore_then(item.clone()).repeated().collect();
    let tail = sign(Kind::Bar).ignore_then(item.clone()).or_not();
    let items = more.then(tail).map(|(more, tail)| Rest::Items(more, tail));
    item.then(generator.or(items))
        .or_not()
        .delimited_by(opening(Kind::LeftBracket), sign(Kind::RightBracket))
        .map(|content| match content {
            None => TermKind::List { items: Vec::new(), tail: None },
            Some((element, Rest::Generator(generator))) => TermKind::Comprehension {
                element: Box::new(element),
                generator: Box::new(generator),
            },
            Some((first, Rest::Items(mut items, tail))) => {
                items.insert(0, first);
                TermKind::List { items, tail: tail.map(Box::new) }
            }
        })
        .boxed()
}

/// The goal of a branch, a loop or a handler. An empty one succeeds.
fn block<'t>(terms: &Terms<'t>) -> Rule<'t, Term> {
    let goal = terms.goal.clone().or_not();
    goal.map_with(|goal, extra| {
        goal.unwrap_or_else(|| {
            let span = span_of(extra);
            let path = Path { qualifier: Qualifier::Global, name: Name::new("succeed", span) };
            Term { kind: TermKind::Name(path), span }
        })
    })
    .boxed()
}

fn end<'t>(kind: Kind, expected: &'static str) -> impl Part<'t, ()> {
    described(Kind::End, expected).ignore_then(sign(kind))
}

fn if_then_else<'t>(terms: &Terms<'t>) -> Rule<'t, TermKind> {
    let branch = terms.goal.clone().then_ignore(sign(Kind::Then)).then(block(terms)).boxed();
    let further = quiet(Kind::ElseIf)
        .ignore_then(branch.clone())
        .map_with(|branch, extra| (branch, span_of(extra)));
    let join = |(condition, then): (Term, Term), otherwise: Option<Term>| TermKind::If {
        condition: Box::new(condition),
        then: Box::new(then),
        otherwise: otherwise.map(Box::new),
    };
    opening(Kind::If)
        .ignore_then(branch)
        .then(further.repeated().collect::<Vec<((Term, Term), Span)>>())
        .then(sign(Kind::Else).ignore_then(block(terms)).or_not())
        .then_ignore(end(Kind::If, "`end if`"))
        .map_with(move |((first, further), last), extra| {
            let whole = span_of(extra);
            let otherwise = further.into_iter().rfold(last, |otherwise, (branch, span)| {
                Some(Term { kind: join(branch, otherwise), span: span.to(whole) })
            });
            join(first, otherwise)
        })
        .boxed()
}

fn foreach<'t>(terms: &Terms<'t>) -> Rule<'t, TermKind> {
    opening(Kind::Foreach)
        .ignore_then(terms.goal.clone().map(Box::new))
        .then_ignore(sign(Kind::Do))
        .then(block(terms).map(Box::new))
        .then_ignore(end(Kind::Foreach, "`end foreach`"))
        .map(|(generator, body)| TermKind::Foreach { generator, body })
        .boxed()
}

fn try_catch<'t>(terms: &Terms<'t>) -> Rule<'t, TermKind> {
    let exception = identifier(Kind::Variable, "a variable for the exception");
    let catch = sign(Kind::Catch).ignore_then(exception).then_ignore(sign(Kind::Do)).map(Some);
    let handler = catch.or(sign(Kind::Finally).to(None)).then(block(terms).map(Box::new)).boxed();
    opening(Kind::Try)
        .ignore_then(terms.goal.clone())
        .foldl_with(handler.repeated().at_least(1), |body, (exception, handler), extra| {
            let body = Box::new(body);
            let kind = match exception {
                Some(exception) => TermKind::Catch { body, exception, handler },
                None => TermKind::Finally { body, handler },
            };
            Term { kind, span: span_of(extra) }
        })
        .then_ignore(end(Kind::Try, "`end try`"))
        .map(|term| term.kind)
        .boxed()
}

fn lambda<'t>(terms: &Terms<'t>) -> Rule<'t, TermKind> {
    let params = commas(terms.expression.clone(), 0)
        .delimited_by(sign(Kind::LeftParen), sign(Kind::RightParen));
    let result = sign(Kind::Equal).ignore_then(terms.expression.clone());
    // A body that stands alone needs no `:-`.
    let stands_alone = provided(UNSAID, |before, after| {
        before.last().is_some_and(|token| token.kind == Kind::LeftBrace)
            && after.first().is_some_and(|token| token.kind != Kind::LeftParen)
    });
    let body = sign(Kind::Neck).or(stands_alone).ignore_then(terms.goal.clone());
    params
        .or_not()
        .then(result.or_not())
        .then(body.or_not())
        .delimited_by(opening(Kind::LeftBrace), sign(Kind::RightBrace))
        .map(|((params, result), body)| TermKind::Lambda(Box::new(Lambda { params, result, body })))
        .boxed()
}

fn inclusion<'t>(terms: &Terms<'t>) -> Rule<'t, TermKind> {
    let path = terms.expression.clone().delimited_by(sign(Kind::LeftParen), sign(Kind::RightParen));
    opening(Kind::HashBinInclude)
        .to(true)
        .or(opening(Kind::HashStringInclude).to(false))
        .then(path)
        .map(|(binary, path)| TermKind::Include { binary, path: Box::new(path) })
        .boxed()
}
