//! Lowers a chain of goals, with the dynamic cuts in it.
//!
//! `Mark = getBackTrack(), Goals, cutBackTrack(Mark)` takes the first solution of `Goals`. Choice
//! points are no data here, so a mark cannot leave its chain.

use super::builder::Builder;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::check::hir::{Call, ExprKind, Formula, FormulaKind, LocalId, Target};

impl Builder<'_, '_> {
    pub fn chain(&mut self, mut goals: &[Formula]) {
        while let Some((first, rest)) = goals.split_first() {
            self.formula(first);
            goals = rest;
            let Some(mark) = self.mark_set_by(first) else { continue };
            while let Some(cut) = goals.iter().position(|goal| self.cuts_to(goal, mark)) {
                let between = self.block(|builder| builder.chain(&goals[..cut]));
                if between.has_cut() {
                    self.at(goals[cut].span, Self::refuse_dynamic_cut);
                } else {
                    self.commit(between);
                }
                goals = &goals[cut + 1..];
            }
        }
    }

    /// Lowers a call that `chain` has not taken for the end of a dynamic cut.
    pub fn call_goal(&mut self, call: &Call) {
        if self.is_control(call, "cutBackTrack") {
            self.refuse_dynamic_cut();
        } else {
            self.call_term(call);
        }
    }

    fn refuse_dynamic_cut(&mut self) {
        let message = "`cutBackTrack` must follow its `getBackTrack` in one chain of goals, with no `!` between";
        let error = Diagnostic::new(Code::Misplaced, self.span, message).here("here");
        self.report(error.help("use `!`, or `if`, which takes one solution of its condition"));
    }

    fn mark_set_by(&mut self, goal: &Formula) -> Option<LocalId> {
        let FormulaKind::Unify { left, right, .. } = &goal.kind else { return None };
        let (ExprKind::Local(mark), ExprKind::Call(call)) = (&left.kind, &right.kind) else {
            return None;
        };
        self.is_control(call, "getBackTrack").then_some(*mark)
    }

    fn cuts_to(&mut self, goal: &Formula, mark: LocalId) -> bool {
        let FormulaKind::Call(call) = &goal.kind else { return false };
        self.is_control(call, "cutBackTrack")
            && matches!(call.args[0].kind, ExprKind::Local(local) if local == mark)
    }

    fn is_control(&mut self, call: &Call, name: &str) -> bool {
        let body = self.body();
        let Target::Predicate(callable) = &body.resolution(call.id).target else { return false };
        let world = &mut self.program.world;
        world.predicates[callable.predicate].name.text == name
            && world.library_predicate("programControl", name) == callable.predicate
    }
}
