//! What a generated program means, by the language reference and with nothing from the compiler.
//!
//! A goal calls its continuation once for each solution, and returns when it has no more.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::rc::Rc;

use super::program::{Clause, Expr, FactUse, Functor, Goal, Pattern, Predicate, Program, Variable};

const STEPS_PER_QUERY: usize = 3000;
const LARGEST_VALUE: usize = 200;

#[derive(Clone, Default)]
pub struct Transcript {
    pub output: String,
    /// The kinds of goal that took effect.
    pub features: BTreeSet<&'static str>,
}

/// Drops the queries that run too long, and returns what the others do.
pub fn keep_short_queries(Program { predicates, queries }: &mut Program) -> Transcript {
    let mut machine = Machine::new(predicates);
    let kept: Vec<bool> = queries.iter().map(|query| machine.answer(query)).collect();
    let transcript = machine.state.transcript;
    let mut kept = kept.into_iter();
    queries.retain(|_| kept.next() == Some(true));
    transcript
}

#[derive(Clone)]
enum Value<'p> {
    Integer(i32),
    Functor(Functor, Rc<[Value<'p>]>),
    Closure(&'p Clause, Rc<Variables<'p>>),
}

impl Value<'_> {
    fn size(&self) -> usize {
        match self {
            Value::Functor(_, fields) => 1 + fields.iter().map(Value::size).sum::<usize>(),
            _ => 1,
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Value::Integer(left), Value::Integer(right)) => left.cmp(right),
            (Value::Functor(left, ours), Value::Functor(right, theirs)) => {
                let mut fields =
                    ours.iter().zip(theirs.iter()).map(|(our, their)| our.compare(their));
                let mut first_difference = || fields.find(|order| order.is_ne());
                left.cmp(right).then_with(|| first_difference().unwrap_or(Ordering::Equal))
            }
            _ => unreachable!("only data is compared"),
        }
    }

    fn items(&self) -> impl Iterator<Item = &Self> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let Value::Functor(Functor::Cons, fields) = rest else { return None };
            rest = &fields[1];
            Some(&fields[0])
        })
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let commas = |items: Vec<String>| items.join(",");
        match self {
            Value::Integer(number) => write!(out, "{number}"),
            Value::Functor(Functor::Nil | Functor::Cons, _) => {
                write!(out, "[{}]", commas(self.items().map(Value::to_string).collect()))
            }
            Value::Functor(functor, fields) if fields.is_empty() => out.write_str(functor.name()),
            Value::Functor(functor, fields) => {
                let fields = commas(fields.iter().map(Value::to_string).collect());
                write!(out, "{}({fields})", functor.name())
            }
            Value::Closure(..) => unreachable!("only data is written"),
        }
    }
}

type Variables<'p> = BTreeMap<Variable, Value<'p>>;

/// The variables of one use of a clause, and the scope that a cut ends there.
#[derive(Clone, Copy)]
struct Frame<'f, 'p> {
    variables: &'f RefCell<Variables<'p>>,
    scope: usize,
}

impl<'p> Frame<'_, 'p> {
    fn get(self, name: Variable) -> Value<'p> {
        self.variables.borrow()[&name].clone()
    }

    fn matches(self, pattern: &Pattern, value: &Value<'p>) -> bool {
        match (pattern, value) {
            (Pattern::Any, _) => true,
            (Pattern::Bind(name), _) => {
                self.variables.borrow_mut().insert(*name, value.clone());
                true
            }
            (Pattern::Same(name), _) => self.get(*name).compare(value).is_eq(),
            (Pattern::Integer(wanted), Value::Integer(number)) => wanted == number,
            (Pattern::Functor(wanted, patterns), Value::Functor(functor, fields)) => {
                wanted == functor && self.matches_all(patterns, fields)
            }
            _ => unreachable!("patterns are well typed"),
        }
    }

    fn matches_all(self, patterns: &[Pattern], values: &[Value<'p>]) -> bool {
        patterns.iter().zip(values).all(|(pattern, value)| self.matches(pattern, value))
    }
}

/// Why a search ends before it has tried everything.
enum Exit {
    Cut(usize),
    Exception,
    TooLong,
}

type Search = Result<(), Exit>;
type Then<'t, 'p, T> = &'t mut dyn FnMut(&mut Machine<'p>, T) -> Search;

