//! Files and directories as wholes, by their full names.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use super::arguments::{give, is_on, text};
use super::paths::{local, path_term};
use super::streams::failed;
use crate::actor::data::{Data, view};
use crate::actor::workers;
use crate::failure::Cause;
use crate::io::{files, path};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// `work` must hold no terms.
pub fn on_path<T>(name: &str, work: impl FnOnce(&Path) -> io::Result<T>) -> Result<T, Error> {
    workers::waiting(|| work(Path::new(name)))
        .map_err(|error| failed(Cause::FileError.of_system(name, &error)))
}

pub fn make_parents(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

pub fn make_directory(_: &mut Machine, name: Term) -> Outcome {
    on_path(&local(name)?, |path| fs::create_dir_all(path)).map(|()| true)
}

/// Raises unless it is one.
pub fn check_directory(_: &mut Machine, name: Term) -> Outcome {
    on_path(&local(name)?, |path| path.read_dir().map(|_| true))
}

/// Gives the full names, in order, of what fits a mask with wildcards.
pub fn list_directory(machine: &mut Machine, result: Term, directory: Term, mask: Term) -> Outcome {
    let mask = String::from(text(mask)?);
    let mut found = on_path(&local(directory)?, |directory| {
        let mut found = Vec::new();
        for entry in directory.read_dir()? {
            let entry = entry?;
            let name = entry.file_name();
            let fits = mask.is_empty() || path::matches(&mask, &name.to_string_lossy());
            found.extend(fits.then(|| entry.path()));
        }
        Ok(found)
    })?;
    found.sort_unstable();
    give(machine, result, Term::list(&found.iter().map(|it| path_term(it)).collect::<Vec<_>>()))
}

/// Removes a file or an empty directory, if it is there.
pub fn delete_file(_: &mut Machine, name: Term) -> Outcome {
    on_path(&local(name)?, |path| match path.symlink_metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        Ok(found) if found.is_dir() => fs::remove_dir(path),
        _ => fs::remove_file(path),
    })
    .map(|()| true)
}

/// Never replaces another file.
pub fn rename_file(_: &mut Machine, from: Term, to: Term) -> Outcome {
    let to = local(to)?;
    on_path(&local(from)?, |from| match Path::new(&to) {
        to if to != from && to.symlink_metadata().is_ok() => {
            Err(io::Error::other(format!("{} exists already", to.display())))
        }
        to => files::relocate(from, to),
    })
    .map(|()| true)
}

pub fn copy_file(_: &mut Machine, from: Term, to: Term) -> Outcome {
    let to = local(to)?;
    on_path(&local(from)?, |from| files::copy(from, Path::new(&to))).map(|()| true)
}

/// Whether a file is there and has the property that a symbol names.
pub fn file_is(_: &mut Machine, property: Term, name: Term) -> Outcome {
    let property = property.as_atom().unwrap_or_default();
    let Data::String(name) = view(name) else { return Ok(property == "there") };
    let Ok(found) = fs::metadata(name) else { return Ok(false) };
    let has = |attribute| attributes::has(Path::new(name), &found, attribute);
    Ok(match property {
        "there" => true,
        "directory" => found.is_dir(),
        "read_only" => found.permissions().readonly(),
        "normal" => found.is_file() && !found.permissions().readonly() && !has("hidden"),
        _ => has(property),
    })
}

/// Does nothing to a file that is not there.
pub fn set_attribute(_: &mut Machine, attribute: Term, name: Term, switch: Term) -> Outcome {
    let (attribute, is_on) = (attribute.as_atom().unwrap_or_default(), is_on(switch)?);
    on_path(&local(name)?, |path| match path.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        found => attributes::set(path, &found?, attribute, is_on),
    })
    .map(|()| true)
}

/// A dot hides a file, and only `read_only` can be set.
#[cfg(unix)]
mod attributes {
    use std::fs::{self, Metadata, Permissions};
    use std::io;
    use std::os::unix::fs::PermissionsExt;
    use std::path::Path;

    pub fn has(path: &Path, _: &Metadata, attribute: &str) -> bool {
        let name = path.file_name().unwrap_or_default();
        attribute == "hidden" && name.as_encoded_bytes().starts_with(b".")
    }

    pub fn set(path: &Path, found: &Metadata, attribute: &str, is_on: bool) -> io::Result<()> {
        if attribute != "read_only" {
            return Ok(());
        }
        let mode = found.permissions().mode();
        let mode = if is_on { mode & !0o222 } else { mode | 0o200 };
        fs::set_permissions(path, Permissions::from_mode(mode))
    }
}

#[cfg(windows)]
mod attributes {
    use std::fs::Metadata;
    use std::io;
    use std::os::windows::ffi::OsStrExt;
    use std::os::windows::fs::MetadataExt;
    use std::path::Path;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn SetFileAttributesW(name: *const u16, attributes: u32) -> i32;
    }

    fn bit(attribute: &str) -> u32 {
        match attribute {
            "read_only" => 0x1,
            "hidden" => 0x2,
            "system" => 0x4,
            _ => 0x20,
        }
    }

    pub fn has(_: &Path, found: &Metadata, attribute: &str) -> bool {
        found.file_attributes() & bit(attribute) != 0
    }

    pub fn set(path: &Path, found: &Metadata, attribute: &str, is_on: bool) -> io::Result<()> {
        const NORMAL: u32 = 0x80;
        let others = found.file_attributes() & !bit(attribute);
        let all = others | if is_on { bit(attribute) } else { NORMAL };
        let name: Vec<u16> = path.as_os_str().encode_wide().chain([0]).collect();
        // SAFETY: the name ends with a zero, and outlives the call.
        let is_done = unsafe { SetFileAttributesW(name.as_ptr(), all) } != 0;
        if is_done { Ok(()) } else { Err(io::Error::last_os_error()) }
    }
}
