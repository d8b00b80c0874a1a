//! Carrying out `#include`, `#requires` and the other directives.

use hornc_middle::source::{FileId, Span};

use super::Loader;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{Directive, DirectiveKind, Item};

const MAX_INCLUDE_DEPTH: usize = 200;

/// The options of `#options`; the capitals are the shortest abbreviation. None of them changes
/// what hornc does: run-time checks are always on, and the command line sets the rest.
const OPTIONS: &[&str] = &[
    "Warning",
    "Check",
    "NOCheck",
    "Optimize",
    "DEBug",
    "GOAL",
    "MAXErrors",
    "MAXWarnings",
    "profile",
];

/// Where a directive stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    File,
    Conditional,
    Scope,
}

impl Loader<'_> {
    pub(super) fn directive(&mut self, Directive { kind, span }: Directive, place: Place) {
        match kind {
            DirectiveKind::Include(_) | DirectiveKind::Export(_) | DirectiveKind::Externally(_)
                if place == Place::Scope =>
            {
                let message = "this directive cannot stand inside a scope";
                self.lose(
                    Diagnostic::new(Code::Syntax, span, message).help("move it before the scope"),
                );
            }
            DirectiveKind::Include(path) => self.include(&path, span),
            DirectiveKind::Requires(alternatives) => self.require(&alternatives, span.file),
            DirectiveKind::Export(classes) => self.loaded.exported.extend(classes),
            DirectiveKind::Externally(classes) => self.loaded.external.extend(classes),
            DirectiveKind::Message(text) => {
                let message = format!("#message: {text}");
                self.diagnostics.push(Diagnostic::new(Code::MessageDirective, span, message));
            }
            DirectiveKind::Error(text) => {
                self.lose(Diagnostic::new(Code::ErrorDirective, span, format!("#error: {text}")));
            }
            DirectiveKind::Options(_) if place != Place::File || self.include_depth > 0 => {
                let message = "`#options` is ignored in scopes, under `#if` and in included files";
                self.diagnostics.push(Diagnostic::new(Code::IgnoredDirective, span, message));
            }
            DirectiveKind::Options(options) => {
                self.diagnostics.extend(check_options(&options, span))
            }
        }
    }

    /// The files that `items` include whatever the conditions are.
    pub(super) fn included_files(&mut self, items: &[Item]) -> Vec<FileId> {
        let included = items.iter().filter_map(|item| match item {
            Item::Directive(Directive { kind: DirectiveKind::Include(path), span }) => {
                (!is_in_library(path)).then(|| self.find(path, span.file).ok())?
            }
            _ => None,
        });
        included.collect()
    }

    pub(super) fn find(&mut self, path: &str, from: FileId) -> Result<FileId, String> {
        let found = self.found.entry((from, path.to_owned()));
        found.or_insert_with(|| self.files.source(path, from, self.map)).clone()
    }

    fn include(&mut self, path: &str, span: Span) {
        if is_in_library(path) {
            return;
        }
        match self.find(path, span.file) {
            Ok(_) if self.include_depth == MAX_INCLUDE_DEPTH => {
                let message =
                    format!("includes are nested more than {MAX_INCLUDE_DEPTH} levels deep");
                self.lose(Diagnostic::new(Code::TooDeep, span, message));
            }
            Ok(file) => {
                self.include_depth += 1;
                self.file(file);
                self.include_depth -= 1;
            }
            Err(_) if is_generated(path) || !self.missing.insert(normalized(path)) => {}
            Err(message) => self.lose(Diagnostic::new(Code::MissingFile, span, message)),
        }
    }

    /// Loads the first of the packages that exists. Whatever else a package is required for, such
    /// as a library to link, shows when it is used.
    fn require(&mut self, alternatives: &[String], from: FileId) {
        let is_package =
            |path: &&String| normalized(path).ends_with(".pack") && !is_in_library(path);
        let package =
            alternatives.iter().filter(is_package).find_map(|path| self.find(path, from).ok());
        self.units.extend(package);
    }
}

fn normalized(path: &str) -> String {
    path.to_lowercase().replace('\\', "/")
}

/// The library is always visible, so its headers need no file.
fn is_in_library(path: &str) -> bool {
    let path = normalized(path);
    path.starts_with("$(prodir)") || path.trim_start_matches(['.', '/']).starts_with("pfc/")
}

/// The vendor's IDE writes this file at every build, so projects are often shared without it.
fn is_generated(path: &str) -> bool {
    normalized(path).rsplit('/').next() == Some("resourceidentifiers.i")
}

fn check_options(options: &str, span: Span) -> Option<Diagnostic> {
    let is_known = |option: &str| {
        let name = option.split(':').next().unwrap_or_default().to_lowercase();
        let name = name.strip_prefix('/').unwrap_or_default();
        OPTIONS.iter().any(|known| {
            let shortest = known.bytes().take_while(u8::is_ascii_uppercase).count().max(1);
            name.len() >= shortest && known.to_lowercase().starts_with(name)
        })
    };
    let unknown = options.split_whitespace().find(|option| !is_known(option))?;
    let error =
        Diagnostic::new(Code::BadOption, span, format!("`{unknown}` is not a compiler option"));
    Some(error.note(format!("the options are /{}", OPTIONS.join(", /"))))
}
