//! Evaluates ground expressions.

use std::rc::Rc;
use std::sync::Arc;

use hornc_middle::layout;
use hornc_middle::mir::{self, Constant, GoalKind, Operand, Type};

use super::builder::{Builder, Value};
use super::modes::Promise;
use super::patterns::Pattern;
use super::types::type_in_any;
use crate::stack::with_room;
use crate::visual::check::hir::{Body, Expr, ExprKind, Formula};
use crate::visual::syntax::term::Literal;
use crate::visual::types::{CONS, NIL, Ty};
use crate::visual::world::ConstantId;
use crate::visual::world::constants::cyclic_constant;

/// More constants in a row than this, in a list that is not constant, are copied from static data.
const LONGEST_RUN_AS_CODE: usize = 32;

fn constants(values: &[Value]) -> Option<Vec<Arc<Constant>>> {
    let each = values.iter().map(|value| match &value.operand {
        Operand::Const(constant) => Some(constant.clone()),
        Operand::Var(_) => None,
    });
    each.collect()
}

fn element_type(list: &Ty) -> Ty {
    list.parts().next().cloned().unwrap_or(Ty::Error)
}

impl Builder<'_, '_> {
    pub fn value(&mut self, expr: &Expr) -> Value {
        self.at(expr.span, |builder| builder.value_here(expr))
    }

