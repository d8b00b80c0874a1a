//! Branches, choices, cuts and catching.

use hornc_abi::term::{symbol, tag};

use super::exclusion::Facts;
use super::state::{Slot, State};
use super::{Fails, Flow, Next, Specialiser, argument};
use crate::logic::emit::{Helper, NO_BALL, Register, choices};
use crate::logic::shape::{Depth, Kinds, Shape};
use crate::logic::{Goal, Goals, Term, Var};
use crate::mir::{self, Comparison, Expr, GoalKind, Operand, Type};

/// Code that has been written aside, and the state after it unless it has no solution.
pub(super) struct Arm {
    pub code: Vec<mir::Goal>,
    pub state: Option<State>,
}

impl Arm {
    fn only_fails(&self) -> bool {
        self.state.is_none() && self.code.len() == 1
    }

    fn backtracks(&self) -> bool {
        self.code.iter().any(choices::backtracks)
    }
}

/// Branches.
impl Specialiser<'_, '_> {
    /// Writes code that starts from the present state, and leaves that state as it is.
    pub(super) fn arm(&mut self, write: impl FnOnce(&mut Self) -> Flow) -> Arm {
        self.arm_from(self.state.clone(), write)
    }

    fn arm_from(&mut self, state: State, write: impl FnOnce(&mut Self) -> Flow) -> Arm {
        let (before, counts) = (std::mem::replace(&mut self.state, state), self.counts);
        let outer = std::mem::take(&mut self.code.goals);
        let flow = write(self);
        if flow.is_err() {
            if self.counts.effects == counts.effects {
                self.code.goals.clear();
                self.counts = counts;
            }
            self.code.fail();
        }
        let after = std::mem::replace(&mut self.state, before);
        Arm {
            code: std::mem::replace(&mut self.code.goals, outer),
            state: flow.ok().map(|()| after),
        }
    }

    /// Adds to an arm, if control reaches its end.
    fn extend(&mut self, arm: &mut Arm, write: impl FnOnce(&mut Self) -> Flow) {
        if let Some(state) = arm.state.take() {
            let more = self.arm_from(state, write);
            arm.code.extend(more.code);
            arm.state = more.state;
        }
    }

    /// Goes on from the end of an arm.
    fn adopt(&mut self, arm: Arm) -> Flow {
        self.code.goals.extend(arm.code);
        self.state = arm.state.ok_or(Fails)?;
        Ok(())
    }

    pub(super) fn emit_branch(&mut self, condition: mir::Goal, then: Arm, otherwise: Arm) {
        let (then, otherwise) = (self.conj(then.code), self.conj(otherwise.code));
        self.code.push(mir::Goal::branch(condition, then, otherwise, self.code.span));
    }

