#![allow(clippy::undocumented_unsafe_blocks, reason = "every pointer here comes from `from_str`")]

use hornc_abi::types::TypeTable;

use super::build::*;
use super::case::*;
use super::search::*;
use super::*;
use crate::list::with_list;
use crate::testing::with_heap;

fn on_heap(test: impl FnOnce()) {
    with_heap(&TypeTable::default(), test);
}

/// Every word of `a` and `b` with at most `longest` letters.
fn words(longest: usize) -> Vec<String> {
    let word =
        |length, bits: u32| (0..length).map(|at| ['a', 'b'][(bits >> at) as usize & 1]).collect();
    (0..=longest).flat_map(|length| (0..1 << length).map(move |bits| word(length, bits))).collect()
}

#[test]
fn searches_agree_with_the_standard_library() {
    on_heap(|| unsafe {
        let needles = words(5);
        for haystack in words(8) {
            let (plain, shouted) = (from_str(&haystack), from_str(&haystack.to_uppercase()));
            for needle in &needles {
                let found =
                    |search: unsafe extern "C" fn(_, _, _, &mut i32) -> bool, text, ignore| {
                        let mut at = -1;
                        search(text, from_str(needle), ignore, &mut at).then_some(at as usize)
                    };
                assert_eq!(found(hornc_string_search, plain, 0), haystack.find(needle));
                assert_eq!(found(hornc_string_search, shouted, 1), haystack.find(needle));
                assert_eq!(found(hornc_string_search_last, plain, 0), haystack.rfind(needle));
                assert_eq!(found(hornc_string_search_last, shouted, 1), haystack.rfind(needle));
                let starts = hornc_string_starts_with(shouted, from_str(needle), 1);
                assert_eq!(starts, haystack.starts_with(needle));
            }
        }
    });
}

#[test]
fn strings_compare_by_code_unit() {
    on_heap(|| unsafe {
        let compare = |a, b| hornc_string_compare(from_str(a), from_str(b));
        assert_eq!([compare("", ""), compare("", "a"), compare("ab", "a")], [0, -1, 1]);
        assert_eq!([compare("Z", "a"), compare("я", "я"), compare("😀", "\u{ffff}")], [-1, 0, -1]);
        let folded = |a, b| hornc_string_compare_folded(from_str(a), from_str(b));
        assert_eq!([folded("Z", "a"), folded("ΟΔΟΣ", "οδος"), folded("ёж", "ЁЖИК")], [1, 0, -1]);
    });
}

#[test]
fn case_keeps_the_length() {
    on_heap(|| unsafe {
        assert_eq!(to_string(hornc_string_upper(from_str("straße ёж é😀"))), "STRAßE ЁЖ É😀");
        assert_eq!(to_string(hornc_string_lower(from_str("İЁЖ A1"))), "İёж a1");
    });
}

#[test]
fn pieces_are_joined() {
    on_heap(|| unsafe {
        let pieces = [from_str("ab"), from_str(""), from_str("çd")];
        assert_eq!(to_string(with_list(&pieces, |list| hornc_string_concat_list(list))), "abçd");
        assert_eq!(to_string(hornc_string_concat(pieces[2].add(1), pieces[0])), "dab");
        assert_eq!(to_string(hornc_string_repeat(5, pieces[0])), "ababa");
        assert_eq!(to_string(hornc_string_prefix(pieces[2], 1)), "ç");
    });
}

#[test]
fn a_zero_ends_a_string() {
    on_heap(|| unsafe {
        assert_eq!(hornc_string_length(new(&[65, 0, 66])), 1);
        assert_eq!(hornc_string_length(with_list(&[65, 0, 66], |l| hornc_string_from_chars(l))), 1);
    });
}

#[test]
fn every_unit_changes_case_alike_in_every_place_of_a_string() {
    on_heap(|| {
        for (unit, length) in (1..0x180).flat_map(|unit| (1..11).map(move |length| (unit, length)))
        {
            let mut text = vec![u16::from(b'm'); length];
            text[usize::from(unit) % length] = unit;
            let each = |mapping: extern "C" fn(u16) -> u16| -> Vec<u16> {
                text.iter().map(|&unit| mapping(unit)).collect()
            };
            unsafe {
                assert_eq!(units(hornc_string_upper(new(&text))), each(hornc_char_upper));
                assert_eq!(units(hornc_string_lower(new(&text))), each(hornc_char_lower));
            }
        }
    });
}

#[test]
fn pieces_of_every_length_are_joined() {
    on_heap(|| {
        for length in 0..40 {
            let piece: String = ('A'..).take(length).collect();
            let (text, empty, comma) = (from_str(&piece), from_str(""), from_str(", "));
            unsafe {
                let three = hornc_string_concat3(text, comma, text);
                assert_eq!(to_string(three), format!("{piece}, {piece}"));
                let join = |list| to_string(hornc_string_join(list, comma));
                assert_eq!(with_list(&[empty, text, empty], join), format!(", {piece}, "));
                assert_eq!(with_list(&[], join), "");
            }
        }
    });
}
