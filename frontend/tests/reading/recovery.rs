use hornc_frontend::diagnostics::Format;
use hornc_frontend::visual::syntax::ast::{Item, SectionKind};

use crate::support::Parsed;

/// Each source has one fault, and must get one error.
#[track_caller]
fn one_error_each(snapshot: &str, sources: impl IntoIterator<Item = String>) {
    let shown = sources.into_iter().map(|source| {
        let parsed = Parsed::new(&source);
        assert_eq!(parsed.errors.len(), 1, "{source}\n{}", parsed.shown(Format::Short));
        parsed.shown(Format::Human)
    });
    insta::assert_snapshot!(snapshot, shown.collect::<String>());
}

fn in_clauses(clauses: &str) -> String {
    format!(
        "implement main\nclauses\n    {clauses}\n    last() :-\n        fine.\nend implement main\n"
    )
}

#[test]
fn punctuation() {
    one_error_each(
        "punctuation",
        [
            "p() :-\n        a\n    q() :-\n        b.",
            "p(1)\n    p(2).",
            "p() :-\n        a\n        b.",
            "p() :-\n        a,\n    q() :-\n        b.",
            "p() :-\n        a.\n        X = 1, b.",
            "p() :- f(1 2).",
            "p() :- f(1, g(2).",
            "p() :- f(1)).",
            "p() :- X = [1, 2), a.",
            "p() :- a, .",
            "p() :- a,\nclauses",
            "p()\n        a, b.",
            "p() : a.",
            "p() :-\nclauses",
            "p() :- 0 < X < 9.",
            "p() :- f(:A = 1, 2).",
            "Parent(1).",
        ]
        .map(in_clauses),
    );
}

#[test]
fn statements() {
    one_error_each(
        "statements",
        [
            "p() :- if a then b.",
            "p() :- if a then b, else c end if.",
            "p() :- if a then b. else c end if.",
            "p() :- if a then b else if c then d end if.",
            "p() :- if a then b endif.",
            "p() :- if a b end if.",
            "p() :- foreach a do b end if.",
            "p() :- try a catch do b end try.",
            "p() :- f(then).",
        ]
        .map(in_clauses),
    );
}

#[test]
fn tokens() {
    one_error_each(
        "tokens",
        [
            "p() :- write(\"a),\n        write(\", \").",
            "p() :- open(data.txt\").",
            r#"p() :- f("c:\data\file")."#,
            r#"p() :- f("c:\")."#,
            "p() :- X = 2nd.",
            "p() :- X = 0o8.",
            "p() :- X = 1e999.",
            "p() :- write(“two words”).",
            "p() :- a ? b.",
            "/* 100% sure */",
            "p() :- f(@\"never closed).",
        ]
        .map(in_clauses),
    );
}

#[test]
fn other_prologs() {
    let operators = [r"X is 1", r"X \= 1", "X =< 1", r"\+ a", "(a -> b ; c)"];
    let files = [
        "% family\nparent(tom, 'Bob').\nold(X) :- \\+ young(X), X = 0'a.\n",
        ":- initialization(main).\n",
        "DOMAINS\n  name = symbol\nPREDICATES\n  likes(name)\nGOAL\n  likes(X).\n",
    ];
    let operators = operators.map(|goal| in_clauses(&format!("p() :- {goal}.")));
    one_error_each("other_prologs", operators.into_iter().chain(files.map(String::from)));
}

#[test]
fn declarations() {
    one_error_each(
        "declarations",
        [
            "class predicates\n    p : ()\n    q : ().",
            "class predicates\n    p(integer).",
            "class predicates\n    p : (integer) nondetrem.",
            "class predicates\n    p : (A) where A supports b.",
            "class predicates\n    p : ().\n    p() :- a.\n    p() :- b.",
            "class predicates\n    p : ().\nclause\n    p() :- a.\n    p() :- b.",
            "clauses\n    p().\n    q : ().\n    r : ().",
            "class\n    p : ().",
            "class facts\n    n : integer = 0.",
            "domains\n    d = a; B.",
            "open core.",
            "open core\n    p() :- a.",
            "clauses\n    p().\ngoal\n    p().",
            "#if 1 = 1 #then",
            "#inclde \"a\"",
        ]
        .map(|sections| format!("implement main\n{sections}\nend implement main\n")),
    );
}

#[test]
fn scopes() {
    one_error_each(
        "scopes",
        [
            "implement main\nclauses\n    p().\n\ngoal\n    a.",
            "implement main\nclauses\n    p().\nend main\ngoal a.",
            "implement main\nend implement other",
            "implement main\nend class main",
            "implement main\nend implement main.\ngoal a.",
            "implement Main\nend implement Main",
            "class a\nend class a\nclauses\n    p().\n    q().",
            "goal\n    main::run()",
            "#endif",
        ]
        .map(String::from),
    );
}

#[test]
fn independent_faults_are_all_reported_and_the_rest_is_kept() {
    let parsed = Parsed::new(&in_clauses(
        "a() :- X is 1.\n    b(1)\n    c() :- f(.\n    d() :- g(\"x).\n    e().",
    ));
    let lines = parsed
        .errors
        .iter()
        .map(|error| parsed.map.file(error.span.file).line_column(error.span.start).line);
    assert_eq!(lines.collect::<Vec<_>>(), [3, 4, 5, 6]);
    let Item::Scope(scope) = &parsed.items[0] else { panic!() };
    let sections = scope.sections.iter().map(|section| match &section.kind {
        SectionKind::Clauses { clauses, .. } => {
            clauses.iter().map(|clause| format!("{} ", clause.name)).collect()
        }
        SectionKind::Broken(name) => format!("!{name}"),
        other => panic!("{other:?}"),
    });
    assert_eq!(sections.collect::<String>(), "b last !a!c!d!e");
}
