//! Checks terms that stand as goals.

use hornc_middle::mir::Comparison;
use hornc_middle::source::Span;

use super::Checker;
use super::calls::Usage;
use super::hir::{Expr, ExprKind, Formula, FormulaKind};
use super::relate::{Edge, Nature, Origin, Relation};
use super::variables::Branch;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::term::{Arguments, BinaryOp, Term, TermKind};

pub(super) fn succeed(span: Span) -> Formula {
    Formula { kind: FormulaKind::And(Vec::new()), span }
}

impl Checker<'_, '_> {
    pub(super) fn formula(&mut self, term: &Term) -> Formula {
        let span = term.span;
        let kind = match &term.kind {
            TermKind::And(parts) => {
                FormulaKind::And(parts.iter().map(|part| self.formula(part)).collect())
            }
            TermKind::Or(arms) => self.disjunction(arms),
            TermKind::Cut => FormulaKind::Cut,
            TermKind::If { condition, then, otherwise } => {
                self.conditional(condition, Some(then), otherwise.as_deref(), span)
            }
            TermKind::Foreach { generator, body } => {
                let ((generator, body), _) =
                    self.scoped(|checker| (checker.boxed(generator), checker.boxed(body)));
                FormulaKind::Foreach { generator, body }
            }
            TermKind::Catch { body, exception, handler } => {
                let exception =
                    Term { kind: TermKind::Variable(exception.clone()), span: exception.span };
                self.catch(body, &exception, handler)
            }
            TermKind::Finally { body, handler } => self.finally(body, handler),
            TermKind::Binary(op, left, right) => self.binary_formula(*op, left, right, term),
            TermKind::Call { callee, args } => self.goal_call(callee, args, span),
            TermKind::Name(_) | TermKind::Member { .. } => {
                self.goal_call(term, &Arguments::default(), span)
            }
            _ => self.not_a_goal(term),
        };
        Formula { kind, span }
    }

    pub(super) fn boxed(&mut self, term: &Term) -> Box<Formula> {
        Box::new(self.formula(term))
    }

    /// The conjunction of a built-in's arguments, whose new variables end with it.
    pub(super) fn enclosed(&mut self, parts: &[Term], span: Span) -> Box<Formula> {
        let (parts, _) =
            self.scoped(|checker| parts.iter().map(|part| checker.formula(part)).collect());
        Box::new(Formula { kind: FormulaKind::And(parts), span })
    }

    fn not_a_goal(&mut self, term: &Term) -> FormulaKind {
        if !matches!(self.expr(term).kind, ExprKind::Error) {
            let help = match term.kind {
                TermKind::Variable(_) => {
                    "to call a predicate value add `()`; to test a boolean write `= true`"
                }
                _ => "compare it with something, or bind it to a variable with `=`",
            };
            let error = Diagnostic::new(
                Code::NotAGoal,
                term.span,
                "a goal is needed here, but this is a value",
            );
            self.report(error.here("this neither succeeds nor fails").help(help));
        }
        FormulaKind::Fail
    }

    fn goal_call(&mut self, callee: &Term, args: &Arguments, span: Span) -> FormulaKind {
        if let Some(special) = self.special_formula(callee, args, span) {
            return special;
        }
        self.call_formula(callee, args, Usage::Goal, span)
    }

    pub(super) fn call_formula(
        &mut self,
        callee: &Term,
        args: &Arguments,
        usage: Usage,
        span: Span,
    ) -> FormulaKind {
        match self.call(callee, args, usage, span).kind {
            ExprKind::Call(call) => FormulaKind::Call(call),
            _ => succeed(span).kind,
        }
    }

    fn branch(&mut self, check: impl FnOnce(&mut Self) -> Formula) -> (Formula, Branch) {
        let (formula, introduced) = self.scoped(check);
        let can_succeed = self.can_succeed(&formula);
        (formula, Branch { introduced, can_succeed })
    }

    /// Errs towards yes. It only decides which branches must bind a variable for it to live on.
    fn can_succeed(&self, formula: &Formula) -> bool {
        match &formula.kind {
            FormulaKind::Fail => false,
            FormulaKind::And(parts) => parts.iter().all(|part| self.can_succeed(part)),
            FormulaKind::Or(_, arms) => arms.iter().any(|arm| self.can_succeed(arm)),
            FormulaKind::If { then, otherwise, .. } => {
                self.can_succeed(then) || self.can_succeed(otherwise)
            }
            FormulaKind::Call(call) => !self.dead_ends.contains(&call.id),
            _ => true,
        }
    }

    fn disjunction(&mut self, arms: &[Term]) -> FormulaKind {
        let choice = self.variables.begin_choice();
        let (arms, branches): (Vec<_>, Vec<_>) =
            arms.iter().map(|arm| self.branch(|checker| checker.formula(arm))).unzip();
        self.join_branches(choice, &branches, false);
        FormulaKind::Or(choice, arms)
    }

