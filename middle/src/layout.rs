//! How values are represented: their sizes, their tags and where a cell keeps each field.
//!
//! Everything here follows from the types and the pointer width alone. Fields keep their declared
//! order and their natural alignment, as in a C struct, unless the type's `CLayout` or the
//! [`FieldOrder`] says otherwise.

use std::ops::Range;

use hornc_abi::machine::GRANULE;
use hornc_abi::types::{Encoding, Inline, SMALLEST_ADDRESS, TAG_MASK};

use crate::mir::{DataDef, DataTypes, Overlay, RealType, Type};

/// The size of an enumeration's value, and of the tag that starts an [`Encoding::TaggedCell`].
const TAG_BYTES: u32 = 4;

/// Sizes stop growing here, far beyond what a front end accepts, so that they never overflow.
const LARGEST_SIZE: u32 = 1 << 30;

/// No calling convention looks into a struct that has an array with more elements.
const LISTED_ELEMENTS: u32 = 16;

/// What a register holds for a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Representation {
    Int { bytes: u8 },
    Real(RealType),
    Pointer,
}

/// Where the parts of a cell lie.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellLayout {
    /// Each field's distance from the start of the cell.
    pub offsets: Vec<u32>,
    /// Where the last field ends.
    pub used_bytes: u32,
}

/// How the fields lie in the cells of a type with several functors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldOrder {
    Declared,
    /// A small field moves into the padding before an earlier one. C would not find it there.
    Compact,
}

/// A one-functor type as a C struct, which is what a calling convention looks at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CStruct {
    /// With the padding after its last field.
    pub bytes: u32,
    pub align: u32,
    /// Every number and pointer in it, with its offset; of an array, only the first few.
    pub scalars: Vec<(u32, Representation)>,
}

impl Representation {
    pub fn of(ty: &Type, data: &DataTypes) -> Representation {
        match ty {
            Type::Int(int) => Representation::Int { bytes: int.bits / 8 },
            Type::Real(real) => Representation::Real(*real),
            Type::Char => Representation::Int { bytes: 2 },
            Type::Data(id, _) if data[*id].is_enumeration() => {
                Representation::Int { bytes: TAG_BYTES as u8 }
            }
            Type::String
            | Type::String8
            | Type::Binary
            | Type::Address
            | Type::Data(..)
            | Type::Closure(_)
            | Type::Param(_) => Representation::Pointer,
        }
    }

    /// Its size, which is also its alignment.
    pub fn bytes(self, pointer_bytes: u32) -> u32 {
        match self {
            Representation::Int { bytes } => bytes.into(),
            Representation::Real(RealType::Single) => 4,
            Representation::Real(RealType::Double) => 8,
            Representation::Pointer => pointer_bytes,
        }
    }
}

impl CellLayout {
    /// Places fields of the given sizes after a header.
    pub fn new(header_bytes: u32, field_bytes: impl IntoIterator<Item = u32>) -> CellLayout {
        CellLayout::place(header_bytes, field_bytes.into_iter().map(|bytes| (bytes, bytes)))
    }

    /// Takes each field's size and alignment.
    fn place(header_bytes: u32, fields: impl Iterator<Item = (u32, u32)>) -> CellLayout {
        let mut used_bytes = header_bytes;
        let place = |(bytes, align): (u32, u32)| {
            let offset = used_bytes.next_multiple_of(align);
            used_bytes = offset.saturating_add(bytes).min(LARGEST_SIZE);
            offset
        };
        let offsets = fields.map(place).collect();
        CellLayout { offsets, used_bytes }
    }

    /// Puts each field in the first gap that holds it. Takes sizes, which are also the alignments.
    fn compact(header_bytes: u32, field_bytes: impl Iterator<Item = u32>) -> CellLayout {
        let (mut used_bytes, mut gaps) = (header_bytes, Vec::<Range<u32>>::new());
        let place = |bytes: u32| {
            let fits = |gap: &Range<u32>| gap.start.next_multiple_of(bytes) + bytes <= gap.end;
            if let Some(gap) = gaps.iter_mut().find(|gap| fits(gap)) {
                gap.start = gap.start.next_multiple_of(bytes) + bytes;
                return gap.start - bytes;
            }
            let offset = used_bytes.next_multiple_of(bytes);
            gaps.extend((used_bytes < offset).then_some(used_bytes..offset));
            used_bytes = offset + bytes;
            offset
        };
        let offsets = field_bytes.map(place).collect();
        CellLayout { offsets, used_bytes }
    }

    /// The cell of one functor. Panics unless `ty` is an algebraic type.
    pub fn of(ty: &Type, functor: usize, data: &DataTypes, pointer_bytes: u32) -> CellLayout {
        CellLayout::in_order(FieldOrder::Declared, ty, functor, data, pointer_bytes)
    }

