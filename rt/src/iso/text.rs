//! The built-ins on the text of atoms and numbers.

use std::borrow::Cow;

use hornc_iso_syntax::Syntax;

use super::atoms::{self, known};
use super::dialect::dialect;
use super::error::{Error, Outcome};
use super::io::{number_of, plain_text};
use super::machine::Machine;
use super::term::Term;

/// What the elements of a list of text are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Element {
    Char,
    Code,
}

impl Element {
    pub fn make(self, c: char) -> Term {
        if self == Element::Char { Term::character(c) } else { Term::count(c as usize) }
    }

    pub fn list(self, text: &str) -> Term {
        text.chars().rfold(known::NIL, |tail, c| Term::cons(self.make(c), tail))
    }

    fn read(self, element: Term) -> Result<char, Error> {
        match self {
            _ if dialect().follows_swi => (element.as_char().or(element.as_code()))
                .ok_or_else(|| Error::wrong_type("character", element)),
            Element::Char => {
                element.as_char().ok_or_else(|| Error::wrong_type("character", element))
            }
            Element::Code => {
                element.as_code().ok_or_else(|| Error::representation("character_code"))
            }
        }
    }

    /// The text of a list, or nothing if it is not instantiated enough.
    fn text(self, list: Term) -> Result<Option<String>, Error> {
        if let Some(text) = list.as_string() {
            return Ok(Some(text.to_owned()));
        }
        let (length, end) = list.skip_list();
        let mut text = Some(String::with_capacity(length)).filter(|_| !end.is_var());
        for element in list.items().take(length) {
            match element.is_var() {
                true => text = None,
                false => {
                    self.read(element).map(|c| text.iter_mut().for_each(|text| text.push(c)))?
                }
            }
        }
        list.expect_partial_list().map(|()| text)
    }
}

impl Term {
    pub fn character(c: char) -> Term {
        Term::atom(c.encode_utf8(&mut [0; 4]))
    }

    pub fn as_char(self) -> Option<char> {
        self.as_atom()?.parse().ok()
    }

    pub fn as_code(self) -> Option<char> {
        char::from_u32(self.as_small()?.try_into().ok()?)
    }

    /// The text of an atom, or of what may stand for one: a string, and in SWI-Prolog a number.
    pub fn expect_name(self) -> Result<Cow<'static, str>, Error> {
        match self.as_string() {
            Some(text) => Ok(text.into()),
            None if self.is_number() && dialect().follows_swi => Ok(plain_text(self).into()),
            None => self.expect_atom().map(Cow::from),
        }
    }

    /// The text of an atomic term, or of a list of characters or codes.
    pub fn expect_text(self) -> Result<String, Error> {
        match self.as_cons() {
            Some((first, _)) => {
                let element = if first.is_atom() { Element::Char } else { Element::Code };
                element.text(self)?.ok_or_else(Error::instantiation)
            }
            None if self.is_atomic() => Ok(plain_text(self)),
            None => Err(Error::expected("text", self)),
        }
    }
}

fn optional<T>(term: Term, check: fn(Term) -> Result<T, Error>) -> Result<Option<T>, Error> {
    (!term.is_var()).then(|| check(term)).transpose()
}

pub fn atom_length(machine: &mut Machine, atom: Term, length: Term) -> Outcome {
    let found =
        if atom.is_atom() { atoms::length(atom) } else { atom.expect_name()?.chars().count() };
    optional(length, Term::expect_natural)?;
    Ok(machine.unify(length, Term::count(found)))
}

fn convert_atom(machine: &mut Machine, atom: Term, list: Term, element: Element) -> Outcome {
    if let Some(text) = optional(atom, Term::expect_name)? {
        return Ok(list
            .as_string()
            .map_or_else(|| machine.unify(list, element.list(&text)), |given| given == text));
    }
    Ok(machine.unify(atom, Term::atom(&element.text(list)?.ok_or_else(Error::instantiation)?)))
}

pub fn atom_chars(machine: &mut Machine, atom: Term, chars: Term) -> Outcome {
    convert_atom(machine, atom, chars, Element::Char)
}

pub fn atom_codes(machine: &mut Machine, atom: Term, codes: Term) -> Outcome {
    convert_atom(machine, atom, codes, Element::Code)
}

fn parse_number(text: &str) -> Option<Term> {
    Syntax::read_number(text).map(|number| number_of(&number))
}

fn convert_number(machine: &mut Machine, number: Term, list: Term, element: Element) -> Outcome {
    match element.text(list)? {
        _ if !number.is_var() && !number.is_number() => Err(Error::wrong_type("number", number)),
        Some(text) => Ok(machine
            .unify(number, parse_number(&text).ok_or_else(|| Error::syntax("illegal_number"))?)),
        None if number.is_var() => Err(Error::instantiation()),
        None => Ok(machine.unify(list, element.list(&plain_text(number)))),
    }
}

pub fn number_chars(machine: &mut Machine, number: Term, chars: Term) -> Outcome {
    convert_number(machine, number, chars, Element::Char)
}

pub fn number_codes(machine: &mut Machine, number: Term, codes: Term) -> Outcome {
    convert_number(machine, number, codes, Element::Code)
}

