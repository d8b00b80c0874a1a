//! Type tests and comparison in the standard order.

use hornc_abi::term::{kind, symbol, tag};
use hornc_abi::types::TAG_MASK;

use super::{Fails, Flow, Specialiser};
use crate::logic::emit::{Code, Helper};
use crate::logic::shape::{Kinds, Shape};
use crate::logic::{Term, Var};
use crate::mir::{Bitwise, Comparison, Expr, Operand, Type};

/// The kinds that each tag stands for.
const TAGS: [(usize, Kinds); 7] = [
    (tag::INT, Kinds::SMALL),
    (tag::VAR, Kinds::VAR),
    (tag::CONS, Kinds::CONS),
    (tag::STRUCT, Kinds::STRUCT),
    (tag::ATOM, Kinds::ATOM),
    (tag::HEAP_ATOM, Kinds::ATOM),
    (tag::BOX, Kinds::BOXED),
];

const BOX_KINDS: [(u32, Kinds); 6] = [
    (kind::FLOAT, Kinds::FLOAT),
    (kind::POSITIVE, Kinds::BIG),
    (kind::NEGATIVE, Kinds::BIG),
    (kind::OPAQUE, Kinds::OPAQUE),
    (kind::STRING, Kinds::OPAQUE),
    (kind::BINARY, Kinds::OPAQUE),
];

impl Specialiser<'_, '_> {
    /// The kinds that a term may have just now.
    pub(super) fn kinds(&self, term: &Term) -> Kinds {
        if self.state.is_unbound(term) { Kinds::VAR } else { self.shape(term).kinds() }
    }

    pub(super) fn has_kind(&mut self, term: &Term, kinds: Kinds) -> Flow {
        let possible = self.kinds(term);
        if !possible.meets(kinds) {
            return Err(Fails);
        }
        if let Some((var, _)) = self.state.held(term).filter(|_| !possible.within(kinds)) {
            let word = self.settle(term);
            test_kinds(&mut self.code, &word, kinds & possible, !kinds & possible);
            self.learn_kinds(var, kinds);
        }
        Ok(())
    }

    /// Records the kinds that a held variable has just now.
    pub(super) fn learn_kinds(&mut self, var: Var, kinds: Kinds) {
        let epoch = self.state.epoch;
        let value = self.state.value_mut(var);
        value.shape = value.shape.refined(Shape::of(kinds));
        if value.settled_in == epoch {
            value.shape = value.shape.dereferenced();
            value.unbound_in = if kinds == Kinds::VAR { epoch } else { value.unbound_in };
        }
    }

    pub(super) fn order(&mut self, how: Comparison, left: &Term, right: &Term) -> Flow {
        if !matches!(how, Comparison::Equal | Comparison::NotEqual) {
            let order = self.standard_order(left, right);
            self.code.test(how, order, Operand::int(Type::I32, 0));
            return Ok(());
        }
        let by_word = |term| self.kinds(term).within(Kinds::UNIQUE | Kinds::VAR);
        let by_word = by_word(left) || by_word(right);
        let (first, second) = (self.settle(left), self.settle(right));
        let identical =
            |code: &mut Code| code.help(Helper::Identical, vec![first.clone(), second.clone()]);
        match how {
            _ if by_word => self.code.test(how, first, second),
            Comparison::Equal => identical(&mut self.code),
            _ => self.code.branch(identical, Code::fail, |_| {}),
        }
        if how == Comparison::Equal {
            self.refine(left, self.shape(right));
            self.refine(right, self.shape(left));
        }
        Ok(())
    }

    /// -1, 0 or 1.
    pub(super) fn standard_order(&mut self, left: &Term, right: &Term) -> Operand {
        let (left, right) = (self.settle(left), self.settle(right));
        let of_integers = |code: &mut Code| {
            let either = code.bitwise(Bitwise::Or, left.clone(), right.clone());
            code.test_tag(&either, tag::INT);
            code.define(Type::I32, Expr::Order(left.clone(), right.clone()))
        };
        let in_general = |code: &mut Code| {
            code.call_runtime(symbol::ORDER, vec![left.clone(), right.clone()], Type::I32)
        };
        self.code.first_of(of_integers, in_general)
    }
}

/// Tests that a dereferenced term, which is of one of the two sets of kinds, is of the first.
pub(super) fn test_kinds(code: &mut Code, word: &Operand, wanted: Kinds, unwanted: Kinds) {
    let tags = |kinds: Kinds| TAGS.iter().filter(move |it| it.1.meets(kinds)).map(|it| it.0);
    let by_tag = |code: &mut Code, wanted: Kinds, unwanted: Kinds| {
        let found = code.mask(word.clone(), TAG_MASK);
        match (&tags(wanted).collect::<Vec<_>>()[..], &tags(unwanted).collect::<Vec<_>>()[..]) {
            ([only], _) => code.test_word(Comparison::Equal, found, *only),
            (_, [only]) => code.test_word(Comparison::NotEqual, found, *only),
            (wanted, _) => test_member(code, found, wanted.iter().copied()),
        }
    };
    if !(wanted.meets(Kinds::BOXED) && unwanted.meets(Kinds::BOXED)) {
        return by_tag(code, wanted, unwanted);
    }
    let by_box = |code: &mut Code| {
        let header = code.place(word.clone(), tag::BOX, 0);
        let found = code.define(Type::U32, Expr::Load(header));
        test_member(
            code,
            found,
            BOX_KINDS.iter().filter(|it| it.1.meets(wanted)).map(|it| it.0 as usize),
        );
    };
    code.branch(
        |code| code.test_tag(word, tag::BOX),
        by_box,
        |code| by_tag(code, wanted & !Kinds::BOXED, unwanted & !Kinds::BOXED),
    );
}

/// Tests that a number below 8 is one of some.
fn test_member(code: &mut Code, number: Operand, members: impl Iterator<Item = usize>) {
    let set = code.word(members.map(|member| 1 << member).sum());
    let count = code.cast(Type::U32, number);
    let shifted = code.bitwise(Bitwise::ShiftRight, set, count);
    let bit = code.mask(shifted, 1);
    code.test_word(Comparison::NotEqual, bit, 0);
}
