//! Sources as people save them.

use encoding_rs::{WINDOWS_1251, WINDOWS_1252};

use crate::sandbox::{Sandbox, printing, program};

fn utf_16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn ways_to_save(text: &str) -> [Vec<u8>; 4] {
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{windows}");
    [text.into(), marked.into(), utf_16(&windows), WINDOWS_1251.encode(&windows).0.into()]
}

#[test]
fn every_encoding_gives_the_same_program() {
    for bytes in ways_to_save(&program("Слово = @\"Привет,\nмир\", stdio::write(Слово)"))
    {
        let sandbox = Sandbox::with(&[("моя папка/главный файл.PRO", bytes)]);
        sandbox.hornc("run -O0 'моя папка/главный файл.PRO'").prints("Привет,\nмир");
    }
}

#[test]
fn columns_count_characters_in_every_encoding() {
    for bytes in ways_to_save(&program("stdio::write(\"Привет, мир\"), нет(1)")) {
        let sandbox = Sandbox::with(&[("a.pro", bytes)]);
        sandbox
            .hornc("check a.pro --message-format short")
            .says(1, "a.pro:3:30: error")
            .says(1, "нет");
    }
}

#[test]
fn encodings_mix_within_a_project() {
    let class = |name: &str, text: &str| {
        format!(
            "class {name} constants text = \"{text}\". end class {name} implement {name} end implement {name}"
        )
    };
    let sandbox = Sandbox::with(&[
        ("main.pro", utf_16(&program("stdio::write(east::text, \" ✓ \", west::text)"))),
        ("east.pro", WINDOWS_1251.encode(&class("east", "Добрый день")).0.into()),
        ("west.pro", WINDOWS_1252.encode(&class("west", "Grüße aus München")).0.into()),
    ]);
    sandbox.hornc("run -O0 .").prints("Добрый день ✓ Grüße aus München");
}

#[test]
fn the_encoding_option_overrides_detection() {
    let sandbox =
        Sandbox::with(&[("a.pro", WINDOWS_1252.encode(&printing("café")).0.into_owned())]);
    sandbox.hornc("run -O0 a.pro --encoding 1251").prints("cafй");
    sandbox.hornc("check a.pro --encoding utf-8").says(1, "`a.pro`: line 3 is not valid UTF-8");
}

#[test]
fn the_encoding_option_of_run_also_holds_for_data_files() {
    let reader = program("stdio::write(file::readString(\"data.txt\"))");
    let sandbox = Sandbox::with(&[("a.pro", reader.as_bytes()), ("data.txt", b"caf\xE9")]);
    sandbox.hornc("run -O0 a.pro").prints("café");
    sandbox.hornc("run -O0 a.pro --encoding 1251").prints("cafй");
}

#[test]
fn an_accent_in_a_name_may_be_composed_or_not() {
    let sandbox =
        Sandbox::with(&[("a.pro", program("\u{C9}t\u{E9} = 1, stdio::write(E\u{301}te\u{301})"))]);
    sandbox.hornc("run -O0 a.pro").prints("1");
}
