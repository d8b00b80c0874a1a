//! Shorthands that build goals, leaving out what would change nothing.

use super::{Callee, Determinism, Expr, Goal, GoalKind, Operand, ProcId, VarId};
use crate::source::Span;

impl Goal {
    pub fn unreachable(span: Span) -> Goal {
        Goal::new(GoalKind::Unreachable, span)
    }

    pub fn bind(var: VarId, expr: Expr, span: Span) -> Goal {
        Goal::new(GoalKind::Let(var, expr), span)
    }

    pub fn copy(var: VarId, source: impl Into<Operand>, span: Span) -> Goal {
        Goal::bind(var, Expr::Use(source.into()), span)
    }

    pub fn call(
        proc: ProcId,
        inputs: Vec<Operand>,
        outputs: Vec<VarId>,
        determinism: Determinism,
        span: Span,
    ) -> Goal {
        Goal::new(GoalKind::Call { callee: Callee::Proc(proc), inputs, outputs, determinism }, span)
    }

    /// A flat disjunction; a single arm stands for itself.
    pub fn disj(arms: impl IntoIterator<Item = Goal>, span: Span) -> Goal {
        let flat: Vec<Goal> = arms.into_iter().flat_map(Goal::into_arms).collect();
        match <[Goal; 1]>::try_from(flat) {
            Ok([only]) => only,
            Err(flat) => Goal::new(GoalKind::Disj(flat), span),
        }
    }

    pub fn committed(self) -> Goal {
        self.wrapped_if(Goal::can_retry, GoalKind::Commit)
    }

    pub fn scoped(self) -> Goal {
        self.wrapped_if(Goal::has_cut, GoalKind::Scope)
    }

    pub fn infallible(self) -> Goal {
        if self.is_fail() {
            return Goal::unreachable(self.span());
        }
        self.wrapped_if(Goal::can_fail, GoalKind::Infallible)
    }

    fn wrapped_if(self, needed: fn(&Goal) -> bool, wrapper: fn(Box<Goal>) -> GoalKind) -> Goal {
        let span = self.span();
        if needed(&self) { Goal::new(wrapper(Box::new(self)), span) } else { self }
    }

    /// Whether it does nothing but fail.
    pub fn is_fail(&self) -> bool {
        matches!(self.kind(), GoalKind::Disj(arms) if arms.is_empty())
    }

    /// Whether it does nothing but succeed.
    pub fn is_empty(&self) -> bool {
        self.parts().is_empty()
    }

    /// Whether it is one step whose only effect is to bind variables or to fail.
    pub fn is_quiet_step(&self) -> bool {
        match self.kind() {
            GoalKind::Let(_, expr) => !expr.can_raise(),
            kind => matches!(kind, GoalKind::Match { .. } | GoalKind::Test(..)),
        }
    }
}
