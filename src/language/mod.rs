//! The source languages, each behind the same call to its front end.

mod actor;
mod iso;
pub mod visual;

use std::path::Path;

use anyhow::Result;
use hornc_frontend::FindSource;
use hornc_frontend::diagnostics::Diagnostic;
pub use hornc_frontend::visual::Purpose;
use hornc_middle::logic;
use hornc_middle::mir::Program;
use hornc_middle::source::{FileId, SourceMap};

use crate::options::Input;
use crate::sources::Sources;
use crate::sources::paths::extension;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Language {
    /// Visual Prolog
    Visual,
    /// ISO Prolog
    Iso,
    /// Actor Prolog
    Actor,
}

/// What a front end makes of its sources. There is a program only if a build found no error.
pub type Analysis = (Option<Built>, Vec<Diagnostic>);

pub struct Built {
    pub program: Program,
    /// For a library, the C declarations of its exports.
    pub header: Option<String>,
}

impl Language {
    /// The language that a source file is in, by its extension.
    pub fn of(file: &Path) -> Option<Language> {
        match extension(file).as_str() {
            "pro" | "cl" | "i" | "pack" | "ph" => Some(Language::Visual),
            "pl" => Some(Language::Iso),
            "a" => Some(Language::Actor),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Language::Visual => "Visual Prolog",
            Language::Iso => "ISO Prolog",
            Language::Actor => "Actor Prolog",
        }
    }

    pub fn analyse(
        self,
        roots: &[FileId],
        map: &mut SourceMap,
        sources: &mut Sources,
        input: &Input,
        purpose: Purpose,
        debug: bool,
    ) -> Result<Analysis> {
        // The explanation needs the places of goals, as a debugger does.
        let debug = debug || input.explain_modes;
        match self {
            Language::Visual => visual::analyse(roots, map, sources, input, purpose),
            Language::Iso => Ok(iso::analyse(roots, map, sources, input, purpose, debug)),
            Language::Actor => Ok(actor::analyse(roots, map, sources, input, purpose, debug)),
        }
    }
}

/// The last step for both untyped languages.
fn build_untyped(
    analysis: Option<logic::Analysis>,
    map: &SourceMap,
    input: &Input,
    purpose: Purpose,
) -> Option<Built> {
    let mut analysis = analysis?;
    if input.explain_modes {
        eprint!("{}", analysis.explain(map));
    }
    (purpose == Purpose::Build).then(|| Built { program: analysis.into_mir(), header: None })
}

impl FindSource for Sources {
    fn source(&mut self, path: &str, from: FileId, map: &mut SourceMap) -> Result<FileId, String> {
        self.find(path, from).and_then(|file| self.load(&file, map)).map_err(message)
    }
}

fn message(error: anyhow::Error) -> String {
    format!("{error:#}")
}
