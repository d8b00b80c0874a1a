//! The type table, by which the run time writes, reads, hashes and compares values of any type.
//!
//! A *type handle* is a `u32` index into [`TypeTable::types`]; the run time appends the types that
//! it instantiates. A value travels beside its handle as 64 *bits*: its own bits, zero-extended.

use serde::{Deserialize, Serialize};

pub type TypeHandle = u32;

/// Values below this are nullary functors, never addresses.
pub const SMALLEST_ADDRESS: usize = 4096;

/// The bits of a pointer that hold a tag.
pub const TAG_MASK: usize = 7;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TypeTable {
    /// No two entries are equal, so equal handles mean equal types.
    pub types: Vec<TypeInfo>,
    pub shapes: Vec<Shape>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TypeInfo {
    Int {
        bytes: u8,
        signed: bool,
        min: i128,
        max: i128,
    },
    Real {
        bytes: u8,
    },
    /// One UTF-16 code unit.
    Char,
    /// Points at zero-terminated UTF-16.
    String,
    /// Points at zero-terminated bytes.
    String8,
    /// Points at bytes. The `u32` before them holds their count plus 4.
    Binary,
    /// An address, an object or a closure: compared and printed by identity.
    Address,
    /// `shapes[shape]`, with `args` standing for its parameters.
    Data {
        shape: u32,
        args: Vec<TypeHandle>,
    },
    /// A parameter of the enclosing shape, or of a template that the program fills in at run time.
    /// Leaving parameters in keeps the table finite when a type grows as it recurs.
    Param(u32),
}

/// The layout of an algebraic type, for type arguments of given sizes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shape {
    pub name: String,
    pub role: Role,
    pub encoding: Encoding,
    /// In declaration order, which is also the order of comparison.
    pub functors: Vec<FunctorShape>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Role {
    Plain,
    /// Functor 0 is `[]` and functor 1 is `[Head|Tail]`.
    List,
    /// One functor, holding a type handle and the bits of a value of that type.
    Any,
    /// Stands for one type of objects or of predicates in a type handle, so that an `any` can tell
    /// them apart. Its values are addresses, whatever its one functor says.
    Identity,
}

/// How a value shows which functor it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Encoding {
    /// No functor has fields. The value is a `u32`: the functor's `tag`.
    Enumeration,
    /// One functor has fields, and its values are plain pointers. Any other value is a `tag`.
    OneCell,
    /// Up to seven functors have fields, and their pointers carry `tag` (1 to 7) in the low bits.
    /// A nullary functor's value is its `tag`, a multiple of 8.
    TaggedPointer,
    /// Every value points at a cell that starts with its `tag` as a `u32`.
    TaggedCell,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FunctorShape {
    pub name: String,
    pub tag: u32,
    /// The cell's size, in whole granules. Padding is zero.
    pub cell_bytes: u32,
    pub fields: Vec<FieldShape>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FieldShape {
    pub offset: u32,
    pub ty: TypeHandle,
    pub inline: Option<Inline>,
    /// Text to read in place of the field when a stored term ends before it.
    pub default: Option<String>,
}

/// What a struct holds in place of a pointer to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Inline {
    Struct,
    /// Terminated only if it is shorter.
    Text {
        units: u32,
        unit_bytes: u32,
    },
    Bytes(u32),
}

impl TypeTable {
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_allocvec(self).expect("a type table is plain data")
    }

    pub fn decode(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }
}
