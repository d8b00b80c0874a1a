//! What `hornc build` writes, and what it must not.

use std::fs;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use crate::sandbox::{Sandbox, printing, program};

#[test]
fn every_level_builds_an_executable_named_after_the_source() {
    let sandbox = Sandbox::with(&[("src/hello.pro", printing("hi"))]);
    for level in ["", "-O0", "-O1", "-O3"] {
        sandbox.hornc(&format!("build src/hello.pro {level}")).prints("");
        sandbox.execute("hello").prints("hi");
    }
    assert_eq!(sandbox.names("."), ["hello", "src"]);
}

#[test]
fn hello_world_is_small_and_the_same_each_time() {
    let sandbox = Sandbox::with(&[("hello.pro", printing("hi"))]);
    sandbox.hornc("build hello.pro -o first").prints("");
    sandbox.hornc("build hello.pro -o second").prints("");
    let (first, second) =
        (fs::read(sandbox.path("first")).unwrap(), fs::read(sandbox.path("second")).unwrap());
    assert!(first == second, "two builds differ");
    sandbox.finish(Command::new("strip").arg(sandbox.path("first"))).prints("");
    assert!(sandbox.path("first").metadata().unwrap().len() < 1_000_000);
}

#[test]
fn emit_writes_one_earlier_stage() {
    let sandbox = Sandbox::with(&[("a.pro", printing("a"))]);
    for stage in ["mir", "llvm-ir", "asm", "obj"] {
        sandbox.hornc(&format!("build a.pro --emit {stage}")).prints("");
    }
    assert_eq!(sandbox.names("."), ["a.ll", "a.mir", "a.o", "a.pro", "a.s"]);
    assert!(sandbox.read("a.mir").contains("proc "));
    assert!(sandbox.read("a.ll").contains("@main("));
    assert!(sandbox.read("a.s").contains("\nmain:"));
    assert!(sandbox.read("a.o").starts_with("\x7FELF"));
    sandbox.hornc("build a.pro --emit mir -o -").prints(&sandbox.read("a.mir"));
}

#[test]
fn a_source_is_never_overwritten() {
    let including = program("stdio::write(#stringinclude(\"text.txt\"))");
    let sandbox = Sandbox::with(&[("a.pro", &*including), ("b.pro", "% b"), ("text.txt", "text")]);
    symlink("a.pro", sandbox.path("link")).unwrap();
    for output in ["a.pro", "./a.pro", "link", "b.pro", "text.txt"] {
        sandbox.hornc(&format!("build -O0 a.pro -o {output}")).says(2, "which is a source file");
    }
    assert_eq!(
        ["a.pro", "b.pro", "text.txt"].map(|it| sandbox.read(it)),
        [&*including, "% b", "text"]
    );
}

#[test]
fn an_output_that_cannot_be_written_is_explained() {
    let sandbox = Sandbox::with(&[("a.pro", printing("a")), ("a/kept", "".into())]);
    sandbox.hornc("build a.pro").says(2, "`a`, which is a folder; choose another name with -o");
    sandbox.hornc("build a.pro --emit mir -o nowhere/a").says(1, "cannot write `nowhere/a`");
}

#[test]
fn a_pipe_is_written_to_and_not_replaced() {
    let sandbox = Sandbox::with(&[("a.pro", printing("a"))]);
    let pipe = sandbox.path("pipe");
    sandbox.finish(Command::new("mkfifo").arg(&pipe)).prints("");
    let reader = std::thread::spawn(move || fs::read_to_string(pipe).unwrap());
    sandbox.hornc("build a.pro --emit mir -o pipe").prints("");
    assert!(sandbox.path("pipe").metadata().unwrap().file_type().is_fifo());
    assert!(reader.join().unwrap().contains("proc "));
}

#[test]
fn a_failed_or_interrupted_link_keeps_the_previous_output() {
    let sandbox = Sandbox::with(&[("a.pro", printing("a")), ("a", "previous".into())]);
    let build_with = |linker: &str| {
        let mut command = sandbox.command("build -O0 a.pro");
        command.env("HORNC_CC", sandbox.path(linker));
        command
    };
    let script = |name: &str, body: &str| {
        // Copied by another process: one that we start meanwhile must not inherit it open.
        sandbox.write("script", format!("#!/bin/sh\n{body}\n"));
        sandbox
            .finish(Command::new("cp").args([sandbox.path("script"), sandbox.path(name)]))
            .prints("");
        fs::set_permissions(sandbox.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    };
    sandbox
        .finish(&mut build_with("absent"))
        .says(1, "cannot find the linker")
        .says(1, "apt-get install");

    script("failing", "echo no room >&2; exit 1");
    sandbox.finish(&mut build_with("failing")).says(1, "no room");

    script("interrupting", "kill $PPID; exec sleep 10");
    assert_eq!(build_with("interrupting").status().unwrap().signal(), Some(libc::SIGTERM));
    assert_eq!(sandbox.temporary_files(), [""; 0]);
    assert_eq!(sandbox.read("a"), "previous");
}

#[test]
fn a_loop_over_a_string_takes_its_length_once() {
    let body = "S = stdio::readLine(), foreach I = std::fromTo(1, string::length(S)) do \
                stdio::write(string::subChar(S, I - 1)) end foreach";
    let sandbox = Sandbox::with(&[("main.pro", program(body))]);
    let module = sandbox.hornc("build -O2 --emit llvm-ir -o - main.pro").stdout;
    let caller =
        module.split("\ndefine ").find(|it| it.contains("@hornc_port_read_line(")).unwrap();
    assert_eq!(caller.matches("call i32 @hornc_string_length(").count(), 1, "{caller}");
}
