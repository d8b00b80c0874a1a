//! Evaluation at compile time: conditions of `#if`, bounds of domains, bytes of binaries.
//!
//! Integers have no type here, so they are exact; whoever uses a value checks its range.

use std::cmp::Ordering;

use hornc_middle::source::Span;

use super::Platform;
use super::syntax::name::Key;
use super::syntax::term::{BinaryOp, Literal, Term, TermKind, UnaryOp};
use crate::diagnostics::{Code, Diagnostic};

/// Version 10, written so that it exceeds the numbers of older versions, such as 7500 and 902.
const COMPILER_VERSION: i128 = 10_000;
const RELEASE_DATE: &str = "2026-12-18 00:00";

#[derive(Clone, Debug, PartialEq)]
pub enum Evaluated {
    /// An integer may be negative here.
    Literal(Literal),
    /// A functor without arguments, such as `true`.
    Functor(Key),
}

/// Gives the value of a name or a call, if it has one at compile time.
pub type Lookup<'a> = dyn FnMut(&Term) -> Option<Evaluated> + 'a;

pub fn evaluate(term: &Term, lookup: &mut Lookup<'_>) -> Result<Evaluated, Diagnostic> {
    if let Some(goal) = sole_argument(term, "toBoolean") {
        return holds(goal, lookup).map(boolean);
    }
    match &term.kind {
        TermKind::Literal(literal) => Ok(Evaluated::Literal(literal.clone())),
        TermKind::Name(_) | TermKind::Call { .. } => lookup(term).ok_or_else(|| unknown(term)),
        TermKind::Bytes(items) => bytes(items, lookup),
        TermKind::Unary(operator, operand) => {
            unary(*operator, evaluate(operand, lookup)?).map_err(|fault| fault.at(term.span))
        }
        TermKind::Binary(operator, left, right) => {
            let (left, right) =
                (operand(*operator, left, lookup)?, operand(*operator, right, lookup)?);
            binary(*operator, left, right).map_err(|fault| fault.at(term.span))
        }
        TermKind::If { condition, then, otherwise: Some(otherwise) } => {
            evaluate(if holds(condition, lookup)? { then } else { otherwise }, lookup)
        }
        _ => Err(unknown(term)),
    }
}

/// Whether a goal succeeds.
pub fn holds(term: &Term, lookup: &mut Lookup<'_>) -> Result<bool, Diagnostic> {
    if let Some(goal) = sole_argument(term, "not") {
        return Ok(!holds(goal, lookup)?);
    }
    match &term.kind {
        TermKind::And(parts) => {
            parts.iter().try_fold(true, |all, part| Ok(all && holds(part, lookup)?))
        }
        TermKind::Or(parts) => {
            parts.iter().try_fold(false, |any, part| Ok(any || holds(part, lookup)?))
        }
        TermKind::Binary(BinaryOp::OrElse, left, right) => {
            Ok(holds(left, lookup)? || holds(right, lookup)?)
        }
        TermKind::Binary(operator, left, right) if let Some(accepts) = relation(*operator) => {
            let order = compare(*operator, &evaluate(left, lookup)?, &evaluate(right, lookup)?);
            order.map(accepts).ok_or_else(|| Fault::Operands.at(term.span))
        }
        TermKind::Call { callee, args } if args.positional.is_empty() => holds(callee, lookup),
        TermKind::Name(path) if path.name.is("succeed") => Ok(true),
        TermKind::Name(path) if path.name.is("fail") => Ok(false),
        _ => {
            let message = "this condition cannot be decided at compile time";
            Err(Diagnostic::new(Code::NotConstant, term.span, message)
                .help("compare constants, as in `level > 0` or `debug = true`"))
        }
    }
}

/// The built-in constants that are numbers or strings.
pub fn built_in_constant(name: &Key, platform: &Platform) -> Option<Literal> {
    let (date, time) = platform.now.split_once(' ').unwrap_or((&platform.now, ""));
    Some(match name.as_str() {
        "compilation_date" => Literal::string(date),
        "compilation_time" => Literal::string(time),
        "compiler_builddate" => Literal::string(RELEASE_DATE),
        "compiler_version" => Literal::Int(COMPILER_VERSION),
        "maxfloatdigits" => Literal::Int(16),
        "platform_bits" => Literal::Int(platform.pointer_bits.into()),
        "platform_name" => Literal::string(&platform.name),
        _ => return None,
    })
}

