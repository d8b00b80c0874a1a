//! DWARF: the source line of each instruction, and a scope with the variables of each clause.

mod types;
mod variables;

use hornc_middle::mir::{Proc, Type};
use hornc_middle::source::{FileId, LineColumn, Span};
use inkwell::debug_info::{
    AsDIScope, DICompileUnit, DIFile, DIFlags, DIFlagsConstants, DIScope, DIType,
    DWARFEmissionKind, DWARFSourceLanguage, DebugInfoBuilder, debug_metadata_version,
};
use inkwell::module::{FlagBehavior, Module};
use rustc_hash::FxHashMap;

use self::variables::Shown;
use super::Unit;
use super::code::Code;
use super::function::Function;
use crate::flow::ROOT;
use crate::options::{OptLevel, Options};
use crate::plan::Origin;

const DWARF_VERSION: u32 = 4;

/// One unit's share of the information.
pub struct Dwarf<'a> {
    builder: DebugInfoBuilder<'a>,
    unit: DICompileUnit<'a>,
    folder: &'a str,
    is_optimised: bool,
    files: FxHashMap<FileId, DIFile<'a>>,
    /// A term's is under `None`.
    types: FxHashMap<Option<Type>, DIType<'a>>,
}

/// The scopes of one function.
pub struct Scopes<'a> {
    proc: &'a Proc,
    function: DIScope<'a>,
    /// The clauses that have variables, in the order of the text.
    clauses: Vec<Span>,
    /// By clause, or else by the file of inlined code.
    blocks: FxHashMap<(FileId, Option<Span>), DIScope<'a>>,
    shown: Shown<'a>,
}

impl<'a> Dwarf<'a> {
    pub fn new(code: &Code<'a>, module: &Module<'a>, options: &'a Options) -> Option<Dwarf<'a>> {
        let folder = options.debug_folder.as_deref()?;
        let is_optimised = options.opt_level > OptLevel::O0;
        for (flag, value) in
            [("Debug Info Version", debug_metadata_version()), ("Dwarf Version", DWARF_VERSION)]
        {
            let value = code.number(code.int_type(4), value);
            module.add_basic_value_flag(flag, FlagBehavior::Warning, value);
        }
        // DWARF knows no Prolog, and debuggers evaluate expressions best in C.
        let (language, kind) = (DWARFSourceLanguage::C, DWARFEmissionKind::Full);
        let (builder, unit) = module.create_debug_info_builder(
            true,
            language,
            "program",
            folder,
            "hornc",
            is_optimised,
            "",
            0,
            "",
            kind,
            0,
            false,
            false,
            "",
            "",
        );
        let (files, types) = Default::default();
        Some(Dwarf { builder, unit, folder, is_optimised, files, types })
    }

    pub fn finish(self) {
        self.builder.finalize();
    }
}

impl<'a> Unit<'a> {
    fn dwarf(&self) -> &Dwarf<'a> {
        self.debug.as_ref().expect("only a unit with debugging information has scopes")
    }

    fn debug_file(&mut self, id: FileId) -> DIFile<'a> {
        let Dwarf { builder, folder, files, .. } = self.debug.as_mut().expect("as in `dwarf`");
        *files.entry(id).or_insert_with(|| builder.create_file(&self.sources.file(id).name, folder))
    }

    /// Code that the compiler made up has no position. Without optimisation the library has none
    /// either, so that a debugger steps over it.
    fn position(&self, span: Span) -> Option<LineColumn> {
        let file = self.sources.file(span.file);
        let is_hidden = span.start == span.end || (file.is_library() && !self.dwarf().is_optimised);
        (!is_hidden).then(|| file.line_column(span.start))
    }
}

