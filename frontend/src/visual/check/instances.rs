//! The types of one meaning of a name, and how a call's arguments line up with its parameters.

use super::Checker;
use super::calls::{Request, Usage};
use super::candidates::{Access, Candidate, Form};
use super::hir::{Callable, Dispatch, Resolution, Slot, Target};
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::types::{Flow, Mode, PredicateTy, Ty};
use crate::visual::world::{Entity, FactShape, Param, PredicateId, Reach, Role};
use std::rc::Rc;

/// A candidate with fresh unknowns for its type variables.
pub struct Instance {
    pub target: Target,
    pub params: Vec<Param>,
    /// Whether each parameter is an input in every flow.
    pub inputs: Vec<bool>,
    pub result: Option<Ty>,
    pub type_args: Rc<[Ty]>,
    /// Whether a program point goes before the parameters.
    pub takes_point: bool,
}

impl Instance {
    fn new(
        target: Target,
        params: &[Param],
        type_args: Rc<[Ty]>,
        result: Option<Ty>,
        inputs: bool,
    ) -> Instance {
        let instantiate =
            |param: &Param| Param { ty: param.ty.substitute(&type_args), ..param.clone() };
        let params: Vec<Param> = params.iter().map(instantiate).collect();
        let result = result.map(|result| result.substitute(&type_args));
        Instance {
            target,
            inputs: vec![inputs; params.len()],
            params,
            result,
            type_args,
            takes_point: false,
        }
    }

    /// A call of a predicate value.
    pub fn applying(callee: Option<Resolution>, ty: &PredicateTy, request: &Request) -> Instance {
        Instance {
            target: Target::Apply { callee: callee.map(Box::new) },
            params: ty
                .params
                .iter()
                .map(|ty| Param::unnamed(ty.clone(), request.name.span))
                .collect(),
            inputs: ty.flows.iter().map(|flow| *flow == Flow::In).collect(),
            result: ty.result.clone(),
            type_args: Rc::default(),
            takes_point: false,
        }
    }

    /// Where each parameter's argument comes from, if the arguments suit the parameters.
    pub fn arrange(&self, request: &Request, receiver_first: bool) -> Option<Vec<Slot>> {
        let mut slots: Vec<Option<Slot>> = vec![None; self.params.len()];
        let named_from =
            request.args.len() - request.names.len() - usize::from(request.has_original);
        let has_rest = self.params.last().is_some_and(|param| param.ty.is_ellipsis());
        let fixed = self.params.len() - usize::from(has_rest);
        let receiver = receiver_first.then_some(Slot::Receiver);
        let mut given = receiver.into_iter().chain((0..named_from).map(Slot::Given));
        slots[..fixed].iter_mut().for_each(|slot| *slot = given.next());
        match given.next() {
            Some(Slot::Given(first)) if has_rest => {
                slots[fixed] = Some(Slot::Rest(first..named_from))
            }
            None if has_rest => slots[fixed] = Some(Slot::Rest(0..0)),
            None => {}
            Some(_) => return None,
        }
        for (offset, name) in request.names.iter().enumerate() {
            let named = |param: &Param| param.name.as_ref().is_some_and(|own| own.key == name.key);
            let slot = &mut slots[self.params.iter().position(named)?];
            if slot.replace(Slot::Given(named_from + offset)).is_some() {
                return None;
            }
        }
        let takes_original = match self.target {
            Target::Functor { .. } => true,
            Target::Fact(_) => request.ignores_rest,
            _ => false,
        };
        if request.has_original && !takes_original {
            return None;
        }
        let fill = |(slot, param): (Option<Slot>, &Param)| match (slot, param.default) {
            (Some(slot), _) => Some(slot),
            (None, _) if request.has_original => Some(Slot::Original(request.args.len() - 1)),
            (None, Some(default)) => Some(Slot::Default(default, self.type_args.clone())),
            (None, None) => param.optional.then_some(Slot::Skipped),
        };
        slots.into_iter().zip(&self.params).map(fill).collect()
    }