#[derive(Clone)]
struct State<'p> {
    transcript: Transcript,
    stored: [Value<'p>; 3],
    /// By their place in the order. No place is used twice, so a scan can go on from any.
    facts: BTreeMap<isize, Vec<Value<'p>>>,
    asserted: isize,
}

struct Machine<'p> {
    predicates: &'p [Predicate],
    state: State<'p>,
    steps: usize,
    scopes: usize,
}

impl<'p> Machine<'p> {
    fn new(predicates: &'p [Predicate]) -> Self {
        let atom = |functor| Value::Functor(functor, Rc::new([]));
        let stored = [Value::Integer(0), atom(Functor::Nil), atom(Functor::Leaf)];
        let state = State {
            transcript: Transcript::default(),
            stored,
            facts: BTreeMap::new(),
            asserted: 0,
        };
        Machine { predicates, state, steps: 0, scopes: 0 }
    }

    /// Runs a query, unless that takes too long.
    fn answer(&mut self, query: &'p Goal) -> bool {
        let before = self.state.clone();
        self.steps = 0;
        let ended = self.once(query, Frame { variables: &RefCell::default(), scope: 0 }).is_ok();
        if !ended {
            self.state = before;
        }
        ended
    }

    fn cut_scope(&mut self, search: impl FnOnce(&mut Self, usize) -> Search) -> Search {
        self.scopes += 1;
        let scope = self.scopes;
        match search(self, scope) {
            Err(Exit::Cut(ended)) if ended == scope => Ok(()),
            outcome => outcome,
        }
    }

    /// Searches in a cut scope of its own.
    fn each(&mut self, goal: &'p Goal, frame: Frame<'_, 'p>, then: Then<'_, 'p, ()>) -> Search {
        self.cut_scope(|this, scope| this.solve(goal, Frame { scope, ..frame }, then))
    }

    fn once(&mut self, goal: &'p Goal, frame: Frame<'_, 'p>) -> Result<bool, Exit> {
        let mut found = false;
        self.cut_scope(|this, scope| {
            this.solve(goal, Frame { scope, ..frame }, &mut |_, ()| {
                found = true;
                Err(Exit::Cut(scope))
            })
        })?;
        Ok(found)
    }

    fn step(&mut self) -> Search {
        self.steps += 1;
        if self.steps > STEPS_PER_QUERY { Err(Exit::TooLong) } else { Ok(()) }
    }

    fn note(&mut self, feature: &'static str) {
        self.state.transcript.features.insert(feature);
    }

    fn raise(&mut self, feature: &'static str) -> Exit {
        self.note(feature);
        Exit::Exception
    }

    fn go_on_if(&mut self, holds: bool, then: Then<'_, 'p, ()>) -> Search {
        if holds { then(self, ()) } else { Ok(()) }
    }