enum Fault {
    Operands,
    Overflow,
    DivisionByZero,
}

impl Fault {
    fn at(self, span: Span) -> Diagnostic {
        let message = match self {
            Fault::Operands => "this operator does not apply to these constants",
            Fault::Overflow => "this constant expression has no value in the range of numbers",
            Fault::DivisionByZero => "division by zero in a constant expression",
        };
        Diagnostic::new(Code::ConstantArithmetic, span, message)
    }
}

fn unknown(term: &Term) -> Diagnostic {
    let message = match &term.kind {
        TermKind::Name(path) => {
            format!("`{}` is not a constant whose value is known here", path.name)
        }
        _ => "this has no value at compile time".to_owned(),
    };
    Diagnostic::new(Code::NotConstant, term.span, message)
}

fn sole_argument<'a>(term: &'a Term, predicate: &str) -> Option<&'a Term> {
    let TermKind::Call { callee, args } = &term.kind else { return None };
    match (&callee.kind, &args.positional[..]) {
        (TermKind::Name(path), [argument]) if path.name.is(predicate) => Some(argument),
        _ => None,
    }
}

fn boolean(value: bool) -> Evaluated {
    Evaluated::Functor(Key::new(if value { "true" } else { "false" }))
}

impl Evaluated {
    fn as_boolean(&self) -> Option<bool> {
        let Evaluated::Functor(name) = self else { return None };
        name.as_str().parse().ok()
    }

    fn as_real(&self) -> Option<f64> {
        match *self {
            Evaluated::Literal(Literal::Int(value)) => Some(value as f64),
            Evaluated::Literal(Literal::Real(value)) => Some(value),
            _ => None,
        }
    }
}

fn int(value: Option<i128>) -> Result<Evaluated, Fault> {
    value.map(|value| Evaluated::Literal(Literal::Int(value))).ok_or(Fault::Overflow)
}

fn bytes(items: &[Term], lookup: &mut Lookup<'_>) -> Result<Evaluated, Diagnostic> {
    let bytes = items.iter().map(|item| match evaluate(item, lookup)? {
        Evaluated::Literal(Literal::Int(value @ 0..=255)) => Ok(value as u8),
        _ => {
            let message = "a byte must be an integer from 0 to 255";
            Err(Diagnostic::new(Code::ConstantArithmetic, item.span, message))
        }
    });
    bytes.collect::<Result<_, _>>().map(|bytes| Evaluated::Literal(Literal::Binary(bytes)))
}

/// In `A ** ~~B` the complement is as wide as `A`, whatever that is.
fn operand(of: BinaryOp, term: &Term, lookup: &mut Lookup<'_>) -> Result<Evaluated, Diagnostic> {
    match (&term.kind, of) {
        (TermKind::Unary(UnaryOp::Complement, inner), BinaryOp::BitAnd) => {
            match evaluate(inner, lookup)? {
                Evaluated::Literal(Literal::Int(bits)) => int(Some(!bits & i128::from(u64::MAX))),
                other => unary(UnaryOp::Complement, other),
            }
            .map_err(|fault| fault.at(term.span))
        }
        _ => evaluate(term, lookup),
    }
}

/// A complement has 32 bits, or 64 if its operand needs them.
fn unary(operator: UnaryOp, value: Evaluated) -> Result<Evaluated, Fault> {
    match (operator, &value) {
        (UnaryOp::Plus, _) if value.as_real().is_some() => Ok(value),
        (UnaryOp::Minus, Evaluated::Literal(Literal::Int(value))) => int(value.checked_neg()),
        (UnaryOp::Minus, Evaluated::Literal(Literal::Real(value))) => real(-value),
        (UnaryOp::Complement, &Evaluated::Literal(Literal::Int(bits))) => {
            let narrow = u32::try_from(bits).map(|bits| i128::from(!bits));
            int(narrow.or(u64::try_from(bits).map(|bits| i128::from(!bits))).ok())
        }
        (UnaryOp::Complement, _) => {
            value.as_boolean().map(|value| boolean(!value)).ok_or(Fault::Operands)
        }
        _ => Err(Fault::Operands),
    }
}

