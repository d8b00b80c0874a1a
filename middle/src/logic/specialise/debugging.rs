//! Carries a clause's outline over to its MIR.

use super::Specialiser;
use super::state::Slot;
use crate::logic::{Goal, Kinds, Term};
use crate::mir::Alias;

impl Specialiser<'_, '_> {
    /// Gives the code that follows the place of `goal`.
    pub(super) fn move_to(&mut self, goal: &Goal) {
        let outline = self.state.outline.as_ref();
        if let Some(place) = outline.and_then(|it| it.place_of(goal, self.code.span)) {
            self.code.span = place;
        }
    }

    /// Names the words that the clause's variables have by now.
    pub(super) fn name_values(&mut self) {
        let Some(outline) = self.state.outline.clone() else { return };
        for (var, name) in &outline.names {
            let value = match self.state.resolve(&Term::Var(*var)) {
                Term::Var(var) => match &self.state.slots[var] {
                    Slot::Held(value) => value.operand.clone(),
                    Slot::Fresh | Slot::Pending(_) => continue,
                },
                Term::Constant(id) if self.shape(&Term::Constant(id)).kinds() == Kinds::SMALL => {
                    self.code.constant(id)
                }
                Term::Constant(_) | Term::Compound(_) => continue,
            };
            Alias { name: name.clone(), scope: outline.scope, is_term: true, constant: None }
                .attach(&value, &mut self.code.vars);
        }
    }
}
