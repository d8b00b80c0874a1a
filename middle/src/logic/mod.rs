//! Compiles untyped clauses, as ISO and Actor Prolog have them, to the MIR.
//!
//! [`specialise`] interprets a predicate abstractly for one call pattern. That gives the body of a
//! *version* as moded MIR, and a summary for its callers; [`versions`] repeats it until the
//! summaries are stable. [`emit::choices`] then turns what still backtracks into continuations.
//! `docs/iso-compilation.md` has the design and its reasons.

mod clauses;
mod constants;
mod emit;
mod explain;
mod prepare;
mod shape;
mod specialise;
mod versions;

pub use clauses::{Clause, Compound, Goal, Goals, Logic, Predicate, PredicateId, Term, Var};
pub use constants::{Atom, Constant, ConstantId, Constants};
pub use shape::Kinds;

use crate::mir::Program;
use emit::Output;
use prepare::Prepared;
use versions::Versions;

/// The program that runs `logic.root`, for a target with pointers of this size.
pub fn compile(logic: Logic, pointer_bytes: u32) -> Program {
    let prepared = Prepared::new(logic);
    let (mut versions, root) = Versions::analyse(&prepared, pointer_bytes);
    let mut output = Output::new(&prepared.logic, pointer_bytes);
    let root = output.proc_of(root);
    while let Some((version, id)) = output.next_undefined() {
        let (proc, _) = specialise::version(&prepared, &mut versions, version, &mut output);
        emit::choices::define(&mut output, id, proc);
    }
    output.finish(root)
}

/// One line for each version of each predicate that the program reaches, with its call pattern.
pub fn explain(logic: Logic, pointer_bytes: u32) -> String {
    let prepared = Prepared::new(logic);
    let (versions, root) = Versions::analyse(&prepared, pointer_bytes);
    explain::table(&prepared, &versions, root)
}
