//! Writes results so that a failed or interrupted build loses nothing and leaves nothing behind.

pub mod cleanup;
pub mod header;
pub mod rule;

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use anyhow::{Context, Result};

use self::cleanup::{Removal, Temporary};
use crate::sources::paths::{folder_of, shown};

#[derive(Clone, Copy)]
pub enum Kind {
    Executable,
    Data,
}

/// Replaces `destination` in one step. `-` is standard output.
pub fn write(destination: &Path, contents: &[u8], kind: Kind) -> Result<()> {
    let written = if destination == Path::new("-") {
        io::stdout().write_all(contents).and_then(|()| io::stdout().flush())
    } else if destination.metadata().is_ok_and(|it| !it.is_file()) {
        // A device or a pipe is written to, never replaced.
        fs::write(destination, contents)
    } else {
        replace(
            &destination.canonicalize().unwrap_or_else(|_| destination.to_owned()),
            contents,
            kind,
        )
    };
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.with_context(|| format!("cannot write `{}`", shown(destination))),
    }
}

fn replace(destination: &Path, contents: &[u8], kind: Kind) -> io::Result<()> {
    let mode = match kind {
        Kind::Executable => 0o777,
        Kind::Data => 0o666,
    };
    let folder = folder_of(destination);
    // Tells of a missing folder without naming the temporary file.
    folder.metadata()?;
    let temporary = Temporary::new(Removal::File, || {
        let mut builder = tempfile::Builder::new();
        builder.prefix(".hornc-").permissions(Permissions::from_mode(mode));
        Ok(builder.tempfile_in(folder)?.into_temp_path().keep()?)
    })?;
    fs::OpenOptions::new().write(true).open(temporary.path())?.write_all(contents)?;
    fs::rename(temporary.path(), destination)
}
