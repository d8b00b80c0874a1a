//! Conditionals, and the joining of arms that start from one state.

use super::state::{Slot, State};
use super::{Fails, Flow, Next, Specialiser, argument};
use crate::logic::emit::choices;
use crate::logic::shape::{Depth, Shape};
use crate::logic::{Goal, Term, Var};
use crate::mir;

/// Code that has been written aside, and the state after it unless it has no solution.
pub(super) struct Arm {
    pub code: Vec<mir::Goal>,
    pub state: Option<State>,
}

impl Arm {
    pub fn only_fails(&self) -> bool {
        self.state.is_none() && self.code.len() == 1
    }

    pub fn backtracks(&self) -> bool {
        self.code.iter().any(choices::backtracks)
    }
}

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
    pub(super) fn extend(&mut self, arm: &mut Arm, write: impl FnOnce(&mut Self) -> Flow) {
        if let Some(state) = arm.state.take() {
            let more = self.arm_from(state, write);
            arm.code.extend(more.code);
            arm.state = more.state;
        }
    }

    /// Goes on from the end of an arm.
    pub(super) fn adopt(&mut self, arm: Arm) -> Flow {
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

    pub(super) fn decide_on(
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
            success.code.push(mir::Goal::unreachable(self.code.span));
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
