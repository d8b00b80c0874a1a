//! Tries the examples of the README and of `docs/`. `tests/README.md` says how a page marks them.

use std::fs;
use std::path::Path;

use rayon::prelude::*;

use crate::sandbox::Sandbox;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// `explain.rs` tries the examples of this page.
const ERRORS: &str = "errors.md";

/// Commands that build or install hornc itself.
const SET_UP: [&str; 5] = ["cargo ", "HORNC_BLESS=1 cargo ", "target/release/", "sudo ", "export "];

struct Block<'p> {
    /// What follows the opening fence.
    kind: &'p str,
    text: &'p str,
    /// The paragraph after it.
    sequel: &'p str,
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let pieces: Vec<&str> = page.split("\n```").collect();
    let block = |index: usize| {
        let (kind, text) = pieces[index].split_once('\n').unwrap();
        Block { kind, text, sequel: pieces[index + 1].trim_start().split("\n\n").next().unwrap() }
    };
    (1..pieces.len()).step_by(2).map(block).collect()
}

impl Block<'_> {
    /// A first line such as `% hello.pl` gives one.
    fn file_name(&self) -> Option<&str> {
        let name = self
            .text
            .lines()
            .next()?
            .split_once(' ')
            .filter(|it| ["%", "--", "#"].contains(&it.0))?
            .1;
        (!name.contains(' ') && !name.is_empty()).then_some(name)
    }

    /// The quotations in a sentence such as "It prints `1` and `2`."
    fn promised_output(&self) -> Vec<&str> {
        let (_, rest) = self.sequel.split_once("prints ").unwrap_or_default();
        let sentence = rest.split_inclusive("`.").next().unwrap_or_default();
        sentence.split('`').skip(1).step_by(2).collect()
    }
}

fn try_page(path: &Path) {
    let (page, sandbox) = (fs::read_to_string(path).unwrap(), Sandbox::with::<&str>(&[]));
    let blocks = blocks(&page);
    let run = |block: &Block, script: &str| {
        let outcome = sandbox.shell(script);
        let printed = &outcome.stdout;
        assert_eq!(
            outcome.status,
            Some(0),
            "{}: {script}\n{printed}{}",
            path.display(),
            outcome.stderr
        );
        for text in block.promised_output() {
            assert!(printed.contains(text), "{}: `{text}` is not in:\n{printed}", path.display());
        }
    };
    sandbox.shell(&format!("cp -R '{ROOT}/examples' .")).prints("");
    for block in &blocks {
        match block.kind.split_once(' ').unwrap_or((block.kind, "")) {
            ("text" | "", _) => {}
            ("mir", "") => drop(hornc_middle::text::parse(block.text).unwrap()),
            ("sh", "") => {
                let is_tried = |line: &&str| !SET_UP.iter().any(|start| line.starts_with(start));
                let lines: Vec<&str> = block.text.lines().filter(is_tried).collect();
                run(block, &format!("set -e\n{}", lines.join("\n")));
            }
            (_, "") => {
                let usual = match path.file_name().unwrap().to_string_lossy().split('-').next() {
                    Some("iso") => "example.pl",
                    Some("actor") => "example.a",
                    _ => "example.pro",
                };
                let name = block.file_name().unwrap_or(usual);
                sandbox.write(name, format!("{}\n", block.text));
                let is_used = |other: &Block| other.kind == "sh" && other.text.contains(name);
                if block.kind == "prolog" && !blocks.iter().any(is_used) {
                    run(block, &format!("hornc run -O0 {name}"));
                }
            }
            (_, source) => {
                let words = |text: &str| text.split_whitespace().collect::<String>();
                let source = fs::read_to_string(Path::new(ROOT).join(source)).unwrap();
                assert!(
                    words(&source).contains(&words(block.text)),
                    "{}: {}",
                    path.display(),
                    block.text
                );
            }
        }
    }
}

#[test]
fn every_example_works() {
    let entries = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let mut pages: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    pages.retain(|it| it.extension().is_some_and(|it| it == "md") && !it.ends_with(ERRORS));
    pages.push(Path::new(ROOT).join("README.md"));
    pages.par_iter().for_each(|page| try_page(page));
}
