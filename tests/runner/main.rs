//! Finds the test programs and runs each as a test. `tests/README.md` describes their layout.

mod case;
mod check;
mod directives;

use std::path::Path;

use hornc_targets::Target;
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
        let runs = !matches!(folder, "tests/rejected" | "tests/warnings");
        for case in case::find(&root.join(folder))? {
            let path = case.source.strip_prefix(root)?;
            if path.starts_with("examples/library") {
                // The tests in `tests/c/` build this library, and its clients.
                continue;
            }
            let name = path.strip_prefix("tests").unwrap_or(path).display().to_string();
            for target in targets(&case, &name, runs)? {
                let case = Case { target, ..case.clone() };
                let test = move || check(&case).map_err(|error| format!("{error:#}").into());
                let suffix = if target.is_host() { "" } else { &format!("@{}", target.triple) };
                trials.push(Trial::test(format!("{name}{suffix}"), test));
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

/// Where a case is tried. Only one that `runs` goes beyond the host.
fn targets(case: &Case, name: &str, runs: bool) -> anyhow::Result<Vec<&'static Target>> {
    // A faulty directive fails its own test.
    let directives = case.directives().unwrap_or_default();
    let is_quick = ["programs/targets/", "programs/c/", "examples/c/", "programs/actor/ports"]
        .iter()
        .any(|it| name.starts_with(it));
    let chosen = xtask::cross_targets(is_quick)?.into_iter();
    Ok(chosen.filter(|target| directives.suits(target) && (runs || target.is_host())).collect())
}
