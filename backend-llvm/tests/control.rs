//! Compares random nestings of the control constructs with an interpreter, step for step.

mod support;

use std::cell::{Cell, RefCell};
use std::fmt::{self, Display};

use fastrand::Rng;
use hornc_backend_llvm::OptLevel;

type Var = usize;

enum Goal {
    Mix(Var, Var, i32),
    Copy(Var, Var),
    Less(Var, Var),
    Show(Var),
    Cut,
    Raise(Var),
    Conj(Vec<Goal>),
    Disj(Vec<Goal>),
    If(Box<[Goal; 3]>),
    Switch(Var, Box<[Goal; 2]>),
    Commit(Box<Goal>),
    Scope(Box<Goal>),
    /// Runs the goal with the variable at 0 and then at 1.
    Loop(Var, Box<Goal>),
    /// Binds the last variable to a digest of the first one's values.
    Collect(Box<Goal>, Var, Var),
    Try(Box<[Goal; 2]>, Var),
    Call {
        proc: usize,
        by_closure: bool,
        input: Var,
        output: Var,
    },
}

/// Its input is variable 0, and its output variable 1.
struct Proc {
    determinism: &'static str,
    body: Goal,
}

struct Generator {
    rng: Rng,
    vars: usize,
    callable: usize,
}

impl Generator {
    fn proc(&mut self) -> Proc {
        self.vars = 2;
        let determinism = ["nondet", "nondet", "semidet", "det"][self.rng.usize(..4)];
        let mut body = Goal::Scope(Box::new(self.goal(4, &[0], 1, true)));
        if determinism == "det" {
            body = Goal::Disj(vec![body, Goal::Copy(1, 0)]);
        }
        Proc { determinism, body }
    }

    fn fresh(&mut self) -> Var {
        self.vars += 1;
        self.vars - 1
    }

    /// A goal that reads `known` and binds `out`.
    fn goal(&mut self, depth: u32, known: &[Var], out: Var, may_cut: bool) -> Goal {
        let [a, b] = [(); 2].map(|()| known[self.rng.usize(..known.len())]);
        let (new, below) = (self.fresh(), depth.saturating_sub(1));
        let more = &[known, &[new]].concat();
        let same = |this: &mut Self, may_cut| this.goal(below, known, out, may_cut);
        match self.rng.u32(..if depth == 0 { 4 } else { 22 }) {
            0 => Goal::Copy(out, a),
            2..=4 if self.callable > 0 => {
                let proc = self.rng.usize(..self.callable);
                Goal::Call { proc, by_closure: self.rng.u8(..4) == 0, input: a, output: out }
            }
            5..=9 => {
                let first = self.goal(below, known, new, may_cut);
                let between = match self.rng.u32(..8) {
                    0 | 1 if may_cut => Goal::Cut,
                    2 | 3 => Goal::Less(new, b),
                    4 | 5 => Goal::Show(new),
                    _ => Goal::Conj(Vec::new()),
                };
                Goal::Conj(vec![first, between, self.goal(below, more, out, may_cut)])
            }
            10..=12 => Goal::Disj((0..self.rng.u32(2..4)).map(|_| same(self, may_cut)).collect()),
            13 if may_cut => Goal::Conj(vec![same(self, true), Goal::Cut]),
            14 => Goal::If(Box::new([
                Goal::Conj(vec![self.goal(below, known, new, false), Goal::Less(b, new)]),
                self.goal(below, more, out, may_cut),
                same(self, may_cut),
            ])),
            15 => Goal::Switch(a, Box::new([same(self, may_cut), same(self, may_cut)])),
            16 => Goal::Commit(Box::new(same(self, false))),
            17 => Goal::Scope(Box::new(same(self, true))),
            18 => Goal::Loop(new, Box::new(self.goal(below, more, out, false))),
            19 => Goal::Collect(Box::new(self.goal(below, known, new, false)), new, out),
            20 => {
                let handler = self.goal(below, more, out, false);
                Goal::Try(Box::new([same(self, false), handler]), new)
            }
            21 => {
                let raise = Goal::Conj(vec![Goal::Less(a, b), Goal::Raise(a)]);
                Goal::Disj(vec![same(self, may_cut), raise])
            }
            _ => Goal::Mix(out, a, self.rng.i32(1..7)),
        }
    }
}

