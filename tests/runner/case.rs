//! One test program and the files that go with it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use hornc_targets::Target;

use crate::directives::{Directives, traits};

const SOURCE_EXTENSIONS: &[&str] = &["pro", "pl", "a"];

#[derive(Clone)]
pub struct Case {
    /// A source file or a project folder.
    pub source: PathBuf,
    pub target: &'static Target,
}

/// The cases in and below a folder, in the order of their paths.
pub fn find(folder: &Path) -> Result<Vec<Case>> {
    if !folder.exists() {
        return Ok(Vec::new());
    }
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    let mut cases = Vec::new();
    for source in paths {
        let extension = source.extension().and_then(|it| it.to_str()).unwrap_or_default();
        let has = |extension: &str| source.with_extension(extension).exists();
        if !source.is_dir() {
            if SOURCE_EXTENSIONS.contains(&extension) {
                cases.push(Case { source, target: Target::host() });
            }
        } else if extension == "files" {
            continue;
        } else if has("out") || has("stderr") {
            cases.push(Case { source, target: Target::host() });
        } else {
            cases.extend(find(&source)?);
        }
    }
    Ok(cases)
}

impl Case {
    pub fn is_project(&self) -> bool {
        self.source.is_dir()
    }

    pub fn companion(&self, extension: &str) -> PathBuf {
        self.source.with_extension(extension)
    }

    /// `NAME.out`, unless the target has one of its own.
    pub fn expected_output(&self) -> PathBuf {
        let own = traits(self.target).map(|name| self.companion(&format!("{name}.out")));
        own.into_iter().find(|file| file.exists()).unwrap_or_else(|| self.companion("out"))
    }

    pub fn directives(&self) -> Result<Directives> {
        let file =
            if self.is_project() { self.source.join("main.pro") } else { self.source.clone() };
        if !file.exists() {
            return Ok(Directives::default());
        }
        Directives::parse(&String::from_utf8_lossy(&fs::read(file)?))
    }

    /// Fills an empty folder with what the program reads, and tells where to start it.
    pub fn lay_out(&self, scratch: &Path) -> Result<PathBuf> {
        let mut start = scratch.to_owned();
        if self.is_project() {
            copy_folder(&self.source, scratch)?;
            start.push("exe");
            fs::create_dir_all(&start)?;
        }
        if self.companion("files").exists() {
            copy_folder(&self.companion("files"), &start)?;
        }
        Ok(start)
    }
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to)?;
        } else {
            fs::copy(&from, to).with_context(|| format!("copying {}", from.display()))?;
        }
    }
    Ok(())
}
