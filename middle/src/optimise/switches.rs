//! Turns disjunctions whose arms start by testing one variable into decision trees.
//!
//! ```text
//! either { match X a, A } or { B } or { match X b, C }
//!     =>   switch X { a { either { A } or { B } }  b { either { B } or { C } }  _ { B } }
//! ```
//!
//! A case keeps, in order, the arms that it does not rule out; those that it drops would have failed
//! before any effect. Cuts see through a switch, so they keep their meaning. Arms that accept any
//! value are copied into each case, within a budget. Past that, only runs of neighbouring arms
//! that all test the variable become switches, so code never grows much.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::exclusive::MOST_ARMS;
use super::facts::interchangeable;
use super::simplify::Context;
use super::usage::endings;
use crate::mir::{
    Arm, Case, Comparison, Expr, Goal, GoalKind, Operand, Proc, Type, Value, VarId, Vars,
};
use crate::source::Span;

/// How many goals of an arm are searched for tests.
const LEADING_GOALS: usize = 64;

/// How many goals one switch may copy, besides a few for each of its cases.
const COPIES_PER_SWITCH: usize = 80;
const COPIES_PER_CASE: usize = 8;

/// How many goals all the switches for one disjunction may copy, besides its own size.
const COPIES_PER_TREE: usize = 160;

/// Fewer cases than this are as quick one after another, so they are not worth a fallback.
const WORTHWHILE_CASES: usize = 4;

pub fn run(proc: &mut Proc, _: &Context) {
    let span = proc.span;
    proc.body.rewrite(&mut |kind| {
        if let GoalKind::Disj(arms) = kind
            && arms.len() > 1
        {
            let budget = COPIES_PER_TREE + arms.iter().map(Goal::size).sum::<usize>();
            let mut tree = Tree { vars: &mut proc.vars, budget, span };
            let goal = tree.build(std::mem::take(arms));
            kind.replace(goal);
        }
    });
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Head {
    Functor(usize),
    Literal(Value),
}

/// The part of an arm at `position` fails unless `var`, which is bound outside, has the head.
struct Check {
    var: VarId,
    head: Head,
    position: usize,
}

struct Row {
    arm: Goal,
    checks: Vec<Check>,
}

impl Row {
    fn check(&self, var: VarId) -> Option<&Check> {
        self.checks.iter().find(|check| check.var == var)
    }

    /// Whether the arm, once the part at `passed` has succeeded, is sure to cut off later arms.
    fn is_final(&self, passed: Option<usize>) -> bool {
        let parts = self.arm.parts().iter().enumerate().filter(|part| Some(part.0) != passed);
        let mut outcomes = parts.map(|(_, part)| part.outcomes());
        outcomes.find(|it| it.fails || !it.succeeds).is_some_and(|it| !it.fails)
    }
}

/// The rows that can run in each case of a switch, and in its default.
struct Cases {
    cases: IndexMap<Head, Selection, FxBuildHasher>,
    default: Selection,
}

#[derive(Clone, Default)]
struct Selection {
    rows: Vec<usize>,
    is_closed: bool,
}

impl Selection {
    fn add(&mut self, row: usize, is_final: bool) -> bool {
        let is_open = !self.is_closed;
        self.rows.extend(is_open.then_some(row));
        self.is_closed |= is_final;
        is_open
    }
}

struct Tree<'a> {
    vars: &'a mut Vars,
    budget: usize,
    span: Span,
}

