//! Lowers literals, operators and comparisons.

use hornc_abi::machine::Fault;
use hornc_middle::mir::{
    self, Arithmetic, Bitwise, Comparison, IntType, OnFault, Operand, RealType, Type,
};

use super::builder::{Builder, Value};
use super::types::has_opaque;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::numbers;
use crate::visual::syntax::term::{BinaryOp, Literal};
use crate::visual::types::{RealDomain, Scalar, Ty};

fn universal(value: Value) -> Value {
    Value { universal: true, ..value }
}

/// What a number needs of the type that it is combined in: for a literal, only room for its value.
fn needs(value: &Value) -> Option<Scalar> {
    match (value.operand.as_int(), value.ty.scalar().filter(|scalar| scalar.is_number())?) {
        (Some(number), _) if value.universal => Some(numbers::literal(number, number)),
        (_, scalar) => Some(scalar),
    }
}

/// The type that an operation with this result works in.
fn working_type(operands: &[&Value], result: &Ty) -> Option<Ty> {
    let result = result.scalar().filter(|scalar| scalar.is_number())?;
    let each: Option<Vec<Scalar>> = operands.iter().map(|operand| needs(operand)).collect();
    Some(each?.into_iter().fold(numbers::common(result, result), numbers::common).into())
}

pub fn real_constant(real: RealDomain, number: f64) -> Operand {
    Operand::constant(Type::Real(real.width), mir::Value::Real(number.to_bits()))
}

impl Builder<'_, '_> {
    pub fn literal(&mut self, literal: &Literal, ty: &Ty) -> Value {
        let (value, fits) = match (literal, ty.scalar()) {
            (Literal::Int(number), Some(Scalar::Int(int))) => {
                (mir::Value::Int(*number), int.contains(*number))
            }
            (Literal::Int(number), Some(Scalar::Real(_))) => {
                return self.literal(&Literal::Real(*number as f64), ty);
            }
            (Literal::Real(number), Some(Scalar::Real(real))) => {
                (mir::Value::Real(number.to_bits()), (real.min()..=real.max()).contains(number))
            }
            (Literal::Int(bits), _) => (mir::Value::Int(*bits), true),
            (Literal::Char(unit), _) => (mir::Value::Int((*unit).into()), true),
            (Literal::String(units), _) => (mir::Value::String(units.as_slice().into()), true),
            (Literal::Binary(bytes), _) => (mir::Value::Bytes(bytes.as_slice().into()), true),
            (Literal::Real(_), _) => unreachable!("a real literal has a real type"),
        };
        if fits {
            return universal(Value::new(
                Operand::constant(self.program.mir_type(ty), value),
                ty.clone(),
            ));
        }
        let range = match ty.scalar() {
            Some(Scalar::Real(real)) => format!("{:?} to {:?}", real.min(), real.max()),
            Some(Scalar::Int(int)) => format!("{} to {}", int.min, int.max),
            _ => unreachable!("only numbers have a range"),
        };
        let (shown, text) =
            (self.program.world.show_type(ty, &[]), self.program.world.map.text(self.span));
        let error = Diagnostic::new(
            Code::OutOfRange,
            self.span,
            format!("`{text}` is out of range for `{shown}`"),
        );
        self.reject(error.here(format!("the range is {range}")))
    }

    pub fn folded(&mut self, number: i128, ty: &Ty) -> Value {
        match ty.scalar() {
            Some(Scalar::Int(int)) if !int.contains(number) => {
                self.fault(if IntType::new(int.bits, int.signed).contains(number) {
                    Fault::OutOfRange
                } else {
                    Fault::Overflow
                });
                Value::new(Operand::int(Type::Int(int), int.min), ty.clone())
            }
            _ => self.literal(&Literal::Int(number), ty),
        }
    }

    fn operand_as(&mut self, value: Value, ty: &Ty) -> Operand {
        self.coerce(universal(value), ty).operand
    }

