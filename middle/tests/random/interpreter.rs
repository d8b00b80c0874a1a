//! Runs MIR directly, by the plainest reading of each goal.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use hornc_middle::mir::{
    Arithmetic, Bitwise, Callee, Case, Constant, Expr, Goal, GoalKind, OnFault, Operand, Place,
    Proc, ProcId, Program, Type, Value, VarId,
};

type Words = Rc<RefCell<Vec<Term>>>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Term {
    Int(i128),
    /// A constant that programs only pass on and compare for equality.
    Opaque(String),
    Cell(usize, Words),
    Closure(ProcId, Vec<Term>),
    Hole(Words, usize),
}

/// Why control comes back from a goal and what follows it.
#[derive(Debug, PartialEq)]
enum Return {
    Failed,
    /// To the scope or commit with this number.
    Pruned(usize),
    Raised,
    OutOfFuel,
}

type Next<'a> = &'a mut dyn FnMut(&mut Machine) -> Return;

#[derive(Clone, Copy)]
struct Frame<'a> {
    proc: &'a Proc,
    values: &'a RefCell<Vec<Option<Term>>>,
    globals: &'a Words,
    scope: usize,
    innermost_loop: Option<(&'a [VarId], &'a Goal)>,
}

struct Machine {
    program: Rc<Program>,
    globals: Words,
    trace: Vec<String>,
    steps: usize,
    fuel: usize,
}

/// What the program passes to external functions, and how it ends. `None` if it runs too long.
pub fn run(program: &Program, fuel: usize) -> Option<Vec<String>> {
    let globals = program.globals.iter().map(|global| constant(&global.initial)).collect();
    let globals = Rc::new(RefCell::new(globals));
    let mut machine =
        Machine { program: Rc::new(program.clone()), globals, trace: Vec::new(), steps: 0, fuel };
    let end = machine.call(program.entry, vec![], &mut |_, _| Return::Pruned(0));
    machine.trace.push(format!("{end:?}"));
    (end != Return::OutOfFuel).then_some(machine.trace)
}

fn cell(functor: usize, fields: Vec<Term>) -> Term {
    Term::Cell(functor, Rc::new(RefCell::new(fields)))
}

fn list(items: impl DoubleEndedIterator<Item = Term>) -> Term {
    items.rfold(cell(0, vec![]), |rest, first| cell(1, vec![first, rest]))
}

fn constant(constant: &Constant) -> Term {
    match &constant.value {
        Value::Int(int) => Term::Int(*int),
        Value::Functor(functor, fields) => {
            cell(*functor, fields.iter().map(|it| self::constant(it)).collect())
        }
        Value::List(items) => list(items.iter().map(|it| self::constant(it))),
        Value::Real(_) | Value::String(_) | Value::Bytes(_) | Value::TypeHandle(_) => {
            Term::Opaque(format!("{:?}", constant.value))
        }
    }
}

impl Term {
    fn int(&self) -> i128 {
        match self {
            Term::Int(int) => *int,
            Term::Cell(functor, _) => *functor as i128,
            other => panic!("{other:?} is no number"),
        }
    }

    fn fields_of(&self, wanted: usize) -> Option<Vec<Term>> {
        let Term::Cell(functor, fields) = self else { panic!("{self:?} is no cell") };
        (*functor == wanted).then(|| fields.borrow().clone())
    }
}

