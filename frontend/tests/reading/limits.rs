use hornc_frontend::diagnostics::{Code, Format};
use hornc_frontend::visual::syntax::MAX_DEPTH;
use hornc_frontend::visual::syntax::ast::SectionKind;
use hornc_frontend::visual::syntax::term::TermKind;
use proptest::collection::vec;
use proptest::sample::select;
use proptest::{prop_assert, proptest};

use crate::support::{Parsed, scope, term};

fn codes(text: &str) -> Vec<Code> {
    Parsed::new(text).errors.iter().map(|error| error.code).collect()
}

#[test]
fn deep_terms_are_refused_once() {
    let chains =
        ["(", "[", "f(", "{= ", "if ", "try ", "1 + ", "- ", "2 ^ ", "a orelse ", "a:", "()"];
    for link in chains {
        assert_eq!(codes(&format!("goal {} a.", link.repeat(20_000))), [Code::TooDeep], "{link}");
    }
    assert_eq!(codes(&format!("goal {}", "(".repeat(200_000))), [Code::TooDeep]);
    assert_eq!(codes(&"#if a #then ".repeat(20_000)), [Code::TooDeep]);
    assert_eq!(
        codes(&format!("class a domains d = t{}. end class", "*".repeat(20_000))),
        [Code::TooDeep]
    );
}

#[test]
fn terms_just_below_the_limit_parse() {
    let depth = MAX_DEPTH - 1;
    let nested = format!("{}a{}", "f(".repeat(depth), ")".repeat(depth));
    assert!(matches!(term(&nested).kind, TermKind::Call { .. }));
    assert!(matches!(term(&format!("{}1", "2 ^ ".repeat(depth))).kind, TermKind::Binary(..)));
    assert!(matches!(term(&format!("{}1", "- ".repeat(depth))).kind, TermKind::Unary(..)));
}

#[test]
fn a_fault_deep_in_a_term_causes_no_backtracking() {
    for opening in ["not(", "convert(", "[", "{(", "{ ", "(", "if a then ", "f(a, :B = "] {
        assert_eq!(codes(&format!("goal {} =.", opening.repeat(300))), [Code::Syntax], "{opening}");
    }
}

#[test]
fn long_flat_sources_have_no_limit() {
    let facts = scope(&format!("implement a clauses {} end implement", "f(1).".repeat(100_000)));
    assert!(
        matches!(&facts.sections[0].kind, SectionKind::Clauses { clauses, .. } if clauses.len() == 100_000)
    );
    let list = term(&format!("[{}1]", "-1, ".repeat(99_999)));
    assert!(matches!(list.kind, TermKind::List { items, .. } if items.len() == 100_000));
}

#[test]
fn floods_of_errors_are_cut_short() {
    for line in ["f(1)\n", "f(.\n", "? a\n", "\"\\q\" a\n"] {
        let errors = codes(&format!("implement a clauses\n{}", line.repeat(5_000)));
        assert!((100..=202).contains(&errors.len()), "{line}: {}", errors.len());
    }
}

const PIECES: &str = r#"implement class interface end monitor goal namespace open supports resolve delegate
    clauses predicates facts domains constants properties from to a b not convert guard align bitsize X _ @T
    if then else elseif foreach do try catch finally 1 .5 0x 'c' "s" " ' @ \ é ( ) [ ] { } . . . , ; : :: :- := = -
    -> * | || .. ... $ ! % /* */ \= #if #then #else #endif #include #export #requires #orrequires #bininclude"#;

fn survives(text: &str) -> bool {
    let parsed = Parsed::new(text);
    let is_shown = |format| parsed.shown(format).is_empty() == parsed.errors.is_empty();
    let is_in_text = |start: u32, end: u32| text.get(start as usize..end as usize).is_some();
    [Format::Human, Format::Short, Format::Json].into_iter().all(is_shown)
        && parsed.errors.iter().all(|error| is_in_text(error.span.start, error.span.end))
}

proptest! {
    #[test]
    fn noise_never_panics(text in "(?s).{0,200}") {
        prop_assert!(survives(&text));
    }

    #[test]
    fn shuffled_tokens_never_panic(
        start in select(&["", "goal ", "implement a ", "implement a clauses p :- ", "class a domains d = "][..]),
        pieces in vec((select(PIECES.split_whitespace().collect::<Vec<_>>()), select(&[" ", " ", "\n", "\r\n  ", ""][..])), 0..40),
    ) {
        let text: String = pieces.into_iter().flat_map(|(piece, blank)| [piece, blank]).collect();
        prop_assert!(survives(&(start.to_owned() + &text)));
    }
}
