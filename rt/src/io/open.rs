//! Opens, closes and configures ports, for the library's `stream_api`.
//!
//! # Safety
//! Every `*const u16` is a string.

#![allow(clippy::missing_safety_doc, reason = "the module states the one condition")]

use std::fs::File;
use std::io::{self, ErrorKind, Seek, SeekFrom};
use std::path::Path;

use super::codec::{Codec, UTF_16LE};
use super::detect::{self, NOT_TEXT};
use super::input::{CHUNK_BYTES, Input, Origin};
use super::output::{Output, Sink};
use super::path::resolve;
use super::ports::{self, PortNumber, with_input, with_output};
use super::replacement::Replacement;
use crate::failure::{Cause, Failure, Outcome, returns, succeeds};
use crate::{text, thread};

/// As `stream_api::disposition`.
#[repr(u32)]
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(dead_code, reason = "the library makes the values")]
pub enum Disposition {
    Truncate,
    Append,
    Update,
    Replace,
}

/// The codec that the program asks for, or nothing if it leaves that open.
fn requested(encoding: u32) -> Outcome<Option<Codec>> {
    if encoding == NOT_TEXT { Ok(Some(UTF_16LE)) } else { detect::named(encoding) }
}

/// A project starts in its output folder, which surprises those who look for a file beside its source.
fn cannot_open(name: &str, error: &io::Error) -> Failure {
    let mut failure = Cause::CannotOpen.of_system(name, error);
    if error.kind() == ErrorKind::NotFound
        && resolve(name).is_relative()
        && let Ok(folder) = std::env::current_dir()
    {
        failure.message += &format!(" (the current folder is {})", folder.display());
    }
    failure
}

pub fn open_input(name: &str, encoding: u32) -> Outcome<Input> {
    let requested = requested(encoding)?;
    let opened = thread::blocking(|| {
        let file = File::open(resolve(name))?;
        if file.metadata()?.is_dir() { Err(ErrorKind::IsADirectory.into()) } else { Ok(file) }
    });
    let file = opened.map_err(|error| cannot_open(name, &error))?;
    let mut input = Input::new(name.to_owned().into(), Origin::File(file));
    match encoding {
        NOT_TEXT => (input.codec, input.is_raw, input.reads_crlf) = (UTF_16LE, true, false),
        _ => input.operate(|input| detect_encoding(input, requested))?,
    }
    Ok(input)
}

fn detect_encoding(input: &mut Input, requested: Option<Codec>) -> Outcome {
    if hornc_encoding::is_utf_32(input.fill(4)) {
        let advice = "it is saved as UTF-32; save it as UTF-8 or UTF-16";
        return Err(Cause::CannotOpen.because(format!("{}: {advice}", input.name)));
    }
    if !input.take_byte_order_mark() {
        match detect::utf_16(input.fill(0)) {
            Some(codec) => input.codec = codec,
            None => {
                let choose =
                    move |sample: &[u8], is_all| detect::eight_bit(sample, is_all, requested);
                input.chooser = Some(Box::new(choose));
            }
        }
    }
    Ok(())
}

pub fn open_output(
    name: &str,
    disposition: Disposition,
    encoding: u32,
    mark: bool,
) -> Outcome<Output> {
    let codec = requested(encoding)?.unwrap_or(Codec::Utf8);
    let opened = thread::blocking(|| open_sink(&resolve(name), disposition));
    let (sink, length) = opened.map_err(|error| cannot_open(name, &error))?;
    let position = if disposition == Disposition::Append { length } else { 0 };
    let mut output = Output::new(name.to_owned().into(), sink, position);
    (output.codec, output.is_raw, output.writes_crlf) =
        (codec, encoding == NOT_TEXT, encoding != NOT_TEXT);
    if length == 0 && mark {
        output.write_bytes(codec.byte_order_mark())?;
    }
    // A file that may be written but not read keeps the encoding that was asked for.
    if length > 0
        && !output.is_raw
        && let Ok(mut contents) = open_input(name, encoding)
    {
        let text_start = contents.position();
        contents.operate(|contents| {
            adopt_conventions(&mut output, contents);
            Ok(())
        })?;
        if disposition == Disposition::Update {
            output.set_position(text_start)?;
        }
    }
    Ok(output)
}

