//! Generated ISO Prolog. A query must print what GNU Prolog and SWI-Prolog print if they agree, and
//! otherwise what our own interpreter does, which shares no analysis with compiled clauses.
//!
//! `HORNC_SHRINK=STEPS` makes a program that differs smaller before it is shown.

mod generate;
mod grammar;
mod print;
mod reader;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail, ensure};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rayon::prelude::*;

use self::generate::Program;
use self::grammar::Flavour;
use crate::harness;

const QUICK_SEEDS: Range<u64> = 0..20;

/// So many programs share an executable.
const BATCH: u64 = 30;

/// A query that prints more is left out.
const LONGEST_LINE: usize = 3000;

const SUPPORT: &str = include_str!("support.pl");
const INTERPRET: &str = include_str!("interpret.pl");

/// What each query printed, by its name.
type Lines = BTreeMap<String, String>;

/// The programs that were compared, their queries, and those on which the other systems agree.
type Counts = [usize; 3];

#[test]
fn compiled_programs_agree_with_other_systems() -> Result<()> {
    let seeds = harness::seeds(QUICK_SEEDS)?;
    let interpreter = interpreter()?;
    let batches: Vec<_> = (seeds.start / BATCH..seeds.end.div_ceil(BATCH)).collect();
    let batch =
        |index: u64| (index * BATCH).max(seeds.start)..(index * BATCH + BATCH).min(seeds.end);
    let compared = |index| {
        compare_batch(batch(index), &interpreter)
            .inspect(|counts| eprintln!("seeds {:?}: {counts:?}", batch(index)))
            .inspect_err(|error| eprintln!("seeds {:?}: {error:#}", batch(index)))
            .ok()
    };
    let results: Vec<_> = batches.into_par_iter().map(compared).collect();
    let [programs, queries, agreed] =
        [0, 1, 2].map(|at| results.iter().flatten().map(|it| it[at]).sum::<usize>());
    eprintln!("{programs} programs with {queries} queries; the other systems agree on {agreed}");
    ensure!(results.iter().all(Option::is_some), "some programs differ");
    ensure!(2 * agreed > queries, "the other systems seem not to work");
    Ok(fs::remove_dir_all(interpreter.parent().expect("it is in a folder"))?)
}

fn interpreter() -> Result<PathBuf> {
    let folder = harness::folder(&format!("iso-interpreter-{}", std::process::id()))?;
    fs::write(
        folder.join("main.pl"),
        format!("{INTERPRET}:- initialization(interpret('main.pl'))."),
    )?;
    harness::build(&folder, "main.pl", &["-O0"])?;
    Ok(folder.join("main"))
}

fn generated(seed: u64) -> impl ValueTree<Value = Program> {
    let flavour = Flavour { is_numeric: seed.is_multiple_of(3), interprets: seed / BATCH % 5 == 1 };
    let mut runner =
        TestRunner::new(Config { rng_seed: RngSeed::Fixed(seed), ..Config::default() });
    generate::programs(flavour).new_tree(&mut runner).expect("no value is ever rejected")
}

fn compare_batch(seeds: Range<u64>, interpreter: &Path) -> Result<Counts> {
    let folder = harness::folder(&format!("iso-{}", seeds.start))?;
    let programs: Vec<_> = seeds.map(|seed| (seed, generated(seed).current())).collect();
    match compare(&folder, &programs, interpreter)? {
        Ok(counts) => Ok(fs::remove_dir_all(folder).map(|()| counts)?),
        Err(difference) => {
            let Difference { text, seed } = shrunk(difference, interpreter)?;
            bail!("seed {seed} differs; see {}\n{text}", folder.display())
        }
    }
}

struct Difference {
    seed: u64,
    text: String,
}

fn shrunk(mut difference: Difference, interpreter: &Path) -> Result<Difference> {
    let (seed, steps) =
        (difference.seed, std::env::var("HORNC_SHRINK").map_or(Ok(0), |it| it.parse())?);
    let (folder, mut tree) =
        (harness::folder("iso-shrinking")?.join(seed.to_string()), generated(seed));
    let mut differs = true;
    for _ in 0..steps {
        if !(if differs { tree.simplify() } else { tree.complicate() || tree.simplify() }) {
            break;
        }
        fs::create_dir_all(&folder)?;
        let smaller = compare(&folder, &[(seed, tree.current())], interpreter)?.err();
        differs = smaller.is_some();
        difference = smaller.unwrap_or(difference);
    }
    Ok(difference)
}

