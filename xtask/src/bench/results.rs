//! What was measured, and the ratios that follow from it.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fmt, fs};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use xtask::process::Finished;

use super::entrant::Entrant;
use super::targets::Reading;

pub const COMPARISONS: [Comparison; 6] = [
    Comparison { ours: Entrant::Visual, peer: Entrant::Ocaml },
    Comparison { ours: Entrant::Visual, peer: Entrant::C },
    Comparison { ours: Entrant::Visual, peer: Entrant::Gplc },
    Comparison { ours: Entrant::Visual, peer: Entrant::Swipl },
    Comparison { ours: Entrant::Iso, peer: Entrant::Gplc },
    Comparison { ours: Entrant::Iso, peer: Entrant::Swipl },
];

/// Our time over a peer's.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub ours: Entrant,
    pub peer: Entrant,
}

#[derive(Serialize, Deserialize)]
pub struct Results {
    pub benchmarks: Vec<Row>,
    /// Of each comparison, over the benchmarks where both sides ran.
    pub geometric_means: BTreeMap<String, f64>,
    #[serde(default)]
    pub probes: Vec<Reading>,
}

#[derive(Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    pub size: u32,
    pub outcomes: BTreeMap<Entrant, Outcome>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Absent,
    Failed,
    #[serde(untagged)]
    Measured(Measurement),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Measurement {
    /// The median CPU time.
    pub seconds: f64,
    /// The most resident memory of any run.
    pub megabytes: f64,
}

impl Outcome {
    pub fn of(runs: &[Finished]) -> Outcome {
        let seconds = median(runs.iter().map(|run| run.cpu_time.as_secs_f64()).collect());
        let bytes = runs.iter().map(|run| run.peak_memory_bytes).max().unwrap_or_default();
        Outcome::Measured(Measurement { seconds, megabytes: bytes as f64 / 1e6 })
    }
}

impl Row {
    pub fn measurement(&self, entrant: Entrant) -> Option<Measurement> {
        match *self.outcomes.get(&entrant)? {
            Outcome::Measured(measurement) => Some(measurement),
            Outcome::Absent | Outcome::Failed => None,
        }
    }

    pub fn ratio(&self, Comparison { ours, peer }: Comparison) -> Option<f64> {
        Some(self.measurement(ours)?.seconds / self.measurement(peer)?.seconds)
    }
}

impl Results {
    pub fn new(benchmarks: Vec<Row>, probes: Vec<Reading>) -> Results {
        let mean = |comparison: Comparison| {
            let ratios = benchmarks.iter().filter_map(|row| row.ratio(comparison));
            Some((comparison.to_string(), geometric_mean(ratios)?))
        };
        Results {
            geometric_means: COMPARISONS.into_iter().filter_map(mean).collect(),
            benchmarks,
            probes,
        }
    }

    pub fn read(file: &Path) -> Result<Results> {
        let read = || anyhow::Ok(serde_json::from_str(&fs::read_to_string(file)?)?);
        read().with_context(|| format!("cannot read the baseline {}", file.display()))
    }

    /// The comparisons that were made, with their geometric means.
    pub fn comparisons(&self) -> Vec<(Comparison, f64)> {
        let with_mean = |it: Comparison| Some((it, *self.geometric_means.get(&it.to_string())?));
        COMPARISONS.into_iter().filter_map(with_mean).collect()
    }
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

pub fn geometric_mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = values.map(f64::ln).collect();
    let count = logarithms.len() as f64;
    (count > 0.0).then(|| (logarithms.iter().sum::<f64>() / count).exp())
}

impl fmt::Display for Comparison {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.ours, self.peer)
    }
}
