//! Searches for the answers of a query. Numbers are sections of the definition.

use std::collections::BTreeSet;

use super::expand::{Expander, Request, Step};
use super::program::{Clause, Goal, Program};
use super::value::{EMPTY_LIST, SPACER, Value};

/// What a query may spend: one for each part of a value that it looks at, and more for a call.
const FUEL: usize = 4000;
const FUEL_OF_CALL: usize = 50;

#[derive(Default, PartialEq)]
pub struct Transcript {
    pub answers: Vec<String>,
    pub features: BTreeSet<&'static str>,
}

pub fn program(program: &Program) -> Option<Transcript> {
    let mut all = Transcript::default();
    for goals in &program.queries {
        let Transcript { answers, features } = query(program, goals)?;
        all.answers.extend(answers);
        all.features.extend(features);
    }
    Some(all)
}

/// `None` if it takes too long, delays a subgoal, or does what the definition leaves open.
pub fn query(program: &Program, goals: &[Goal]) -> Option<Transcript> {
    let mut expander = Expander::new(program);
    let steps = expander.query(goals);
    let mut search = Search {
        expander,
        has_occurs_check: program.dialect.has_occurs_check,
        bindings: Vec::new(),
        fuel: FUEL,
        transcript: Transcript::default(),
    };
    search.solve(&steps).ok().map(|()| search.transcript)
}

struct Search<'p> {
    expander: Expander<'p>,
    has_occurs_check: bool,
    /// Oldest first, so that backtracking truncates.
    bindings: Vec<(usize, Value)>,
    fuel: usize,
    transcript: Transcript,
}

/// Why a search ends before it has tried everything.
enum Stop {
    Cut(usize),
    GiveUp,
}

