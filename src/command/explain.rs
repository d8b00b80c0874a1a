//! `hornc explain`

use std::io::{self, Write};

use anyhow::{Result, bail};

use crate::report::WrongUsage;

/// The manual's page has a section for each code, headed `## CODE: title`.
const PAGE: &str = include_str!("../../docs/errors.md");

pub fn execute(code: &str) -> Result<()> {
    let heading = format!("{}: ", code.to_uppercase());
    let Some(section) = PAGE.split("\n## ").find(|section| section.starts_with(&heading)) else {
        bail!(WrongUsage(format!("`{code}` is not the code of a diagnostic; E0501 is one")));
    };
    // A reader that has gone, such as `head`, is no fault.
    let _ = io::stdout().write_all(plain(section).as_bytes());
    Ok(())
}

/// Indents the examples in place of fencing them.
fn plain(markdown: &str) -> String {
    let mut text = String::new();
    let mut in_example = false;
    for line in markdown.lines() {
        if line.starts_with("```") {
            in_example = !in_example;
        } else {
            let margin = if in_example && !line.is_empty() { "    " } else { "" };
            text.extend([margin, line, "\n"]);
        }
    }
    text
}
