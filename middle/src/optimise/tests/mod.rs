//! Each pass runs on the `.mir` file of its name, and the result is kept as a snapshot beside it.

use super::*;
use crate::mir::{Goal, GoalKind};
use crate::text::parse;

const PRELUDE: &str = "
    data list as list = nil | cons(i32, list)
    data colour = red | green | blue
    data pair = pair(i32, i32)
    extern effect(i32) det
    extern maybe(i32) semidet
";

fn read(source: &str) -> Program {
    let program = parse(&format!("{PRELUDE}{source}")).unwrap();
    verify(&program).unwrap();
    program
}

fn check(name: &str, source: &str, pass: impl FnOnce(&mut Run) -> Result<(), Bug>) {
    let program = &mut read(source);
    pass(&mut Run { program, level: OptLevel::O2, verify: true, timings: Timings::new() })
        .unwrap_or_else(|bug| panic!("{bug}"));
    let is_given = |id: &ProcId| {
        let proc = &program.procs[*id];
        *id != program.fault_handler && !(*id == program.entry && proc.body.is_empty())
    };
    let procs = program.procs.indices().filter(is_given).map(|id| print_proc(program, id));
    let after = procs.collect::<Vec<_>>().join("\n");
    insta::with_settings!({snapshot_path => ".", prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(name, after);
    });
}

macro_rules! passes {
    ($($name:ident: |$run:ident| $pass:expr;)*) => {$(
        #[test]
        fn $name() {
            check(stringify!($name), include_str!(concat!(stringify!($name), ".mir")), |$run| $pass);
        }
    )*};
}

passes! {
    propagate: |run| run.local("", propagate::run, &run.all());
    dead_code: |run| run.local("", dead_code::run, &run.all());
    outputs: |run| run.local("", outputs::run, &run.all());
    switches: |run| run.local("", switches::run, &run.all());
    exclusive: |run| run.local("", exclusive::run, &run.all());
    cuts: |run| run.local("", cuts::run, &run.all());
    commits: |run| run.local("", commits::run, &run.all());
    sink: |run| run.local("", sink::run, &run.all());
    loops: |run| run.local("", loops::run, &run.all());
    fuse: |run| run.global("", fuse::run);
    tables: |run| run.timed("", |program, _| tables::run(program, tables::Thresholds { scanned: 3, searched: 3, page: 1 }));
    fields: |run| run.global("", fields::run);
    unroll: |run| run.local("", unroll::run, &run.all());
    peel: |run| run.local("", peel::run, &run.all());
    compare: |run| run.global("", compare::run);
    tighten: |run| run.global("", tighten::run);
    specialise: |run| run.global("", specialise::run);
    first_solution: |run| run.global("", first_solution::run);
    arguments: |run| run.global("", arguments::run);
    unbox: |run| run.global("", unbox::run);
    inline: |run| run.timed("", inline::run);
    destinations: |run| run.timed("", |program, _| destinations::run(program));
    prune: |run| run.prune();
    clauses_at_o0: |run| optimise(run.program, OptLevel::O0, true);
}

fn size(program: &Program) -> usize {
    program.procs.iter().map(|proc| proc.body.size()).sum()
}

#[test]
fn a_diagonal_matrix_does_not_explode() {
    let columns = 0..24;
    let inputs: Vec<_> = columns.clone().map(|n| format!("C{n}: colour")).collect();
    let arm = |n| format!("{{ match C{n} red, match C{} green, call effect({n}) }}", (n + 7) % 24);
    let arms: Vec<_> = columns.map(arm).collect();
    let source = format!("proc p({}) nondet {{ either {} }}", inputs.join(", "), arms.join(" or "));
    let mut program = read(&source);
    let before = size(&program);
    simplify::apply(&mut program, OptLevel::O2, &[ProcId::new(0)], simplify::run);
    assert!(size(&program) < 5 * before);
}

#[test]
fn a_type_that_grows_is_left_to_the_run_time() {
    let mut program = read(
        "data two = two(#0, #0)
         data nest = flat(#0) | deep(nest(two(#0)))
         proc p(A: nest(i32), B: nest(i32)) semidet { test A < B }",
    );
    compare::run(&mut program, OptLevel::O0);
    assert_eq!(verify(&program), Ok(()));
    assert!(program.procs.len() < 30);
    assert!(
        program.externs.iter().any(|it| it.symbol == hornc_abi::machine::symbol::COMPARE_VALUES)
    );
}

#[test]
fn a_closure_that_grows_is_specialised_finitely() {
    let mut program = read(
        "proc done() det {}
         proc wrap(K: closure() det) det { call effect(1), call K() }
         proc count(N: i32, K: closure() det) det {
           if { test N == 0 } then { call K() } else {
             M = subtract!(N, 1), Next: closure() det = closure wrap(K), call count(M, Next)
           }
         }
         proc main() det { K: closure() det = closure done(), call count(100, K) }",
    );
    optimise(&mut program, OptLevel::O2, true).unwrap();
    assert!(size(&program) < 400);
}

#[test]
fn a_check_keeps_its_position() {
    let source = "proc p(X: i32) -> (Y: i32) det { scope { !, Y = add!(X, 1) } }";
    let mut program = read(source);
    let position = |body: &Goal| {
        let mut spans = Vec::new();
        body.walk(&mut |goal| {
            spans.extend(matches!(goal.kind(), GoalKind::Let(..)).then(|| goal.span()))
        });
        spans
    };
    let before = position(&program.procs[0].body);
    simplify::apply(&mut program, OptLevel::O2, &[ProcId::new(0)], simplify::run);
    assert_eq!(position(&program.procs[0].body), before);
}