impl Search<'_> {
    fn note(&mut self, feature: &'static str, holds: bool) {
        self.transcript.features.extend(holds.then_some(feature));
    }

    fn spend(&mut self, fuel: usize) -> Result<(), Stop> {
        self.fuel = self.fuel.checked_sub(fuel).ok_or(Stop::GiveUp)?;
        Ok(())
    }

    /// Returns when the steps have no more solutions.
    fn solve(&mut self, steps: &[Step]) -> Result<(), Stop> {
        for (index, step) in steps.iter().enumerate() {
            let holds = match step {
                Step::Call(request) => return self.call(request.clone(), &steps[index + 1..]),
                Step::Cut(call) => {
                    self.note("cut", true);
                    self.solve(&steps[index + 1..])?;
                    return Err(Stop::Cut(*call));
                }
                Step::Unify(left, right) => {
                    let (left, right) = (self.resolve(left)?, self.resolve(right)?);
                    self.unify(&left, &right, false)?
                }
                Step::Test(name, value) => match self.resolve(value)? {
                    Value::Variable(_) => *name == "free",
                    value if value.is_real() => *name == "real",
                    value => *name == "integer" && value.number().is_some(),
                },
                Step::Note(feature) => {
                    self.note(feature, true);
                    true
                }
                Step::Show(values) => return self.show(values),
            };
            if !holds {
                break;
            }
        }
        Ok(())
    }

    fn show(&mut self, values: &[Value]) -> Result<(), Stop> {
        for (value, mark) in values.iter().zip(["'v0'", "'v1'", "'v2'"]) {
            let value = self.resolve(value)?;
            self.note("aliasing", matches!(value, Value::Constant("'v0'" | "'v1'")));
            self.unify(&value, &Value::Constant(mark), false)?;
        }
        let answer = self.resolve(&Value::list(values.to_vec(), EMPTY_LIST))?;
        self.note("answer", true);
        self.note("several answers", !self.transcript.answers.is_empty());
        self.transcript.answers.push(answer.to_string());
        Ok(())
    }

    /// 6.3.1
    fn call(&mut self, mut request: Request, rest: &[Step]) -> Result<(), Stop> {
        self.spend(FUEL_OF_CALL)?;
        // No other call has as much left.
        let call = self.fuel;
        let world = match self.resolve(&request.target)? {
            Value::Variable(_) => return Err(Stop::GiveUp),
            Value::World(world, _) => world,
            SPACER => {
                self.note("spacer as target", true);
                return self.solve(rest);
            }
            data => {
                self.note("data as target", true);
                request.args.insert(0, data);
                request.caller
            }
        };
        self.note("far call", world != request.caller);
        self.note("function", request.result.is_some());
        let clauses = self.expander.lineage(world).enumerate().flat_map(|(generation, class)| {
            class.clauses.iter().filter(|it| fits(it, &request)).map(move |it| (generation, it))
        });
        let clauses: Vec<(usize, &Clause)> = clauses.collect();
        let bound = self.bindings.len();
        for &(generation, clause) in &clauses {
            self.note("inheritance", generation > 0);
            self.note("variadic head", clause.head.is_variadic);
            let steps = [&self.expander.clause(clause, &request, world, call), rest].concat();
            match self.solve(&steps) {
                Err(Stop::Cut(cut)) if cut == call => {
                    self.note("overriding", clauses.iter().any(|it| it.0 > generation));
                    break;
                }
                outcome => outcome?,
            }
            self.bindings.truncate(bound);
        }
        Ok(())
    }

    /// Replaces every bound variable.
    fn resolve(&mut self, value: &Value) -> Result<Value, Stop> {
        self.spend(1)?;
        match value {
            Value::Variable(name) => match self.bindings.iter().find(|it| it.0 == *name) {
                Some((_, bound)) => self.resolve(&bound.clone()),
                None => Ok(value.clone()),
            },
            Value::Tuple(kind, parts) => {
                let parts = parts.iter().map(|part| self.resolve(part));
                Ok(Value::Tuple(*kind, parts.collect::<Result<_, _>>()?))
            }
            Value::Constant(_) | Value::World(..) => Ok(value.clone()),
        }
    }

    /// 3.3, for resolved values. `is_again` tells that they come from a variable which this same
    /// unification has bound: whether `f(X, X) == f(1, 1.0)` leaves an integer is not defined.
    fn unify(&mut self, left: &Value, right: &Value, is_again: bool) -> Result<bool, Stop> {
        let is_again = is_again || [left, right].iter().any(|it| matches!(it, Value::Variable(_)));
        let mut follow = |value: &Value| match value {
            Value::Variable(_) => self.resolve(value),
            _ => Ok(value.clone()),
        };
        match (follow(left)?, follow(right)?) {
            (left, right) if left == right => Ok(true),
            (Value::Variable(name), value) | (value, Value::Variable(name)) => {
                let is_cyclic = self.resolve(&value)?.contains(&Value::Variable(name));
                if is_cyclic && !self.has_occurs_check {
                    return Err(Stop::GiveUp);
                }
                self.note("occurs check", is_cyclic);
                self.bindings.extend((!is_cyclic).then_some((name, value)));
                Ok(!is_cyclic)
            }
            (Value::Tuple(kind, lefts), Value::Tuple(other, rights)) => {
                let mut agree = kind == other && lefts.len() == rights.len();
                for (left, right) in lefts.iter().zip(&rights) {
                    agree = agree && self.unify(left, right, is_again)?;
                }
                Ok(agree)
            }
            (left, right) => {
                let is_same = left.number().is_some() && left.number() == right.number();
                self.note("integer and real", is_same);
                if is_same && is_again { Err(Stop::GiveUp) } else { Ok(is_same) }
            }
        }
    }
}

fn fits(Clause { head, result, .. }: &Clause, request: &Request) -> bool {
    let (wanted, given) = (head.args.len(), request.args.len());
    head.name == request.name
        && (wanted == given || head.is_variadic && wanted < given)
        && (result.is_some() || request.result.is_none())
}
