//! The lock around a stream, which the end of the program can get past.

use std::cell::UnsafeCell;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;

use crate::thread::{self, hornc_thread_id};

/// How long the end of the program waits for another thread's write.
const PATIENCE_IN_MILLISECONDS: u32 = 2000;

const NO_THREAD: u32 = 0;

pub struct Lock<T> {
    mutex: Mutex<()>,
    holder: AtomicU32,
    value: UnsafeCell<T>,
}

// SAFETY: only the thread that holds the mutex reaches the value.
unsafe impl<T: Send> Sync for Lock<T> {}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Lock {
            mutex: Mutex::new(()),
            holder: AtomicU32::new(NO_THREAD),
            value: UnsafeCell::new(value),
        }
    }

    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let _guard = thread::lock(&self.mutex);
        self.holder.store(hornc_thread_id(), Relaxed);
        // SAFETY: this thread holds the mutex.
        let result = work(unsafe { &mut *self.value.get() });
        self.holder.store(NO_THREAD, Relaxed);
        result
    }

    /// Like `with`, but gives up at once if any thread, even this one, holds the lock.
    pub fn try_with<R>(&self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        let _guard = self.mutex.try_lock().ok()?;
        // SAFETY: this thread holds the mutex.
        Some(work(unsafe { &mut *self.value.get() }))
    }

    /// Like `with`, but also works if a stack overflow struck while this thread held the lock.
    /// Gives up on another thread that keeps it.
    ///
    /// # Safety
    /// The program is ending: no frame of this thread that holds the lock will run again.
    pub unsafe fn at_exit<R>(&self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        for _ in 0..PATIENCE_IN_MILLISECONDS {
            let guard = self.mutex.try_lock();
            // The holder is noted just after locking and forgotten just before unlocking.
            let is_only_thread = crate::process::image().threaded == 0;
            if guard.is_ok() || is_only_thread || self.holder.load(Relaxed) == hornc_thread_id() {
                // SAFETY: this thread holds the mutex, here or in a frame that is done with it.
                return Some(work(unsafe { &mut *self.value.get() }));
            }
            thread::blocking(|| std::thread::sleep(Duration::from_millis(1)));
        }
        None
    }
}