    pub fn in_order(
        order: FieldOrder,
        ty: &Type,
        functor: usize,
        data: &DataTypes,
        pointer_bytes: u32,
    ) -> CellLayout {
        let Type::Data(id, args) = ty else { panic!("{ty:?} has no functors") };
        let size = |field: &Type| size_of(&field.substitute(args), data, pointer_bytes);
        CellLayout::with_sizes(order, &data[*id], functor, data, pointer_bytes, size)
    }

    /// The same, where only `size` knows what the type's parameters stand for.
    pub fn with_sizes(
        order: FieldOrder,
        def: &DataDef,
        functor: usize,
        data: &DataTypes,
        pointer_bytes: u32,
        size: impl Fn(&Type) -> u32,
    ) -> CellLayout {
        let is_free = def.layout.pack.is_none() && !def.layout.is_irregular(pointer_bytes);
        if order == FieldOrder::Compact && def.functors.len() > 1 && is_free {
            let sizes = def.functors[functor].fields.iter().map(|field| size(&field.ty));
            return CellLayout::compact(header_bytes(encoding(def)), sizes);
        }
        let fields = def.functors[functor].fields.iter().enumerate().map(|(index, field)| {
            let (bytes, align) = match def.layout.inline(index) {
                Some(inline) => inlined(inline, &field.ty, data, pointer_bytes).extent(),
                None => (size(&field.ty), size(&field.ty)),
            };
            (bytes, packed(def, align))
        });
        let mut cell = CellLayout::place(header_bytes(encoding(def)), fields);
        if let Some(Overlay::AlternativeOf(union)) = def.layout.overlay {
            cell.used_bytes = c_struct(&Type::Data(union, [].into()), data, pointer_bytes).bytes;
        }
        cell
    }

    /// The size on the heap: whole granules, and zero if there is nothing to hold.
    pub fn cell_bytes(&self) -> u32 {
        self.used_bytes.next_multiple_of(GRANULE as u32)
    }
}

/// The size of a value in a variable or a field.
pub fn size_of(ty: &Type, data: &DataTypes, pointer_bytes: u32) -> u32 {
    Representation::of(ty, data).bytes(pointer_bytes)
}

/// Panics unless `ty` has one functor.
pub fn c_struct(ty: &Type, data: &DataTypes, pointer_bytes: u32) -> CStruct {
    let Type::Data(id, _) = ty else { panic!("{ty:?} has no functors") };
    let (def, mut whole) = (&data[*id], CStruct { bytes: 0, align: 1, scalars: Vec::new() });
    if let Some(Overlay::Union(alternatives)) = &def.layout.overlay {
        let each = alternatives
            .iter()
            .map(|&it| c_struct(&Type::Data(it, [].into()), data, pointer_bytes));
        each.for_each(|alternative| whole.add(0, alternative));
    } else {
        for (index, ty) in ty.field_types(data, 0).iter().enumerate() {
            let mut field = match def.layout.inline(index) {
                Some(inline) => inlined(inline, ty, data, pointer_bytes),
                None => CStruct::array(Representation::of(ty, data), 1, pointer_bytes),
            };
            field.align = packed(def, field.align);
            whole.add(whole.bytes.next_multiple_of(field.align), field);
        }
    }
    CStruct { bytes: whole.bytes.next_multiple_of(whole.align), ..whole }
}

fn packed(def: &DataDef, align: u32) -> u32 {
    def.layout.pack.map_or(align, |pack| pack.min(align))
}

fn inlined(inline: Inline, ty: &Type, data: &DataTypes, pointer_bytes: u32) -> CStruct {
    let (count, bytes) = match inline {
        Inline::Struct => return c_struct(ty, data, pointer_bytes),
        Inline::Text { units, unit_bytes } => (units, unit_bytes as u8),
        Inline::Bytes(count) => (count, 1),
    };
    CStruct::array(Representation::Int { bytes }, count, pointer_bytes)
}

impl CStruct {
    fn array(element: Representation, count: u32, pointer_bytes: u32) -> CStruct {
        let align = element.bytes(pointer_bytes);
        let scalars =
            (0..count.min(LISTED_ELEMENTS)).map(|index| (index * align, element)).collect();
        CStruct { bytes: count * align, align, scalars }
    }

    fn extent(&self) -> (u32, u32) {
        (self.bytes, self.align)
    }

    fn add(&mut self, offset: u32, part: CStruct) {
        self.bytes = self.bytes.max(offset.saturating_add(part.bytes).min(LARGEST_SIZE));
        self.align = self.align.max(part.align);
        self.scalars.extend(part.scalars.into_iter().map(|(at, scalar)| (offset + at, scalar)));
    }
}

