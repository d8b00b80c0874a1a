//! Terminals on Unix.

use std::mem;
use std::sync::OnceLock;

use super::InputMode;
use crate::process;

/// What the terminal is set back to when the program ends.
static ORIGINAL: OnceLock<libc::termios> = OnceLock::new();

pub fn enable_control_sequences() -> bool {
    true
}

pub fn width() -> Option<u16> {
    // SAFETY: zeros are a valid `winsize`, which is all that the call writes.
    unsafe {
        let mut size = mem::zeroed::<libc::winsize>();
        (libc::ioctl(libc::STDOUT_FILENO, libc::TIOCGWINSZ, &mut size) == 0).then_some(size.ws_col)
    }
}

pub fn set_input_mode(mode: InputMode, is_on: bool) {
    // SAFETY: zeros are a valid `termios`.
    let mut settings = unsafe { mem::zeroed::<libc::termios>() };
    // SAFETY: the call writes only `settings`.
    if unsafe { libc::tcgetattr(libc::STDIN_FILENO, &mut settings) } != 0 {
        return;
    }
    if ORIGINAL.set(settings).is_ok() {
        process::at_exit(restore_input_mode);
    }
    let flag = match mode {
        InputMode::ByLine => libc::ICANON,
        InputMode::Echo => libc::ECHO,
    };
    settings.c_lflag = if is_on { settings.c_lflag | flag } else { settings.c_lflag & !flag };
    (settings.c_cc[libc::VMIN], settings.c_cc[libc::VTIME]) = (1, 0);
    apply(&settings);
}

pub fn restore_input_mode() {
    ORIGINAL.get().into_iter().for_each(apply);
}

fn apply(settings: &libc::termios) {
    // SAFETY: the call only reads `settings`.
    unsafe { libc::tcsetattr(libc::STDIN_FILENO, libc::TCSANOW, settings) };
}
