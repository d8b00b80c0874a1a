//! The table of open streams.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io;

use super::device::{Buffered, Device};
use crate::iso::error::Error;
use crate::iso::term::Term;
use crate::process;

pub type StreamId = usize;

pub const USER_INPUT: StreamId = 0;
pub const USER_OUTPUT: StreamId = 1;
pub const USER_ERROR: StreamId = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Input,
    Output,
}

/// What an operation takes a stream's contents to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Text,
    Binary,
}

pub struct Stream {
    pub id: StreamId,
    pub bytes: Buffered,
    /// `read`, `write` or `append`.
    pub mode: &'static str,
    pub content: Content,
    pub file_name: Option<String>,
    pub aliases: Vec<String>,
    /// `error`, `eof_code` or `reset`.
    pub eof_action: &'static str,
    pub can_reposition: bool,
    pub is_past_end: bool,
    /// The line that input has reached, from 1, and the column that output has, from 0.
    pub line: usize,
    pub column: usize,
}

pub struct Streams {
    pub open: BTreeMap<StreamId, Stream>,
    pub input: StreamId,
    pub output: StreamId,
    made: usize,
}

thread_local!(static STREAMS: &'static RefCell<Streams> = Box::leak(Box::new(RefCell::new(Streams::new()))));

pub fn with_streams<T>(work: impl FnOnce(&mut Streams) -> T) -> T {
    STREAMS.with(|streams| work(&mut streams.borrow_mut()))
}

/// Works on the stream that a term names, or on the current one.
pub fn with_stream<T>(
    named: Option<Term>,
    direction: Direction,
    content: Content,
    work: impl FnOnce(&mut Stream) -> Result<T, Error>,
) -> Result<T, Error> {
    with_streams(|streams| {
        let id = streams.directed(named, direction)?;
        // A prompt must show before the program waits, and a message after what came before it.
        if id == USER_ERROR || (id == USER_INPUT && !streams.get(id).bytes.has_read_ahead()) {
            streams.get(USER_OUTPUT).flush()?;
        }
        let stream = streams.get(id);
        match stream.content {
            actual if actual == content => work(stream),
            Content::Text => Err(Error::permission(direction.name(), "text_stream", stream.term())),
            Content::Binary => {
                Err(Error::permission(direction.name(), "binary_stream", stream.term()))
            }
        }
    })
}

pub fn write_text(named: Option<Term>, text: &str) -> Result<(), Error> {
    with_stream(named, Direction::Output, Content::Text, |stream| stream.write(text))
}

pub fn stream_term(id: StreamId) -> Term {
    Term::named("$stream", &[Term::count(id)])
}

/// The number in a stream term.
pub fn stream_id(term: Term) -> Option<StreamId> {
    (term.arity() == 1 && term.name().as_atom()? == "$stream")
        .then(|| term.arg(0).as_small()?.try_into().ok())?
}

/// Output to a closed pipe ends the program quietly.
pub fn io_error(error: io::Error) -> Error {
    if error.kind() == io::ErrorKind::BrokenPipe {
        process::exit(process::exit_code());
    }
    Error::Formal(Term::named("system_error", &[Term::atom(&error.to_string())]))
}

fn flush_at_exit() {
    STREAMS.with(|streams| {
        let Ok(mut streams) = streams.try_borrow_mut() else { return };
        for stream in
            streams.open.values_mut().filter(|stream| stream.direction() == Direction::Output)
        {
            if let Some(error) =
                stream.bytes.flush().err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe)
            {
                process::fail(format_args!("the program's output could not be written: {error}"));
            }
        }
    });
}

impl Direction {
    pub fn name(self) -> &'static str {
        if self == Direction::Input { "input" } else { "output" }
    }
}

