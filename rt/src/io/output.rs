//! A buffered stream of output.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::time::Duration;

use super::codec::{Codec, is_high_surrogate};
use super::replacement::Replacement;
use super::terminal::Cursor;
use crate::failure::{Cause, Failure, Outcome};
use crate::thread;

/// How many bytes wait before they are written.
const BUFFER_BYTES: usize = 32 << 10;

pub enum Sink {
    /// With the place where the bytes written so far have left the cursor.
    StandardOutput(Cursor),
    StandardError,
    File(File),
    Replacement(Replacement),
    Closed,
}

pub struct Output {
    pub name: Cow<'static, str>,
    pub sink: Sink,
    pub codec: Codec,
    pub writes_crlf: bool,
    /// Whether values are written in their raw form rather than as text.
    pub is_raw: bool,
    /// Whether every write is handed on at once.
    pub is_eager: bool,
    /// Set when the reader of a pipe has gone. Whatever is written then is dropped.
    pub is_unread: bool,
    /// Text on its way to `bytes`. Between writes it holds at most the first half of a pair.
    text: Vec<u16>,
    bytes: Vec<u8>,
    /// The position of the start of `bytes`.
    written: u64,
}

impl Output {
    pub const fn new(name: Cow<'static, str>, sink: Sink, position: u64) -> Output {
        Output {
            name,
            sink,
            codec: Codec::Utf8,
            writes_crlf: false,
            is_raw: false,
            is_eager: false,
            is_unread: false,
            text: Vec::new(),
            bytes: Vec::new(),
            written: position,
        }
    }

    /// Writes the text that `render` appends, or none of it if that fails.
    pub fn write(&mut self, render: impl FnOnce(&mut Vec<u16>) -> Outcome) -> Outcome {
        let (held, start) = (self.text.first().copied(), self.bytes.len());
        let mut outcome = render(&mut self.text);
        let held = match outcome {
            Ok(()) => self.text.pop_if(|&mut unit| is_high_surrogate(unit)),
            Err(_) => held,
        };
        outcome = outcome.and_then(|()| self.encode());
        self.text.clear();
        self.text.shrink_to(BUFFER_BYTES);
        self.text.extend(held);
        outcome.inspect_err(|_| self.bytes.truncate(start))?;
        self.write_bytes(&[])
    }

