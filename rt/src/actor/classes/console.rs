//! Text windows, which are standard output.

use super::writer;
use crate::actor::data::fault;
use crate::io::ports;
use crate::iso::error::Outcome;
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// Writes the terms of a list in one piece, so that processes do not mix their lines.
pub fn print(_: &mut Machine, terms: Term) -> Outcome {
    let text = writer::joined(terms)?;
    let written = ports::with_output(ports::STANDARD_OUTPUT, |output| {
        output.write(|units| {
            units.extend(text.encode_utf16());
            Ok(())
        })
    });
    written.map(|()| true).map_err(|_| fault("file_error", "standard output cannot be written"))
}
