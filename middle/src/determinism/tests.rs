use super::*;
use crate::mir::Program;
use crate::text::parse;

const PRELUDE: &str = "
    data list as list = nil | cons(#0, list(#0))
    data colour = red | green | blue
    proc effect() det {}
    proc maybe() semidet {}
    proc many() nondet {}
    proc error() erroneous { unreachable }
";

/// A predicate whose clauses are separated by `;`.
fn predicate(clauses: &str) -> (String, Program) {
    let text = format!(
        "{PRELUDE} proc p(C: colour, D: colour, L: list(colour), N: i32, Bit: i32[0, 1]) nondet {{
            scope {{ either {{{}}} }} }}",
        clauses.replace("; ", "} or {")
    );
    let program = parse(&text).unwrap();
    (text, program)
}

fn show(pattern: &Pattern, data: &DataTypes) -> String {
    match pattern {
        Pattern::Any => "_".into(),
        Pattern::Literal(value) => format!("{value:?}"),
        Pattern::Functor(id, functor, fields) => {
            let fields: Vec<_> = fields.iter().map(|field| show(field, data)).collect();
            format!("{}({})", data[*id].functors[*functor].name, fields.join(", "))
                .replace("()", "")
        }
    }
}

fn verdict(clauses: &str) -> String {
    let (text, program) = predicate(clauses);
    let at = |span: Span| text[span.start as usize..span.end as usize].trim_matches(['{', '}']);
    let proc = &program.procs[4];
    let verdict = analyse(&program.data, &proc.vars, &proc.body);
    assert_eq!(verdict.failure.is_some(), verdict.determinism.can_fail());
    assert_eq!(verdict.choice.is_some(), verdict.determinism.can_retry());
    let mut words = vec![format!("{:?}", verdict.determinism)];
    match verdict.failure {
        Some(Failure::Uncovered { patterns, .. }) => {
            words.extend(patterns.iter().map(|(var, it)| {
                format!("{} = {}", proc.vars[*var].name.as_ref().unwrap(), show(it, &program.data))
            }))
        }
        Some(Failure::Goal { span, after_cut, .. }) => {
            words.push(format!("fails at {}{}", at(span), after_cut.map_or("", |_| " after a cut")))
        }
        None => {}
    }
    match verdict.choice {
        Some(Choice::Call { span, .. }) => words.push(format!("retries {}", at(span))),
        Some(Choice::Overlap { first, second }) => {
            words.push(format!("{} overlaps {}", at(first), at(second)))
        }
        None => {}
    }
    words.join("; ")
}

#[test]
fn exhaustive_exclusive_patterns_are_det() {
    for clauses in [
        "match L nil; match L cons(H, T)",
        "test L == nil; match L cons(H, T), match T nil; match L cons(H, T), match T cons(I, U)",
        "match C red, match L nil; match L cons(H, T); test C == green, match L nil; match C blue, match L nil",
        "test Bit == 0; Wide: i64 = convert!(Bit), test Wide == 1",
        "either { match C red } or { match C green }, call effect(); match C blue",
        "match C red, match C red; match C green; X = C, match X blue",
        "X: list(colour) = make cons(C, L), match X cons(H, T)",
        "if { match C red } then {} else { either { match C green } or { match C blue } }",
        "test L == [red], !; match L nil, !; match L cons(H, T)",
    ] {
        assert_eq!(verdict(clauses), "Det", "{clauses}");
    }
}

#[test]
fn cuts_failures_and_errors_end_a_clause() {
    assert_eq!(verdict("call many(), !; call effect()"), "Det");
    assert_eq!(verdict("call many(), call effect(), fail; call effect()"), "Det");
    assert_eq!(verdict("match L nil, call error(); match L cons(H, T)"), "Det");
    assert_eq!(verdict("test N < 0, call error(); call effect()"), "Det");
    assert_eq!(verdict("call error(); call many()"), "Erroneous");
    assert_eq!(verdict("if { call many(), fail } then {} else {}"), "Det");
}

#[test]
fn a_witness_shows_what_no_clause_covers() {
    assert_eq!(verdict("match L cons(H, T)"), "Semidet; L = nil");
    assert_eq!(verdict("match L nil; test L == [red]"), "Semidet; L = cons(_, cons(_, _))");
    assert_eq!(
        verdict("match L nil; match L cons(H, T), match T nil"),
        "Semidet; L = cons(_, cons(_, _))"
    );
    assert_eq!(verdict("match C red, !; match D red"), "Semidet; C = green; D = green");
    assert_eq!(verdict("test N == 0; test N == 1"), "Semidet; N = Int(2)");
}

#[test]
fn the_goal_that_loses_a_covered_value_is_blamed() {
    assert_eq!(
        verdict("match L nil; match L cons(H, T), call maybe()"),
        "Semidet; fails at call maybe()"
    );
    assert_eq!(
        verdict("match L nil, call maybe(); match L cons(H, T)"),
        "Semidet; fails at call maybe()"
    );
    assert_eq!(verdict("test N == 0, !; test N > 0"), "Semidet; fails at test N > 0");
    assert_eq!(verdict("call effect(), match L nil"), "Semidet; fails at match L nil");
    assert_eq!(verdict("call many(), fail"), "Failure; fails at fail");
    assert_eq!(
        verdict("match L nil, !, call maybe(); call effect()"),
        "Semidet; fails at call maybe() after a cut"
    );
    assert_eq!(verdict("test C == D"), "Semidet; fails at test C == D");
}

#[test]
fn choice_points_are_traced_to_a_call_or_two_clauses() {
    assert_eq!(verdict("test N == 0; call effect()"), "Multi; test N == 0 overlaps call effect()");
    assert_eq!(
        verdict("!, call many()"),
        "Nondet; fails at call many() after a cut; retries call many()"
    );
    assert_eq!(
        verdict("test N > 0; test N <= 0"),
        "Nondet; fails at test N <= 0; test N > 0 overlaps test N <= 0"
    );
    assert!(verdict("match C red; call effect(), match C blue").starts_with("Nondet"));
    assert!(verdict("call effect(), match C blue; match C red").starts_with("Semidet"));
}

#[test]
fn variables_of_different_clauses_are_unrelated() {
    let clause = |bit| format!("either {{ X = 0:i32[0, 1] }} or {{ X = Bit }}, test X == {bit}");
    assert!(verdict(&format!("{}, !; {}, !", clause(0), clause(1))).starts_with("Semidet"));
}

#[test]
fn arms_behind_cuts_are_unreachable() {
    let unreachable = |clauses| {
        let (text, program) = predicate(clauses);
        let arms = unreachable_arms(&program.data, &program.procs[4].vars, &program.procs[4].body);
        arms.iter()
            .map(|span| text[span.start as usize..span.end as usize].to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        unreachable("match L nil, !; match L cons(H, T), !; call effect()"),
        ["call effect()"]
    );
    assert_eq!(unreachable("match C red, !; test C == red; call effect()"), ["test C == red"]);
    assert_eq!(unreachable("!; call effect()"), ["call effect()"]);
    assert!(unreachable("match C red; match C red").is_empty());
    assert!(unreachable("match C red, call maybe(), !; match C red").is_empty());
}

#[test]
fn a_large_table_is_exclusive() {
    let facts: Vec<_> =
        (0..20_000).map(|n| format!("test Bit == {}, test N == {}", n % 2, n / 2)).collect();
    assert_eq!(verdict(&facts.join("; ")), "Semidet; N = Int(10000); Bit = Int(0)");
}
