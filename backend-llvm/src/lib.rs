//! MIR to object files.

mod options;

use hornc_middle::mir::Program;
use hornc_middle::source::SourceMap;
pub use options::{Emit, Error, OptLevel, Options, Target};

/// Compiles a whole program to the contents of files: exactly one, except for [`Emit::Objects`].
/// They define C's `main`, and need the run-time library.
pub fn compile(
    _program: &Program,
    _sources: &SourceMap,
    options: &Options,
    _emit: Emit,
) -> Result<Vec<Vec<u8>>, Error> {
    Err(Error::UnknownTarget(options.target.triple.clone()))
}
