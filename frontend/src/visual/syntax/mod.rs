//! Text to syntax tree: the lexer makes tokens, the outline cuts them into phrases, the grammar
//! parses each phrase, and `explain` words the faults.

pub mod ast;
mod depth;
mod explain;
mod foreign;
mod grammar;
mod lexer;
pub mod name;
mod outline;
pub mod term;
mod token;
pub mod walk;

use hornc_middle::source::{FileId, Span};

use self::ast::Item;
pub use self::depth::MAX_DEPTH;
use crate::diagnostics::{Code, Diagnostic};

/// After this many errors the rest of a file is not read.
const MAX_ERRORS: usize = 100;

/// Parses a file. What is faulty is reported, and left out or marked in the tree.
pub fn parse(file: FileId, text: &str) -> (Vec<Item>, Vec<Diagnostic>) {
    let (tokens, mut errors) = lexer::tokenize(file, text);
    if let Some(error) = foreign::explain_dialect(&tokens) {
        return (Vec::new(), vec![error]);
    }
    let items = outline::items(&tokens, &mut errors);
    errors.sort_by_key(|error| error.span.start);
    errors.dedup_by_key(|error| error.span.start);
    (items, errors)
}

/// Whether more may be missing from the tree after this error than the members marked as broken.
pub fn loses_text(error: &Diagnostic) -> bool {
    matches!(error.code, Code::BrokenOutline | Code::Unterminated)
}

fn too_many_errors(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::BrokenOutline,
        span,
        "too many syntax errors: the rest of this file is not read",
    )
}
