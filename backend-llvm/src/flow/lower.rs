//! Goals to blocks.
//!
//! A goal takes the paths that reach it and gives the paths on which it succeeds. Paths are merged
//! as late as possible: a cut, a failure or the procedure's end deals with each on its own, which
//! saves a gate or a frame and keeps last calls in sight.

use hornc_middle::layout::Representation;
use hornc_middle::mir::{
    Arm, Callee, Case, Determinism, Expr, Goal, GoalKind, Operand, ProcId, Program, Type, VarId,
};

use super::choices::{GraphBuilder, Path};
use super::{Call, Continuation, End, FrameKind, Graph, Label, Search, Step, last_calls, sharing};

pub fn lower_procedure(program: &Program, id: ProcId) -> Graph<'_> {
    let proc = &program.procs[id];
    let (mut lowering, start) = Lowering::new(program, id, proc.determinism);
    let paths = lowering.goal(&proc.body, vec![start]);
    lowering.finish(paths, start, proc.determinism, Some(id))
}

/// The code of a closure, which calls the procedure and presents it with a weaker determinism.
pub fn lower_stub(program: &Program, id: ProcId, determinism: Determinism) -> Graph<'_> {
    let proc = &program.procs[id];
    let (mut lowering, start) = Lowering::new(program, id, determinism);
    let inputs = proc.inputs.iter().map(|&input| input.into()).collect();
    let call = Call { callee: Callee::Proc(id), inputs, outputs: proc.outputs.clone() };
    let paths = lowering.call(call, proc.determinism, start);
    lowering.finish(paths, start, determinism, None)
}

struct Lowering<'p> {
    program: &'p Program,
    builder: GraphBuilder<'p>,
    /// Where the innermost scope backtracks to.
    scope: Label,
    /// The enclosing loops' parameters and heads.
    loops: Vec<(&'p [VarId], Path)>,
}

impl<'p> Lowering<'p> {
    fn new(program: &'p Program, id: ProcId, determinism: Determinism) -> (Lowering<'p>, Path) {
        let proc = &program.procs[id];
        let mut builder = GraphBuilder::default();
        let graph = &mut builder.graph;
        graph.vars = proc.vars.iter().map(|var| var.ty.clone()).collect();
        graph.inputs = proc.inputs.clone();
        graph.outputs = proc.outputs.clone();
        graph.continuation = determinism.can_retry().then(|| Continuation {
            code: graph.vars.push(Type::Address),
            record: graph.vars.push(Type::Address),
        });
        let (_, entry) = builder.open_frame(FrameKind::Root);
        if !determinism.can_fail() && !determinism.can_retry() {
            builder.end(entry.fail, End::Unreachable);
        }
        let start = builder.advance(entry, End::Jump);
        (Lowering { program, builder, scope: start.fail, loops: Vec::new() }, start)
    }