    pub fn into_resolution(self, slots: Vec<Slot>, point: Option<Ty>) -> Resolution {
        let point = point.map(|ty| (ty, Slot::ProgramPoint));
        let params =
            point.into_iter().chain(self.params.into_iter().map(|param| param.ty).zip(slots));
        Resolution { target: self.target, params: params.collect(), result: self.result }
    }
}

impl Checker<'_, '_> {
    pub(super) fn instantiate(
        &mut self,
        candidate: &Candidate,
        request: &Request,
    ) -> Option<Instance> {
        let wants_result = request.result.is_some();
        match candidate.form {
            Form::Direct => self.instance(candidate, request.usage, request),
            Form::Unbracketed => {
                let is_predicate = matches!(candidate.entity, Entity::Predicate(_));
                self.instance(candidate, Usage::Function, request).filter(|_| is_predicate)
            }
            Form::AsValue => {
                let function = self.instance(candidate, Usage::Function, request);
                let instance =
                    function.or_else(|| self.instance(candidate, Usage::Goal, request))?;
                let is_nullary_functor =
                    matches!(instance.target, Target::Functor { .. }) && instance.params.is_empty();
                (!is_nullary_functor && candidate.access != Access::Extension).then_some(instance)
            }
            Form::Applied => {
                let value = self.instance(candidate, Usage::Bare, request)?;
                let Ty::Predicate(ty) = self.unknowns.shallow(value.result.as_ref()?) else {
                    return None;
                };
                let callee = value.into_resolution(Vec::new(), None);
                (ty.result.is_some() == wants_result)
                    .then(|| Instance::applying(Some(callee), &ty, request))
            }
        }
    }

    fn fresh_args(&mut self, known: &[Ty], count: usize) -> Rc<[Ty]> {
        (0..count)
            .map(|index| known.get(index).cloned().unwrap_or_else(|| self.unknowns.fresh()))
            .collect()
    }

    fn instance(
        &mut self,
        candidate: &Candidate,
        usage: Usage,
        request: &Request,
    ) -> Option<Instance> {
        let own_args = || Ty::params(self.context.generics.of_scope);
        match (candidate.entity, usage) {
            (Entity::Predicate(id), _) => {
                self.predicate_instance(id, &candidate.access, usage, request)
            }
            (Entity::Functor(compound, index), Usage::Function | Usage::Bare) => {
                let fields = self.world.compound_fields(compound)[index].clone();
                let arity = self.world.compound_arity(compound);
                let args = self.fresh_args(&[], arity);
                let original = request.has_original.then(|| request.args.len() - 1);
                let result = Some(Ty::Data(compound, Ty::params(arity)));
                let target = Target::Functor { index, original };
                (usage == Usage::Function || fields.is_empty())
                    .then(|| Instance::new(target, &fields, args, result, false))
            }
            (Entity::Constant(id), Usage::Bare) => {
                let (generics, ty) =
                    self.world.constant_type(id).unwrap_or((Default::default(), Ty::Error));
                let args = self.fresh_args(&[], generics.names.len());
                Some(Instance::new(Target::Constant(id, args.clone()), &[], args, Some(ty), true))
            }
            (Entity::Fact(id), _) => {
                let args = if self.world.facts[id].on_object {
                    Ty::params(self.world.fact_generics(id).of_scope)
                } else {
                    own_args()
                };
                let span = self.world.facts[id].syntax.name.span;
                match (self.world.fact_shape(id), usage) {
                    (FactShape::Rows(params, _), Usage::Goal | Usage::Fact) => {
                        Some(Instance::new(Target::Fact(id), &params, args, None, false))
                    }
                    (FactShape::Variable(ty), Usage::Bare) => {
                        Some(Instance::new(Target::ReadFact(id), &[], args, Some(ty), true))
                    }
                    (FactShape::Variable(ty), Usage::Assign) => Some(Instance::new(
                        Target::AssignFact(id),
                        &[Param::unnamed(ty, span)],
                        args,
                        None,
                        true,
                    )),
                    _ => None,
                }
            }
            (Entity::Database(id), Usage::Bare) => {
                let ty = self.world.library_type("builtin", "factDB");
                Some(Instance::new(Target::Database(id), &[], Rc::default(), Some(ty), true))
            }
            _ => None,
        }
    }

