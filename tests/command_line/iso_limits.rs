//! ISO Prolog sources of absurd size or shape are compiled or refused, and never take for ever.

use crate::sandbox::{Sandbox, numbered};

#[test]
fn what_is_beyond_a_limit_is_refused() {
    let variables = numbered(5000, |n| format!("_{n}, "));
    let cases = [
        (format!("p :- X = {}.", "[".repeat(200_000)), "a term is expected"),
        (format!("p(X) :- q({}X{}).", "f(".repeat(3000), ")".repeat(3000)), "more than 2000 deep"),
        (format!("p :- q(f({variables}a))."), "more than 4000 variables"),
        (format!("s --> {}a.", "a, ".repeat(3000)), "more than 2000 deep"),
        (format!(":- include('{}absent').", "in/../".repeat(50)), "cannot find"),
        (":- include(main).".into(), "includes itself"),
        (":- include(twice0).".into(), "more than 10000 times"),
    ];
    let sandbox = Sandbox::with(&[("twice40.pl", ""), ("in/a.pl", ""), ("IN/a.pl", "")]);
    for n in 0..40 {
        sandbox.write(&format!("twice{n}.pl"), format!(":- include(twice{}).\n", n + 1).repeat(2));
    }
    for (source, message) in cases {
        sandbox.write("main.pl", source);
        assert!(sandbox.hornc("check main.pl").says(1, message).stderr.len() < 100_000);
    }
}

/// Each of these would take the compiler exponential or quadratic time if it had no budget for it.
#[test]
fn what_is_within_the_limits_is_compiled() {
    let doubled = numbered(60, |n| format!("X{} = X{n} + X{n}, ", n + 1));
    let guards = numbered(400, |n| format!("guarded(N, {n}) :- N =:= {n}.\n"));
    let items = numbered(10_000, |n| format!("{n}, "));
    let source = format!(
        "shared(X0) :- {doubled} ( X0 > 0 -> Sum is X60, write(Sum) ; ground(X60) ; true ).
        wrapped(Goal, 0) :- call(Goal).
        wrapped(Goal, N) :- N > 0, M is N - 1, wrapped((Goal, Goal, Goal, Goal, Goal, Goal, Goal), M).
        {guards}
        long(Last, [{items}Last]).
        :- initialization(( current_prolog_flag(argv, [_|Given]), length(Given, Zero),
            ( Zero > 0 -> shared(Zero) ; true ), wrapped(true, 1),
            Near is Zero + 399, guarded(Near, Found), long(Found, List), last(List, Last), write(Last) ))."
    );
    Sandbox::with(&[("main.pl", source)]).hornc("run -O0 main.pl").prints("399");
}

#[test]
fn long_names_are_not_compared_for_a_suggestion() {
    let name = "a".repeat(100_000);
    let sandbox = Sandbox::with(&[("main.pl", format!("{name}b. p :- {name}c."))]);
    assert!(!sandbox.hornc("check main.pl").says(0, "is not defined").stderr.contains("did you"));
}

/// Such a run becomes a loop, in which each directive still fails or raises on its own.
#[test]
fn similar_directives_run_in_order() {
    let steps = numbered(300, |n| format!(":- step(at({n}), x).\n"));
    let source = format!(
        "step(at(7), _) :- !, fail.
        step(at(8), _) :- !, throw(eight).
        step(at(N), Mark) :- write(N), write(Mark).
        step(_, _) :- write(again).
        :- write(first).\n{steps}:- write(last)."
    );
    let outcome = Sandbox::with(&[("main.pl", source)]).hornc("run -O0 main.pl");
    let written = numbered(300, |n| format!("{n}x")).replace("6x7x8x9x10x", "6x9x10x");
    assert_eq!(outcome.stdout, format!("first{written}last"));
    assert!(outcome.stderr.contains("step(at(7),x)") && outcome.stderr.contains("eight"));
}

/// Its body is divided, between and after choices and a cut.
#[test]
fn a_long_clause_backtracks_and_cuts() {
    let steps = |from: usize| numbered(520, |n| format!("s(X{}, X{}), ", from + n, from + n + 1));
    let source = format!(
        "s(X, Y) :- Y is X + 1.
        digit(1). digit(2). digit(3).
        long(Out) :- digit(X0), {}X520 > 521, !, digit(D), {}Out = D-X1040.
        long(other).
        :- initialization(( long(Out), write(Out), write(' '), fail ; true )).",
        steps(0),
        steps(520)
    );
    Sandbox::with(&[("main.pl", source)]).hornc("run -O0 main.pl").prints("1-1042 2-1042 3-1042 ");
}

