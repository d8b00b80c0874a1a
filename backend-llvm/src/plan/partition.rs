//! Divides a large program into code-generation units, which LLVM can work on in parallel.
//!
//! LLVM cannot inline across units, so a routine goes with its first caller where it can. The
//! division depends on the program alone, never on the machine that compiles it.

use index_vec::{IndexVec, index_vec};

use super::{Origin, Plan, Routine, RoutineId};

/// The number of blocks and steps at which a unit is worth a thread.
const UNIT_WEIGHT: usize = 6000;
const HASTY_UNIT_WEIGHT: usize = 5 * UNIT_WEIGHT;

/// A heavier routine is hasty too, as LLVM takes four times as long in another unit although it does
/// not optimise it. Hasty code has large frames, so this is not for a routine that recurs.
const HUGE_WEIGHT: usize = 30_000;

pub struct Partition {
    /// The first unit also holds the program's globals and `main`.
    pub units: Vec<Vec<RoutineId>>,
    pub unit_of: IndexVec<RoutineId, usize>,
    /// Whether another unit may refer to a routine.
    pub shared: IndexVec<RoutineId, bool>,
    /// The units from here on hold the hasty routines, and are built as at `-O0`.
    pub first_hasty: usize,
}

impl Partition {
    pub fn new(plan: &Plan, may_split: bool) -> Partition {
        let is_hasty = |id: RoutineId| {
            let routine = &plan.routines[id];
            let is_huge = weight(routine) > HUGE_WEIGHT && !plan.conventions.recursive[id];
            may_split && (is_huge || routine.origin.is_hasty(plan.program))
        };
        let optimised = plan.routines.iter_enumerated().filter(|it| !is_hasty(it.0));
        let total: usize = optimised.map(|it| weight(it.1)).sum();
        let count = if may_split { (total / UNIT_WEIGHT).max(1) } else { 1 };
        let roots = [plan.program.fault_handler, plan.program.entry];
        let roots = roots.map(|proc| plan.routine_of(Origin::Proc(proc)));

        let mut units = vec![Vec::new()];
        let mut unit_of: IndexVec<RoutineId, Option<usize>> = index_vec![None; plan.routines.len()];
        let (mut pending, mut filled) = (roots.to_vec(), 0);
        while let Some(routine) = pending.pop() {
            if unit_of[routine].is_some() {
                continue;
            }
            pending.extend(plan.routines[routine].references.iter().rev());
            if is_hasty(routine) {
                unit_of[routine] = Some(0);
                continue;
            }
            if filled > total / count {
                units.push(Vec::new());
                filled = 0;
            }
            let unit = units.len() - 1;
            units[unit].push(routine);
            unit_of[routine] = Some(unit);
            filled += weight(&plan.routines[routine]);
        }
        let mut unit_of: IndexVec<RoutineId, usize> = unit_of.into_iter().flatten().collect();
        let first_hasty = units.len();
        for (id, routine) in plan.routines.iter_enumerated().filter(|it| is_hasty(it.0)) {
            if units.len() == first_hasty || filled > HASTY_UNIT_WEIGHT {
                units.push(Vec::new());
                filled = 0;
            }
            let unit = units.len() - 1;
            units[unit].push(id);
            unit_of[id] = unit;
            filled += weight(routine);
        }

        let mut shared = index_vec![false; plan.routines.len()];
        roots.into_iter().for_each(|root| shared[root] = units.len() > 1);
        for (id, routine) in plan.routines.iter_enumerated() {
            for &target in &routine.references {
                shared[target] |= unit_of[target] != unit_of[id];
            }
        }
        Partition { units, unit_of, shared, first_hasty }
    }
}

fn weight(routine: &Routine) -> usize {
    routine.graph.reachable_blocks().map(|block| 1 + block.steps.len()).sum()
}
