//! The time that each stage takes, for `--timings`.

use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Timings {
    pub stages: Vec<Stage>,
}

pub struct Stage {
    pub name: &'static str,
    pub time: Duration,
    pub passes: Vec<(&'static str, Duration)>,
}

impl Timings {
    pub fn time<T>(&mut self, name: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.stages.push(Stage { name, time: start.elapsed(), passes: Vec::new() });
        result
    }

    pub fn detail_last(&mut self, passes: Vec<(&'static str, Duration)>) {
        self.stages.last_mut().expect("a stage was timed").passes = passes;
    }

    pub fn total(&self) -> Duration {
        self.stages.iter().map(|stage| stage.time).sum()
    }
}
