//! `term_expansion/2`. The compiler runs no Prolog, so a sentence that the hook may apply to is
//! loaded when the program starts, as `consult/1` would load it. All others are compiled.

use std::rc::Rc;

use hornc_iso_syntax::{NodeId, Tree};

use super::Loader;
use crate::iso::text::{Directive, Indicator, SYSTEM, Sentence, USER};

/// How deep a sentence is compared with the head of a hook.
const DEPTH: u32 = 8;

impl Loader<'_> {
    /// Leaves a sentence to the run time, if need be.
    pub(super) fn defers(&mut self, sentence: &Sentence) -> bool {
        let (module, hook) = (self.unit.module, Indicator::new("term_expansion", 2));
        let hooks = [module, USER].map(|it| self.text.modules[it].procedures.get(&hook).copied());
        if self.strict || hooks == [None; 2] {
            return false;
        }
        let mut hooks =
            hooks.into_iter().flatten().flat_map(|id| &self.text.procedures[id].clauses);
        let may_expand = hooks.any(|clause| {
            let own = &clause.sentence.tree;
            let pattern = own.callable(clause.head).map(|(_, args)| args[0]);
            pattern
                .is_some_and(|it| may_unify((own, it), (&sentence.tree, sentence.tree.root), DEPTH))
        });
        let defined = defined_by(&sentence.tree).map(|indicator| (module, indicator));
        let must_follow = defined.as_ref().is_some_and(|it| self.deferred.contains(it));
        if !(may_expand || must_follow) || defined.as_ref().is_some_and(|it| it.1 == hook) {
            return false;
        }
        self.deferred.extend(defined);
        self.text.is_incomplete = true;

        let mut tree = sentence.tree.clone();
        let range = tree.range(tree.root);
        let args =
            [tree.add_callable(&self.text.modules[module].name, &[], range.clone()), tree.root];
        let goal = tree.add_callable("$load_sentence", &args, range);
        let sentence = Rc::new(Sentence { tree, file: sentence.file });
        self.text.directives.push(Directive { sentence, goal, module: SYSTEM, is_main: false });
        true
    }

    /// Makes dynamic the procedures that expansions are likely to add to.
    pub(super) fn open_to_expansions(&mut self) {
        for procedure in self.text.procedures.iter_mut().filter(|_| self.text.is_incomplete) {
            procedure.is_dynamic |= procedure.module != SYSTEM
                && procedure.indicator.name != "term_expansion"
                && (procedure.is_discontiguous
                    || procedure.is_multifile
                    || self.deferred.contains(&(procedure.module, procedure.indicator.clone())));
        }
    }
}

/// The procedure that a sentence is a clause of, unless it is expanded.
fn defined_by(tree: &Tree) -> Option<Indicator> {
    let (head, lists) = match tree.callable(tree.root)? {
        (":-" | "?-", [_]) => return None,
        (":-", &[head, _]) => (head, 0),
        ("-->", &[head, _]) => (head, 2),
        _ => (tree.root, 0),
    };
    let (name, args) = match tree.callable(head)? {
        (":", &[_, plain]) => tree.callable(plain)?,
        plain => plain,
    };
    Some(Indicator::new(name, args.len() + lists))
}

fn may_unify(first: (&Tree, NodeId), second: (&Tree, NodeId), depth: u32) -> bool {
    if depth == 0 || first.0.is_variable(first.1) || second.0.is_variable(second.1) {
        return true;
    }
    match first.0.callable(first.1).zip(second.0.callable(second.1)) {
        Some(((name, args), (other, others))) => {
            let agree = |(&a, &b)| may_unify((first.0, a), (second.0, b), depth - 1);
            (name, args.len()) == (other, others.len()) && args.iter().zip(others).all(agree)
        }
        None => first.0.nodes[first.1] == second.0.nodes[second.1],
    }
}
