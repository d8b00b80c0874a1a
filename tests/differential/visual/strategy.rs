//! Whole programs as a proptest strategy.

use std::fmt;

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::evaluate::{self, Transcript};
use super::program::Program;
use super::{generate, print, shrink};

/// A program, with what the evaluator says that it does.
#[derive(Clone)]
pub struct Sample {
    pub program: Program,
    pub transcript: Transcript,
}

impl Sample {
    fn of(mut program: Program) -> Sample {
        let transcript = evaluate::keep_short_queries(&mut program);
        Sample { program, transcript }
    }
}

impl fmt::Debug for Sample {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&print::source([&self.program].into_iter()))
    }
}

/// Draws values for a generator whose choices depend on its earlier ones.
pub struct Choices<'r>(&'r mut TestRunner);

impl Choices<'_> {
    pub fn draw<S: Strategy>(&mut self, strategy: S) -> S::Value {
        strategy.new_tree(self.0).expect("the strategy rejects nothing").current()
    }

    pub fn one_in(&mut self, chances: u32) -> bool {
        self.draw(0..chances) == 0
    }

    pub fn choose<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| choices[self.draw(0..choices.len())].clone())
    }
}

#[derive(Debug)]
pub struct Samples;

impl Strategy for Samples {
    type Tree = Shrinking;
    type Value = Sample;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Shrinking {
            failing: Sample::of(generate::program(Choices(runner))),
            candidate: None,
            part: 0,
        })
    }
}

/// Tries to drop each part in turn.
pub struct Shrinking {
    /// The smallest program known to fail, unless that is `candidate`.
    failing: Sample,
    candidate: Option<Sample>,
    part: usize,
}

impl Shrinking {
    fn propose(&mut self) -> bool {
        self.candidate = shrink::without(self.failing.program.clone(), self.part).map(Sample::of);
        self.candidate.is_some()
    }
}

impl ValueTree for Shrinking {
    type Value = Sample;

    fn current(&self) -> Sample {
        self.candidate.as_ref().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        self.failing = self.current();
        self.propose()
    }

    fn complicate(&mut self) -> bool {
        self.part += 1;
        self.propose()
    }
}
