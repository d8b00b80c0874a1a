//! Hands on buffered output when Ctrl-C, or closing its console, ends the program.
//!
//! Windows calls the handler on a new thread while the program goes on.

use std::time::Duration;

use crate::io::{ports, terminal};

/// After this many tries the program ends anyway, as a pipe's reader may never make room.
const PATIENCE: u32 = 1000;

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, is_added: i32) -> i32;
}

pub fn watch() {
    SetConsoleCtrlHandler(on_interruption, 1);
}

/// Declines the event, so that the system's own handler ends the program with the usual status.
extern "system" fn on_interruption(_event: u32) -> i32 {
    for _ in 0..PATIENCE {
        if ports::try_flush_from_handler() {
            break;
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    terminal::restore_input_mode();
    0
}