/// Also gives the length of what the file keeps.
fn open_sink(path: &Path, disposition: Disposition) -> io::Result<(Sink, u64)> {
    // A device or a pipe cannot be replaced.
    let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file());
    if disposition == Disposition::Replace && !is_special {
        return Ok((Sink::Replacement(Replacement::start(path)?), 0));
    }
    let mut file = File::options()
        .write(true)
        .create(disposition != Disposition::Update)
        .truncate(disposition == Disposition::Truncate)
        .append(disposition == Disposition::Append)
        .open(path)?;
    let length = if is_special { 0 } else { file.seek(SeekFrom::End(0))? };
    if disposition == Disposition::Update && !is_special {
        file.rewind()?;
    }
    Ok((Sink::File(file), length))
}

/// Makes `output` go on as `contents` begin, since a file in two encodings cannot be read.
fn adopt_conventions(output: &mut Output, contents: &mut Input) {
    contents.reads_crlf = false;
    let mut previous = 0;
    while let Some(unit) = contents.next_unit().filter(|_| contents.position() < CHUNK_BYTES as u64)
    {
        if unit == b'\n'.into() {
            output.writes_crlf = previous == b'\r'.into();
            break;
        }
        previous = unit;
    }
    let requested = output.codec;
    output.codec = match contents.chooser.take() {
        None => contents.codec,
        Some(_) if contents.fill(0).is_ascii() && matches!(requested, Codec::CodePage(_)) => {
            requested
        }
        Some(choose) => choose(contents.fill(0), false),
    };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_port_open_input(
    path: *const u16,
    encoding: u32,
    port: &mut PortNumber,
) -> bool {
    // SAFETY: `path` is a string.
    let input = open_input(&unsafe { text::to_string(path) }, encoding);
    returns(input.map(ports::add_input), port)
}

/// `mark` is a `boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_port_open_output(
    path: *const u16,
    disposition: Disposition,
    encoding: u32,
    mark: u32,
    port: &mut PortNumber,
) -> bool {
    // SAFETY: `path` is a string.
    let output = open_output(&unsafe { text::to_string(path) }, disposition, encoding, mark != 0);
    returns(output.map(ports::add_output), port)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_port_open_text(text: *const u16) -> PortNumber {
    // SAFETY: `text` is a string, and is copied before any cell is allocated.
    ports::add_input(Input::of_text(unsafe { text::units(text) }))
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_close(port: PortNumber) -> bool {
    succeeds(ports::close(port))
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_abandon(port: PortNumber) {
    ports::remove(port);
}

/// Applies whichever of the two suits the port.
fn with_either<T>(
    port: PortNumber,
    on_input: impl FnOnce(&mut Input) -> Outcome<T>,
    on_output: impl FnOnce(&mut Output) -> Outcome<T>,
) -> Outcome<T> {
    if ports::is_input(port) { with_input(port, on_input) } else { with_output(port, on_output) }
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_name(port: PortNumber) -> *const u16 {
    let name = with_either(port, |input| Ok(input.name.clone()), |output| Ok(output.name.clone()));
    text::from_str(&name.unwrap_or_default())
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_is_utf16(port: PortNumber) -> bool {
    with_input(port, |input| Ok(matches!(input.codec, Codec::Utf16 { .. }))) == Ok(true)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_position(port: PortNumber, position: &mut u64) -> bool {
    returns(
        with_either(port, |input| Ok(input.position()), |output| Ok(output.position())),
        position,
    )
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_set_position(port: PortNumber, at: u64) -> bool {
    succeeds(with_either(port, |input| input.set_position(at), |output| output.set_position(at)))
}

/// `convert` is a `boolean`.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_set_crlf(port: PortNumber, convert: u32) -> bool {
    let set = |flag: &mut bool| {
        *flag = convert != 0;
        Ok(())
    };
    succeeds(with_either(
        port,
        |input| set(&mut input.reads_crlf),
        |output| set(&mut output.writes_crlf),
    ))
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_port_set_encoding(port: PortNumber, encoding: u32) -> bool {
    let is_raw = encoding == NOT_TEXT;
    let on_input = |input: &mut Input| {
        let requested = requested(encoding)?;
        let choose = |sample: &[u8], is_all| detect::eight_bit(sample, is_all, None);
        input.chooser = if requested.is_none() { Some(Box::new(choose)) } else { None };
        (input.codec, input.is_raw, input.reads_crlf) =
            (requested.unwrap_or(Codec::Utf8), is_raw, !is_raw);
        Ok(())
    };
    let on_output = |output: &mut Output| {
        let codec = requested(encoding)?.unwrap_or(Codec::Utf8);
        (output.codec, output.is_raw, output.writes_crlf) = (codec, is_raw, !is_raw);
        Ok(())
    };
    ports::is_standard(port) || succeeds(with_either(port, on_input, on_output))
}