/// The cheapest encoding that tells the type's functors apart.
pub fn encoding(def: &DataDef) -> Encoding {
    let cells = def.functors.iter().filter(|functor| !functor.fields.is_empty()).count();
    let nullary = def.functors.len() - cells;
    match cells {
        0 => Encoding::Enumeration,
        1 if nullary <= SMALLEST_ADDRESS => Encoding::OneCell,
        2..=TAG_MASK if nullary <= SMALLEST_ADDRESS / GRANULE => Encoding::TaggedPointer,
        _ => Encoding::TaggedCell,
    }
}

/// What a cell holds before its fields.
pub fn header_bytes(encoding: Encoding) -> u32 {
    if encoding == Encoding::TaggedCell { TAG_BYTES } else { 0 }
}

/// Each functor's tag under the type's [`encoding`]. The pointers of [`Encoding::OneCell`] have 0.
pub fn tags(def: &DataDef) -> Vec<u32> {
    let encoding = encoding(def);
    let (mut nullary, mut cells) = (0, 0);
    let tag = |has_fields: bool| {
        let tag = match (encoding, has_fields) {
            (Encoding::Enumeration | Encoding::TaggedCell, _) => nullary + cells,
            (Encoding::OneCell, false) => nullary,
            (Encoding::OneCell, true) => 0,
            (Encoding::TaggedPointer, false) => nullary * GRANULE as u32,
            (Encoding::TaggedPointer, true) => cells + 1,
        };
        *(if has_fields { &mut cells } else { &mut nullary }) += 1;
        tag
    };
    def.functors.iter().map(|functor| !functor.fields.is_empty()).map(tag).collect()
}

#[cfg(test)]
mod tests {
    use hornc_abi::types::Role;

    use super::*;
    use crate::mir::{DataId, Field, Functor};

    fn def(functors: &[&[Type]]) -> DataDef {
        let functor = |fields: &&[Type]| Functor {
            name: "f".into(),
            retired: false,
            fields: fields.iter().map(|ty| Field { ty: ty.clone(), default: None }).collect(),
        };
        let functors = functors.iter().map(functor).collect();
        DataDef { name: "t".into(), role: Role::Plain, functors, layout: Default::default() }
    }

    #[test]
    fn the_functors_decide_encoding_and_tags() {
        let (none, one): (&[Type], &[Type]) = (&[], &[Type::I32]);
        let check = |functors: &[&[Type]]| (encoding(&def(functors)), tags(&def(functors)));
        assert_eq!(check(&[none, none]), (Encoding::Enumeration, vec![0, 1]));
        assert_eq!(check(&[none, one, none]), (Encoding::OneCell, vec![0, 0, 1]));
        assert_eq!(check(&[one, none, one, none]), (Encoding::TaggedPointer, vec![1, 0, 2, 8]));
        assert_eq!(check(&[one; 7]).0, Encoding::TaggedPointer);
        assert_eq!(check(&[one; 8]), (Encoding::TaggedCell, (0..8).collect()));
    }

    #[test]
    fn nullary_tags_stay_below_every_address() {
        let mut functors: Vec<&[Type]> = vec![&[Type::I32], &[Type::Char]];
        functors.resize(2 + 512, &[]);
        assert_eq!(tags(&def(&functors)).last(), Some(&4088));
        functors.push(&[]);
        assert_eq!(encoding(&def(&functors)), Encoding::TaggedCell);
    }

    #[test]
    fn small_fields_fill_the_gaps_of_a_compact_cell() {
        let fields = [Type::Char, Type::String, Type::I32, Type::Char, Type::Char, Type::U64];
        let data: DataTypes = [def(&[&[], &fields])].into_iter().collect();
        let ty = Type::Data(DataId::new(0), [].into());
        let cell = CellLayout::in_order(FieldOrder::Compact, &ty, 1, &data, 8);
        assert_eq!((&cell.offsets[..], cell.used_bytes), (&[0, 8, 4, 16, 18, 24][..], 32));
    }

    #[test]
    fn fields_lie_as_in_c_on_both_pointer_widths() {
        let data = [def(&[&[Type::Char, Type::Param(0), Type::U64, Type::Char]])];
        let data: DataTypes = data.into_iter().collect();
        let ty = Type::Data(DataId::new(0), [Type::String].into());
        assert_eq!(CellLayout::of(&ty, 0, &data, 8).offsets, [0, 8, 16, 24]);
        assert_eq!(CellLayout::of(&ty, 0, &data, 4).offsets, [0, 4, 8, 16]);
        assert_eq!(CellLayout::of(&ty, 0, &data, 4).cell_bytes(), 24);
        assert_eq!(c_struct(&ty, &data, 4).bytes, 24);
    }
}
