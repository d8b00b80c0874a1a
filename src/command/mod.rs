//! The subcommands.

mod build;
mod explain;
mod manual;
mod new;
mod run;
mod session;
mod signals;
mod size;
mod targets;

use std::process::ExitCode;

use anyhow::Result;
use hornc_backend_llvm as backend;
use hornc_middle::source::SourceMap;

use self::session::Session;
use crate::language::visual;
use crate::link::runtime;
use crate::options::Command;
use crate::report::Reporter;

pub fn execute(command: &Command, reporter: &Reporter) -> Result<ExitCode> {
    signals::watch()?;
    match command {
        Command::Build(options) => build::execute(options, reporter)?,
        Command::Run(options) => return run::execute(options, reporter),
        Command::Check(input) => {
            let mut session = Session::open(input, reporter)?;
            session.check()?;
            session.close();
        }
        Command::Explain { code } => explain::execute(code)?,
        Command::New { name } => new::execute(name)?,
        Command::Completions { shell } => manual::completions(*shell)?,
        Command::ManualPage => manual::page()?,
        Command::Targets => targets::list()?,
        Command::RuntimePath { target } => println!("{}", runtime::path(target)?.display()),
        Command::TryCpu { triple, cpu } => {
            backend::try_target(backend::Target { triple: triple.clone(), cpu: Some(cpu.clone()) })?
        }
        Command::CheckLibrary => {
            let mut map = SourceMap::default();
            reporter.diagnostics(&visual::check_library(&mut map)?, &map)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
