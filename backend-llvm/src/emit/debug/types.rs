//! The types that a debugger can print.

use hornc_abi::term::tag;
use hornc_middle::mir::{IntType, RealType, Type};
use inkwell::AddressSpace;
use inkwell::debug_info::{AsDIScope, DIFlags, DIFlagsConstants, DIType};

use super::Dwarf;
use crate::emit::Unit;

/// DWARF's `DW_ATE_` constants.
#[derive(Clone, Copy)]
enum Encoding {
    Float = 0x04,
    Signed = 0x05,
    Unsigned = 0x07,
    UnsignedChar = 0x08,
    Utf = 0x10,
}

const TERM_KINDS: [(&str, usize); 8] = [
    ("integer", tag::INT),
    ("reference", tag::VAR),
    ("list", tag::CONS),
    ("compound", tag::STRUCT),
    ("atom", tag::ATOM),
    ("new_atom", tag::HEAP_ATOM),
    ("boxed_number", tag::BOX),
    ("unset", tag::UNBOUND),
];

impl<'a> Unit<'a> {
    /// `None` asks for a term's type, which has two words: the tag, and the bits above it.
    pub(super) fn debug_type(&mut self, ty: Option<&Type>) -> Option<DIType<'a>> {
        let key = ty.map(Type::widened);
        if let Some(&known) = self.dwarf().types.get(&key) {
            return Some(known);
        }
        let (dwarf, word_bits) = (self.dwarf(), u64::from(self.code.word_bytes) * 8);
        let character = || dwarf.basic("char16_t", 16, Encoding::Utf);
        let text = |name, unit| {
            dwarf.builder.create_pointer_type(name, unit, word_bits, 0, AddressSpace::default())
        };
        let described = match ty {
            None => dwarf.term(word_bits),
            Some(&Type::Int(int)) => dwarf.integer(int),
            Some(Type::Real(RealType::Double)) => dwarf.basic("real", 64, Encoding::Float),
            Some(Type::Real(RealType::Single)) => dwarf.basic("real32", 32, Encoding::Float),
            Some(Type::Char) => character(),
            Some(Type::String) => text("", character()).as_type(),
            Some(Type::String8) => {
                text("", dwarf.basic("char", 8, Encoding::UnsignedChar)).as_type()
            }
            Some(ty @ &Type::Data(id, _)) if self.plan.program.data[id].is_enumeration() => {
                let data = &self.plan.program.data[id];
                let names = data.functors.iter().map(|functor| &*functor.name);
                let values = self.plan.tagging(ty).tags.iter().map(|&tag| tag as usize);
                dwarf.enumeration(&data.name, 32, names.zip(values))
            }
            // Keeping a pointer for the debugger would keep its cells from the collector.
            Some(_) => return None,
        };
        self.debug.as_mut()?.types.insert(key, described);
        Some(described)
    }
}

impl<'a> Dwarf<'a> {
    fn basic(&self, name: &str, bits: u64, encoding: Encoding) -> DIType<'a> {
        let ty = self.builder.create_basic_type(name, bits, encoding as u32, DIFlags::ZERO);
        ty.expect("it has a name").as_type()
    }

    fn integer(&self, IntType { bits, signed, .. }: IntType) -> DIType<'a> {
        let (name, encoding) =
            if signed { ("integer", Encoding::Signed) } else { ("unsigned", Encoding::Unsigned) };
        let name = if bits == 32 { name.into() } else { format!("{name}{bits}") };
        self.basic(&name, bits.into(), encoding)
    }

    fn enumeration<'n>(
        &self,
        name: &str,
        bits: u64,
        values: impl IntoIterator<Item = (&'n str, usize)>,
    ) -> DIType<'a> {
        let value = |(name, value)| self.builder.create_enumerator(name, value as i64, true);
        let values: Vec<_> = values.into_iter().map(value).collect();
        let (scope, file) = (self.unit.as_debug_info_scope(), self.unit.get_file());
        let carrier = self.integer(IntType::new(bits as u8, false));
        (self.builder.create_enumeration_type(scope, name, file, 0, bits, 0, &values, carrier))
            .as_type()
    }

    fn term(&self, bits: u64) -> DIType<'a> {
        let (scope, file, flags) =
            (self.unit.as_debug_info_scope(), self.unit.get_file(), DIFlags::ZERO);
        let member = |name, offset, ty| {
            self.builder.create_member_type(scope, name, file, 0, bits, 0, offset, flags, ty)
        };
        let members = [
            member("kind", 0, self.enumeration("kind", bits, TERM_KINDS)),
            member("value", bits, self.integer(IntType::new(bits as u8, true))),
        ];
        let members = members.map(|member| member.as_type());
        (self.builder)
            .create_struct_type(
                scope,
                "term",
                file,
                0,
                2 * bits,
                0,
                flags,
                None,
                &members,
                0,
                None,
                "",
            )
            .as_type()
    }
}
