//! What the analysis knows of one goal, and how that combines along a conjunction.

use super::matrix::{Region, Row};
use super::{Choice, FailCause, Failure};
use crate::mir::{Determinism, Outcomes};
use crate::source::Span;

/// Each reason is present exactly if `outcomes` has the outcome that it explains.
pub struct Summary {
    pub outcomes: Outcomes,
    /// Some of the values on which it is sure to succeed, cut or raise.
    pub sure: Region,
    /// At least the values on which it can succeed without cutting.
    pub passes: Region,
    /// At least the values that get past its leading patterns.
    pub enters: Region,
    /// Whether it only inspects and builds values, so that patterns after it still lead.
    pub quiet: bool,
    pub failure: Option<Failure>,
    /// Whether `failure` is that of a leading pattern.
    pub fails_on_entry: bool,
    pub choice: Option<Choice>,
    pub cut: Option<Span>,
    pub failure_after_cut: Option<Failure>,
    pub choice_after_cut: Option<Choice>,
}

impl Summary {
    /// A goal that tells nothing about values. The caller adds the reasons.
    pub fn opaque(outcomes: Outcomes) -> Summary {
        Summary {
            outcomes,
            sure: Region::everything_if(!outcomes.fails),
            passes: Region::everything_if(outcomes.succeeds),
            enters: Region::everything(),
            quiet: false,
            failure: None,
            fails_on_entry: false,
            choice: None,
            cut: None,
            failure_after_cut: None,
            choice_after_cut: None,
        }
    }

    pub fn success() -> Summary {
        Summary { quiet: true, ..Summary::opaque(Determinism::Det.into()) }
    }

    pub fn step(determinism: Determinism, span: Span, cause: FailCause) -> Summary {
        let failure = Failure::Goal { span, cause, after_cut: None };
        let failure = determinism.can_fail().then_some(failure);
        Summary { failure, ..Summary::opaque(determinism.into()) }
    }

    /// A goal that succeeds exactly on the values in `row`.
    pub fn pattern(row: Row, span: Span, cause: FailCause) -> Summary {
        let region = Region(vec![row]);
        Summary {
            sure: region.clone(),
            passes: region.clone(),
            enters: region,
            quiet: true,
            fails_on_entry: true,
            ..Summary::step(Determinism::Semidet, span, cause)
        }
    }

    /// `self, next`
    pub fn and(&mut self, next: Summary) {
        let before = self.outcomes;
        self.outcomes = before.and(next.outcomes);
        if before.cuts_and_succeeds {
            let mut failure = next.failure.clone();
            if let Some(Failure::Goal { after_cut, .. }) = &mut failure {
                *after_cut = self.cut;
            }
            self.failure_after_cut = self.failure_after_cut.take().or(failure);
        }
        self.failure_after_cut = self.failure_after_cut.take().or(next.failure_after_cut);
        self.choice_after_cut = (self.choice_after_cut.take().filter(|_| next.outcomes.succeeds))
            .or(next.choice_after_cut)
            .or(next.choice.clone().filter(|_| before.cuts_and_succeeds));
        self.cut = self.cut.or(next.cut);
        if !before.succeeds {
            return;
        }
        let on_entry = self.quiet && next.fails_on_entry;
        let tells_more =
            !next.outcomes.determinism().can_succeed() || !on_entry && self.fails_on_entry;
        if next.failure.is_some() && (self.failure.is_none() || tells_more) {
            self.failure = next.failure;
            self.fails_on_entry = on_entry;
        }
        self.choice = self.choice.take().filter(|_| next.outcomes.succeeds).or(next.choice);
        self.sure = std::mem::take(&mut self.sure).within(&next.sure);
        self.passes.narrow(&next.passes);
        if self.quiet {
            self.enters.narrow(&next.enters);
        }
        self.quiet &= next.quiet;
    }

    /// One of the two runs. The caller works out `sure`.
    pub fn either(&mut self, other: Summary) {
        self.outcomes = self.outcomes.either(other.outcomes);
        self.passes.add(other.passes);
        self.enters.add(other.enters);
        self.quiet &= other.quiet;
        self.failure = self.failure.take().or(other.failure);
        self.fails_on_entry = false;
        self.choice = self.choice.take().or(other.choice);
        self.cut = self.cut.or(other.cut);
        self.failure_after_cut = self.failure_after_cut.take().or(other.failure_after_cut);
        self.choice_after_cut = self.choice_after_cut.take().or(other.choice_after_cut);
    }

    /// The goal as seen from outside its cut scope.
    pub fn scoped(mut self) -> Summary {
        if self.outcomes.cuts_and_succeeds {
            self.passes = self.enters.clone();
        }
        if let Some(failure) = self.failure_after_cut.take() {
            self.sure = Region::nothing();
            self.failure = Some(failure);
            self.fails_on_entry = false;
        }
        self.choice = self.choice.take().or(self.choice_after_cut.take());
        self.cut = None;
        self.outcomes = self.outcomes.determinism().into();
        self
    }

    pub fn committed(self) -> Summary {
        let scoped = self.scoped();
        Summary { outcomes: scoped.outcomes.committed(), choice: None, ..scoped }
    }

    pub fn rule_out_failure(&mut self) {
        self.outcomes.fails = false;
        self.failure = None;
        self.sure = Region::everything();
    }
}
