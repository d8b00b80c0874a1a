//! Lowers conversions: those that the subtype rules imply, and those that the program asks for.

use hornc_abi::machine::Fault;
use hornc_middle::mir::{self, Comparison, Determinism, OnFault, Operand, RealType, Type};

use super::arithmetic::real_constant;
use super::builder::{Builder, Value};
use super::tasks::Task;
use super::types::{mode_of, same_representation};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::check::hir::Conversion;
use crate::visual::numbers;
use crate::visual::types::{DomainId, RealDomain, Scalar, Ty};

impl Builder<'_, '_> {
    /// Passes a value on as one of another type, now that the direction of the flow is known.
    pub fn coerce(&mut self, value: Value, to: &Ty) -> Value {
        self.coerce_or(value, to, OnFault::Raise)
    }

    /// `on_fault` says what happens to a number that is out of range.
    pub fn coerce_or(&mut self, value: Value, to: &Ty, on_fault: OnFault) -> Value {
        if value.ty == *to || value.ty == Ty::Error || *to == Ty::Error {
            return value;
        }
        let help = match (&value.ty, to) {
            (Ty::Scalar(Scalar::Real(_), _), Ty::Scalar(Scalar::Int(_), _)) => {
                "round it with `math::round` or `math::trunc`; note that `/` gives a real and `div` does not"
            }
            (Ty::Scalar(Scalar::Int(from), _), Ty::Scalar(Scalar::Int(to), _))
                if !value.universal && numbers::signs_clash(*from, *to) =>
            {
                "signed and unsigned numbers do not mix: `convert` changes one into the other, with a check"
            }
            (Ty::Scalar(Scalar::String, _), Ty::Scalar(Scalar::String8, _))
            | (Ty::Scalar(Scalar::String8, _), Ty::Scalar(Scalar::String, _)) => {
                return self.recode(value, to);
            }
            (Ty::Scalar(from, named), Ty::Scalar(_, wanted)) => {
                if let (Some(named), Some(wanted), false) = (named, wanted, value.universal) {
                    self.warn_if_unrelated(*named, *wanted);
                }
                return if from.is_number() {
                    self.convert_number(value, to, on_fault)
                } else {
                    Value { ty: to.clone(), ..value }
                };
            }
            (from, _) if self.is_subtype(from, to) => return Value { ty: to.clone(), ..value },
            (Ty::Predicate(from), Ty::Predicate(wanted))
                if mode_of(from).satisfies(mode_of(wanted)) =>
            {
                return self.adapter(value, wanted);
            }
            (Ty::Predicate(_), _) => {
                "the predicate's mode must be at least as strong as the one asked for"
            }
            (from, _) if from.is_object() => "`convert` changes an object's type, with a check",
            _ => "the parts of a term are not converted; build a new one",
        };
        let [found, expected] = [&value.ty, to].map(|ty| self.program.world.show_type(ty, &[]));
        let error = Diagnostic::new(
            Code::TypeMismatch,
            self.span,
            format!("expected `{expected}`, found `{found}`"),
        );
        self.reject(error.here(format!("a value of type `{found}` flows through here")).help(help))
    }

    fn warn_if_unrelated(&mut self, from: DomainId, to: DomainId) {
        let world = &self.program.world;
        let is_users =
            |domain: DomainId| !world.scopes[world.domains[domain].home.scope].in_library;
        if is_users(from) && is_users(to) && !world.domains_are_related(from, to) {
            let [from, to] = [from, to].map(|domain| &world.domains[domain].syntax.name);
            let warning = Diagnostic::new(
                Code::UnrelatedDomains,
                self.span,
                format!("a value of `{from}` is used as one of `{to}`"),
            )
            .here(format!("this is of `{from}`"))
            .note("neither domain is declared as a subtype of the other")
            .help("if that is meant, use `convert`");
            self.report(warning);
        }
    }

    /// Whether every value of one type is one of the other just as it is.
    fn is_subtype(&mut self, from: &Ty, to: &Ty) -> bool {
        match (from, to) {
            (Ty::Scalar(Scalar::Int(from), _), Ty::Scalar(Scalar::Int(to), _)) => {
                (from.bits, from.signed) == (to.bits, to.signed) && to.includes(*from)
            }
            (Ty::Scalar(Scalar::Real(from), _), Ty::Scalar(Scalar::Real(to), _)) => {
                from.width == to.width && to.includes(*from)
            }
            (Ty::Data(one, _), Ty::Data(other, _)) => {
                one == other
                    && from.parts().zip(to.parts()).all(|(from, to)| self.is_subtype(from, to))
            }
            (Ty::Object(..) | Ty::This(_), Ty::Object(interface, _)) => {
                self.program.world.view_as(from, *interface).is_some()
            }
            (Ty::Predicate(_), Ty::Predicate(_)) => from.anonymous() == to.anonymous(),
            _ => same_representation(from, to),
        }
    }

