//! A very long run of facts among a procedure's rules is stored as a table of the library's module,
//! and one clause that looks there takes its place.

use hornc_middle::logic::{Clause, Term};

use super::Lowering;
use super::start::variables;
use crate::iso::text::{self, Indicator, ProcedureId, SYSTEM, Text};

/// In all the facts of a run. It is high because a table hides its keys from the choice among the
/// procedure's other clauses.
const MOST_COMPILED_ARGUMENTS: usize = 40_000;

/// Consecutive facts, or consecutive rules.
pub(super) struct Run<'t> {
    pub clauses: &'t [text::Clause],
    /// The name that it is stored under, if it is.
    pub table: Option<Indicator>,
}

pub(super) fn runs(text: &Text, id: ProcedureId) -> impl Iterator<Item = Run<'_>> {
    let procedure = &text.procedures[id];
    let runs = procedure.clauses.chunk_by(|a, b| a.body.is_none() == b.body.is_none());
    runs.enumerate().map(move |(number, clauses)| {
        let arity = procedure.indicator.arity;
        let is_table =
            clauses[0].body.is_none() && clauses.len() * arity.max(1) > MOST_COMPILED_ARGUMENTS;
        let name = || Indicator::new(&format!("$facts_{}_{number}", id.index()), arity);
        Run { clauses, table: is_table.then(name) }
    })
}

impl Lowering<'_> {
    /// The clause that stands for a table.
    pub(super) fn table_call(&mut self, table: &Indicator, first: &text::Clause) -> Clause {
        let head = variables(table.arity, table.arity);
        let args = vec![self.constants.named(&table.name, head.clone()), self.module_term(SYSTEM)];
        Clause {
            head,
            body: vec![self.library_call("$call_facts", args)],
            variables: 2 * table.arity,
            span: first.sentence.span(first.head),
            outline: None,
        }
    }

    /// Adds the tables of a compiled procedure to the description of the program.
    pub(super) fn describe_tables(&mut self, id: ProcedureId, items: &mut Vec<Term>) {
        for run in runs(self.text, id) {
            let Some(table) = run.table else { continue };
            items.push(self.item("table", &[SYSTEM], &table, None));
            for fact in run.clauses {
                let terms = self.stored_terms(&fact.sentence);
                let args = self.constants.callable(&terms[fact.head]).map(|(_, args)| args);
                let head = self.constants.named(&table.name, args.unwrap_or_default());
                let parts = vec![self.module_term(SYSTEM), head, self.constants.atom_term("true")];
                items.push(self.constants.named("clause", parts));
            }
        }
    }
}
