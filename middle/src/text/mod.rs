//! The MIR as text, for people and for tests. `docs/mir.md` describes the notation.

mod foreign;
mod layout;
mod lexer;
mod parse;
mod parse_goal;
mod print;
mod print_goal;
#[cfg(test)]
mod tests;
mod words;

pub use parse::{ParseError, parse};
pub use print::{print, print_proc};
