//! Makes versions of procedures for the closures that they are given.
//!
//! ```text
//! F = closure add(N), call map(F, L)   =>   F = closure add(N), call map/add(F, L, N)
//! ```
//!
//! The version also takes what the closure captured, and calls its procedure directly. It still
//! takes the closure itself, whose identity it may store or compare; `arguments` drops that if not.
//! Versions of versions go only a few deep, as a recursion may wrap its closure without end.

use rustc_hash::FxHashMap;

use super::{OptLevel, usage};
use crate::mir::{
    Callee, Effort, Expr, GoalKind, Operand, Proc, ProcId, Program, Var, VarId, Vars,
};

const LARGEST_BODY: usize = 600;
const DEEPEST: usize = 8;

/// How many goals all versions may have, besides as many as the program had if all of it is optimised.
const GROWTH: usize = 5000;

/// Variables that hold closures, with their procedures and what they captured.
type Known = FxHashMap<VarId, (ProcId, Vec<Operand>)>;

/// A callee, and for some of its inputs the procedure of the closure and the number captured.
type Key = (ProcId, Vec<(usize, ProcId, usize)>);

pub fn run(program: &mut Program, _: OptLevel) -> Vec<ProcId> {
    let originals = program.procs.len();
    let is_too_large = program.procs.iter().any(|proc| proc.effort == Effort::Least);
    let size: usize = program.procs.iter().map(|proc| proc.body.size()).sum();
    let mut pass = Specialisation {
        budget: GROWTH + if is_too_large { 0 } else { size },
        infos: (0..originals).map(|_| Info::default()).collect(),
        versions: FxHashMap::default(),
        program,
    };
    let mut changed = Vec::new();
    let mut id = ProcId::new(0);
    while id < pass.program.procs.next_idx() {
        if pass.rewrite_calls(id) {
            changed.push(id);
        }
        id += 1;
    }
    changed
}

#[derive(Clone, Default)]
struct Info {
    /// The inputs that a version is for.
    known: Known,
    depth: usize,
    /// For each input, whether the body calls it or hands it on. Found when first needed.
    useful: Option<Vec<bool>>,
}

struct Specialisation<'a> {
    program: &'a mut Program,
    infos: Vec<Info>,
    versions: FxHashMap<Key, ProcId>,
    budget: usize,
}

impl Specialisation<'_> {
    fn rewrite_calls(&mut self, id: ProcId) -> bool {
        let proc = &self.program.procs[id];
        let mut known = self.infos[id.index()].known.clone();
        if proc.effort == Effort::Least
            || known.is_empty()
                && !proc.body.contains(|it| matches!(it, GoalKind::Let(_, Expr::Closure { .. })))
        {
            return false;
        }
        let bindings = usage::bindings(proc);
        proc.body.walk(&mut |goal| {
            if let GoalKind::Let(var, Expr::Closure { proc, captured }) = goal.kind()
                && bindings[*var] == 1
            {
                known.insert(*var, (*proc, captured.clone()));
            }
        });
        // The procedure stays in place meanwhile, since a version of it may be wanted.
        let mut body = proc.body.clone();
        let depth = self.infos[id.index()].depth;
        body.rewrite(&mut |kind| self.call(kind, &known, depth));
        self.program.procs[id].body = body;
        true
    }

    fn call(&mut self, kind: &mut GoalKind, known: &Known, depth: usize) {
        let GoalKind::Call { callee, inputs, determinism, .. } = kind else { return };
        let closure = |operand: &Operand| known.get(&operand.as_var()?);
        if let Callee::Closure(operand) = callee
            && let Some((proc, captured)) = closure(operand)
        {
            inputs.splice(..0, captured.iter().cloned());
            (*callee, *determinism) = (Callee::Proc(*proc), self.program.procs[*proc].determinism);
        }
        let Callee::Proc(id) = callee else { return };
        // What a closure captured may be a known closure in turn.
        loop {
            let (mut closures, mut captured) = (Vec::new(), Vec::new());
            for (index, input) in inputs.iter().enumerate() {
                if let Some((proc, values)) = closure(input)
                    && self.is_useful(*id, index)
                {
                    closures.push((index, *proc, values.len()));
                    captured.extend(values.iter().cloned());
                }
            }
            let depth = depth.max(self.infos[id.index()].depth) + 1;
            let Some(version) = self.version((*id, closures), depth) else { return };
            *id = version;
            inputs.extend(captured);
        }
    }

    fn is_useful(&mut self, id: ProcId, index: usize) -> bool {
        let (proc, info) = (&self.program.procs[id], &mut self.infos[id.index()]);
        let useful = info.useful.get_or_insert_with(|| {
            let mut useful = vec![false; proc.inputs.len()];
            proc.body.walk(&mut |goal| {
                if let GoalKind::Call { callee: Callee::Proc(_) | Callee::Closure(_), .. }
                | GoalKind::Let(_, Expr::Closure { .. }) = goal.kind()
                {
                    goal.kind().uses(|var| {
                        proc.inputs
                            .iter()
                            .zip(&mut useful)
                            .for_each(|(input, it)| *it |= *input == var);
                    });
                }
            });
            useful
        });
        useful[index] && !info.known.contains_key(&proc.inputs[index])
    }

    fn version(&mut self, key: Key, depth: usize) -> Option<ProcId> {
        if let Some(&version) = self.versions.get(&key) {
            return Some(version);
        }
        let (original, info) = (&self.program.procs[key.0], &self.infos[key.0.index()]);
        if key.1.is_empty()
            || original.effort != Effort::Full
            || original.body.size() > LARGEST_BODY
            || depth > DEEPEST
        {
            return None;
        }
        self.budget = self.budget.checked_sub(original.body.size())?;
        let (mut proc, mut known): (Proc, Known) = (original.clone(), info.known.clone());
        for &(index, target, count) in &key.1 {
            let target_proc = &self.program.procs[target];
            let captured =
                copy_vars(&target_proc.inputs[..count], &target_proc.vars, &mut proc.vars);
            known.insert(
                proc.inputs[index],
                (target, captured.iter().map(|&it| it.into()).collect()),
            );
            proc.inputs.extend(captured);
            proc.name = format!("{}/{}", proc.name, target_proc.name);
        }
        let mut useful = info.useful.clone().unwrap_or_default();
        useful.resize(proc.inputs.len(), true);
        self.infos.push(Info { known, depth, useful: Some(useful) });
        let version = self.program.procs.push(proc);
        self.versions.insert(key, version);
        Some(version)
    }
}

fn copy_vars(wanted: &[VarId], from: &Vars, to: &mut Vars) -> Vec<VarId> {
    wanted.iter().map(|&var| to.push(Var::clone(&from[var]))).collect()
}
