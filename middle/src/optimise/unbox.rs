//! Returns the fields of a one-functor result in place of its cell.
//!
//! ```text
//! proc p() -> (R) { .. R = make pair(A, B) }   =>   proc p() -> (A, B) { .. }
//! call p() -> (R)                              =>   call p() -> (A, B), R = make pair(A, B)
//! ```
//!
//! A caller that takes the result apart then allocates nothing. The result must be built for the
//! purpose on every path, or come from a call whose result is unboxed too: so no cell is built
//! twice, and last calls stay last.

use rustc_hash::FxHashMap;

use super::{OptLevel, usage};
use crate::call_graph::CallGraph;
use crate::mir::{
    Callee, DataTypes, Expr, Goal, GoalKind, Operand, Proc, ProcId, Program, Type, Var, VarId, Vars,
};

/// The most results that a procedure may end up with. More would not fit in registers.
const MOST_RESULTS: usize = 4;

/// An output of a procedure, by its index.
type Output = (ProcId, usize);

type Unboxed = FxHashMap<Output, Type>;

pub fn run(program: &mut Program, _: OptLevel) -> Vec<ProcId> {
    let graph = CallGraph::new(program);
    let unboxed = choose(program, &graph);
    let gives = |id: ProcId| (0..MOST_RESULTS).any(|index| unboxed.contains_key(&(id, index)));
    let changed: Vec<ProcId> =
        program.procs.indices().filter(|&id| gives(id) || graph.callees(id).any(gives)).collect();
    for &id in &changed {
        rewrite(&mut program.procs[id], id, &unboxed, &program.data);
    }
    changed
}

fn choose(program: &Program, graph: &CallGraph) -> Unboxed {
    let mut chosen = Unboxed::default();
    // The outputs that each one's value may be handed on to.
    let mut dependants: FxHashMap<Output, Vec<Output>> = FxHashMap::default();
    for (id, proc) in program.procs.iter_enumerated().filter(|proc| !graph.escapes[proc.0]) {
        let mut results = proc.outputs.len();
        for (index, &output) in proc.outputs.iter().enumerate() {
            let ty = &proc.vars[output].ty;
            let fields = ty.try_field_types(&program.data, 0).map_or(0, |fields| fields.len());
            let fits = ty.functor_count(&program.data) == 1
                && fields > 0
                && results + fields - 1 <= MOST_RESULTS;
            if fits && let Some(sources) = sources(program, proc, output) {
                results += fields - 1;
                chosen.insert((id, index), ty.clone());
                sources
                    .into_iter()
                    .for_each(|it| dependants.entry(it).or_default().push((id, index)));
            }
        }
    }
    let mut boxed: Vec<Output> =
        dependants.keys().copied().filter(|it| !chosen.contains_key(it)).collect();
    while let Some(output) = boxed.pop() {
        chosen.remove(&output);
        boxed.extend(dependants.remove(&output).unwrap_or_default());
    }
    chosen
}

/// The outputs of calls that bind `output`, if it is otherwise only built, and never read.
fn sources(program: &Program, proc: &Proc, output: VarId) -> Option<Vec<Output>> {
    let mut sources = Vec::new();
    let mut is_fresh = usage::reads(proc)[output] == 1;
    proc.body.walk(&mut |goal| match goal.kind() {
        GoalKind::Let(_, Expr::Construct { .. }) => {}
        GoalKind::Let(_, Expr::Use(value @ Operand::Const(_)))
            if value.ty(&proc.vars) == &proc.vars[output].ty && !value.is_placeholder() => {}
        GoalKind::Call { callee: Callee::Proc(id), outputs, .. } => {
            if let Some(index) = outputs.iter().position(|&var| var == output) {
                let callee = &program.procs[*id];
                is_fresh &= callee.vars[callee.outputs[index]].ty == proc.vars[output].ty;
                sources.push((*id, index));
            }
        }
        kind => kind.binders(|&var| is_fresh &= var != output),
    });
    is_fresh.then_some(sources)
}

fn rewrite(proc: &mut Proc, id: ProcId, unboxed: &Unboxed, data: &DataTypes) {
    let mut pass = Rewrite { unboxed, data, vars: &mut proc.vars, own: Vec::new() };
    pass.own = pass.spread(&mut proc.outputs, id);
    proc.body = pass.goal(proc.body.take());
}

/// A result that is now given as fields.
struct Spread<'a> {
    cell: VarId,
    ty: &'a Type,
    fields: Vec<VarId>,
}

struct Rewrite<'a> {
    unboxed: &'a Unboxed,
    data: &'a DataTypes,
    vars: &'a mut Vars,
    own: Vec<Spread<'a>>,
}

impl<'a> Rewrite<'a> {
    fn goal(&mut self, goal: Goal) -> Goal {
        let span = goal.span();
        let mut goal = goal.map_children(|child| self.goal(child));
        let mut bound = Vec::new();
        goal.kind().binders(|&var| bound.push(var));
        let mut after = Vec::new();
        goal.edit(|kind| {
            let GoalKind::Call { callee: Callee::Proc(callee), outputs, .. } = kind else { return };
            for Spread { cell, ty, fields } in self.spread(outputs, *callee) {
                let built = self.vars.push(Var::unnamed(ty.clone()));
                let fields = fields.into_iter().map(Operand::Var).collect();
                after.push(Goal::bind(built, Expr::Construct { functor: 0, fields }, span));
                after.push(Goal::copy(cell, built, span));
            }
        });
        for own in self.own.iter().filter(|own| bound.contains(&own.cell)) {
            let (input, fields) = (own.cell, own.fields.clone());
            after.push(Goal::new(GoalKind::Match { input, functor: 0, fields, only: true }, span));
        }
        Goal::conj([goal].into_iter().chain(after), span)
    }

    /// Replaces the outputs that procedure `id` now unboxes by new variables for their fields.
    fn spread(&mut self, outputs: &mut Vec<VarId>, id: ProcId) -> Vec<Spread<'a>> {
        let mut spreads = Vec::new();
        for (index, cell) in std::mem::take(outputs).into_iter().enumerate() {
            let Some(ty) = self.unboxed.get(&(id, index)) else {
                outputs.push(cell);
                continue;
            };
            let types = ty.field_types(self.data, 0).into_iter();
            let fields: Vec<VarId> = types.map(|ty| self.vars.push(Var::unnamed(ty))).collect();
            outputs.extend(&fields);
            spreads.push(Spread { cell, ty, fields });
        }
        spreads
    }
}
