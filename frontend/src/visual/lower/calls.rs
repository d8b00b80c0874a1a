//! Lowers what a name or a predicate value is applied to: inputs in, the call, outputs matched.

use std::rc::Rc;

use hornc_middle::mir::{Callee, Determinism};

use super::builder::{Builder, Value};
use super::flows::Split;
use super::patterns::Pattern;
use super::tasks::{Class, Task, Version};
use super::types::{has_opaque, mode_of};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::check::hir::{Call, Callable, Dispatch, Resolution, Slot, Target};
use crate::visual::types::{Flow, Ty};

/// The most constructors in the type arguments of a generic class.
const LARGEST_CLASS_ARGUMENTS: usize = 200;

impl Builder<'_, '_> {
    /// Gives the result, if there is one.
    pub fn call_term(&mut self, call: &Call) -> Option<Value> {
        let receiver = call.receiver.as_deref().map(|receiver| self.value(receiver));
        let args: Vec<Pattern> = call.args.iter().map(Pattern::Term).collect();
        self.invoke(self.body().resolution(call.id), receiver, &args)
    }

    pub fn invoke(
        &mut self,
        resolution: &Resolution,
        receiver: Option<Value>,
        given: &[Pattern],
    ) -> Option<Value> {
        let types: Vec<Ty> = resolution.params.iter().map(|(ty, _)| self.concrete(ty)).collect();
        let result = resolution.result.as_ref().map(|ty| self.concrete(ty));
        let args = self.arrange(resolution, receiver.as_ref(), given);
        match &resolution.target {
            Target::Functor { index, original } => {
                let original = original.map(|original| &given[original]);
                Some(self.functor_term(result.as_ref()?, *index, resolution, &args, original))
            }
            Target::Constant(id, type_args) => {
                Some(self.constant(*id, &self.concrete_all(type_args)))
            }
            Target::Fact(fact) => {
                self.query(*fact, &args);
                None
            }
            Target::ReadFact(fact) => Some(self.read_fact(*fact)),
            Target::AssignFact(fact) => {
                let value = self.evaluate(&args[0], &types[0]);
                self.assign_fact(*fact, value.operand);
                None
            }
            Target::Database(database) => Some(self.database_value(*database)),
            Target::Value(inner) => Some(self.predicate_value(inner, receiver, result.as_ref()?)),
            Target::Predicate(callable) => {
                let Some((flows, mode)) = self.choose_flow(callable.predicate, &args) else {
                    self.poison(&args);
                    return result.map(|_| Value::poisoned());
                };
                let (args, types, flows) =
                    self.spread_variadic(callable.predicate, (args, types, flows));
                self.with_flows(&args, &types, &flows, result, |builder, inputs, outputs| {
                    builder.call_predicate(
                        callable,
                        receiver,
                        (flows.clone(), mode),
                        inputs,
                        outputs,
                    )
                })
            }
            Target::Apply { callee } => {
                let callee = match callee {
                    Some(callee) => self.invoke(callee, receiver, &[])?,
                    None => receiver?,
                };
                self.apply(callee, &args)
            }
        }
    }

    fn concrete_all(&self, types: &[Ty]) -> Vec<Ty> {
        types.iter().map(|ty| self.concrete(ty)).collect()
    }

