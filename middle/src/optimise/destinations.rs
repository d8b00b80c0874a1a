//! Makes a recursive call a last call when only constructors are applied to its results.
//!
//! ```text
//! proc p(L) -> (R) { .. call p(T) -> (R1), R = make cons(H, R1) }
//!     =>   proc p(L) -> (R)   { .. R = make cons(H, 0), A = address_of .., call p/into(T, A) }
//!          proc p/into(L, D)  { .. R = make cons(H, 0), A = address_of .., store hole(D) = R, call p/into(T, A) }
//! ```
//!
//! The cell is built first, and a *twin* of the callee stores its result in the hole. Nothing can
//! see the cell until the outermost call has succeeded, and by then every hole is filled. A twin is
//! made for each set of outputs that go to holes. Along a chain of last calls that set only grows,
//! so a recursion keeps at most one frame for each output.

use hornc_abi::machine::INLINE_CLASSES;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::usage::{endings, endings_mut};
use crate::call_graph::components;
use crate::mir::{
    Callee, Expr, Goal, GoalKind, Operand, Place, Proc, ProcId, Program, Type, Var, VarId, Vars,
};

const MOST_TWINS: usize = 16;

/// The most constructors after a choice that are copied into its branches.
const MOST_COPIED: usize = 16;

/// For each output of a procedure, whether it goes to a hole.
type Holes = Vec<bool>;

pub fn run(program: &mut Program) {
    let mut edges = Vec::new();
    for (id, proc) in program.procs.iter_enumerated().filter(|proc| is_function(proc.1)) {
        last_calls(&proc.body, &mut |callee| edges.push((id, callee)));
    }
    let cycles = components(program.procs.len(), &edges);
    let mut recursive: Vec<ProcId> =
        edges.iter().filter(|edge| cycles[edge.0] == cycles[edge.1]).map(|edge| edge.0).collect();
    recursive.dedup();

    let mut twins = Twins { program, cycles, ids: FxHashMap::default(), wanted: Vec::new() };
    let plain = |&id: &ProcId| twins.version(id, &vec![false; program.procs[id].outputs.len()]);
    let originals: Vec<Proc> = recursive.iter().map(plain).collect();
    let mut made = Vec::new();
    while let Some((id, holes)) = twins.wanted.get(made.len()).cloned() {
        made.push(twins.version(id, &holes));
    }
    recursive.into_iter().zip(originals).for_each(|(id, proc)| program.procs[id] = proc);
    program.procs.extend(made);
}

fn is_function(proc: &Proc) -> bool {
    !proc.outputs.is_empty() && !proc.determinism.can_retry() && proc.determinism.can_succeed()
}

fn is_constructor(goal: &Goal) -> bool {
    matches!(goal.kind(), GoalKind::Let(_, Expr::Construct { .. } | Expr::Use(_)))
}

/// Visits the callees after which only constructors are left.
fn last_calls(goal: &Goal, visit: &mut impl FnMut(ProcId)) {
    match goal.parts().iter().rfind(|part| !is_constructor(part)).map(Goal::kind) {
        Some(GoalKind::Call { callee: Callee::Proc(id), .. }) => visit(*id),
        Some(kind) => endings(kind, |branch| last_calls(branch, visit)),
        None => {}
    }
}

struct Twins<'a> {
    program: &'a Program,
    /// Procedures with the same number reach each other by last calls under constructors.
    cycles: IndexVec<ProcId, usize>,
    ids: FxHashMap<ProcId, Vec<(Holes, ProcId)>>,
    wanted: Vec<(ProcId, Holes)>,
}

/// The procedure that is being rewritten.
struct Version<'a> {
    cycle: usize,
    vars: &'a mut Vars,
    /// Each output of the original, with the address that it goes to.
    outputs: Vec<(VarId, Option<VarId>)>,
}

