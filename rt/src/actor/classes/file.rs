//! The file that a world of `File` has open.

use std::fs;
use std::path::Path;

use super::arguments::{choice, expected, give, integer, text};
use super::file_system::on_path;
use super::paths::Place;
use super::streams::{Access, failed, line, read_from, write_to};
use super::{mistakes, writer};
use crate::actor::data::{fault, string};
use crate::actor::kernel::world;
use crate::io::input::Input;
use crate::io::open::Disposition;
use crate::io::output::Output;
use crate::io::ports::{self, PortNumber, STANDARD_INPUT, with_input, with_output};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// A file for modifying has a port for what was last done, which gives way to the other kind.
#[derive(Clone, Copy)]
struct Opened {
    port: PortNumber,
    is_input: bool,
    is_two_way: bool,
    /// Whether reading may wait for another program.
    is_slow: bool,
    /// Whether nothing has been read but a byte-order mark.
    is_untouched: bool,
}

#[derive(Default)]
struct State {
    opened: Option<Opened>,
    /// There is none for a standard stream.
    access: Option<Access>,
}

fn with_state<T>(owner: Term, work: impl FnOnce(&mut State) -> T) -> T {
    world(owner).with_state(work)
}

fn opened(owner: Term) -> Result<Opened, Error> {
    with_state(owner, |state| state.opened).ok_or_else(|| fault("file_error", "no file is open"))
}

fn access(owner: Term) -> Result<Access, Error> {
    let standard = || fault("file_error", "a standard stream has no positions");
    opened(owner).and_then(|_| with_state(owner, |state| state.access.clone()).ok_or_else(standard))
}

pub fn open_file(machine: &mut Machine, owner: Term, name: Term, mode: Term, set: Term) -> Outcome {
    let mode = choice(mode, &["reading", "writing", "appending", "modifying"])?;
    let (place, is_input) = (Place::of(name)?, mode == "reading");
    close_file(machine, owner)?;
    let (port, access) = match place {
        Place::Standard(port) if (port == STANDARD_INPUT) == is_input => (port, None),
        Place::Standard(_) => return Err(expected(&format!("a file for {mode}"), name)),
        Place::Local(path) => {
            let access = Access::new(path, set)?;
            let port = match mode {
                "reading" => ports::add_input(access.input()?),
                "writing" => ports::add_output(access.output(Disposition::Truncate)?),
                "appending" => ports::add_output(access.output(Disposition::Append)?),
                _ => ports::add_output(access.output(Disposition::Update)?),
            };
            (port, Some(access))
        }
    };
    let is_slow = !access.as_ref().is_some_and(|it| Path::new(&it.name).is_file());
    let is_two_way = mode == "modifying" && !is_slow;
    let opened = Opened { port, is_input, is_two_way, is_slow, is_untouched: is_input && !is_slow };
    with_state(owner, |state| *state = State { opened: Some(opened), access });
    Ok(true)
}

pub fn close_file(_: &mut Machine, owner: Term) -> Outcome {
    let opened = with_state(owner, std::mem::take).opened;
    opened.map_or(Ok(()), |it| ports::close(it.port)).map(|()| true).map_err(failed)
}

impl Opened {
    fn position(self) -> Result<u64, Error> {
        match self.is_input {
            true => with_input(self.port, |input| Ok(input.position())),
            false => with_output(self.port, |output| Ok(output.position())),
        }
        .map_err(failed)
    }

    fn set_position(self, position: u64) -> Result<(), Error> {
        match self.is_input {
            true => with_input(self.port, |input| input.set_position(position)),
            false => with_output(self.port, |output| output.set_position(position)),
        }
        .map_err(failed)
    }

    fn flush(self) -> Result<(), Error> {
        if self.is_input { Ok(()) } else { with_output(self.port, Output::flush).map_err(failed) }
    }
}

/// The open file, ready for reading or for writing.
fn turned(owner: Term, is_input: bool) -> Result<Opened, Error> {
    let old = opened(owner)?;
    if old.is_input == is_input {
        return Ok(old);
    }
    if !old.is_two_way {
        let wanted = if is_input { "reading" } else { "writing" };
        return Err(fault("file_error", format_args!("the file is not open for {wanted}")));
    }
    old.flush()?;
    let port = match is_input {
        true => ports::add_input(access(owner)?.input()?),
        false => ports::add_output(access(owner)?.output(Disposition::Update)?),
    };
    let (new, position) = (Opened { port, is_input, ..old }, old.position()?);
    with_state(owner, |state| state.opened = Some(new));
    ports::close(old.port).map_err(failed)?;
    new.set_position(position).map(|()| new)
}

