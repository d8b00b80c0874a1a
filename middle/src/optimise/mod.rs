//! The optimisation passes, and the order in which they run.
//!
//! Every level removes choice points and makes last calls, which programs rely on to run in
//! bounded space. The other passes only make code faster.

mod arguments;
mod commits;
mod compare;
mod cuts;
mod dead_code;
mod destinations;
mod exclusive;
mod facts;
mod fields;
mod first_solution;
mod fuse;
mod inline;
mod loops;
mod outputs;
mod peel;
mod propagate;
mod prune;
mod simplify;
mod sink;
mod specialise;
mod switches;
mod tables;
#[cfg(test)]
mod tests;
mod tighten;
mod unbox;
mod unroll;
mod usage;

use std::fmt;
use std::time::{Duration, Instant};

use crate::mir::{Effort, ProcId, Program};
use crate::text::print_proc;
use crate::verify::{Flaw, verify};
use simplify::{LocalPass, SIMPLIFY};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum OptLevel {
    O0,
    O1,
    #[default]
    O2,
    O3,
}

/// A fault of the compiler: some stage left the MIR broken.
#[derive(Clone, Debug)]
pub struct Bug {
    pub stage: &'static str,
    pub flaw: Flaw,
    /// The broken procedure as text.
    pub listing: String,
}

impl fmt::Display for Bug {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "invalid MIR after {}, {}\n{}", self.stage, self.flaw, self.listing)
    }
}

impl std::error::Error for Bug {}

/// The total time in each pass, in order of first use.
pub type Timings = Vec<(&'static str, Duration)>;

/// If `verify` is set, checks the program before the first pass and after each one.
pub fn optimise(program: &mut Program, level: OptLevel, verify: bool) -> Result<(), Bug> {
    optimise_timed(program, level, verify).map(drop)
}

pub fn optimise_timed(
    program: &mut Program,
    level: OptLevel,
    verify: bool,
) -> Result<Timings, Bug> {
    for proc in program.procs.iter_mut().filter(|it| it.effort == Effort::Least) {
        proc.effort = if level == OptLevel::O3 { Effort::Full } else { Effort::Least };
    }
    let mut run = Run { program, level, verify, timings: Timings::new() };
    run.timed("the front end", |_, _| ())?;
    run.timings.clear();
    run.prune()?;
    run.remove_choices()?;
    if level > OptLevel::O0 {
        run.global("specialise", specialise::run)?;
        run.global("tighten", tighten::run)?;
        run.global("first solution", first_solution::run)?;
        run.prune()?;
        run.global("arguments", arguments::run)?;
        run.timed("inline", inline::run)?;
        run.prune()?;
        run.global("tighten", tighten::run)?;
        run.global("fields", fields::run)?;
        run.global("unbox", unbox::run)?;
        run.global("fuse", fuse::run)?;
        run.global("arguments", arguments::run)?;
        run.local("sink", sink::run, &run.all())?;
    }
    // Cells with holes are not yet the values that they seem, so nothing may simplify after this.
    run.timed("destinations", |program, _| destinations::run(program))?;
    run.local("loops", loops::run, &run.all())?;
    if level > OptLevel::O1 {
        run.local("unroll", unroll::run, &run.all())?;
    }
    run.prune()?;
    Ok(run.timings)
}

/// The program with the determinism that every level finds. Its procedures keep their numbers.
pub fn without_needless_choices(program: &Program) -> Program {
    let mut program = program.clone();
    let mut run =
        Run { program: &mut program, level: OptLevel::O0, verify: false, timings: vec![] };
    run.remove_choices().expect("nothing is verified");
    program
}

/// Changes the program, and returns the procedures that are worth simplifying again.
type GlobalPass = fn(&mut Program, OptLevel) -> Vec<ProcId>;

struct Run<'a> {
    program: &'a mut Program,
    level: OptLevel,
    verify: bool,
    timings: Timings,
}

impl Run<'_> {
    fn all(&self) -> Vec<ProcId> {
        self.program.procs.indices().collect()
    }

    fn remove_choices(&mut self) -> Result<(), Bug> {
        self.timed("tables", |program, _| tables::run(program, tables::THRESHOLDS))?;
        self.simplify(&self.all())?;
        self.global("compare", compare::run)?;
        // A callee that proves deterministic can make its caller's arms exclusive.
        self.global("tighten", tighten::run)?;
        self.global("tighten", tighten::run)
    }

    fn prune(&mut self) -> Result<(), Bug> {
        self.timed("prune", |program, _| prune::run(program))
    }

    fn global(&mut self, name: &'static str, pass: GlobalPass) -> Result<(), Bug> {
        let changed = self.timed(name, pass)?;
        self.simplify(&changed)
    }

    fn simplify(&mut self, procs: &[ProcId]) -> Result<(), Bug> {
        if procs.is_empty() {
            return Ok(());
        }
        SIMPLIFY.iter().try_for_each(|&(name, pass)| self.local(name, pass, procs))
    }

    fn local(&mut self, name: &'static str, pass: LocalPass, procs: &[ProcId]) -> Result<(), Bug> {
        self.timed(name, |program, level| simplify::apply(program, level, procs, pass))
    }

    fn timed<T>(
        &mut self,
        stage: &'static str,
        pass: impl FnOnce(&mut Program, OptLevel) -> T,
    ) -> Result<T, Bug> {
        let start = Instant::now();
        let result = pass(self.program, self.level);
        match self.timings.iter_mut().find(|entry| entry.0 == stage) {
            Some(entry) => entry.1 += start.elapsed(),
            None => self.timings.push((stage, start.elapsed())),
        }
        if self.verify {
            let listing = |flaw: &Flaw| print_proc(self.program, flaw.proc);
            verify(self.program).map_err(|flaw| Bug { stage, listing: listing(&flaw), flaw })?;
        }
        Ok(result)
    }
}
