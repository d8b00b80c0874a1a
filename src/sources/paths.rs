//! Paths as Windows projects write them: with backslashes, and in any letter case.

use std::os::unix::fs::MetadataExt;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

/// Tells files apart whatever links and spellings lead to them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identity {
    device: u64,
    inode: u64,
}

impl Identity {
    pub fn of(path: &Path) -> io::Result<Identity> {
        fs::metadata(path).map(|it| Identity { device: it.dev(), inode: it.ino() })
    }
}

/// Follows a written path from `base` to something that is `wanted`. The exact spelling of each
/// name is tried first, and then the others that differ only in case.
pub fn find(base: &Path, written: &str, wanted: fn(&Path) -> bool) -> Option<PathBuf> {
    let names: Vec<&str> =
        written.split(['/', '\\']).filter(|it| !matches!(*it, "" | ".")).collect();
    let start = if written.starts_with('/') { Path::new("/") } else { base };
    descend(start, &names, wanted)
}

fn descend(here: &Path, names: &[&str], wanted: fn(&Path) -> bool) -> Option<PathBuf> {
    let Some((name, rest)) = names.split_first() else {
        return wanted(here).then(|| here.to_owned());
    };
    if !here.is_dir() {
        return None;
    }
    let exact = here.join(name);
    descend(&exact, rest, wanted).or_else(|| {
        let folded = name.to_lowercase();
        let entries = entries(here).ok()?;
        let mut others = entries.iter().filter(|it| **it != exact && folded_name(it) == folded);
        others.find_map(|other| descend(other, rest, wanted))
    })
}

/// What a folder holds, sorted so that nothing depends on the file system's order.
pub fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut entries = entries.collect::<io::Result<Vec<_>>>()?;
    entries.sort();
    Ok(entries)
}

/// The last name of a path, in lower case.
pub fn folded_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// In lower case; empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A path as messages show it.
pub fn shown(path: &Path) -> String {
    let path: PathBuf = path.components().filter(|it| *it != Component::CurDir).collect();
    if path.as_os_str().is_empty() { ".".into() } else { path.display().to_string() }
}
