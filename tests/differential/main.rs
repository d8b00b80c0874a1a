//! Compares compiled programs with a plain evaluator, on generated Visual Prolog, and with other
//! systems, on generated [ISO Prolog](iso).
//!
//! `HORNC_SEEDS=FIRST..END` chooses the programs. One that differs is kept under `target/tmp`.

mod evaluate;
mod generate;
mod harness;
mod iso;
mod print;
mod program;

use std::fs;
use std::ops::Range;

use anyhow::{Result, ensure};
use rayon::prelude::*;

const QUICK_SEEDS: Range<u64> = 0..4;

/// The evaluator recurses once for every step that it takes.
const EVALUATOR_STACK: usize = 256 << 20;

#[test]
fn compiled_programs_agree_with_the_evaluator() -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(EVALUATOR_STACK).build()?;
    let seeds = harness::seeds(QUICK_SEEDS)?;
    let differing = |&seed: &u64| {
        compare(seed).inspect_err(|error| eprintln!("seed {seed}: {error:#}")).is_err()
    };
    let failed: Vec<u64> = pool.install(|| seeds.into_par_iter().filter(differing).collect());
    ensure!(failed.is_empty(), "the programs of these seeds differ: {failed:?}");
    Ok(())
}

fn compare(seed: u64) -> Result<()> {
    let mut program = generate::program(seed);
    let expected = evaluate::keep_short_queries(&mut program);
    let folder = harness::folder(&seed.to_string())?;
    fs::write(folder.join("main.pro"), print::source(&program))?;
    fs::write(folder.join("expected"), &expected)?;
    for (level, stresses) in harness::LEVELS {
        harness::build(&folder, "main.pro", level)?;
        for &stressed in stresses {
            let printed = harness::run(&folder, stressed)?;
            fs::write(folder.join("printed"), &printed)?;
            ensure!(printed == expected, "{level}, stress {stressed}: see {}", folder.display());
        }
    }
    Ok(fs::remove_dir_all(folder)?)
}
