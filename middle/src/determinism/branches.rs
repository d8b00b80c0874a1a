//! Summarises goals that choose among branches.

use super::matrix::{Coverage, Region, Row, RowIndex, admits, coverage};
use super::subjects::Head;
use super::summary::Summary;
use super::walk::Analysis;
use super::{Choice, FailCause, Failure};
use crate::mir::{Arm, Case, Goal, Outcomes, VarId};
use crate::source::Span;

impl Analysis<'_> {
    pub fn disjunction(&mut self, goals: &[&Goal], span: Span) -> Summary {
        let mut arms = self.reachable_arms(goals);
        let overlap = first_overlap(&arms).map(|(first, second)| Choice::Overlap {
            first: goals[first].span(),
            second: goals[second].span(),
        });
        let failure = self.failure_of(&arms, span);
        let mut whole = no_branch();
        for arm in &mut arms {
            whole.sure.add(std::mem::take(&mut arm.sure));
        }
        arms.into_iter().for_each(|arm| whole.either(arm));
        whole.choice = overlap.or(whole.choice.take());
        whole.outcomes.retries = whole.choice.is_some();
        whole.fails_on_entry = matches!(failure, Some(Failure::Uncovered { .. }));
        match failure {
            Some(_) => whole.failure = failure,
            None => whole.rule_out_failure(),
        }
        whole
    }

    /// Summarises the arms up to the first that control never comes back from, in terms of the
    /// values that they all share.
    fn reachable_arms(&mut self, goals: &[&Goal]) -> Vec<Summary> {
        let start = self.subjects.now();
        let mut arms: Vec<Summary> = Vec::with_capacity(goals.len());
        for goal in goals {
            let mut arm = self.branch(goal);
            let shared = |entry: &(_, _)| self.subjects.existed_at(entry.0, start);
            arm.sure.0.retain(|row| row.iter().all(shared));
            arm.passes.0.iter_mut().chain(&mut arm.enters.0).for_each(|row| row.retain(shared));
            let is_last = !arm.outcomes.fails && !arm.outcomes.succeeds;
            arms.push(arm);
            if is_last {
                break;
            }
        }
        if self.unreachable.is_some() {
            let shadowed = self.shadowed(&arms).into_iter().chain(arms.len()..goals.len());
            self.unreachable.get_or_insert_default().extend(shadowed.map(|arm| goals[arm].span()));
        }
        arms
    }

    fn shadowed(&self, arms: &[Summary]) -> Vec<usize> {
        let mut settled = RowIndex::new();
        let mut shadowed = Vec::new();
        for (index, arm) in arms.iter().enumerate() {
            let is_settled = |row: &Row| {
                let earlier = settled.compatible(row).unwrap_or_default();
                let earlier: Vec<&Row> = earlier.into_iter().map(|entry| &entry.1).collect();
                matches!(coverage(&self.subjects, &earlier, row), Coverage::Complete)
            };
            if !arm.enters.0.is_empty() && arm.enters.0.iter().all(is_settled) {
                shadowed.push(index);
            } else if !arm.outcomes.succeeds {
                arm.sure.0.iter().for_each(|row| settled.insert(index, row.clone()));
            }
        }
        shadowed
    }

    fn cover<'r>(&self, regions: impl IntoIterator<Item = &'r Region>) -> Coverage {
        let rows: Vec<&Row> = regions.into_iter().flat_map(|region| &region.0).collect();
        coverage(&self.subjects, &rows, &Row::new())
    }

    /// Blames a value that no arm accepts, or else the last arm to get a value and let it go.
    fn failure_of(&self, arms: &[Summary], span: Span) -> Option<Failure> {
        let lost = match self.cover(arms.iter().map(|arm| &arm.sure)) {
            _ if arms.iter().any(|arm| !arm.outcomes.fails) => return None,
            Coverage::Complete => return None,
            Coverage::Misses(witness) => witness,
            Coverage::Unknown => Vec::new(),
        };
        if let Coverage::Misses(witness) = self.cover(arms.iter().map(|arm| &arm.enters)) {
            let patterns = self.subjects.patterns(&witness);
            if !patterns.is_empty() {
                return Some(Failure::Uncovered { span, patterns });
            }
        }
        let accepts =
            |arm: &Summary| arm.enters.0.iter().any(|it| admits(&self.subjects, it, &lost));
        let culprit = arms.iter().max_by_key(|arm| (!arm.fails_on_entry, accepts(arm)));
        culprit.and_then(|arm| arm.failure.clone())
    }

    pub fn conditional(&mut self, condition: &Goal, then: &Goal, otherwise: &Goal) -> Summary {
        let branch = self.subjects.enter();
        let condition = self.goal(condition).committed();
        let mut then = if condition.outcomes.succeeds { self.goal(then) } else { no_branch() };
        self.subjects.leave(branch);
        let mut otherwise =
            if condition.outcomes.fails { self.branch(otherwise) } else { no_branch() };

        let (then_sure, else_sure) = (take_sure(&mut then), take_sure(&mut otherwise));
        let mut sure = condition.sure.within(&then_sure);
        sure.add(then_sure.within(&else_sure));
        then.passes.narrow(&condition.passes);
        then.enters = Region::everything();
        then.quiet &= condition.quiet;
        then.either(otherwise);
        self.with_sure(then, sure)
    }

    pub fn switch(&mut self, input: VarId, arms: &[Arm], default: &Goal, span: Span) -> Summary {
        let mut whole = self.branch(default);
        let mut sure = Region::nothing();
        let mut can_fail = whole.outcomes.fails;
        for arm in arms {
            let branch = self.subjects.enter();
            let mut summary = match &arm.case {
                Case::Functor { functor, fields } => {
                    self.matching(input, *functor, fields, false, span)
                }
                Case::Literal(value) => {
                    let subject = self.subjects.of_var(input);
                    let head = self.subjects.intern(Head::Literal(value.clone()));
                    self.require(subject, head, span, FailCause::Test)
                }
            };
            if summary.outcomes.succeeds {
                summary.outcomes.fails = false;
                summary.failure = None;
                summary.and(self.goal(&arm.body));
                can_fail |= summary.outcomes.fails;
                sure.add(std::mem::take(&mut summary.sure));
                whole.either(summary);
            }
            self.subjects.leave(branch);
        }
        self.with_sure(whole, if can_fail { sure } else { Region::everything() })
    }

    fn with_sure(&self, mut summary: Summary, sure: Region) -> Summary {
        if !summary.outcomes.fails || matches!(self.cover([&sure]), Coverage::Complete) {
            summary.rule_out_failure();
        } else {
            summary.sure = sure;
        }
        summary
    }
}

/// The unit of [`Summary::either`].
fn no_branch() -> Summary {
    Summary {
        sure: Region::nothing(),
        enters: Region::nothing(),
        quiet: true,
        ..Summary::opaque(Outcomes::default())
    }
}

fn take_sure(summary: &mut Summary) -> Region {
    if summary.outcomes.fails { std::mem::take(&mut summary.sure) } else { Region::everything() }
}

/// The first arm that accepts a value on which an earlier one succeeds, after that earlier one.
fn first_overlap(arms: &[Summary]) -> Option<(usize, usize)> {
    let mut passed = RowIndex::new();
    let mut latest = None;
    for (second, arm) in arms.iter().enumerate() {
        for row in &arm.enters.0 {
            let first = match passed.compatible(row) {
                Some(found) => found.iter().map(|entry| entry.0).min(),
                None => latest,
            };
            if let Some(first) = first {
                return Some((first, second));
            }
        }
        if arm.outcomes.succeeds {
            arm.passes.0.iter().for_each(|row| passed.insert(second, row.clone()));
            latest = Some(second);
        }
    }
    None
}
