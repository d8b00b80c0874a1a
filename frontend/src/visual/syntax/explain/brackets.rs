//! Brackets, and the statements that open and close like them.

use crate::visual::syntax::token::{Kind, Token};

/// What closes a bracket or a statement.
pub fn closer(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::LeftParen => Some("`)`"),
        Kind::LeftBracket => Some("`]`"),
        Kind::LeftBrace => Some("`}`"),
        Kind::If => Some("`end if`"),
        Kind::Foreach => Some("`end foreach`"),
        Kind::Try => Some("`end try`"),
        _ => None,
    }
}

pub fn is_closing_bracket(kind: Kind) -> bool {
    matches!(kind, Kind::RightParen | Kind::RightBracket | Kind::RightBrace)
}

/// The tokens that stand in no brackets.
pub fn outermost<'t>(tokens: &'t [Token<'t>]) -> impl Iterator<Item = &'t Token<'t>> {
    let mut depth = 0_usize;
    tokens.iter().filter(move |token| {
        match token.kind {
            Kind::LeftParen | Kind::LeftBracket | Kind::LeftBrace => depth += 1,
            kind if is_closing_bracket(kind) => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

pub fn innermost_opener<'t>(tokens: &'t [Token<'t>]) -> Option<&'t Token<'t>> {
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if is_closing_bracket(token.kind) || index > 0 && tokens[index - 1].kind == Kind::End {
            open.pop();
        } else if closer(token.kind).is_some() {
            open.push(token);
        }
    }
    open.pop()
}
