//! A buffered stream of input. Bytes are decoded as they are taken, so positions are exact and text
//! and bytes can be read in turn.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::time::Duration;

use super::codec::{Codec, Decoded, LONGEST_CHARACTER, UTF_16LE};
use crate::failure::{Cause, Failure, Outcome};
use crate::thread;
use crate::value::read::{Position, Scanner, Source, push_code};

/// How many bytes are asked of the system at once, and looked at to tell an encoding.
pub const CHUNK_BYTES: usize = 64 << 10;

pub enum Origin {
    StandardInput,
    File(File),
    /// The buffer holds all there is.
    Text,
}

/// Picks the codec of text that has been ASCII so far, from a sample and whether that is all.
pub type Chooser = Box<dyn FnOnce(&[u8], bool) -> Codec + Send>;

/// A place between two code units.
#[derive(Clone, Copy)]
struct Place {
    position: Position,
    /// The second half of a character whose first half has been read.
    low_surrogate: Option<u16>,
}

pub struct Input {
    pub name: Cow<'static, str>,
    origin: Origin,
    pub codec: Codec,
    /// Called at the first byte that is not ASCII.
    pub chooser: Option<Chooser>,
    pub reads_crlf: bool,
    /// Whether values are read in their raw form rather than as text.
    pub is_raw: bool,
    /// Only [`Input::operate`] drops bytes from it, so offsets hold throughout an operation.
    buffer: Vec<u8>,
    /// The position in the file of the start of the buffer.
    dropped: u64,
    place: Place,
    /// Before the code unit that was read last.
    previous: Option<Place>,
    /// Whether this operation has met the end. A later one may find that more has come.
    has_ended: bool,
    /// Why this operation met an end that is none.
    trouble: Option<Failure>,
}

const START: Place = Place { position: Position::START, low_surrogate: None };

impl Input {
    pub const fn new(name: Cow<'static, str>, origin: Origin) -> Input {
        Input {
            name,
            origin,
            codec: Codec::Utf8,
            chooser: None,
            reads_crlf: true,
            is_raw: false,
            buffer: Vec::new(),
            dropped: 0,
            place: START,
            previous: None,
            has_ended: false,
            trouble: None,
        }
    }

    pub fn of_text(units: &[u16]) -> Input {
        let buffer = units.iter().flat_map(|unit| unit.to_le_bytes()).collect();
        let input = Input::new("the string".into(), Origin::Text);
        Input { codec: UTF_16LE, reads_crlf: false, buffer, ..input }
    }

    /// Runs one operation. Every method that reads must be called inside one.
    pub fn operate<T>(&mut self, operation: impl FnOnce(&mut Input) -> Outcome<T>) -> Outcome<T> {
        let done_with = self.previous.unwrap_or(self.place).position.offset;
        let is_worth_it = done_with >= CHUNK_BYTES.max(self.buffer.len() / 2);
        if is_worth_it && !matches!(self.origin, Origin::Text) {
            self.buffer.drain(..done_with);
            self.dropped += done_with as u64;
            self.place.position.offset -= done_with;
            self.previous.iter_mut().for_each(|place| place.position.offset = 0);
        }
        self.has_ended = false;
        let outcome = operation(self);
        self.trouble.take().map_or(outcome, Err)
    }

    /// Reads until the buffer has `length` bytes or the stream ends.
    pub fn fill(&mut self, length: usize) -> &[u8] {
        while self.buffer.len() < length && !self.has_ended {
            self.read_more();
        }
        &self.buffer
    }

    #[cold]
    fn read_more(&mut self) {
        let start = self.buffer.len();
        let source: &mut dyn Read = match &mut self.origin {
            Origin::StandardInput => {
                super::ports::flush_standard_output();
                &mut io::stdin()
            }
            Origin::File(file) => file,
            Origin::Text => return self.has_ended = true,
        };
        self.buffer.resize(start + CHUNK_BYTES, 0);
        let result = thread::blocking(|| read_patiently(source, &mut self.buffer[start..]));
        let count = result.unwrap_or_else(|error| {
            self.trouble = Some(Cause::StreamError.of_system(&self.name, &error));
            0
        });
        self.buffer.truncate(start + count);
        self.has_ended = count == 0;
    }

