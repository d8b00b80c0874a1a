//! Propagation into goals without parts.

use std::sync::Arc;

use hornc_abi::types::Role;

use super::Propagation;
use crate::mir::{
    Alias, Callee, Comparison, Constant, Expr, Goal, GoalKind, Operand, Type, Value, Var, VarId,
};
use crate::source::Span;

/// The most matches that one equality may turn into.
const MATCHES_PER_TEST: usize = 64;

/// The most nodes in a folded constant. Sharing could otherwise make one of exponential size.
const CONSTANT_NODES: usize = 256;

impl Propagation<'_> {
    pub fn binding(&mut self, var: VarId, mut expr: Expr, span: Span) -> Goal {
        let ty = &self.facts.vars[var].ty;
        if let Expr::Convert(_, operand) = &expr
            && ty.holds(operand, self.facts.vars)
        {
            expr = self.facts.safe_conversion(operand.clone(), ty);
        }
        if self.folds && !matches!(expr, Expr::Use(_)) {
            expr = self.facts.fold_arithmetic(expr, ty);
            let known =
                self.constant(&expr, ty).or_else(|| self.facts.recall(&expr, ty).map(Operand::Var));
            expr = known.map_or(expr, Expr::Use);
        }
        self.facts.define(var, &expr);
        if let Expr::Use(value) = &expr
            && self.bindings.get(var) == Some(&1)
        {
            Alias::transfer(var, value, self.facts.vars);
        }
        Goal::bind(var, expr, span)
    }

    fn constant(&self, expr: &Expr, ty: &Type) -> Option<Operand> {
        let (Expr::Construct { functor, fields }, Type::Data(id, _)) = (expr, ty) else {
            return None;
        };
        let mut budget = CONSTANT_NODES;
        let field = |field: &Operand| match field {
            Operand::Const(constant) if !field.is_placeholder() && fits(constant, &mut budget) => {
                Some(constant.clone())
            }
            _ => None,
        };
        let fields: Vec<Arc<Constant>> = fields.iter().map(field).collect::<Option<_>>()?;
        let value = match (self.program.data[*id].role, &fields[..]) {
            (Role::List, [first, rest]) => match &rest.value {
                Value::Functor(0, _) => Value::List(vec![first.clone()]),
                Value::List(rest) => {
                    Value::List([first].into_iter().chain(rest).cloned().collect())
                }
                _ => return None,
            },
            _ => Value::Functor(*functor, fields),
        };
        Some(Operand::constant(ty.clone(), value))
    }

    pub fn matching(
        &mut self,
        input: VarId,
        functor: usize,
        fields: Vec<VarId>,
        only: bool,
        span: Span,
    ) -> Goal {
        let subject = self.facts.resolve(&input.into());
        let input = subject.as_var().unwrap_or(input);
        let mismatch = if only { Goal::unreachable(span) } else { Goal::fail(span) };
        match self.facts.functor_of(&subject) {
            Some((known, values)) if known == functor => {
                let copies = fields.into_iter().zip(values);
                Goal::conj(copies.map(|(var, it)| self.binding(var, Expr::Use(it), span)), span)
            }
            Some(_) => mismatch,
            None if self.facts.is_excluded(input, functor) => mismatch,
            None => {
                let only = only || self.facts.functors_left(input) == 1;
                self.learn_match(input, functor, &fields);
                Goal::new(GoalKind::Match { input, functor, fields, only }, span)
            }
        }
    }

    pub fn learn_match(&mut self, input: VarId, functor: usize, fields: &[VarId]) {
        self.facts.learn_functor(input, functor, fields.iter().map(|&it| it.into()).collect());
    }

    pub fn test(
        &mut self,
        comparison: Comparison,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Goal {
        if comparison == Comparison::NotEqual && self.pattern(&left, &right).is_some() {
            let equal = Goal::new(GoalKind::Test(Comparison::Equal, left, right), span);
            return self.conditional(equal, Goal::fail(span), Goal::succeed(span), span);
        }
        let (mut steps, mut matches) = (Vec::new(), 0);
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.facts.resolve(&left), self.facts.resolve(&right));
            let is_equality = comparison == Comparison::Equal && matches < MATCHES_PER_TEST;
            let pattern = if is_equality { self.pattern(&left, &right) } else { None };
            match (self.facts.decide(comparison, &left, &right), pattern) {
                (Some(true), _) => {}
                (Some(false), _) => return Goal::fail(span),
                (None, Some((subject, functor, values))) => {
                    matches += 1;
                    let Some(fields) = self.take_apart(&subject, functor, &mut steps, span) else {
                        return Goal::fail(span);
                    };
                    pending.extend(fields.into_iter().zip(values).rev());
                }
                (None, None) => {
                    self.facts.assume(comparison, &left, &right);
                    steps.push(Goal::new(GoalKind::Test(comparison, left, right), span));
                }
            }
        }
        Goal::conj(steps, span)
    }

    /// One side of an equality, with the functor and the fields of the other if those are known.
    fn pattern(&self, left: &Operand, right: &Operand) -> Option<(Operand, usize, Vec<Operand>)> {
        let Type::Data(id, _) = left.ty(self.facts.vars) else { return None };
        let is_structural = self.program.data[*id].role != Role::Any;
        if !is_structural || left.is_placeholder() || right.is_placeholder() {
            return None;
        }
        [(left, right), (right, left)].into_iter().find_map(|(subject, known)| {
            let (functor, fields) = self.facts.functor_of(known)?;
            let has_functors = subject.ty(self.facts.vars).functor_count(&self.program.data) > 0;
            has_functors.then(|| (subject.clone(), functor, fields))
        })
    }

    /// The fields of `subject`, after adding any match that is needed. `None` if that must fail.
    fn take_apart(
        &mut self,
        subject: &Operand,
        functor: usize,
        steps: &mut Vec<Goal>,
        span: Span,
    ) -> Option<Vec<Operand>> {
        if let Some((known, fields)) = self.facts.functor_of(subject) {
            return (known == functor).then_some(fields);
        }
        let input = subject.as_var().expect("a constant's functor is known");
        let types = self.facts.vars[input].ty.field_types(&self.program.data, functor);
        let fields: Vec<VarId> =
            types.into_iter().map(|ty| self.facts.vars.push(Var::unnamed(ty))).collect();
        let step = self.matching(input, functor, fields.clone(), false, span);
        let succeeds = step.can_succeed();
        steps.push(step);
        succeeds.then(|| fields.into_iter().map(Operand::Var).collect())
    }

    pub fn call(&mut self, mut kind: GoalKind, span: Span) -> Goal {
        if let GoalKind::Call { callee, inputs, determinism, .. } = &mut kind
            && let Callee::Closure(closure) = callee
            && let Some((proc, captured)) = self.facts.closure_of(closure).filter(|_| self.folds)
        {
            inputs.splice(..0, captured.iter().cloned());
            (*callee, *determinism) = (Callee::Proc(proc), self.program.procs[proc].determinism);
        }
        Goal::new(kind, span)
    }
}

/// Whether the constant has at most `budget` nodes, which are taken from it.
fn fits(constant: &Constant, budget: &mut usize) -> bool {
    let Some(left) = budget.checked_sub(1) else { return false };
    *budget = left;
    match &constant.value {
        Value::Functor(_, parts) | Value::List(parts) => {
            parts.iter().all(|part| fits(part, budget))
        }
        _ => true,
    }
}
