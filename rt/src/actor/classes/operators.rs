//! The arithmetic operators and the comparisons. Compiled clauses have the usual cases inline.

use std::cmp::Ordering;

use dashu_int::IBig;
use hornc_abi::actor::outcome;

use super::arguments::{as_real, character, each, each_pair, expected, is_list, refusal, shown};
use super::calendar::Moment;
use super::numbers::whole;
use crate::actor::data::{Data, fault, string, view};
use crate::actor::order::compare_numbers;
use crate::iso::atoms::known;
use crate::iso::error::Error;
use crate::iso::term::Term;

#[cold]
fn unsuitable(operator: &str, operands: &[Term]) -> Error {
    let texts: Vec<_> = operands.iter().map(|&it| shown(it)).collect();
    refusal(operands, &format!("{operator} cannot take {}", texts.join(" and ")))
}

/// The result is a number if the operands are: a real for `/`, and an integer for `//`.
pub fn apply(functor: usize, left: Term, right: Term) -> Result<Term, Error> {
    let (name, arity) = Term::split_functor(functor);
    let refuse = |operands: &[Term]| {
        let written = match name {
            known::QUOTIENT => "div",
            known::REM => "mod",
            _ => name.as_atom().unwrap_or_default(),
        };
        unsuitable(&format!("'{written}'"), operands)
    };
    if arity == 1 {
        return each(left, &mut |operand| unary(name, operand).ok_or_else(|| refuse(&[operand])));
    }
    check_against_empty(left, right, refuse)?;
    each_pair(left, right, &mut |left, right| {
        binary(name, left, right)?.ok_or_else(|| refuse(&[left, right]))
    })
}

/// Compiled code takes operands for ground afterwards, even one that met no element of a list.
fn check_against_empty(
    left: Term,
    right: Term,
    refuse: impl Fn(&[Term]) -> Error,
) -> Result<(), Error> {
    let is_unchecked = is_list(left) || is_list(right);
    if is_unchecked && !(left.is_ground() && right.is_ground()) {
        return Err(refuse(&[left, right]));
    }
    Ok(())
}

fn unary(name: Term, operand: Term) -> Option<Term> {
    let negates = name == known::MINUS;
    match view(operand) {
        Data::Real(value) => Some(Term::float(if negates { -value } else { value.abs() })),
        Data::Integer if !negates && !operand.is_negative_integer() => Some(operand),
        _ => Some(Term::integer(&-operand.to_integer()?)),
    }
}

fn binary(name: Term, left: Term, right: Term) -> Result<Option<Term>, Error> {
    let by_zero = || fault("division_by_zero", "division by zero");
    if let Some((left, right)) =
        left.to_integer().zip(right.to_integer()).filter(|_| name != known::SLASH)
    {
        return Ok(Some(Term::integer(&match name {
            known::PLUS => left + right,
            known::MINUS => left - right,
            known::STAR => left * right,
            _ if right == IBig::ZERO => return Err(by_zero()),
            known::QUOTIENT => left / right,
            _ => left % right,
        })));
    }
    let Some((left, right)) = as_real(left).zip(as_real(right)) else {
        return match name {
            known::PLUS => Ok(join(left, right)?.or_else(|| Moment::combine(left, 1, right))),
            known::MINUS => Ok(Moment::combine(left, -1, right)),
            _ => Ok(None),
        };
    };
    Ok(Some(Term::float(match name {
        known::PLUS => left + right,
        known::MINUS => left - right,
        known::STAR => left * right,
        known::SLASH => left / right,
        _ if right == 0.0 => return Err(by_zero()),
        known::QUOTIENT => return whole(left / right).map(Some),
        _ => left % right,
    })))
}

/// Joins strings or binaries, beside which an integer is a character or a byte.
fn join(left: Term, right: Term) -> Result<Option<Term>, Error> {
    let byte = |term: Term| {
        let value = term.as_i64().and_then(|value| u8::try_from(value).ok());
        value.map(|byte| [byte]).ok_or_else(|| expected("a byte", term))
    };
    Ok(Some(match (view(left), view(right)) {
        (Data::String(left), Data::String(right)) => string(&[left, right].concat()),
        (Data::String(left), Data::Integer) => string(&format!("{left}{}", character(right)?)),
        (Data::Integer, Data::String(right)) => string(&format!("{}{right}", character(left)?)),
        (Data::Binary(left), Data::Binary(right)) => Term::binary(&[left, right].concat()),
        (Data::Binary(left), Data::Integer) => Term::binary(&[left, &byte(right)?].concat()),
        (Data::Integer, Data::Binary(right)) => Term::binary(&[&byte(left)?, right].concat()),
        _ => return Ok(None),
    }))
}

/// There is no order if a real is not a number.
pub fn compare(left: Term, right: Term) -> Result<Option<Ordering>, Error> {
    Ok(Some(match (view(left), view(right)) {
        (Data::Integer | Data::Real(_), Data::Integer | Data::Real(_)) => {
            return Ok(compare_numbers(left, right));
        }
        (Data::String(left) | Data::Symbol(left), Data::String(right) | Data::Symbol(right)) => {
            left.cmp(right)
        }
        (Data::Binary(left), Data::Binary(right)) => left.cmp(right),
        _ => Moment::compare(left, right)
            .ok_or_else(|| unsuitable("a comparison", &[left, right]))?,
    }))
}

/// Whether two values, or all the pairs of their elements, compare with an accepted [`outcome`].
pub fn holds(accepted: i64, left: Term, right: Term) -> Result<bool, Error> {
    check_against_empty(left, right, |operands| unsuitable("a comparison", operands))?;
    let mut all = true;
    each_pair(left, right, &mut |left, right| {
        all &= match compare(left, right)? {
            Some(Ordering::Less) => accepted & outcome::LESS != 0,
            Some(Ordering::Equal) => accepted & outcome::EQUAL != 0,
            Some(Ordering::Greater) => accepted & outcome::GREATER != 0,
            None => accepted == outcome::LESS | outcome::GREATER,
        };
        Ok(left)
    })?;
    Ok(all)
}
