//! A very long run of facts among a procedure's rules is stored as a table of the library's module,
//! and one clause that looks there takes its place.

use hornc_iso_syntax::Node;
use hornc_middle::logic::{Clause, Term};

use super::Lowering;
use super::start::variables;
use crate::iso::text::{self, Indicator, ProcedureId, SYSTEM, Text};

/// In all the facts of a run.
const MOST_COMPILED_ARGUMENTS: usize = 40_000;

/// A table hides its keys from the choice among the procedure's clauses, and so may leave a choice
/// point. Where another has a key, the facts are compiled unless they or their arguments are more.
const MOST_FACTS_BESIDE_KEYS: usize = 60_000;
const MOST_ARGUMENTS_BESIDE_KEYS: usize = 150_000;

/// Consecutive facts, or consecutive rules.
pub(super) struct Run<'t> {
    pub clauses: &'t [text::Clause],
    /// The name that it is stored under, if it is.
    pub table: Option<Indicator>,
}

pub(super) fn runs(text: &Text, id: ProcedureId) -> impl Iterator<Item = Run<'_>> {
    let procedure = &text.procedures[id];
    let runs = procedure.clauses.chunk_by(|a, b| a.body.is_none() == b.body.is_none());
    let fact_runs = runs.clone().filter(|run| run[0].body.is_none()).count();
    let has_keys =
        fact_runs > 1 || procedure.clauses.iter().any(|it| it.body.is_some() && has_key(it));
    runs.enumerate().map(move |(number, clauses)| {
        let arity = procedure.indicator.arity;
        let arguments = clauses.len() * arity.max(1);
        let is_long = match has_keys {
            true => {
                clauses.len() > MOST_FACTS_BESIDE_KEYS || arguments > MOST_ARGUMENTS_BESIDE_KEYS
            }
            false => arguments > MOST_COMPILED_ARGUMENTS,
        };
        let is_table = clauses[0].body.is_none() && is_long;
        let name = || Indicator::new(&format!("$facts_{}_{number}", id.index()), arity);
        Run { clauses, table: is_table.then(name) }
    })
}

fn has_key(clause: &text::Clause) -> bool {
    let tree = &clause.sentence.tree;
    let args = clause.head_args();
    args.iter().any(|&arg| !matches!(tree.nodes[arg], Node::Variable(_)))
}

pub(super) fn has_table(text: &Text, id: ProcedureId) -> bool {
    runs(text, id).any(|run| run.table.is_some())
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
