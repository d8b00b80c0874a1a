//! Cells that are packed, or that hold structs, text or bytes inline.

use hornc_abi::machine::{GRANULE, symbol};
use hornc_abi::types::Inline;
use hornc_middle::layout;
use hornc_middle::mir::{CLayout, Constant, Type, Value};

use super::Unit;
use super::code::{Ty, Val, result_of};
use super::memory::{Region, instruction_of};

impl<'a> Unit<'a> {
    /// The layout of a type whose fields are not simply aligned values.
    pub(super) fn irregular(&self, ty: &Type) -> Option<&'a CLayout> {
        let Type::Data(id, _) = ty else { return None };
        Some(&self.plan.program.data[*id].layout).filter(|it| it.is_irregular(self.code.word_bytes))
    }

    pub(super) fn new_struct(&self, ty: &Type, layout: &CLayout, fields: &[Val<'a>]) -> Val<'a> {
        let (code, cell_layout, data) = (self.code, self.plan.cell(ty, 0), &self.plan.program.data);
        let cell = self.zeroed_cell(cell_layout.cell_bytes());
        let types = ty.field_types(data, 0);
        for (index, (&value, offset)) in fields.iter().zip(cell_layout.offsets).enumerate() {
            let place = code.offset(cell, offset);
            match layout.inline(index) {
                None => self
                    .store(Region::Cell, place, value)
                    .set_alignment(1)
                    .expect("one is a power of two"),
                Some(Inline::Bytes(bytes)) => self.copy_bytes(place, value, bytes),
                Some(Inline::Struct) => self.copy_bytes(
                    place,
                    value,
                    layout::c_struct(&types[index], data, code.word_bytes).bytes,
                ),
                Some(Inline::Text { units, unit_bytes }) => {
                    let sizes = [units, unit_bytes].map(|size| code.number(code.word, size));
                    self.call_c(symbol::WRITE_INLINE, &[place, value, sizes[0], sizes[1]], None);
                }
            }
        }
        cell
    }

    pub(super) fn zeroed_cell(&self, bytes: u32) -> Val<'a> {
        let code = self.code;
        let (cell, zero) =
            (self.allocate(bytes.next_multiple_of(GRANULE as u32)), code.int_type(1).const_zero());
        let args = [
            cell,
            zero,
            code.number(code.word, bytes.next_multiple_of(GRANULE as u32)),
            code.flag.const_zero(),
        ];
        self.intrinsic("llvm.memset", &[code.pointer, code.word], &args);
        cell
    }

    pub(super) fn copy_bytes(&self, to: Val<'a>, from: Val<'a>, bytes: u32) {
        let code = self.code;
        let args = [to, from, code.number(code.word, bytes), code.flag.const_zero()];
        self.intrinsic("llvm.memcpy", &[code.pointer, code.pointer, code.word], &args);
    }

    /// An inline struct is used where it lies. Text is copied, as it may lack its terminator.
    pub(super) fn load_field(&self, inline: Option<Inline>, ty: Ty<'a>, place: Val<'a>) -> Val<'a> {
        let code = self.code;
        match inline {
            None => {
                let value = self.load(Region::Cell, ty, place);
                instruction_of(value).set_alignment(1).expect("one is a power of two");
                value
            }
            Some(Inline::Struct | Inline::Bytes(_)) => place,
            Some(Inline::Text { units, unit_bytes }) => {
                let sizes = [units, unit_bytes].map(|size| code.number(code.word, size));
                result_of(self.call_c(symbol::READ_INLINE, &[place, sizes[0], sizes[1]], Some(ty)))
            }
        }
    }

    /// The scalars of a constant struct that starts at `start`, with their offsets.
    pub(super) fn flatten(&mut self, constant: &'a Constant, start: u32) -> Vec<(u32, Val<'a>)> {
        let (Value::Functor(_, fields), Type::Data(id, _)) = (&constant.value, &constant.ty) else {
            return Vec::new();
        };
        let (code, layout) = (self.code, &self.plan.program.data[*id].layout);
        let mut parts = Vec::new();
        for (index, (field, offset)) in
            fields.iter().zip(self.plan.cell(&constant.ty, 0).offsets).enumerate()
        {
            let at = start + offset;
            let units = |bytes: u32, units: Vec<u16>| {
                (0..).zip(units).map(move |(nth, unit)| {
                    (at + nth * bytes, code.number(code.int_type(bytes), unit))
                })
            };
            match (layout.inline(index), &field.value) {
                (None, _) => parts.push((at, self.constant(field))),
                // Text that is too long has raised before anything could see this.
                (Some(Inline::Text { units: most, .. }), Value::String(text)) => {
                    parts.extend(units(2, text.to_vec()).take(most as usize))
                }
                (Some(Inline::Text { units: most, .. }), Value::Bytes(text)) => parts.extend(
                    units(1, text.iter().map(|&byte| byte.into()).collect()).take(most as usize),
                ),
                (Some(_), _) => parts.extend(self.flatten(field, at)),
            }
        }
        parts
    }
}
