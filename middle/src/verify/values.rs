//! Checks that each goal's operands have the number and the representations that it needs.

use rustc_hash::FxHashSet;

use crate::layout::Representation;
use crate::mir::{
    Arithmetic, Arm, Bitwise, Case, Constant, Expr, GoalKind, Operand, Place, ProcId, Program,
    Type, Value, VarId, Vars,
};

type Checked = Result<(), String>;

pub fn check(kind: &GoalKind, vars: &Vars, program: &Program) -> Checked {
    let checker = Checker { vars, program };
    let mut constants_fit = true;
    kind.operands(|operand| {
        if let Operand::Const(constant) = operand {
            constants_fit &= checker.constant_fits(constant);
        }
    });
    require(constants_fit, "a constant does not fit its type")?;
    checker.goal(kind)
}

/// Whether the types match in number, and pairwise in representation.
pub fn all_alike<'a>(
    given: impl IntoIterator<Item = &'a Type>,
    wanted: &[Type],
    program: &Program,
) -> bool {
    let of = |ty: &Type| Representation::of(ty, &program.data);
    given.into_iter().map(of).eq(wanted.iter().map(of))
}

fn require(condition: bool, problem: &str) -> Checked {
    if condition { Ok(()) } else { Err(problem.to_owned()) }
}

struct Checker<'a> {
    vars: &'a Vars,
    program: &'a Program,
}

