//! Text windows, which are standard output, and dialog boxes, which are questions there.

use super::arguments::{give, items, real};
use super::streams::{line, read_from, write_to};
use super::text::Buffer;
use super::{reader, writer};
use crate::actor::data::{Data, string, view};
use crate::actor::kernel::world;
use crate::io::ports::{STANDARD_INPUT, STANDARD_OUTPUT};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// A window keeps at least so much of what was last written, and at most twice that.
const KEPT_BYTES: usize = 64 << 10;

/// Writes the terms of a list in one piece, so that processes do not mix their lines.
pub fn print(_: &mut Machine, owner: Term, terms: Term, ending: Term) -> Outcome {
    let text = writer::joined(terms)? + &writer::bare(ending)?;
    write_to(STANDARD_OUTPUT, &text)?;
    world(owner).with_state(|Buffer(kept): &mut Buffer| {
        *kept += &text;
        if kept.len() > 2 * KEPT_BYTES {
            kept.drain(..kept.floor_char_boundary(kept.len() - KEPT_BYTES));
        }
    });
    Ok(true)
}

/// The parts of a list that are not empty, with colons between them.
fn heading(parts: Term) -> Result<String, Error> {
    let mut parts = parts.items().map(writer::bare).collect::<Result<Vec<_>, _>>()?;
    parts.retain(|part| !part.is_empty());
    let last = parts.pop().unwrap_or_default();
    let labels = parts.iter().map(|part| format!("{}: ", part.trim_end_matches([':', ' '])));
    Ok(labels.collect::<String>() + &last)
}

pub fn announce(_: &mut Machine, parts: Term) -> Outcome {
    write_to(STANDARD_OUTPUT, &(heading(parts)? + "\n")).map(|()| true)
}

/// Asks until an answer makes sense. An empty line means `initial`, and the end of input cancels.
///
/// Collections go on while it waits, so `interpret` must hold no terms.
fn ask(
    question: &str,
    initial: &str,
    complaint: &str,
    interpret: impl Fn(&str) -> Option<Term>,
) -> Result<Option<Term>, Error> {
    let offer = if initial.is_empty() { String::new() } else { format!(" [{initial}]") };
    let prompt = format!("{}{offer} ", question.trim_end());
    let (initial, complaint) = (initial.to_owned(), format!("{complaint}\n"));
    loop {
        write_to(STANDARD_OUTPUT, prompt.trim_start_matches('\n'))?;
        let Some(line) = read_from(STANDARD_INPUT, true, line)? else {
            return write_to(STANDARD_OUTPUT, "\n").map(|()| None);
        };
        match interpret(if line.is_empty() { &initial } else { &line }) {
            None => write_to(STANDARD_OUTPUT, &complaint)?,
            answer => return Ok(answer),
        }
    }
}

/// Asks for a `'string'`, an `'integer'` or a `'real'`. The library converts the last.
pub fn input(
    machine: &mut Machine,
    result: Term,
    kind: Term,
    question: Term,
    initial: Term,
    complaint: Term,
) -> Outcome {
    let interpret: fn(&str) -> Option<Term> = match view(kind) {
        Data::Symbol("integer") => |line| reader::number(line).filter(|it| it.is_integer()),
        Data::Symbol("real") => |line| reader::number(line).map(|_| string(line)),
        _ => |line| Some(string(line)),
    };
    let initial = match view(initial) {
        Data::Real(_) => writer::styled(initial, writer::Style::Exact)?.into(),
        _ => writer::bare(initial)?,
    };
    let answer = ask(&heading(question)?, &initial, &writer::bare(complaint)?, interpret)?;
    give(machine, result, answer)
}

/// Fails unless the answer is yes.
pub fn confirm(_: &mut Machine, question: Term) -> Outcome {
    let interpret = |line: &str| match &*line.trim().to_lowercase() {
        "y" | "yes" => Some(Term::int(1)),
        "n" | "no" => Some(Term::int(0)),
        _ => None,
    };
    let answer = ask(&(heading(question)? + " (y/n)"), "", "Answer y or n.", interpret)?;
    Ok(answer == Some(Term::int(1)))
}

/// Gives `[Item, Position]`. The answer is an item or its position, which starts at 1.
pub fn select(
    machine: &mut Machine,
    result: Term,
    title: Term,
    list: Term,
    first: Term,
) -> Outcome {
    let names = items(list)?.into_iter().map(|item| writer::bare(item).map(String::from));
    let names = names.collect::<Result<Vec<_>, _>>()?;
    let is_position = |position: &usize| (1..=names.len()).contains(position);
    let initial = Some(real(first)? as usize).filter(is_position).map(|it| it.to_string());
    let menu = names.iter().zip(1..).map(|(name, position)| format!("\n  {position}. {name}"));
    let question = heading(title)? + &menu.collect::<String>() + "\nChoice:";
    let interpret = |line: &str| {
        let named = || names.iter().position(|name| name == line.trim()).map(|index| index + 1);
        let position = line.trim().parse().ok().filter(is_position).or_else(named)?;
        Some(Term::list(&[string(&names[position - 1]), Term::count(position)]))
    };
    let answer = ask(&question, &initial.unwrap_or_default(), "There is no such item.", interpret)?;
    give(machine, result, answer)
}
