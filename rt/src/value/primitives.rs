//! The entry points for generated code and for the library's `value_api`.
//!
//! # Safety
//! Bits hold a value of the type that comes with them, and each pointer is a value of the type that
//! the library declares. Values are read to the end before a cell is allocated for the result.

#![allow(clippy::missing_safety_doc, reason = "the module states the conditions")]

use std::hint::black_box;

use hornc_abi::types::TypeHandle;

use super::build::build;
use super::types::{self, Kind, Type};
use super::{AnyCell, Arguments, Style, Value, View, read, serial};
use crate::failure::{Cause, Outcome, returns};
use crate::{binary, list, text};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_hash(seed: u64, ty: TypeHandle, bits: u64) -> u64 {
    // SAFETY: the bits are a value of the type, and hashing allocates no cell.
    super::hash(seed, unsafe { Value::new(ty, bits) })
}

/// -1, 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_value_compare(ty: TypeHandle, left: u64, right: u64) -> i32 {
    // SAFETY: both are values of the type, and comparing allocates no cell.
    unsafe { super::compare(Value::new(ty, left), Value::new(ty, right)) as i32 }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_type_apply(
    template: TypeHandle,
    args: *const list::Cell<TypeHandle>,
) -> TypeHandle {
    // SAFETY: `args` is a list of type handles.
    types::apply(template, &unsafe { list::items(args) }.collect::<Vec<_>>())
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_type_name(ty: TypeHandle) -> *const u16 {
    text::from_str(&Type::of(ty).to_string())
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_type_functor_name(
    ty: TypeHandle,
    index: u32,
    name: &mut *const u16,
) -> bool {
    let Kind::Data(data) = &Type::of(ty).kind else { return false };
    let functor = data.shape.functors.get(index as usize);
    functor.map(|functor| *name = text::from_str(&functor.name)).is_some()
}

fn joined(values: impl IntoIterator<Item = Value>, style: Style) -> *const u16 {
    let mut out = Vec::with_capacity(64);
    values.into_iter().for_each(|value| super::write(&mut out, value, style));
    text::new(&out)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_values_written(arguments: Arguments) -> *const u16 {
    // SAFETY: `arguments` is a list of `any`, which is read before the result is allocated.
    joined(unsafe { Value::all_in(arguments) }, Style::Plain)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_values_quoted(arguments: Arguments) -> *const u16 {
    // SAFETY: `arguments` is a list of `any`, which is read before the result is allocated.
    joined(unsafe { Value::all_in(arguments) }, Style::Exact)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_values_formatted(
    format: *const u16,
    arguments: Arguments,
    result: &mut *const u16,
) -> bool {
    let mut out = Vec::with_capacity(64);
    // SAFETY: these are a string and a list of `any`, which are read before the result is allocated.
    let outcome = unsafe { super::format(&mut out, text::units(format), Value::all_in(arguments)) };
    returns(outcome.map(|()| text::new(&out)), result)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_value_to_text(ty: TypeHandle, bits: u64) -> *const u16 {
    // SAFETY: the bits are a value of the type, which is read before the result is allocated.
    joined([unsafe { Value::new(ty, bits) }], Style::Exact)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_value_to_bytes(
    ty: TypeHandle,
    bits: u64,
    bytes: &mut *mut u8,
) -> bool {
    // SAFETY: the bits are a value of the type, which is read before the result is allocated.
    let encoded = serial::encode(unsafe { Value::new(ty, bits) });
    returns(encoded.map(|encoded| binary::new(&encoded)), bytes)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_value_from_text(
    ty: TypeHandle,
    text: *const u16,
    bits: &mut u64,
) -> bool {
    // SAFETY: `text` is a string, which stays on the stack while it is read.
    let outcome = read::parse(Type::of(ty), unsafe { text::units(text) });
    // Reading allocates, so the source must stay where the collector sees it.
    black_box(text);
    returns(outcome, bits)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_value_from_bytes(
    ty: TypeHandle,
    bytes: *const u8,
    bits: &mut u64,
) -> bool {
    // SAFETY: `bytes` is a binary, which stays on the stack while it is read.
    let outcome = serial::decode(Type::of(ty), unsafe { binary::bytes(bytes) });
    black_box(bytes);
    returns(outcome, bits)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_value_from_any(
    ty: TypeHandle,
    any: *const AnyCell,
    bits: &mut u64,
) -> bool {
    // SAFETY: the argument is an `any`.
    returns(convert(unsafe { Value::in_any(any) }, Type::of(ty)), bits)
}

/// An integer converts to every integer type that has it, and any number to `real`.
fn convert(value: Value, ty: &'static Type) -> Outcome<u64> {
    match (value.view(), &ty.kind) {
        _ if value.ty.handle == ty.handle => Ok(value.bits()),
        (View::Any(inner), _) => convert(inner.unwrapped(), ty),
        (View::Int(int), Kind::Int { .. }) => build(ty, |slot| slot.set_int(int)),
        (View::Int(int), Kind::Real) if ty.bytes == 8 => Ok((int as f64).to_bits()),
        (View::Real32(real), Kind::Real) => Ok(f64::from(real).to_bits()),
        _ => Err(Cause::WrongType.because(format!("expected {ty}, found {}", value.ty))),
    }
}
