//! Keeps last calls last although outputs are returned.
//!
//! A call whose outputs are exactly the caller's needs nothing more. Any other last call in a loop
//! gives all its outputs through *holes*: the caller builds its own outputs first, and passes the
//! addresses of their missing parts. A version with holes returns nothing, so its own last calls
//! are jumps, and a loop keeps at most the one frame that entered it.
//!
//! ```text
//! app([H|T], L, [H|R]) :- app(T, L, R).     =>     *hole = cell = [H|_];  app(T, L, &cell.tail)
//! ```

use hornc_abi::term::tag;
use rustc_hash::FxHashMap;

use super::{Flow, Specialiser, argument};
use crate::logic::constants::Layout;
use crate::logic::versions::Parameter;
use crate::logic::{PredicateId, Term, Var};
use crate::mir::{Operand, VarId};

/// The collector rescans only small cells for holes.
const MAX_ARITY_WITH_HOLE: usize = 15;

pub(super) enum Plan {
    /// The callee returns what the caller does, and fills these of its own outputs through holes.
    PassOn(Vec<Var>),
    /// The callee fills all its outputs through holes, but for these, which become variables.
    Fill(Vec<Var>),
}

/// The outputs of the callee, each with the address to fill once that is known.
type Holes = FxHashMap<Var, Option<Operand>>;

impl Specialiser<'_, '_> {
    /// The caller's own outputs, as the index, the parameter and the MIR variable of each.
    fn own_outputs(&self) -> Vec<(usize, Parameter, VarId)> {
        let all = self
            .parameters
            .iter()
            .enumerate()
            .map(|(index, &(parameter, var))| (index, parameter, var));
        all.filter(|it| !matches!(it.1, Parameter::In(_))).collect()
    }

    /// Gives nothing if an ordinary call will do.
    pub(super) fn plan_last_call(
        &self,
        callee: PredicateId,
        outputs: &[Option<Var>],
    ) -> Option<Plan> {
        let outputs: Vec<_> = outputs.iter().flatten().copied().collect();
        let own = self.own_outputs();
        let terms: Vec<_> = own.iter().map(|it| argument(it.0)).collect();
        let counts = self.state.occurrences(&terms);
        let repeated: Vec<_> =
            outputs.iter().copied().filter(|var| counts.get(var) > Some(&1)).collect();

        let returned = own.iter().filter(|it| it.1 == Parameter::Out);
        let returned: Option<Vec<_>> =
            returned.map(|it| self.state.fresh(&argument(it.0))).collect();
        let (passed, filled): (Vec<_>, Vec<_>) = outputs
            .iter()
            .partition(|var| returned.as_ref().is_some_and(|returned| returned.contains(var)));
        let passes_on = returned == Some(passed) && repeated.is_empty();
        if !self.prepared.may_loop(self.predicate, callee) {
            return (passes_on && filled.is_empty()).then_some(Plan::PassOn(filled));
        }
        // An output that grows with each call takes as much memory as the frames would.
        let is_enclosed = |var: &Var| {
            let encloses = |term: &Term| {
                self.state.fresh(term).is_none() && self.state.occurrences([term]).contains_key(var)
            };
            terms.iter().any(encloses)
        };
        if repeated.iter().any(is_enclosed)
            || !terms.iter().all(|term| self.can_hold_holes(term, &outputs))
        {
            return None;
        }
        Some(if passes_on { Plan::PassOn(filled) } else { Plan::Fill(repeated) })
    }

    fn can_hold_holes(&self, term: &Term, holes: &[Var]) -> bool {
        let counts = self.state.occurrences([term]);
        !holes.iter().any(|hole| counts.contains_key(hole))
            || self.parts(term).is_none_or(|(name, args)| {
                args.len() <= MAX_ARITY_WITH_HOLE
                    && Layout::of(name, args.len()) != Layout::Wide
                    && args.iter().all(|arg| self.can_hold_holes(arg, holes))
            })
    }

