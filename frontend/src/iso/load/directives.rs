//! The directives of Part 1, and the usual ones beyond it.

use std::rc::Rc;

use hornc_abi::primitives::Standing;
use hornc_iso_syntax::{DoubleQuotes, Node, NodeId, Specifier};
use hornc_middle::source::{FileId, Span};

use super::{Loaded, Loader, problem};
use crate::diagnostics::{Code, Diagnostic};
use crate::iso::text::{Directive, Indicator, ModuleId, SYSTEM, Sentence, Setting};

/// Declarations that tell this compiler nothing.
const IGNORED: [&str; 8] = [
    "mode",
    "style_check",
    "no_style_check",
    "encoding",
    "module_transparent",
    "license",
    "require",
    "det",
];

/// Flags that tune other systems, and change no answer.
const IGNORED_FLAGS: [&str; 12] = [
    "answer_write_options",
    "debugger_write_options",
    "encoding",
    "generate_debug_info",
    "optimise",
    "singleton_warning",
    "stack_limit",
    "strict_iso",
    "suspicious_warning",
    "toplevel_print_options",
    "verbose",
    "verbose_load",
];

/// Libraries with their own syntax and semantics, which there is nothing like.
const MISSING_LIBRARIES: [&str; 7] = ["atts", "chr", "clpb", "clpfd", "clpq", "clpr", "clpz"];

/// Files that each include the next twice would be read without end.
const MAX_INCLUSIONS: usize = 10_000;

