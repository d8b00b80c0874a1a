//! Wording syntax errors: from where the grammar stopped to the likely slip and its fix.

mod brackets;
mod stop;

pub use self::brackets::outermost;
use self::stop::Stop;
use super::grammar::Mismatch;
use super::token::{Kind, MAJOR_KEYWORDS, TERM_KEYWORDS, Token};
use crate::diagnostics::{Code, Diagnostic};

/// The tokens that a rule was given, and the one after them.
pub struct Phrase<'t> {
    pub tokens: &'t [Token<'t>],
    pub next: &'t Token<'t>,
}

fn error(token: &Token<'_>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, token.span, message)
}

fn error_after(token: &Token<'_>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, token.last_character(), message)
}

pub fn missing_full_stop(phrase: &Phrase<'_>, what: &str) -> Diagnostic {
    let last = phrase.tokens.last().unwrap_or(phrase.next);
    error_after(last, format!("missing full stop at the end of this {what}"))
        .here("add `.` after this")
}

/// `implement : name` inside a phrase that a section's keyword cuts short.
pub fn object_expression(phrase: &Phrase<'_>) -> Option<Diagnostic> {
    if !phrase.next.kind.is_major_keyword() {
        return None;
    }
    let mut pairs = phrase.tokens.windows(2).skip(1);
    let start = pairs.find(|pair| pair[0].is_word("implement") && pair[1].kind == Kind::Colon)?;
    let message = "hornc does not support object expressions";
    let error = Diagnostic::new(Code::NewerSyntax, start[0].span, message);
    Some(error.help("declare a class that constructs this interface, and call its constructor"))
}

pub fn needless_full_stop(stop: &Token<'_>) -> Diagnostic {
    error(stop, "unexpected full stop: only declarations, clauses and the goal end with one")
        .here("remove this")
}

pub fn early_full_stop(stop: &Token<'_>, goal: &Token<'_>) -> Diagnostic {
    error(stop, "this full stop ends the clause, but more goals follow")
        .here("did you mean `,`?")
        .label(goal.span, "this cannot start a clause")
}

pub fn missing_section(found: &Token<'_>) -> Diagnostic {
    if found.kind == Kind::Class {
        return error(found, "expected `predicates`, `facts` or `properties` after `class`");
    }
    let message = format!(
        "expected a section such as `clauses` or `class predicates`, found {}",
        found.description()
    );
    with_keyword_hint(error(found, message), found)
}

/// Suggests the keyword that `found` resembles.
pub fn with_keyword_hint(error: Diagnostic, found: &Token<'_>) -> Diagnostic {
    error.suggest(resembled_keyword(found))
}

fn resembled_keyword(token: &Token<'_>) -> Option<&'static str> {
    if !matches!(token.kind, Kind::Name | Kind::Variable) || token.text.len() > 16 {
        return None;
    }
    let text = token.text.to_lowercase();
    let renamed = [("database", "class facts"), ("endif", "end if"), ("elif", "elseif")];
    if let Some((_, keyword)) = renamed.into_iter().find(|(old, _)| *old == text) {
        return Some(keyword);
    }
    let modes = ["determ", "nondeterm", "procedure", "anyflow", "single", "multi"];
    let keywords = MAJOR_KEYWORDS.iter().chain(TERM_KEYWORDS).map(|&(keyword, _)| keyword);
    keywords
        .chain(modes)
        .filter(|keyword| *keyword != token.text)
        .map(|keyword| (strsim::osa_distance(keyword, &text), keyword))
        .filter(|(distance, keyword)| distance * 4 <= keyword.len())
        .min()
        .map(|(_, keyword)| keyword)
}

/// A fault in a phrase that takes no full stop.
pub fn heading<'t>(phrase: &Phrase<'t>, mismatch: &Mismatch) -> Diagnostic {
    Stop::new(phrase, mismatch).in_heading()
}

pub fn goal<'t>(phrase: &Phrase<'t>, mismatch: &Mismatch) -> Diagnostic {
    Stop::new(phrase, mismatch).in_clause()
}

/// A fault in a section that opens with `keyword`.
pub fn member<'t>(phrase: &Phrase<'t>, mismatch: &Mismatch, keyword: Kind) -> Diagnostic {
    let stop = Stop::new(phrase, mismatch);
    if keyword == Kind::Clauses { stop.in_clause() } else { stop.in_declaration(keyword) }
}

/// A word before a member that resembles the keyword of a section.
pub fn misspelled_section(phrase: &Phrase<'_>, mismatch: &Mismatch) -> Option<Diagnostic> {
    let [word, next, ..] = phrase.tokens else { return None };
    let is_alone = mismatch.at <= 1 && (next.indent.is_some() || next.kind == Kind::Minus);
    let keyword = resembled_keyword(word).filter(|_| is_alone)?;
    Some(error(word, format!("`{}` is not a keyword: did you mean `{keyword}`?", word.text)))
}
