//! Installs system packages: with apt where there is one, and otherwise by saying what is missing.

use std::io;
use std::process::Command;

use anyhow::{Context, Result, bail};
use hornc_targets::Target;

use crate::shell::{self, cargo, is_on_path};

pub struct Requirement {
    /// For people on other systems.
    pub what: &'static str,
    pub debian_packages: &'static [&'static str],
    pub is_met: fn() -> bool,
}

const COMPILER: &[Requirement] = &[
    Requirement {
        what: "a C compiler called `cc`, with the C library's development files",
        debian_packages: &["gcc", "libc6-dev"],
        is_met: || Target::host().has_c_compiler(),
    },
    Requirement {
        what: "LLVM 22 with its development files (`llvm-config` on PATH, or LLVM_SYS_221_PREFIX set)",
        debian_packages: &["llvm-22-dev", "libpolly-22-dev"],
        is_met: has_llvm,
    },
    Requirement {
        what: "the linker lld",
        debian_packages: &["lld-22"],
        is_met: || hornc_targets::lld_folder().is_some(),
    },
];

/// What the tests drive hornc with, compare ISO Prolog with, and use in the examples of C.
pub const TESTS: &[Requirement] = &[
    Requirement { what: "gdb", debian_packages: &["gdb"], is_met: || is_on_path("gdb") },
    Requirement { what: "make", debian_packages: &["make"], is_met: || is_on_path("make") },
    Requirement {
        what: "GNU Prolog",
        debian_packages: &["gprolog"],
        is_met: || is_on_path("gprolog"),
    },
    Requirement {
        what: "SWI-Prolog",
        debian_packages: &["swi-prolog-core"],
        is_met: || is_on_path("swipl"),
    },
    Requirement {
        what: "Python 3",
        debian_packages: &["python3"],
        is_met: || is_on_path("python3"),
    },
    Requirement {
        what: "SQLite with its development files",
        debian_packages: &["libsqlite3-dev"],
        is_met: || {
            shell::output(Command::new("cc").arg("-print-file-name=libsqlite3.so"))
                .is_some_and(|path| path.contains('/'))
        },
    },
];

/// Looks where the llvm-sys crate does.
fn has_llvm() -> bool {
    let prefix = std::env::var("LLVM_SYS_221_PREFIX").map(|prefix| format!("{prefix}/bin/"));
    let prefix = prefix.unwrap_or_default();
    ["llvm-config-22", "llvm-config22", "llvm-config"].iter().any(|name| {
        let ask =
            |question: &str| shell::output(Command::new(format!("{prefix}{name}")).arg(question));
        let has_headers =
            |folder: String| std::path::Path::new(folder.trim()).join("llvm-c/Core.h").exists();
        ask("--version").is_some_and(|version| version.starts_with("22."))
            && ask("--includedir").is_some_and(has_headers)
    })
}

/// Installs what building and running hornc takes.
pub fn install_for_compiler() -> Result<()> {
    let had_llvm = has_llvm();
    install(COMPILER)?;
    if !had_llvm {
        // An earlier build has remembered that there was no LLVM, and would not look again.
        for profile in ["dev", "release"] {
            shell::output(cargo().args(["clean", "--package", "llvm-sys", "--profile", profile]));
        }
    }
    Ok(())
}

pub fn install<'a>(requirements: impl IntoIterator<Item = &'a Requirement>) -> Result<()> {
    let missing = requirements.into_iter().filter(|it| !(it.is_met)());
    install_missing(&Vec::from_iter(missing.map(|it| (it.what.into(), it.debian_packages))))
}

/// Takes what each thing is, for people on other systems, and its Debian packages.
pub fn install_missing(missing: &[(String, &[&str])]) -> Result<()> {
    if missing.is_empty() {
        return Ok(());
    }
    let list: String = missing.iter().map(|(what, _)| format!("\n  - {what}")).collect();
    let advice = format!("please install the following, then run this command again:{list}");
    if !is_on_path("apt-get") {
        bail!(advice);
    }
    let packages: Vec<&str> = missing.iter().flat_map(|&(_, packages)| packages).copied().collect();
    eprintln!("Installing the missing packages: {}", packages.join(", "));
    install_with_apt(&packages).context(advice)
}

fn install_with_apt(packages: &[&str]) -> Result<()> {
    if packages.iter().any(|package| package.ends_with(":i386")) {
        shell::run(as_root()?.args(["dpkg", "--add-architecture", "i386"]))?;
    }
    // One broken source makes this fail, though the others may have all that we need.
    if let Err(error) = shell::run(apt_get()?.arg("update")) {
        eprintln!("warning: {error}");
    }
    shell::run(apt_get()?.args(["install", "--yes", "--no-install-recommends"]).args(packages))
}

fn apt_get() -> Result<Command> {
    let mut command = as_root()?;
    command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet"]);
    Ok(command)
}

/// An `env` with the rights to install packages.
fn as_root() -> Result<Command> {
    let is_root = shell::output(Command::new("id").arg("-u")).is_some_and(|id| id.trim() == "0");
    let mut command = Command::new(if is_root { "env" } else { "sudo" });
    if !is_root {
        if !is_on_path("sudo") {
            bail!("installing packages takes root or sudo");
        }
        command.arg("env");
    }
    // Standard output belongs to the program that `cargo xtask run` goes on to run.
    command.stdout(io::stderr());
    Ok(command)
}

/// Adds rustfmt and clippy to a minimal tool chain.
pub fn install_rust_components() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if shell::output(cargo().args([subcommand, "--version"])).is_none() {
            shell::run(Command::new("rustup").args(["component", "add", component]))
                .with_context(|| format!("please install {component}"))?;
        }
    }
    Ok(())
}
