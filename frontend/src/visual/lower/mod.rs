//! Turns typed clauses into MIR.
//!
//! Starting from the goal, each predicate is lowered once for every flow and every choice of type
//! arguments that it is called with. Flows are followed left to right, which splits unification
//! into construction and matching; then each procedure's determinism is checked against its mode.

mod arithmetic;
mod builder;
mod calls;
mod chains;
mod choices;
mod clauses;
mod closures;
mod conversions;
mod databases;
mod dispatch;
mod explain;
mod exprs;
mod facts;
mod flows;
mod foreign;
mod formulas;
mod intrinsics;
mod keys;
mod modes;
mod monitors;
mod objects;
mod patterns;
mod program;
mod storage;
mod structs;
mod support;
mod tasks;
mod types;
mod unbound;
mod unify;
mod unreached;
mod upgrades;

use std::collections::VecDeque;
use std::rc::Rc;

use hornc_middle::mir::{
    DataId, DataTypes, Extern, ExternId, Global, GlobalId, Operand, Proc, ProcId, Signature,
};
use hornc_middle::source::Span;
use index_vec::IndexVec;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::explain::Headings;
use self::objects::ObjectLayout;
use self::tasks::{Class, Origin, Task};
use super::check::Definitions;
use super::types::{CompoundId, DomainId, Flow, ScopeId, Ty};
use super::world::{ConstantId, FactId, PredicateId, World};

/// The program as far as it has been lowered.
pub struct Lowerer<'a> {
    pub world: World<'a>,
    definitions: Definitions,
    data: DataTypes,
    data_of_compounds: FxHashMap<CompoundId, DataId>,
    /// How many of the definitions in `data` lack their functors so far.
    open_definitions: usize,
    /// The structs whose size is still to be checked, with their declarations.
    unmeasured: Vec<(DataId, DomainId)>,
    /// By the form of a type of objects or predicates, which is the type without its parts.
    identities: FxHashMap<Ty, DataId>,
    /// `None` until built.
    procs: IndexVec<ProcId, Option<Proc>>,
    origins: IndexVec<ProcId, Origin>,
    requested: FxHashMap<Task, ProcId>,
    queue: VecDeque<(ProcId, Task)>,
    /// Tasks that can be built only once every class with objects is known.
    open_ended: Vec<(ProcId, Task)>,
    /// The classes whose objects are made; the index is the tag that those objects carry.
    constructed: IndexSet<Class>,
    /// What every object starts with.
    object_header: Option<DataId>,
    layouts: FxHashMap<Class, Rc<ObjectLayout>>,
    globals: IndexVec<GlobalId, Global>,
    /// The value of each class fact, and its state if it has one.
    class_facts: FxHashMap<FactId, (GlobalId, Option<GlobalId>)>,
    rows: FxHashMap<(FactId, Rc<[Ty]>), DataId>,
    /// The lock of each monitor class; under `None`, the one that guards late initialisation.
    locks: IndexMap<Option<ScopeId>, GlobalId>,
    externs: IndexVec<ExternId, Extern>,
    extern_ids: FxHashMap<(String, Signature), ExternId>,
    constants: FxHashMap<(ConstantId, Rc<[Ty]>), Operand>,
    evaluating: FxHashSet<ConstantId>,
    /// What runs before the goal: first the set-ups of facts, then the initializers.
    setups: Vec<ProcId>,
    initializers: Vec<ProcId>,
    active_classes: FxHashSet<ScopeId>,
    /// The flows of predicates that have been lowered, and so checked.
    checked: FxHashSet<(ScopeId, PredicateId, Rc<[Flow]>)>,
    threaded: bool,
    is_library: bool,
    /// Stands for code that has no place in the source.
    nowhere: Span,
}

impl<'a> Lowerer<'a> {
    pub fn new(world: World<'a>, definitions: Definitions, nowhere: Span) -> Lowerer<'a> {
        Lowerer {
            world,
            definitions,
            data: DataTypes::new(),
            data_of_compounds: FxHashMap::default(),
            open_definitions: 0,
            unmeasured: Vec::new(),
            identities: FxHashMap::default(),
            procs: IndexVec::new(),
            origins: IndexVec::new(),
            requested: FxHashMap::default(),
            queue: VecDeque::new(),
            open_ended: Vec::new(),
            constructed: IndexSet::new(),
            object_header: None,
            layouts: FxHashMap::default(),
            globals: IndexVec::new(),
            class_facts: FxHashMap::default(),
            rows: FxHashMap::default(),
            locks: IndexMap::new(),
            externs: IndexVec::new(),
            extern_ids: FxHashMap::default(),
            constants: FxHashMap::default(),
            evaluating: FxHashSet::default(),
            setups: Vec::new(),
            initializers: Vec::new(),
            active_classes: FxHashSet::default(),
            checked: FxHashSet::default(),
            threaded: false,
            is_library: false,
            nowhere,
        }
    }
}
