//! Calls a version with one solution where only the first solution of a generator is wanted.
//!
//! ```text
//! commit { call search(X) -> (Y) }   =>   call search/first(X) -> (Y)
//! ```
//!
//! The version has the same body under a stronger determinism, so `commits` turns its choices into
//! conditionals and its own last calls into commits in turn. It needs no continuation.

use rustc_hash::FxHashMap;

use super::{OptLevel, simplify};
use crate::mir::{Callee, Determinism, Goal, GoalKind, ProcId, Program};

/// Larger generators are most often tables, which a second copy would not speed up.
const LARGEST_BODY: usize = 400;

pub fn run(program: &mut Program, level: OptLevel) -> Vec<ProcId> {
    let mut versions: FxHashMap<ProcId, ProcId> = FxHashMap::default();
    let mut done = ProcId::new(0);
    while done < program.procs.next_idx() {
        let end = program.procs.next_idx();
        let round = || (done.index()..end.index()).map(ProcId::new);
        let mut wanted = Vec::new();
        for id in round() {
            program.procs[id].body.walk(&mut |goal| wanted.extend(committed_callee(goal.kind())));
        }
        for id in wanted {
            if program.procs[id].body.size() <= LARGEST_BODY && !versions.contains_key(&id) {
                let mut version = program.procs[id].clone();
                version.name += "/first";
                version.determinism = first_of(version.determinism);
                versions.insert(id, program.procs.push(version));
            }
        }
        if versions.is_empty() {
            break;
        }
        round().for_each(|id| redirect(&mut program.procs[id].body, &versions));
        let made: Vec<ProcId> = program.procs.indices().skip(end.index()).collect();
        simplify::apply(program, level, &made, simplify::run);
        done = end;
    }
    Vec::new()
}

fn first_of(determinism: Determinism) -> Determinism {
    determinism.meet(Determinism::Semidet)
}

fn committed_callee(kind: &GoalKind) -> Option<ProcId> {
    let GoalKind::Commit(inner) = kind else { return None };
    match inner.kind() {
        GoalKind::Call { callee: Callee::Proc(id), .. } if inner.can_retry() => Some(*id),
        _ => None,
    }
}

fn redirect(body: &mut Goal, versions: &FxHashMap<ProcId, ProcId>) {
    body.rewrite(&mut |kind| {
        if let Some(&version) = committed_callee(kind).and_then(|id| versions.get(&id))
            && let GoalKind::Commit(inner) = kind
            && let GoalKind::Call { inputs, outputs, determinism, .. } = inner.take().into_kind()
        {
            let (callee, determinism) = (Callee::Proc(version), first_of(determinism));
            *kind = GoalKind::Call { callee, inputs, outputs, determinism };
        }
    });
}
