//! Turns bytes into characters and back.

/// The most bytes that a character takes.
pub const LONGEST_CHARACTER: usize = 4;

#[derive(Clone, Copy)]
pub enum Codec {
    Utf8,
    Utf16 { big_endian: bool },
    CodePage(&'static dyn CodePage),
}

/// Behind a trait, so that only the code that makes one links the tables.
pub trait CodePage: Sync {
    fn name(&self) -> &'static str;
    fn decode(&self, bytes: &[u8]) -> Decoded;
    /// `false` if the code page has no such character.
    fn encode(&self, character: char, out: &mut Vec<u8>) -> bool;
}

/// What some bytes start with.
pub enum Decoded {
    /// A code point, which in UTF-16 may be an unpaired surrogate, and its length.
    Code(u32, usize),
    /// Too few bytes to tell.
    Incomplete,
    /// So many bytes that mean nothing.
    Malformed(usize),
}

pub const UTF_16LE: Codec = Codec::Utf16 { big_endian: false };

impl Codec {
    pub fn name(self) -> &'static str {
        match self {
            Codec::Utf8 => "UTF-8",
            Codec::Utf16 { .. } => "UTF-16",
            Codec::CodePage(page) => page.name(),
        }
    }

    pub fn byte_order_mark(self) -> &'static [u8] {
        match self {
            Codec::Utf8 => b"\xEF\xBB\xBF",
            Codec::Utf16 { big_endian: false } => b"\xFF\xFE",
            Codec::Utf16 { big_endian: true } => b"\xFE\xFF",
            Codec::CodePage(_) => b"",
        }
    }

    /// The codec whose byte-order mark `bytes` start with.
    pub fn marked_in(bytes: &[u8]) -> Option<Codec> {
        let marked = [Codec::Utf8, UTF_16LE, Codec::Utf16 { big_endian: true }];
        marked.into_iter().find(|codec| bytes.starts_with(codec.byte_order_mark()))
    }

    /// `is_all` says that no more bytes will come.
    pub fn decode(self, bytes: &[u8], is_all: bool) -> Decoded {
        let bytes = &bytes[..bytes.len().min(LONGEST_CHARACTER)];
        match (self, bytes) {
            (_, []) => Decoded::Incomplete,
            (Codec::Utf16 { big_endian }, _) => decode_utf_16(bytes, big_endian, is_all),
            (_, &[byte @ ..0x80, ..]) => Decoded::Code(byte.into(), 1),
            (Codec::Utf8, _) => decode_utf_8(bytes),
            (Codec::CodePage(page), _) => page.decode(bytes),
        }
    }

    /// Appends `units` to `out`, or stops at a character that the code page lacks. Outside UTF-16,
    /// an unpaired surrogate becomes U+FFFD.
    pub fn encode(self, units: &[u16], out: &mut Vec<u8>) -> Result<(), char> {
        match self {
            Codec::Utf16 { big_endian: true } => {
                out.extend(units.iter().flat_map(|u| u.to_be_bytes()))
            }
            Codec::Utf16 { .. } => out.extend(units.iter().flat_map(|unit| unit.to_le_bytes())),
            _ if units.iter().fold(0, |all, unit| all | unit) < 0x80 => {
                out.extend(units.iter().map(|&unit| unit as u8));
            }
            Codec::Utf8 => characters(units)
                .for_each(|c| out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes())),
            Codec::CodePage(page) => {
                return characters(units).find(|&c| !page.encode(c, out)).map_or(Ok(()), Err);
            }
        }
        Ok(())
    }
}

fn characters(units: &[u16]) -> impl Iterator<Item = char> {
    char::decode_utf16(units.iter().copied()).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
}

pub fn is_high_surrogate(unit: u16) -> bool {
    (0xD800..0xDC00).contains(&unit)
}

fn decode_utf_8(bytes: &[u8]) -> Decoded {
    let first = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    match first {
        Some(c) => Decoded::Code(c.into(), c.len_utf8()),
        None => (str::from_utf8(bytes).err().and_then(|error| error.error_len()))
            .map_or(Decoded::Incomplete, Decoded::Malformed),
    }
}

fn decode_utf_16(bytes: &[u8], big_endian: bool, is_all: bool) -> Decoded {
    let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    match char::decode_utf16(bytes.as_chunks().0.iter().map(|&pair| unit(pair))).next() {
        Some(Ok(c)) => Decoded::Code(c.into(), 2 * c.len_utf16()),
        Some(Err(error)) if is_all || bytes.len() == LONGEST_CHARACTER => {
            Decoded::Code(error.unpaired_surrogate().into(), 2)
        }
        _ => Decoded::Incomplete,
    }
}
