//! The decisions that concern the whole program. They are made before any LLVM IR exists, so that
//! code-generation units can be built apart.

mod conventions;
mod partition;
mod temperature;
mod type_table;

pub use conventions::{Convention, Status};
use hornc_abi::types::Encoding;
use hornc_middle::layout::{self, CellLayout, FieldOrder, Representation};
use hornc_middle::mir::{
    Callee, DataDef, DataId, Determinism, Effort, Expr, ExternKind, ProcId, Program, Type,
};
use index_vec::IndexVec;
use indexmap::IndexSet;
pub use partition::Partition;
use rustc_hash::FxBuildHasher;
pub use type_table::{TypeHandles, compares_by_type_table};

use crate::flow::{self, Block, Graph, Step};

index_vec::define_index_type! {
    pub struct RoutineId = u32;
}

/// What code generation needs to know of the target.
#[derive(Clone, Copy, Debug)]
pub struct Platform {
    pub pointer_bytes: u32,
    pub windows: bool,
    pub aarch64: bool,
    /// The registers that surely hold a routine's integer and pointer arguments.
    pub argument_words: u32,
    /// Likewise for reals.
    pub argument_reals: u32,
}

/// What a routine is the code of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Proc(ProcId),
    /// The entry of closures that hold the first `captured` inputs of `proc`.
    Stub {
        proc: ProcId,
        captured: usize,
        generator: bool,
    },
}

pub struct Routine<'p> {
    pub origin: Origin,
    pub graph: Graph<'p>,
    /// The routines that it calls directly or makes closures of.
    pub references: Vec<RoutineId>,
}

/// How the values of one algebraic type show their functor.
pub struct Tagging {
    pub encoding: Encoding,
    pub tags: Vec<u32>,
    /// The number of functors without fields.
    pub nullary: usize,
}

pub struct Plan<'p> {
    pub program: &'p Program,
    pub platform: Platform,
    /// Those that the program can reach.
    pub routines: IndexVec<RoutineId, Routine<'p>>,
    pub conventions: conventions::Conventions,
    pub types: TypeHandles,
    pub taggings: IndexVec<DataId, Tagging>,
    pub worth_optimising: IndexVec<RoutineId, bool>,
    field_order: FieldOrder,
    origins: IndexSet<Origin, FxBuildHasher>,
}

impl Origin {
    /// The stub of a closure of type `ty`.
    pub fn stub(program: &Program, proc: ProcId, captured: usize, ty: &Type) -> Origin {
        let determinism = match ty {
            Type::Closure(signature) => signature.determinism,
            _ => program.procs[proc].determinism,
        };
        Origin::Stub { proc, captured, generator: determinism.can_retry() }
    }

    /// Whether its code is to be made in the least time.
    pub fn is_hasty(self, program: &Program) -> bool {
        let (Origin::Proc(proc) | Origin::Stub { proc, .. }) = self;
        program.procs[proc].effort == Effort::Least
    }

    pub fn determinism(self, program: &Program) -> Determinism {
        match self {
            Origin::Proc(proc) => program.procs[proc].determinism,
            Origin::Stub { generator, .. } => Determinism::new(true, true, generator),
        }
    }

    fn lower(self, program: &Program) -> Graph<'_> {
        match self {
            Origin::Proc(proc) => flow::lower_procedure(program, proc),
            Origin::Stub { proc, .. } => flow::lower_stub(program, proc, self.determinism(program)),
        }
    }
}

