//! Gets the tools and builds the run-time libraries for the targets other than the host.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use hornc_targets::{TARGETS, Target};

use crate::setup;
use crate::shell::{self, cargo};

/// Debian's newer Rust, which comes with the sources of the standard library.
const DEBIAN_RUST: &[&str] = &["rustc-web", "cargo-web", "rust-web-src"];

pub fn others() -> impl Iterator<Item = &'static Target> {
    TARGETS.iter().filter(|target| !target.is_host())
}

/// Installs the missing linkers and emulators.
pub fn install_tools() -> Result<()> {
    let mut missing = Vec::new();
    for target in others() {
        if !target.has_c_compiler() {
            let what = format!("`{}` with its C library", target.c_compiler().display());
            missing.push((what, target.c_compiler_packages()));
        }
        if let Some(emulator) = target.runner().program().filter(|_| !target.has_runner()) {
            missing.push((format!("`{emulator}` for {}", target.triple), target.runner_packages()));
        }
    }
    setup::install_missing(&missing)
}

/// Where a compiler looks for a target's library.
pub fn runtime_path(hornc: &Path, target: &Target) -> Result<PathBuf> {
    let mut question = Command::new(hornc);
    question.args(["runtime-path", target.triple]).env_remove("HORNC_RUNTIMES");
    Ok(shell::output(&mut question).context("hornc does not run")?.trim_end().into())
}

/// Builds the libraries that this compiler lacks, in the cargo profile that suits it.
pub fn build_runtimes(hornc: &Path, profile: &str) -> Result<()> {
    for target in others() {
        let place = runtime_path(hornc, target)?;
        if place.exists() {
            continue;
        }
        let folder = shell::target_folder()?.join("cross");
        let mut command = cargo_for(target)?;
        command.args(["--locked", "--package", "hornc-rt", "--lib", "--crate-type", "staticlib"]);
        command.args(["--profile", profile, "--target", target.triple, "--target-dir"]);
        command.arg(&folder);
        if target.is_windows() {
            // The linker can only drop whole sections. Here rustc makes few, unless it is given an
            // option that it keeps for its nightly versions.
            command.args(["--", "-Zfunction-sections=yes"]);
        }
        shell::run(&mut command)?;

        // Copied under another name first, so that an interruption leaves no half of a library.
        let partial = place.with_extension("partial");
        fs::create_dir_all(place.parent().context("the library is in a folder")?)?;
        fs::copy(folder.join(target.triple).join(profile).join("libhornc_rt.a"), &partial)?;
        fs::rename(partial, place)?;
    }
    Ok(())
}

/// A `cargo rustc` that has the target's standard library: rustup's, or else one built from source.
fn cargo_for(target: &Target) -> Result<Command> {
    let add = || shell::run(Command::new("rustup").args(["target", "add", target.triple]));
    if has_standard_library(target) || (add().is_ok() && has_standard_library(target)) {
        let mut command = cargo();
        command.arg("rustc").env("RUSTC_BOOTSTRAP", "hornc_rt");
        return Ok(command);
    }
    let root = shell::output(Command::new("/usr/bin/rustc").args(["--print", "sysroot"]));
    if !root.is_some_and(|root| Path::new(root.trim()).join("lib/rustlib/src/rust").exists()) {
        let what = format!("Rust's standard library for {}", target.triple);
        setup::install_missing(&[(what, DEBIAN_RUST)])?;
    }
    let mut command = Command::new("/usr/bin/cargo");
    command.current_dir(shell::workspace());
    command.env("RUSTC", "/usr/bin/rustc").env("RUSTC_BOOTSTRAP", "1");
    command.args(["rustc", "-Zbuild-std=std,panic_abort"]);
    Ok(command)
}

fn has_standard_library(target: &Target) -> bool {
    let question = ["--print", "target-libdir", "--target", target.triple];
    shell::output(Command::new("rustc").args(question))
        .is_some_and(|folder| Path::new(folder.trim()).exists())
}

/// Wine's folder for the tests, with a server that stays up between programs and ends with this.
pub struct Wine {
    pub prefix: PathBuf,
}

impl Wine {
    pub fn start() -> Result<Wine> {
        let wine = Wine { prefix: shell::target_folder()?.join("wine") };
        fs::create_dir_all(&wine.prefix)?;
        // Without the server Wine is only slower to start.
        let _ = wine.command("wineserver").arg("--persistent=120").status();
        shell::run(wine.command("wine").args(["wineboot", "--init"]))?;
        Ok(wine)
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("WINEPREFIX", &self.prefix).env("WINEDEBUG", "-all");
        // Keeps Wine from offering to download .NET and a browser, and from making menu entries.
        command.env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=");
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        command
    }
}

impl Drop for Wine {
    fn drop(&mut self) {
        let _ = self.command("wineserver").arg("--kill").status();
    }
}
