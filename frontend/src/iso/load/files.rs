//! The directives that name other files: `include/1`, `use_module/1` and their kin.

use super::arguments::{indicator, items};
use super::{Loaded, Loader, problem};
use crate::diagnostics::{Code, Diagnostic};
use crate::iso::text::Sentence;
use crate::stack::with_room;
use hornc_iso_syntax::{Node, NodeId};
use hornc_middle::source::{FileId, Span};
use indexmap::IndexSet;

/// Libraries with their own syntax and semantics, which there is nothing like.
const MISSING_LIBRARIES: [&str; 7] = ["atts", "chr", "clpb", "clpfd", "clpq", "clpr", "clpz"];

/// Files that each include the next twice would be read without end.
const MAX_INCLUSIONS: usize = 10_000;

impl Loader<'_> {
    pub(super) fn include(&mut self, sentence: &Sentence, path: NodeId, at: Span) -> Loaded {
        let file = self.file(sentence, path)?;
        if self.reading.contains(&file) {
            return problem(Code::BadDirective, at, "this file includes itself");
        }
        self.inclusions += 1;
        if self.inclusions > MAX_INCLUSIONS {
            let message = format!("the program includes files more than {MAX_INCLUSIONS} times");
            return problem(Code::TooDeep, at, message);
        }
        self.read(file);
        Ok(())
    }

    pub(super) fn use_files(
        &mut self,
        sentence: &Sentence,
        paths: NodeId,
        only: Option<NodeId>,
    ) -> Loaded {
        for path in items(sentence, paths) {
            // Everything that the library has is visible anyway.
            if let Some(("library", &[name])) = sentence.tree.callable(path) {
                if let Some(name) =
                    sentence.tree.atom(name).filter(|it| MISSING_LIBRARIES.contains(it))
                {
                    let message = format!("hornc has no library `{name}`");
                    let missing =
                        Diagnostic::new(Code::IgnoredDirective, sentence.span(path), message);
                    self.diagnostics
                        .push(missing.note("it has neither constraints nor attributed variables"));
                }
                continue;
            }
            let (file, into) = (self.file(sentence, path)?, self.unit.module);
            let Some(module) = self.load(file, into) else { continue };
            let (excepted, listed) = match only.map(|only| (only, sentence.tree.callable(only))) {
                None => (true, Vec::new()),
                Some((_, Some(("except", &[list])))) => (true, items(sentence, list)),
                Some((list, _)) => (false, items(sentence, list)),
            };
            let listed = listed
                .into_iter()
                .filter(|&item| !matches!(sentence.tree.callable(item), Some(("op", _))));
            let listed =
                listed.map(|item| indicator(sentence, item)).collect::<Loaded<IndexSet<_>>>()?;
            for indicator in listed.iter().filter(|_| !excepted) {
                self.check_is_exported(module, indicator, sentence.span(path))?;
            }
            self.use_exports(
                into,
                module,
                |it| listed.contains(it) != excepted,
                sentence.span(path),
            );
        }
        Ok(())
    }

    fn file(&mut self, sentence: &Sentence, node: NodeId) -> Loaded<FileId> {
        fn path(sentence: &Sentence, node: NodeId) -> Option<String> {
            if let Node::String(text) = &sentence.tree.nodes[node] {
                return Some(text.to_string());
            }
            match sentence.tree.callable(node)? {
                ("/", &[folder, name]) => {
                    with_room(|| Some(path(sentence, folder)? + "/" + &path(sentence, name)?))
                }
                (name, args) => args.is_empty().then(|| name.to_owned()),
            }
        }
        let at = sentence.span(node);
        let Some(path) = path(sentence, node) else {
            return problem(Code::BadDirective, at, "the name of a file must be an atom");
        };
        let extended = self.files.source(&format!("{path}.pl"), sentence.file, self.map);
        let found = extended.or_else(|_| self.files.source(&path, sentence.file, self.map));
        found.map_err(|message| Diagnostic::new(Code::MissingFile, at, message).into())
    }
}