    /// Makes arms that started from the present state agree, and moves the state to their end.
    pub(super) fn join<'r>(
        &mut self,
        arms: impl IntoIterator<Item = &'r mut Arm>,
        next: Next,
    ) -> Flow {
        let mut arms: Vec<_> = arms.into_iter().filter(|arm| arm.state.is_some()).collect();
        match (&mut arms[..], next) {
            ([], _) => return Err(Fails),
            (_, Next::Exit) => return Ok(()),
            ([only], _) => {
                self.state = only.state.clone().ok_or(Fails)?;
                return Ok(());
            }
            _ => {}
        }
        let mut fresh = self.live_fresh_variables(next);
        let mut joined = Vec::new();
        // Building one variable may give a cell to another.
        let is_used = |arms: &[&mut Arm], var: Var| {
            arms.iter()
                .flat_map(|arm| &arm.state)
                .any(|state| !matches!(state.slots[var], Slot::Fresh))
        };
        while let Some(index) = fresh.iter().position(|&var| is_used(&arms, var)) {
            let (var, common) = (fresh.remove(index), self.code.term_var());
            let mut shape: Option<Shape> = None;
            for arm in &mut arms {
                self.extend(arm, |this| {
                    let value = this.build(&Term::Var(var));
                    this.code.assign(common, value);
                    let own = this.shape(&Term::Var(var));
                    shape = Some(shape.map_or(own, |shape| shape.join(own)));
                    Ok(())
                });
            }
            joined.push((var, Slot::held(common.into(), shape.unwrap_or(Shape::ANY))));
        }
        self.merge_knowledge(arms.iter().flat_map(|arm| arm.state.clone()).collect());
        joined.into_iter().for_each(|(var, slot)| self.state.slots[var] = slot);
        Ok(())
    }

    /// Keeps what all the states have learnt of the values that exist in the present one.
    fn merge_knowledge(&mut self, states: Vec<State>) {
        let is_open =
            |slot: &Slot| matches!(slot, Slot::Held(value) if value.shape.depth() > Depth::Plain);
        let open = self.state.slots.iter_enumerated().filter(|it| is_open(it.1));
        let mut shapes: Vec<(Var, Option<Shape>)> = open.map(|(var, _)| (var, None)).collect();
        let (mut binds, mut has_choices) = (false, false);
        for state in states {
            binds |= state.epoch != self.state.epoch;
            has_choices |= state.has_choices;
            let present = std::mem::replace(&mut self.state, state);
            for (var, shape) in &mut shapes {
                let own = self.shape(&Term::Var(*var));
                *shape = Some(shape.map_or(own, |shape| shape.join(own)));
            }
            self.state = present;
        }
        for (var, shape) in shapes {
            self.refine(&Term::Var(var), shape.unwrap_or(Shape::ANY));
        }
        self.state.has_choices = has_choices;
        if binds {
            self.new_epoch();
        }
    }

    fn live_fresh_variables(&self, next: Next) -> Vec<Var> {
        let mut used: Vec<_> = (0..self.parameters.len()).map(argument).collect();
        let mut next = next;
        while let Next::Goals(goals, after) = next {
            goals.iter().for_each(|goal| goal.each_var(&mut |var| used.push(Term::Var(var))));
            next = *after;
        }
        let live = self.state.occurrences(&used);
        let is_live = |var| matches!(next, Next::Unknown) || live.contains_key(&var);
        let slots = self.state.slots.iter_enumerated();
        slots
            .filter(|&(var, slot)| matches!(slot, Slot::Fresh) && is_live(var))
            .map(|it| it.0)
            .collect()
    }

    /// `(condition -> then ; otherwise)`
    pub(super) fn decide(
        &mut self,
        condition: &[Goal],
        then: &[Goal],
        otherwise: impl FnOnce(&mut Self) -> Flow,
        next: Next,
    ) -> Flow {
        self.decide_by(
            |this| this.opaque(condition, Next::Goals(then, &next)),
            |this| this.sequence(then, next),
            |this| {
                this.learn_from_failure(condition);
                otherwise(this)
            },
            next,
        )
    }

    pub(super) fn decide_by(
        &mut self,
        condition: impl FnOnce(&mut Self) -> Flow,
        then: impl FnOnce(&mut Self) -> Flow,
        otherwise: impl FnOnce(&mut Self) -> Flow,
        next: Next,
    ) -> Flow {
        let bindings = self.counts.bindings;
        let test = self.arm(condition);
        let binds = self.counts.bindings != bindings;
        self.decide_on(test, binds, then, otherwise, next)
    }

    fn decide_on(
        &mut self,
        mut test: Arm,
        binds: bool,
        then: impl FnOnce(&mut Self) -> Flow,
        otherwise: impl FnOnce(&mut Self) -> Flow,
        next: Next,
    ) -> Flow {
        if test.only_fails() {
            return otherwise(self);
        }
        test.state.iter_mut().for_each(|state| state.has_choices = self.state.has_choices);
        let searches = test.backtracks();
        if !searches && !test.code.iter().any(mir::Goal::can_fail) {
            self.adopt(test)?;
            return then(self);
        }
        let mut success = Arm { code: Vec::new(), state: test.state.take() };
        if success.state.is_none() {
            success.code.push(mir::Goal::new(GoalKind::Unreachable, self.code.span));
        }
        self.extend(&mut success, then);
        let mut failure = self.arm(otherwise);
        if !searches && failure.only_fails() {
            self.code.goals.extend(test.code);
            return self.adopt(success);
        }
        let flow = self.join([&mut success, &mut failure], next);
        let undoes = binds && !failure.only_fails();
        if undoes || searches {
            let saved = if undoes { self.code.push_choice() } else { self.code.save() };
            success.code.splice(..0, self.code.block(|code| code.commit(&saved)).into_parts());
            if undoes {
                failure.code.splice(..0, self.code.block(|code| code.retract(&saved)).into_parts());
            }
        }
        self.emit_branch(self.conj(test.code), success, failure);
        flow
    }

    /// A condition that only names terms and then tests one's kind tells that kind by failing.
    fn learn_from_failure(&mut self, condition: &[Goal]) {
        let [naming @ .., Goal::HasKind(tested, kinds)] = condition else { return };
        if !naming.iter().all(|goal| matches!(goal, Goal::Unify(..))) {
            return;
        }
        let counts = self.counts;
        let named = self.arm(|this| this.sequence(naming, Next::Unknown));
        self.counts = counts;
        if let Some(state) = named.state.filter(|_| named.code.is_empty())
            && let Some((var, _)) = state.held(tested)
        {
            self.learn_kinds(var, !*kinds);
        }
    }

    /// Takes the first solution only.
    pub(super) fn once(&mut self, goals: &[Goal], next: Next) -> Flow {
        self.decide_by(|this| this.opaque(goals, next), |_| Ok(()), |_| Err(Fails), next)
    }
}

