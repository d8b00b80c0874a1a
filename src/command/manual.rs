//! The shell completions and the manual page, both made from the definition of the command line.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;
use clap::{Arg, CommandFactory};
use clap_complete::Shell;

use crate::options::Command;
use crate::output::{self, Kind};

const CLOSING_SECTIONS: &str = include_str!("../template/manual-ending.1");

pub fn completions(shell: Shell) -> Result<()> {
    let all = Command::command();
    // The generator would offer the hidden commands too.
    let shown = all.get_subcommands().filter(|it| !it.is_hide_set()).cloned();
    let mut command =
        clap::Command::new("hornc").version(env!("CARGO_PKG_VERSION")).subcommands(shown);
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "hornc", &mut script);
    output::write(Path::new("-"), &script, Kind::Data)
}

/// One page for all commands, in which an option that several share stands once.
pub fn page() -> Result<()> {
    let mut all = Command::command().disable_help_subcommand(true);
    all.build();
    let commands: Vec<_> = all.get_subcommands().filter(|it| !it.is_hide_set()).collect();
    let mut page = format!(".TH HORNC 1 \"\" \"hornc {}\"\n", env!("CARGO_PKG_VERSION"));
    writeln!(page, ".SH NAME\nhornc \\- {}", escaped(env!("CARGO_PKG_DESCRIPTION")))?;
    page += ".SH SYNOPSIS\n.B hornc\n.I command\n.RI [ options ]\n.I arguments\n.SH COMMANDS\n";
    for &command in &commands {
        let usage = command.clone().render_usage().to_string();
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        writeln!(
            page,
            ".TP\n\\fB{}\\fR\n{}.",
            escaped(usage.trim_start_matches("Usage: ")),
            escaped(&about)
        )?;
    }
    page += ".SH ARGUMENTS AND OPTIONS\n";
    let mut described = Vec::new();
    for argument in commands.iter().flat_map(|it| it.get_arguments()) {
        if argument.get_id() == "help"
            || argument.get_help().is_none()
            || described.contains(&argument.get_id())
        {
            continue;
        }
        described.push(argument.get_id());
        let takes_it =
            |it: &&&clap::Command| it.get_arguments().any(|it| it.get_id() == argument.get_id());
        let users: Vec<&str> = commands.iter().filter(takes_it).map(|it| it.get_name()).collect();
        page += &entry(argument, &users.join(", "));
    }
    output::write(Path::new("-"), (page + CLOSING_SECTIONS).as_bytes(), Kind::Data)
}

fn entry(argument: &Arg, commands: &str) -> String {
    let help = argument.get_help().map(ToString::to_string).unwrap_or_default();
    let short = argument.get_short().filter(|_| argument.get_long().is_some());
    let name = short.map(|short| format!("-{short}, ")).unwrap_or_default() + &argument.to_string();
    let mut entry = format!(".TP\n\\fB{}\\fR ({commands})\n{}.\n", escaped(&name), escaped(&help));
    for value in argument.get_possible_values() {
        if let Some(help) = value.get_help() {
            let (name, help) = (escaped(value.get_name()), escaped(&help.to_string()));
            entry += &format!(".br\n\\fB{name}\\fR: {help}\n");
        }
    }
    entry
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\e").replace('-', "\\-").replace('`', "\"")
}
