//! Gives the ISO Prolog front end its files, and takes its clauses to the MIR.

use hornc_frontend::iso::{self, Files, Options};
use hornc_middle::logic;
use hornc_middle::source::{FileId, SourceMap};

use super::{Analysis, Purpose, build_untyped};
use crate::options::Input;
use crate::sources::Sources;

pub fn analyse(
    roots: &[FileId],
    map: &mut SourceMap,
    sources: &mut Sources,
    input: &Input,
    purpose: Purpose,
    debug: bool,
) -> Analysis {
    let pointer_bytes = input.target.pointer_bits() / 8;
    let options =
        Options { pointer_bytes, strict: input.strict_iso, follows_swi: input.swi, debug };
    let (clauses, diagnostics) = iso::compile(roots, map, sources, options);
    let clauses = clauses.filter(|_| purpose == Purpose::Build || input.explain_modes);
    let analysis = clauses.map(|clauses| logic::Analysis::new(clauses, pointer_bytes));
    (build_untyped(analysis, map, input, purpose), diagnostics)
}

impl Files for Sources {
    fn library(&self) -> &'static [(&'static str, &'static str)] {
        hornc_library::iso()
    }
}
