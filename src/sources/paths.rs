//! Paths as Windows projects write them: with backslashes, and in any letter case.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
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

/// A folder's entries by their names in lower case.
type Listing = HashMap<String, Vec<OsString>>;

/// Lists each folder once, however many names are sought in it.
#[derive(Default)]
pub struct Finder {
    listings: RefCell<HashMap<Identity, Listing>>,
}

/// One search with [`Finder::find`].
pub fn find(base: &Path, written: &str, wanted: fn(&Path) -> bool) -> Option<PathBuf> {
    Finder::default().find(base, written, wanted)
}

impl Finder {
    /// Follows a written path from `base` to something that is `wanted`. The exact spelling of each
    /// name is tried first, and then the others that differ only in case.
    pub fn find(&self, base: &Path, written: &str, wanted: fn(&Path) -> bool) -> Option<PathBuf> {
        let names: Vec<&str> =
            written.split(['/', '\\']).filter(|it| !matches!(*it, "" | ".")).collect();
        let start = if written.starts_with('/') { Path::new("/") } else { base };
        self.descend(start, &names, wanted, &mut HashSet::new())
    }

    /// Without `tried`, a path such as `a/../a/..` would double the search at each step if there is
    /// an `A` too.
    fn descend(
        &self,
        here: &Path,
        names: &[&str],
        wanted: fn(&Path) -> bool,
        tried: &mut HashSet<(Identity, usize)>,
    ) -> Option<PathBuf> {
        let Some((name, rest)) = names.split_first() else {
            return wanted(here).then(|| here.to_owned());
        };
        let folder = Identity::of(here).ok().filter(|_| here.is_dir())?;
        if !tried.insert((folder, rest.len())) {
            return None;
        }
        self.descend(&here.join(name), rest, wanted, tried).or_else(|| {
            let mut others = self.spellings(here, folder, name).into_iter().filter(|it| it != name);
            others.find_map(|other| self.descend(&here.join(other), rest, wanted, tried))
        })
    }

    fn spellings(&self, path: &Path, folder: Identity, name: &str) -> Vec<OsString> {
        let list = || {
            let mut listing = Listing::new();
            for entry in entries(path).unwrap_or_default() {
                let own = entry.file_name().map(OsString::from);
                listing.entry(folded_name(&entry)).or_default().extend(own);
            }
            listing
        };
        let mut listings = self.listings.borrow_mut();
        let listing = listings.entry(folder).or_insert_with(list);
        listing.get(&name.to_lowercase()).cloned().unwrap_or_default()
    }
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
