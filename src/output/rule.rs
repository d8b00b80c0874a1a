//! The Makefile rule of `--emit dep-info`, which Ninja reads too.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::sources::paths::shown;

/// Each file also gets an empty rule, so that make goes on when one is no longer there.
pub fn text(target: &Path, files: &[PathBuf]) -> Result<String> {
    let files = files.iter().map(|file| escaped(file)).collect::<Result<Vec<_>>>()?;
    let empty_rules: String = files.iter().map(|file| format!("\n{file}:\n")).collect();
    Ok(format!("{}: {}\n{empty_rules}", escaped(target)?, files.join(" ")))
}

fn escaped(path: &Path) -> Result<String> {
    let name = shown(path);
    ensure!(
        path.to_str().is_some() && !name.contains(char::is_control),
        "a Makefile cannot name `{name}`"
    );
    let escape = |c| match c {
        ' ' | '#' | ':' => format!("\\{c}"),
        '$' => "$$".into(),
        _ => c.to_string(),
    };
    Ok(name.chars().map(escape).collect())
}
