//! Lowers the crossings between Prolog and C. `docs/c.md` has the rules that this follows.

mod calls;
mod entries;
mod header;
mod names;

use std::sync::Arc;

use hornc_middle::mir::{
    self, CConvention, CFunction, CRole, Callee, Determinism, Extern, ExternKind, OnFault, Operand,
    Passing,
};
use hornc_middle::source::Span;

use super::Lowerer;
use super::builder::{Builder, Value};
use super::types::mode_of;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::types::{Flow, Mode, PredicateTy, Scalar, Ty, mode_name};
use crate::visual::world::PredicateId;

/// A predicate's type as that of a C function.
#[derive(Clone)]
struct Shape {
    convention: CConvention,
    params: Vec<(Passing, Ty)>,
    result: Option<(Passing, Ty)>,
    /// Whether the result is an `int` that tells success. The predicate's own is then a parameter.
    is_flagged: bool,
    fixed_params: Option<usize>,
}

impl Shape {
    fn operands(&self) -> impl Iterator<Item = &(Passing, Ty)> {
        self.params.iter().chain(&self.result)
    }

    fn types(&self, inputs: bool) -> Vec<Ty> {
        let chosen = self.operands().filter(|(passing, _)| passing.is_input() == inputs);
        chosen.map(|(_, ty)| ty.clone()).collect()
    }

    fn function(&self, role: CRole) -> CFunction {
        CFunction {
            role,
            convention: self.convention,
            params: self.params.iter().map(|&(passing, _)| passing).collect(),
            result: self.result.as_ref().map(|&(passing, _)| passing),
            fixed_params: self.fixed_params,
        }
    }
}

impl Lowerer<'_> {
    /// Reports at `span` why a type has no C form, if it has none. A final `...` is left out.
    fn shape(&mut self, ty: &PredicateTy, span: Span) -> Option<Shape> {
        let refusal = |(message, help): (String, &str)| {
            Diagnostic::new(Code::Foreign, span, message).here("here").help(help)
        };
        self.try_shape(ty).map_err(|fault| self.world.report(refusal(fault))).ok()
    }

    fn try_shape(&mut self, ty: &PredicateTy) -> Result<Shape, (String, &'static str)> {
        let (mode, style) = (mode_of(ty), ty.c.as_deref());
        if mode.can_retry() || mode == Determinism::Failure {
            let message = format!("a C function cannot be `{}`", mode_name(mode));
            return Err((
                message,
                "make it a procedure or `determ`; solutions can be given as a list",
            ));
        }
        let convention = style.map_or(CConvention::C, |style| style.convention);
        let is_variadic = ty.params.last().is_some_and(Ty::is_ellipsis);
        if is_variadic && (convention != CConvention::C || mode.can_fail() && ty.result.is_some()) {
            let message = "this C function cannot take `...`".to_owned();
            return Err((message, "make it a procedure with `language c`"));
        }
        let mut params = Vec::new();
        for (index, (param, flow)) in ty.params.iter().zip(&ty.flows).enumerate() {
            let by_value = style.is_some_and(|style| style.by_value.get(index) == Some(&true));
            params.extend(
                (!param.is_ellipsis()).then(|| self.operand(param, flow, by_value)).transpose()?,
            );
        }
        let by_value = style.is_some_and(|style| style.result_by_value);
        let mut result =
            ty.result.as_ref().map(|ty| self.operand(ty, &Flow::Out, by_value)).transpose()?;
        let is_flagged = mode.can_fail();
        if is_flagged {
            params.extend(result.replace((Passing::Out, Ty::INTEGER)));
        }
        let fixed_params = is_variadic.then_some(params.len());
        Ok(Shape { convention, params, result, is_flagged, fixed_params })
    }

    fn operand(
        &mut self,
        ty: &Ty,
        flow: &Flow,
        by_value: bool,
    ) -> Result<(Passing, Ty), (String, &'static str)> {
        let shown = self.world.show_type(ty, &[]);
        if by_value && !self.is_struct(ty) {
            let message = format!("`{shown}` is not a struct, so it cannot be `[byVal]`");
            return Err((message, "a struct is a domain with one functor, which has arguments"));
        }
        if matches!(ty, Ty::Predicate(predicate) if predicate.c.is_none()) {
            let message = format!("C cannot call a predicate of type `{shown}`");
            return Err((message, "add `language c` to the declaration of its domain"));
        }
        let passing = match (flow, by_value) {
            (Flow::In, false) => Passing::In,
            (Flow::In, true) => Passing::InStruct,
            (Flow::Out, false) => Passing::Out,
            (Flow::Out, true) => Passing::OutStruct,
            (Flow::Functor(..), _) => {
                let message =
                    "an argument of a C function is wholly an input or an output".to_owned();
                return Err((message, "`[byVal, out]` lets C fill in a struct"));
            }
        };
        Ok((passing, ty.clone()))
    }

    fn is_enumeration(&mut self, ty: &Ty) -> bool {
        matches!(ty, Ty::Data(id, _) if self.world.compound_fields(*id).iter().all(|it| it.is_empty()))
    }

    /// Whether values of a type point at memory that the collector may own.
    fn has_cells(&mut self, ty: &Ty) -> bool {
        match ty {
            Ty::Scalar(scalar, _) => {
                matches!(scalar, Scalar::String | Scalar::String8 | Scalar::Binary)
            }
            Ty::Predicate(predicate) => predicate.c.is_none(),
            _ => !self.is_enumeration(ty),
        }
    }

    /// The type that holds whatever C may give for one of these.
    fn unchecked(&mut self, ty: &Ty) -> Ty {
        match ty.scalar() {
            Some(scalar) => scalar.base().into(),
            None if self.is_enumeration(ty) => Ty::UNSIGNED,
            None => ty.clone(),
        }
    }

    /// A declared predicate's type in one flow.
    fn declared_type(
        &mut self,
        id: PredicateId,
        args: &[Ty],
        flows: &[Flow],
        mode: Determinism,
    ) -> PredicateTy {
        let signature = self.world.signature(id);
        PredicateTy {
            params: signature.params.iter().map(|param| param.ty.substitute(args)).collect(),
            flows: flows[..signature.params.len()].to_vec(),
            result: signature.result.as_ref().map(|ty| ty.substitute(args)),
            mode: Mode::Known(mode),
            c: signature.c.clone(),
        }
    }
}