    pub fn operate(&mut self, op: BinaryOp, left: Value, right: Value, result: &Ty) -> Value {
        let arithmetic = match op {
            BinaryOp::Add => Arithmetic::Add,
            BinaryOp::Subtract => Arithmetic::Subtract,
            BinaryOp::Multiply => Arithmetic::Multiply,
            BinaryOp::Divide => Arithmetic::Divide,
            BinaryOp::Div => Arithmetic::Div,
            BinaryOp::Mod => Arithmetic::Mod,
            BinaryOp::Quot => Arithmetic::Quot,
            BinaryOp::Rem => Arithmetic::Rem,
            BinaryOp::Power => return self.power(left, right, result),
            _ => return self.bitwise(op, left, right, result),
        };
        let Some(ty) = working_type(&[&left, &right], result) else { return Value::poisoned() };
        let (left, right) = (self.operand_as(left, &ty), self.operand_as(right, &ty));
        let value =
            self.compute_value(&ty, mir::Expr::Arithmetic(arithmetic, OnFault::Raise, left, right));
        self.coerce(universal(value), result)
    }

    pub fn negate(&mut self, operand: Value, result: &Ty) -> Value {
        // Subtracting from zero would lose the sign of a real zero.
        let (op, factor) = match result.scalar() {
            Some(Scalar::Real(_)) => (BinaryOp::Multiply, -1),
            _ => (BinaryOp::Subtract, 0),
        };
        let factor = self.literal(&Literal::Int(factor), &Ty::INTEGER);
        self.operate(op, factor, operand, result)
    }

    fn power(&mut self, base: Value, exponent: Value, result: &Ty) -> Value {
        let Some(ty) = working_type(&[&base, &exponent], result) else { return Value::poisoned() };
        let (name, wide, fault) = match ty.scalar() {
            Some(Scalar::Int(IntType::U64)) => ("unsignedPower", Ty::UNSIGNED64, Fault::Overflow),
            Some(Scalar::Int(_)) => ("integerPower", Ty::int(IntType::I64), Fault::Overflow),
            _ => ("realPower", Ty::REAL, Fault::RealOverflow),
        };
        let (inputs, var) = (
            vec![
                self.operand_as(base, &wide),
                self.operand_as(exponent, &wide),
                self.program_point().operand,
            ],
            self.var_of(&ty),
        );
        self.branch(
            |builder| {
                let power = builder.support_value(name, inputs);
                builder.convert_number(power, &ty, OnFault::Fail)
            },
            |builder, power| builder.assign(var, power.operand),
            |builder| builder.fault(fault),
        );
        self.coerce(universal(Value::new(var, ty)), result)
    }

    /// The bits of an operand: a boolean's one, or those of a number in the working type.
    fn bits(&mut self, value: Value, ty: &Ty) -> Operand {
        if value.ty.is_number() {
            self.operand_as(value, ty)
        } else {
            self.compute(Type::U32, mir::Expr::Convert(OnFault::Ignore, value.operand))
        }
    }

    fn bit_operation(
        &mut self,
        op: Bitwise,
        left: Operand,
        right: Operand,
        ty: &Ty,
        result: &Ty,
    ) -> Value {
        let bits = self.compute_value(ty, mir::Expr::Bitwise(op, left, right));
        if result.is_number() {
            self.coerce(universal(bits), result)
        } else {
            self.compute_value(result, mir::Expr::Convert(OnFault::Ignore, bits.operand))
        }
    }

    fn bitwise(&mut self, op: BinaryOp, left: Value, right: Value, result: &Ty) -> Value {
        let is_shift = matches!(op, BinaryOp::ShiftLeft | BinaryOp::ShiftRight);
        let sized = if is_shift { vec![&left] } else { vec![&left, &right] };
        let ty = working_type(&sized, result).unwrap_or(Ty::UNSIGNED);
        let right = if op == BinaryOp::BitAndNot {
            self.complement(right, if result.is_number() { &ty } else { result })
        } else {
            right
        };
        let right_type = if is_shift { Ty::UNSIGNED } else { ty.clone() };
        let (left, right) = (self.bits(left, &ty), self.bits(right, &right_type));
        let op = match op {
            BinaryOp::BitAnd | BinaryOp::BitAndNot => Bitwise::And,
            BinaryOp::BitOr => Bitwise::Or,
            BinaryOp::BitXor => Bitwise::Xor,
            BinaryOp::ShiftLeft => Bitwise::ShiftLeft,
            BinaryOp::ShiftRight => Bitwise::ShiftRight,
            _ => unreachable!("{op:?} is not an operator on values"),
        };
        self.bit_operation(op, left, right, &ty, result)
    }

