//! Everything that the compiler says. It all goes to standard error, in the chosen format.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;
use hornc_frontend::diagnostics::{self, Diagnostic, Format};
use hornc_middle::source::SourceMap;
use serde_json::json;

use crate::options::MessageFormat;
use crate::timings::Timings;

/// An error in the command itself, which has an exit status of its own.
#[derive(Debug)]
pub struct WrongUsage(pub String);

/// The source has errors, and they have been shown.
#[derive(Debug)]
struct Rejected;

#[derive(Clone, Copy)]
pub struct Reporter {
    format: MessageFormat,
    colour: bool,
}

impl Reporter {
    pub fn new(format: MessageFormat) -> Reporter {
        let is_unwanted = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        Reporter { format, colour: io::stderr().is_terminal() && !is_unwanted }
    }

    /// Shows diagnostics, and fails if any is an error.
    pub fn diagnostics(&self, diagnostics: &[Diagnostic], map: &SourceMap) -> Result<()> {
        let format = match self.format {
            MessageFormat::Human => Format::Human,
            MessageFormat::Short => Format::Short,
            MessageFormat::Json => Format::Json,
        };
        print(&diagnostics::render(diagnostics, map, format, self.colour));
        if diagnostics.iter().any(Diagnostic::is_error) { Err(Rejected.into()) } else { Ok(()) }
    }

    pub fn warning(&self, message: &str) {
        self.without_position("warning", message);
    }

    /// Shows why the command failed, and tells its exit status.
    pub fn failure(&self, error: &anyhow::Error) -> ExitCode {
        if !error.is::<Rejected>() {
            self.without_position("error", &format!("{error:#}"));
        }
        ExitCode::from(if error.is::<WrongUsage>() { 2 } else { 1 })
    }

    pub fn timings(&self, timings: &Timings) {
        for stage in &timings.stages {
            self.timing(stage.name, None, stage.time);
            stage.passes.iter().for_each(|&(pass, time)| self.timing(stage.name, Some(pass), time));
        }
        self.timing("total", None, timings.total());
    }

    fn timing(&self, stage: &str, pass: Option<&str>, time: Duration) {
        let seconds = time.as_secs_f64();
        print(&match self.format {
            MessageFormat::Human | MessageFormat::Short => {
                let name = pass.map_or(stage.into(), |pass| format!("  {pass}"));
                format!("{name:<24}{:>9.1} ms\n", seconds * 1e3)
            }
            MessageFormat::Json => {
                format!("{}\n", json!({ "stage": stage, "pass": pass, "seconds": seconds }))
            }
        });
    }

    fn without_position(&self, severity: &str, message: &str) {
        print(&match self.format {
            MessageFormat::Human => format!("{severity}: {message}\n"),
            MessageFormat::Short => {
                let lines: Vec<&str> = message.lines().map(str::trim).collect();
                format!("hornc: {severity}: {}\n", lines.join(" "))
            }
            MessageFormat::Json => {
                format!("{}\n", json!({ "severity": severity, "message": message }))
            }
        });
    }
}

/// Unlike `eprint!`, does not panic when nobody reads the stream.
fn print(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

impl fmt::Display for WrongUsage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the source has errors")
    }
}

impl std::error::Error for WrongUsage {}
impl std::error::Error for Rejected {}