    fn predicate_instance(
        &mut self,
        id: PredicateId,
        access: &Access,
        usage: Usage,
        request: &Request,
    ) -> Option<Instance> {
        let signature = self.world.signature(id);
        let predicate = &self.world.predicates[id];
        let (role, class, on_object, explicit) =
            (predicate.role, predicate.home.scope, predicate.on_object, predicate.explicit);
        let mut result = signature.result.clone();
        let fits = match role {
            Role::Plain => usage == if result.is_some() { Usage::Function } else { Usage::Goal },
            Role::Constructor => matches!(usage, Usage::Goal | Usage::Function),
            Role::Getter => usage == Usage::Bare,
            Role::Setter => usage == Usage::Assign,
            Role::Finalizer => false,
        };
        if !fits {
            return None;
        }
        let own = Ty::params(signature.generics.of_scope);
        let (dispatch, known): (Dispatch, Rc<[Ty]>) = match access {
            Access::Virtual(args) => (Dispatch::Virtual, args.clone()),
            Access::Named(Reach::OwnMember { interface_args, parent }) => {
                (Dispatch::Own { parent: *parent }, interface_args.clone())
            }
            _ if role == Role::Constructor && usage == Usage::Function => {
                result = self.world.construction_type(class).or(Some(Ty::Error));
                (Dispatch::New, request.scope_args.iter().take(own.len()).cloned().collect())
            }
            _ if role == Role::Constructor && class != self.context.home.scope => {
                let is_heir = self.context.home.part == ScopeKind::Implementation;
                let parents = self.world.parents(self.context.home.scope);
                let index =
                    parents.iter().position(|parent| parent.class == class).filter(|_| is_heir)?;
                (Dispatch::Own { parent: Some(index) }, parents[index].args.clone())
            }
            _ if on_object => (Dispatch::Own { parent: None }, own),
            _ => (Dispatch::Class, Rc::default()),
        };
        let type_args = self.fresh_args(&known, signature.generics.names.len());
        let target = Target::Predicate(Callable {
            predicate: explicit.unwrap_or(id),
            type_args: type_args.clone(),
            dispatch,
        });
        Some(Instance {
            inputs: (0..signature.params.len())
                .map(|index| signature.always_flows(index, &Flow::In))
                .collect(),
            takes_point: explicit.is_some(),
            ..Instance::new(target, &signature.params, type_args, result, true)
        })
    }

    /// The types that an entity has as a predicate value. With inferred flows, `wanted` chooses.
    pub(super) fn value_types(
        &mut self,
        entity: Entity,
        instance: &Instance,
        wanted: Option<&[Flow]>,
    ) -> Vec<Ty> {
        use hornc_middle::mir::Determinism::{Det, Nondet};
        let params: Vec<Ty> = instance.params.iter().map(|param| param.ty.clone()).collect();
        let inputs = vec![Flow::In; params.len()];
        let chosen = wanted.filter(|wanted| wanted.len() == params.len()).unwrap_or(&inputs);
        let variants = match entity {
            Entity::Predicate(id) => (self.world.signature(id).variants.iter())
                .map(|variant| (variant.mode, variant.flows.as_deref().unwrap_or(chosen).to_vec()))
                .collect(),
            Entity::Fact(_) => vec![(Nondet, chosen.to_vec())],
            _ => vec![(Det, inputs.clone())],
        };
        // Where no domain decides, a predicate with a C convention is the address of a C function.
        let c = match entity {
            Entity::Predicate(id) if wanted.is_none() && !self.world.predicates[id].on_object => {
                self.world.signature(id).c.clone()
            }
            _ => None,
        };
        let as_type = |(mode, flows)| {
            Ty::Predicate(Rc::new(PredicateTy {
                params: params.clone(),
                flows,
                result: instance.result.clone(),
                mode: Mode::Known(mode),
                c: c.clone(),
            }))
        };
        variants.into_iter().map(as_type).collect()
    }
}