    /// Adopts and skips a byte-order mark, if the stream is at its start and has one.
    pub fn take_byte_order_mark(&mut self) -> bool {
        // Asking for more than one byte at once would make a console wait for another line.
        let may_be_marked =
            self.position() == 0 && matches!(self.fill(1), [0xEF | 0xFE | 0xFF, ..]);
        let marked = may_be_marked.then(|| Codec::marked_in(self.fill(3))).flatten();
        marked
            .map(|codec| {
                (self.codec, self.place.position.offset) = (codec, codec.byte_order_mark().len())
            })
            .is_some()
    }

    fn decode_at(&mut self, offset: usize) -> Option<(u32, usize)> {
        if self.chooser.is_some()
            && self.fill(offset + 1).get(offset).is_some_and(|b| !b.is_ascii())
        {
            self.fill(offset + CHUNK_BYTES);
            self.codec = self.chooser.take()?(&self.buffer, self.has_ended);
        }
        let length = loop {
            let rest = &self.buffer[offset..];
            match self.codec.decode(rest, self.has_ended) {
                Decoded::Code(code, length) => return Some((code, offset + length)),
                Decoded::Malformed(length) => break length,
                Decoded::Incomplete if rest.len() >= LONGEST_CHARACTER => break 1,
                Decoded::Incomplete if !self.has_ended => self.read_more(),
                Decoded::Incomplete if rest.is_empty() => return None,
                Decoded::Incomplete => break rest.len(),
            }
        };
        // What was typed cannot be saved again in another encoding, but a file can.
        if self.trouble.is_none() && !matches!(self.origin, Origin::StandardInput) {
            self.trouble = Some(self.malformed(offset));
        }
        Some((char::REPLACEMENT_CHARACTER.into(), offset + length))
    }

    #[cold]
    fn malformed(&self, offset: usize) -> Failure {
        let Position { offset: known, line, .. } = self.place.position;
        let unread = self.buffer.get(known..offset).unwrap_or_default();
        let line = line as usize + unread.iter().filter(|&&byte| byte == b'\n').count();
        let (name, codec) = (&self.name, self.codec.name());
        Cause::StreamError.because(format!("{name}:{line}: this line is not valid {codec}"))
    }

    pub fn next_unit(&mut self) -> Option<u16> {
        let before = self.place;
        let unit = match self.place.low_surrogate.take() {
            Some(unit) => unit,
            None => {
                let mut position = before.position;
                let code = position.advance(self)?;
                self.place.position = position;
                u16::try_from(code).unwrap_or_else(|_| {
                    let mut pair = Vec::new();
                    push_code(&mut pair, code);
                    self.place.low_surrogate = pair.pop();
                    pair[0]
                })
            }
        };
        self.previous = Some(before);
        Some(unit)
    }

    /// Appends up to `most` units if they are already buffered, and printable ASCII in a byte each.
    /// Most text is, and needs none of the care that [`Input::next_unit`] takes.
    pub fn take_plain_run(&mut self, units: &mut Vec<u16>, most: usize) {
        if matches!(self.codec, Codec::Utf16 { .. }) || self.place.low_surrogate.is_some() {
            return;
        }
        let position = &mut self.place.position;
        let rest = &self.buffer[position.offset..];
        let length = rest.iter().take(most).take_while(|byte| (b' '..=b'~').contains(byte)).count();
        units.extend(rest[..length].iter().map(|&byte| u16::from(byte)));
        position.offset += length;
        position.column = position.column.saturating_add(length.try_into().unwrap_or(u32::MAX));
        if length > 0 {
            let last =
                Position { offset: position.offset - 1, column: position.column - 1, ..*position };
            self.previous = Some(Place { position: last, low_surrogate: None });
        }
    }

    pub fn unget(&mut self) -> Outcome {
        let nothing =
            || Cause::StreamError.because(format!("{}: no character to put back", self.name));
        self.place = self.previous.take().ok_or_else(nothing)?;
        Ok(())
    }

