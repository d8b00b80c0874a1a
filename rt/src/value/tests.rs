use std::cmp::Ordering;

use hornc_abi::types::TypeHandle;
use proptest::prelude::*;

use super::fixtures::*;
use super::read::{Position, Scanner};
use super::types::{Type, apply};
use super::*;
use crate::failure::{Cause, Outcome};

/// The text as it is saved after reading it, or the message.
fn reread(ty: TypeHandle, text: &str) -> String {
    parse(ty, text).map_or_else(|failure| failure.message, |value| written(value, Style::Exact))
}

fn decode(ty: TypeHandle, bytes: &[u8]) -> Outcome<Value> {
    serial::decode(Type::of(ty), bytes).map(|bits| value(ty, bits))
}

/// Checks that the saved form `text` survives both formats, and that the copies are alike.
fn check_round_trips(ty: TypeHandle, text: &str) {
    let original = parse(ty, text).unwrap();
    assert!(written(original, Style::Exact) == text, "{text:.200}");
    let copy = decode(ty, &serial::encode(original).unwrap()).unwrap();
    assert!(written(copy, Style::Exact) == text, "{text:.200}");
    assert_eq!(compare(original, copy), Ordering::Equal);
    assert_eq!(hash(1, original), hash(1, copy));
}

#[test]
fn saved_forms_read_back() {
    with_types(|| {
        for (ty, text) in [
            (INTEGER, "-2147483648"),
            (UNSIGNED64, "18446744073709551615"),
            (REAL, "-0"),
            (REAL, "5e-324"),
            (REAL, "-inf"),
            (REAL32, "0.1"),
            (CHAR, r"'\''"),
            (CHAR, r"'\u0000'"),
            (STRING, r#""a\"'\\\n\r\t\u0001 ж😀\uD800""#),
            (STRING8, "\"é\""),
            (BINARY, "$[]"),
            (BINARY, "$[F5,00]"),
            (INTEGERS, "[]"),
            (COLOUR, "жёлтый"),
            (TREE, r#"node(node(leaf,1,tip(2.5)),-3,node(empty,4,tip("a,)",[5,6])))"#),
            (FACT, "flag"),
            (FACT, r#"person("Ann",darkGreen,[],255)"#),
        ] {
            check_round_trips(ty, text);
        }
    });
}

#[test]
fn handwritten_forms_are_read() {
    with_types(|| {
        for (ty, text, saved) in [
            (INTEGER, " +007 % seven", "7"),
            (INTEGERS, "[ -0x1F, /* a /* b */ 5% */ 0o17 | [1] ]", "[-31,15,1]"),
            (REAL, "3", "3"),
            (REAL, "-.5E+1", "-5"),
            (REAL, "0x10", "16"),
            (STRING, "'it\\'s'", "\"it's\""),
            (STRING, r#"@"C:\a""b""#, r#""C:\\a\"b""#),
            (STRING, "@[a]]\nb]", r#""a]\nb""#),
            (BINARY, "$[ 0x0a , 1 ]", "$[0A,01]"),
            (COLOUR, "darkgreen ( )", "darkGreen"),
            (COLOUR, "жЁЛТЫЙ", "жёлтый"),
            (FACT, "person\n('Bo', red())", r#"person("Bo",red,[1],7)"#),
        ] {
            assert_eq!(reread(ty, text), saved);
        }
    });
}

#[test]
fn bad_text_says_where_and_why() {
    with_types(|| {
        for (ty, text, message) in [
            (INTEGER, "", "1: expected an integer, found the end of the text"),
            (INTEGER, "2147483648", "1: 2147483648 is out of range for integer"),
            (BYTE, "-1", "1: -1 is out of range for unsigned8"),
            (INTEGER, "3.5", "1: expected an integer, found `3.5`"),
            (INTEGER, "12abc", "3: expected the end of the number, found `abc`"),
            (INTEGER, "1 2", "3: expected nothing more, found `2`"),
            (REAL, "1e999", "1: 1e999 is out of range for real"),
            (REAL32, "1e39", "1: 1e39 is out of range for real32"),
            (STRING, "hello", "1: expected a string in quotes, found `hello`"),
            (STRING, "\"a\nb\"", "1: this quote is not closed on its line"),
            (STRING, r#""C:\data""#, r"4: this is no escape sequence; a backslash is written `\\`"),
            (STRING, r#""\u0000""#, "1: a string cannot hold the character 0"),
            (CHAR, "'ab'", "1: expected one 16-bit character"),
            (BINARY, "$[100]", "3: expected a byte from `00` to `FF`, found `100`"),
            (INTEGERS, "[1;2]", "3: expected `,` or `]`, found `;`"),
            (INTEGERS, "[1 /* x", "4: this comment has no end"),
            (COLOUR, "Rot", "1: `Rot` is not in colour, which has red, darkGreen, жёлтый"),
            (COLOUR, "red(1)", "5: `red` takes 0 arguments, but has more"),
            (TREE, "node(leaf,1)", "13: `node` takes 3 arguments, but has 2"),
            (TREE, "tip(\"a\",[],3)", "12: `tip` takes 2 arguments, but has more"),
            (ADDRESS, "0", "1: an object, a predicate, a pointer or an `any` cannot be read"),
        ] {
            assert_eq!(reread(ty, text), format!("line 1, column {message}"));
        }
    });
}

#[test]
fn facts_come_with_their_lines() {
    with_types(|| {
        let text = utf16("\nclauses\nflag. % one\nCLAUSES\nclauses('x').\n\nflag()\nflag flag.");
        let mut source = &text[..];
        let mut scanner = Scanner::new(&mut source, Position::START);
        let mut next = || {
            let shown = |(line, bits)| (line, written(value(FACT, bits), Style::Exact));
            scanner.fact(Type::of(FACT)).map(|fact| fact.map(shown))
        };
        assert_eq!(next(), Ok(Some((3, "flag".into()))));
        assert_eq!(next(), Ok(Some((5, "clauses('x')".into()))));
        assert_eq!(next(), Ok(Some((7, "flag".into()))));
        let message = "line 8, column 5: expected `.` after the fact";
        assert_eq!(next(), Err(Cause::ExpectedChar.because(message)));
    });
}

#[test]
fn only_the_outermost_string_is_written_bare() {
    with_types(|| {
        let plain = |ty, text| written(parse(ty, text).unwrap(), Style::Plain);
        assert_eq!(plain(STRING, r#""a\"b""#), "a\"b");
        assert_eq!(plain(CHAR, "'a'"), "a");
        assert_eq!(plain(TREE, "tip('ab',[])"), "tip(\"ab\",[])");
        assert_eq!(plain(TREE, "tip(0.30000000000000004)"), "tip(0.3)");
    });
}

#[test]
fn values_are_ordered_by_functor_then_by_field() {
    with_types(|| {
        let ascending: [(_, &[_]); _] = [
            (INTEGER, &["-5", "0", "3"]),
            (UNSIGNED64, &["1", "18446744073709551615"]),
            (REAL, &["-inf", "-1", "0", "nan"]),
            (STRING, &["''", "'B'", "'a'", "'ab'"]),
            (BINARY, &["$[FF]", "$[00,00]", "$[00,01]"]),
            (INTEGERS, &["[]", "[-1,9]", "[1]", "[1,0]"]),
            (TREE, &["leaf", "node(leaf,2,leaf)", "node(empty,1,leaf)", "empty", "tip(1)"]),
        ];
        for (ty, texts) in ascending {
            for (i, left) in texts.iter().enumerate() {
                for (j, right) in texts.iter().enumerate() {
                    let (left, right) = (parse(ty, left).unwrap(), parse(ty, right).unwrap());
                    assert_eq!(compare(left, right), i.cmp(&j));
                    assert_eq!(hash(0, left) == hash(0, right), i == j);
                }
            }
        }
        let [zero, negative] = ["tip(0)", "tip(-0)"].map(|text| parse(TREE, text).unwrap());
        assert_eq!((compare(zero, negative), hash(0, zero)), (Ordering::Equal, hash(0, negative)));
    });
}

#[test]
fn a_type_may_grow_as_it_recurs() {
    with_types(|| {
        assert_eq!(apply(LIST, &[INTEGER]), INTEGERS);
        let nest = apply(NEST, &[STRING]);
        assert_eq!(apply(NEST, &[STRING]), nest);
        assert_eq!(Type::of(apply(LIST, &[nest])).to_string(), "nest{string}*");
        check_round_trips(nest, r#"nest(nest(last([["a"],[]])))"#);
    });
}

#[test]
fn nothing_is_too_long_or_too_deep() {
    with_types(|| {
        let count = 200_000;
        check_round_trips(INTEGERS, &format!("[{}0]", "1,".repeat(count)));
        let deep = format!("{}leaf{}", "node(".repeat(count), ",1,tip(2))".repeat(count));
        check_round_trips(TREE, &deep);
    });
}

#[test]
fn version_1_of_the_binary_format_stays() {
    with_types(|| {
        for (ty, text, parts) in [
            (INTEGERS, "[300,-1]", &[10, 1, 0xAC, 2, 10, 2, 0, 9][..]),
            (TREE, "tip(1.5)", &[11, 3, 1, 3, 0, 0, 0, 0, 0, 0, 0xF8, 0x3F]),
            (REAL32, "1.5", &[4, 0, 0, 0xC0, 0x3F]),
            (CHAR, "'a'", &[5, 97]),
            (STRING, "\"aж\"", &[6, 2, 97, 0xB6, 8]),
            (STRING8, "\"a\"", &[7, 1, 97]),
            (BINARY, "$[FF]", &[8, 1, 255]),
        ] {
            let bytes = [b"HCB\x01", parts].concat();
            assert_eq!(serial::encode(parse(ty, text).unwrap()).unwrap(), bytes);
            assert_eq!(written(decode(ty, &bytes).unwrap(), Style::Exact), text);
        }
    });
}

#[test]
fn bad_bytes_say_why() {
    with_types(|| {
        for (ty, bytes, message) in [
            (INTEGER, &b""[..], "the bytes do not come from toBinary"),
            (INTEGER, b"HCB\x02\x01\x00", "the bytes have format 2, and this is 1"),
            (INTEGER, b"HCB\x01\x01\x00\x00", "after 6 bytes: more bytes follow the value"),
            (BYTE, b"HCB\x01\x02\x00", "after 6 bytes: -1 is out of range for unsigned8"),
            (STRING, b"HCB\x01\x01\x00", "after 5 bytes: expected a value of type string"),
            (COLOUR, b"HCB\x01\x0B\x03\x00", "after 7 bytes: colour has no functor 3 of arity 0"),
            (
                STRING,
                b"HCB\x01\x06\xFF\xFF\xFF\xFF\x7F",
                "after 10 bytes: the bytes end within the value",
            ),
        ] {
            assert_eq!(decode(ty, bytes).err().unwrap().message, message);
        }
    });
}

#[test]
fn fields_are_converted_and_padded() {
    with_types(|| {
        let formatted = |pattern: &str, ty, text| {
            let mut out = Vec::new();
            let outcome = format(&mut out, &utf16(pattern), [parse(ty, text).unwrap()].into_iter());
            outcome.map_or_else(|failure| failure.message, |()| String::from_utf16_lossy(&out))
        };
        for (pattern, ty, text, expected) in [
            ("%. 5%%", INTEGER, "1", "1. 5%"),
            ("[%5]", INTEGERS, "[1]", "[  [1]]"),
            ("%-5d|", INTEGER, "-12", "-12  |"),
            ("%05d", INTEGER, "-12", "-0012"),
            ("%2", INTEGER, "1234", "1234"),
            ("%x", INTEGER, "-1", "ffffffff"),
            ("%04X", BYTE, "171", "00AB"),
            ("%o", INTEGER, "8", "10"),
            ("%u", INTEGER, "-1", "4294967295"),
            ("%c", INTEGER, "65", "A"),
            ("%d", CHAR, "'A'", "65"),
            ("%d", REAL, "-3", "-3"),
            ("%f", REAL, "1.5", "1.500000"),
            ("%8.2", REAL, "3.14159", "    3.14"),
            ("%.1f", INTEGER, "3", "3.0"),
            ("%.3e", REAL, "1234", "1.234e+003"),
            ("%g", REAL, "1234567", "1.23457e+006"),
            ("%.3g", REAL, "0.5", "0.5"),
            ("%5.2s", STRING, "'abc'", "   ab"),
            ("%p", STRING, "'abc'", "\"abc\""),
            ("%B", BINARY, "$[1]", "$[01]"),
            ("%d", REAL, "1.5", "the field `%d` cannot show this value of type real"),
            ("%f", STRING, "''", "the field `%f` cannot show this value of type string"),
            ("%.99999f", REAL, "1", "the field `%.99999f` has more than 1074 decimals"),
            ("% %\n", INTEGER, "1", "\"% %\\n\" takes 2, but gets 1"),
            ("", INTEGER, "1", "\"\" takes 0, but gets 1"),
        ] {
            assert_eq!(formatted(pattern, ty, text), expected);
        }
    });
}

/// The saved form of a tree.
fn tree() -> impl Strategy<Value = String> {
    let list = prop::collection::vec(any::<i32>(), 0..4);
    let tip = prop_oneof![
        Just("leaf".to_owned()),
        (-99..99).prop_map(|whole: i32| format!("tip({whole}.25)")),
        ("[a-zж,()\\[%' ]{0,5}", list).prop_map(|(text, list)| {
            format!("tip(\"{text}\",{})", format!("{list:?}").replace(' ', ""))
        }),
    ];
    tip.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), any::<i32>(), inner).prop_map(|(l, key, r)| format!("node({l},{key},{r})"))
    })
}

/// Replaces or removes a few items.
fn damaged<T: Copy>(mut items: Vec<T>, edits: &[(prop::sample::Index, Option<T>)]) -> Vec<T> {
    for (index, item) in edits.iter().take(items.len() - 1) {
        let at = index.index(items.len());
        items.splice(at..=at, *item);
    }
    items
}

fn edits<T: std::fmt::Debug>(
    item: impl Strategy<Value = T>,
) -> impl Strategy<Value = Vec<(prop::sample::Index, Option<T>)>> {
    prop::collection::vec((any::<prop::sample::Index>(), prop::option::of(item)), 1..4)
}

proptest! {
    #[test]
    fn any_tree_reads_back(text in tree()) {
        with_types(|| check_round_trips(TREE, &text));
    }

    #[test]
    fn any_real_reads_back(bits: u64) {
        prop_assume!(!f64::from_bits(bits).is_nan());
        let copy = with_types(|| {
            parse(REAL, &written(value(REAL, bits), Style::Exact)).unwrap().bits()
        });
        prop_assert_eq!(copy, bits);
    }

    #[test]
    fn any_string_reads_back(units in prop::collection::vec(prop_oneof![1..128_u16, 0xD7F0..0xE010_u16], 0..8)) {
        with_types(|| {
            let string = value(STRING, crate::text::new(&units) as usize as u64);
            check_round_trips(STRING, &written(string, Style::Exact));
        });
    }

    #[test]
    fn damaged_text_is_refused_or_sound(
        text in tree(),
        edits in edits(prop::sample::select(utf16("()[],|\"'@%/*\\.-e0x$ \n😀"))),
    ) {
        with_types(|| match read::parse(Type::of(TREE), &damaged(utf16(&text), &edits)) {
            Ok(bits) => check_round_trips(TREE, &written(value(TREE, bits), Style::Exact)),
            Err(failure) => assert!(failure.message.starts_with("line ")),
        });
    }

    #[test]
    fn damaged_bytes_are_refused_or_sound(text in tree(), edits in edits(any::<u8>())) {
        with_types(|| {
            let bytes = serial::encode(parse(TREE, &text).unwrap()).unwrap();
            if let Ok(value) = decode(TREE, &damaged(bytes, &edits)) {
                check_round_trips(TREE, &written(value, Style::Exact));
            }
        });
    }
}
