//! Project files, packages and folders.

use crate::sandbox::{Sandbox, printing, program};

const GREETER_CLASS: &str = "class greeter predicates greet : (). end class greeter";
const GREETER: &str =
    "implement greeter clauses greet() :- stdio::write(\"hello\"). end implement greeter";
const READER: &str = r#"stdio::write(file::readString("..\\Data.txt"))"#;

fn vipprj(attributes: &str, includes: &[&str], items: &[&str]) -> String {
    let includes = includes.iter().map(|it| format!("<include_directory>{it}</include_directory>"));
    let items = items.iter().map(|it| format!("<item-map filename=\"{it}\" />"));
    format!(
        "\u{FEFF}<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<projectData-map {attributes} version=\"6\">\
         <include_directory-list>{}</include_directory-list><item-set key=\"filename\">{}</item-set>\
         </projectData-map>",
        includes.collect::<String>(),
        items.collect::<String>()
    )
}

/// Two packages in the folder `app`, whose paths are all written in the wrong case.
fn packages() -> Sandbox {
    let main = program(&format!("greeter::greet(), {READER}"));
    Sandbox::with(&[
        (
            "app/main.pack",
            r#"#include @"Main.ph" #include @"greeter\greeter.ph" #include @"MAIN.pro""#,
        ),
        ("app/main.ph", r#"#requires @"main.pack" #include @"pfc\core.ph" #include @"main.cl""#),
        ("app/main.cl", "class main open core predicates run : runnable. end class main"),
        ("app/main.pro", &main),
        ("app/data.txt", " world"),
        ("app/unused.pro", "not part of the program"),
        (
            "app/Greeter/Greeter.pack",
            r#"#include @"greeter\greeter.ph" #include @"greeter\greeter.pro""#,
        ),
        (
            "app/Greeter/Greeter.ph",
            r#"#requires @"greeter\greeter.pack" #include @"..\app\greeter\greeter.cl""#,
        ),
        ("app/Greeter/Greeter.cl", GREETER_CLASS),
        ("app/Greeter/Greeter.pro", GREETER),
    ])
}

#[test]
fn a_package_runs_in_an_output_folder_that_does_not_exist() {
    let sandbox = packages();
    let before = sandbox.names("app");
    sandbox.hornc("run -O0 app").prints("hello world");
    sandbox.hornc("run -O0 app/main.pack").prints("hello world");
    assert_eq!(sandbox.names("app"), before);
}

#[test]
fn a_project_file_gives_the_packages_the_name_and_the_output_folder() {
    let sandbox = packages();
    let items = ["$(ProDir)pfc\\core.pack", "main.pack", "main.manifest", "greeter\\greeter.pack"];
    sandbox
        .write("app/My App.vipprj", vipprj("final_directory=\"bin\"", &[".", "$(ProDir)"], &items));
    sandbox.write("app/Bin/kept", "");
    sandbox.hornc("run -O0 'app/My App.vipprj'").prints("hello world");
    sandbox.hornc("build -O0 app").prints("");
    assert_eq!(sandbox.names("app/Bin"), ["My App", "kept"]);
}

#[test]
fn an_old_project_file_is_read_too() {
    let sandbox = packages();
    let facts = r#"tmpsl("idp_1",s("item",0,1,st("$(ProDir)\\pfc\\core.pack"),st("main.pack")))."#;
    let facts: Vec<u8> =
        format!("\u{FEFF}clauses\r\n{facts}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    sandbox.write("app/old.prj6", facts);
    sandbox.hornc("run -O0 app/old.prj6").prints("hello world");
}

#[test]
fn includes_come_from_the_projects_folders_its_variables_and_the_option() {
    let main = format!(
        r#"#include @"greeter.cl" #include @"greeter.pro" {}"#,
        program("greeter::greet()")
    );
    let sandbox = Sandbox::with(&[
        (
            "app/app.vipprj",
            &*vipprj("", &[".", "..\\Declarations", "$(Tools)bodies"], &["main.pack"]),
        ),
        ("app/main.pack", &main),
        ("declarations/greeter.cl", GREETER_CLASS),
        ("tools/bodies/greeter.pro", GREETER),
    ]);
    sandbox
        .hornc("check app")
        .says(1, "cannot find `greeter.pro` in `app` or `app/../declarations`");
    sandbox.hornc("check app -I tools/bodies").prints("");
    sandbox.finish(sandbox.command("check app").env("Tools", sandbox.path("tools"))).prints("");
}

#[test]
fn a_faulty_project_file_is_explained() {
    let sandbox = packages();
    let check = |contents: &str| {
        sandbox.write("app/app.vipprj", contents);
        sandbox.hornc("check app")
    };
    check("<projectData-map>").says(1, "cannot read `app/app.vipprj`: it is not valid XML");
    check("<html/>").says(1, "no `projectData-map`");
    check(&vipprj("rules=\"GUI\"", &[], &["main.pack"])).says(1, "is a GUI project");
    check(&vipprj("", &[], &["main.pack", "gone.pack"]))
        .says(0, "warning: `app/app.vipprj` lists `gone.pack`");
}

#[test]
fn a_folder_of_loose_sources_is_one_program() {
    let sandbox = Sandbox::with(&[
        ("lab.pro", &*program(&format!("greeter::greet(), {READER}"))),
        ("lib/greeter.cl", GREETER_CLASS),
        ("lib/greeter.pro", GREETER),
        ("data.txt", " world"),
        ("draft.pro", "likes(ann, tea)."),
        ("older/main.pro", &printing("another program")),
        ("obj/copy.pro", GREETER),
    ]);
    sandbox.hornc("run -O0 .").prints("hello world");
}

#[test]
fn a_folder_with_several_goals_lists_them() {
    let sandbox = Sandbox::with(&[("flat/a.pro", printing("a")), ("flat/b.pro", printing("b"))]);
    sandbox.hornc("run flat").says(1, "holds 2 programs").says(1, "\n  flat/a.pro\n  flat/b.pro");
    sandbox.write("lab/one.vipprj", "");
    sandbox.hornc("run .").says(1, "\n  flat/a.pro\n  flat/b.pro\n  lab/one.vipprj");
    sandbox.write("empty/notes.txt", "");
    sandbox.hornc("run empty").says(1, "`empty` holds no project and no source file");
}

#[test]
fn a_file_named_beside_a_folder_chooses_among_its_goals() {
    let sandbox = Sandbox::with(&[
        ("labs/one/a.pro", &*printing("a")),
        ("labs/one/b.pro", &program(&format!("greeter::greet(), {READER}"))),
        ("labs/one/greeter.cl", GREETER_CLASS),
        ("labs/one/greeter.pro", GREETER),
        ("labs/one/data.txt", " world"),
        ("labs/two/main.pro", &printing("c")),
        ("labs/two/greeter.pro", GREETER),
    ]);
    sandbox.hornc("run labs/one").says(1, "name the folder too");
    sandbox.hornc("run -O0 labs/one labs/one/b.pro").prints("hello world");
    sandbox.hornc("run -O0 . labs/one/b.pro").prints("hello world");
}

#[test]
fn the_only_program_below_a_folder_is_found() {
    packages().hornc("run -O0 .").prints("hello world");
}

#[test]
fn files_run_in_the_current_folder_and_bring_their_declarations() {
    let sandbox = Sandbox::with(&[
        (
            "src/main.pro",
            &*program("greeter::greet(), stdio::write(file::readString(\"data.txt\"))"),
        ),
        ("src/greeter.cl", GREETER_CLASS),
        ("src/greeter.pro", GREETER),
        ("data.txt", " world"),
    ]);
    sandbox.hornc("run -O0 src/main.pro src/greeter.pro").prints("hello world");
    sandbox.hornc("check src/greeter.cl src/greeter.pro src/main.pro ./src/main.pro").prints("");
}

#[test]
fn a_data_file_that_is_not_found_names_the_current_folder() {
    let sandbox = Sandbox::with(&[
        ("app/main.pro", &*program("stdio::write(file::readString(\"data.txt\"))")),
        ("app/data.txt", "beside the source"),
    ]);
    sandbox.hornc("run -O0 app").says(1, "(the current folder is /").says(1, "/app/exe)");
}

#[test]
fn what_a_program_writes_in_its_output_folder_is_kept() {
    let sandbox =
        Sandbox::with(&[("main.pro", program("file::writeStringUtf8(\"log.txt\", \"saved\")"))]);
    sandbox.hornc("run -O0 .").prints("");
    assert_eq!(sandbox.read("exe/log.txt"), "saved");
}

#[test]
fn a_program_runs_where_its_output_folder_cannot_be_made() {
    let sandbox =
        Sandbox::with(&[("main.pro", &*program(READER)), ("data.txt", "found"), ("exe", "a file")]);
    sandbox.hornc("run -O0 .").prints("found");
    assert_eq!(sandbox.names("."), ["data.txt", "exe", "main.pro"]);
}

#[test]
fn new_makes_a_project_that_runs_and_overwrites_nothing() {
    let sandbox = Sandbox::with::<&str>(&[]);
    sandbox.hornc("new demo").says(0, "hornc run demo");
    sandbox.hornc("run demo").prints("Hello, world!\n");
    sandbox.write("demo/main.pro", "% mine");
    sandbox.hornc("new demo").says(2, "`demo` exists already");
    assert_eq!(sandbox.read("demo/main.pro"), "% mine");
}
