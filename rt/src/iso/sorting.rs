//! The sorting built-ins. All are stable.

use super::atoms::known;
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::order;
use super::term::Term;

#[derive(Clone, Copy)]
struct Method {
    descending: bool,
    keeps_duplicates: bool,
}

const SET: Method = Method { descending: false, keeps_duplicates: false };
const BAG: Method = Method { descending: false, keeps_duplicates: true };

pub fn sort(machine: &mut Machine, list: Term, sorted: Term) -> Outcome {
    sort_by(machine, list, sorted, SET, Ok)
}

pub fn msort(machine: &mut Machine, list: Term, sorted: Term) -> Outcome {
    sort_by(machine, list, sorted, BAG, Ok)
}

pub fn keysort(machine: &mut Machine, list: Term, sorted: Term) -> Outcome {
    let key = |pair: Term| match pair.is(known::MINUS, 2) {
        true => Ok(pair.arg(0)),
        false => Err(Error::expected("pair", pair)),
    };
    for pair in sorted.items().take(sorted.skip_list().0).filter(|pair| !pair.is_var()) {
        key(pair)?;
    }
    sort_by(machine, list, sorted, BAG, key)
}

pub fn sort_on_key(
    machine: &mut Machine,
    key: Term,
    order: Term,
    list: Term,
    sorted: Term,
) -> Outcome {
    let position = key.expect_natural()?;
    let method = match order.expect_atom()? {
        "@<" => SET,
        "@=<" => BAG,
        "@>" => Method { descending: true, ..SET },
        "@>=" => Method { descending: true, ..BAG },
        _ => return Err(Error::domain("order", order)),
    };
    sort_by(machine, list, sorted, method, |item| match position {
        0 => Ok(item),
        _ if !item.is_compound() => Err(Error::expected("compound", item)),
        _ if position > item.arity() => Err(Error::existence("argument", key)),
        _ => Ok(item.arg(position - 1)),
    })
}

fn sort_by(
    machine: &mut Machine,
    list: Term,
    sorted: Term,
    method: Method,
    key: impl Fn(Term) -> Result<Term, Error>,
) -> Outcome {
    let items = list.expect_list()?;
    sorted.expect_partial_list()?;
    let keyed = items.into_iter().map(|item| Ok((key(item)?, item)));
    let mut pairs = keyed.collect::<Result<Vec<_>, Error>>()?;
    sort_pairs(&mut pairs, method);
    let result = pairs.iter().rev().fold(known::NIL, |tail, &(_, item)| Term::cons(item, tail));
    Ok(machine.unify(sorted, result))
}

fn sort_pairs(pairs: &mut Vec<(Term, Term)>, method: Method) {
    pairs.sort_by(|&(left, _), &(right, _)| {
        let order = match (left.as_small(), right.as_small()) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => order::compare(left, right),
        };
        if method.descending { order.reverse() } else { order }
    });
    if !method.keeps_duplicates {
        pairs.dedup_by(|(left, _), (right, _)| order::identical(*left, *right));
    }
}
