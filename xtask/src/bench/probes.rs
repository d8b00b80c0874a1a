//! The targets that no benchmark shows: threads, start-up, size, build time, and growth.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;

use super::entrant::{clang, run_to_success};
use super::results::median;
use super::targets::{Bound, Reading};
use crate::shell;

/// How many times [`measure`] advances the progress bar.
pub const STEPS: usize = 2 + GROWING.len() + 2;

const STARTS: usize = 300;
const THREAD_ROUNDS: u32 = 40_000;
const PREDICATES: usize = 200;

/// What grows, its workload, and the smaller size. That is already beyond the processor's caches, so
/// that the ratio shows the growth of the work and not a change of memory.
const GROWING: [(&str, &str, u32); 3] = [
    ("facts", "facts", 300_000),
    ("live heap", "heap", 1_000_000),
    ("recursion depth", "depth", 1_000_000),
];

const LANGUAGES: [(&str, &str); 2] = [("Visual Prolog", "hello.pro"), ("ISO Prolog", "hello.pl")];

struct Probes<'a> {
    hornc: &'a Path,
    scratch: &'a Path,
    runs: usize,
}

pub fn measure(
    hornc: &Path,
    scratch: &Path,
    runs: usize,
    progress: &ProgressBar,
) -> Result<Vec<Reading>> {
    let probes = Probes { hornc, scratch, runs };
    let step = |name: &str| {
        progress.set_message(name.to_owned());
        progress.inc(1);
    };
    step("threads");
    let workloads = probes.build(&source("workloads.pro"))?;
    let mut readings = vec![probes.threads(&workloads)?];
    step("start-up");
    readings.extend(probes.start_up()?);
    step("build time");
    readings.extend(probes.build_time()?);
    step("source");
    readings.push(probes.source_growth()?);
    for (what, workload, size) in GROWING {
        step(what);
        let commands =
            [size, 10 * size].map(|size| perform(&workloads, format!("{workload}({size})")));
        readings.push(probes.growth(what, commands)?);
    }
    Ok(readings)
}

impl Probes<'_> {
    fn threads(&self, workloads: &Path) -> Result<Reading> {
        let commands =
            [1, 2].map(|count| perform(workloads, format!("threads({count},{THREAD_ROUNDS})")));
        let [one, two] = medians(commands, self.runs, elapsed)?;
        let name = "Throughput of two allocating threads / one";
        Ok(Reading::new(name, 2.0 * one / two, Bound::AtLeast(1.7)))
    }

    fn start_up(&self) -> Result<Vec<Reading>> {
        let in_c = self.scratch.join("hello-c");
        run_to_success(
            Command::new(clang()).arg("-O2").arg(source("hello.c")).arg("-o").arg(&in_c),
        )?;
        let mut readings = Vec::new();
        for (language, file) in LANGUAGES {
            let ours = self.build(&source(file))?;
            let [time, of_c] = medians([&ours, &in_c].map(Command::new), STARTS, elapsed)?;
            let name = format!("Start-up of hello world / C's, {language}");
            readings.push(Reading::new(name, time / of_c, Bound::AtMost(2.0)));
            run_to_success(Command::new("strip").arg(&ours))?;
            let megabytes = fs::metadata(&ours)?.len() as f64 / 1e6;
            let name = format!("Stripped hello world in MB, {language}");
            readings.push(Reading::new(name, megabytes, Bound::AtMost(1.0)));
        }
        Ok(readings)
    }

    fn build_time(&self) -> Result<Vec<Reading>> {
        // The `rustc` on the path may be rustup's proxy, whose own start-up would flatter us.
        let sysroot = run_to_success(Command::new("rustc").args(["--print", "sysroot"]))?.stdout;
        let reading = |(language, file): (&str, &str)| {
            let mut rustc = Command::new(Path::new(sysroot.trim()).join("bin/rustc"));
            rustc.arg("-O").arg(source("hello.rs")).arg("-o").arg(self.scratch.join("hello-rust"));
            let commands = [self.compiler(&source(file)).0, rustc];
            let [time, of_rust] = medians(commands, 3 * self.runs, elapsed)?;
            let name = format!("Build of hello world / `rustc -O`, {language}");
            Ok(Reading::new(name, time / of_rust, Bound::AtMost(2.0)))
        };
        LANGUAGES.into_iter().map(reading).collect()
    }

    fn source_growth(&self) -> Result<Reading> {
        let command = |predicates: usize| {
            let file = self.scratch.join(format!("source{predicates}.pro"));
            fs::write(&file, long_source(predicates)).map(|()| self.compiler(&file).0)
        };
        let commands = [command(PREDICATES)?, command(10 * PREDICATES)?];
        Probes { runs: self.runs.min(3), ..*self }.growth("source", commands)
    }

    fn growth(&self, what: &str, commands: [Command; 2]) -> Result<Reading> {
        let cpu_time = |command: &mut Command| Ok(run_to_success(command)?.cpu_time.as_secs_f64());
        let [small, large] = medians(commands, self.runs, cpu_time)?;
        Ok(Reading::new(
            format!("Time for ten times the {what}"),
            large / small,
            Bound::AtMost(13.0),
        ))
    }

    /// The command that builds a source, and where it puts the executable.
    fn compiler(&self, source: &Path) -> (Command, PathBuf) {
        let name = source.file_name().unwrap_or_default().to_string_lossy().replace('.', "-");
        let (mut command, executable) = (Command::new(self.hornc), self.scratch.join(name));
        command.arg("build").arg(source).arg("-o").arg(&executable);
        (command, executable)
    }

    fn build(&self, source: &Path) -> Result<PathBuf> {
        let (mut command, executable) = self.compiler(source);
        run_to_success(&mut command).with_context(|| format!("building {}", source.display()))?;
        Ok(executable)
    }
}

fn source(name: &str) -> PathBuf {
    shell::workspace().join("benchmarks/probes").join(name)
}

fn perform(workloads: &Path, workload: String) -> Command {
    let mut command = Command::new(workloads);
    command.arg(format!("[{workload}]"));
    command
}

/// Runs two commands in turn, so that a busy spell of the machine slows both alike.
fn medians(
    mut commands: [Command; 2],
    runs: usize,
    time: impl Fn(&mut Command) -> Result<f64>,
) -> Result<[f64; 2]> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..runs {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            times.push(time(command)?);
        }
    }
    Ok(times.map(median))
}

fn elapsed(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    let status = command.stdin(Stdio::null()).stdout(Stdio::null()).status()?;
    ensure!(status.success(), "{command:?} failed ({status})");
    Ok(start.elapsed().as_secs_f64())
}

/// A program of so many predicates on lists, each of which calls two earlier ones.
fn long_source(predicates: usize) -> String {
    let mut text =
        "implement main\nclass predicates\n    p0 : (integer*) -> integer*.\n".to_owned();
    text += "clauses\n    p0(List) = List.\n";
    for own in 1..predicates {
        let (previous, half) = (own - 1, own / 2);
        text += &format!(
            "class predicates\n    p{own} : (integer*) -> integer*.\nclauses\n    p{own}([]) = [].\n    \
             p{own}([Head | Tail]) = p{half}(Tail) :- Head mod {own} = 3, !.\n    \
             p{own}([Head | Tail]) = [Head + {own} | p{own}(p{previous}(Tail))].\n"
        );
    }
    let last = predicates - 1;
    text + &format!(
        "clauses\n    run() :- stdio::write(p{last}(toTerm(mainExe::getCommandLine()))).\n\
         end implement main\ngoal console::runUtf8(main::run).\n"
    )
}
