//! How `write` and `read` treat values on a stream in `binary` mode; see docs/stored-data.md.

use super::input::Input;
use crate::failure::{Cause, Outcome};
use crate::text;
use crate::value::serial::{self, little_endian};
use crate::value::types::{Kind, Type};
use crate::value::{Value, View};

pub fn encode(values: impl Iterator<Item = Value>) -> Outcome<Vec<u8>> {
    let mut out = Vec::new();
    for value in values.map(Value::unwrapped) {
        match value.view() {
            View::Int(_) | View::Real(_) | View::Real32(_) | View::Char(_) => {
                out.extend_from_slice(&value.bits().to_le_bytes()[..value.ty.bytes]);
            }
            View::String(units) => {
                out.extend(units.iter().chain(&[0]).flat_map(|u| u.to_le_bytes()))
            }
            View::Binary(bytes) => out.extend_from_slice(bytes),
            _ => {
                let encoded = serial::encode(value)?;
                out.extend((encoded.len() as u32).to_le_bytes());
                out.extend(encoded);
            }
        }
    }
    Ok(out)
}

pub fn read(input: &mut Input, ty: &'static Type) -> Outcome<u64> {
    match ty.kind {
        Kind::Int { signed, min, max } => {
            let bits = word(input, ty.bytes)?;
            let modulus = 1_i128 << (8 * ty.bytes);
            let is_negative = signed && i128::from(bits) >= modulus / 2;
            let value = i128::from(bits) - if is_negative { modulus } else { 0 };
            let outside = || Cause::OutOfRange.because(format!("{value} is out of range for {ty}"));
            (min..=max).contains(&value).then_some(bits).ok_or_else(outside)
        }
        Kind::Real | Kind::Char => word(input, ty.bytes),
        Kind::String => {
            let mut units = Vec::new();
            while let unit @ 1.. = word(input, 2)? {
                units.push(unit as u16);
            }
            Ok(text::new(&units) as usize as u64)
        }
        Kind::Binary => Err(Cause::WrongType
            .because("a binary stream stores no length for a binary; use readBytes")),
        Kind::String8 | Kind::Address | Kind::Data(_) => {
            let length = word(input, 4)?;
            serial::decode(ty, input.take_bytes(length as usize))
        }
    }
}

fn word(input: &mut Input, bytes: usize) -> Outcome<u64> {
    let taken = input.take_bytes(bytes);
    (taken.len() == bytes).then(|| little_endian(taken)).ok_or_else(|| input.ended())
}
