//! From the types of a clause to concrete ones, and from those to the MIR's.

use std::rc::Rc;
use std::sync::Arc;

use hornc_abi::types::Role;
use hornc_middle::layout;
use hornc_middle::mir::{
    self, DataDef, DataId, Determinism, Field, Functor, Operand, Signature, Type,
};

use super::Lowerer;
use super::builder::{Builder, Value};
use crate::visual::types::{CompoundId, Flow, LIST, Mode, OBJECT, PredicateTy, Scalar, Ty};
use crate::visual::world::Param;

/// The values that cross a call, in order.
#[derive(Default)]
pub struct Leaves {
    pub inputs: Vec<Ty>,
    pub outputs: Vec<Ty>,
}

/// The mode of a concrete predicate type.
pub fn mode_of(ty: &PredicateTy) -> Determinism {
    match ty.mode {
        Mode::Known(mode) => mode,
        Mode::Inferred(_) => unreachable!("concrete types have known modes"),
    }
}

/// Whether values of two types are laid out and called alike, so that one can stand for the other.
pub fn same_representation(one: &Ty, other: &Ty) -> bool {
    let parts_agree =
        || one.parts().zip(other.parts()).all(|(one, other)| same_representation(one, other));
    match (one, other) {
        (Ty::Opaque(_) | Ty::Error, _) | (_, Ty::Opaque(_) | Ty::Error) => true,
        (Ty::Scalar(one, _), Ty::Scalar(other, _)) => one.base() == other.base(),
        (Ty::Data(one, _), Ty::Data(other, _)) => one == other && parts_agree(),
        (Ty::Predicate(first), Ty::Predicate(second)) => {
            (first.mode, &first.flows, first.result.is_some(), &first.c)
                == (second.mode, &second.flows, second.result.is_some(), &second.c)
                && parts_agree()
        }
        _ => one.is_object() && other.is_object(),
    }
}

pub fn has_opaque(ty: &Ty) -> bool {
    ty.contains(&|part| matches!(part, Ty::Opaque(_)))
}

impl Lowerer<'_> {
    pub(super) fn mir_type(&mut self, ty: &Ty) -> Type {
        match ty {
            Ty::Scalar(scalar, _) => match scalar {
                Scalar::Int(int) => Type::Int(*int),
                Scalar::Real(real) => Type::Real(real.width),
                Scalar::Char => Type::Char,
                Scalar::String => Type::String,
                Scalar::String8 => Type::String8,
                Scalar::Binary => Type::Binary,
                Scalar::Pointer | Scalar::Handle => Type::Address,
                Scalar::Ellipsis => {
                    let list = Ty::list(self.any());
                    self.mir_type(&list)
                }
            },
            Ty::Data(compound, args) => Type::Data(
                self.data_id(*compound),
                args.iter().map(|arg| self.mir_type(arg)).collect(),
            ),
            Ty::Predicate(predicate) if predicate.c.is_some() => Type::Address,
            Ty::Predicate(predicate) => {
                let leaves =
                    self.leaves(&predicate.params, &predicate.flows, predicate.result.as_ref());
                let [inputs, outputs] = [leaves.inputs, leaves.outputs]
                    .map(|types| types.iter().map(|ty| self.mir_type(ty)).collect());
                Type::Closure(Arc::new(Signature {
                    inputs,
                    outputs,
                    determinism: mode_of(predicate),
                }))
            }
            Ty::Param(index) | Ty::Opaque(index) => Type::Param(*index),
            Ty::Object(..) | Ty::This(_) | Ty::Error => Type::Address,
            Ty::Unknown(_) => unreachable!("inference leaves no unknowns"),
        }
    }

    /// Like [`Self::mir_type`], but keeps interfaces and predicate types apart. Only for type handles.
    fn nominal_type(&mut self, ty: &Ty) -> Type {
        let id = match ty {
            Ty::Data(compound, _) => self.data_id(*compound),
            Ty::Object(..) | Ty::Predicate(_) => self.identity(ty),
            _ => return self.mir_type(ty),
        };
        Type::Data(id, ty.parts().map(|part| self.nominal_type(part)).collect())
    }

    fn identity(&mut self, ty: &Ty) -> DataId {
        let form = ty.map_parts(|_| Ty::POINTER);
        if let Some(&id) = self.identities.get(&form) {
            return id;
        }
        let name = match ty {
            Ty::Object(interface, _) => self.world.scopes[*interface].name.text.clone(),
            _ => "a predicate".into(),
        };
        let id = self.record(&name, vec![Type::Address]);
        self.data[id].role = Role::Identity;
        self.identities.insert(form, id);
        id
    }

    pub(super) fn any(&mut self) -> Ty {
        self.world.library_type("builtin", "any")
    }

    pub(super) fn data_id(&mut self, compound: CompoundId) -> DataId {
        if let Some(&id) = self.data_of_compounds.get(&compound) {
            return id;
        }
        let role = match self.any() {
            _ if compound == LIST => Role::List,
            Ty::Data(any, _) if any == compound => Role::Any,
            _ => Role::Plain,
        };
        let domain = self.world.compounds[compound].domain;
        let name = domain
            .map_or("list".into(), |domain| self.world.domains[domain].syntax.name.text.clone());
        // Registered before its fields, which may mention it.
        let id = self.data.push(DataDef {
            name,
            role,
            functors: Vec::new(),
            layout: Default::default(),
        });
        self.data_of_compounds.insert(compound, id);
        self.open_definitions += 1;
        let (names, fields) =
            (self.world.compounds[compound].functors.clone(), self.world.compound_fields(compound));
        let functors =
            names.into_iter().zip(fields.iter()).enumerate().map(|(index, (name, fields))| {
                Functor {
                    retired: self.world.retired_converter(compound, index).is_some(),
                    name: name.text,
                    fields: fields.iter().map(|field| self.field(compound, field)).collect(),
                }
            });
        self.data[id].functors = functors.collect();
        self.arrange(compound, id);
        self.open_definitions -= 1;
        if self.open_definitions == 0 {
            self.measure_structs();
        }
        id
    }

    fn field(&mut self, compound: CompoundId, param: &Param) -> Field {
        let default = self.world.stored_default(compound, param);
        Field { ty: self.mir_type(&param.ty), default }
    }

    /// A type of one functor that the source does not name.
    pub(super) fn record(&mut self, name: &str, fields: Vec<Type>) -> DataId {
        let fields = fields.into_iter().map(|ty| Field { ty, default: None }).collect();
        self.data.push(DataDef {
            name: name.into(),
            role: Role::Plain,
            functors: vec![Functor { name: name.into(), fields, retired: false }],
            layout: Default::default(),
        })
    }

    pub(super) fn leaves(&mut self, params: &[Ty], flows: &[Flow], result: Option<&Ty>) -> Leaves {
        let mut leaves = Leaves::default();
        let mut pending: Vec<(Ty, &Flow)> = params.iter().cloned().zip(flows).rev().collect();
        while let Some((ty, flow)) = pending.pop() {
            match flow {
                Flow::In => leaves.inputs.push(ty),
                Flow::Out => leaves.outputs.push(ty),
                Flow::Functor(functor, parts) => pending
                    .extend(self.world.field_types(&ty, *functor).into_iter().zip(parts).rev()),
            }
        }
        leaves.outputs.extend(result.cloned());
        leaves
    }

    pub(super) fn pointer_bytes(&self) -> u32 {
        u32::from(self.world.platform.pointer_bits / 8)
    }

    pub(super) fn size_of(&mut self, ty: &Ty) -> u32 {
        layout::size_of(&self.mir_type(ty), &self.data, self.pointer_bytes())
    }

    /// Whether values of a type are pointers to cells, whatever the type's arguments.
    fn is_boxed(&mut self, ty: &Ty) -> bool {
        match ty {
            Ty::Data(compound, _) => {
                self.world.compound_fields(*compound).iter().any(|fields| !fields.is_empty())
            }
            _ => matches!(ty, Ty::Opaque(_) | Ty::Object(..) | Ty::Predicate(_)),
        }
    }
}

