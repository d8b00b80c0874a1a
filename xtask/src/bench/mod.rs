//! `cargo xtask bench`: times each program of `benchmarks/` beside its twins.

mod chart;
mod entrant;
mod page;
mod probes;
mod results;
mod table;
mod targets;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};
use xtask::process::Finished;

use self::entrant::{Entrant, Executable};
use self::results::{Outcome, Results, Row};
use crate::{setup, shell};

/// An entrant that has run for this long on a program is not run on it again.
const ENOUGH_TIME: Duration = Duration::from_secs(2);

#[derive(Args)]
pub struct Options {
    /// Run only the benchmarks whose name contains one of these; `probes` names the other measurements
    filters: Vec<String>,

    /// Run only these entrants
    #[arg(long, value_delimiter = ',', value_name = "ENTRANTS")]
    only: Vec<Entrant>,

    /// How often to run each program
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,

    /// Print JSON, which can be saved as a baseline
    #[arg(long)]
    json: bool,

    /// Show how each ratio has changed since this saved output of --json
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,

    /// Also draw the ratios in this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,

    /// Also put the tables in this Markdown file, in place of its earlier ones
    #[arg(long, value_name = "FILE")]
    page: Option<PathBuf>,

    /// Use this compiler, rather than building one
    #[arg(long, value_name = "FILE")]
    hornc: Option<PathBuf>,
}

/// One benchmark in one language, and its runs so far.
struct Entry {
    entrant: Entrant,
    /// `None` if the entrant cannot take part.
    executable: Result<Option<Executable>>,
    runs: Vec<Finished>,
}

struct Contest {
    name: String,
    size: u32,
    entries: Vec<Entry>,
}

pub fn run(options: &Options) -> Result<()> {
    let baseline = options.baseline.as_deref().map(Results::read).transpose()?;
    let benchmarks = choose(&options.filters)?;
    let is_everything = options.filters.is_empty() && options.only.is_empty();
    let with_probes = is_everything || options.filters.iter().any(|it| it == "probes");
    ensure!(
        with_probes || !benchmarks.is_empty(),
        "no benchmark has such a name; benchmarks/sizes.txt lists them"
    );
    let mut entrants = Entrant::value_variants().to_vec();
    entrants.retain(|entrant| options.only.is_empty() || options.only.contains(entrant));
    if let Err(error) = setup::install(entrants.iter().filter_map(|it| it.requirement())) {
        eprintln!("warning: some peers will be absent: {error:#}");
    }
    let hornc =
        options.hornc.as_deref().map_or_else(shell::build_hornc, |it| Ok(it.canonicalize()?))?;

    let runs = usize::from(options.runs);
    let taking_part = |name: &str| entrants.iter().filter(|it| it.takes_part_in(name)).count();
    let entries: usize = benchmarks.iter().map(|(name, _)| taking_part(name)).sum();
    let steps = entries * (1 + runs) + usize::from(with_probes) * probes::STEPS;
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {elapsed} {msg}")?;
    let progress = ProgressBar::new(steps as u64).with_style(style);
    let scratch = tempfile::tempdir()?;
    let mut contests = build(benchmarks, &entrants, &hornc, scratch.path(), &progress);
    // Round by round, so that a busy spell of the machine slows every entrant alike.
    for _ in 0..options.runs {
        contests.iter_mut().for_each(|contest| contest.run_once(&progress));
    }
    let probes = with_probes.then(|| probes::measure(&hornc, scratch.path(), runs, &progress));
    progress.finish_and_clear();

    let mut faults: Vec<String> = contests.iter().flat_map(Contest::faults).collect();
    let probes = probes.transpose().unwrap_or_else(|error| {
        faults.push(format!("probes: {error:#}"));
        None
    });
    let results =
        Results::new(contests.iter().map(Contest::row).collect(), probes.unwrap_or_default());
    if options.json {
        println!("{}", serde_json::to_string_pretty(&results)?);
    } else {
        print!("{}", table::render(&results, baseline.as_ref()));
    }
    if let Some(file) = &options.chart {
        fs::write(file, chart::render(&results))
            .with_context(|| format!("writing {}", file.display()))?;
    }
    if let Some(file) = &options.page {
        page::update(file, &table::render(&results, None))?;
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}

/// The names and sizes of the benchmarks that pass the filters.
fn choose(filters: &[String]) -> Result<Vec<(String, u32)>> {
    let sizes = fs::read_to_string(shell::workspace().join("benchmarks/sizes.txt"))?;
    let mut chosen = Vec::new();
    for line in sizes.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let parsed = line.split_once(' ').and_then(|(name, size)| Some((name, size.parse().ok()?)));
        let (name, size) =
            parsed.with_context(|| format!("sizes.txt: `{line}` is not `NAME SIZE`"))?;
        if filters.is_empty() || filters.iter().any(|filter| name.contains(filter)) {
            chosen.push((name.to_owned(), size));
        }
    }
    Ok(chosen)
}

