//! Loads and stores that tell LLVM which of them cannot touch the same memory.

use inkwell::context::Context;
use inkwell::values::{BasicValue, InstructionValue, MetadataValue};

use super::Unit;
use super::code::{Ty, Val};

/// A kind of memory. Two kinds do not overlap, except that `Data` covers `Cell` and `Global`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    Data,
    Cell,
    Global,
    /// The allocator's runs, the card table and the rest of the run time's state.
    Machine,
    Card,
    /// Records on the stack, and the spill area.
    Frame,
}

/// LLVM's type-based alias analysis tags, by region.
pub struct Aliasing<'a> {
    kind: u32,
    tags: [MetadataValue<'a>; 6],
}

impl<'a> Aliasing<'a> {
    pub fn new(context: &'a Context) -> Aliasing<'a> {
        let zero = context.i64_type().const_zero().into();
        let name = |name| context.metadata_string(name).into();
        let child = |own, parent: MetadataValue<'a>| {
            context.metadata_node(&[name(own), parent.into(), zero])
        };
        let root = context.metadata_node(&[name("memory")]);
        let data = child("data", root);
        let [cell, global] = ["cell", "global"].map(|own| child(own, data));
        let [machine, card, frame] = ["machine", "card", "frame"].map(|own| child(own, root));
        let tags = [data, cell, global, machine, card, frame]
            .map(|region| context.metadata_node(&[region.into(), region.into(), zero]));
        Aliasing { kind: context.get_kind_id("tbaa"), tags }
    }
}

impl<'a> Unit<'a> {
    pub(super) fn load(&self, region: Region, ty: Ty<'a>, address: Val<'a>) -> Val<'a> {
        let value = self.code.load(ty, address);
        self.tag(instruction_of(value), region);
        value
    }

    pub(super) fn store(
        &self,
        region: Region,
        address: Val<'a>,
        value: Val<'a>,
    ) -> InstructionValue<'a> {
        let store = self.code.store(address, value);
        self.tag(store, region);
        store
    }

    fn tag(&self, access: InstructionValue<'a>, region: Region) {
        let Aliasing { kind, tags } = self.aliasing;
        access.set_metadata(tags[region as usize], kind).expect("a tag is a node");
    }
}

pub fn instruction_of(loaded: Val) -> InstructionValue {
    loaded.as_instruction_value().expect("a load is never folded")
}
