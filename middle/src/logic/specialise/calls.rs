//! Calls of predicates.

use hornc_abi::term::symbol;

use super::state::Slot;
use super::{Fails, Flow, Next, Specialiser, convention};
use crate::logic::emit::Code;
use crate::logic::shape::Shape;
use crate::logic::versions::{Parameter, VersionId};
use crate::logic::{PredicateId, Term, Var};
use crate::mir::{Callee, Determinism, Operand, VarId};

/// A call whose version is chosen and whose inputs are built.
pub(super) struct Call {
    pub version: VersionId,
    /// For each argument, the word that is passed in, if any.
    pub words: Vec<Option<Operand>>,
    passes_variables: bool,
}

impl Specialiser<'_, '_> {
    pub(super) fn call(&mut self, callee: PredicateId, args: &[Term], next: Next) -> Flow {
        let outputs = self.outputs_among(callee, args);
        if let Next::Exit = next
            && let Some(plan) = self.plan_last_call(callee, &outputs)
        {
            return self.last_call(callee, args, &outputs, plan);
        }
        let modes: Vec<_> = outputs.iter().map(|output| output.map(|_| Parameter::Out)).collect();
        let call = self.prepare_call(callee, args, &modes);
        let results: Vec<_> = outputs.iter().flatten().map(|_| self.code.term_var()).collect();
        let summary = &self.versions[call.version].summary;
        if summary.exit.is_none() && !summary.backtracks {
            return self.call_without_solution(call, results);
        }
        let exit = self.emit_call(call, results.clone())?;
        let results = results.into_iter().map(Operand::from).collect();
        self.learn_exit(args, &outputs, results, &exit);
        self.proceed(next)
    }

    /// Nothing follows such a call, yet it must not become a last call: an endless recursion is to run
    /// out of stack as it does anywhere, not to hang. So it stands between two tests that always
    /// succeed, which no optimiser can know.
    fn call_without_solution(&mut self, call: Call, results: Vec<VarId>) -> Flow {
        let obstacle = |code: &mut Code| {
            code.run(symbol::IDENTICAL, vec![code.small(0), code.small(0)], Determinism::Semidet);
        };
        obstacle(&mut self.code);
        let mut attempt = self.arm(|this| this.emit_call(call, results).map(drop)).code;
        attempt.pop();
        self.code.branch(|code| code.goals.extend(attempt), |_| {}, obstacle);
        Err(Fails)
    }

    /// For each argument, the variable that it is, if that has no cell and occurs nowhere else.
    fn outputs_among(&self, callee: PredicateId, args: &[Term]) -> Vec<Option<Var>> {
        let counts = self.state.occurrences(args);
        let is_output = |var: &Var| counts[var] == 1 && self.versions.admits_outputs(callee);
        args.iter().map(|arg| self.state.fresh(arg).filter(is_output)).collect()
    }

    /// `modes` has the parameter for each argument that is an output.
    pub(super) fn prepare_call(
        &mut self,
        callee: PredicateId,
        args: &[Term],
        modes: &[Option<Parameter>],
    ) -> Call {
        let passes_variables = self.has_old_variables(args);
        let parameter = |(arg, mode): (&Term, &Option<Parameter>)| {
            mode.unwrap_or_else(|| Parameter::In(self.shape(arg).dereferenced()))
        };
        let given: Vec<_> = args.iter().zip(modes).map(parameter).collect();
        let version = self.versions.request(self.prepared, self.version, callee, &given);
        let parameters = self.versions[version].parameters.clone();
        let word = |(arg, parameter)| match parameter {
            Parameter::In(shape) if Shape::is_nonvar(shape) => Some(self.settle(arg)),
            Parameter::In(_) => Some(self.build(arg)),
            Parameter::Out | Parameter::Hole => None,
        };
        Call { version, words: args.iter().zip(parameters).map(word).collect(), passes_variables }
    }

    /// Returns the shapes of the arguments afterwards.
    pub(super) fn emit_call(&mut self, call: Call, results: Vec<VarId>) -> Flow<Vec<Shape>> {
        let summary = self.versions[call.version].summary.clone();
        let callee = Callee::Proc(self.code.output.proc_of(call.version));
        self.code.call(
            callee,
            call.words.into_iter().flatten().collect(),
            results,
            convention(&summary),
        );
        self.counts.effects += 1;
        self.found.reaches_globals |= summary.reaches_globals;
        self.state.has_choices |= summary.backtracks;
        if summary.binds {
            self.counts.bindings += u32::from(call.passes_variables || summary.reaches_globals);
            self.new_epoch();
        }
        summary.exit.ok_or(Fails)
    }

    /// `results` are the words for the outputs, in order.
    pub(super) fn learn_exit(
        &mut self,
        args: &[Term],
        outputs: &[Option<Var>],
        results: Vec<Operand>,
        exit: &[Shape],
    ) {
        let mut results = results.into_iter();
        for ((arg, output), &shape) in args.iter().zip(outputs).zip(exit) {
            match output {
                Some(var) => {
                    let word = results.next().expect("each output has a word");
                    self.state.slots[*var] = Slot::held(word, shape);
                }
                None => self.refine(arg, shape),
            }
        }
    }
}
