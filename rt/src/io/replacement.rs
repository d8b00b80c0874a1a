//! Replaces a file in one step, so that a crash or a full disk leaves the old contents.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// A new file beside the one that it will replace. It is removed unless it is committed.
pub struct Replacement {
    /// Windows wants a file closed before it is renamed or removed.
    file: Option<File>,
    temporary: Option<PathBuf>,
    target: PathBuf,
}

impl Replacement {
    /// `target` is a regular file, a link to one, or absent.
    pub fn start(target: &Path) -> io::Result<Replacement> {
        // Renaming would succeed on a read-only file, and would replace a link rather than follow it.
        let (target, permissions) = match File::options().write(true).open(target) {
            Ok(old) => (fs::canonicalize(target)?, Some(old.metadata()?.permissions())),
            Err(error) if error.kind() == ErrorKind::NotFound => {
                (std::path::absolute(target)?, None)
            }
            Err(error) => return Err(error),
        };
        let (file, temporary) = create_beside(&target)?;
        let mut replacement = Replacement { file: Some(file), temporary: Some(temporary), target };
        if let Some(permissions) = permissions {
            // Some file systems have no permissions to set.
            let _ = replacement.file().set_permissions(permissions);
        }
        Ok(replacement)
    }

    pub fn file(&mut self) -> &mut File {
        self.file.as_mut().expect("the file is open until the commit")
    }

    pub fn commit(mut self) -> io::Result<()> {
        self.file.take().map_or(Ok(()), |file| file.sync_all())?;
        self.temporary.iter().try_for_each(|temporary| fs::rename(temporary, &self.target))?;
        self.temporary = None;
        Ok(())
    }
}

fn create_beside(target: &Path) -> io::Result<(File, PathBuf)> {
    let mut attempt = 0_u32;
    loop {
        let path = target.with_file_name(format!(".saving-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            created => return created.map(|file| (file, path)),
        }
    }
}

impl Drop for Replacement {
    fn drop(&mut self) {
        self.file = None;
        if let Some(temporary) = &self.temporary {
            let _ = fs::remove_file(temporary);
        }
    }
}
