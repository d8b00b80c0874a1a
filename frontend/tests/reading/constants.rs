use hornc_frontend::diagnostics::Code;
use hornc_frontend::visual::constant::{Evaluated, built_in_constant, evaluate, holds};
use hornc_frontend::visual::syntax::name::Key;
use hornc_frontend::visual::syntax::term::{Literal, Term, TermKind};

use crate::support::{platform, term};

fn lookup(term: &Term) -> Option<Evaluated> {
    let TermKind::Name(path) = &term.kind else { return None };
    match path.name.key.as_str() {
        "ten" => Some(Evaluated::Literal(Literal::Int(10))),
        "true" | "false" => Some(Evaluated::Functor(path.name.key.clone())),
        _ => None,
    }
}

fn value(text: &str) -> Result<Evaluated, Code> {
    evaluate(&term(text), &mut lookup).map_err(|error| error.code)
}

#[test]
fn integers() {
    for (text, expected) in [
        ("ten * -3 + 2 ^ 5", 2),
        ("-7 div 2", -4),
        ("-7 mod 2", 1),
        ("7 mod -2", -1),
        ("-8 div 2", -4),
        ("-7 quot 2", -3),
        ("-7 rem 2", -1),
        ("(12 ** 10) ++ (1 << 4) ++ (64 >> 6)", 25),
        ("(12 ^^ 10) -- 2", 4),
        ("~~1", 0xFFFF_FFFE),
        ("0xF00000003 ** ~~1", 0xF_0000_0002),
        ("if ten > 5 then 1 else missing end if", 1),
    ] {
        assert_eq!(value(text), Ok(Evaluated::Literal(Literal::Int(expected))), "{text}");
    }
}

#[test]
fn other_values() {
    assert_eq!(value("ten / 4"), Ok(Evaluated::Literal(Literal::Real(2.5))));
    assert_eq!(value("1 - 0.25"), Ok(Evaluated::Literal(Literal::Real(0.75))));
    assert_eq!(value("$[ten, 0xFF]"), Ok(Evaluated::Literal(Literal::Binary(vec![10, 255]))));
    assert_eq!(value("~~false ** toBoolean(1 < 2)"), Ok(Evaluated::Functor(Key::new("true"))));
}

#[test]
fn faults() {
    for text in [
        "1 div 0",
        "1 / 0",
        "2 ^ 200",
        "1 << 200",
        "1e300 * 1e300",
        "$[256]",
        "\"a\" + 1",
        "1.5 mod 2",
    ] {
        assert_eq!(value(text), Err(Code::ConstantArithmetic), "{text}");
    }
    for text in ["missing + 1", "X", "f(1)"] {
        assert_eq!(value(text), Err(Code::NotConstant), "{text}");
    }
}

#[test]
fn conditions() {
    let decide = |text| holds(&term(text), &mut lookup).ok();
    assert_eq!(decide("ten >= 9.5, \"a\" < \"b\", true <> false, $[9] < $[1, 1]"), Some(true));
    assert_eq!(decide("not(succeed) or fail() orelse 'a' = 'b'"), Some(false));
    assert_eq!(decide("1 = 2, missing = 1"), Some(false));
    assert_eq!(decide("1 = \"1\""), None);
    assert_eq!(decide("ten"), None);
}

#[test]
fn built_in_constants() {
    let constant = |name| built_in_constant(&Key::new(name), &platform());
    assert_eq!(constant("platform_Bits"), Some(Literal::Int(64)));
    assert_eq!(
        constant("compilation_time"),
        Some(Literal::String("03:04:05".encode_utf16().collect()))
    );
    assert_eq!(constant("null"), None);
}