impl Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // Names the temporaries of this goal.
        let id = std::ptr::from_ref(self).addr();
        let each = |goals: &[Goal]| goals.iter().map(Goal::to_string).collect::<Vec<_>>();
        match self {
            Goal::Mix(out, a, k) => write!(f, "T{id} = add(V{a}, {k}), V{out} = mod(T{id}, 7)"),
            Goal::Copy(out, a) => write!(f, "V{out} = V{a}"),
            Goal::Less(a, b) => write!(f, "test V{a} <= V{b}"),
            Goal::Show(a) => write!(f, "call show(V{a})"),
            Goal::Cut => write!(f, "!"),
            Goal::Raise(a) => write!(f, "T{id}: address = reinterpret(V{a}), raise T{id}"),
            Goal::Conj(parts) => write!(f, "{}", each(parts).join("\n")),
            Goal::Disj(arms) => write!(f, "either {{ {} }}", each(arms).join(" } or { ")),
            Goal::If(p) => write!(f, "if {{ {} }} then {{ {} }} else {{ {} }}", p[0], p[1], p[2]),
            Goal::Switch(a, arms) => {
                let (even, odd) = (&arms[0], &arms[1]);
                write!(f, "T{id} = mod(V{a}, 2), switch T{id} {{ 0 {{ {even} }} _ {{ {odd} }} }}")
            }
            Goal::Commit(goal) => write!(f, "commit {{ {goal} }}"),
            Goal::Scope(goal) => write!(f, "scope {{ {goal} }}"),
            Goal::Loop(i, goal) => write!(
                f,
                "loop (V{i} = 0) {{ either {{ {goal} }} or {{ test V{i} == 0, again(1) nondet }} }}"
            ),
            Goal::Collect(goal, each, out) => write!(
                f,
                "collect {{ {goal} }} yield V{each} into T{id}: list(i32)
                 call digest(T{id}, 0) -> (V{out})"
            ),
            Goal::Try(parts, caught) => write!(
                f,
                "try {{ {} }} catch T{id}: address {{ V{caught}: i32 = reinterpret(T{id}), {} }}",
                parts[0], parts[1]
            ),
            Goal::Call { proc, by_closure: false, input, output } => {
                write!(f, "call p{proc}(V{input}) -> (V{output})")
            }
            Goal::Call { proc, by_closure: true, input, output } => write!(
                f,
                "T{id}: closure() -> (i32) nondet = closure p{proc}(V{input})
                 call T{id}() -> (V{output})"
            ),
        }
    }
}

/// Why a search ends early.
enum Stop {
    /// Drops the choice points up to the construct that owns this address.
    Prune(*const u8),
    Raise(i32),
}

type Search = Result<(), Stop>;

struct Interpreter<'a> {
    procs: &'a [Proc],
    shown: RefCell<Vec<i32>>,
}

/// Runs a search that may prune back to here.
fn delimit(search: impl FnOnce(*const u8) -> Search) -> Search {
    let owner = Box::new(0);
    match search(&*owner) {
        Err(Stop::Prune(target)) if target == &*owner => Ok(()),
        outcome => outcome,
    }
}

type Env<'a> = &'a [Cell<i32>];

