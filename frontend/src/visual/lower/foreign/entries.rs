//! The procedures that C calls: callbacks, and the exports of a library.

use std::rc::Rc;

use hornc_middle::mir::{self, CRole, Callee, Determinism, GoalKind, Operand, ProcId, Type};
use hornc_middle::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Shape;
use super::header::Header;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::lower::Lowerer;
use crate::visual::lower::builder::{Builder, Value};
use crate::visual::lower::tasks::{Class, Task, Version};
use crate::visual::lower::types::mode_of;
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::types::{PredicateTy, Scalar, ScopeId, Ty};
use crate::visual::world::{PredicateId, Variant};

impl Builder<'_, '_> {
    /// The address of a C function that calls a procedure, which must capture nothing.
    pub fn callback(&mut self, proc: ProcId, captures: bool, ty: &PredicateTy) -> Value {
        if captures {
            let message = "this predicate value carries data, so it cannot be a C function";
            let error = Diagnostic::new(Code::Foreign, self.span, message)
                .here("it needs variables, an object or another predicate value")
                .help("name a class predicate here, and give it the data in a class fact or an argument");
            return self.reject(error);
        }
        let Some(shape) = self.value_shape(ty) else { return Value::poisoned() };
        let address = self.entry(&shape, CRole::Callback, proc, mode_of(ty));
        Value::new(address, Ty::Predicate(Rc::new(ty.clone())))
    }

    /// Wraps a procedure so that it takes what C gives, and fails where it would raise.
    fn entry(&mut self, shape: &Shape, role: CRole, proc: ProcId, mode: Determinism) -> Operand {
        // C may call on any thread.
        self.program.threaded = true;
        let (is_export, id) =
            (role != CRole::Callback, self.program.reserve(Some(self.id), self.span));
        let mut inner = Builder::new(self.program, id, self.span);
        let (inputs, mut outputs) = (shape.types(true), shape.types(false));
        let unchecked: Vec<Ty> = inputs.iter().map(|ty| inner.program.unchecked(ty)).collect();
        let given: Vec<Value> = unchecked.iter().map(|ty| inner.input_of(ty)).collect();
        let results = inner.vars_of(&outputs).0;
        outputs.pop_if(|_| shape.is_flagged);

        let body = inner.block(|inner| {
            let mut args = Vec::new();
            for (value, ty) in given.into_iter().zip(&inputs) {
                let value = inner.accept(value, ty);
                let is_text = matches!(ty.scalar(), Some(Scalar::String | Scalar::String8));
                args.push(if is_export || is_text { inner.copied(value) } else { value }.operand);
            }
            let mut values = inner.call(Callee::Proc(proc), args, &outputs, mode);
            values.extend(
                shape.is_flagged.then(|| Value::new(Operand::int(Type::I32, 1), Ty::INTEGER)),
            );
            for (&var, value) in results.iter().zip(values) {
                if inner.program.has_cells(&value.ty) {
                    inner.api("keep", &[value.ty], vec![value.operand.clone()]);
                }
                inner.assign(var, value.operand);
            }
        });
        let trace = inner.program.world.library_type("exception", "traceId");
        let exception = inner.var_of(&trace);
        let handler = inner.block(|inner| {
            let note = if is_export { "exportRaised" } else { "callbackRaised" };
            inner.api(note, &[], vec![exception.into()]);
            inner.fail();
        });
        inner.emit(GoalKind::Try { body: Box::new(body), exception, handler: Box::new(handler) });
        let wrapper = inner.finish("called_by_c".into(), results, Determinism::Semidet);
        let ty = Type::Closure(wrapper.signature().into());
        self.program.procs[id] = Some(wrapper);

        let closure = self.compute(ty, mir::Expr::Closure { proc: id, captured: Vec::new() });
        self.cross(shape.function(role), vec![closure], &[Ty::POINTER]).remove(0).operand
    }
}

