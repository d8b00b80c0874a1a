//! Hashes the parts of a row that a key names, as generated code hashes those of a query.

use hornc_abi::facts::{Key, KeyStep, fold};
use hornc_abi::types::Encoding;
use smallvec::SmallVec;

use crate::value::types::Kind;
use crate::value::{self, Fields, Value, View};

/// A row with another functor than the query's may lack a part. Its hash does not matter then.
pub fn hash(row: Value, key: Key) -> u64 {
    let (mut hash, mut fields) = (0, open(row).1);
    let mut entered: SmallVec<[Fields; 4]> = SmallVec::new();
    for step in key {
        match step {
            KeyStep::Skip => _ = fields.next(),
            KeyStep::Take => hash = fold(hash, fields.next().map_or(0, word)),
            KeyStep::Enter => {
                let (functor, inner) = fields.next().map(open).unwrap_or_default();
                hash = fold(hash, functor.into());
                entered.push(std::mem::replace(&mut fields, inner));
            }
            KeyStep::Leave => fields = entered.pop().unwrap_or_default(),
        }
    }
    hash
}

/// The index of a value's functor, and its fields.
#[inline]
fn open(value: Value) -> (u32, Fields) {
    match value.view() {
        View::Term(functor, fields) => (functor.index, fields),
        View::Cons(fields) => (1, fields),
        _ => Default::default(),
    }
}

#[inline]
fn word(value: Value) -> u64 {
    match &value.ty.kind {
        Kind::Int { .. } | Kind::Char => value.bits(),
        Kind::Data(data) if data.shape.encoding == Encoding::Enumeration => value.bits(),
        _ => value::hash(0, value),
    }
}
