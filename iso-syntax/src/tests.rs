use super::*;

fn show(tree: &Tree, id: NodeId) -> String {
    match &tree.nodes[id] {
        Node::Variable(index) => format!("_{index}"),
        Node::Atom(name) => name.to_string(),
        Node::Integer(value) => value.to_string(),
        Node::String(text) => format!("{text:?}"),
        Node::Float(value) => format!("{value:?}"),
        Node::Compound(name, args) => {
            format!(
                "{name}({})",
                args.iter().map(|&arg| show(tree, arg)).collect::<Vec<_>>().join(" ")
            )
        }
    }
}

fn read_all(text: &str, strict: bool) -> Vec<String> {
    let (syntax, mut source) = (Syntax::new(strict), Text::new(text));
    let results = std::iter::from_fn(|| syntax.read(&mut source).transpose());
    results
        .map(|result| result.map_or_else(|error| error.message, |tree| show(&tree, tree.root)))
        .collect()
}

#[test]
fn operators_bind_by_priority_and_type() {
    let cases = [
        ("a :- b, c ; d -> e.", ":-(a ;(,(b c) ->(d e)))"),
        ("1 - 2 - 3 ^ 4 ^ 5.", "-(-(1 2) ^(3 ^(4 5)))"),
        (
            "f(- 1, -(1), - a, 2 -1, - - 1, -, \\+ (a, b)).",
            "f(-1 -(1) -(a) -(2 1) -(-1) - \\+(,(a b)))",
        ),
        ("[X, _, Y | X].", ".(_0 .(_1 .(_2 _0)))"),
        ("{a}:[]:{}(b).", ":({}(a) :([] {}(b)))"),
        (
            "f(0'a, 0''', 0'\\n, 0xff, 0b11, 1.5e-3, \"a\\x42\\\", 'it''s').",
            "f(97 39 10 255 3 0.0015 .(97 .(66 [])) it's)",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(read_all(text, true), [expected]);
    }
}

#[test]
fn only_lax_reading_takes_what_other_systems_do() {
    for (text, expected) in
        [("X = \\+ a.", "=(_0 \\+(a))"), ("f(a :- b).", "f(:-(a b))"), ("- = + .", "=(- +)")]
    {
        assert_eq!(read_all(text, false), [expected]);
        assert_ne!(read_all(text, true), [expected]);
    }
}

#[test]
fn reading_resumes_after_an_error() {
    let expected = [
        "`)` is expected before the full stop",
        "an operator or a full stop is expected before `b`",
        "this escape sequence stands for no character",
        "the priority of `=` clashes with its neighbour's; add parentheses",
        "ok",
        "the text ends where a full stop is expected",
    ];
    assert_eq!(read_all("f(a. a b. '\\q. '. a = b = c. ok. last", false), expected);
}

#[test]
fn depth_needs_no_stack() {
    let text = format!("{}x{}.", "f([- ".repeat(300_000), "])".repeat(300_000));
    let tree = Syntax::new(true).read(&mut Text::new(&text)).unwrap().unwrap();
    assert_eq!(tree.range(tree.root), 0..text.len() - 1);
}

#[test]
fn a_grammar_rule_threads_its_lists() {
    let mut tree =
        Syntax::new(false).read(&mut Text::new("a, [x] --> [y], !, b(Z), {Z}.")).unwrap().unwrap();
    let Some(("-->", &[head, body])) = tree.callable(tree.root) else { panic!() };
    let clause = translate_rule(&mut tree, head, body).unwrap();
    let expected = ":-(a(_1 _2) ,(,(=(_1 .(y _4)) ,(,(! =(_4 _5)) ,(b(_0 _5 _6) ,(_0 =(_6 _3))))) =(_2 .(x _3))))";
    assert_eq!(show(&tree, clause), expected);
}
