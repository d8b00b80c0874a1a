//! Turns the procedures that a program reaches into predicates for the middle end.
//!
//! Goals that are known here become direct calls, also inside `call/N` and as the arguments of
//! metapredicates. Only if some goal is not does the program carry the interpreter.

mod closures;
mod description;
mod directives;
mod expansions;
mod fact_runs;
mod goals;
mod outline;
mod start;
mod terms;
mod unknown;

use std::cell::OnceCell;

use hornc_iso_syntax::NodeId;
use hornc_middle::logic::{
    Clause, Constants, Dialect, Goal, Logic, Predicate, PredicateId, Rules, Term, Var,
};
use index_vec::IndexVec;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use self::closures::Instance;
use super::Options;
use super::text::{self, Indicator, ModuleId, ProcedureId, SYSTEM, Sentence, Text};
use crate::diagnostics::Diagnostic;
use crate::limits::check_clause_count;

/// A procedure whose facts have more arguments than this in all is a table of data rather than code.
const MOST_COMPILED_ARGUMENTS: usize = 256;

struct Lowering<'t> {
    text: &'t Text,
    options: Options,
    constants: Constants,
    predicates: IndexVec<PredicateId, Predicate>,
    instances: FxHashMap<Instance, PredicateId>,
    /// Each with the number of instances that led to it.
    pending: Vec<(PredicateId, Instance, u32)>,
    reached: IndexSet<ProcedureId>,
    is_stored: IndexVec<ProcedureId, bool>,
    /// The predicates that call into the database, whose clause is written last.
    stubs: IndexMap<(ModuleId, Indicator), PredicateId>,
    /// For each procedure, the arguments that it calls.
    called_arguments: FxHashMap<ProcedureId, Vec<bool>>,
    /// Whether some goal is known only at run time.
    interprets: bool,
    /// The names in the program's own data, which such a goal is likely to be made of.
    data_names: FxHashSet<SmolStr>,
    /// The heads of the clauses that the program asserts.
    asserted: FxHashSet<Indicator>,
    undefined: IndexMap<(ModuleId, Indicator), hornc_middle::source::Span>,
    diagnostics: Vec<Diagnostic>,
}

/// The clause being lowered.
struct Site<'t> {
    sentence: &'t Sentence,
    variables: usize,
    /// The variables that a metapredicate's caller has qualified.
    qualified: Vec<Term>,
    /// The number of instances that led here, and of goals around the present one.
    generation: u32,
    nesting: u32,
    /// For a debugger: what each simple goal of the text has become, and its term.
    origins: Vec<(Vec<Goal>, Term)>,
    /// For messages: the first node with each name and arity.
    mentions: OnceCell<FxHashMap<(&'t str, usize), NodeId>>,
    has_number_as_goal: bool,
}

pub fn lower(text: &Text, library: &[(&str, &str)], options: Options) -> (Logic, Vec<Diagnostic>) {
    let mut lowering = Lowering::new(text, options);
    let root = lowering.program(library);
    let Lowering { constants, predicates, .. } = lowering;

    // What the program does not reach deserves its warnings too.
    let mut checking = Lowering::new(text, options);
    text.directives.iter().for_each(|directive| _ = checking.directive(directive));
    for (id, procedure) in text.procedures.iter_enumerated() {
        if procedure.module != SYSTEM
            && procedure.clauses.iter().any(|clause| clause.body.is_some())
        {
            checking.clauses(&Instance::plain(id), 0);
        }
    }
    if !text.is_incomplete {
        checking.report_undefined();
    }
    let in_library = lowering.undefined.iter().filter(|it| it.0.0 == SYSTEM);
    let lacking =
        in_library.map(|((_, indicator), &at)| unknown::lacking_in_library(indicator, at));
    let diagnostics = lacking.chain(lowering.diagnostics).chain(checking.diagnostics).collect();
    let rules =
        Rules { has_assignment: text.has_assignment, has_exact_quotients: text.follows_swi };
    (Logic { constants, predicates, root, dialect: Dialect::Iso(rules) }, diagnostics)
}

