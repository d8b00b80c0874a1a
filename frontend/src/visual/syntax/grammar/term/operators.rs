//! Operators and their precedence.

use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::{IterParser, Parser};
use hornc_middle::source::Span;

use crate::visual::syntax::grammar::{Part, Rule, UNSAID, token};
use crate::visual::syntax::term::{BinaryOp, Term, TermKind, UnaryOp};
use crate::visual::syntax::token::{Kind, Token};

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Relation,
    Otherwise,
    Shift,
    Sum,
    Product,
    Sign,
    Power,
}

fn binary_operator(token: &Token<'_>) -> Option<(Level, BinaryOp)> {
    Some(match token.kind {
        Kind::Equal => (Level::Relation, BinaryOp::Unify),
        Kind::EqualEqual => (Level::Relation, BinaryOp::MustUnify),
        Kind::LessGreater | Kind::GreaterLess => (Level::Relation, BinaryOp::NotEqual),
        Kind::Less => (Level::Relation, BinaryOp::Less),
        Kind::LessEqual => (Level::Relation, BinaryOp::LessOrEqual),
        Kind::Greater => (Level::Relation, BinaryOp::Greater),
        Kind::GreaterEqual => (Level::Relation, BinaryOp::GreaterOrEqual),
        Kind::Assign => (Level::Relation, BinaryOp::Assign),
        Kind::Otherwise => (Level::Otherwise, BinaryOp::Otherwise),
        Kind::LessLess => (Level::Shift, BinaryOp::ShiftLeft),
        Kind::GreaterGreater => (Level::Shift, BinaryOp::ShiftRight),
        Kind::Plus => (Level::Sum, BinaryOp::Add),
        Kind::Minus => (Level::Sum, BinaryOp::Subtract),
        Kind::PlusPlus => (Level::Sum, BinaryOp::BitOr),
        Kind::MinusMinus => (Level::Sum, BinaryOp::BitAndNot),
        Kind::CaretCaret => (Level::Sum, BinaryOp::BitXor),
        Kind::Star => (Level::Product, BinaryOp::Multiply),
        Kind::Slash => (Level::Product, BinaryOp::Divide),
        Kind::StarStar => (Level::Product, BinaryOp::BitAnd),
        Kind::Caret => (Level::Power, BinaryOp::Power),
        Kind::Name if token.is_word("in") => (Level::Relation, BinaryOp::In),
        Kind::Name if token.is_word("div") => (Level::Product, BinaryOp::Div),
        Kind::Name if token.is_word("mod") => (Level::Product, BinaryOp::Mod),
        Kind::Name if token.is_word("quot") => (Level::Product, BinaryOp::Quot),
        Kind::Name if token.is_word("rem") => (Level::Product, BinaryOp::Rem),
        _ => return None,
    })
}

fn operator<'t>(level: Level) -> impl Part<'t, BinaryOp> {
    token(UNSAID, move |token| {
        binary_operator(token).filter(|(found, _)| *found == level).map(|(_, operator)| operator)
    })
}

fn binary(first: Term, operator: BinaryOp, second: Term) -> Term {
    let span = first.span.to(second.span);
    Term { kind: TermKind::Binary(operator, Box::new(first), Box::new(second)), span }
}

/// Arithmetic, and at most one relation: relations do not associate.
pub fn expression<'t>(operand: Rule<'t, Term>) -> Rule<'t, Term> {
    let unary = token(UNSAID, |token| match token.kind {
        Kind::Minus => Some((UnaryOp::Minus, token.span)),
        Kind::Plus => Some((UnaryOp::Plus, token.span)),
        Kind::Tildes => Some((UnaryOp::Complement, token.span)),
        _ => None,
    });
    let level = |associativity: fn(u16) -> _, level: Level| {
        infix(associativity(level as u16), operator(level), |first, operator, second, _| {
            binary(first, operator, second)
        })
    };
    let value = operand
        .pratt((
            prefix(
                Level::Sign as u16,
                unary,
                |(operator, span): (UnaryOp, Span), term: Term, _| Term {
                    span: span.to(term.span),
                    kind: TermKind::Unary(operator, Box::new(term)),
                },
            ),
            level(left, Level::Sum),
            level(left, Level::Product),
            level(left, Level::Shift),
            level(right, Level::Power),
            level(right, Level::Otherwise),
        ))
        .boxed();
    value
        .clone()
        .then(operator(Level::Relation).then(value).or_not())
        .map(|(first, relation)| match relation {
            Some((operator, second)) => binary(first, operator, second),
            None => first,
        })
        .boxed()
}

/// Conjunctions and disjunctions. In a list of arguments a comma is not one of their operators.
pub fn logic<'t>(expression: Rule<'t, Term>, with_comma: bool) -> Rule<'t, Term> {
    let and = token(if with_comma { "`,`" } else { UNSAID }, move |token| {
        (token.kind == Kind::And || with_comma && token.kind == Kind::Comma).then_some(())
    });
    let or = token(UNSAID, |token| {
        matches!(token.kind, Kind::Or | Kind::Semicolon | Kind::OrElse).then_some(token.kind)
    });
    let conjunction = expression
        .clone()
        .then(and.ignore_then(expression).repeated().collect())
        .map(|(first, rest)| join(TermKind::And, first, rest))
        .boxed();
    conjunction
        .clone()
        .then(or.then(conjunction).repeated().collect())
        .map(|(first, rest)| disjunction(first, rest))
        .boxed()
}

fn join(kind: fn(Vec<Term>) -> TermKind, first: Term, mut rest: Vec<Term>) -> Term {
    let Some(last) = rest.last() else { return first };
    let span = first.span.to(last.span);
    rest.insert(0, first);
    Term { kind: kind(rest), span }
}

/// `or` and `orelse` share a level and associate to the left.
fn disjunction(mut first: Term, rest: Vec<(Kind, Term)>) -> Term {
    let mut others = Vec::new();
    for (operator, term) in rest {
        if operator == Kind::OrElse {
            let before = join(TermKind::Or, first, std::mem::take(&mut others));
            first = binary(before, BinaryOp::OrElse, term);
        } else {
            others.push(term);
        }
    }
    join(TermKind::Or, first, others)
}
