//! Writes the goals of one procedure. [`super::terms`] and [`super::registers`] add their vocabulary.

use super::{Helper, Output};
use crate::mir::{
    Callee, Comparison, Determinism, Effort, Expr, Goal, GoalKind, Operand, Proc, Signature, Type,
    Var, VarId, Vars,
};
use crate::source::Span;

pub struct Code<'o, 'a> {
    pub output: &'o mut Output<'a>,
    pub vars: Vars,
    /// The conjunction being written.
    pub goals: Vec<Goal>,
    pub span: Span,
    pub effort: Effort,
}

impl<'o, 'a> Code<'o, 'a> {
    pub fn new(output: &'o mut Output<'a>, span: Option<Span>) -> Self {
        let span = span.unwrap_or(output.span);
        Code { output, vars: Vars::new(), goals: Vec::new(), span, effort: Effort::Full }
    }

    /// Whether small steps are calls, which LLVM gets through sooner.
    pub fn is_hasty(&self) -> bool {
        self.effort == Effort::Least
    }

    pub fn finish(
        self,
        name: &str,
        inputs: Vec<VarId>,
        outputs: Vec<VarId>,
        determinism: Determinism,
    ) -> Proc {
        let Code { vars, goals, span, effort, .. } = self;
        Proc {
            name: name.into(),
            span,
            vars,
            inputs,
            outputs,
            determinism,
            body: Goal::conj(goals, span),
            effort,
        }
    }

    pub fn var(&mut self, ty: Type) -> VarId {
        self.vars.push(Var::unnamed(ty))
    }

    pub fn term_var(&mut self) -> VarId {
        self.var(self.output.word.clone())
    }

    pub fn push(&mut self, goal: Goal) {
        self.goals.extend(goal.into_parts());
    }

    pub fn emit(&mut self, kind: GoalKind) {
        self.goals.push(Goal::new(kind, self.span));
    }

    pub fn fail(&mut self) {
        self.goals.push(Goal::fail(self.span));
    }

    pub fn define(&mut self, ty: Type, expr: Expr) -> Operand {
        let var = self.var(ty);
        self.emit(GoalKind::Let(var, expr));
        var.into()
    }

    pub fn define_word(&mut self, expr: Expr) -> Operand {
        self.define(self.output.word.clone(), expr)
    }

    pub fn assign(&mut self, var: VarId, value: Operand) {
        self.emit(GoalKind::Let(var, Expr::Use(value)));
    }

    pub fn test(&mut self, how: Comparison, left: Operand, right: Operand) {
        self.emit(GoalKind::Test(how, left, right));
    }

    pub fn test_word(&mut self, how: Comparison, left: Operand, right: usize) {
        self.test(how, left, self.word(right as i64));
    }

    /// The goals that `write` writes, apart from the others.
    pub fn block(&mut self, write: impl FnOnce(&mut Self)) -> Goal {
        let outer = std::mem::take(&mut self.goals);
        write(self);
        Goal::conj(std::mem::replace(&mut self.goals, outer), self.span)
    }

    pub fn branch(
        &mut self,
        condition: impl FnOnce(&mut Self),
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let (condition, then, otherwise) =
            (self.block(condition), self.block(then), self.block(otherwise));
        self.push(Goal::branch(condition, then, otherwise, self.span));
    }

    /// The value that `first` gives if it succeeds, else that of `second`.
    pub fn first_of(
        &mut self,
        first: impl FnOnce(&mut Self) -> Operand,
        second: impl FnOnce(&mut Self) -> Operand,
    ) -> Operand {
        let mut value = None;
        let condition = self.block(|code| value = Some(first(code)));
        let value = value.expect("the block has run");
        let result = self.var(value.ty(&self.vars).clone());
        let otherwise = |code: &mut Self| {
            let value = second(code);
            code.assign(result, value);
        };
        self.branch(|code| code.push(condition), |code| code.assign(result, value), otherwise);
        result.into()
    }

    pub fn call(
        &mut self,
        callee: Callee,
        inputs: Vec<Operand>,
        outputs: Vec<VarId>,
        determinism: Determinism,
    ) {
        self.emit(GoalKind::Call { callee, inputs, outputs, determinism });
    }

    fn call_external(
        &mut self,
        symbol: &'static str,
        inputs: Vec<Operand>,
        outputs: Vec<VarId>,
        determinism: Determinism,
    ) {
        let signature = Signature {
            inputs: inputs.iter().map(|input| input.ty(&self.vars).clone()).collect(),
            outputs: outputs.iter().map(|&output| self.vars[output].ty.clone()).collect(),
            determinism,
        };
        let callee = Callee::Extern(self.output.external(symbol, signature));
        self.call(callee, inputs, outputs, determinism);
    }

    /// Calls a function of the run time for its result.
    pub fn call_runtime(
        &mut self,
        symbol: &'static str,
        inputs: Vec<Operand>,
        result: Type,
    ) -> Operand {
        let result = self.var(result);
        self.call_external(symbol, inputs, vec![result], Determinism::Det);
        result.into()
    }

    /// Calls a mathematical function of the C library.
    pub fn call_pure(&mut self, symbol: &'static str, argument: Operand) -> Operand {
        self.call_runtime(symbol, vec![argument.clone()], argument.ty(&self.vars).clone())
    }

    /// Calls a function of the run time that has no result but success or failure.
    pub fn run(&mut self, symbol: &'static str, inputs: Vec<Operand>, determinism: Determinism) {
        self.call_external(symbol, inputs, Vec::new(), determinism);
    }

    /// The arguments of a function that takes the registers first.
    pub fn with_registers(&mut self, args: impl IntoIterator<Item = Operand>) -> Vec<Operand> {
        std::iter::once(self.registers()).chain(args).collect()
    }

    /// Calls a helper that has no output.
    pub fn help(&mut self, helper: Helper, inputs: Vec<Operand>) {
        let callee = Callee::Proc(self.output.helper(helper));
        self.call(callee, inputs, Vec::new(), helper.determinism());
    }

    /// Calls a helper that gives a term.
    pub fn ask(&mut self, helper: Helper, inputs: Vec<Operand>) -> Operand {
        let (callee, result) = (Callee::Proc(self.output.helper(helper)), self.term_var());
        self.call(callee, inputs, vec![result], helper.determinism());
        result.into()
    }
}
