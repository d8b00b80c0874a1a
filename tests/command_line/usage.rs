//! Subcommands, messages and exit statuses.

use std::io::{BufRead, BufReader};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use crate::sandbox::{Sandbox, printing, program};

#[test]
fn wrong_usage_has_status_2() {
    let sandbox = Sandbox::with(&[("a.pro", printing("a")), ("notes.txt", "".into())]);
    sandbox.hornc("").says(2, "Usage");
    sandbox.hornc("build").says(2, "SOURCE");
    sandbox.hornc("build a.pro -O7").says(2, "-O0, -O1, -O2 or -O3");
    sandbox.hornc("build a.pro --emit wam").says(2, "llvm-ir");
    sandbox.hornc("check a.pro --encoding klingon").says(2, "not a known encoding");
    sandbox.hornc("check a.pro -I nowhere").says(2, "`-I nowhere` names no folder");
    sandbox.hornc("check notes.txt").says(2, "`notes.txt` is not a source");
    sandbox.hornc("check . .").says(2, "two projects");
}

#[test]
fn a_missing_source_is_an_error_in_every_format() {
    let sandbox = Sandbox::with::<&str>(&[]);
    sandbox.hornc("check a.pro").says(1, "error: cannot read `a.pro`");
    sandbox
        .hornc("check a.pro --message-format short")
        .says(1, "hornc: error: cannot read `a.pro`");
    let json = sandbox.hornc("check a.pro --message-format json").stderr;
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()["severity"], "error");
}

#[test]
fn errors_in_the_source_have_status_1_and_three_formats() {
    let sandbox = Sandbox::with(&[("a.pro", program("  missing(1)"))]);
    for subcommand in ["check", "build", "run"] {
        let human = sandbox.hornc(&format!("{subcommand} a.pro"));
        assert_eq!(human.says(1, "missing(1)").stdout, "");
    }
    assert_eq!(sandbox.names("."), ["a.pro"]);

    let short = sandbox.hornc("check a.pro --message-format short").stderr;
    assert!(
        short.starts_with("a.pro:3:3: error[E0201]: ") && short.lines().count() == 1,
        "{short}"
    );
    let json = sandbox.hornc("check a.pro --message-format json").stderr;
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(
        (&json["file"], &json["line"], &json["code"]),
        (&"a.pro".into(), &3.into(), &"E0201".into())
    );
}

#[test]
fn check_writes_nothing_and_needs_no_goal() {
    let sandbox = Sandbox::with(&[("a.pro", "class a end class a implement a end implement a")]);
    sandbox.hornc("check a.pro").prints("");
    sandbox.hornc("build a.pro").says(1, "goal");
    assert_eq!(sandbox.names("."), ["a.pro"]);
}

#[test]
fn run_passes_on_arguments_input_and_status() {
    let body = "stdio::write(mainExe::getCommandLine(), \"|\", stdio::readLine()),\n\
                programControl::setApplicationExitCode(7)";
    let sandbox = Sandbox::with(&[("a.pro", program(body)), ("input", "typed\n".into())]);
    let input = std::fs::File::open(sandbox.path("input")).unwrap();
    let outcome = sandbox.finish(sandbox.command("run -O0 a.pro -- one -O3").stdin(input));
    assert_eq!(
        (outcome.status, &*outcome.stdout, &*outcome.stderr),
        (Some(7), "one -O3|typed", "")
    );
    assert_eq!(sandbox.names("."), ["a.pro", "input"]);
}

#[test]
fn a_signal_that_ends_a_program_loses_no_output() {
    // A closed file tells the test that the other writes are done, and flushes neither of them.
    let body = "stdio::write(\"printed\"), outputStream_file::createUtf8(\"log\"):write(\"logged\"), \
                outputStream_file::createUtf8(\"ready\"):close(), \
                foreach std::repeat() do stdio::write(\"\") end foreach";
    let sandbox = Sandbox::with(&[("main.pro", program(body))]);
    let mut command = sandbox.command("run -O0 main.pro");
    let mut hornc = command.stdout(Stdio::piped()).spawn().unwrap();
    while !sandbox.path("ready").exists() {
        assert_eq!(hornc.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    // SAFETY: sending a signal touches no memory.
    unsafe { libc::kill(hornc.id() as i32, libc::SIGTERM) };
    let output = hornc.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(128 + libc::SIGTERM));
    assert_eq!((&*output.stdout, &*sandbox.read("log")), (&b"printed"[..], "logged"));
}

#[test]
fn a_signal_reaches_the_running_program_and_leaves_nothing() {
    let body = "stdio::write(\"ready\\n\"), stdio::flush(), programControl::sleep(100000)";
    let sandbox = Sandbox::with(&[("main.pro", program(body))]);
    for (signal, is_reported) in [(libc::SIGTERM, false), (libc::SIGHUP, true)] {
        let mut command = sandbox.command("run -O0 .");
        // SAFETY: the hook makes one system call, which undoes a `nohup` around the tests.
        unsafe {
            command.pre_exec(move || {
                libc::signal(signal, libc::SIG_DFL);
                Ok(())
            });
        }
        let mut hornc = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(hornc.stdout.take().unwrap()).lines();
        assert_eq!(lines.next().unwrap().unwrap(), "ready");
        Command::new("sh")
            .arg("-c")
            .arg(format!("kill -{signal} {}", hornc.id()))
            .status()
            .unwrap();
        let output = hornc.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(128 + signal));
        assert_eq!(String::from_utf8_lossy(&output.stderr).contains("abnormally"), is_reported);
        assert_eq!(
            (sandbox.names("."), sandbox.temporary_files()),
            (vec!["main.pro".into()], vec![])
        );
    }
}

#[test]
fn timings_name_the_stages_on_standard_error() {
    let outcome = Sandbox::with(&[("a.pro", printing("a"))]).hornc("run a.pro --timings");
    assert_eq!(outcome.stdout, "a");
    for stage in ["front end", "optimisation", "code generation", "linking", "total"] {
        outcome.says(0, stage);
    }
}

#[test]
fn the_whole_library_is_free_of_errors_and_warnings() {
    let outcome = Sandbox::with::<&str>(&[]).hornc("check-library");
    assert!(outcome.status == Some(0) && outcome.stderr.is_empty(), "{}", outcome.stderr);
}