impl Tree<'_> {
    fn build(&mut self, arms: Vec<Goal>) -> Goal {
        if arms.len() < 2 {
            return Goal::disj(arms, self.span);
        }
        let is_short = arms.len() <= MOST_ARMS;
        let row = |arm: Goal| Row { checks: leading_checks(&arm, self.vars), arm };
        let mut rows: Vec<Row> = arms.into_iter().map(row).collect();
        let mut done = Vec::new();
        let mut start = 0;
        while start < rows.len() {
            let rest = &mut rows[start..];
            // Looking at all the rest from every arm of a long table would take quadratic time.
            let whole = if is_short || start == 0 { self.whole(rest) } else { None };
            let (length, goal) = match whole {
                Some(goal) => (rest.len(), goal),
                None => {
                    self.run_of_tests(rest, is_short).unwrap_or_else(|| (1, rest[0].arm.take()))
                }
            };
            done.push(goal);
            start += length;
        }
        Goal::disj(done, self.span)
    }

    /// One switch for all the rows, on the first row's variable that most of them test.
    fn whole(&mut self, rows: &mut [Row]) -> Option<Goal> {
        let testers = |var: VarId| rows.iter().filter(|row| row.check(var).is_some()).count();
        let candidates = rows[0].checks.iter().rev().map(|check| (testers(check.var), check.var));
        let (testers, var) = candidates.max_by_key(|candidate| candidate.0)?;
        let is_literal = !matches!(self.vars[var].ty, Type::Data(..));
        if testers < 2 || is_literal && testers < rows.len().min(WORTHWHILE_CASES) {
            return None;
        }
        let allowance = self.budget.min(COPIES_PER_SWITCH + COPIES_PER_CASE * testers);
        let (cases, copied) = select(rows, var, allowance)?;
        self.budget -= copied;
        Some(self.switch(rows, var, cases))
    }

    /// A switch for the longest run of rows that test one variable, and the length of that run.
    fn run_of_tests(&mut self, rows: &mut [Row], is_short: bool) -> Option<(usize, Goal)> {
        // A switch hides its arms from `exclusive`, which a last call without a cut may depend on.
        let joins =
            |row: &Row| !is_short || !row.arm.outcomes().succeeds || !ends_in_call(&row.arm);
        let length =
            |var: VarId| rows.iter().take_while(|it| it.check(var).is_some() && joins(it)).count();
        let candidates = rows[0].checks.iter().rev().map(|check| (length(check.var), check.var));
        let (length, var) =
            candidates.max_by_key(|it| it.0).filter(|it| it.0 >= WORTHWHILE_CASES)?;
        let (cases, _) = select(&rows[..length], var, 0)?;
        Some((length, self.switch(&mut rows[..length], var, cases)))
    }

    fn switch(&mut self, rows: &mut [Row], input: VarId, Cases { cases, default }: Cases) -> Goal {
        let mut arms = Vec::with_capacity(cases.len());
        for (head, selection) in cases {
            let mut fields = None;
            let mut bodies = Vec::with_capacity(selection.rows.len());
            for index in selection.rows {
                bodies.push(match rows[index].check(input).map(|check| check.position) {
                    Some(position) => {
                        self.after_check(rows[index].arm.take(), position, &mut fields)
                    }
                    None => rows[index].arm.clone(),
                });
            }
            let case = match (head, fields) {
                (Head::Literal(value), _) => Case::Literal(value),
                (Head::Functor(functor), Some(fields)) => Case::Functor { functor, fields },
                (Head::Functor(_), None) => continue,
            };
            arms.push(Arm { case, body: self.build(bodies) });
        }
        let default = default.rows.into_iter().map(|index| rows[index].arm.take()).collect();
        let default = Box::new(self.build(default));
        Goal::new(GoalKind::Switch { input, arms, default }, self.span)
    }

    /// Replaces a check by copies of the fields that its case binds, which the first arm names.
    fn after_check(&mut self, arm: Goal, position: usize, shared: &mut Option<Vec<VarId>>) -> Goal {
        let span = arm.span();
        let mut parts = arm.into_parts();
        let check = parts[position].take();
        if let GoalKind::Match { fields, .. } = check.kind() {
            let twin = |field: &VarId| self.vars.push(self.vars[*field].clone());
            let shared = shared.get_or_insert_with(|| fields.iter().map(twin).collect());
            let copies =
                fields.iter().zip(&*shared).map(|(&to, &from)| Goal::copy(to, from, check.span()));
            parts[position] = Goal::conj(copies, span);
        }
        Goal::conj(parts, span)
    }
}

