//! What a debugger needs to know of a clause: the names of its variables, and where its goals are.

use std::mem::discriminant;

use smol_str::SmolStr;

use super::{Goal, Term, Var};
use crate::source::Span;

/// Goals are found by what they say rather than marked, so that a program is compiled in the same
/// way with and without outlines.
#[derive(Clone, Debug)]
pub struct Outline {
    /// The whole clause.
    pub scope: Span,
    pub names: Vec<(Var, SmolStr)>,
    /// Those that have no goals inside them, in the order of the text.
    pub goals: Vec<(Goal, Span)>,
}

impl Outline {
    pub fn new(head: Span) -> Outline {
        Outline { scope: head, names: Vec::new(), goals: Vec::new() }
    }

    /// Says what the source calls a term, if that is a variable.
    pub fn name(&mut self, term: &Term, name: &str) {
        if let (&Term::Var(var), false) = (term, name == "_") {
            self.names.push((var, name.into()));
        }
    }

    /// Says that goals, and all inside them, come from one place.
    pub fn add(&mut self, goals: &[Goal], place: Span) {
        self.scope = self.scope.to(place);
        for goal in goals {
            goal.walk(&mut |goal| {
                self.goals.extend(goal.parts().is_empty().then(|| (goal.clone(), place)));
            });
        }
    }

    /// Of several equal goals, this takes the first that follows `previous`.
    pub(super) fn place_of(&self, goal: &Goal, previous: Span) -> Option<Span> {
        let mut places = self.goals.iter().filter(|it| is_same(&it.0, goal)).map(|it| it.1);
        places.clone().find(|place| place.start > previous.start).or_else(|| places.next())
    }

    /// The outline of some goals that follow one another, with the variables that `is_own`. They are
    /// sought in order from the goal numbered `next`, which is moved past them.
    pub(super) fn excerpt(
        &self,
        goals: &[Goal],
        next: &mut usize,
        is_own: impl Fn(Var) -> bool,
    ) -> Outline {
        const NEAR: usize = 64;
        let names = self.names.iter().filter(|it| is_own(it.0)).cloned().collect();
        let mut excerpt = Outline { scope: self.scope, names, goals: Vec::new() };
        let mut seek = |goal: &Goal| {
            if let Some(ahead) =
                self.goals[*next..].iter().take(NEAR).position(|it| is_same(&it.0, goal))
            {
                excerpt.goals.push(self.goals[*next + ahead].clone());
                *next += ahead + 1;
            }
        };
        goals.iter().for_each(|goal| goal.walk(&mut seek));
        excerpt
    }

    pub(super) fn renamed(&self, rename: &impl Fn(Var) -> Var) -> Outline {
        Outline {
            scope: self.scope,
            names: self.names.iter().map(|(var, name)| (rename(*var), name.clone())).collect(),
            goals: self.goals.iter().map(|(goal, place)| (goal.renamed(rename), *place)).collect(),
        }
    }
}

fn is_same(left: &Goal, right: &Goal) -> bool {
    let terms = |goal: &Goal| {
        let mut terms = Vec::new();
        goal.each_term(&mut |term| terms.push(term.clone()));
        terms
    };
    let does_the_same = match (left, right) {
        (Goal::Call(left, _), Goal::Call(right, _)) => left == right,
        (Goal::Primitive(left, _), Goal::Primitive(right, _)) => left.name == right.name,
        (Goal::HasKind(_, left), Goal::HasKind(_, right)) => left == right,
        (Goal::Order(left, ..), Goal::Order(right, ..))
        | (Goal::Compare(left, ..), Goal::Compare(right, ..)) => left == right,
        _ => discriminant(left) == discriminant(right),
    };
    does_the_same && terms(left) == terms(right)
}
