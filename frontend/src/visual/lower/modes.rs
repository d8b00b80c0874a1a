//! Checks goals against the modes that they must have, and explains why one does not.

use std::rc::Rc;

use hornc_abi::types::Role as DataRole;
use hornc_middle::determinism::{self, Choice, FailCause, Failure, Pattern};
use hornc_middle::mir::{self, Callee, Determinism, Goal, Type, VarId};
use hornc_middle::source::Span;

use super::builder::Builder;
use super::clauses::Frame;
use super::tasks::Version;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::check::hir::Body;
use crate::visual::types::{Flow, mode_name};
use crate::visual::world::Role;

/// What has promised a mode.
#[derive(Clone, Copy)]
pub enum Promise<'p> {
    Predicate(&'p Version, &'p Frame),
    Lambda(Span, &'p Frame),
    /// A part of a construct, by its place and description.
    Part(Span, &'static str),
}

/// A promise in words.
struct Subject {
    /// Such as "`p/1` is declared `procedure`".
    claim: String,
    span: Span,
    /// The remark on the declaration, if the mode can be changed there.
    declaration: Option<String>,
}

impl Builder<'_, '_> {
    pub fn require(&mut self, goal: &Goal, mode: Determinism, promise: Promise) {
        if self.faulty || self.unreachable || goal.determinism().satisfies(mode) {
            return;
        }
        let verdict = determinism::analyse(&self.program.data, &self.vars, goal);
        if verdict.determinism.satisfies(mode) {
            return;
        }
        let subject = self.subject(promise, mode);
        let (error, fix) = match (
            verdict.choice.filter(|_| !mode.can_retry() && mode.can_succeed()),
            verdict.failure.filter(|_| !mode.can_fail()),
        ) {
            (Some(choice), _) => self.explain_choice(&subject, &choice),
            (None, Some(failure)) => self.explain_failure(&subject, &failure, promise),
            (None, None) => {
                let error = Diagnostic::new(
                    Code::MaySucceed,
                    subject.span,
                    format!("{}, but it can succeed", subject.claim),
                );
                (
                    error,
                    if mode.can_fail() {
                        "end each clause in `fail`"
                    } else {
                        "end each clause by raising an exception"
                    }
                    .to_owned(),
                )
            }
        };
        let needed = mode_name(mode.join(verdict.determinism));
        let error = match subject.declaration {
            Some(remark) => {
                error.label(subject.span, remark).help(format!("{fix}; or declare it `{needed}`"))
            }
            None => error.help(fix),
        };
        self.report(self.in_this_flow(error));
    }

    fn subject(&mut self, promise: Promise, mode: Determinism) -> Subject {
        let name = mode_name(mode);
        let fixed = |claim: String, span: Span| Subject { claim, span, declaration: None };
        let version = match promise {
            Promise::Predicate(version, _) => version,
            Promise::Lambda(span, _) => {
                return fixed(format!("this anonymous predicate must be `{name}`"), span);
            }
            Promise::Part(span, what) if mode.can_fail() => {
                return fixed(format!("{what} must be deterministic"), span);
            }
            Promise::Part(span, what) => return fixed(format!("{what} must be a procedure"), span),
        };
        let world = &mut self.program.world;
        let (shown, signature) =
            (world.show_predicate(version.predicate), world.signature(version.predicate));
        let variant = signature
            .variants
            .iter()
            .find(|variant| variant.flows.as_ref().is_none_or(|flows| *flows == version.flows));
        let (predicate, written) =
            (&world.predicates[version.predicate], variant.and_then(|variant| variant.mode_span));
        let can_change = predicate.role == Role::Plain
            && world.predicate_syntax(version.predicate).is_some()
            && !predicate.name.is("run");
        let remark = if written.is_some() {
            "declared here".to_owned()
        } else {
            format!("declared here, as `{name}` by default")
        };
        Subject {
            claim: format!(
                "{shown} {} `{name}`",
                if can_change { "is declared" } else { "must be" }
            ),
            span: written.unwrap_or(predicate.name.span),
            declaration: (can_change && !world.scopes[predicate.home.scope].in_library)
                .then_some(remark),
        }
    }

    /// Points at the declaration of a callee of the user's.
    fn with_callee(&self, error: Diagnostic, callee: &Callee, mode: Determinism) -> Diagnostic {
        let Callee::Proc(id) = callee else { return error };
        let world = &self.program.world;
        let predicate =
            self.program.origins[*id].predicate.filter(|&id| Some(id) != self.setting.predicate);
        match predicate.map(|id| &world.predicates[id]) {
            Some(declared) if !world.scopes[declared.home.scope].in_library => error.label(
                declared.name.span,
                format!("`{}` is declared `{}`", declared.name, mode_name(mode)),
            ),
            _ => error,
        }
    }

    fn explain_choice(&self, subject: &Subject, choice: &Choice) -> (Diagnostic, String) {
        let message = format!("{}, but it can leave a backtrack point", subject.claim);
        match choice {
            Choice::Call { span, callee, determinism } => {
                let error = Diagnostic::new(Code::MayBacktrack, *span, message)
                    .here("this can have more solutions, and no cut follows it");
                (
                    self.with_callee(error, callee, *determinism),
                    "put a cut (`!`) after it to keep the first solution only".to_owned(),
                )
            }
            Choice::Overlap { first, second } => {
                let error = Diagnostic::new(Code::MayBacktrack, *first, message)
                    .here("this can succeed without a cut...")
                    .label(*second, "...while this matches too, and is still to be tried");
                (error, "put a cut (`!`) in the first one, after its tests".to_owned())
            }
        }
    }

    fn explain_failure(
        &self,
        subject: &Subject,
        failure: &Failure,
        promise: Promise,
    ) -> (Diagnostic, String) {
        let message = format!("{}, but it can fail", subject.claim);
        let in_clauses = matches!(promise, Promise::Predicate(..));
        match failure {
            Failure::Uncovered { span, patterns } => {
                let case = self.show_case(patterns, promise);
                let error = Diagnostic::new(
                    Code::MayFail,
                    *span,
                    format!("{message}: nothing matches `{case}`"),
                );
                (
                    error.here(format!("`{case}` is not covered")),
                    format!("add a {} for that case", if in_clauses { "clause" } else { "branch" }),
                )
            }
            Failure::Goal { span, cause, after_cut } => {
                let what = match cause {
                    FailCause::Call(..) => "this call can fail",
                    FailCause::Match => "this may not match",
                    FailCause::Test => "this can fail",
                    FailCause::Conversion => "this conversion can fail",
                    FailCause::Fail => "this fails",
                };
                let mut error = Diagnostic::new(Code::MayFail, *span, message).here(what);
                if let FailCause::Call(callee, mode) = cause {
                    error = self.with_callee(error, callee, *mode);
                }
                let fix = match after_cut {
                    Some(cut) => {
                        error = error.label(*cut, "after this cut no other clause is tried");
                        "move the cut after it, or handle its failure with `if`"
                    }
                    None if in_clauses => {
                        "add a last clause for when it fails, or handle that with `if`"
                    }
                    None => "handle its failure with `if` or `orelse`",
                };
                (error, fix.to_owned())
            }
        }
    }

    /// An uncovered case: as a head if it is one of the arguments, or else as bindings of variables.
    fn show_case(&self, patterns: &[(VarId, Pattern)], promise: Promise) -> String {
        let show =
            |(var, pattern): &(VarId, Pattern)| self.show_pattern(pattern, &self.vars[*var].ty);
        let (name, frame) = match promise {
            Promise::Predicate(version, frame) => {
                (self.program.world.predicates[version.predicate].name.text.as_str(), Some(frame))
            }
            Promise::Lambda(_, frame) => ("", Some(frame)),
            Promise::Part(..) => ("", None),
        };
        let is_input = |frame: &&Frame| {
            patterns
                .iter()
                .all(|(var, _)| frame.input_operands().any(|input| input.as_var() == Some(*var)))
        };
        let Some(frame) = frame.filter(is_input) else {
            let named = |found: &(VarId, Pattern)| {
                format!("{} = {}", self.vars[found.0].name.as_deref().unwrap_or("_"), show(found))
            };
            return patterns.iter().map(named).collect::<Vec<_>>().join(", ");
        };
        let mut inputs = frame.input_operands().map(|input| {
            patterns
                .iter()
                .find(|(var, _)| input.as_var() == Some(*var))
                .map_or("_".to_owned(), show)
        });
        format!("{name}({})", show_flows(&frame.flows, &mut inputs))
    }

    fn show_pattern(&self, pattern: &Pattern, ty: &Type) -> String {
        let data = &self.program.data;
        match (pattern, ty) {
            (Pattern::Literal(mir::Value::Int(unit)), Type::Char) => {
                format!("{:?}", char::from_u32(*unit as u32).unwrap_or_default())
            }
            (Pattern::Literal(mir::Value::Int(number)), _) => number.to_string(),
            (Pattern::Literal(mir::Value::Real(bits)), _) => f64::from_bits(*bits).to_string(),
            (Pattern::Literal(mir::Value::String(units)), _) => {
                format!("{:?}", String::from_utf16_lossy(units))
            }
            (Pattern::Functor(id, functor, parts), Type::Data(..)) => {
                let each = parts
                    .iter()
                    .zip(ty.field_types(data, *functor))
                    .map(|(part, ty)| self.show_pattern(part, &ty));
                let name = &data[*id].functors[*functor].name;
                match (data[*id].role, each.collect::<Vec<_>>().as_slice()) {
                    (_, []) => name.to_string(),
                    (DataRole::List, [head, tail]) => match tail.strip_prefix('[') {
                        Some("]") => format!("[{head}]"),
                        Some(rest) => format!("[{head}, {rest}"),
                        None => format!("[{head} | {tail}]"),
                    },
                    (_, parts) => format!("{name}({})", parts.join(", ")),
                }
            }
            _ => "_".to_owned(),
        }
    }

    pub fn check_clauses_reachable(&mut self, goal: &Goal, bodies: &[Rc<Body>]) {
        if bodies.len() > 1 && !self.faulty && self.is_users() {
            let dead = determinism::unreachable_arms(&self.program.data, &self.vars, goal);
            let first = bodies
                .iter()
                .map(|body| body.clause.span)
                .find(|span| dead.binary_search(span).is_ok());
            first.into_iter().for_each(|span| self.warn_unreachable(span));
        }
    }

    fn is_users(&self) -> bool {
        self.setting.class.is_some_and(|class| !self.program.world.scopes[class].in_library)
    }

    /// Stays silent if another flow may reach the clause.
    pub fn warn_unreachable(&mut self, head: Span) {
        let variants =
            self.setting.predicate.map_or(0, |id| self.program.world.signature(id).variants.len());
        let has_other_flows = variants > 1 || self.setting.inferred_flow.is_some();
        if !self.flow_dependent && !self.faulty && !has_other_flows && self.is_users() {
            let warning =
                Diagnostic::new(Code::UnreachableClause, head, "this clause is never tried")
                    .here("earlier clauses cut or raise on everything that it matches")
                    .help("move it up, or remove it");
            self.report(warning);
        }
    }
}

fn show_flows(flows: &[Flow], inputs: &mut dyn Iterator<Item = String>) -> String {
    let each = flows.iter().map(|flow| match flow {
        Flow::In => inputs.next().unwrap_or_default(),
        Flow::Out => "_".to_owned(),
        Flow::Functor(_, parts) => format!("({})", show_flows(parts, inputs)),
    });
    each.collect::<Vec<_>>().join(", ")
}
