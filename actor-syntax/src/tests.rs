use super::*;

fn kinds(text: &str) -> Vec<Kind> {
    Scanner::new(text).map(|token| token.unwrap().kind).collect()
}

fn pieces(text: &str) -> Vec<&str> {
    Scanner::new(text).map(|token| &text[token.unwrap().range]).collect()
}

fn value(text: &str) -> Number {
    match &kinds(text)[..] {
        [Kind::Number { value, .. }] => value.clone(),
        other => panic!("{text} gave {other:?}"),
    }
}

#[test]
fn a_neck_is_no_token_in_a_set_nor_an_arrow_before_a_number() {
    assert_eq!(pieces("S{k:-2}:-/*x*/S.--y").join(" "), "S { k : - 2 } :- S .");
    assert_eq!(pieces("A<-1,A<-(B),w<-m").join(" "), "A < - 1 , A < - ( B ) , w <- m");
}

#[test]
fn names_are_folded() {
    assert_eq!(kinds("Left_leg"), [Kind::Variable("LEFT_LEG".into())]);
    assert_eq!(kinds("'Class'"), [Kind::Symbol { name: "class".into(), is_quoted: true }]);
    assert_eq!(kinds("class"), [Kind::Keyword("class")]);
    assert!(is_simple_symbol("a_1") && !is_simple_symbol("from") && !is_simple_symbol("a b"));
}

#[test]
fn numbers_have_bases_and_exponents() {
    for (text, expected) in [("1_000", 1000_u32), ("16#f_F#", 255), ("2#11#e3", 24), ("`A", 65)] {
        assert_eq!(value(text), Number::Integer(expected.into()), "{text}");
    }
    for (text, expected) in [("0.1", 0.1), ("2#1.1#E-2", 0.375), ("3#0.1#", 1.0 / 3.0)] {
        assert_eq!(value(text), Number::Real(expected), "{text}");
    }
}

#[test]
fn strings_have_letters_and_numbers_for_codes() {
    assert_eq!(kinds(r#""\t\65\16#42#\q\"""#), [Kind::String("\tABq\"".into())]);
}

#[test]
fn each_fault_is_one_error() {
    use Fault::*;
    let cases = [
        ("8#9#", BadNumber),
        ("37#1#", BadNumber),
        ("1e-2", BadNumber),
        ("1.0e999", BadNumber),
        ("12ab", BadNumber),
        ("` ", BadNumber),
        (r#""\1.5""#, BadEscape),
        (r#""\16#110000#""#, BadEscape),
        ("\"open", Unterminated),
        ("/* /* */", Unterminated),
        ("a__b", BadName),
        ("@", StrayCharacter),
    ];
    for (text, fault) in cases {
        let found: Vec<_> = Scanner::new(text).map(|it| it.unwrap_err().fault).collect();
        assert_eq!(found, [fault], "{text}");
    }
}
