//! A type table for tests, with every encoding of functors.

use hornc_abi::types::{
    Encoding, FieldShape, FunctorShape, Role, Shape, TypeHandle, TypeInfo, TypeTable,
};

use super::types::Type;
use super::{Style, Value, read, write};
use crate::failure::Outcome;
use crate::testing::with_heap;

pub const INTEGER: TypeHandle = 0;
pub const BYTE: TypeHandle = 1;
pub const UNSIGNED64: TypeHandle = 2;
pub const REAL: TypeHandle = 3;
pub const REAL32: TypeHandle = 4;
pub const CHAR: TypeHandle = 5;
pub const STRING: TypeHandle = 6;
pub const STRING8: TypeHandle = 7;
pub const BINARY: TypeHandle = 8;
pub const ADDRESS: TypeHandle = 9;
pub const PARAM: TypeHandle = 10;
/// `A*`, with room for any element.
pub const LIST: TypeHandle = 11;
pub const INTEGERS: TypeHandle = 12;
/// `red; darkGreen; жёлтый`
pub const COLOUR: TypeHandle = 13;
/// `leaf; node(tree, integer, tree); empty; tip(real); tip(string, integer*)`
pub const TREE: TypeHandle = 14;
/// `flag; person(string, colour, integer* [default([1])], byte [default(7)]); clauses(char)`
pub const FACT: TypeHandle = 15;
/// `nest{A} = last(A); nest(nest{A*})`
pub const NEST: TypeHandle = 16;
const NEST_OF_LISTS: TypeHandle = 17;

fn shape(name: &str, encoding: Encoding, functors: &[(&str, u32, &[TypeHandle])]) -> Shape {
    let header = if encoding == Encoding::TaggedCell { 8 } else { 0 };
    let functor = |&(name, tag, fields): &(&str, u32, &[TypeHandle])| FunctorShape {
        name: name.into(),
        tag,
        cell_bytes: header + 8 * fields.len() as u32,
        fields: (fields.iter().zip(0..))
            .map(|(&ty, index)| FieldShape {
                offset: header + 8 * index,
                ty,
                inline: None,
                default: None,
            })
            .collect(),
    };
    let role = if name == "list" { Role::List } else { Role::Plain };
    Shape { name: name.into(), role, encoding, functors: functors.iter().map(functor).collect() }
}

fn table() -> TypeTable {
    let int = |bytes, min: i128, max: i128| TypeInfo::Int { bytes, signed: min < 0, min, max };
    let data = |shape, args: &[TypeHandle]| TypeInfo::Data { shape, args: args.into() };
    let types = vec![
        int(4, i32::MIN.into(), i32::MAX.into()),
        int(1, 0, 255),
        int(8, 0, u64::MAX.into()),
        TypeInfo::Real { bytes: 8 },
        TypeInfo::Real { bytes: 4 },
        TypeInfo::Char,
        TypeInfo::String,
        TypeInfo::String8,
        TypeInfo::Binary,
        TypeInfo::Address,
        TypeInfo::Param(0),
        data(0, &[PARAM]),
        data(0, &[INTEGER]),
        data(1, &[]),
        data(2, &[]),
        data(3, &[]),
        data(4, &[PARAM]),
        data(4, &[LIST]),
    ];
    let tree: [(_, _, &[_]); _] = [
        ("leaf", 0, &[]),
        ("node", 1, &[TREE, INTEGER, TREE]),
        ("empty", 8, &[]),
        ("tip", 2, &[REAL]),
        ("tip", 3, &[STRING, INTEGERS]),
    ];
    let fact: [(_, _, &[_]); _] = [
        ("flag", 0, &[]),
        ("person", 1, &[STRING, COLOUR, INTEGERS, BYTE]),
        ("clauses", 2, &[CHAR]),
    ];
    let colour: [(_, _, &[_]); _] = [("red", 0, &[]), ("darkGreen", 1, &[]), ("жёлтый", 2, &[])];
    let mut shapes = vec![
        shape("list", Encoding::OneCell, &[("[]", 0, &[]), ("[|]", 0, &[PARAM, LIST])]),
        shape("colour", Encoding::Enumeration, &colour),
        shape("tree", Encoding::TaggedPointer, &tree),
        shape("fact", Encoding::TaggedCell, &fact),
        shape(
            "nest",
            Encoding::TaggedPointer,
            &[("last", 1, &[PARAM]), ("nest", 2, &[NEST_OF_LISTS])],
        ),
    ];
    let person = &mut shapes[3].functors[1].fields;
    (person[2].default, person[3].default) = (Some("[1]".into()), Some("7".into()));
    TypeTable { types, shapes }
}

pub fn with_types<T: Send>(test: impl FnOnce() -> T + Send) -> T {
    with_heap(&table(), test)
}

pub fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

/// `bits` must come from reading a value of type `ty`.
pub fn value(ty: TypeHandle, bits: u64) -> Value {
    // SAFETY: tests keep the value on their stack.
    unsafe { Value::new(ty, bits) }
}

pub fn parse(ty: TypeHandle, text: &str) -> Outcome<Value> {
    read::parse(Type::of(ty), &utf16(text)).map(|bits| value(ty, bits))
}

pub fn written(value: Value, style: Style) -> String {
    let mut out = Vec::new();
    write(&mut out, value, style);
    String::from_utf16_lossy(&out)
}
