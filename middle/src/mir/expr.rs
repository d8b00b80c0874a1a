//! Operands, and the operations that compute one value from them.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{GlobalId, ProcId, RealType, Type, VarId, Vars};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Var(VarId),
    Const(Arc<Constant>),
}

/// A value known at compile time. It lives in the executable's data, not on the heap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constant {
    pub ty: Type,
    pub value: Value,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// An integer, a character, or an address such as null. Zero suits every type, as a placeholder.
    Int(i128),
    /// The bits of an `f64`, also when the type is narrower.
    Real(u64),
    String(Arc<[u16]>),
    /// A binary, or the bytes of an 8-bit string.
    Bytes(Arc<[u8]>),
    Functor(usize, Vec<Arc<Constant>>),
    /// A whole list, flat, so that a long one needs no deep recursion. Never empty.
    List(Vec<Arc<Constant>>),
    /// The type's handle in the run time's type table, as a `u32`.
    TypeHandle(Type),
}

/// The right-hand side of a binding. The bound variable's type is the type of the result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    Use(Operand),
    /// An immutable value: passes may share it, delay it or make it static.
    Construct {
        functor: usize,
        fields: Vec<Operand>,
    },
    /// A new cell of a type with one functor. It has an identity and its fields may be stored to.
    /// If a field is read as a [`Place::Field`] of this type, all cells of the type must be made this
    /// way, and the field changed only as that place.
    Allocate {
        fields: Vec<Operand>,
    },
    /// Calls `proc` with `captured` before the caller's inputs. The procedure's determinism may be
    /// stronger than that of the closure's type.
    Closure {
        proc: ProcId,
        captured: Vec<Operand>,
    },
    Load(Place),
    /// The address of a field, or of an element in an array of bytes, as a [`Type::Address`].
    AddressOf(Place),
    /// Both operands have the result's width and sign. Faults only if that width cannot hold it.
    Arithmetic(Arithmetic, OnFault, Operand, Operand),
    /// On integers of one width. A shift count is a `u32`; shifting everything out gives zero.
    Bitwise(Bitwise, Operand, Operand),
    /// Between numeric types, characters and enumerations (as functor indices). Faults outside the
    /// result type's range. Reals are truncated towards zero.
    Convert(OnFault, Operand),
    /// The same bits at another type, zero-extended or truncated to its size.
    Reinterpret(Operand),
    /// -1, 0 or 1 as an `i32`: the standard order of two values of one type.
    Order(Operand, Operand),
}

/// Memory that can change.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Global(GlobalId),
    /// The field at this offset in the thread's [`hornc_abi::term::Registers`]. The type is that of
    /// the value loaded or stored.
    Register(u32),
    /// A field of `cell`, which is known to have this functor of its type.
    Field {
        cell: Operand,
        functor: usize,
        index: usize,
    },
    /// Element `index` of the array at `base`; the type is that of the value loaded or stored.
    /// An array that holds pointers must be on the collected heap.
    Element {
        base: Operand,
        index: Operand,
    },
    /// The field of a constructed value that a last call fills in, by its address. The store needs
    /// no barrier: the collector rescans small cells that the stack pointed at.
    Hole(Operand),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    /// On reals only.
    Divide,
    /// Integer division rounding down, and its remainder.
    Div,
    Mod,
    /// Integer division rounding towards zero, and its remainder.
    Quot,
    Rem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bitwise {
    And,
    Or,
    Xor,
    ShiftLeft,
    /// Arithmetic if the type is signed.
    ShiftRight,
}

/// What an operation does when it has no result. Real arithmetic has none if it is not finite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OnFault {
    /// Calls the program's fault handler with the goal's position.
    Raise,
    Fail,
    /// Wraps around. Division by zero must be impossible.
    Ignore,
}

/// Compares two values of one type, structurally and in the standard order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    pub fn accepts(self, order: Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessOrEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterOrEqual => order.is_ge(),
        }
    }

    pub fn negated(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::NotEqual,
            Comparison::NotEqual => Comparison::Equal,
            Comparison::Less => Comparison::GreaterOrEqual,
            Comparison::LessOrEqual => Comparison::Greater,
            Comparison::Greater => Comparison::LessOrEqual,
            Comparison::GreaterOrEqual => Comparison::Less,
        }
    }
}

impl Operand {
    pub fn constant(ty: Type, value: Value) -> Operand {
        Operand::Const(Arc::new(Constant { ty, value }))
    }

    pub fn int(ty: Type, value: i128) -> Operand {
        Operand::constant(ty, Value::Int(value))
    }

    pub fn string(text: &str) -> Operand {
        Operand::constant(Type::String, Value::String(text.encode_utf16().collect()))
    }

    pub fn ty<'a>(&'a self, vars: &'a Vars) -> &'a Type {
        match self {
            Operand::Var(var) => &vars[*var].ty,
            Operand::Const(constant) => &constant.ty,
        }
    }

    pub fn as_var(&self) -> Option<VarId> {
        match self {
            Operand::Var(var) => Some(*var),
            Operand::Const(_) => None,
        }
    }

    /// Whether this is a zero that stands in for a value of a type that has no zero.
    pub fn is_placeholder(&self) -> bool {
        let Operand::Const(constant) = self else { return false };
        let Value::Int(value) = constant.value else { return false };
        let is_own = |(min, max): (i128, i128)| (min..=max).contains(&value);
        constant.ty != Type::Address && !constant.ty.range().is_some_and(is_own)
    }

    /// The value of a constant integer or character.
    pub fn as_int(&self) -> Option<i128> {
        match self {
            Operand::Const(constant) => match constant.value {
                Value::Int(value) if constant.ty.range().is_some() => Some(value),
                _ => None,
            },
            Operand::Var(_) => None,
        }
    }
}

impl Constant {
    /// The value of a constant without parts, in a form that is equal exactly when the values are.
    pub fn literal(&self) -> Option<Value> {
        match (&self.ty, &self.value) {
            (Type::Int(_) | Type::Char | Type::Address, Value::Int(_))
            | (Type::String, Value::String(_))
            | (Type::String8 | Type::Binary, Value::Bytes(_)) => Some(self.value.clone()),
            (Type::Real(width), Value::Real(bits)) => {
                let real = match width {
                    RealType::Single => f64::from(f64::from_bits(*bits) as f32),
                    RealType::Double => f64::from_bits(*bits),
                };
                // Adding zero turns -0.0 into 0.0.
                Some(Value::Real((real + 0.0).to_bits()))
            }
            _ => None,
        }
    }
}

impl From<VarId> for Operand {
    fn from(var: VarId) -> Operand {
        Operand::Var(var)
    }
}

impl Expr {
    pub fn can_fail(&self) -> bool {
        matches!(self, Expr::Arithmetic(_, OnFault::Fail, ..) | Expr::Convert(OnFault::Fail, _))
    }

    pub fn can_raise(&self) -> bool {
        matches!(self, Expr::Arithmetic(_, OnFault::Raise, ..) | Expr::Convert(OnFault::Raise, _))
    }
}
