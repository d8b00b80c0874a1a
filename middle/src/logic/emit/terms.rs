//! The goals that make terms, take them apart and bind them.

use hornc_abi::term::{TAG_BITS, tag};
use hornc_abi::types::TAG_MASK;

use super::image::{self, Word};
use super::{Code, Helper, Register};
use crate::logic::{Atom, ConstantId};
use crate::mir::{Arithmetic, Bitwise, Comparison, Expr, GoalKind, OnFault, Operand, Place, Type};

/// The most words of a cell that are worth passing to a helper.
const MOST_PASSED: usize = 12;

impl Code<'_, '_> {
    pub fn word(&self, bits: i64) -> Operand {
        let unused = 64 - self.output.pointer_bytes * 8;
        Operand::int(self.output.word.clone(), (bits << unused >> unused).into())
    }

    pub fn small(&self, value: i64) -> Operand {
        self.word(value << TAG_BITS)
    }

    pub fn atom(&self, atom: Atom) -> Operand {
        self.word(image::atom_word(atom))
    }

    pub fn constant(&mut self, id: ConstantId) -> Operand {
        match self.output.image.word(self.output.constants, id) {
            Word::Immediate(bits) => self.word(bits),
            Word::Offset(offset) => {
                let image = self.get(Register::Constants);
                self.offset(image, offset)
            }
        }
    }

    pub fn offset(&mut self, word: Operand, by: i64) -> Operand {
        self.define_word(Expr::Arithmetic(Arithmetic::Add, OnFault::Ignore, word, self.word(by)))
    }

    pub fn bitwise(&mut self, operation: Bitwise, left: Operand, right: Operand) -> Operand {
        self.define_word(Expr::Bitwise(operation, left, right))
    }

    pub fn shift(&mut self, operation: Bitwise, word: Operand, count: u32) -> Operand {
        self.bitwise(operation, word, Operand::int(Type::U32, count.into()))
    }

    pub fn mask(&mut self, word: Operand, mask: usize) -> Operand {
        self.bitwise(Bitwise::And, word, self.word(mask as i64))
    }

    pub fn test_tag(&mut self, term: &Operand, tag: usize) {
        let found = self.mask(term.clone(), TAG_MASK);
        self.test_word(Comparison::Equal, found, tag);
    }

    pub fn cast(&mut self, ty: Type, value: Operand) -> Operand {
        self.define(ty, Expr::Reinterpret(value))
    }

    /// Element `index` of the cell that a word with this tag points at.
    pub fn place(&mut self, term: Operand, tag: usize, index: usize) -> Place {
        let address = self.offset(term, -(tag as i64));
        Place::Element { base: self.cast(Type::Address, address), index: self.word(index as i64) }
    }

    pub fn load(&mut self, term: Operand, tag: usize, index: usize) -> Operand {
        let place = self.place(term, tag, index);
        self.define_word(Expr::Load(place))
    }

    /// Stores a term in a cell that may be old.
    pub fn store_with_barrier(&mut self, place: Place, term: Operand) {
        let value = if term.as_var().is_some() { self.cast(Type::Address, term) } else { term };
        self.emit(GoalKind::Store(place, value));
    }

    /// A new cell, as a word with this tag.
    pub fn allocate(&mut self, fields: Vec<Operand>, tag: usize) -> Operand {
        let types: Vec<_> = fields.iter().map(|field| field.ty(&self.vars).clone()).collect();
        if self.is_hasty()
            && types.iter().all(|ty| *ty == self.output.word)
            && types.len() <= MOST_PASSED
        {
            return self.ask(Helper::Allocate { words: types.len(), tag }, fields);
        }
        let ty = self.output.cell(types);
        let cell = self.define(ty, Expr::Allocate { fields });
        let address = self.define_word(Expr::Reinterpret(cell));
        self.offset(address, tag as i64)
    }

    pub fn new_variable(&mut self) -> Operand {
        if self.is_hasty() {
            return self.ask(Helper::Variable, Vec::new());
        }
        let stamp = self.tick();
        self.allocate(vec![stamp], tag::VAR)
    }

    pub fn new_compound(&mut self, name: Atom, args: Vec<Operand>) -> Operand {
        let (header, tag) = image::header(name, args.len());
        let hidden = header.len().saturating_sub(1) * self.output.pointer_bytes as usize;
        let fields = header.into_iter().map(|word| self.word(word)).chain(args).collect();
        self.allocate(fields, hidden + tag)
    }

    /// Binds an unbound variable.
    pub fn bind(&mut self, variable: Operand, term: Operand) {
        if self.is_hasty() {
            return self.help(Helper::Bind, vec![variable, term]);
        }
        self.help(Helper::Trail, vec![variable.clone()]);
        let place = self.place(variable, tag::VAR, 0);
        self.store_with_barrier(place, term);
    }
}
