//! Warns of the calls that no clause answers, and of the classes without a `goal`.

use super::{Lowering, Selector};
use crate::actor::instances::InstanceId;
use crate::actor::syntax::ast::{self, Name};
use crate::diagnostics::{Code, Diagnostic};

/// A call in the source, which may be lowered for several classes.
pub struct CallSite<'a> {
    name: &'a Name,
    /// What it asked for, and of which class if that was known, when it was first lowered.
    selector: Selector,
    world: Option<InstanceId>,
    /// Whether it has found a clause any time.
    is_answered: bool,
}

impl<'a> Lowering<'a> {
    pub(super) fn note_answer(
        &mut self,
        atom: &'a ast::Atom,
        selector: Selector,
        world: Option<InstanceId>,
        is_answered: bool,
    ) {
        if let Some(name) = atom.symbol() {
            let first = CallSite { name, selector, world, is_answered };
            self.call_sites.entry(name.span).or_insert(first).is_answered |= is_answered;
        }
    }

    pub(super) fn warn_unanswered(&mut self) {
        let instances = self.instances;
        for CallSite { name, selector, world, .. } in
            self.call_sites.values().filter(|it| !it.is_answered)
        {
            let kind = if selector.is_function { "function" } else { "predicate" };
            let what = format!("the {kind} `{}/{}`", name.written, selector.count);
            let message = match world {
                Some(world) => format!(
                    "the class '{}' has no clause for {what}",
                    instances.name(*world).written
                ),
                None => format!("no class has a clause for {what}"),
            };
            let searched = instances.built().filter(|it| world.is_none_or(|world| world == *it));
            let classes = searched.flat_map(|it| &instances.all[it].lineage);
            let heads = classes.flat_map(|&it| &instances.packages.classes[it].text.clauses);
            let heads = heads.take_while(|_| instances.packages.speller.may_visit(1));
            let names: Vec<_> = heads.filter_map(|clause| clause.head.symbol()).collect();
            let mut warning =
                Diagnostic::new(Code::NoClause, name.span, message).here("this always fails");
            if let Some(other) = names.iter().find(|other| other.text == name.text) {
                warning = warning.label(other.span, "this one is of another form");
            } else {
                let close = instances.packages.closest(&name.text, names);
                warning = warning.suggest(close.map(|it| &it.written));
            }
            self.diagnostics.push(warning);
        }
        for instance in instances.built() {
            let goal =
                Selector { name: "goal".into(), is_function: false, count: 0, has_tail: false };
            if !self.answers(instance, &goal) {
                let name = instances.name(instance);
                let message = format!(
                    "the class '{}' has no `goal`, so a process with a world of it is never proved",
                    name.written
                );
                let warning = Diagnostic::new(Code::NoClause, name.span, message);
                self.diagnostics
                    .push(warning.help("add the clause `goal.`, or inherit it from 'Alpha'"));
            }
        }
    }
}
