//! Feeds damaged input to the three front ends, the project reader, `toTerm` and `consult`. Each
//! must accept or refuse it, and neither crash nor hang.
//!
//! `HORNC_SEEDS=FIRST..END` chooses the inputs. One that fails is kept under `target/tmp`.

mod damage;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Result, ensure};
use fastrand::Rng;
use rayon::prelude::*;
use xtask::process::{self, Finished};

use crate::damage::damaged;

const TIME_LIMIT: Duration = Duration::from_secs(120);
const MAX_MESSAGE_BYTES: usize = 200_000;

const ISO_INCLUDES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs/iso");

const TERM: &str = r#"node(bag([tuple("a\n\u0416", -12), tuple(@"b""c", 0x7F)]), 1.5e3,
    node(leaf, -0.25, raw($[01,FF], '\'', "é"))) % end"#;
const FACTS: &str = r#"clauses
person("Ann", 3, [red, green]). /* a comment */
shape(node(leaf, 2, bag([tuple("", 9223372036854775807)]))).
limit(4294967295).
flag.
"#;
const OLD_PROJECT: &str =
    r#"clauses projectData("items",li([st("main.pack"),st("$(ProDir)pfc\\core.pack")]))."#;

/// Reading data is so quick that each seed stands for many inputs.
const DATA_PER_SEED: usize = 50;

/// Runs `try_seed` for each seed in an empty folder, which stays if that fails.
fn for_each_seed(
    name: &str,
    try_seed: impl Fn(&Path, &mut Rng) -> Result<()> + Sync,
) -> Result<()> {
    let attempt = |seed: u64| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{seed}"));
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder)?;
        try_seed(&folder, &mut Rng::with_seed(seed))?;
        anyhow::Ok(fs::remove_dir_all(folder)?)
    };
    let fails =
        |&seed: &u64| attempt(seed).inspect_err(|it| eprintln!("{name}-{seed}: {it:#}")).is_err();
    let failed: Vec<u64> = xtask::seeds(0..12)?.into_par_iter().filter(fails).collect();
    ensure!(failed.is_empty(), "these seeds fail: {failed:?}");
    Ok(())
}

fn hornc(folder: &Path, arguments: &[&str]) -> Result<Finished> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hornc"));
    command.args(arguments).current_dir(folder).env("HORNC_VERIFY", "1").stdin(Stdio::null());
    let done = process::run(&mut command, TIME_LIMIT)?;
    let is_explained = done.status.success() || done.stderr.contains("error");
    ensure!(
        matches!(done.status.code(), Some(0 | 1))
            && is_explained
            && done.stderr.len() < MAX_MESSAGE_BYTES,
        "{}: {:.600}",
        done.status,
        done.stderr.rsplit_once("internal error").map_or(&*done.stderr, |it| it.1)
    );
    Ok(done)
}

fn sources_in(folder: &Path, extension: &str, found: &mut Vec<PathBuf>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        match entry?.path() {
            inner if inner.is_dir() => sources_in(&inner, extension, found)?,
            file => {
                found.extend(file.extension().is_some_and(|it| it == extension).then_some(file))
            }
        }
    }
    Ok(())
}

#[test]
fn damaged_visual_sources() -> Result<()> {
    damaged_sources("pro")
}

#[test]
fn damaged_iso_sources() -> Result<()> {
    damaged_sources("pl")
}

#[test]
fn damaged_actor_sources() -> Result<()> {
    damaged_sources("a")
}

fn damaged_sources(extension: &str) -> Result<()> {
    let (mut sources, main) = (Vec::new(), format!("main.{extension}"));
    sources_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests"), extension, &mut sources)?;
    sources.sort();
    for_each_seed(&format!("source-{extension}"), |folder, random| {
        let mut pick = || fs::read(&sources[random.usize(..sources.len())]);
        let (text, donor) = (pick()?, pick()?);
        fs::write(folder.join(&main), damaged(&text, &donor, random))?;
        hornc(folder, &["build", &main, "-g", "-O0", "--emit", "llvm-ir", "-I", ISO_INCLUDES])
            .map(drop)
    })
}

#[test]
fn damaged_projects() -> Result<()> {
    for_each_seed("project", |folder, random| {
        hornc(folder, &["new", "p"])?;
        let names = ["p.vipprj", "p.vipprj", "p.prj6", "main.pack", "main.ph"];
        let file = folder.join("p").join(names[random.usize(..names.len())]);
        if !file.exists() {
            fs::remove_file(folder.join("p/p.vipprj"))?;
            fs::write(&file, OLD_PROJECT)?;
        }
        let text = fs::read(&file)?;
        fs::write(&file, damaged(&text, &text, random))?;
        hornc(folder, &["check", "p"]).map(drop)
    })
}

#[test]
fn damaged_terms_and_facts() -> Result<()> {
    let home = tempfile::tempdir()?;
    fs::write(home.path().join("reader.pro"), include_str!("reader.pro"))?;
    let built = hornc(home.path(), &["build", "-O0", "reader.pro"])?;
    ensure!(built.status.success(), "{}", built.stderr);
    for_each_seed("data", |folder, random| {
        let samples = [TERM, FACTS].map(str::as_bytes);
        let damage = |index: usize| damaged(samples[index % 2], samples[random.usize(..2)], random);
        let inputs = samples.map(Vec::from).into_iter().chain((0..DATA_PER_SEED).map(damage));
        let mut names = String::new();
        for (index, input) in inputs.enumerate() {
            fs::write(folder.join(index.to_string()), input)?;
            names += &format!("{index}\n");
        }
        fs::write(folder.join("names"), &names)?;
        let mut reader = Command::new(home.path().join("reader"));
        let Finished { status, stdout, stderr, .. } =
            process::run(reader.current_dir(folder), TIME_LIMIT)?;
        let wrong = stdout.lines().find(|line| line.contains("WRONG"));
        ensure!(status.success() && wrong.is_none(), "{status}: {wrong:?} {stderr}");
        ensure!(stdout.starts_with("0 term refused\n1 refused facts\n"), "{stdout}");
        ensure!(stdout.lines().count() == names.lines().count(), "{stdout}");
        Ok(())
    })
}