impl Streams {
    fn new() -> Streams {
        process::at_exit(flush_at_exit);
        let mut streams =
            Streams { open: BTreeMap::new(), input: USER_INPUT, output: USER_OUTPUT, made: 0 };
        for (device, mode, alias) in [
            (Device::StandardInput, "read", "user_input"),
            (Device::standard_output(), "append", "user_output"),
            (Device::StandardError, "append", "user_error"),
        ] {
            let stream = streams.add(device, mode);
            (stream.aliases, stream.eof_action) = (vec![alias.to_owned()], "reset");
        }
        streams
    }

    pub fn add(&mut self, device: Device, mode: &'static str) -> &mut Stream {
        let id = self.made;
        self.made += 1;
        self.open.entry(id).or_insert(Stream {
            id,
            bytes: Buffered::new(device),
            mode,
            content: Content::Text,
            file_name: None,
            aliases: Vec::new(),
            eof_action: "error",
            can_reposition: false,
            is_past_end: false,
            line: 1,
            column: 0,
        })
    }

    pub fn get(&mut self, id: StreamId) -> &mut Stream {
        self.open.get_mut(&id).expect("the stream is open")
    }

    pub fn with_alias(&self, alias: &str) -> Option<StreamId> {
        self.open
            .values()
            .find(|stream| stream.aliases.iter().any(|own| own == alias))
            .map(|stream| stream.id)
    }

    /// The open stream that a stream term or an alias names.
    pub fn find(&self, term: Term) -> Result<StreamId, Error> {
        let found = match (term.as_atom(), stream_id(term)) {
            (Some(alias), _) => self.with_alias(alias),
            (_, Some(id)) => self.open.contains_key(&id).then_some(id),
            _ if term.is_var() => return Err(Error::instantiation()),
            _ => return Err(Error::domain("stream_or_alias", term)),
        };
        found.ok_or_else(|| Error::existence("stream", term))
    }

    pub fn directed(&self, named: Option<Term>, direction: Direction) -> Result<StreamId, Error> {
        let Some(term) = named else {
            return Ok(if direction == Direction::Input { self.input } else { self.output });
        };
        let id = self.find(term)?;
        if self.open[&id].direction() == direction {
            Ok(id)
        } else {
            Err(Error::permission(direction.name(), "stream", term))
        }
    }

    /// Takes a stream out of the table, unless it is a standard one.
    pub fn remove(&mut self, id: StreamId) -> Option<Stream> {
        if id <= USER_ERROR {
            return None;
        }
        self.input = if self.input == id { USER_INPUT } else { self.input };
        self.output = if self.output == id { USER_OUTPUT } else { self.output };
        self.open.remove(&id)
    }
}

impl Stream {
    pub fn term(&self) -> Term {
        stream_term(self.id)
    }

    pub fn direction(&self) -> Direction {
        if self.mode == "read" { Direction::Input } else { Direction::Output }
    }

    pub fn write(&mut self, text: &str) -> Result<(), Error> {
        self.column = column_after(self.column, text);
        self.bytes.write(text.as_bytes()).map_err(io_error)
    }

    pub fn flush(&mut self) -> Result<(), Error> {
        if self.direction() == Direction::Output {
            self.bytes.flush().map_err(io_error)
        } else {
            Ok(())
        }
    }

    /// Returns whether there may be something to read.
    pub fn begin_reading(&mut self) -> Result<bool, Error> {
        match self.eof_action {
            "error" if self.is_past_end => {
                return Err(Error::permission("input", "past_end_of_stream", self.term()));
            }
            "reset" => self.is_past_end = false,
            _ => {}
        }
        Ok(!self.is_past_end)
    }

    pub fn take_char(&mut self) -> io::Result<Option<char>> {
        Ok(self.bytes.peek_char(0)?.map(|(c, length)| {
            self.bytes.skip(length);
            self.line += usize::from(c == '\n');
            c
        }))
    }
}

pub fn column_after(column: usize, text: &str) -> usize {
    match text.rsplit_once('\n') {
        Some((_, last)) => last.chars().count(),
        None => column + text.chars().count(),
    }
}