#[test]
fn a_table_among_rules_is_the_programs_data_and_takes_closures() {
    let (zeros, blanks) = (", 0".repeat(38), ", _".repeat(38));
    let facts = numbered(1001, |n| format!("f({n}, clause(rule(_), _){zeros}).\n"));
    let source = format!(
        "rule(X) :- X = 1.\n{facts}f(_, Goal{blanks}) :- call(Goal).
        :- initialization(( f(7, Goal{blanks}), call(Goal), f(x, write(done){blanks}) ))."
    );
    let alone = format!(
        "rule(X) :- X = 1.\n{facts}:- initialization(( f(7, Goal{blanks}), call(Goal), write(done) ))."
    );
    for source in [source, alone] {
        Sandbox::with(&[("main.pl", source)]).hornc("run -O0 --swi main.pl").prints("done");
    }
}

#[test]
#[ignore = "takes an optimised compiler"]
fn a_rule_before_many_facts_leaves_no_choice_point() {
    let facts = numbered(20_001, |n| format!("step({n}, {n}).\n"));
    let source = format!(
        "step(count(N), M) :- M is N - 1.\n{facts}
        loop(0) :- !.
        loop(N) :- step(count(N), M), loop(M).
        :- initialization(( loop(5000000), write(done) ))."
    );
    let sandbox = Sandbox::with(&[("main.pl", source)]);
    sandbox.shell("hornc build -O0 main.pl && HORNC_STACK_LIMIT=16M ./main").prints("done");
}

#[test]
#[ignore = "takes an optimised compiler"]
fn a_hundred_thousand_facts_compile_however_they_are_given() {
    let facts = numbered(100_000, |n| format!("f({n}, s{n}).\n"));
    let main = ":- initialization(forall(f(99999, Text), write(Text))).";
    for (source, expected) in [
        (facts.clone(), "s99999"),
        (format!("f(_, a) :- true.\n{facts}f(_, _) :- !, fail.\nf(_, never)."), "as99999"),
        (numbered(100_000, |n| format!(":- assertz(f({n}, s{n})).\n")), "s99999"),
        (format!(":- dynamic(f/2).\nterm_expansion(f(N, T), f(N, t(T))).\n{facts}"), "t(s99999)"),
    ] {
        let sandbox = Sandbox::with(&[("main.pl", format!("{source}\n{main}"))]);
        sandbox.hornc("run main.pl").prints(expected);
    }
}

#[test]
#[ignore = "takes an optimised compiler"]
fn many_rules_are_tried_in_order_up_to_the_limit() {
    let source = |count| {
        let rules = numbered(count, |n| format!("f(X) :- g(X, {n}).\n"));
        format!("{rules}g(X, X).\n:- initialization(forall(f(X), write(X))).")
    };
    let sandbox = Sandbox::with(&[("few.pl", source(5000)), ("many.pl", source(100_001))]);
    sandbox.hornc("run few.pl").prints(&numbered(5000, |n| n.to_string()));
    sandbox.write("deep.pl", source(99_000));
    sandbox.shell("ulimit -d 4096000; hornc build deep.pl").says(1, "60000 alternatives");
    sandbox.hornc("build many.pl").says(1, "more than 100000 clauses");
}

#[test]
#[ignore = "takes an optimised compiler"]
fn loading_is_not_quadratic_and_does_not_overflow() {
    let operators = numbered(50_000, |n| format!(":- op(700, xfx, o{n}).\n"));
    let modules = numbered(50_000, |n| format!("m{n}:p.\n"));
    let (condition, noise) = ("\\+ ".repeat(1_000_001), "a b.\n".repeat(50_000));
    let source = format!("{modules}{operators}:- if({condition}true).\n{noise}:- endif.");
    let sandbox = Sandbox::with(&[("main.pl", source)]);
    sandbox.shell("ulimit -d 2000000; hornc check main.pl").prints("");
}
