//! Words the errors for a call that has no flow, and for a variable that is needed but free.

use super::builder::{Builder, Value};
use super::patterns::{Binding, Pattern, View};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::check::hir::LocalId;
use crate::visual::types::{Flow, Ty};
use crate::visual::world::{PredicateId, Variant, describe};
use hornc_middle::source::Span;

impl Builder<'_, '_> {
    pub fn report_no_flow(
        &mut self,
        predicate: PredicateId,
        variants: &[Variant],
        args: &[Pattern],
    ) {
        let world = &self.program.world;
        let declared = &world.predicates[world.implicit_twin(predicate).unwrap_or(predicate)];
        let (name, hidden) = (declared.name.clone(), usize::from(declared.explicit.is_some()));
        let is_users = !world.scopes[declared.home.scope].in_library;
        let always_input = |index: &usize| {
            variants
                .iter()
                .all(|it| it.flows.as_ref().is_some_and(|flows| flows[*index] == Flow::In))
        };
        let offender = (0..args.len())
            .filter(always_input)
            .find_map(|index| Some((index, self.first_free(&args[index])?)));
        let error = match offender {
            Some((index, (local, span))) => {
                let error = self
                    .unbound(local, span)
                    .note(format!("argument {} of `{name}` is an input", index + 1 - hidden));
                let param = self.program.world.signature(predicate).params[index].span;
                match error.help {
                    None if is_users => error
                        .label(param, "declared as an input")
                        .help("bind it first, or mark the parameter `[out]`"),
                    _ => error,
                }
            }
            None => {
                let needed: Vec<Flow> =
                    args[hidden..].iter().map(|arg| self.inferred_flow(arg, 0)).collect();
                let known = variants.iter().filter_map(|variant| {
                    Some(describe::flows(&variant.flows.as_ref()?[hidden..]))
                });
                let message = format!("`{name}` has no flow {}", describe::flows(&needed));
                let error = Diagnostic::new(Code::NoSuchFlow, self.span, message)
                    .here("this call needs it");
                let error =
                    error.note(format!("its flows are {}", known.collect::<Vec<_>>().join(" ")));
                if is_users {
                    error
                        .label(name.span, "declared here")
                        .help("bind more arguments first, or declare that flow")
                } else {
                    error
                }
            }
        };
        self.report(self.in_this_flow(error));
    }

    fn first_free(&self, pattern: &Pattern) -> Option<(Option<LocalId>, Span)> {
        match self.view(pattern) {
            _ if self.is_ground(pattern) => None,
            View::Free(local, span) => Some((Some(local), span)),
            View::Functor(structure) => {
                structure.fields.iter().find_map(|field| self.first_free(field))
            }
            _ => Some((None, self.span_of(pattern))),
        }
    }

    /// Reports a variable that is needed but free, and binds it so that it is reported once.
    pub fn report_unbound(&mut self, local: Option<LocalId>, span: Span) -> Value {
        let error = self.in_this_flow(self.unbound(local, span));
        local
            .into_iter()
            .for_each(|local| self.set_binding(local, Binding::Bound(Value::poisoned())));
        self.reject(error)
    }

    /// Evaluates an output of a clause, at its end.
    pub fn output(&mut self, pattern: &Pattern, ty: &Ty) -> Value {
        let Some((local, span)) = self.first_free(pattern) else {
            return self.evaluate(pattern, ty);
        };
        let (text, plain) = (self.program.world.map.text(span), self.unbound(local, span));
        let mut error = Diagnostic::new(
            Code::UnboundVariable,
            span,
            format!("the output `{text}` gets no value"),
        )
        .here("this is returned to the caller, but the clause never binds it");
        error.labels.extend(plain.labels.into_iter().filter(|label| label.span != span));
        error.help = plain.help.or(Some(
            "bind it in the body, or end the clause in `fail` or an exception".to_owned(),
        ));
        self.poison(std::slice::from_ref(pattern));
        self.reject(self.in_this_flow(error))
    }

    fn unbound(&self, local: Option<LocalId>, span: Span) -> Diagnostic {
        let body = self.setting.body.as_ref();
        let Some((local, variable)) =
            local.and_then(|local| Some((local, body?.locals.get(local)?)))
        else {
            return Diagnostic::new(
                Code::UnboundVariable,
                span,
                "a value is needed here, but `_` has none",
            )
            .here("never bound");
        };
        let name = &variable.name;
        if let Binding::Disputed { bound, unbound } = self.binding(local) {
            return Diagnostic::new(
                Code::BranchesDisagree,
                span,
                format!("`{name}` is bound in some branches but not in others"),
            )
            .here("used here, after them")
            .label(bound, "this binds it")
            .label(unbound, "this does not")
            .help("bind it in every branch that can succeed");
        }
        let error =
            Diagnostic::new(Code::UnboundVariable, span, format!("`{name}` has no value here"))
                .here("nothing before this binds it");
        match variable.namesake {
            Some(earlier) => error
                .label(
                    earlier,
                    format!(
                        "this `{name}` does not outlive the construct or the branch that it is in"
                    ),
                )
                .help("bind it before that construct, or in each of its branches"),
            None if name.is("This") => error.help("only the predicates of an object have `This`"),
            None if name.text == "..." => error.help("the clause's head must end in `...` too"),
            None => error,
        }
    }

    /// Adds the call that asked for the current flow, if the flow was inferred from it.
    pub fn in_this_flow(&self, error: Diagnostic) -> Diagnostic {
        let (Some(predicate), Some((flows, call))) =
            (self.setting.predicate, &self.setting.inferred_flow)
        else {
            return error;
        };
        let name = &self.program.world.predicates[predicate].name;
        error.label(
            *call,
            format!("this call needs `{name}` in the flow {}", describe::flows(flows)),
        )
    }

    /// Binds the free variables in the arguments of a call that could not be lowered.
    pub fn poison(&mut self, args: &[Pattern]) {
        self.faulty |= !self.unreachable;
        for arg in args {
            match self.view(arg) {
                View::Free(local, _) => self.set_binding(local, Binding::Bound(Value::poisoned())),
                View::Functor(structure) => self.poison(&structure.fields),
                _ => {}
            }
        }
    }
}
