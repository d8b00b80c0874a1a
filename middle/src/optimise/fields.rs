//! Replaces loads of mutable fields and globals that only ever hold one constant.
//!
//! ```text
//! C = allocate(0, 0), .. store field(C, c, 1) = 1   ..   S = load field(D, c, 1)
//!     =>   C = allocate(0, 1), ..                   ..   S = 1
//! ```
//!
//! While nothing else can reach a new cell and nothing has read a field, a constant that is stored
//! there may as well be its first value. A flag that says a constructor has set a fact thus loses
//! its only other value, and the checks of it go away.

use rustc_hash::{FxHashMap, FxHashSet};

use super::OptLevel;
use crate::mir::{
    DataId, Expr, GlobalId, Goal, GoalKind, Operand, Place, ProcId, Program, Type, VarId, Vars,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    Global(GlobalId),
    Field(DataId, usize),
}

fn slot(place: &Place, vars: &Vars) -> Option<Slot> {
    match place {
        Place::Global(id) => Some(Slot::Global(*id)),
        Place::Field { cell, index, .. } => match cell.ty(vars) {
            Type::Data(id, _) => Some(Slot::Field(*id, *index)),
            _ => None,
        },
        Place::Register(_) | Place::Element { .. } | Place::Hole(_) => None,
    }
}

pub fn run(program: &mut Program, _: OptLevel) -> Vec<ProcId> {
    for proc in &mut program.procs {
        if proc.body.contains(|kind| matches!(kind, GoalKind::Let(_, Expr::Allocate { .. }))) {
            proc.body.rewrite(&mut |kind| {
                if let GoalKind::Conj(parts) = kind {
                    initialise(parts, &proc.vars);
                }
            });
        }
    }
    let constants = constant_slots(program);
    let mut changed = Vec::new();
    for (id, proc) in program.procs.iter_mut_enumerated() {
        let value = |kind: &GoalKind| match kind {
            GoalKind::Let(_, Expr::Load(place)) | GoalKind::Store(place, _) => {
                constants.get(&slot(place, &proc.vars)?)
            }
            _ => None,
        };
        if proc.body.contains(|kind| value(kind).is_some()) {
            changed.push(id);
            proc.body.rewrite(&mut |kind| match (value(kind), kind) {
                (Some(value), GoalKind::Let(_, expr)) => *expr = Expr::Use(value.clone()),
                (Some(_), store) => *store = GoalKind::Conj(Vec::new()),
                (None, _) => {}
            });
        }
    }
    changed
}

/// What a conjunction knows of the cells that it has allocated and not let out.
#[derive(Default)]
struct NewCells {
    /// The position of the allocation of each variable's cell.
    allocated: FxHashMap<VarId, usize>,
    /// The variables from which one of them may be reached.
    reaching: FxHashSet<VarId>,
    /// The fields that have been read or written in any of them.
    touched: FxHashSet<Slot>,
    /// The last store to a field, if it linked one new cell to another.
    links: FxHashMap<Slot, (usize, usize)>,
}

fn initialise(parts: &mut [Goal], vars: &Vars) {
    let mut cells = NewCells::default();
    for position in 0..parts.len() {
        if let GoalKind::Store(place, value @ Operand::Const(_)) = parts[position].kind()
            && let Some((cell, slot @ Slot::Field(_, index))) = cells.field(place, vars)
            && !cells.touched.contains(&slot)
        {
            let value = value.clone();
            parts[position].take();
            parts[cell].edit(|kind| {
                if let GoalKind::Let(_, Expr::Allocate { fields }) = kind {
                    fields[index] = value;
                }
            });
        } else if parts[position].can_retry()
            || parts[position].contains(|it| cells.lets_out(it, vars))
        {
            cells = NewCells::default();
        } else {
            cells.follow(parts[position].kind(), position, vars);
        }
    }
}

