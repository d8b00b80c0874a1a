//! Tells how a text file is encoded. The compiler asks for sources and the run time for data files,
//! so both come to the same answer.

mod scant;

use chardetng::EncodingDetector;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The environment variable that names the code page of a program's data files.
pub const VARIABLE: &str = "HORNC_ENCODING";

/// Knows the web's names for encodings, and Windows' code page numbers.
pub fn by_name(name: &str) -> Result<&'static Encoding, &'static str> {
    let name = name.to_lowercase().replace("utf16", "utf-16");
    let number = name.strip_prefix("cp").unwrap_or(&name).parse().ok();
    (number.and_then(by_number))
        .or_else(|| Encoding::for_label_no_replacement(name.as_bytes()))
        .ok_or("not a known encoding; write a name such as utf-8, utf-16le, 1251, 866 or koi8-r")
}

pub fn number_by_name(name: &str) -> Option<u32> {
    codepage::from_encoding(by_name(name).ok()?).map(u32::from)
}

pub fn by_number(code_page: u32) -> Option<&'static Encoding> {
    codepage::to_encoding_no_replacement(code_page.try_into().ok()?)
}

/// Whether the file starts with a mark of UTF-32, which nothing here reads.
pub fn is_utf_32(bytes: &[u8]) -> bool {
    [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"].iter().any(|mark| bytes.starts_with(*mark))
}

/// The encoding of a whole file without a byte-order mark.
pub fn detect(bytes: &[u8]) -> &'static Encoding {
    unmarked_utf_16(bytes)
        .unwrap_or_else(|| if is_meant_as_utf_8(bytes) { UTF_8 } else { code_page(bytes, true) })
}

/// In the UTF-16 of an alphabet, the high byte of most units is too small to be a character.
pub fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let small = |side: usize| bytes.iter().skip(side).step_by(2).filter(|&&b| b < b'\t').count();
    let (first, second) = (small(0), small(1));
    let encoding = if second > first { UTF_16LE } else { UTF_16BE };
    (first.abs_diff(second) > bytes.len() / 4).then_some(encoding)
}

/// Also true of UTF-8 with a few damaged bytes, which a code page would silently garble.
pub fn is_meant_as_utf_8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good >= 2 * bad
}

/// The likeliest code page of text that is not Unicode.
pub fn code_page(bytes: &[u8], is_all: bool) -> &'static Encoding {
    if let Some(encoding) = scant::code_page(bytes) {
        return encoding;
    }
    let mut detector = EncodingDetector::new();
    detector.feed(bytes, is_all);
    detector.guess(None, false)
}

#[cfg(test)]
mod tests {
    use encoding_rs::{IBM866, SHIFT_JIS, WINDOWS_1251};

    use super::*;

    #[test]
    fn code_pages_go_by_number_and_by_name() {
        for name in ["1251", "cp1251", "CP1251", "windows-1251"] {
            assert_eq!(by_name(name), Ok(WINDOWS_1251));
        }
        assert_eq!(["866", "65001", "932"].map(by_name), [IBM866, UTF_8, SHIFT_JIS].map(Ok));
        assert_eq!(["utf16", "UTF16BE"].map(by_name), [UTF_16LE, UTF_16BE].map(Ok));
        assert!(by_name("klingon").is_err());
    }

    #[test]
    fn utf_16_needs_no_ascii_to_be_told() {
        let bytes: Vec<u8> = "Привет".encode_utf16().flat_map(u16::to_be_bytes).collect();
        assert_eq!(detect(&bytes), UTF_16BE);
        assert_eq!(detect(b"a stray\0zero"), UTF_8);
    }
}