impl Builder<'_, '_> {
    /// What a type of the current body is in this procedure.
    pub fn concrete(&self, ty: &Ty) -> Ty {
        match ty {
            Ty::Unknown(unknown) => self.concrete(&self.body().solution[*unknown as usize]),
            Ty::Param(index) => self.setting.type_args[*index as usize].clone(),
            _ => match ty.map_parts(|part| self.concrete(part)) {
                Ty::Predicate(predicate) if let Mode::Inferred(index) = predicate.mode => {
                    let mode = Mode::Known(self.setting.modes[index as usize]);
                    Ty::Predicate(Rc::new(PredicateTy { mode, ..PredicateTy::clone(&predicate) }))
                }
                concrete => concrete,
            },
        }
    }

    /// The form of a concrete type that tells versions of a predicate apart.
    pub fn canonical(&mut self, ty: &Ty) -> Ty {
        match ty {
            Ty::This(class) => {
                let constructs = self.program.world.construction_type(*class).unwrap_or(Ty::Error);
                constructs.substitute(&self.setting.type_args).anonymous()
            }
            Ty::Scalar(..) => ty.anonymous(),
            _ => ty.map_parts(|part| self.canonical(part)),
        }
    }

    /// Replaces the type arguments that must not be specialised on by opaque types, and gives their
    /// handles. With `all`, that is every boxed one.
    pub fn make_opaque(&mut self, args: &[Ty], all: bool) -> (Rc<[Ty]>, Vec<Operand>) {
        let mut handles = Vec::new();
        let each = args.iter().map(|arg| {
            if !self.program.is_boxed(arg) || !(all || has_opaque(arg)) {
                return erase_opaque(arg);
            }
            handles.push(self.type_handle(arg));
            Ty::Opaque(handles.len() as u32 - 1)
        });
        (each.collect(), handles)
    }

    /// The run time's name for a concrete type.
    pub fn type_handle(&mut self, ty: &Ty) -> Operand {
        if let Ty::Opaque(index) = ty {
            return self.handles[*index as usize].clone();
        }
        let canonical = self.canonical(ty);
        let template = Operand::constant(
            Type::U32,
            mir::Value::TypeHandle(self.program.nominal_type(&canonical)),
        );
        if !has_opaque(ty) {
            return template;
        }
        let handles =
            self.handles.iter().map(|handle| Value::new(handle.clone(), Ty::UNSIGNED)).collect();
        let handles = self.list(&Ty::list(Ty::UNSIGNED), handles, None);
        self.support_value("applyType", vec![template, handles.operand]).operand
    }
}

/// The type that an `any` records. An object knows its own interfaces, which are asked on the way out.
pub fn type_in_any(ty: &Ty) -> Ty {
    if ty.is_object() { Ty::Object(OBJECT, Rc::default()) } else { ty.clone() }
}

/// The arguments of an enumeration are in none of its values, so any type does for an opaque one.
fn erase_opaque(ty: &Ty) -> Ty {
    if let Ty::Opaque(_) = ty { Ty::POINTER } else { ty.map_parts(erase_opaque) }
}
