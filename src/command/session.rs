//! Takes one program through the stages, from its sources to an executable.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use hornc_backend_llvm::{self as backend, Emit};
use hornc_middle::mir::Program;
use hornc_middle::optimise_timed;
use hornc_middle::source::SourceMap;

use super::{size, targets};
use crate::language::{Built, Purpose};
use crate::link::{Inputs, Linker};
use crate::options::{Codegen, Input};
use crate::project::Project;
use crate::report::{Reporter, WrongUsage};
use crate::sources::Sources;
use crate::sources::paths::shown;
use crate::timings::Timings;

pub struct Session<'a> {
    pub project: Project,
    pub sources: Sources,
    pub linked: Inputs,
    pub is_library: bool,
    /// What a library declares in its header, once it is compiled.
    pub header: Option<String>,
    input: &'a Input,
    reporter: &'a Reporter,
    map: SourceMap,
    timings: Timings,
}

impl<'a> Session<'a> {
    pub fn open(input: &'a Input, reporter: &'a Reporter) -> Result<Session<'a>> {
        if let Some(missing) = input.include_folders.iter().find(|folder| !folder.is_dir()) {
            bail!(WrongUsage(format!("`-I {}` names no folder", shown(missing))));
        }
        let mut timings = Timings::default();
        let (prolog, linked) = Inputs::split(&input.sources)?;
        let project =
            timings.time("project", || Project::locate(&prolog, input.lang, input.encoding))?;
        project.warnings.iter().for_each(|warning| reporter.warning(warning));
        let include_folders = [&project.include_folders[..], &input.include_folders].concat();
        let sources = Sources::new(include_folders, input.encoding);
        let map = SourceMap::default();
        Ok(Session {
            project,
            sources,
            linked,
            is_library: false,
            header: None,
            input,
            reporter,
            map,
            timings,
        })
    }

    pub fn check(&mut self) -> Result<()> {
        self.analyse(Purpose::Check, false).map(drop)
    }

    pub fn optimised_mir(&mut self, codegen: &Codegen) -> Result<Program> {
        let purpose = if self.is_library { Purpose::Library } else { Purpose::Build };
        let debug = codegen.linking.has_debug_info;
        let Built { mut program, header } =
            self.analyse(purpose, debug)?.expect("a build without errors has a program");
        if !debug {
            program.forget_aliases();
        }
        self.header = header;
        size::check_nesting(&program, &self.map)?;
        let verify = std::env::var_os("HORNC_VERIFY").is_some_and(|value| value == "1");
        let optimise = || optimise_timed(&mut program, codegen.opt_level, verify);
        let passes =
            self.timings.time("optimisation", optimise).unwrap_or_else(|bug| panic!("{bug}"));
        self.timings.detail_last(passes);
        size::check_steps(&program, &self.map)?;
        Ok(program)
    }

    pub fn generate(&mut self, codegen: &Codegen, emit: Emit) -> Result<Vec<Vec<u8>>> {
        let (target, cpu) = (self.input.target, codegen.target_cpu.clone());
        cpu.iter().try_for_each(|cpu| targets::check_cpu(target, cpu))?;
        let program = self.optimised_mir(codegen)?;
        let target = backend::Target { triple: target.triple.into(), cpu };
        let folder = || std::env::current_dir().unwrap_or_default().display().to_string();
        let debug_folder = codegen.linking.has_debug_info.then(folder);
        let options = backend::Options { opt_level: codegen.opt_level, target, debug_folder };
        match self
            .timings
            .time("code generation", || backend::compile(&program, &self.map, &options, emit))
        {
            Err(error @ backend::Error::Internal(_)) => panic!("{error}"),
            files => Ok(files?),
        }
    }

    /// Builds the program or library as a file in a scratch folder.
    pub fn link(&mut self, codegen: &Codegen, file: &Path) -> Result<()> {
        let objects = self.generate(codegen, Emit::Objects)?;
        let linker = Linker {
            target: self.input.target,
            options: &codegen.linking,
            inputs: &self.linked,
            is_library: self.is_library,
        };
        self.timings.time("linking", || linker.link(&objects, file))
    }

    /// Every file that the program is made from, once it has been read.
    pub fn dependencies(&self) -> Vec<PathBuf> {
        let read = self.project.project_file.iter().chain(&self.sources.used_paths);
        read.chain(&self.linked.files).cloned().collect()
    }

    pub fn file_name(&self) -> OsString {
        let (prefix, suffix) = match self.is_library {
            false => ("", self.input.target.executable_suffix()),
            true if self.input.target.is_windows() => ("", ".dll"),
            true => ("lib", ".so"),
        };
        [prefix.as_ref(), &*self.project.name, suffix.as_ref()].join("".as_ref())
    }

    pub fn close(self) -> Project {
        if self.input.timings {
            self.reporter.timings(&self.timings);
        }
        self.project
    }

    fn analyse(&mut self, purpose: Purpose, debug: bool) -> Result<Option<Built>> {
        let Session { project, sources, map, input, .. } = self;
        let (program, diagnostics) = self.timings.time("front end", || {
            let roots = project.roots.iter().map(|path| sources.load(path, map));
            let roots = roots.collect::<Result<Vec<_>>>()?;
            project.language.analyse(&roots, map, sources, input, purpose, debug)
        })?;
        self.reporter.diagnostics(&diagnostics, &self.map)?;
        Ok(program)
    }
}
