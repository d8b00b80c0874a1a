//! The predicate that a program starts with, and the tables that it hands to the run time.

use hornc_abi::primitives::Standing;
use hornc_middle::logic::{Clause, Goal, PredicateId, Term, Var};
use indexmap::IndexSet;

use super::closures::Instance;
use super::goals::catching;
use super::{Lowering, Site};
use crate::iso::text::{self, Directive, Indicator, ModuleId, ProcedureId, SYSTEM, Setting};

impl<'t> Lowering<'t> {
    pub(super) fn program(&mut self, library: &[(&str, &str)]) -> PredicateId {
        let text = self.text;
        let directives: Vec<_> =
            text.directives.iter().map(|it| Goal::Call(self.directive(it), Vec::new())).collect();
        self.lower_pending();
        let stored = text
            .procedures
            .iter()
            .filter(|procedure| procedure.is_dynamic)
            .flat_map(|it| &it.clauses);
        self.interprets |= stored.into_iter().any(|clause| clause.body.is_some());

        let mut items = Vec::new();
        let entries = if self.interprets { self.entries() } else { IndexSet::new() };
        self.define_stubs(&entries);
        let dialect = [
            ("strict", self.options.strict),
            ("swi", text.follows_swi),
            ("assignment", text.has_assignment),
        ];
        items
            .extend(dialect.into_iter().filter(|it| it.1).map(|it| self.constants.atom_term(it.0)));
        for (indicator, standing) in &text.public {
            let standing = self.constants.atom_term(if *standing == Standing::Iso {
                "iso"
            } else {
                "extension"
            });
            items.push(self.item("builtin", &[], indicator, Some(standing)));
        }
        for module in text.modules.indices().skip(1) {
            let name = self.module_term(module);
            items.push(self.constants.named("module", vec![name]));
        }
        for id in text.procedures.indices() {
            self.describe_procedure(id, entries.get_index_of(&id), &mut items);
        }
        text.modules.indices().for_each(|module| self.describe_module(module, &mut items));
        if self.interprets {
            let source = self
                .constants
                .atom_term(&library.iter().map(|it| it.1).collect::<Vec<_>>().join("\n"));
            items.push(self.constants.named("library", vec![source]));
        }
        let items = self.constants.list(items);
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

    /// A predicate that runs a directive's goal once, and reports if that does not succeed.
    pub(super) fn directive(&mut self, directive: &'t Directive) -> PredicateId {
        let sentence = &directive.sentence;
        let mut site = Site::new(sentence, 0);
        let variables: Vec<_> =
            sentence.tree.variables.iter().map(|_| site.new_variable()).collect();
        let goal = self.terms(sentence, &variables).swap_remove(directive.goal);
        let run = self.called(&goal, &[], directive.module, &mut site);

        let ball = site.new_variable();
        let outcomes =
            [("raised", vec![ball.clone()]), ("failed", Vec::new()), ("succeeded", Vec::new())];
        let [raised, failed, succeeded] = outcomes.map(|(name, args)| {
            let outcome = self.constants.named(name, args);
            let report = (name != "succeeded")
                .then(|| self.library_call("$initialization", vec![goal.clone(), outcome]));
            let halt = directive.is_main.then(|| self.library_call("halt", Vec::new()));
            report.into_iter().chain(halt).collect()
        });
        let caught = catching(vec![Goal::branch(run, succeeded, failed)], &ball, raised);
        let body = vec![Goal::branch(vec![caught], Vec::new(), Vec::new())];
        let clause = Clause {
            head: Vec::new(),
            body,
            variables: site.variables,
            span: sentence.span(directive.goal),
            outline: None,
        };
        self.add_predicate("directive".into(), 0, vec![clause])
    }

    /// The compiled procedures that the interpreter can call: all of the program's, those of the
    /// library that it is likely to need, and those that only work compiled.
    fn entries(&mut self) -> IndexSet<ProcedureId> {
        let text = self.text;
        for clause in text
            .procedures
            .iter()
            .filter(|procedure| procedure.is_dynamic)
            .flat_map(|it| &it.clauses)
        {
            let tree = &clause.sentence.tree;
            self.data_names
                .extend((0..tree.nodes.len()).filter_map(|id| Some(tree.callable(id)?.0.into())));
        }
        let mut entries = IndexSet::new();
        let is_own = |id: &ProcedureId| text.procedures[*id].module != SYSTEM;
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

    /// `name(Modules.., Name, Arity, Last)`
    fn item(
        &mut self,
        name: &str,
        modules: &[ModuleId],
        indicator: &Indicator,
        last: Option<Term>,
    ) -> Term {
        let mut args: Vec<_> = modules.iter().map(|&module| self.module_term(module)).collect();
        args.extend([
            self.constants.atom_term(&indicator.name),
            self.constants.int(indicator.arity as i64),
        ]);
        args.extend(last);
        self.constants.named(name, args)
    }

    fn describe_procedure(&mut self, id: ProcedureId, entry: Option<usize>, items: &mut Vec<Term>) {
        let procedure = &self.text.procedures[id];
        let (module, indicator) = (procedure.module, &procedure.indicator);
        if self.is_stored(id) {
            let kind = if procedure.is_dynamic { "dynamic" } else { "table" };
            items.push(self.item(kind, &[module], indicator, None));
        } else if module != SYSTEM || entry.is_some() {
            let entry = self.constants.int(entry.map_or(-1, |entry| entry as i64));
            items.push(self.item("static", &[module], indicator, Some(entry)));
        }
        let is_public = procedure.is_public || (module != SYSTEM && self.reads_static_clauses());
        if is_public {
            items.push(self.item("public", &[module], indicator, None));
        }
        if is_public || self.is_stored(id) {
            items.extend(procedure.clauses.iter().map(|clause| self.stored_clause(module, clause)));
        }
        if procedure.is_multifile {
            items.push(self.item("multifile", &[module], indicator, None));
        }
    }

    /// In SWI-Prolog all procedures are public.
    fn reads_static_clauses(&self) -> bool {
        let reader = &self.text.modules[SYSTEM].procedures[&Indicator::new("clause", 2)];
        self.text.follows_swi && self.reached.contains(reader)
    }

    fn stored_clause(&mut self, module: ModuleId, clause: &text::Clause) -> Term {
        let terms = self.stored_terms(&clause.sentence);
        let body = match clause.body {
            None => self.constants.atom_term("true"),
            Some(body) if clause.context == module => terms[body].clone(),
            Some(body) => {
                let context = self.module_term(clause.context);
                self.constants.named(":", vec![context, terms[body].clone()])
            }
        };
        let args = vec![self.module_term(module), terms[clause.head].clone(), body];
        self.constants.named("clause", args)
    }

    fn describe_module(&mut self, id: ModuleId, items: &mut Vec<Term>) {
        let (module, name) = (&self.text.modules[id], self.module_term(id));
        if module.inherits {
            items.push(self.constants.named("inherits", vec![name.clone()]));
        }
        for (indicator, import) in &module.imports {
            items.push(self.item(
                "import",
                &[id, import.from, self.text.origin(id, indicator)],
                indicator,
                None,
            ));
        }
        items.extend(
            module.exports.keys().map(|indicator| self.item("export", &[id], indicator, None)),
        );
        for (indicator, modes) in &module.meta {
            let modes = modes.iter().map(|&is_qualified| {
                self.constants.atom_term(if is_qualified { ":" } else { "*" })
            });
            let modes = modes.collect();
            let head = self.constants.named(&indicator.name, modes);
            items.push(self.constants.named("meta", vec![name.clone(), head]));
        }
        for setting in &module.settings {
            let (item, priority, atoms) = match setting {
                Setting::Operator(priority, specifier, name) => {
                    ("op", Some(*priority), [specifier.name().to_owned(), name.to_string()])
                }
                Setting::Conversion(from, to) => {
                    ("char_conversion", None, [from, to].map(char::to_string))
                }
                Setting::Flag(flag, value) => ("flag", None, [flag.to_string(), value.to_string()]),
            };
            let mut args = vec![name.clone()];
            args.extend(priority.map(|priority| self.constants.int(priority.into())));
            args.extend(atoms.map(|atom| self.constants.atom_term(&atom)));
            items.push(self.constants.named(item, args));
        }
    }
}

fn variables(first: usize, count: usize) -> Vec<Term> {
    (first..first + count).map(|index| Term::Var(Var::new(index))).collect()
}
