//! What all the front ends need of source files.

use std::ops::Range;

use hornc_middle::source::{FileId, SourceMap, Span};

/// The part of the world outside that each front end's `Files` has.
pub trait FindSource {
    /// Finds and decodes the file that `from` names. The same file always gets the same id. An error
    /// is a message for the user.
    fn source(&mut self, path: &str, from: FileId, map: &mut SourceMap) -> Result<FileId, String>;
}

pub(crate) fn span(file: FileId, range: Range<usize>) -> Span {
    Span { file, start: range.start as u32, end: range.end as u32 }
}
