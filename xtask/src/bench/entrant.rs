//! The implementations that are compared, and how each builds and runs a benchmark.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use serde::{Deserialize, Serialize};
use xtask::process::{self, Finished};

use crate::setup::Requirement;
use crate::shell::{self, is_on_path};

const TIME_LIMIT: Duration = Duration::from_secs(300);

const OCAMLOPT_FLAGS: &[&str] = &["-O3", "-inline", "200"];

/// A fused multiply-add would round differently, and change the answers.
const CLANG_FLAGS: &[&str] = &["-O2", "-ffp-contract=off", "-fno-math-errno", "-lm"];

/// GNU Prolog has no collector, so it needs large stacks. The sizes are in KB.
const GPLC_FLAGS: &[&str] = &[
    "--no-top-level",
    "--global-size",
    "900000",
    "--trail-size",
    "200000",
    "--local-size",
    "200000",
];

const SWIPL_FLAGS: &[&str] = &["-O", "--stack-limit=4g", "--on-error=halt"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Entrant {
    /// hornc, on Visual Prolog
    Visual,
    /// hornc, on ISO Prolog
    Iso,
    /// hornc, on Actor Prolog
    Actor,
    Ocaml,
    C,
    Gplc,
    Swipl,
}

pub enum Executable {
    Native(PathBuf),
    SwiplScript(PathBuf),
}

impl Entrant {
    pub fn requirement(self) -> Option<&'static Requirement> {
        Some(match self {
            Entrant::Visual | Entrant::Iso | Entrant::Actor => return None,
            Entrant::Ocaml => &Requirement {
                what: "OCaml's native compiler",
                debian_packages: &["ocaml-nox"],
                is_met: || is_on_path("ocamlopt"),
            },
            Entrant::C => &Requirement {
                what: "clang",
                debian_packages: &["clang-22"],
                is_met: || is_on_path(clang()),
            },
            Entrant::Gplc => &Requirement {
                what: "GNU Prolog",
                debian_packages: &["gprolog"],
                is_met: || is_on_path("gplc"),
            },
            Entrant::Swipl => &Requirement {
                what: "SWI-Prolog",
                debian_packages: &["swi-prolog-nox"],
                is_met: || is_on_path("swipl"),
            },
        })
    }

    /// Actor Prolog has benchmarks of its own, without twins.
    pub fn takes_part_in(self, benchmark: &str) -> bool {
        benchmark.starts_with("actor/") == (self == Entrant::Actor)
    }

    fn extension(self) -> &'static str {
        match self {
            Entrant::Visual => "pro",
            Entrant::Iso | Entrant::Gplc | Entrant::Swipl => "pl",
            Entrant::Actor => "a",
            Entrant::Ocaml => "ml",
            Entrant::C => "c",
        }
    }

    /// `None` if the entrant is not installed, or has no version of this benchmark.
    pub fn build(self, name: &str, hornc: &Path, scratch: &Path) -> Result<Option<Executable>> {
        let file_name = format!("{name}.{}", self.extension());
        let folder = if self == Entrant::Actor { "" } else { name };
        let mut source = shell::workspace().join("benchmarks").join(folder).join(&file_name);
        if !source.exists() || self.requirement().is_some_and(|it| !(it.is_met)()) {
            return Ok(None);
        }
        let (compiler, flags) = match self {
            Entrant::Visual | Entrant::Iso | Entrant::Actor => {
                (hornc.as_os_str(), &["build", "-O2"][..])
            }
            Entrant::Ocaml => {
                // It writes its intermediate files beside the source.
                fs::copy(&source, scratch.join(&file_name))?;
                source = scratch.join(&file_name);
                ("ocamlopt".as_ref(), OCAMLOPT_FLAGS)
            }
            Entrant::C => (clang().as_ref(), CLANG_FLAGS),
            Entrant::Gplc => ("gplc".as_ref(), GPLC_FLAGS),
            Entrant::Swipl => return Ok(Some(Executable::SwiplScript(source))),
        };
        let executable = scratch.join(format!("{}-{self}", name.replace('/', "-")));
        let mut command = Command::new(compiler);
        run_to_success(command.args(flags).arg(source).arg("-o").arg(&executable))
            .context("it did not build")?;
        Ok(Some(Executable::Native(executable)))
    }
}

impl Executable {
    pub fn run(&self, size: u32) -> Result<Finished> {
        let mut command = match self {
            Executable::Native(file) => Command::new(file),
            Executable::SwiplScript(file) => {
                let mut command = Command::new("swipl");
                command.args(SWIPL_FLAGS).arg(file).arg("--");
                command
            }
        };
        run_to_success(command.arg(size.to_string()))
    }
}

pub fn run_to_success(command: &mut Command) -> Result<Finished> {
    let finished = process::run(command.stdin(Stdio::null()), TIME_LIMIT)?;
    let Finished { status, stdout, stderr, .. } = &finished;
    ensure!(status.success(), "{status}\n{stdout}{stderr}");
    Ok(finished)
}

pub fn clang() -> &'static str {
    if is_on_path("clang-22") { "clang-22" } else { "clang" }
}

impl fmt::Display for Entrant {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.to_possible_value().expect("no entrant is hidden").get_name())
    }
}
