//! Finds the file that a path written for Windows means.

use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};

/// The path as it is written, if that exists. Otherwise backslashes are separators, and each part
/// that does not exist stands for one that differs from it only in case, if there is one.
pub fn resolve(written: &str) -> PathBuf {
    if cfg!(windows) || exists(Path::new(written)) {
        return written.into();
    }
    let mut resolved = PathBuf::new();
    for component in Path::new(&written.replace('\\', "/")).components() {
        let other_case = match component {
            Component::Normal(name) if !exists(&resolved.join(name)) => {
                find_ignoring_case(&resolved, name)
            }
            _ => None,
        };
        resolved.push(other_case.as_deref().unwrap_or(component.as_os_str()));
    }
    resolved
}

fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// Of several, the first in order, so that the choice does not depend on the file system.
fn find_ignoring_case(directory: &Path, name: &OsStr) -> Option<OsString> {
    let names =
        Path::new(".").join(directory).read_dir().ok()?.flatten().map(|entry| entry.file_name());
    let wanted = folded(name.to_str()?);
    names.filter(|name| name.to_str().is_some_and(|name| folded(name).eq(wanted.clone()))).min()
}

fn folded(name: &str) -> impl Iterator<Item = char> + Clone {
    name.chars().flat_map(char::to_lowercase)
}

/// Whether `name` fits a pattern with `*` and `?`, ignoring case. As on Windows, a final `.*` also
/// fits a name without an extension.
pub fn matches(pattern: &str, name: &str) -> bool {
    let name: Vec<char> = folded(name).collect();
    let fits = |pattern: &str| fits(&folded(pattern).collect::<Vec<_>>(), &name);
    fits(pattern) || pattern.strip_suffix(".*").is_some_and(fits)
}

/// Only the latest star ever needs to take more, so this takes at most quadratic time.
fn fits<'a>(mut pattern: &'a [char], mut name: &'a [char]) -> bool {
    let mut after_star: Option<(&[char], &[char])> = None;
    loop {
        (pattern, name) = match (pattern, name, after_star) {
            ([], [], _) => return true,
            (['*', rest @ ..], _, _) => *after_star.insert((rest, name)),
            ([wanted, pattern @ ..], [c, name @ ..], _) if wanted == c || *wanted == '?' => {
                (pattern, name)
            }
            (_, _, Some((pattern, [_, name @ ..]))) => *after_star.insert((pattern, name)),
            _ => return false,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_fit_as_on_windows() {
        for (pattern, name) in
            [("*.TXT", "a.b.txt"), ("*.*", "readme"), ("ф?й*", "ФАЙЛ"), ("*", "")]
        {
            assert!(matches(pattern, name), "{pattern} {name}");
        }
        for (pattern, name) in [("*.txt", "a.txt2"), ("a?", "a"), ("a.*", "ab")] {
            assert!(!matches(pattern, name), "{pattern} {name}");
        }
        assert!(!matches(&"*a".repeat(40), &format!("{}b", "a".repeat(200))));
    }

    #[cfg(unix)]
    #[test]
    fn the_path_as_written_comes_first() {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path();
        std::fs::create_dir(root.join("Данные")).unwrap();
        for name in ["Данные/Facts.txt", "Данные/facts.txt", r"a\b"] {
            std::fs::write(root.join(name), "").unwrap();
        }
        for (written, found) in [
            (r"a\b", r"a\b"),
            (r"данные\facts.txt", "Данные/facts.txt"),
            (r"ДАННЫЕ\..\данные\FACTS.TXT", "Данные/../Данные/Facts.txt"),
            (r"данные\New.txt", "Данные/New.txt"),
        ] {
            assert_eq!(resolve(&format!("{}/{written}", root.display())), root.join(found));
        }
    }
}
