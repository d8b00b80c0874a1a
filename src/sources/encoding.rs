//! Turns a file's bytes into text, however it was saved.
//!
//! A byte-order mark decides; then `--encoding`; then the bytes themselves.

use anyhow::{Result, bail};
use encoding_rs::{DecoderResult, Encoding};
use hornc_encoding::{detect, is_utf_32};

/// DOS editors end a file with this.
const END_OF_FILE: char = '\u{1A}';

/// Every line of the result ends in a plain line feed.
pub fn decode(bytes: &[u8], chosen: Option<&'static Encoding>) -> Result<String> {
    if is_utf_32(bytes) {
        bail!("it is saved as UTF-32; save it as UTF-8 or UTF-16");
    }
    let marked = Encoding::for_bom(bytes);
    let (encoding, mark_length) =
        marked.unwrap_or_else(|| (chosen.unwrap_or_else(|| detect(bytes)), 0));
    let bytes = &bytes[mark_length..];

    let mut decoder = encoding.new_decoder_without_bom_handling();
    let capacity = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(capacity.expect("a source is far smaller than memory"));
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    let text = text.trim_end_matches(END_OF_FILE).replace("\r\n", "\n").replace('\r', "\n");
    if result != DecoderResult::InputEmpty {
        let line = text.matches('\n').count() + 1;
        let fix = if marked.is_some() { "" } else { "; name the file's encoding with --encoding" };
        bail!("line {line} is not valid {}{fix}", encoding.name());
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use encoding_rs::{IBM866, WINDOWS_1251};

    use super::*;

    const RUSSIAN: &str = "clauses\n    родитель(\"Иван\", \"Мария\").\n";

    fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(to_bytes).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let marked = format!("\u{FEFF}{RUSSIAN}");
        let files = [
            RUSSIAN.into(),
            marked.clone().into_bytes(),
            RUSSIAN.replace('\n', "\r\n").into_bytes(),
            RUSSIAN.replace('\n', "\r").into_bytes(),
            format!("{RUSSIAN}\u{1A}").into_bytes(),
            utf_16(&marked, u16::to_le_bytes),
            utf_16(&marked, u16::to_be_bytes),
            utf_16(RUSSIAN, u16::to_le_bytes),
            utf_16(RUSSIAN, u16::to_be_bytes),
            WINDOWS_1251.encode(RUSSIAN).0.into_owned(),
            IBM866.encode(RUSSIAN).0.into_owned(),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes, None).unwrap(), RUSSIAN);
        }
    }

    #[test]
    fn a_chosen_encoding_yields_only_to_a_mark() {
        assert_eq!(decode(b"caf\xE9", Some(WINDOWS_1251)).unwrap(), "cafй");
        assert_eq!(decode("\u{FEFF}café".as_bytes(), Some(WINDOWS_1251)).unwrap(), "café");
    }

    #[test]
    fn damaged_utf_8_is_refused_with_its_line() {
        let bytes = [RUSSIAN.as_bytes(), b"% \xFF\n"].concat();
        let message = decode(&bytes, None).unwrap_err().to_string();
        assert!(message.starts_with("line 3 is not valid UTF-8"), "{message}");
    }
}
