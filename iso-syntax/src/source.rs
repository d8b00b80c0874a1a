//! What the lexer reads from: a text in memory, or whatever else gives characters.

/// Where characters come from.
pub trait Source {
    /// The next character but `ahead`, which is at most 2. The reader looks at no more than one
    /// character after a full stop.
    fn peek(&mut self, ahead: usize) -> Option<char>;

    /// Drops the next character, which has been seen.
    fn advance(&mut self);

    /// How far the next character is from the start.
    fn offset(&self) -> usize;
}

/// A source in memory, whose offsets count bytes.
#[derive(Clone)]
pub struct Text<'t> {
    text: &'t str,
    offset: usize,
}

impl<'t> Text<'t> {
    pub fn new(text: &'t str) -> Text<'t> {
        Text { text, offset: 0 }
    }

    /// The text of a file, which may start with a byte-order mark or a `#!` line.
    pub fn of_file(text: &'t str) -> Text<'t> {
        let rest = text.trim_start_matches('\u{feff}');
        let skipped =
            if rest.starts_with("#!") { rest.find('\n').unwrap_or(rest.len()) } else { 0 };
        Text { text, offset: text.len() - rest.len() + skipped }
    }
}

impl Source for Text<'_> {
    fn peek(&mut self, ahead: usize) -> Option<char> {
        self.text[self.offset..].chars().nth(ahead)
    }

    fn advance(&mut self) {
        self.offset += self.peek(0).map_or(0, char::len_utf8);
    }

    fn offset(&self) -> usize {
        self.offset
    }
}
