//! What holds for executables on every target.

use std::fs;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::support::Workshop;

pub fn need_only_the_system(workshop: &Workshop) -> Result<()> {
    let system: &[&str] = match workshop.target.is_windows() {
        true => &["kernel32", "advapi32", "msvcrt", "ntdll", "userenv", "ws2_32", "api-ms-win-"],
        false => &["libc.so", "libm.so", "ld-linux"],
    };
    workshop.write("small.pro", "goal stdio::write(math::sin(0)).")?;
    let dumper = workshop.cc("-print-prog-name=objdump")?;
    for option in ["", "--static"] {
        workshop.hornc(&format!("small.pro {option}"))?;
        workshop.expect("small", "0")?;
        let headers = workshop
            .finish(Command::new(dumper.trim()).arg("-p").arg(workshop.executable("small")))?;
        let lines =
            headers.lines().filter(|line| line.contains("NEEDED") || line.contains("DLL Name"));
        let needed: Vec<String> =
            lines.flat_map(|it| it.split_whitespace().last()).map(str::to_lowercase).collect();
        let is_static = !option.is_empty() && !workshop.target.is_windows();
        let is_system = |name: &String| system.iter().any(|start| name.starts_with(start));
        ensure!(
            needed.is_empty() == is_static && needed.iter().all(is_system),
            "it needs {needed:?}"
        );
    }
    Ok(())
}

pub fn are_reproducible(workshop: &Workshop) -> Result<()> {
    workshop.copy("examples/c")?;
    workshop.write("extra.c", "int extra;")?;
    for options in ["qsort.pro", "qsort.pro extra.c -g -O0"] {
        let mut builds = Vec::new();
        for name in ["first", "second"] {
            workshop.hornc(&format!("{options} -o {name}"))?;
            builds.push(fs::read(workshop.path(name))?);
        }
        ensure!(builds[0] == builds[1], "two builds of `{options}` differ");
    }
    Ok(())
}

pub fn flush_when_interrupted(workshop: &Workshop) -> Result<()> {
    // A closed file tells that the other writes are done, and flushes neither of them.
    let goal = r#"goal stdio::write("printed"), outputStream_file::createUtf8("log"):write("logged"),
        outputStream_file::createUtf8("ready"):close(), foreach std::repeat() do succeed end foreach."#;
    workshop.write("busy.pro", goal)?;
    workshop.hornc("busy.pro -O0")?;
    // Given a path of the host's, Wine would start the program as another process.
    let mut command =
        workshop.target.command(format!("./{}", workshop.executable("busy")).as_ref());
    command.current_dir(workshop.path(".")).stdin(Stdio::null());
    // SAFETY: the hook makes one system call, which undoes what a shell does to a background job.
    unsafe { command.pre_exec(|| Ok(_ = libc::signal(libc::SIGINT, libc::SIG_DFL))) };
    let mut program = command.stdout(fs::File::create(workshop.path("out"))?).spawn()?;
    while !workshop.path("ready").exists() {
        ensure!(program.try_wait()?.is_none(), "the program ended by itself");
        std::thread::sleep(Duration::from_millis(10));
    }
    // SAFETY: sending a signal touches no memory.
    unsafe { libc::kill(program.id() as i32, libc::SIGINT) };
    program.wait()?;
    let written = [fs::read(workshop.path("out"))?, fs::read(workshop.path("log"))?].concat();
    ensure!(written == b"printedlogged", "only `{}` was written", written.escape_ascii());
    Ok(())
}
