//! The `%@ key: value` lines of a test program, which start with `--@` in Actor Prolog.

use anyhow::{Context, Result, bail, ensure};
use hornc_targets::{TARGETS, Target};

#[derive(Default)]
pub struct Directives {
    pub status: i32,
    pub stderr: Vec<String>,
    pub args: Vec<String>,
    pub env: Vec<(String, String)>,
    pub flags: Vec<String>,
    pub memory_megabytes: Option<u64>,
    pub skips_stress: bool,
    /// How many seeded schedules of its processes must give the same output too.
    pub schedules: u32,
    /// The [`traits`] of the targets that the test is not for.
    skipped: Vec<String>,
}

/// The names by which a test refers to a target, the most specific first.
pub fn traits(target: &Target) -> [&'static str; 3] {
    let system = if target.is_windows() { "windows" } else { "linux" };
    [target.triple, system, if target.pointer_bits() == 32 { "32-bit" } else { "64-bit" }]
}

impl Directives {
    pub fn parse(source: &str) -> Result<Directives> {
        let mut directives = Directives::default();
        for line in source.lines().filter_map(|it| it.strip_prefix("%@").or(it.strip_prefix("--@")))
        {
            directives.add(line).with_context(|| format!("in the directive `%@{line}`"))?;
        }
        Ok(directives)
    }

    pub fn suits(&self, target: &Target) -> bool {
        !self.skipped.iter().any(|name| name == "cross" && !target.is_host() || has(target, name))
    }

    fn add(&mut self, line: &str) -> Result<()> {
        let (key, value) = line.split_once(':').context("expected `key: value`")?;
        let value = value.trim();
        ensure!(!value.is_empty(), "the value is missing");
        let words = || shlex::split(value).context("a quote is not closed");
        match key.trim() {
            "status" => self.status = value.parse()?,
            "stderr" => self.stderr.push(value.into()),
            "args" => self.args.extend(words()?),
            "env" => {
                let (name, value) = value.split_once('=').context("expected `NAME=VALUE`")?;
                self.env.push((name.into(), value.into()));
            }
            "flags" => self.flags.extend(words()?),
            "memory" => self.memory_megabytes = Some(value.parse()?),
            "schedules" => self.schedules = value.parse()?,
            "no-stress" => self.skips_stress = true,
            "skip" => {
                let (name, _) = value.split_once(", ").context("expected `TARGETS, REASON`")?;
                let is_known = name == "cross" || TARGETS.iter().any(|target| has(target, name));
                ensure!(is_known, "`{name}` names no targets");
                self.skipped.push(name.into());
            }
            _ => bail!("unknown key"),
        }
        Ok(())
    }
}

fn has(target: &Target, name: &str) -> bool {
    traits(target).contains(&name)
}
