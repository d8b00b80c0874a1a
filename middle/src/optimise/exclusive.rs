//! Turns an arm that excludes all later ones into a conditional.
//!
//! ```text
//! either { test X < Y, A } or { test X >= Y, B }   =>   if { test X < Y } then { A } else { test X >= Y, B }
//! ```
//!
//! The guard is the shortest start of the arm after whose success every later arm must fail before
//! it has any effect. Trying those arms could then make no difference. The proof runs the guard and
//! then a later arm symbolically, along every path, and must reach a contradiction on each.

use super::facts::Facts;
use super::simplify::Context;
use crate::mir::{Arm, Case, Comparison, Expr, Goal, GoalKind, Operand, Proc, VarId};

/// The most arms whose pairs are compared.
pub const MOST_ARMS: usize = 256;

/// The most goals that the proofs for one disjunction may step through.
const BUDGET: usize = 500_000;

/// The longest guard, and the deepest recursion of a proof.
const MOST_STEPS: usize = 512;

pub fn run(proc: &mut Proc, context: &Context) {
    let span = proc.span;
    let mut proof =
        Proof { facts: Facts::new(&context.program.data, &mut proc.vars), budget: 0, depth: 0 };
    proc.body.rewrite(&mut |kind| {
        let GoalKind::Disj(arms) = kind else { return };
        if !(2..=MOST_ARMS).contains(&arms.len()) {
            return;
        }
        proof.budget = BUDGET;
        let guard = |index: usize| proof.guard_length(arms[index].parts(), &arms[index + 1..]);
        let guards: Vec<Option<usize>> = (0..arms.len() - 1).map(guard).collect();
        if guards.iter().all(Option::is_none) {
            return;
        }
        let last = arms.pop().expect("there are several arms");
        let chain = |later: Goal, (arm, guard): (Goal, Option<usize>)| match guard {
            Some(length) => {
                let span = arm.span();
                let mut guard = arm.into_parts();
                let rest = Goal::conj(guard.split_off(length), span);
                Goal::branch(Goal::conj(guard, span), rest, later, span)
            }
            None => Goal::disj([arm, later], span),
        };
        let chain = arms.drain(..).zip(guards).rev().fold(last, chain);
        kind.replace(chain);
    });
}

struct Proof<'a> {
    facts: Facts<'a>,
    budget: usize,
    depth: usize,
}

/// What is left to run on a path.
#[derive(Clone, Copy)]
struct Rest<'a> {
    goals: &'a [Goal],
    /// Whether the goals are of the later arm, in which any effect ends the proof.
    is_later: bool,
    next: Option<&'a Rest<'a>>,
}

impl<'a> Rest<'a> {
    fn after(&'a self, goal: &'a Goal) -> Rest<'a> {
        Rest { goals: goal.parts(), next: Some(self), ..*self }
    }
}

