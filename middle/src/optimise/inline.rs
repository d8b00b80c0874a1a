//! Replaces calls by the bodies of their callees.
//!
//! ```text
//! call each(L) -> (X), test X > 0   =>   loop (Rest = L) { match Rest cons(X, T), either {} or { again(T) } }, test X > 0
//! ```
//!
//! LLVM inlines plain functions well, so this pass goes for what it cannot: generators, whose
//! continuation then needs no frame, and callees that take apart, call or build what their caller
//! knows or takes apart. Callees are finished first, and a call that closes a cycle stays a call.

use index_vec::{IndexVec, index_vec};

use super::simplify::{self, Context};
use super::{OptLevel, loops, prune};
use crate::call_graph::CallGraph;
use crate::mir::{
    Callee, Effort, Expr, Goal, GoalKind, Operand, Place, Proc, ProcId, Program, Type, VarId, Vars,
};
use crate::source::Span;

/// The largest bodies, in goals, that are inlined for each reason.
const TRIVIAL: usize = 12;
const SIMPLIFIES: usize = 100;
const GENERATOR: usize = 120;
const SOLE_CALL: usize = 200;

/// How much a caller may grow, besides its own size.
const GROWTH: usize = 1500;
const ROUNDS: usize = 3;

type Candidates = IndexVec<ProcId, Option<Candidate>>;

pub fn run(program: &mut Program, level: OptLevel) {
    let graph = CallGraph::new(program);
    // A procedure may inline those of earlier stages.
    let mut stage_of: IndexVec<ProcId, Option<usize>> = index_vec![None; program.procs.len()];
    let mut stages: Vec<Vec<ProcId>> = Vec::new();
    for id in graph.callees_first() {
        let stage =
            graph.callees(id).filter_map(|it| stage_of[it]).max().map_or(0, |last| last + 1);
        stage_of[id] = Some(stage);
        stages.resize_with(stages.len().max(stage + 1), Vec::new);
        stages[stage].push(id);
    }

    let mut candidates: Candidates = index_vec![None; program.procs.len()];
    for stage in stages {
        simplify::apply(program, level, &stage, |proc, context| {
            inline_into(proc, context, &candidates)
        });
        for id in stage {
            candidates[id] = Candidate::of(&program.procs[id], id, &graph);
        }
    }
}

#[derive(Clone)]
struct Candidate {
    /// Whether to inline every call.
    always: bool,
    /// For each input, whether the body inspects it.
    inspects: Vec<bool>,
    /// For each output, whether the body may build it.
    builds: Vec<bool>,
}

impl Candidate {
    fn of(proc: &Proc, id: ProcId, graph: &CallGraph) -> Option<Candidate> {
        let size = proc.body.size();
        if proc.effort != Effort::Full
            || size > SOLE_CALL
            || !proc.determinism.can_succeed() && !proc.determinism.can_fail()
        {
            return None;
        }
        let mut inspects = vec![false; proc.inputs.len()];
        let mut builds = vec![false; proc.outputs.len()];
        let note = |flags: &mut [bool], vars: &[VarId], var: VarId| {
            vars.iter().zip(flags).for_each(|(own, flag)| *flag |= *own == var);
        };
        let mut self_calls = 0;
        proc.body.walk(&mut |goal| {
            let kind = goal.kind();
            self_calls += usize::from(
                matches!(kind, GoalKind::Call { callee: Callee::Proc(it), .. } if *it == id),
            );
            inspected(kind).into_iter().for_each(|var| note(&mut inspects, &proc.inputs, var));
            built(kind).into_iter().for_each(|var| note(&mut builds, &proc.outputs, var));
        });
        let callers = graph.call_sites[id];
        let always = size <= TRIVIAL
            || size <= GENERATOR && proc.determinism.can_retry()
            || callers == 1 && !graph.escapes[id];
        (self_calls == 0 && (always || size <= SIMPLIFIES)).then_some(Candidate {
            always,
            inspects,
            builds,
        })
    }
}