pub fn write_file(_: &mut Machine, owner: Term, terms: Term, ending: Term) -> Outcome {
    let text = writer::joined(terms)? + text(ending)?;
    write_to(turned(owner, false)?.port, &text).map(|()| true)
}

pub fn flush_file(_: &mut Machine, owner: Term) -> Outcome {
    opened(owner)?.flush().map(|()| true)
}

fn read<T>(owner: Term, read: fn(&mut Input) -> T) -> Result<T, Error> {
    let Opened { port, is_slow, .. } = turned(owner, true)?;
    with_state(owner, |state| state.opened.iter_mut().for_each(|it| it.is_untouched = false));
    read_from(port, is_slow, read)
}

pub fn read_line(machine: &mut Machine, result: Term, owner: Term) -> Outcome {
    give(machine, result, read(owner, line)?.map(|line| string(&line)))
}

/// Gives the terms on the next line, and fails if that has a mistake.
pub fn read_terms(machine: &mut Machine, result: Term, owner: Term) -> Outcome {
    let line = read(owner, line)?;
    let has_line = line.is_some();
    let terms = mistakes::parse(owner, line.unwrap_or_default()).ok().filter(|_| has_line);
    give(machine, result, terms.map(|terms| Term::list(&terms)))
}

pub fn read_character(machine: &mut Machine, result: Term, owner: Term) -> Outcome {
    let next =
        |input: &mut Input| char::decode_utf16(std::iter::from_fn(|| input.next_unit())).next();
    let character = read(owner, next)?.map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER));
    give(machine, result, character.map(|it| Term::int(u32::from(it).into())))
}

pub fn read_byte(machine: &mut Machine, result: Term, owner: Term) -> Outcome {
    let opened = turned(owner, true)?;
    // What looked like a byte-order mark is data to a program that reads bytes.
    with_input(opened.port, |input| {
        input.is_raw = true;
        if opened.is_untouched { input.set_position(0) } else { Ok(()) }
    })
    .map_err(failed)?;
    let byte = read(owner, |input| input.take_bytes(1).first().copied())?;
    give(machine, result, byte.map(|byte| Term::int(byte.into())))
}

pub fn is_at_end(_: &mut Machine, owner: Term) -> Outcome {
    match opened(owner)? {
        opened if opened.is_input => read_from(opened.port, opened.is_slow, Input::is_at_end),
        opened => Ok(opened.position()? >= length(owner)?),
    }
}

fn length(owner: Term) -> Result<u64, Error> {
    opened(owner)?.flush()?;
    on_path(&access(owner)?.name, |path| Ok(path.metadata()?.len()))
}

pub fn file_position(machine: &mut Machine, result: Term, owner: Term) -> Outcome {
    let opened = access(owner).and_then(|_| opened(owner))?;
    let position = if opened.is_untouched { 0 } else { opened.position()? };
    give(machine, result, Term::integer(&position.into()))
}

pub fn move_in_file(_: &mut Machine, owner: Term, offset: Term, from: Term) -> Outcome {
    let opened = access(owner).and_then(|_| opened(owner))?;
    let start = match choice(from, &["start", "relative", "end"])? {
        "end" => length(owner)?,
        "relative" if !opened.is_untouched => opened.position()?,
        _ => 0,
    };
    let position = u64::try_from(integer(offset)? + start);
    let position = position.map_err(|_| expected("an offset that leads into the file", offset))?;
    let is_untouched = opened.is_input && position == 0;
    with_state(owner, |state| state.opened = Some(Opened { is_untouched, ..opened }));
    opened.set_position(position).map(|()| true)
}

pub fn truncate_file(_: &mut Machine, owner: Term) -> Outcome {
    let end = turned(owner, false)?.position()?.min(length(owner)?);
    let cut = |path: &Path| fs::File::options().write(true).open(path)?.set_len(end);
    on_path(&access(owner)?.name, cut).map(|()| true)
}
