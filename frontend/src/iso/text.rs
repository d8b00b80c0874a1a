//! A program's text once it is loaded: its modules, their procedures and the goals to run.

use std::fmt;
use std::rc::Rc;

use hornc_abi::primitives::{CONTROL, PRIMITIVES, Primitive, Standing};
use hornc_iso_syntax::{NodeId, Specifier, Syntax, Tree};
use hornc_middle::source::{FileId, Span};
use index_vec::IndexVec;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::diagnostics::{Code, Diagnostic};
use crate::source::span;

index_vec::define_index_type! {
    pub struct ModuleId = u32;
}

index_vec::define_index_type! {
    pub struct ProcedureId = u32;
}

/// How deep goals, and terms with variables, may be in a compiled clause. Ground terms have no limit.
pub const MAX_DEPTH: u32 = 2000;

/// The library's module.
pub const SYSTEM: ModuleId = ModuleId::from_raw_unchecked(0);
pub const USER: ModuleId = ModuleId::from_raw_unchecked(1);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Indicator {
    pub name: SmolStr,
    pub arity: usize,
}

/// A term of the source, and the file that it is in.
pub struct Sentence {
    pub tree: Tree,
    pub file: FileId,
}

pub struct Clause {
    pub sentence: Rc<Sentence>,
    pub head: NodeId,
    pub body: Option<NodeId>,
    /// The module in which the body runs.
    pub context: ModuleId,
}

impl Clause {
    pub fn head_args(&self) -> &[NodeId] {
        self.sentence.tree.callable(self.head).map_or(&[], |(_, args)| args)
    }
}

pub struct Procedure {
    pub module: ModuleId,
    pub indicator: Indicator,
    /// Where it was first defined or declared.
    pub span: Span,
    pub clauses: Vec<Clause>,
    pub is_dynamic: bool,
    pub is_discontiguous: bool,
    pub is_multifile: bool,
    /// Whether `clause/2` may read it although it is static.
    pub is_public: bool,
}

#[derive(Clone, Copy)]
pub struct Import {
    pub from: ModuleId,
    pub span: Span,
    /// Made by `use_module`, so that a definition of the same name replaces it.
    pub is_weak: bool,
}

/// A change to how a module reads and writes, which holds at run time too.
#[derive(Clone)]
pub enum Setting {
    Operator(u16, Specifier, SmolStr),
    Conversion(char, char),
    Flag(SmolStr, SmolStr),
}

pub struct Module {
    pub name: SmolStr,
    pub syntax: Syntax,
    pub settings: Vec<Setting>,
    pub procedures: IndexMap<Indicator, ProcedureId>,
    pub imports: IndexMap<Indicator, Import>,
    pub exports: IndexMap<Indicator, Span>,
    pub exported_operators: Vec<Setting>,
    /// For each metapredicate, which arguments are qualified with the calling module.
    pub meta: IndexMap<Indicator, Vec<bool>>,
    /// Made by `module/2`, so that it sees the procedures of `user`.
    pub inherits: bool,
    pub tabled: IndexSet<Indicator>,
}

/// A goal that runs when the program starts.
pub struct Directive {
    pub sentence: Rc<Sentence>,
    pub goal: NodeId,
    pub module: ModuleId,
    /// Whether the program halts after it.
    pub is_main: bool,
}

pub struct Text {
    pub modules: IndexVec<ModuleId, Module>,
    pub module_ids: FxHashMap<SmolStr, ModuleId>,
    pub procedures: IndexVec<ProcedureId, Procedure>,
    /// The library's predicates that programs can see.
    pub public: IndexMap<Indicator, Standing>,
    pub directives: Vec<Directive>,
    /// The start of the first file.
    pub start: Span,
    pub follows_swi: bool,
    /// Whether the program names `setarg/3` or `nb_setarg/3`.
    pub has_assignment: bool,
    /// Whether some of it is loaded at start-up, through `term_expansion/2`.
    pub is_incomplete: bool,
}

