//! However a program goes wrong, it ends with a message and an ordinary status.

use crate::sandbox::Sandbox;

const PROGRAM: &str = r#"implement main
    open core
    resolve divide externally, abort externally, trap externally
class predicates
    divide : (integer, integer) -> integer language c.
    abort : () language c.
    trap : () language c.
    deep : (integer) -> integer.
    hoard : (binary*).
    above : (integer, integer [out]) nondeterm.
    go : (string How, integer Zero).
clauses
    deep(N) = 1 + deep(N).
    hoard(Kept) :- hoard([binary::createAtomic(1000000) | Kept]), stdio::write(list::length(Kept)).

    above(X, Z + 1) :- above(X, Z).
    above(X, X + 1).

    go("left", Zero) :- !, foreach above(Zero, Y) do stdio::write(Y) end foreach.
    go("recur", Zero) :- !, stdio::write(deep(Zero)).
    go("hoard", _) :- !, hoard([]).
    go("add", Zero) :- !, stdio::write(upperBound(integer) + (Zero + 1)).
    go("divide", Zero) :- !, stdio::write(1 div Zero).
    go("divide_in_c", Zero) :- !, stdio::write(divide(1, Zero)).
    go("trap", _) :- !, trap().
    go(_, _) :- abort().

    run() :-
        stdio::write("kept"),
        [How, Where] == string::split(stdio::readLine(), " "),
        Go = { :- go(How, toTerm("0")) },
        if Where = "thread" then thread::start(Go):wait() else Go() end if.
end implement main
goal console::runUtf8(main::run).
"#;

/// AArch64 does not trap on a division by zero, and its own trap is another signal.
const C: &str = "#include <signal.h>\n\
                 int divide(int a, int b) { if (!b) raise(SIGFPE); return a / b; }\n\
                 void trap(void) { raise(SIGILL); }\n";

fn end_with_messages(data_kilobytes: u32, settings: &str) {
    let sandbox = Sandbox::with(&[("a.pro", PROGRAM), ("c.c", C)]);
    sandbox.hornc("build -O0 a.pro c.c").prints("");
    for (how, words) in [
        ("recur", "stack overflow"),
        ("left", "stack overflow"),
        ("hoard", "out of memory"),
        ("add", "arithmetic overflow"),
        ("divide", "division by zero"),
        ("divide_in_c", "division by zero"),
        ("trap", "illegal instruction"),
        ("abort", "aborted"),
    ] {
        for place in ["main", "thread"] {
            let script = format!("ulimit -d {data_kilobytes}; echo {how} {place} | {settings} ./a");
            assert_eq!(sandbox.shell(&script).says(1, words).stdout, "kept", "{script}");
        }
    }
}

#[test]
fn each_fault_is_named_on_any_thread() {
    end_with_messages(100_000, "HORNC_STACK_LIMIT=4M");
}

#[test]
#[ignore = "fills 4 GB"]
fn each_fault_is_named_with_the_default_limits() {
    end_with_messages(4_000_000, "");
}

const ISO: &str = "
:- initialization(( write(kept), read(How-Zero), go(How, Zero) )).
deep(N, Depth) :- deep(N, Below), Depth is Below + 1.
hoard(Kept) :- ( Kept = [x|_] -> write(Kept) ; hoard([1|Kept]) ).
go(recur, Zero) :- deep(Zero, Depth), write(Depth).
go(hoard, Zero) :- hoard([Zero]).
go(grow, Zero) :- X is (1.0e308 + Zero) * 10, write(X).
go(divide, Zero) :- X is 1 // Zero, write(X).
go(chatter, _) :- repeat, nl, fail.
";

const ACTOR: &str = r#"
class 'Main' specializing 'Console': [
goal :- write("kept"), [How] == ?arguments(), go(How, ?length(How) * 0).
deep(N) = 1 + ?deep(N).
hoard(['x'|Kept]) :- !, write(Kept).
hoard(Kept) :- hoard([1|Kept]).
go("recur", Zero) :- write(?deep(Zero)).
go("hoard", Zero) :- hoard([Zero]).
go("grow", Zero) :- write(?power(Zero + 2, 10000000000)).
go("divide", Zero) :- write(?div(1, Zero)).
go("chatter", _) :- repeat, nl, fail.
]
project: (('Main'))
"#;

#[test]
fn each_fault_is_named_in_the_untyped_languages() {
    for (file, source) in [("a.pl", ISO), ("a.a", ACTOR)] {
        let sandbox = Sandbox::with(&[(file, source)]);
        sandbox.hornc(&format!("build -O0 {file}")).prints("");
        let run = |how: &str| {
            let limits = "HORNC_STACK_LIMIT=4M HORNC_HEAP_LIMIT=32M";
            format!("ulimit -d 4000000; {limits} ./a {how} <<< {how}-0.")
        };
        for (how, words) in [
            ("recur", "stack overflow"),
            ("hoard", "out of memory"),
            ("grow", "arithmetic overflow"),
            ("divide", "division by zero"),
        ] {
            assert_eq!(sandbox.shell(&run(how)).says(1, words).stdout, "kept", "{file} {how}");
        }
        sandbox.shell(&format!("({} || true) | head -c 4", run("chatter"))).prints("kept");
    }
}
