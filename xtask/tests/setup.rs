//! `cargo xtask setup` on a pretend machine, whose only programs are scripts that log their calls.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::{Command, Output};

fn install_script(folder: &Path, name: &str, body: &str) {
    fs::write(folder.join(name), format!("#!/bin/sh\n{body}\n")).unwrap();
    fs::set_permissions(folder.join(name), fs::Permissions::from_mode(0o755)).unwrap();
}

fn setup(folder: &Path) -> (Output, String) {
    let log = folder.join("log");
    fs::write(&log, "").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.arg("setup").env_clear().env("PATH", folder).env("LOG", &log);
    (command.output().unwrap(), fs::read_to_string(log).unwrap())
}

#[test]
fn setup_installs_what_is_missing_or_says_what_to_install() {
    let machine = tempfile::tempdir().unwrap();
    let machine = machine.path();
    symlink("/usr/bin/env", machine.join("env")).unwrap();
    install_script(machine, "cc", "echo /lib/crt1.o");

    let (output, _) = setup(machine);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success());
    assert!(message.contains("LLVM 22") && !message.contains("C compiler"), "{message}");

    install_script(machine, "apt-get", "echo apt-get $* >> $LOG; echo progress");
    install_script(machine, "sudo", "echo -n 'sudo ' >> $LOG; exec \"$@\"");
    for (user, prefix) in [(0, ""), (1000, "sudo ")] {
        install_script(machine, "id", &format!("echo {user}"));
        let (output, log) = setup(machine);
        assert!(output.status.success() && output.stdout.is_empty(), "{output:?}");
        let install = "install --yes --no-install-recommends llvm-22-dev libpolly-22-dev lld-22";
        assert_eq!(
            log,
            format!("{prefix}apt-get --quiet update\n{prefix}apt-get --quiet {install}\n")
        );
    }
}
