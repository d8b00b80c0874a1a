//! Turns long runs of arms that only test for and bind constants into static data.
//!
//! ```text
//! either { test K == 1, V = "a" } or { test K == 2, V = "b" } or ..
//!     =>   loop { search a tree for K }, loop { each row with that key }, V = its field
//! ```
//!
//! Such a table then costs no more to compile than its constants do. The search finds the rows with
//! the key in their source order, so the solutions are the same.

use std::collections::BTreeMap;
use std::sync::Arc;

use hornc_abi::types::Role;
use rustc_hash::FxHashSet;

use super::facts::interchangeable;
use crate::mir::{
    Comparison, Constant, DataDef, DataTypes, Determinism, Expr, Field, Functor, Goal, GoalKind,
    Operand, Program, Type, Value, Var, VarId, Vars,
};
use crate::source::Span;

/// The fewest rows that become data. A switch is quicker than a search, so it is kept for longer.
#[derive(Clone, Copy)]
pub struct Thresholds {
    pub scanned: usize,
    pub searched: usize,
}

pub const THRESHOLDS: Thresholds = Thresholds { scanned: 32, searched: 512 };

pub fn run(program: &mut Program, thresholds: Thresholds) {
    for proc in program.procs.iter_mut().filter(|proc| proc.body.size() > thresholds.scanned) {
        let mut tables = Tables { data: &mut program.data, vars: &mut proc.vars, span: proc.span };
        proc.body.rewrite(&mut |kind| {
            if let GoalKind::Disj(arms) = kind
                && arms.len() >= thresholds.scanned
            {
                *arms = tables.arms(std::mem::take(arms), thresholds);
            }
        });
    }
}

/// What the arms of one table have in common.
#[derive(Default, PartialEq)]
struct Columns {
    tested: Vec<VarId>,
    bound: Vec<VarId>,
    cuts: bool,
}

/// The constants that an arm tests for, and then those that it binds.
type Row = Vec<Arc<Constant>>;

/// A value of a column that can be searched, in the order of comparison.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Key {
    Int(i128),
    String(Arc<[u16]>),
}

fn key(constant: &Constant) -> Option<Key> {
    match (&constant.value, &constant.ty) {
        (Value::Int(int), Type::Int(_) | Type::Char) => Some(Key::Int(*int)),
        (Value::String(text), _) if !text.contains(&0) => Some(Key::String(text.clone())),
        _ => None,
    }
}

fn constant(ty: &Type, value: Value) -> Arc<Constant> {
    Arc::new(Constant { ty: ty.clone(), value })
}

fn read_arm(arm: &Goal, vars: &Vars) -> Option<(Columns, Row)> {
    let (mut columns, mut row) = (Columns::default(), Row::new());
    for part in arm.parts() {
        let may_test = columns.bound.is_empty() && !columns.cuts;
        match part.kind() {
            GoalKind::Test(Comparison::Equal, Operand::Var(var), Operand::Const(value))
                if may_test && interchangeable(&vars[*var].ty, &value.ty) =>
            {
                columns.tested.push(*var);
                row.push(value.clone());
            }
            GoalKind::Match { input, functor, fields, .. } if may_test && fields.is_empty() => {
                columns.tested.push(*input);
                row.push(constant(&vars[*input].ty, Value::Functor(*functor, Vec::new())));
            }
            GoalKind::Let(var, Expr::Use(Operand::Const(value))) => {
                columns.bound.push(*var);
                row.push(value.clone());
            }
            GoalKind::Cut => columns.cuts = true,
            _ => return None,
        }
    }
    (!row.is_empty()).then_some((columns, row))
}

struct Tables<'a> {
    data: &'a mut DataTypes,
    vars: &'a mut Vars,
    span: Span,
}

