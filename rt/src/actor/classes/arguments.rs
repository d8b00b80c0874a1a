//! Takes the arguments of primitives apart, and gives their results.

use dashu_int::IBig;

use super::writer;
use crate::actor::data::{Data, fault, string, view};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// A term for a report, cut short if it is long.
pub fn shown(term: Term) -> String {
    const MOST_CHARACTERS: usize = 200;
    let text = writer::quoted(term).unwrap_or_else(|_| "a term that contains itself".into());
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}

/// Blames an unbound variable, if the culprits have one.
#[cold]
pub fn refusal(culprits: &[Term], detail: &str) -> Error {
    let is_ground = culprits.iter().all(|it| it.is_ground());
    fault(if is_ground { "wrong_argument" } else { "unbound_argument" }, detail)
}

#[cold]
pub fn expected(what: &str, found: Term) -> Error {
    refusal(&[found], &format!("expected {what}, found {}", shown(found)))
}

pub fn text(term: Term) -> Result<&'static str, Error> {
    let Data::String(text) = view(term) else { return Err(expected("a string", term)) };
    Ok(text)
}

pub fn integer(term: Term) -> Result<IBig, Error> {
    term.deref().to_integer().ok_or_else(|| expected("an integer", term))
}

/// A position or a length. There is none if the integer is negative or beyond any memory.
pub fn count(term: Term) -> Result<Option<usize>, Error> {
    Ok(usize::try_from(integer(term)?).ok())
}

pub fn as_real(term: Term) -> Option<f64> {
    let term = term.deref();
    term.as_float().or_else(|| Some(term.to_integer()?.to_f64().value()))
}

pub fn real(term: Term) -> Result<f64, Error> {
    as_real(term).ok_or_else(|| expected("a number", term))
}

pub fn character(term: Term) -> Result<char, Error> {
    let code = term.deref().as_i64().and_then(|code| char::from_u32(code.try_into().ok()?));
    code.ok_or_else(|| expected("the code of a character", term))
}

pub fn items(list: Term) -> Result<Vec<Term>, Error> {
    let Data::Nil = view(list.deref().skip_list().1) else { return Err(expected("a list", list)) };
    Ok(list.deref().items().map(Term::deref).collect())
}

/// Which of some symbols a term is.
pub fn choice(term: Term, names: &[&'static str]) -> Result<&'static str, Error> {
    let found = names.iter().find(|&&name| term.deref().as_atom() == Some(name));
    found.copied().ok_or_else(|| expected(&format!("one of '{}'", names.join("', '")), term))
}

pub fn is_on(switch: Term) -> Result<bool, Error> {
    choice(switch, &["on", "off", "yes", "no"]).map(|name| matches!(name, "on" | "yes"))
}

pub fn strings(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Term {
    Term::list(&texts.into_iter().map(|text| string(text.as_ref())).collect::<Vec<_>>())
}

/// Fails if there is no value.
pub fn give(machine: &mut Machine, result: Term, value: impl Into<Option<Term>>) -> Outcome {
    Ok(value.into().is_some_and(|value| machine.unify(result, value)))
}

pub fn is_list(term: Term) -> bool {
    matches!(view(term), Data::Nil | Data::Cons(..))
}

/// Applies an operation to a term, or to the elements of a list.
pub fn each(
    term: Term,
    operation: &mut dyn FnMut(Term) -> Result<Term, Error>,
) -> Result<Term, Error> {
    each_pair(term, Term::int(0), &mut |element, _| operation(element))
}

/// The same for two terms. A list pairs up with one as long, and its elements with any other term.
pub fn each_pair(
    left: Term,
    right: Term,
    operation: &mut dyn FnMut(Term, Term) -> Result<Term, Error>,
) -> Result<Term, Error> {
    /// Keeps a list that contains itself from exhausting the stack.
    const DEPTH: u32 = 500;
    pairs_within(DEPTH, [left, right], operation)
}

fn pairs_within(
    depth: u32,
    operands: [Term; 2],
    operation: &mut dyn FnMut(Term, Term) -> Result<Term, Error>,
) -> Result<Term, Error> {
    let [left, right] = operands;
    let pairs: Vec<[Term; 2]> = match operands.map(is_list) {
        [false, false] => return operation(left, right),
        _ if depth == 0 => return Err(fault("wrong_argument", "these lists nest too deeply")),
        [true, false] => items(left)?.into_iter().map(|left| [left, right]).collect(),
        [false, true] => items(right)?.into_iter().map(|right| [left, right]).collect(),
        [true, true] => {
            let (lefts, rights) = (items(left)?, items(right)?);
            if lefts.len() != rights.len() {
                return Err(expected(&format!("a list of length {}", lefts.len()), right));
            }
            lefts.into_iter().zip(rights).map(Into::into).collect()
        }
    };
    let results = pairs.into_iter().map(|pair| pairs_within(depth - 1, pair, operation));
    Ok(Term::list(&results.collect::<Result<Vec<_>, _>>()?))
}
