//! Writes values as text.

use super::number::{self, Utf16};
use super::view::{Fields, Value, View};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// For people: reals are rounded, and an outermost string or character has no quotes.
    Plain,
    /// For reading back.
    Exact,
}

/// A bracket that is not yet closed.
enum Open {
    Term(Fields),
    /// Holds the list's tail.
    List(Fields),
}

pub fn write(out: &mut Vec<u16>, value: Value, style: Style) {
    match (value.unwrapped().view(), style) {
        (View::String(units), Style::Plain) => out.extend_from_slice(units),
        (View::String8(bytes), Style::Plain) => out.extend(widened(bytes)),
        (View::Char(unit), Style::Plain) => out.push(unit),
        (view, _) => write_term(out, view, style),
    }
}

fn write_term(out: &mut Vec<u16>, mut view: View, style: Style) {
    let mut open = Vec::new();
    loop {
        let first_part = match view {
            View::Any(inner) => Some(inner),
            View::Cons(mut fields) => {
                out.push(b'['.into());
                fields.next().inspect(|_| open.push(Open::List(fields)))
            }
            View::Term(functor, mut fields) => {
                Utf16(out).text(&functor.shape.name);
                fields.next().inspect(|_| {
                    out.push(b'('.into());
                    open.push(Open::Term(fields));
                })
            }
            _ => {
                write_leaf(out, view, style);
                None
            }
        };
        let Some(next) = first_part.or_else(|| next_part(out, &mut open)) else { return };
        view = next.view();
    }
}

/// Writes the closing brackets and the comma that come before the next part, and returns that.
fn next_part(out: &mut Vec<u16>, open: &mut Vec<Open>) -> Option<Value> {
    loop {
        let (next, closer) = match open.last_mut()? {
            Open::Term(fields) => (fields.next(), b')'),
            Open::List(fields) => {
                if let Some(View::Cons(tail)) = fields.next().map(Value::view) {
                    *fields = tail;
                }
                (fields.next(), b']')
            }
        };
        if next.is_some() {
            out.push(b','.into());
            return next;
        }
        out.push(closer.into());
        open.pop();
    }
}

fn write_leaf(out: &mut Vec<u16>, view: View, style: Style) {
    match view {
        View::Int(value) => number::integer(out, value),
        View::Real(value) if style == Style::Plain => number::rounded(out, value),
        View::Real(value) => number::exact(out, value),
        View::Real32(value) => number::exact(out, value),
        View::Char(unit) => quote(out, '\'', [unit]),
        View::String(units) => quote(out, '"', units.iter().copied()),
        View::String8(bytes) => quote(out, '"', widened(bytes)),
        View::Binary(bytes) => {
            Utf16(out).text("$[");
            for (index, byte) in bytes.iter().enumerate() {
                write!(Utf16(out), "{}{byte:02X}", if index == 0 { "" } else { "," });
            }
            Utf16(out).text("]");
        }
        View::Address(address) => {
            write!(Utf16(out), "{address:0digits$X}", digits = 2 * size_of::<usize>());
        }
        View::Nil => Utf16(out).text("[]"),
        View::Any(_) | View::Cons(_) | View::Term(..) => unreachable!("these have parts"),
    }
}

fn widened(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.iter().map(|&byte| byte.into())
}

/// Escapes what would not survive in a text file: control characters and unpaired surrogates.
fn quote(out: &mut Vec<u16>, quote: char, units: impl IntoIterator<Item = u16>) {
    out.push(quote as u16);
    for decoded in char::decode_utf16(units) {
        match decoded {
            Ok('\n') => Utf16(out).text("\\n"),
            Ok('\r') => Utf16(out).text("\\r"),
            Ok('\t') => Utf16(out).text("\\t"),
            Ok(c) if c == quote || c == '\\' => out.extend([b'\\'.into(), c as u16]),
            Ok(c) if c.is_control() => write!(Utf16(out), "\\u{:04X}", c as u32),
            Ok(c) => out.extend_from_slice(c.encode_utf16(&mut [0; 2])),
            Err(error) => write!(Utf16(out), "\\u{:04X}", error.unpaired_surrogate()),
        }
    }
    out.push(quote as u16);
}
