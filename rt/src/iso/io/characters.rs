//! Input and output of single characters and bytes.

use super::stream::{Content, Direction, io_error, with_stream, with_streams, write_text};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;
use crate::iso::text::Element;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Char,
    Code,
    Byte,
}

impl Unit {
    fn content(self) -> Content {
        if self == Unit::Byte { Content::Binary } else { Content::Text }
    }

    fn end(self) -> Term {
        if self == Unit::Char { Term::atom("end_of_file") } else { Term::int(-1) }
    }

    /// The character or byte that a term stands for. The errors' names have `prefix`.
    fn of(self, term: Term, prefix: &str) -> Result<char, Error> {
        let named = |name| format!("{prefix}{name}");
        match self {
            Unit::Char => term.as_char().ok_or_else(|| Error::expected(&named("character"), term)),
            Unit::Code => term.expect_integer().and_then(|_| {
                term.as_code().ok_or_else(|| Error::representation(&named("character_code")))
            }),
            Unit::Byte => term
                .as_code()
                .filter(|&c| u8::try_from(c).is_ok())
                .ok_or_else(|| Error::expected(&named("byte"), term)),
        }
    }
}

fn input(
    machine: &mut Machine,
    stream: Option<Term>,
    item: Term,
    unit: Unit,
    takes: bool,
) -> Outcome {
    if !item.is_var() && item != unit.end() && !stream.is_some_and(Term::is_var) {
        unit.of(item, "in_")?;
    }
    let found = with_stream(stream, Direction::Input, unit.content(), |stream| {
        let found = match (stream.begin_reading()?, unit, takes) {
            (false, ..) => Ok(None),
            (true, Unit::Byte, _) => stream.bytes.peek(0).map(|byte| byte.map(char::from)),
            (true, _, true) => stream.take_char(),
            (true, _, false) => stream.bytes.peek_char(0).map(|found| found.map(|it| it.0)),
        };
        let found = found.map_err(io_error)?;
        stream.bytes.skip(usize::from(takes && unit == Unit::Byte && found.is_some()));
        stream.is_past_end |= takes && found.is_none();
        Ok(found)
    })?;
    let element = if unit == Unit::Char { Element::Char } else { Element::Code };
    Ok(machine.unify(item, found.map_or_else(|| unit.end(), |c| element.make(c))))
}

fn output(stream: Option<Term>, item: Term, unit: Unit) -> Outcome {
    with_streams(|streams| streams.directed(stream, Direction::Output))?;
    let c = unit.of(item, "")?;
    with_stream(stream, Direction::Output, unit.content(), |stream| match unit {
        Unit::Byte => stream.bytes.write(&[c as u8]).map_err(io_error),
        Unit::Char | Unit::Code => stream.write(c.encode_utf8(&mut [0; 4])),
    })?;
    Ok(true)
}

/// Each built-in for the current stream, and for a given one.
macro_rules! with_and_without_stream {
    ($($current:ident, $given:ident = |$machine:pat_param, $stream:ident $(, $item:ident)?| $body:expr;)*) => {$(
        pub fn $current($machine: &mut Machine $(, $item: Term)?) -> Outcome {
            let $stream = None;
            $body
        }

        pub fn $given($machine: &mut Machine, $stream: Term $(, $item: Term)?) -> Outcome {
            let $stream = Some($stream);
            $body
        }
    )*};
}

with_and_without_stream! {
    get_char, get_char_from = |machine, stream, item| input(machine, stream, item, Unit::Char, true);
    get_code, get_code_from = |machine, stream, item| input(machine, stream, item, Unit::Code, true);
    get_byte, get_byte_from = |machine, stream, item| input(machine, stream, item, Unit::Byte, true);
    peek_char, peek_char_from = |machine, stream, item| input(machine, stream, item, Unit::Char, false);
    peek_code, peek_code_from = |machine, stream, item| input(machine, stream, item, Unit::Code, false);
    peek_byte, peek_byte_from = |machine, stream, item| input(machine, stream, item, Unit::Byte, false);
    put_char, put_char_to = |_, stream, item| output(stream, item, Unit::Char);
    put_code, put_code_to = |_, stream, item| output(stream, item, Unit::Code);
    put_byte, put_byte_to = |_, stream, item| output(stream, item, Unit::Byte);
    nl, nl_to = |_, stream| write_text(stream, "\n").map(|()| true);
}
