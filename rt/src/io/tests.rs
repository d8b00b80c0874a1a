use std::{fs, iter};

use encoding_rs::{IBM866, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use proptest::prelude::*;

use super::input::{CHUNK_BYTES, Input};
use super::open::{Disposition, open_input, open_output};
use super::output::Output;
use super::raw;
use crate::failure::{Cause, Outcome};
use crate::value::Style;
use crate::value::fixtures::*;
use crate::value::types::Type;

const DEFAULT: u32 = 0;
const UTF_8: u32 = 65001;
const UTF_16: u32 = 1200;

/// Runs `test` with the path of a file that holds `bytes`.
fn with_file<T: Send>(bytes: &[u8], test: impl FnOnce(&str) -> T + Send) -> T {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("data.txt");
    fs::write(&path, bytes).unwrap();
    let result = with_types(|| test(path.to_str().unwrap()));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1, "a temporary file is left");
    result
}

/// Reads a unit per operation, as `readChar` does.
fn rest(input: &mut Input) -> Outcome<String> {
    let units = iter::from_fn(|| input.operate(|input| Ok(input.next_unit())).transpose());
    Ok(String::from_utf16_lossy(&units.collect::<Outcome<Vec<_>>>()?))
}

fn read_back(bytes: &[u8], encoding: u32) -> Outcome<String> {
    with_file(bytes, |path| rest(&mut open_input(path, encoding)?))
}

fn put(output: &mut Output, text: &str) -> Outcome {
    put_units(output, &utf16(text))
}

fn put_units(output: &mut Output, units: &[u16]) -> Outcome {
    output.write(|out| {
        out.extend(units);
        Ok(())
    })
}

