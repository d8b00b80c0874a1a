//! The project's own commands. They need no LLVM, so they can install it.

mod bench;
mod cross;
mod dist;
mod setup;
mod shell;

use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};
use clap::Parser;

use crate::shell::cargo;

/// Compiling the test programs spends most of its time in these. Optimising them pays over the
/// whole suite, though not for someone who edits them and runs one test. Line tables would only slow that build.
const HOT_CRATES: [&str; 2] = ["hornc-frontend", "hornc-middle"];

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Install the system packages that hornc needs
    Setup {
        /// Also get every target's linker and emulator, and build hornc with their run times
        #[arg(long)]
        cross: bool,
    },
    /// Set up, build hornc, then compile and run a program
    Run {
        /// What `hornc run` takes
        #[arg(required = true, allow_hyphen_values = true, trailing_var_arg = true)]
        arguments: Vec<OsString>,
    },
    /// Set up, then run rustfmt's check, clippy and every test, with a quick subset on the other targets
    Test {
        /// Only run the test programs, but all of them on every target
        #[arg(long, conflicts_with = "host")]
        cross: bool,
        /// Leave out the other targets, and so their linkers and emulators
        #[arg(long)]
        host: bool,
        /// With --cross: only the tests whose name contains this, such as a target
        #[arg(requires = "cross")]
        filter: Option<String>,
    },
    /// Set up, install the peers, and time the benchmarks beside their twins
    Bench(bench::Options),
    /// Set up every target, then build a tarball and a Debian package in target/dist
    Dist,
    /// Set up, try huge programs, damaged input, and generated programs against an evaluator
    Fuzz {
        /// The seeds of the programs, as FIRST..END [default: enough for 5,000 in each language]
        seeds: Option<String>,
    },
}

fn main() -> Result<()> {
    let task = Task::parse();
    setup::install_for_compiler()?;
    match task {
        Task::Setup { cross: false } => Ok(()),
        Task::Setup { cross: true } => build_for_all_targets().map(drop),
        Task::Dist => dist::run(&build_for_all_targets()?),
        Task::Run { arguments } => {
            let error = Command::new(shell::build_hornc()?).arg("run").args(arguments).exec();
            Err(error).context("cannot start hornc")
        }
        Task::Test { cross: true, filter, .. } => test_targets("all", filter),
        Task::Test { host: true, .. } => test(),
        Task::Test { .. } => test().and_then(|()| test_targets("quick", None)),
        Task::Bench(options) => bench::run(&options),
        Task::Fuzz { seeds } => fuzz(seeds.as_deref()),
    }
}

fn fuzz(seeds: Option<&str>) -> Result<()> {
    setup::install(setup::TESTS)?;
    let test = |name: &str, default_seeds: &str, options: &[&str]| {
        let mut command = cargo();
        command.args(["test", "--release", "--locked", "--test", name, "--", "--test-threads=1"]);
        shell::run(command.args(options).env("HORNC_SEEDS", seeds.unwrap_or(default_seeds)))
    };
    // All of them run, as each takes minutes and may find something else.
    let results = [
        test("command_line", "", &["--ignored"]),
        test("fuzz", "0..5000", &["--nocapture"]),
        test("differential", "0..5000", &["--nocapture", "--skip", "iso::"]),
        // Only ISO programs with answers are compiled, which is a little over half of them.
        test("differential", "0..9600", &["--nocapture", "iso::"]),
    ];
    results.into_iter().collect()
}

/// Tells where the compiler is.
fn build_for_all_targets() -> Result<PathBuf> {
    cross::install_tools()?;
    let hornc = shell::build_hornc()?;
    cross::build_runtimes(&hornc, "runtime")?;
    Ok(hornc)
}

fn test() -> Result<()> {
    setup::install_rust_components()?;
    setup::install(setup::TESTS)?;
    shell::run(cargo().args(["fmt", "--all", "--check"]))?;
    let everything = ["--workspace", "--locked"];
    let strictly = ["--all-targets", "--", "-D", "warnings"];
    shell::run(cargo().arg("clippy").args(everything).args(strictly))?;
    shell::run(&mut cargo_test())
}

/// Every use has the same packages and settings, so that nothing is built twice.
fn cargo_test() -> Command {
    let mut command = cargo();
    command.args(["test", "--workspace", "--locked", "--no-fail-fast"]);
    for name in HOT_CRATES {
        command.args(
            ["opt-level=1", "debug=false"]
                .map(|it| format!("--config=profile.test.package.{name}.{it}")),
        );
    }
    command
}

/// `extent` is a value of `HORNC_CROSS`, which tests/README.md describes.
fn test_targets(extent: &str, filter: Option<String>) -> Result<()> {
    let tests = || {
        let mut command = cargo_test();
        command.args(["--test", "programs", "--test", "c"]);
        command
    };
    setup::install(setup::TESTS)?;
    cross::install_tools()?;
    shell::run(tests().arg("--no-run"))?;
    cross::build_runtimes(&shell::target_folder()?.join("debug/hornc"), "runtime-test")?;
    let wine = cross::Wine::start()?;
    shell::run(tests().args(filter).env("HORNC_CROSS", extent).env("WINEPREFIX", &wine.prefix))
}
