//! The class `Text`: a world's own text, and functions on strings. Positions count characters.

use std::ops::Range;

use hornc_actor_syntax::{Kind, Scanner};

use super::arguments::{character, count, give, is_on, strings, text};
use super::writer;
use crate::actor::data::string;
use crate::actor::kernel::world;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// Backtracking leaves it alone.
#[derive(Default)]
pub struct Buffer(pub String);

pub fn append_text(_: &mut Machine, owner: Term, terms: Term) -> Outcome {
    let more = writer::joined(terms)?;
    world(owner).with_state(|buffer: &mut Buffer| buffer.0 += &more);
    Ok(true)
}

pub fn set_text(_: &mut Machine, owner: Term, content: Term) -> Outcome {
    let content = text(content)?;
    world(owner).with_state(|buffer: &mut Buffer| buffer.0 = content.into());
    Ok(true)
}

/// Gives only the last lines if their number is an integer.
pub fn get_text(machine: &mut Machine, result: Term, owner: Term, lines: Term) -> Outcome {
    let lines = lines.as_small().map_or(usize::MAX, |lines| lines.max(0) as usize);
    let content = world(owner).with_state(|Buffer(all): &mut Buffer| {
        let length: usize = all.split_inclusive('\n').rev().take(lines).map(str::len).sum();
        string(&all[all.len() - length..])
    });
    give(machine, result, content)
}

macro_rules! of_string {
    ($($name:ident($text:ident) = $value:expr;)*) => {$(
        pub fn $name(machine: &mut Machine, result: Term, source: Term) -> Outcome {
            let $text = text(source)?;
            give(machine, result, $value)
        }
    )*};
}

of_string! {
    length(it) = Term::count(it.chars().count());
    upper(it) = string(&it.to_uppercase());
    lower(it) = string(&it.to_lowercase());
    trim(it) = string(it.trim_matches(is_space));
    skip_spaces(it) = string(it.trim_start_matches(is_space));
    lines(it) = strings(it.split_terminator('\n').map(|line| line.trim_end_matches('\r')));
    tokens(it) = strings(Scanner::new(it).map_while(Result::ok).map(|token| &it[token.range]));
}

fn is_space(character: char) -> bool {
    character <= ' ' || character.is_whitespace()
}

pub fn is_identifier(_: &mut Machine, source: Term) -> Outcome {
    let source = text(source)?;
    Ok(Scanner::new(source).next().and_then(Result::ok).is_some_and(|token| {
        token.range == (0..source.len())
            && matches!(
                token.kind,
                Kind::Variable(_) | Kind::Keyword(_) | Kind::Symbol { is_quoted: false, .. }
            )
    }))
}

/// The byte at which a position lies, if the text is that long.
fn offset(source: &str, position: Term) -> Result<Option<usize>, Error> {
    let mut offsets = source.char_indices().map(|it| it.0).chain([source.len()]);
    Ok(count(position)?.and_then(|position| offsets.nth(position)))
}

/// Gives `[Front, Back]`.
pub fn split(machine: &mut Machine, result: Term, position: Term, source: Term) -> Outcome {
    let source = text(source)?;
    let parts = offset(source, position)?.map(|at| strings([&source[..at], &source[at..]]));
    give(machine, result, parts)
}

/// Gives `[Line, Number, Column]` for a position. All three counts start at 0.
pub fn line_at(machine: &mut Machine, result: Term, position: Term, source: Term) -> Outcome {
    let source = text(source)?;
    let Some(at) = offset(source, position)? else { return Ok(false) };
    let start = source[..at].rfind('\n').map_or(0, |end| end + 1);
    let line = string(source[start..].lines().next().unwrap_or_default());
    let (number, column) = (source[..at].matches('\n').count(), source[start..at].chars().count());
    give(machine, result, Term::list(&[line, Term::count(number), Term::count(column)]))
}

/// Gives `[Text, Token, Rest]` from the first or from the other two.
pub fn front_token(
    machine: &mut Machine,
    result: Term,
    all: Term,
    of: Term,
    rest: Term,
) -> Outcome {
    if all.is_var() {
        let joined = string(&[text(of)?, text(rest)?].concat());
        return give(machine, result, Term::list(&[joined, of, rest]));
    }
    let source = text(all)?;
    let Some(Ok(token)) = Scanner::new(source).next() else { return Ok(false) };
    let rest = source[token.range.end..].trim_start_matches(is_space);
    give(machine, result, Term::list(&[all, string(&source[token.range]), string(rest)]))
}

/// Gives `[Text, Code, Rest]` in the same way.
pub fn front_code(machine: &mut Machine, result: Term, all: Term, of: Term, rest: Term) -> Outcome {
    if all.is_var() {
        let joined = string(&format!("{}{}", character(of)?, text(rest)?));
        return give(machine, result, Term::list(&[joined, of, rest]));
    }
    let mut characters = text(all)?.chars();
    let Some(first) = characters.next() else { return Ok(false) };
    let code = Term::int(u32::from(first).into());
    give(machine, result, Term::list(&[all, code, string(characters.as_str())]))
}

/// Where a target occurs in a text, in characters and in bytes. Occurrences may overlap.
fn occurrences(
    source: &str,
    target: &str,
    heeds_case: bool,
) -> impl Iterator<Item = (usize, Range<usize>)> {
    let is_same = move |left: char, right: char| {
        left == right || (!heeds_case && left.to_lowercase().eq(right.to_lowercase()))
    };
    let starts = source.char_indices().map(|it| it.0).chain([source.len()]);
    starts.enumerate().filter_map(move |(position, start)| {
        let mut rest = source[start..].chars();
        let is_here =
            target.chars().all(|wanted| rest.next().is_some_and(|it| is_same(it, wanted)));
        is_here.then(|| (position, start..source.len() - rest.as_str().len()))
    })
}

/// Gives the list of the positions, which here start at 1.
pub fn search(machine: &mut Machine, result: Term, source: Term, of: Term, case: Term) -> Outcome {
    let found = occurrences(text(source)?, text(of)?, is_on(case)?);
    let positions: Vec<_> = found.map(|it| Term::count(it.0 + 1)).collect();
    give(machine, result, Term::list(&positions))
}

/// Replaces `'all'` the occurrences, or the `'first'`, which must be there.
pub fn replace(
    machine: &mut Machine,
    result: Term,
    which: Term,
    source: Term,
    target: Term,
    replacement: Term,
    case: Term,
) -> Outcome {
    let (source, replacement) = (text(source)?, text(replacement)?);
    let takes_all = which.as_atom() == Some("all");
    let mut found = occurrences(source, text(target)?, is_on(case)?).peekable();
    if !takes_all && found.peek().is_none() {
        return Ok(false);
    }
    let (mut output, mut done) = (String::new(), 0);
    for (_, range) in found.take(if takes_all { usize::MAX } else { 1 }) {
        if range.start >= done {
            output.extend([&source[done..range.start], replacement]);
            done = range.end;
        }
    }
    give(machine, result, string(&(output + &source[done..])))
}
