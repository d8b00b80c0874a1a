//! Inlines a small recursive procedure into itself.
//!
//! ```text
//! proc p(T) { if { base } then { A } else { .. call p(L) .. } }
//!     =>   proc p(T) { if { base } then { A } else { .. if { base } then { A } else { .. call p(..) .. } .. } }
//! ```
//!
//! That halves the calls of a recursion that is no loop, which LLVM never does. Calls that only
//! reach the base case, half of those in a walk over a tree, cost more than the case itself. A
//! procedure with one such call is doubled twice, as deep returns outrun the processor's prediction.

use super::peel::{self, expand_self_calls, self_calls};
use super::simplify::Context;
use crate::mir::Proc;

/// The most goals that the copies may add.
const MOST_COPIED: usize = 64;

pub fn run(proc: &mut Proc, context: &Context) {
    let calls = self_calls(proc, context);
    let fits = |proc: &Proc| (1..=MOST_COPIED).contains(&(calls * proc.body.size()));
    if !fits(proc) || proc.determinism.can_retry() {
        return peel::run(proc, context);
    }
    expand_self_calls(proc, context, &proc.clone());
    if calls == 1 && fits(proc) {
        expand_self_calls(proc, context, &proc.clone());
    }
}
