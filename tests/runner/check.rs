//! What each suite expects of a case.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use hornc_targets::Runner;
use similar::TextDiff;
use xtask::process::{self, Finished};

use crate::case::Case;
use crate::directives::Directives;

const TIME_LIMIT: Duration = Duration::from_secs(120);
/// Only a hang should reach this, however slow the emulator and the machine.
const EMULATED_TIME_LIMIT: Duration = Duration::from_secs(600);
const MAX_DIFF_LINES: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Collector {
    Normal,
    Stressed,
}

pub fn runs(case: &Case) -> Result<()> {
    let directives = case.directives()?;
    let folder = tempfile::tempdir()?;
    let program = folder.path().join(format!("program{}", case.target.executable_suffix()));
    for level in ["-O0", "-O2"] {
        let built = hornc(case, &directives, &["build", level, "-o", &program.to_string_lossy()])?;
        ensure!(built.status.success(), "hornc build {level}: {}\n{}", built.status, built.stderr);
        if case.target.is_windows() {
            xtask::rebase::rebase(&program)?;
        }
        run(case, &directives, &program, Collector::Normal).context(level)?;
    }
    if !directives.skips_stress {
        run(case, &directives, &program, Collector::Stressed)
            .context("-O2 with HORNC_GC_STRESS=1")?;
    }
    // An emulator takes long to start.
    let is_direct = case.target.runner() == Runner::Direct;
    for seed in 0..if is_direct { directives.schedules } else { directives.schedules.min(2) } {
        let mut seeded = case.directives()?;
        seeded.env.push(("HORNC_SCHEDULE_SEED".into(), seed.to_string()));
        run(case, &seeded, &program, Collector::Normal)
            .with_context(|| format!("-O2 with HORNC_SCHEDULE_SEED={seed}"))?;
    }
    Ok(())
}

pub fn is_rejected(case: &Case) -> Result<()> {
    matches_snapshot(case, 1)
}

pub fn is_warned_about(case: &Case) -> Result<()> {
    matches_snapshot(case, 0)
}

fn matches_snapshot(case: &Case, status: i32) -> Result<()> {
    let checked = hornc(case, &case.directives()?, &["check"])?;
    expect_status(&checked, status)?;
    ensure!(!checked.stderr.is_empty(), "hornc reported nothing");
    let snapshot = case.companion("stderr");
    if std::env::var_os("HORNC_BLESS").is_some() {
        fs::write(&snapshot, &checked.stderr)?;
    }
    expect_text(&checked.stderr, &snapshot).context("HORNC_BLESS=1 would accept this")
}

/// Runs the compiler in the case's folder, so that messages hold no path of the checkout.
fn hornc(case: &Case, directives: &Directives, arguments: &[&str]) -> Result<Finished> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hornc"));
    command.current_dir(case.source.parent().context("a case is inside a folder")?);
    command.args(arguments).args(&directives.flags).args(case.source.file_name());
    command.args(["--target", case.target.triple]);
    command.env("HORNC_VERIFY", "1").env("NO_COLOR", "1").stdin(Stdio::null());
    process::run(&mut command, TIME_LIMIT).context("hornc")
}

fn run(case: &Case, directives: &Directives, program: &Path, collector: Collector) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let mut command = case.target.command(program);
    command.current_dir(case.lay_out(scratch.path())?).args(&directives.args);
    command.stdin(File::open(case.companion("in")).map_or(Stdio::null(), Stdio::from));
    match collector {
        Collector::Normal => command.env_remove("HORNC_GC_STRESS"),
        Collector::Stressed => command.env("HORNC_GC_STRESS", "1"),
    };
    let is_emulated = case.target.runner() != Runner::Direct;
    let limit = if is_emulated { EMULATED_TIME_LIMIT } else { TIME_LIMIT };
    let mut finished = process::run(command.envs(directives.env.clone()), limit)?;
    if case.target.is_windows() && case.source.parent().is_some_and(|it| it.ends_with("c")) {
        // There, C ends its lines so.
        finished.stdout = finished.stdout.replace("\r\n", "\n");
    }

    expect_status(&finished, directives.status)?;
    expect_text(&finished.stdout, &case.expected_output())?;
    let stderr = &finished.stderr;
    ensure!(stderr.is_empty() || !directives.stderr.is_empty(), "standard error has:\n{stderr}");
    for fragment in &directives.stderr {
        ensure!(stderr.contains(fragment), "standard error lacks `{fragment}`:\n{stderr}");
    }
    if let Some(limit) = directives.memory_megabytes
        && collector == Collector::Normal
        && !is_emulated
    {
        let used = finished.peak_memory_bytes.div_ceil(1_000_000);
        ensure!(used <= limit, "it used {used} MB of memory, and {limit} MB are allowed");
    }
    Ok(())
}

fn expect_status(finished: &Finished, expected: i32) -> Result<()> {
    let Finished { status, stderr, .. } = finished;
    ensure!(status.code() == Some(expected), "expected status {expected}, got {status}\n{stderr}");
    Ok(())
}

fn expect_text(actual: &str, file: &Path) -> Result<()> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let Ok(expected) = fs::read_to_string(file) else {
        bail!("cannot read {name}; the output was:\n{}", abridge(actual));
    };
    if actual != expected {
        let diff = TextDiff::from_lines(expected.as_str(), actual);
        let diff = diff.unified_diff().header(&name, "actual").to_string();
        bail!("the output differs:\n{}", abridge(&diff));
    }
    Ok(())
}

fn abridge(text: &str) -> String {
    text.split_inclusive('\n').take(MAX_DIFF_LINES).collect()
}
