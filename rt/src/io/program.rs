//! The program's surroundings, for the library's `mainExe` and `programControl`.

use std::path::PathBuf;
use std::time::Duration;

use crate::{process, text, thread};

#[unsafe(no_mangle)]
pub extern "C" fn hornc_program_sleep(milliseconds: u32) {
    super::flush_standard_output();
    thread::blocking(|| std::thread::sleep(Duration::from_millis(milliseconds.into())));
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_program_set_exit_code(code: i32) {
    process::set_exit_code(code);
}

/// An absolute name comes first: `hornc run` gives a project's program the name that it would have
/// in the output folder, while the file itself is a temporary one.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_program_path() -> *const u16 {
    let name = PathBuf::from(process::arguments().first().map_or("", String::as_str));
    let path = if name.is_absolute() { name } else { std::env::current_exe().unwrap_or(name) };
    text::from_str(&path.to_string_lossy())
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_program_argument(index: u32, argument: &mut *const u16) -> bool {
    process::arguments()
        .get(index as usize)
        .map(|found| *argument = text::from_str(found))
        .is_some()
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_program_command_line() -> *const u16 {
    let quoted: Vec<_> =
        process::arguments().iter().skip(1).map(|argument| quote(argument)).collect();
    text::from_str(&quoted.join(" "))
}

/// Quotes as Windows does: only the backslashes before a quote are doubled.
fn quote(argument: &str) -> String {
    if !argument.is_empty() && !argument.contains([' ', '\t', '\n', '"']) {
        return argument.into();
    }
    let protect = |piece: &str| format!("{piece}{}", &piece[piece.trim_end_matches('\\').len()..]);
    format!("\"{}\"", argument.split('"').map(protect).collect::<Vec<_>>().join("\\\""))
}

#[test]
fn arguments_are_quoted_only_where_they_need_it() {
    let quoted = [r"a\b", "", r"a b\", r#"a\"b"#].map(quote);
    assert_eq!(quoted, [r"a\b", r#""""#, r#""a b\\""#, r#""a\\\"b""#]);
}
