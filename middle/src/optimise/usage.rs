//! Where a procedure binds and reads its variables, and which goals end it.

use index_vec::{IndexVec, index_vec};

use crate::mir::{Goal, GoalKind, Proc, VarId};

pub type Counts = IndexVec<VarId, u32>;

/// How many goals bind each variable.
pub fn bindings(proc: &Proc) -> Counts {
    let mut counts = index_vec![0; proc.vars.len()];
    proc.body.walk(&mut |goal| goal.kind().binders(|&var| counts[var] += 1));
    counts
}

/// How often each variable is read. Being an output counts once.
pub fn reads(proc: &Proc) -> Counts {
    let mut counts = index_vec![0; proc.vars.len()];
    proc.outputs.iter().for_each(|&var| counts[var] += 1);
    proc.body.walk(&mut |goal| goal.kind().uses(|var| counts[var] += 1));
    counts
}

/// Defines the walk for shared and for unique borrows.
macro_rules! endings {
    ($name:ident, $children:ident $(, $mutable:tt)?) => {
        /// Visits the branches of a choice, or the inside of a wrapper: the children whose success
        /// is the goal's own. A loop's body and the parts of a conjunction are not among them.
        pub fn $name(kind: &$($mutable)? GoalKind, mut visit: impl FnMut(&$($mutable)? Goal)) {
            match kind {
                GoalKind::If { then, otherwise, .. } => {
                    visit(then);
                    visit(otherwise);
                }
                GoalKind::Disj(_)
                | GoalKind::Switch { .. }
                | GoalKind::Commit(_)
                | GoalKind::Scope(_)
                | GoalKind::Infallible(_) => kind.$children(|child| visit(child)),
                _ => {}
            }
        }
    };
}

endings!(endings, children);
endings!(endings_mut, children_mut, mut);
