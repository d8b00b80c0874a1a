//! Compiles untyped clauses, as ISO and Actor Prolog have them, to the MIR.
//!
//! [`specialise`] interprets a predicate abstractly for one call pattern. That gives the body of a
//! *version* as moded MIR, and a summary for its callers; [`versions`] repeats it until the
//! summaries are stable. [`emit::choices`] then turns what still backtracks into continuations.
//! `docs/iso-compilation.md` has the design and its reasons.

mod budget;
mod clauses;
mod constants;
mod emit;
mod explain;
mod outline;
mod parts;
mod prepare;
mod shape;
mod specialise;
mod versions;

pub use clauses::{
    Clause, Compound, Dialect, Goal, Goals, Logic, Predicate, PredicateId, Rules, Term, Var,
};
pub use constants::{Atom, Constant, ConstantId, Constants};
pub use outline::Outline;
pub use shape::Kinds;

use crate::mir::{Effort, Program};
use crate::source::SourceMap;
use emit::Output;
use prepare::Prepared;
use versions::{VersionId, Versions};

/// A program with the versions of its predicates found.
pub struct Analysis {
    prepared: Prepared,
    versions: Versions,
    root: VersionId,
    pointer_bytes: u32,
}

impl Analysis {
    pub fn new(logic: Logic, pointer_bytes: u32) -> Analysis {
        let prepared = Prepared::new(logic);
        let (versions, root) = Versions::analyse(&prepared, pointer_bytes);
        Analysis { prepared, versions, root, pointer_bytes }
    }

    /// An entry for each version that the program reaches, of the predicates that have outlines.
    pub fn explain(&mut self, map: &SourceMap) -> String {
        let mut scratch = Output::new(&self.prepared.logic, self.pointer_bytes);
        explain::table(&self.prepared, &mut self.versions, self.root, &mut scratch, map)
    }

    /// Whether any call of a predicate can happen.
    pub fn reaches(&self, predicate: PredicateId) -> bool {
        self.versions
            .reachable(self.root)
            .iter()
            .any(|&id| self.versions[id].predicate == predicate)
    }

    pub fn into_mir(mut self) -> Program {
        let mut output = Output::new(&self.prepared.logic, self.pointer_bytes);
        let root = output.proc_of(self.root);
        let hasty = budget::hasty_versions(&self.versions, self.root);
        while let Some((version, id)) = output.next_undefined() {
            let effort = if hasty.contains(&version) { Effort::Least } else { Effort::Full };
            let (proc, _) = specialise::version(
                &self.prepared,
                &mut self.versions,
                version,
                effort,
                &mut output,
            );
            emit::choices::define(&mut output, id, proc);
        }
        output.finish(root)
    }
}
