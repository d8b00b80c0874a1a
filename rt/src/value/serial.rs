//! The format of `toBinary`, which docs/stored-data.md describes: a header, then the value's parts in
//! prefix order, each a tag byte and its data.
//!
//! Every part takes at least a byte and counts are checked against what is left, so reading takes
//! time and memory in proportion to the input.

use hornc_abi::types::Role;

use super::build::{Slot, Slots, build};
use super::types::{Kind, Type};
use super::view::{Fields, Value, View};
use super::walk::Walk;
use crate::binary;
use crate::failure::{Cause, Failure, Outcome};

const MAGIC: &[u8] = b"HCB";
const VERSION: u8 = 1;

mod tag {
    pub const NATURAL: u8 = 1;
    pub const NEGATIVE: u8 = 2;
    pub const REAL: u8 = 3;
    pub const REAL32: u8 = 4;
    pub const CHAR: u8 = 5;
    pub const STRING: u8 = 6;
    pub const STRING8: u8 = 7;
    pub const BINARY: u8 = 8;
    pub const NIL: u8 = 9;
    pub const CONS: u8 = 10;
    pub const TERM: u8 = 11;
}

pub fn encode(mut value: Value) -> Outcome<Vec<u8>> {
    let mut out = Writer([MAGIC, &[VERSION]].concat());
    let mut walk = Walk::<Fields>::new();
    loop {
        match value.view() {
            View::Int(int @ 0..) => out.tag(tag::NATURAL).number(int as u64),
            View::Int(int) => out.tag(tag::NEGATIVE).number(!int as u64),
            View::Real(real) => out.tag(tag::REAL).bytes(&real.to_le_bytes()),
            View::Real32(real) => out.tag(tag::REAL32).bytes(&real.to_le_bytes()),
            View::Char(unit) => out.tag(tag::CHAR).number(unit.into()),
            View::String(units) => {
                let out = out.tag(tag::STRING).number(units.len() as u64);
                units.iter().fold(out, |out, &unit| out.number(unit.into()))
            }
            View::String8(bytes) => out.tag(tag::STRING8).number(bytes.len() as u64).bytes(bytes),
            View::Binary(bytes) => out.tag(tag::BINARY).number(bytes.len() as u64).bytes(bytes),
            View::Nil => out.tag(tag::NIL),
            View::Cons(fields) => {
                walk.enter(fields);
                out.tag(tag::CONS)
            }
            View::Term(functor, fields) => {
                walk.enter(fields);
                out.tag(tag::TERM).number(functor.index.into()).number(functor.fields.len() as u64)
            }
            View::Address(_) | View::Any(_) => {
                let what = "an object, a predicate, a pointer or an `any` has no binary form";
                return Err(Cause::WrongType.because(what));
            }
        };
        if out.0.len() > binary::LONGEST {
            return Err(Cause::OutOfRange.because("a binary holds less than 4 GB"));
        }
        let Some(next) = walk.next_part() else { return Ok(out.0) };
        value = next;
    }
}

struct Writer(Vec<u8>);

impl Writer {
    fn tag(&mut self, tag: u8) -> &mut Self {
        self.bytes(&[tag])
    }

    fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend_from_slice(bytes);
        self
    }

    /// Unsigned LEB128.
    fn number(&mut self, mut number: u64) -> &mut Self {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes(&[number as u8])
    }
}

/// The bits of the value that `bytes` encode.
pub fn decode(ty: &'static Type, bytes: &[u8]) -> Outcome<u64> {
    let mut reader = match bytes.strip_prefix(MAGIC) {
        Some([VERSION, rest @ ..]) => Reader(rest),
        Some([version, ..]) => {
            return Err(invalid(format!("the bytes have format {version}, and this is {VERSION}")));
        }
        _ => return Err(invalid("the bytes do not come from toBinary")),
    };
    build(ty, |slot| reader.value(slot)).map_err(|failure| {
        let read = bytes.len() - reader.0.len();
        failure.cause.because(format!("after {read} bytes: {}", failure.message))
    })
}

fn invalid(message: impl Into<String>) -> Failure {
    Cause::InvalidTerm.because(message)
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn value(&mut self, mut slot: Slot) -> Outcome {
        let mut walk = Walk::<Slots>::new();
        loop {
            self.part(slot, &mut walk)?;
            match walk.next_part() {
                Some(next) => slot = next,
                None if self.0.is_empty() => return Ok(()),
                None => return Err(invalid("more bytes follow the value")),
            }
        }
    }

    fn part(&mut self, slot: Slot, walk: &mut Walk<Slots>) -> Outcome {
        match (self.bytes(1)?[0], &slot.ty.kind) {
            (tag::NATURAL, Kind::Int { .. }) => slot.set_int(self.number()?.into())?,
            (tag::NEGATIVE, Kind::Int { .. }) => slot.set_int(!i128::from(self.number()?))?,
            (tag::REAL, Kind::Real) if slot.ty.bytes == 8 => slot.set_bits(self.word(8)?),
            (tag::REAL32, Kind::Real) if slot.ty.bytes == 4 => slot.set_bits(self.word(4)?),
            (tag::CHAR, Kind::Char) => slot.set_bits(self.unit()?.into()),
            (tag::STRING, Kind::String) => {
                let units: Outcome<Vec<_>> = (0..self.number()?).map(|_| self.unit()).collect();
                slot.set_string(&units?)?;
            }
            (tag::STRING8, Kind::String8) => slot.set_string8(self.counted_bytes()?)?,
            (tag::BINARY, Kind::Binary) => slot.set_binary(self.counted_bytes()?),
            (tag @ (tag::NIL | tag::CONS), Kind::Data(data)) if data.shape.role == Role::List => {
                let functor = &data.functors()[usize::from(tag == tag::CONS)];
                walk.enter(slot.set_functor(data, functor));
            }
            (tag::TERM, Kind::Data(data)) if data.shape.role == Role::Plain => {
                let (index, arity) = (self.number()?, self.number()?);
                let functor = usize::try_from(index).ok().and_then(|at| data.functors().get(at));
                let Some(functor) = functor.filter(|f| f.fields.len() as u64 == arity) else {
                    let message = format!("{} has no functor {index} of arity {arity}", slot.ty);
                    return Err(Cause::FunctorNotFound.because(message));
                };
                walk.enter(slot.set_functor(data, functor));
            }
            _ => return Err(invalid(format!("expected a value of type {}", slot.ty))),
        }
        Ok(())
    }

    fn bytes(&mut self, count: usize) -> Outcome<&'a [u8]> {
        self.0.split_off(..count).ok_or_else(|| invalid("the bytes end within the value"))
    }

    fn counted_bytes(&mut self) -> Outcome<&'a [u8]> {
        let count = self.number()?;
        self.bytes(count.try_into().unwrap_or(usize::MAX))
    }

    fn word(&mut self, bytes: usize) -> Outcome<u64> {
        Ok(little_endian(self.bytes(bytes)?))
    }

    fn unit(&mut self) -> Outcome<u16> {
        self.number()?.try_into().map_err(|_| invalid("a character has more than 16 bits"))
    }

    fn number(&mut self) -> Outcome<u64> {
        let mut number = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte = self.bytes(1)?[0];
            number |= u128::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return number.try_into().map_err(|_| invalid("a number has more than 64 bits"));
            }
        }
        Err(invalid("a number has more than 64 bits"))
    }
}

/// The number that up to eight bytes hold.
pub fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}
