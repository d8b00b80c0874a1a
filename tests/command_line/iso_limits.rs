//! ISO Prolog sources of absurd size or shape are compiled or refused, and never take for ever.

use crate::sandbox::Sandbox;

fn repeated(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[test]
fn what_is_beyond_a_limit_is_refused() {
    let variables = repeated(5000, |n| format!("_{n}, "));
    let cases = [
        (format!("p :- X = {}.", "[".repeat(200_000)), "a term is expected"),
        (format!("p(X) :- q({}X{}).", "f(".repeat(3000), ")".repeat(3000)), "more than 2000 deep"),
        (format!("p :- q(f({variables}a))."), "more than 4000 variables"),
        (":- include(main).".into(), "includes itself"),
        (":- include(twice0).".into(), "more than 10000 times"),
    ];
    let sandbox = Sandbox::with(&[("twice40.pl", "")]);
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
    let doubled = repeated(60, |n| format!("X{} = X{n} + X{n}, ", n + 1));
    let guards = repeated(400, |n| format!("guarded(N, {n}) :- N =:= {n}.\n"));
    let items = repeated(10_000, |n| format!("{n}, "));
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