impl Proof<'_> {
    fn guard_length(&mut self, parts: &[Goal], later: &[Goal]) -> Option<usize> {
        let usable =
            parts.iter().take(MOST_STEPS).take_while(|it| !it.has_cut() && !it.can_retry());
        let tests =
            usable.enumerate().filter(|(_, part)| part.can_fail()).map(|(index, _)| index + 1);
        tests.into_iter().find(|&length| {
            later.iter().all(|arm| {
                let arm = Rest { goals: arm.parts(), is_later: true, next: None };
                !self.may_pass(Rest { goals: &parts[..length], is_later: false, next: Some(&arm) })
            })
        })
    }

    fn may_pass(&mut self, rest: Rest) -> bool {
        let Some((goal, goals)) = rest.goals.split_first() else {
            return rest.next.is_none_or(|next| self.may_pass(*next));
        };
        if self.budget == 0 || self.depth == MOST_STEPS {
            return true;
        }
        self.budget -= 1;
        self.depth += 1;
        let passes = self.trying(|this| this.step(goal, Rest { goals, ..rest }));
        self.depth -= 1;
        passes
    }

    fn trying(&mut self, attempt: impl FnOnce(&mut Self) -> bool) -> bool {
        let (mark, vars) = (self.facts.mark(), self.facts.vars.len());
        let passes = attempt(self);
        self.facts.undo(mark);
        self.facts.vars.truncate(vars);
        passes
    }

    fn step(&mut self, goal: &Goal, rest: Rest) -> bool {
        let tells = rest.is_later || goal.can_fail();
        match goal.kind() {
            GoalKind::Let(var, expr) => self.bind(*var, expr, rest),
            GoalKind::Match { input, functor, fields, .. } => {
                self.matches(*input, *functor, fields) && self.may_pass(rest)
            }
            GoalKind::Test(comparison, left, right) => {
                self.holds(*comparison, left, right) && self.may_pass(rest)
            }
            GoalKind::Conj(_) => self.may_pass(rest.after(goal)),
            GoalKind::Disj(arms) if tells => arms.iter().any(|arm| self.may_pass(rest.after(arm))),
            GoalKind::If { condition, then, otherwise } if tells => {
                self.may_pass(rest.after(then).after(condition)) || {
                    self.facts.assume_failed(condition);
                    self.may_pass(rest.after(otherwise))
                }
            }
            GoalKind::Switch { input, arms, default } if tells => {
                self.may_pass(rest.after(default))
                    || arms.iter().any(|Arm { case, body }| {
                        self.trying(|this| {
                            this.selects(*input, case) && this.may_pass(rest.after(body))
                        })
                    })
            }
            GoalKind::Commit(inner) | GoalKind::Scope(inner) if tells => {
                self.may_pass(rest.after(inner))
            }
            _ if rest.is_later => true,
            _ => {
                for var in goal.bound_vars() {
                    self.fresh(var);
                }
                goal.can_succeed() && self.may_pass(rest)
            }
        }
    }

    /// Facts are about stand-ins for the variables that an arm binds, as both arms may bind one.
    fn fresh(&mut self, var: VarId) -> VarId {
        let fresh = self.facts.vars.push(self.facts.vars[var].clone());
        self.facts.define(var, &Expr::Use(fresh.into()));
        fresh
    }

    fn bind(&mut self, var: VarId, expr: &Expr, rest: Rest) -> bool {
        let mut expr = expr.clone();
        expr.operands_mut(|operand| *operand = self.facts.resolve(operand));
        if let Some(earlier) = self.facts.recall(&expr, &self.facts.vars[var].ty) {
            expr = Expr::Use(earlier.into());
        }
        let fresh = self.fresh(var);
        self.facts.define(if matches!(expr, Expr::Use(_)) { var } else { fresh }, &expr);
        rest.is_later && expr.can_raise() || self.may_pass(rest)
    }

    fn selects(&mut self, input: VarId, case: &Case) -> bool {
        match case {
            Case::Functor { functor, fields } => self.matches(input, *functor, fields),
            Case::Literal(value) => {
                let value = Operand::constant(self.facts.vars[input].ty.clone(), value.clone());
                self.holds(Comparison::Equal, &input.into(), &value)
            }
        }
    }

    fn matches(&mut self, input: VarId, functor: usize, fields: &[VarId]) -> bool {
        let input = self.facts.resolve(&input.into());
        let fresh = fields.iter().map(|&field| self.fresh(field).into()).collect();
        match (self.facts.functor_of(&input), input) {
            (Some((known, values)), _) => {
                let copies = fields.iter().zip(values);
                copies.for_each(|(&field, value)| self.facts.define(field, &Expr::Use(value)));
                known == functor
            }
            (None, Operand::Var(input)) if self.facts.is_excluded(input, functor) => false,
            (None, input) => {
                input
                    .as_var()
                    .into_iter()
                    .for_each(|it| self.facts.learn_functor(it, functor, Vec::clone(&fresh)));
                true
            }
        }
    }

    fn holds(&mut self, comparison: Comparison, left: &Operand, right: &Operand) -> bool {
        let (left, right) = (self.facts.resolve(left), self.facts.resolve(right));
        let possible = self.facts.decide(comparison, &left, &right) != Some(false);
        self.facts.assume(comparison, &left, &right);
        possible
    }
}