impl Tables<'_> {
    fn arms(&mut self, arms: Vec<Goal>, thresholds: Thresholds) -> Vec<Goal> {
        let read: Vec<_> = arms.iter().map(|arm| read_arm(arm, self.vars)).collect();
        let (mut arms, mut done) = (arms.into_iter(), Vec::new());
        for run in read.chunk_by(|a, b| a.as_ref().map(|it| &it.0) == b.as_ref().map(|it| &it.0)) {
            let original = arms.by_ref().take(run.len());
            let fewest = |it: &Columns| {
                if it.tested.is_empty() { thresholds.scanned } else { thresholds.searched }
            };
            match &run[0] {
                Some((columns, _)) if run.len() >= fewest(columns) => {
                    original.for_each(drop);
                    let rows: Vec<&Row> = run.iter().flatten().map(|it| &it.1).collect();
                    done.push(self.table(columns, &rows));
                }
                _ => done.extend(original),
            }
        }
        done
    }

    fn table(&mut self, columns: &Columns, rows: &[&Row]) -> Goal {
        // A tested constant may lie outside its variable's subrange.
        let whole = |var: &VarId| self.vars[*var].ty.widened();
        let own = |var: &VarId| self.vars[*var].ty.clone();
        let types: Vec<Type> =
            columns.tested.iter().map(whole).chain(columns.bound.iter().map(own)).collect();
        let row_type = self.define("row", Role::Plain, |_| vec![("row", types.clone())]);
        let list_type = self.define("rows", Role::List, |this| {
            vec![("nil", vec![]), ("cons", vec![row_type.clone(), this])]
        });
        let list = |rows: &[&Row]| {
            let cells = rows.iter().map(|&row| constant(&row_type, Value::Functor(0, row.clone())));
            constant(&list_type, Value::List(cells.collect()))
        };

        let mut steps = Vec::new();
        let searched = best_key(rows, columns.tested.len());
        let candidates = match searched {
            Some(column) => {
                let mut groups: BTreeMap<Option<Key>, Vec<&Row>> = BTreeMap::new();
                rows.iter().for_each(|row| groups.entry(key(&row[column])).or_default().push(row));
                let entries: Vec<_> =
                    groups.values().map(|it| [it[0][column].clone(), list(it)]).collect();
                self.search(columns.tested[column], &entries, &mut steps).into()
            }
            None => Operand::Const(list(rows)),
        };
        let row = self.member(candidates, &row_type, &mut steps);
        let mut fields: Vec<VarId> =
            types[..columns.tested.len()].iter().map(|ty| self.var(ty)).collect();
        let tests =
            columns.tested.iter().zip(&fields).enumerate().filter(|it| Some(it.0) != searched);
        let tests: Vec<Goal> =
            tests.map(|(_, (&var, &field))| self.test(Comparison::Equal, var, field)).collect();
        fields.extend(&columns.bound);
        steps.push(self.goal(GoalKind::Match { input: row, functor: 0, fields, only: true }));
        steps.extend(tests);
        steps.extend(columns.cuts.then(|| self.goal(GoalKind::Cut)));
        let lookup = Goal::conj(steps, self.span);
        if !columns.cuts && are_distinct(rows, columns.tested.len()) {
            lookup.committed()
        } else {
            lookup
        }
    }

    /// Adds steps that find the rows for `wanted` among sorted keys, and returns their variable.
    fn search(
        &mut self,
        wanted: VarId,
        entries: &[[Arc<Constant>; 2]],
        steps: &mut Vec<Goal>,
    ) -> VarId {
        let (key_type, list_type) = (self.vars[wanted].ty.widened(), entries[0][1].ty.clone());
        let tree_type = self.define("index", Role::Plain, |this| {
            let fields = vec![key_type.clone(), list_type.clone(), this.clone(), this];
            vec![("none", vec![]), ("node", fields)]
        });
        let [node, key, rows, lower, higher, order, found] =
            [&tree_type, &key_type, &list_type, &tree_type, &tree_type, &Type::I32, &list_type]
                .map(|ty| self.var(ty));
        let (span, zero) = (self.span, Operand::int(Type::I32, 0));
        let descend = |child: VarId| {
            self.goal(GoalKind::Again {
                args: vec![child.into()],
                determinism: Determinism::Semidet,
            })
        };
        let is_lower = self.test(Comparison::Less, order, zero.clone());
        let elsewhere = Goal::branch(is_lower, descend(lower), descend(higher), span);
        let fields = vec![key, rows, lower, higher];
        let body = [
            self.goal(GoalKind::Match { input: node, functor: 1, fields, only: false }),
            Goal::bind(order, Expr::Order(wanted.into(), key.into()), span),
            Goal::branch(
                self.test(Comparison::Equal, order, zero),
                Goal::copy(found, rows, span),
                elsewhere,
                span,
            ),
        ];
        steps.push(self.repeat(node, Operand::Const(tree(entries, &tree_type)), body));
        found
    }

    /// Adds steps that succeed for each item of a list, and returns the item's variable.
    fn member(&mut self, list: Operand, item_type: &Type, steps: &mut Vec<Goal>) -> VarId {
        let list_type = list.ty(self.vars).clone();
        let [cell, item, rest] = [&list_type, item_type, &list_type].map(|ty| self.var(ty));
        let again = GoalKind::Again { args: vec![rest.into()], determinism: Determinism::Nondet };
        let body = [
            self.goal(GoalKind::Match {
                input: cell,
                functor: 1,
                fields: vec![item, rest],
                only: false,
            }),
            Goal::disj([Goal::succeed(self.span), self.goal(again)], self.span),
        ];
        steps.push(self.repeat(cell, list, body));
        item
    }

    fn repeat(&self, param: VarId, initial: Operand, body: impl IntoIterator<Item = Goal>) -> Goal {
        let body = Box::new(Goal::conj(body, self.span));
        self.goal(GoalKind::Loop { params: vec![param], initial: vec![initial], body })
    }

    /// `functors` is given the new type itself.
    fn define(
        &mut self,
        name: &str,
        role: Role,
        functors: impl FnOnce(Type) -> Vec<(&'static str, Vec<Type>)>,
    ) -> Type {
        let ty = Type::Data(self.data.next_idx(), Arc::new([]));
        let functors = functors(ty.clone()).into_iter().map(|(name, types)| Functor {
            retired: false,
            name: name.into(),
            fields: types.into_iter().map(|ty| Field { ty, default: None }).collect(),
        });
        self.data.push(DataDef { name: name.into(), role, functors: functors.collect() });
        ty
    }

    fn var(&mut self, ty: &Type) -> VarId {
        self.vars.push(Var::unnamed(ty.clone()))
    }

    fn test(&self, comparison: Comparison, left: VarId, right: impl Into<Operand>) -> Goal {
        self.goal(GoalKind::Test(comparison, left.into(), right.into()))
    }

    fn goal(&self, kind: GoalKind) -> Goal {
        Goal::new(kind, self.span)
    }
}

