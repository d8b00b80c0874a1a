//! What the benchmark command shares with the test runner.

pub mod process;
