//! Text to syntax tree.

pub mod ast;
pub mod name;
pub mod term;