fn binary(operator: BinaryOp, left: Evaluated, right: Evaluated) -> Result<Evaluated, Fault> {
    use Evaluated::Literal as Value;
    if let (Some(left), Some(right)) = (left.as_boolean(), right.as_boolean()) {
        let bit = bitwise(operator, left.into(), right.into()).ok_or(Fault::Operands)?;
        return Ok(boolean(bit != 0));
    }
    match (&left, &right) {
        _ if operator == BinaryOp::Otherwise => Ok(left),
        (&Value(Literal::Int(left)), &Value(Literal::Int(right))) => {
            integers(operator, left, right)
        }
        _ => {
            let (left, right) = left.as_real().zip(right.as_real()).ok_or(Fault::Operands)?;
            reals(operator, left, right)
        }
    }
}

fn bitwise(operator: BinaryOp, left: i128, right: i128) -> Option<i128> {
    match operator {
        BinaryOp::BitAnd => Some(left & right),
        BinaryOp::BitOr => Some(left | right),
        BinaryOp::BitAndNot => Some(left & !right),
        BinaryOp::BitXor => Some(left ^ right),
        _ => None,
    }
}

fn integers(operator: BinaryOp, left: i128, right: i128) -> Result<Evaluated, Fault> {
    use BinaryOp::{Div, Mod, Quot, Rem};
    let count = u32::try_from(right).ok();
    // Rounding down differs from rounding to zero when the remainder has the wrong sign.
    let borrow =
        || left.checked_rem(right).map(|rest| i128::from(rest != 0 && (rest < 0) != (right < 0)));
    int(match operator {
        Div | Mod | Quot | Rem if right == 0 => return Err(Fault::DivisionByZero),
        Quot => left.checked_div(right),
        Rem => left.checked_rem(right),
        Div => borrow().map(|borrow| left / right - borrow),
        Mod => borrow().map(|borrow| left % right + borrow * right),
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Subtract => left.checked_sub(right),
        BinaryOp::Multiply => left.checked_mul(right),
        BinaryOp::Power if right >= 0 => count.and_then(|count| left.checked_pow(count)),
        BinaryOp::Power | BinaryOp::Divide => return reals(operator, left as f64, right as f64),
        BinaryOp::ShiftLeft => count.and_then(|count| left.checked_mul(2_i128.checked_pow(count)?)),
        BinaryOp::ShiftRight => count.map(|count| left >> count.min(i128::BITS - 1)),
        _ => Some(bitwise(operator, left, right).ok_or(Fault::Operands)?),
    })
}

fn reals(operator: BinaryOp, left: f64, right: f64) -> Result<Evaluated, Fault> {
    real(match operator {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::Divide if right == 0.0 => return Err(Fault::DivisionByZero),
        BinaryOp::Divide => left / right,
        BinaryOp::Power => left.powf(right),
        _ => return Err(Fault::Operands),
    })
}

fn real(value: f64) -> Result<Evaluated, Fault> {
    value.is_finite().then_some(Evaluated::Literal(Literal::Real(value))).ok_or(Fault::Overflow)
}

fn relation(operator: BinaryOp) -> Option<fn(Ordering) -> bool> {
    Some(match operator {
        BinaryOp::Unify => Ordering::is_eq,
        BinaryOp::NotEqual => Ordering::is_ne,
        BinaryOp::Less => Ordering::is_lt,
        BinaryOp::LessOrEqual => Ordering::is_le,
        BinaryOp::Greater => Ordering::is_gt,
        BinaryOp::GreaterOrEqual => Ordering::is_ge,
        _ => return None,
    })
}

/// Functors are known only by name here, so they can be told apart but not ordered.
fn compare(operator: BinaryOp, left: &Evaluated, right: &Evaluated) -> Option<Ordering> {
    use Evaluated::{Functor, Literal as Value};
    match (left, right) {
        (Value(Literal::Int(left)), Value(Literal::Int(right))) => Some(left.cmp(right)),
        (Value(Literal::Char(left)), Value(Literal::Char(right))) => Some(left.cmp(right)),
        (Value(Literal::String(left)), Value(Literal::String(right))) => Some(left.cmp(right)),
        (Value(Literal::Binary(left)), Value(Literal::Binary(right))) => {
            Some((left.len(), left).cmp(&(right.len(), right)))
        }
        (Functor(left), Functor(right)) => {
            matches!(operator, BinaryOp::Unify | BinaryOp::NotEqual).then(|| left.cmp(right))
        }
        _ => left.as_real()?.partial_cmp(&right.as_real()?),
    }
}
