//! Summarises goals, following what each variable is known to be.

use super::matrix::{Region, Row};
use super::subjects::{Head, HeadId, Subject, Subjects};
use super::summary::Summary;
use super::{Choice, FailCause};
use crate::mir::{
    Comparison, DataTypes, Determinism, Expr, Goal, GoalKind, Operand, Type, VarId, Vars,
};
use crate::source::Span;

/// How many pairs of subjects one equality test may relate.
const EQUALITY_STEPS: usize = 2048;

pub struct Analysis<'a> {
    pub subjects: Subjects<'a>,
    /// The arms that never run, if they are wanted.
    pub unreachable: Option<Vec<Span>>,
}

impl<'a> Analysis<'a> {
    pub fn new(data: &'a DataTypes, vars: &'a Vars, find_unreachable: bool) -> Analysis<'a> {
        Analysis {
            subjects: Subjects::new(data, vars),
            unreachable: find_unreachable.then(Vec::new),
        }
    }

    /// A lone clause counts as a choice of one arm, so that it is told what it does not cover.
    pub fn scope(&mut self, body: &Goal, span: Span) -> Summary {
        match body.kind() {
            GoalKind::Scope(inner) => self.scope(inner, span),
            GoalKind::Disj(_) => self.goal(body).scoped(),
            _ => self.disjunction(&[body], span).scoped(),
        }
    }

    /// Summarises a goal and forgets what it learnt.
    pub fn branch(&mut self, goal: &Goal) -> Summary {
        let branch = self.subjects.enter();
        let summary = self.goal(goal);
        self.subjects.leave(branch);
        summary
    }

    pub fn goal(&mut self, goal: &Goal) -> Summary {
        let span = goal.span();
        match goal.kind() {
            GoalKind::Conj(parts) => {
                let mut summary = Summary::success();
                for part in parts {
                    if summary.outcomes.determinism().can_succeed() {
                        summary.and(self.goal(part));
                    }
                }
                summary
            }
            GoalKind::Disj(arms) if arms.is_empty() => {
                Summary::step(Determinism::Failure, span, FailCause::Fail)
            }
            GoalKind::Disj(arms) => {
                let mut flat = Vec::with_capacity(arms.len());
                flatten(arms, &mut flat);
                self.disjunction(&flat, span)
            }
            GoalKind::If { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise)
            }
            GoalKind::Switch { input, arms, default } => self.switch(*input, arms, default, span),
            GoalKind::Commit(inner) => self.goal(inner).committed(),
            GoalKind::Scope(inner) => self.goal(inner).scoped(),
            GoalKind::Cut => Summary { cut: Some(span), ..Summary::opaque(goal.outcomes()) },
            GoalKind::Infallible(inner) => {
                let mut summary = self.goal(inner);
                summary.rule_out_failure();
                summary.outcomes.cuts_and_fails = false;
                summary.failure_after_cut = None;
                summary.enters = Region::everything();
                summary
            }
            GoalKind::Loop { params, body, .. } => {
                self.bind_all(params);
                without_regions(self.branch(body).scoped())
            }
            GoalKind::Again { determinism, .. } => {
                let choice = Choice::Overlap { first: span, second: span };
                let choice = determinism.can_retry().then_some(choice);
                Summary { choice, ..Summary::step(*determinism, span, FailCause::Fail) }
            }
            GoalKind::Collect { generator, list, .. } => {
                self.branch(generator);
                self.subjects.bind(*list);
                Summary::opaque(goal.outcomes())
            }
            GoalKind::Try { body, exception, handler } => {
                let mut summary = self.branch(body).committed();
                self.subjects.bind(*exception);
                summary.either(self.branch(handler));
                without_regions(summary)
            }
            GoalKind::Raise(_) | GoalKind::Unreachable | GoalKind::Store(..) => {
                Summary::opaque(goal.outcomes())
            }
            GoalKind::Let(var, expr) => self.binding(*var, expr, span),
            GoalKind::Match { input, functor, fields, only } => {
                self.matching(*input, *functor, fields, *only, span)
            }
            GoalKind::Test(Comparison::Equal, left, right) => {
                let (left_subject, right_subject) =
                    (self.subjects.of_operand(left), self.subjects.of_operand(right));
                let ty = left.ty(self.subjects.vars);
                self.equality(left_subject, right_subject, ty, span)
            }
            GoalKind::Test(..) => unknown_test(span),
            GoalKind::Call { callee, outputs, determinism, .. } => {
                self.bind_all(outputs);
                let determinism = *determinism;
                let choice = Choice::Call { span, callee: callee.clone(), determinism };
                Summary {
                    choice: determinism.can_retry().then_some(choice),
                    ..Summary::step(determinism, span, FailCause::Call(callee.clone(), determinism))
                }
            }
        }
    }

    fn bind_all(&mut self, vars: &[VarId]) {
        for &var in vars {
            self.subjects.bind(var);
        }
    }

    fn binding(&mut self, var: VarId, expr: &Expr, span: Span) -> Summary {
        let vars = self.subjects.vars;
        match (expr, &vars[var].ty) {
            (Expr::Use(operand), _) => self.alias(var, operand),
            (Expr::Convert(_, operand), ty) if ty.holds(operand, vars) => self.alias(var, operand),
            (Expr::Construct { functor, fields }, Type::Data(id, _)) => {
                let fields: Vec<_> = fields.iter().map(|it| self.subjects.of_operand(it)).collect();
                let subject = self.subjects.bind(var);
                self.subjects.construct(subject, Head::Functor(*id, *functor), &fields);
                Summary::success()
            }
            _ => {
                self.subjects.bind(var);
                let determinism = Determinism::new(expr.can_fail(), true, false);
                let quiet = !expr.can_raise();
                Summary { quiet, ..Summary::step(determinism, span, FailCause::Conversion) }
            }
        }
    }

    fn alias(&mut self, var: VarId, operand: &Operand) -> Summary {
        let subject = self.subjects.of_operand(operand);
        self.subjects.alias(var, subject);
        Summary::success()
    }

    pub fn matching(
        &mut self,
        input: VarId,
        functor: usize,
        fields: &[VarId],
        only: bool,
        span: Span,
    ) -> Summary {
        let vars = self.subjects.vars;
        let Type::Data(id, _) = vars[input].ty else { panic!("a match on {:?}", vars[input].ty) };
        let subject = self.subjects.of_var(input);
        let head = self.subjects.intern(Head::Functor(id, functor));
        let summary = self.require(subject, head, span, FailCause::Match);
        for (index, &var) in fields.iter().enumerate() {
            let field = self.subjects.field(subject, head, index, &vars[var].ty);
            self.subjects.alias(var, field);
        }
        if only { Summary::success() } else { summary }
    }

    pub fn require(
        &mut self,
        subject: Subject,
        head: HeadId,
        span: Span,
        cause: FailCause,
    ) -> Summary {
        match self.subjects.known_head(subject) {
            Some(known) if known == head => Summary::success(),
            Some(_) => Summary::step(Determinism::Failure, span, cause),
            None => {
                self.subjects.assume(subject, head);
                if self.subjects.other_head(subject, head, |other| other == head).is_none() {
                    return Summary::success();
                }
                Summary::pattern(Row::from([(subject, head)]), span, cause)
            }
        }
    }

    /// An equality is a pattern as far as one of its sides is known.
    fn equality(&mut self, left: Subject, right: Subject, ty: &Type, span: Span) -> Summary {
        let mut summary = Summary::success();
        let mut pending = vec![(left, right, ty.clone())];
        for _ in 0..EQUALITY_STEPS {
            let Some((left, right, ty)) = pending.pop() else { return summary };
            if left == right {
                continue;
            }
            let heads = (self.subjects.known_head(left), self.subjects.known_head(right));
            let (subject, head) = match heads {
                (_, Some(head)) => (left, head),
                (Some(head), None) => (right, head),
                (None, None) => {
                    summary.and(unknown_test(span));
                    continue;
                }
            };
            summary.and(self.require(subject, head, span, FailCause::Test));
            if !summary.outcomes.succeeds {
                return summary;
            }
            if let Head::Functor(_, functor) = *self.subjects.head(head) {
                let fields = ty.field_types(self.subjects.data, functor);
                for (index, ty) in fields.into_iter().enumerate().rev() {
                    let [left, right] =
                        [left, right].map(|side| self.subjects.field(side, head, index, &ty));
                    pending.push((left, right, ty));
                }
            }
        }
        summary.and(unknown_test(span));
        summary
    }
}

fn unknown_test(span: Span) -> Summary {
    Summary { quiet: true, ..Summary::step(Determinism::Semidet, span, FailCause::Test) }
}

fn without_regions(summary: Summary) -> Summary {
    let Summary { sure, passes, enters, quiet, fails_on_entry, .. } =
        Summary::opaque(summary.outcomes);
    Summary { sure, passes, enters, quiet, fails_on_entry, ..summary }
}

fn flatten<'g>(arms: &'g [Goal], flat: &mut Vec<&'g Goal>) {
    for arm in arms {
        match arm.kind() {
            GoalKind::Disj(inner) if !inner.is_empty() => flatten(inner, flat),
            _ => flat.push(arm),
        }
    }
}