impl<'t> Site<'t> {
    fn new(sentence: &'t Sentence, variables: usize) -> Site<'t> {
        Site {
            sentence,
            variables,
            qualified: Vec::new(),
            generation: 0,
            nesting: 0,
            origins: Vec::new(),
            mentions: OnceCell::new(),
            has_number_as_goal: false,
        }
    }

    fn new_variable(&mut self) -> Term {
        self.variables += 1;
        Term::Var(Var::new(self.variables - 1))
    }
}

impl<'t> Lowering<'t> {
    fn new(text: &'t Text, options: Options) -> Lowering<'t> {
        Lowering {
            text,
            options,
            constants: Constants::new(options.pointer_bytes),
            predicates: IndexVec::new(),
            instances: FxHashMap::default(),
            pending: Vec::new(),
            reached: IndexSet::new(),
            is_stored: text.procedures.iter().map(Self::should_store).collect(),
            stubs: IndexMap::new(),
            called_arguments: FxHashMap::default(),
            interprets: false,
            data_names: FxHashSet::default(),
            asserted: FxHashSet::default(),
            undefined: IndexMap::new(),
            diagnostics: Vec::new(),
        }
    }

    fn add_predicate(&mut self, name: String, arity: usize, clauses: Vec<Clause>) -> PredicateId {
        self.predicates.push(Predicate { name, arity, span: self.text.start, clauses })
    }

    fn predicate(&mut self, instance: Instance, generation: u32) -> PredicateId {
        if let Some(&id) = self.instances.get(&instance) {
            return id;
        }
        let procedure = &self.text.procedures[instance.procedure];
        let name = match procedure.module {
            text::USER => procedure.indicator.to_string(),
            module => format!("{}:{}", self.text.modules[module].name, procedure.indicator),
        };
        let id = self.add_predicate(name, instance.arity(procedure.indicator.arity), Vec::new());
        self.predicates[id].span = procedure.span;
        self.reached.insert(instance.procedure);
        self.instances.insert(instance.clone(), id);
        self.pending.push((id, instance, generation));
        id
    }

    fn lower_pending(&mut self) {
        while let Some((id, instance, generation)) = self.pending.pop() {
            self.predicates[id].clauses = self.clauses(&instance, generation);
            self.diagnostics.extend(check_clause_count(&self.predicates[id]));
        }
    }

    fn clauses(&mut self, instance: &Instance, generation: u32) -> Vec<Clause> {
        let mut lowered = Vec::new();
        for run in fact_runs::runs(self.text, instance.procedure) {
            match run.table {
                Some(table) => lowered.push(self.table_call(&table, &run.clauses[0])),
                None => lowered
                    .extend(run.clauses.iter().map(|it| self.clause(it, instance, generation))),
            }
        }
        lowered
    }

    fn clause(&mut self, clause: &'t text::Clause, instance: &Instance, generation: u32) -> Clause {
        let tree = &clause.sentence.tree;
        let args = clause.head_args();
        let mut site =
            Site { generation, ..Site::new(&clause.sentence, instance.arity(args.len())) };
        let mut variables: Vec<_> = tree.variables.iter().map(|_| site.new_variable()).collect();
        let (closure_parameters, closures) =
            self.receive_closures(instance, args, &mut variables, &mut site);
        let terms = self.terms(&clause.sentence, &variables);

        let is_given = |index: &usize| instance.closures.iter().any(|it| it.0 == *index);
        let head = (0..args.len())
            .filter(|index| !is_given(index))
            .map(|index| terms[args[index]].clone());
        let head: Vec<_> = head.chain(closure_parameters).collect();
        let modes = self.text.meta(instance.procedure).unwrap_or_default();
        site.qualified =
            args.iter().zip(modes).filter(|it| *it.1).map(|(&arg, _)| terms[arg].clone()).collect();
        if self.text.procedures[instance.procedure].module != SYSTEM {
            head.iter().for_each(|arg| self.note_data(arg));
        }

        let unmatched = closures.into_iter().filter(|(node, closure)| terms[*node] != *closure);
        let mut body: Vec<_> =
            unmatched.map(|(node, closure)| Goal::Unify(terms[node].clone(), closure)).collect();
        if let Some(goal) = clause.body {
            self.goal(&terms[goal], clause.context, &mut site, &mut body);
        }
        let is_shown =
            self.options.debug && self.text.procedures[instance.procedure].module != SYSTEM;
        let outline = is_shown.then(|| site.outline(&variables, &terms, clause.body).into());
        let span = clause.sentence.span(clause.head);
        Clause { head, body, variables: site.variables, span, outline }
    }

    /// Whether the run time holds a procedure's clauses.
    fn is_stored(&self, id: ProcedureId) -> bool {
        self.is_stored[id]
    }

    fn should_store(procedure: &text::Procedure) -> bool {
        let is_huge = |clause: &text::Clause| {
            let tree = &clause.sentence.tree;
            !tree.variables.is_empty() && tree.nodes.len() > text::MAX_DEPTH as usize
        };
        procedure.is_dynamic
            || (procedure.clauses.iter().all(|it| it.body.is_none())
                && (procedure.clauses.len() * procedure.indicator.arity.max(1)
                    > MOST_COMPILED_ARGUMENTS
                    || procedure.clauses.iter().any(is_huge)))
    }

    fn module_term(&mut self, module: ModuleId) -> Term {
        self.constants.atom_term(&self.text.modules[module].name)
    }
}
