//! The directives of Part 1, and the usual ones beyond it.

use std::rc::Rc;

use hornc_abi::primitives::Standing;
use hornc_iso_syntax::NodeId;

use super::settings::{character, operators};
use super::{Loaded, Loader, problem};
use crate::diagnostics::Code;
use crate::iso::text::{Directive, SYSTEM, Sentence, Setting};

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
            ("include", &[path]) => self.include(sentence, path, at)?,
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
}

fn is_declaration(sentence: &Sentence, goal: NodeId) -> bool {
    let declarations =
        ["op", "dynamic", "discontiguous", "multifile", "use_module", "ensure_loaded"];
    sentence.tree.callable(goal).is_some_and(|(name, _)| declarations.contains(&name))
}