fn utf_16_bytes(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn every_way_of_saving_reads_alike() {
    // The long run of ASCII puts the first letter that tells beyond the first chunk.
    for padding in [0, 3 * CHUNK_BYTES] {
        let text = format!("{}родитель(\"Иван\", \"Мария\").\nконец\n", " ".repeat(padding));
        let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        for bytes in [
            text.as_bytes().into(),
            marked.as_bytes().into(),
            utf_16_bytes(&marked, u16::to_le_bytes),
            utf_16_bytes(&marked, u16::to_be_bytes),
            utf_16_bytes(&text, u16::to_le_bytes),
            WINDOWS_1251.encode(&text).0.into_owned(),
            IBM866.encode(&text).0.into_owned(),
        ] {
            assert!(read_back(&bytes, UTF_16).unwrap() == text);
        }
    }
    assert_eq!(read_back(&WINDOWS_1252.encode("café €5").0, UTF_8).unwrap(), "café €5");
    assert_eq!(read_back(&SHIFT_JIS.encode("表は日本語").0, 932).unwrap(), "表は日本語");
    assert_eq!(read_back(b"caf\xE9\r!", 1251).unwrap(), "cafй\r!");
}

#[test]
fn damaged_text_names_its_line() {
    let failure = read_back(&["жук\nпчела\n".as_bytes(), b"\xFF"].concat(), DEFAULT).unwrap_err();
    assert!(failure.message.ends_with("data.txt:3: this line is not valid UTF-8"), "{failure:?}");
    assert_eq!(read_back(b"\xFF\xFE\0\0a\0\0\0", DEFAULT).unwrap_err().cause, Cause::CannotOpen);
}

#[test]
fn positions_and_unget_work_across_a_pair() {
    with_file("\u{FEFF}a😀\r\nb".as_bytes(), |path| {
        let mut input = open_input(path, DEFAULT).unwrap();
        let steps = input.operate(|input| {
            let first = [input.next_unit(), input.next_unit(), input.next_unit()];
            input.unget()?;
            Ok((first, input.next_unit(), input.position()))
        });
        assert_eq!(steps, Ok(([Some(97), Some(0xD83D), Some(0xDE00)], Some(0xDE00), 8)));
        assert_eq!(rest(&mut input).unwrap(), "\nb");
        input.operate(|input| input.set_position(0)).unwrap();
        assert_eq!(rest(&mut input).unwrap(), "a😀\nb");
    });
}

#[test]
fn a_term_leaves_the_rest_of_its_line() {
    with_types(|| {
        let mut input = Input::of_text(&utf16(" 12 red\n(x"));
        let mut read = |ty| {
            let bits = input.operate(|input| input.scan(|scanner| scanner.term(Type::of(ty))));
            written(value(ty, bits.unwrap().unwrap()), Style::Plain)
        };
        assert_eq!([read(INTEGER), read(COLOUR)], ["12", "red"]);
        assert_eq!(rest(&mut input).unwrap(), "\n(x");
    });
}

#[test]
fn appending_keeps_the_encoding_and_the_line_ends() {
    let in_utf_16 = |text| utf_16_bytes(text, u16::to_be_bytes);
    let in_1251 = |text| WINDOWS_1251.encode(text).0.into_owned();
    for (before, after) in [
        (vec![], utf_16_bytes("\u{FEFF}я\r\n", u16::to_le_bytes)),
        (b"a\n".into(), "a\nя\n".into()),
        (in_utf_16("\u{FEFF}a\r\n"), in_utf_16("\u{FEFF}a\r\nя\r\n")),
        (in_1251("привет, мир\r\n"), in_1251("привет, мир\r\nя\r\n")),
    ] {
        let found = with_file(&before, |path| {
            let mut output = open_output(path, Disposition::Append, UTF_16, true).unwrap();
            put(&mut output, "я\n").and_then(|()| output.close()).unwrap();
            fs::read(path).unwrap()
        });
        assert_eq!(found, after);
    }
}

#[test]
fn a_failed_write_leaves_nothing_and_a_split_pair_is_joined() {
    with_file(b"", |path| {
        let mut output = open_output(path, Disposition::Truncate, 1251, false).unwrap();
        let failure = put(&mut output, "жé").unwrap_err();
        assert!(failure.message.ends_with("windows-1251 has no `é`"), "{failure:?}");
        put(&mut output, "ж").and_then(|()| output.close()).unwrap();
        assert_eq!(fs::read(path).unwrap(), b"\xE6");
        assert_eq!(put(&mut output, "a").unwrap_err().cause, Cause::ClosedStream);

        let mut output = open_output(path, Disposition::Truncate, UTF_8, false).unwrap();
        for unit in [0xD83D, 0xDE00, 0xD83D] {
            put_units(&mut output, &[unit]).unwrap();
        }
        output.close().unwrap();
        assert_eq!(fs::read_to_string(path).unwrap(), "😀\u{FFFD}");
    });
}

#[test]
fn a_replacement_shows_only_when_it_is_closed() {
    with_file(b"old", |path| {
        let start = || {
            let mut output = open_output(path, Disposition::Replace, UTF_8, false).unwrap();
            put(&mut output, "new").and_then(|()| output.flush()).unwrap();
            output
        };
        drop(start());
        let mut output = start();
        assert_eq!(fs::read(path).unwrap(), b"old");
        output.close().unwrap();
        assert_eq!(fs::read(path).unwrap(), b"new");
    });
}

#[test]
fn raw_values_read_back() {
    let values = [(INTEGER, "-2"), (BYTE, "200"), (STRING, "\"ж\""), (INTEGERS, "[]")];
    let bytes = b"\xFE\xFF\xFF\xFF\xC8\x36\x04\0\0\x05\0\0\0HCB\x01\x09";
    with_file(bytes, |path| {
        assert_eq!(
            raw::encode(values.iter().map(|&(ty, text)| parse(ty, text).unwrap())).unwrap(),
            bytes
        );
        let mut input = open_input(path, super::detect::NOT_TEXT).unwrap();
        let mut read = |ty| input.operate(|input| raw::read(input, Type::of(ty)));
        for (ty, text) in values {
            assert_eq!(written(value(ty, read(ty).unwrap()), Style::Exact), text);
        }
        assert_eq!(read(BYTE).unwrap_err().cause, Cause::EndOfStream);
    });
}

proptest! {
    #[test]
    fn any_text_reads_back_as_written(text in "[a\r\nж😀 ]{0,12}", is_wide: bool) {
        let copy = with_file(b"", |path| {
            let encoding = if is_wide { UTF_16 } else { UTF_8 };
            let mut output = open_output(path, Disposition::Truncate, encoding, is_wide)?;
            put(&mut output, &text).and_then(|()| output.close())?;
            rest(&mut open_input(path, DEFAULT)?)
        });
        prop_assert_eq!(copy, Ok(text));
    }

    #[test]
    fn noise_is_no_fact(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        let outcome = with_file(&[b"person(\"", &bytes[..]].concat(), |path| {
            open_input(path, DEFAULT)?.operate(|input| input.scan(|scanner| scanner.fact(Type::of(FACT))))
        });
        prop_assert!(outcome.unwrap_err().message.contains("data.txt:"));
    }
}
