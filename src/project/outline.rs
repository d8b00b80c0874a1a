//! The little that must be known of a source file to tell which program it belongs to.

use std::path::Path;

use encoding_rs::Encoding;
use hornc_frontend::diagnostics::Code;
use hornc_frontend::visual::syntax::ast::{Item, ScopeKind};
use hornc_frontend::visual::syntax::parse;
use hornc_middle::source::FileId;

use crate::sources::read_text;

/// The extensions of the files that declare scopes, and what each declares.
pub const DECLARATION_FILES: [(&str, ScopeKind); 2] =
    [("i", ScopeKind::Interface), ("cl", ScopeKind::Class)];

#[derive(Default)]
pub struct Outline {
    pub has_goal: bool,
    /// Whether it is written in another Prolog.
    pub is_foreign: bool,
    /// With their names in lower case.
    scopes: Vec<(ScopeKind, String)>,
}

impl Outline {
    /// A file's faults are passed over here, and reported if it is compiled.
    pub fn of(file: &Path, encoding: Option<&'static Encoding>) -> Outline {
        let text = read_text(file, encoding).unwrap_or_default();
        let (items, errors) = parse(FileId::new(0), &text);
        let is_foreign = items.is_empty() && errors.iter().any(|it| it.code == Code::ForeignSyntax);
        let mut outline = Outline { is_foreign, ..Outline::default() };
        outline.add(&items);
        outline
    }

    pub fn declares(&self, kind: ScopeKind, name: &str) -> bool {
        self.scopes.contains(&(kind, name.to_lowercase()))
    }

    fn add(&mut self, items: &[Item]) {
        for item in items {
            match item {
                Item::Goal(_) => self.has_goal = true,
                Item::Scope(scope) => {
                    self.scopes.push((scope.kind, scope.name.to_string().to_lowercase()))
                }
                Item::Conditional(conditional) => {
                    conditional.branches.iter().for_each(|(_, items)| self.add(items));
                    self.add(&conditional.otherwise);
                }
                Item::Namespace(_) | Item::Directive(_) => {}
            }
        }
    }
}
