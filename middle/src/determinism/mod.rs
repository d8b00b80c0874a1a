//! Finds how many solutions a goal has from its patterns and cuts, and why it has no fewer or more.
//!
//! [`Goal::determinism`] sees only a goal's shape. This analysis also compares the arms of each
//! disjunction: they cannot fail together if their patterns cover every value, and leave no choice
//! point if no value gets through one arm and into a later one. Comparisons other than equality
//! with a pattern tell it nothing, so that what a program must declare stays predictable.

mod branches;
mod matrix;
mod subjects;
mod summary;
#[cfg(test)]
mod tests;
mod walk;

use crate::mir::{Callee, DataId, DataTypes, Determinism, Goal, Value, VarId, Vars};
use crate::source::Span;
use walk::Analysis;

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub determinism: Determinism,
    /// Present exactly if the goal can fail.
    pub failure: Option<Failure>,
    /// Present exactly if the goal can leave a choice point.
    pub choice: Option<Choice>,
}

/// Why a goal can fail.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// No arm of the choice at `span` accepts these values. Variables left out may have any value.
    Uncovered { span: Span, patterns: Vec<(VarId, Pattern)> },
    /// Nothing makes up for this goal's failure; `after_cut` is the cut that dropped what could.
    Goal { span: Span, cause: FailCause, after_cut: Option<Span> },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Any,
    Functor(DataId, usize, Vec<Pattern>),
    Literal(Value),
}

#[derive(Clone, Debug, PartialEq)]
pub enum FailCause {
    Call(Callee, Determinism),
    Match,
    Test,
    Conversion,
    Fail,
}

/// Why a goal can leave a choice point.
#[derive(Clone, Debug, PartialEq)]
pub enum Choice {
    Call {
        span: Span,
        callee: Callee,
        determinism: Determinism,
    },
    /// The arm at `first` can succeed on a value that the arm at `second` also accepts.
    Overlap {
        first: Span,
        second: Span,
    },
}

/// The determinism of `goal` as the body of a cut scope.
pub fn analyse(data: &DataTypes, vars: &Vars, goal: &Goal) -> Verdict {
    let summary = Analysis::new(data, vars, false).scope(goal, goal.span());
    Verdict {
        determinism: summary.outcomes.determinism(),
        failure: summary.failure,
        choice: summary.choice,
    }
}

/// The arms of disjunctions that never run, because earlier arms cut or raise on all they accept.
pub fn unreachable_arms(data: &DataTypes, vars: &Vars, goal: &Goal) -> Vec<Span> {
    let mut analysis = Analysis::new(data, vars, true);
    analysis.scope(goal, goal.span());
    let mut arms = analysis.unreachable.unwrap_or_default();
    arms.sort();
    arms.dedup();
    arms
}
