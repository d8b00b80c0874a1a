//! The grammar of format strings, shared by the compile-time check and the run time.
//!
//! A field is `%[-][0][width][.precision][conversion]`, with every part optional. `%%` is a percent
//! sign. What cannot continue a field is ordinary text, such as the full stop of `"%. "`.

use std::iter;
use std::ops::Range;

/// The letters that name a conversion.
pub const CONVERSIONS: &str = "fegdDuUxXoOcsBpPR";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// Code units of the format to copy.
    Text(Range<usize>),
    Field(Field),
}

/// Stands for the next argument.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Field {
    /// Where the field is in the format.
    pub span: Range<usize>,
    pub left_aligned: bool,
    pub zero_padded: bool,
    pub width: u32,
    pub precision: Option<u32>,
    /// One of [`CONVERSIONS`].
    pub conversion: Option<char>,
}

/// The pieces of `format`, in order. Every string is a valid format.
pub fn parse(format: &[u16]) -> impl Iterator<Item = Piece> {
    let mut cursor = Cursor { format, at: 0 };
    iter::from_fn(move || (cursor.at < format.len()).then(|| cursor.piece()))
}

struct Cursor<'a> {
    format: &'a [u16],
    at: usize,
}

impl Cursor<'_> {
    fn piece(&mut self) -> Piece {
        let start = self.at;
        if !self.skip('%') {
            while self.take(|c| c != '%').is_some() {}
            return Piece::Text(start..self.at);
        }
        if self.skip('%') {
            return Piece::Text(start..start + 1);
        }
        let left_aligned = self.skip_before_digit('-') || self.skip_before_conversion('-');
        let zero_padded = self.skip('0') && !left_aligned;
        let width = self.number();
        let precision = self.skip_before_digit('.').then(|| self.number());
        let conversion = self.take(|c| CONVERSIONS.contains(c));
        let span = start..self.at;
        Piece::Field(Field { span, left_aligned, zero_padded, width, precision, conversion })
    }

    fn peek(&self, ahead: usize) -> Option<char> {
        let unit = *self.format.get(self.at + ahead)?;
        Some(char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        self.peek(0).filter(|&c| wanted(c)).inspect(|_| self.at += 1)
    }

    fn skip(&mut self, wanted: char) -> bool {
        self.take(|c| c == wanted).is_some()
    }

    fn skip_before_digit(&mut self, wanted: char) -> bool {
        self.peek(1).is_some_and(|c| c.is_ascii_digit()) && self.skip(wanted)
    }

    /// A hyphen that aligns nothing is text, as in `"%-%"`.
    fn skip_before_conversion(&mut self, wanted: char) -> bool {
        let precision =
            self.peek(1) == Some('.') && self.peek(2).is_some_and(|c| c.is_ascii_digit());
        (precision || self.peek(1).is_some_and(|c| CONVERSIONS.contains(c))) && self.skip(wanted)
    }

    fn number(&mut self) -> u32 {
        iter::from_fn(|| self.take(|c| c.is_ascii_digit())?.to_digit(10))
            .fold(0, |number, digit| number.saturating_mul(10).saturating_add(digit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The format with each field in angle brackets.
    fn marked(format: &str) -> String {
        let units: Vec<u16> = format.encode_utf16().collect();
        let text = |range: Range<usize>| String::from_utf16_lossy(&units[range]);
        parse(&units)
            .map(|piece| match piece {
                Piece::Text(range) => text(range),
                Piece::Field(field) => format!("<{}>", text(field.span)),
            })
            .collect()
    }

    #[test]
    fn a_field_ends_where_its_grammar_does() {
        assert_eq!(marked("%. %\n"), "<%>. <%>\n");
        assert_eq!(marked("%-%-%"), "<%>-<%>-<%>");
        assert_eq!(marked("100%% of %s, %m"), "100% of <%s>, <%>m");
        assert_eq!(marked("%-10s|%-s|%-.2f|%08.3fx"), "<%-10s>|<%-s>|<%-.2f>|<%08.3f>x");
        assert_eq!(marked("😀%😀"), "😀<%>😀");
    }

    #[test]
    fn a_hyphen_cancels_zero_padding() {
        let units: Vec<u16> = "%-012.3e".encode_utf16().collect();
        let expected = Field {
            span: 0..8,
            left_aligned: true,
            zero_padded: false,
            width: 12,
            precision: Some(3),
            conversion: Some('e'),
        };
        assert_eq!(parse(&units).collect::<Vec<_>>(), [Piece::Field(expected)]);
    }
}
