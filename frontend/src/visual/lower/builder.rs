//! Builds one procedure: its variables, and its goals in the order that they run.

use std::rc::Rc;

use hornc_middle::mir::{
    self, Callee, Comparison, Determinism, Goal, GoalKind, Operand, Proc, ProcId, Type, Var, VarId,
    Vars,
};
use hornc_middle::source::Span;
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::patterns::Locals;
use super::tasks::{Class, Task};
use crate::diagnostics::Diagnostic;
use crate::visual::check::hir::Body;
use crate::visual::types::{Flow, ScopeId, Ty};
use crate::visual::world::PredicateId;

/// A ground value.
#[derive(Clone, Debug)]
pub struct Value {
    pub operand: Operand,
    pub ty: Ty,
    /// A literal or a result of arithmetic, which suits any number domain that can hold it.
    pub universal: bool,
    /// Its functor, if it was just constructed.
    pub functor: Option<usize>,
}

/// The object that a procedure works on, as one class sees it.
#[derive(Clone)]
pub struct Object {
    pub class: Class,
    /// That class's part of it.
    pub part: Operand,
}

/// What the source being lowered stands in. An anonymous predicate inherits it.
#[derive(Clone, Default)]
pub struct Setting {
    pub body: Option<Rc<Body>>,
    /// The types that the body's type variables stand for.
    pub type_args: Rc<[Ty]>,
    /// The modes inferred so far for its anonymous predicates.
    pub modes: Vec<Determinism>,
    pub class: Option<ScopeId>,
    pub predicate: Option<PredicateId>,
    /// The predicate's flow and the call that asked for it, if no declaration states it.
    pub inferred_flow: Option<(Rc<[Flow]>, Span)>,
}

pub struct Builder<'l, 'a> {
    pub program: &'l mut Lowerer<'a>,
    pub id: ProcId,
    pub vars: Vars,
    inputs: Vec<VarId>,
    goals: Vec<Goal>,
    /// Whether control cannot get here. Nothing is emitted then, and flows are not checked.
    pub unreachable: bool,
    /// The source of the goals being emitted.
    pub span: Span,
    pub setting: Setting,
    pub locals: Locals,
    pub object: Option<Object>,
    /// The run-time handle of each [`Ty::Opaque`].
    pub handles: Vec<Operand>,
    /// Whether a fault has been reported, which makes the procedure's determinism meaningless.
    pub faulty: bool,
    /// Whether `bound` or `free` has removed code, which then is not worth a warning.
    pub flow_dependent: bool,
    /// The variables that hold closures which capture nothing, with their procedures.
    pub bare_closures: FxHashMap<VarId, ProcId>,
}

impl Value {
    pub fn new(operand: impl Into<Operand>, ty: Ty) -> Value {
        Value { operand: operand.into(), ty, universal: false, functor: None }
    }

    /// Stands in for a value whose fault has been reported.
    pub fn poisoned() -> Value {
        Value::new(Operand::int(Type::I32, 0), Ty::Error)
    }
}

impl<'l, 'a> Builder<'l, 'a> {
    pub fn new(program: &'l mut Lowerer<'a>, id: ProcId, span: Span) -> Builder<'l, 'a> {
        Builder {
            program,
            id,
            vars: Vars::new(),
            inputs: Vec::new(),
            goals: Vec::new(),
            unreachable: false,
            span,
            setting: Setting::default(),
            locals: Locals::default(),
            object: None,
            handles: Vec::new(),
            faulty: false,
            flow_dependent: false,
            bare_closures: FxHashMap::default(),
        }
    }

    pub fn finish(self, name: String, outputs: Vec<VarId>, determinism: Determinism) -> Proc {
        let body = Goal::conj(self.goals, self.span);
        Proc {
            name,
            span: self.span,
            vars: self.vars,
            inputs: self.inputs,
            outputs,
            determinism,
            body,
            effort: Default::default(),
        }
    }

    pub fn body(&self) -> Rc<Body> {
        self.setting.body.clone().expect("terms are lowered inside a body")
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !self.unreachable {
            self.faulty |= diagnostic.is_error();
            self.program.world.report(diagnostic);
        }
    }

    pub fn reject(&mut self, error: Diagnostic) -> Value {
        self.report(error);
        Value::poisoned()
    }

    pub fn var(&mut self, ty: Type) -> VarId {
        self.vars.push(Var::unnamed(ty))
    }

    pub fn var_of(&mut self, ty: &Ty) -> VarId {
        let ty = self.program.mir_type(ty);
        self.var(ty)
    }

    /// New variables of the given types, and the values that they will hold.
    pub fn vars_of(&mut self, types: &[Ty]) -> (Vec<VarId>, Vec<Value>) {
        let each = types.iter().map(|ty| {
            let var = self.var_of(ty);
            (var, Value::new(var, ty.clone()))
        });
        each.unzip()
    }

    pub fn input(&mut self, ty: Type) -> Operand {
        let var = self.var(ty);
        self.inputs.push(var);
        var.into()
    }

