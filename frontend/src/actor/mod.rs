//! The Actor Prolog front end.
//!
//! [`syntax`] reads a package, [`packages`] follows its imports, and [`check`] applies the static
//! conditions. [`instances`] finds the classes that the project builds, and [`lower`] turns what their
//! goals can reach into clauses for [`hornc_middle::logic`].

mod check;
mod instances;
mod lower;
mod packages;
mod syntax;

use hornc_middle::logic::Analysis;
use hornc_middle::source::{FileId, SourceMap};

use crate::FindSource;
use crate::diagnostics::{Diagnostic, put_in_order};

/// What the front end needs from the world outside.
pub trait Files: FindSource {
    /// The file beside another that differs only in this extension, if there is one.
    fn companion(
        &mut self,
        of: FileId,
        extension: &str,
        map: &mut SourceMap,
    ) -> Option<Result<FileId, String>>;

    /// The name and text of each of the library's files.
    fn library(&self) -> &'static [(&'static str, &'static str)];
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub pointer_bytes: u32,
    pub occurs_check: bool,
    /// Whether to go on past the checks.
    pub analyses: bool,
    /// Keeps what a debugger needs.
    pub debug: bool,
}

/// The analysed program that the files make up, unless there is an error among the diagnostics.
pub fn compile(
    roots: &[FileId],
    map: &mut SourceMap,
    files: &mut dyn Files,
    options: Options,
) -> (Option<Analysis>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let analysis = analyse(roots, map, files, options, &mut diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        // Most warnings would only follow from the errors.
        diagnostics.retain(Diagnostic::is_error);
    }
    put_in_order(&mut diagnostics);
    (analysis, diagnostics)
}

fn analyse(
    roots: &[FileId],
    map: &mut SourceMap,
    files: &mut dyn Files,
    options: Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Analysis> {
    let is_sound = |found: &[Diagnostic]| (!found.iter().any(Diagnostic::is_error)).then_some(());
    let packages = packages::load(roots, map, files, diagnostics)?;
    check::check(&packages, diagnostics);
    let instances = instances::find(&packages, diagnostics)?;
    is_sound(diagnostics)?;
    let lowered = lower::lower(&instances, options, lower::Delays::Impossible);
    diagnostics.extend(lowered.diagnostics);
    is_sound(diagnostics).filter(|()| options.analyses)?;

    // Looking for delayed subgoals slows every clause, so only a program that may have one does.
    let analysis = Analysis::new(lowered.logic, options.pointer_bytes);
    if !analysis.reaches(lowered.delay) {
        return Some(analysis);
    }
    let lowered = lower::lower(&instances, options, lower::Delays::Possible);
    Some(Analysis::new(lowered.logic, options.pointer_bytes))
}