/// The tested column with the most different keys.
fn best_key(rows: &[&Row], tested: usize) -> Option<usize> {
    let keys =
        |column: usize| rows.iter().map(|row| key(&row[column])).collect::<Option<FxHashSet<_>>>();
    let counts = (0..tested).rev().filter_map(|column| Some((keys(column)?.len(), column)));
    counts.max_by_key(|count| count.0).map(|count| count.1)
}

/// Whether no input can match two rows. Constants with parts may be equal and yet look different.
fn are_distinct(rows: &[&Row], tested: usize) -> bool {
    let plain = |constant: &Arc<Constant>| match &constant.value {
        Value::Functor(_, fields) if fields.is_empty() => Some(constant.value.clone()),
        Value::String(text) if text.contains(&0) => None,
        _ => constant.literal(),
    };
    let mut seen = FxHashSet::default();
    let tests = |row: &Row| row[..tested].iter().map(plain).collect::<Option<Vec<_>>>();
    rows.iter().all(|row| tests(row).is_some_and(|tests| seen.insert(tests)))
}

fn tree(entries: &[[Arc<Constant>; 2]], ty: &Type) -> Arc<Constant> {
    let (lower, rest) = entries.split_at(entries.len() / 2);
    let value = match rest.split_first() {
        Some(([key, rows], higher)) => {
            Value::Functor(1, vec![key.clone(), rows.clone(), tree(lower, ty), tree(higher, ty)])
        }
        None => Value::Functor(0, Vec::new()),
    };
    constant(ty, value)
}
