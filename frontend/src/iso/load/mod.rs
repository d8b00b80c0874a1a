//! Reads files into modules. Declarations take effect at once; other directives wait for run time.

mod arguments;
mod conditions;
mod directives;
mod expansion;
mod exports;
mod files;
mod habits;
mod modules;
mod settings;
mod tabling;

use std::rc::Rc;

use hornc_abi::primitives::Standing;
use hornc_iso_syntax::{
    self as syntax, Fixity, GrammarError, NodeId, Specifier, Syntax, SyntaxError, Tree,
};
use hornc_middle::source::{FileId, SourceMap, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use self::conditions::Condition;
use self::modules::Section;
use super::text::{
    Clause, Directive, Indicator, MAX_DEPTH, ModuleId, Procedure, ProcedureId, SYSTEM, Sentence,
    Text, USER,
};
use super::{Files, Options};
use crate::diagnostics::{Code, Diagnostic};
use crate::source::span;

/// After this many syntax errors, a file is probably not Prolog.
const MAX_SYNTAX_ERRORS: usize = 50;

const MAX_OPEN_FILES: usize = 200;

type Loaded<T = ()> = Result<T, Box<Diagnostic>>;

struct Loader<'l> {
    map: &'l mut SourceMap,
    files: &'l mut dyn Files,
    strict: bool,
    text: Text,
    diagnostics: Vec<Diagnostic>,
    /// Each file that loading has begun, and the module that it declares with `module/2`.
    loaded: FxHashMap<FileId, Option<ModuleId>>,
    /// The files being read, outermost first.
    reading: Vec<FileId>,
    inclusions: usize,
    unit: Unit,
    habits: habits::Habits,
    /// The procedures whose further clauses are loaded at start-up.
    deferred: FxHashSet<(ModuleId, Indicator)>,
}

/// The state of loading one file, with those that it includes.
struct Unit {
    module: ModuleId,
    sections: Vec<Section>,
    conditions: Vec<Condition>,
    last_defined: Option<ProcedureId>,
    /// The goals that run once the file is loaded.
    initializations: Vec<Directive>,
}

pub fn load(
    roots: &[FileId],
    map: &mut SourceMap,
    files: &mut dyn Files,
    Options { strict, follows_swi, .. }: Options,
) -> (Text, Vec<Diagnostic>) {
    let library: Vec<_> = files.library().iter().map(|&(name, text)| map.add(name, text)).collect();
    let mut text = Text {
        modules: Default::default(),
        module_ids: Default::default(),
        procedures: Default::default(),
        public: Default::default(),
        directives: Vec::new(),
        start: span(roots.first().copied().unwrap_or(library[0]), 0..0),
        follows_swi: false,
        has_assignment: false,
        is_incomplete: false,
    };
    text.add_module("system", Syntax::new(false));
    text.add_module("user", Syntax::new(strict));
    let (diagnostics, loaded, reading) = Default::default();
    let mut loader = Loader {
        map,
        files,
        strict: false,
        text,
        diagnostics,
        loaded,
        reading,
        inclusions: 0,
        unit: Unit::new(SYSTEM),
        habits: Default::default(),
        deferred: Default::default(),
    };
    library.into_iter().for_each(|file| _ = loader.load(file, SYSTEM));
    loader.strict = strict;
    if follows_swi {
        loader.follow_swi(USER);
    }
    for &root in roots {
        if let Some(module) = loader.load(root, USER) {
            loader.use_exports(USER, module, |_| true, span(root, 0..0));
        }
    }
    loader.check_exports();
    loader.settle_habits();
    loader.open_to_expansions();
    loader.text.directives.sort_by_key(|directive| directive.is_main);
    (loader.text, loader.diagnostics)
}

impl Unit {
    fn new(module: ModuleId) -> Unit {
        Unit {
            module,
            sections: Vec::new(),
            conditions: Vec::new(),
            last_defined: None,
            initializations: Vec::new(),
        }
    }
}

fn problem<T>(code: Code, span: Span, message: impl Into<String>) -> Loaded<T> {
    Err(Diagnostic::new(code, span, message).into())
}

