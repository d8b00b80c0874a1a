//! Lowers queries, asserts and retracts of facts with arguments.
//!
//! Each fact is a row: a cell with its arguments. A nondeterm fact keeps its rows in a table of the
//! run time, indexed on the arguments that a query binds; any other keeps one row, or null.

use std::sync::Arc;

use hornc_abi::facts::{LARGEST_COPIED_ROW, payload_offset};
use hornc_middle::layout::CellLayout;
use hornc_middle::mir::{self, Comparison, GoalKind, Operand, Place, Type};

use super::builder::{Builder, Value, null};
use super::patterns::{Pattern, View};
use super::tasks::Class;
use crate::visual::check::hir::{Expr, ExprKind, Target};
use crate::visual::syntax::ast::FactMode;
use crate::visual::types::Ty;
use crate::visual::world::{Entity, FactId, FactShape};

/// A fact's rows in one class.
pub struct Rows {
    pub fields: Vec<Ty>,
    pub mode: FactMode,
    ty: Type,
}

/// A table, and the cursor of a row in it.
pub type Position = [Operand; 2];

impl Builder<'_, '_> {
    fn rows_in(&mut self, fact: FactId, class: &Class) -> Rows {
        let FactShape::Rows(params, mode) = self.program.world.fact_shape(fact) else {
            unreachable!("a fact variable has no rows")
        };
        let fields: Vec<Ty> = params.iter().map(|param| param.ty.substitute(&class.args)).collect();
        let key = (fact, class.args.clone());
        let id = self.program.rows.get(&key).copied().unwrap_or_else(|| {
            let mut types: Vec<Type> = fields.iter().map(|ty| self.program.mir_type(ty)).collect();
            // A row must be a cell, even with nothing to hold.
            types.resize(types.len().max(1), Type::U32);
            let name = self.program.world.facts[fact].syntax.name.text.clone();
            self.program.record(&name, types)
        });
        self.program.rows.insert(key, id);
        Rows { fields, mode, ty: Type::Data(id, Arc::new([])) }
    }

    pub fn rows(&mut self, fact: FactId) -> Rows {
        self.rows_in(fact, &self.owner_of(fact))
    }

    fn new_row(&mut self, rows: &Rows, mut values: Vec<Value>) -> Operand {
        values.resize(values.len().max(1), Value::new(Operand::int(Type::U32, 0), Ty::UNSIGNED));
        self.cell(rows.ty.clone(), 0, values)
    }

    /// The table or the row that a fact's clauses give it.
    pub fn initial_rows(&mut self, fact: FactId, class: &Class) -> Operand {
        let rows = self.rows_in(fact, class);
        let program = &mut *self.program;
        let bodies = program
            .definitions
            .clauses(&mut program.world, class.scope, Entity::Fact(fact))
            .flatten()
            .unwrap_or_default();
        let mut initial = Vec::new();
        for body in bodies.iter() {
            let mut row = null();
            let goal = self.with_body(body, |builder| {
                let args = body.clause.head.iter().zip(&rows.fields);
                let values =
                    args.map(|(arg, ty)| builder.evaluate(&Pattern::Term(arg), ty)).collect();
                row = builder.new_row(&rows, values);
            });
            self.push(goal);
            initial.push(Value::new(row, Ty::POINTER));
        }
        if rows.mode != FactMode::Nondeterm {
            return initial
                .pop()
                .map_or(null(), |row| self.reinterpret(row.operand, Type::Address));
        }
        let table = self
            .support_value(
                "newTable",
                vec![Operand::constant(Type::U32, mir::Value::TypeHandle(rows.ty))],
            )
            .operand;
        if !initial.is_empty() {
            let initial = self.list(&Ty::list(Ty::POINTER), initial, None);
            self.support("addRows", vec![table.clone(), initial.operand]);
        }
        table
    }

    fn load_slot(&mut self, fact: FactId) -> Operand {
        let place = self.storage(fact).value;
        self.compute(Type::Address, mir::Expr::Load(place))
    }

    pub fn test_has_row(&mut self, fact: FactId) {
        let slot = self.load_slot(fact);
        self.test(Comparison::NotEqual, slot, null());
    }

    pub fn raise_about(&mut self, exception: &str, fact: FactId) {
        let name = self.program.world.facts[fact].syntax.name.text.clone();
        self.raise(exception, Some(&name));
    }