impl Loader<'_> {
    pub(super) fn directive(&mut self, sentence: &Rc<Sentence>, goal: NodeId) -> Loaded {
        let (tree, at, module) = (&sentence.tree, sentence.span(goal), self.unit.module);
        let Some((name, args)) = tree.callable(goal) else {
            return problem(
                Code::NotCallable,
                at,
                "a directive must be an atom or a compound term",
            );
        };
        if self.module_directive(sentence, name, args, at)? {
            return Ok(());
        }
        let run = |goal, is_main| Directive { sentence: sentence.clone(), goal, module, is_main };
        match (name, args) {
            ("op", &[priority, specifier, names]) => {
                let operators = operators(sentence, priority, specifier, names)?;
                return operators
                    .into_iter()
                    .try_for_each(|setting| self.apply(module, setting, at));
            }
            ("char_conversion", &[from, to]) => {
                let setting =
                    Setting::Conversion(character(sentence, from)?, character(sentence, to)?);
                return self.apply(module, setting, at);
            }
            ("set_prolog_flag", &[flag, _])
                if !self.strict
                    && tree.atom(flag).is_some_and(|it| IGNORED_FLAGS.contains(&it)) =>
            {
                return Ok(());
            }
            ("set_prolog_flag", &[flag, value]) => {
                if let Some((
                    flag @ ("double_quotes" | "char_conversion" | "unknown" | "debug"),
                    value,
                )) = tree.atom(flag).zip(tree.atom(value))
                {
                    return self.apply(module, Setting::Flag(flag.into(), value.into()), at);
                }
            }
            _ => {}
        }
        self.check_clause_is_allowed(at)?;
        match (name, args) {
            ("dynamic" | "thread_local" | "discontiguous" | "multifile" | "public", [_, ..]) => {
                if matches!(name, "thread_local" | "public") {
                    self.extension(&format!("the directive {name}/1"), at)?;
                }
                for (module, indicator, at) in self.indicators(sentence, args)? {
                    let id = self.procedure(module, indicator, at)?;
                    let procedure = &mut self.text.procedures[id];
                    *match name {
                        "dynamic" | "thread_local" => &mut procedure.is_dynamic,
                        "public" => &mut procedure.is_public,
                        "discontiguous" => &mut procedure.is_discontiguous,
                        _ => &mut procedure.is_multifile,
                    } = true;
                }
            }
            ("table", [_]) => {
                self.extension("the directive table/1", at)?;
                for (module, indicator, at) in self.indicators(sentence, args)? {
                    self.table(module, indicator, at)?;
                }
            }
            ("expects_dialect", &[dialect]) => {
                self.extension("the directive expects_dialect/1", at)?;
                if tree.atom(dialect) == Some("swi") {
                    self.follow_swi(module);
                }
            }
            ("iso" | "extension", [_]) if module == SYSTEM => {
                let standing = if name == "iso" { Standing::Iso } else { Standing::Extension };
                let declared = self.indicators(sentence, args)?;
                self.text.public.extend(declared.into_iter().map(|it| (it.1, standing)));
            }
            ("initialization", &[goal]) => self.unit.initializations.push(run(goal, false)),
            ("initialization", &[goal, when]) => {
                self.extension("initialization/2", at)?;
                match tree.atom(when) {
                    Some("now") => self.text.directives.push(run(goal, false)),
                    when => self.unit.initializations.push(run(goal, when == Some("main"))),
                }
            }
            ("include", &[path]) => {
                let file = self.file(sentence, path)?;
                if self.reading.contains(&file) {
                    return problem(Code::BadDirective, at, "this file includes itself");
                }
                self.inclusions += 1;
                if self.inclusions > MAX_INCLUSIONS {
                    let message =
                        format!("the program includes files more than {MAX_INCLUSIONS} times");
                    return problem(Code::TooDeep, at, message);
                }
                self.read(file);
            }
            ("ensure_loaded", &[paths]) => self.use_files(sentence, paths, None)?,
            ("consult" | "use_module", &[_]) | ("use_module" | ".", &[_, _]) => {
                self.extension(&format!("the directive {name}/{}", args.len()), at)?;
                let paths = if name == "." { goal } else { args[0] };
                self.use_files(sentence, paths, args.get(1).copied().filter(|_| name != "."))?;
            }
            (",", &[first, second]) if !self.strict && is_declaration(sentence, first) => {
                self.directive(sentence, first)?;
                self.directive(sentence, second)?;
            }
            _ if IGNORED.contains(&name) => {
                self.extension(&format!("the directive {name}/{}", args.len()), at)?
            }
            _ => {
                self.extension("a goal as a directive, outside initialization/1,", at)?;
                if !self.defers(sentence) {
                    self.text.directives.push(run(goal, false));
                }
            }
        }
        Ok(())
    }

    pub(super) fn follow_swi(&mut self, module: ModuleId) {
        self.text.follows_swi = true;
        let own = &mut self.text.modules[module];
        own.syntax.double_quotes = DoubleQuotes::String;
        own.settings.push(Setting::Flag("double_quotes".into(), "string".into()));
    }

    pub(super) fn apply(&mut self, module: ModuleId, setting: Setting, at: Span) -> Loaded {
        let syntax = &mut self.text.modules[module].syntax;
        match &setting {
            Setting::Operator(priority, specifier, name) => {
                if syntax.operators.define(*priority, *specifier, name).is_err() {
                    return problem(
                        Code::BadDirective,
                        at,
                        format!("`{name}` cannot be such an operator"),
                    );
                }
            }
            Setting::Conversion(from, to) => _ = syntax.conversions.insert(*from, *to),
            Setting::Flag(flag, value) => {
                match (flag.as_str(), value.as_str(), DoubleQuotes::from_name(value)) {
                    ("double_quotes", _, Some(meaning)) if !(self.strict && value == "string") => {
                        syntax.double_quotes = meaning
                    }
                    ("char_conversion", "on" | "off", _) => syntax.converts = value == "on",
                    ("unknown", "error" | "fail" | "warning", _) | ("debug", "on" | "off", _) => {}
                    _ => {
                        return problem(
                            Code::BadDirective,
                            at,
                            format!("the flag {flag} cannot be `{value}`"),
                        );
                    }
                }
            }
        }
        self.text.modules[module].settings.push(setting);
        Ok(())
    }

    /// The indicators in lists and comma sequences, each with its module.
    pub(super) fn indicators(
        &mut self,
        sentence: &Sentence,
        nodes: &[NodeId],
    ) -> Loaded<Vec<(ModuleId, Indicator, Span)>> {
        let mut found = Vec::new();
        for node in nodes.iter().flat_map(|&node| items(sentence, node)) {
            let (module, node) = self.qualified(sentence, node, self.unit.module)?;
            found.push((module, indicator(sentence, node)?, sentence.span(node)));
        }
        Ok(found)
    }

    fn use_files(&mut self, sentence: &Sentence, paths: NodeId, only: Option<NodeId>) -> Loaded {
        for path in items(sentence, paths) {
            // Everything that the library has is visible anyway.
            if let Some(("library", &[name])) = sentence.tree.callable(path) {
                if let Some(name) =
                    sentence.tree.atom(name).filter(|it| MISSING_LIBRARIES.contains(it))
                {
                    let message = format!("hornc has no library `{name}`");
                    let missing =
                        Diagnostic::new(Code::IgnoredDirective, sentence.span(path), message);
                    self.diagnostics
                        .push(missing.note("it has neither constraints nor attributed variables"));
                }
                continue;
            }
            let (file, into) = (self.file(sentence, path)?, self.unit.module);
            let Some(module) = self.load(file, into) else { continue };
            let (excepted, listed) = match only.map(|only| (only, sentence.tree.callable(only))) {
                None => (true, Vec::new()),
                Some((_, Some(("except", &[list])))) => (true, items(sentence, list)),
                Some((list, _)) => (false, items(sentence, list)),
            };
            let listed = listed
                .into_iter()
                .filter(|&item| !matches!(sentence.tree.callable(item), Some(("op", _))));
            let listed =
                listed.map(|item| indicator(sentence, item)).collect::<Loaded<Vec<_>>>()?;
            for indicator in listed.iter().filter(|_| !excepted) {
                self.check_is_exported(module, indicator, sentence.span(path))?;
            }
            self.use_exports(
                into,
                module,
                |it| listed.contains(it) != excepted,
                sentence.span(path),
            );
        }
        Ok(())
    }

    fn file(&mut self, sentence: &Sentence, node: NodeId) -> Loaded<FileId> {
        fn path(sentence: &Sentence, node: NodeId) -> Option<String> {
            if let Node::String(text) = &sentence.tree.nodes[node] {
                return Some(text.to_string());
            }
            match sentence.tree.callable(node)? {
                ("/", &[folder, name]) => {
                    Some(path(sentence, folder)? + "/" + &path(sentence, name)?)
                }
                (name, args) => args.is_empty().then(|| name.to_owned()),
            }
        }
        let at = sentence.span(node);
        let Some(path) = path(sentence, node) else {
            return problem(Code::BadDirective, at, "the name of a file must be an atom");
        };
        let extended = self.files.source(&format!("{path}.pl"), sentence.file, self.map);
        let found = extended.or_else(|_| self.files.source(&path, sentence.file, self.map));
        found.map_err(|message| Diagnostic::new(Code::MissingFile, at, message).into())
    }
}

