//! The built-ins on strings. Each takes any text: an atomic term, or a list of codes or characters.

use super::atoms::known;
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::term::Term;

/// Here `[]` is the empty text.
pub fn text_of(term: Term) -> Result<String, Error> {
    if term == known::NIL { Ok(String::new()) } else { term.expect_text() }
}

pub fn string(_: &mut Machine, term: Term) -> Outcome {
    Ok(term.as_string().is_some())
}

pub fn text_to_string(machine: &mut Machine, text: Term, string: Term) -> Outcome {
    Ok(machine.unify(string, Term::string(&text_of(text)?)))
}

pub fn text_to_atom(machine: &mut Machine, text: Term, atom: Term) -> Outcome {
    Ok(machine.unify(atom, Term::atom(&text_of(text)?)))
}

/// Gives the atom that a term may stand for, or else the term.
pub fn as_atom(machine: &mut Machine, term: Term, atom: Term) -> Outcome {
    let name = (term.is_atomic() && !term.is_atom()).then(|| term.expect_name().ok()).flatten();
    Ok(machine.unify(atom, name.map_or(term, |name| Term::atom(&name))))
}

pub fn string_length(machine: &mut Machine, text: Term, length: Term) -> Outcome {
    Ok(machine.unify(length, Term::count(text_of(text)?.chars().count())))
}

pub fn string_code(machine: &mut Machine, index: Term, text: Term, code: Term) -> Outcome {
    let index = index.expect_natural()?.wrapping_sub(1);
    let found = match text.as_string() {
        Some(text) => text.chars().nth(index),
        None => text_of(text)?.chars().nth(index),
    };
    Ok(found.is_some_and(|c| machine.unify(code, Term::count(c as usize))))
}

/// Padding goes from the ends of the whole text first, so a separator that is padding too counts
/// once for a whole run.
pub fn split_string(
    machine: &mut Machine,
    text: Term,
    separators: Term,
    padding: Term,
    parts: Term,
) -> Outcome {
    let (text, separators, padding) = (text_of(text)?, text_of(separators)?, text_of(padding)?);
    let is_padding = |c| padding.contains(c);
    let (mut rest, mut found) = (Some(text.trim_matches(is_padding)), Vec::new());
    while let Some(text) = rest.map(|text| text.trim_start_matches(is_padding)) {
        let split = text.split_once(|c| separators.contains(c));
        found.push(Term::string(split.map_or(text, |it| it.0).trim_end_matches(is_padding)));
        rest = split.map(|it| it.1);
    }
    Ok(machine.unify(parts, Term::list(&found)))
}
