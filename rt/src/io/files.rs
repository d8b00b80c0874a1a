//! Files and directories as wholes, for the library's `file` and `directory`.
//!
//! # Safety
//! Every `*const u16` is a string.

#![allow(clippy::missing_safety_doc, reason = "the module states the one condition")]

use std::io::{self, ErrorKind};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::{env, fs, ptr};

use super::path::{matches, resolve};
use super::replacement::Replacement;
use crate::failure::{Cause, Outcome, returns, succeeds};
use crate::{heap, list, text, thread};

/// Runs `work` on the file that `path` means.
unsafe fn on_path<T>(path: *const u16, work: impl FnOnce(PathBuf) -> io::Result<T>) -> Outcome<T> {
    // SAFETY: `path` is a string.
    let name = unsafe { text::to_string(path) };
    thread::blocking(|| work(resolve(&name)))
        .map_err(|error| Cause::FileError.of_system(&name, &error))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_file_exists(path: *const u16) -> bool {
    // SAFETY: `path` is a string.
    unsafe { on_path(path, fs::metadata) }.is_ok_and(|metadata| !metadata.is_dir())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_file_size(path: *const u16, size: &mut u64) -> bool {
    // SAFETY: `path` is a string.
    returns(unsafe { on_path(path, |path| Ok(path.metadata()?.len())) }, size)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_file_delete(path: *const u16) -> bool {
    // SAFETY: `path` is a string.
    succeeds(unsafe { on_path(path, fs::remove_file) })
}

/// Copies in one step, so the target is never left half written, even if it is the source.
pub fn copy(from: &Path, to: &Path) -> io::Result<()> {
    let mut source = fs::File::open(from)?;
    let mut target = Replacement::start(to)?;
    io::copy(&mut source, target.file())?;
    // Some file systems have no permissions to set.
    let _ = target.file().set_permissions(source.metadata()?.permissions());
    // Windows does not replace a file that is open.
    drop(source);
    target.commit()
}

pub fn relocate(from: &Path, to: &Path) -> io::Result<()> {
    match fs::rename(from, to) {
        Err(error) if error.kind() == ErrorKind::CrossesDevices => {
            copy(from, to).and_then(|()| fs::remove_file(from))
        }
        result => result,
    }
}

/// Whether two resolved paths differ at most in what the system ignores.
fn is_same_name(one: &Path, other: &Path) -> bool {
    let folded =
        |path| std::path::absolute(path).map(|it| it.to_string_lossy().to_lowercase()).ok();
    one == other || (cfg!(windows) && folded(one).is_some_and(|it| Some(it) == folded(other)))
}

/// Some systems that ignore case, Wine among them, report success for such a renaming and do
/// nothing. There it takes a detour through another name.
fn change_case(file: &Path, name: &str) -> io::Result<()> {
    let renamed = file.with_file_name(name);
    fs::rename(file, &renamed)?;
    let Ok(entries) = fs::read_dir(Path::new(".").join(file.with_file_name(""))) else {
        return Ok(());
    };
    if name.is_empty() || entries.flatten().any(|entry| entry.file_name() == name) {
        return Ok(());
    }
    let detour = file.with_file_name(format!("{name}.{}.renaming", std::process::id()));
    fs::rename(&renamed, &detour).and_then(|()| fs::rename(&detour, &renamed))
}

/// `is_move` and `may_overwrite` are `boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_file_transfer(
    from: *const u16,
    to: *const u16,
    is_move: u32,
    may_overwrite: u32,
) -> bool {
    // SAFETY: both paths are strings.
    let (from_name, to_name) = unsafe { (text::to_string(from), text::to_string(to)) };
    let result = thread::blocking(|| {
        let (from, to) = (resolve(&from_name), resolve(&to_name));
        if is_move != 0 && is_same_name(&from, &to) {
            return change_case(&from, to_name.rsplit(['/', '\\']).next().unwrap_or_default());
        }
        if may_overwrite == 0 && to.symlink_metadata().is_ok() {
            return Err(io::Error::other("the target exists"));
        }
        if is_move != 0 { relocate(&from, &to) } else { copy(&from, &to) }
    });
    let subject = format!("{from_name} to {to_name}");
    succeeds(result.map_err(|error| Cause::FileError.of_system(&subject, &error)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_directory_exists(path: *const u16) -> bool {
    // SAFETY: `path` is a string.
    unsafe { on_path(path, fs::metadata) }.is_ok_and(|metadata| metadata.is_dir())
}

/// `with_parents` is a `boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_directory_make(path: *const u16, with_parents: u32) -> bool {
    let make = |path| fs::DirBuilder::new().recursive(with_parents != 0).create(path);
    // SAFETY: `path` is a string.
    succeeds(unsafe { on_path(path, make) })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_directory_remove(path: *const u16) -> bool {
    // SAFETY: `path` is a string.
    succeeds(unsafe { on_path(path, fs::remove_dir) })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_directory_enter(path: *const u16) -> bool {
    // SAFETY: `path` is a string.
    succeeds(unsafe { on_path(path, env::set_current_dir) })
}

/// The path ends with a separator.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_directory_current(path: &mut *const u16) -> bool {
    let current = env::current_dir().map(|path| text::from_str(&path.join("").to_string_lossy()));
    returns(
        current.map_err(|error| Cause::FileError.of_system("the current directory", &error)),
        path,
    )
}

#[unsafe(no_mangle)]
pub extern "C" fn hornc_path_separator() -> u16 {
    MAIN_SEPARATOR as u16
}

/// The sorted names of the files, or if the `boolean` `wants_directories` says so the directories,
/// that fit `pattern`. Links to directories are left out, so a walk cannot go round in circles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hornc_directory_list(
    path: *const u16,
    pattern: *const u16,
    wants_directories: u32,
    names: &mut *const list::Cell<*const u16>,
) -> bool {
    // SAFETY: `pattern` is a string.
    let pattern = unsafe { text::to_string(pattern) };
    let find = |directory: PathBuf| {
        let mut found = Vec::new();
        for entry in Path::new(".").join(directory).read_dir()? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_wanted = match wants_directories {
                0 => !entry.path().is_dir(),
                _ => entry.file_type()?.is_dir(),
            };
            found.extend((is_wanted && matches(&pattern, &name)).then_some(name));
        }
        found.sort_unstable();
        Ok(found)
    };
    // SAFETY: `path` is a string.
    returns(unsafe { on_path(path, find) }.map(|found| string_list(&found)), names)
}

fn string_list(items: &[String]) -> *const list::Cell<*const u16> {
    items.iter().rfold(ptr::null(), |tail, item| {
        let head = text::from_str(item);
        let cell = heap::allocate(size_of::<list::Cell<*const u16>>()).cast::<list::Cell<_>>();
        // SAFETY: the cell is the newest, so it needs no barrier, and it has the right size.
        unsafe { cell.write(list::Cell { head, tail }) };
        cell
    })
}