    fn solve(&mut self, goal: &'p Goal, frame: Frame<'_, 'p>, then: Then<'_, 'p, ()>) -> Search {
        self.step()?;
        match goal {
            Goal::All(goals) => self.solve_all(goals, frame, then),
            Goal::Write(value) => self.evaluate(value, frame, &mut |this, value| {
                this.state.transcript.output += &format!("{value}\n");
                then(this, ())
            }),
            Goal::Bind(name, _, value) => self.evaluate(value, frame, &mut |this, value| {
                this.go_on_if(frame.matches(&Pattern::Bind(*name), &value), then)
            }),
            Goal::Match(pattern, name) => {
                self.go_on_if(frame.matches(pattern, &frame.get(*name)), then)
            }
            Goal::Compare(operator, name, value) => {
                self.evaluate(value, frame, &mut |this, value| {
                    this.go_on_if(satisfies(operator, frame.get(*name).compare(&value)), then)
                })
            }
            // With its element known, `in` is a test.
            Goal::In(known @ (Pattern::Integer(_) | Pattern::Same(_)), list) => {
                self.evaluate(list, frame, &mut |this, list| {
                    this.go_on_if(list.items().any(|item| frame.matches(known, item)), then)
                })
            }
            Goal::In(pattern, list) => self.evaluate(list, frame, &mut |this, list| {
                list.items().try_for_each(|item| this.go_on_if(frame.matches(pattern, item), then))
            }),
            Goal::Call(callee, inputs, outputs) => {
                self.call(*callee, inputs, frame, &mut |this, values| {
                    this.go_on_if(frame.matches_all(outputs, &values), then)
                })
            }
            Goal::Cut => {
                self.note("cut");
                then(self, ()).and(Err(Exit::Cut(frame.scope)))
            }
            Goal::Fail => Ok(()),
            Goal::Raise => Err(self.raise("raise")),
            Goal::Not(inner) => {
                let holds = !self.once(inner, frame)?;
                self.go_on_if(holds, then)
            }
            Goal::Or(sides) => sides.iter().try_for_each(|side| self.solve(side, frame, then)),
            Goal::OrElse(sides) => {
                let holds = self.once(&sides[0], frame)? || self.once(&sides[1], frame)?;
                self.go_on_if(holds, then)
            }
            Goal::If(parts) => {
                let branch = if self.once(&parts[0], frame)? { 1 } else { 2 };
                self.solve(&parts[branch], frame, then)
            }
            Goal::Foreach(parts) => {
                self.each(&parts[0], frame, &mut |this, ()| this.once(&parts[1], frame).map(drop))?;
                then(self, ())
            }
            Goal::Catch(parts) => {
                let holds = match self.once(&parts[0], frame) {
                    Err(Exit::Exception) => {
                        self.note("catch");
                        self.once(&parts[1], frame)
                    }
                    outcome => outcome,
                };
                self.go_on_if(holds?, then)
            }
            Goal::Finally(parts) => {
                let holds = self.once(&parts[0], frame);
                if !matches!(holds, Err(Exit::TooLong)) {
                    self.note("finally");
                    self.once(&parts[1], frame)?;
                }
                self.go_on_if(holds?, then)
            }
            Goal::Store(of, value) => self.evaluate(value, frame, &mut |this, value| {
                this.state.stored[*of as usize] = value;
                then(this, ())
            }),
            Goal::Assert { first, fields } => {
                self.evaluate_all(fields, &[], frame, &mut |this, fields| {
                    this.state.asserted += 1;
                    let place = this.state.asserted * if *first { -1 } else { 1 };
                    this.state.facts.insert(place, fields);
                    then(this, ())
                })
            }
            Goal::Fact(FactUse::RetractAll, fields) => {
                self.state.facts.retain(|_, fact| !frame.matches_all(fields, fact));
                then(self, ())
            }
            Goal::Fact(usage, fields) => self.scan(*usage, fields, frame, then),
        }
    }

    fn solve_all(
        &mut self,
        goals: &'p [Goal],
        frame: Frame<'_, 'p>,
        then: Then<'_, 'p, ()>,
    ) -> Search {
        let Some((first, rest)) = goals.split_first() else { return then(self, ()) };
        self.solve(first, frame, &mut |this, ()| this.solve_all(rest, frame, then))
    }

    fn scan(
        &mut self,
        usage: FactUse,
        fields: &[Pattern],
        frame: Frame<'_, 'p>,
        then: Then<'_, 'p, ()>,
    ) -> Search {
        let mut next = isize::MIN;
        while let Some((&place, fact)) = self.state.facts.range(next..).next() {
            next = place + 1;
            if frame.matches_all(fields, fact) {
                self.note("fact");
                if usage == FactUse::Retract {
                    self.note("retract");
                    self.state.facts.remove(&place);
                }
                then(self, ())?;
            }
        }
        Ok(())
    }

    fn call(
        &mut self,
        callee: usize,
        inputs: &'p [Expr],
        frame: Frame<'_, 'p>,
        then: Then<'_, 'p, Vec<Value<'p>>>,
    ) -> Search {
        let clauses = &self.predicates[callee].clauses;
        self.evaluate_all(inputs, &[], frame, &mut |this, inputs| {
            this.try_clauses(clauses, &Variables::new(), &inputs, then)
        })
    }