    pub fn complement(&mut self, operand: Value, result: &Ty) -> Value {
        let ty = working_type(&[&operand], result).unwrap_or(Ty::UNSIGNED);
        let Some(Scalar::Int(int)) = ty.scalar() else { return Value::poisoned() };
        let ones = match result.is_number() {
            true if int.signed => -1,
            true => int.max,
            false => 1,
        };
        let bits = self.bits(operand, &ty);
        self.bit_operation(Bitwise::Xor, bits, Operand::int(Type::Int(int), ones), &ty, result)
    }

    pub fn compare(&mut self, comparison: Comparison, left: Value, right: Value) {
        let zero = Operand::int(Type::I32, 0);
        let (left, right) = match (needs(&left), needs(&right)) {
            _ if left.ty == Ty::Error || right.ty == Ty::Error => return,
            // A real literal beside a `real32` is meant as one.
            (Some(Scalar::Real(real)), Some(_))
                if real.width == RealType::Single && right.operand.as_var().is_none() =>
            {
                (left.operand, self.operand_as(right, &Scalar::Real(real.base()).into()))
            }
            (Some(one), Some(other)) => match comparable(one, other) {
                Some(scalar) => {
                    (self.operand_as(left, &scalar.into()), self.operand_as(right, &scalar.into()))
                }
                None => (self.order_across_signs(left, right), zero),
            },
            _ if has_opaque(&left.ty) => (self.order(left, right), zero),
            // The other side may be a string literal.
            _ if [left.ty.scalar(), right.ty.scalar()].contains(&Some(Scalar::String8)) => {
                let narrow = Scalar::String8.into();
                (self.coerce(left, &narrow).operand, self.coerce(right, &narrow).operand)
            }
            _ => (left.operand, right.operand),
        };
        self.test(comparison, left, right);
    }

    /// -1, 0 or 1, for two values of one type.
    pub fn order(&mut self, left: Value, right: Value) -> Operand {
        if !has_opaque(&left.ty) {
            return self.compute(Type::I32, mir::Expr::Order(left.operand, right.operand));
        }
        let handle = self.type_handle(&left.ty);
        let inputs = vec![
            handle,
            self.reinterpret(left.operand, Type::U64),
            self.reinterpret(right.operand, Type::U64),
        ];
        self.support_value("compareValues", inputs).operand
    }

    /// The order of an `unsigned64` and a number that may be negative, which no one type holds.
    fn order_across_signs(&mut self, left: Value, right: Value) -> Operand {
        let left_is_signed = matches!(needs(&left), Some(Scalar::Int(int)) if int.min < 0);
        let (signed, unsigned, sign) =
            if left_is_signed { (left, right, 1) } else { (right, left, -1) };
        let inputs = vec![
            self.operand_as(signed, &Ty::int(IntType::I64)),
            self.operand_as(unsigned, &Ty::UNSIGNED64),
        ];
        let order = self.support_value("compareAcrossSigns", inputs).operand;
        self.compute(
            Type::I32,
            mir::Expr::Arithmetic(
                Arithmetic::Multiply,
                OnFault::Ignore,
                order,
                Operand::int(Type::I32, sign),
            ),
        )
    }
}

/// A type that holds both numbers. One of theirs is preferred, so that a test against a constant is a pattern.
fn comparable(one: Scalar, other: Scalar) -> Option<Scalar> {
    let is_literal = |int: IntType| int.min == int.max;
    match (one, other) {
        (Scalar::Int(a), Scalar::Int(b)) if a.includes(b) && !is_literal(a) => Some(one),
        (Scalar::Int(a), Scalar::Int(b)) if b.includes(a) && !is_literal(b) => Some(other),
        (Scalar::Int(a), Scalar::Int(b)) => Some(numbers::common(one, other)).filter(
            |common| matches!(common, Scalar::Int(int) if int.includes(a) && int.includes(b)),
        ),
        (Scalar::Real(a), Scalar::Real(b))
            if a.width == RealType::Single && b.width == RealType::Single =>
        {
            Some(one.base())
        }
        _ => Some(Scalar::Real(RealDomain::DOUBLE)),
    }
}
