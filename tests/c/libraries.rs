//! Libraries in both directions, and the names by which linkers know their functions.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::support::Workshop;

fn build_geometry(workshop: &Workshop) -> Result<String> {
    workshop.copy("examples/library")?;
    let library = workshop.library("geometry");
    workshop.hornc("--lib geometry.pro")?;
    Ok(library)
}

fn expected(workshop: &Workshop, name: &str) -> Result<String> {
    Ok(fs::read_to_string(workshop.path(name))?)
}

pub fn used_from_c(workshop: &Workshop) -> Result<()> {
    let (library, program) = (build_geometry(workshop)?, workshop.executable("client"));
    let search = if workshop.target.is_windows() { "" } else { "-Wl,-rpath,$ORIGIN" };
    workshop.cc(&format!("-Wall -Wextra -Werror client.c {library} {search} -o {program}"))?;
    workshop.expect("client", &expected(workshop, "client.c.txt")?)
}

pub fn used_from_python(workshop: &Workshop) -> Result<()> {
    build_geometry(workshop)?;
    let printed = workshop.finish(Command::new("python3").arg("client.py"))?;
    ensure!(printed == expected(workshop, "client.py.txt")?, "Python printed:\n{printed}");
    Ok(())
}

pub fn used_from_prolog(workshop: &Workshop) -> Result<()> {
    let library = build_geometry(workshop)?;
    workshop.hornc(&format!("client.pro {library}"))?;
    workshop.expect("client", &expected(workshop, "client.pro.txt")?)
}

fn program(resolutions: &str, declarations: &str, body: &str) -> String {
    format!(
        "implement main\nopen core\nresolve {resolutions}\nclass predicates\n{declarations}\n\
         clauses run() :- {body}.\nend implement main\ngoal main::run().\n"
    )
}

pub fn reports_a_failed_start(workshop: &Workshop) -> Result<()> {
    let class = "class early\npredicates get : () -> integer.\nend class early\n";
    let library = "implement early\nclauses get() = 1.\nend implement early\n#export early\n\
                   goal exception::raise_user(\"no start\").\n";
    workshop.write("early.pro", &format!("{class}{library}"))?;
    workshop.hornc("--lib early.pro")?;
    workshop.write(
        "client.c",
        "#include <stdio.h>\n#include <string.h>\n#include \"libearly.h\"\n\
         int main(void) { for (int i = 0; i < 2; i++) { int got = early_get();\n\
         printf(\"%d %d\\n\", got, strstr(early_Error(), \"no start\") != NULL); } }",
    )?;
    workshop.cc("client.c libearly.so -Wl,-rpath,$ORIGIN -o client")?;
    workshop.expect("client", "0 1\n0 1\n")?;

    workshop.write("libearly.h", "/* mine */")?;
    let refusal = workshop.hornc("--lib early.pro").err().map(|error| error.to_string());
    ensure!(
        refusal.is_some_and(|it| it.contains("which hornc did not write")),
        "a header was lost"
    );
    Ok(())
}

pub fn are_linked_in_every_form(workshop: &Workshop) -> Result<()> {
    let names = ["object", "archived", "searched", "shared", "loaded"];
    for (value, name) in names.iter().enumerate() {
        workshop.write(&format!("{name}.c"), &format!("int {name}(void) {{ return {value}; }}"))?;
    }
    let [shared, loaded] = ["shared", "loaded"].map(|name| workshop.library(name));
    fs::create_dir(workshop.path("deep"))?;
    workshop.cc("-c -fPIC object.c archived.c searched.c")?;
    workshop.cc(&format!("-shared -fPIC shared.c -o {shared}"))?;
    workshop.cc(&format!("-shared -fPIC loaded.c -o deep/{loaded}"))?;
    let archiver = workshop.cc("-print-prog-name=ar")?;
    for members in [["archived.a", "archived.o"], ["deep/libsearched.a", "searched.o"]] {
        workshop.finish(Command::new(archiver.trim()).arg("rcs").args(members))?;
    }
    let source = program(
        r#"object externally, archived externally, searched externally, shared externally,
           loaded externally from @"deep\loaded", absent externally from "deep/loaded.dll""#,
        &["object", "archived", "searched", "shared", "loaded", "absent"]
            .map(|name| format!("{name} : () -> integer language c.\n"))
            .concat(),
        r#"stdio::write(object(), archived(), searched(), shared(), loaded(), loaded()),
           try _ = absent() catch Trace do
               if _ = exception::tryGetDescriptor(Trace, foreign_exception::functionNotFound) then
                   stdio::write(" absent")
               end if
           end try"#,
    );
    workshop.write("forms.pro", &source)?;
    workshop.hornc(&format!("forms.pro object.o archived.a {shared} -L deep -lsearched"))?;
    workshop.expect("forms", "012344 absent")
}

pub fn link_names_follow_the_target(workshop: &Workshop) -> Result<()> {
    // A declaration, its arguments, its symbol on 32-bit Windows, and its symbol elsewhere.
    let cases = [
        ("plain : (integer) language c", "1", "_plain", "plain"),
        ("standard : (integer) language stdcall", "1", "_standard", "standard"),
        (
            "predicateName : (integer, string) language apicall",
            r#"1, "a""#,
            "_PredicateNameW@8",
            "PredicateNameW",
        ),
        ("narrow : (string8, real) language apicall", r#""a", 1"#, "_NarrowA@12", "NarrowA"),
        ("neutral : (char, integer64 [out]) language apicall", "'a', _", "_Neutral@8", "Neutral"),
        (r#"renamed : (string) language apicall as "other""#, r#""a""#, "_OtherW@4", "OtherW"),
        ("bare : (string) language stdcall as decorated", r#""a""#, "_Bare@4", "Bare"),
        ("ansi : (pointer) language stdcall as decoratedA", "null", "_AnsiA@4", "AnsiA"),
        ("wide : (pointer) language stdcall as decoratedW", "null", "_WideW@4", "WideW"),
        (r#"spelled : (integer) language stdcall as "_Exact@4""#, "1", "_Exact@4", "Exact"),
        (r#"named : () language c as "c_name""#, "", "_c_name", "c_name"),
    ];
    let name = |declaration: &'static str| declaration.split(' ').next().unwrap_or_default();
    let source = program(
        &cases.map(|case| format!("{} externally", name(case.0))).join(", "),
        &cases.map(|case| format!("{}.\n", case.0)).concat(),
        &cases.map(|case| format!("{}({})", name(case.0), case.1)).join(", "),
    );
    workshop.write("names.pro", &source)?;
    workshop.hornc("names.pro -O0 --emit obj")?;
    let lister = workshop.cc("-print-prog-name=nm")?;
    let symbols =
        workshop.finish(Command::new(lister.trim()).args(["--undefined-only", "names.o"]))?;
    let is_decorated = workshop.target.is_windows() && workshop.target.pointer_bits() == 32;
    for (_, _, decorated, plain) in cases {
        let wanted = if is_decorated { decorated } else { plain };
        ensure!(
            symbols.split_whitespace().any(|it| it == wanted),
            "`{wanted}` is not in:\n{symbols}"
        );
    }
    Ok(())
}
