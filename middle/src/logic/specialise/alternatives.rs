//! Disjunctions, which leave a choice point only if they must, and the cuts that drop it.

use hornc_abi::term::{symbol, tag};

use super::exclusion::Facts;
use super::{Fails, Flow, Next, Specialiser};
use crate::logic::emit::{Helper, Register};
use crate::logic::shape::{Depth, Kinds, Shape};
use crate::logic::{Goal, Goals, Term};
use crate::mir::{self, Expr, GoalKind, Operand, Type};

/// A choice grows at its front, which takes quadratic time, so a longer one nests in its last branch.
const MOST_BRANCHES: usize = 256;

impl Specialiser<'_, '_> {
    /// Writes code whose cuts go back to here.
    pub(super) fn scope(&mut self, cuts: bool, write: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let level = cuts.then(|| self.code.get(Register::Choice));
        let outer = std::mem::replace(&mut self.level, level);
        let had_choices = std::mem::take(&mut self.state.has_choices);
        let flow = write(self);
        self.level = outer;
        self.state.has_choices |= had_choices;
        flow
    }

    pub(super) fn opaque(&mut self, goals: &[Goal], next: Next) -> Flow {
        self.scope(goals.iter().any(Goal::cuts), |this| this.sequence(goals, next))
    }

    /// The goals around a first cut that drops only the choice points of those before it.
    pub(super) fn committed<'g>(&self, goals: &'g [Goal]) -> Option<(&'g [Goal], &'g [Goal])> {
        let cut = goals.iter().position(Goal::cuts).filter(|_| !self.state.has_choices)?;
        let (before, after) = (&goals[..cut], &goals[cut + 1..]);
        // A cut to an outer level must not end up in a condition.
        let mut leaves = false;
        before
            .iter()
            .for_each(|goal| goal.walk(&mut |goal| leaves |= matches!(goal, Goal::CutTo(_))));
        (matches!(goals[cut], Goal::Cut) && !leaves).then_some((before, after))
    }

    pub(super) fn disjunction(&mut self, branches: &[Goals], next: Next) -> Flow {
        match branches {
            [] => Err(Fails),
            [only] => self.sequence(only, next),
            [first, rest @ ..] => {
                let later = rest.iter().map(|branch| branch.to_vec());
                let guard = Facts::excluding_guard(self, first, later);
                self.alternative(first, guard, |this| this.disjunction(rest, next), next)
            }
        }
    }

    /// `first ; rest`, where the first `guard` goals, if given, succeed only when the rest cannot.
    pub(super) fn alternative(
        &mut self,
        first: &[Goal],
        guard: Option<usize>,
        rest: impl FnOnce(&mut Self) -> Flow,
        next: Next,
    ) -> Flow {
        if let Some((condition, then)) =
            guard.map(|end| first.split_at(end)).or(self.committed(first))
        {
            return self.decide(condition, then, rest, next);
        }
        let span = self.code.span;
        let mut later = self.arm(rest);
        self.code.span = span;
        if later.only_fails() {
            return self.sequence(first, next);
        }
        let before = self.counts;
        let mut tried = self.arm(|this| {
            this.state.has_choices = true;
            this.sequence(first, next)
        });
        if tried.state.is_none() && self.counts.cuts == before.cuts {
            // A failure-driven loop needs its choice point only while it runs.
            let binds = self.counts.bindings != before.bindings;
            let then = |this: &mut Self| {
                this.counts.effects += 1;
                this.adopt(later)
            };
            return self.decide_on(tried, binds, |_| Err(Fails), then, next);
        }
        let flow = self.join([&mut tried, &mut later], next);
        let mut branches = vec![self.conj(tried.code)];
        match self.conj(later.code) {
            more if matches!(more.kind(), GoalKind::Disj(arms) if arms.len() < MOST_BRANCHES) => {
                let GoalKind::Disj(more) = more.into_kind() else { unreachable!() };
                branches.extend(more);
            }
            last => branches.push(last),
        }
        self.code.goals.push(mir::Goal::new(GoalKind::Disj(branches), span));
        flow
    }

    pub(super) fn cut(&mut self) {
        if std::mem::take(&mut self.state.has_choices) {
            self.drop_choices(self.level.clone().expect("a scope with a cut has a level"));
        }
    }

    fn drop_choices(&mut self, level: Operand) {
        self.code.help(Helper::Cut, vec![level]);
        self.counts.cuts += 1;
        self.counts.effects += 1;
    }

    /// Where a word can hold a stamp, a level is that stamp under the tag of an integer.
    pub(super) fn current_level(&mut self, level: &Term) -> Flow {
        let stamp = self.code.get(Register::Choice);
        let word = if self.code.output.pointer_bytes == 8 {
            let word = self.code.define_word(Expr::Reinterpret(stamp));
            self.code.offset(word, -(tag::UNBOUND as i64))
        } else {
            self.code.call_runtime(
                symbol::LEVEL_TO_TERM,
                vec![stamp],
                self.code.output.word.clone(),
            )
        };
        let found = self.hold(word, Shape::direct(Kinds::INTEGER, Depth::Plain));
        self.unify(level, &found)
    }

    pub(super) fn cut_to(&mut self, level: &Term) {
        let word = self.settle(level);
        let stamp = if self.code.output.pointer_bytes == 8 {
            let word = self.code.offset(word, tag::UNBOUND as i64);
            self.code.cast(Type::U64, word)
        } else {
            self.code.call_runtime(symbol::TERM_TO_LEVEL, vec![word], Type::U64)
        };
        self.drop_choices(stamp);
    }
}
