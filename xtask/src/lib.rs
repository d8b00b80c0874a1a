//! What the benchmark command shares with the test runner.

pub mod process;
pub mod rebase;

use std::ops::Range;

use anyhow::{Context, Result, bail};
use hornc_targets::{TARGETS, Target};

/// The targets that `HORNC_CROSS` chooses for a test, which may be one of the quick subset.
pub fn cross_targets(is_quick: bool) -> Result<Vec<&'static Target>> {
    Ok(match std::env::var("HORNC_CROSS").as_deref() {
        Err(_) => vec![Target::host()],
        Ok("all") => TARGETS.iter().collect(),
        Ok("quick") => TARGETS.iter().filter(|target| is_quick && !target.is_host()).collect(),
        Ok(other) => bail!("HORNC_CROSS is `{other}`, which is neither `all` nor `quick`"),
    })
}

/// The seeds that `HORNC_SEEDS` chooses for a test of generated input.
pub fn seeds(quick: Range<u64>) -> Result<Range<u64>> {
    let Ok(text) = std::env::var("HORNC_SEEDS") else { return Ok(quick) };
    let bounds = text.split_once("..");
    let range = bounds.and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
    range.context("HORNC_SEEDS must be FIRST..END")
}