    pub(super) fn last_call(
        &mut self,
        callee: PredicateId,
        args: &[Term],
        outputs: &[Option<Var>],
        plan: Plan,
    ) -> Flow {
        let mode = |output: &Option<Var>| match (&plan, (*output)?) {
            (Plan::PassOn(filled), var) if !filled.contains(&var) => Some(Parameter::Out),
            (Plan::Fill(repeated), var) if repeated.contains(&var) => None,
            _ => Some(Parameter::Hole),
        };
        let modes: Vec<_> = outputs.iter().map(mode).collect();
        let outputs: Vec<_> =
            outputs.iter().zip(&modes).map(|(output, mode)| mode.and(*output)).collect();
        let mut call = self.prepare_call(callee, args, &modes);
        let is_hole =
            |(output, mode): (&Option<Var>, &_)| output.filter(|_| *mode == Some(Parameter::Hole));
        let mut holes: Holes =
            outputs.iter().zip(&modes).filter_map(is_hole).map(|var| (var, None)).collect();

        // Dereferencing after a cell is built would make that cell seem plainer than it is.
        for (index, ..) in self.own_outputs() {
            if self.state.held(&argument(index)).is_some() {
                self.pass(&argument(index));
            }
        }
        let (mut results, mut fetched) = (Vec::new(), Vec::new());
        let callee_backtracks = self.versions[call.version].summary.backtracks;
        for (index, parameter, var) in self.own_outputs() {
            let hole = self.state.fresh(&argument(index)).and_then(|var| holes.get_mut(&var));
            match (parameter, hole, &plan) {
                (Parameter::Out, _, Plan::PassOn(_)) => results.push(var),
                (Parameter::Out, Some(hole), _) => {
                    let cell = self.code.allocate(vec![self.code.word(0)], 0);
                    fetched.push((var, hole.insert(cell).clone()));
                }
                (_, Some(hole), _) => {
                    *hole = Some(var.into());
                    // The callee stores with no barrier, trusting that only the stack held the hole.
                    if self.versions[self.version].summary.backtracks && !callee_backtracks {
                        self.give(parameter, var, var.into());
                    }
                }
                (_, None, _) => {
                    let value = self.build_around(&argument(index), &mut holes);
                    self.give(parameter, var, value);
                }
            }
        }
        for (word, output) in call.words.iter_mut().zip(&outputs) {
            if let Some(address) = output.and_then(|var| holes.remove(&var)) {
                *word =
                    Some(address.unwrap_or_else(|| self.code.allocate(vec![self.code.word(0)], 0)));
            }
        }
        let exit = self.emit_call(call, results)?;
        for (var, cell) in fetched {
            let value = self.code.load(cell, 0, 0);
            self.code.assign(var, value);
        }
        // No code follows, so only the shapes of the outputs matter.
        let words = outputs.iter().flatten().map(|_| self.code.word(0)).collect();
        self.learn_exit(args, &outputs, words, &exit);
        self.note_exit();
        Ok(())
    }

    /// Builds a term but for its holes, and notes their addresses. What has a hole stays pending,
    /// so that its shape follows from what the callee puts there.
    fn build_around(&mut self, term: &Term, holes: &mut Holes) -> Operand {
        let counts = self.state.occurrences([term]);
        let parts = self.parts(term).filter(|_| holes.keys().any(|hole| counts.contains_key(hole)));
        let Some((name, args)) = parts else { return self.build(term) };
        let hole_at = |this: &Self, holes: &Holes, arg| {
            this.state.fresh(arg).filter(|var| holes.contains_key(var))
        };
        let mut words = Vec::new();
        for arg in &args {
            words.push(match hole_at(self, holes, arg) {
                Some(_) => self.code.word(0),
                None => self.build_around(arg, holes),
            });
        }
        let cell = self.code.new_compound(name, words);
        let word_bytes = i64::from(self.code.output.pointer_bytes);
        let first = match Layout::of(name, args.len()) {
            Layout::Cons => -(tag::CONS as i64),
            Layout::Narrow(_) | Layout::Wide => word_bytes - tag::STRUCT as i64,
        };
        for (index, arg) in (0..).zip(&args) {
            if let Some(hole) = hole_at(self, holes, arg) {
                holes
                    .insert(hole, Some(self.code.offset(cell.clone(), first + index * word_bytes)));
            }
        }
        cell
    }
}
