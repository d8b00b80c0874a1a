//! Tests that need the target's C compiler beside hornc. `HORNC_CROSS` chooses the targets.

mod layouts;
mod libraries;
mod programs;
mod signatures;
mod support;

use hornc_targets::Target;
use libtest_mimic::{Arguments, Trial};

use crate::support::Workshop;

type Test = fn(&Workshop) -> anyhow::Result<()>;
type Applies = fn(&Target) -> bool;

const EVERYWHERE: Applies = |_| true;

/// Wine's launcher is a 32-bit program, and starts a 64-bit one as a process that we cannot signal.
const IN_OWN_PROCESS: Applies = |target| !target.is_windows() || target.pointer_bits() == 32;

/// Each test's name, whether it is in the quick subset, and its targets.
const TESTS: &[(&str, bool, Applies, Test)] = &[
    ("signatures", true, EVERYWHERE, signatures::agree_with_the_c_compiler),
    ("layouts", true, EVERYWHERE, layouts::agree_with_the_c_compiler),
    ("library_from_c", true, EVERYWHERE, libraries::used_from_c),
    ("library_from_python", false, Target::is_host, libraries::used_from_python),
    ("library_from_prolog", false, EVERYWHERE, libraries::used_from_prolog),
    ("library_that_cannot_start", false, Target::is_host, libraries::reports_a_failed_start),
    ("objects_and_archives", false, EVERYWHERE, libraries::are_linked_in_every_form),
    ("standalone", false, EVERYWHERE, programs::need_only_the_system),
    ("reproducible", false, EVERYWHERE, programs::are_reproducible),
    ("interrupted", false, IN_OWN_PROCESS, programs::flush_when_interrupted),
    ("link_names", true, EVERYWHERE, libraries::link_names_follow_the_target),
];

fn main() -> anyhow::Result<()> {
    let mut trials = Vec::new();
    for &(name, is_quick, applies, test) in TESTS {
        for target in xtask::cross_targets(is_quick)?.into_iter().filter(|it| applies(it)) {
            let run = move || Workshop::new(target).and_then(|workshop| test(&workshop));
            let run = move || run().map_err(|error| format!("{error:#}").into());
            trials.push(Trial::test(format!("c/{name}@{}", target.triple), run));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}