    fn conditional(
        &mut self,
        condition: &Term,
        then: Option<&Term>,
        otherwise: Option<&Term>,
        span: Span,
    ) -> FormulaKind {
        let choice = self.variables.begin_choice();
        let optional = |checker: &mut Self, term: Option<&Term>| {
            term.map_or(succeed(span), |term| checker.formula(term))
        };
        let ((condition, then_part), introduced) =
            self.scoped(|checker| (checker.boxed(condition), optional(checker, then)));
        let taken = Branch {
            introduced,
            can_succeed: self.can_succeed(&condition) && self.can_succeed(&then_part),
        };
        let (otherwise, not_taken) = self.branch(|checker| optional(checker, otherwise));
        self.join_branches(choice, &[taken, not_taken], then.is_some());
        FormulaKind::If {
            choice,
            condition,
            then: Box::new(then_part),
            otherwise: Box::new(otherwise),
            once: then.is_none(),
        }
    }

    pub(super) fn catch(&mut self, body: &Term, exception: &Term, handler: &Term) -> FormulaKind {
        let choice = self.variables.begin_choice();
        let (body, normal) = self.branch(|checker| checker.formula(body));
        let ((exception, handler), introduced) = self.scoped(|checker| {
            let exception = match &exception.kind {
                TermKind::Variable(name) if name.text != "_" => checker.new_variable(name),
                _ => checker.expr(exception),
            };
            let trace = checker.world.library_type("exception", "traceId");
            checker.expect(&exception, &trace, false, None);
            (exception, checker.boxed(handler))
        });
        let caught = Branch { introduced, can_succeed: self.can_succeed(&handler) };
        self.join_branches(choice, &[normal, caught], true);
        FormulaKind::Catch { choice, body: Box::new(body), exception, handler }
    }

    pub(super) fn finally(&mut self, body: &Term, handler: &Term) -> FormulaKind {
        // The handler goes first, so that it cannot see what the body binds: the body may not get that far.
        let (handler, _) = self.scoped(|checker| checker.boxed(handler));
        FormulaKind::Finally { body: self.boxed(body), handler }
    }

    fn binary_formula(
        &mut self,
        op: BinaryOp,
        left: &Term,
        right: &Term,
        whole: &Term,
    ) -> FormulaKind {
        let comparison = match op {
            BinaryOp::OrElse => return self.conditional(left, None, Some(right), whole.span),
            BinaryOp::Assign => return self.assignment(left, right, whole.span),
            BinaryOp::In => return self.membership(left, right),
            BinaryOp::Unify | BinaryOp::MustUnify => {
                let (left, right) = (self.expr(left), self.expr(right));
                self.meet(&left, &right);
                return FormulaKind::Unify { left, right, must: op == BinaryOp::MustUnify };
            }
            BinaryOp::NotEqual => Comparison::NotEqual,
            BinaryOp::Less => Comparison::Less,
            BinaryOp::LessOrEqual => Comparison::LessOrEqual,
            BinaryOp::Greater => Comparison::Greater,
            BinaryOp::GreaterOrEqual => Comparison::GreaterOrEqual,
            _ => return self.not_a_goal(whole),
        };
        let (left, right) = (self.expr(left), self.expr(right));
        self.meet(&left, &right);
        FormulaKind::Compare(comparison, left, right)
    }

    /// Relates the two sides of a unification or a comparison.
    pub(super) fn meet(&mut self, left: &Expr, right: &Expr) {
        let is_pattern = |checker: &Self, expr: &Expr| {
            let is_branching = matches!(expr.kind, ExprKind::If { .. } | ExprKind::Otherwise(..));
            checker.argument(expr).nature == Nature::Adapts && !is_branching
        };
        let relation = if is_pattern(self, left) || is_pattern(self, right) {
            Relation::Same
        } else {
            Relation::Compared
        };
        let variable = match self.argument(right).nature {
            Nature::Variable(local) => Some(local),
            _ => None,
        };
        let origin = Origin {
            span: right.span,
            variable,
            declared: Some(left.span),
            is_text: self.argument(right).text.is_some(),
        };
        let edge =
            Edge { from: right.ty.clone(), to: left.ty.clone(), relation, nested: false, origin };
        if self.relate(&edge, &edge.from, &edge.to, false).is_err() {
            self.report_mismatch(&Edge { relation: Relation::Compared, ..edge });
        }
    }

    fn assignment(&mut self, target: &Term, value: &Term, span: Span) -> FormulaKind {
        if !matches!(target.kind, TermKind::Name(_) | TermKind::Member { .. }) {
            let error = Diagnostic::new(
                Code::NotAssignable,
                target.span,
                "only a fact variable or a property can be assigned",
            )
            .here("this cannot change")
            .help("a variable is bound once, with `=`");
            self.report(error);
            self.meet_quietly(target, value);
            return succeed(span).kind;
        }
        if let TermKind::Erroneous = value.kind {
            let fact = self.fact_variable(target);
            self.erased.extend(fact);
            return fact.map_or(succeed(span).kind, FormulaKind::Erase);
        }
        let args = Arguments { positional: vec![value.clone()], ..Arguments::default() };
        self.call_formula(target, &args, Usage::Assign, span)
    }

    /// Brings the variables of a rejected goal into scope, so that they draw no further errors.
    fn meet_quietly(&mut self, left: &Term, right: &Term) {
        let reported = self.diagnostics.len();
        let (left, right) = (self.expr(left), self.expr(right));
        self.meet(&left, &right);
        self.diagnostics.truncate(reported);
    }
}
