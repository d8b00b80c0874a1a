//! Gives the Actor Prolog front end its files, and takes its clauses to the MIR.

use hornc_frontend::actor::{self, Files, Options};
use hornc_middle::source::{FileId, SourceMap};

use super::{Analysis, Purpose, build_untyped, message};
use crate::options::Input;
use crate::sources::{Sources, paths};

pub fn analyse(
    roots: &[FileId],
    map: &mut SourceMap,
    sources: &mut Sources,
    input: &Input,
    purpose: Purpose,
    debug: bool,
) -> Analysis {
    let options = Options {
        pointer_bytes: input.target.pointer_bits() / 8,
        occurs_check: input.occurs_check,
        analyses: purpose == Purpose::Build || input.explain_modes,
        debug,
    };
    let (analysis, diagnostics) = actor::compile(roots, map, sources, options);
    (build_untyped(analysis, map, input, purpose), diagnostics)
}

impl Files for Sources {
    fn companion(
        &mut self,
        of: FileId,
        extension: &str,
        map: &mut SourceMap,
    ) -> Option<Result<FileId, String>> {
        let wanted = self.path(of)?.with_extension(extension);
        let name = wanted.file_name()?.to_string_lossy();
        let found = self.finder.find(paths::folder_of(&wanted), &name, std::path::Path::is_file)?;
        Some(self.load(&found, map).map_err(message))
    }

    fn library(&self) -> &'static [(&'static str, &'static str)] {
        hornc_library::actor()
    }
}