fn is_declaration(sentence: &Sentence, goal: NodeId) -> bool {
    let declarations =
        ["op", "dynamic", "discontiguous", "multifile", "use_module", "ensure_loaded"];
    sentence.tree.callable(goal).is_some_and(|(name, _)| declarations.contains(&name))
}

/// The elements of a list or of a comma sequence, or else the term itself.
pub(super) fn items(sentence: &Sentence, node: NodeId) -> Vec<NodeId> {
    let (mut items, mut pending) = (Vec::new(), vec![node]);
    while let Some(node) = pending.pop() {
        match sentence.tree.callable(node) {
            Some(("," | ".", &[first, rest])) => pending.extend([rest, first]),
            Some(("[]", [])) => {}
            _ => items.push(node),
        }
    }
    items
}

fn natural(sentence: &Sentence, node: NodeId) -> Option<usize> {
    let Node::Integer(value) = &sentence.tree.nodes[node] else { return None };
    u32::try_from(value).ok().map(|value| value as usize)
}

pub(super) fn indicator(sentence: &Sentence, node: NodeId) -> Loaded<Indicator> {
    if let Some((slash @ ("/" | "//"), &[name, arity])) = sentence.tree.callable(node)
        && let Some((name, arity)) =
            sentence.tree.atom(name).zip(natural(sentence, arity).filter(|&it| it <= 1 << 24))
    {
        return Ok(Indicator::new(name, if slash == "/" { arity } else { arity + 2 }));
    }
    problem(
        Code::BadDirective,
        sentence.span(node),
        "a predicate indicator, such as `append/3`, is expected here",
    )
}

pub(super) fn operators(
    sentence: &Sentence,
    priority: NodeId,
    specifier: NodeId,
    names: NodeId,
) -> Loaded<Vec<Setting>> {
    let wrong =
        |node, message| Box::new(Diagnostic::new(Code::BadDirective, sentence.span(node), message));
    let tree = &sentence.tree;
    let value = natural(sentence, priority).filter(|&priority| priority <= 1200);
    let priority = value
        .ok_or_else(|| wrong(priority, "an operator's priority is an integer from 0 to 1200"))?;
    let value = tree.atom(specifier).and_then(Specifier::from_name);
    let specifier = value
        .ok_or_else(|| wrong(specifier, "an operator's type is xfx, xfy, yfx, fx, fy, xf or yf"))?;
    let setting = |node| {
        let name = tree.atom(node).ok_or_else(|| wrong(node, "an operator must be an atom"))?;
        Ok(Setting::Operator(priority as u16, specifier, name.into()))
    };
    tree.list(names).unwrap_or_else(|| vec![names]).into_iter().map(setting).collect()
}

fn character(sentence: &Sentence, node: NodeId) -> Loaded<char> {
    match sentence.tree.atom(node).and_then(|name| name.parse().ok()) {
        Some(character) => Ok(character),
        None => problem(
            Code::BadDirective,
            sentence.span(node),
            "an atom of one character is expected here",
        ),
    }
}
