//! The evaluable functors, by name.

use super::floats::{self, logarithm, map, round};
use super::number::{Evaluated, Number};
use super::{integers, random};
use crate::iso::atoms::known;
use crate::iso::dialect::{dialect, is_strict};
use crate::iso::error::{Error, indicator};
use crate::iso::term::Term;

pub type Unary = fn(Number) -> Evaluated;
pub type Binary = fn(Number, Number) -> Evaluated;

pub enum Operation {
    Constant(fn() -> Number),
    Unary(Unary),
    Binary(Binary),
}

impl Operation {
    #[inline]
    pub fn find(name: Term, arity: usize) -> Result<Operation, Error> {
        match (name, arity) {
            (known::PLUS, 2) => Ok(Operation::Binary(integers::add)),
            (known::MINUS, 2) => Ok(Operation::Binary(integers::subtract)),
            (known::STAR, 2) => Ok(Operation::Binary(integers::multiply)),
            (known::SLASH, 2) => Ok(Operation::Binary(divide)),
            _ => Operation::find_by_text(name, arity),
        }
    }

    fn find_by_text(name: Term, arity: usize) -> Result<Operation, Error> {
        let text = name.as_atom().unwrap_or_default();
        let standard = match arity {
            0 => (text == "pi")
                .then_some(Operation::Constant(|| Number::Float(std::f64::consts::PI))),
            1 => standard_unary(text).map(Operation::Unary),
            2 => standard_binary(text).map(Operation::Binary),
            _ => None,
        };
        (standard.or_else(|| extension(text, arity).filter(|_| !is_strict())))
            .ok_or_else(|| Error::wrong_type("evaluable", indicator(name, arity)))
    }
}

fn divide(left: Number, right: Number) -> Evaluated {
    let is_exact = dialect().follows_swi
        && !(left.is_float() || right.is_float())
        && integers::remainder(left.clone(), right.clone())?.signum().is_eq();
    if is_exact { integers::quotient(left, right) } else { floats::divide(left, right) }
}

fn power(base: Number, exponent: Number) -> Evaluated {
    match dialect().follows_swi && exponent.signum().is_ge() {
        true => integers::power(base, exponent),
        false => floats::power(base, exponent),
    }
}

fn standard_unary(name: &str) -> Option<Unary> {
    Some(match name {
        "-" => integers::negate,
        "+" => Ok,
        "abs" => integers::absolute,
        "sign" => integers::sign,
        "\\" => |x| integers::xor(x, Number::Int(-1)),
        "float" => |x| map(x, |x| x),
        "float_integer_part" => |x| map(x, f64::trunc),
        "float_fractional_part" => |x| map(x, f64::fract),
        "floor" => |x| round(x, f64::floor),
        "ceiling" => |x| round(x, f64::ceil),
        "truncate" => |x| round(x, f64::trunc),
        "round" if dialect().follows_swi => |x| round(x, f64::round),
        "round" => |x| round(x, floats::half_up),
        "sqrt" => |x| map(x, f64::sqrt),
        "sin" => |x| map(x, f64::sin),
        "cos" => |x| map(x, f64::cos),
        "tan" => |x| map(x, f64::tan),
        "asin" => |x| map(x, f64::asin),
        "acos" => |x| map(x, f64::acos),
        "atan" => |x| map(x, f64::atan),
        "exp" => |x| map(x, f64::exp),
        "log" => |x| logarithm(x, f64::ln),
        _ => return None,
    })
}

fn standard_binary(name: &str) -> Option<Binary> {
    Some(match name {
        "//" => integers::quotient,
        "rem" => integers::remainder,
        "div" => integers::floor_quotient,
        "mod" => integers::modulo,
        "/\\" => integers::and,
        "\\/" => integers::or,
        "xor" => integers::xor,
        "<<" => integers::shift_left,
        ">>" => integers::shift_right,
        "^" => integers::power,
        "**" => power,
        "atan2" => floats::atan2,
        "min" => |x, y| Ok(if y.compare(&x).is_lt() { y } else { x }),
        "max" => |x, y| Ok(if y.compare(&x).is_gt() { y } else { x }),
        _ => return None,
    })
}

fn extension(name: &str, arity: usize) -> Option<Operation> {
    use Operation::{Binary, Constant, Unary};
    Some(match (name, arity) {
        ("e", 0) => Constant(|| Number::Float(std::f64::consts::E)),
        ("inf" | "infinite", 0) => Constant(|| Number::Float(f64::INFINITY)),
        ("epsilon", 0) => Constant(|| Number::Float(f64::EPSILON)),
        ("max_tagged_integer", 0) => Constant(|| Number::Int(Term::MAX_SMALL as i64)),
        ("min_tagged_integer", 0) => Constant(|| Number::Int(Term::MIN_SMALL as i64)),
        ("max_integer", 0) => Constant(|| Number::Int(i64::MAX)),
        ("min_integer", 0) => Constant(|| Number::Int(i64::MIN)),
        ("cputime", 0) => Constant(|| Number::Float(crate::os::cpu_time().as_secs_f64())),
        ("random_float" | "random", 0) => Constant(random::fraction),
        ("trunc", 1) => Unary(|x| round(x, f64::trunc)),
        ("cot", 1) => Unary(|x| map(x, |x| x.tan().recip())),
        ("popcount", 1) => Unary(integers::count_ones),
        ("lcm", 2) => Binary(integers::lcm),
        ("random", 1) => Unary(random::below),
        ("integer", 1) => Unary(|x| round(x, f64::round)),
        ("succ", 1) => Unary(|x| integers::add(x.into_integer()?.into(), Number::Int(1))),
        ("msb", 1) => Unary(integers::most_significant_bit),
        ("log2", 1) => Unary(|x| logarithm(x, f64::log2)),
        ("log10", 1) => Unary(|x| logarithm(x, f64::log10)),
        ("sinh", 1) => Unary(|x| map(x, f64::sinh)),
        ("cosh", 1) => Unary(|x| map(x, f64::cosh)),
        ("tanh", 1) => Unary(|x| map(x, f64::tanh)),
        ("asinh", 1) => Unary(|x| map(x, f64::asinh)),
        ("acosh", 1) => Unary(|x| map(x, f64::acosh)),
        ("atanh", 1) => Unary(|x| map(x, f64::atanh)),
        ("gcd", 2) => Binary(integers::gcd),
        ("atan", 2) => Binary(floats::atan2),
        ("copysign", 2) => Binary(|x, y| Ok(Number::Float(x.to_float()?.copysign(y.to_float()?)))),
        ("log", 2) => {
            Binary(|base, x| floats::divide(logarithm(x, f64::ln)?, logarithm(base, f64::ln)?))
        }
        _ => return None,
    })
}