    fn try_clauses(
        &mut self,
        clauses: &'p [Clause],
        captured: &Variables<'p>,
        inputs: &[Value<'p>],
        then: Then<'_, 'p, Vec<Value<'p>>>,
    ) -> Search {
        self.cut_scope(|this, scope| {
            for clause in clauses {
                let frame = Frame { variables: &RefCell::new(captured.clone()), scope };
                if frame.matches_all(&clause.inputs, inputs) {
                    this.solve(&clause.body, frame, &mut |this, ()| {
                        this.evaluate_all(&clause.outputs, &[], frame, then)
                    })?;
                }
            }
            Ok(())
        })
    }

    fn evaluate(
        &mut self,
        expr: &'p Expr,
        frame: Frame<'_, 'p>,
        then: Then<'_, 'p, Value<'p>>,
    ) -> Search {
        self.step()?;
        match expr {
            Expr::Integer(number) => then(self, Value::Integer(*number)),
            Expr::Variable(name) => then(self, frame.get(*name)),
            Expr::Stored(of) => then(self, self.state.stored[*of as usize].clone()),
            Expr::Functor(functor, fields) => {
                self.evaluate_all(fields, &[], frame, &mut |this, fields| {
                    then(this, construct(*functor, fields)?)
                })
            }
            Expr::Arithmetic(operator, operands) => {
                self.evaluate_all(&operands[..], &[], frame, &mut |this, operands| {
                    let result =
                        calculate(operator, &operands).ok_or_else(|| this.raise("overflow"))?;
                    then(this, result)
                })
            }
            Expr::Call(callee, inputs) => {
                self.call(*callee, inputs, frame, &mut |this, mut results| {
                    then(this, results.remove(0))
                })
            }
            Expr::If(condition, branches) => {
                let branch = if self.once(condition, frame)? { 0 } else { 1 };
                self.evaluate(&branches[branch], frame, then)
            }
            Expr::Comprehension(item, generator) => {
                let mut items = Vec::new();
                self.each(generator, frame, &mut |this, ()| {
                    this.evaluate(item, frame, &mut |_, item| {
                        items.push(item);
                        Ok(())
                    })
                })?;
                let prepend = |rest, item| construct(Functor::Cons, vec![item, rest]);
                then(self, items.into_iter().try_rfold(construct(Functor::Nil, vec![])?, prepend)?)
            }
            Expr::Lambda(clause) => {
                let captured = Rc::new(frame.variables.borrow().clone());
                then(self, Value::Closure(clause, captured))
            }
            Expr::Apply(name, argument) => self.evaluate(argument, frame, &mut |this, argument| {
                let Value::Closure(clause, captured) = frame.get(*name) else {
                    unreachable!("only closures are applied")
                };
                this.note("closure");
                let clauses = std::slice::from_ref(clause);
                this.try_clauses(clauses, &captured, &[argument], &mut |this, mut results| {
                    then(this, results.remove(0))
                })
            }),
        }
    }

    fn evaluate_all(
        &mut self,
        exprs: &'p [Expr],
        done: &[Value<'p>],
        frame: Frame<'_, 'p>,
        then: Then<'_, 'p, Vec<Value<'p>>>,
    ) -> Search {
        let Some((first, rest)) = exprs.split_first() else { return then(self, done.to_vec()) };
        self.evaluate(first, frame, &mut |this, value| {
            this.evaluate_all(rest, &[done, &[value]].concat(), frame, then)
        })
    }
}

fn construct(functor: Functor, fields: Vec<Value<'_>>) -> Result<Value<'_>, Exit> {
    let value = Value::Functor(functor, fields.into());
    if value.size() > LARGEST_VALUE { Err(Exit::TooLong) } else { Ok(value) }
}

fn satisfies(operator: &str, order: Ordering) -> bool {
    match order {
        Ordering::Less => operator.starts_with('<'),
        Ordering::Equal => operator.ends_with('='),
        Ordering::Greater => operator.contains('>'),
    }
}

/// Gives nothing on overflow and on division by zero.
fn calculate<'p>(operator: &str, operands: &[Value<'p>]) -> Option<Value<'p>> {
    let &[Value::Integer(left), Value::Integer(right)] = operands else {
        unreachable!("operands are integers")
    };
    let (left, right) = (i64::from(left), i64::from(right));
    let modulo = || Some((left.checked_rem(right)? + right) % right);
    let exact = match operator {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "quot" => left.checked_div(right)?,
        "rem" => left.checked_rem(right)?,
        "div" => (left - modulo()?) / right,
        _ => modulo()?,
    };
    exact.try_into().ok().map(Value::Integer)
}