/// The variable that a goal takes apart, calls or initialises.
fn inspected(kind: &GoalKind) -> Option<VarId> {
    match kind {
        GoalKind::Match { input, .. } | GoalKind::Switch { input, .. } => Some(*input),
        GoalKind::Call { callee: Callee::Closure(operand), .. }
        | GoalKind::Store(Place::Field { cell: operand, .. }, Operand::Const(_)) => {
            operand.as_var()
        }
        _ => None,
    }
}

fn built(kind: &GoalKind) -> Option<VarId> {
    match kind {
        GoalKind::Let(
            var,
            Expr::Construct { .. } | Expr::Allocate { .. } | Expr::Closure { .. },
        ) => Some(*var),
        _ => None,
    }
}

fn inline_into(proc: &mut Proc, context: &Context, candidates: &Candidates) {
    if proc.effort == Effort::Least {
        return;
    }
    let mut budget = GROWTH + proc.body.size();
    // The calls that one round brings in may have known arguments here.
    for _ in 0..ROUNDS {
        let before = budget;
        inline_calls(proc, context.program, candidates, &mut budget);
        if budget == before {
            break;
        }
        simplify::run(proc, context);
        prune::compact_vars(proc);
    }
    if proc.determinism.can_retry() {
        loops::run(proc, context);
    }
}

fn inline_calls(proc: &mut Proc, program: &Program, candidates: &Candidates, budget: &mut usize) {
    let mut is_built: IndexVec<VarId, bool> = index_vec![false; proc.vars.len()];
    let mut is_inspected = is_built.clone();
    proc.body.walk(&mut |goal| {
        built(goal.kind()).into_iter().for_each(|var| is_built[var] = true);
        inspected(goal.kind()).into_iter().for_each(|var| is_inspected[var] = true);
    });
    let is_known = |operand: &Operand| match operand {
        Operand::Var(var) => is_built[*var],
        Operand::Const(constant) => matches!(constant.ty, Type::Data(..)),
    };
    proc.body.rewrite(&mut |kind| {
        let GoalKind::Call { callee: Callee::Proc(id), inputs, outputs, .. } = kind else { return };
        let Some(candidate) = &candidates[*id] else { return };
        let callee = &program.procs[*id];
        let pays = candidate.always
            || inputs.iter().zip(&candidate.inspects).any(|(input, &used)| used && is_known(input))
            || outputs.iter().zip(&candidate.builds).any(|(&it, &made)| made && is_inspected[it]);
        if pays && let Some(left) = budget.checked_sub(callee.body.size()) {
            *budget = left;
            let body = expand(callee, inputs, outputs, &mut proc.vars, proc.span);
            kind.replace(body);
        }
    });
}

/// What a call does, as a goal over the caller's variables.
pub fn expand(
    callee: &Proc,
    inputs: &[Operand],
    outputs: &[VarId],
    vars: &mut Vars,
    span: Span,
) -> Goal {
    let base = vars.next_idx();
    vars.extend(callee.vars.iter().cloned());
    let mut names: IndexVec<VarId, VarId> =
        callee.vars.indices().map(|var| base + var.index()).collect();
    let mut results = Vec::new();
    for (&own, &output) in callee.outputs.iter().zip(outputs) {
        if callee.vars[own].ty == vars[output].ty {
            names[own] = output;
        } else if callee.determinism.can_succeed() {
            results.push(Goal::copy(output, names[own], span));
        }
    }
    let mut body = callee.body.clone();
    body.rename(|var| names[var]);
    if !callee.determinism.can_retry() {
        body = body.committed();
    }
    if !callee.determinism.can_fail() {
        body = body.infallible();
    }
    if !callee.determinism.can_succeed() && body.can_succeed() {
        results.push(Goal::unreachable(span));
    }
    let arguments =
        callee.inputs.iter().zip(inputs).map(|(&own, it)| Goal::copy(names[own], it.clone(), span));
    Goal::conj(arguments.chain([body]).chain(results), span)
}