impl Interpreter<'_> {
    fn call(&self, proc: usize, input: i32, next: &dyn Fn(i32) -> Search) -> Search {
        let (proc, env) = (&self.procs[proc], vec![Cell::new(input); 400]);
        if proc.determinism == "nondet" {
            return self.solve(&proc.body, &env, std::ptr::null(), &|| next(env[1].get()));
        }
        if self.once(&proc.body, &env)? { next(env[1].get()) } else { Ok(()) }
    }

    fn once(&self, goal: &Goal, env: Env) -> Result<bool, Stop> {
        let solved = Cell::new(false);
        delimit(|here| {
            self.solve(goal, env, here, &|| {
                solved.set(true);
                Err(Stop::Prune(here))
            })
        })?;
        Ok(solved.get())
    }

    fn solve(&self, goal: &Goal, env: Env, scope: *const u8, next: &dyn Fn() -> Search) -> Search {
        let get = |var: &Var| env[*var].get();
        let bind = |var: &Var, value, next: &dyn Fn() -> Search| {
            env[*var].set(value);
            next()
        };
        let solve = |goal| self.solve(goal, env, scope, next);
        let only_if = |holds| if holds { next() } else { Ok(()) };
        match goal {
            Goal::Mix(out, a, k) => bind(out, (get(a) + k) % 7, next),
            Goal::Copy(out, a) => bind(out, get(a), next),
            Goal::Less(a, b) => only_if(get(a) <= get(b)),
            Goal::Show(a) => {
                self.shown.borrow_mut().push(get(a));
                next()
            }
            Goal::Cut => next().and(Err(Stop::Prune(scope))),
            Goal::Raise(a) => Err(Stop::Raise(get(a))),
            Goal::Conj(parts) => self.all(parts, env, scope, next),
            Goal::Disj(arms) => arms.iter().try_for_each(solve),
            Goal::If(parts) => solve(&parts[if self.once(&parts[0], env)? { 1 } else { 2 }]),
            Goal::Switch(a, arms) => solve(&arms[get(a) as usize % 2]),
            Goal::Commit(goal) => only_if(self.once(goal, env)?),
            Goal::Scope(goal) => delimit(|here| self.solve(goal, env, here, next)),
            Goal::Loop(index, goal) => (0..2).try_for_each(|at| bind(index, at, &|| solve(goal))),
            Goal::Collect(goal, each, out) => {
                let digest = Cell::new(0);
                self.solve(goal, env, scope, &|| {
                    digest.set((digest.get() * 3 + get(each)) % 7);
                    Ok(())
                })?;
                bind(out, digest.get(), next)
            }
            Goal::Try(parts, caught) => match self.once(&parts[0], env) {
                Err(Stop::Raise(value)) => bind(caught, value, &|| solve(&parts[1])),
                outcome => only_if(outcome?),
            },
            Goal::Call { proc, input, output, .. } => {
                self.call(*proc, get(input), &|value| bind(output, value, next))
            }
        }
    }

    fn all(&self, goals: &[Goal], env: Env, scope: *const u8, next: &dyn Fn() -> Search) -> Search {
        let Some((first, rest)) = goals.split_first() else { return next() };
        self.solve(first, env, scope, &|| self.all(rest, env, scope, next))
    }
}

const HARNESS: &str = "
proc digest(L: list(i32), Seed: i32) -> (R: i32) det {
  switch L {
    nil { R = Seed }
    cons(H, T) { A = multiply(Seed, 3), B = add(A, H), C = mod(B, 7), call digest(T, C) -> (R) }
  }
}
proc exhaust(F: closure(i32) -> (i32) nondet, Input: i32) det {
  try { either { call F(Input) -> (R), call show(R), fail } or { call show(-1) } }
  catch E: address { call show(-2) }
}";

/// A program, and what it must print.
fn generate(seed: u64) -> (String, String) {
    let mut generator = Generator { rng: Rng::with_seed(seed), vars: 0, callable: 0 };
    let mut procs = Vec::new();
    for index in 0..40 {
        // Few callees keep the number of solutions small.
        generator.callable = if index < 3 { 0 } else { index.min(5) };
        procs.push(generator.proc());
    }
    let interpreter = Interpreter { procs: &procs, shown: RefCell::default() };
    let show = |value| interpreter.shown.borrow_mut().push(value);
    let (mut source, mut main) = (HARNESS.to_owned(), String::new());
    for (index, Proc { determinism, body }) in procs.iter().enumerate() {
        source += &format!("\nproc p{index}(V0: i32) -> (V1: i32) {determinism} {{ {body} }}");
        main += &format!("\nF{index}: closure(i32) -> (i32) nondet = closure p{index}");
        for input in [1, 4] {
            main += &format!(", call exhaust(F{index}, {input})");
            let outcome = interpreter.call(index, input, &|value| {
                show(value);
                Ok(())
            });
            show(if outcome.is_ok() { -1 } else { -2 });
        }
    }
    let expected = interpreter.shown.take().iter().map(|value| format!("{value}\n")).collect();
    (format!("{source}\nproc main() det {{ {main} }}"), expected)
}

#[test]
fn random_programs_do_what_the_interpreter_does() {
    let seeds = std::env::var("HORNC_TEST_SEEDS").map_or(3, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let (source, expected) = generate(seed);
        for level in [OptLevel::O0, OptLevel::O2] {
            let printed = support::run(&source, level);
            assert!(printed == expected, "seed {seed} differs at {level:?}:\n{source}");
        }
    }
}