impl Loader<'_> {
    /// Loads a file unless that was done, and returns the module that it declares.
    fn load(&mut self, file: FileId, into: ModuleId) -> Option<ModuleId> {
        if let std::collections::hash_map::Entry::Vacant(entry) = self.loaded.entry(file) {
            entry.insert(None);
            let outer = std::mem::replace(&mut self.unit, Unit::new(into));
            self.read(file);
            self.report_unclosed_sections();
            self.report_unclosed_conditions();
            let unit = std::mem::replace(&mut self.unit, outer);
            self.text.directives.extend(unit.initializations);
        }
        self.loaded[&file]
    }

    fn read(&mut self, file: FileId) {
        if self.reading.len() == MAX_OPEN_FILES {
            let message =
                format!("files load or include each other more than {MAX_OPEN_FILES} deep");
            return self.diagnostics.push(Diagnostic::new(
                Code::TooDeep,
                span(file, 0..0),
                message,
            ));
        }
        self.reading.push(file);
        let text = self.map.file(file).text.clone();
        let (mut source, mut errors) = (syntax::Text::of_file(&text), 0);
        while errors < MAX_SYNTAX_ERRORS {
            match self.next_term(&mut source) {
                Ok(Some(tree)) if tree.atom(tree.root) != Some("end_of_file") => {
                    if let Err(diagnostic) = self.sentence(Sentence { tree, file }) {
                        self.diagnostics.push(*diagnostic);
                    }
                }
                Ok(_) => break,
                Err(_) if self.is_skipping() => {}
                Err(error) => {
                    self.diagnostics.push(syntax_error(file, error));
                    errors += 1;
                }
            }
        }
        self.reading.pop();
    }

    /// Some declarations are operators in other systems. Here they are so only where they start a
    /// directive, as programs use their names for data too.
    fn next_term(&mut self, source: &mut syntax::Text) -> Result<Option<Tree>, SyntaxError> {
        const DECLARATIONS: [&str; 4] = ["mode", "public", "table", "thread_local"];
        let (syntax, mut again) = (&mut self.text.modules[self.unit.module].syntax, source.clone());
        syntax.read(source).or_else(|error| {
            let before =
                DECLARATIONS.map(|name| (name, syntax.operators.get(name, Fixity::Prefix)));
            for name in DECLARATIONS {
                _ = syntax.operators.define(1150, Specifier::Fx, name);
            }
            let is_declaration = |tree: &Tree| {
                matches!(tree.callable(tree.root), Some((":-", &[goal]))
                    if tree.callable(goal).is_some_and(|it| DECLARATIONS.contains(&it.0)))
            };
            let tree = syntax.read(&mut again).ok().flatten().filter(is_declaration);
            for (name, operator) in before {
                let (priority, specifier) =
                    operator.map_or((0, Specifier::Fx), |it| (it.priority, it.specifier));
                _ = syntax.operators.define(priority, specifier, name);
            }
            tree.filter(|_| !self.strict).map(Some).ok_or(error)
        })
    }

    fn sentence(&mut self, mut sentence: Sentence) -> Loaded {
        let mut root = sentence.tree.root;
        if self.conditional(&sentence)? || self.is_skipping() {
            return Ok(());
        }
        self.note_habits(&sentence);
        if let Some((":-" | "?-", &[goal])) = sentence.tree.callable(root) {
            return self.directive(&Rc::new(sentence), goal);
        }
        self.report_singletons(&sentence);
        if self.defers(&sentence) {
            return Ok(());
        }
        if let Some(("-->", &[head, body])) = sentence.tree.callable(root) {
            self.extension("a grammar rule", sentence.span(root))?;
            if rule_depth(&sentence.tree) > MAX_DEPTH {
                return Err(sentence.too_deep().into());
            }
            let translated = syntax::translate_rule(&mut sentence.tree, head, body);
            root = translated.map_err(|error| grammar_error(&sentence, error))?;
        }
        self.clause(sentence, root)
    }

    fn clause(&mut self, mut sentence: Sentence, root: NodeId) -> Loaded {
        self.check_clause_is_allowed(sentence.span(root))?;
        let (context, root) = self.qualified(&sentence, root, self.unit.module)?;
        let (head, body) = match sentence.tree.callable(root) {
            Some((":-", &[head, body])) => (head, Some(body)),
            _ => (root, None),
        };
        let (module, head) = self.qualified(&sentence, head, context)?;
        let (at, head) = (sentence.span(head), self.untabled(&mut sentence, module, head));
        let Some((name, args)) = sentence.tree.callable(head) else {
            return problem(
                Code::NotCallable,
                at,
                "the head of a clause must be an atom or a compound term",
            );
        };
        let id = self.procedure(module, Indicator::new(name, args.len()), at)?;
        let procedure = &mut self.text.procedures[id];
        let is_apart = self.unit.last_defined.replace(id) != Some(id)
            && !(procedure.is_discontiguous || procedure.is_multifile || procedure.is_dynamic);
        if let Some(earlier) = procedure.clauses.last().filter(|_| is_apart) {
            let indicator = &procedure.indicator;
            self.diagnostics.push(
                Diagnostic::new(
                    Code::DiscontiguousClauses,
                    at,
                    format!("the clauses of {indicator} are not together"),
                )
                .label(earlier.sentence.span(earlier.head), "the one before is here")
                .help(format!("if that is meant, declare `:- discontiguous({indicator}).`")),
            );
            procedure.is_discontiguous = true;
        }
        procedure.clauses.push(Clause { sentence: sentence.into(), head, body, context });
        Ok(())
    }

    /// The procedure that a clause or a declaration is about.
    fn procedure(
        &mut self,
        module: ModuleId,
        indicator: Indicator,
        at: Span,
    ) -> Loaded<ProcedureId> {
        if let Some(&id) = self.text.modules[module].procedures.get(&indicator) {
            return Ok(id);
        }
        self.check_is_definable(module, &indicator, at)?;
        let own = &mut self.text.modules[module];
        if let Some(import) = own.imports.get(&indicator).filter(|import| !import.is_weak) {
            let message = format!("{indicator} is imported, so this module cannot define it");
            return Err(Diagnostic::new(Code::NameClash, at, message)
                .label(import.span, "imported here")
                .into());
        }
        own.imports.shift_remove(&indicator);
        own.procedures.insert(indicator.clone(), self.text.procedures.next_idx());
        Ok(self.text.procedures.push(Procedure {
            module,
            indicator,
            span: at,
            clauses: Vec::new(),
            is_dynamic: false,
            is_discontiguous: false,
            is_multifile: false,
            is_public: false,
        }))
    }

    fn check_is_definable(&self, module: ModuleId, indicator: &Indicator, at: Span) -> Loaded {
        if module == SYSTEM || !matches!(self.text.built_in(indicator), Some((_, Standing::Iso))) {
            return Ok(());
        }
        let message = format!("{indicator} is built in, so a program cannot define it");
        let help = match indicator.name.as_str() {
            "," | ";" => "perhaps the clause before this one ends with a full stop too early",
            _ => "give the predicate another name",
        };
        Err(Diagnostic::new(Code::BuiltInRedefined, at, message).help(help).into())
    }

    fn extension(&self, what: &str, at: Span) -> Loaded {
        match self.strict {
            true => problem(
                Code::NotStandard,
                at,
                format!("{what} is an extension, which --strict-iso rejects"),
            ),
            false => Ok(()),
        }
    }

    fn report_singletons(&mut self, sentence: &Sentence) {
        for variable in &sentence.tree.variables {
            let name = &variable.name;
            if variable.occurrences == 1 && !name.starts_with('_') {
                let message = format!("the variable {name} occurs only once");
                let diagnostic = Diagnostic::new(
                    Code::UnusedVariable,
                    span(sentence.file, variable.first.clone()),
                    message,
                );
                self.diagnostics.push(diagnostic.help(format!("if that is meant, write _{name}")));
            }
        }
    }
}

