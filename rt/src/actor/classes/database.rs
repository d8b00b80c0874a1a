//! The class `Database`. Backtracking leaves its records alone.

use super::arguments::{expected, give, shown};
use super::table::{Key, Table};
use super::writer::{self, Style};
use super::{mistakes, streams};
use crate::actor::data::{Data, Kept, fault, set_elements, symbol, view};
use crate::actor::kernel::world;
use crate::actor::order;
use crate::actor::unify::unify;
use crate::iso::error::Outcome;
use crate::iso::machine::Machine;
use crate::iso::term::Term;

fn with_table<T>(owner: Term, work: impl FnOnce(&mut Table) -> T) -> T {
    world(owner).with_state(work)
}

/// Puts a record `'first'` or `'last'`.
pub fn add_record(_: &mut Machine, owner: Term, place: Term, term: Term) -> Outcome {
    if !term.is_ground() {
        return Err(expected("a record without unbound variables", term));
    }
    let record = Kept::fixed(term)?;
    with_table(owner, |table| table.add(record, place.as_atom() == Some("first")));
    Ok(true)
}

fn unifies(machine: &mut Machine, pattern: Term, record: Term) -> bool {
    let attempt = machine.attempt();
    let unifies = unify(machine, pattern, record);
    machine.retract(attempt);
    unifies
}

/// Gives `[Key | Record]` for the first record that unifies with a pattern, after a key or, for the
/// spacer, from the start.
pub fn next_record(
    machine: &mut Machine,
    result: Term,
    owner: Term,
    of: Term,
    key: Term,
) -> Outcome {
    let after = key.as_i64().unwrap_or(Key::MIN);
    let found = with_table(owner, |table| table.find(of, after, |it| unifies(machine, of, it)));
    give(machine, result, found.map(|(key, record)| Term::cons(Term::int(key), record)))
}

pub fn remove_record(_: &mut Machine, owner: Term, key: Term) -> Outcome {
    with_table(owner, |table| key.as_i64().into_iter().for_each(|key| table.put(key, None)));
    Ok(true)
}

pub fn remove_records(machine: &mut Machine, owner: Term, pattern: Term) -> Outcome {
    with_table(owner, |table| {
        let mut after = Key::MIN;
        while let Some((key, _)) = table.find(pattern, after, |it| unifies(machine, pattern, it)) {
            table.put(key, None);
            after = key;
        }
    });
    Ok(true)
}

/// Orders the sets by their element of some name. The other records follow as they were.
pub fn sort_records(_: &mut Machine, owner: Term, name: Term) -> Outcome {
    let name = match view(name) {
        Data::Symbol(_) | Data::Integer => name,
        Data::String(name) => symbol(name),
        _ => return Err(expected("the name of an element", name)),
    };
    let element = |record: Term| {
        let elements = matches!(view(record), Data::Set).then(|| set_elements(record).0)?;
        elements.into_iter().find(|it| it.0.same_constant(name)).map(|it| it.1)
    };
    with_table(owner, |table| {
        let (keys, mut records): (Vec<_>, Vec<_>) =
            table.records().map(|(key, it)| (key, (element(it.get()), it.clone()))).unzip();
        records.sort_by(|left, right| match (left.0, right.0) {
            (Some(left), Some(right)) => order::compare(left, right),
            (left, right) => left.is_none().cmp(&right.is_none()),
        });
        keys.into_iter().zip(records).for_each(|(key, record)| table.put(key, Some(record.1)));
    });
    Ok(true)
}

/// Takes the step `'begin'`, `'end'`, `'rollback'`, or `'abandon'` for all that are open.
pub fn transact(_: &mut Machine, owner: Term, step: Term) -> Outcome {
    let was_possible = with_table(owner, |table| match step.as_atom() {
        Some("end") => table.commit(),
        Some("rollback") => table.roll_back(),
        Some("abandon") => {
            std::iter::repeat_with(|| table.roll_back()).take_while(|&it| it).count() > 0
        }
        _ => {
            table.begin();
            true
        }
    });
    if was_possible { Ok(true) } else { Err(fault("no_transaction", "no transaction is open")) }
}

/// Whether its text would not be read as the same term.
fn is_unreadable(part: Term) -> bool {
    match view(part) {
        Data::Symbol(name) => name.contains(|it: char| it == '\'' || it.is_control()),
        Data::World(_) => true,
        _ => false,
    }
}

pub fn save_records(_: &mut Machine, owner: Term, name: Term, character_set: Term) -> Outcome {
    let set = writer::bare(character_set)?.to_lowercase();
    let is_unicode = set.starts_with("utf") || set == "default";
    let style = if is_unicode { Style::Exact } else { Style::ExactInAscii };
    let text = with_table(owner, |table| {
        let lines = table.records().map(|(_, record)| {
            match record.get().subterms().find(|&it| is_unreadable(it)) {
                Some(part) => {
                    Err(fault("wrong_argument", format!("{} cannot be saved", shown(part))))
                }
                None => Ok(writer::styled(record.get(), style)? + "\n"),
            }
        });
        lines.collect::<Result<String, _>>()
    });
    streams::replace_contents(name, character_set, text?)
}

/// Appends all the terms of a file, or none.
pub fn load_records(_: &mut Machine, owner: Term, name: Term, character_set: Term) -> Outcome {
    let file = writer::bare(name)?.into_owned();
    let terms = mistakes::parse(owner, streams::contents(name, character_set)?).map_err(
        |(line, message)| fault("syntax_error", format_args!("{file}:{line}: {message}")),
    )?;
    with_table(owner, |table| terms.into_iter().for_each(|it| table.add(Kept::new(it), false)));
    Ok(true)
}
