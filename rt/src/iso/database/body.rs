//! Converts a term to the body of a clause.

use crate::iso::atoms::known;
use crate::iso::error::Error;
use crate::iso::modules::Module;
use crate::iso::term::{Pending, Term};

/// A body of more goals than this is checked for a cycle.
const SUSPICIOUS_GOALS: usize = 1 << 20;

/// Whether a term has goals as its arguments, or is a qualified goal.
#[inline]
pub fn is_control(term: Term) -> bool {
    term.arity() == 2
        && matches!(
            term.name(),
            known::COMMA | known::SEMICOLON | known::ARROW | known::SOFT_ARROW | known::COLON
        )
}

/// The body that means in `home` what `term` means in `context`. A variable becomes a call of it,
/// and a qualifier moves inside the control constructs and stays only where it matters.
pub fn convert_body(term: Term, context: &'static Module, home: &Module) -> Result<Term, Error> {
    let mut result = term;
    let mut pending = Pending::new();
    pending.push((term, context.name(), &mut result));
    let mut goals = 0;
    while let Some((goal, module, place)) = pending.pop() {
        let goal = goal.deref();
        let is_unknown = |term: Term| term.is_var() || term.as_slot().is_some();
        let qualified = |goal| {
            if module == home.name() { goal } else { Term::compound(known::COLON, &[module, goal]) }
        };
        goals += 1;
        if goals == SUSPICIOUS_GOALS && !term.is_acyclic() {
            return Err(Error::representation("acyclic_term"));
        }
        *place = if goal.is(known::COLON, 2) && goal.arg(0).is_atom() {
            pending.push((goal.arg(1), goal.arg(0), place));
            continue;
        } else if is_unknown(goal) || goal.is(known::COLON, 2) {
            Term::compound(known::CALL, &[qualified(goal)])
        } else if is_control(goal) {
            let (converted, places) = Term::blank(goal.name(), 2);
            pending.extend(
                goal.args().iter().zip(places).rev().map(|(&part, place)| (part, module, place)),
            );
            converted
        } else if !goal.is_callable() {
            return Err(Error::wrong_type("callable", term));
        } else if matches!(goal, known::CUT | known::TRUE | known::FAIL)
            || (goal.arity() == 1 && goal.name().as_atom() == Some("throw"))
        {
            goal
        } else {
            qualified(goal)
        };
    }
    drop(pending);
    Ok(result)
}
