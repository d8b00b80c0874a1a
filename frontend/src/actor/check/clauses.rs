//! The conditions on clauses.

use rustc_hash::FxHashMap;

use super::terms::Place;
use super::{Checker, most_arguments};
use crate::actor::syntax::ast::{ANONYMOUS, Call, Clause, Functor, Subgoal};
use crate::diagnostics::{Code, Diagnostic};

impl<'a> Checker<'a> {
    pub(super) fn clause(&mut self, clause: &'a Clause) {
        let (head, place) = (&clause.head, Place::Clause(&clause.head));
        match &head.functor {
            Functor::Symbol(name) if most_arguments(&name.text).is_some() => {
                let message = format!("`{}` is predefined, and cannot have clauses", name.written);
                self.report(Code::Predefined, name.span, message);
            }
            Functor::Whole(name) if clause.result.is_some() => {
                self.report(
                    Code::Metavariable,
                    name.span,
                    "a variable cannot be the whole head of a function",
                );
            }
            Functor::Variable(name)
                if name.text != ANONYMOUS
                    && head.rest.as_ref().is_some_and(|it| it.text == name.text) =>
            {
                let message = format!(
                    "`{}` cannot be both the functor and the further arguments",
                    name.written
                );
                self.report(Code::Metavariable, name.span, message);
            }
            _ => {}
        }
        self.functor(&head.functor, place);
        head.args.iter().chain(&clause.result).for_each(|term| self.term(term, place));
        head.rest.iter().for_each(|rest| self.variable(rest));
        clause.body.iter().for_each(|subgoal| self.subgoal(subgoal, place));
        self.end_variables("its clause");
    }

    fn subgoal(&mut self, subgoal: &'a Subgoal, place: Place<'a>) {
        let Call { target, atom } = subgoal.call();
        let is_message = matches!(subgoal, Subgoal::Message(..));
        target.iter().for_each(|target| self.term(target, place));
        self.called(atom, place);
        if let (true, Functor::Whole(name)) = (is_message, &atom.functor) {
            self.report(
                Code::Metavariable,
                name.span,
                "a variable cannot stand for a whole message",
            );
        }
        let Some((name, most)) = atom.symbol().and_then(|it| Some((it, most_arguments(&it.text)?)))
        else {
            return;
        };
        if is_message || target.is_some() {
            let message =
                format!("`{}` is predefined, and cannot be called in another world", name.written);
            self.report(Code::Predefined, name.span, message);
        } else if atom.args.len() > most || (atom.rest.is_some() && most != usize::MAX) {
            let allowed = if most == 0 { "no arguments" } else { "one argument at most" };
            self.report(Code::Predefined, atom.span, format!("`{}` takes {allowed}", name.written));
        }
    }

    /// The clauses of one name stand together, and among them those of one arity.
    pub(super) fn grouping(&mut self, clauses: &[Clause]) {
        let (mut names, mut procedures) = (FxHashMap::default(), FxHashMap::default());
        let (mut last_name, mut last_procedure) = (None, None);
        for head in clauses.iter().map(|clause| &clause.head) {
            let Some(name) = head.symbol() else { continue };
            let mut earlier =
                names.insert(&name.text, head.span).filter(|_| last_name != Some(&name.text));
            let mut what = name.written.to_string();
            last_name = Some(&name.text);
            if !head.is_variadic() {
                let procedure = (&name.text, head.args.len());
                let same = procedures.insert(procedure, head.span);
                if earlier.is_none() && last_procedure != Some(procedure) {
                    (earlier, what) = (same, format!("{what}/{}", head.args.len()));
                }
                last_procedure = Some(procedure);
            }
            if let Some(earlier) = earlier {
                let message = format!("the clauses of `{what}` do not stand together");
                let error = Diagnostic::new(Code::Ungrouped, head.span, message);
                self.diagnostics.push(error.label(earlier, "the one before is here"));
            }
        }
    }
}
