//! A whole program: its procedures, globals and external functions.

use std::sync::Arc;

use index_vec::IndexVec;
use smol_str::SmolStr;

use super::{
    CFunction, CRole, Callee, Constant, DataTypes, Determinism, Goal, Operand, Signature, Type,
};
use crate::source::Span;

index_vec::define_index_type! {
    pub struct ProcId = u32;
}

index_vec::define_index_type! {
    pub struct VarId = u32;
}

index_vec::define_index_type! {
    pub struct GlobalId = u32;
}

index_vec::define_index_type! {
    pub struct ExternId = u32;
}

pub type Vars = IndexVec<VarId, Var>;

#[derive(Clone, Debug)]
pub struct Program {
    pub data: DataTypes,
    pub procs: IndexVec<ProcId, Proc>,
    pub globals: IndexVec<GlobalId, Global>,
    pub externs: IndexVec<ExternId, Extern>,
    /// Takes nothing, returns nothing, cannot fail and lets no exception out.
    pub entry: ProcId,
    /// Takes a [`hornc_abi::machine::Fault`] as an `i32` and a position as a string, and raises.
    pub fault_handler: ProcId,
    /// Whether more than one thread may run generated code.
    pub threaded: bool,
}

#[derive(Clone, Debug)]
pub struct Proc {
    /// For people; need not be unique.
    pub name: String,
    pub span: Span,
    pub vars: Vars,
    pub inputs: Vec<VarId>,
    /// Distinct from the inputs and from each other; the body binds them.
    pub outputs: Vec<VarId>,
    /// Trusted over the body's own: a failure that it rules out is unreachable, and if it allows
    /// one solution, only the body's first is taken.
    pub determinism: Determinism,
    pub body: Goal,
    pub effort: Effort,
}

/// How much compile time a procedure deserves. It never changes what the procedure does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effort {
    #[default]
    Full,
    /// It is neither copied nor copied into, and below `-O3` its code is made as at `-O0`.
    Least,
}

#[derive(Clone, Debug)]
pub struct Var {
    /// Its name in the source, if it has one.
    pub name: Option<SmolStr>,
    pub ty: Type,
    /// The variables of the source that have its value.
    pub aliases: Vec<Alias>,
}

/// A variable of the source, as a debugger shows it. It never affects the code.
#[derive(Clone, Debug, PartialEq)]
pub struct Alias {
    pub name: SmolStr,
    /// The whole clause that it belongs to.
    pub scope: Span,
    /// Whether its value is a tagged word of [`hornc_abi::term`].
    pub is_term: bool,
    /// Its value, if that is known. It then need not be that of the variable which lists it.
    pub constant: Option<Arc<Constant>>,
}

#[derive(Clone, Debug)]
pub struct Global {
    pub name: String,
    pub initial: Arc<Constant>,
}

/// A function with the C calling convention.
///
/// It takes its inputs by value, then a pointer for each output. If it can fail it returns a C
/// `bool` that tells success; if it cannot, it returns its last output rather than storing it.
#[derive(Clone, Debug)]
pub struct Extern {
    pub symbol: String,
    pub signature: Signature,
    pub kind: ExternKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExternKind {
    /// Has no effect and does not allocate: its result depends only on its inputs.
    Pure,
    /// A primitive of the run time. It may allocate and block. Only those on terms raise.
    Runtime,
    /// The same, but seldom called, so the code around it should not pay for the call.
    Rare,
    /// The back end defines it, as a crossing to or from C.
    Foreign(Arc<CFunction>),
}

impl Program {
    /// A library has no `main`, and its entry runs when C first calls it.
    pub fn is_library(&self) -> bool {
        self.externs.iter().any(|it| {
            matches!(&it.kind, ExternKind::Foreign(c) if matches!(c.role, CRole::Export { .. }))
        })
    }

    /// Saves the passes from copying what only a debugger needs.
    pub fn forget_aliases(&mut self) {
        let vars = self.procs.iter_mut().flat_map(|proc| &mut proc.vars);
        vars.for_each(|var| var.aliases = Vec::new());
    }

    /// What a callee takes and gives, if it is one.
    pub fn signature(&self, callee: &Callee, vars: &Vars) -> Option<Signature> {
        match callee {
            Callee::Proc(id) => Some(self.procs.get(*id)?.signature()),
            Callee::Extern(id) => Some(self.externs.get(*id)?.signature.clone()),
            Callee::Closure(closure) => match closure.ty(vars) {
                Type::Closure(signature) => Some(Signature::clone(signature)),
                _ => None,
            },
        }
    }
}

impl Var {
    pub fn unnamed(ty: Type) -> Var {
        Var { name: None, ty, aliases: Vec::new() }
    }

    /// Whether a debugger needs it, though no goal may mention it.
    pub fn names_constant(&self) -> bool {
        self.aliases.iter().any(|alias| alias.constant.is_some())
    }
}

impl Alias {
    /// Records that this variable of the source has an operand's value.
    pub fn attach(mut self, value: &Operand, vars: &mut Vars) {
        let var = match value {
            Operand::Var(var) => *var,
            Operand::Const(constant) if constant.ty.is_scalar() => {
                self.constant = Some(constant.clone());
                vars.push(Var::unnamed(constant.ty.clone()))
            }
            Operand::Const(_) => return,
        };
        if vars[var].aliases.last() != Some(&self) {
            vars[var].aliases.push(self);
        }
    }

    /// For a pass that puts `value` in the place of `var`.
    pub fn transfer(var: VarId, value: &Operand, vars: &mut Vars) {
        for alias in std::mem::take(&mut vars[var].aliases) {
            alias.attach(value, vars);
        }
    }
}

impl Proc {
    pub fn signature(&self) -> Signature {
        let types = |vars: &[VarId]| vars.iter().map(|&var| self.vars[var].ty.clone()).collect();
        Signature {
            inputs: types(&self.inputs),
            outputs: types(&self.outputs),
            determinism: self.determinism,
        }
    }
}
