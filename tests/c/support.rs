//! A scratch folder in which to build and run programs for one target.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use hornc_targets::Target;
use tempfile::TempDir;
use xtask::process;

/// Only a hang should reach this, however slow the emulator and the machine.
const TIME_LIMIT: Duration = Duration::from_secs(600);

pub struct Workshop {
    pub target: &'static Target,
    folder: TempDir,
}

impl Workshop {
    pub fn new(target: &'static Target) -> Result<Workshop> {
        Ok(Workshop { target, folder: TempDir::new()? })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.path(name), text)?)
    }

    /// Copies in the files of one of the project's folders.
    pub fn copy(&self, folder: &str) -> Result<()> {
        for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))? {
            let entry = entry?;
            fs::copy(entry.path(), self.folder.path().join(entry.file_name()))?;
        }
        Ok(())
    }

    pub fn executable(&self, name: &str) -> String {
        format!("{name}{}", self.target.executable_suffix())
    }

    pub fn library(&self, name: &str) -> String {
        if self.target.is_windows() { format!("{name}.dll") } else { format!("lib{name}.so") }
    }

    /// Runs `hornc build`. Here and below, arguments are split at spaces.
    pub fn hornc(&self, arguments: &str) -> Result<String> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hornc"));
        command.args(["build", "--target", self.target.triple]).env("HORNC_VERIFY", "1");
        self.finish(command.args(arguments.split_whitespace()))
    }

    pub fn cc(&self, arguments: &str) -> Result<String> {
        self.finish(Command::new(self.target.c_compiler()).args(arguments.split_whitespace()))
    }

    /// The program prints exactly this, also when the collector is under stress.
    pub fn expect(&self, program: &str, expected: &str) -> Result<()> {
        self.rebase_images()?;
        for stress in ["0", "1"] {
            let mut command = self.target.command(&self.path(&self.executable(program)));
            let printed = self.finish(command.env("HORNC_GC_STRESS", stress))?;
            ensure!(
                printed == expected,
                "with HORNC_GC_STRESS={stress}, {program} printed:\n{printed}"
            );
        }
        Ok(())
    }

    fn rebase_images(&self) -> Result<()> {
        for entry in fs::read_dir(self.folder.path())? {
            let file = entry?.path();
            if file.extension().is_some_and(|it| it == "exe" || it == "dll") {
                xtask::rebase::rebase(&file)?;
            }
        }
        Ok(())
    }

    /// What a command prints, which must succeed.
    pub fn finish(&self, command: &mut Command) -> Result<String> {
        command.current_dir(self.folder.path()).stdin(Stdio::null());
        let done = process::run(command, TIME_LIMIT).with_context(|| format!("{command:?}"))?;
        ensure!(
            done.status.success(),
            "{command:?}: {}\n{}{}",
            done.status,
            done.stdout,
            done.stderr
        );
        // On Windows, C ends its lines so.
        Ok(done.stdout.replace("\r\n", "\n"))
    }
}
