//! Lowers constructs with branches, and reconciles what each branch has bound.

use hornc_middle::mir::{Determinism, Goal, GoalKind};
use hornc_middle::source::Span;

use super::builder::{Builder, Value, cut_scope};
use super::modes::Promise;
use super::patterns::{Binding, Pattern};
use crate::visual::check::hir::{Choice, Expr, Formula, LocalId};

/// A lowered branch, with the bindings at its end.
struct Branch {
    goal: Goal,
    bindings: Vec<Binding>,
    span: Span,
}

impl Builder<'_, '_> {
    fn lower_branch(
        &mut self,
        span: Span,
        reachable: bool,
        lower: impl FnOnce(&mut Self),
    ) -> Branch {
        let before = self.locals.bindings.clone();
        let goal = self.at(span, |builder| builder.block_if(reachable, lower));
        Branch { goal, bindings: std::mem::replace(&mut self.locals.bindings, before), span }
    }

    pub fn disjunction(&mut self, choice: Choice, arms: &[Formula]) {
        let unnamed = self.locals.unnamed.len();
        let mut reachable = true;
        let lower = |arm: &Formula| {
            let branch = self.lower_branch(arm.span, reachable, |builder| builder.formula(arm));
            reachable &= branch.goal.outcomes().fails || branch.goal.outcomes().succeeds;
            branch
        };
        let mut branches: Vec<Branch> = arms.iter().map(lower).collect();
        self.merge(choice, unnamed, &mut branches);
        let arm = |branch: Branch| Goal::new(GoalKind::Conj(branch.goal.into_parts()), branch.span);
        self.emit(GoalKind::Disj(branches.into_iter().map(arm).collect()));
    }

    pub fn conditional(
        &mut self,
        choice: Choice,
        condition: &Formula,
        then: &Formula,
        otherwise: &Formula,
        once: bool,
    ) {
        let (unnamed, before) = (self.locals.unnamed.len(), self.locals.bindings.clone());
        let test = cut_scope(self.block(|builder| builder.formula(condition)));
        let taken =
            self.lower_branch(then.span, test.can_succeed(), |builder| builder.formula(then));
        self.locals.bindings = before;
        let not_taken = self
            .lower_branch(otherwise.span, test.can_fail(), |builder| builder.formula(otherwise));
        let mut branches = [taken, not_taken];
        self.merge(choice, unnamed, &mut branches);
        let [then, otherwise] = branches.map(|branch| branch.goal);
        // A cut there belongs to the clause, and no commit may stand in its way.
        let commits = once && !otherwise.has_cut();
        let otherwise = if commits { otherwise.committed() } else { otherwise };
        self.push(Goal::branch(test, then, otherwise, self.span));
    }

    pub fn catch(&mut self, choice: Choice, body: &Formula, exception: &Expr, handler: &Formula) {
        let unnamed = self.locals.unnamed.len();
        let trace = self.concrete(&exception.ty);
        let caught = self.var_of(&trace);
        let normal = self.lower_branch(body.span, true, |builder| builder.guarded(body));
        let handled = self.lower_branch(handler.span, true, |builder| {
            builder.match_all([(Value::new(caught, trace), Pattern::Term(exception))]);
            builder.guarded(handler);
        });
        let mut branches = [normal, handled];
        self.merge(choice, unnamed, &mut branches);
        let [body, handler] = branches.map(|branch| Box::new(branch.goal));
        self.emit(GoalKind::Try { body, exception: caught, handler });
    }

    /// Lowers a part of `try`, which may leave no backtrack point.
    pub fn guarded(&mut self, part: &Formula) {
        let goal =
            cut_scope(self.at(part.span, |builder| builder.block(|builder| builder.formula(part))));
        self.require(&goal, Determinism::Semidet, Promise::Part(part.span, "a part of `try`"));
        self.commit(goal);
    }

    /// Emits a goal with its first solution only.
    pub fn commit(&mut self, goal: Goal) {
        if goal.can_retry() { self.emit(GoalKind::Commit(Box::new(goal))) } else { self.push(goal) }
    }

