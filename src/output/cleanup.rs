//! Temporary files and folders, which are removed however the compiler ends.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use anyhow::{Context, Result};

/// In the order they were made. A signal or a panic finds them here.
static LIVE: Mutex<Vec<(PathBuf, Removal)>> = Mutex::new(Vec::new());

#[derive(Clone, Copy)]
pub enum Removal {
    /// A folder of our own, with all that it holds.
    Tree,
    /// A folder where the user's program may have left something.
    IfEmpty,
    File,
}

/// Removes its path when dropped.
pub struct Temporary(PathBuf);

impl Temporary {
    pub fn new(
        removal: Removal,
        create: impl FnOnce() -> io::Result<PathBuf>,
    ) -> io::Result<Temporary> {
        let mut live = live();
        let path = create()?;
        live.push((path.clone(), removal));
        Ok(Temporary(path))
    }

    /// A new folder in the system's place for temporary files.
    pub fn folder() -> Result<Temporary> {
        let create = || Ok(tempfile::Builder::new().prefix("hornc-").tempdir()?.keep());
        Temporary::new(Removal::Tree, create).context("cannot make a temporary folder")
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let mut live = live();
        live.extract_if(.., |(path, _)| *path == self.0).for_each(remove);
    }
}

/// For a process that is about to end: from here on, a thread that makes a temporary waits.
pub fn remove_all() {
    let mut live = live();
    live.drain(..).rev().for_each(remove);
    std::mem::forget(live);
}

fn live() -> MutexGuard<'static, Vec<(PathBuf, Removal)>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn remove((path, removal): (PathBuf, Removal)) {
    // What is gone already, or cannot be removed, is no reason to fail.
    let _ = match removal {
        Removal::Tree => fs::remove_dir_all(path),
        Removal::IfEmpty => fs::remove_dir(path),
        Removal::File => fs::remove_file(path),
    };
}
