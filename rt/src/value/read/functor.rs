//! Finds the functor that a name in the text stands for.

use std::collections::BTreeMap;

use super::scanner::{Position, Scanner, abridged};
use crate::failure::{Cause, Failure, Outcome};
use crate::value::types::{Data, Functor, Type, fold_name};

/// The most functors that a message lists.
const MOST_LISTED: usize = 12;

/// How many arguments follow each opening parenthesis, by the offset after it. Only a name with
/// several arities needs to look ahead, and one look serves all the terms inside.
#[derive(Default)]
pub struct Arities(BTreeMap<usize, usize>);

impl Scanner<'_> {
    /// Reads a functor's name and its opening parenthesis, and says whether there was one.
    pub fn functor(
        &mut self,
        ty: &'static Type,
        data: &'static Data,
        is_outermost: bool,
        arities: &mut Arities,
    ) -> Outcome<(&'static Functor, bool)> {
        let start = self.at;
        if !self.peek().is_some_and(char::is_alphabetic) {
            return Err(self.expected(Cause::InvalidTerm, &format!("one of {}", listing(data))));
        }
        let name = self.word();
        let folded = fold_name(&name);
        let candidates = data.functors_named(&folded);
        let Some(first) = candidates.clone().next() else {
            return Err(self.unknown_functor(start, &name, ty, data));
        };
        // Looking past the end of the line would make a console wait for the next one.
        let may_end = is_outermost && candidates.clone().any(|functor| functor.fields.is_empty());
        let is_open = match may_end {
            true => self.attempt(|scanner| {
                while scanner.take(|c| c == ' ' || c == '\t').is_some() {}
                scanner.skip('(')
            }),
            false => self.skip_token('(')?,
        };
        if candidates.clone().nth(1).is_none() {
            return Ok((first, is_open));
        }
        let count = if is_open { self.count_arguments(arities) } else { 0 };
        // Defaults may make up for too few. If none fits, reading the nearest says what is wrong.
        let distance = |functor: &&Functor| {
            let missing = functor.shape.fields.get(count..);
            let fits = missing.is_some_and(|fields| fields.iter().all(|f| f.default.is_some()));
            (!fits, functor.fields.len().abs_diff(count))
        };
        Ok((candidates.min_by_key(distance).unwrap_or(first), is_open))
    }

    fn unknown_functor(&self, at: Position, name: &str, ty: &Type, data: &Data) -> Failure {
        let message = format!("`{}` is not in {ty}, which has {}", abridged(name), listing(data));
        self.error(at, Cause::FunctorNotFound, &message)
    }

    /// Comes after an opening parenthesis, and stays there. Bad text gives a guess.
    fn count_arguments(&mut self, Arities(known): &mut Arities) -> usize {
        let start = self.at;
        if !known.contains_key(&start.offset) {
            let mut open = vec![(start.offset, 0)];
            while let Some((_, count)) = open.last_mut()
                && self.skip_blanks().is_ok()
                && let Some(c) = self.peek()
            {
                if matches!(c, '"' | '\'' | '@') {
                    *count = (*count).max(1);
                    if self.quoted("").is_err() {
                        break;
                    }
                    continue;
                }
                self.next_code();
                match c {
                    ')' | ']' => known.extend(open.pop()),
                    ',' => *count += 1,
                    _ => *count = (*count).max(1),
                }
                if matches!(c, '(' | '[') {
                    open.push((self.at.offset, 0));
                }
            }
            known.extend(open);
            self.at = start;
        }
        known[&start.offset]
    }
}

fn listing(data: &Data) -> String {
    let name = |functor: &Functor| match functor.fields.len() {
        0 => functor.shape.name.clone(),
        arity => format!("{}/{arity}", functor.shape.name),
    };
    let mut names: Vec<_> = data.functors().iter().take(MOST_LISTED).map(name).collect();
    names.extend(data.functors().get(MOST_LISTED).map(|_| "...".into()));
    names.join(", ")
}
