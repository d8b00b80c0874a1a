//! The predicate that a program starts with, and the calls between compiled and interpreted code.

use hornc_middle::logic::{Clause, Goal, PredicateId, Term, Var};
use indexmap::IndexSet;

use super::closures::Instance;
use super::{Lowering, fact_runs};
use crate::iso::text::{Indicator, ProcedureId, SYSTEM};

impl Lowering<'_> {
    pub(super) fn program(&mut self, library: &[(&str, &str)]) -> PredicateId {
        let text = self.text;
        let directives = self.directives();
        self.lower_pending();
        let stored = text
            .procedures
            .iter()
            .filter(|procedure| procedure.is_dynamic)
            .flat_map(|it| &it.clauses);
        self.interprets |= stored.into_iter().any(|clause| clause.body.is_some());

        let entries = if self.interprets { self.entries() } else { IndexSet::new() };
        self.define_stubs(&entries);
        let items = self.describe_program(&entries, library);
        let body =
            [self.library_call("$load", vec![items])].into_iter().chain(directives).collect();
        self.lower_pending();
        self.conjunction(body)
    }

    /// A predicate that runs goals without variables. The analysis goes through a body anew for each
    /// call in it, so many of them are grouped.
    fn conjunction(&mut self, mut body: Vec<Goal>) -> PredicateId {
        const GROUP: usize = 30;
        while body.len() > GROUP {
            body = body
                .chunks(GROUP)
                .map(|it| Goal::Call(self.conjunction(it.to_vec()), Vec::new()))
                .collect();
        }
        let clause =
            Clause { head: Vec::new(), body, variables: 0, span: self.text.start, outline: None };
        self.add_predicate("start".into(), 0, vec![clause])
    }

    /// The compiled procedures that the interpreter can call: all of the program's, those of the
    /// library that it is likely to need, and those that only work compiled.
    fn entries(&mut self) -> IndexSet<ProcedureId> {
        let text = self.text;
        let is_own = |id: &ProcedureId| text.procedures[*id].module != SYSTEM;
        let has_data = |id: &ProcedureId| {
            text.procedures[*id].is_dynamic
                || (is_own(id) && (self.is_stored[*id] || fact_runs::has_table(text, *id)))
        };
        for clause in
            text.procedures.indices().filter(has_data).flat_map(|id| &text.procedures[id].clauses)
        {
            let tree = &clause.sentence.tree;
            self.data_names
                .extend((0..tree.nodes.len()).filter_map(|id| Some(tree.callable(id)?.0.into())));
        }
        let mut entries = IndexSet::new();
        let is_wanted = |this: &Self, id: &ProcedureId| {
            let procedure = &text.procedures[*id];
            let mut nodes = procedure.clauses.iter().flat_map(|it| {
                (0..it.sentence.tree.nodes.len()).map(|id| it.sentence.tree.callable(id))
            });
            (text.public.contains_key(&procedure.indicator)
                && this.data_names.contains(&procedure.indicator.name))
                || ["$call", "$call_dynamic"].contains(&procedure.indicator.name.as_str())
                || (!this.reached.contains(id)
                    && nodes.any(|node| matches!(node, Some(("$level" | "$cut" | "$native", _)))))
        };
        for chosen in
            [&|_: &Self, id: &_| is_own(id), &is_wanted as &dyn Fn(&Self, &ProcedureId) -> bool]
        {
            for id in text.procedures.indices() {
                if !self.is_stored(id) && chosen(self, &id) && entries.insert(id) {
                    self.predicate(Instance::plain(id), 0);
                }
            }
            self.lower_pending();
        }
        entries
    }

    fn define_stubs(&mut self, entries: &IndexSet<ProcedureId>) {
        let mut next = 0;
        while let Some(((module, indicator), &id)) = self.stubs.get_index(next) {
            let (module, Indicator { name, arity }) = (*module, indicator.clone());
            self.predicates[id].clauses = if (module, name.as_str()) == (SYSTEM, "$native") {
                (0..).zip(entries).map(|(number, &entry)| self.entry(number, entry)).collect()
            } else {
                let head = variables(arity, arity);
                let args =
                    vec![self.constants.named(&name, head.clone()), self.module_term(module)];
                let is_table = self
                    .text
                    .defined(module, &Indicator { name, arity })
                    .is_some_and(|id| !self.text.procedures[id].is_dynamic);
                let call = self.library_call(
                    if self.interprets && !is_table { "$call_dynamic" } else { "$call_facts" },
                    args,
                );
                vec![Clause {
                    head,
                    body: vec![call],
                    variables: 2 * arity,
                    span: self.text.start,
                    outline: None,
                }]
            };
            self.lower_pending();
            next += 1;
        }
    }

    /// `'$native'(Number, p(A, ..)) :- p(A, ..).`
    fn entry(&mut self, number: i64, id: ProcedureId) -> Clause {
        let procedure = &self.text.procedures[id];
        let args = variables(2, procedure.indicator.arity);
        let head = vec![
            self.constants.int(number),
            self.constants.named(&procedure.indicator.name, args.clone()),
        ];
        let variables = 2 + args.len();
        Clause {
            head,
            body: vec![Goal::Call(self.predicate(Instance::plain(id), 0), args)],
            variables,
            span: procedure.span,
            outline: None,
        }
    }
}

pub(super) fn variables(first: usize, count: usize) -> Vec<Term> {
    (first..first + count).map(|index| Term::Var(Var::new(index))).collect()
}
