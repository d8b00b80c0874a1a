//! The Visual Prolog front end.

mod check;
mod compile;
pub mod constant;
pub mod load;
mod lower;
mod numbers;
pub mod syntax;
mod types;
mod world;

pub use compile::{Compilation, Purpose, check_library, compile};
use hornc_middle::source::FileId;
pub use lower::Headings;

use crate::FindSource;

/// What the front end needs from the world outside.
pub trait Files: FindSource {
    /// Finds a file as [`FindSource::source`] does, and reads it as it is.
    fn bytes(&mut self, path: &str, from: FileId) -> Result<Vec<u8>, String>;

    /// The name and text of the library file that defines a class or an interface, whose name is
    /// given in lower case.
    fn library(&self, scope: &str) -> Option<(&'static str, &'static str)>;

    /// The names of all the library's classes and interfaces, as they are spelled.
    fn library_scopes(&self) -> Vec<&'static str>;

    /// When a source file was last changed, as `YYYY-MM-DD HH:MM:SS`.
    fn timestamp(&self, file: FileId) -> String;
}

/// What the built-in constants report.
#[derive(Clone, Debug)]
pub struct Platform {
    pub pointer_bits: u8,
    /// Such as `Linux 64bits`.
    pub name: String,
    /// The moment of compilation, as `YYYY-MM-DD HH:MM:SS`.
    pub now: String,
}

impl Platform {
    pub fn is_windows(&self) -> bool {
        self.name.starts_with("Windows")
    }
}
