//! The interfaces and bodies of Part 2, and `module/2` mapped onto the same modules.

use hornc_iso_syntax::{Node, NodeId, Syntax};
use hornc_middle::source::Span;

use super::arguments::{indicator, items};
use super::settings::operators;
use super::{Loaded, Loader, problem};
use crate::diagnostics::{Code, Diagnostic};
use crate::iso::text::{Import, Indicator, ModuleId, SYSTEM, Sentence, USER};

/// An interface or a body that has been opened.
pub(super) struct Section {
    module: ModuleId,
    is_interface: bool,
    opened: Span,
    outer: ModuleId,
}

impl Section {
    fn end(&self) -> &'static str {
        if self.is_interface { "end_module" } else { "end_body" }
    }
}

impl Loader<'_> {
    /// Returns whether the directive is about modules.
    pub(super) fn module_directive(
        &mut self,
        sentence: &Sentence,
        name: &str,
        args: &[NodeId],
        at: Span,
    ) -> Loaded<bool> {
        let module = self.unit.module;
        let in_interface = self.unit.sections.last().is_some_and(|section| section.is_interface);
        match (name, args) {
            ("module", &[name]) => {
                let opened = self.declare_module(sentence, name)?;
                self.open_section(opened, true, at)?;
            }
            ("body", &[name]) => {
                let opened = self.known_module(sentence, name)?;
                self.open_section(opened, false, at)?;
            }
            ("end_module" | "end_body", &[closed]) => {
                self.close_section(sentence, name, closed, at)?
            }
            ("module", &[name, exports]) => {
                self.extension("module/2", at)?;
                self.file_module(sentence, name, exports)?;
            }
            ("export" | "metapredicate" | "reexport", [_]) | ("reexport", [_, _])
                if !in_interface && !self.text.modules[module].inherits =>
            {
                let message = format!(
                    "{name}/{} belongs in an interface, between module/1 and end_module/1",
                    args.len()
                );
                return problem(Code::MisplacedInModule, at, message);
            }
            ("export", [_]) => {
                for (_, indicator, at) in self.indicators(sentence, args)? {
                    self.export(module, indicator, at)?;
                }
            }
            ("metapredicate", &[modes]) => {
                for mode in items(sentence, modes) {
                    let declared = self.declare_meta(sentence, mode, true)?;
                    self.export(module, declared, sentence.span(mode))?;
                }
            }
            ("meta_predicate", &[modes]) => {
                self.extension("meta_predicate/1", at)?;
                items(sentence, modes)
                    .into_iter()
                    .try_for_each(|mode| self.declare_meta(sentence, mode, false).map(drop))?;
            }
            ("import" | "reexport", [_] | [_, _]) => {
                if name == "import" {
                    self.check_clause_is_allowed(at)?;
                }
                for (from, indicator, at) in self.offered(sentence, args)? {
                    self.import(
                        module,
                        indicator.clone(),
                        Import { from, span: at, is_weak: false },
                    )?;
                    if name == "reexport" {
                        self.text.modules[module].exports.insert(indicator, at);
                    }
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn declare_module(&mut self, sentence: &Sentence, node: NodeId) -> Loaded<ModuleId> {
        let name = module_name(sentence, node)?;
        match self.text.module(name) {
            Some(USER) => Ok(USER),
            Some(_) => problem(
                Code::NameClash,
                sentence.span(node),
                format!("there is a module `{name}` already"),
            ),
            None => Ok(self.text.add_module(name, Syntax::new(self.strict))),
        }
    }

    pub(super) fn known_module(&self, sentence: &Sentence, node: NodeId) -> Loaded<ModuleId> {
        let name = module_name(sentence, node)?;
        self.text.module(name).filter(|&module| module != SYSTEM).ok_or_else(|| {
            let diagnostic = Diagnostic::new(
                Code::UnknownName,
                sentence.span(node),
                format!("there is no module `{name}`"),
            );
            diagnostic.note("a module's interface must be loaded before the module is used").into()
        })
    }

    fn open_section(&mut self, module: ModuleId, is_interface: bool, opened: Span) -> Loaded {
        let blocking = self
            .unit
            .sections
            .last()
            .filter(|it| it.is_interface || it.module != USER)
            .map(|it| it.opened);
        let outer = std::mem::replace(&mut self.unit.module, module);
        self.unit.sections.push(Section { module, is_interface, opened, outer });
        let Some(blocking) = blocking else { return Ok(()) };
        let diagnostic = Diagnostic::new(Code::MisplacedInModule, opened, "modules do not nest");
        Err(diagnostic.label(blocking, "this is still open").into())
    }

    fn close_section(
        &mut self,
        sentence: &Sentence,
        directive: &str,
        name: NodeId,
        at: Span,
    ) -> Loaded {
        let Some(section) = self.unit.sections.pop() else {
            return problem(
                Code::MisplacedInModule,
                at,
                format!("{directive}/1 has nothing to close"),
            );
        };
        self.unit.module = section.outer;
        let expected = &self.text.modules[section.module].name;
        if directive == section.end() && sentence.tree.atom(name) == Some(expected) {
            return Ok(());
        }
        let message = format!("`{}({expected})` is expected here", section.end());
        Err(Diagnostic::new(Code::MisplacedInModule, at, message)
            .label(section.opened, "to close this")
            .into())
    }

    pub(super) fn report_unclosed_sections(&mut self) {
        for section in &self.unit.sections {
            let name = &self.text.modules[section.module].name;
            let message = format!("the file ends before `:- {}({name}).`", section.end());
            self.diagnostics.push(Diagnostic::new(
                Code::MisplacedInModule,
                section.opened,
                message,
            ));
        }
    }

    pub(super) fn check_clause_is_allowed(&self, at: Span) -> Loaded {
        let Some(interface) = self.unit.sections.last().filter(|section| section.is_interface)
        else {
            return Ok(());
        };
        let diagnostic = Diagnostic::new(
            Code::MisplacedInModule,
            at,
            "this belongs in a body, not in an interface",
        );
        Err(diagnostic.label(interface.opened, "the interface starts here").into())
    }

    /// The module that qualifies a term, and the term without its qualifiers.
    pub(super) fn qualified(
        &mut self,
        sentence: &Sentence,
        node: NodeId,
        context: ModuleId,
    ) -> Loaded<(ModuleId, NodeId)> {
        let (mut module, mut node) = (context, node);
        while let Some((":", &[qualifier, inner])) = sentence.tree.callable(node) {
            if self.strict || !self.unit.sections.is_empty() {
                return problem(
                    Code::MisplacedInModule,
                    sentence.span(node),
                    "what a body defines cannot be qualified",
                );
            }
            module = match self.text.module(module_name(sentence, qualifier)?) {
                Some(_) => self.known_module(sentence, qualifier)?,
                None => self.declare_inheriting(sentence, qualifier)?,
            };
            node = inner;
        }
        Ok((module, node))
    }

    fn declare_inheriting(&mut self, sentence: &Sentence, name: NodeId) -> Loaded<ModuleId> {
        let module = self.declare_module(sentence, name)?;
        if module != USER {
            self.text.modules[module].inherits = true;
            for setting in self.text.modules[USER].settings.clone() {
                self.apply(module, setting, sentence.span(name))?;
            }
        }
        Ok(module)
    }

    fn file_module(&mut self, sentence: &Sentence, name: NodeId, exports: NodeId) -> Loaded {
        // A qualified clause in another file may have made the module already.
        let is_implied = |&it: &ModuleId| {
            self.text.modules[it].inherits && !self.loaded.values().any(|&own| own == Some(it))
        };
        let module = match self.text.module(module_name(sentence, name)?).filter(is_implied) {
            Some(module) => module,
            None => self.declare_inheriting(sentence, name)?,
        };
        self.unit.module = module;
        self.loaded.insert(sentence.file, Some(module));
        for item in items(sentence, exports) {
            if let Some(("op", &[priority, specifier, names])) = sentence.tree.callable(item) {
                for setting in operators(sentence, priority, specifier, names)? {
                    self.apply(module, setting.clone(), sentence.span(item))?;
                    self.text.modules[module].exported_operators.push(setting);
                }
            } else {
                self.export(module, indicator(sentence, item)?, sentence.span(item))?;
            }
        }
        Ok(())
    }

    fn declare_meta(
        &mut self,
        sentence: &Sentence,
        mode: NodeId,
        is_standard: bool,
    ) -> Loaded<Indicator> {
        let tree = &sentence.tree;
        let Some((name, args)) = tree.callable(mode) else {
            return problem(
                Code::BadDirective,
                sentence.span(mode),
                "a mode, such as `p(:, *)`, is expected here",
            );
        };
        let is_qualified = |&arg: &NodeId| match (tree.atom(arg), &tree.nodes[arg]) {
            (Some(":"), _) => Ok(true),
            (Some("*"), _) => Ok(false),
            _ if is_standard => {
                problem(Code::BadDirective, sentence.span(arg), "an argument's mode is `:` or `*`")
            }
            (name, node) => {
                Ok(matches!(name, Some("^" | "//")) || matches!(node, Node::Integer(_)))
            }
        };
        let (indicator, modes) = (
            Indicator::new(name, args.len()),
            args.iter().map(is_qualified).collect::<Loaded<_>>()?,
        );
        self.text.modules[self.unit.module].meta.insert(indicator.clone(), modes);
        Ok(indicator)
    }
}

fn module_name(sentence: &Sentence, node: NodeId) -> Loaded<&str> {
    match sentence.tree.atom(node) {
        Some(name) => Ok(name),
        None => {
            problem(Code::BadDirective, sentence.span(node), "the name of a module must be an atom")
        }
    }
}
