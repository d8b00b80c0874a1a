//! The limit that ISO and Actor Prolog share, as their predicates go through one analysis.

use hornc_middle::logic::Predicate;

use crate::diagnostics::{Code, Diagnostic};

/// The analysis recurs once for each clause that it cannot choose by a switch.
const MAX_CLAUSES: usize = 100_000;

pub(crate) fn check_clause_count(predicate: &Predicate) -> Option<Diagnostic> {
    let excess = predicate.clauses.get(MAX_CLAUSES)?;
    let message = format!("{} has more than {MAX_CLAUSES} clauses to compile", predicate.name);
    let error = Diagnostic::new(Code::TooDeep, excess.span, message);
    Some(error.help("long runs of ground facts are data, and do not count"))
}
