//! Branching on a value's functor, or on which literal it equals.

use hornc_abi::types::{Encoding, TAG_MASK};
use hornc_middle::mir::{Type, Value, VarId};
use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::values::InstructionOpcode as Op;

use super::code::{Val, bits_of};
use super::function::Function;
use super::memory::Region;
use crate::flow::Label;

const LONG_SWITCH: usize = 64;

type Cases<'a> = Vec<(i128, BasicBlock<'a>)>;

impl<'a> Function<'_, 'a> {
    pub(super) fn switch_functors(
        &mut self,
        input: VarId,
        cases: &[(usize, Label)],
        default: Label,
    ) {
        let (code, plan, ty) = (self.code, self.unit.plan, &self.graph.vars[input]);
        let (tagging, value) = (plan.tagging(ty), self.read(input));
        let Type::Data(id, _) = ty else { unreachable!("the type has a tagging") };
        let (mut nullary, mut cells): (Cases, Cases) = Default::default();
        for &(functor, label) in cases {
            let has_fields = !plan.program.data[*id].functors[functor].fields.is_empty();
            let group = if has_fields { &mut cells } else { &mut nullary };
            group.push((tagging.tags[functor].into(), self.block(label)));
        }
        let default = self.block(default);
        let cell_count = tagging.tags.len() - tagging.nullary;
        match tagging.encoding {
            Encoding::Enumeration => self.switch_among(value, &nullary, tagging.nullary, default),
            Encoding::TaggedCell => {
                let tag = self.unit.load(Region::Cell, code.int_type(4), value);
                self.switch_among(tag, &[nullary, cells].concat(), tagging.tags.len(), default);
            }
            Encoding::OneCell | Encoding::TaggedPointer if cells.is_empty() => {
                self.switch_addresses(value, &nullary, default);
            }
            Encoding::OneCell if tagging.nullary == 0 => code.jump(cells[0].1),
            Encoding::OneCell => {
                let highest_tag = tagging.nullary as i128 - 1;
                code.leave_if(code.compare_to(IntPredicate::UGT, value, highest_tag), cells[0].1);
                let bits = code.reinterpret(value, code.word);
                self.switch_among(bits, &nullary, tagging.nullary, default);
            }
            Encoding::TaggedPointer => {
                let bits = code.reinterpret(value, code.word);
                let tag = code.binary(Op::And, bits, code.number(code.word, TAG_MASK as u32));
                let immediate = (!nullary.is_empty()).then(|| code.block());
                cells.extend(immediate.map(|block| (0, block)));
                self.switch_among(tag, &cells, cell_count + tagging.nullary.min(1), default);
                if let Some(block) = immediate {
                    code.enter(block);
                    self.switch_among(bits, &nullary, tagging.nullary, default);
                }
            }
        }
    }

    /// A switch on something that has only `possible` values.
    fn switch_among(
        &self,
        key: Val<'a>,
        cases: &[(i128, BasicBlock<'a>)],
        possible: usize,
        default: BasicBlock<'a>,
    ) {
        let default = if cases.len() == possible { self.dead_end() } else { default };
        self.code.switch(key, cases, default);
    }

    /// Compares a pointer as one where it can, so that LLVM learns from a test for null.
    fn switch_addresses(
        &self,
        value: Val<'a>,
        cases: &[(i128, BasicBlock<'a>)],
        default: BasicBlock<'a>,
    ) {
        let code = self.code;
        match *cases {
            [(only, block)] => {
                code.branch(code.compare_to(IntPredicate::EQ, value, only), block, default)
            }
            _ => code.switch(code.reinterpret(value, code.word), cases, default),
        }
    }

    pub(super) fn switch_literals(
        &mut self,
        input: VarId,
        cases: &[(&'a Value, Label)],
        default: Label,
    ) {
        let (value, default) = (self.read(input), self.block(default));
        let (mut numbers, mut strings) = (Vec::new(), Vec::new());
        for &(literal, label) in cases {
            match literal {
                Value::Int(number) => numbers.push((*number, self.block(label))),
                Value::String(units) => {
                    let text = units.split(|&unit| unit == 0).next().unwrap_or_default();
                    strings.push((text, self.block(label)));
                }
                _ => panic!("{literal:?} is no case of a switch"),
            }
        }
        if !strings.is_empty() {
            self.switch_strings(value, strings, default);
        } else if value.is_pointer_value() {
            self.switch_addresses(value, &numbers, default);
        } else {
            let mask = (1 << bits_of(value.get_type())) - 1;
            numbers.iter_mut().for_each(|(number, _)| *number &= mask);
            numbers.sort_by_key(|&(number, _)| number);
            self.switch_numbers(value, &numbers, default);
        }
    }

    /// Halves a long, sparse list of cases. Unless it optimises, LLVM would try them one by one.
    fn switch_numbers(
        &self,
        value: Val<'a>,
        cases: &[(i128, BasicBlock<'a>)],
        default: BasicBlock<'a>,
    ) {
        let (code, count) = (self.code, cases.len());
        if count <= LONG_SWITCH || cases[count - 1].0 - cases[0].0 < 4 * count as i128 {
            return code.switch(value, cases, default);
        }
        let (lower, higher) = cases.split_at(count / 2);
        let (above, below) = (code.block(), code.block());
        code.branch(code.compare_to(IntPredicate::ULT, value, higher[0].0), below, above);
        for (block, half) in [(below, lower), (above, higher)] {
            code.enter(block);
            self.switch_numbers(value, half, default);
        }
    }

    /// Switches on the first code unit, then searches the strings that start with it.
    fn switch_strings(
        &mut self,
        value: Val<'a>,
        mut cases: Vec<(&[u16], BasicBlock<'a>)>,
        default: BasicBlock<'a>,
    ) {
        let code = self.code;
        cases.sort_by_key(|&(text, _)| text);
        cases.dedup_by_key(|&mut (text, _)| text);
        let groups: Vec<_> =
            cases.chunk_by(|left, right| left.0.first() == right.0.first()).collect();
        let by_unit: Cases = (groups.iter())
            .map(|group| (group[0].0.first().map_or(0, |&unit| unit.into()), code.block()))
            .collect();
        code.switch(self.unit.first_unit(value), &by_unit, default);
        for (group, (_, block)) in groups.into_iter().zip(by_unit) {
            code.enter(block);
            self.search_strings(value, group, default);
        }
    }

    fn search_strings(
        &mut self,
        value: Val<'a>,
        cases: &[(&[u16], BasicBlock<'a>)],
        default: BasicBlock<'a>,
    ) {
        let code = self.code;
        let (lower, rest) = cases.split_at(cases.len() / 2);
        let Some((&(text, found), higher)) = rest.split_first() else { return code.jump(default) };
        if text.is_empty() {
            return code.jump(found);
        }
        let text = self.unit.text(text);
        let order = self.unit.compare_strings(value, text);
        let (above, below) = (code.block(), code.block());
        code.leave_if(code.compare_to(IntPredicate::EQ, order, 0), found);
        code.branch(code.compare_to(IntPredicate::SLT, order, 0), below, above);
        for (block, half) in [(below, lower), (above, higher)] {
            code.enter(block);
            self.search_strings(value, half, default);
        }
    }
}
