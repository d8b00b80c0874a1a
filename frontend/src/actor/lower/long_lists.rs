//! A long list that holds variables is joined from pieces at run time. As one term it would be
//! code for each cell, and too deep for the analysis; a piece without variables is data.

use hornc_middle::logic::{Clause, Goal, Term};

use super::clause::Body;
use super::{Key, Lowering, Variables};

/// In items.
const LONGEST_WHOLE: usize = 500;
const PIECE: usize = 100;

impl Body<'_, '_> {
    pub fn list(&mut self, items: Vec<Term>, tail: Option<Term>) -> Term {
        let is_ground = items.iter().chain(&tail).all(|it| matches!(it, Term::Constant(_)));
        if is_ground || items.len() <= LONGEST_WHOLE {
            return self.lowering.list(items, tail);
        }
        let tail = tail.unwrap_or_else(|| self.lowering.nil());
        items.chunks(PIECE).rfold(tail, |rest, piece| {
            let (piece, joined) =
                (self.lowering.list(piece.to_vec(), None), self.variables.fresh());
            self.goals.push(self.lowering.call(Key::Join, vec![piece, rest, joined.clone()]));
            joined
        })
    }
}

impl Lowering<'_> {
    /// The clauses that append two lists.
    pub(super) fn join(&mut self) -> Vec<Clause> {
        let mut variables = Variables::after(3);
        let [item, front, back, whole] = [(); 4].map(|()| variables.fresh());
        let [given, joined] =
            [&front, &whole].map(|rest| self.list(vec![item.clone()], Some(rest.clone())));
        let again = self.call(Key::Join, vec![front, back.clone(), whole]);
        vec![
            variables.clause(
                vec![self.nil(), back.clone(), back.clone()],
                vec![Goal::Cut],
                self.span,
            ),
            variables.clause(vec![given, back, joined], vec![again], self.span),
        ]
    }
}