    pub fn convert_number(&mut self, value: Value, to: &Ty, on_fault: OnFault) -> Value {
        let representation = self.program.mir_type(to);
        let retyped = |operand: Operand| Value { operand, ty: to.clone(), ..value.clone() };
        let known_real = match &value.operand {
            Operand::Const(constant) => match constant.value {
                mir::Value::Real(bits) if constant.ty != Type::Real(RealType::Single) => {
                    Some(f64::from_bits(bits))
                }
                _ => value.operand.as_int().map(|number| number as f64),
            },
            Operand::Var(_) => None,
        };
        match (to.scalar(), value.operand.as_int(), known_real) {
            (Some(Scalar::Int(int)), Some(number), _) if int.contains(number) => {
                retyped(Operand::int(representation, number))
            }
            (Some(Scalar::Real(real)), _, Some(number))
                if (real.min()..=real.max()).contains(&number) =>
            {
                retyped(real_constant(real, number))
            }
            _ if self.is_subtype(&value.ty, to) => retyped(value.operand.clone()),
            (Some(Scalar::Real(real)), ..) => {
                let mut number = value.operand.clone();
                if *number.ty(&self.vars) != representation {
                    let narrows = real.width == RealType::Single
                        && matches!(value.ty.scalar(), Some(Scalar::Real(_)));
                    number = self.compute(
                        representation,
                        mir::Expr::Convert(
                            if narrows { on_fault } else { OnFault::Ignore },
                            number,
                        ),
                    );
                }
                self.check_real_range(&number, real, on_fault);
                retyped(number)
            }
            (Some(Scalar::Int(int)), ..) => {
                let always_fits =
                    matches!(value.ty.scalar(), Some(Scalar::Int(from)) if int.includes(from));
                let on_fault = if always_fits { OnFault::Ignore } else { on_fault };
                retyped(
                    self.compute(
                        representation,
                        mir::Expr::Convert(on_fault, value.operand.clone()),
                    ),
                )
            }
            _ => Value::poisoned(),
        }
    }

    pub fn check_real_range(&mut self, number: &Operand, real: RealDomain, on_fault: OnFault) {
        let within = |builder: &mut Self| {
            builder.test(
                Comparison::GreaterOrEqual,
                number.clone(),
                real_constant(real, real.min()),
            );
            builder.test(Comparison::LessOrEqual, number.clone(), real_constant(real, real.max()));
        };
        match on_fault {
            _ if real.includes(real.base()) => {}
            OnFault::Fail => within(self),
            _ => self.unless(within, |builder| builder.fault(Fault::OutOfRange)),
        }
    }

    pub fn convert(&mut self, conversion: Conversion, value: Value, to: &Ty) -> Value {
        let on_fault = if conversion == Conversion::Tried { OnFault::Fail } else { OnFault::Raise };
        let converted = match (conversion, value.ty.scalar(), to.scalar()) {
            _ if value.ty == Ty::Error => return value,
            (Conversion::Implicit, ..) => Ok(self.coerce(value.clone(), to)),
            (Conversion::Unchecked, ..) => self.reinterpret_value(&value, to),
            (Conversion::Checked, Some(Scalar::Int(from)), Some(Scalar::Int(to))) if from.max < to.min || to.max < from.min => {
                Err("their ranges have no value in common".to_owned())
            }
            _ if value.ty.is_number() && to.is_number() => Ok(self.convert_number(value.clone(), to, on_fault)),
            (_, Some(Scalar::Binary), Some(Scalar::Pointer)) => self.reinterpret_value(&value, to),
            _ if self.is_subtype(&value.ty, to) && !self.arguments_differ(&value.ty, to) => Ok(value.clone()),
            _ if value.ty.is_object() && to.is_object() => Ok(self.downcast(&value, to, on_fault)),
            _ => Err("only numbers, objects and binaries can be converted; `toString` and `toTerm` deal with text".to_owned()),
        };
        match converted {
            Ok(converted) if converted.ty == Ty::Error => converted,
            Ok(converted) => Value::new(converted.operand, to.clone()),
            Err(reason) => {
                let [from, to] = [&value.ty, to].map(|ty| self.program.world.show_type(ty, &[]));
                let error = Diagnostic::new(
                    Code::BadConversion,
                    self.span,
                    format!("`{from}` cannot be converted to `{to}`"),
                );
                self.reject(error.here("here").note(reason))
            }
        }
    }

    /// Whether an object type supports a generic interface, but at other type arguments than `to` has.
    fn arguments_differ(&mut self, from: &Ty, to: &Ty) -> bool {
        let (Ty::Object(interface, wanted), from) = (to.anonymous(), self.canonical(from)) else {
            return false;
        };
        self.program
            .world
            .view_as(&from, interface)
            .is_some_and(|args| args.iter().map(Ty::anonymous).ne(wanted.iter().cloned()))
    }

    fn reinterpret_value(&mut self, value: &Value, to: &Ty) -> Result<Value, String> {
        let [from_bytes, to_bytes] = [&value.ty, to].map(|ty| self.program.size_of(ty));
        let representation = self.program.mir_type(to);
        let operand =
            match value.operand.as_int().filter(|_| value.universal && value.ty.is_number()) {
                Some(number) if representation == Type::Address => {
                    Operand::int(representation, number)
                }
                None if from_bytes != to_bytes => {
                    return Err(format!("one has {from_bytes} bytes and the other {to_bytes}"));
                }
                _ => self.reinterpret(value.operand.clone(), representation),
            };
        Ok(Value::new(operand, to.clone()))
    }

    fn downcast(&mut self, object: &Value, to: &Ty, on_fault: OnFault) -> Value {
        let task = Task::Supports { from: self.canonical(&object.ty), to: self.canonical(to) };
        let test = |builder: &mut Self| {
            drop(builder.call_task(task, vec![object.operand.clone()], &[], Determinism::Semidet))
        };
        if on_fault == OnFault::Fail {
            test(self);
        } else {
            let name = self.program.world.show_type(to, &[]);
            self.unless(test, |builder| builder.raise("objectConversion", Some(&name)));
        }
        object.clone()
    }
}