impl<'a> Function<'_, 'a> {
    /// Starts the function's description, if it is to have one.
    pub(super) fn describe(&mut self) {
        let Some(&Dwarf { is_optimised, .. }) = self.unit.debug.as_ref() else { return };
        let plan = self.unit.plan;
        let (id, is_stub) = match plan.routines[self.routine].origin {
            Origin::Proc(id) => (id, false),
            Origin::Stub { proc, .. } => (proc, true),
        };
        let proc = &plan.program.procs[id];
        let position = self.unit.position(proc.span).filter(|_| !is_stub);
        // LLVM drops the lines of what it inlines into a function that has no description.
        if position.is_none() && !is_optimised {
            return;
        }
        if id == plan.program.entry {
            self.unit.mark(self.function, &["noinline"]);
        }
        let name = match self.frame {
            ROOT if is_stub => format!("{}.closure", proc.name),
            ROOT => proc.name.clone(),
            _ => format!("{}.continued", proc.name),
        };
        let (file, line) = (self.unit.debug_file(proc.span.file), position.map_or(0, |it| it.line));
        let first = self.first_span().filter(|it| it.file == proc.span.file);
        let first_line = first.and_then(|it| self.unit.position(it)).map_or(line, |it| it.line);
        let builder = &self.unit.dwarf().builder;
        let ty = builder.create_subroutine_type(file, None, &[], DIFlags::ZERO);
        let (scope, flags) = (file.as_debug_info_scope(), DIFlags::ZERO);
        let function = builder.create_function(
            scope,
            &name,
            None,
            file,
            line,
            ty,
            false,
            true,
            first_line,
            flags,
            is_optimised,
        );
        self.function.set_subprogram(function);

        let aliases = proc.vars.iter().flat_map(|var| &var.aliases);
        let mut clauses: Vec<Span> = aliases.map(|alias| alias.scope).collect();
        clauses.sort();
        clauses.dedup();
        let (function, (blocks, shown)) = (function.as_debug_info_scope(), Default::default());
        self.scopes = Some(Scopes { proc, function, clauses, blocks, shown });
        self.move_to(None);
    }

    /// The first goal that the frame works on.
    fn first_span(&self) -> Option<Span> {
        let blocks = self.graph.frames[self.frame].blocks.iter().map(|&it| &self.graph.blocks[it]);
        blocks.flat_map(|it| it.step_spans.iter().chain([&it.end_span])).find_map(|&span| span)
    }

    /// Ascribes the instructions that follow to a goal, or to no line.
    pub(super) fn move_to(&mut self, span: Option<Span>) {
        let Some(scopes) = &self.scopes else { return };
        let place = span.and_then(|span| Some((span, self.unit.position(span)?)));
        let (scope, LineColumn { line, column }) = match place {
            Some((span, position)) => (self.scope(span.file, scopes.clause_of(span)), position),
            // An inlined helper counts as part of the goal that it works for.
            None if span.is_some() => return,
            None => (scopes.function, LineColumn { line: 0, column: 0 }),
        };
        let (builder, context) = (&self.unit.dwarf().builder, self.code.context);
        self.code.locate(Some(builder.create_debug_location(context, line, column, scope, None)));
    }

    fn scope(&mut self, file_id: FileId, clause: Option<Span>) -> DIScope<'a> {
        let file = self.unit.debug_file(file_id);
        let scopes = self.scopes.as_mut().expect("the function is described");
        if clause.is_none() && file_id == scopes.proc.span.file {
            return scopes.function;
        }
        *scopes.blocks.entry((file_id, clause)).or_insert_with(|| {
            let line = clause.and_then(|it| self.unit.position(it)).map_or(0, |it| it.line);
            let builder = &self.unit.dwarf().builder;
            builder.create_lexical_block(scopes.function, file, line, 0).as_debug_info_scope()
        })
    }
}

impl Scopes<'_> {
    fn clause_of(&self, span: Span) -> Option<Span> {
        let before =
            self.clauses.partition_point(|it| (it.file, it.start) <= (span.file, span.start));
        let last = self.clauses[..before].last().copied();
        last.filter(|clause| clause.file == span.file && span.start < clause.end)
    }
}
