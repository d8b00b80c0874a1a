//! Starting threads, each on a large stack of its own.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::mpsc;

use super::{attached, blocking};
use crate::{os, process, settings};

/// Only the pages that a program touches take memory, but a 32-bit one is short of addresses.
const MAIN_STACK: usize = if usize::BITS == 64 { 1 << 30 } else { 256 << 20 };
const THREAD_STACK: usize = if usize::BITS == 64 { 1 << 30 } else { 32 << 20 };
const SMALLEST_STACK: usize = 256 << 10;

/// The system's stack for a thread, which it leaves at once.
const LAUNCH_STACK: usize = 128 << 10;

pub fn main_stack_bytes() -> usize {
    settings::size(settings::STACK_LIMIT).unwrap_or_else(|| MAIN_STACK.min(os::address_space() / 8))
}

pub fn thread_stack_bytes() -> usize {
    settings::size(settings::STACK_LIMIT)
        .unwrap_or_else(|| THREAD_STACK.min(os::address_space() / 64))
}

/// Calls `body` on a stack of `bytes`, or on the largest smaller one that can be had, if any.
pub fn on_own_stack(bytes: usize, body: &mut dyn FnMut()) {
    let mut bytes = bytes.max(SMALLEST_STACK);
    let mut attempt = |bytes| {
        OWN_STACK_BYTES.set(bytes);
        os::on_new_stack(bytes, body)
    };
    while bytes >= SMALLEST_STACK && !attempt(bytes / os::PAGE * os::PAGE) {
        bytes /= 2;
    }
}

thread_local!(static OWN_STACK_BYTES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

/// The size of the stack that [`on_own_stack`] gave the calling thread.
pub fn own_stack_bytes() -> usize {
    OWN_STACK_BYTES.get()
}

/// Calls `closure` on a new thread whose stack has at least the usual size, and `stack_bytes` if that
/// is more. Fails if the system has no thread to give.
///
/// # Safety
/// `closure` suits [`hornc_abi::machine::Image::call`], and the program is threaded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_thread_start(closure: *mut u8, stack_bytes: u32) -> bool {
    let stack_bytes = thread_stack_bytes().max(stack_bytes as usize);
    let address = closure as usize;
    let (started, has_started) = mpsc::sync_channel(1);
    let run = move || {
        on_own_stack(stack_bytes, &mut || {
            attached(|| {
                let _ = started.send(());
                // SAFETY: the parent kept the closure alive until now, and no collection can run
                // before this thread stops.
                unsafe { (process::image().call)(address as *mut u8) }
            })
        })
    };
    let builder = std::thread::Builder::new().stack_size(LAUNCH_STACK);
    let running = blocking(|| builder.spawn(run).is_ok() && has_started.recv().is_ok());
    std::hint::black_box(closure);
    running
}

/// Runs `body` on a thread that C started: attached, and on a stack of ours if one can be had.
pub fn as_guest(body: impl FnOnce()) {
    let mut body = Some(body);
    let mut run = || body.take().into_iter().for_each(attached);
    on_own_stack(thread_stack_bytes(), &mut run);
    run();
}

/// A number, from 1, that no other thread of the program has.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_thread_id() -> u32 {
    static NEXT: AtomicU32 = AtomicU32::new(1);
    thread_local!(static ID: u32 = NEXT.fetch_add(1, Relaxed));
    ID.with(|&id| id)
}
