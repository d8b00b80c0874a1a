//! Actor Prolog sources of absurd size or shape are compiled or refused, and never take for ever.

use crate::sandbox::{Sandbox, numbered};

fn with_class(attributes: &str, clauses: &str) -> Sandbox {
    let class = format!("class 'Main' specializing 'Report':\n{attributes}\n[\n{clauses}\n]");
    Sandbox::with(&[("main.a", format!("{class}\nproject: (('Main'))\n"))])
}

#[track_caller]
fn refuses(attributes: &str, clauses: &str, words: &str) {
    assert!(
        with_class(attributes, clauses).hornc("check main.a").says(1, words).stderr.len() < 100_000
    );
}

#[test]
fn nonsense_is_refused() {
    refuses("", &format!("goal :- p({}", "[".repeat(20_000)), "more than 2000 deep");
    refuses("", &format!("goal :- p({}1).", "1 + ".repeat(3000)), "more than 2000 deep");
    let name = "a".repeat(50_000);
    refuses("", &format!("goal :- p(A{name}, B{name})."), "occurs only once");
    refuses(&format!("b{name};"), &format!("goal :- p(c{name})."), "not an attribute");
}

/// Such a list is joined from pieces, in a body and in a head.
#[test]
fn a_long_list_with_variables_is_built_and_matched() {
    let items = numbered(300, |n| format!("{n},"));
    let clauses = format!(
        "goal :- !, p(X), q([{items}X, {items}X, 8], Y, Rest), writeln([{items}{items}Y | Rest]).
        p(6). p(7).
        q([{items}Y, {items}7 | Rest], Y, Rest)."
    );
    with_class("", &clauses).hornc("run -O0 main.a").prints(&format!("[{items}{items}7,8]\n"));
}

#[test]
#[ignore = "takes an optimised compiler"]
fn what_is_large_is_compiled() {
    let facts = numbered(100_000, |n| format!("f({n}, {}).\n", n + 1));
    let items = numbered(1_000_000, |n| format!("{n},"));
    let calls = numbered(10_000, |n| format!("p{n}(X{n}, X{}), ", n + 1));
    let callees = numbered(10_000, |n| format!("p{n}(X, X).\n"));
    let rules = numbered(20_000, |n| format!("f({}, X) :- f({n}, X).\n", n + 1));
    let last = "last([X], X) :- !.\nlast([_ | Rest], X) :- last(Rest, X).";
    for clauses in [
        format!("goal :- !, f(99999, X), writeln(X).\n{facts}"),
        format!("goal :- !, p(X), last([{items}X], Y), writeln(Y).\np(100000).\n{last}"),
        format!("goal :- !, X0 == 100000, {calls}writeln(X10000).\n{callees}"),
        format!("goal :- !, f(20000, X), writeln(X).\nf(0, 100000).\n{rules}"),
    ] {
        with_class("", &clauses).hornc("run main.a").prints("100000\n");
    }
}

#[test]
#[ignore = "takes an optimised compiler"]
fn floods_are_refused() {
    let attributes = numbered(50_000, |n| format!("known{n};\n"));
    let unknown = numbered(50_000, |n| format!("p{n} :- writeln(unknown{n}).\n"));
    refuses(&attributes, &unknown, "did you mean `known");
    let variables = numbered(50_000, |n| format!("Variable{n}, "));
    refuses("", &format!("goal :- p({variables}0)."), "occurs only once");
    let rules = numbered(100_001, |n| format!("f({n}) :- nl.\n"));
    refuses("", &format!("goal :- f(0).\n{rules}"), "more than 100000 clauses");
}

#[test]
#[ignore = "takes an optimised compiler"]
fn thousands_of_packages_may_import_one_another() {
    let last = "class 'C5000' specializing 'Report':\n[\ngoal :- !, writeln(5000).\n]";
    let sandbox = Sandbox::with(&[("p5000.a", last)]);
    for (own, next) in (0..5000).zip(1..) {
        let class = format!("class 'C{own}' specializing 'C{next}':\n[\n]");
        let project = if own == 0 { "project: (('C0'))" } else { "" };
        let source = format!("import 'C{next}' from \"p{next}\";\n{class}\n{project}");
        sandbox.write(&format!("p{own}.a"), source);
    }
    sandbox.hornc("run p0.a").prints("5000\n");
}
