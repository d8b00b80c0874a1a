//! Random programs must do the same before and after optimisation, and keep the determinism that
//! the analysis gives them. `HORNC_SEEDS=first..last` runs more of them.

mod generator;
mod interpreter;
mod objects;

use std::ops::Range;

use hornc_middle::determinism::analyse;
use hornc_middle::mir::{Callee, GoalKind, Program};
use hornc_middle::text::{parse, print};
use hornc_middle::{OptLevel, optimise};

const FUEL: usize = 20_000;
const STACK_BYTES: usize = 1 << 30;

/// Weakens the declarations until the analysis accepts them all.
fn declare_determinism(program: &mut Program) {
    loop {
        let declared: Vec<_> = program.procs.iter().map(|proc| proc.determinism).collect();
        for proc in &mut program.procs {
            proc.body.rewrite(&mut |kind| {
                if let GoalKind::Call { callee: Callee::Proc(id), determinism, .. } = kind {
                    *determinism = declared[id.index()];
                }
            });
            let found = analyse(&program.data, &proc.vars, &proc.body).determinism;
            proc.determinism = proc.determinism.join(found);
        }
        if program.procs.iter().map(|proc| proc.determinism).eq(declared) {
            return;
        }
    }
}

/// Returns whether the program ran to its end.
fn check(text: String) -> bool {
    let mut program = parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    declare_determinism(&mut program);
    let Some(expected) = interpreter::run(&program, FUEL) else { return false };
    for level in [OptLevel::O0, OptLevel::O2] {
        let mut optimised = program.clone();
        optimise(&mut optimised, level, true)
            .unwrap_or_else(|bug| panic!("{bug}\n{}", print(&program)));
        let found = std::panic::catch_unwind(|| interpreter::run(&optimised, 10 * FUEL));
        let agrees = found.is_ok_and(|found| found.as_ref() == Some(&expected));
        assert!(agrees, "{level:?} changed\n{}\ninto\n{}", print(&program), print(&optimised));
        for proc in optimised.procs.iter().filter(|proc| !proc.determinism.can_retry()) {
            assert!(!proc.body.can_retry(), "{} keeps a choice point", proc.name);
        }
    }
    true
}

fn check_on_thread(name: String, text: String) -> bool {
    let thread = std::thread::Builder::new().name(name).stack_size(STACK_BYTES);
    thread.spawn(move || check(text)).unwrap().join().unwrap()
}

#[test]
fn tables_give_the_same_rows_in_the_same_order() {
    for (keys, cut) in [(50, ""), (50, "!"), (600, "")] {
        let row =
            |n| format!("{{ test A == {}, test B == {}, {cut} R = {n} }}", n % 3, n * 7 % keys);
        let rows: Vec<String> = (0..600).map(row).collect();
        let ask = |(a, b)| {
            format!("if {{ call t({a}, {b}) -> (R), call show(R), fail }} then {{}} else {{}} ")
        };
        let text = format!(
            "extern show(i32) det
             proc t(A: i32, B: i32) -> (R: i32) erroneous {{ scope {{ either {} }} }}
             proc main() det {{ {} }}",
            rows.join(" or "),
            [(0, 0), (1, 7), (2, 49), (0, 50), (3, 1), (1, -1), (2, 593)].map(ask).concat()
        );
        assert!(check_on_thread("table".to_owned(), text));
    }
}

fn seeds(quick: &str) -> Range<u64> {
    let seeds = std::env::var("HORNC_SEEDS").unwrap_or(quick.to_owned());
    let (first, last) = seeds.split_once("..").expect("a range");
    first.parse().unwrap()..last.parse().unwrap()
}

#[test]
fn optimisation_keeps_the_meaning_of_random_programs() {
    let seeds = seeds("0..60");
    let finishes = |&seed: &u64| check_on_thread(format!("seed {seed}"), generator::program(seed));
    assert!(
        2 * seeds.clone().filter(finishes).count() > seeds.count(),
        "most programs must finish"
    );
}

#[test]
fn folding_fields_keeps_what_loads_find() {
    let loads = |program: &Program| print(program).matches("load ").count();
    let mut folded = 0;
    for seed in seeds("0..150") {
        let text = objects::program(seed);
        let mut program = parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        declare_determinism(&mut program);
        optimise(&mut program, OptLevel::O2, false).unwrap();
        folded += usize::from(loads(&program) < text.matches("load ").count());
        assert!(check_on_thread(format!("seed {seed}"), text));
    }
    assert!(folded > 0, "the programs must give the pass something to do");
}
