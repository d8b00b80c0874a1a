//! The command line. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use encoding_rs::Encoding;
use hornc_middle::OptLevel;
use hornc_targets::Target;

use crate::language::Language;

/// An optimizing Prolog compiler
#[derive(Debug, Parser)]
#[command(name = "hornc", version, args_override_self = true)]
pub enum Command {
    /// Compile a program to an executable
    Build(Build),
    /// Compile a program in a temporary folder and run it
    Run(Run),
    /// Report a program's errors and warnings without compiling it
    Check(Input),
    /// Explain an error or a warning, with a wrong and a right example
    Explain {
        /// Its code, such as E0501
        code: String,
    },
    /// Make a small project that runs
    New {
        /// The folder to create
        name: PathBuf,
    },
    /// List the targets, and what each still lacks on this machine
    Targets,
    /// Print a script that completes hornc's commands in a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(hide = true)]
    ManualPage,
    /// Print where a target's run-time library belongs
    #[command(hide = true)]
    RuntimePath {
        #[arg(value_parser = Target::by_name)]
        target: &'static Target,
    },
    /// Let LLVM complain if it does not know a processor
    #[command(hide = true)]
    TryCpu { triple: String, cpu: String },
    /// Check every predicate of the standard library, also those that no program reaches
    #[command(hide = true)]
    CheckLibrary,
}

#[derive(Debug, Args)]
pub struct Build {
    #[command(flatten)]
    pub input: Input,

    /// The file to write, or `-` for standard output [default: named after the program]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,

    #[command(flatten)]
    pub codegen: Codegen,

    /// Make a shared library or DLL of the `#export` classes, and a C header beside it
    #[arg(long = "lib", conflicts_with = "is_static")]
    pub is_library: bool,

    /// What to write in place of an executable; `link,dep-info` also writes OUT.d beside it
    #[arg(long, value_name = "STAGE", value_delimiter = ',')]
    pub emit: Vec<Emit>,
}

#[derive(Debug, Args)]
pub struct Run {
    #[command(flatten)]
    pub input: Input,

    #[command(flatten)]
    pub codegen: Codegen,

    /// The program's own arguments
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<OsString>,
}

#[derive(Debug, Args)]
pub struct Input {
    /// Source files (.pro, .cl, .i, .pack, .pl), a project file (.vipprj, .prj6) or a folder; and
    /// C sources, objects and libraries to link with
    #[arg(required = true, value_name = "SOURCE")]
    pub sources: Vec<PathBuf>,

    /// The language of the sources [default: by their extension]
    #[arg(long, value_name = "LANGUAGE")]
    pub lang: Option<Language>,

    /// Reject what ISO Prolog does not define
    #[arg(long)]
    pub strict_iso: bool,

    /// In Actor Prolog, never bind a variable to a term that contains it
    #[arg(long)]
    pub occurs_check: bool,

    /// Follow SWI-Prolog where it differs from ISO Prolog: "text" is a string, and 4/2 is 2
    #[arg(long, conflicts_with = "strict_iso")]
    pub swi: bool,

    /// Print each predicate's flows and determinism, and where a choice point remains
    #[arg(long)]
    pub explain_modes: bool,

    /// Look for included files in this folder too
    #[arg(short = 'I', long = "include", value_name = "FOLDER")]
    pub include_folders: Vec<PathBuf>,

    /// The encoding of sources without a byte-order mark, such as 1251 [default: detected per file]
    #[arg(long, value_parser = hornc_encoding::by_name)]
    pub encoding: Option<&'static Encoding>,

    /// The machine to compile for; `hornc targets` lists them
    #[arg(long, value_name = "TRIPLE", value_parser = Target::by_name)]
    #[arg(default_value = Target::host().triple)]
    pub target: &'static Target,

    /// How errors and warnings are shown on standard error
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,

    /// Print the time that each stage took
    #[arg(long)]
    pub timings: bool,
}

#[derive(Debug, Args)]
pub struct Codegen {
    /// How hard to optimise: 0, 1, 2 or 3
    #[arg(short = 'O', value_name = "LEVEL", default_value = "2", value_parser = opt_level)]
    pub opt_level: OptLevel,

    /// Use the instructions of this processor, such as `haswell` or `native` [default: the oldest]
    #[arg(long, value_name = "CPU")]
    pub target_cpu: Option<String>,

    #[command(flatten)]
    pub linking: Linking,
}

#[derive(Debug, Args)]
pub struct Linking {
    /// Add DWARF debugging information; with -O0 every line and variable can be seen
    #[arg(short = 'g')]
    pub has_debug_info: bool,

    /// Link the C library in too, so that the program needs no shared library
    #[arg(long = "static")]
    pub is_static: bool,

    /// Link with this C library, such as `-lz`
    #[arg(short = 'l', value_name = "NAME")]
    pub libraries: Vec<String>,

    /// Look for libraries in this folder too, when linking and when the program starts
    #[arg(short = 'L', value_name = "FOLDER")]
    pub library_folders: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// The optimised MIR, as text
    Mir,
    /// The optimised LLVM module, as text
    LlvmIr,
    /// Assembly language
    Asm,
    /// One object file
    Obj,
    /// The executable or library
    Link,
    /// A Makefile rule that lists the files which the program is made from
    DepInfo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    /// With the source lines and the likely fix
    Human,
    /// One line each: `file:line:column: error[CODE]: message`
    Short,
    /// One JSON object to a line
    Json,
}

impl Command {
    pub fn message_format(&self) -> MessageFormat {
        match self {
            Command::Build(Build { input, .. })
            | Command::Run(Run { input, .. })
            | Command::Check(input) => input.message_format,
            _ => MessageFormat::Human,
        }
    }
}

fn opt_level(level: &str) -> Result<OptLevel, &'static str> {
    match level {
        "0" => Ok(OptLevel::O0),
        "1" => Ok(OptLevel::O1),
        "2" => Ok(OptLevel::O2),
        "3" => Ok(OptLevel::O3),
        _ => Err("write -O0, -O1, -O2 or -O3"),
    }
}
