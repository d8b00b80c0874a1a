//! `hornc build`

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use hornc_backend_llvm as backend;

use super::session::Session;
use crate::language::Language;
use crate::options::{Build, Codegen, Emit};
use crate::output::cleanup::Temporary;
use crate::output::{self, Kind, header};
use crate::project;
use crate::report::{Reporter, WrongUsage};
use crate::sources::paths::shown;

pub fn execute(options: &Build, reporter: &Reporter) -> Result<()> {
    let mut session = Session::open(&options.input, reporter)?;
    if options.is_library && session.project.language != Language::Visual {
        bail!(WrongUsage("--lib is for the `#export` classes of Visual Prolog".into()));
    }
    session.is_library = options.is_library;
    let destination =
        options.output.clone().unwrap_or_else(|| default_output(&session, options.emit));
    check_destination(&destination, &session)?;
    let has_header = options.is_library && options.emit.is_none();
    let header_file = has_header.then(|| header::place_beside(&destination)).transpose()?;
    let contents = compile(&mut session, &options.codegen, options.emit, &destination)?;
    // Only now are the included files known.
    check_destination(&destination, &session)?;

    if let (None, Some(folder)) = (&options.output, &session.project.output_folder) {
        fs::create_dir_all(folder).with_context(|| format!("cannot create `{}`", shown(folder)))?;
    }
    let kind = if options.emit.is_some() { Kind::Data } else { Kind::Executable };
    output::write(&destination, &contents, kind)?;
    if let (Some(file), Some(declarations)) = (header_file, &session.header) {
        let text = header::text(&destination, options.input.target.triple, declarations);
        output::write(&file, text.as_bytes(), Kind::Data)?;
    }
    session.close();
    Ok(())
}

fn compile(
    session: &mut Session,
    codegen: &Codegen,
    emit: Option<Emit>,
    destination: &Path,
) -> Result<Vec<u8>> {
    Ok(match emit {
        Some(Emit::Mir) => hornc_middle::text::print(&session.optimised_mir(codegen)?).into_bytes(),
        Some(Emit::LlvmIr) => session.generate(codegen, backend::Emit::LlvmIr)?.concat(),
        Some(Emit::Asm) => session.generate(codegen, backend::Emit::Assembly)?.concat(),
        Some(Emit::Obj) => session.generate(codegen, backend::Emit::Object)?.concat(),
        None => {
            let scratch = Temporary::folder()?;
            // A library records its own name, by which programs look for it.
            let name = destination.file_name().filter(|_| session.is_library);
            let file = scratch.path().join(name.unwrap_or(&session.file_name()));
            session.link(codegen, &file)?;
            fs::read(file).context("the linker wrote no executable")?
        }
    })
}

fn default_output(session: &Session, emit: Option<Emit>) -> PathBuf {
    let project = &session.project;
    let mut name = if emit.is_some() { project.name.clone() } else { session.file_name() };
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
    } else if session.sources.uses(destination)
        || session.linked.includes(destination)
        || destination.canonicalize().is_ok_and(is_source)
    {
        "a source file"
    } else {
        return Ok(());
    };
    bail!(WrongUsage(format!(
        "the output would overwrite `{}`, which is {obstacle}; choose another name with -o",
        shown(destination)
    )))
}
