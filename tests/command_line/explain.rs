//! `hornc explain`, and the examples of the page that it prints.

use hornc_frontend::diagnostics::Code;

use crate::sandbox::{Outcome, Sandbox};

const PAGE: &str = include_str!("../../docs/errors.md");
const SECTIONS: [&str; 6] =
    ["clauses", "class predicates", "class facts", "facts", "domains", "constants"];

fn example(code: Code, label: &str) -> Option<&'static str> {
    let section = PAGE.split("\n## ").find(|it| it.starts_with(code.as_str()));
    let section = section.unwrap_or_else(|| panic!("{} is not explained", code.as_str()));
    let (_, rest) = section.split_once(&format!("{label}:\n\n```prolog\n"))?;
    rest.split("```").next()
}

fn check(example: &str) -> Outcome {
    if example.starts_with("-- Actor") {
        return Sandbox::with(&[("a.a", example)]).hornc("check a.a");
    }
    if example.starts_with("% ISO") {
        let flags = if example.contains("--strict-iso") { "--strict-iso" } else { "" };
        return Sandbox::with(&[("a.pl", example)]).hornc(&format!("check a.pl {flags}"));
    }
    let mut source = example.to_owned();
    if SECTIONS.iter().any(|section| example.starts_with(section)) {
        let run = if example.contains("run()") { "" } else { "clauses run()." };
        source = format!("implement main open core, stdio\n{example}{run}\nend implement main\n");
    }
    Sandbox::with(&[("a.pro", source)]).hornc("check a.pro")
}

#[test]
fn each_wrong_example_gives_its_code() {
    for &code in Code::ALL {
        let wrong = example(code, "Wrong").unwrap().replace("+ ... ", &"+ 1 ".repeat(2000));
        let status = i32::from(code.as_str().starts_with('E'));
        check(&wrong).says(status, &format!("[{}]", code.as_str()));
    }
}

#[test]
fn each_right_example_is_accepted() {
    for &code in Code::ALL {
        let Outcome { status, stderr, .. } = check(example(code, "Right").unwrap());
        assert!(status == Some(0) && !stderr.contains(code.as_str()), "{code:?}: {stderr}");
    }
}

#[test]
fn prints_one_section() {
    let text = Sandbox::with::<&str>(&[]).hornc("explain e0501").stdout;
    assert!(text.starts_with("E0501: It can fail\n"), "{text}");
    assert!(text.contains("Right:\n\n    class predicates\n") && !text.contains("E0502"), "{text}");
}

#[test]
fn an_unknown_code_is_wrong_usage() {
    Sandbox::with::<&str>(&[]).hornc("explain E05").says(2, "`E05` is not the code");
}

#[test]
fn explain_modes_tells_where_a_choice_point_remains() {
    let source = "implement main
class predicates
    join : (A*, A*, A*) nondeterm anyflow.
    half : (integer*) -> integer* nondeterm.
clauses
    join([], Back, Back).
    join([Head | Tail], Back, [Head | Rest]) :- join(Tail, Back, Rest).
    half(List) = Front :- join(Front, _, List).
    run() :- foreach join([1], [2], Both) do stdio::write([ Front || Front = half(Both) ]) end foreach.
end implement main
goal console::runUtf8(main::run).";
    let outcome = Sandbox::with(&[("main.pro", source)]).hornc("check --explain-modes main.pro");
    let expected = "\
main::half/1-> (i) nondeterm: may leave a choice point
    main.pro:8:27: this can have more solutions, and no cut follows
main::join/3 (i,i,o) nondeterm: exactly one solution
main::join/3 (o,o,i) nondeterm: may leave a choice point
    main.pro:6:5: this can succeed while the alternative on line 7 is untried
main::run/0 () procedure: exactly one solution
";
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), expected));
}

#[test]
fn modes_of_iso_prolog_tell_what_remains() {
    let source = "\
app([], Back, Back).
app([Head|Tail], Back, [Head|Rest]) :- app(Tail, Back, Rest).
half(Whole, Front) :-
    app(Front, _, Whole).
same :-
    read(A), read(B),
    A = B.
:- initialization(( app([1], [2], Both), forall(half(Both, Front), write(Front)), same )).";
    let outcome = Sandbox::with(&[("main.pl", source)]).hornc("check --explain-modes main.pl");
    let expected = "\
app/3 (-ground, -ground, ground): may leave a choice point
    main.pl:1:1: this can succeed while a later clause or branch is untried
app/3 (ground, ground, -ground): at most one solution
half/2 (ground, -ground): may leave a choice point
    main.pl:4:5: this can have more solutions, and no cut follows
same/0 (): at most one solution
    main.pl:7:5: general unification, as the terms here may hold unbound variables
";
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), expected));
}

#[test]
fn modes_of_actor_prolog_list_only_its_own_predicates() {
    let source = "\
class 'Main' specializing 'Console': [
goal :- digit(D), write(D), fail.
goal.
digit(1).
digit(2).
]
project: (('Main'))";
    let outcome = Sandbox::with(&[("main.a", source)]).hornc("check --explain-modes main.a");
    outcome.says(0, "main.a:4:1: this can succeed while a later clause or branch is untried");
    assert!(outcome.stderr.lines().all(|it| it.starts_with("'Main':") || it.starts_with(' ')));
}
