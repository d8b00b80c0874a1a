//! Identifiers, which ignore case after their first letter.

use std::fmt;

use hornc_middle::source::Span;
use smol_str::SmolStr;
use unicode_normalization::UnicodeNormalization;

/// An identifier with everything after its first character in lower case, and accents composed.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Key(SmolStr);

#[derive(Clone, Debug)]
pub struct Name {
    /// As written.
    pub text: SmolStr,
    pub key: Key,
    pub span: Span,
}

/// A class or an interface, such as `list`, `a\b\c` or `\a\c`.
#[derive(Clone, Debug)]
pub struct ScopePath {
    /// Whether it starts with a backslash.
    pub absolute: bool,
    pub namespace: Vec<Name>,
    pub name: Name,
}

impl Key {
    pub fn new(text: &str) -> Key {
        if text.is_ascii() { Key::of(text.chars()) } else { Key::of(text.nfc()) }
    }

    fn of(mut chars: impl Iterator<Item = char>) -> Key {
        Key(chars.next().into_iter().chain(chars.flat_map(char::to_lowercase)).collect())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Name {
    pub fn new(text: &str, span: Span) -> Name {
        Name { text: text.into(), key: Key::new(text), span }
    }

    /// Whether this is the identifier `text`, by the rule of case.
    pub fn is(&self, text: &str) -> bool {
        self.key == Key::new(text)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl fmt::Display for ScopePath {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.absolute {
            out.write_str("\\")?;
        }
        self.namespace.iter().try_for_each(|part| write!(out, "{part}\\"))?;
        self.name.fmt(out)
    }
}

/// The first name that equals an earlier one.
pub fn repeated(names: &[Name]) -> Option<&Name> {
    let is_repeat = |&index: &usize| names[..index].iter().any(|it| it.key == names[index].key);
    (0..names.len()).find(is_repeat).map(|index| &names[index])
}
