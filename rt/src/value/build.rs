//! Builds values from the top down.
//!
//! Each cell is linked into its parent before its fields are filled, so all that is built hangs from
//! one root. Cells never move, so slots stay valid however often the collector runs meanwhile.

use hornc_abi::types::{Encoding, Inline};

use super::types::{Data, Field, Functor, Kind, Type};
use crate::failure::{Cause, Failure, Outcome};
use crate::{binary, heap, text};

/// Where a value goes.
#[derive(Clone, Copy)]
pub struct Slot {
    pub ty: &'static Type,
    at: *mut u8,
    inline: Option<Inline>,
}

/// The empty fields of a new cell.
#[derive(Clone, Default)]
pub struct Slots {
    cell: usize,
    rest: &'static [Field],
}

/// The bits of a new value. `fill` sets the slot, and every slot that this yields, unless it fails.
pub fn build(ty: &'static Type, fill: impl FnOnce(Slot) -> Outcome) -> Outcome<u64> {
    let root = heap::allocate(size_of::<u64>());
    fill(Slot { ty, at: root, inline: None })?;
    // SAFETY: the cell has eight bytes, of which the value took the low ones.
    Ok(unsafe { root.cast::<u64>().read() })
}

impl Slot {
    /// Fails if the slot's type, an integer type, does not have `value`.
    pub fn set_int(self, value: i128) -> Outcome {
        let Kind::Int { min, max, .. } = self.ty.kind else { unreachable!("an integer's slot") };
        if !(min..=max).contains(&value) {
            return Err(self.out_of_range(&value.to_string()));
        }
        self.set_bits(value as u64);
        Ok(())
    }

    pub fn out_of_range(self, number: &str) -> Failure {
        Cause::OutOfRange.because(format!("{number} is out of range for {}", self.ty))
    }

    /// For a real or a character.
    pub fn set_bits(self, bits: u64) {
        // SAFETY: the slot lies in a live cell, and has the size of its type.
        unsafe { self.at.copy_from_nonoverlapping(bits.to_le_bytes().as_ptr(), self.ty.bytes) }
    }

    fn set_pointer<T>(self, pointer: *const T) {
        self.set_bits(pointer as usize as u64);
        heap::record_store(self.at);
    }

    pub fn set_string(self, units: &[u16]) -> Outcome {
        reject_zero(units)?;
        if self.inline.is_some() {
            return self.set_inline(&Vec::from_iter(units.iter().flat_map(|it| it.to_le_bytes())));
        }
        self.set_pointer(text::new(units));
        Ok(())
    }

    pub fn set_string8(self, bytes: &[u8]) -> Outcome {
        reject_zero(bytes)?;
        if self.inline.is_some() {
            return self.set_inline(bytes);
        }
        let string = heap::allocate_data(bytes.len() + 1);
        // SAFETY: the cell is zeroed, and one byte longer than `bytes`.
        unsafe { string.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        self.set_pointer(string);
        Ok(())
    }

    /// # Safety
    /// If the slot holds bytes inline, `address` points at as many.
    pub unsafe fn set_address(self, address: u64) {
        match self.inline {
            // SAFETY: both have that many bytes.
            Some(Inline::Bytes(bytes)) => unsafe {
                self.at.copy_from(address as *const u8, bytes as usize)
            },
            _ => self.set_bits(address),
        }
    }

    fn set_inline(self, text: &[u8]) -> Outcome {
        let Some(Inline::Text { units, unit_bytes }) = self.inline else {
            unreachable!("a slot of text")
        };
        if text.len() > (units * unit_bytes) as usize {
            return Err(
                Cause::OutOfRange.because(format!("the field holds at most {units} characters"))
            );
        }
        // SAFETY: the field is zeroed, and at least as long.
        unsafe { self.at.copy_from_nonoverlapping(text.as_ptr(), text.len()) };
        Ok(())
    }

    pub fn set_binary(self, bytes: &[u8]) {
        self.set_pointer(binary::new(bytes));
    }

    /// `data` is the slot's type, and `functor` one of its own.
    pub fn set_functor(self, data: &Data, functor: &'static Functor) -> Slots {
        let (encoding, tag) = (data.shape.encoding, functor.shape.tag);
        if self.inline.is_some() {
            return Slots { cell: self.at as usize, rest: &functor.fields };
        }
        if functor.fields.is_empty() && encoding != Encoding::TaggedCell {
            self.set_bits(tag.into());
            return Slots::default();
        }
        let cell = heap::allocate(functor.shape.cell_bytes as usize);
        if encoding == Encoding::TaggedCell {
            // SAFETY: such a cell starts with its tag.
            unsafe { cell.cast::<u32>().write(tag) };
        }
        let pointer_tag = if encoding == Encoding::TaggedPointer { tag as usize } else { 0 };
        self.set_pointer(cell.wrapping_add(pointer_tag));
        Slots { cell: cell as usize, rest: &functor.fields }
    }
}

fn reject_zero<T: PartialEq + Default>(units: &[T]) -> Outcome {
    match units.contains(&T::default()) {
        true => Err(Cause::InvalidTerm.because("a string cannot hold the character 0")),
        false => Ok(()),
    }
}

impl Iterator for Slots {
    type Item = Slot;

    fn next(&mut self) -> Option<Slot> {
        let &Field { offset, inline, ty } = self.rest.split_off_first()?;
        Some(Slot { ty, at: (self.cell + offset) as *mut u8, inline })
    }
}

impl ExactSizeIterator for Slots {
    fn len(&self) -> usize {
        self.rest.len()
    }
}
