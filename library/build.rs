//! Embeds every `visual/**/*.pro` file in a table sorted by scope name.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // Cargo watches a folder recursively, so this also notices new files.
    println!("cargo::rerun-if-changed=visual");

    let mut files = BTreeMap::new();
    collect(&cargo_folder("CARGO_MANIFEST_DIR").join("visual"), &mut files)?;

    let mut table = String::from("&[\n");
    for (key, path) in &files {
        let scope = stem(path);
        let display_name = format!("<library>/{scope}.pro");
        writeln!(
            table,
            "Source {{ key: {key:?}, scope: {scope:?}, display_name: {display_name:?}, text: include_str!({path:?}) }},"
        )
        .map_err(io::Error::other)?;
    }
    table.push(']');
    fs::write(cargo_folder("OUT_DIR").join("visual.rs"), table)
}

fn cargo_folder(variable: &str) -> PathBuf {
    env::var_os(variable).unwrap_or_else(|| panic!("Cargo sets {variable}")).into()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Adds the sources under `folder`, keyed by their scope's name in lower case.
fn collect(folder: &Path, files: &mut BTreeMap<String, PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "pro")
            && let Some(other) = files.insert(stem(&path).to_lowercase(), path.clone())
        {
            let message = format!("{} and {} name the same scope", other.display(), path.display());
            return Err(io::Error::other(message));
        }
    }
    Ok(())
}
