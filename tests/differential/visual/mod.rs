//! Well-typed, well-moded Visual Prolog, with a plain evaluator as its oracle.

mod evaluate;
mod generate;
mod print;
mod program;
mod shrink;
mod strategy;

use std::fs;
use std::ops::Range;

use anyhow::{Result, ensure};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};
use rayon::prelude::*;

use self::strategy::{Sample, Samples, Shrinking};
use crate::harness;

const QUICK_SEEDS: Range<u64> = 0..20;

/// So many programs share an executable, which spreads the cost of starting LLVM and the linker.
const BATCH: usize = 20;

/// Some program of every run must execute each of these, or else the generator has gone blunt.
const FEATURES: [&str; 8] =
    ["cut", "closure", "fact", "retract", "raise", "overflow", "catch", "finally"];

/// The evaluator recurses once for every step that it takes.
const EVALUATOR_STACK: usize = 256 << 20;

#[test]
fn compiled_programs_agree_with_the_evaluator() -> Result<()> {
    let seeds: Vec<u64> = harness::seeds(QUICK_SEEDS)?.collect();
    let pool = rayon::ThreadPoolBuilder::new().stack_size(EVALUATOR_STACK).build()?;
    let (features, faults): (Vec<_>, Vec<_>) =
        pool.install(|| seeds.par_chunks(BATCH).map(check_batch).unzip());
    let count = |feature| features.iter().flatten().filter(|&&it| it == feature).count();
    let counts = FEATURES.map(|feature| (feature, count(feature)));
    eprintln!("{} programs, of which so many execute each feature: {counts:?}", seeds.len());
    let faults: Vec<String> = faults.into_iter().flatten().collect();
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    ensure!(seeds.len() < BATCH || counts.iter().all(|it| it.1 > 0), "a feature never ran");
    Ok(())
}

/// The features of each program, and the first fault.
fn check_batch(seeds: &[u64]) -> (Vec<&'static str>, Option<String>) {
    let samples: Vec<Sample> = seeds.iter().map(|&seed| generate(seed).1.current()).collect();
    let name = format!("{}..{}", seeds[0], seeds[seeds.len() - 1] + 1);
    let fault = compare(&samples, &name).err().map(|together| {
        eprintln!("seeds {name}: {together:#}; shrinking");
        seeds.iter().find_map(|&seed| shrink(seed)).unwrap_or(format!("{together:#}"))
    });
    eprintln!("seeds {name}: {}", fault.as_deref().unwrap_or("agree"));
    (samples.into_iter().flat_map(|sample| sample.transcript.features).collect(), fault)
}

fn generate(seed: u64) -> (TestRunner, Shrinking) {
    let rng_seed = RngSeed::Fixed(seed);
    let mut runner =
        TestRunner::new(Config { rng_seed, failure_persistence: None, ..Config::default() });
    let tree = Samples.new_tree(&mut runner).expect("no program is rejected");
    (runner, tree)
}

/// If the seed's program differs, keeps the smallest part of it that does, and says how.
fn shrink(seed: u64) -> Option<String> {
    let (mut runner, tree) = generate(seed);
    let check = |sample: Sample| compare(&[sample], &seed.to_string());
    let test = |sample| check(sample).map_err(|_| TestCaseError::fail("it differs"));
    let TestError::Fail(_, smallest) = runner.run_one(tree, test).err()? else { return None };
    check(smallest).err().map(|error| format!("seed {seed}: {error:#}"))
}

fn compare(samples: &[Sample], name: &str) -> Result<()> {
    let outputs = samples.iter().map(|sample| &sample.transcript.output);
    let expected: String = outputs.map(|it| format!("{it}{}\n", print::SEPARATOR)).collect();
    let folder = harness::folder(name)?;
    fs::write(folder.join("main.pro"), print::source(samples.iter().map(|it| &it.program)))?;
    fs::write(folder.join("expected"), &expected)?;
    for (level, stresses) in harness::levels() {
        harness::build(&folder, "main.pro", &[level])?;
        for &stressed in stresses {
            let printed = harness::run(&folder, stressed)?;
            fs::write(folder.join("printed"), &printed)?;
            ensure!(printed == expected, "{level}, stress {stressed}: see {}", folder.display());
        }
    }
    Ok(fs::remove_dir_all(folder)?)
}
