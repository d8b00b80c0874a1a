use hornc_frontend::diagnostics::{Code, Diagnostic, Format, render};
use hornc_middle::source::{SourceMap, Span};

fn file(map: &mut SourceMap, name: &str, text: &str) -> impl Fn(&str) -> Span + use<> {
    let (file, text) = (map.add(name, text), text.to_owned());
    move |part| {
        let start = text.find(part).unwrap();
        Span { file, start: start as u32, end: (start + part.len()) as u32 }
    }
}

fn example() -> (Vec<Diagnostic>, SourceMap) {
    let mut map = SourceMap::default();
    let main =
        file(&mut map, "мой дом/main.pro", "first\r\n\r\n\r\n\tотец(名前, X),\r\n  last\r\n  line");
    let other = file(&mut map, "main.cl", "\n\np : ().\n");
    let error = Diagnostic::new(Code::Syntax, main("X"), "a \"fault\"")
        .label(other("p"), "declared")
        .label(main("last\r\n  line"), "two lines")
        .here("primary")
        .label(main("first"), "earlier")
        .note("a note")
        .help("a fix");
    (vec![error, Diagnostic::new(Code::UnusedVariable, main("名前"), "unlabelled")], map)
}

#[test]
fn the_three_formats() {
    let (diagnostics, map) = example();
    let shown = [Format::Human, Format::Short, Format::Json]
        .map(|format| render(&diagnostics, &map, format, false));
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn colour_only_when_asked_for() {
    let (diagnostics, map) = example();
    assert!(!render(&diagnostics, &map, Format::Human, false).contains('\u{1b}'));
    let coloured = render(&diagnostics, &map, Format::Human, true);
    assert!(coloured.contains('\u{1b}') && coloured.contains("main.pro:4:11 "));
}

#[test]
fn huge_lines_and_messages_are_cut() {
    let mut map = SourceMap::default();
    let filler = "я".repeat(100_000);
    let at = file(&mut map, "a", &format!("start{filler}\u{1b}fault{filler}"));
    let error = Diagnostic::new(Code::Syntax, at("fault"), filler).label(at("start"), "far away");
    let shown = render(&[error], &map, Format::Human, false);
    assert!(shown.len() < 4000 && !shown.contains('\u{1b}'), "{shown}");
    assert!(shown.contains("[ a:1:100007 ]") && shown.contains("a:1:1: far away"), "{shown}");
}

#[test]
fn a_flood_of_warnings_hides_no_error() {
    let mut map = SourceMap::default();
    let span = file(&mut map, "empty", "")("");
    let mut diagnostics = vec![Diagnostic::new(Code::UnusedVariable, span, "w"); 5000];
    diagnostics.push(Diagnostic::new(Code::Syntax, span, "e"));
    let shown = render(&diagnostics, &map, Format::Short, false);
    assert_eq!(shown.lines().count(), 101);
    assert!(shown.ends_with("empty:1:1: error[E0101]: e\nnote: 4901 more not shown\n"));
    assert!(render(&diagnostics, &map, Format::Human, false).contains("[ empty:1:1 ]"));
}
