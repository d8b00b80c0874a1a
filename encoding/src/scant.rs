//! Guesses the code page of a file that has only a word or two outside ASCII.
//!
//! Letter statistics need more than that: they take "ответ" for Hebrew and "£10" for Polish. So such
//! a file is in one of the two code pages that nearly all use, if its words have the right shape.

use encoding_rs::{Encoding, WINDOWS_1251, WINDOWS_1252};

/// With more bytes outside ASCII than this, statistics are the better guide.
const MAX_SCANT_BYTES: usize = 32;

const SHARED_SIGNS: &str = "\u{A0}«»„“”‘’–—…•°§©®±·€";
const WESTERN_SIGNS: &str = "£¢µ²¼½¿¡";

/// Letters of 1252 that are rare in its languages, but stand where others have common ones.
const RARE_WESTERN_LETTERS: &str = "ÐðÝýÞþÿ";

pub fn code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    if bytes.iter().filter(|byte| !byte.is_ascii()).count() > MAX_SCANT_BYTES {
        return None;
    }
    let read = |encoding: &'static Encoding| -> Vec<char> {
        encoding.decode_without_bom_handling(bytes).0.chars().collect()
    };
    let (cyrillic, western) = (read(WINDOWS_1251), read(WINDOWS_1252));
    let is_cyrillic = has_only_cyrillic(&cyrillic);
    if is_cyrillic && has_cyrillic_words(&cyrillic) {
        Some(WINDOWS_1251)
    } else if is_western(&western) {
        Some(WINDOWS_1252)
    } else {
        // A lone letter or sign that no western language has.
        (is_cyrillic && !pairs(&cyrillic).any(|(a, b)| a.is_alphabetic() && b.is_alphabetic()))
            .then_some(WINDOWS_1251)
    }
}

/// Neighbouring characters, of which at least one is outside ASCII.
fn pairs(text: &[char]) -> impl Iterator<Item = (char, char)> {
    text.windows(2).map(|pair| (pair[0], pair[1])).filter(|(a, b)| !a.is_ascii() || !b.is_ascii())
}

fn is_cyrillic_letter(character: char) -> bool {
    ('А'..='я').contains(&character) || "ЁёІіЇїЄє".contains(character)
}

fn has_only_cyrillic(text: &[char]) -> bool {
    text.iter()
        .all(|&c| c.is_ascii() || is_cyrillic_letter(c) || c == '№' || SHARED_SIGNS.contains(c))
}

/// Cyrillic letters keep to each other, and capitals come first; accented ones mingle with ASCII.
fn has_cyrillic_words(text: &[char]) -> bool {
    let (mut regular, mut odd) = (0, 0);
    for (a, b) in pairs(text).filter(|(a, b)| a.is_alphabetic() && b.is_alphabetic()) {
        if a.is_ascii() || b.is_ascii() {
            odd += 1;
        } else if a.is_lowercase() && b.is_uppercase() {
            return false;
        } else {
            regular += 1;
        }
    }
    regular > odd
}

fn is_western(text: &[char]) -> bool {
    let is_letter = |c: char| ('À'..='ÿ').contains(&c) && !RARE_WESTERN_LETTERS.contains(c);
    let is_sign = |c: char| SHARED_SIGNS.contains(c) || WESTERN_SIGNS.contains(c);
    text.iter().all(|&c| c.is_ascii() || is_letter(c) || is_sign(c))
        && !text.windows(3).any(|three| three.iter().all(|c| !c.is_ascii()))
}

#[cfg(test)]
mod tests {
    use encoding_rs::{GBK, IBM866, KOI8_U, SHIFT_JIS, WINDOWS_1250, WINDOWS_1254};

    use super::*;

    #[test]
    fn a_word_or_two_is_enough() {
        let samples = [
            (WINDOWS_1251, "мир|Да|Нет|Иван|ответ|я|ИТОГО|№ 5|ёж|Київ|\\nсумма|«кот»|имяФайла"),
            (WINDOWS_1252, "café|naïve|£10|µs|à|Größe|€5|été|ação|¿Qué?|“hi”|5°|Ærø"),
            (WINDOWS_1250, "Žluťoučký kůň|Łódź"),
            (WINDOWS_1254, "Günaydın dünya"),
            (IBM866, "Привет, мир"),
            (KOI8_U, "Привет, мир"),
            (SHIFT_JIS, "こんにちは世界"),
            (GBK, "你好，世界"),
        ];
        for (encoding, words) in samples {
            for word in words.split('|') {
                let source = format!("run() :- write(\"{word}\").");
                assert_eq!(crate::detect(&encoding.encode(&source).0), encoding, "{word}");
            }
        }
    }
}
