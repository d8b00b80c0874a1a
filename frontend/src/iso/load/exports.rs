//! What modules export, and how others import it.

use super::arguments::items;
use super::{Loaded, Loader, problem};
use crate::diagnostics::{Code, Diagnostic};
use crate::iso::text::{Import, Indicator, ModuleId, Sentence};
use hornc_iso_syntax::NodeId;
use hornc_middle::source::Span;

impl Loader<'_> {
    pub(super) fn export(&mut self, module: ModuleId, indicator: Indicator, at: Span) -> Loaded {
        self.check_is_definable(module, &indicator, at)?;
        let own = &mut self.text.modules[module];
        if own.imports.contains_key(&indicator) && !own.inherits {
            return problem(
                Code::NameClash,
                at,
                format!("{indicator} comes from another module, so it needs reexport/2"),
            );
        }
        own.exports.insert(indicator, at);
        Ok(())
    }

    /// What the arguments of an import or a reexport name, each with the module that exports it.
    pub(super) fn offered(
        &mut self,
        sentence: &Sentence,
        args: &[NodeId],
    ) -> Loaded<Vec<(ModuleId, Indicator, Span)>> {
        let mut offered = Vec::new();
        for name in if args.len() == 1 { items(sentence, args[0]) } else { vec![args[0]] } {
            let from = self.known_module(sentence, name)?;
            if args.len() == 1 {
                let exports = self.text.modules[from].exports.keys();
                offered.extend(
                    exports.map(|indicator| (from, indicator.clone(), sentence.span(name))),
                );
            }
            for (_, indicator, at) in self.indicators(sentence, &args[1..])? {
                self.check_is_exported(from, &indicator, at)?;
                offered.push((from, indicator, at));
            }
        }
        Ok(offered)
    }

    pub(super) fn check_is_exported(
        &self,
        module: ModuleId,
        indicator: &Indicator,
        at: Span,
    ) -> Loaded {
        let module = &self.text.modules[module];
        match module.exports.contains_key(indicator) {
            true => Ok(()),
            false => problem(
                Code::UnknownName,
                at,
                format!("`{}` does not export {indicator}", module.name),
            ),
        }
    }

    pub(super) fn import(
        &mut self,
        into: ModuleId,
        indicator: Indicator,
        import: Import,
    ) -> Loaded {
        let (origin, own) = (self.text.origin(import.from, &indicator), &self.text.modules[into]);
        let clash = match (own.procedures.get(&indicator), own.imports.get(&indicator)) {
            _ if origin == into => return Ok(()),
            (Some(_), _) if import.is_weak => return Ok(()),
            (Some(&id), _) => (self.text.procedures[id].span, "it is defined here"),
            (_, Some(_)) if self.text.origin(into, &indicator) == origin => return Ok(()),
            (_, Some(other)) => (other.span, "it comes from another module here"),
            (None, None) => {
                self.text.modules[into].imports.insert(indicator, import);
                return Ok(());
            }
        };
        let message = format!("`{}` has a procedure {indicator} already", own.name);
        Err(Diagnostic::new(Code::NameClash, import.span, message).label(clash.0, clash.1).into())
    }

    /// Imports as `use_module` does.
    pub(super) fn use_exports(
        &mut self,
        into: ModuleId,
        from: ModuleId,
        is_wanted: impl Fn(&Indicator) -> bool,
        at: Span,
    ) {
        let module = &self.text.modules[from];
        let (exports, operators) = (module.exports.clone(), module.exported_operators.clone());
        let import = Import { from, span: at, is_weak: true };
        let mut results: Vec<_> =
            exports.into_keys().filter(is_wanted).map(|it| self.import(into, it, import)).collect();
        results.extend(operators.into_iter().map(|setting| self.apply(into, setting, at)));
        self.diagnostics.extend(results.into_iter().filter_map(|result| Some(*result.err()?)));
    }

    pub(super) fn check_exports(&mut self) {
        for module in &self.text.modules {
            for (indicator, &at) in &module.exports {
                if !self.text.is_incomplete
                    && !module.procedures.contains_key(indicator)
                    && !module.imports.contains_key(indicator)
                {
                    let message =
                        format!("`{}` exports {indicator}, but does not define it", module.name);
                    self.diagnostics.push(Diagnostic::new(Code::UndefinedPredicate, at, message));
                }
            }
        }
    }
}
