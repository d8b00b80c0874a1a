//! `catch/3`.

use super::state::Slot;
use super::{Flow, Next, Specialiser};
use crate::logic::emit::{Code, Helper, NO_BALL, Register};
use crate::logic::shape::{Depth, Kinds, Shape};
use crate::logic::{Goal, Var};
use crate::mir::{self, Comparison, Operand};

impl Specialiser<'_, '_> {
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
            let note_ball = |code: &mut Code| {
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
