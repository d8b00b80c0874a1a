//! Replacing `#bininclude` and `#stringinclude` by the contents of their files.

use super::Loader;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::constant::Evaluated;
use crate::visual::syntax::ast::Scope;
use crate::visual::syntax::term::{Literal, Term, TermKind};
use crate::visual::syntax::walk;

impl Loader<'_> {
    pub(super) fn include_in_scope(&mut self, scope: &mut Scope) {
        walk::terms_of_scope(scope, &mut |term| self.include_in_term(term));
    }

    pub(super) fn include_in_term(&mut self, term: &mut Term) {
        walk::parts_of_term(term, &mut |part| self.include_in_term(part));
        let TermKind::Include { binary, path } = &term.kind else { return };
        term.kind = match self.contents(*binary, path) {
            Ok(literal) => TermKind::Literal(literal),
            Err(error) => {
                self.diagnostics.push(error);
                TermKind::Error
            }
        };
    }

    fn contents(&mut self, binary: bool, path: &Term) -> Result<Literal, Diagnostic> {
        let Evaluated::Literal(Literal::String(name)) = self.constants.evaluate(path)? else {
            return Err(Diagnostic::new(
                Code::NotConstant,
                path.span,
                "a file's name must be a string",
            ));
        };
        let (name, from) = (String::from_utf16_lossy(&name), path.span.file);
        let contents = if binary {
            self.files.bytes(&name, from).map(Literal::Binary)
        } else {
            let file = self.find(&name, from);
            file.map(|file| Literal::string(&self.map.file(file).text))
        };
        contents.map_err(|message| Diagnostic::new(Code::MissingFile, path.span, message))
    }
}
