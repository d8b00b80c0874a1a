//! `hornc explain`, and the examples of the page that it prints.

use hornc_frontend::diagnostics::Code;

use crate::sandbox::{Outcome, Sandbox};

const PAGE: &str = include_str!("../../docs/errors.md");
const SECTIONS: [&str; 6] =
    ["clauses", "class predicates", "class facts", "facts", "domains", "constants"];

fn example(code: Code, label: &str) -> Option<&'static str> {
    let section = PAGE.split("\n## ").find(|it| it.starts_with(code.as_str()));
    let section = section.unwrap_or_else(|| panic!("{} is not explained", code.as_str()));
    let (_, rest) = section.split_once(&format!("{label}:\n\n```prolog\n"))?;
    rest.split("```").next()
}

fn check(example: &str) -> Outcome {
    if example.starts_with("-- Actor") {
        return Sandbox::with(&[("a.a", example)]).hornc("check a.a");
    }
    if example.starts_with("% ISO") {
        let flags = if example.contains("--strict-iso") { "--strict-iso" } else { "" };
        return Sandbox::with(&[("a.pl", example)]).hornc(&format!("check a.pl {flags}"));
    }
    let mut source = example.to_owned();
    if SECTIONS.iter().any(|section| example.starts_with(section)) {
        let run = if example.contains("run()") { "" } else { "clauses run()." };
        source = format!("implement main open core, stdio\n{example}{run}\nend implement main\n");
    }
    Sandbox::with(&[("a.pro", source)]).hornc("check a.pro")
}

#[test]
fn each_wrong_example_gives_its_code() {
    for &code in Code::ALL {
        let too_long_to_show =
            format!("clauses run() :- write({}1{}).", "[".repeat(2001), "]".repeat(2001));
        let wrong =
            if code == Code::TooDeep { &too_long_to_show } else { example(code, "Wrong").unwrap() };
        let status = i32::from(code.as_str().starts_with('E'));
        check(wrong).says(status, &format!("[{}]", code.as_str()));
    }
}

#[test]
fn each_right_example_is_accepted() {
    for &code in Code::ALL {
        let Outcome { status, stderr, .. } = check(example(code, "Right").unwrap());
        assert!(status == Some(0) && !stderr.contains(code.as_str()), "{code:?}: {stderr}");
    }
}

#[test]
fn prints_one_section() {
    let text = Sandbox::with::<&str>(&[]).hornc("explain e0501").stdout;
    assert!(text.starts_with("E0501: It can fail\n"), "{text}");
    assert!(text.contains("Right:\n\n    class predicates\n") && !text.contains("E0502"), "{text}");
}

#[test]
fn an_unknown_code_is_wrong_usage() {
    Sandbox::with::<&str>(&[]).hornc("explain E05").says(2, "`E05` is not the code");
}