impl<'p> Plan<'p> {
    pub fn new(program: &'p Program, platform: Platform) -> Plan<'p> {
        let mut origins: IndexSet<Origin, FxBuildHasher> =
            [program.entry, program.fault_handler].map(Origin::Proc).into_iter().collect();
        let mut routines = IndexVec::new();
        while let Some(&origin) = origins.get_index(routines.len()) {
            let graph = origin.lower(program);
            let number = |origin| RoutineId::new(origins.insert_full(origin).0);
            let referenced =
                graph.reachable_blocks().flat_map(|it| references(program, &graph, it));
            let references = referenced.map(number).collect();
            routines.push(Routine { origin, graph, references });
        }
        let find = |origin| RoutineId::new(origins.get_index_of(&origin).expect("it was lowered"));
        let meets_c = program.externs.iter().any(|it| matches!(it.kind, ExternKind::Foreign(_)));
        let field_order = if meets_c { FieldOrder::Declared } else { FieldOrder::Compact };
        let mut plan = Plan {
            program,
            platform,
            conventions: conventions::choose(program, &routines, find),
            types: TypeHandles::of(program, &routines, platform.pointer_bytes, field_order),
            field_order,
            taggings: program.data.iter().map(Tagging::of).collect(),
            worth_optimising: IndexVec::new(),
            routines,
            origins,
        };
        plan.worth_optimising = temperature::worth_optimising(&plan);
        plan
    }

    pub fn routine_of(&self, origin: Origin) -> RoutineId {
        RoutineId::new(self.origins.get_index_of(&origin).expect("what is referenced is planned"))
    }

    /// A name that people can read, and that no C symbol or other routine has.
    pub fn symbol(&self, routine: RoutineId) -> String {
        let (proc, role) = match self.routines[routine].origin {
            Origin::Proc(proc) => (proc, ""),
            Origin::Stub { proc, .. } => (proc, ".closure"),
        };
        // Assemblers and linkers give these characters a meaning.
        let is_special = |c: char| c.is_control() || matches!(c, '@' | '"' | '\\' | '?');
        let name = self.program.procs[proc].name.replace(is_special, "_");
        format!("{name}{role}.{}", routine.index())
    }

    /// The most arguments or outputs that any call can have, counting a closure and a continuation.
    pub fn widest_call(&self) -> usize {
        let graphs = self.routines.iter().map(|routine| &routine.graph);
        let declared = graphs.clone().map(|graph| graph.inputs.len().max(graph.outputs.len()));
        let joins =
            graphs.clone().flat_map(|graph| &graph.frames).map(|frame| frame.captured.len());
        let calls = graphs.flat_map(Graph::reachable_blocks).filter_map(|block| block.end.call());
        let made = calls.map(|call| call.inputs.len().max(call.outputs.len()));
        declared.chain(joins).chain(made).max().unwrap_or(0) + 3
    }

    pub fn representation(&self, ty: &Type) -> Representation {
        Representation::of(ty, &self.program.data)
    }

    pub fn size_of(&self, ty: &Type) -> u32 {
        layout::size_of(ty, &self.program.data, self.platform.pointer_bytes)
    }

    pub fn cell(&self, ty: &Type, functor: usize) -> CellLayout {
        let Plan { field_order, program, platform, .. } = *self;
        CellLayout::in_order(field_order, ty, functor, &program.data, platform.pointer_bytes)
    }

    /// Panics unless the type is algebraic.
    pub fn tagging(&self, ty: &Type) -> &Tagging {
        let Type::Data(id, _) = ty else { panic!("{ty:?} has no functors") };
        &self.taggings[*id]
    }
}

impl Tagging {
    fn of(def: &DataDef) -> Tagging {
        let nullary = def.functors.iter().filter(|functor| functor.fields.is_empty()).count();
        Tagging { encoding: layout::encoding(def), tags: layout::tags(def), nullary }
    }

    /// What a value of a functor with fields adds to the address of its cell.
    pub fn pointer_tag(&self, functor: usize) -> u32 {
        if self.encoding == Encoding::TaggedPointer { self.tags[functor] } else { 0 }
    }
}

/// The routines that a block calls directly or makes closures of.
fn references(program: &Program, graph: &Graph, block: &Block) -> impl Iterator<Item = Origin> {
    let stubs = block.steps.iter().filter_map(|step| match step {
        Step::Let(var, Expr::Closure { proc, captured }, _) => {
            Some(Origin::stub(program, *proc, captured.len(), &graph.vars[*var]))
        }
        _ => None,
    });
    stubs.chain(match block.end.call().map(|call| &call.callee) {
        Some(Callee::Proc(proc)) => Some(Origin::Proc(*proc)),
        _ => None,
    })
}
