//! Compares compiled programs with a plain evaluator, on generated Visual Prolog.
//!
//! `HORNC_SEEDS=FIRST..END` chooses the programs. One that differs is kept under `target/tmp`.

mod evaluate;
mod generate;
mod print;
mod program;

use std::fs;
use std::ops::Range;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;

const QUICK_SEEDS: Range<u64> = 0..4;

/// The evaluator recurses once for every step that it takes.
const EVALUATOR_STACK: usize = 256 << 20;

#[test]
fn compiled_programs_agree_with_the_evaluator() -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(EVALUATOR_STACK).build()?;
    let seeds = seeds().context("HORNC_SEEDS must be FIRST..END")?;
    let differing = |&seed: &u64| {
        compare(seed).inspect_err(|error| eprintln!("seed {seed}: {error:#}")).is_err()
    };
    let failed: Vec<u64> = pool.install(|| seeds.into_par_iter().filter(differing).collect());
    ensure!(failed.is_empty(), "the programs of these seeds differ: {failed:?}");
    Ok(())
}

fn seeds() -> Option<Range<u64>> {
    let Ok(text) = std::env::var("HORNC_SEEDS") else { return Some(QUICK_SEEDS) };
    let (first, end) = text.split_once("..")?;
    Some(first.parse().ok()?..end.parse().ok()?)
}

fn compare(seed: u64) -> Result<()> {
    let mut program = generate::program(seed);
    let expected = evaluate::keep_short_queries(&mut program);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("differential-{seed}"));
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("main.pro"), print::source(&program))?;
    fs::write(folder.join("expected"), &expected)?;
    for (level, stresses) in [("-O0", &[false][..]), ("-O3", &[false, true])] {
        build(&folder, level)?;
        for &stressed in stresses {
            let printed = run(&folder, stressed)?;
            fs::write(folder.join("printed"), &printed)?;
            ensure!(printed == expected, "{level}, stress {stressed}: see {}", folder.display());
        }
    }
    Ok(fs::remove_dir_all(folder)?)
}

fn build(folder: &Path, level: &str) -> Result<()> {
    let output = Command::new(env!("CARGO_BIN_EXE_hornc"))
        .args(["build", "main.pro", "-o", "main", "--message-format", "short", level])
        .env("HORNC_VERIFY", "1")
        .current_dir(folder)
        .output()?;
    let messages = String::from_utf8_lossy(&output.stderr);
    let errors: Vec<&str> = messages.lines().filter(|line| !line.contains("warning[")).collect();
    ensure!(output.status.success(), "{level} in {}:\n{}", folder.display(), errors.join("\n"));
    Ok(())
}

/// What the program prints, with anything amiss about how it ended.
fn run(folder: &Path, stressed: bool) -> Result<String> {
    let mut command = Command::new(folder.join("main"));
    if stressed {
        command.env("HORNC_GC_STRESS", "1");
    }
    let output = command.output()?;
    let mut printed =
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if !output.status.success() {
        printed += &output.status.to_string();
    }
    Ok(printed)
}
