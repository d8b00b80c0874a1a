//! `:- if(Goal).` and its kin, for the goals by which portable programs ask where they are.

use hornc_iso_syntax::NodeId;
use hornc_middle::source::Span;

use super::arguments::indicator;
use super::{Loaded, Loader, problem};
use crate::diagnostics::{Code, Diagnostic};
use crate::iso::text::{Indicator, Sentence};
use crate::stack::with_room;

pub(super) struct Condition {
    opened: Span,
    /// Whether the present branch is read, and whether no later one can be.
    holds: bool,
    is_decided: bool,
    /// Its `else`, once that has been read.
    last_branch: Option<Span>,
}

impl Loader<'_> {
    pub(super) fn is_skipping(&self) -> bool {
        self.unit.conditions.last().is_some_and(|condition| !condition.holds)
    }

    /// Returns whether the sentence is one of these directives.
    pub(super) fn conditional(&mut self, sentence: &Sentence) -> Loaded<bool> {
        let tree = &sentence.tree;
        let Some((":-", &[directive])) = tree.callable(tree.root) else { return Ok(false) };
        let Some((name @ ("if" | "elif"), args @ [_]) | (name @ ("else" | "endif"), args @ [])) =
            tree.callable(directive)
        else {
            return Ok(false);
        };
        let at = sentence.span(directive);
        let Some(open) = (match name {
            "if" => Some(Condition {
                opened: at,
                holds: false,
                is_decided: self.is_skipping(),
                last_branch: None,
            }),
            _ => self.unit.conditions.pop(),
        }) else {
            return problem(Code::BadDirective, at, format!("`{name}` has no `if` before it"));
        };
        let test =
            args.first().filter(|_| !open.is_decided).map(|&goal| self.holds(sentence, goal));
        let holds = !open.is_decided && matches!(test, None | Some(Ok(true)));
        if name != "endif" {
            self.unit.conditions.push(Condition {
                holds,
                is_decided: open.is_decided || holds,
                last_branch: open.last_branch.or((name == "else").then_some(at)),
                ..open
            });
            if let Some(last) = open.last_branch {
                let message = format!("`{name}` cannot follow `else`");
                let error = Diagnostic::new(Code::BadDirective, at, message);
                return Err(error.label(last, "this starts the last branch").into());
            }
        }
        test.transpose()?;
        self.extension("conditional compilation", at).map(|()| true)
    }

    fn holds(&self, sentence: &Sentence, goal: NodeId) -> Loaded<bool> {
        with_room(|| self.evaluate(sentence, goal))
    }

    fn evaluate(&self, sentence: &Sentence, goal: NodeId) -> Loaded<bool> {
        let tree = &sentence.tree;
        let exists =
            |indicator: &Indicator| self.text.meaning(self.unit.module, indicator).is_some();
        Ok(match tree.callable(goal) {
            Some(("true", [])) => true,
            Some(("fail" | "false", []) | ("exists_source", [_])) => false,
            Some(("\\+", &[inner])) => !self.holds(sentence, inner)?,
            Some((",", &[first, second])) => {
                self.holds(sentence, first)? && self.holds(sentence, second)?
            }
            Some((";", &[first, second])) => {
                self.holds(sentence, first)? || self.holds(sentence, second)?
            }
            Some(("catch", &[inner, _, _])) => self.holds(sentence, inner)?,
            Some(("current_predicate", &[named])) => exists(&indicator(sentence, named)?),
            Some(("predicate_property", &[head, _])) => tree
                .callable(head)
                .is_some_and(|(name, args)| exists(&Indicator::new(name, args.len()))),
            Some(("current_prolog_flag", &[flag, value])) => {
                match tree.atom(flag).zip(tree.atom(value)) {
                    Some(("dialect", name)) => {
                        name == if self.text.follows_swi { "swi" } else { "hornc" }
                    }
                    setting => setting == Some(("bounded", "false")),
                }
            }
            _ => {
                let message = "the compiler cannot run this condition";
                let diagnostic = Diagnostic::new(Code::BadDirective, sentence.span(goal), message);
                return Err(diagnostic
                    .note("it knows current_predicate/1 and the flags `dialect` and `bounded`")
                    .into());
            }
        })
    }

    pub(super) fn report_unclosed_conditions(&mut self) {
        let unclosed = |it: &Condition| {
            Diagnostic::new(Code::BadDirective, it.opened, "the file ends before `:- endif.`")
        };
        self.diagnostics.extend(self.unit.conditions.iter().map(unclosed));
    }
}