impl NewCells {
    fn cell(&self, operand: &Operand) -> Option<usize> {
        self.allocated.get(&operand.as_var()?).copied()
    }

    fn field(&self, place: &Place, vars: &Vars) -> Option<(usize, Slot)> {
        let Place::Field { cell, .. } = place else { return None };
        self.cell(cell).zip(slot(place, vars))
    }

    /// Notes what a goal, which may not run, does with the cells. True if that loses track of them.
    fn lets_out(&mut self, kind: &GoalKind, vars: &Vars) -> bool {
        let mut is_involved = false;
        kind.uses(|var| is_involved |= self.reaching.contains(&var));
        match kind {
            _ if !is_involved => false,
            GoalKind::Let(var, Expr::Use(_) | Expr::Reinterpret(_) | Expr::Allocate { .. }) => {
                self.reaching.insert(*var);
                false
            }
            GoalKind::Let(var, Expr::Load(place @ Place::Field { .. })) => {
                self.touched.extend(slot(place, vars));
                self.reaching.extend(vars[*var].ty.range().is_none().then_some(*var));
                false
            }
            GoalKind::Store(place @ Place::Field { .. }, value) => {
                self.touched.extend(slot(place, vars));
                self.links.retain(|linked, _| Some(*linked) != slot(place, vars));
                let stores_one = value.as_var().is_some_and(|var| self.reaching.contains(&var));
                stores_one && self.field(place, vars).is_none()
            }
            _ => true,
        }
    }

    /// Notes which cell a goal that is sure to run has bound or stored.
    fn follow(&mut self, kind: &GoalKind, position: usize, vars: &Vars) {
        match kind {
            GoalKind::Let(var, Expr::Allocate { .. }) => {
                self.allocated.insert(*var, position);
                self.reaching.insert(*var);
            }
            GoalKind::Let(var, Expr::Load(place)) => {
                let linked = self.field(place, vars).and_then(|(cell, slot)| {
                    self.links.get(&slot).filter(|link| link.0 == cell).map(|link| (*var, link.1))
                });
                self.allocated.extend(linked);
            }
            GoalKind::Store(place, value) => {
                let link = self.field(place, vars).zip(self.cell(value));
                self.links.extend(link.map(|((cell, slot), target)| (slot, (cell, target))));
            }
            _ => {}
        }
    }
}

/// The globals, and the fields of allocated cells, whose every value is the same constant.
fn constant_slots(program: &Program) -> FxHashMap<Slot, Operand> {
    let mut values: FxHashMap<Slot, Operand> = FxHashMap::default();
    let mut varying: FxHashSet<Slot> = FxHashSet::default();
    let mut stored: Vec<(Slot, Option<Operand>)> = Vec::new();
    for (id, global) in program.globals.iter_enumerated() {
        values.insert(Slot::Global(id), Operand::Const(global.initial.clone()));
    }
    for proc in &program.procs {
        proc.body.walk(&mut |goal| match goal.kind() {
            GoalKind::Let(cell, Expr::Allocate { fields }) => {
                let Type::Data(id, _) = proc.vars[*cell].ty else { return };
                for (index, field) in fields.iter().enumerate() {
                    values.entry(Slot::Field(id, index)).or_insert_with(|| field.clone());
                    stored.push((Slot::Field(id, index), Some(field.clone())));
                }
            }
            GoalKind::Store(place, value) => {
                stored.extend(slot(place, &proc.vars).map(|slot| (slot, Some(value.clone()))));
            }
            GoalKind::Let(_, Expr::AddressOf(place)) => {
                stored.extend(slot(place, &proc.vars).map(|slot| (slot, None)));
            }
            _ => {}
        });
    }
    let differs = |(slot, value): &(Slot, Option<Operand>)| values.get(slot) != value.as_ref();
    varying.extend(stored.iter().filter(|it| differs(it)).map(|it| it.0));
    values.retain(|slot, value| value.as_var().is_none() && !varying.contains(slot));
    values
}