impl Builder<'_, '_> {
    /// Calls an extern of its own, for which the back end writes the crossing.
    fn cross(&mut self, function: CFunction, inputs: Vec<Operand>, outputs: &[Ty]) -> Vec<Value> {
        let signature = mir::Signature {
            inputs: inputs.iter().map(|input| input.ty(&self.vars).clone()).collect(),
            outputs: outputs.iter().map(|ty| self.program.mir_type(ty)).collect(),
            determinism: Determinism::Det,
        };
        let symbol = format!("c/{}", self.program.externs.len());
        let kind = ExternKind::Foreign(Arc::new(function));
        let id = self.program.externs.push(Extern { symbol, signature, kind });
        self.call(Callee::Extern(id), inputs, outputs, Determinism::Det)
    }

    /// Calls a predicate of the library's `foreign_api`.
    fn api(&mut self, name: &str, type_args: &[Ty], inputs: Vec<Operand>) -> Option<Value> {
        self.call_library("foreign_api", name, type_args, inputs).pop()
    }

    /// Makes what C gave a value of its declared type. Numbers outside that raise an exception.
    fn accept(&mut self, value: Value, ty: &Ty) -> Value {
        if ty.is_number() {
            self.convert_number(value, ty, OnFault::Raise)
        } else if *ty == self.program.world.library_type("builtin", "boolean") {
            self.api("isNonZero", &[], vec![value.operand]).expect("it is a function")
        } else if self.program.is_enumeration(ty) {
            self.compute_value(ty, mir::Expr::Convert(OnFault::Raise, value.operand))
        } else {
            Value::new(value.operand, ty.clone())
        }
    }

    /// A value that stays as it is, whatever becomes of the memory that it came in.
    fn copied(&mut self, value: Value) -> Value {
        if !self.program.has_cells(&value.ty) {
            return value;
        }
        self.api("copy", std::slice::from_ref(&value.ty), vec![value.operand])
            .expect("it is a function")
    }

    /// Converts between `string` and `string8`, as a literal that stands for the latter needs.
    pub fn recode(&mut self, value: Value, to: &Ty) -> Value {
        let name = match &value.operand {
            Operand::Const(constant) if let mir::Value::String(units) = &constant.value => {
                let bytes = mir::Value::Bytes(String::from_utf16_lossy(units).into_bytes().into());
                return Value::new(Operand::constant(mir::Type::String8, bytes), to.clone());
            }
            _ if to.scalar() == Some(Scalar::String8) => "toUtf8",
            _ => "fromUtf8",
        };
        self.api(name, &[], vec![value.operand]).expect("it is a function")
    }
}
