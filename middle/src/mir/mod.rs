//! The MIR: procedures whose bodies are structured, moded goals.
//!
//! A procedure is one predicate in one flow at one choice of type arguments. On any path through a
//! body a variable is bound once, before its uses; the branches of a choice may each bind the same
//! variable. Wherever a value is passed on, the two types need only share a representation.

mod build;
mod determinism;
mod expr;
mod foreign;
mod goal;
mod program;
mod types;
mod visit;

pub use determinism::{Determinism, Outcomes};
pub use expr::{Arithmetic, Bitwise, Comparison, Constant, Expr, OnFault, Operand, Place, Value};
pub use foreign::{CConvention, CFunction, CRole, LinkName, Passing};
pub use goal::{Arm, Callee, Case, Goal, GoalKind};
pub use program::{
    Alias, Effort, Extern, ExternId, ExternKind, Global, GlobalId, Proc, ProcId, Program, Var,
    VarId, Vars,
};
pub use types::{
    CLayout, DataDef, DataId, DataTypes, Field, Functor, IntType, Overlay, RealType, Signature,
    Type,
};
