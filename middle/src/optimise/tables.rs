//! Turns long runs of arms that only test for and bind constants into static data.
//!
//! ```text
//! either { test K == 1, V = "a" } or { test K == 2, V = "b" } or ..
//!     =>   loop { search a tree for the page with K }, loop { each row of the page }, test K == its key
//! ```
//!
//! Such a table then costs no more to compile than its constants do. All the rows with one key are
//! on one page in their source order, so the solutions are the same. A page keeps a list for each
//! column, since a constant list is one object to the back end and a cell for each row would be many.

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

/// Sizes, in rows.
#[derive(Clone, Copy)]
pub struct Thresholds {
    /// The smallest table without tests.
    pub scanned: usize,
    /// The smallest with tests. A switch is quicker than a search, so it is kept for longer.
    pub searched: usize,
    /// A full page.
    pub page: usize,
}

pub const THRESHOLDS: Thresholds = Thresholds { scanned: 32, searched: 512, page: 16 };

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
                    done.push(self.table(columns, &rows, thresholds.page));
                }
                _ => done.extend(original),
            }
        }
        done
    }

    fn table(&mut self, columns: &Columns, rows: &[&Row], page_rows: usize) -> Goal {
        // A tested constant may lie outside its variable's subrange.
        let whole = |var: &VarId| self.vars[*var].ty.widened();
        let own = |var: &VarId| self.vars[*var].ty.clone();
        let types: Vec<Type> =
            columns.tested.iter().map(whole).chain(columns.bound.iter().map(own)).collect();
        let list = |ty: &Type| {
            self.define("column", Role::List, |this| {
                vec![("nil", vec![]), ("cons", vec![ty.clone(), this])]
            })
        };
        let lists: Vec<Type> = types.iter().map(list).collect();

        let mut steps = Vec::new();
        let page = match best_key(rows, columns.tested.len()) {
            Some(column) => self.search(
                columns.tested[column],
                &pages(rows, column, page_rows),
                &lists,
                &mut steps,
            ),
            None => as_columns(rows, &lists).map(Operand::Const).collect(),
        };
        let keys: Vec<VarId> =
            types[..columns.tested.len()].iter().map(|ty| self.var(ty)).collect();
        steps.push(self.scan(page, &[&keys[..], &columns.bound].concat()));
        steps.extend(
            columns
                .tested
                .iter()
                .zip(keys)
                .map(|(&var, key)| self.test(Comparison::Equal, var, key)),
        );
        steps.extend(columns.cuts.then(|| self.goal(GoalKind::Cut)));
        let lookup = Goal::conj(steps, self.span);
        if !columns.cuts && are_distinct(rows, columns.tested.len()) {
            lookup.committed()
        } else {
            lookup
        }
    }

    /// Adds steps that find the page on which `wanted` would be, and returns its columns.
    fn search(
        &mut self,
        wanted: VarId,
        pages: &[Page],
        lists: &[Type],
        steps: &mut Vec<Goal>,
    ) -> Vec<Operand> {
        let key_type = self.vars[wanted].ty.widened();
        let tree_type = self.define("index", Role::Plain, |this| {
            vec![("page", lists.to_vec()), ("split", vec![key_type.clone(), this.clone(), this])]
        });
        let [node, key, lower, higher] =
            [&tree_type, &key_type, &tree_type, &tree_type].map(|ty| self.var(ty));
        let found: Vec<VarId> = lists.iter().map(|ty| self.var(ty)).collect();
        let descend = |child: VarId| {
            self.goal(GoalKind::Again { args: vec![child.into()], determinism: Determinism::Det })
        };
        let is_lower = self.test(Comparison::Less, wanted, key);
        let body = Goal::branch(
            self.matching(node, 1, vec![key, lower, higher], false),
            Goal::branch(is_lower, descend(lower), descend(higher), self.span),
            self.matching(node, 0, found.clone(), true),
            self.span,
        );
        steps.push(self.repeat(
            vec![node],
            vec![Operand::Const(tree(pages, lists, &tree_type))],
            body,
        ));
        found.into_iter().map(Operand::Var).collect()
    }

    /// Binds `items` to the items of equally long lists, at each position in turn.
    fn scan(&mut self, lists: Vec<Operand>, items: &[VarId]) -> Goal {
        let types: Vec<Type> = lists.iter().map(|list| list.ty(self.vars).clone()).collect();
        let [cells, rests]: [Vec<VarId>; 2] =
            [(); 2].map(|()| types.iter().map(|ty| self.var(ty)).collect());
        let take = |index: usize| {
            self.matching(cells[index], 1, vec![items[index], rests[index]], index > 0)
        };
        let args = rests.iter().map(|&rest| rest.into()).collect();
        let again = self.goal(GoalKind::Again { args, determinism: Determinism::Nondet });
        let choice = Goal::disj([Goal::succeed(self.span), again], self.span);
        let body = Goal::conj((0..items.len()).map(take).chain([choice]), self.span);
        self.repeat(cells, lists, body)
    }

    fn matching(&self, input: VarId, functor: usize, fields: Vec<VarId>, only: bool) -> Goal {
        self.goal(GoalKind::Match { input, functor, fields, only })
    }

    fn repeat(&self, params: Vec<VarId>, initial: Vec<Operand>, body: Goal) -> Goal {
        self.goal(GoalKind::Loop { params, initial, body: Box::new(body) })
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
        self.data.push(DataDef {
            name: name.into(),
            role,
            functors: functors.collect(),
            layout: Default::default(),
        });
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

struct Page<'a> {
    least_key: Arc<Constant>,
    rows: Vec<&'a Row>,
}

fn pages<'a>(rows: &[&'a Row], column: usize, page_rows: usize) -> Vec<Page<'a>> {
    let mut groups: BTreeMap<Option<Key>, Vec<&Row>> = BTreeMap::new();
    rows.iter().for_each(|row| groups.entry(key(&row[column])).or_default().push(row));
    let mut pages: Vec<Page> = Vec::new();
    for rows in groups.into_values() {
        match pages.last_mut() {
            Some(page) if page.rows.len() + rows.len() <= page_rows => page.rows.extend(rows),
            _ => pages.push(Page { least_key: rows[0][column].clone(), rows }),
        }
    }
    pages
}

fn as_columns(rows: &[&Row], lists: &[Type]) -> impl Iterator<Item = Arc<Constant>> {
    let column = |index: usize| Value::List(rows.iter().map(|row| row[index].clone()).collect());
    lists.iter().enumerate().map(move |(index, ty)| constant(ty, column(index)))
}

fn tree(pages: &[Page], lists: &[Type], ty: &Type) -> Arc<Constant> {
    let value = match pages.split_at(pages.len() / 2) {
        ([], [page]) => Value::Functor(0, as_columns(&page.rows, lists).collect()),
        (lower, higher) => {
            let key = higher[0].least_key.clone();
            Value::Functor(1, vec![key, tree(lower, lists, ty), tree(higher, lists, ty)])
        }
    };
    constant(ty, value)
}
