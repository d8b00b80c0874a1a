//! Writes to ports, for the library's `stream_api`.
//!
//! # Safety
//! Each pointer is a value of the type that the library declares. Values are read to the end before
//! anything waits, so no collection can free them meanwhile.

#![allow(clippy::missing_safety_doc, reason = "the module states the conditions")]

use super::output::Output;
use super::ports::{PortNumber, with_output};
use super::raw;
use crate::failure::succeeds;
use crate::text;
use crate::value::{self, Arguments, Style, Value};

unsafe fn write_all(port: PortNumber, arguments: Arguments, style: Style) -> bool {
    succeeds(with_output(port, |output| {
        // SAFETY: `arguments` is a list of `any`, which the stack keeps alive until it is read.
        let values = unsafe { Value::all_in(arguments) };
        if output.is_raw {
            return output.write_bytes(&raw::encode(values)?);
        }
        output.write(|out| {
            values.for_each(|value| value::write(out, value, style));
            Ok(())
        })
    }))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_port_write(port: PortNumber, arguments: Arguments) -> bool {
    // SAFETY: `arguments` is a list of `any`.
    unsafe { write_all(port, arguments, Style::Plain) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_port_write_quoted(port: PortNumber, arguments: Arguments) -> bool {
    // SAFETY: `arguments` is a list of `any`.
    unsafe { write_all(port, arguments, Style::Exact) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_port_write_formatted(
    port: PortNumber,
    format: *const u16,
    arguments: Arguments,
) -> bool {
    // SAFETY: these are a string and a list of `any`, which the stack keeps alive until they are read.
    let render =
        |out: &mut _| unsafe { value::format(out, text::units(format), Value::all_in(arguments)) };
    succeeds(with_output(port, |output| output.write(render)))
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_flush(port: PortNumber) -> bool {
    succeeds(with_output(port, Output::flush))
}
