//! Compiled programs whose streams go away, fill up or answer them.

use crate::sandbox::{Sandbox, program};

/// A sandbox with the executable `a`, whose `run` has this body.
fn built(body: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("a.pro", program(body))]);
    sandbox.hornc("build -O0 a.pro -o a").prints("");
    sandbox
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let sandbox = built(r#"foreach std::repeat() do stdio::write("y\n") end foreach"#);
    sandbox.shell("./a | head -1").prints("y\n");
    sandbox.shell("./a > /dev/full").says(1, "standard output: No space left on device");
}

#[test]
fn output_is_never_lost_or_misplaced_in_silence() {
    let sandbox = built(
        r#"File = outputStream_file::createUtf8("left open"), File:write("kept"), stdio::write("out")"#,
    );
    sandbox.shell("./a > /dev/full").says(1, "cannot write standard output: No space left");
    sandbox.shell("./a >&-").prints("");
    assert_eq!(sandbox.read("left open"), "kept");
}

#[test]
fn a_file_that_cannot_be_written_whole_stays_as_it_was() {
    let sandbox = built(r#"file::writeString("data/old", string::create(100000))"#);
    sandbox.write("data/old", "old");
    sandbox.shell("ulimit -f 50; ./a").says(1, "data/old: File too large");
    assert_eq!(
        (sandbox.names("data"), sandbox.read("data/old")),
        (vec!["old".into()], "old".into())
    );
}

#[test]
fn a_prompt_arrives_before_the_program_waits() {
    let sandbox =
        built(r#"stdio::write("Name?\n"), stdio::write("Hello, ", stdio::readLine(), "\n")"#);
    let dialogue = r#"mkfifo in; ./a < in | { exec 3> in; read ask; echo "$ask Ann" >&3; cat; }"#;
    sandbox.shell(dialogue).prints("Hello, Name? Ann\n");
}
