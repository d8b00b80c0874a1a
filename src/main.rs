//! The `hornc` command. All of the compiler's file and process I/O is in this crate.

mod bug;
mod command;
mod language;
mod link;
mod options;
mod output;
mod project;
mod report;
mod resources;
mod sources;
mod timings;

use std::num::NonZero;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::options::Command;
use crate::report::Reporter;

/// The passes recurse over terms and goals, which a source may nest deeply. This is address
/// space, shared out among the threads; only what they touch takes memory.
const TOTAL_STACK_BYTES: usize = 1 << 31;
const MIN_STACK_BYTES: usize = 8 << 20;
const MAX_THREADS: usize = 8;

fn main() -> ExitCode {
    bug::report_panics();
    let command = Command::parse();
    let reporter = Reporter::new(command.message_format());
    resources::watch(reporter)
        .and_then(|()| thread_pool())
        .and_then(|pool| pool.install(|| command::execute(&command, &reporter)))
        .unwrap_or_else(|error| reporter.failure(&error))
}

/// Settles for smaller stacks where the system limits address space.
fn thread_pool() -> Result<ThreadPool> {
    let threads = std::thread::available_parallelism().map_or(1, NonZero::get).min(MAX_THREADS);
    let total = TOTAL_STACK_BYTES.min(resources::allowance() / 8);
    let mut stack_bytes = (total / threads.max(2)).max(MIN_STACK_BYTES);
    loop {
        match ThreadPoolBuilder::new().num_threads(threads).stack_size(stack_bytes).build() {
            Err(_) if stack_bytes > MIN_STACK_BYTES => stack_bytes /= 4,
            pool => return pool.context("cannot start the compiler's threads"),
        }
    }
}