pub fn char_code(machine: &mut Machine, character: Term, code: Term) -> Outcome {
    let given = optional(character, |it| Element::Char.read(it))?;
    match (given, optional(code, |it| it.expect_integer().and_then(|_| Element::Code.read(it)))?) {
        (Some(c), _) => Ok(machine.unify(code, Element::Code.make(c))),
        (None, Some(c)) => Ok(machine.unify(character, Term::character(c))),
        (None, None) => Err(Error::instantiation()),
    }
}

pub fn atom_number(machine: &mut Machine, atom: Term, number: Term) -> Outcome {
    match optional(atom, Term::expect_name)? {
        Some(text) => Ok(parse_number(&text).is_some_and(|parsed| machine.unify(number, parsed))),
        None if number.is_number() => Ok(machine.unify(atom, Term::atom(&plain_text(number)))),
        None => Err(Error::expected("number", number)),
    }
}

pub fn name(machine: &mut Machine, constant: Term, codes: Term) -> Outcome {
    if !constant.is_var() {
        return Ok(machine.unify(codes, Element::Code.list(&atomic_text(constant)?)));
    }
    let text = Element::Code.text(codes)?.ok_or_else(Error::instantiation)?;
    Ok(machine.unify(constant, parse_number(&text).unwrap_or_else(|| Term::atom(&text))))
}

fn atomic_text(term: Term) -> Result<String, Error> {
    if term.is_atomic() { Ok(plain_text(term)) } else { Err(Error::expected("atomic", term)) }
}

pub fn upcase_atom(machine: &mut Machine, text: Term, atom: Term) -> Outcome {
    Ok(machine.unify(atom, Term::atom(&atomic_text(text)?.to_uppercase())))
}

pub fn downcase_atom(machine: &mut Machine, text: Term, atom: Term) -> Outcome {
    Ok(machine.unify(atom, Term::atom(&atomic_text(text)?.to_lowercase())))
}

pub fn concatenate(machine: &mut Machine, parts: Term, whole: Term) -> Outcome {
    join(machine, parts, Term::atom(""), whole)
}

/// Splits instead, if the parts are not all given.
pub fn join(machine: &mut Machine, parts: Term, separator: Term, whole: Term) -> Outcome {
    let between = atomic_text(separator)?;
    parts.expect_partial_list()?;
    if parts.skip_list().1.is_var() || parts.items().any(Term::is_var) {
        if between.is_empty() {
            return Err(Error::instantiation());
        }
        let found: Vec<_> = atomic_text(whole)?.split(&between).map(Term::atom).collect();
        return Ok(machine.unify(parts, Term::list(&found)));
    }
    let texts = parts.items().map(atomic_text).collect::<Result<Vec<_>, _>>()?;
    Ok(machine.unify(whole, Term::atom(&texts.join(&between))))
}

/// The cases of `atom_concat/3` that have one solution at most: a part is given.
pub fn concat_atoms(machine: &mut Machine, first: Term, second: Term, whole: Term) -> Outcome {
    let texts = [first, second, whole]
        .map(|it| optional(it, Term::expect_atom).map_err(|error| error.of("atom_concat", 3)));
    let (unknown, text) = match (texts[0]?, texts[1]?, texts[2]?) {
        (Some(first), Some(second), _) => {
            return Ok(machine.unify(whole, Term::atom(&[first, second].concat())));
        }
        (Some(first), None, Some(whole)) => (second, whole.strip_prefix(first)),
        (None, Some(second), Some(whole)) => (first, whole.strip_suffix(second)),
        _ => return Err(Error::instantiation().of("atom_concat", 3)),
    };
    Ok(text.is_some_and(|text| machine.unify(unknown, Term::atom(text))))
}

/// Raises the errors of `sub_atom/5`, and gives the atom's length.
pub fn check_sub_atom(
    machine: &mut Machine,
    atom: Term,
    numbers: Term,
    part: Term,
    size: Term,
) -> Outcome {
    let check = || {
        atom.expect_atom()?;
        optional(part, Term::expect_atom)?;
        numbers.items().try_for_each(|number| optional(number, Term::expect_natural).map(drop))
    };
    check().map_err(|error| error.of("sub_atom", 5))?;
    Ok(machine.unify(size, Term::count(atoms::length(atom))))
}

/// Fails if the part would not lie within the atom.
pub fn slice_atom(
    machine: &mut Machine,
    atom: Term,
    before: Term,
    length: Term,
    part: Term,
) -> Outcome {
    let (text, size) = (atom.expect_atom()?, atoms::length(atom));
    let (Ok(before), Ok(length)) = (before.expect_natural(), length.expect_natural()) else {
        return Ok(false);
    };
    if before + length > size {
        return Ok(false);
    }
    let offset = |index| {
        if size == text.len() {
            index
        } else {
            text.char_indices().nth(index).map_or(text.len(), |it| it.0)
        }
    };
    let found = &text[offset(before)..offset(before + length)];
    Ok(part
        .as_atom()
        .map_or_else(|| machine.unify(part, Term::atom(found)), |given| given == found))
}

/// The positions at which a part occurs in an atom.
pub fn occurrences(machine: &mut Machine, atom: Term, part: Term, positions: Term) -> Outcome {
    let (text, part) = (atom.expect_atom()?, part.expect_atom()?);
    let offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]).enumerate();
    let found: Vec<_> =
        offsets.filter(|it| text[it.1..].starts_with(part)).map(|it| Term::count(it.0)).collect();
    Ok(machine.unify(positions, Term::list(&found)))
}