    /// Runs `handler` after `body`, however that ends. The body has at most one solution.
    pub fn finally(&mut self, body: Goal, handler: Goal) {
        let trace = self.program.world.library_type("exception", "traceId");
        let (exception, span) = (self.var_of(&trace), self.span);
        // The exception goes on whether or not the handler succeeds.
        let attempted =
            Goal::branch(handler.clone(), Goal::succeed(span), Goal::succeed(span), span);
        let on_exception =
            Goal::conj([attempted, Goal::new(GoalKind::Raise(exception.into()), span)], span);
        let attempt =
            GoalKind::Try { body: Box::new(body), exception, handler: Box::new(on_exception) };
        let on_failure = Goal::conj([handler.clone(), Goal::fail(span)], span);
        self.push(Goal::branch(Goal::new(attempt, span), handler, on_failure, span));
    }

    /// Gives the variables that live on after a choice one value, whichever branch ran.
    fn merge(&mut self, choice: Choice, unnamed_before: usize, branches: &mut [Branch]) {
        let named = self.named_locals();
        let outer =
            (0..choice.first_local.index()).chain(named..named + unnamed_before).map(LocalId::new);
        let is_touched = |local: &LocalId| {
            let is_free = |bindings: &[Binding]| {
                matches!(bindings.get(local.index()), None | Some(Binding::Free))
            };
            is_free(&self.locals.bindings)
                && branches
                    .iter()
                    .any(|branch| branch.goal.can_succeed() && !is_free(&branch.bindings))
        };
        let mut merges: Vec<(LocalId, Vec<Option<LocalId>>)> = outer
            .filter(is_touched)
            .map(|local| (local, vec![Some(local); branches.len()]))
            .collect();
        merges.extend(
            self.body().joins[choice.id].iter().map(|join| (join.joined, join.sources.clone())),
        );
        for (local, sources) in merges {
            let binding = self.merge_one(local, &sources, branches);
            self.set_binding(local, binding);
        }
    }

    fn merge_one(
        &mut self,
        local: LocalId,
        sources: &[Option<LocalId>],
        branches: &mut [Branch],
    ) -> Binding {
        let (mut bound, mut unbound) = (None, None);
        for (branch, source) in
            branches.iter_mut().zip(sources).filter(|(branch, _)| branch.goal.can_succeed())
        {
            let span = branch.span;
            let state = |builder: &mut Self| {
                source.map(|source| {
                    (builder.binding(source), builder.is_ground(&Pattern::Local(source, span)))
                })
            };
            match self.in_branch(branch, state) {
                Some((disputed @ Binding::Disputed { .. }, _)) => return disputed,
                Some((_, true)) => bound = bound.or(Some(span)),
                Some((Binding::Partial(_), false)) => {
                    (bound, unbound) = (bound.or(Some(span)), unbound.or(Some(span)))
                }
                _ => unbound = unbound.or(Some(span)),
            }
        }
        match (bound, unbound) {
            (None, _) => return Binding::Free,
            (Some(bound), Some(unbound)) => return Binding::Disputed { bound, unbound },
            (Some(_), None) => {}
        }
        let ty = self.local_type(local);
        let (var, mut universal) = (self.var_of(&ty), true);
        for (branch, source) in
            branches.iter_mut().zip(sources).filter(|(branch, _)| branch.goal.can_succeed())
        {
            let source = Pattern::Local(source.expect("every branch binds it"), branch.span);
            let assignment = self.in_branch(branch, |builder| {
                builder.block(|builder| {
                    let value = builder.evaluate(&source, &ty);
                    universal &= value.universal;
                    builder.assign(var, value.operand);
                })
            });
            branch.goal = Goal::conj([branch.goal.take(), assignment], branch.span);
        }
        Binding::Bound(Value { universal, ..Value::new(var, ty) })
    }

    fn in_branch<T>(&mut self, branch: &mut Branch, lower: impl FnOnce(&mut Self) -> T) -> T {
        std::mem::swap(&mut self.locals.bindings, &mut branch.bindings);
        let lowered = lower(self);
        std::mem::swap(&mut self.locals.bindings, &mut branch.bindings);
        lowered
    }
}
