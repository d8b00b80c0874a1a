//! The arithmetic operators and the comparisons. Compiled clauses have the usual cases inline.

use std::cmp::Ordering;

use dashu_int::IBig;
use hornc_abi::actor::outcome;
use hornc_abi::term::ARITY_SHIFT;

use super::writer;
use crate::actor::data::{Data, fault, string, view};
use crate::actor::order::compare_numbers;
use crate::iso::atoms::known;
use crate::iso::error::Error;
use crate::iso::term::Term;

fn unsuitable(operator: &str, operands: &[Term]) -> Error {
    let shown = operands.iter().map(|&it| writer::quoted(it)).collect::<Result<Vec<_>, _>>();
    let name = if operands.iter().all(|it| it.is_ground()) {
        "wrong_argument"
    } else {
        "unbound_argument"
    };
    shown.map_or_else(
        |error| error,
        |shown| fault(name, format_args!("{operator} cannot take {}", shown.join(" and "))),
    )
}

fn real(term: Term) -> Option<f64> {
    term.as_float().or_else(|| Some(term.to_integer()?.to_f64().value()))
}

/// The result is a number if the operands are: a real for `/`, and an integer for `//` and `rem`.
pub fn apply(functor: usize, left: Term, right: Term) -> Result<Term, Error> {
    let name = Term::static_atom(functor & ((1 << ARITY_SHIFT) - 1));
    let found = match functor >> ARITY_SHIFT {
        1 => unary(name, left),
        _ => binary(name, left, right)?,
    };
    let shown = match name {
        known::QUOTIENT => "div",
        known::REM => "mod",
        _ => name.as_atom().unwrap_or_default(),
    };
    found.ok_or_else(|| unsuitable(&format!("'{shown}'"), &[left, right][..functor >> ARITY_SHIFT]))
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
    if let (known::PLUS, Data::String(left), Data::String(right)) = (name, view(left), view(right))
    {
        return Ok(Some(string(&format!("{left}{right}"))));
    }
    if let Some((left, right)) =
        left.to_integer().zip(right.to_integer()).filter(|_| name != known::SLASH)
    {
        return Ok(Some(Term::integer(&match name {
            known::PLUS => left + right,
            known::MINUS => left - right,
            known::STAR => left * right,
            _ if right == IBig::ZERO => return Err(fault("division_by_zero", "division by zero")),
            known::QUOTIENT => left / right,
            _ => left % right,
        })));
    }
    let Some((left, right)) = real(left).zip(real(right)) else { return Ok(None) };
    Ok(Some(Term::float(match name {
        known::PLUS => left + right,
        known::MINUS => left - right,
        known::STAR => left * right,
        known::SLASH => left / right,
        _ => return Ok(None),
    })))
}

/// Whether two values compare with one of the accepted [`outcome`]s.
pub fn holds(accepted: i64, left: Term, right: Term) -> Result<bool, Error> {
    let order = match (view(left), view(right)) {
        (Data::Integer | Data::Real(_), Data::Integer | Data::Real(_)) => {
            compare_numbers(left, right)
        }
        (Data::String(left), Data::String(right)) | (Data::Symbol(left), Data::Symbol(right)) => {
            Some(left.cmp(right))
        }
        _ => return Err(unsuitable("a comparison", &[left, right])),
    };
    Ok(match order {
        Some(Ordering::Less) => accepted & outcome::LESS != 0,
        Some(Ordering::Equal) => accepted & outcome::EQUAL != 0,
        Some(Ordering::Greater) => accepted & outcome::GREATER != 0,
        None => accepted == outcome::LESS | outcome::GREATER,
    })
}
