//! Visual Prolog sources that are too large, or that stand for a program which is.

use crate::sandbox::{Sandbox, numbered, program};

const OVERLOADED: &str =
    "class predicates f : (integer) -> integer. f : (real) -> real.\nclauses f(X) = X.";

fn with_members(members: &str, body: &str) -> String {
    program(body).replace("clauses run()", &format!("open core\n{members}\nclauses run()"))
}

/// Under a limit of 4 GB, it is refused in a short message, and the previous output stays.
#[track_caller]
fn refuses(source: impl AsRef<[u8]>, settings: &str, words: &str) {
    let sandbox = Sandbox::with(&[("a.pro", source.as_ref()), ("a", b"previous")]);
    let outcome = sandbox.shell(&format!("ulimit -d 4000000; {settings} hornc build -O0 a.pro"));
    assert!(outcome.says(1, words).stderr.len() < 100_000);
    assert_eq!((sandbox.names(".").len(), &*sandbox.read("a")), (2, "previous"));
}

fn doubling_type() -> String {
    let steps = numbered(60, |n| format!("d{} = tuple{{d{n}, d{n}}}.\n", n + 1));
    with_members(&format!("domains d0 = integer.\n{steps}"), "stdio::write(hasDomain(d60*, []))")
}

#[test]
fn nonsense_is_refused() {
    let mut random = fastrand::Rng::with_seed(0);
    refuses(Vec::from_iter((0..20_000).map(|_| random.u8(..))), "", "error");
    refuses("", "", "no goal");
    refuses("#include \"a.pro\"", "", "no goal");
    refuses(program(&"[".repeat(200_000)), "", "2000 levels");
    refuses(program(&"a".repeat(500_000)), "", "unknown");
}

#[test]
fn memory_is_bounded() {
    refuses(doubling_type(), "HORNC_COMPILER_MEMORY=150", "more than 150 MB");
}

#[test]
fn a_wrong_memory_limit_is_wrong_usage() {
    Sandbox::with::<&str>(&[])
        .shell("HORNC_COMPILER_MEMORY=much hornc targets")
        .says(2, "megabytes");
}

#[test]
fn a_long_list_with_variables_keeps_its_order() {
    let run = |from: usize| numbered(40, |n| format!("{}, ", from + n));
    let body = format!(
        "X = std::fromTo(0, 0), stdio::write([{}X, X, {}X]), fail or succeed",
        run(1),
        run(41)
    );
    let expected = format!("[{}0,0,{}0]", run(1), run(41)).replace(' ', "");
    Sandbox::with(&[("a.pro", program(&body))]).hornc("run -O0 a.pro").prints(&expected);
}

#[test]
fn a_clause_may_have_many_overloaded_calls() {
    let calls = numbered(1000, |n| format!("_ = f({n}), "));
    let source = with_members(OVERLOADED, &format!("{calls}_ = f(0.5)"));
    Sandbox::with(&[("a.pro", source)]).hornc("check a.pro").prints("");
}

#[test]
#[ignore = "takes an optimised compiler and gigabytes"]
fn what_grows_without_end_is_refused() {
    refuses(doubling_type(), "", "out of memory");
    let step = |n| {
        format!(
            "class predicates p{0} : (A).\nclauses p{0}(X) :- p{n}([X]), p{n}(some(X)).\n",
            n + 1
        )
    };
    let versions = format!("class predicates p0 : (A).\nclauses p0(_).\n{}", numbered(40, step));
    refuses(with_members(&versions, "p40(1)"), "", "out of memory");
    refuses(program(&format!("_ = [{}1]", "1,".repeat(20_000_000))), "", "out of memory");
    let chain = numbered(3000, |n| format!("X{} = f(X{n} * 2 + 1), ", n + 1));
    let chain = with_members(OVERLOADED, &format!("X0 = 1, {chain}stdio::write(X3000)"));
    refuses(chain, "", "too many types");
    let list = format!("X = stdio::readLine(), stdio::write([{}X])", "X,".repeat(260_000));
    refuses(program(&list), "", "steps, which is the limit");
}

#[test]
#[ignore = "takes an optimised compiler"]
fn a_hundred_thousand_facts_or_elements_compile() {
    let facts = numbered(100_000, |n| format!("f({n}, \"s{n}\").\n"));
    let query = "foreach f(99999, Text) do stdio::write(Text) end foreach";
    let items = numbered(100_000, |n| if n % 1000 == 0 { "X,".into() } else { format!("{n},") });
    let list = format!("X = math::random(1), stdio::write(\"s\", list::nth(99999, [{items}0]))");
    for source in [
        with_members(&format!("class facts f : (integer, string).\nclauses {facts}"), query),
        with_members(
            &format!("class predicates f : (integer, string [out]) nondeterm.\nclauses {facts}"),
            query,
        ),
        program(&list),
    ] {
        Sandbox::with(&[("a.pro", source)]).hornc("run a.pro").prints("s99999");
    }
}

#[test]
#[ignore = "takes an optimised compiler"]
fn chains_of_definitions_are_not_bounded_by_the_stack() {
    let constants = numbered(200_000, |n| format!("c{n} = c{}.\n", n + 1));
    let typed = numbered(50_000, |n| format!("t{n} : d0 = t{}.\n", n + 1));
    let domains = numbered(100_000, |n| format!("d{n} = d{}.\n", n + 1));
    let members = format!(
        "constants {constants}c200000 = 3. {typed}t50000 : d0 = 4.
        domains {domains}d100000 = integer."
    );
    let sandbox = Sandbox::with(&[("a.pro", with_members(&members, "stdio::write(c0, t0)"))]);
    sandbox.shell("ulimit -d 2000000; hornc run a.pro").prints("34");
}

#[test]
#[ignore = "takes an optimised compiler"]
fn thousands_of_unknown_names_are_refused() {
    let declared = |n| format!("class predicates known{n} : ().\n");
    let calls =
        numbered(20_000, |n| format!("{}clauses known{n}() :- unknown{n}().\n", declared(n)));
    refuses(with_members(&calls, "succeed"), "", "did you mean `known");
    let misnamed = numbered(3000, |n| format!("{}clauses other{n}().\n", declared(n)));
    refuses(with_members(&misnamed, "succeed"), "", "other0");
}

#[test]
#[ignore = "takes an optimised compiler"]
fn a_clause_of_twenty_thousand_goals_compiles() {
    let goals = numbered(20_000, |n| format!("stdio::write({n}), "));
    let sandbox = Sandbox::with(&[("a.pro", program(&format!("{goals}succeed")))]);
    sandbox.hornc("run a.pro").prints(&numbered(20_000, |n| n.to_string()));
}
