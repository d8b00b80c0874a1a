//! Propagation into goals that choose among branches.

use super::Propagation;
use crate::mir::{Arm, Case, Comparison, Determinism, Goal, GoalKind, Operand, Type, VarId};
use crate::source::Span;

impl Propagation<'_> {
    pub fn disjunction(&mut self, arms: Vec<Goal>, span: Span) -> Goal {
        let mut done = Vec::with_capacity(arms.len());
        for arm in arms {
            let arm = self.branch(arm);
            let outcomes = arm.outcomes();
            done.push(arm);
            if !outcomes.fails && !outcomes.succeeds {
                break;
            }
        }
        Goal::disj(done, span)
    }

    pub fn conditional(
        &mut self,
        condition: Goal,
        then: Goal,
        otherwise: Goal,
        span: Span,
    ) -> Goal {
        // What the condition does before it can fail is of use to both branches.
        let shared = condition.parts().iter().take_while(|part| self.can_hoist(part)).count();
        if shared > 0 {
            let mut parts = condition.into_parts();
            let condition = Goal::conj(parts.split_off(shared), span);
            parts.push(Goal::branch(condition, then, otherwise, span));
            return self.conjunction(parts, span);
        }
        if let Some(negated) = negated(&condition) {
            // Its bindings were undone before, and must not clash with a branch's now.
            let mut negated = negated.clone();
            negated.refresh(self.facts.vars);
            return self.conditional(negated, otherwise, then, span);
        }

        let mark = self.facts.mark();
        let condition = self.goal(condition);
        if !condition.can_fail() || otherwise.is_fail() {
            let then = condition.can_succeed().then(|| self.goal(then));
            return Goal::conj([condition.committed()].into_iter().chain(then), span);
        }
        let then = if condition.can_succeed() { self.goal(then) } else { Goal::unreachable(span) };
        self.facts.undo(mark);
        if condition.is_fail() {
            return self.goal(otherwise);
        }
        self.facts.assume_failed(&condition);
        let otherwise = self.goal(otherwise);
        self.facts.undo(mark);

        if otherwise.is_fail() && condition.can_succeed() {
            return Goal::conj([condition.committed(), then], span);
        }
        match condition.kind() {
            GoalKind::Test(comparison, left, right)
                if then.is_fail()
                    && otherwise.is_empty()
                    && left.ty(self.facts.vars).range().is_some() =>
            {
                self.test(comparison.negated(), left.clone(), right.clone(), condition.span())
            }
            _ => Goal::branch(condition, then, otherwise, span),
        }
    }

    /// The other branch must not bind any of the goal's variables.
    fn can_hoist(&self, goal: &Goal) -> bool {
        if goal.determinism() != Determinism::Det {
            return false;
        }
        let mut bound = Vec::new();
        goal.walk(&mut |goal| goal.kind().binders(|&var| bound.push(var)));
        bound.sort_unstable();
        let mut groups = bound.chunk_by(|left, right| left == right);
        groups.all(|group| self.bindings.get(group[0]) == Some(&(group.len() as u32)))
    }

    pub fn switch(&mut self, input: VarId, mut arms: Vec<Arm>, default: Goal, span: Span) -> Goal {
        let subject = self.facts.resolve(&input.into());
        let known = self.facts.functor_of(&subject).map(|(functor, _)| functor);
        let verdict = |case: &Case| match (case, &subject) {
            (Case::Functor { functor, .. }, Operand::Var(var)) if known.is_none() => {
                self.facts.is_excluded(*var, *functor).then_some(false)
            }
            (Case::Functor { functor, .. }, _) => known.map(|known| known == *functor),
            (Case::Literal(value), _) => {
                let value = Operand::constant(subject.ty(self.facts.vars).clone(), value.clone());
                self.facts.decide(Comparison::Equal, &subject, &value)
            }
        };
        if let Some(taken) = arms.iter().position(|arm| verdict(&arm.case) == Some(true)) {
            return self.sole_arm(input, arms.swap_remove(taken), true, span);
        }
        arms.retain(|arm| verdict(&arm.case).is_none());
        if arms.is_empty() {
            return self.goal(default);
        }

        let input = subject.as_var().unwrap_or(input);
        let values = match self.facts.range_of(&input.into()) {
            Some((min, max)) => max - min + 1,
            None => self.facts.functors_left(input) as i128,
        };
        let mut default = if arms.len() as i128 == values {
            Goal::unreachable(span)
        } else {
            let mark = self.facts.mark();
            let functors = arms.iter().filter_map(|arm| match arm.case {
                Case::Functor { functor, .. } => Some(functor),
                Case::Literal(_) => None,
            });
            if let Type::Data(..) = self.facts.vars[input].ty {
                self.facts.exclude_functors(input, functors);
            }
            let default = self.goal(default);
            self.facts.undo(mark);
            default
        };
        let is_complete = matches!(default.kind(), GoalKind::Unreachable);
        if arms.len() == 1 && (is_complete || default.is_fail()) {
            return self.sole_arm(input, arms.remove(0), is_complete, span);
        }
        for Arm { case, body } in &mut arms {
            let mark = self.facts.mark();
            match case {
                Case::Functor { functor, fields } => self.learn_match(input, *functor, fields),
                Case::Literal(value) => self.facts.assume_literal(input, value),
            }
            *body = self.goal(body.take());
            self.facts.undo(mark);
        }
        if default.is_fail() || is_complete && arms.iter().any(|arm| arm.body.is_fail()) {
            arms.retain(|arm| !arm.body.is_fail());
            default = Goal::fail(span);
        }
        if arms.is_empty() {
            return default;
        }
        Goal::new(GoalKind::Switch { input, arms, default: Box::new(default) }, span)
    }

    fn sole_arm(&mut self, input: VarId, Arm { case, body }: Arm, only: bool, span: Span) -> Goal {
        let check = match case {
            Case::Functor { functor, fields } => GoalKind::Match { input, functor, fields, only },
            Case::Literal(_) if only => return self.goal(body),
            Case::Literal(value) => {
                let value = Operand::constant(self.facts.vars[input].ty.clone(), value);
                GoalKind::Test(Comparison::Equal, input.into(), value)
            }
        };
        self.conjunction(vec![Goal::new(check, span), body], span)
    }
}

/// The goal that `not` is applied to.
fn negated(goal: &Goal) -> Option<&Goal> {
    match goal.kind() {
        GoalKind::If { condition, then, otherwise } if then.is_fail() && otherwise.is_empty() => {
            Some(condition)
        }
        _ => None,
    }
}
