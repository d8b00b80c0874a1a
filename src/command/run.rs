//! `hornc run`

use std::fs;
use std::os::unix::fs::symlink;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{self, Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use libc::{SIGINT, SIGPIPE, SIGTERM};

use super::session::Session;
use super::{signals, targets};
use crate::options::Run;
use crate::output::cleanup::{Removal, Temporary};
use crate::report::Reporter;
use crate::sources::paths::{self, folder_of, shown};

/// Shells report a program that a signal ended as this plus the signal's number.
const SIGNAL_STATUS_BASE: i32 = 128;

pub fn execute(options: &Run, reporter: &Reporter) -> Result<ExitCode> {
    let target = options.input.target;
    if !target.has_runner() {
        bail!("cannot run programs for {}; {}", target.triple, targets::runner_advice(target));
    }
    let mut session = Session::open(&options.input, reporter)?;
    let scratch = Temporary::folder()?;
    let executable = scratch.path().join(session.file_name());
    session.link(&options.codegen, &executable)?;
    let mut command = target.command(&executable);
    let folders = session.linked.library_folders(&options.codegen.linking)?;
    if target.is_windows() && !folders.is_empty() {
        command.env(
            "WINEPATH",
            Vec::from_iter(folders.iter().map(|it| it.as_os_str())).join(";".as_ref()),
        );
    }
    let project = session.close();

    let start = project.output_folder.as_deref().map(StartFolder::prepare).transpose()?;
    if let Some(start) = &start {
        // Programs also find their data from their own path.
        command.current_dir(&start.path).arg0(start.path.join(&project.name));
    }
    if let Some(encoding) = options.input.encoding {
        command.env(hornc_encoding::VARIABLE, encoding.name());
    }
    let status =
        signals::run(command.args(&options.arguments)).context("cannot run the program")?;
    // A shell would have said this, but it sees only our own, ordinary exit.
    if status.signal().is_some_and(|signal| !matches!(signal, SIGINT | SIGTERM | SIGPIPE)) {
        reporter.warning(&format!("the program ended abnormally ({status})"));
    }
    let code = status.code().or(status.signal().map(|signal| SIGNAL_STATUS_BASE + signal));
    Ok(ExitCode::from(code.unwrap_or(1) as u8))
}

/// A project's output folder, which exists for as long as this does.
struct StartFolder {
    path: PathBuf,
    /// Innermost first, which is the order to remove them in.
    _made: Vec<Temporary>,
}

impl StartFolder {
    fn prepare(folder: &Path) -> Result<StartFolder> {
        let prepare = || {
            let folder = path::absolute(folder)?;
            StartFolder::in_place(&folder).or_else(|_| StartFolder::elsewhere(&folder))
        };
        prepare().with_context(|| format!("cannot start the program in `{}`", shown(folder)))
    }

    fn in_place(folder: &Path) -> Result<StartFolder> {
        let missing: Vec<&Path> = folder.ancestors().take_while(|it| !it.is_dir()).collect();
        let mut made = Vec::new();
        for folder in missing.into_iter().rev() {
            let create = || fs::create_dir(folder).map(|()| folder.to_owned());
            made.insert(0, Temporary::new(Removal::IfEmpty, create)?);
        }
        Ok(StartFolder { path: folder.to_owned(), _made: made })
    }

    /// For a project that cannot be written to: a stand-in whose `..` has links to the same files.
    fn elsewhere(folder: &Path) -> Result<StartFolder> {
        let mirror = Temporary::folder()?;
        let mirrored = |path: &Path| mirror.path().join(path.file_name().unwrap_or_default());
        for entry in paths::entries(folder_of(folder))?.iter().filter(|entry| *entry != folder) {
            symlink(entry, mirrored(entry))?;
        }
        let path = mirrored(folder);
        fs::create_dir(&path)?;
        Ok(StartFolder { path, _made: vec![mirror] })
    }
}
