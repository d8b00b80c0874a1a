//! The limit on the depth of terms, which lets every later stage recurse over them.

use super::token::{Kind, Token};
use crate::diagnostics::{Code, Diagnostic};

/// How many brackets and operators may stand between a term and its innermost part.
pub const MAX_DEPTH: usize = 2000;

const OPERATOR_WORDS: &[&str] = &["div", "mod", "quot", "rem", "in"];

/// What has been seen between one pair of brackets.
#[derive(Default)]
struct Level {
    /// `orelse`, `elseif` and handlers, each of which nests what came before or comes after.
    links: usize,
    /// The operators and brackets since the last separator, and the deepest of those brackets.
    operators: usize,
    inner: usize,
    deepest_part: usize,
}

impl Level {
    fn depth(&self) -> usize {
        self.links + self.deepest_part.max(self.operators + self.inner)
    }

    fn separate(&mut self) {
        self.deepest_part = self.deepest_part.max(self.operators + self.inner);
        (self.operators, self.inner) = (0, 0);
    }
}

/// Bounds the depth from the tokens alone, so that a tree that is too deep is never built.
pub fn check(tokens: &[Token<'_>]) -> Result<(), Diagnostic> {
    if tokens.len() <= MAX_DEPTH {
        return Ok(());
    }
    let mut outer: Vec<Level> = Vec::new();
    let mut level = Level::default();
    let mut previous = Kind::EndOfFile;
    for token in tokens {
        match token.kind {
            Kind::If | Kind::Foreach | Kind::Try if previous == Kind::End => {}
            Kind::If | Kind::Foreach | Kind::Try => outer.push(enter(&mut level)),
            Kind::LeftParen | Kind::LeftBracket | Kind::LeftBrace => outer.push(enter(&mut level)),
            Kind::RightParen | Kind::RightBracket | Kind::RightBrace | Kind::End => {
                let depth = level.depth();
                level = outer.pop().unwrap_or_default();
                level.inner = level.inner.max(depth);
            }
            Kind::OrElse | Kind::ElseIf | Kind::Catch | Kind::Finally => {
                level.separate();
                level.links += 1;
            }
            Kind::Comma | Kind::And | Kind::Semicolon | Kind::Or => level.separate(),
            Kind::Then | Kind::Else | Kind::Do => level.separate(),
            Kind::Variable | Kind::Literal | Kind::ColonColon => {}
            Kind::Name if OPERATOR_WORDS.iter().any(|word| token.is_word(word)) => {
                level.operators += 1
            }
            // A comma or a full stop is missing, which the grammar will say.
            Kind::Name if previous == Kind::RightParen => level.separate(),
            Kind::Name => {}
            _ => level.operators += 1,
        }
        if outer.len() + level.depth() > MAX_DEPTH {
            let message = format!("this term is nested more than {MAX_DEPTH} levels deep");
            return Err(Diagnostic::new(Code::TooDeep, token.span, message)
                .here("the limit is passed here")
                .note("each bracket and each operator in a chain counts as a level")
                .help("name its parts with variables"));
        }
        previous = token.kind;
    }
    Ok(())
}

fn enter(level: &mut Level) -> Level {
    level.operators += 1;
    std::mem::take(level)
}
