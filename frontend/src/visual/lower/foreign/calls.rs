//! Calls of C functions: by name, from a library that is loaded at the first call, or by address.

use std::rc::Rc;
use std::sync::Arc;

use hornc_middle::mir::{
    self, CConvention, CRole, Comparison, Constant, Determinism, Global, GoalKind, IntType,
    LinkName, OnFault, Operand, Passing, Place, Type,
};

use super::Shape;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::lower::builder::{Builder, Value};
use crate::visual::lower::patterns::Pattern;
use crate::visual::lower::tasks::Version;
use crate::visual::lower::types::mode_of;
use crate::visual::types::{Flow, PredicateTy, Scalar, Ty};
use crate::visual::world::{Foreign, PredicateId};

impl Builder<'_, '_> {
    /// Calls a predicate that another module implements. Inputs beyond those declared go to its `...`.
    pub fn foreign_call(
        &mut self,
        foreign: &Foreign,
        version: &Version,
        inputs: Vec<Value>,
        outputs: &[Ty],
    ) -> Vec<Value> {
        let (id, mode) = (version.predicate, version.mode);
        let mut flows = version.flows.to_vec();
        flows.push(Flow::In);
        let ty = self.program.declared_type(id, &version.own_args, &flows, mode);
        let span = self.program.world.predicates[id].name.span;
        let shape = self.program.shape(&ty, span);
        let is_fit = *foreign != Foreign::Imported || self.program.check_shareable(id);
        // Only the check of unreached predicates passes `...` whole.
        let is_whole = inputs.last().is_some_and(|input| input.ty.is_ellipsis());
        let Some(mut shape) = shape.filter(|_| is_fit && !is_whole) else {
            self.faulty = true;
            self.emit(GoalKind::Unreachable);
            return vec![Value::poisoned(); outputs.len()];
        };
        let names = self.program.link_names(id, &shape, *foreign == Foreign::Imported);
        let surplus = &inputs[shape.types(true).len()..];
        shape.params.extend(surplus.iter().map(|input| (Passing::In, input.ty.clone())));

        let mut inputs: Vec<Operand> = inputs.into_iter().map(|input| input.operand).collect();
        let role = match foreign {
            Foreign::Linked | Foreign::Imported => CRole::Call(names.link),
            Foreign::Loaded(library) => {
                inputs.insert(0, self.find_function(library, &names.exported));
                CRole::CallAddress
            }
        };
        let values = self.call_c(&shape, role, inputs);
        if *foreign != Foreign::Imported {
            return self.finish_call(&shape, values, mode);
        }
        self.check_imported(id);
        let values = self.finish_call(&shape, values, mode);
        values.into_iter().map(|value| self.copied(value)).collect()
    }

    /// Calls a value of a predicate domain with a C convention.
    pub fn call_c_value(
        &mut self,
        callee: Operand,
        ty: &PredicateTy,
        inputs: Vec<Value>,
        outputs: &[Ty],
    ) -> Vec<Value> {
        let Some(shape) = self.value_shape(ty) else {
            return vec![Value::poisoned(); outputs.len()];
        };
        let inputs = std::iter::once(callee).chain(inputs.into_iter().map(|input| input.operand));
        let values = self.call_c(&shape, CRole::CallAddress, inputs.collect());
        self.finish_call(&shape, values, mode_of(ty))
    }

    pub(super) fn value_shape(&mut self, ty: &PredicateTy) -> Option<Shape> {
        let shape = self.program.shape(ty, self.span);
        self.faulty |= shape.is_none();
        if shape.as_ref()?.fixed_params.is_some() {
            let message = "a C function that takes `...` cannot be a predicate value";
            self.report(Diagnostic::new(Code::Foreign, self.span, message).here("here"));
            return None;
        }
        shape
    }

    fn call_c(&mut self, shape: &Shape, role: CRole, inputs: Vec<Operand>) -> Vec<Value> {
        let outputs: Vec<Ty> =
            shape.types(false).iter().map(|ty| self.program.unchecked(ty)).collect();
        self.cross(shape.function(role), inputs, &outputs)
    }

