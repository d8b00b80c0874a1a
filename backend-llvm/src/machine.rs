//! LLVM's side of the work: the target machine, the pass pipelines and the output.

use std::ffi::CStr;
use std::sync::Once;

use inkwell::OptimizationLevel;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::context::Context;
use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::support::LLVMString;
use inkwell::targets::{
    CodeModel, FileType, InitializationConfig, RelocMode, Target, TargetMachine, TargetTriple,
};
use inkwell::values::FunctionValue;

use crate::options::{Emit, Error, NATIVE_CPU, OptLevel, Options};
use crate::plan::Platform;

/// Several of LLVM's passes take quadratic time, so a function with more blocks is not optimised.
const HUGE_BLOCKS: u32 = 6000;

/// Nor is one with more instructions in a single block.
const HUGE_BLOCK: usize = 10_000;

/// The attribute of a function that is not worth the time.
pub const LEAVE_UNOPTIMISED: &str = "hornc-unoptimised";

/// LLVM's options, after a program name. They have no other interface.
const TUNING: [&CStr; 4] = [
    c"hornc",
    // The tests of a few tags are predicted better than one indirect jump.
    c"-min-jump-table-entries=9",
    // LLVM counts the cold paths of checks against a callee.
    c"-inline-threshold=500",
    // The entry and first tests of a small recursive function share one fetch.
    c"-align-all-functions=5",
];

pub struct Machine {
    target: TargetMachine,
    opt_level: OptLevel,
}

impl Machine {
    pub fn new(options: &Options) -> Result<Machine, Error> {
        static SET_UP: Once = Once::new();
        SET_UP.call_once(set_up_llvm);
        let name = &options.target.triple;
        let unknown = || Error::UnknownTarget(name.clone());
        let triple = TargetMachine::normalize_triple(&TargetTriple::create(name));
        let baseline = match name.split('-').next() {
            Some("x86_64") => "x86-64",
            // The oldest with SSE2, without which reals would be rounded twice.
            Some("i686") => "pentium4",
            Some("aarch64") => "generic",
            _ => return Err(unknown()),
        };
        let (cpu, features) = match options.target.cpu.as_deref().unwrap_or(baseline) {
            NATIVE_CPU => (
                TargetMachine::get_host_cpu_name().to_string(),
                TargetMachine::get_host_cpu_features().to_string(),
            ),
            cpu if name.starts_with("i686") => (cpu.into(), "+sse2,+cmov,+cx8".into()),
            cpu => (cpu.into(), String::new()),
        };
        let level = match options.opt_level {
            OptLevel::O0 => OptimizationLevel::None,
            OptLevel::O1 => OptimizationLevel::Less,
            OptLevel::O2 => OptimizationLevel::Default,
            OptLevel::O3 => OptimizationLevel::Aggressive,
        };
        let target = (Target::from_triple(&triple).map_err(|_| unknown())?)
            .create_target_machine(
                &triple,
                &cpu,
                &features,
                level,
                RelocMode::PIC,
                CodeModel::Default,
            )
            .ok_or_else(unknown)?;
        Ok(Machine { target, opt_level: options.opt_level })
    }

    pub fn platform(&self) -> Platform {
        let pointer_bytes = self.target.get_target_data().get_pointer_byte_size(None);
        let triple = self.target.get_triple().as_str().to_string_lossy().into_owned();
        let (windows, aarch64) = (triple.contains("windows"), triple.starts_with("aarch64"));
        let (argument_words, argument_reals) = match pointer_bytes {
            4 => (2, 0),
            _ if aarch64 => (8, 8),
            // Here a real would take the place of one of the four.
            _ if windows => (4, 0),
            _ => (6, 8),
        };
        Platform { pointer_bytes, windows, aarch64, argument_words, argument_reals }
    }

    pub fn module<'a>(&self, context: &'a Context) -> Module<'a> {
        let module = context.create_module("program");
        module.set_triple(&self.target.get_triple());
        module.set_data_layout(&self.target.get_target_data().get_data_layout());
        module
    }

    pub fn finish(&self, module: &Module, emit: Emit) -> Result<Vec<u8>, Error> {
        let internal = |message: LLVMString| Error::Internal(message.to_string());
        module.verify().map_err(internal)?;
        self.optimise(module).map_err(internal)?;
        let file_type = match emit {
            Emit::LlvmIr => return Ok(module.to_string().into_bytes()),
            Emit::Assembly => FileType::Assembly,
            Emit::Object | Emit::Objects => FileType::Object,
        };
        let buffer = self.target.write_to_memory_buffer(module, file_type).map_err(internal)?;
        Ok(buffer.as_slice().to_vec())
    }

    fn optimise(&self, module: &Module) -> Result<(), LLVMString> {
        let run = |pipeline: &str| {
            let passes = PassBuilderOptions::create();

            passes.set_loop_unrolling(self.opt_level == OptLevel::O3);
            module.run_passes(pipeline, &self.target, passes)
        };
        // Variables left in stack slots would make frames large and keep garbage alive.
        run("function(mem2reg)")?;
        exempt_functions(module);
        match self.opt_level {
            OptLevel::O0 => Ok(()),
            OptLevel::O1 => run("default<O1>"),
            OptLevel::O2 => run("default<O2>"),
            OptLevel::O3 => run("default<O3>"),
        }
    }
}

fn set_up_llvm() {
    Target::initialize_x86(&InitializationConfig::default());
    Target::initialize_aarch64(&InitializationConfig::default());
    let options = TUNING.map(CStr::as_ptr);
    // SAFETY: the pointers are to static C strings, and no other thread has a machine yet.
    unsafe { LLVMParseCommandLineOptions(options.len() as i32, options.as_ptr(), c"".as_ptr()) };
}

fn exempt_functions(module: &Module) {
    let is_exempt = |function: &FunctionValue| {
        function.count_basic_blocks() > HUGE_BLOCKS
            || function.get_basic_block_iter().any(|it| it.get_instructions().count() > HUGE_BLOCK)
            || function.get_string_attribute(AttributeLoc::Function, LEAVE_UNOPTIMISED).is_some()
    };
    for function in module.get_functions().filter(is_exempt) {
        for name in ["optnone", "noinline"] {
            let kind = Attribute::get_named_enum_kind_id(name);
            let attribute = module.get_context().create_enum_attribute(kind, 0);
            function.add_attribute(AttributeLoc::Function, attribute);
        }
    }
}
