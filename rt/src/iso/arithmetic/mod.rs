//! Evaluating arithmetic expressions. Compiled clauses come here only for what is not small.

mod floats;
mod integers;
mod number;
mod operations;
mod random;

use std::cmp::Ordering;

pub use floats::half_up;
pub use number::Number;
use operations::Operation;
pub use random::set_seed;

use super::atoms::known;
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::term::{Term, View};
use super::unify::NESTING_ON_STACK;

pub fn is(machine: &mut Machine, value: Term, expression: Term) -> Outcome {
    Ok(machine.unify(value, evaluate(expression)?.into_term()))
}

macro_rules! comparisons {
    ($($name:ident = $holds:ident,)*) => {
        $(pub fn $name(_: &mut Machine, left: Term, right: Term) -> Outcome {
            Ok(compare(left, right)?.$holds())
        })*
    };
}

comparisons! {
    equal = is_eq,
    not_equal = is_ne,
    less = is_lt,
    less_or_equal = is_le,
    greater = is_gt,
    greater_or_equal = is_ge,
}

pub fn compare(left: Term, right: Term) -> Result<Ordering, Error> {
    Ok(evaluate(left)?.compare(&evaluate(right)?))
}

#[inline]
pub fn evaluate(expression: Term) -> Result<Number, Error> {
    match sum_of_products(expression, SMALL_FRAMES) {
        Some(value) => Ok(Number::Int(value)),
        None => evaluate_nested(expression, NESTING_ON_STACK),
    }
}

/// How deep [`sum_of_products`] recurses. Its frames are a few words each.
const SMALL_FRAMES: u32 = 1500;

/// The value of the commonest expressions: those that add, subtract and multiply in 64 bits.
#[inline(always)]
fn sum_of_products(expression: Term, depth: u32) -> Option<i64> {
    fn operation(expression: Term, depth: u32) -> Option<i64> {
        let (name @ (known::PLUS | known::MINUS | known::STAR), &[left, right]) =
            (expression.name(), expression.args())
        else {
            return None;
        };
        let (left, right) = (sum_of_products(left, depth)?, sum_of_products(right, depth)?);
        match name {
            known::PLUS => left.checked_add(right),
            known::MINUS => left.checked_sub(right),
            _ => left.checked_mul(right),
        }
    }
    let expression = expression.deref();
    expression
        .as_small()
        .map(|value| value as i64)
        .or_else(|| operation(expression, depth.checked_sub(1)?))
}

/// Evaluates an operation, given by its functor word, on one or two expressions.
pub fn apply_functor(functor: usize, first: Term, second: Term) -> Result<Number, Error> {
    let (name, arity) = Term::split_functor(functor);
    apply(name, &[first, second][..arity], NESTING_ON_STACK)
}

#[inline(always)]
fn evaluate_nested(expression: Term, depth: u32) -> Result<Number, Error> {
    let expression = expression.deref();
    if let Some(value) = expression.as_small() {
        return Ok(Number::Int(value as i64));
    }
    match expression.view() {
        View::Float(value) => Ok(Number::Float(value)),
        View::Var => Err(Error::instantiation()),
        View::Compound(..) if depth == 0 => evaluate_deep(expression),
        View::Compound(name, args) => apply(name, args, depth - 1),
        View::Atom(_) => apply(expression, &[], depth),
        View::Opaque => match expression.as_string().and_then(|text| text.parse::<char>().ok()) {
            Some(only) => Ok(Number::Int(u32::from(only).into())),
            None => Err(Error::wrong_type("evaluable", expression)),
        },
        View::Int(_) | View::Big => match expression.to_integer() {
            Some(value) => Ok(value.into()),
            None => Err(Error::wrong_type("evaluable", expression)),
        },
    }
}

fn apply(name: Term, args: &[Term], depth: u32) -> Result<Number, Error> {
    if name == known::DOT && args.len() == 2 && args[1].deref() == known::NIL {
        return evaluate_nested(args[0], depth);
    }
    match Operation::find(name, args.len())? {
        Operation::Constant(value) => Ok(value()),
        Operation::Unary(operation) => operation(evaluate_nested(args[0], depth)?),
        Operation::Binary(operation) => {
            operation(evaluate_nested(args[0], depth)?, evaluate_nested(args[1], depth)?)
        }
    }
}

/// Evaluates with a work list, so that the nesting is bounded by memory alone.
fn evaluate_deep(expression: Term) -> Result<Number, Error> {
    enum Step {
        Evaluate(Term),
        Unary(operations::Unary),
        Binary(operations::Binary),
    }
    /// With this many operations pending, the expression may well be cyclic.
    const SUSPICIOUS_STEPS: usize = 1 << 23;

    let mut steps = vec![Step::Evaluate(expression)];
    let mut values: Vec<Number> = Vec::new();
    let mut is_finite = false;
    while let Some(step) = steps.pop() {
        let mut pop = || values.pop().expect("operands come before their operation");
        let value = match step {
            Step::Unary(operation) => operation(pop())?,
            Step::Binary(operation) => {
                let right = pop();
                operation(pop(), right)?
            }
            Step::Evaluate(term) if !term.is_compound() => evaluate_nested(term, 0)?,
            Step::Evaluate(term) => {
                if steps.len() > SUSPICIOUS_STEPS && !is_finite {
                    is_finite = expression.is_acyclic();
                    if !is_finite {
                        return Err(Error::representation("acyclic_term"));
                    }
                }
                match term.as_cons() {
                    Some((head, known::NIL)) => {
                        steps.extend([Step::Unary(Ok), Step::Evaluate(head)]);
                    }
                    _ => match Operation::find(term.name(), term.arity())? {
                        Operation::Binary(operation) => steps.extend([
                            Step::Binary(operation),
                            Step::Evaluate(term.arg(1)),
                            Step::Evaluate(term.arg(0)),
                        ]),
                        Operation::Unary(operation) => {
                            steps.extend([Step::Unary(operation), Step::Evaluate(term.arg(0))]);
                        }
                        Operation::Constant(_) => unreachable!("a compound term has arguments"),
                    },
                }
                continue;
            }
        };
        values.push(value);
    }
    Ok(values.pop().expect("an expression has a value"))
}
