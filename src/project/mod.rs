//! Works out which program the command line means: its files, its name, and where it runs.

mod folder;
mod outline;
mod project_file;

use std::cell::LazyCell;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use encoding_rs::Encoding;

use self::outline::Outline;
use crate::language::Language;
use crate::report::WrongUsage;
use crate::sources::cannot_read;
use crate::sources::paths::{self, extension, folder_of, shown};

const DEFAULT_OUTPUT_FOLDER: &str = "exe";

#[derive(Debug)]
pub struct Project {
    /// What the executable is called.
    pub name: OsString,
    pub language: Language,
    /// The files to compile. They may include others.
    pub roots: Vec<PathBuf>,
    pub include_folders: Vec<PathBuf>,
    /// Where the program is built and started, which need not exist. Loose files have none.
    pub output_folder: Option<PathBuf>,
    pub warnings: Vec<String>,
    pub project_file: Option<PathBuf>,
}

impl Project {
    pub fn locate(
        sources: &[PathBuf],
        language: Option<Language>,
        encoding: Option<&'static Encoding>,
    ) -> Result<Project> {
        let language_of = |source: &PathBuf| language.or(Language::of(source));
        if let Some(untyped) =
            sources.iter().filter_map(language_of).find(|it| *it != Language::Visual)
        {
            if let Some(other) = sources.iter().find(|source| language_of(source) != Some(untyped))
            {
                let (other, name) = (shown(other), untyped.name());
                bail!(WrongUsage(format!("`{other}` is not {name}, as another source is")));
            }
            return Ok(Project::of_untyped_files(sources, untyped));
        }
        let (mut wholes, mut files) = (Vec::new(), Vec::new());
        for source in sources {
            let is_folder = source.metadata().with_context(|| cannot_read(source))?.is_dir();
            if is_folder || is_project_file(source) {
                wholes.push(source);
            } else if language.or(Language::of(source)).is_some() {
                files.push(source.clone());
            } else {
                bail!(WrongUsage(format!(
                    "`{}` is not a source: expected a .pro, .cl, .i, .pack, .pl, .a, .vipprj or \
                     .prj6 file, or a folder",
                    shown(source)
                )));
            }
        }
        let mut project = match wholes[..] {
            [] => return Ok(Project::of_files(files, encoding)),
            [folder] if folder.is_dir() => folder::read(folder, &files, encoding)?,
            [file] => project_file::read(file, encoding)?,
            [first, second, ..] => bail!(WrongUsage(format!(
                "`{}` and `{}` are two projects; name one at a time",
                shown(first),
                shown(second)
            ))),
        };
        project.roots.extend(files);
        Ok(project)
    }

    /// The project that has a folder to itself, and follows the usual layout.
    fn in_folder(folder: &Path, roots: Vec<PathBuf>) -> Project {
        let absolute = folder.canonicalize().unwrap_or_default();
        Project {
            name: absolute.file_name().unwrap_or("main".as_ref()).to_owned(),
            language: Language::Visual,
            roots,
            include_folders: vec![folder.to_owned()],
            output_folder: Some(output_folder(folder, DEFAULT_OUTPUT_FOLDER)),
            warnings: Vec::new(),
            project_file: None,
        }
    }

    fn of_untyped_files(files: &[PathBuf], language: Language) -> Project {
        Project {
            name: files[0].file_stem().unwrap_or_default().to_owned(),
            language,
            roots: files.to_vec(),
            include_folders: Vec::new(),
            output_folder: None,
            warnings: Vec::new(),
            project_file: None,
        }
    }

    fn of_files(mut files: Vec<PathBuf>, encoding: Option<&'static Encoding>) -> Project {
        if let Some(pack) = files.iter().find(|file| extension(file) == "pack").cloned() {
            return Project::in_folder(folder_of(&pack), files);
        }
        let main = files.iter().find(|file| extension(file) == "pro").unwrap_or(&files[0]).clone();
        files.splice(..0, declarations_beside(&files, encoding));
        Project {
            name: main.file_stem().unwrap_or_default().to_owned(),
            language: Language::Visual,
            roots: files,
            include_folders: vec![folder_of(&main).to_owned()],
            output_folder: None,
            warnings: Vec::new(),
            project_file: None,
        }
    }
}

pub fn is_project_file(path: &Path) -> bool {
    matches!(extension(path).as_str(), "vipprj" | "prj6")
}

/// The existing folder of that name in any letter case, or else the one to create.
fn output_folder(project_folder: &Path, written: &str) -> PathBuf {
    paths::find(project_folder, written, Path::is_dir)
        .unwrap_or_else(|| project_folder.join(written.replace('\\', "/")))
}

/// The `x.i` and `x.cl` beside each `x.pro`, where none of the files declares `x`.
fn declarations_beside(files: &[PathBuf], encoding: Option<&'static Encoding>) -> Vec<PathBuf> {
    let outlines =
        LazyCell::new(|| Vec::from_iter(files.iter().map(|it| Outline::of(it, encoding))));
    let mut found = Vec::new();
    for file in files.iter().filter(|file| extension(file) == "pro") {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        for (extension, kind) in outline::DECLARATION_FILES {
            let neighbour =
                paths::find(folder_of(file), &format!("{stem}.{extension}"), Path::is_file);
            found.extend(neighbour.filter(|_| !outlines.iter().any(|it| it.declares(kind, &stem))));
        }
    }
    found
}