/// Choices and cuts.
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
            more if matches!(more.kind(), GoalKind::Disj(_)) => {
                let GoalKind::Disj(more) = more.into_kind() else { unreachable!() };
                branches.extend(more);
            }
            last => branches.push(last),
        }
        self.code.emit(GoalKind::Disj(branches));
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

    /// The guard's frame stays while the goal has choice points, and must not catch what is raised
    /// after the goal meanwhile. So the goal ends by dropping the guard, or by binding `exited`.
    pub(super) fn catch(
        &mut self,
        goal: &[Goal],
        ball: Var,
        recovery: &[Goal],
        next: Next,
    ) -> Flow {
        let bindings = self.counts.bindings;
        let mut attempt = self.arm(|this| this.opaque(goal, Next::Goals(&[], &next)));
        let binds = self.counts.bindings != bindings;
        self.counts.effects += 1;
        let exited = self.code.new_variable();
        let recover = |this: &mut Self, thrown: Operand| {
            this.state.slots[ball] = Slot::held(thrown, Shape::direct(Kinds::NONVAR, Depth::Open));
            this.opaque(recovery, next)
        };
        if attempt.backtracks() && attempt.state.is_some() {
            let outside = self.code.get(Register::Choice);
            let thrown = self.code.ask(Helper::Guard, vec![exited.clone()]);
            let inside = self.code.get(Register::Choice);
            self.extend(&mut attempt, |this| {
                let now = this.code.get(Register::Choice);
                this.code.branch(
                    |code| code.test(Comparison::Equal, now, inside),
                    |code| code.help(Helper::Cut, vec![outside]),
                    |code| code.bind(exited, code.small(0)),
                );
                this.state.has_choices = true;
                this.proceed(next)
            });
            let mut handler = self.arm(|this| recover(this, thrown.clone()));
            let flow = self.join([&mut attempt, &mut handler], next);
            let is_first =
                self.code.block(|code| code.test_word(Comparison::Equal, thrown, NO_BALL));
            self.emit_branch(is_first, attempt, handler);
            return flow;
        }
        // With no choice point to keep, all of it is a condition, which fails after noting a ball.
        let note = self.code.allocate(vec![self.code.word(NO_BALL as i64)], 0);
        attempt.code = (self.code.block(|code| {
            let thrown = code.ask(Helper::Guard, vec![exited]);
            let run = mir::Goal::conj(attempt.code, code.span);
            let note_ball = |code: &mut crate::logic::emit::Code| {
                let place = code.place(note.clone(), 0, 0);
                code.store_with_barrier(place, thrown.clone());
                code.fail();
            };
            code.branch(
                |code| code.test_word(Comparison::Equal, thrown.clone(), NO_BALL),
                |code| code.push(run),
                note_ball,
            );
        }))
        .into_parts();
        let if_thrown = |this: &mut Self| {
            let thrown = this.code.load(note, 0, 0);
            this.code.test_word(Comparison::NotEqual, thrown.clone(), NO_BALL);
            recover(this, thrown)
        };
        self.decide_on(attempt, binds, |this| this.proceed(next), if_thrown, next)
    }
}
