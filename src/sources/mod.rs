//! Finds, reads and decodes source files, each once.

mod encoding;
pub mod paths;

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use encoding_rs::Encoding;
use hornc_middle::source::{FileId, SourceMap};

use self::paths::{Finder, Identity, shown};

/// Far above any real source, and low enough that positions fit in 32 bits once it is decoded.
const MAX_FILE_BYTES: u64 = 256 << 20;

#[derive(Default)]
pub struct Sources {
    include_folders: Vec<PathBuf>,
    encoding: Option<&'static Encoding>,
    loaded: HashMap<Identity, FileId>,
    paths: HashMap<FileId, PathBuf>,
    /// Every file that the program is made from, source or not.
    used: HashSet<Identity>,
    pub used_paths: Vec<PathBuf>,
    pub finder: Finder,
}

impl Sources {
    pub fn new(include_folders: Vec<PathBuf>, encoding: Option<&'static Encoding>) -> Sources {
        Sources { include_folders, encoding, ..Sources::default() }
    }

    /// The same file gets the same id, by whatever path it is reached.
    pub fn load(&mut self, path: &Path, map: &mut SourceMap) -> Result<FileId> {
        let identity = self.note_use(path)?;
        if let Some(&id) = self.loaded.get(&identity) {
            return Ok(id);
        }
        let id = map.add(shown(path), read_text(path, self.encoding)?);
        self.loaded.insert(identity, id);
        self.paths.insert(id, path.to_owned());
        Ok(id)
    }

    /// Looks for a file that `from` names: in the include folders, and then beside `from`.
    pub fn find(&self, written: &str, from: FileId) -> Result<PathBuf> {
        let beside = self.path(from).map(paths::folder_of);
        let mut folders: Vec<&Path> = Vec::new();
        for folder in self.include_folders.iter().map(PathBuf::as_path).chain(beside) {
            if let Some(file) = self.finder.find(folder, written, Path::is_file) {
                return Ok(file);
            }
            if !folders.contains(&folder) {
                folders.push(folder);
            }
        }
        let folders: Vec<String> = folders.iter().map(|it| format!("`{}`", shown(it))).collect();
        bail!("cannot find `{written}` in {}", folders.join(" or "))
    }

    /// Library files have no path.
    pub fn path(&self, file: FileId) -> Option<&Path> {
        self.paths.get(&file).map(PathBuf::as_path)
    }

    pub fn note_use(&mut self, path: &Path) -> Result<Identity> {
        let identity = Identity::of(path).with_context(|| cannot_read(path))?;
        if self.used.insert(identity) {
            self.used_paths.push(path.to_owned());
        }
        Ok(identity)
    }

    pub fn uses(&self, path: &Path) -> bool {
        Identity::of(path).is_ok_and(|identity| self.used.contains(&identity))
    }
}

pub fn read_text(path: &Path, encoding: Option<&'static Encoding>) -> Result<String> {
    encoding::decode(&read_bytes(path)?, encoding).with_context(|| cannot_read(path))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        let metadata = fs::metadata(path)?;
        ensure!(metadata.is_file(), "it is not an ordinary file");
        ensure!(metadata.len() <= MAX_FILE_BYTES, "it is larger than {} MB", MAX_FILE_BYTES >> 20);
        Ok(fs::read(path)?)
    };
    read().with_context(|| cannot_read(path))
}

pub fn cannot_read(path: &Path) -> String {
    format!("cannot read `{}`", shown(path))
}