    /// Fails if the function says so, and otherwise gives the predicate's outputs.
    fn finish_call(
        &mut self,
        shape: &Shape,
        mut values: Vec<Value>,
        mode: Determinism,
    ) -> Vec<Value> {
        if let Some(flag) = values.pop_if(|_| shape.is_flagged) {
            self.test(Comparison::NotEqual, flag.operand, Operand::int(Type::I32, 0));
        }
        if mode == Determinism::Erroneous {
            let point = self.program_point().operand;
            self.api("returned", &[], vec![point]);
        }
        values
            .into_iter()
            .zip(shape.types(false))
            .map(|(value, ty)| self.accept(value, &ty))
            .collect()
    }

    fn find_function(&mut self, library: &str, names: &[String]) -> Operand {
        let initial = Arc::new(Constant { ty: Type::Address, value: mir::Value::Int(0) });
        let cache = self.program.globals.push(Global { name: names[0].clone(), initial });
        let cache = self.compute(Type::Address, mir::Expr::AddressOf(Place::Global(cache)));
        let names = names.iter().map(|name| Value::new(Operand::string(name), Ty::STRING));
        let names = self.list(&Ty::list(Ty::STRING), names.collect(), None).operand;
        let inputs = vec![self.program_point().operand, cache, Operand::string(library), names];
        self.api("find", &[], inputs).expect("it is a function").operand
    }

    /// Raises if the library's predicate did.
    fn check_imported(&mut self, id: PredicateId) {
        let symbol = self.program.error_symbol(self.program.world.predicates[id].home.scope);
        let query = Shape {
            convention: CConvention::C,
            params: Vec::new(),
            result: Some((Passing::Out, Scalar::String8.into())),
            is_flagged: false,
            fixed_params: None,
        };
        let error =
            self.call_c(&query, CRole::Call(LinkName { symbol, decorated: None }), Vec::new());
        let inputs = vec![self.program_point().operand, error[0].operand.clone()];
        self.api("checkImported", &[], inputs);
    }

    /// Makes each argument for the `...` of a C function one of its own, widened as C would.
    pub fn spread_variadic<'h>(
        &mut self,
        id: PredicateId,
        (mut args, mut types, flows): (Vec<Pattern<'h>>, Vec<Ty>, Rc<[Flow]>),
    ) -> (Vec<Pattern<'h>>, Vec<Ty>, Rc<[Flow]>) {
        let is_foreign = self.program.world.foreign(id).is_some();
        let Some(_) = types.pop_if(|ty| is_foreign && ty.is_ellipsis()) else {
            return (args, types, flows);
        };
        let (rest, mut flows) = (args.pop(), flows[..types.len()].to_vec());
        // The order of evaluation stays left to right.
        for ((arg, ty), _) in
            args.iter_mut().zip(&types).zip(&flows).filter(|(_, flow)| **flow == Flow::In)
        {
            *arg = Pattern::Value(self.evaluate(arg, ty));
        }
        let rest: Rc<[Pattern]> = match rest {
            Some(Pattern::Rest(rest)) => rest,
            whole => whole.into_iter().collect(),
        };
        for arg in rest.iter() {
            let value = self.pattern_value(arg);
            let value = self.at(self.span_of(arg), |builder| builder.promoted(value));
            types.push(value.ty.clone());
            flows.push(Flow::In);
            args.push(Pattern::Value(value));
        }
        (args, types, flows.into())
    }

    fn promoted(&mut self, value: Value) -> Value {
        let wider = match value.ty.scalar() {
            Some(Scalar::Int(IntType { bits: ..32, .. }) | Scalar::Char) => Ty::INTEGER,
            Some(Scalar::Real(_)) => Ty::REAL,
            Some(Scalar::Ellipsis) => {
                let error =
                    Diagnostic::new(Code::Foreign, self.span, "`...` cannot be passed on to C");
                return self
                    .reject(error.here("here").note("C needs each argument's type at the call"));
            }
            _ => return value,
        };
        self.compute_value(&wider, mir::Expr::Convert(OnFault::Ignore, value.operand))
    }
}
