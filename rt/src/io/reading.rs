//! Reads from ports, for the library's `stream_api` and `factDB_api`.

use hornc_abi::types::TypeHandle;

use super::input::Input;
use super::ports::{self, PortNumber};
use super::raw;
use crate::failure::{Outcome, returns, succeeds};
use crate::value::types::Type;
use crate::{binary, text};

const LINE_FEED: u16 = b'\n' as u16;

/// Reads text. Standard input shows its byte-order mark, if a file is behind it, only now.
fn with_text<T>(port: PortNumber, read: impl FnOnce(&mut Input) -> Outcome<T>) -> Outcome<T> {
    ports::with_input(port, |input| {
        if port == ports::STANDARD_INPUT {
            input.take_byte_order_mark();
        }
        read(input)
    })
}

/// Reads up to `most` units, or up to and with `end`, which is a control character and is not kept.
fn read_string(port: PortNumber, most: usize, end: Option<u16>, string: &mut *const u16) -> bool {
    let units = with_text(port, |input| {
        if most > 0 {
            input.expect_more()?;
        }
        let mut units = Vec::with_capacity(128);
        loop {
            let room = most - units.len();
            input.take_plain_run(&mut units, room);
            match (units.len() < most).then(|| input.next_unit()).flatten() {
                // A string ends at a zero, which would hide the rest.
                Some(0) => units.push(char::REPLACEMENT_CHARACTER as u16),
                Some(unit) if Some(unit) != end => units.push(unit),
                _ => return Ok(units),
            }
        }
    });
    returns(units.map(|units| text::new(&units)), string)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_read_line(port: PortNumber, line: &mut *const u16) -> bool {
    read_string(port, usize::MAX, Some(LINE_FEED), line)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_read_string(
    port: PortNumber,
    count: i32,
    string: &mut *const u16,
) -> bool {
    read_string(port, count as usize, None, string)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_read_char(port: PortNumber, unit: &mut u16) -> bool {
    returns(with_text(port, |input| input.next_unit().ok_or_else(|| input.ended())), unit)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_read_bytes(port: PortNumber, count: u32, bytes: &mut *mut u8) -> bool {
    let count = binary::LONGEST.min(count as usize);
    returns(ports::with_input(port, |input| Ok(binary::new(input.take_bytes(count)))), bytes)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_unget_char(port: PortNumber) -> bool {
    succeeds(ports::with_input(port, Input::unget))
}

/// `at_end` is a `boolean`.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_at_end(port: PortNumber, at_end: &mut u32) -> bool {
    returns(with_text(port, |input| Ok(input.is_at_end().into())), at_end)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_finish_line(port: PortNumber) -> bool {
    succeeds(ports::with_input(port, |input| {
        while !input.is_at_line_start() && input.next_unit().is_some() {}
        Ok(())
    }))
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_read_term(port: PortNumber, ty: TypeHandle, bits: &mut u64) -> bool {
    let read = |input: &mut Input| match input.is_raw {
        true => raw::read(input, Type::of(ty)),
        false => input.scan(|scanner| scanner.term(Type::of(ty)))?.ok_or_else(|| input.ended()),
    };
    returns(with_text(port, read), bits)
}

/// `line` is 0 when no fact is left.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_read_fact(
    port: PortNumber,
    ty: TypeHandle,
    line: &mut u32,
    bits: &mut u64,
) -> bool {
    let fact = with_text(port, |input| input.scan(|scanner| scanner.fact(Type::of(ty))));
    let fact = fact.map(Option::unwrap_or_default).inspect(|fact| *line = fact.0);
    returns(fact.map(|(_, bits)| bits), bits)
}
