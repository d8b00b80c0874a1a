//! The sources that are for the linker or the C compiler, and where their shared libraries lie.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::options::Linking;
use crate::report::WrongUsage;
use crate::sources::cannot_read;
use crate::sources::paths::{extension, folder_of, shown};

#[derive(Debug, Default)]
pub struct Inputs {
    pub files: Vec<PathBuf>,
}

impl Inputs {
    /// Divides SOURCE into Prolog and the rest.
    pub fn split(sources: &[PathBuf]) -> Result<(Vec<PathBuf>, Inputs)> {
        let (files, prolog): (Vec<PathBuf>, _) =
            sources.iter().cloned().partition(|it| is_input(it));
        for file in &files {
            file.metadata().with_context(|| cannot_read(file))?;
        }
        if prolog.is_empty() {
            bail!(WrongUsage("there is no Prolog source among the files".into()));
        }
        Ok((prolog, Inputs { files }))
    }

    pub fn includes(&self, path: &Path) -> bool {
        let real = |path: &Path| path.canonicalize().ok();
        real(path)
            .is_some_and(|path| self.files.iter().any(|file| real(file).as_ref() == Some(&path)))
    }

    /// What the C compiler is told of the files and of `-l` and `-L`.
    pub fn arguments(&self, options: &Linking) -> Result<Vec<OsString>> {
        let mut arguments = Vec::new();
        for folder in self.library_folders(options)? {
            arguments.extend(["-L".into(), folder.into()]);
        }
        for file in &self.files {
            match file.file_name().filter(|_| is_shared(file)) {
                // Named by its path, a library would have to stay there.
                Some(name) => arguments.push(["-l:".as_ref(), name].join("".as_ref())),
                None => arguments.push(path::absolute(file)?.into()),
            }
        }
        arguments.extend(options.libraries.iter().map(|name| format!("-l{name}").into()));
        Ok(arguments)
    }

    /// The folders of the shared libraries among the files, then those of `-L`.
    pub fn library_folders(&self, options: &Linking) -> Result<Vec<PathBuf>> {
        if let Some(missing) = options.library_folders.iter().find(|folder| !folder.is_dir()) {
            bail!(WrongUsage(format!("`-L {}` names no folder", shown(missing))));
        }
        let shared = self.files.iter().filter(|file| is_shared(file)).map(|file| folder_of(file));
        let folders = shared.chain(options.library_folders.iter().map(PathBuf::as_path));
        folders.map(|folder| Ok(folder.canonicalize()?)).collect()
    }
}

fn is_input(path: &Path) -> bool {
    !path.is_dir()
        && (is_shared(path)
            || is_archive(path)
            || ["c", "o", "obj", "lib"].contains(&&*extension(path)))
}

/// Actor Prolog has the same extension. Some libraries are scripts that name the real archives.
fn is_archive(path: &Path) -> bool {
    const STARTS: [&str; 4] = ["!<arch>\n", "!<thin>\n", "/* GNU ld script", "GROUP"];
    let mut start = Vec::new();
    extension(path) == "a"
        && path.is_file()
        && File::open(path).and_then(|file| file.take(16).read_to_end(&mut start)).is_ok()
        && STARTS.iter().any(|magic| start.starts_with(magic.as_bytes()))
}

/// Also with a version, as in `libz.so.1`.
fn is_shared(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let unversioned = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    unversioned.ends_with(".so") || name.ends_with(".dll")
}
