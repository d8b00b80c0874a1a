//! Characters, blanks and names, and errors that say where they are.

use crate::failure::{Cause, Failure, Outcome};

/// The most characters of the input that a message quotes.
const LONGEST_QUOTE: usize = 40;

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// Old editors end a file with it.
const CONTROL_Z: char = '\u{1A}';

/// Text that can be read again from any offset that it has handed out.
pub trait Source {
    /// The code point at `offset`, which may be an unpaired surrogate, and the offset of the next.
    fn code_at(&mut self, offset: usize) -> Option<(u32, usize)>;

    /// What messages call the text, if it has a name.
    fn name(&self) -> Option<&str>;
}

impl Source for &[u16] {
    fn code_at(&mut self, offset: usize) -> Option<(u32, usize)> {
        Some(match char::decode_utf16(self[offset..].iter().copied()).next()? {
            Ok(c) => (c.into(), offset + c.len_utf16()),
            Err(error) => (error.unpaired_surrogate().into(), offset + 1),
        })
    }

    fn name(&self) -> Option<&str> {
        None
    }
}

/// Appends a code point that may be an unpaired surrogate.
#[inline]
pub fn push_code(units: &mut Vec<u16>, code: u32) {
    match u16::try_from(code) {
        Ok(unit) => units.push(unit),
        Err(_) => units.extend_from_slice(character(code).encode_utf16(&mut [0; 2])),
    }
}

fn character(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub offset: usize,
    pub line: u32,
    pub column: u32,
}

impl Position {
    pub const START: Position = Position { offset: 0, line: 1, column: 1 };

    /// Takes the next code point of `source`.
    #[inline]
    pub fn advance(&mut self, source: &mut (impl Source + ?Sized)) -> Option<u32> {
        let (code, next) = source.code_at(self.offset)?;
        self.offset = next;
        (self.line, self.column) = match code == '\n'.into() {
            true => (self.line.saturating_add(1), 1),
            false => (self.line, self.column.saturating_add(1)),
        };
        Some(code)
    }
}

pub struct Scanner<'a> {
    source: &'a mut dyn Source,
    pub at: Position,
}

pub fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a mut dyn Source, at: Position) -> Self {
        Scanner { source, at }
    }

    pub fn peek(&mut self) -> Option<char> {
        self.source.code_at(self.at.offset).map(|(code, _)| character(code))
    }

    pub fn next_code(&mut self) -> Option<u32> {
        self.at.advance(self.source)
    }

    pub fn take(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let mut after = self.at;
        after
            .advance(self.source)
            .map(character)
            .filter(|&c| wanted(c))
            .inspect(|_| self.at = after)
    }

    pub fn skip(&mut self, wanted: char) -> bool {
        self.take(|c| c == wanted).is_some()
    }

    /// Keeps what `read` has read only if it returns `true`.
    pub fn attempt(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        let start = self.at;
        let succeeded = read(self);
        if !succeeded {
            self.at = start;
        }
        succeeded
    }

    pub fn skip_pair(&mut self, first: char, second: char) -> bool {
        self.attempt(|scanner| scanner.skip(first) && scanner.skip(second))
    }

    /// Appends characters to `text` while they are wanted, and says whether there was one.
    pub fn take_while(&mut self, text: &mut String, wanted: impl Fn(char) -> bool) -> bool {
        let before = text.len();
        text.extend(std::iter::from_fn(|| self.take(&wanted)));
        text.len() > before
    }

    /// Letters, digits and underscores; maybe none.
    pub fn word(&mut self) -> String {
        let mut word = String::new();
        self.take_while(&mut word, is_name_part);
        word
    }

    /// Skips white space and comments.
    pub fn skip_blanks(&mut self) -> Outcome {
        loop {
            let start = self.at;
            match self.peek() {
                Some('%') => while self.take(|c| c != '\n' && c != '\r').is_some() {},
                Some('/') if self.skip_pair('/', '*') => self.finish_comment(start)?,
                Some(c) if c.is_whitespace() || c == BYTE_ORDER_MARK || c == CONTROL_Z => {
                    self.next_code();
                }
                _ => return Ok(()),
            }
        }
    }

    fn finish_comment(&mut self, start: Position) -> Outcome {
        let mut depth = 1_usize;
        while depth > 0 {
            if self.skip_pair('*', '/') {
                depth -= 1;
            } else if self.skip_pair('/', '*') {
                depth += 1;
            } else if self.next_code().is_none() {
                return Err(self.error(start, Cause::UnexpectedEnd, "this comment has no end"));
            }
        }
        Ok(())
    }

    /// Skips blanks, then `wanted` if it comes next.
    pub fn skip_token(&mut self, wanted: char) -> Outcome<bool> {
        self.skip_blanks()?;
        Ok(self.skip(wanted))
    }

    /// Complains of what comes next, and skips it, so that a program that tries again gets further.
    pub fn expected(&mut self, cause: Cause, wanted: &str) -> Failure {
        let start = self.at;
        let mut found = self.word();
        if found.is_empty() {
            found.extend(self.take(|_| true));
        }
        let (cause, found) = match &*found {
            "" => (Cause::UnexpectedEnd, "the end of the text".into()),
            "\n" | "\r" => (cause, "the end of the line".into()),
            _ => (cause, format!("`{}`", abridged(&found))),
        };
        self.error(start, cause, &format!("expected {wanted}, found {found}"))
    }

    pub fn error(&self, at: Position, cause: Cause, message: &str) -> Failure {
        let Position { line, column, .. } = at;
        cause.because(match self.source.name() {
            Some(name) => format!("{name}:{line}:{column}: {message}"),
            None => format!("line {line}, column {column}: {message}"),
        })
    }

    /// Adds a position to a failure that lacks one.
    pub fn locate(&self, at: Position, outcome: Outcome) -> Outcome {
        outcome.map_err(|failure| self.error(at, failure.cause, &failure.message))
    }
}

/// Input as a message quotes it.
pub fn abridged(text: &str) -> String {
    let shown = text.chars().take(LONGEST_QUOTE);
    let shown = shown.map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
    shown.chain(text.chars().nth(LONGEST_QUOTE).map(|_| '…')).collect()
}