    pub fn is_at_end(&mut self) -> bool {
        let offset = self.place.position.offset;
        self.place.low_surrogate.is_none() && self.fill(offset + 1).len() <= offset
    }

    pub fn is_at_line_start(&self) -> bool {
        self.place.position.column == 1
    }

    /// Fails if nothing is left.
    pub fn expect_more(&mut self) -> Outcome {
        if self.is_at_end() { Err(self.ended()) } else { Ok(()) }
    }

    pub fn ended(&self) -> Failure {
        Cause::EndOfStream.because(format!("nothing is left to read in {}", self.name))
    }

    /// The next `count` bytes, or as many as are left.
    pub fn take_bytes(&mut self, count: usize) -> &[u8] {
        let start = self.place.position.offset;
        let wanted = start.saturating_add(count);
        let end = self.fill(wanted).len().min(wanted);
        self.move_to(Position { offset: end, ..self.place.position });
        &self.buffer[start..end]
    }

    /// Lets `read` take terms from the stream.
    pub fn scan<T>(&mut self, read: impl FnOnce(&mut Scanner) -> T) -> T {
        let start = self.place.position;
        let mut scanner = Scanner::new(self, start);
        let result = read(&mut scanner);
        let end = scanner.at;
        self.move_to(end);
        result
    }

    fn move_to(&mut self, position: Position) {
        (self.place, self.previous) = (Place { position, low_surrogate: None }, None);
    }

    /// A string stream counts code units.
    fn bytes_per_step(&self) -> u64 {
        if matches!(self.origin, Origin::Text) { 2 } else { 1 }
    }

    pub fn position(&self) -> u64 {
        (self.dropped + self.place.position.offset as u64) / self.bytes_per_step()
    }

    /// Lines are counted anew from there.
    pub fn set_position(&mut self, position: u64) -> Outcome {
        let position = position.saturating_mul(self.bytes_per_step());
        let buffered =
            position.checked_sub(self.dropped).filter(|&at| at <= self.buffer.len() as u64);
        if buffered.is_none() {
            let sought = match &mut self.origin {
                Origin::File(file) => file.seek(SeekFrom::Start(position)),
                Origin::StandardInput => Err(ErrorKind::NotSeekable.into()),
                Origin::Text => Err(io::Error::other("the position is past the end")),
            };
            self.dropped =
                sought.map_err(|error| Cause::StreamError.of_system(&self.name, &error))?;
            self.buffer.clear();
        }
        self.move_to(Position { offset: buffered.unwrap_or(0) as usize, ..Position::START });
        if position == 0 && !self.is_raw && !matches!(self.origin, Origin::Text) {
            self.take_byte_order_mark();
        }
        Ok(())
    }
}

impl Source for Input {
    #[inline]
    fn code_at(&mut self, offset: usize) -> Option<(u32, usize)> {
        match (self.codec, &self.buffer[offset..]) {
            (_, [b'\r', ..]) | (Codec::Utf16 { big_endian: true }, _) => {}
            (Codec::Utf16 { .. }, &[low, high @ ..0xD8, ..]) => {
                return Some((u16::from_le_bytes([low, high]).into(), offset + 2));
            }
            (Codec::Utf8 | Codec::CodePage(_), &[byte @ ..0x80, ..]) => {
                return Some((byte.into(), offset + 1));
            }
            _ => {}
        }
        let first = self.decode_at(offset)?;
        let second = (self.reads_crlf && first.0 == '\r'.into()).then(|| self.decode_at(first.1));
        Some(second.flatten().filter(|&(code, _)| code == '\n'.into()).unwrap_or(first))
    }

    fn name(&self) -> Option<&str> {
        (!matches!(self.origin, Origin::Text)).then_some(&self.name)
    }
}

/// Waits for an empty pipe that the parent process has made non-blocking.
fn read_patiently(source: &mut dyn Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error)
                if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) =>
            {
                std::thread::sleep(Duration::from_millis(1));
            }
            result => return result,
        }
    }
}
