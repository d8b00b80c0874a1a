//! Constants as read-only data.

use hornc_abi::machine::GRANULE;
use hornc_abi::types::Encoding;
use hornc_middle::mir::{Constant, Type, Value};
use inkwell::module::Linkage;
use inkwell::types::BasicType;
use inkwell::values::{GlobalValue, StructValue};
use rustc_hash::FxHashMap;

use super::code::Val;
use super::{Unit, address_of, set_reach};
use crate::plan::RoutineId;

/// A binary's length comes this far before its bytes, and counts itself.
const LENGTH_BYTES: u32 = 4;

#[derive(Default)]
pub struct Cache<'a> {
    /// By address, so that a constant whose parts are shared is walked once.
    values: FxHashMap<*const Constant, Val<'a>>,
    /// By contents and alignment. LLVM interns constants, so equal contents are one key.
    data: FxHashMap<(Val<'a>, u32), Val<'a>>,
}

impl<'a> Unit<'a> {
    pub(super) fn constant(&mut self, constant: &'a Constant) -> Val<'a> {
        if let Some(&value) = self.constants.values.get(&(constant as *const _)) {
            return value;
        }
        let ty = self.type_of(&constant.ty);
        let value = match &constant.value {
            Value::Int(number) => self.code.number(ty, *number),
            Value::Real(bits) => ty.into_float_type().const_float(f64::from_bits(*bits)).into(),
            Value::String(units) => self.text(units),
            Value::Bytes(bytes) if constant.ty == Type::Binary => self.binary(bytes),
            Value::Bytes(bytes) => self.bytes(&[bytes, &[0][..]].concat(), 1),
            Value::Functor(..) if self.irregular(&constant.ty).is_some() => {
                let parts = self.flatten(constant, 0);
                let cell = self.padded(parts, self.plan.cell(&constant.ty, 0).cell_bytes());
                self.read_only(cell.into(), GRANULE as u32)
            }
            Value::Functor(functor, fields) => {
                let fields: Vec<Val> = fields.iter().map(|field| self.constant(field)).collect();
                self.static_functor(&constant.ty, *functor, &fields)
            }
            Value::List(elements) => {
                let elements: Vec<Val> = elements.iter().map(|each| self.constant(each)).collect();
                self.list(&constant.ty, &elements)
            }
            Value::TypeHandle(named) => self.code.number(ty, self.plan.types.handle(named)),
        };
        self.constants.values.insert(constant, value);
        value
    }

    pub(super) fn text(&mut self, units: &[u16]) -> Val<'a> {
        // Every target is little-endian.
        let bytes: Vec<u8> = units.iter().chain(&[0]).flat_map(|unit| unit.to_le_bytes()).collect();
        self.bytes(&bytes, 2)
    }

    pub(super) fn bytes(&mut self, bytes: &[u8], alignment: u32) -> Val<'a> {
        self.read_only(self.code.context.const_string(bytes, false).into(), alignment)
    }

    /// Writable, since a program may store into any binary.
    fn binary(&mut self, bytes: &[u8]) -> Val<'a> {
        let length = (bytes.len() as u32 + LENGTH_BYTES).to_le_bytes();
        let contents = [&[0; GRANULE - LENGTH_BYTES as usize], &length, bytes, &[0; 2]].concat();
        let contents = self.code.context.const_string(&contents, false);
        let global = self.module.add_global(contents.get_type(), None, "binary.data");
        global.set_initializer(&contents);
        global.set_linkage(Linkage::Private);
        global.set_alignment(GRANULE as u32);
        self.code.offset(global.as_pointer_value().into(), GRANULE as u32)
    }

    /// The value of a functor whose fields are constants.
    pub(super) fn static_functor(
        &mut self,
        ty: &Type,
        functor: usize,
        fields: &[Val<'a>],
    ) -> Val<'a> {
        let tagging = self.plan.tagging(ty);
        if fields.is_empty() && tagging.encoding != Encoding::TaggedCell {
            return self.code.number(self.type_of(ty), tagging.tags[functor]);
        }
        let cell = self.static_cell(ty, functor, fields);
        let address = self.read_only(cell.into(), GRANULE as u32);
        self.code.offset(address, tagging.pointer_tag(functor))
    }

    fn static_cell(&self, ty: &Type, functor: usize, fields: &[Val<'a>]) -> StructValue<'a> {
        let (parts, cell_bytes) = self.cell_parts(ty, functor, fields);
        self.padded(parts, cell_bytes)
    }

    fn padded(&self, parts: Vec<(u32, Val<'a>)>, cell_bytes: u32) -> StructValue<'a> {
        let (mut padded, mut end) = (Vec::new(), 0);
        for (offset, value) in parts {
            padded.extend((offset > end).then(|| self.padding(offset - end)));
            padded.push(value);
            end = offset + self.code.bytes_of(value.get_type());
        }
        padded.extend((cell_bytes > end).then(|| self.padding(cell_bytes - end)));
        self.code.context.const_struct(&padded, true)
    }

    /// One array of cells, each pointing at the next.
    fn list(&mut self, ty: &Type, elements: &[Val<'a>]) -> Val<'a> {
        let nil = self.static_functor(ty, 0, &[]);
        let cell_type = self.static_cell(ty, 1, &[elements[0], nil]).get_type();
        let cell_bytes = i64::from(self.plan.cell(ty, 1).cell_bytes());
        let array_type = cell_type.array_type(elements.len() as u32);
        let global = self.module.add_global(array_type, None, "list.data");
        let first = global.as_pointer_value().into();
        let tails =
            (1..elements.len() as i64).map(|next| self.code.offset(first, next * cell_bytes));
        let cells: Vec<StructValue> = (elements.iter().zip(tails.chain([nil])))
            .map(|(&head, tail)| self.static_cell(ty, 1, &[head, tail]))
            .collect();
        define_read_only(global, cell_type.const_array(&cells).into(), GRANULE as u32);
        first
    }

    /// The closure of a stub that captures nothing. There is one in the whole program, since
    /// closures are compared by address.
    pub(super) fn static_closure(&mut self, stub: RoutineId) -> Val<'a> {
        let name = format!("{}.cell", self.plan.symbol(stub));
        let global = self.module.get_global(&name).unwrap_or_else(|| {
            let global = self.module.add_global(self.code.pointer, None, &name);
            global.set_constant(true);
            global.set_alignment(GRANULE as u32);
            set_reach(global, self.partition.shared[stub]);
            global
        });
        if self.partition.unit_of[stub] == self.index {
            global.set_initializer(&address_of(self.routine(stub)));
        }
        global.as_pointer_value().into()
    }

    pub(super) fn read_only(&mut self, contents: Val<'a>, alignment: u32) -> Val<'a> {
        let number = self.constants.data.len();
        *self.constants.data.entry((contents, alignment)).or_insert_with(|| {
            let global =
                self.module.add_global(contents.get_type(), None, &format!("data.{number}"));
            define_read_only(global, contents, alignment);
            global.as_pointer_value().into()
        })
    }

    pub(super) fn padding(&self, bytes: u32) -> Val<'a> {
        self.code.int_type(1).array_type(bytes).const_zero().into()
    }
}

fn define_read_only<'a>(global: GlobalValue<'a>, contents: Val<'a>, alignment: u32) {
    global.set_initializer(&contents);
    global.set_constant(true);
    global.set_linkage(Linkage::Private);
    global.set_alignment(alignment);
}
