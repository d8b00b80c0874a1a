//! Errors and warnings as data, and the three ways of showing them.

mod codes;
mod excerpt;
mod render;
mod spelling;

use std::fmt::Display;

pub use codes::Code;
use hornc_middle::source::Span;
pub use render::{Format, render};
pub(crate) use spelling::Speller;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub code: Code,
    /// One line that stands alone, since the short format shows nothing else.
    pub message: String,
    pub span: Span,
    /// Remarks on places in the source; the one at `span`, if any, is the primary one.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// The likely fix.
    pub help: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        let message = message.into();
        Diagnostic { code, message, span, labels: Vec::new(), notes: Vec::new(), help: None }
    }

    /// Remarks on the place that the diagnostic points at.
    pub fn here(self, text: impl Into<String>) -> Diagnostic {
        let span = self.span;
        self.label(span, text)
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.help = Some(text.into());
        self
    }

    /// Offers the name that was probably meant, if there is one.
    pub(crate) fn suggest(self, name: Option<impl Display>) -> Diagnostic {
        match name {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    pub fn is_error(&self) -> bool {
        self.code.severity() == Severity::Error
    }
}

/// Sorts by place, and drops the repeats that code compiled more than once gives.
pub(crate) fn put_in_order(diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics.dedup();
}
