//! `hornc targets`, and the checks of what the options ask of a target.

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};
use hornc_backend_llvm as backend;
use hornc_targets::Target;

use crate::link::{self, runtime};
use crate::output::{self, Kind};
use crate::report::WrongUsage;

pub fn list() -> Result<()> {
    let mut text = String::new();
    for target in &hornc_targets::TARGETS {
        let mut lacks = Vec::new();
        if !target.has_c_compiler() {
            lacks.push(format!("a linker: {}", link::c_compiler_advice(target)));
        }
        if target.needs_lld() && hornc_targets::lld_folder().is_none() {
            lacks.push(format!("lld: {}", link::LLD_ADVICE));
        }
        if !runtime::exists(target) {
            lacks.push(format!("the run-time library: {}", runtime::ADVICE));
        }
        let state = match target.runner().program() {
            _ if !lacks.is_empty() => "cannot link yet".into(),
            _ if !target.has_runner() => "ready to build".into(),
            _ if target.is_host() => "ready (this machine)".into(),
            Some(emulator) => format!("ready (runs under {emulator})"),
            None => "ready (runs directly)".into(),
        };
        if !target.has_runner() {
            lacks.push(format!("an emulator, only to run programs: {}", runner_advice(target)));
        }
        writeln!(text, "{:27} {state}", target.triple)?;
        lacks.iter().try_for_each(|lack| writeln!(text, "    lacks {lack}"))?;
    }
    output::write(Path::new("-"), text.as_bytes(), Kind::Data)
}

pub fn runner_advice(target: &Target) -> String {
    let packages = target.runner_packages().join(" ");
    let first = match packages.contains(":i386") {
        true => "sudo dpkg --add-architecture i386 && sudo apt-get update && ",
        false => "",
    };
    let emulator = target.runner().program().unwrap_or_default();
    format!("install {emulator} (on Debian or Ubuntu: `{first}sudo apt-get install {packages}`)")
}

/// LLVM cannot be asked whether it knows a processor: it prints a complaint, and may then abort.
/// So another process tries the name first.
pub fn check_cpu(target: &Target, cpu: &str) -> Result<()> {
    if cpu == backend::NATIVE_CPU && target.architecture != Target::host().architecture {
        bail!(WrongUsage(format!("this machine's processor does not run {}", target.triple)));
    }
    let mut trial = Command::new(std::env::current_exe().context("cannot tell where hornc is")?);
    trial.args(["try-cpu", "--", target.triple, cpu]).stdin(Stdio::null());
    let output = trial.output().context("cannot try the processor's name")?;
    if !output.status.success() || !output.stderr.is_empty() {
        bail!(WrongUsage(format!(
            "`{cpu}` is not a processor for {0}; `llc-22 -mtriple={0} -mcpu=help` lists the names",
            target.triple
        )));
    }
    Ok(())
}
