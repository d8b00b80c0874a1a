//! The ISO Prolog front end: [`load`] reads text into modules, and [`lower`] turns what the
//! initialization goals can reach into clauses for [`hornc_middle::logic`].

mod load;
mod lower;
mod text;

use hornc_middle::logic::Logic;
use hornc_middle::source::{FileId, SourceMap};

use crate::FindSource;
use crate::diagnostics::{Diagnostic, put_in_order};

/// What the front end needs from the world outside.
pub trait Files: FindSource {
    /// The name and text of each of the library's files.
    fn library(&self) -> &'static [(&'static str, &'static str)];
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub pointer_bytes: u32,
    /// Rejects the extensions.
    pub strict: bool,
    /// Follows SWI-Prolog where that differs from the standard.
    pub follows_swi: bool,
    /// Keeps what a debugger needs.
    pub debug: bool,
}

/// The program that the files make up, unless there is an error among the diagnostics.
pub fn compile(
    roots: &[FileId],
    map: &mut SourceMap,
    files: &mut dyn Files,
    options: Options,
) -> (Option<Logic>, Vec<Diagnostic>) {
    let (text, mut diagnostics) = load::load(roots, map, files, options);
    let (logic, found) = lower::lower(&text, files.library(), options);
    diagnostics.extend(found);
    put_in_order(&mut diagnostics);
    (Some(logic).filter(|_| !diagnostics.iter().any(Diagnostic::is_error)), diagnostics)
}
