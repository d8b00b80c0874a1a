//! Runs the MIR programs in `programs/`. Each prints the words of its `%>` comments, in order.

mod support;

use std::fmt::Write;

use hornc_backend_llvm::{Emit, OptLevel, Options, Target};

const TARGETS: [&str; 5] = [
    "x86_64-unknown-linux-gnu",
    "i686-unknown-linux-gnu",
    "aarch64-unknown-linux-gnu",
    "x86_64-pc-windows-gnu",
    "i686-pc-windows-gnu",
];

fn check(source: &str) {
    let expected = source.lines().filter_map(|line| line.split_once("%>")).map(|(_, words)| words);
    let expected: Vec<&str> = expected.flat_map(str::split_whitespace).collect();
    assert!(!expected.is_empty());
    for level in [OptLevel::O0, OptLevel::O2] {
        let printed = support::run(source, level);
        assert_eq!(printed.lines().collect::<Vec<_>>(), expected, "at {level:?}");
    }
}

macro_rules! programs {
    ($($name:ident),*) => {
        $(#[test]
        fn $name() {
            check(include_str!(concat!("programs/", stringify!($name), ".mir")));
        })*

        const PROGRAMS: &[&str] = &[$(include_str!(concat!("programs/", stringify!($name), ".mir"))),*];
    };
}

programs!(arithmetic, cells, closures, last_calls, search, switches, threaded);

#[test]
fn every_program_compiles_for_every_target() {
    for (source, triple) in PROGRAMS.iter().flat_map(|source| TARGETS.map(|it| (source, it))) {
        let target = Target { triple: triple.into(), cpu: None };
        let options = Options { opt_level: OptLevel::O0, target, debug_folder: None };
        let object = &support::build(source, &options, Emit::Object)[0];
        assert_eq!(object.starts_with(b"\x7fELF"), triple.contains("linux"));
    }
}

#[test]
fn a_large_program_is_split_and_always_gives_the_same_objects() {
    let mut source = String::from("global total = 0\n");
    for index in 0..2000 {
        let next = index + 1;
        let body = "T = load global(total), U = add!(T, 1), store global(total) = U";
        let call = format!("F: closure() det = closure p{next}, call F()");
        writeln!(source, "proc p{index}() det {{ {body}, {call} }}").unwrap();
    }
    source += "proc p2000() det { T = load global(total), call show(T) }";
    source += "proc main() det { call p0() }";
    let options = Options { opt_level: OptLevel::O0, ..Options::default() };
    let objects = support::build(&source, &options, Emit::Objects);
    assert!(objects.len() > 1);
    assert!(objects == support::build(&source, &options, Emit::Objects));
    assert_eq!(support::run(&source, OptLevel::O0), "2000\n");
}

#[test]
fn a_long_constant_list_needs_no_deep_recursion() {
    let elements: Vec<String> = (1..=100_000).map(|number| number.to_string()).collect();
    let source = format!(
        "proc main() det {{
           loop (L = [{}]:list(i64), Sum = 0:i64) {{
             switch L {{ nil {{ call show_long(Sum) }} cons(H, T) {{ S = add!(Sum, H), again(T, S) det }} }}
           }}
         }}",
        elements.join(", ")
    );
    assert_eq!(support::run(&source, OptLevel::O2), "5000050000\n");
}

#[test]
fn a_huge_sparse_switch_finds_every_case() {
    let arms: String =
        (-4000..4000).map(|key| format!("{} {{ R = {key} }}\n", key * 1000)).collect();
    let source = format!(
        "proc find(K: i32) -> (R: i32) semidet {{ switch K {{ {arms} _ {{ fail }} }} }}
         proc main() det {{
           loop (K = -4001000, Found = 0) {{
             if {{ test K > 4001000 }} then {{ call show(Found) }} else {{
               if {{ call find(K) -> (R), S = multiply(R, 1000), test S == K }}
               then {{ More = add(Found, 1) }} else {{ More = Found }}
               Next = add(K, 500), again(Next, More) det
             }}
           }}
         }}"
    );
    assert_eq!(support::run(&source, OptLevel::O2), "8000\n");
}

#[test]
fn only_the_report_of_an_uncaught_exception_is_left_unoptimised() {
    let source = "
        proc report() det { call show(1) }
        proc recover() det { call show(2) }
        proc tidy() det { try { call show(3) } catch E: address { call report() } }
        proc main() det {
          try { try { raise 0:address } catch E: address { call recover() } }
          catch F: address { call report() }
          call tidy()
        }";
    let ir = support::build(source, &Options::default(), Emit::LlvmIr).remove(0);
    let ir = String::from_utf8(ir).unwrap();
    assert!(ir.contains("@report.") && !ir.contains("@recover."), "{ir}");
}