impl Frame<'_> {
    fn get(&self, operand: &Operand) -> Term {
        match operand {
            Operand::Var(var) => self.values.borrow()[var.index()].clone().expect("it is bound"),
            Operand::Const(value) => constant(value),
        }
    }

    fn all(&self, operands: &[Operand]) -> Vec<Term> {
        operands.iter().map(|operand| self.get(operand)).collect()
    }

    fn set(&self, vars: &[VarId], terms: Vec<Term>) {
        assert_eq!(vars.len(), terms.len());
        vars.iter()
            .zip(terms)
            .for_each(|(var, term)| self.values.borrow_mut()[var.index()] = Some(term));
    }

    fn evaluate(&self, expr: &Expr, ty: &Type) -> Result<Term, Return> {
        let checked = |result: Option<i128>, on_fault: &OnFault| {
            let fits = |int: &i128| ty.range().is_none_or(|(min, max)| (min..=max).contains(int));
            result.filter(fits).map(Term::Int).ok_or_else(|| match on_fault {
                OnFault::Raise => Return::Raised,
                OnFault::Fail => Return::Failed,
                OnFault::Ignore => panic!("a needed check was dropped from {expr:?}"),
            })
        };
        Ok(match expr {
            Expr::Use(operand) => self.get(operand),
            Expr::Construct { functor, fields } => cell(*functor, self.all(fields)),
            Expr::Closure { proc, captured } => Term::Closure(*proc, self.all(captured)),
            Expr::Allocate { fields } => cell(0, self.all(fields)),
            Expr::AddressOf(place) => {
                let (words, index) = self.locate(place);
                Term::Hole(words, index)
            }
            Expr::Load(place) => {
                let (words, index) = self.locate(place);
                words.borrow()[index].clone()
            }
            Expr::Reinterpret(operand) => match self.get(operand) {
                Term::Cell(_, fields) => Term::Int(Rc::as_ptr(&fields) as i128),
                other => other,
            },
            Expr::Arithmetic(operation, on_fault, left, right) => {
                let (left, right) = (self.get(left).int(), self.get(right).int());
                let floor = || (right != 0).then(|| (left as f64 / right as f64).floor() as i128);
                let result = match operation {
                    Arithmetic::Add => Some(left + right),
                    Arithmetic::Subtract => Some(left - right),
                    Arithmetic::Multiply => Some(left * right),
                    Arithmetic::Div | Arithmetic::Divide => floor(),
                    Arithmetic::Mod => floor().map(|quotient| left - quotient * right),
                    Arithmetic::Quot => left.checked_div(right),
                    Arithmetic::Rem => left.checked_rem(right),
                };
                checked(result, on_fault)?
            }
            Expr::Convert(on_fault, operand) => checked(Some(self.get(operand).int()), on_fault)?,
            Expr::Order(left, right) => Term::Int(self.order(left, right) as i128),
            Expr::Bitwise(operation, left, right) => {
                let (left, right) = (self.get(left).int(), self.get(right).int());
                let exact = match operation {
                    Bitwise::And => left & right,
                    Bitwise::Or => left | right,
                    Bitwise::Xor => left ^ right,
                    Bitwise::ShiftLeft => left << right.min(64),
                    Bitwise::ShiftRight => left >> right.min(64),
                };
                let (min, max) = ty.widened().range().expect("it is an integer");
                Term::Int(exact.wrapping_sub(min).rem_euclid(max - min + 1) + min)
            }
        })
    }

    fn locate(&self, place: &Place) -> (Words, usize) {
        let (holder, offset) = match place {
            Place::Global(id) => return (self.globals.clone(), id.index()),
            Place::Register(_) => panic!("only untyped clauses have registers"),
            Place::Field { cell, index, .. } => (cell, *index),
            Place::Element { base, index } => (base, self.get(index).int() as usize),
            Place::Hole(address) => (address, 0),
        };
        match self.get(holder) {
            Term::Cell(_, words) => (words, offset),
            Term::Hole(words, start) => (words, start + offset),
            other => panic!("{other:?} has no parts"),
        }
    }

    fn order(&self, left: &Operand, right: &Operand) -> Ordering {
        self.get(left).cmp(&self.get(right))
    }
}

impl Machine {
    /// Ignores the procedure's determinism, so that a wrong one shows.
    fn call(
        &mut self,
        id: ProcId,
        inputs: Vec<Term>,
        next: &mut dyn FnMut(&mut Machine, Vec<Term>) -> Return,
    ) -> Return {
        let program = self.program.clone();
        let proc = &program.procs[id];
        let values = &RefCell::new(vec![None; proc.vars.len()]);
        let globals = &self.globals.clone();
        let frame = Frame { proc, values, globals, scope: 0, innermost_loop: None };
        frame.set(&proc.inputs, inputs);
        let mut solutions = 0;
        let end = self.solve(&proc.body, frame, &mut |machine| {
            solutions += 1;
            let allowed = if solutions == 1 {
                proc.determinism.can_succeed()
            } else {
                proc.determinism.can_retry()
            };
            assert!(allowed, "{} has too many solutions", proc.name);
            next(machine, proc.outputs.iter().map(|&output| frame.get(&output.into())).collect())
        });
        let has_failed = end == Return::Failed && solutions == 0;
        assert!(!has_failed || proc.determinism.can_fail(), "{} failed", proc.name);
        end
    }

    fn all(&mut self, goals: &[Goal], frame: Frame, next: Next) -> Return {
        match goals.split_first() {
            Some((first, rest)) => {
                self.solve(first, frame, &mut |machine| machine.all(rest, frame, next))
            }
            None => next(self),
        }
    }

    fn once(&mut self, goal: &Goal, frame: Frame) -> Result<(), Return> {
        let commit = self.steps;
        match self.solve(goal, frame, &mut |_| Return::Pruned(commit)) {
            Return::Pruned(target) if target == commit => Ok(()),
            other => Err(other),
        }
    }

