//! Feeds the reader text that is nearly Prolog. The compiler must answer with messages at worst,
//! and each term that a program reads must read back the same from what `writeq/1` makes of it.

use std::fs;
use std::ops::Range;

use anyhow::{Result, ensure};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::harness;

const QUICK_SEEDS: Range<u64> = 0..100;

/// So many seeds share a file, each with this many sentences. The compiler gives up on a file after
/// a few dozen syntax errors.
const BATCH: usize = 10;
const SENTENCES: usize = 10;

#[rustfmt::skip]
const LEAVES: &[&str] = &[
    "a", "[]", "{}", "'a b'", "''", "X", "Y", "_", "0", "1", "-1", "- 1", "1.5", "-0.0", "1e10", "0'a", "0xF", "2'1",
    "123456789012345678901234567890", "\"ab\"", "\"\"", "`c`", "!", "true", "user", "p/1", "é", "'\\x7f\\'", "'\\n'",
    "(-)", "(\\+)", "(,)", "','", "'|'", "(;)", "-", "*", "mod", "dynamic", "'.'", "'/*'", "xfx", "700",
];
#[rustfmt::skip]
const NAMES: &[&str] = &[
    "-", "+", "\\", "\\+", ":-", "?-", "dynamic", "p", "call", "findall", "catch", "bagof", "phrase", "assertz", "op",
    "initialization", "module", "export", "body", "end_module", "table", "if", "meta_predicate", "maplist", "[]", "'.'",
];
#[rustfmt::skip]
const INFIX: &[&str] = &[
    ",", ",", ":-", ":-", ";", "->", "*->", "-->", "|", "=", " is ", "-", "+", "*", "^", "**", ":", "/", " mod ", ">>", "<",
];
#[rustfmt::skip]
const NOISE: &[&str] = &[
    "(", ")", "[", "]", "{", "}", ",", "|", ".", ". ", " ", "\n", "'", "\"", "`", "\\", "0'", "/*", "*/", "%", "e", "\0", "\u{2028}",
];

fn sentences() -> impl Strategy<Value = Vec<String>> {
    let term = select(LEAVES).prop_map(str::to_owned).prop_recursive(5, 24, 3, |term| {
        let arguments = vec(term.clone(), 1..4).prop_map(|it| it.join(","));
        prop_oneof![
            5 => (term.clone(), select(INFIX), term.clone()).prop_map(|(a, name, b)| format!("({a}){name}({b})")),
            3 => (term.clone(), select(INFIX), term.clone()).prop_map(|(a, name, b)| format!("{a} {name} {b}")),
            4 => (select(NAMES), arguments.clone()).prop_map(|(name, args)| format!("{name}({args})")),
            2 => (select(&NAMES[..7]), term.clone()).prop_map(|(name, a)| format!("{name} {a}")),
            1 => (arguments, term.clone()).prop_map(|(items, tail)| format!("[{items}|{tail}]")),
            1 => term.prop_map(|inner| format!("{{{inner}}}")),
        ]
    });
    let noise = proptest::option::weighted(0.15, (any::<prop::sample::Index>(), select(NOISE)));
    let sentence =
        (select(&["", "p(X) :- ", ":- "][..]), term, noise).prop_map(|(start, mut term, noise)| {
            if let Some((at, noise)) = noise {
                term.insert_str(term.floor_char_boundary(at.index(term.len())), noise);
            }
            format!("{start}{term} .\n")
        });
    vec(sentence, SENTENCES)
}

#[test]
fn any_text_is_read_or_refused() -> Result<()> {
    let folder = harness::folder("iso-reader")?;
    let text = |seed| {
        let mut runner =
            TestRunner::new(Config { rng_seed: RngSeed::Fixed(seed), ..Config::default() });
        sentences().new_tree(&mut runner).expect("no value is ever rejected").current().concat()
    };
    let texts: Vec<_> = harness::seeds(QUICK_SEEDS)?.map(text).collect();
    for batch in texts.chunks(BATCH) {
        fs::write(folder.join("text.pl"), batch.concat())?;
        let checked = harness::hornc().args(["check", "text.pl"]).current_dir(&folder).output()?;
        let messages = String::from_utf8_lossy(&checked.stderr);
        ensure!(
            matches!(checked.status.code(), Some(0 | 1)),
            "in {}:\n{messages}",
            folder.display()
        );
    }
    fs::write(folder.join("text.pl"), texts.concat())?;
    fs::write(folder.join("main.pl"), include_str!("reader.pl"))?;
    harness::build(&folder, "main.pl", &["-O0"])?;
    let printed = harness::run(&folder, false)?;
    let read: usize = printed.trim().parse().unwrap_or(0);
    ensure!(read > texts.len() * SENTENCES / 3, "in {}:\n{printed}", folder.display());
    eprintln!("{read} of {} sentences are terms", texts.len() * SENTENCES);
    Ok(fs::remove_dir_all(folder)?)
}
