use crate::support::{show, term};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(show(&term(text)), *expected, "for {text}");
    }
}

#[test]
fn numbers() {
    check(&[
        ("[007, 0x1f, 0o17, 18446744073709551615]", "[7, 31, 15, 18446744073709551615]"),
        ("[2.5, .25, 3e2, 1.5E-1, 4e+1]", "[2.5, 0.25, 300.0, 0.15, 40.0]"),
        ("$[1, 2 + n]", "(bytes 1 (Add 2 n))"),
    ]);
}

#[test]
fn characters_and_strings() {
    check(&[
        (r"['x', 'я', '\u0041', '\'', 'xy', '', '😀']", r#"['x', 'я', 'A', ''', "xy", "", "😀"]"#),
        (r#""a\t\\\"\n'%/*""#, r#""a\t\\\"\n'%/*""#),
        (r#"[@"c:\""x""", @[a]]b], @)(((, @|"|]"#, r#"["c:\\\"x\"", "a]b", "(", "\""]"#),
        ("'a' \"b\" % between\n @<c>", r#""abc""#),
        ("[@\"a\r\nb\", \"c\r\nd\"]", r#"["a\nb", "c\nd"]"#),
    ]);
}

#[test]
fn comments_nest_and_line_comments_hide_their_ends() {
    check(&[("a /* x /* y */ z */, /* % */ hidden\n */ b % c\n", "(and a b)")]);
}

#[test]
fn identifiers_in_any_script() {
    check(&[("отец(Сын, _Ω, 名前, éa\u{301}1)", "отец(?Сын, ?_Ω, 名前, éa\u{301}1)")]);
}

#[test]
fn keywords_follow_the_rule_of_case() {
    check(&[("iF If = 1 dIV 2 tHEN End eND iF", "(if (Unify ?If (Div 1 2)) ?End)")]);
}

#[test]
fn keywords_serve_as_names_where_that_is_clear() {
    check(&[
        (
            "f(to, from, as, digits, single, guard, language)",
            "f(to, from, as, digits, single, guard, language)",
        ),
        (
            "door(open), open(X), [class, goal] = facts(1)",
            "(and door(open) open(?X) (Unify [class, goal] facts(1)))",
        ),
        ("if S <> open then open else goal end if", "(if (NotEqual ?S open) open goal)"),
        ("mod mod mod(in) in in", "(In (Mod mod mod(in)) in)"),
        ("bit::and(1), X:end(), X:open", "(and bit::and(1) <?X:end>() <?X:open>)"),
    ]);
}

#[test]
fn precedence() {
    check(&[
        ("1 - 2 - 3 * 4 rem 5", "(Subtract (Subtract 1 2) (Rem (Multiply 3 4) 5))"),
        ("-a ^ b ^ c", "(Minus (Power a (Power b c)))"),
        ("-a * b ^ -c * d", "(Multiply (Multiply (Minus a) (Power b (Minus c))) d)"),
        ("x := a + 1 otherwise b otherwise c", "(Assign x (Otherwise (Add a 1) (Otherwise b c)))"),
        ("a ++ ~~b ** c << 1 + 1", "(ShiftLeft (BitOr a (BitAnd (Complement b) c)) (Add 1 1))"),
        ("a, b and c; d or (e; f)", "(or (and a b c) d (or e f))"),
        ("a; b orelse c, d; e", "(or (OrElse (or a b) (and c d)) e)"),
        (
            "A >< B, A==B, A<=-1",
            "(and (NotEqual ?A ?B) (MustUnify ?A ?B) (LessOrEqual ?A (Minus 1)))",
        ),
    ]);
}

#[test]
fn names_members_and_arguments() {
    check(&[
        (r"nl, stdio :: nl (), ::fail, \a\b::c", r"(and nl stdio::nl() ::fail \a\b::c)"),
        ("q{integer*, @T}::new():a:ext::b(1)(2)", "<<q{integer*, @T}::new():a>:ext::b>(1)(2)"),
        ("f(1, :B = 2 | X), g(| _), h(...)", "(and f(1, B=2, |?X) g(|?_) h(Ellipsis))"),
        ("findall(X, a and b or c, L)", "findall(?X, (or (and a b) c), ?L)"),
        ("not(a, b; c), finally(a, b)", "(and not((or (and a b) c)) finally(a, b))"),
    ]);
}

#[test]
fn types_as_arguments() {
    check(&[
        ("convert(integer, X * Y)", "convert(integer, (Multiply ?X ?Y))"),
        ("hasDomain(A, X), toTerm(A * B)", "(and hasDomain(?A, ?X) toTerm((Multiply ?A ?B)))"),
        ("hasdomain(m::t{A, string Name}***, X)", "hasdomain(type m::t{?A, string}***, ?X)"),
        (
            r"tryConvert(a\b, X), sizeOfDomain(@T)",
            r"(and tryConvert(type a\b, ?X) sizeOfDomain(type @T))",
        ),
        ("toTerm(p{}, q{a}::s)", "toTerm(type p, q{a}::s)"),
    ]);
}

#[test]
fn lists_and_statements() {
    check(&[
        ("[[], [A, B|T], [X||a, b; c]]", "[[], [?A, ?B | ?T], (all ?X (or (and a b) c))]"),
        (
            "if a then b elseif c then d elseif e then f else g end if",
            "(if a b (if c d (if e f g)))",
        ),
        ("if a, ! then else b end if", "(if (and a Cut) ::succeed b)"),
        ("foreach X in L do a, b end foreach", "(foreach (In ?X ?L) (and a b))"),
        (
            "try a catch E do b finally c catch F do d end try",
            "(catch:F (finally (catch:E a b) c) d)",
        ),
        (
            "[{(A, B) = A :- b}, {() :- a}, {= 1}, {:- a}, {a, !}]",
            "[{?A ?B = ?A :- b}, { =  :- a}, {any = 1 :- }, {any =  :- a}, {any =  :- (and a Cut)}]",
        ),
        (
            "x := erroneous, #bininclude(n) = #stringinclude(\"f\")",
            "(and (Assign x Erroneous) (Unify (bin n) (text \"f\")))",
        ),
    ]);
}

#[test]
fn a_span_covers_parentheses_and_suffixes() {
    let text = "(a + b) * c:d(e)";
    let span = term(text).span;
    assert_eq!(
        (span.start as usize, span.end as usize),
        ("goal ".len(), "goal ".len() + text.len())
    );
}
