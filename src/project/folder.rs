//! Finds the program in a folder: its project file, else its `main.pack`, else its sources.
//!
//! Sources in subfolders belong to it, unless such a folder holds a program of its own.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use encoding_rs::Encoding;
use rayon::prelude::*;

use super::outline::Outline;
use super::{Project, project_file};
use crate::sources::cannot_read;
use crate::sources::paths::{self, extension, folded_name, folder_of, shown};

/// Folders of generated files.
const SKIPPED_FOLDERS: &[&str] = &["obj", "obj64", "deb", "deb64", "exe", "exe64"];

/// Generated for the vendor's resource editor, and a source only where it is included.
const SKIPPED_SOURCE: &str = "resourceidentifiers.i";

const MAX_DEPTH: usize = 8;
const MAX_LISTED_PROGRAMS: usize = 30;

enum Program {
    ProjectFile(PathBuf),
    Pack(PathBuf),
    Goal(PathBuf),
}

#[derive(Default)]
struct Survey {
    programs: Vec<Program>,
    /// The source files in folders that have neither a project file nor a `main.pack`.
    sources: Vec<(Outline, PathBuf)>,
}

/// Among several goals, one in the `named` files is the program.
pub fn read(
    folder: &Path,
    named: &[PathBuf],
    encoding: Option<&'static Encoding>,
) -> Result<Project> {
    let mut found = survey(folder, encoding, 0).with_context(|| cannot_read(folder))?;
    found.choose_goal(named);
    let Survey { programs, sources } = found;
    // Beside a program, a file in another Prolog is a stray; alone, it deserves its error.
    let sources =
        sources.into_iter().filter(|(outline, _)| programs.is_empty() || !outline.is_foreign);
    let sources: Vec<PathBuf> = sources.map(|(_, file)| file).collect();
    match &programs[..] {
        [] if sources.is_empty() => {
            bail!("`{}` holds no project and no source file", shown(folder))
        }
        [] => Ok(Project::in_folder(folder, sources)),
        [Program::ProjectFile(file)] => project_file::read(file, encoding),
        [Program::Pack(pack)] => Ok(Project::in_folder(folder_of(pack), vec![pack.clone()])),
        [Program::Goal(file)] => {
            let mut project = Project::in_folder(folder_of(file), sources);
            project.include_folders.push(folder.to_owned());
            Ok(project)
        }
        several => {
            let listed = several.iter().take(MAX_LISTED_PROGRAMS);
            let list: String =
                listed.map(|program| format!("\n  {}", shown(program.file()))).collect();
            let more = if several.len() > MAX_LISTED_PROGRAMS { "\n  ..." } else { "" };
            let hint = if several.iter().any(|program| matches!(program, Program::Goal(_))) {
                "\nto start a .pro file in the `exe` folder, as a project does, name the folder too"
            } else {
                ""
            };
            bail!(
                "`{}` holds {} programs, each with its own goal; name one of them:{list}{more}{hint}",
                shown(folder),
                several.len()
            )
        }
    }
}

fn survey(folder: &Path, encoding: Option<&'static Encoding>, depth: usize) -> Result<Survey> {
    let mut entries = paths::entries(folder)?;
    entries.retain(|entry| !folded_name(entry).starts_with('.'));
    let (subfolders, files): (Vec<_>, Vec<_>) = entries.into_iter().partition(|it| it.is_dir());

    let programs = declared_programs(&files);
    if !programs.is_empty() {
        return Ok(Survey { programs, sources: Vec::new() });
    }
    let sources = files.into_par_iter().filter(|file| is_source(file));
    let mut sources: Vec<_> = sources.map(|file| (Outline::of(&file, encoding), file)).collect();
    let goals = sources.iter().filter(|(outline, _)| outline.has_goal);
    let mut programs: Vec<Program> = goals.map(|(_, file)| Program::Goal(file.clone())).collect();

    let has_own_goal = !programs.is_empty();
    for subfolder in subfolders.iter().filter(|it| depth < MAX_DEPTH && is_searched(it)) {
        // A folder that cannot be read is somebody else's.
        let inner = survey(subfolder, encoding, depth + 1).unwrap_or_default();
        if !has_own_goal || inner.programs.is_empty() {
            programs.extend(inner.programs);
            sources.extend(inner.sources);
        }
    }
    Ok(Survey { programs, sources })
}

/// A project that was converted to a newer format keeps its older files, so the newest kind wins.
fn declared_programs(files: &[PathBuf]) -> Vec<Program> {
    for kind in ["vipprj", "prj6"] {
        let projects = files.iter().filter(|file| extension(file) == kind);
        let projects: Vec<Program> = projects.cloned().map(Program::ProjectFile).collect();
        if !projects.is_empty() {
            return projects;
        }
    }
    files
        .iter()
        .filter(|file| folded_name(file) == "main.pack")
        .cloned()
        .map(Program::Pack)
        .collect()
}

fn is_source(file: &Path) -> bool {
    matches!(extension(file).as_str(), "pro" | "cl" | "i") && folded_name(file) != SKIPPED_SOURCE
}

fn is_searched(folder: &Path) -> bool {
    !folder.is_symlink() && !SKIPPED_FOLDERS.contains(&folded_name(folder).as_str())
}

impl Survey {
    /// If one of the `named` files has a goal, leaves out the other programs and their sources.
    fn choose_goal(&mut self, named: &[PathBuf]) {
        let named: Vec<PathBuf> = named.iter().flat_map(|file| file.canonicalize()).collect();
        let is_named = |program: &Program| match program {
            Program::Goal(file) => file.canonicalize().is_ok_and(|file| named.contains(&file)),
            Program::ProjectFile(_) | Program::Pack(_) => false,
        };
        let Some(index) = self.programs.iter().position(is_named) else { return };
        let chosen = self.programs.remove(index);
        let home = folder_of(chosen.file());
        for other in &self.programs {
            let theirs = folder_of(other.file());
            self.sources.retain(|(_, file)| {
                file != other.file() && (theirs == home || !file.starts_with(theirs))
            });
        }
        self.programs = vec![chosen];
    }
}

impl Program {
    fn file(&self) -> &Path {
        let (Program::ProjectFile(file) | Program::Pack(file) | Program::Goal(file)) = self;
        file
    }
}