impl Lowerer<'_> {
    /// Makes the program a library of these classes, and gives the declarations for its C header.
    pub fn export(&mut self, classes: &[ScopeId]) -> String {
        let (mut header, mut taken) = (Header::default(), FxHashMap::<String, Span>::default());
        for &class in classes {
            let scope = &self.world.scopes[class];
            if scope.part(ScopeKind::Implementation).is_none() {
                let message = format!("`{}` is exported, but has no implementation", scope.name);
                self.world
                    .report(Diagnostic::new(Code::Foreign, scope.name.span, message).here("here"));
                continue;
            }
            for id in self.world.public_predicates(class) {
                let span = self.world.predicates[id].name.span;
                let Some((version, shape)) = self.exported_version(id) else { continue };
                let names = self.link_names(id, &shape, true);
                if let Some(first) = taken.insert(names.link.symbol.clone(), span) {
                    let message = format!("two exports have the link name `{}`", names.plain);
                    let error = Diagnostic::new(Code::Foreign, span, message).here("this one");
                    self.world
                        .report(error.label(first, "and this").help("name one with `as \"name\"`"));
                }
                header.declare(self, id, &names.plain, &shape);
                let role = CRole::Export { name: names.link, error: self.error_symbol(class) };
                let mode = version.mode;
                let proc = self.request(Task::Predicate(Class::plain(class), version), None, span);
                let install = self.define("export", |builder| {
                    builder.at(span, |builder| drop(builder.entry(&shape, role, proc, mode)))
                });
                // An initializer may already call C, and that an export.
                self.setups.insert(0, install);
            }
            header.declare_error(&self.error_name(class));
        }
        self.is_library = true;
        if taken.is_empty() && self.world.errors_seen() == 0 {
            let error = Diagnostic::new(Code::Foreign, self.nowhere, "the library exports nothing");
            self.world.report(error.help("name a class with public predicates in `#export`"));
        }
        header.finish()
    }

    fn exported_version(&mut self, id: PredicateId) -> Option<(Version, Shape)> {
        let signature = self.world.signature(id);
        if signature.is_broken() || !self.world.check_plain(id) || !self.check_shareable(id) {
            return None;
        }
        let Variant { mode, flows, .. } = signature.variants[0].clone();
        let version = Version { flows: flows?, mode, ..Version::nullary(id) };
        let ty = self.declared_type(id, &[], &version.flows, mode);
        Some((version, self.shape(&ty, self.world.predicates[id].name.span)?))
    }

    /// Reports a predicate that cannot be one function, or whose values mean nothing in another module.
    pub(super) fn check_shareable(&mut self, id: PredicateId) -> bool {
        let signature = self.world.signature(id);
        let types = signature.params.iter().map(|param| &param.ty).chain(&signature.result);
        let fault = if signature.variants.len() > 1 {
            "it has several flows".to_owned()
        } else if !signature.generics.names.is_empty() {
            "it has type variables".to_owned()
        } else if let Some(ty) = self.private_part(types.cloned().collect()) {
            format!("values of `{}` mean nothing in another module", self.world.show_type(&ty, &[]))
        } else {
            return true;
        };
        let name = &self.world.predicates[id].name;
        let message = format!("`{name}` cannot be a function of a library: {fault}");
        self.world.report(Diagnostic::new(Code::Foreign, name.span, message).here("declared here"));
        false
    }

    /// A type among or inside these whose values are more than data.
    fn private_part(&mut self, mut pending: Vec<Ty>) -> Option<Ty> {
        let (any, mut seen) = (self.any(), FxHashSet::default());
        while let Some(ty) = pending.pop() {
            match &ty {
                _ if ty == any || ty.is_object() || ty.is_ellipsis() => return Some(ty),
                Ty::Predicate(predicate) if predicate.c.is_none() => return Some(ty),
                Ty::Data(id, args) => {
                    pending.extend(args.iter().cloned());
                    if seen.insert(*id) {
                        let fields = self.world.compound_fields(*id);
                        pending
                            .extend(fields.iter().flat_map(|it| it.iter()).map(|it| it.ty.clone()));
                    }
                }
                _ => {}
            }
        }
        None
    }
}
