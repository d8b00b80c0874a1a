//! What a program's text shows of it without declaring it.

use hornc_abi::primitives::Standing;
use hornc_iso_syntax::{DoubleQuotes, NodeId};
use hornc_middle::source::Span;
use indexmap::IndexMap;

use super::Loader;
use crate::diagnostics::{Code, Diagnostic};
use crate::iso::text::{Indicator, ModuleId, SYSTEM, Sentence};

#[derive(Default)]
pub(super) struct Habits {
    /// The procedures that goals add clauses to.
    asserted: IndexMap<(ModuleId, Indicator), Span>,
    /// The first list of codes in double quotes that seems meant as a string.
    mistaken_string: Option<Span>,
}

impl Loader<'_> {
    pub(super) fn note_habits(&mut self, sentence: &Sentence) {
        let (tree, module) = (&sentence.tree, self.unit.module);
        let source = &self.map.file(sentence.file).text;
        let quotes_codes = self.text.modules[module].syntax.double_quotes == DoubleQuotes::Codes;
        let is_quoted_list = |&&node: &&NodeId| {
            quotes_codes
                && matches!(tree.callable(node), Some((".", _)))
                && source[tree.range(node)].starts_with('"')
        };
        for (name, args) in (0..tree.nodes.len()).filter_map(|node| tree.callable(node)) {
            match (name, args) {
                _ if module == SYSTEM => return,
                ("setarg" | "nb_setarg", _) => self.text.has_assignment = true,
                ("assert" | "asserta" | "assertz", &[clause]) => {
                    let head = match tree.callable(clause) {
                        Some((":-", &[head, _])) => head,
                        _ => clause,
                    };
                    if let Some((name, args)) = tree.callable(head) {
                        let key = (module, Indicator::new(name, args.len()));
                        self.habits.asserted.entry(key).or_insert(sentence.span(head));
                    }
                }
                ("write" | "writeln", [.., text]) | ("split_string", [_, text, _, _])
                    if is_quoted_list(&text) =>
                {
                    self.habits.mistaken_string.get_or_insert(sentence.span(*text));
                }
                _ => {}
            }
        }
    }

    pub(super) fn settle_habits(&mut self) {
        let habits = std::mem::take(&mut self.habits);
        // Asserting is a way to define a procedure too, and so hides the library's.
        for ((module, indicator), at) in habits.asserted {
            if self.text.defined(module, &indicator).is_none()
                && let Some((_, Standing::Extension)) = self.text.built_in(&indicator)
                && let Ok(id) = self.procedure(module, indicator, at)
            {
                self.text.procedures[id].is_dynamic = true;
            }
        }
        if let Some(at) = habits.mistaken_string.filter(|_| !self.strict && !self.text.follows_swi)
        {
            let message = "this text is a list of character codes, not a string";
            let help = "for a program that was written for SWI-Prolog, give the option `--swi`";
            self.diagnostics.push(Diagnostic::new(Code::CodesForString, at, message).help(help));
        }
    }
}