fn build(
    benchmarks: Vec<(String, u32)>,
    entrants: &[Entrant],
    hornc: &Path,
    scratch: &Path,
    progress: &ProgressBar,
) -> Vec<Contest> {
    let entry = |name: &str, entrant: Entrant| {
        progress.set_message(format!("building {name} ({entrant})"));
        let executable = entrant.build(name, hornc, scratch);
        progress.inc(1);
        Entry { entrant, executable, runs: Vec::new() }
    };
    let contest = |(name, size): (String, u32)| {
        let entrants = entrants.iter().filter(|it| it.takes_part_in(&name));
        let entries = entrants.map(|&entrant| entry(&name, entrant)).collect();
        Contest { name, size, entries }
    };
    benchmarks.into_iter().map(contest).filter(|it| !it.entries.is_empty()).collect()
}

impl Contest {
    fn run_once(&mut self, progress: &ProgressBar) {
        for entry in &mut self.entries {
            progress.set_message(format!("{} ({})", self.name, entry.entrant));
            let spent: Duration = entry.runs.iter().map(|run| run.cpu_time).sum();
            if let Ok(Some(executable)) = &entry.executable
                && spent < ENOUGH_TIME
            {
                match executable.run(self.size) {
                    Ok(finished) => entry.runs.push(finished),
                    Err(error) => entry.executable = Err(error),
                }
            }
            progress.inc(1);
        }
    }

    /// Every different answer, with who gave it.
    fn answers(&self) -> Vec<(Entrant, &str)> {
        let runs = self
            .entries
            .iter()
            .flat_map(|it| it.runs.iter().map(|run| (it.entrant, run.stdout.trim())));
        let mut answers: Vec<_> = runs.collect();
        answers.dedup();
        answers
    }

    fn faults(&self) -> Vec<String> {
        let failure = |entry: &Entry| {
            let error = entry.executable.as_ref().err()?;
            Some(format!("{} ({}): {error:#}", self.name, entry.entrant))
        };
        let mut faults: Vec<String> = self.entries.iter().filter_map(failure).collect();
        let answers = self.answers();
        if answers.windows(2).any(|pair| pair[0].1 != pair[1].1) {
            let answers: Vec<String> =
                answers.iter().map(|(who, what)| format!("{who} {what:?}")).collect();
            faults.push(format!("{}: the answers differ: {}", self.name, answers.join(", ")));
        }
        faults
    }

    fn row(&self) -> Row {
        let outcome = |entry: &Entry| match entry.executable {
            Ok(Some(_)) => Outcome::of(&entry.runs),
            Ok(None) => Outcome::Absent,
            Err(_) => Outcome::Failed,
        };
        let outcomes = self.entries.iter().map(|entry| (entry.entrant, outcome(entry))).collect();
        Row { name: self.name.clone(), size: self.size, outcomes }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn contest(answers: &[(Entrant, &str)]) -> Contest {
        let entry = |&(entrant, answer): &(Entrant, &str)| {
            let run = Finished {
                status: Default::default(),
                stdout: answer.into(),
                stderr: String::new(),
                cpu_time: Duration::ZERO,
                peak_memory_bytes: 0,
            };
            Entry { entrant, executable: Ok(None), runs: vec![run] }
        };
        Contest { name: "tak".into(), size: 1, entries: answers.iter().map(entry).collect() }
    }

    #[test]
    fn a_different_answer_is_a_fault() {
        assert!(contest(&[(Entrant::Visual, "7\n"), (Entrant::C, "7\n")]).faults().is_empty());
        let faults = contest(&[(Entrant::Visual, "7\n"), (Entrant::C, "8\n")]).faults();
        assert_eq!(faults, [r#"tak: the answers differ: visual "7", c "8""#]);
    }

    #[test]
    fn every_benchmark_has_a_size() {
        let names = |folder: &str| {
            let entries = fs::read_dir(shell::workspace().join("benchmarks").join(folder));
            entries.into_iter().flatten().map(|it| it.unwrap().file_name().into_string().unwrap())
        };
        let twinned = names("").filter(|it| !it.contains('.') && it != "actor" && it != "probes");
        let actors =
            names("actor").filter_map(|it| Some(format!("actor/{}", it.strip_suffix(".a")?)));
        let mut found: Vec<String> = twinned.chain(actors).collect();
        found.sort();
        let mut listed: Vec<String> =
            choose(&[]).unwrap().into_iter().map(|(name, _)| name).collect();
        listed.sort();
        assert_eq!(listed, found);
    }
}
