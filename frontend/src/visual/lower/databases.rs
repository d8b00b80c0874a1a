//! Named fact sections as wholes: their `factDB` values, and facts as values of their domains.

use hornc_middle::mir::{self, Determinism, GoalKind, Operand, Proc};

use super::builder::{Builder, Value};
use super::facts::Position;
use super::patterns::Pattern;
use super::tasks::{Class, Task};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::check::hir::Expr;
use crate::visual::syntax::ast::FactMode;
use crate::visual::types::Ty;
use crate::visual::world::{DatabaseId, Entity, FactId, FactShape};

/// What a `factDB` can do, in the order of its closures. Facts pass as values of `any`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DatabaseOp {
    All,
    Assert,
    Clear,
}

impl Builder<'_, '_> {
    fn database_class(&self, id: DatabaseId) -> Class {
        let database = &self.program.world.databases[id];
        if database.on_object { self.own_part().class } else { Class::plain(database.home.scope) }
    }

    fn database_domain(&self, id: DatabaseId) -> Ty {
        Ty::Data(self.program.world.databases[id].compound, self.database_class(id).args)
    }

    pub fn database_value(&mut self, id: DatabaseId) -> Value {
        let (class, domain) = (self.database_class(id), self.database_domain(id));
        let world = &mut self.program.world;
        let ty = world.library_type("builtin", "factDB");
        let (types, on_object) = (world.field_types(&ty, 0), world.databases[id].on_object);
        let name =
            Operand::string(world.entity_name(Entity::Database(id)).map_or("", |name| &name.text));
        let mut fields =
            vec![Value::new(name, Ty::STRING), Value::new(self.type_handle(&domain), Ty::UNSIGNED)];
        for (op, ty) in
            [DatabaseOp::All, DatabaseOp::Assert, DatabaseOp::Clear].into_iter().zip(&types[2..])
        {
            let captured = on_object.then(|| self.own_part().part).into_iter().collect();
            let proc = self.request(Task::Database(class.clone(), id, op));
            fields.push(self.compute_value(ty, mir::Expr::Closure { proc, captured }));
        }
        self.construct(&ty, 0, fields)
    }

    pub fn database_proc(mut self, class: &Class, id: DatabaseId, op: DatabaseOp) -> Proc {
        self.setting.class = Some(class.scope);
        if self.program.world.databases[id].on_object {
            self.take_object(class);
        }
        let (any, domain) = (self.program.any(), self.database_domain(id));
        let name = format!("{}::{op:?}", self.program.world.qualified_name(Entity::Database(id)));
        match op {
            DatabaseOp::All => {
                let output = self.var_of(&any);
                self.each_fact(id, |builder, _, term, _| {
                    let boxed = builder.boxed(term);
                    builder.assign(output, boxed.operand);
                });
                return self.finish(name, vec![output], Determinism::Nondet);
            }
            DatabaseOp::Assert => {
                let boxed = self.input_of(&any);
                let (bits, representation) =
                    (self.deconstruct(&boxed, &any, 0).remove(1), self.program.mir_type(&domain));
                let term = Value::new(self.reinterpret(bits.operand, representation), domain);
                let term = self.upgraded(term);
                self.assert_value(id, &term, false);
            }
            DatabaseOp::Clear => {
                for fact in self.program.world.databases[id].facts.clone() {
                    if matches!(
                        self.program.world.fact_shape(fact),
                        FactShape::Rows(_, FactMode::Nondeterm | FactMode::Determ)
                    ) {
                        self.clear_rows(fact);
                    }
                }
            }
        }
        self.finish(name, Vec::new(), Determinism::Det)
    }

    /// Runs `found` on each fact in turn, as a term, with its position if it is in a table.
    fn each_fact(
        &mut self,
        id: DatabaseId,
        mut found: impl FnMut(&mut Self, FactId, Value, Option<Position>),
    ) {
        let domain = self.database_domain(id);
        let arms = self.program.world.databases[id].facts.clone().into_iter().enumerate().map(
            |(functor, fact)| {
                self.block(|builder| {
                    let (fields, position) = builder.any_row(fact);
                    let term = builder.construct(&domain, functor, fields);
                    found(builder, fact, term, position);
                })
            },
        );
        let arms = arms.collect();
        self.emit(GoalKind::Disj(arms));
    }

    /// Succeeds with the arguments of each row of a fact, or with the value of a fact variable.
    fn any_row(&mut self, fact: FactId) -> (Vec<Value>, Option<Position>) {
        if let FactShape::Variable(_) = self.program.world.fact_shape(fact) {
            return (vec![self.read_unless_erroneous(fact)], None);
        }
        let rows = self.rows(fact);
        if rows.mode == FactMode::Single {
            self.test_has_row(fact);
        }
        let args: Vec<Pattern> = rows.fields.into_iter().map(|ty| self.unnamed_local(ty)).collect();
        let position = self.query(fact, &args);
        (args.iter().map(|arg| self.pattern_value(arg)).collect(), position)
    }

    /// The database whose domain a term has.
    fn database_of(&mut self, term: &Expr) -> Option<DatabaseId> {
        let (ty, world) = (self.concrete(&term.ty), &self.program.world);
        let found = world.databases.position(
            |database| matches!(&ty, Ty::Data(compound, _) if *compound == database.compound),
        );
        let found = found.filter(|&id| !world.databases[id].on_object || self.object.is_some());
        if found.is_none() {
            let message =
                format!("a fact is needed here, but this is `{}`", world.show_type(&ty, &[]));
            let error = Diagnostic::new(Code::BadFactUse, term.span, message)
                .here("not a fact of a section that is visible here");
            self.report(
                error.help(
                    "write the fact out; only facts of a named section can be passed as values",
                ),
            );
        }
        found
    }

    pub fn assert_term(&mut self, term: &Expr, in_front: bool) {
        if let Some(id) = self.database_of(term) {
            let value = self.value(term);
            self.assert_value(id, &value, in_front);
        }
    }

    fn assert_value(&mut self, id: DatabaseId, term: &Value, in_front: bool) {
        self.switch_on_functor(term, |builder, functor, mut fields| {
            let fact = builder.program.world.databases[id].facts[functor];
            match builder.program.world.fact_shape(fact) {
                FactShape::Rows(..) => builder.add_row(fact, fields, in_front),
                FactShape::Variable(_) => builder.assign_fact(fact, fields.remove(0).operand),
            }
        });
    }

    /// Retracts each fact of a database that unifies with a term.
    pub fn retract_term(&mut self, term: &Expr) {
        let pattern = Pattern::Term(term);
        let Some(id) = self.database_of(term) else { return self.poison(&[pattern]) };
        let pattern =
            if self.is_ground(&pattern) { Pattern::Value(self.value(term)) } else { pattern };
        let domain = self.database_domain(id);
        let retracted = self.var_of(&domain);
        self.each_fact(id, |builder, fact, candidate, position| {
            if let FactShape::Variable(_) = builder.program.world.fact_shape(fact) {
                return builder.fail();
            }
            builder.enclosed(|builder| builder.match_all([(candidate.clone(), pattern.clone())]));
            builder.remove_row(fact, position);
            builder.assign(retracted, candidate.operand);
        });
        self.match_all([(Value::new(retracted, domain), pattern)]);
    }
}
