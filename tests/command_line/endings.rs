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
    go : (string How, integer Zero).
clauses
    deep(N) = 1 + deep(N).
    hoard(Kept) :- hoard([binary::createAtomic(1000000) | Kept]), stdio::write(list::length(Kept)).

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
