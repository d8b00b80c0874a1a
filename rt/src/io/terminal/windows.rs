//! The Windows console.

use std::io;
use std::os::windows::io::{AsRawHandle, RawHandle};
use std::sync::OnceLock;

use super::InputMode;
use crate::process;

const ENABLE_LINE_INPUT: u32 = 2;
const ENABLE_ECHO_INPUT: u32 = 4;
const ENABLE_VIRTUAL_TERMINAL_PROCESSING: u32 = 4;

/// `CONSOLE_SCREEN_BUFFER_INFO`
#[repr(C)]
#[derive(Default)]
struct ScreenBuffer {
    columns: u16,
    other_figures: [u16; 10],
}

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn GetConsoleMode(console: RawHandle, mode: &mut u32) -> i32;
    safe fn SetConsoleMode(console: RawHandle, mode: u32) -> i32;
    safe fn GetConsoleScreenBufferInfo(console: RawHandle, buffer: &mut ScreenBuffer) -> i32;
}

/// What the input mode is set back to when the program ends.
static ORIGINAL: OnceLock<u32> = OnceLock::new();

fn mode_of(console: RawHandle) -> Option<u32> {
    let mut mode = 0;
    (GetConsoleMode(console, &mut mode) != 0).then_some(mode)
}

pub fn enable_control_sequences() -> bool {
    let console = io::stdout().as_raw_handle();
    mode_of(console)
        .is_some_and(|mode| SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0)
}

pub fn width() -> Option<u16> {
    let mut buffer = ScreenBuffer::default();
    (GetConsoleScreenBufferInfo(io::stdout().as_raw_handle(), &mut buffer) != 0)
        .then_some(buffer.columns)
}

/// The console echoes only whole lines, so leaving line mode stops the echo too.
pub fn set_input_mode(mode: InputMode, is_on: bool) {
    let Some(current) = mode_of(io::stdin().as_raw_handle()) else { return };
    if ORIGINAL.set(current).is_ok() {
        process::at_exit(restore_input_mode);
    }
    apply(match (mode, is_on) {
        (InputMode::ByLine, true) => current | ENABLE_LINE_INPUT,
        (InputMode::ByLine, false) => current & !(ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT),
        (InputMode::Echo, true) => current | ENABLE_ECHO_INPUT,
        (InputMode::Echo, false) => current & !ENABLE_ECHO_INPUT,
    });
}

pub fn restore_input_mode() {
    ORIGINAL.get().copied().into_iter().for_each(apply);
}

fn apply(mode: u32) {
    SetConsoleMode(io::stdin().as_raw_handle(), mode);
}
