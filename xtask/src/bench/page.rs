//! Puts the tables of a run into a page of the manual.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

const START: &str = "<!-- cargo xtask bench writes from here -->\n";
const END: &str = "<!-- to here -->";

pub fn update(file: &Path, tables: &str) -> Result<()> {
    let update = || anyhow::Ok(fs::write(file, with_tables(&fs::read_to_string(file)?, tables)?)?);
    update().with_context(|| format!("cannot update {}", file.display()))
}

fn with_tables(page: &str, tables: &str) -> Result<String> {
    let lacks = |mark: &str| format!("it lacks the line `{}`", mark.trim());
    let (before, rest) = page.split_once(START).with_context(|| lacks(START))?;
    let (_, after) = rest.split_once(END).with_context(|| lacks(END))?;
    Ok(format!("{before}{START}\n{tables}\n{END}{after}"))
}

#[test]
fn only_the_tables_are_replaced() {
    let page = |tables: &str| format!("Before\n{START}\n{tables}\n{END}\nAfter\n");
    assert_eq!(with_tables(&page("| old |\n"), "| new |\n").unwrap(), page("| new |\n"));
    assert!(with_tables("A page without marks", "").is_err());
}
