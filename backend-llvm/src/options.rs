//! What the caller chooses, and what can go wrong.

use std::fmt;

pub use hornc_middle::OptLevel;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub opt_level: OptLevel,
    pub target: Target,
    /// Asks for debugging information, and names the folder that the sources' paths start from.
    pub debug_folder: Option<String>,
}

/// The processor name that stands for the one that the compiler runs on.
pub const NATIVE_CPU: &str = "native";

/// The machine that the program will run on. The default is a baseline CPU of the host's kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Target {
    pub triple: String,
    /// An LLVM processor name, if not the baseline.
    pub cpu: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emit {
    /// One optimised module, as text.
    LlvmIr,
    /// One assembly file.
    Assembly,
    /// One object file.
    Object,
    /// Object files to be linked together; a large program is split so that they build in parallel.
    Objects,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    UnknownTarget(String),
    /// LLVM refused what we gave it, which is our bug.
    Internal(String),
}

impl Default for Target {
    fn default() -> Target {
        let triple = inkwell::targets::TargetMachine::get_default_triple();
        Target { triple: triple.as_str().to_string_lossy().into_owned(), cpu: None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::UnknownTarget(triple) => {
                write!(formatter, "cannot generate code for `{triple}`")
            }
            Error::Internal(message) => write!(formatter, "code generation failed: {message}"),
        }
    }
}

impl std::error::Error for Error {}
