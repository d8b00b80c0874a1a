//! What is known of the variables at one point of a body. Values are immutable and bound once, so
//! a fact holds until the walk leaves the branch that learnt it.

mod arithmetic;
mod comparisons;
mod scoped_map;

use std::sync::Arc;

use crate::mir::{
    Comparison, Constant, DataTypes, Expr, Goal, GoalKind, Operand, ProcId, Type, Value, VarId,
    Vars,
};
use comparisons::Orderings;
use scoped_map::ScopedMap;

/// The least and the greatest value.
type Range = (i128, i128);

enum Shape {
    Functor(usize, Vec<Operand>),
    NoneOf(Vec<usize>),
    Closure(ProcId, Vec<Operand>),
    /// Equal to this constant, though perhaps not identical.
    Literal(Arc<Constant>),
}

/// Except where noted, methods take operands that have been through [`Facts::resolve`].
pub struct Facts<'a> {
    pub data: &'a DataTypes,
    pub vars: &'a mut Vars,
    copies: ScopedMap<VarId, Operand>,
    shapes: ScopedMap<VarId, Shape>,
    ranges: ScopedMap<VarId, Range>,
    orderings: ScopedMap<(Operand, Operand), Orderings>,
    computed: ScopedMap<(Type, Expr), VarId>,
}

#[derive(Clone, Copy)]
pub struct Mark([usize; 5]);

/// Whether a value of one type can stand for the same value of the other in every operation.
pub fn interchangeable(left: &Type, right: &Type) -> bool {
    match (left, right) {
        (Type::Int(left), Type::Int(right)) => {
            (left.bits, left.signed) == (right.bits, right.signed)
        }
        _ => left == right,
    }
}

