//! Buffered bytes from and to files, the standard streams and memory.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};

const BUFFER_BYTES: usize = 16 << 10;

pub enum Device {
    StandardInput,
    StandardOutput {
        is_terminal: bool,
    },
    StandardError,
    File(File),
    /// Everything stays in the buffer.
    Memory,
}

pub struct Buffered {
    pub device: Device,
    /// For input, what has been read ahead from `next` on; for output, what has not been written.
    pub buffer: Vec<u8>,
    next: usize,
    /// How many bytes have been taken or given.
    pub position: u64,
}

impl Device {
    pub fn standard_output() -> Device {
        Device::StandardOutput { is_terminal: io::stdout().is_terminal() }
    }
}

impl Buffered {
    pub fn new(device: Device) -> Buffered {
        Buffered { device, buffer: Vec::new(), next: 0, position: 0 }
    }

    pub fn has_read_ahead(&self) -> bool {
        self.next < self.buffer.len()
    }

    /// The next byte but `ahead`, unless the input ends before it.
    #[inline]
    pub fn peek(&mut self, ahead: usize) -> io::Result<Option<u8>> {
        while self.next + ahead >= self.buffer.len() {
            if self.fill()? == 0 {
                return Ok(None);
            }
        }
        Ok(Some(self.buffer[self.next + ahead]))
    }

    /// The character that starts `ahead` bytes on, and its length. Bad UTF-8 gives U+FFFD.
    #[inline]
    pub fn peek_char(&mut self, ahead: usize) -> io::Result<Option<(char, usize)>> {
        let Some(first) = self.peek(ahead)? else { return Ok(None) };
        if first.is_ascii() {
            return Ok(Some((first.into(), 1)));
        }
        let length = (first.leading_ones() as usize).min(4);
        self.peek(ahead + length - 1)?;
        let bytes = self.buffer[self.next + ahead..].get(..length);
        let decoded = bytes.and_then(|bytes| str::from_utf8(bytes).ok()?.chars().next());
        Ok(Some(decoded.map_or((char::REPLACEMENT_CHARACTER, 1), |c| (c, length))))
    }

    pub fn skip(&mut self, bytes: usize) {
        self.next += bytes;
        self.position += bytes as u64;
    }

    #[cold]
    fn fill(&mut self) -> io::Result<usize> {
        self.buffer.drain(..std::mem::take(&mut self.next));
        let mut chunk = [0; BUFFER_BYTES];
        let read = match &mut self.device {
            Device::StandardInput => io::stdin().read(&mut chunk)?,
            Device::File(file) => file.read(&mut chunk)?,
            Device::StandardOutput { .. } | Device::StandardError | Device::Memory => 0,
        };
        self.buffer.extend_from_slice(&chunk[..read]);
        Ok(read)
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffer.extend_from_slice(bytes);
        self.position += bytes.len() as u64;
        let is_due = match self.device {
            Device::StandardError => true,
            Device::StandardOutput { is_terminal: true } => bytes.contains(&b'\n'),
            _ => self.buffer.len() >= BUFFER_BYTES,
        };
        if is_due { self.flush() } else { Ok(()) }
    }

    /// Only for output.
    pub fn flush(&mut self) -> io::Result<()> {
        let result = match &mut self.device {
            _ if self.buffer.is_empty() => Ok(()),
            Device::StandardOutput { .. } => {
                io::stdout().write_all(&self.buffer).and_then(|()| io::stdout().flush())
            }
            Device::StandardError => io::stderr().write_all(&self.buffer),
            Device::File(file) => file.write_all(&self.buffer),
            Device::StandardInput | Device::Memory => return Ok(()),
        };
        self.buffer.clear();
        result
    }

    /// Drops what is in the buffer.
    pub fn seek(&mut self, position: u64) -> io::Result<()> {
        (self.buffer, self.next) = (Vec::new(), 0);
        if let Device::File(file) = &mut self.device {
            self.position = file.seek(SeekFrom::Start(position))?;
        }
        Ok(())
    }
}
