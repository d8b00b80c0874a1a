//! Terms as text.

use std::borrow::Cow;
use std::fmt::Write;

use crate::actor::data::{Data, fault, set_elements, view};
use crate::digits::split_exponent;
use crate::iso::error::Error;
use crate::iso::term::Term;

/// What remains to be written.
enum Piece {
    Text(&'static str),
    Term(Term),
    /// What follows an element of a list.
    Tail(Term),
}

/// The terms of a list as `write` shows them: strings and symbols bare, with nothing between.
pub fn joined(terms: Term) -> Result<String, Error> {
    terms.items().map(bare).collect()
}

pub fn bare(term: Term) -> Result<Cow<'static, str>, Error> {
    match view(term) {
        Data::String(text) | Data::Symbol(text) => Ok(text.into()),
        _ => quoted(term).map(Cow::from),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Shown,
    /// Reals have all their digits.
    Exact,
    /// Strings too are in ASCII.
    ExactInAscii,
}

/// A term as it would stand in a program.
pub fn quoted(term: Term) -> Result<String, Error> {
    styled(term, Style::Shown)
}

pub fn styled(term: Term, style: Style) -> Result<String, Error> {
    /// A term whose text is longer than this is checked for a cycle.
    const SUSPICIOUS_BYTES: usize = 1 << 20;
    let (mut text, mut pending, mut is_finite) = (String::new(), vec![Piece::Term(term)], false);
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(more) => text += more,
            Piece::Term(term) => write_outermost(&mut text, term.deref(), style, &mut pending),
            Piece::Tail(tail) => match view(tail) {
                Data::Nil => {}
                Data::Cons(head, tail) => {
                    pending.extend([Piece::Tail(tail), Piece::Term(head), Piece::Text(",")]);
                }
                _ => pending.extend([Piece::Term(tail), Piece::Text("|")]),
            },
        }
        if text.len() > SUSPICIOUS_BYTES
            && !std::mem::replace(&mut is_finite, true)
            && !term.is_acyclic()
        {
            return Err(fault("cyclic_term", "a term that contains itself cannot be written"));
        }
    }
    Ok(text)
}

fn write_outermost(text: &mut String, term: Term, style: Style, pending: &mut Vec<Piece>) {
    let mut inner = Vec::new();
    match view(term) {
        Data::Unbound => text.push('_'),
        Data::Spacer => text.push('#'),
        Data::Integer => text.extend(term.to_integer().map(|value| value.to_string())),
        Data::Real(value) if style == Style::Shown || !value.is_finite() => *text += &real(value),
        Data::Real(value) => {
            // Without a point, the literal would be an integer.
            let digits = format!("{value:?}");
            *text += &if digits.contains('.') { digits } else { digits.replace('e', ".0e") };
        }
        Data::Symbol(name) => _ = write!(text, "'{name}'"),
        Data::String(content) => write_string(text, content, style),
        Data::Binary(bytes) => {
            text.push('~');
            bytes.iter().for_each(|byte| _ = write!(text, "{byte:02X}"));
        }
        Data::World(world) => {
            let (process, index) = world.position();
            _ = write!(text, "('{}:{process}:{index}')", world.class().name);
        }
        Data::Nil => *text += "[]",
        Data::Cons(head, tail) => {
            inner.extend([
                Piece::Text("["),
                Piece::Term(head),
                Piece::Tail(tail),
                Piece::Text("]"),
            ]);
        }
        Data::Structure(name, args) => {
            inner.extend(name_pieces(name));
            for (index, &arg) in args.iter().enumerate() {
                inner.extend([Piece::Text(if index == 0 { "(" } else { "," }), Piece::Term(arg)]);
            }
            inner.push(Piece::Text(")"));
        }
        Data::Set => {
            let (elements, rest) = set_elements(term);
            text.push('{');
            for (index, (name, value)) in elements.into_iter().enumerate() {
                inner.extend((index > 0).then_some(Piece::Text(",")));
                match view(name) {
                    Data::Symbol(name) => inner.extend(name_pieces(name)),
                    _ => inner.push(Piece::Term(name)),
                }
                inner.extend([Piece::Text(":"), Piece::Term(value)]);
            }
            inner.extend(rest.into_iter().flat_map(|rest| [Piece::Text("|"), Piece::Term(rest)]));
            inner.push(Piece::Text("}"));
        }
    }
    pending.extend(inner.into_iter().rev());
}

/// A functor or the name of an element, in apostrophes only if it needs them.
fn name_pieces(name: &'static str) -> [Piece; 3] {
    let quote = if hornc_actor_syntax::is_simple_symbol(name) { "" } else { "'" };
    [Piece::Text(quote), Piece::Text(name), Piece::Text(quote)]
}

fn write_string(text: &mut String, content: &str, style: Style) {
    text.push('"');
    for character in content.chars() {
        match hornc_actor_syntax::ESCAPES.iter().find(|escape| escape.1 == character) {
            Some(&(letter, _)) => text.extend(['\\', letter]),
            None if matches!(character, '"' | '\\') => text.extend(['\\', character]),
            None if character.is_control() || (style == Style::ExactInAscii && character > '~') => {
                _ = write!(text, "\\16#{:X}#", u32::from(character));
            }
            None => text.push(character),
        }
    }
    text.push('"');
}

/// Six significant digits, with an exponent outside 0.0001 to 1,000,000.
fn real(value: f64) -> String {
    if !value.is_finite() {
        let name = if value.is_nan() { "NaN" } else { "Infinity" };
        return format!("{}{name}", if value < 0.0 { "-" } else { "" });
    }
    let (digits, exponent) = scientific(value, 5);
    if !(-4..6).contains(&exponent) {
        return format!("{digits}E{exponent:+03}");
    }
    let plain = format!("{value:.*}", (5 - exponent) as usize);
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    format!("{whole}.{:0<1}", fraction.trim_end_matches('0'))
}

/// The digits of a finite real, with one before the point, and its exponent.
pub fn scientific(value: f64, places: usize) -> (String, i32) {
    let text = format!("{value:.places$e}");
    let (digits, exponent) = split_exponent(&text).expect("the real is finite");
    (digits.into(), exponent)
}