    /// The argument for each parameter.
    pub fn arrange<'h>(
        &mut self,
        resolution: &Resolution,
        receiver: Option<&Value>,
        given: &[Pattern<'h>],
    ) -> Vec<Pattern<'h>> {
        let each = resolution.params.iter().map(|(_, slot)| match slot {
            Slot::Given(index) => given[*index].clone(),
            Slot::Receiver => {
                Pattern::Value(receiver.expect("an extension predicate has a receiver").clone())
            }
            Slot::Rest(range) => Pattern::Rest(given[range.clone()].into()),
            Slot::Default(constant, type_args) => {
                Pattern::Value(self.constant(*constant, &self.concrete_all(type_args)))
            }
            Slot::Skipped | Slot::Original(_) => Pattern::Wildcard(self.span),
            Slot::ProgramPoint => Pattern::Value(self.program_point()),
        });
        each.collect()
    }

    fn functor_term(
        &mut self,
        ty: &Ty,
        functor: usize,
        resolution: &Resolution,
        args: &[Pattern],
        original: Option<&Pattern>,
    ) -> Value {
        let types = self.program.world.field_types(ty, functor);
        let each = args.iter().zip(&types).zip(&resolution.params);
        let fields = each.map(|((arg, ty), (_, slot))| {
            (!matches!(slot, Slot::Original(_))).then(|| self.evaluate(arg, ty))
        });
        let mut fields: Vec<Option<Value>> = fields.collect();
        if let Some(pattern) = original {
            let original = self.evaluate(pattern, ty);
            if original.functor.is_some_and(|other| other != functor) {
                let error = Diagnostic::new(
                    Code::TypeMismatch,
                    self.span_of(pattern),
                    "this original has another functor than the term",
                );
                return self.reject(error.here("it cannot supply the missing arguments"));
            }
            let (test, kept) =
                self.block_with(|builder| builder.deconstruct(&original, ty, functor));
            self.unless(
                |builder| builder.push(test),
                |builder| builder.raise("mustUnifyFailed", None),
            );
            fields =
                fields.into_iter().zip(kept).map(|(field, kept)| field.or(Some(kept))).collect();
        }
        self.construct(ty, functor, fields.into_iter().flatten().collect())
    }

    pub fn apply(&mut self, callee: Value, args: &[Pattern]) -> Option<Value> {
        let Ty::Predicate(ty) = &callee.ty else {
            self.poison(args);
            return None;
        };
        self.with_flows(
            args,
            &ty.params,
            &ty.flows,
            ty.result.clone(),
            |builder, inputs, outputs| {
                if ty.c.is_some() {
                    return builder.call_c_value(callee.operand.clone(), ty, inputs, outputs);
                }
                let inputs = inputs.into_iter().map(|input| input.operand).collect();
                builder.call(Callee::Closure(callee.operand.clone()), inputs, outputs, mode_of(ty))
            },
        )
    }

    fn with_flows(
        &mut self,
        args: &[Pattern],
        types: &[Ty],
        flows: &[Flow],
        result: Option<Ty>,
        call: impl FnOnce(&mut Self, Vec<Value>, &[Ty]) -> Vec<Value>,
    ) -> Option<Value> {
        let mut split = Split::default();
        self.split(args, types, flows, &mut split);
        let inputs = split.inputs.iter().map(|(pattern, ty)| self.evaluate(pattern, ty)).collect();
        let (patterns, mut outputs): (Vec<Pattern>, Vec<Ty>) = split.outputs.into_iter().unzip();
        outputs.extend(result.clone());
        let mut values = call(self, inputs, &outputs);
        let result = result.and_then(|_| values.pop());
        self.match_all(values.into_iter().zip(patterns));
        result
    }

    pub fn call_predicate(
        &mut self,
        callable: &Callable,
        receiver: Option<Value>,
        (flows, mode): (Rc<[Flow]>, Determinism),
        inputs: Vec<Value>,
        outputs: &[Ty],
    ) -> Vec<Value> {
        let predicate = callable.predicate;
        let all_args: Vec<Ty> =
            self.concrete_all(&callable.type_args).iter().map(|ty| self.canonical(ty)).collect();
        let (scope_args, own_args) =
            all_args.split_at(self.program.world.signature(predicate).generics.of_scope);
        let version = Version { predicate, own_args: own_args.into(), flows, mode };
        if self.program.world.is_primitive(predicate) {
            return self.primitive(&version, inputs, outputs);
        }
        let scope = self.program.world.predicates[predicate].home.scope;
        let weight = own_args.iter().map(Ty::size).sum();
        let grows = weight > own_args.len() && self.program.grows(self.id, predicate, weight);
        let (own_args, handles) = self.make_opaque(own_args, grows);
        let version = Version { own_args, ..version };
        let (task, object) = match callable.dispatch {
            Dispatch::Class => (Task::Predicate(Class::plain(scope), version), None),
            Dispatch::Virtual => (
                Task::Dispatch(scope_args.into(), version),
                receiver.map(|receiver| receiver.operand),
            ),
            Dispatch::New
                if scope_args.iter().any(has_opaque)
                    || scope_args.iter().map(Ty::size).sum::<usize>() > LARGEST_CLASS_ARGUMENTS =>
            {
                let message = format!(
                    "the type arguments of `{}` grow without end",
                    self.program.world.scopes[scope].name
                );
                let error = Diagnostic::new(Code::TypeTooLarge, self.span, message)
                    .here("each object made here has a larger type than the last");
                return vec![self.reject(error); outputs.len()];
            }
            Dispatch::New => (Task::New(Class { scope, args: scope_args.into() }, version), None),
            Dispatch::Own { parent } => {
                let object = match parent {
                    Some(index) => self.parent_part(index),
                    None => self.own_part(),
                };
                (Task::Predicate(object.class, version), Some(object.part))
            }
        };
        let inputs =
            handles.into_iter().chain(object).chain(inputs.into_iter().map(|input| input.operand));
        self.call_task(task, inputs.collect(), outputs, mode)
    }
}
