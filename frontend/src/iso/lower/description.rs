//! Describes the modules and procedures in a ground term, from which the run time fills its tables.

use super::Lowering;
use crate::iso::text::{self, Indicator, ModuleId, ProcedureId, SYSTEM, Setting};
use hornc_abi::primitives::Standing;
use hornc_middle::logic::Term;
use indexmap::IndexSet;

impl Lowering<'_> {
    /// The list that `'$load'/1` takes. `entries` are the procedures that the interpreter can call.
    pub(super) fn describe_program(
        &mut self,
        entries: &IndexSet<ProcedureId>,
        library: &[(&str, &str)],
    ) -> Term {
        let (text, mut items) = (self.text, Vec::new());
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
        self.constants.list(items)
    }

    /// `name(Modules.., Name, Arity, Last)`
    pub(super) fn item(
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
        if self.reached.contains(&id) && !self.is_stored(id) {
            self.describe_tables(id, items);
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
