//! What a world remembers of the text that it last read as terms.

use super::arguments::give;
use super::reader::{self, Mistake};
use crate::actor::data::{string, symbol};
use crate::actor::kernel::world;
use crate::iso::error::Outcome;
use crate::iso::machine::Machine;
use crate::iso::term::Term;

#[derive(Default)]
struct RecentMistake(Option<(String, Mistake)>);

/// Gives the line and the words for a mistake, which the world remembers.
pub fn parse(owner: Term, source: String) -> Result<Vec<Term>, (usize, String)> {
    world(owner).with_state(|RecentMistake(recent): &mut RecentMistake| {
        *recent = None;
        reader::terms(&source).map_err(|mistake| {
            let report =
                (source[..mistake.offset].matches('\n').count() + 1, mistake.message.clone());
            *recent = Some((source, mistake));
            report
        })
    })
}

/// Gives `[Text, Position, Exception, Message]`.
pub fn recent_mistake(machine: &mut Machine, result: Term, owner: Term) -> Outcome {
    let found = world(owner).with_state(|RecentMistake(recent): &mut RecentMistake| {
        let (source, Mistake { offset, message }) = recent.as_ref()?;
        let position = Term::count(source[..*offset].chars().count());
        Some(Term::list(&[string(source), position, symbol("syntax_error"), string(message)]))
    });
    give(machine, result, found)
}