fn syntax_error(file: FileId, error: SyntaxError) -> Diagnostic {
    let diagnostic = Diagnostic::new(Code::Syntax, span(file, error.range), error.message);
    match error.opened {
        Some(opened) => diagnostic.label(span(file, opened), "opened here"),
        None => diagnostic,
    }
}

/// How deep the control constructs of a grammar rule are, which its translation recurs over.
fn rule_depth(tree: &Tree) -> u32 {
    let mut depths = Vec::with_capacity(tree.nodes.len());
    for node in 0..tree.nodes.len() {
        depths.push(match tree.callable(node) {
            Some(("-->" | "," | ";" | "|" | "->" | "*->" | ":" | "\\+", args)) => {
                1 + args.iter().map(|&arg| depths[arg]).max().unwrap_or(0)
            }
            _ => 0,
        });
    }
    depths[tree.root]
}

fn grammar_error(sentence: &Sentence, error: GrammarError) -> Diagnostic {
    let (node, message) = match error {
        GrammarError::Unbound(node) => (node, "the head of a grammar rule cannot be a variable"),
        GrammarError::NotCallable(node) => {
            (node, "a number is neither a nonterminal nor a list of terminals")
        }
        GrammarError::NotList(node) => (node, "terminals must form a list that ends in []"),
    };
    Diagnostic::new(Code::NotCallable, sentence.span(node), message)
}