    pub fn input_of(&mut self, ty: &Ty) -> Value {
        let representation = self.program.mir_type(ty);
        Value::new(self.input(representation), ty.clone())
    }

    pub fn push(&mut self, goal: Goal) {
        if !self.unreachable {
            self.unreachable = !goal.can_succeed();
            self.goals.push(goal);
        }
    }

    pub fn emit(&mut self, kind: GoalKind) {
        self.push(Goal::new(kind, self.span));
    }

    pub fn fail(&mut self) {
        self.push(Goal::fail(self.span));
    }

    /// Emits a binding of a new variable.
    pub fn compute(&mut self, ty: Type, expr: mir::Expr) -> Operand {
        let var = self.var(ty);
        self.emit(GoalKind::Let(var, expr));
        var.into()
    }

    pub fn compute_value(&mut self, ty: &Ty, expr: mir::Expr) -> Value {
        let representation = self.program.mir_type(ty);
        Value::new(self.compute(representation, expr), ty.clone())
    }

    pub fn assign(&mut self, var: VarId, operand: Operand) {
        self.emit(GoalKind::Let(var, mir::Expr::Use(operand)));
    }

    pub fn test(&mut self, comparison: Comparison, left: Operand, right: Operand) {
        self.emit(GoalKind::Test(comparison, left, right));
    }

    pub fn reinterpret(&mut self, operand: Operand, ty: Type) -> Operand {
        if *operand.ty(&self.vars) == ty {
            operand
        } else {
            self.compute(ty, mir::Expr::Reinterpret(operand))
        }
    }

    /// A variable that holds an operand.
    pub fn in_var(&mut self, operand: Operand) -> VarId {
        operand.as_var().unwrap_or_else(|| {
            let var = self.var(operand.ty(&self.vars).clone());
            self.assign(var, operand);
            var
        })
    }

    /// Runs `lower` with another span on what it emits.
    pub fn at<T>(&mut self, span: Span, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.span, span);
        let lowered = lower(self);
        self.span = outer;
        lowered
    }

    /// Collects what `lower` emits as one goal, without emitting it.
    pub fn block_with<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (Goal, T) {
        let (outer, unreachable) = (std::mem::take(&mut self.goals), self.unreachable);
        let lowered = lower(self);
        self.unreachable = unreachable;
        (Goal::conj(std::mem::replace(&mut self.goals, outer), self.span), lowered)
    }

    pub fn block(&mut self, lower: impl FnOnce(&mut Self)) -> Goal {
        self.block_with(lower).0
    }

    /// Emits an if-then-else whose parts bind no variables of the source.
    pub fn branch<T>(
        &mut self,
        condition: impl FnOnce(&mut Self) -> T,
        then: impl FnOnce(&mut Self, T),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let (condition, found) = self.block_with(condition);
        let then = self.block_if(condition.can_succeed(), |builder| then(builder, found));
        let otherwise = self.block_if(condition.can_fail(), otherwise);
        self.push(Goal::branch(cut_scope(condition), then, otherwise, self.span));
    }

    /// Emits `condition orelse otherwise`.
    pub fn unless(&mut self, condition: impl FnOnce(&mut Self), otherwise: impl FnOnce(&mut Self)) {
        self.branch(condition, |_, ()| {}, otherwise);
    }

    /// A branch that control may be known never to take.
    pub fn block_if(&mut self, reachable: bool, lower: impl FnOnce(&mut Self)) -> Goal {
        self.block(|builder| {
            if !reachable {
                builder.emit(GoalKind::Unreachable);
            }
            lower(builder);
        })
    }

    /// Emits a loop that runs for every solution of what `lower` emits.
    pub fn for_all(&mut self, lower: impl FnOnce(&mut Self)) {
        let exhaust = |builder: &mut Self| {
            lower(builder);
            builder.fail();
        };
        self.unless(exhaust, |_| {});
    }

    pub fn request(&mut self, task: Task) -> ProcId {
        self.program.request(task, Some(self.id), self.span)
    }

    pub fn call(
        &mut self,
        callee: Callee,
        inputs: Vec<Operand>,
        outputs: &[Ty],
        determinism: Determinism,
    ) -> Vec<Value> {
        let (outputs, values) = self.vars_of(outputs);
        self.emit(GoalKind::Call { callee, inputs, outputs, determinism });
        values
    }

    pub fn call_task(
        &mut self,
        task: Task,
        inputs: Vec<Operand>,
        outputs: &[Ty],
        determinism: Determinism,
    ) -> Vec<Value> {
        let callee = Callee::Proc(self.request(task));
        self.call(callee, inputs, outputs, determinism)
    }
}

/// Keeps a goal's cuts from reaching further out.
pub fn cut_scope(goal: Goal) -> Goal {
    let span = goal.span();
    if goal.has_cut() { Goal::new(GoalKind::Scope(Box::new(goal)), span) } else { goal }
}

pub fn null() -> Operand {
    Operand::int(Type::Address, 0)
}