/// Sorts the rows into cases, and counts the goals that this copies. `None` if those are too many.
fn select(rows: &[Row], var: VarId, allowance: usize) -> Option<(Cases, usize)> {
    let mut cases: IndexMap<Head, Selection, FxBuildHasher> = IndexMap::default();
    let mut default = Selection::default();
    let (mut copied, mut default_size) = (0, 0);
    for (index, row) in rows.iter().enumerate() {
        if default.is_closed {
            break;
        }
        if let Some(check) = row.check(var) {
            let case = cases.entry(check.head.clone()).or_insert_with(|| {
                copied += default_size;
                default.clone()
            });
            case.add(index, row.is_final(Some(check.position)));
        } else {
            let is_final = row.is_final(None);
            let copies = cases.values_mut().map(|case| usize::from(case.add(index, is_final)));
            copied += copies.sum::<usize>() * row.arm.size();
            default.add(index, is_final);
            default_size += row.arm.size();
        }
        if copied > allowance {
            return None;
        }
    }
    Some((Cases { cases, default }, copied))
}

/// The first check on each outer variable that the arm makes before it has any effect.
fn leading_checks(arm: &Goal, vars: &Vars) -> Vec<Check> {
    let mut checks: Vec<Check> = Vec::new();
    // The variables bound so far, each with the outer variable whose value it has.
    let mut locals: Vec<(VarId, Option<VarId>)> = Vec::new();
    let leading = arm.parts().iter().take(LEADING_GOALS).take_while(|part| part.is_quiet_step());
    for (position, part) in leading.enumerate() {
        let outer = |var: VarId| locals.iter().find(|it| it.0 == var).map_or(Some(var), |it| it.1);
        let (mut check, mut source) = (None, None);
        match part.kind() {
            GoalKind::Match { input, functor, .. } => {
                check = outer(*input).map(|var| (var, Head::Functor(*functor)));
            }
            GoalKind::Test(Comparison::Equal, Operand::Var(var), constant @ Operand::Const(_))
            | GoalKind::Test(Comparison::Equal, constant @ Operand::Const(_), Operand::Var(var)) => {
                check = outer(*var).and_then(|var| Some((var, literal(constant, var, vars)?)));
            }
            GoalKind::Let(var, Expr::Use(from @ Operand::Var(_)))
                if interchangeable(&vars[*var].ty, from.ty(vars)) =>
            {
                source = from.as_var().and_then(outer);
            }
            GoalKind::Let(var, Expr::Convert(_, from)) if vars[*var].ty.holds(from, vars) => {
                source = from.as_var().and_then(outer);
            }
            _ => {}
        }
        if let Some((var, head)) = check
            && checks.iter().all(|check| check.var != var)
        {
            checks.push(Check { var, head, position });
        }
        part.kind().binders(|&var| locals.push((var, source)));
    }
    checks
}

fn literal(constant: &Operand, var: VarId, vars: &Vars) -> Option<Head> {
    let Operand::Const(inner) = constant else { return None };
    let can_switch = match &inner.value {
        Value::Int(_) => vars[var].ty.holds(constant, vars),
        Value::String(text) => vars[var].ty == Type::String && !text.contains(&0),
        _ => false,
    };
    can_switch.then(|| Head::Literal(inner.value.clone()))
}

fn ends_in_call(goal: &Goal) -> bool {
    let is_binding = |part: &&Goal| matches!(part.kind(), GoalKind::Let(..));
    goal.parts().iter().rev().find(|part| !is_binding(part)).is_some_and(|last| {
        let mut found = matches!(last.kind(), GoalKind::Call { .. });
        endings(last.kind(), |branch| found = found || ends_in_call(branch));
        found
    })
}
