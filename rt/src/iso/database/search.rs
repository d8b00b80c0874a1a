//! Searching a procedure's clauses for those that unify with a goal, one solution at a time.

use super::chain::Scan;
use super::clause::Clause;
use super::generation;
use crate::heap;
use crate::iso::atoms::known;
use crate::iso::error::Outcome;
use crate::iso::machine::Machine;
use crate::iso::modules::Procedure;
use crate::iso::term::Term;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Read,
    Erase,
}

/// The clauses that a goal sees and may match.
#[derive(Clone, Copy)]
pub(super) struct Candidates {
    rest: Scan,
    args: &'static [Term],
    generation: u64,
}

impl Candidates {
    #[inline]
    pub fn new(procedure: &Procedure, head: Term) -> Candidates {
        let rest = procedure.store.borrow_mut().candidates(head);
        Candidates { rest, args: head.args(), generation: generation() }
    }
}

impl Iterator for Candidates {
    type Item = &'static Clause;

    #[inline]
    fn next(&mut self) -> Option<&'static Clause> {
        self.rest.find(|it| it.erased.get() > self.generation && it.may_match(self.args))
    }
}

/// A search that has at least one candidate left. Backtracking does not rewind it.
#[derive(Clone, Copy)]
struct Cursor {
    /// The procedure from which to erase each clause that unifies, if any.
    erases_from: Option<&'static Procedure>,
    body: Term,
    current: &'static Clause,
    next: Option<&'static Clause>,
    later: Candidates,
}

/// Starts a search. If there is only one candidate, resolves with it at once and gives `[]`.
#[inline]
pub fn open(
    machine: &mut Machine,
    procedure: &'static Procedure,
    head: Term,
    body: Term,
    action: Action,
) -> Option<Term> {
    let mut later = Candidates::new(procedure, head);
    let (current, next) = (later.next()?, later.next());
    let erases_from = (action == Action::Erase).then_some(procedure);
    let cursor = Cursor { erases_from, body, current, next, later };
    if next.is_some() {
        Some(Term::opaque(cursor))
    } else {
        cursor.resolve(machine, current).then_some(known::NIL)
    }
}

impl Cursor {
    #[inline]
    fn resolve(&self, machine: &mut Machine, clause: &Clause) -> bool {
        let unifies = clause.unify(machine, self.later.args, self.body);
        if unifies && let Some(procedure) = self.erases_from {
            procedure.store.borrow_mut().erase(clause);
        }
        unifies
    }
}

pub fn is_last_clause(_: &mut Machine, cursor: Term) -> Outcome {
    // SAFETY: the library passes only what `open` made.
    Ok(unsafe { &*cursor.opaque_data::<Cursor>() }.next.is_none())
}

/// Resolves with a cursor's candidate, and moves it to the next.
pub fn take_clause(machine: &mut Machine, cursor: Term) -> Outcome {
    // SAFETY: the library passes only what `open` made.
    let cursor = unsafe { &mut *cursor.opaque_data::<Cursor>() };
    let clause = cursor.current;
    if let Some(next) = cursor.next {
        (cursor.current, cursor.next) = (next, cursor.later.next());
        heap::record_store(&cursor.current);
        heap::record_store(&cursor.next);
        cursor.later.rest.record_store();
    }
    Ok(cursor.resolve(machine, clause))
}
