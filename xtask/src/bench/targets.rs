//! The project's targets for speed, each beside what was measured.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::entrant::Entrant;
use super::results::{Comparison, Results, Row, geometric_mean};

/// For each comparison of times: the bound on its geometric mean, and that on every program.
const TIMES: [(Entrant, Entrant, f64, Option<f64>); 4] = [
    (Entrant::Visual, Entrant::Ocaml, 1.0, Some(1.5)),
    (Entrant::Visual, Entrant::C, 1.5, None),
    (Entrant::Iso, Entrant::Gplc, 0.25, Some(1.0)),
    (Entrant::Iso, Entrant::Swipl, 0.125, None),
];

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Bound {
    AtMost(f64),
    AtLeast(f64),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Reading {
    pub name: String,
    pub value: f64,
    pub target: Bound,
}

impl Reading {
    pub fn new(name: impl Into<String>, value: f64, target: Bound) -> Reading {
        Reading { name: name.into(), value, target }
    }

    pub fn holds(&self) -> bool {
        match self.target {
            Bound::AtMost(limit) => self.value <= limit,
            Bound::AtLeast(limit) => self.value >= limit,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Bound::AtMost(limit) => write!(formatter, "at most {limit}"),
            Bound::AtLeast(limit) => write!(formatter, "at least {limit}"),
        }
    }
}

/// The readings that follow from the benchmarks, and then the probes'.
pub fn readings(results: &Results) -> Vec<Reading> {
    let mut readings = Vec::new();
    for (ours, peer, on_mean, on_each) in TIMES {
        let comparison = Comparison { ours, peer };
        let ratio = |row: &Row| row.ratio(comparison);
        let mean = geometric_mean(results.benchmarks.iter().filter_map(ratio));
        let name = format!("Time, {comparison}");
        let of_mean =
            |mean| Reading::new(format!("{name}, geometric mean"), mean, Bound::AtMost(on_mean));
        readings.extend(mean.map(of_mean));
        readings.extend(on_each.and_then(|limit| worst(results, &name, ratio, limit)));
    }
    for entrant in [Entrant::Visual, Entrant::Iso] {
        let share_of_bound = |row: &Row| {
            let (ours, peer) = (row.measurement(entrant)?, row.measurement(Entrant::Ocaml)?);
            Some(ours.megabytes / (2.0 * peer.megabytes + 10.0))
        };
        let name = format!("Peak memory, {entrant}/(2 ocaml + 10 MB)");
        readings.extend(worst(results, &name, share_of_bound, 1.0));
    }
    readings.into_iter().chain(results.probes.iter().cloned()).collect()
}

fn worst(
    results: &Results,
    name: &str,
    value: impl Fn(&Row) -> Option<f64>,
    limit: f64,
) -> Option<Reading> {
    let values = results.benchmarks.iter().filter_map(|row| Some((value(row)?, &row.name)));
    let (value, program) = values.max_by(|left, right| left.0.total_cmp(&right.0))?;
    Some(Reading::new(format!("{name}, highest (`{program}`)"), value, Bound::AtMost(limit)))
}
