//! `hornc build`

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use hornc_backend_llvm as backend;

use super::session::Session;
use crate::language::Language;
use crate::options::{Build, Codegen, Emit};
use crate::output::cleanup::Temporary;
use crate::output::{self, Kind, header, rule};
use crate::project;
use crate::report::{Reporter, WrongUsage};
use crate::sources::paths::shown;

pub fn execute(options: &Build, reporter: &Reporter) -> Result<()> {
    let mut session = Session::open(&options.input, reporter)?;
    if options.is_library && session.project.language != Language::Visual {
        bail!(WrongUsage("--lib is for the `#export` classes of Visual Prolog".into()));
    }
    session.is_library = options.is_library;
    let (emit, adds_rule) = stages(&options.emit)?;
    let destination = options.output.clone().unwrap_or_else(|| default_output(&session, emit));
    if adds_rule && destination == Path::new("-") {
        bail!(WrongUsage("two outputs cannot both go to `-`".into()));
    }
    let rule_file = adds_rule.then(|| destination.with_added_extension("d"));
    let files = || [&destination].into_iter().chain(&rule_file);
    files().try_for_each(|file| check_destination(file, &session))?;
    let has_header = options.is_library && emit == Emit::Link;
    let header_file = has_header.then(|| header::place_beside(&destination)).transpose()?;
    let contents = compile(&mut session, &options.codegen, emit, &destination)?;
    // Only now are the included files known.
    files().try_for_each(|file| check_destination(file, &session))?;

    if let (None, Some(folder)) = (&options.output, &session.project.output_folder) {
        fs::create_dir_all(folder).with_context(|| format!("cannot create `{}`", shown(folder)))?;
    }
    if let Some(file) = &rule_file {
        let text = rule::text(&destination, &session.dependencies())?;
        output::write(file, text.as_bytes(), Kind::Data)?;
    }
    let kind = if emit == Emit::Link { Kind::Executable } else { Kind::Data };
    output::write(&destination, &contents, kind)?;
    if let (Some(file), Some(declarations)) = (header_file, &session.header) {
        let text = header::text(&destination, options.input.target.triple, declarations);
        output::write(&file, text.as_bytes(), Kind::Data)?;
    }
    session.close();
    Ok(())
}

/// The main output, and whether a rule goes beside it.
fn stages(asked: &[Emit]) -> Result<(Emit, bool)> {
    let (rules, mut others): (Vec<Emit>, Vec<Emit>) =
        asked.iter().partition(|&&stage| stage == Emit::DepInfo);
    others.dedup();
    Ok(match others[..] {
        [] => (rules.first().copied().unwrap_or(Emit::Link), false),
        [only] => (only, !rules.is_empty()),
        _ => bail!(WrongUsage("--emit takes one stage, and perhaps `dep-info` too".into())),
    })
}

fn compile(
    session: &mut Session,
    codegen: &Codegen,
    emit: Emit,
    destination: &Path,
) -> Result<Vec<u8>> {
    Ok(match emit {
        Emit::Mir => hornc_middle::text::print(&session.optimised_mir(codegen)?).into_bytes(),
        Emit::LlvmIr => session.generate(codegen, backend::Emit::LlvmIr)?.concat(),
        Emit::Asm => session.generate(codegen, backend::Emit::Assembly)?.concat(),
        Emit::Obj => session.generate(codegen, backend::Emit::Object)?.concat(),
        Emit::DepInfo => {
            session.check()?;
            rule::text(&default_output(session, Emit::Link), &session.dependencies())?.into_bytes()
        }
        Emit::Link => {
            let scratch = Temporary::folder()?;
            // A library records its own name, by which programs look for it.
            let name = destination.file_name().filter(|_| session.is_library);
            let file = scratch.path().join(name.unwrap_or(&session.file_name()));
            session.link(codegen, &file)?;
            fs::read(file).context("the linker wrote no executable")?
        }
    })
}

fn default_output(session: &Session, emit: Emit) -> PathBuf {
    let project = &session.project;
    let mut name = if emit == Emit::Link { session.file_name() } else { project.name.clone() };
    name.push(match emit {
        Emit::Link => "",
        Emit::Mir => ".mir",
        Emit::LlvmIr => ".ll",
        Emit::Asm => ".s",
        Emit::Obj => ".o",
        Emit::DepInfo => ".d",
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
