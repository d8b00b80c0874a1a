//! Opens, reads and writes text on the [ports](crate::io::ports), and whole files at once.

use std::fs;

use super::arguments::{expected, give, text};
use super::file_system::{make_parents, on_path};
use super::paths::Place;
use crate::actor::data::{Data, fault, string, view};
use crate::actor::workers;
use crate::failure::{self, Failure};
use crate::io::codec::{CodePage, Codec, Decoded};
use crate::io::detect::{self, NOT_TEXT};
use crate::io::input::Input;
use crate::io::open::{self, Disposition};
use crate::io::output::Output;
use crate::io::ports::{PortNumber, STANDARD_INPUT, with_input, with_output};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

pub fn failed(failure: Failure) -> Error {
    fault("file_error", failure.message)
}

/// The code page that is UTF-8 for writing, and whatever the text seems to be for reading.
const ANY_CODE_PAGE: u32 = 0;

/// Each of the first 256 characters is the byte of its code.
struct Bytes;

impl CodePage for Bytes {
    fn name(&self) -> &'static str {
        "ISO 8859-1"
    }

    fn decode(&self, bytes: &[u8]) -> Decoded {
        bytes.first().map_or(Decoded::Incomplete, |&byte| Decoded::Code(byte.into(), 1))
    }

    fn encode(&self, character: char, out: &mut Vec<u8>) -> bool {
        u8::try_from(character).map(|byte| out.push(byte)).is_ok()
    }
}

/// How a file is opened.
#[derive(Clone)]
pub struct Access {
    pub name: String,
    /// There is none for plain [`Bytes`].
    code_page: Option<u32>,
    /// Whether a new file starts with a byte-order mark.
    is_marked: bool,
}

impl Access {
    pub fn new(name: String, character_set: Term) -> Result<Access, Error> {
        let unknown = || expected("a character set", character_set);
        let (Data::Symbol(set) | Data::String(set)) = view(character_set) else {
            return Err(unknown());
        };
        let set = set.to_lowercase().replace('_', "-");
        let code_page = match &*set {
            "none" | "iso-8859-1" | "us-ascii" => None,
            "default" => Some(ANY_CODE_PAGE),
            "utf-16" => hornc_encoding::number_by_name("utf-16be"),
            _ => Some(hornc_encoding::number_by_name(&set).ok_or_else(unknown)?),
        };
        Ok(Access { name, code_page, is_marked: set == "utf-16" })
    }

    pub fn input(&self) -> Result<Input, Error> {
        let code_page = self.code_page.unwrap_or(NOT_TEXT);
        let mut input =
            workers::waiting(|| open::open_input(&self.name, code_page)).map_err(failed)?;
        // The set that is named holds for a file without a mark, however that looks.
        let named = match self.code_page {
            Some(number) => {
                detect::named(number).map_err(failed)?.filter(|_| input.position() == 0)
            }
            None => Some(Codec::CodePage(&Bytes)),
        };
        if let Some(codec) = named {
            (input.codec, input.chooser) = (codec, None);
        }
        Ok(input)
    }

    pub fn output(&self, disposition: Disposition) -> Result<Output, Error> {
        let is_kept = on_path(&self.name, |path| {
            make_parents(path)?;
            if disposition == Disposition::Update {
                fs::File::options().append(true).create(true).open(path)?;
            }
            let has_text = path.metadata().is_ok_and(|it| it.len() > 0);
            Ok(has_text && matches!(disposition, Disposition::Append | Disposition::Update))
        })?;
        let code_page = self.code_page.unwrap_or(NOT_TEXT);
        let open = || open::open_output(&self.name, disposition, code_page, self.is_marked);
        let mut output = workers::waiting(open).map_err(failed)?;
        if self.code_page.is_none() {
            output.codec = Codec::CodePage(&Bytes);
        }
        output.writes_crlf &= is_kept && has_crlf(&self.name);
        Ok(output)
    }
}

/// Whether the first line of a file ends as on Windows.
fn has_crlf(name: &str) -> bool {
    let Ok(mut input) = open::open_input(name, ANY_CODE_PAGE) else { return false };
    input.reads_crlf = false;
    let first = input.operate(|input| Ok(line_as_ended(input))).ok().flatten();
    first.is_some_and(|line| line.ends_with('\r'))
}

fn put(output: &mut Output, text: &str) -> failure::Outcome {
    output.write(|units| {
        units.extend(text.encode_utf16());
        Ok(())
    })
}

pub fn write_to(port: PortNumber, text: &str) -> Result<(), Error> {
    with_output(port, |output| put(output, text)).map_err(failed)
}

/// `is_slow` says that it may wait for another program.
pub fn read_from<T>(
    port: PortNumber,
    is_slow: bool,
    read: fn(&mut Input) -> T,
) -> Result<T, Error> {
    let work = || with_input(port, |input| Ok(read(input)));
    if is_slow { workers::waiting(work) } else { work() }.map_err(failed)
}

/// The text up to `end`, which is dropped. There is none at the end of the input.
fn text_before(input: &mut Input, end: Option<u16>) -> Option<String> {
    let mut units = Vec::new();
    loop {
        input.take_plain_run(&mut units, usize::MAX);
        match input.next_unit() {
            None if units.is_empty() => return None,
            Some(unit) if Some(unit) != end => units.push(unit),
            _ => return Some(String::from_utf16_lossy(&units)),
        }
    }
}

pub fn line(input: &mut Input) -> Option<String> {
    let mut line = line_as_ended(input)?;
    line.truncate(line.strip_suffix('\r').map_or(line.len(), str::len));
    Some(line)
}

fn line_as_ended(input: &mut Input) -> Option<String> {
    text_before(input, Some(b'\n'.into()))
}

pub fn contents(name: Term, character_set: Term) -> Result<String, Error> {
    let all = |input: &mut Input| text_before(input, None).unwrap_or_default();
    match Place::of(name)? {
        Place::Standard(STANDARD_INPUT) => read_from(STANDARD_INPUT, true, all),
        Place::Standard(_) => Err(expected("a file for reading", name)),
        Place::Local(path) => {
            let mut input = Access::new(path, character_set)?.input()?;
            workers::waiting(|| input.operate(|input| Ok(all(input)))).map_err(failed)
        }
    }
}

/// The old file stays if anything goes wrong.
pub fn replace_contents(name: Term, character_set: Term, text: String) -> Outcome {
    match Place::of(name)? {
        Place::Standard(_) if text.is_empty() => Ok(()),
        Place::Standard(STANDARD_INPUT) => Err(expected("a file for writing", name)),
        Place::Standard(port) => write_to(port, &text),
        Place::Local(path) => {
            let mut output = Access::new(path, character_set)?.output(Disposition::Replace)?;
            workers::waiting(|| put(&mut output, &text).and_then(|()| output.close()))
                .map_err(failed)
        }
    }
    .map(|()| true)
}

pub fn get_contents(machine: &mut Machine, result: Term, name: Term, set: Term) -> Outcome {
    give(machine, result, string(&contents(name, set)?))
}

pub fn set_contents(_: &mut Machine, name: Term, character_set: Term, content: Term) -> Outcome {
    replace_contents(name, character_set, text(content)?.into())
}
