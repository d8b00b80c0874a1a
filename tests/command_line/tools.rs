//! What lets other tools drive hornc: dependency rules, completions and the manual page.

use crate::sandbox::{Sandbox, program};

fn with_include() -> Sandbox {
    let main = format!("#include \"my parts/$1.i\"\n{}", program("stdio::write(parts::n)"));
    Sandbox::with(&[
        ("a.pro", &*main),
        ("my parts/$1.i", "interface parts constants n = 1. end interface"),
        ("b.pl", ":- include(c)."),
        ("c.pl", "c."),
    ])
}

#[test]
fn a_rule_lists_what_was_read() {
    let sandbox = with_include();
    sandbox.hornc("build b.pl --emit dep-info -o -").prints("b: b.pl c.pl\n\nb.pl:\n\nc.pl:\n");
    sandbox.hornc("build a.pro --emit dep-info").prints("");
    assert!(sandbox.read("a.d").starts_with("a: a.pro my\\ parts/$$1.i\n"));
    assert!(!sandbox.path("a").exists());

    sandbox.hornc("new demo");
    let rule = sandbox.hornc("build demo --emit dep-info -o -").stdout;
    assert!(rule.starts_with("demo/exe/demo: demo/demo.vipprj demo/main.pack "), "{rule}");
    sandbox.hornc("build a.pro --emit asm,obj").says(2, "one stage");
    sandbox.hornc("build a.pro --emit asm,dep-info -o -").says(2, "two outputs");
}

#[test]
fn make_rebuilds_when_an_included_file_changes() {
    let sandbox = with_include();
    sandbox.write(
        "Makefile",
        "app:\n\thornc build -O0 a.pro --emit link,dep-info -o app\n-include app.d\n",
    );
    let age = "unset MAKEFLAGS; touch -d 2001-01-01 a.pro my*/*";
    sandbox.shell(&format!("{age}; make -s && ./app && make -q")).prints("1");
    sandbox
        .shell(&format!("{age}; touch -d 2002-02-02 app; make -q && touch my*/* && ! make -q"))
        .prints("");
}

#[test]
fn bash_completes_commands_and_options() {
    let complete = |words: &str, index: usize| {
        format!(
            "COMP_WORDS=(hornc {words}); COMP_CWORD={index}; _hornc hornc ${{COMP_WORDS[{index}]}} ${{COMP_WORDS[{index} - 1]}}; echo ${{COMPREPLY[@]}}"
        )
    };
    let script = format!(
        "source <(hornc completions bash); {}; {}",
        complete("r", 1),
        complete("build --emit l", 3)
    );
    Sandbox::with::<&str>(&[]).shell(&script).prints("run\nllvm-ir link\n");
}

#[test]
fn the_manual_page_has_each_option_once() {
    let page = Sandbox::with::<&str>(&[]).hornc("manual-page").stdout;
    assert!(page.starts_with(".TH HORNC 1") && !page.contains("try\\-cpu"), "{page}");
    assert_eq!(
        page.matches("\\fB\\-\\-target <TRIPLE>\\fR (build, run, check)").count(),
        1,
        "{page}"
    );
}
