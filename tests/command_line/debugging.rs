//! `-g`, as gdb sees it.

use std::process::Command;

use crate::sandbox::Sandbox;

const VISUAL: &str = r#"implement main
domains
    colour = red; green.
class predicates
    factorial : (integer) -> integer64.
    mix : (real, colour, string).
clauses
    factorial(0) = 1 :- !.
    factorial(N) = Result :-
        Rest = factorial(N - 1),
        Result = N * Rest,
        stdio::write(Result, " ").

    mix(Negative, red, _) :- Negative < 0, !.
    mix(Whole, Colour, Name) :-
        Half = Whole / 2,
        Step = 7,
        foreach Round = std::fromTo(1, 2) do
            stdio::write(Half * Round + Step, Name, Colour)
        end foreach.

    run() :-
        _ = factorial(3),
        mix(5, green, "tea").
end implement main
goal console::runUtf8(main::run).
"#;

const ISO: &str = "factorial(0, 1) :- !.
factorial(N, F) :-
    M is N - 1,
    factorial(M, Rest),
    F is N * Rest,
    write(F),
    nl.
item(10).
item(20).
main :-
    factorial(3, F),
    item(I),
    Sum is F + I,
    write(Sum),
    Sum > 20.
:- initialization(main).
";

const ACTOR: &str = "class 'Main' specializing 'Report':
[
goal :- count(3).
count(0) :- !.
count(N) :-
    Square == N * N,
    writeln(Square),
    Next == N - 1,
    count(Next).
]
project: (('Main'))
";

/// Gives gdb each command, and expects the fragments beside it in its answer.
fn debug(file: &str, source: &str, level: &str, session: &[(&str, &[&str])]) {
    const DIVIDER: &str = "(next command)";
    let sandbox = Sandbox::with(&[(file, source)]);
    sandbox.hornc(&format!("build -g {level} {file} -o program")).prints("");
    let mut gdb = Command::new("gdb");
    // From another folder, so that gdb must find the source by itself.
    gdb.current_dir("/").args(["-nx", "-batch"]).env_remove("DEBUGINFOD_URLS");
    for (command, _) in session {
        gdb.args(["-ex", command, "-ex", &format!("echo {DIVIDER}")]);
    }
    let outcome = sandbox.finish(gdb.arg(sandbox.path("program")));
    let answers: Vec<&str> = outcome.stdout.split(DIVIDER).collect();
    assert_eq!(answers.len(), session.len() + 1, "{}", outcome.stderr);
    for ((command, fragments), answer) in session.iter().zip(answers) {
        let missing = fragments.iter().find(|fragment| !answer.contains(**fragment));
        assert_eq!(missing, None, "`{command}` gave:\n{answer}\n{}", outcome.stderr);
    }
}

#[test]
fn visual_prolog_can_be_stepped_through() {
    let session: &[(&str, &[&str])] = &[
        ("break main::run", &["a.pro, line 23"]),
        ("run", &["_ = factorial(3)"]),
        ("step", &["main::factorial"]),
        ("tbreak a.pro:11 if N == 2", &[]),
        ("continue", &["Result = N * Rest"]),
        ("backtrace 3", &["#1 ", "main::factorial () at a.pro:10", "main::run () at a.pro:23"]),
        ("next", &["12\t"]),
        ("print Result * 100 + Rest", &["= 201"]),
        ("up", &["a.pro:10"]),
        ("print N", &["= 3"]),
        ("tbreak a.pro:18", &[]),
        ("continue", &["main::mix"]),
        ("info locals", &["Whole = 5", "Half = 2.5", "Step = 7", "Colour = green", "tea"]),
        ("break a.pro:19", &[]),
        ("continue", &["19\t"]),
        ("continue", &["19\t"]),
        ("print Half * Round", &["= 5"]),
        ("backtrace", &["std::fromTo", "main::mix () at a.pro:18"]),
        ("continue", &["exited normally"]),
    ];
    debug("a.pro", VISUAL, "-O0", session);
}

#[test]
fn iso_prolog_can_be_stepped_through() {
    let session: &[(&str, &[&str])] = &[
        ("tbreak a.pl:5 if N.value == 2", &[]),
        ("run", &["F is N * Rest"]),
        ("backtrace 3", &["factorial/2 () at a.pl:4", "main/0 () at a.pl:11"]),
        ("info locals", &["M = {kind = integer, value = 1}", "F = {kind = unset"]),
        ("next", &["write(F)"]),
        ("print F.value", &["= 2"]),
        ("next", &["nl."]),
        ("break a.pl:14", &[]),
        ("continue", &["main/0"]),
        ("print Sum.value", &["= 16"]),
        ("continue", &["main/0"]),
        ("print Sum.value", &["= 26"]),
        ("continue", &["exited normally"]),
    ];
    debug("a.pl", ISO, "-O0", session);
}

#[test]
fn actor_prolog_can_be_stepped_through() {
    let session: &[(&str, &[&str])] = &[
        ("break a.a:7 if N.value == 2", &[]),
        ("run", &["count", "writeln(Square)"]),
        ("print SQUARE.value", &["= 4"]),
        ("next", &["Next == N - 1"]),
    ];
    debug("a.a", ACTOR, "-O0", session);
}

#[test]
fn optimised_code_keeps_its_lines() {
    let session: &[(&str, &[&str])] =
        &[("break a.pro:12", &[]), ("run", &["a.pro:12"]), ("backtrace", &["main::factorial"])];
    debug("a.pro", VISUAL, "-O2", session);
}
