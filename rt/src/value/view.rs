//! Looks into values of any type.

use std::ffi::CStr;

use hornc_abi::types::{Encoding, Inline, Role, SMALLEST_ADDRESS, TAG_MASK, TypeHandle};

use super::types::{Data, Field, Functor, Kind, Type};
use crate::{binary, list, text};

/// A value with its type.
#[derive(Clone, Copy)]
pub struct Value {
    pub ty: &'static Type,
    bits: u64,
}

/// The cell of an `any`.
#[repr(C)]
pub struct AnyCell {
    pub ty: TypeHandle,
    /// Keeps `bits` at offset 8 where C aligns it to 4.
    pub padding: u32,
    pub bits: u64,
}

/// What `...` is at run time.
pub type Arguments = *const list::Cell<*const AnyCell>;

/// The outermost layer of a value.
pub enum View {
    Int(i128),
    Real(f64),
    Real32(f32),
    Char(u16),
    String(&'static [u16]),
    String8(&'static [u8]),
    Binary(&'static [u8]),
    Address(u64),
    Any(Value),
    Nil,
    Cons(Fields),
    Term(&'static Functor, Fields),
}

/// The values in a cell.
#[derive(Clone, Default)]
pub struct Fields {
    cell: usize,
    rest: &'static [Field],
}

impl Value {
    /// # Safety
    /// `bits` hold a value of type `ty`. No collection frees it while the result, or anything taken
    /// from it, is in use: either none happens, or the caller keeps the value alive.
    pub unsafe fn new(ty: TypeHandle, bits: u64) -> Value {
        Value { ty: Type::of(ty), bits }
    }

    /// # Safety
    /// `any` is an `any`, which lives as [`Value::new`] demands.
    pub unsafe fn in_any(any: *const AnyCell) -> Value {
        // SAFETY: an `any` holds a value beside its type.
        unsafe { Value::new((*any).ty, (*any).bits) }
    }

    /// # Safety
    /// `arguments` is a list of `any`, which lives as [`Value::new`] demands.
    pub unsafe fn all_in(arguments: Arguments) -> impl Iterator<Item = Value> + Clone {
        // SAFETY: each element is an `any`, which the list keeps alive.
        unsafe { list::items(arguments).map(|any| Value::in_any(any)) }
    }

    pub fn bits(self) -> u64 {
        self.bits
    }

    /// The value inside however many `any` wrap this one.
    pub fn unwrapped(mut self) -> Value {
        while let Kind::Data(data) = &self.ty.kind
            && data.shape.role == Role::Any
            && let View::Any(inner) = self.view()
        {
            self = inner;
        }
        self
    }

    #[inline]
    pub fn view(self) -> View {
        let address = self.bits as usize;
        // SAFETY: the bits are a live value of the type, by the terms of `new`.
        unsafe {
            match &self.ty.kind {
                Kind::Int { signed: false, .. } => View::Int(self.bits.into()),
                Kind::Int { signed: true, .. } => {
                    let unused = 64 - 8 * self.ty.bytes;
                    View::Int((((self.bits << unused) as i64) >> unused).into())
                }
                Kind::Real if self.ty.bytes == 4 => View::Real32(f32::from_bits(self.bits as u32)),
                Kind::Real => View::Real(f64::from_bits(self.bits)),
                Kind::Char => View::Char(self.bits as u16),
                Kind::Address => View::Address(self.bits),
                // C functions return null for a string that they do not have.
                Kind::String if address == 0 => View::String(&[]),
                Kind::String8 if address == 0 => View::String8(&[]),
                Kind::String => View::String(text::units(address as *const u16)),
                Kind::String8 => View::String8(CStr::from_ptr(address as *const _).to_bytes()),
                Kind::Binary => View::Binary(binary::bytes(address as *const u8)),
                Kind::Data(data) => view_data(data, address),
            }
        }
    }
}

/// # Safety
/// `word` is a live value of the type `data`.
unsafe fn view_data(data: &'static Data, word: usize) -> View {
    let (functor, cell) = match data.shape.encoding {
        Encoding::Enumeration => (&data.functors()[word], 0),
        // SAFETY: every value points at a cell that starts with its tag.
        Encoding::TaggedCell => (&data.functors()[unsafe { *(word as *const u32) } as usize], word),
        _ if word < SMALLEST_ADDRESS => (data.nullary_functor(word), 0),
        Encoding::OneCell => (data.cell_functor(0), word),
        Encoding::TaggedPointer => (data.cell_functor((word & TAG_MASK) - 1), word & !TAG_MASK),
    };
    let fields = Fields { cell, rest: &functor.fields };
    match data.shape.role {
        Role::Plain | Role::Identity => View::Term(functor, fields),
        Role::List if functor.index == 0 => View::Nil,
        Role::List => View::Cons(fields),
        // SAFETY: the value is an `any`.
        Role::Any => View::Any(unsafe { Value::in_any(cell as *const AnyCell) }),
    }
}

impl ExactSizeIterator for Fields {
    fn len(&self) -> usize {
        self.rest.len()
    }
}

impl Iterator for Fields {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        let &Field { offset, inline, ty } = self.rest.split_off_first()?;
        let at = self.cell + offset;
        // SAFETY: the cell is alive and has a field of this type here.
        let bits = unsafe {
            match ty.bytes {
                _ if let Some(Inline::Text { units, unit_bytes }) = inline => {
                    text::inline::lend(at as *const u8, units as usize, unit_bytes as usize) as u64
                }
                _ if inline.is_some() => at as u64,
                1 => (at as *const u8).read().into(),
                2 => (at as *const u16).read_unaligned().into(),
                4 => (at as *const u32).read_unaligned().into(),
                _ => (at as *const u64).read_unaligned(),
            }
        };
        Some(Value { ty, bits })
    }
}
