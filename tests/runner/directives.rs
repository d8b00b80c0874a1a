//! The `%@ key: value` lines of a test program.

use anyhow::{Context, Result, bail, ensure};

#[derive(Default)]
pub struct Directives {
    pub status: i32,
    pub stderr: Vec<String>,
    pub args: Vec<String>,
    pub env: Vec<(String, String)>,
    pub flags: Vec<String>,
    pub memory_megabytes: Option<u64>,
    pub skips_stress: bool,
}

impl Directives {
    pub fn parse(source: &str) -> Result<Directives> {
        let mut directives = Directives::default();
        for line in source.lines().filter_map(|line| line.strip_prefix("%@")) {
            directives.add(line).with_context(|| format!("in the directive `%@{line}`"))?;
        }
        Ok(directives)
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
            "no-stress" => self.skips_stress = true,
            _ => bail!("unknown key"),
        }
        Ok(())
    }
}