    fn encode(&mut self) -> Outcome {
        let (codec, bytes) = (self.codec, &mut self.bytes);
        let encoded = match self.writes_crlf {
            false => codec.encode(&self.text, bytes),
            true => self.text.split(|&unit| unit == b'\n'.into()).enumerate().try_for_each(
                |(index, line)| {
                    if index > 0 {
                        codec.encode(&[b'\r'.into(), b'\n'.into()], bytes)?;
                    }
                    codec.encode(line, bytes)
                },
            ),
        };
        encoded.map_err(|c| {
            Cause::StreamError.because(format!("{}: {} has no `{c}`", self.name, codec.name()))
        })
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> Outcome {
        self.bytes.extend_from_slice(bytes);
        let is_due = self.is_eager || self.bytes.len() >= BUFFER_BYTES;
        if is_due || matches!(self.sink, Sink::Closed) { self.flush() } else { Ok(()) }
    }

    /// What cannot be written is dropped, since the failure reports it.
    pub fn flush(&mut self) -> Outcome {
        if self.bytes.is_empty() {
            return Ok(());
        }
        let result = thread::blocking(|| self.sink.write_all(&self.bytes));
        self.written += self.bytes.len() as u64;
        self.bytes.clear();
        self.bytes.shrink_to(2 * BUFFER_BYTES);
        match result {
            Err(_) if matches!(self.sink, Sink::Closed) => Err(super::ports::closed()),
            Err(error) if error.kind() == ErrorKind::BrokenPipe && self.sink.is_standard() => {
                self.is_unread = true;
                Ok(())
            }
            result => result.map_err(|error| self.failure(&error)),
        }
    }

    /// Flushes without allocating or locking, as a signal handler must. Errors have nowhere to go.
    pub fn flush_from_handler(&mut self) {
        #[cfg(unix)]
        let standard_output = libc::STDOUT_FILENO;
        // Here the handler is a thread like any other.
        #[cfg(windows)]
        let standard_output = io::stdout();
        let _ = match &mut self.sink {
            Sink::StandardOutput(_) => write_standard(standard_output, &self.bytes),
            Sink::File(file) => file.write_all(&self.bytes),
            Sink::StandardError | Sink::Replacement(_) | Sink::Closed => return,
        };
        self.written += self.bytes.len() as u64;
        self.bytes.clear();
    }

    /// Flushes for the last time, with an unpaired surrogate that was still waiting for its other half.
    pub fn finish(&mut self) -> Outcome {
        // Anything else there is part of a write that a stack overflow cut short.
        self.text.truncate(self.text.first().is_some_and(|&unit| is_high_surrogate(unit)).into());
        let encoded = self.encode();
        self.text.clear();
        self.flush().and(encoded)
    }

    /// A replacement takes the place of its file only if all of it was written.
    pub fn close(&mut self) -> Outcome {
        let finished = self.finish();
        match (std::mem::replace(&mut self.sink, Sink::Closed), finished) {
            (Sink::Replacement(replacement), Ok(())) => {
                thread::blocking(|| replacement.commit()).map_err(|error| self.failure(&error))
            }
            (_, finished) => finished,
        }
    }

    pub fn position(&self) -> u64 {
        self.written + self.bytes.len() as u64
    }

    pub fn set_position(&mut self, position: u64) -> Outcome {
        self.finish()?;
        let sought = match &mut self.sink {
            Sink::File(file) => file.seek(SeekFrom::Start(position)),
            _ => Err(ErrorKind::NotSeekable.into()),
        };
        self.written = sought.map_err(|error| self.failure(&error))?;
        Ok(())
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Cause::StreamError.of_system(&self.name, error)
    }
}

impl Sink {
    fn is_standard(&self) -> bool {
        matches!(self, Sink::StandardOutput(_) | Sink::StandardError)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.is_standard() {
            crate::foreign::flush_c_output();
        }
        match self {
            Sink::StandardOutput(cursor) => {
                cursor.follow(bytes);
                write_standard(io::stdout(), bytes)
            }
            Sink::StandardError => write_standard(io::stderr(), bytes),
            Sink::File(file) => file.write_all(bytes),
            Sink::Replacement(replacement) => replacement.file().write_all(bytes),
            Sink::Closed => Err(ErrorKind::NotConnected.into()),
        }
    }
}

/// Bypasses the standard library's own buffer and lock.
#[cfg(unix)]
pub fn write_standard(stream: impl std::os::fd::AsRawFd, bytes: &[u8]) -> io::Result<()> {
    use std::os::fd::FromRawFd;
    // SAFETY: the file is never dropped, so the descriptor is only borrowed.
    let file = std::mem::ManuallyDrop::new(unsafe { File::from_raw_fd(stream.as_raw_fd()) });
    write_patiently(&*file, bytes)
}

/// The standard library knows how to give a Windows console UTF-16.
#[cfg(not(unix))]
pub fn write_standard(mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    write_patiently(&mut stream, bytes).and_then(|()| stream.flush())
}

/// Waits for a full pipe that the parent process has made non-blocking.
fn write_patiently(mut stream: impl Write, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        match stream.write(bytes) {
            Ok(0) => return Err(ErrorKind::WriteZero.into()),
            Ok(count) => bytes = &bytes[count..],
            Err(error)
                if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) =>
            {
                std::thread::sleep(Duration::from_millis(1));
            }
            Err(error) => return Err(error),
        }
    }
    Ok(())
}
