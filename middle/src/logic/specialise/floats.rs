//! Evaluates expressions on unboxed floats. The code fails if an operand is of another type than
//! it guessed or a result is not finite, and the run time then starts over.

use hornc_abi::term::{TAG_BITS, kind, tag};

use super::Specialiser;
use super::arithmetic::Expression;
use super::inspect::test_kinds;
use crate::logic::emit::Code;
use crate::logic::shape::Kinds;
use crate::mir::{Arithmetic, Bitwise, Comparison, Expr, OnFault, Operand, RealType, Type, Value};

const REAL: Type = Type::Real(RealType::Double);

/// The functions that are a call of the C library's, under the same name.
const FUNCTIONS: [&str; 6] = ["sqrt", "sin", "cos", "atan", "exp", "log"];

/// An integer up to this size is exactly a float.
const EXACT: i64 = 1 << f64::MANTISSA_DIGITS;

fn real(value: f64) -> Operand {
    Operand::constant(REAL, Value::Real(value.to_bits()))
}

impl Specialiser<'_, '_> {
    pub(super) fn box_float(&mut self, value: Operand) -> Operand {
        let header = [kind::FLOAT, 1].map(|field| Operand::int(Type::U32, field.into()));
        self.code.allocate(header.into_iter().chain([value]).collect(), tag::BOX)
    }

    /// The value of an expression, provided that it is a float.
    pub(super) fn float(&mut self, expression: &Expression) -> Option<Operand> {
        let (name, args) = match expression {
            Expression::Leaf { kinds, .. } if !kinds.meets(Kinds::FLOAT) => return None,
            Expression::Leaf { term, word, kinds } => {
                let constant = self.constants.as_float(term).map(real);
                return Some(constant.unwrap_or_else(|| unbox(&mut self.code, word, *kinds)));
            }
            Expression::Apply(name, args) => (self.constants.name(*name), &args[..]),
        };
        let (operation, left, right) = match (name, args) {
            ("float", [only]) => return self.as_float(only),
            ("-", [only]) => (Arithmetic::Multiply, self.float(only)?, real(-1.0)),
            ("/", [left, right]) if !self.dialect().rules().has_exact_quotients => {
                (Arithmetic::Divide, self.as_float(left)?, self.as_float(right)?)
            }
            ("+" | "-" | "*" | "/", [left, right]) => {
                let (left, right) = match (self.result_kinds(left), self.result_kinds(right)) {
                    (kinds, others) if others == Kinds::FLOAT || !kinds.meets(Kinds::FLOAT) => {
                        (self.as_float(left)?, self.float(right)?)
                    }
                    _ => (self.float(left)?, self.as_float(right)?),
                };
                match name {
                    "+" => (Arithmetic::Add, left, right),
                    "-" => (Arithmetic::Subtract, left, right),
                    "*" => (Arithmetic::Multiply, left, right),
                    _ => (Arithmetic::Divide, left, right),
                }
            }
            (_, [only]) => {
                let function = FUNCTIONS.into_iter().find(|&function| function == name)?;
                let argument = self.as_float(only)?;
                // The multiplication checks that the result is finite.
                (Arithmetic::Multiply, self.code.call_pure(function, argument), real(1.0))
            }
            _ => return None,
        };
        Some(self.code.define(REAL, Expr::Arithmetic(operation, OnFault::Fail, left, right)))
    }

    /// The value of an expression, converted if it is an integer.
    fn as_float(&mut self, expression: &Expression) -> Option<Operand> {
        let kinds = self.result_kinds(expression);
        match expression {
            _ if !kinds.meets(Kinds::FLOAT) => {
                let word = self.small(expression)?;
                Some(convert(&mut self.code, word))
            }
            Expression::Leaf { word, kinds, .. } if kinds.meets(Kinds::SMALL) => {
                let of_integer = |code: &mut Code| {
                    code.test_tag(word, tag::INT);
                    convert(code, word.clone())
                };
                Some(self.code.first_of(of_integer, |code| unbox(code, word, *kinds)))
            }
            _ => self.float(expression),
        }
    }

    /// Two values that compare as the expressions do, which converting a large integer would spoil.
    pub(super) fn comparable_floats(
        &mut self,
        left: &Expression,
        right: &Expression,
    ) -> Option<(Operand, Operand)> {
        let exact = |expression: &Expression| match expression {
            Expression::Leaf { term, .. } => {
                self.constants.as_int(term).filter(|value| value.abs() <= EXACT)
            }
            Expression::Apply(..) => None,
        };
        match (exact(left), exact(right)) {
            (_, Some(right)) => Some((self.float(left)?, real(right as f64))),
            (Some(left), _) => Some((real(left as f64), self.float(right)?)),
            (None, None) => Some((self.float(left)?, self.float(right)?)),
        }
    }
}

fn convert(code: &mut Code, word: Operand) -> Operand {
    let value = code.shift(Bitwise::ShiftRight, word, TAG_BITS);
    code.define(REAL, Expr::Convert(OnFault::Ignore, value))
}

fn unbox(code: &mut Code, word: &Operand, kinds: Kinds) -> Operand {
    if !kinds.within(Kinds::FLOAT) {
        test_kinds(code, word, Kinds::BOXED, !Kinds::BOXED);
        let header = code.place(word.clone(), tag::BOX, 0);
        let found = code.define(Type::U32, Expr::Load(header));
        code.test(Comparison::Equal, found, Operand::int(Type::U32, kind::FLOAT.into()));
    }
    let payload = code.place(word.clone(), tag::BOX, 1);
    code.define(REAL, Expr::Load(payload))
}