    /// Succeeds for each row that matches, giving its position if the fact has a table.
    pub fn query(&mut self, fact: FactId, args: &[Pattern]) -> Option<Position> {
        let (rows, mut args) = (self.rows(fact), args.to_vec());
        let (row, position) = if rows.mode == FactMode::Nondeterm {
            let (key, hash) = self.lookup(&mut args, &rows.fields);
            let table = self.load_slot(fact);
            let inputs = vec![table.clone(), Operand::int(Type::U64, key.0.into()), hash];
            let cursor = self.support_value("cursor_nd", inputs).operand;
            (self.row_at(cursor.clone(), &rows), Some([table, cursor]))
        } else {
            for (arg, ty) in args.iter_mut().zip(&rows.fields) {
                if self.is_ground(arg) && !matches!(self.view(arg), View::Functor(_)) {
                    *arg = Pattern::Value(self.sought(arg, ty));
                }
            }
            (self.only_row(fact, rows.mode), None)
        };
        if !args.is_empty() {
            let row = self.reinterpret(row, rows.ty);
            let (input, (fields, values)) = (self.in_var(row), self.vars_of(&rows.fields));
            self.emit(GoalKind::Match { input, functor: 0, fields, only: true });
            self.match_all(values.into_iter().zip(args));
        }
        position
    }

    fn row_at(&mut self, cursor: Operand, rows: &Rows) -> Operand {
        let word = self.program.pointer_bytes();
        let element = |index: u32| Place::Element {
            base: cursor,
            index: Operand::int(Type::U32, index.into()),
        };
        let bytes = CellLayout::of(&rows.ty, 0, &self.program.data, word).cell_bytes();
        let row = if bytes <= LARGEST_COPIED_ROW {
            mir::Expr::AddressOf(element(payload_offset(word)))
        } else {
            mir::Expr::Load(element(payload_offset(word) / word))
        };
        self.compute(Type::Address, row)
    }

    /// The row of a fact that has at most one.
    fn only_row(&mut self, fact: FactId, mode: FactMode) -> Operand {
        let slot = self.load_slot(fact);
        let is_present =
            |builder: &mut Self| builder.test(Comparison::NotEqual, slot.clone(), null());
        if mode == FactMode::Single {
            self.unless(is_present, |builder| builder.raise_about("singleFactHasNoValue", fact));
        } else {
            is_present(self);
        }
        slot
    }

    /// The fact and the arguments of a fact that is written out.
    fn written_fact<'h>(&mut self, term: &'h Expr) -> Option<(FactId, Vec<Pattern<'h>>)> {
        let ExprKind::Call(call) = &term.kind else { return None };
        let body = self.body();
        let resolution = body.resolution(call.id);
        let Target::Fact(fact) = resolution.target else { return None };
        let given: Vec<Pattern> = call.args.iter().map(Pattern::Term).collect();
        Some((fact, self.arrange(resolution, None, &given)))
    }

    pub fn assert(&mut self, term: &Expr, in_front: bool) {
        let Some((fact, args)) = self.written_fact(term) else {
            return self.assert_term(term, in_front);
        };
        let values = args
            .iter()
            .zip(self.rows(fact).fields)
            .map(|(arg, ty)| self.evaluate(arg, &ty))
            .collect();
        self.add_row(fact, values, in_front);
    }

    pub fn add_row(&mut self, fact: FactId, values: Vec<Value>, in_front: bool) {
        let rows = self.rows(fact);
        let row = self.new_row(&rows, values);
        let (row, slot) = (self.reinterpret(row, Type::Address), self.load_slot(fact));
        match rows.mode {
            FactMode::Nondeterm => {
                return drop(self.support(
                    if in_front { "addRowFirst" } else { "addRowLast" },
                    vec![slot, row],
                ));
            }
            FactMode::Determ => self.unless(
                |builder| builder.test(Comparison::Equal, slot, null()),
                |builder| builder.raise_about("determFact", fact),
            ),
            FactMode::Single => {}
        }
        let place = self.storage(fact).value;
        self.emit(GoalKind::Store(place, row));
    }

    pub fn retract(&mut self, term: &Expr) {
        match self.written_fact(term) {
            Some((fact, args)) => self.retract_row(fact, &args),
            None => self.retract_term(term),
        }
    }

    fn retract_row(&mut self, fact: FactId, args: &[Pattern]) {
        let position = self.query(fact, args);
        self.remove_row(fact, position);
    }

    /// Removes the row that a query has just found.
    pub fn remove_row(&mut self, fact: FactId, position: Option<Position>) {
        match position {
            Some(position) => drop(self.support("removeRow", position.into())),
            None if self.rows(fact).mode == FactMode::Single => {
                self.raise_about("retractSingleFact", fact)
            }
            None => self.clear_rows(fact),
        }
    }

    pub fn clear_rows(&mut self, fact: FactId) {
        if self.rows(fact).mode == FactMode::Nondeterm {
            let table = self.load_slot(fact);
            self.support("clearTable", vec![table]);
        } else {
            let place = self.storage(fact).value;
            self.emit(GoalKind::Store(place, null()));
        }
    }

    pub fn retract_all(&mut self, term: &Expr) {
        match self.written_fact(term) {
            None => self.for_all(|builder| builder.retract_term(term)),
            Some((fact, args))
                if args.iter().all(|arg| matches!(self.view(arg), View::Wildcard(_))) =>
            {
                self.clear_rows(fact)
            }
            Some((fact, args)) => self.for_all(|builder| builder.retract_row(fact, &args)),
        }
    }
}
