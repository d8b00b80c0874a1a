//! The types of MIR values.

use std::sync::Arc;

use hornc_abi::types::{Inline, Role};
use index_vec::IndexVec;
use smol_str::SmolStr;

use super::{Determinism, Operand, Vars};

index_vec::define_index_type! {
    pub struct DataId = u32;
}

pub type DataTypes = IndexVec<DataId, DataDef>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int(IntType),
    Real(RealType),
    /// One UTF-16 code unit.
    Char,
    String,
    String8,
    Binary,
    /// An object or a foreign address. Only its identity can be compared.
    Address,
    Data(DataId, Arc<[Type]>),
    Closure(Arc<Signature>),
    /// In a [`DataDef`], one of its parameters. In a procedure, a pointer-sized type that only the
    /// running program knows; this is how polymorphic recursion stays finite.
    Param(u32),
}

/// An integer of 8, 16, 32 or 64 bits whose values lie in `min..=max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IntType {
    pub bits: u8,
    pub signed: bool,
    pub min: i128,
    pub max: i128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum RealType {
    Single,
    Double,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub inputs: Vec<Type>,
    pub outputs: Vec<Type>,
    pub determinism: Determinism,
}

/// An algebraic type. Its fields may mention [`Type::Param`].
#[derive(Clone, Debug)]
pub struct DataDef {
    pub name: SmolStr,
    pub role: Role,
    pub functors: Vec<Functor>,
    pub layout: CLayout,
}

/// How a type of one functor departs from pointers and natural alignment, to suit C.
#[derive(Clone, Debug, Default)]
pub struct CLayout {
    /// No field is aligned further.
    pub pack: Option<u32>,
    /// By field. Such a field is only constructed and matched: it is never a place.
    pub inline: Vec<Option<Inline>>,
    pub overlay: Option<Overlay>,
}

/// A union and its alternatives are types of one size, which are reinterpreted as one another.
#[derive(Clone, Debug)]
pub enum Overlay {
    Union(Vec<DataId>),
    AlternativeOf(DataId),
}

#[derive(Clone, Debug)]
pub struct Functor {
    pub name: SmolStr,
    pub fields: Vec<Field>,
    /// Only a value that was just read from storage can have it, so patterns need not cover it.
    pub retired: bool,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub ty: Type,
    /// Text to read in place of the field when a stored term ends before it.
    pub default: Option<String>,
}

impl IntType {
    pub const I32: IntType = IntType::new(32, true);
    pub const U32: IntType = IntType::new(32, false);
    pub const I64: IntType = IntType::new(64, true);
    pub const U64: IntType = IntType::new(64, false);

    /// The type of every value that fits in `bits`.
    pub const fn new(bits: u8, signed: bool) -> IntType {
        let min = if signed { -(1 << (bits - 1)) } else { 0 };
        IntType { bits, signed, min, max: min + ((1 << bits) - 1) }
    }

    pub fn contains(self, value: i128) -> bool {
        (self.min..=self.max).contains(&value)
    }

    pub fn includes(self, other: IntType) -> bool {
        self.min <= other.min && other.max <= self.max
    }
}

impl Type {
    pub const I32: Type = Type::Int(IntType::I32);
    pub const U32: Type = Type::Int(IntType::U32);
    pub const U64: Type = Type::Int(IntType::U64);

    /// Whether it is a number, a character or a string.
    pub fn is_scalar(&self) -> bool {
        matches!(self, Type::Int(_) | Type::Real(_) | Type::Char | Type::String | Type::String8)
    }

    /// The least and greatest value of an integer or character type.
    pub fn range(&self) -> Option<(i128, i128)> {
        match self {
            Type::Int(int) => Some((int.min, int.max)),
            Type::Char => Some((0, u16::MAX.into())),
            _ => None,
        }
    }

    /// The type without the bounds of a subrange.
    pub fn widened(&self) -> Type {
        match self {
            Type::Int(int) => Type::Int(IntType::new(int.bits, int.signed)),
            _ => self.clone(),
        }
    }

    /// Whether this is an integer or character type with every value that `operand` can have.
    pub fn holds(&self, operand: &Operand, vars: &Vars) -> bool {
        let values = operand.as_int().map(|value| (value, value)).or(operand.ty(vars).range());
        self.range().zip(values).is_some_and(|(own, other)| own.0 <= other.0 && other.1 <= own.1)
    }

    /// Replaces each parameter by the argument at its index.
    pub fn substitute(&self, args: &[Type]) -> Type {
        let each = |types: &[Type]| types.iter().map(|ty| ty.substitute(args)).collect::<Vec<_>>();
        match self {
            Type::Param(index) => args[*index as usize].clone(),
            Type::Data(id, inner) if !inner.is_empty() => Type::Data(*id, each(inner).into()),
            Type::Closure(signature) => Type::Closure(Arc::new(Signature {
                inputs: each(&signature.inputs),
                outputs: each(&signature.outputs),
                determinism: signature.determinism,
            })),
            _ => self.clone(),
        }
    }

    /// The types of a functor's fields. Panics unless this is an algebraic type.
    pub fn field_types(&self, data: &DataTypes, functor: usize) -> Vec<Type> {
        let fields = self.try_field_types(data, functor);
        fields.unwrap_or_else(|| panic!("{self:?} has no functor {functor}"))
    }

    pub fn try_field_types(&self, data: &DataTypes, functor: usize) -> Option<Vec<Type>> {
        let Type::Data(id, args) = self else { return None };
        let fields = &data[*id].functors.get(functor)?.fields;
        Some(fields.iter().map(|field| field.ty.substitute(args)).collect())
    }

    /// The number of its functors; zero unless this is an algebraic type.
    pub fn functor_count(&self, data: &DataTypes) -> usize {
        if let Type::Data(id, _) = self { data[*id].functors.len() } else { 0 }
    }
}

impl CLayout {
    pub fn inline(&self, field: usize) -> Option<Inline> {
        self.inline.get(field).copied().flatten()
    }

    /// Whether its cells are anything but a row of values, none of which straddles a word needlessly.
    pub fn is_irregular(&self, pointer_bytes: u32) -> bool {
        self.pack.is_some_and(|pack| pack < pointer_bytes)
            || self.inline.iter().any(Option::is_some)
            || self.overlay.is_some()
    }
}

impl DataDef {
    /// Whether no functor has fields, so that values are small numbers rather than pointers.
    pub fn is_enumeration(&self) -> bool {
        self.functors.iter().all(|functor| functor.fields.is_empty())
    }
}
