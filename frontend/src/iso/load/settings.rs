//! Operators, character conversions and flags: what changes how a module reads.

use super::arguments::natural;
use super::{Loaded, Loader, problem};
use crate::diagnostics::{Code, Diagnostic};
use crate::iso::text::{ModuleId, Sentence, Setting};
use hornc_iso_syntax::{DoubleQuotes, NodeId, Specifier};
use hornc_middle::source::Span;

impl Loader<'_> {
    pub(super) fn follow_swi(&mut self, module: ModuleId) {
        self.text.follows_swi = true;
        let own = &mut self.text.modules[module];
        own.syntax.double_quotes = DoubleQuotes::String;
        own.settings.push(Setting::Flag("double_quotes".into(), "string".into()));
    }

    pub(super) fn apply(&mut self, module: ModuleId, setting: Setting, at: Span) -> Loaded {
        let syntax = &mut self.text.modules[module].syntax;
        match &setting {
            Setting::Operator(priority, specifier, name) => {
                if syntax.operators.define(*priority, *specifier, name).is_err() {
                    return problem(
                        Code::BadDirective,
                        at,
                        format!("`{name}` cannot be such an operator"),
                    );
                }
            }
            Setting::Conversion(from, to) => _ = syntax.conversions.insert(*from, *to),
            Setting::Flag(flag, value) => {
                match (flag.as_str(), value.as_str(), DoubleQuotes::from_name(value)) {
                    ("double_quotes", _, Some(meaning)) if !(self.strict && value == "string") => {
                        syntax.double_quotes = meaning
                    }
                    ("char_conversion", "on" | "off", _) => syntax.converts = value == "on",
                    ("unknown", "error" | "fail" | "warning", _) | ("debug", "on" | "off", _) => {}
                    _ => {
                        return problem(
                            Code::BadDirective,
                            at,
                            format!("the flag {flag} cannot be `{value}`"),
                        );
                    }
                }
            }
        }
        self.text.modules[module].settings.push(setting);
        Ok(())
    }
}

pub(super) fn operators(
    sentence: &Sentence,
    priority: NodeId,
    specifier: NodeId,
    names: NodeId,
) -> Loaded<Vec<Setting>> {
    let wrong =
        |node, message| Box::new(Diagnostic::new(Code::BadDirective, sentence.span(node), message));
    let tree = &sentence.tree;
    let value = natural(sentence, priority).filter(|&priority| priority <= 1200);
    let priority = value
        .ok_or_else(|| wrong(priority, "an operator's priority is an integer from 0 to 1200"))?;
    let value = tree.atom(specifier).and_then(Specifier::from_name);
    let specifier = value
        .ok_or_else(|| wrong(specifier, "an operator's type is xfx, xfy, yfx, fx, fy, xf or yf"))?;
    let setting = |node| {
        let name = tree.atom(node).ok_or_else(|| wrong(node, "an operator must be an atom"))?;
        Ok(Setting::Operator(priority as u16, specifier, name.into()))
    };
    tree.list(names).unwrap_or_else(|| vec![names]).into_iter().map(setting).collect()
}

pub(super) fn character(sentence: &Sentence, node: NodeId) -> Loaded<char> {
    match sentence.tree.atom(node).and_then(|name| name.parse().ok()) {
        Some(character) => Ok(character),
        None => problem(
            Code::BadDirective,
            sentence.span(node),
            "an atom of one character is expected here",
        ),
    }
}
