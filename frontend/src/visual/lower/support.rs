//! Calls of the library that the compiler makes itself, also to raise exceptions.

use super::builder::{Builder, Value};
use crate::visual::check::hir::{Callable, Dispatch};
use crate::visual::types::Ty;
use crate::visual::world::Entity;
use hornc_abi::machine::Fault;
use hornc_middle::mir::{Operand, Type};

impl Builder<'_, '_> {
    /// Calls a predicate of the library's `runtime_support`, in its only flow.
    pub fn support(&mut self, name: &str, inputs: Vec<Operand>) -> Vec<Value> {
        self.call_library("runtime_support", name, &[], inputs)
    }

    pub fn support_value(&mut self, name: &str, inputs: Vec<Operand>) -> Value {
        self.support(name, inputs).pop().expect("the predicate is a function")
    }

    pub fn call_library(
        &mut self,
        class: &str,
        name: &str,
        type_args: &[Ty],
        inputs: Vec<Operand>,
    ) -> Vec<Value> {
        let predicate = self.program.world.library_predicate(class, name);
        let signature = self.program.world.signature(predicate);
        let flows =
            signature.variants[0].flows.clone().expect("public predicates have declared flows");
        let params: Vec<Ty> =
            signature.params.iter().map(|param| param.ty.substitute(type_args)).collect();
        let result = signature.result.as_ref().map(|ty| ty.substitute(type_args));
        let leaves = self.program.leaves(&params, &flows, result.as_ref());
        let inputs = inputs
            .into_iter()
            .zip(leaves.inputs)
            .map(|(operand, ty)| Value::new(operand, ty))
            .collect();
        let callable =
            Callable { predicate, type_args: type_args.into(), dispatch: Dispatch::Class };
        self.call_predicate(
            &callable,
            None,
            (flows, signature.variants[0].mode),
            inputs,
            &leaves.outputs,
        )
    }

    /// Raises one of the library's `runtime_exception`s here, naming what it concerns.
    pub fn raise(&mut self, exception: &str, subject: Option<&str>) {
        let Entity::Constant(id) =
            self.program.world.library_entities("runtime_exception", exception)[0]
        else {
            panic!("`runtime_exception::{exception}` is not a constant")
        };
        let inputs = vec![
            self.program_point().operand,
            self.constant(id, &[]).operand,
            Operand::string(subject.unwrap_or_default()),
        ];
        self.support("raise", inputs);
    }

    /// Raises as a checked operation does.
    pub fn fault(&mut self, fault: Fault) {
        let position = Operand::string(&self.program.world.map.position(self.span));
        self.support("fault", vec![Operand::int(Type::I32, fault as i128), position]);
    }
}