/// What a name stands for in a module.
#[derive(Clone, Copy)]
pub enum Meaning {
    Procedure(ProcedureId),
    Primitive(&'static Primitive),
    Control,
}

impl Indicator {
    pub fn new(name: &str, arity: usize) -> Indicator {
        Indicator { name: name.into(), arity }
    }
}

impl fmt::Display for Indicator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quote = if hornc_iso_syntax::characters::needs_quotes(&self.name) { "'" } else { "" };
        write!(f, "{quote}{}{quote}/{}", self.name.chars().take(60).collect::<String>(), self.arity)
    }
}

impl Sentence {
    pub fn span(&self, node: NodeId) -> Span {
        span(self.file, self.tree.range(node))
    }

    pub fn too_deep(&self) -> Diagnostic {
        self.excess(format!(
            "this clause nests goals, or terms with variables, more than {MAX_DEPTH} deep"
        ))
    }

    /// An error about its size, which points only at its start.
    pub fn excess(&self, message: String) -> Diagnostic {
        let whole = self.span(self.tree.root);
        Diagnostic::new(Code::TooDeep, Span { end: whole.start + 1, ..whole }, message)
    }
}

impl Module {
    fn new(name: &str, syntax: Syntax) -> Module {
        Module {
            name: name.into(),
            syntax,
            settings: Vec::new(),
            procedures: IndexMap::new(),
            imports: IndexMap::new(),
            exports: IndexMap::new(),
            exported_operators: Vec::new(),
            meta: IndexMap::new(),
            inherits: false,
            tabled: IndexSet::new(),
        }
    }
}

impl Text {
    pub fn module(&self, name: &str) -> Option<ModuleId> {
        self.module_ids.get(name).copied()
    }

    pub fn add_module(&mut self, name: &str, syntax: Syntax) -> ModuleId {
        let id = self.modules.push(Module::new(name, syntax));
        self.module_ids.insert(name.into(), id);
        id
    }

    /// The module that an import leads to, through any that export it again.
    pub fn origin(&self, module: ModuleId, indicator: &Indicator) -> ModuleId {
        let from = |&module: &ModuleId| Some(self.modules[module].imports.get(indicator)?.from);
        std::iter::successors(Some(module), from).take(self.modules.len()).last().unwrap_or(module)
    }

    /// What a name means to the program itself, in a module.
    pub fn defined(&self, module: ModuleId, indicator: &Indicator) -> Option<ProcedureId> {
        let own = self.modules[self.origin(module, indicator)].procedures.get(indicator).copied();
        own.or_else(|| self.defined(self.modules[module].inherits.then_some(USER)?, indicator))
    }

    /// What a name means where the program has no procedure for it.
    pub fn built_in(&self, indicator: &Indicator) -> Option<(Meaning, Standing)> {
        let Indicator { name, arity } = indicator;
        if let Some(control) = CONTROL.iter().find(|it| it.0 == name && it.1 == *arity) {
            return Some((Meaning::Control, control.2));
        }
        if let Some(&id) = self.modules[SYSTEM].procedures.get(indicator) {
            let standing = self.public.get(indicator).copied().unwrap_or(Standing::Internal);
            return Some((Meaning::Procedure(id), standing));
        }
        let primitive = PRIMITIVES.iter().find(|it| it.name == name && it.arity() == *arity)?;
        Some((Meaning::Primitive(primitive), primitive.standing))
    }

    pub fn meaning(&self, module: ModuleId, indicator: &Indicator) -> Option<Meaning> {
        let is_visible = |it: &(Meaning, Standing)| it.1 != Standing::Internal || module == SYSTEM;
        let defined = self.defined(module, indicator).map(Meaning::Procedure);
        defined.or_else(|| self.built_in(indicator).filter(is_visible).map(|it| it.0))
    }

    /// Which arguments of a procedure are qualified with the calling module.
    pub fn meta(&self, id: ProcedureId) -> Option<&[bool]> {
        let procedure = &self.procedures[id];
        self.modules[procedure.module].meta.get(&procedure.indicator).map(Vec::as_slice)
    }
}
