//! Takes a part out of a program, which stays well typed and well moded.

use super::program::{Clause, Expr, FactUse, Goal, Program};

/// Larger parts come first: queries, then whole predicates' clauses, then goals.
pub fn without(mut program: Program, nth: usize) -> Option<Program> {
    let mut walk = Walk { to_pass: Some(nth) };
    walk.remove_one(&mut program.queries, |_| true);
    for predicate in &mut program.predicates {
        walk.remove_one(&mut predicate.clauses, |clause| clause.is_guarded);
    }
    program.queries.iter_mut().for_each(|query| walk.goal(query));
    for predicate in &mut program.predicates {
        predicate.clauses.iter_mut().for_each(|clause| walk.clause(clause));
    }
    walk.to_pass.is_none().then_some(program)
}

struct Walk {
    /// How many spare parts come before the one to remove. `None` once that is gone.
    to_pass: Option<usize>,
}

impl Walk {
    fn remove_one<T>(&mut self, parts: &mut Vec<T>, is_spare: impl Fn(&T) -> bool) {
        parts.retain(|part| match self.to_pass {
            Some(count) if is_spare(part) => {
                self.to_pass = count.checked_sub(1);
                count > 0
            }
            _ => true,
        });
    }

    fn clause(&mut self, clause: &mut Clause) {
        self.goal(&mut clause.body);
        self.exprs(&mut clause.outputs);
    }

    fn goals(&mut self, goals: &mut [Goal]) {
        goals.iter_mut().for_each(|goal| self.goal(goal));
    }

    fn goal(&mut self, goal: &mut Goal) {
        match goal {
            Goal::All(goals) => {
                self.remove_one(goals, is_spare);
                self.goals(goals);
            }
            Goal::Not(inner) => self.goal(inner),
            Goal::If(parts) => self.goals(&mut parts[..]),
            Goal::Or(parts)
            | Goal::OrElse(parts)
            | Goal::Foreach(parts)
            | Goal::Catch(parts)
            | Goal::Finally(parts) => self.goals(&mut parts[..]),
            Goal::Write(value)
            | Goal::Bind(_, _, value)
            | Goal::Compare(_, _, value)
            | Goal::In(_, value)
            | Goal::Store(_, value) => self.expr(value),
            Goal::Call(_, values, _) | Goal::Assert { fields: values, .. } => self.exprs(values),
            Goal::Match(..) | Goal::Cut | Goal::Fail | Goal::Raise | Goal::Fact(..) => {}
        }
    }

    fn exprs(&mut self, exprs: &mut [Expr]) {
        exprs.iter_mut().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Functor(_, parts) | Expr::Call(_, parts) => self.exprs(parts),
            Expr::Arithmetic(_, operands) => self.exprs(&mut operands[..]),
            Expr::If(condition, branches) => {
                self.goal(condition);
                self.exprs(&mut branches[..]);
            }
            Expr::Comprehension(item, generator) => {
                self.goal(generator);
                self.expr(item);
            }
            Expr::Lambda(clause) => self.clause(clause),
            Expr::Apply(_, argument) => self.expr(argument),
            Expr::Integer(_) | Expr::Variable(_) | Expr::Stored(_) => {}
        }
    }
}

/// Whether the goal binds nothing that later ones could use, and is no cut.
fn is_spare(goal: &Goal) -> bool {
    match goal {
        Goal::All(goals) => goals.iter().all(is_spare),
        Goal::Fact(usage, _) => *usage == FactUse::RetractAll,
        Goal::Write(_)
        | Goal::Compare(..)
        | Goal::Not(_)
        | Goal::OrElse(_)
        | Goal::Foreach(_)
        | Goal::Store(..)
        | Goal::Assert { .. } => true,
        _ => false,
    }
}
