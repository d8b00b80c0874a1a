//! `hornc build`

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use hornc_backend_llvm as backend;

use super::session::Session;
use crate::language::Language;
use crate::options::{Build, Codegen, Emit};
use crate::output::cleanup::Temporary;
use crate::output::{self, Kind};
use crate::project;
use crate::report::{Reporter, WrongUsage};
use crate::sources::paths::shown;

pub fn execute(options: &Build, reporter: &Reporter) -> Result<()> {
    let mut session = Session::open(&options.input, reporter)?;
    let destination =
        options.output.clone().unwrap_or_else(|| default_output(&session, options.emit));
    check_destination(&destination, &session)?;
    let contents = compile(&mut session, &options.codegen, options.emit)?;
    // Only now are the included files known.
    check_destination(&destination, &session)?;

    if let (None, Some(folder)) = (&options.output, &session.project.output_folder) {
        fs::create_dir_all(folder).with_context(|| format!("cannot create `{}`", shown(folder)))?;
    }
    let kind = if options.emit.is_some() { Kind::Data } else { Kind::Executable };
    output::write(&destination, &contents, kind)?;
    session.close();
    Ok(())
}

fn compile(session: &mut Session, codegen: &Codegen, emit: Option<Emit>) -> Result<Vec<u8>> {
    Ok(match emit {
        Some(Emit::Mir) => hornc_middle::text::print(&session.optimised_mir(codegen)?).into_bytes(),
        Some(Emit::LlvmIr) => session.generate(codegen, backend::Emit::LlvmIr)?.concat(),
        Some(Emit::Asm) => session.generate(codegen, backend::Emit::Assembly)?.concat(),
        Some(Emit::Obj) => session.generate(codegen, backend::Emit::Object)?.concat(),
        None => {
            let scratch = Temporary::folder()?;
            let executable = session.executable(codegen, scratch.path())?;
            fs::read(executable).context("the linker wrote no executable")?
        }
    })
}

fn default_output(session: &Session, emit: Option<Emit>) -> PathBuf {
    let project = &session.project;
    let mut name = if emit.is_some() { project.name.clone() } else { session.executable_name() };
    name.push(match emit {
        None => "",
        Some(Emit::Mir) => ".mir",
        Some(Emit::LlvmIr) => ".ll",
        Some(Emit::Asm) => ".s",
        Some(Emit::Obj) => ".o",
    });
    project.output_folder.as_deref().unwrap_or(Path::new(".")).join(name)
}

fn check_destination(destination: &Path, session: &Session) -> Result<()> {
    // Another program's source is refused too: `-o a.pro b.pro` is a slip.
    let is_source =
        |path: PathBuf| Language::of(&path).is_some() || project::is_project_file(&path);
    let obstacle = if destination.is_dir() {
        "a folder"
    } else if session.sources.uses(destination) || destination.canonicalize().is_ok_and(is_source) {
        "a source file"
    } else {
        return Ok(());
    };
    bail!(WrongUsage(format!(
        "the output would overwrite `{}`, which is {obstacle}; choose another name with -o",
        shown(destination)
    )))
}
