//! Sequential Actor Prolog, with an evaluator that follows the definition as its oracle.

mod evaluate;
mod expand;
mod generate;
mod print;
mod program;
mod value;

use std::fs;
use std::ops::Range;
use std::path::Path;

use anyhow::{Result, ensure};
use rayon::prelude::*;

use self::program::{Dialect, Program};
use crate::harness;

/// So many seeds in a row have one dialect, and share an executable.
const BATCH: u64 = 40;

/// One batch of so many has any target, as one that may be unbound nearly triples the time to compile.
const ROUND: u64 = 7;

/// The end of one batch and the start of the next, whose dialects differ in everything.
const QUICK_SEEDS: Range<u64> = 72..88;

/// The quick run, and any long one, must execute each of these, or else the generator has gone blunt.
const FEATURES: [&str; 16] = [
    "inheritance",
    "overriding",
    "slot",
    "far call",
    "data as target",
    "spacer as target",
    "several answers",
    "cut",
    "function",
    "recursion",
    "variadic head",
    "rest of a list",
    "rest of a set",
    "integer and real",
    "occurs check",
    "aliasing",
];

#[test]
fn compiled_programs_agree_with_the_evaluator() -> Result<()> {
    let range = harness::seeds(QUICK_SEEDS)?;
    let seeds: Vec<u64> = range.clone().collect();
    let programs: Vec<Program> =
        seeds.par_iter().map(|&seed| generate::program(seed, dialect(seed))).collect();
    let batches = programs.par_chunk_by(|one, next| one.seed / BATCH == next.seed / BATCH);
    let faults: Vec<String> = batches.filter_map(check_batch).collect();

    let transcripts: Vec<_> = programs.iter().filter_map(evaluate::program).collect();
    let count = |feature| transcripts.iter().filter(|it| it.features.contains(feature)).count();
    let (total, answered) = (programs.len(), count("answer"));
    let counts = FEATURES.map(|feature| (feature, count(feature)));
    eprintln!(
        "{total} programs, {answered} with answers; so many execute each feature: {counts:?}"
    );
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    if range == QUICK_SEEDS || total as u64 >= BATCH * ROUND {
        ensure!(counts.iter().all(|it| it.1 > 0), "a feature never ran");
        ensure!(answered * 4 >= total * 3, "too few programs have answers");
    }
    Ok(())
}

fn dialect(seed: u64) -> Dialect {
    let batch = seed / BATCH;
    Dialect {
        has_reals: batch & 1 != 0,
        has_occurs_check: batch & 2 != 0,
        has_any_target: batch % ROUND == 1,
    }
}

/// The first fault.
fn check_batch(programs: &[Program]) -> Option<String> {
    let name = format!("{}..{}", programs[0].seed, programs[programs.len() - 1].seed + 1);
    let fault = compare(programs, &name).err().map(|together| {
        eprintln!("seeds {name}: {together:#}; shrinking");
        programs.iter().find_map(shrink).unwrap_or(format!("{together:#}"))
    });
    eprintln!("seeds {name}: {}", fault.as_deref().unwrap_or("agree"));
    fault
}

/// If the program differs on its own, keeps the smallest part of it that does, and says how.
fn shrink(program: &Program) -> Option<String> {
    let check = |it: &Program| compare(std::slice::from_ref(it), &it.seed.to_string()).err();
    check(program)?;
    let (mut smallest, mut part) = (program.clone(), 0);
    while let Some(smaller) = smallest.clone().without(part) {
        if expected(&smaller).is_some() && check(&smaller).is_some() {
            smallest = smaller;
        } else {
            part += 1;
        }
    }
    check(&smallest).map(|error| format!("seed {}: {error:#}", program.seed))
}

fn expected(program: &Program) -> Option<String> {
    let answers = evaluate::program(program)?.answers.into_iter().map(|it| it + "\n");
    Some(format!("seed {}\n{}", program.seed, answers.collect::<String>()))
}

fn compare(programs: &[Program], name: &str) -> Result<()> {
    let expected = programs.iter().filter_map(expected).collect::<String>().repeat(2);
    let folder = harness::folder(&format!("actor-{name}"))?;
    fs::write(folder.join("main.a"), print::source(programs))?;
    fs::write(folder.join("expected"), &expected)?;
    for (level, stresses) in harness::levels() {
        let mut options = vec![level];
        options.extend(programs[0].dialect.has_occurs_check.then_some("--occurs-check"));
        harness::build(&folder, "main.a", &options)?;
        for &stressed in stresses {
            let printed = without_numbers_of_worlds(&run(&folder, stressed)?);
            fs::write(folder.join("printed"), &printed)?;
            ensure!(printed == expected, "{level}, stress {stressed}: see {}", folder.display());
        }
    }
    Ok(fs::remove_dir_all(folder)?)
}

/// A program that has lost a cut may build terms without end, so its memory is limited.
fn run(folder: &Path, stressed: bool) -> Result<String> {
    let mut command = harness::program(folder, stressed);
    command.envs([("HORNC_HEAP_LIMIT", "64M"), ("HORNC_STACK_LIMIT", "64M")]);
    harness::printed(&mut command, folder)
}

/// `('c:0:7')` becomes `('c')`: the order in which worlds are built is not defined.
fn without_numbers_of_worlds(printed: &str) -> String {
    let parts = printed.split("')").map(|part| part.split_once(":0:").map_or(part, |it| it.0));
    parts.collect::<Vec<_>>().join("')")
}