impl Checker<'_> {
    fn representation(&self, ty: &Type) -> Representation {
        Representation::of(ty, &self.program.data)
    }

    fn fits(&self, operand: &Operand, ty: &Type) -> bool {
        self.representation(operand.ty(self.vars)) == self.representation(ty)
    }

    fn operands_fit(&self, operands: &[Operand], types: &[Type]) -> bool {
        all_alike(operands.iter().map(|operand| operand.ty(self.vars)), types, self.program)
    }

    fn vars_fit(&self, vars: &[VarId], types: &[Type]) -> bool {
        all_alike(vars.iter().map(|&var| &self.vars[var].ty), types, self.program)
    }

    fn fields(&self, ty: &Type, functor: usize) -> Result<Vec<Type>, String> {
        let fields = ty.try_field_types(&self.program.data, functor);
        fields.ok_or_else(|| format!("the type has no functor {functor}"))
    }

    fn constant_fits(&self, Constant { ty, value }: &Constant) -> bool {
        match (value, ty) {
            (Value::Int(0), _) | (Value::Int(_), Type::Address) => true,
            (Value::Int(int), _) => ty.range().is_some_and(|(min, max)| (min..=max).contains(int)),
            (Value::Real(_), Type::Real(_))
            | (Value::String(_), Type::String)
            | (Value::Bytes(_), Type::Binary | Type::String8) => true,
            (Value::TypeHandle(_), _) => self.representation(ty) == self.representation(&Type::U32),
            (Value::Functor(functor, fields), _) => self.fields(ty, *functor).is_ok_and(|types| {
                all_alike(fields.iter().map(|field| &field.ty), &types, self.program)
                    && fields.iter().all(|field| self.constant_fits(field))
            }),
            (Value::List(items), _) => self.fields(ty, 1).is_ok_and(|types| {
                let fits = |item: &Constant| all_alike([&item.ty, ty], &types, self.program);
                !items.is_empty() && items.iter().all(|item| fits(item) && self.constant_fits(item))
            }),
            (Value::Real(_) | Value::String(_) | Value::Bytes(_), _) => false,
        }
    }

    fn goal(&self, kind: &GoalKind) -> Checked {
        match kind {
            GoalKind::Switch { input, arms, .. } => self.switch(*input, arms),
            GoalKind::Loop { params, initial, .. } => {
                let types: Vec<Type> = initial.iter().map(|it| it.ty(self.vars).clone()).collect();
                require(self.vars_fit(params, &types), "a loop's start does not fit its parameters")
            }
            GoalKind::Collect { element, list, .. } => {
                let cell = self.fields(&self.vars[*list].ty, 1)?;
                let fits = self.operands_fit(&[element.clone(), (*list).into()], &cell);
                require(fits, "a collected element does not fit its list")
            }
            GoalKind::Try { exception, .. } => require(
                self.vars_fit(&[*exception], &[Type::Address]),
                "an exception is no pointer",
            ),
            GoalKind::Raise(value) => {
                require(self.fits(value, &Type::Address), "an exception is no pointer")
            }
            GoalKind::Let(var, expr) => self.expr(expr, &self.vars[*var].ty),
            GoalKind::Match { input, functor, fields, .. } => {
                self.pattern(*input, *functor, fields)
            }
            GoalKind::Test(_, left, right) => self.comparable(left, right),
            GoalKind::Store(place, value) => self.place(place, Some(value.ty(self.vars))),
            GoalKind::Call { callee, inputs, outputs, determinism } => {
                let signature = self.program.signature(callee, self.vars);
                let signature =
                    signature.ok_or("the callee is no procedure, function or closure")?;
                require(
                    self.operands_fit(inputs, &signature.inputs),
                    "a call's inputs do not fit",
                )?;
                require(self.vars_fit(outputs, &signature.outputs), "a call's outputs do not fit")?;
                let same = *determinism == signature.determinism;
                require(same, "a call's determinism is not its callee's")
            }
            GoalKind::Conj(_)
            | GoalKind::Disj(_)
            | GoalKind::If { .. }
            | GoalKind::Commit(_)
            | GoalKind::Scope(_)
            | GoalKind::Cut
            | GoalKind::Infallible(_)
            | GoalKind::Again { .. }
            | GoalKind::Unreachable => Ok(()),
        }
    }

    fn pattern(&self, input: VarId, functor: usize, fields: &[VarId]) -> Checked {
        let types = self.fields(&self.vars[input].ty, functor)?;
        require(self.vars_fit(fields, &types), "a pattern does not fit its functor")
    }

    fn switch(&self, input: VarId, arms: &[Arm]) -> Checked {
        let mut seen = FxHashSet::default();
        arms.iter().try_for_each(|arm| {
            let key = match (&arm.case, &self.vars[input].ty) {
                (Case::Functor { functor, fields }, _) => {
                    self.pattern(input, *functor, fields)?;
                    Value::Int(*functor as i128)
                }
                (Case::Literal(value @ Value::Int(_)), Type::Int(_) | Type::Char)
                | (Case::Literal(value @ Value::String(_)), Type::String) => value.clone(),
                (Case::Literal(_), _) => return Err("a case does not fit its switch".to_owned()),
            };
            require(seen.insert(key), "a switch has a case twice")
        })
    }

    /// Integers must also agree in sign, which decides their order and their overflow.
    fn comparable(&self, left: &Operand, right: &Operand) -> Checked {
        let alike = self.same_number(right, left.ty(self.vars));
        require(alike, "the operands of a comparison differ in type")
    }

    fn same_number(&self, operand: &Operand, ty: &Type) -> bool {
        match (operand.ty(self.vars), ty) {
            (Type::Int(own), Type::Int(other)) if own.signed != other.signed => false,
            _ => self.fits(operand, ty),
        }
    }

    fn expr(&self, expr: &Expr, ty: &Type) -> Checked {
        let is_scalar = |ty: &Type| self.representation(ty) != Representation::Pointer;
        match expr {
            Expr::Use(operand) => require(self.fits(operand, ty), "a copy changes representation"),
            Expr::Construct { functor, fields } => self.cell(ty, *functor, fields),
            Expr::Allocate { fields } => {
                require(self.fields(ty, 1).is_err(), "a mutable cell has several functors")?;
                self.cell(ty, 0, fields)
            }
            Expr::Closure { proc, captured } => self.closure(*proc, captured, ty),
            Expr::Load(place) => self.place(place, Some(ty)),
            Expr::AddressOf(place) => {
                require(!is_scalar(ty), "an address is no pointer")?;
                self.place(place, None)
            }
            Expr::Arithmetic(operation, _, left, right) => {
                let defined = match operation {
                    Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply => is_scalar(ty),
                    Arithmetic::Divide => matches!(ty, Type::Real(_)),
                    _ => matches!(ty, Type::Int(_)),
                };
                let fit = self.same_number(left, ty) && self.same_number(right, ty);
                require(defined && fit, "arithmetic does not fit its type")
            }
            Expr::Bitwise(operation, left, right) => {
                let shifts = matches!(operation, Bitwise::ShiftLeft | Bitwise::ShiftRight);
                let fit =
                    self.fits(left, ty) && self.fits(right, if shifts { &Type::U32 } else { ty });
                require(fit && ty.range().is_some(), "a bitwise operation does not fit its type")
            }
            Expr::Convert(_, operand) => require(
                is_scalar(ty) && is_scalar(operand.ty(self.vars)),
                "a conversion is not between numbers",
            ),
            Expr::Reinterpret(_) => Ok(()),
            Expr::Order(left, right) => {
                require(all_alike([ty], &[Type::I32], self.program), "an order is no i32")?;
                self.comparable(left, right)
            }
        }
    }

    fn cell(&self, ty: &Type, functor: usize, fields: &[Operand]) -> Checked {
        require(
            self.operands_fit(fields, &self.fields(ty, functor)?),
            "fields do not fit their functor",
        )
    }

    fn closure(&self, proc: ProcId, captured: &[Operand], ty: &Type) -> Checked {
        let Type::Closure(outer) = ty else {
            return Err("a closure has no closure type".to_owned());
        };
        let inner = self.program.procs.get(proc).ok_or("a closure has no procedure")?.signature();
        let inputs = captured.iter().map(|operand| operand.ty(self.vars)).chain(&outer.inputs);
        let fits = all_alike(inputs, &inner.inputs, self.program)
            && all_alike(&outer.outputs, &inner.outputs, self.program)
            && inner.determinism.satisfies(outer.determinism);
        require(fits, "a closure does not fit its procedure")
    }

    fn place(&self, place: &Place, value: Option<&Type>) -> Checked {
        let held = match place {
            Place::Global(global) => self
                .program
                .globals
                .get(*global)
                .ok_or("there is no such global")?
                .initial
                .ty
                .clone(),
            Place::Field { cell, functor, index } => {
                let fields = self.fields(cell.ty(self.vars), *functor)?;
                fields.into_iter().nth(*index).ok_or("the functor has no such field")?
            }
            Place::Register(_) => return Ok(()),
            Place::Element { base: address, .. } | Place::Hole(address) => {
                return require(self.fits(address, &Type::Address), "an address is no pointer");
            }
        };
        let fits = value.is_none_or(|value| all_alike([value], &[held], self.program));
        require(fits, "a value does not fit its place")
    }
}
