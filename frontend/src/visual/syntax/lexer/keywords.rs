//! Tells a keyword from a name that is spelled the same.

use crate::visual::syntax::token::{Kind, Token};

/// Turns a keyword into a name where its neighbours show that it cannot be the keyword, as in
/// `door(open)` or `bit::and`. The major keywords that remain give a file its outline.
pub(super) fn free_keywords_used_as_names(tokens: &mut [Token<'_>]) {
    for index in 0..tokens.len() {
        if tokens[index].kind.is_keyword() && is_used_as_name(tokens, index) {
            tokens[index].kind = Kind::Name;
        }
    }
}

fn is_used_as_name(tokens: &[Token<'_>], index: usize) -> bool {
    use Kind::{
        Arrow, Assign, Bar, Colon, ColonColon, Comma, Equal, FullStop, LeftBracket, LeftParen,
        Neck, RightBracket, RightParen, Semicolon,
    };
    let (token, next) = (&tokens[index], &tokens[index + 1]);
    let previous = index.checked_sub(1).map(|index| &tokens[index]);
    let before = previous.map_or(Kind::EndOfFile, |previous| previous.kind);
    if before == ColonColon {
        return true;
    }
    if !token.kind.is_major_keyword() || before == Kind::End {
        return false;
    }
    let is_inside_term = token.indent.is_none()
        && matches!(
            before,
            LeftParen
                | LeftBracket
                | Comma
                | Semicolon
                | Equal
                | Colon
                | Bar
                | Arrow
                | Assign
                | Neck
        );
    let continues_as_name = match next.kind {
        LeftParen | ColonColon => token.kind != Kind::Goal || token.span.end == next.span.start,
        Colon | Comma | Semicolon | Equal | Bar | Assign | Neck | FullStop => true,
        kind => matches!(kind, RightParen | RightBracket),
    };
    let takes_operand = |kind| {
        matches!(
            kind,
            Kind::LessGreater | Kind::EqualEqual | Kind::And | Kind::Or | Kind::Then | Kind::Else
        )
    };
    is_inside_term
        || continues_as_name
        || takes_operand(next.kind)
        || token.indent.is_none() && takes_operand(before)
        || match token.kind {
            Kind::Monitor => !matches!(next.kind, Kind::Class | Kind::Interface),
            Kind::Supports => matches!(before, Kind::Variable | Kind::ScopeVariable),
            // In a `resolve` or `delegate` list it opens no scope.
            Kind::Interface => {
                let links = |word: &Token<'_>| word.is_word("from") || word.is_word("to");
                matches!(before, Kind::Resolve | Kind::Delegate | Comma)
                    || tokens.get(index + 2).is_some_and(links)
            }
            _ => false,
        }
}
