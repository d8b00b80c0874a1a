//! The classes of characters, and the conversions that go with them.

use super::error::{Error, Outcome};
use super::machine::Machine;
use super::term::Term;
use super::text::Element;

pub fn char_type(machine: &mut Machine, character: Term, class: Term) -> Outcome {
    classify(machine, character, class, Element::Char)
}

pub fn code_type(machine: &mut Machine, code: Term, class: Term) -> Outcome {
    classify(machine, code, class, Element::Code)
}

fn classify(machine: &mut Machine, term: Term, class: Term, element: Element) -> Outcome {
    let either =
        |term: Term| term.as_char().or(term.as_code()).or_else(|| term.as_string()?.parse().ok());
    let lower = |c: char| c.to_lowercase().next().unwrap_or(c);
    let upper = |c: char| c.to_uppercase().next().unwrap_or(c);
    let name = class.name().expect_atom()?;
    let Some(c) = either(term) else {
        let found = match (name, class.args().first().map(|arg| arg.deref())) {
            _ if term == Term::int(-1) => return Ok(name == "end_of_file"),
            _ if !term.is_var() => return Err(Error::wrong_type("character", term)),
            ("upper" | "to_upper", Some(other)) => either(other).map(upper),
            ("lower" | "to_lower", Some(other)) => either(other).map(lower),
            ("digit", Some(weight)) => {
                weight.as_code().and_then(|weight| char::from_digit(weight.into(), 10))
            }
            _ => None,
        };
        return Ok(machine.unify(term, element.make(found.ok_or_else(Error::instantiation)?)));
    };
    let mut gives =
        |value: Option<Term>| value.is_some_and(|value| machine.unify(class.arg(0), value));
    Ok(match (name, class.arity()) {
        ("alpha" | "csym", 0) => c.is_alphanumeric() || c == '_',
        ("csymf", 0) => c.is_alphabetic() || c == '_',
        ("alnum", 0) => c.is_alphanumeric(),
        ("digit", 0) => c.is_ascii_digit(),
        ("space", 0) => c.is_whitespace(),
        ("white", 0) => c == ' ' || c == '\t',
        ("punct", 0) => c.is_ascii_punctuation(),
        ("graph", 0) => !c.is_whitespace() && !c.is_control(),
        ("cntrl", 0) => c.is_control(),
        ("ascii", 0) => c.is_ascii(),
        ("upper", 0) => c.is_uppercase(),
        ("lower", 0) => c.is_lowercase(),
        ("end_of_line", 0) => c == '\n' || c == '\r',
        ("newline", 0) => c == '\n',
        ("end_of_file", 0) => false,
        ("print", 0) => !c.is_control(),
        ("period", 0) => ".!?".contains(c),
        ("quote", 0) => "'\"`".contains(c),
        ("paren", 0) => "()[]{}".contains(c),
        ("digit" | "xdigit", 1) => {
            gives(c.to_digit(if name == "digit" { 10 } else { 16 }).map(|it| Term::int(it.into())))
        }
        ("upper", 1) => gives(c.is_uppercase().then(|| element.make(lower(c)))),
        ("lower", 1) => gives(c.is_lowercase().then(|| element.make(upper(c)))),
        ("to_lower", 1) => gives(Some(element.make(lower(c)))),
        ("to_upper", 1) => gives(Some(element.make(upper(c)))),
        _ => return Err(Error::domain("char_type", class)),
    })
}
