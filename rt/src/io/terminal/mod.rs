//! Controls the terminal, for the library's `console`. Output to a file or a pipe gets no controls.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use std::io::{self, IsTerminal};
use std::sync::Once;

pub use self::system::restore_input_mode;
use super::output::{Sink, write_standard};
use super::ports::{STANDARD_OUTPUT, flush_standard_output, with_output};
use crate::{process, text, thread};

const DEFAULT_WIDTH: u16 = 80;
const TAB_STOP: i32 = 8;

/// Grey on black, which stands for the terminal's own colours.
const DEFAULT_COLOURS: (u32, u32) = (7, 0);

/// Where output has left the cursor, counted from where the program started or last cleared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    column: i32,
    row: i32,
}

/// A way in which a terminal treats what is typed.
#[derive(Clone, Copy)]
enum InputMode {
    ByLine,
    Echo,
}

impl Cursor {
    pub const HOME: Cursor = Cursor { column: 0, row: 0 };

    /// Moves as a terminal that shows `utf_8` would, if it were wide enough.
    pub fn follow(&mut self, utf_8: &[u8]) {
        let rows = memchr::memchr_iter(b'\n', utf_8).count();
        self.row = self.row.saturating_add(rows.try_into().unwrap_or(i32::MAX));
        let line_start = memchr::memrchr2(b'\n', b'\r', utf_8);
        let last_line = &utf_8[line_start.map_or(0, |at| at + 1)..];
        let start = line_start.map_or(self.column, |_| 0);
        self.column = last_line.iter().fold(start, |column, byte| match byte {
            b'\t' => (column / TAB_STOP * TAB_STOP).saturating_add(TAB_STOP),
            0x80..0xC0 => column,
            _ => column.saturating_add(1),
        });
    }
}

/// Sends the control sequence that `control` returns, after all that was written before.
fn control(control: impl FnOnce(&mut Cursor) -> String) {
    flush_standard_output();
    // A terminal that refuses a control will refuse the next write too, which reports it.
    let _ = with_output(STANDARD_OUTPUT, |output| {
        if let Sink::StandardOutput(cursor) = &mut output.sink {
            send(&control(cursor));
        }
        Ok(())
    });
}

fn send(sequence: &str) {
    if !sequence.is_empty() && io::stdout().is_terminal() && system::enable_control_sequences() {
        let _ = thread::blocking(|| write_standard(io::stdout(), sequence.as_bytes()));
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_terminal_clear() {
    control(|cursor| {
        *cursor = Cursor::HOME;
        "\x1B[2J\x1B[H".into()
    });
}

/// # Safety
/// `title` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_terminal_set_title(title: *const u16) {
    // SAFETY: `title` is a string, and is copied at once.
    let title = unsafe { text::to_string(title) }.replace(char::is_control, " ");
    control(|_| format!("\x1B]0;{title}\x07"));
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_terminal_move_cursor(column: i32, row: i32) {
    let target = Cursor { column: column.max(0), row: row.max(0) };
    control(|cursor| {
        *cursor = target;
        format!("\x1B[{};{}H", target.row + 1, target.column + 1)
    });
}

/// Returns the row.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_terminal_cursor(column: &mut i16) -> i16 {
    let mut at = Cursor::HOME;
    control(|cursor| {
        at = *cursor;
        String::new()
    });
    *column = at.column.try_into().unwrap_or(i16::MAX);
    at.row.try_into().unwrap_or(i16::MAX)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_terminal_width() -> u16 {
    system::width().filter(|&width| width > 0).unwrap_or(DEFAULT_WIDTH)
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_terminal_set_colours(foreground: u32, background: u32) {
    static RESTORE: Once = Once::new();
    RESTORE.call_once(|| process::at_exit(|| send(&colours(DEFAULT_COLOURS))));
    control(|_| colours((foreground, background)));
}

/// Windows counts blue, green, red; terminals count red, green, blue.
fn colours((foreground, background): (u32, u32)) -> String {
    if (foreground, background) == DEFAULT_COLOURS {
        return "\x1B[0m".into();
    }
    let offset = |colour: u32| (colour & 1) << 2 | colour & 2 | (colour & 4) >> 2;
    let code =
        |base: u32, colour: u32| base + offset(colour) + if colour & 8 == 0 { 0 } else { 60 };
    format!("\x1B[{};{}m", code(30, foreground), code(40, background))
}

/// `by_line` is a `boolean`.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_terminal_set_line_mode(by_line: u32) {
    system::set_input_mode(InputMode::ByLine, by_line != 0);
}

/// `echo` is a `boolean`.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_terminal_set_echo(echo: u32) {
    system::set_input_mode(InputMode::Echo, echo != 0);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cursor_follows_characters_and_lines() {
        let mut cursor = Cursor::HOME;
        cursor.follow("a\nb\nжук".as_bytes());
        assert_eq!(cursor, Cursor { column: 3, row: 2 });
        cursor.follow(b"\tx");
        assert_eq!(cursor, Cursor { column: 9, row: 2 });
    }

    #[test]
    fn bright_red_on_blue_keeps_its_colours() {
        assert_eq!(colours((12, 1)), "\x1B[91;44m");
    }
}