/// What becomes of one result of a call.
enum Fate {
    /// It is this field of what the constructor at this index builds.
    Field(usize, usize),
    /// It is the output at this index.
    Output(usize),
    Unused,
}

impl Twins<'_> {
    fn version(&mut self, id: ProcId, holes: &Holes) -> Proc {
        let mut proc = self.program.procs[id].clone();
        let mut address =
            || proc.vars.push(Var { name: Some("Hole".into()), ..Var::unnamed(Type::Address) });
        let outputs =
            proc.outputs.iter().zip(holes).map(|(&var, hole)| (var, hole.then(&mut address)));
        let outputs: Vec<_> = outputs.collect();
        proc.inputs.extend(outputs.iter().filter_map(|output| output.1));
        proc.outputs = outputs.iter().filter(|it| it.1.is_none()).map(|it| it.0).collect();
        if holes.contains(&true) {
            proc.name += "/into";
        }
        let mut version = Version { cycle: self.cycles[id], vars: &mut proc.vars, outputs };
        proc.body = self.ending(proc.body.take(), &mut version);
        proc
    }

    fn twin(&mut self, id: ProcId, holes: Holes) -> Option<ProcId> {
        let twins = self.ids.entry(id).or_default();
        if let Some(twin) = twins.iter().find(|twin| twin.0 == holes) {
            return Some(twin.1);
        }
        (holes.contains(&true) && twins.len() < MOST_TWINS).then(|| {
            let twin = self.program.procs.next_idx() + self.wanted.len();
            twins.push((holes.clone(), twin));
            self.wanted.push((id, holes));
            twin
        })
    }

    /// Rewrites a goal whose success is the procedure's.
    fn ending(&mut self, goal: Goal, version: &mut Version) -> Goal {
        let span = goal.span();
        if !goal.can_succeed() {
            return goal;
        }
        let mut parts = goal.into_parts();
        let end = parts.iter().rposition(|part| !is_constructor(part)).map_or(0, |last| last + 1);
        let constructors = parts.split_off(end);
        if let Some(last) = parts.last_mut() {
            let mut recurs = false;
            last_calls(last, &mut |callee| recurs |= self.cycles[callee] == version.cycle);
            if recurs && let Some(goal) = self.last_goal(last, &constructors, version) {
                *last = goal;
                return Goal::conj(parts, span);
            }
        }
        let stores =
            version.outputs.iter().filter_map(|&(var, hole)| Some(store(hole?, var.into())));
        let stores = stores.map(|store| Goal::new(store, span));
        Goal::conj(parts.into_iter().chain(constructors).chain(stores), span)
    }

    fn last_goal(
        &mut self,
        last: &mut Goal,
        constructors: &[Goal],
        version: &mut Version,
    ) -> Option<Goal> {
        if let GoalKind::Call { .. } = last.kind() {
            return self.call(last, constructors, version);
        }
        (constructors.len() <= MOST_COPIED).then(|| {
            let span = last.span();
            let mut finish = |branch: &mut Goal| {
                let after = constructors.iter().filter(|_| branch.can_succeed()).cloned();
                let after: Vec<Goal> = after.collect();
                *branch = self
                    .ending(Goal::conj([branch.take()].into_iter().chain(after), span), version);
            };
            last.edit(|kind| endings_mut(kind, &mut finish));
            last.take()
        })
    }

    fn call(&mut self, call: &Goal, constructors: &[Goal], version: &mut Version) -> Option<Goal> {
        let span = call.span();
        let GoalKind::Call { callee: Callee::Proc(callee), inputs, outputs, determinism } =
            call.kind()
        else {
            return None;
        };
        let (mut steps, results) = without_copies(constructors, outputs);
        let fates = results.iter().map(|names| self.fate(names, &steps, version));
        let fates: Vec<Fate> = fates.collect::<Option<_>>()?;
        let goes_to_hole = |fate: &Fate| match *fate {
            Fate::Field(..) => true,
            Fate::Output(index) => version.outputs[index].1.is_some(),
            Fate::Unused => false,
        };
        let twin = self.twin(*callee, fates.iter().map(goes_to_hole).collect())?;

        let (mut inputs, mut returned) = (inputs.clone(), Vec::new());
        let mut unfilled = version.outputs.clone();
        for (fate, &result) in fates.into_iter().zip(outputs) {
            match fate {
                Fate::Field(step, index) => {
                    let address = version.vars.push(Var::unnamed(Type::Address));
                    let hole = open_hole(&mut steps[step], index, version.vars);
                    steps.push(Goal::bind(address, Expr::AddressOf(hole), span));
                    inputs.push(address.into());
                }
                Fate::Output(index) => match unfilled[index].1.take() {
                    Some(address) => inputs.push(address.into()),
                    None => returned.push(unfilled[index].0),
                },
                Fate::Unused => returned.push(result),
            }
        }
        let stores = unfilled.into_iter().filter_map(|(var, hole)| Some(store(hole?, var.into())));
        steps.extend(stores.map(|store| Goal::new(store, span)));
        steps.push(Goal::call(twin, inputs, returned, *determinism, span));
        Some(Goal::conj(steps, span))
    }

    /// `None` if a result, which goes by these names, is needed in several places.
    fn fate(&self, names: &[VarId], steps: &[Goal], version: &Version) -> Option<Fate> {
        let outputs = version.outputs.iter().enumerate().filter(|(_, it)| names.contains(&it.0));
        let mut fates: Vec<Fate> = outputs.map(|(index, _)| Fate::Output(index)).collect();
        for (step, goal) in steps.iter().enumerate() {
            let GoalKind::Let(cell, Expr::Construct { functor, fields }) = goal.kind() else {
                continue;
            };
            for (index, field) in fields.iter().enumerate() {
                if field.as_var().is_some_and(|var| names.contains(&var)) {
                    let data = &self.program.data;
                    let ty = &version.vars[*cell].ty.field_types(data, *functor)[index];
                    let is_pointer = matches!(ty, Type::Data(id, _) if !data[*id].is_enumeration());
                    // The hole must be a word of a small cell; one granule is left for a tag.
                    let is_plain = matches!(version.vars[*cell].ty, Type::Data(id, _) if !data[id].layout.is_irregular(1));
                    (is_pointer && is_plain && fields.len() < INLINE_CLASSES).then_some(())?;
                    fates.push(Fate::Field(step, index));
                }
            }
        }
        (fates.len() <= 1).then(|| fates.pop().unwrap_or(Fate::Unused))
    }
}

/// The constructors other than copies of a result, and all the names of each result.
fn without_copies(constructors: &[Goal], results: &[VarId]) -> (Vec<Goal>, Vec<Vec<VarId>>) {
    let mut names: Vec<Vec<VarId>> = results.iter().map(|&result| vec![result]).collect();
    let mut steps = Vec::new();
    for goal in constructors {
        if let GoalKind::Let(copy, Expr::Use(Operand::Var(source))) = goal.kind()
            && let Some(names) = names.iter_mut().find(|names| names.contains(source))
        {
            names.push(*copy);
        } else {
            steps.push(goal.clone());
        }
    }
    (steps, names)
}

fn open_hole(constructor: &mut Goal, index: usize, vars: &Vars) -> Place {
    let mut hole = None;
    constructor.edit(|kind| {
        if let GoalKind::Let(cell, Expr::Construct { functor, fields }) = kind {
            fields[index] = Operand::int(fields[index].ty(vars).clone(), 0);
            hole = Some(Place::Field { cell: (*cell).into(), functor: *functor, index });
        }
    });
    hole.expect("a field belongs to a constructor")
}

fn store(address: VarId, value: Operand) -> GoalKind {
    GoalKind::Store(Place::Hole(address.into()), value)
}
