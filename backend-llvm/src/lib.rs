//! MIR to object files.
//!
//! [`flow`] turns each procedure's goals into blocks, [`plan`] makes the decisions that concern the
//! whole program, [`emit`] writes LLVM IR, and [`machine`] has LLVM optimise and assemble it.

mod emit;
mod flow;
mod machine;
mod options;
mod plan;

use hornc_middle::mir::Program;
use hornc_middle::source::SourceMap;
use inkwell::context::Context;
pub use options::{Emit, Error, NATIVE_CPU, OptLevel, Options, Target};
use rayon::prelude::*;

use crate::emit::Code;
use crate::machine::Machine;
use crate::plan::{Partition, Plan};

/// Compiles a whole program to the contents of files: exactly one, except for [`Emit::Objects`].
/// They define C's `main`, and need the run-time library.
///
/// LLVM recurs over long chains of blocks and over nested constants, so for a large program call
/// this in a rayon pool whose threads have large stacks.
pub fn compile(
    program: &Program,
    sources: &SourceMap,
    options: &Options,
    emit: Emit,
) -> Result<Vec<Vec<u8>>, Error> {
    let plan = Plan::new(program, Machine::new(options)?.platform());
    let partition = Partition::new(&plan, emit == Emit::Objects);
    let build = |unit: usize| {
        let opt_level = if unit < partition.first_hasty { options.opt_level } else { OptLevel::O0 };
        let options = Options { opt_level, ..options.clone() };
        let (context, machine) = (Context::create(), Machine::new(&options)?);
        let code = Code::new(&context, plan.platform.pointer_bytes);
        let empty = machine.module(&context);
        let module = emit::unit(&code, empty, &plan, &partition, unit, sources, &options);
        machine.finish(&module, emit)
    };
    if partition.units.len() == 1 {
        return Ok(vec![build(0)?]);
    }
    (0..partition.units.len()).into_par_iter().map(build).collect()
}

/// Compiles an empty function. LLVM prints a complaint, or aborts, if the processor does not suit.
pub fn try_target(target: Target) -> Result<(), Error> {
    let (context, machine) =
        (Context::create(), Machine::new(&Options { target, ..Options::default() })?);
    let (module, code) = (machine.module(&context), Code::new(&context, 8));
    let function = module.add_function("empty", code.function_type(None, &[]), None);
    code.enter(context.append_basic_block(function, ""));
    code.ret(None);
    machine.finish(&module, Emit::Object).map(drop)
}