    fn solve<'a>(&mut self, goal: &'a Goal, frame: Frame<'a>, next: Next) -> Return {
        self.steps += 1;
        if self.steps > self.fuel {
            return Return::OutOfFuel;
        }
        let step = match goal.kind() {
            GoalKind::Conj(parts) => return self.all(parts, frame, next),
            GoalKind::Disj(arms) => {
                let mut ends = arms.iter().map(|arm| self.solve(arm, frame, next));
                return ends.find(|end| *end != Return::Failed).unwrap_or(Return::Failed);
            }
            GoalKind::If { condition, then, otherwise } => match self.once(condition, frame) {
                Ok(()) => return self.solve(then, frame, next),
                Err(Return::Failed) => return self.solve(otherwise, frame, next),
                other => other,
            },
            GoalKind::Switch { input, arms, default } => {
                let input = frame.get(&(*input).into());
                let taken = arms.iter().find(|arm| match &arm.case {
                    Case::Functor { functor, fields } => {
                        input.fields_of(*functor).map(|terms| frame.set(fields, terms)).is_some()
                    }
                    Case::Literal(value) => *value == Value::Int(input.int()),
                });
                return self.solve(taken.map_or(default, |arm| &arm.body), frame, next);
            }
            GoalKind::Commit(inner) => self.once(inner, frame),
            GoalKind::Scope(inner) => {
                let scope = self.steps;
                let end = self.solve(inner, Frame { scope, ..frame }, next);
                return if end == Return::Pruned(scope) { Return::Failed } else { end };
            }
            GoalKind::Cut => {
                let end = next(self);
                return if end == Return::Failed { Return::Pruned(frame.scope) } else { end };
            }
            GoalKind::Infallible(inner) => return self.solve(inner, frame, next),
            GoalKind::Loop { params, initial, body } => {
                frame.set(params, frame.all(initial));
                return self.solve(
                    body,
                    Frame { innermost_loop: Some((params, body)), ..frame },
                    next,
                );
            }
            GoalKind::Again { args, .. } => {
                let (params, body) = frame.innermost_loop.expect("it is in a loop");
                frame.set(params, frame.all(args));
                return self.solve(body, frame, next);
            }
            GoalKind::Collect { generator, element, list: var } => {
                let mut items = Vec::new();
                let end = self.solve(generator, frame, &mut |_| {
                    items.push(frame.get(element));
                    Return::Failed
                });
                frame.set(&[*var], vec![list(items.into_iter())]);
                if end == Return::Failed { Ok(()) } else { Err(end) }
            }
            GoalKind::Try { body, handler, .. } => match self.once(body, frame) {
                Err(Return::Raised) => return self.solve(handler, frame, next),
                other => other,
            },
            GoalKind::Raise(_) => Err(Return::Raised),
            GoalKind::Unreachable => panic!("{} reached the unreachable", frame.proc.name),
            GoalKind::Let(var, expr) => frame
                .evaluate(expr, &frame.proc.vars[*var].ty)
                .map(|term| frame.set(&[*var], vec![term])),
            GoalKind::Match { input, functor, fields, only } => {
                let terms = frame.get(&(*input).into()).fields_of(*functor);
                assert!(terms.is_some() || !only, "{} unpacked another functor", frame.proc.name);
                terms.map(|terms| frame.set(fields, terms)).ok_or(Return::Failed)
            }
            GoalKind::Test(comparison, left, right) => {
                comparison.accepts(frame.order(left, right)).then_some(()).ok_or(Return::Failed)
            }
            GoalKind::Store(place, value) => {
                let (words, index) = frame.locate(place);
                words.borrow_mut()[index] = frame.get(value);
                Ok(())
            }
            GoalKind::Call { callee: Callee::Extern(_), inputs, .. } => {
                self.trace
                    .push(format!("{:?}", frame.all(inputs)).replace("RefCell { value: ", ""));
                Ok(())
            }
            GoalKind::Call { callee, inputs, outputs, .. } => {
                let (id, mut terms) = match callee {
                    Callee::Closure(closure) => match frame.get(closure) {
                        Term::Closure(id, captured) => (id, captured),
                        other => panic!("{other:?} is no closure"),
                    },
                    Callee::Proc(id) => (*id, Vec::new()),
                    Callee::Extern(_) => unreachable!(),
                };
                terms.extend(frame.all(inputs));
                return self.call(id, terms, &mut |machine, results| {
                    frame.set(outputs, results);
                    next(machine)
                });
            }
        };
        step.err().unwrap_or_else(|| next(self))
    }
}
