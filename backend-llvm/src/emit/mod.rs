//! Writes the LLVM IR of one code-generation unit.

mod arithmetic;
mod c;
mod calls;
mod cells;
mod code;
mod compare;
mod constants;
mod convert;
mod debug;
mod division;
mod foreign;
mod function;
mod image;
mod memory;
mod passing;
mod reals;
mod runtime;
mod search;
mod structs;
mod switch;

pub use code::Code;
use code::{CallingConvention, Ty, Val};
use hornc_middle::mir::Type;
use hornc_middle::source::SourceMap;
use inkwell::GlobalVisibility;
use inkwell::attributes::AttributeLoc;
use inkwell::module::{Linkage, Module};
use inkwell::types::FunctionType;
use inkwell::values::{FunctionValue, GlobalValue};
use rustc_hash::FxHashMap;

use crate::options::Options;
use crate::plan::{Partition, Plan, RoutineId};

/// The value of LLVM's `uwtable` attribute that lets profilers unwind from any instruction.
const ASYNCHRONOUS_UNWIND_TABLES: u64 = 2;

struct Unit<'a> {
    code: &'a Code<'a>,
    module: Module<'a>,
    plan: &'a Plan<'a>,
    partition: &'a Partition,
    index: usize,
    sources: &'a SourceMap,
    routines: FxHashMap<RoutineId, FunctionValue<'a>>,
    constants: constants::Cache<'a>,
    aliasing: memory::Aliasing<'a>,
    state: image::State<'a>,
    debug: Option<debug::Dwarf<'a>>,
}

/// Fills an empty module with the unit of that index.
pub fn unit<'a>(
    code: &'a Code<'a>,
    module: Module<'a>,
    plan: &'a Plan<'a>,
    partition: &'a Partition,
    index: usize,
    sources: &'a SourceMap,
    options: &'a Options,
) -> Module<'a> {
    let state = image::State::declare(code, &module, plan, partition.units.len() > 1);
    let aliasing = memory::Aliasing::new(code.context);
    let debug = debug::Dwarf::new(code, &module, options);
    let (routines, constants) = Default::default();
    let mut unit = Unit {
        code,
        module,
        plan,
        partition,
        index,
        sources,
        routines,
        constants,
        aliasing,
        state,
        debug,
    };
    for &routine in &partition.units[index] {
        function::define(&mut unit, routine);
    }
    if index == 0 {
        unit.define_image();
    }
    unit.debug.take().into_iter().for_each(debug::Dwarf::finish);
    unit.module
}

impl<'a> Unit<'a> {
    fn type_of(&self, ty: &Type) -> Ty<'a> {
        self.code.type_of(self.plan.representation(ty))
    }

    /// Adds a function that only this unit sees.
    fn add_function(
        &self,
        name: &str,
        ty: FunctionType<'a>,
        convention: CallingConvention,
    ) -> FunctionValue<'a> {
        let function = self.module.add_function(name, ty, Some(Linkage::Internal));
        function.set_call_conventions(convention as u32);
        // No vectorising: it takes long, gains little, and puts pointers in registers meant for reals.
        self.mark(function, &["nounwind", "noimplicitfloat"]);
        let unwind_tables = self.code.attribute("uwtable", ASYNCHRONOUS_UNWIND_TABLES);
        function.add_attribute(AttributeLoc::Function, unwind_tables);
        // A large frame must not step over the stack's guard. Windows probes without being asked.
        if !self.plan.platform.windows {
            let probes = self.code.context.create_string_attribute("probe-stack", "inline-asm");
            function.add_attribute(AttributeLoc::Function, probes);
        }
        function
    }

    fn mark(&self, function: FunctionValue<'a>, attributes: &[&str]) {
        for name in attributes {
            function.add_attribute(AttributeLoc::Function, self.code.attribute(name, 0));
        }
    }

    /// Starts the body of a function.
    fn begin(&self, function: FunctionValue<'a>) {
        self.code.enter(self.code.context.append_basic_block(function, ""));
        self.code.locate(None);
    }
}

/// Makes a symbol visible to the program's other units if it is `shared`, and never beyond them.
fn set_reach(global: GlobalValue, shared: bool) {
    global.set_linkage(if shared { Linkage::External } else { Linkage::Internal });
    if shared {
        global.set_visibility(GlobalVisibility::Hidden);
    }
}

fn address_of(function: FunctionValue) -> Val {
    function.as_global_value().as_pointer_value().into()
}
