//! Chooses the codec of a file. Only this module refers to the tables of the code pages.

use std::sync::Mutex;

use encoding_rs::{DecoderResult, EncoderResult, Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE};

use super::codec::{CodePage, Codec, Decoded, LONGEST_CHARACTER};
use crate::failure::{Cause, Outcome};
use crate::{process, thread};

/// What the library passes for a stream that is not text.
pub const NOT_TEXT: u32 = u32::MAX;

/// `core::ansi`, `core::oem` and `core::threadAnsi` lie below this.
const FIRST_NAMED_CODE_PAGE: u32 = 4;

struct Table(&'static Encoding);

impl CodePage for Table {
    fn name(&self) -> &'static str {
        self.0.name()
    }

    fn decode(&self, bytes: &[u8]) -> Decoded {
        let mut decoder = self.0.new_decoder_without_bom_handling();
        let mut units = [0; 4];
        for (byte, length) in bytes.chunks(1).zip(1..) {
            match decoder.decode_to_utf16_without_replacement(byte, &mut units, false) {
                (DecoderResult::InputEmpty, _, 0) => {}
                (DecoderResult::InputEmpty, _, count) => {
                    // Four rare characters of Big5 are two code points, which are refused.
                    let mut decoded = char::decode_utf16(units[..count].iter().copied());
                    if let (Some(Ok(c)), None) = (decoded.next(), decoded.next()) {
                        return Decoded::Code(c.into(), length);
                    }
                    return Decoded::Malformed(length);
                }
                _ => return Decoded::Malformed(1),
            }
        }
        Decoded::Incomplete
    }

    fn encode(&self, character: char, out: &mut Vec<u8>) -> bool {
        let (mut utf_8, mut bytes) = ([0; LONGEST_CHARACTER], [0; 4 * LONGEST_CHARACTER]);
        let text = character.encode_utf8(&mut utf_8);
        let (result, _, count) =
            self.0.new_encoder().encode_from_utf8_without_replacement(text, &mut bytes, true);
        out.extend_from_slice(&bytes[..count]);
        result == EncoderResult::InputEmpty
    }
}

fn codec(encoding: &'static Encoding) -> Codec {
    static TABLES: Mutex<Vec<&'static Table>> = Mutex::new(Vec::new());
    if encoding == UTF_8 {
        return Codec::Utf8;
    }
    if encoding == UTF_16LE || encoding == UTF_16BE {
        return Codec::Utf16 { big_endian: encoding == UTF_16BE };
    }
    let mut tables = thread::lock(&TABLES);
    let known = tables.iter().copied().find(|table| table.0 == encoding);
    Codec::CodePage(known.unwrap_or_else(|| *tables.push_mut(Box::leak(Box::new(Table(encoding))))))
}

/// The codec of a code page, or nothing for the default one.
pub fn named(code_page: u32) -> Outcome<Option<Codec>> {
    if code_page < FIRST_NAMED_CODE_PAGE {
        return Ok(None);
    }
    // ISO-2022-JP has shift states, so it cannot be read a character at a time.
    match hornc_encoding::by_number(code_page).filter(|&encoding| encoding != ISO_2022_JP) {
        Some(encoding) => Ok(Some(codec(encoding))),
        None => Err(Cause::StreamError.because(format!("code page {code_page} is not supported"))),
    }
}

/// What the start of a file without a mark shows, if it is UTF-16.
pub fn utf_16(start: &[u8]) -> Option<Codec> {
    hornc_encoding::unmarked_utf_16(start).map(codec)
}

/// The codec of 8-bit text: UTF-8 if it looks so, else the code page that the program or the
/// environment names, else the likeliest one.
pub fn eight_bit(sample: &[u8], is_all: bool, named: Option<Codec>) -> Codec {
    if hornc_encoding::is_meant_as_utf_8(sample) {
        return Codec::Utf8;
    }
    let is_code_page = |codec: &Codec| matches!(codec, Codec::CodePage(_));
    (named.filter(is_code_page))
        .or_else(|| from_environment().filter(|codec| !matches!(codec, Codec::Utf16 { .. })))
        .unwrap_or_else(|| codec(hornc_encoding::code_page(sample, is_all)))
}

fn from_environment() -> Option<Codec> {
    let variable = hornc_encoding::VARIABLE;
    let name = std::env::var(variable).ok().filter(|name| !name.is_empty())?;
    match hornc_encoding::by_name(&name) {
        Ok(encoding) => Some(codec(encoding)),
        Err(problem) => process::fail(format_args!("{variable} is `{name}`: {problem}")),
    }
}
