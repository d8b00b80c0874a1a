use std::collections::HashMap;

use hornc_frontend::FindSource;
use hornc_frontend::diagnostics::{Format, render};
use hornc_frontend::visual::Files;
use hornc_frontend::visual::load::{Loaded, load};
use hornc_frontend::visual::syntax::ast::SectionKind;
use hornc_middle::source::{FileId, SourceMap};

use crate::support::{platform, show};

struct Memory(HashMap<String, FileId>);

impl FindSource for Memory {
    fn source(&mut self, path: &str, _: FileId, _: &mut SourceMap) -> Result<FileId, String> {
        self.0.get(path).copied().ok_or(format!("no {path}"))
    }
}

impl Files for Memory {
    fn bytes(&mut self, path: &str, _: FileId) -> Result<Vec<u8>, String> {
        (path == "data.bin").then(|| vec![0, 255]).ok_or(format!("no {path}"))
    }

    fn library(&self, _: &str) -> Option<(&'static str, &'static str)> {
        None
    }

    fn library_scopes(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn timestamp(&self, _: FileId) -> String {
        String::new()
    }
}

/// Loads the first `roots` of the files.
fn loaded(roots: usize, sources: &[(&str, &str)]) -> (Loaded, String) {
    let mut map = SourceMap::default();
    let ids: Vec<_> = sources.iter().map(|&(name, text)| map.add(name, text)).collect();
    let mut files =
        Memory(sources.iter().map(|source| source.0.to_owned()).zip(ids.clone()).collect());
    let mut diagnostics = Vec::new();
    let loaded = load(&ids[..roots], &mut map, &mut files, &platform(), &mut diagnostics);
    (loaded, render(&diagnostics, &map, Format::Short, false))
}

/// The scopes' full names, each with its constants.
fn outline(loaded: &Loaded) -> String {
    let scopes = loaded.scopes.iter().map(|found| {
        let namespace: String = found.namespace.iter().map(|part| format!("{part}/")).collect();
        let constants = found.scope.sections.iter().flat_map(|section| match &section.kind {
            SectionKind::Constants(constants) => &constants[..],
            SectionKind::Conditional(_) | SectionKind::Directive(_) => panic!("left over"),
            _ => &[],
        });
        let constants: String =
            constants.map(|found| format!(" {}={}", found.name, show(&found.value))).collect();
        format!("{namespace}{}{constants}", found.scope.name)
    });
    scopes.collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn check(roots: usize, sources: &[(&str, &str)], expected: &str) {
    let (loaded, diagnostics) = loaded(roots, sources);
    assert_eq!((outline(&loaded).as_str(), diagnostics.as_str()), (expected, ""));
    assert!(!loaded.incomplete);
}

#[test]
fn each_file_is_read_once_in_the_order_of_the_text() {
    let sources = [
        ("a", "#include \"c\" #include \"b\" class a end class #include \"c\""),
        ("b", "#include \"a\" class b end class"),
        ("c", "#include \"c\" class c end class"),
    ];
    check(2, &sources, "c; b; a");
}

#[test]
fn required_packages_are_loaded_if_they_exist() {
    let main = r#"#requires "gone.pack" #orrequires "x.lib" #orrequires "b.pack" #requires "gone.pack"
        #include @"PFC\list\list.ph" #requires @"pfc\core.pack" #include "resourceIdentifiers.i"
        class a end class"#;
    check(1, &[("a", main), ("b.pack", "class b end class")], "a; b");
}

#[test]
fn a_namespace_ends_with_its_file() {
    let main = r#"class a end class namespace x\y #include "b" class c end class namespace \ class d end class"#;
    check(
        1,
        &[("a", main), ("b", "class b end class namespace z class e end class")],
        "a; b; z/e; x/y/c; d",
    );
}

#[test]
fn conditions_see_earlier_constants() {
    let main = "namespace n
        class s domains mode = fast; slow. constants level = base + 1. base = 1. chosen : mode = fast. end class
        #export s
        #if s::level = 1 #then class no end class
        #elseif \\n\\s::chosen = s::fast and ::platform_bits = 64 #then
            implement t open s
                constants own : boolean = true.
                #if own = false #then #error \"dead\" #elseif level > 1 #then constants yes = 1. #endif
            end implement
        #else #if unknown = 1 #then #endif #endif
        #if #export s #then class exported end class #endif
        #if #externally s #then class no end class #endif";
    check(
        1,
        &[("a", main)],
        "n/s level=(Add base 1) base=1 chosen=fast; n/t own=true yes=1; n/exported",
    );
}

#[test]
fn included_terms_become_literals() {
    let main = "class a constants b = [#bininclude(name)]. name = \"data.bin\". t = #stringinclude(\"t\"). end class";
    check(1, &[("a", main), ("t", "it's")], "a b=[$[0, 255]] name=\"data.bin\" t=\"it's\"");
}

#[test]
fn only_errors_that_lose_text_make_a_program_incomplete() {
    let is_incomplete = |text| loaded(1, &[("a", text)]).0.incomplete;
    assert!(!is_incomplete("implement a clauses p :- X is 1. end implement"));
    for text in ["implement A end implement", "class a open 1 end class", "p :- q.", "goal a. /*"] {
        assert!(is_incomplete(text), "{text}");
    }
}

#[test]
fn a_long_chain_of_deep_constants_is_evaluated() {
    let padding = " + 0".repeat(1900);
    let chain: String = (0..60).map(|n| format!("c{n} = c{}{padding}. ", n + 1)).collect();
    let main =
        format!("class a constants {chain} c60 = 7. end class #if a::c0 = 7 #then goal a. #endif");
    // Enough for one deep term, and far too little for all of them.
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    let goals = thread.spawn(move || loaded(1, &[("a", &main)]).0.goals.len());
    assert_eq!(goals.unwrap().join().unwrap(), 1);
}

#[test]
fn faults_and_messages() {
    let main = r#"#include "gone.ph"
#include "Gone.ph"
#message "hello"
#options "/W:3 /noc /Optimize:speed"
#options "/fast"
#if 1 = 1 #then #options "/Check" #endif
class a constants x = y. y = x. z = #bininclude("gone.bin").
#if x = 1 #then #error "not reached" #else #error "nor this" #endif
#include "b"
end class
#error "stop""#;
    let (loaded, diagnostics) = loaded(1, &[("a", main)]);
    assert!(loaded.incomplete);
    insta::assert_snapshot!(diagnostics);
}
