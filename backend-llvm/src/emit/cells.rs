//! Building cells, taking them apart, and the places that can change.

use hornc_abi::machine::GRANULE;
use hornc_abi::types::Encoding;
use hornc_middle::mir::{Operand, Place, Type, VarId};
use inkwell::types::BasicType;
use inkwell::values::{InstructionOpcode as Op, InstructionValue};
use inkwell::{AtomicOrdering, IntPredicate};

use super::Unit;
use super::arithmetic::is_signed;
use super::code::{Ty, Val};
use super::function::Function;
use super::memory::{Region, instruction_of};

/// The functor `[Head|Tail]`, and the index of its tail.
const CONS: usize = 1;
const TAIL: usize = 1;

impl<'a> Unit<'a> {
    /// What a functor's cell holds at each offset, in order, and the cell's size.
    pub(super) fn cell_parts(
        &self,
        ty: &Type,
        functor: usize,
        fields: &[Val<'a>],
    ) -> (Vec<(u32, Val<'a>)>, u32) {
        let (tagging, layout) = (self.plan.tagging(ty), self.plan.cell(ty, functor));
        let header = (tagging.encoding == Encoding::TaggedCell)
            .then(|| (0, self.code.number(self.code.int_type(4), tagging.tags[functor])));
        let fields = layout.offsets.iter().copied().zip(fields.iter().copied());
        let mut parts: Vec<_> = header.into_iter().chain(fields).collect();
        parts.sort_by_key(|&(offset, _)| offset);
        (parts, layout.cell_bytes().max(GRANULE as u32))
    }

    /// Allocates a cell and writes all of it: stale bits in padding would look like pointers.
    pub(super) fn new_cell(&self, mut parts: &[(u32, Val<'a>)], bytes: u32) -> Val<'a> {
        let (code, cell) = (self.code, self.allocate(bytes));
        let store = |offset: u32, value| self.store(Region::Cell, code.offset(cell, offset), value);
        let mut start = 0;
        while start < bytes {
            let word;
            (word, parts) =
                parts.split_at(parts.partition_point(|&(at, _)| at < start + code.word_bytes));
            let filled: u32 = word.iter().map(|(_, value)| code.bytes_of(value.get_type())).sum();
            if filled >= code.word_bytes {
                word.iter().for_each(|&(offset, value)| _ = store(offset, value));
            } else {
                let merge = |merged, &(offset, value): &(u32, Val<'a>)| {
                    let shift = code.number(code.word, (offset - start) * 8);
                    code.binary(
                        Op::Or,
                        merged,
                        code.binary(Op::Shl, code.reinterpret(value, code.word), shift),
                    )
                };
                store(start, word.iter().fold(code.word.const_zero(), merge));
            }
            start += filled.max(code.word_bytes);
        }
        cell
    }

    fn new_functor(&self, ty: &Type, functor: usize, fields: &[Val<'a>]) -> Val<'a> {
        if let Some(layout) = self.irregular(ty) {
            return self.new_struct(ty, layout, fields);
        }
        let (parts, bytes) = self.cell_parts(ty, functor, fields);
        self.code.offset(self.new_cell(&parts, bytes), self.plan.tagging(ty).pointer_tag(functor))
    }

    /// How far each field is from where a value of the functor points.
    fn field_offsets(&self, ty: &Type, functor: usize) -> Vec<i64> {
        let tag = i64::from(self.plan.tagging(ty).pointer_tag(functor));
        self.plan.cell(ty, functor).offsets.into_iter().map(|at| i64::from(at) - tag).collect()
    }
}

impl<'a> Function<'_, 'a> {
    pub(super) fn construct(
        &mut self,
        ty: &Type,
        functor: usize,
        fields: &'a [Operand],
    ) -> Val<'a> {
        let fields = self.operands(fields);
        self.unit.new_functor(ty, functor, &fields)
    }

    pub(super) fn unpack(&mut self, input: VarId, functor: usize, fields: &[VarId]) {
        if fields.is_empty() {
            return;
        }
        let (value, ty) = (self.read(input), &self.graph.vars[input]);
        for (index, at) in self.unit.field_offsets(ty, functor).into_iter().enumerate() {
            let (field_type, address) = (self.var_type(fields[index]), self.code.offset(value, at));
            let loaded = match self.unit.irregular(ty) {
                Some(layout) => self.unit.load_field(layout.inline(index), field_type, address),
                None => self.unit.load(Region::Cell, field_type, address),
            };
            self.assign(fields[index], loaded);
        }
    }

    pub(super) fn address(&mut self, place: &'a Place, element: Ty<'a>) -> Val<'a> {
        let code = self.code;
        match place {
            Place::Global(id) => self.unit.global(*id),
            Place::Register(offset) => self.unit.register(*offset),
            Place::Field { cell, functor, index } => {
                let offset = self.unit.field_offsets(self.operand_type(cell), *functor)[*index];
                code.offset(self.operand(cell), offset)
            }
            Place::Element { base, index } => {
                let signed = is_signed(self.operand_type(index));
                let index = code.resize(self.operand(index), code.word, signed);
                code.element(element, self.operand(base), index)
            }
            Place::Hole(address) => self.operand(address),
        }
    }

    pub(super) fn load_place(&mut self, place: &'a Place, ty: Ty<'a>) -> Val<'a> {
        let address = self.address(place, ty);
        let value = self.unit.load(region_of(place), ty, address);
        self.order_access(instruction_of(value), place, ty, AtomicOrdering::Acquire);
        value
    }

    pub(super) fn store_place(&mut self, place: &'a Place, value: &'a Operand) {
        let may_be_young = matches!(value, Operand::Var(_));
        let value = self.operand(value);
        let address = self.address(place, value.get_type());
        let store = self.unit.store(region_of(place), address, value);
        self.order_access(store, place, value.get_type(), AtomicOrdering::Release);
        let in_cell = matches!(place, Place::Field { .. } | Place::Element { .. });
        if in_cell && may_be_young && value.is_pointer_value() {
            self.unit.mark_card(address);
        }
    }

    /// Between threads, a place does not tear, and a cell is complete before a pointer to it shows.
    fn order_access(
        &self,
        access: InstructionValue<'a>,
        place: &Place,
        ty: Ty<'a>,
        ordering: AtomicOrdering,
    ) {
        match place {
            // An array of plain data may start at any byte of a binary.
            Place::Element { .. } if !ty.is_pointer_type() => {
                access.set_alignment(1).expect("one is a power of two");
            }
            Place::Global(_) | Place::Field { .. } | Place::Element { .. }
                if self.unit.plan.program.threaded =>
            {
                self.unit.make_atomic(access, ty, ordering);
            }
            _ => {}
        }
    }

    /// A list under construction is its first cell and its last. As the stack points at the last,
    /// its tail is a hole, and filling it needs no barrier.
    pub(super) fn start_list(&mut self, builder: VarId) {
        let ends = self.alloca(self.code.pointer.array_type(2).into());
        for end in self.list_ends(ends) {
            self.unit.store(Region::Frame, end, self.code.null());
        }
        self.assign(builder, ends);
    }

    pub(super) fn append(&mut self, builder: VarId, element: &'a Operand, list: VarId) {
        let (code, ty) = (self.code, &self.graph.vars[list]);
        let (head, ends) = (self.operand(element), self.read(builder));
        let [first, last] = self.list_ends(ends);
        let cell = self.unit.new_functor(ty, CONS, &[head, code.null()]);
        let previous = self.unit.load(Region::Frame, code.pointer, last);
        let (done, extend, begin) = (code.block(), code.block(), code.block());
        code.branch(code.compare_to(IntPredicate::EQ, previous, 0), begin, extend);
        code.enter(begin);
        self.unit.store(Region::Frame, first, cell);
        code.jump(done);
        code.enter(extend);
        let tail = code.offset(previous, self.unit.field_offsets(ty, CONS)[TAIL]);
        self.unit.store(Region::Cell, tail, cell);
        code.jump(done);
        code.enter(done);
        self.unit.store(Region::Frame, last, cell);
    }

    pub(super) fn finish_list(&mut self, builder: VarId, list: VarId) {
        let ends = self.read(builder);
        let [first, _] = self.list_ends(ends);
        self.assign(list, self.unit.load(Region::Frame, self.code.pointer, first));
    }

    fn list_ends(&self, ends: Val<'a>) -> [Val<'a>; 2] {
        [ends, self.code.offset(ends, self.code.word_bytes)]
    }
}

fn region_of(place: &Place) -> Region {
    match place {
        Place::Global(_) => Region::Global,
        Place::Register(_) => Region::Machine,
        Place::Field { .. } => Region::Cell,
        Place::Element { .. } | Place::Hole(_) => Region::Data,
    }
}