    fn value_here(&mut self, expr: &Expr) -> Value {
        let ty = self.concrete(&expr.ty);
        match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal, &ty),
            ExprKind::Folded(number) => self.folded(*number, &ty),
            ExprKind::Local(local) => self.pattern_value(&Pattern::Local(*local, expr.span)),
            ExprKind::Wildcard => self.report_unbound(None, expr.span),
            ExprKind::This => Value::new(self.whole_object(), ty),
            ExprKind::List { items, tail } => {
                let element = element_type(&ty);
                let items = items
                    .iter()
                    .map(|item| self.evaluate(&Pattern::Term(item), &element))
                    .collect();
                let tail = tail.as_deref().map(|tail| self.evaluate(&Pattern::Term(tail), &ty));
                self.list(&ty, items, tail)
            }
            ExprKind::Call(call) => match self.call_term(call) {
                Some(result) => self.coerce(result, &ty),
                None => Value::poisoned(),
            },
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.operate(*op, left, right, &ty)
            }
            ExprKind::Negate(operand) => {
                let operand = self.value(operand);
                self.negate(operand, &ty)
            }
            ExprKind::Complement(operand) => {
                let operand = self.value(operand);
                self.complement(operand, &ty)
            }
            ExprKind::Convert(conversion, operand) => {
                let operand = self.value(operand);
                self.convert(*conversion, operand, &ty)
            }
            ExprKind::If { condition, then, otherwise } => self.choose_value(
                &ty,
                |builder| builder.formula(condition),
                |builder, ()| builder.evaluate(&Pattern::Term(then), &ty),
                |builder| builder.evaluate(&Pattern::Term(otherwise), &ty),
            ),
            ExprKind::Otherwise(first, second) => self.choose_value(
                &ty,
                |builder| builder.evaluate(&Pattern::Term(first), &ty),
                |_, first| first,
                |builder| builder.evaluate(&Pattern::Term(second), &ty),
            ),
            ExprKind::ToBoolean(goal) => self.choose_value(
                &ty,
                |builder| builder.formula(goal),
                |builder, ()| builder.construct(&ty, 1, Vec::new()),
                |builder| builder.construct(&ty, 0, Vec::new()),
            ),
            ExprKind::Comprehension { generator, element } => {
                self.enclosed(|builder| builder.comprehension(generator, element, &ty))
            }
            ExprKind::Lambda { clause, captures } => self.lambda(clause, captures, &expr.ty),
            ExprKind::TypeHandle(subject) => {
                Value::new(self.type_handle(&self.concrete(subject)), ty)
            }
            ExprKind::SizeOfDomain { ty: subject, in_bits } => {
                let bytes = self.domain_bytes(&self.concrete(subject));
                self.literal(&Literal::Int(i128::from(bytes) * if *in_bits { 8 } else { 1 }), &ty)
            }
            ExprKind::NotErroneous(fact) => self.read_unless_erroneous(*fact),
            ExprKind::FactAddress(fact) => {
                let place = self.storage(*fact).value;
                self.compute_value(&ty, mir::Expr::AddressOf(place))
            }
            ExprKind::ProgramPoint => self.program_point(),
            ExprKind::Error => unreachable!("a body with a fault is not lowered"),
        }
    }

    /// An if-then-else that gives a value, and whose bindings end with it.
    fn choose_value<T>(
        &mut self,
        ty: &Ty,
        condition: impl FnOnce(&mut Self) -> T,
        then: impl FnOnce(&mut Self, T) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let (result, before) = (self.var_of(ty), self.locals.bindings.clone());
        let give = |builder: &mut Self, value: Value| {
            builder.assign(result, value.operand);
            builder.locals.bindings = before.clone();
        };
        self.branch(
            condition,
            |builder, found| {
                let value = then(builder, found);
                give(builder, value);
            },
            |builder| {
                let value = otherwise(builder);
                give(builder, value);
            },
        );
        Value { universal: true, ..Value::new(result, ty.clone()) }
    }

    fn comprehension(&mut self, generator: &Formula, element: &Expr, ty: &Ty) -> Value {
        let (generator, element) = self.block_with(|builder| {
            builder.generator(generator);
            let (goal, value) = builder
                .block_with(|builder| builder.evaluate(&Pattern::Term(element), &element_type(ty)));
            builder.procedure_part(
                goal,
                Promise::Part(element.span, "the element of a list comprehension"),
            );
            value.operand
        });
        if generator.can_succeed() {
            let list = self.var_of(ty);
            self.emit(GoalKind::Collect { generator: Box::new(generator), element, list });
            return Value::new(list, ty.clone());
        }
        self.for_all(|builder| builder.push(generator));
        self.construct(ty, NIL, Vec::new())
    }

    /// Builds a term; a static one if its fields are constants.
    pub fn construct(&mut self, ty: &Ty, functor: usize, mut fields: Vec<Value>) -> Value {
        let representation = self.program.mir_type(ty);
        let alternative = self.program.alternative(&representation, functor);
        self.fit_inline(alternative.as_ref().unwrap_or(&representation), &mut fields);
        if let Some(alternative) = alternative {
            let cell = self.cell(alternative, 0, fields);
            return Value::new(self.reinterpret(cell, representation), ty.clone());
        }
        Value {
            functor: Some(functor),
            ..Value::new(self.cell(representation, functor, fields), ty.clone())
        }
    }

    pub fn cell(&mut self, ty: Type, functor: usize, fields: Vec<Value>) -> Operand {
        match constants(&fields) {
            Some(fields) => Operand::constant(ty, mir::Value::Functor(functor, fields)),
            None => self.compute(
                ty,
                mir::Expr::Construct {
                    functor,
                    fields: fields.into_iter().map(|field| field.operand).collect(),
                },
            ),
        }
    }

    pub fn list(&mut self, ty: &Ty, mut items: Vec<Value>, tail: Option<Value>) -> Value {
        let mut list = tail.unwrap_or_else(|| {
            let varying = items.iter().rposition(|item| item.operand.as_var().is_some());
            match constants(&items.split_off(varying.map_or(0, |last| last + 1))) {
                Some(ending) if !ending.is_empty() => {
                    let operand =
                        Operand::constant(self.program.mir_type(ty), mir::Value::List(ending));
                    Value { functor: Some(CONS), ..Value::new(operand, ty.clone()) }
                }
                _ => self.construct(ty, NIL, Vec::new()),
            }
        });
        let is_constant = |item: &Value| item.operand.as_var().is_none();
        for run in items.chunk_by(|one, next| is_constant(one) == is_constant(next)).rev() {
            match constants(run).filter(|run| run.len() > LONGEST_RUN_AS_CODE) {
                Some(run) => {
                    let run = Operand::constant(self.program.mir_type(ty), mir::Value::List(run));
                    let (element, lists) = ([element_type(ty)], vec![run, list.operand]);
                    list = self.call_library("runtime_support", "join", &element, lists).remove(0);
                }
                None => {
                    for item in run.iter().rev() {
                        list = self.construct(ty, CONS, vec![item.clone(), list]);
                    }
                }
            }
        }
        list
    }

    /// A value with its type, as an `any`.
    pub fn boxed(&mut self, value: Value) -> Value {
        let handle = Value::new(self.type_handle(&type_in_any(&value.ty)), Ty::UNSIGNED);
        let (bits, any) = (
            Value::new(self.reinterpret(value.operand, Type::U64), Ty::UNSIGNED64),
            self.program.any(),
        );
        self.construct(&any, 0, vec![handle, bits])
    }

    /// Packs the arguments for a `...`: each with its type, and a block that is passed on as it is.
    pub fn ellipsis(&mut self, args: &[Pattern]) -> Value {
        let ty = Ty::list(self.program.any());
        let values: Vec<Value> = args.iter().map(|arg| self.pattern_value(arg)).collect();
        let mut list: Option<Value> = None;
        for value in values.into_iter().rev() {
            list = Some(match list {
                None if value.ty.is_ellipsis() => value,
                Some(after) if value.ty.is_ellipsis() => {
                    let (any, lists) = ([self.program.any()], vec![value.operand, after.operand]);
                    self.call_library("runtime_support", "join", &any, lists).remove(0)
                }
                after => {
                    let item = self.boxed(value);
                    self.list(&ty, vec![item], after)
                }
            });
        }
        Value::new(self.list(&ty, Vec::new(), list).operand, Ty::ELLIPSIS)
    }

    pub fn constant(&mut self, id: ConstantId, type_args: &[Ty]) -> Value {
        let program = &mut *self.program;
        let (Some((_, ty)), Some(body)) =
            (program.world.constant_type(id), program.definitions.constant(&mut program.world, id))
        else {
            self.faulty = true;
            return Value::poisoned();
        };
        let (ty, key) = (ty.substitute(type_args), (id, Rc::<[Ty]>::from(type_args)));
        if let Some(known) = program.constants.get(&key) {
            return Value::new(known.clone(), ty);
        }
        if !program.evaluating.insert(id) {
            let error = cyclic_constant(&program.world.constants[id].name);
            return self.reject(error);
        }
        let outer_args = std::mem::replace(&mut self.setting.type_args, key.1.clone());
        let value = with_room(|| self.value_of_body(&body, &ty));
        self.setting.type_args = outer_args;
        self.program.evaluating.remove(&id);
        if value.operand.as_var().is_none()
            && value.ty != Ty::Error
            && !self.unreachable
            && !self.faulty
        {
            self.program.constants.insert(key, value.operand.clone());
        }
        Value::new(value.operand, value.ty)
    }

    /// Evaluates a body that is just a result, such as an initial value.
    pub fn value_of_body(&mut self, body: &Rc<Body>, ty: &Ty) -> Value {
        let result = body.clause.result.as_ref().expect("the body of a value has a result");
        let mut value = Value::poisoned();
        let goal =
            self.with_body(body, |builder| value = builder.evaluate(&Pattern::Term(result), ty));
        self.procedure_part(goal, Promise::Part(result.span, "an initial value"));
        value
    }

    pub fn program_point(&mut self) -> Value {
        let world = &mut self.program.world;
        let ty = world.library_type("core", "programPoint");
        let class = self.setting.class.map_or("", |class| &world.scopes[class].name.text);
        let predicate = self.setting.predicate.map_or("goal", |id| &world.predicates[id].name.text);
        let fields = [class, predicate, &world.map.position(self.span)]
            .map(|text| Value::new(Operand::string(text), Ty::STRING));
        self.construct(&ty, 0, fields.into())
    }

    /// The size of a value of a type; for a structure, that of its fields as C lays them out.
    pub fn domain_bytes(&mut self, ty: &Ty) -> u32 {
        let representation = self.program.mir_type(ty);
        let (data, pointer_bytes) = (&self.program.data, self.program.pointer_bytes());
        match &representation {
            Type::Data(id, _) if data[*id].functors.len() == 1 && !data[*id].is_enumeration() => {
                layout::c_struct(&representation, data, pointer_bytes).bytes
            }
            _ => layout::size_of(&representation, data, pointer_bytes),
        }
    }
}
