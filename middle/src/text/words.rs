//! The spellings that the printer and the parser share, and what the text may leave unsaid.

use crate::mir::{
    Arithmetic, Bitwise, Comparison, Determinism, Expr, IntType, OnFault, Place, Program, RealType,
    Type, Value, Vars,
};

pub const DETERMINISMS: &[(&str, Determinism)] = &[
    ("erroneous", Determinism::Erroneous),
    ("failure", Determinism::Failure),
    ("det", Determinism::Det),
    ("semidet", Determinism::Semidet),
    ("multi", Determinism::Multi),
    ("nondet", Determinism::Nondet),
];

pub const ARITHMETIC: &[(&str, Arithmetic)] = &[
    ("add", Arithmetic::Add),
    ("subtract", Arithmetic::Subtract),
    ("multiply", Arithmetic::Multiply),
    ("divide", Arithmetic::Divide),
    ("div", Arithmetic::Div),
    ("mod", Arithmetic::Mod),
    ("quot", Arithmetic::Quot),
    ("rem", Arithmetic::Rem),
];

pub const BITWISE: &[(&str, Bitwise)] = &[
    ("bit_and", Bitwise::And),
    ("bit_or", Bitwise::Or),
    ("bit_xor", Bitwise::Xor),
    ("shift_left", Bitwise::ShiftLeft),
    ("shift_right", Bitwise::ShiftRight),
];

pub const FAULTS: &[(&str, OnFault)] =
    &[("!", OnFault::Raise), ("?", OnFault::Fail), ("", OnFault::Ignore)];

pub const COMPARISONS: &[(&str, Comparison)] = &[
    ("==", Comparison::Equal),
    ("!=", Comparison::NotEqual),
    ("<", Comparison::Less),
    ("<=", Comparison::LessOrEqual),
    (">", Comparison::Greater),
    (">=", Comparison::GreaterOrEqual),
];

pub const TYPES: &[(&str, Type)] = &[
    ("i8", Type::Int(IntType::new(8, true))),
    ("u8", Type::Int(IntType::new(8, false))),
    ("i16", Type::Int(IntType::new(16, true))),
    ("u16", Type::Int(IntType::new(16, false))),
    ("i32", Type::I32),
    ("u32", Type::U32),
    ("i64", Type::Int(IntType::I64)),
    ("u64", Type::U64),
    ("f32", Type::Real(RealType::Single)),
    ("f64", Type::Real(RealType::Double)),
    ("char", Type::Char),
    ("string", Type::String),
    ("string8", Type::String8),
    ("binary", Type::Binary),
    ("address", Type::Address),
];

pub fn spelling<T: PartialEq>(table: &[(&'static str, T)], meaning: &T) -> &'static str {
    table.iter().find(|entry| entry.1 == *meaning).expect("the table is complete").0
}

pub fn meaning<T: Clone>(table: &[(&str, T)], spelling: &str) -> Option<T> {
    table.iter().find(|entry| entry.0 == spelling).map(|entry| entry.1.clone())
}

/// The type of a constant that stands where no type is expected, and names none.
pub fn default_type(value: &Value) -> Option<Type> {
    match value {
        Value::Int(_) => Some(Type::I32),
        Value::Real(_) => Some(Type::Real(RealType::Double)),
        Value::String(_) => Some(Type::String),
        Value::Bytes(_) => Some(Type::Binary),
        Value::TypeHandle(_) => Some(Type::U32),
        Value::Functor(..) | Value::List(_) => None,
    }
}

/// The type of a variable that is bound to `expr`, and names none.
pub fn implied_type(expr: &Expr, vars: &Vars, program: &Program) -> Option<Type> {
    match expr {
        Expr::Use(operand) | Expr::Arithmetic(_, _, operand, _) | Expr::Bitwise(_, operand, _) => {
            Some(operand.ty(vars).clone())
        }
        Expr::Load(Place::Global(global)) => Some(program.globals[*global].initial.ty.clone()),
        Expr::AddressOf(_) => Some(Type::Address),
        Expr::Order(..) => Some(Type::I32),
        Expr::Construct { .. }
        | Expr::Allocate { .. }
        | Expr::Closure { .. }
        | Expr::Load(_)
        | Expr::Convert(..)
        | Expr::Reinterpret(_) => None,
    }
}
