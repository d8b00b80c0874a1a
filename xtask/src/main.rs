//! The project's own commands. They need no LLVM, so they can install it.

mod bench;
mod setup;
mod shell;

use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::process::Command;

use anyhow::{Context, Result};
use clap::Parser;

use crate::shell::cargo;

/// Compiling the test programs spends most of its time in these. Optimising them pays over the
/// whole suite, though not for someone who edits them and runs one test.
const HOT_CRATES: [&str; 2] = ["hornc-frontend", "hornc-middle"];

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Install the system packages that hornc needs
    Setup,
    /// Set up, build hornc, then compile and run a program
    Run {
        /// What `hornc run` takes
        #[arg(required = true, allow_hyphen_values = true, trailing_var_arg = true)]
        arguments: Vec<OsString>,
    },
    /// Set up, then run rustfmt's check, clippy and every test
    Test,
    /// Set up, install the peers, and time the benchmarks beside their twins
    Bench(bench::Options),
    /// Set up, then compare many generated programs with an independent evaluator
    Fuzz {
        /// The seeds of the programs, as FIRST..END
        #[arg(default_value = "0..5000")]
        seeds: String,
    },
}

fn main() -> Result<()> {
    let task = Task::parse();
    setup::install_for_compiler()?;
    match task {
        Task::Setup => Ok(()),
        Task::Run { arguments } => {
            let error = Command::new(shell::build_hornc()?).arg("run").args(arguments).exec();
            Err(error).context("cannot start hornc")
        }
        Task::Test => test(),
        Task::Bench(options) => bench::run(&options),
        Task::Fuzz { seeds } => {
            let test = ["test", "--release", "--test", "differential", "--", "--nocapture"];
            shell::run(cargo().args(test).env("HORNC_SEEDS", seeds))
        }
    }
}

fn test() -> Result<()> {
    setup::install_rust_components()?;
    shell::run(cargo().args(["fmt", "--all", "--check"]))?;
    let everything = ["--workspace", "--locked"];
    let strictly = ["--all-targets", "--", "-D", "warnings"];
    shell::run(cargo().arg("clippy").args(everything).args(strictly))?;
    let optimised =
        HOT_CRATES.map(|name| format!("--config=profile.test.package.{name}.opt-level=1"));
    shell::run(cargo().arg("test").args(everything).args(optimised).arg("--no-fail-fast"))
}