fn compare(
    folder: &Path,
    programs: &[(u64, Program)],
    interpreter: &Path,
) -> Result<Result<Counts, Difference>> {
    let source = |screens, is_wanted: &dyn Fn(&str) -> bool| {
        let texts = programs.iter().map(|(seed, it)| print::source(it, *seed, screens, is_wanted));
        // Naming it is enough to change how every term is compiled.
        let assignment = if programs[0].0 / BATCH % 7 == 3 { "named(setarg).\n" } else { "" };
        [SUPPORT, assignment, &texts.collect::<String>()].concat()
    };
    fs::write(folder.join("screened.pl"), source(true, &|_| true))?;
    fs::write(folder.join("screen.pl"), [INTERPRET, include_str!("screen.pl")].concat())?;
    let swi =
        ["--traditional", "-f", "none", "-g", "screen('screened.pl')", "-t", "halt", "screen.pl"];
    let mut swi = lines(&harness::printed(Command::new("swipl").args(swi), folder)?);
    swi.retain(|_, line| {
        !line.contains("unspecified") && !line.contains('@') && line.len() < LONGEST_LINE
    });

    let swi = most_telling(&swi, programs);
    let names: Vec<_> = swi.keys().map(String::as_str).collect();
    let start = format!(":- initialization(run([{}])).\n", names.join(", "));
    fs::write(folder.join("main.pl"), source(false, &|name| swi.contains_key(name)) + &start)?;
    fs::write(folder.join("interpret.pl"), INTERPRET)?;
    let gnu = [
        "--init-goal",
        "consult('interpret.pl'), nl, interpret('main.pl'), halt",
        "--init-goal",
        "halt",
    ];
    let gnu = lines(&harness::printed(Command::new("gprolog").args(gnu), folder)?);
    let interpreted = lines(&harness::printed(&mut Command::new(interpreter), folder)?);
    let is_agreed = |name: &String| gnu.get(name) == swi.get(name);

    let difference = |how: &str, found: &Lines| {
        let expected = |name| if is_agreed(name) { swi.get(name) } else { interpreted.get(name) };
        let name =
            swi.keys().find(|name| found.get(*name).is_none_or(|it| Some(it) != expected(name)))?;
        let (seed, program) = programs.iter().find(|it| is_query_of(name, it.0))?;
        let mut text = print::source(program, *seed, false, |it| it == name);
        for (system, lines) in
            [("SWI", &swi), ("GNU", &gnu), ("interpreted", &interpreted), (how, found)]
        {
            text += &format!("% {system}: {}\n", lines.get(name).map_or("no line", String::as_str));
        }
        Some(Difference { seed: *seed, text })
    };
    if let Some(difference) = difference("interpreted", &interpreted) {
        return Ok(Err(difference));
    }
    for (level, stresses) in harness::levels() {
        harness::build(folder, "main.pl", &[level])?;
        for &stressed in stresses {
            let printed = harness::run(folder, stressed)?;
            if let Some(difference) =
                difference(&format!("{level}, stress {stressed}"), &lines(&printed))
            {
                return Ok(Err(difference));
            }
            ensure!(
                printed.lines().count() == swi.len(),
                "{level} in {}:\n{printed}",
                folder.display()
            );
        }
    }
    let has_query = |it: &&(u64, _)| swi.keys().any(|name| is_query_of(name, it.0));
    Ok(Ok([
        programs.iter().filter(has_query).count(),
        swi.len(),
        swi.keys().filter(|it| is_agreed(it)).count(),
    ]))
}

fn is_query_of(name: &str, seed: u64) -> bool {
    name.starts_with(&format!("q{seed}_"))
}

/// Compiling costs the most, and many queries just fail. Of each program that has any answer, this
/// keeps the three queries with the longest different lines.
fn most_telling(lines: &Lines, programs: &[(u64, Program)]) -> Lines {
    let of_program = |&(seed, _): &(u64, _)| {
        let mut own: Vec<_> =
            lines.clone().into_iter().filter(|it| is_query_of(&it.0, seed)).collect();
        own.sort_by_key(|(_, line)| Reverse((line.matches(';').count(), line.clone())));
        own.dedup_by(|first, second| first.1 == second.1);
        own.truncate(if own.iter().any(|it| it.1.contains(';')) { 3 } else { 0 });
        own
    };
    programs.iter().flat_map(of_program).collect()
}

fn lines(printed: &str) -> Lines {
    let named = printed
        .lines()
        .filter(|line| line.starts_with('q'))
        .filter_map(|line| line.split_once(' '));
    named.map(|(name, line)| (name.to_owned(), line.replace(' ', ""))).collect()
}
