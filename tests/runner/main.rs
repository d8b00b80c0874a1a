//! Finds the test programs and runs each as a test. `tests/README.md` describes their layout.

mod case;
mod check;
mod directives;

use std::path::Path;

use libtest_mimic::{Arguments, Trial};

use crate::case::Case;

type Check = fn(&Case) -> anyhow::Result<()>;

const SUITES: &[(&str, Check)] = &[
    ("tests/programs", check::runs),
    ("tests/rejected", check::is_rejected),
    ("tests/warnings", check::is_warned_about),
    ("examples", check::runs),
    ("benchmarks", check::runs),
];

fn main() -> anyhow::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut trials = Vec::new();
    for &(folder, check) in SUITES {
        for case in case::find(&root.join(folder))? {
            let path = case.source.strip_prefix(root)?;
            if folder == "benchmarks" && path.extension().is_some_and(|it| it == "pl") {
                // `cargo xtask bench` compares the answers of these.
                continue;
            }
            let name = path.strip_prefix("tests").unwrap_or(path).display().to_string();
            let test = move || check(&case).map_err(|error| format!("{error:#}").into());
            trials.push(Trial::test(name, test));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}