    fn finish(
        mut self,
        paths: Vec<Path>,
        start: Path,
        determinism: Determinism,
        itself: Option<ProcId>,
    ) -> Graph<'p> {
        if determinism.can_retry() {
            paths.into_iter().for_each(|path| self.builder.search(path, Search::Yield));
        } else if determinism.can_succeed() {
            for path in self.builder.prune(paths, start.fail) {
                self.builder.end(path.block, End::Succeed);
            }
        }
        let mut graph = self.builder.graph;
        last_calls::delegate(&mut graph);
        sharing::trace_frames(&mut graph);
        last_calls::mark(&mut graph, itself, start.block);
        sharing::share_variables(&mut graph);
        graph
    }

    fn goal(&mut self, goal: &'p Goal, paths: Vec<Path>) -> Vec<Path> {
        match goal.kind() {
            GoalKind::Conj(parts) => parts.iter().fold(paths, |paths, part| self.goal(part, paths)),
            GoalKind::Cut => self.builder.prune(paths, self.scope),
            GoalKind::Unreachable => Vec::new(),
            GoalKind::Disj(arms) if arms.is_empty() => {
                paths.iter().for_each(|path| self.builder.end(path.block, End::Jump(path.fail)));
                Vec::new()
            }
            GoalKind::Let(var, Expr::Use(source @ Operand::Var(from)))
            | GoalKind::Let(var, Expr::Reinterpret(source @ Operand::Var(from)))
                if self.representation(*var) == self.representation(*from) =>
            {
                let outer = self.builder.span.replace(goal.span());
                for path in &paths {
                    self.builder.step(path.block, Step::Copy(vec![(*var, source.clone())]));
                }
                self.builder.span = outer;
                paths
            }
            _ => match self.builder.merge(paths) {
                Some(path) => {
                    let outer = self.builder.span.replace(goal.span());
                    let paths = self.goal_on(goal, path);
                    self.builder.span = outer;
                    paths
                }
                None => Vec::new(),
            },
        }
    }

    fn goal_on(&mut self, goal: &'p Goal, path: Path) -> Vec<Path> {
        let failed = path.fail;
        match goal.kind() {
            GoalKind::Conj(_) | GoalKind::Cut | GoalKind::Unreachable => {
                self.goal(goal, vec![path])
            }
            GoalKind::Disj(arms) => self.disjunction(arms, path),
            GoalKind::If { condition, then, otherwise } => {
                let refuted = self.builder.block_beside(path.block);
                let proved = self.scoped(condition, Path { fail: refuted, ..path });
                let proved = self.builder.prune(proved, failed);
                let mut paths = self.goal(then, proved);
                paths.extend(self.goal_if_targeted(otherwise, Path { block: refuted, ..path }));
                paths
            }
            GoalKind::Switch { input, arms, default } => self.switch(*input, arms, default, path),
            GoalKind::Commit(inner) => {
                let paths = self.scoped(inner, path);
                self.builder.prune(paths, failed)
            }
            GoalKind::Scope(inner) => self.scoped(inner, path),
            GoalKind::Infallible(inner) => self.infallible(inner, path),
            GoalKind::Loop { params, initial, body } => {
                self.assign(path.block, params, initial);
                let head = self.builder.advance(path, End::Jump);
                self.loops.push((params, head));
                let paths = self.scoped(body, head);
                self.loops.pop();
                paths
            }
            GoalKind::Again { args, .. } => {
                let (params, head) = *self.loops.last().expect("`Again` stands in a loop");
                for path in self.builder.prune(vec![path], head.fail) {
                    self.assign(path.block, params, args);
                    self.builder.end(path.block, End::Repeat(head.block));
                }
                Vec::new()
            }
            GoalKind::Collect { generator, element, list } => {
                vec![self.collect(generator, element, *list, path)]
            }
            GoalKind::Try { body, exception, handler } => {
                self.guard(body, *exception, handler, path)
            }
            GoalKind::Raise(value) => {
                self.builder.end(path.block, End::Raise(value));
                Vec::new()
            }
            GoalKind::Let(var, expr) if expr.can_fail() => {
                let attempt = |passed| End::Attempt { var: *var, expr, passed, failed };
                vec![self.builder.advance(path, attempt)]
            }
            GoalKind::Let(var, expr) => self.step(path, Step::Let(*var, expr, goal.span())),
            GoalKind::Store(place, value) => self.step(path, Step::Store(place, value)),
            &GoalKind::Match { input, functor, ref fields, only } => {
                let test =
                    |hit| End::Functors { input, cases: vec![(functor, hit)], default: failed };
                let path = if only { path } else { self.builder.advance(path, test) };
                self.step(path, Step::Unpack { input, functor, fields })
            }
            &GoalKind::Test(comparison, ref left, ref right) => {
                let test = |passed| End::Test { comparison, left, right, passed, failed };
                vec![self.builder.advance(path, test)]
            }
            GoalKind::Call { callee, inputs, outputs, determinism } => {
                let call = Call {
                    callee: callee.clone(),
                    inputs: inputs.clone(),
                    outputs: outputs.clone(),
                };
                self.call(call, *determinism, path)
            }
        }
    }

    fn goal_if_targeted(&mut self, goal: &'p Goal, path: Path) -> Vec<Path> {
        if self.builder.is_targeted(path.block) { self.goal(goal, vec![path]) } else { Vec::new() }
    }

    fn scoped(&mut self, goal: &'p Goal, path: Path) -> Vec<Path> {
        let outer = std::mem::replace(&mut self.scope, path.fail);
        let paths = self.goal(goal, vec![path]);
        self.scope = outer;
        paths
    }

    fn disjunction(&mut self, arms: &'p [Goal], mut path: Path) -> Vec<Path> {
        let (last, earlier) = arms.split_last().expect("failure needs no single path");
        let mut paths = Vec::new();
        for arm in earlier {
            let next = self.builder.block_beside(path.block);
            let solved = self.goal(arm, vec![Path { fail: next, ..path }]);
            let resumes = solved.iter().any(|path| path.fail == next);
            paths.extend(solved);
            if !resumes && !self.builder.is_targeted(next) {
                return paths;
            }
            path.block = next;
        }
        paths.extend(self.goal(last, vec![path]));
        paths
    }

    fn switch(&mut self, input: VarId, arms: &'p [Arm], rest: &'p Goal, path: Path) -> Vec<Path> {
        let (mut paths, mut functors, mut literals) = (Vec::new(), Vec::new(), Vec::new());
        for arm in arms {
            let block = self.builder.block_beside(path.block);
            let outer = self.builder.span.take();
            match arm.case {
                Case::Functor { functor, ref fields } => {
                    functors.push((functor, block));
                    self.builder.step(block, Step::Unpack { input, functor, fields });
                }
                Case::Literal(ref value) => literals.push((value, block)),
            }
            self.builder.span = outer;
            paths.extend(self.goal(&arm.body, vec![Path { block, ..path }]));
        }
        let unmatched =
            self.builder.advance(path, |default| match (&functors[..], &literals[..]) {
                ([], []) => End::Jump(default),
                ([], _) => End::Literals { input, cases: literals, default },
                _ => End::Functors { input, cases: functors, default },
            });
        paths.extend(self.goal(rest, vec![unmatched]));
        paths
    }

    /// The goal's failure is unreachable, unless that is also how it runs out of solutions.
    fn infallible(&mut self, goal: &'p Goal, path: Path) -> Vec<Path> {
        let failure = self.builder.block_beside(path.block);
        let mut paths = self.goal(goal, vec![Path { fail: failure, ..path }]);
        if paths.iter().any(|solved| solved.fail > failure) {
            self.builder.end(failure, End::Jump(path.fail));
        }
        for solved in paths.iter_mut().filter(|solved| solved.fail == failure) {
            solved.fail = path.fail;
        }
        paths
    }

    fn collect(&mut self, goal: &'p Goal, element: &'p Operand, list: VarId, path: Path) -> Path {
        let builder = self.builder.graph.vars.push(Type::Address);
        let done = self.builder.block_beside(path.block);
        self.builder.step(path.block, Step::StartList { builder });
        let solutions = self.scoped(goal, Path { fail: done, ..path });
        if let Some(solved) = self.builder.merge(solutions) {
            self.builder.step(solved.block, Step::Append { builder, element, list });
            self.builder.end(solved.block, End::Jump(solved.fail));
        }
        self.builder.step(done, Step::FinishList { builder, list });
        Path { block: done, ..path }
    }

    fn guard(
        &mut self,
        goal: &'p Goal,
        exception: VarId,
        handler: &'p Goal,
        path: Path,
    ) -> Vec<Path> {
        let (body, inside) = self.builder.open_frame(FrameKind::Guarded);
        let solved = self.scoped(goal, inside);
        // Stop codes cannot cross the run time's frame, so the body first commits within its own.
        let solved = self.builder.prune(solved, inside.fail);
        let mut paths = self.builder.prune(solved, path.fail);
        let raised = self.builder.advance(path, |raised| End::Try {
            body,
            failed: path.fail,
            exception,
            raised,
        });
        paths.extend(self.goal(handler, vec![raised]));
        paths
    }

    fn call(&mut self, call: Call, determinism: Determinism, path: Path) -> Vec<Path> {
        let determinism = match call.callee {
            Callee::Proc(id) => self.program.procs[id].determinism,
            Callee::Extern(id) => self.program.externs[id].signature.determinism,
            Callee::Closure(_) => determinism,
        };
        if determinism.can_retry() {
            let (frame, solved) =
                self.builder.open_frame(FrameKind::Solution(call.outputs.clone()));
            self.builder.search(path, Search::Generate(call, frame));
            return vec![solved];
        }
        let passed = determinism.can_succeed().then(|| self.builder.block_beside(path.block));
        let failed = determinism.can_fail().then_some(path.fail);
        self.builder.end(path.block, End::Call { call, passed, failed, last: false });
        passed.map(|block| Path { block, ..path }).into_iter().collect()
    }

    fn step(&mut self, path: Path, step: Step<'p>) -> Vec<Path> {
        self.builder.step(path.block, step);
        vec![path]
    }

    fn assign(&mut self, block: Label, vars: &[VarId], values: &[Operand]) {
        let pairs = vars.iter().copied().zip(values.iter().cloned());
        self.builder.step(block, Step::Copy(pairs.collect()));
    }

    fn representation(&self, var: VarId) -> Representation {
        Representation::of(&self.builder.graph.vars[var], &self.program.data)
    }
}
