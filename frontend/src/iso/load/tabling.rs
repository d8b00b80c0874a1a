//! `:- table p/1.` puts the library's tabling between a predicate and its clauses.
//!
//! ```text
//! p(X) :- q(X).     =>     p(A) :- '$tabled'(p(A), 'p untabled'(A)).   'p untabled'(X) :- q(X).
//! ```

use hornc_iso_syntax::{NodeId, Tree};
use hornc_middle::source::Span;

use super::{Loaded, Loader, problem};
use crate::diagnostics::Code;
use crate::iso::text::{Clause, Indicator, ModuleId, Sentence};

fn untabled_name(name: &str) -> String {
    format!("{name} untabled")
}

impl Loader<'_> {
    pub(super) fn table(&mut self, module: ModuleId, indicator: Indicator, at: Span) -> Loaded {
        if self.text.modules[module].tabled.contains(&indicator) {
            return Ok(());
        }
        let (name, id) =
            (untabled_name(&indicator.name), self.procedure(module, indicator.clone(), at)?);
        if !self.text.procedures[id].clauses.is_empty() || self.text.procedures[id].is_dynamic {
            let message =
                format!("to be tabled, {indicator} must be static and have no clauses yet");
            return problem(Code::BadDirective, at, message);
        }
        let untabled = self.procedure(module, Indicator::new(&name, indicator.arity), at)?;
        self.text.procedures[untabled].is_discontiguous = true;

        let (mut tree, range) = (Tree::default(), at.start as usize..at.end as usize);
        let args: Vec<_> = (0..indicator.arity).map(|_| tree.add_variable(range.clone())).collect();
        let goals =
            [&indicator.name, name.as_str()].map(|it| tree.add_callable(it, &args, range.clone()));
        let body = tree.add_callable("$tabled", &goals, range.clone());
        tree.root = tree.add_callable(":-", &[goals[0], body], range);
        let sentence = Sentence { tree, file: at.file }.into();
        let clause = Clause { sentence, head: goals[0], body: Some(body), context: module };
        self.text.procedures[id].clauses.push(clause);
        self.text.modules[module].tabled.insert(indicator);
        Ok(())
    }

    /// The head under which a clause is kept.
    pub(super) fn untabled(
        &self,
        sentence: &mut Sentence,
        module: ModuleId,
        head: NodeId,
    ) -> NodeId {
        let (tree, tabled) = (&mut sentence.tree, &self.text.modules[module].tabled);
        match tree.callable(head) {
            Some((name, args)) if tabled.contains(&Indicator::new(name, args.len())) => {
                let (name, args) = (untabled_name(name), args.to_vec());
                tree.add_callable(&name, &args, tree.range(head))
            }
            _ => head,
        }
    }
}
