//! Carries what is known of each variable forward, and drops the work that this settles.
//!
//! ```text
//! Y = X, L = make cons(Y, T), match L cons(H, R), test H == X   =>   Y = X, L = .., H = X, R = T
//! ```
//!
//! Copies give way to their sources, matches and tests with a known outcome go, and equality with
//! a known functor becomes a match. From `-O1` it also folds arithmetic, makes constant terms
//! static, calls known closures directly and reuses values, a matched cell among them. Bindings
//! stay for `dead_code` to remove, since another branch may bind the same variable for later use.

mod branches;
mod steps;

use super::OptLevel;
use super::facts::Facts;
use super::simplify::Context;
use super::usage::{self, Counts};
use crate::mir::{Goal, GoalKind, Operand, Proc, Program, Value};
use crate::source::Span;

pub fn run(proc: &mut Proc, context: &Context) {
    let bindings = usage::bindings(proc);
    let mut propagation = Propagation {
        program: context.program,
        facts: Facts::new(&context.program.data, &mut proc.vars),
        bindings,
        folds: context.level > OptLevel::O0,
    };
    proc.body = propagation.goal(proc.body.take());
}

struct Propagation<'a> {
    program: &'a Program,
    facts: Facts<'a>,
    bindings: Counts,
    folds: bool,
}

impl Propagation<'_> {
    /// Leaves the facts that hold when the goal has succeeded.
    fn goal(&mut self, goal: Goal) -> Goal {
        let span = goal.span();
        let mut kind = goal.into_kind();
        kind.operands_mut(|operand| *operand = self.facts.resolve(operand));
        match kind {
            GoalKind::Conj(parts) => self.conjunction(parts, span),
            GoalKind::Disj(arms) => self.disjunction(arms, span),
            GoalKind::If { condition, then, otherwise } => {
                self.conditional(*condition, *then, *otherwise, span)
            }
            GoalKind::Switch { input, arms, default } => self.switch(input, arms, *default, span),
            GoalKind::Commit(inner) => self.goal(*inner).committed(),
            GoalKind::Scope(inner) => self.goal(*inner).scoped(),
            GoalKind::Infallible(inner) => self.goal(*inner).infallible(),
            GoalKind::Collect { generator, element, list } => {
                let mark = self.facts.mark();
                let generator = self.goal(*generator);
                let element = self.facts.resolve(&element);
                self.facts.undo(mark);
                if generator.can_succeed() {
                    let generator = Box::new(generator);
                    return Goal::new(GoalKind::Collect { generator, element, list }, span);
                }
                let ty = self.facts.vars[list].ty.clone();
                let empty =
                    Goal::copy(list, Operand::constant(ty, Value::Functor(0, vec![])), span);
                Goal::branch(generator, Goal::unreachable(span), empty, span)
            }
            GoalKind::Loop { .. } | GoalKind::Try { .. } => {
                Goal::new(kind, span).map_children(|child| self.branch(child))
            }
            GoalKind::Let(var, expr) => self.binding(var, expr, span),
            GoalKind::Match { input, functor, fields, only } => {
                self.matching(input, functor, fields, only, span)
            }
            GoalKind::Test(comparison, left, right) => self.test(comparison, left, right, span),
            GoalKind::Call { .. } => self.call(kind, span),
            GoalKind::Cut
            | GoalKind::Again { .. }
            | GoalKind::Raise(_)
            | GoalKind::Unreachable
            | GoalKind::Store(..) => Goal::new(kind, span),
        }
    }

    /// Leaves the facts as they were.
    fn branch(&mut self, goal: Goal) -> Goal {
        let mark = self.facts.mark();
        let goal = self.goal(goal);
        self.facts.undo(mark);
        goal
    }

    fn conjunction(&mut self, parts: Vec<Goal>, span: Span) -> Goal {
        let mut done: Vec<Goal> = Vec::with_capacity(parts.len());
        for part in parts {
            let part = self.goal(part);
            let is_last = !part.can_succeed();
            while part.is_fail() && done.last().is_some_and(Goal::is_quiet_step) {
                done.pop();
            }
            if !part.is_empty() {
                done.push(part);
            }
            if is_last {
                break;
            }
        }
        Goal::conj(done, span)
    }
}
