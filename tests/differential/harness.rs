//! Building and running generated programs, in any language.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
pub use xtask::seeds;

/// Only a hang should reach this.
const TIME_LIMIT: Duration = Duration::from_secs(300);

/// Each level of optimisation, with whether the collector is stressed in each of its runs.
/// `HORNC_LEVEL` chooses a single one.
pub fn levels() -> impl Iterator<Item = (&'static str, &'static [bool])> {
    let levels = [("-O0", &[false][..]), ("-O3", &[false, true])];
    levels.into_iter().filter(|it| std::env::var("HORNC_LEVEL").map_or(true, |only| only == it.0))
}

pub fn folder(name: &str) -> Result<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("differential-{name}"));
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// The compiler that was just built, unless `HORNC` names another.
pub fn hornc() -> Command {
    let mut command =
        Command::new(std::env::var_os("HORNC").unwrap_or(env!("CARGO_BIN_EXE_hornc").into()));
    command.env("HORNC_VERIFY", "1");
    command
}

/// Builds a source in a folder as `main`.
pub fn build(folder: &Path, source: &str, options: &[&str]) -> Result<()> {
    let arguments = ["build", source, "-o", "main", "--message-format", "short"];
    let output = hornc().args(arguments).args(options).current_dir(folder).output()?;
    let messages = String::from_utf8_lossy(&output.stderr);
    let errors: Vec<&str> = messages.lines().filter(|line| !line.contains("warning[")).collect();
    ensure!(output.status.success(), "{options:?} in {}:\n{}", folder.display(), errors.join("\n"));
    Ok(())
}

/// The command that runs `main`.
pub fn program(folder: &Path, stressed: bool) -> Command {
    let mut command = Command::new(folder.join("main"));
    if stressed {
        command.env("HORNC_GC_STRESS", "1");
    }
    command
}

/// What `main` prints.
pub fn run(folder: &Path, stressed: bool) -> Result<String> {
    printed(&mut program(folder, stressed), folder)
}

/// What a command prints, with anything amiss about how it ended.
pub fn printed(command: &mut Command, folder: &Path) -> Result<String> {
    let finished =
        xtask::process::run(command.current_dir(folder).stdin(Stdio::null()), TIME_LIMIT)
            .with_context(|| {
                format!("{} in {}", command.get_program().display(), folder.display())
            })?;
    let status =
        if finished.status.success() { String::new() } else { finished.status.to_string() };
    Ok([finished.stdout, finished.stderr, status].concat())
}