impl<'a> Facts<'a> {
    pub fn new(data: &'a DataTypes, vars: &'a mut Vars) -> Facts<'a> {
        let (copies, shapes, ranges, orderings, computed) = Default::default();
        Facts { data, vars, copies, shapes, ranges, orderings, computed }
    }

    pub fn mark(&self) -> Mark {
        let Facts { copies, shapes, ranges, orderings, computed, .. } = self;
        Mark([copies.mark(), shapes.mark(), ranges.mark(), orderings.mark(), computed.mark()])
    }

    pub fn undo(&mut self, Mark([copies, shapes, ranges, orderings, computed]): Mark) {
        self.copies.undo(copies);
        self.shapes.undo(shapes);
        self.ranges.undo(ranges);
        self.orderings.undo(orderings);
        self.computed.undo(computed);
    }

    /// The constant, or the oldest variable, that has the operand's value.
    pub fn resolve(&self, operand: &Operand) -> Operand {
        let source = operand.as_var().and_then(|var| self.copies.get(&var)).unwrap_or(operand);
        let ty = source.ty(self.vars);
        match source.as_var().and_then(|var| self.ranges.get(&var)) {
            Some(&(min, max)) if min == max && includes(ty.range(), (min, max)) => {
                Operand::int(ty.clone(), min)
            }
            _ => source.clone(),
        }
    }

    /// Records that `var` is bound to the value of `expr`.
    pub fn define(&mut self, var: VarId, expr: &Expr) {
        let ty = &self.vars[var].ty;
        match expr {
            Expr::Use(source) => {
                if interchangeable(source.ty(self.vars), ty) && !source.is_placeholder() {
                    self.copies.insert(var, source.clone());
                }
            }
            Expr::Construct { functor, fields } => {
                self.learn_functor(var, *functor, fields.clone())
            }
            Expr::Closure { proc, captured } => {
                self.shapes.insert(var, Shape::Closure(*proc, captured.clone()));
            }
            Expr::Allocate { .. } | Expr::Load(_) | Expr::AddressOf(_) | Expr::Reinterpret(_) => {}
            Expr::Arithmetic(..) | Expr::Bitwise(..) | Expr::Convert(..) | Expr::Order(..) => {
                self.computed.insert((ty.clone(), expr.clone()), var);
                if let Some(range) = self.range_of_result(expr, &self.vars[var].ty) {
                    self.ranges.insert(var, range);
                }
            }
        }
    }

    /// A variable that already holds the value of `expr`.
    pub fn recall(&self, expr: &Expr, ty: &Type) -> Option<VarId> {
        self.computed.get(&(ty.clone(), expr.clone())).copied()
    }

    pub fn learn_functor(&mut self, var: VarId, functor: usize, fields: Vec<Operand>) {
        let expr = Expr::Construct { functor, fields: fields.clone() };
        self.computed.insert((self.vars[var].ty.clone(), expr), var);
        self.shapes.insert(var, Shape::Functor(functor, fields));
    }

    pub fn exclude_functors(&mut self, var: VarId, functors: impl IntoIterator<Item = usize>) {
        let mut excluded = match self.shapes.get(&var) {
            Some(Shape::NoneOf(excluded)) => excluded.clone(),
            Some(_) => return,
            None => Vec::new(),
        };
        excluded.extend(functors);
        excluded.sort_unstable();
        excluded.dedup();
        self.shapes.insert(var, Shape::NoneOf(excluded));
    }

    fn excluded(&self, var: VarId) -> &[usize] {
        match self.shapes.get(&var) {
            Some(Shape::NoneOf(excluded)) => excluded,
            _ => &[],
        }
    }

    pub fn is_excluded(&self, var: VarId, functor: usize) -> bool {
        self.excluded(var).binary_search(&functor).is_ok()
    }

    /// How many functors a variable whose functor is unknown may still have.
    pub fn functors_left(&self, var: VarId) -> usize {
        self.vars[var].ty.functor_count(self.data) - self.excluded(var).len()
    }

    pub fn functor_of(&self, operand: &Operand) -> Option<(usize, Vec<Operand>)> {
        match operand {
            Operand::Var(var) => match self.shapes.get(var)? {
                Shape::Functor(functor, fields) => {
                    Some((*functor, fields.iter().map(|field| self.resolve(field)).collect()))
                }
                _ => None,
            },
            Operand::Const(constant) => match &constant.value {
                Value::Functor(functor, fields) => {
                    Some((*functor, fields.iter().cloned().map(Operand::Const).collect()))
                }
                Value::List(items) => {
                    let rest = match &items[1..] {
                        [] => Value::Functor(0, Vec::new()),
                        rest => Value::List(rest.to_vec()),
                    };
                    let rest = Operand::constant(constant.ty.clone(), rest);
                    Some((1, vec![Operand::Const(items[0].clone()), rest]))
                }
                _ => None,
            },
        }
    }

    pub fn closure_of(&self, operand: &Operand) -> Option<(ProcId, &[Operand])> {
        match self.shapes.get(&operand.as_var()?)? {
            Shape::Closure(proc, captured) => Some((*proc, captured)),
            _ => None,
        }
    }

    /// Learns what the failure of a goal shows. The goal need not be resolved.
    pub fn assume_failed(&mut self, goal: &Goal) {
        match goal.kind() {
            GoalKind::Test(comparison, left, right) => {
                self.assume(comparison.negated(), &self.resolve(left), &self.resolve(right));
            }
            GoalKind::Match { input, functor, .. } => {
                if let Operand::Var(input) = self.resolve(&(*input).into()) {
                    self.exclude_functors(input, [*functor]);
                }
            }
            _ => {}
        }
    }

    pub fn assume_literal(&mut self, var: VarId, value: &Value) {
        let value = Operand::constant(self.vars[var].ty.clone(), value.clone());
        self.assume(Comparison::Equal, &var.into(), &value);
    }
}

fn includes(outer: Option<Range>, inner: Range) -> bool {
    outer.is_some_and(|outer| outer.0 <= inner.0 && inner.1 <= outer.1)
}
