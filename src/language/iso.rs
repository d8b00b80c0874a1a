//! Gives the ISO Prolog front end its files, and takes its clauses to the MIR.

use hornc_frontend::iso::{self, Files, Options};
use hornc_middle::logic;
use hornc_middle::source::{FileId, SourceMap};

use super::{Analysis, Built, Purpose};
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
    (build(analysis, input, purpose), diagnostics)
}

/// The last step for both untyped languages.
pub fn build(analysis: Option<logic::Analysis>, input: &Input, purpose: Purpose) -> Option<Built> {
    let analysis = analysis?;
    if input.explain_modes {
        eprint!("{}", analysis.explain());
    }
    (purpose == Purpose::Build).then(|| Built { program: analysis.into_mir(), header: None })
}

impl Files for Sources {
    fn source(&mut self, path: &str, from: FileId, map: &mut SourceMap) -> Result<FileId, String> {
        self.find(path, from)
            .and_then(|file| self.load(&file, map))
            .map_err(|error| format!("{error:#}"))
    }

    fn library(&self) -> &'static [(&'static str, &'static str)] {
        hornc_library::iso()
    }
}
