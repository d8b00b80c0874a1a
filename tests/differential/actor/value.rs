//! The values of terms, as chapter 3 of the definition builds them, and how `write` shows them.

use std::fmt;

use super::program::ELEMENTS;

#[derive(Clone, PartialEq)]
pub enum Value {
    Variable(usize),
    Constant(&'static str),
    /// Its number, and the name of its class.
    World(usize, String),
    Tuple(Kind, Vec<Value>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Structure(&'static str),
    /// An item and the rest.
    List,
    /// A place for each of [`ELEMENTS`], and one for all other names.
    Set,
    /// In a place of a set, with the element's value.
    Present,
}

pub const ABSENT: Value = Value::Constant("absent");
pub const EMPTY_LIST: Value = Value::Constant("[]");
pub const SPACER: Value = Value::Constant("#");

impl Value {
    pub fn list(items: Vec<Value>, rest: Value) -> Value {
        items.into_iter().rfold(rest, |rest, item| Value::Tuple(Kind::List, vec![item, rest]))
    }

    pub fn number(&self) -> Option<f64> {
        if let Value::Constant(text) = self { text.parse().ok() } else { None }
    }

    pub fn is_real(&self) -> bool {
        matches!(self, Value::Constant(text) if text.contains('.'))
    }

    pub fn contains(&self, part: &Value) -> bool {
        self == part
            || matches!(self, Value::Tuple(_, parts) if parts.iter().any(|it| it.contains(part)))
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Variable(_) => write!(out, "_"),
            Value::Constant(text) => write!(out, "{text}"),
            Value::World(_, class) => write!(out, "('{class}')"),
            Value::Tuple(Kind::Present, value) => write!(out, "{}", value[0]),
            Value::Tuple(Kind::Structure(name), args) => {
                let args: Vec<String> = args.iter().map(Value::to_string).collect();
                write!(out, "{name}({})", args.join(","))
            }
            Value::Tuple(Kind::List, cell) => match &cell[1] {
                &EMPTY_LIST => write!(out, "[{}]", cell[0]),
                rest @ Value::Tuple(Kind::List, _) => {
                    write!(out, "[{},{}", cell[0], &rest.to_string()[1..])
                }
                rest => write!(out, "[{}|{rest}]", cell[0]),
            },
            Value::Tuple(Kind::Set, places) => {
                let present =
                    ELEMENTS.iter().zip(places).filter(|it| matches!(it.1, Value::Tuple(..)));
                let elements: Vec<String> =
                    present.map(|(name, it)| format!("{name}:{it}")).collect();
                let rest = if places[ELEMENTS.len()] == ABSENT { "" } else { "|_" };
                write!(out, "{{{}{rest}}}", elements.join(","))
            }
        }
    }
}
